//! The vector operations on AVX2 and AVX-512. All of the crate's `unsafe` is here.
//!
//! Both use 256-bit registers. What AVX-512 adds is twice as many of them, three-input logic and
//! masks (which the compiler finds by itself), a bit count and a full permutation.

#![allow(unsafe_code)]

use super::portable::Portable;
use super::{Kernel, Lanes, Vector, turned};
use std::arch::x86_64::*;
use std::mem::transmute;

pub(super) fn has_avx2() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("popcnt")
}

pub(super) fn has_avx512() -> bool {
    has_avx2()
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512bitalg")
}

pub(super) fn run_avx2<K: Kernel>(kernel: K) -> K::Output {
    #[target_feature(enable = "avx2,bmi1,popcnt")]
    fn run<K: Kernel>(kernel: K) -> K::Output {
        kernel.run::<Wide<false>>()
    }
    // SAFETY: the processor has just been asked for the features that `run` is compiled with.
    if has_avx2() { unsafe { run(kernel) } } else { kernel.run::<Portable>() }
}

pub(super) fn run_avx512<K: Kernel>(kernel: K) -> K::Output {
    #[target_feature(enable = "avx2,bmi1,popcnt,avx512vl,avx512bw,avx512bitalg")]
    fn run<K: Kernel>(kernel: K) -> K::Output {
        kernel.run::<Wide<true>>()
    }
    // SAFETY: the processor has just been asked for the features that `run` is compiled with.
    if has_avx512() { unsafe { run(kernel) } } else { run_avx2(kernel) }
}

/// Private, so that only the two functions above can set code running on it.
#[derive(Clone, Copy)]
struct Wide<const AVX512: bool>(__m256i);

/// Runs intrinsics that touch no memory, inside a method of `Wide`.
macro_rules! intrinsics {
    ($($body:tt)*) => {
        // SAFETY: a method of `Wide` runs only below a dispatcher that has detected AVX2, and
        // AVX-512 too where `AVX512` is true. Its AVX-512 intrinsics stand behind that constant.
        unsafe { $($body)* }
    };
}

impl<const AVX512: bool> Vector for Wide<AVX512> {
    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        // SAFETY: both types are 32 bytes, and any bits are valid in either.
        Self(unsafe { transmute::<Lanes, __m256i>(*lanes) })
    }

    #[inline(always)]
    fn lanes(self) -> Lanes {
        // SAFETY: as in `load`.
        unsafe { transmute::<__m256i, Lanes>(self.0) }
    }

    #[inline(always)]
    fn splat(value: u16) -> Self {
        Self(intrinsics!(_mm256_set1_epi16(value as i16)))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(intrinsics!(_mm256_and_si256(self.0, other.0)))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(intrinsics!(_mm256_or_si256(self.0, other.0)))
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Self(intrinsics!(_mm256_andnot_si256(other.0, self.0)))
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(intrinsics!(_mm256_add_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self(intrinsics!(_mm256_sub_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn times(self, factor: u16) -> Self {
        Self(intrinsics!(_mm256_mullo_epi16(self.0, Self::splat(factor).0)))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(intrinsics!(_mm256_min_epu16(self.0, other.0)))
    }

    #[inline(always)]
    fn count_bits(self) -> Self {
        if AVX512 {
            return Self(intrinsics!(_mm256_popcnt_epi16(self.0)));
        }
        // Looks up each half byte, then adds the two bytes of each lane.
        Self(intrinsics! {
            let table = _mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
            let (table, nibble) = (_mm256_broadcastsi128_si256(table), _mm256_set1_epi8(15));
            let low = _mm256_shuffle_epi8(table, _mm256_and_si256(self.0, nibble));
            let high = _mm256_and_si256(_mm256_srli_epi16::<4>(self.0), nibble);
            let bytes = _mm256_add_epi8(low, _mm256_shuffle_epi8(table, high));
            _mm256_maddubs_epi16(bytes, _mm256_set1_epi8(1))
        })
    }

    #[inline(always)]
    fn if_zero(self, test: Self) -> Self {
        self.and(Self(intrinsics!(_mm256_cmpeq_epi16(test.0, _mm256_setzero_si256()))))
    }

    #[inline(always)]
    fn if_at_most(self, bits: usize, test: Self) -> Self {
        if AVX512 {
            let (bound, count) = (Self::splat(bits as u16 + 1), test.count_bits());
            return self.and(Self(intrinsics!(_mm256_cmpgt_epi16(bound.0, count.0))));
        }
        self.if_zero(test.without_lowest_bits(bits))
    }

    #[inline(always)]
    fn across(self, steps: usize, boxes: usize) -> Self {
        let mut band = 0;
        for at in 0..4 {
            band |= (0x0100 + 0x0202 * turned(at, steps, boxes) as i64) << (16 * at);
        }
        let next = band + 0x0808_0808_0808_0808;
        Self(intrinsics!(_mm256_shuffle_epi8(self.0, _mm256_setr_epi64x(band, next, band, next))))
    }

    #[inline(always)]
    fn down(self, steps: usize, boxes: usize) -> Self {
        let mut from = [0; 4];
        for (at, from) in from.iter_mut().enumerate() {
            *from = (1 << 32) + 0x2_0000_0002 * turned(at, steps, boxes) as i64;
        }
        Self(intrinsics!(_mm256_permutevar8x32_epi32(
            self.0,
            _mm256_setr_epi64x(from[0], from[1], from[2], from[3])
        )))
    }

    #[inline(always)]
    fn permute(self, from: &Lanes) -> Self {
        let from = Self::load(from);
        if AVX512 {
            return Self(intrinsics!(_mm256_permutexvar_epi16(from.0, self.0)));
        }
        // AVX2 shuffles bytes within a half only: pick from each half, and blend on bit 3.
        let bytes = from.and(Self::splat(7)).times(0x0202).plus(Self::splat(0x0100));
        Self(intrinsics! {
            let low = _mm256_shuffle_epi8(_mm256_permute4x64_epi64::<0x44>(self.0), bytes.0);
            let high = _mm256_shuffle_epi8(_mm256_permute4x64_epi64::<0xEE>(self.0), bytes.0);
            _mm256_blendv_epi8(low, high, _mm256_cmpgt_epi16(from.0, _mm256_set1_epi16(7)))
        })
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        intrinsics!(_mm256_testz_si256(self.0, self.0)) != 0
    }

    #[inline(always)]
    fn nonzero_lanes(self) -> u16 {
        if AVX512 {
            return intrinsics!(_mm256_test_epi16_mask(self.0, self.0));
        }
        !intrinsics! {
            let zero = _mm256_cmpeq_epi16(self.0, _mm256_setzero_si256());
            let (low, high) = (_mm256_castsi256_si128(zero), _mm256_extracti128_si256::<1>(zero));
            _mm_movemask_epi8(_mm_packs_epi16(low, high)) as u16
        }
    }

    #[inline(always)]
    fn lowest(self) -> (u16, usize) {
        let value = intrinsics! {
            let (low, high) = (_mm256_castsi256_si128(self.0), _mm256_extracti128_si256::<1>(self.0));
            _mm_cvtsi128_si32(_mm_minpos_epu16(_mm_min_epu16(low, high))) as u16
        };
        (value, self.minus(Self::splat(value)).nonzero_lanes().trailing_ones() as usize)
    }
}
