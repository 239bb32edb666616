//! Digits, and sets of them.

use std::fmt;
use std::num::NonZeroU8;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

/// A digit from 1 to 16. It prints as a number. [`Digit::up_to_16`] makes any of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Digit(NonZeroU8);

impl Digit {
    /// The highest digit of the largest grid.
    pub(crate) const MOST: usize = 16;

    /// The digit with this value, if it is 1 to 9.
    ///
    /// It gives `None` for 10 to 16, whatever the board. On a board of 12 or 16 digits, call
    /// [`Digit::up_to_16`] instead.
    ///
    /// ```
    /// use msudoku::Digit;
    ///
    /// assert_eq!(Digit::new(12), None);
    /// assert_eq!(Digit::up_to_16(12).map(Digit::get), Some(12));
    /// ```
    pub fn new(value: u8) -> Option<Self> {
        NonZeroU8::new(if value <= 9 { value } else { 0 }).map(Self)
    }

    /// The digit with this value, if it is 1 to 16. It suits every board, since
    /// [`Puzzle::set`](crate::Puzzle::set) refuses a digit that is too high for the layout.
    pub fn up_to_16(value: u8) -> Option<Self> {
        NonZeroU8::new(if value <= 16 { value } else { 0 }).map(Self)
    }

    /// The digit's value.
    pub fn get(self) -> u8 {
        self.0.get()
    }

    /// The digit's place in a table, from 0.
    pub(crate) fn index(self) -> usize {
        usize::from(self.get() - 1)
    }
}

impl fmt::Display for Digit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A set of digits, which iterates from the lowest.
///
/// ```text
/// bit    15 … 8 7 6 5 4 3 2 1 0
/// digit  16 … 9 8 7 6 5 4 3 2 1
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct DigitSet(pub(crate) u16);

impl DigitSet {
    pub(crate) const EMPTY: Self = Self(0);

    /// The digits from 1 to `highest`.
    pub(crate) fn up_to(highest: usize) -> Self {
        Self(((1_u32 << highest) - 1) as u16)
    }

    pub(crate) fn only(digit: Digit) -> Self {
        Self(1 << digit.index())
    }

    /// The digits in any of the sets.
    #[inline(always)]
    pub(crate) fn union(sets: impl IntoIterator<Item = Self>) -> Self {
        sets.into_iter().fold(Self::EMPTY, Self::bitor)
    }

    pub(crate) fn contains(self, digit: Digit) -> bool {
        self.0 & Self::only(digit).0 != 0
    }

    pub(crate) fn size(self) -> usize {
        self.0.count_ones() as usize
    }

    /// What the digits add up to.
    pub(crate) fn total(self) -> u32 {
        self.map(|digit| u32::from(digit.get())).sum()
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(crate) fn has_several(self) -> bool {
        self.0 & self.0.wrapping_sub(1) != 0
    }

    pub(crate) fn lowest(self) -> Option<Digit> {
        Digit::up_to_16(self.0.trailing_zeros() as u8 + 1)
    }

    /// The digit, if there is exactly one.
    pub(crate) fn single(self) -> Option<Digit> {
        if self.has_several() { None } else { self.lowest() }
    }
}

impl Iterator for DigitSet {
    type Item = Digit;

    fn next(&mut self) -> Option<Digit> {
        let digit = self.lowest()?;
        self.0 &= self.0 - 1;
        Some(digit)
    }
}

impl FromIterator<Digit> for DigitSet {
    fn from_iter<I: IntoIterator<Item = Digit>>(digits: I) -> Self {
        digits.into_iter().fold(Self::EMPTY, |set, digit| set | Self::only(digit))
    }
}

impl BitAnd for DigitSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for DigitSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for DigitSet {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl Sub for DigitSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
