//! Sixteen lanes of 16 bits, on whichever instructions the processor has.
//!
//! The kernel is written once, over [`Vector`]. It sees the lanes as a 4×4 table, of which a
//! 9×9 grid's boxes use 3×3:
//!
//! ```text
//!  0  1  2 │  3
//!  4  5  6 │  7      a lane per box; the spare lanes hold zero
//!  8  9 10 │ 11
//! ─────────┘
//! 12 13 14   15
//! ```
//!
//! Lanes 0 to 7 are one *half*, and lanes 8 to 15 the other. Every processor can shuffle the bytes
//! of a half in one step, and nothing wider. So all movement is built from that shuffle and from a
//! swap of the halves, and a back end has only those two to supply.

#[cfg(all(test, target_arch = "x86_64"))]
mod model;
mod portable;
#[cfg(test)]
mod tests;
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
        /// Registers of 128 bits: NEON on ARM, simd128 in WebAssembly, AVX, SSSE3 or SSE2 on x86-64.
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
}

/// An implementation of [`Vector`].
#[derive(Clone, Copy, Debug)]
pub(super) enum BackEnd {
    Chosen(InstructionSet),
    /// The portable one on an x86-64 processor without AVX, and on one without SSSE3.
    #[cfg(all(test, target_arch = "x86_64"))]
    Ssse3,
    #[cfg(all(test, target_arch = "x86_64"))]
    Sse2,
    #[cfg(all(test, target_arch = "x86_64"))]
    Avx512Model,
}

impl BackEnd {
    /// Those that this processor can run.
    #[cfg(test)]
    pub(super) fn all() -> Vec<Self> {
        let chosen = InstructionSet::ALL.iter().filter(|&&set| set.resolve() == set);
        let all = chosen.map(|&set| Self::Chosen(set));
        #[cfg(target_arch = "x86_64")]
        let all = all.chain([Self::Ssse3, Self::Sse2, Self::Avx512Model]);
        all.collect()
    }

    pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Chosen(set) => match set.resolve() {
                InstructionSet::Avx512 => x86::run_avx512(kernel),
                InstructionSet::Avx2 => x86::run_avx2(kernel),
                _ => x86::run_avx(kernel),
            },
            #[cfg(not(target_arch = "x86_64"))]
            Self::Chosen(set) => {
                debug_assert_eq!(set.resolve(), InstructionSet::Portable);
                <portable::Portable>::call(kernel)
            }
            #[cfg(all(test, target_arch = "x86_64"))]
            Self::Ssse3 => x86::run_ssse3(kernel),
            #[cfg(all(test, target_arch = "x86_64"))]
            Self::Sse2 => <portable::Portable>::call(kernel),
            #[cfg(all(test, target_arch = "x86_64"))]
            Self::Avx512Model => x86::run_with_stand_in::<K, model::Model>(kernel),
        }
    }
}

/// Work that is generic over the vector type.
///
/// `run`, and all that it calls with vectors, must be `#[inline(always)]`: only code inlined into
/// [`Vector::call`] is compiled for the wider instructions. For that reason kernels use plain loops
/// rather than closures.
pub(super) trait Kernel {
    type Output;
    fn run<V: Vector>(self) -> Self::Output;
}

/// A vector in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(32))]
pub(super) struct Lanes(pub(super) [u16; 16]);

/// `lanes!(|lane| …)` gives each lane its value, in a constant too.
macro_rules! lanes {
    (|$lane:ident| $value:expr) => {{
        let (mut lanes, mut $lane) = ([0_u16; 16], 0_usize);
        while $lane < 16 {
            lanes[$lane] = $value;
            $lane += 1;
        }
        $crate::solve::fast::vector::Lanes(lanes)
    }};
}
pub(super) use lanes;

/// In the order of a [`shuffle`](Vector::shuffle): a byte that is to be zero.
pub(super) const NO_BYTE: u8 = 0x80;

/// A lane of an order that takes these two bytes, named in the order that memory has them.
pub(super) const fn take_bytes(first: u8, second: u8) -> u16 {
    u16::from_ne_bytes([first, second])
}

/// A lane of an order that takes the whole of `lane`, which is in the same half.
pub(super) const fn take_lane(lane: usize) -> u16 {
    take_bytes((lane % 8 * 2) as u8, (lane % 8 * 2 + 1) as u8)
}

/// Any rearrangement of lanes, as two shuffles. A lane that is not fed becomes zero.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct LaneRoute {
    from_own_half: Lanes,
    from_other_half: Lanes,
}

impl LaneRoute {
    pub(super) const EMPTY: Self = {
        let nothing = Lanes([take_bytes(NO_BYTE, NO_BYTE); 16]);
        Self { from_own_half: nothing, from_other_half: nothing }
    };

    pub(super) fn feed(&mut self, target: usize, source: usize) {
        let is_own = target / 8 == source / 8;
        let order = if is_own { &mut self.from_own_half } else { &mut self.from_other_half };
        order.0[target] = take_lane(source);
    }
}

/// Operations work lane by lane unless they say otherwise.
pub(super) trait Vector: Copy {
    /// Runs a kernel as a function of its own, which is compiled once however many call it.
    fn call<K: Kernel>(kernel: K) -> K::Output;

    fn load(lanes: &Lanes) -> Self;
    fn lanes(self) -> Lanes;
    fn splat(value: u16) -> Self;

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    /// The bits of `self` that `other` lacks.
    fn without(self, other: Self) -> Self;
    /// Wraps around, as do `minus` and `times`.
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, factor: u16) -> Self;
    fn shift_right(self, bits: u32) -> Self;
    fn min(self, other: Self) -> Self;
    /// All bits where the two are equal, and none elsewhere.
    fn equals(self, other: Self) -> Self;

    /// Each byte of `order` is replaced by the byte that it names, from 0 to 15, in the same half
    /// of `self`. One from [`NO_BYTE`] up becomes zero. Those between are not allowed.
    fn shuffle(self, order: Self) -> Self;
    fn swap_halves(self) -> Self;

    fn is_zero(self) -> bool;
    /// Bit `n` is set if lane `n` is not zero.
    fn nonzero_lanes(self) -> u16;
    /// The lowest value of any lane.
    fn lowest(self) -> u16;

    /// `self` where `test` is zero, and zero elsewhere.
    #[inline(always)]
    fn if_zero(self, test: Self) -> Self {
        self.and(test.equals(Self::splat(0)))
    }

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

    #[inline(always)]
    fn count_bits(self) -> Self {
        count_bits_by_table(self)
    }

    #[inline(always)]
    fn follow(self, route: &LaneRoute) -> Self {
        let crossed = self.swap_halves().shuffle(Self::load(&route.from_other_half));
        self.shuffle(Self::load(&route.from_own_half)).or(crossed)
    }
}

/// Looks up each half byte with a shuffle, then adds the two bytes of each lane.
#[inline(always)]
fn count_bits_by_table<V: Vector>(vector: V) -> V {
    const fn ones(half_byte: usize) -> u8 {
        (half_byte % 16).count_ones() as u8
    }
    let table = V::load(&const { lanes!(|lane| take_bytes(ones(2 * lane), ones(2 * lane + 1))) });
    let low = table.shuffle(vector.and(V::splat(0x0F0F)));
    let high = table.shuffle(vector.shift_right(4).and(V::splat(0x0F0F)));
    low.plus(high).times(0x0101).shift_right(8)
}
