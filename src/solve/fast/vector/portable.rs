//! The vector operations on two registers of 128 bits, written once for every processor.
//!
//! The `wide` crate maps them to NEON, to WebAssembly's simd128 or to SSE2. Left to itself, the
//! compiler would work a lane at a time.

use super::{Kernel, Lanes, Vector};
use bytemuck::cast;
use std::marker::PhantomData;
use wide::{u8x16, u16x8, u16x16, u64x2};

/// The one operation that x86-64 lacks until SSSE3, and so must choose at run time.
pub(super) trait ByteShuffle: Copy {
    /// [`Vector::shuffle`] on one half.
    fn shuffle(bytes: u16x8, order: u16x8) -> u16x8;
    /// [`Vector::call`], compiled for the instruction that does so.
    fn call<K: Kernel>(kernel: K) -> K::Output;
}

/// What every processor of the target has: one instruction on NEON and simd128, a loop on SSE2.
#[derive(Clone, Copy)]
pub(super) struct Baseline;

impl ByteShuffle for Baseline {
    // A loop in line at every shuffle would double the time to build.
    #[cfg_attr(target_arch = "x86_64", inline(never))]
    #[cfg_attr(not(target_arch = "x86_64"), inline(always))]
    fn shuffle(bytes: u16x8, order: u16x8) -> u16x8 {
        cast(cast::<_, u8x16>(bytes).shuffle_zeroing(cast(order)))
    }

    #[inline(never)]
    fn call<K: Kernel>(kernel: K) -> K::Output {
        kernel.run::<Portable>()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Portable<B = Baseline>(u16x16, PhantomData<B>);

impl<B> Portable<B> {
    #[inline(always)]
    fn new(lanes: u16x16) -> Self {
        Self(lanes, PhantomData)
    }

    #[inline(always)]
    fn halves(self) -> [u16x8; 2] {
        cast(self.0)
    }
}

impl<B: ByteShuffle> Vector for Portable<B> {
    #[inline(always)]
    fn call<K: Kernel>(kernel: K) -> K::Output {
        B::call(kernel)
    }

    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        Self::new(lanes.0.into())
    }

    #[inline(always)]
    fn lanes(self) -> Lanes {
        Lanes(self.0.to_array())
    }

    #[inline(always)]
    fn splat(value: u16) -> Self {
        Self::new(u16x16::splat(value))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self::new(self.0 & other.0)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self::new(self.0 | other.0)
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Self::new(self.0 & !other.0)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self::new(self.0 + other.0)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self::new(self.0 - other.0)
    }

    #[inline(always)]
    fn times(self, factor: u16) -> Self {
        Self::new(self.0 * u16x16::splat(factor))
    }

    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        Self::new(self.0 >> bits)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self::new(self.0.min(other.0))
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self::new(self.0.simd_eq(other.0))
    }

    #[inline(always)]
    fn shuffle(self, order: Self) -> Self {
        let ([low, high], [of_low, of_high]) = (self.halves(), order.halves());
        Self::new(cast([B::shuffle(low, of_low), B::shuffle(high, of_high)]))
    }

    #[inline(always)]
    fn swap_halves(self) -> Self {
        let [low, high] = self.halves();
        Self::new(cast([high, low]))
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        let [low, high] = self.halves();
        (low | high).simd_eq(u16x8::splat(0)).all()
    }

    #[inline(always)]
    fn nonzero_lanes(self) -> u16 {
        !(self.0.simd_eq(u16x16::splat(0)).to_bitmask() as u16)
    }

    #[inline(always)]
    fn lowest(self) -> u16 {
        let [low, high] = self.halves();
        let [left, right]: [u64; 2] = cast(low.min(high));
        let mut least = cast::<_, u16x8>([left, left]).min(cast([right, right]));
        for bits in [32_u32, 16] {
            least = least.min(cast(cast::<_, u64x2>(least) >> bits));
        }
        cast::<_, [u64; 2]>(least)[0] as u16
    }
}
