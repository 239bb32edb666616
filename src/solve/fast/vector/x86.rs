//! The vector operations on x86-64. All of the crate's `unsafe` is here.
//!
//! AVX2 and AVX-512 both use 256-bit registers. What AVX-512 adds is twice as many of them,
//! three-input logic and masks, which the compiler finds by itself, and the two instructions of
//! [`Avx512`]. SSSE3 and AVX only lend their byte shuffle to the portable back end.

#![allow(unsafe_code)]

use super::portable::{Baseline, ByteShuffle, Portable};
use super::{Kernel, Lanes, Vector, count_bits_by_table};
use bytemuck::cast;
use std::arch::x86_64::*;
use std::marker::PhantomData;
use wide::u16x8;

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

// These dispatchers are the only way to the private vector types below, and each asks the processor
// first. All of the `unsafe` rests on that.

pub(super) fn run_ssse3<K: Kernel>(kernel: K) -> K::Output {
    let has_ssse3 = is_x86_feature_detected!("ssse3");
    if has_ssse3 { Pshufb::<false>::call(kernel) } else { Baseline::call(kernel) }
}

pub(super) fn run_avx<K: Kernel>(kernel: K) -> K::Output {
    if is_x86_feature_detected!("avx") { Pshufb::<true>::call(kernel) } else { run_ssse3(kernel) }
}

pub(super) fn run_avx2<K: Kernel>(kernel: K) -> K::Output {
    if has_avx2() { Wide::<Absent>::call(kernel) } else { run_avx(kernel) }
}

pub(super) fn run_avx512<K: Kernel>(kernel: K) -> K::Output {
    if has_avx512() { Wide::<Hardware>::call(kernel) } else { run_avx2(kernel) }
}

/// Runs on AVX2, with `X` in the place of AVX-512's instructions.
#[cfg(test)]
pub(super) fn run_with_stand_in<K: Kernel, X: Avx512>(kernel: K) -> K::Output {
    const { assert!(!X::IS_HARDWARE) };
    if has_avx2() { Wide::<X>::call(kernel) } else { run_ssse3(kernel) }
}

/// SSSE3's shuffle. AVX has no wider integer instructions, but gives these a third operand, as NEON
/// does, which saves a copy of a register at every sixth step.
#[derive(Clone, Copy)]
struct Pshufb<const WITH_AVX: bool>;

impl<const WITH_AVX: bool> ByteShuffle for Pshufb<WITH_AVX> {
    #[inline(always)]
    fn shuffle(bytes: u16x8, order: u16x8) -> u16x8 {
        // SAFETY: this type is private, and is named only once SSSE3, or AVX above it, is detected.
        cast(unsafe { _mm_shuffle_epi8(cast(bytes), cast(order)) })
    }

    #[inline(never)]
    fn call<K: Kernel>(kernel: K) -> K::Output {
        #[target_feature(enable = "ssse3")]
        fn on_ssse3<K: Kernel>(kernel: K) -> K::Output {
            kernel.run::<Portable<Pshufb<false>>>()
        }
        #[target_feature(enable = "avx")]
        fn on_avx<K: Kernel>(kernel: K) -> K::Output {
            kernel.run::<Portable<Pshufb<true>>>()
        }
        if WITH_AVX {
            // SAFETY: only `run_avx` starts on this type, once it has detected AVX.
            unsafe { on_avx(kernel) }
        } else {
            // SAFETY: only `run_ssse3` starts on this type, once it has detected SSSE3.
            unsafe { on_ssse3(kernel) }
        }
    }
}

/// The instructions of AVX-512 that are called by name, so that tests can put a model in their
/// place. None means that the instruction is not there.
pub(super) trait Avx512: Copy {
    /// Whether the compiler may use AVX-512 too.
    const IS_HARDWARE: bool = false;

    /// VPOPCNTW: the bits set in each lane.
    fn popcnt_epi16(a: __m256i) -> Option<__m256i>;
    /// VPTESTMW: bit `n` tells whether the two have a bit in common in lane `n`.
    fn test_epi16_mask(a: __m256i, b: __m256i) -> Option<u16>;
}

#[derive(Clone, Copy)]
struct Absent;

impl Avx512 for Absent {
    #[inline(always)]
    fn popcnt_epi16(_: __m256i) -> Option<__m256i> {
        None
    }

    #[inline(always)]
    fn test_epi16_mask(_: __m256i, _: __m256i) -> Option<u16> {
        None
    }
}

#[derive(Clone, Copy)]
struct Hardware;

impl Avx512 for Hardware {
    const IS_HARDWARE: bool = true;

    #[inline(always)]
    fn popcnt_epi16(a: __m256i) -> Option<__m256i> {
        // SAFETY: this type is private, and only `run_avx512` names it, once it has detected AVX-512.
        Some(unsafe { _mm256_popcnt_epi16(a) })
    }

