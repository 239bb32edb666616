//! Sixteen lanes of 16 bits, on whichever instructions the processor has.
//!
//! The kernel is written once, over [`Vector`]. It sees the lanes as a 4×4 square, of which a
//! 9×9 grid's boxes use 3×3:
//!
//! ```text
//!  0  1  2 │  3
//!  4  5  6 │  7      a lane per box; the spare lanes hold zero
//!  8  9 10 │ 11
//! ─────────┘
//! 12 13 14   15
//! ```

mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use crate::named::named_enum;

named_enum! {
    /// The instructions that the default engine's kernel runs on.
    #[derive(Default)]
    InstructionSet {
        /// The best that the processor has.
        #[default]
        Auto = "auto",
        /// AVX-512 on x86-64, with its VL, BW and BITALG parts.
        Avx512 = "avx512",
        /// AVX2 on x86-64.
        Avx2 = "avx2",
        /// Only what every processor of its kind has.
        Portable = "portable",
    }
}

impl InstructionSet {
    /// What this choice comes to on this processor: itself, or the best one below it.
    pub fn resolve(self) -> Self {
        #[cfg(target_arch = "x86_64")]
        match self {
            Self::Auto | Self::Avx512 if x86::has_avx512() => return Self::Avx512,
            Self::Auto | Self::Avx512 | Self::Avx2 if x86::has_avx2() => return Self::Avx2,
            _ => {}
        }
        Self::Portable
    }

    pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.resolve() {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => x86::run_avx512(kernel),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => x86::run_avx2(kernel),
            _ => kernel.run::<portable::Portable>(),
        }
    }
}

/// Work that is generic over the vector type.
///
/// `run`, and all that it calls with vectors, must be `#[inline(always)]`: only code inlined into
/// the dispatcher is compiled for the wider instructions. For that reason kernels use plain loops
/// rather than closures.
pub(super) trait Kernel {
    type Output;
    fn run<V: Vector>(self) -> Self::Output;
}

/// A vector in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(32))]
pub(super) struct Lanes(pub(super) [u16; 16]);

/// Where place `at` of four takes from, when the first `count` go round by `steps`.
#[inline(always)]
const fn turned(at: usize, steps: usize, count: usize) -> usize {
    if at < count { (at + steps) % count } else { at }
}

/// Operations work lane by lane unless they say otherwise.
pub(super) trait Vector: Copy {
    fn load(lanes: &Lanes) -> Self;
    fn lanes(self) -> Lanes;
    fn splat(value: u16) -> Self;

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    /// The bits of `self` that `other` lacks.
    fn without(self, other: Self) -> Self;
    /// Wraps around, as does `minus`.
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, factor: u16) -> Self;
    fn min(self, other: Self) -> Self;
    fn count_bits(self) -> Self;

    /// `self` where `test` is zero, and zero elsewhere.
    fn if_zero(self, test: Self) -> Self;
    /// `self` where `test` has at most `bits` set, and zero elsewhere.
    #[inline(always)]
    fn if_at_most(self, bits: usize, test: Self) -> Self {
        self.if_zero(test.without_lowest_bits(bits))
    }

    #[inline(always)]
    fn without_lowest_bits(mut self, bits: usize) -> Self {
        for _ in 0..bits {
            self = self.and(self.minus(Self::splat(1)));
        }
        self
    }

    /// Gives each box the lane of the box `steps` to its right, going round a band of `boxes`.
    /// Both are constants where this is inlined, so it comes to one shuffle.
    fn across(self, steps: usize, boxes: usize) -> Self;
    /// The same downwards, going round a stack.
    fn down(self, steps: usize, boxes: usize) -> Self;
    /// Lane `n` of the result is lane `from[n]` of `self`.
    fn permute(self, from: &Lanes) -> Self;

    fn is_zero(self) -> bool;
    /// Bit `n` is set if lane `n` is not zero.
    fn nonzero_lanes(self) -> u16;
    /// The lowest value, and the first lane that has it.
    fn lowest(self) -> (u16, usize);
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand_xoshiro::Xoshiro256PlusPlus;
    use rand_xoshiro::rand_core::{Rng, SeedableRng};
    use std::array::from_fn;

    struct EveryOperation(Lanes, Lanes);

    impl Kernel for EveryOperation {
        type Output = (Vec<Lanes>, bool, u16, (u16, usize));

        #[inline(always)]
        fn run<V: Vector>(self) -> Self::Output {
            let (a, b) = (V::load(&self.0), V::load(&self.1));
            let from = Lanes(self.1.0.map(|lane| lane % 16));
            let results = [
                [a.and(b), a.or(b), a.without(b), a.plus(b), a.minus(b), a.times(77)],
                [
                    a.min(b),
                    a.count_bits(),
                    a.if_zero(b),
                    a.if_at_most(1, b),
                    a.if_at_most(4, b),
                    V::splat(9),
                ],
                [
                    a.across(1, 3).plus(b.across(1, 2)),
                    a.across(2, 3).plus(b.across(3, 4)),
                    a.down(1, 3).plus(b.down(1, 2)),
                    a.down(2, 3).plus(b.down(3, 4)),
                    a.permute(&from),
                    a,
                ],
            ];
            let lanes = results.as_flattened().iter().map(|vector| vector.lanes()).collect();
            (lanes, a.and(b).is_zero(), b.nonzero_lanes(), a.lowest())
        }
    }

    #[test]
    fn every_back_end_agrees_with_the_portable_one() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        // Small values and zeros are the ones that the conditional operations turn on.
        let mut lane =
            |_| random.next_u32() as u16 & [0, 3, 31, u16::MAX][random.next_u32() as usize % 4];
        for _ in 0..2000 {
            let (a, b) = (Lanes(from_fn(&mut lane)), Lanes(from_fn(&mut lane)));
            let run = |set: InstructionSet| set.run(EveryOperation(a, b));
            for &set in InstructionSet::ALL {
                assert_eq!(run(set), run(InstructionSet::Portable), "{set}: {a:?} {b:?}");
            }
        }
    }
}
