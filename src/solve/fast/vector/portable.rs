//! The vector operations for any processor. The `wide` crate maps them to what its baseline has,
//! such as SSE2 or NEON; left to itself, the compiler would work a lane at a time.

use super::{Lanes, Vector, turned};
use bytemuck::cast;
use std::array::from_fn;
use wide::{u16x16, u64x4};

#[derive(Clone, Copy)]
pub(super) struct Portable(u16x16);

impl Portable {
    /// Moves each row's lanes so many places to the left, or if negative to the right.
    #[inline(always)]
    fn shifted(self, places: i32) -> Self {
        let rows: u64x4 = cast(self.0);
        let bits = 16 * places.unsigned_abs();
        Self(cast(if (places > 0) == cfg!(target_endian = "little") {
            rows >> bits
        } else {
            rows << bits
        }))
    }

    #[inline(always)]
    fn only_columns(self, columns: std::ops::Range<usize>) -> Self {
        self.and(Self::load(&Lanes(from_fn(
            |n| if columns.contains(&(n % 4)) { u16::MAX } else { 0 },
        ))))
    }
}

impl Vector for Portable {
    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        Self(lanes.0.into())
    }

    #[inline(always)]
    fn lanes(self) -> Lanes {
        Lanes(self.0.to_array())
    }

    #[inline(always)]
    fn splat(value: u16) -> Self {
        Self(u16x16::splat(value))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }

    #[inline(always)]
    fn times(self, factor: u16) -> Self {
        Self(self.0 * u16x16::splat(factor))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    #[inline(always)]
    fn count_bits(self) -> Self {
        let mut sums = self.0;
        for (width, mask) in [(1_u32, 0x5555), (2, 0x3333), (4, 0x0F0F), (8, 0x00FF)] {
            sums = (sums & u16x16::splat(mask)) + ((sums >> width) & u16x16::splat(mask));
        }
        Self(sums)
    }

    #[inline(always)]
    fn if_zero(self, test: Self) -> Self {
        Self(self.0 & test.0.simd_eq(u16x16::splat(0)))
    }

    #[inline(always)]
    fn across(self, steps: usize, boxes: usize) -> Self {
        let moved = self.shifted(steps as i32).only_columns(0..boxes - steps);
        let wrapped = self.shifted(steps as i32 - boxes as i32).only_columns(boxes - steps..boxes);
        moved.or(wrapped).or(self.only_columns(boxes..4))
    }

    #[inline(always)]
    fn down(self, steps: usize, boxes: usize) -> Self {
        let rows: [u64; 4] = cast(self.0);
        Self(cast::<[u64; 4], _>(from_fn(|at| rows[turned(at, steps, boxes)])))
    }

    #[inline(always)]
    fn permute(self, from: &Lanes) -> Self {
        let lanes = self.0.to_array();
        Self(from.0.map(|n| lanes[usize::from(n % 16)]).into())
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        let rows: [u64; 4] = cast(self.0);
        rows[0] | rows[1] | rows[2] | rows[3] == 0
    }

    #[inline(always)]
    fn nonzero_lanes(self) -> u16 {
        !(self.0.simd_eq(u16x16::splat(0)).to_bitmask() as u16)
    }

    #[inline(always)]
    fn lowest(self) -> (u16, usize) {
        let value = self.0.to_array().into_iter().fold(u16::MAX, u16::min);
        (value, self.0.simd_eq(u16x16::splat(value)).to_bitmask().trailing_zeros() as usize)
    }
}