    #[inline(always)]
    fn test_epi16_mask(a: __m256i, b: __m256i) -> Option<u16> {
        // SAFETY: as above.
        Some(unsafe { _mm256_test_epi16_mask(a, b) })
    }
}

/// Private, so that only the dispatchers above can set code running on it.
#[derive(Clone, Copy)]
struct Wide<X>(__m256i, PhantomData<X>);

/// Runs intrinsics of AVX2 that touch no memory, inside a method of `Wide`.
macro_rules! avx2 {
    ($($body:tt)*) => {
        // SAFETY: a method of `Wide` runs only below a dispatcher that has detected AVX2.
        unsafe { $($body)* }
    };
}

impl<X> Wide<X> {
    #[inline(always)]
    fn new(register: __m256i) -> Self {
        Self(register, PhantomData)
    }

    #[inline(always)]
    fn halves(self) -> (__m128i, __m128i) {
        avx2!((_mm256_castsi256_si128(self.0), _mm256_extracti128_si256::<1>(self.0)))
    }
}

impl<X: Avx512> Vector for Wide<X> {
    #[inline(never)]
    fn call<K: Kernel>(kernel: K) -> K::Output {
        #[target_feature(enable = "avx2,bmi1,popcnt")]
        fn on_avx2<K: Kernel, X: Avx512>(kernel: K) -> K::Output {
            kernel.run::<Wide<X>>()
        }
        #[target_feature(enable = "avx2,bmi1,popcnt,avx512vl,avx512bw,avx512bitalg")]
        fn on_avx512<K: Kernel, X: Avx512>(kernel: K) -> K::Output {
            kernel.run::<Wide<X>>()
        }
        if const { X::IS_HARDWARE } {
            // SAFETY: only `run_avx512` names `Hardware`, once it has detected these features.
            unsafe { on_avx512::<K, X>(kernel) }
        } else {
            // SAFETY: a method of `Wide` runs only below a dispatcher that has detected these.
            unsafe { on_avx2::<K, X>(kernel) }
        }
    }

    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        Self::new(cast(lanes.0))
    }

    #[inline(always)]
    fn lanes(self) -> Lanes {
        Lanes(cast(self.0))
    }

    #[inline(always)]
    fn splat(value: u16) -> Self {
        Self::new(avx2!(_mm256_set1_epi16(value as i16)))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self::new(avx2!(_mm256_and_si256(self.0, other.0)))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self::new(avx2!(_mm256_or_si256(self.0, other.0)))
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Self::new(avx2!(_mm256_andnot_si256(other.0, self.0)))
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self::new(avx2!(_mm256_add_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self::new(avx2!(_mm256_sub_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn times(self, factor: u16) -> Self {
        Self::new(avx2!(_mm256_mullo_epi16(self.0, Self::splat(factor).0)))
    }

    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        Self::new(avx2!(_mm256_srl_epi16(self.0, _mm_cvtsi32_si128(bits as i32))))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self::new(avx2!(_mm256_min_epu16(self.0, other.0)))
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self::new(avx2!(_mm256_cmpeq_epi16(self.0, other.0)))
    }

    #[inline(always)]
    fn shuffle(self, order: Self) -> Self {
        Self::new(avx2!(_mm256_shuffle_epi8(self.0, order.0)))
    }

    #[inline(always)]
    fn swap_halves(self) -> Self {
        Self::new(avx2!(_mm256_permute2x128_si256::<1>(self.0, self.0)))
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        avx2!(_mm256_testz_si256(self.0, self.0)) != 0
    }

    #[inline(always)]
    fn nonzero_lanes(self) -> u16 {
        if let Some(mask) = X::test_epi16_mask(self.0, self.0) {
            return mask;
        }
        let (low, high) = self.equals(Self::splat(0)).halves();
        !avx2!(_mm_movemask_epi8(_mm_packs_epi16(low, high))) as u16
    }

    #[inline(always)]
    fn lowest(self) -> u16 {
        let (low, high) = self.halves();
        avx2!(_mm_cvtsi128_si32(_mm_minpos_epu16(_mm_min_epu16(low, high)))) as u16
    }

    #[inline(always)]
    fn if_at_most(self, bits: usize, test: Self) -> Self {
        let Some(count) = X::popcnt_epi16(test.0) else {
            return self.if_zero(test.without_lowest_bits(bits));
        };
        self.and(Self::new(avx2!(_mm256_cmpgt_epi16(Self::splat(bits as u16 + 1).0, count))))
    }

    #[inline(always)]
    fn count_bits(self) -> Self {
        match X::popcnt_epi16(self.0) {
            Some(count) => Self::new(count),
            None => count_bits_by_table(self),
        }
    }
}
