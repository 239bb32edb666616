//! The ways to write digits above 9.

use crate::layout::Digit;
use std::fmt::{self, Display};
use wide::u8x16;

/// How a file writes its digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symbols {
    /// `1` to `9`, then `A` to `G`.
    #[default]
    Standard,
    /// `1` to `16`.
    Numbers,
    /// `0` to `9`, then `A` to `F`.
    FromZero,
    /// `0` to `15`.
    NumbersFromZero,
    /// `A` to `P`.
    Letters,
}

impl Symbols {
    pub(super) const COUNT: usize = Self::Letters as usize + 1;

    /// A digit as it is written.
    pub fn of(self, digit: Digit) -> impl Display {
        let index = digit.get() - 1;
        fmt::from_fn(move |f| match self {
            Self::Standard => char::from(standard(digit.get())).fmt(f),
            Self::Numbers => digit.fmt(f),
            Self::FromZero => char::from(b"0123456789ABCDEF"[usize::from(index)]).fmt(f),
            Self::NumbersFromZero => index.fmt(f),
            Self::Letters => char::from(b'A' + index).fmt(f),
        })
    }

    /// The characters that the widest digit takes.
    pub(super) fn width(self) -> usize {
        if matches!(self, Self::Numbers | Self::NumbersFromZero) { 2 } else { 1 }
    }
}

/// The plain form's character for a digit's value, or for 0 a blank's.
#[inline]
pub(crate) fn standard(value: u8) -> u8 {
    b".123456789ABCDEFG"[usize::from(value)]
}

/// The same for a block of values.
#[inline(always)]
pub(super) fn standard_block(values: u8x16) -> u8x16 {
    let (nine, zero) = (u8x16::splat(9), u8x16::splat(b'0'));
    let to_letter = u8x16::splat(b'A' - b'9' - 1) & !values.min(nine).simd_eq(values);
    let to_blank = u8x16::splat(b'0' - b'.') & values.simd_eq(u8x16::ZERO);
    zero + values + to_letter - to_blank
}
