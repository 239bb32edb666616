//! A software model of the two AVX-512 instructions that the back end calls by name, after their
//! descriptions in Intel's manual. With it, all of that back end's logic runs on AVX2.

use super::x86::Avx512;
use bytemuck::cast;
use std::arch::x86_64::__m256i;

#[derive(Clone, Copy)]
pub(super) struct Model;

impl Avx512 for Model {
    #[inline(never)]
    fn popcnt_epi16(a: __m256i) -> Option<__m256i> {
        Some(cast(cast::<_, [u16; 16]>(a).map(|lane| lane.count_ones() as u16)))
    }

    #[inline(never)]
    fn test_epi16_mask(a: __m256i, b: __m256i) -> Option<u16> {
        let [a, b]: [[u16; 16]; 2] = cast([a, b]);
        Some((0..16).map(|lane| u16::from(a[lane] & b[lane] != 0) << lane).sum())
    }
}
