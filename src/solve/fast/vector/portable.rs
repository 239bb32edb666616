//! The vector operations as plain loops, which the compiler turns into whatever it can.

use super::{Lanes, Vector};
use std::array::from_fn;

impl Lanes {
    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(u16, u16) -> u16) -> Self {
        Self(from_fn(|n| operation(self.0[n], other.0[n])))
    }
}

impl Vector for Lanes {
    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        *lanes
    }

    #[inline(always)]
    fn lanes(self) -> Lanes {
        self
    }

    #[inline(always)]
    fn splat(value: u16) -> Self {
        Self([value; 16])
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.zip(other, u16::wrapping_add)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self.zip(other, u16::wrapping_sub)
    }

    #[inline(always)]
    fn times(self, factor: u16) -> Self {
        self.zip(Self::splat(factor), u16::wrapping_mul)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.zip(other, u16::min)
    }

    #[inline(always)]
    fn count_bits(self) -> Self {
        Self(from_fn(|n| self.0[n].count_ones() as u16))
    }

    #[inline(always)]
    fn if_zero(self, test: Self) -> Self {
        self.zip(test, |value, test| if test == 0 { value } else { 0 })
    }

    #[inline(always)]
    fn across<const STEPS: usize>(self) -> Self {
        Self(from_fn(|n| self.0[if n % 4 == 3 { n } else { n / 4 * 4 + (n % 4 + STEPS) % 3 }]))
    }

    #[inline(always)]
    fn down<const STEPS: usize>(self) -> Self {
        Self(from_fn(|n| self.0[if n >= 12 { n } else { (n + 4 * STEPS) % 12 }]))
    }

    #[inline(always)]
    fn permute(self, from: &Lanes) -> Self {
        Self(from_fn(|n| self.0[usize::from(from.0[n] % 16)]))
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0.iter().fold(0, |any, lane| any | lane) == 0
    }

    #[inline(always)]
    fn nonzero_lanes(self) -> u16 {
        (0..16).fold(0, |mask, n| mask | u16::from(self.0[n] != 0) << n)
    }

    #[inline(always)]
    fn lowest(self) -> (u16, usize) {
        let value = self.0.into_iter().fold(u16::MAX, u16::min);
        (value, self.0.iter().position(|&lane| lane == value).unwrap_or(0))
    }
}
