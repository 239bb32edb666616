//! Marks: what stands in a cell's place, before anything is known of the layout.

use crate::puzzle::Symbols;
use std::fmt;

/// A byte, so that a plain row becomes marks at the speed of a copy.
///
/// ```text
/// 0 … 99           a number
/// 100 … 102        pencil marks, an empty place, a gap
/// 128 + character  a capital letter or a sign such as `.`: a blank, filler, or a digit above 9
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Mark(u8);

impl Mark {
    /// Three or more candidates. Two look like a number.
    pub(super) const PENCIL: Self = Self(100);
    /// Nothing is written here: a blank or a gap.
    pub(super) const EMPTY: Self = Self(101);
    /// Nothing is written here, where blanks are.
    pub(super) const GAP: Self = Self(102);
    pub(super) const ZERO: Self = Self(0);
    pub(super) const DOT: Self = Self::of(b'.');
    pub(super) const HASH: Self = Self::of(b'#');

    #[inline]
    pub(super) const fn of(ascii: u8) -> Self {
        Self(if ascii.is_ascii_digit() { ascii - b'0' } else { ascii.to_ascii_uppercase() | 128 })
    }

    pub(super) fn from_number(number: u8) -> Self {
        Self(number.min(99))
    }

    pub(super) fn number(self) -> Option<u8> {
        (self.0 < 100).then_some(self.0)
    }

    /// Its place in the alphabet, from 0.
    pub(super) fn letter(self) -> Option<u8> {
        self.0.checked_sub(Self::of(b'A').0).filter(|&place| place < 26)
    }

    /// Whether it is a blank wherever it stands on a board.
    pub(super) fn is_sign(self) -> bool {
        self.0 >= 128 && self.letter().is_none() && self != Self::HASH
    }

    pub(super) fn is_pencil(self) -> bool {
        self == Self::PENCIL || (12..100).contains(&self.0) && self.0 / 10 < self.0 % 10
    }

    /// Its value in the plain form; 0 for `.`.
    #[inline]
    pub(super) fn plain_value(self) -> u8 {
        if self.0 < 128 { self.0 } else { self.0.saturating_sub(Self::of(b'A').0 - 10) }
    }

    pub(super) fn index(self) -> usize {
        self.0.into()
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(number @ ..100) => number.fmt(f),
            Self::PENCIL => f.write_str("several digits"),
            Self(..128) => f.write_str("nothing"),
            Self(ascii) => write!(f, "`{}`", char::from(ascii & 127).to_ascii_lowercase()),
        }
    }
}

/// How often each mark occurs.
pub(super) struct MarkCounts([u32; 256]);

impl MarkCounts {
    pub(super) fn new(marks: impl IntoIterator<Item = Mark>) -> Self {
        let mut counts = [0; 256];
        marks.into_iter().for_each(|mark| counts[mark.index()] += 1);
        Self(counts)
    }

    pub(super) fn of(&self, mark: Mark) -> usize {
        self.0[mark.index()] as usize
    }

    pub(super) fn kinds(&self) -> impl Iterator<Item = Mark> + Clone {
        (0..=u8::MAX).map(Mark).filter(|&mark| self.of(mark) > 0)
    }

    pub(super) fn count(&self, is_wanted: impl Fn(Mark) -> bool) -> usize {
        self.kinds().filter(|&mark| is_wanted(mark)).map(|mark| self.of(mark)).sum()
    }
}

/// What a board's marks mean in grids of so many digits.
#[derive(Clone, Copy)]
pub(super) struct SymbolKey {
    pub(super) side: u8,
    pub(super) symbols: Symbols,
    /// Whether a cell of several digits is a blank with its candidates.
    pub(super) is_pencilled: bool,
}

impl SymbolKey {
    /// `counts_from_zero` is whether the board before did.
    pub(super) fn new(marks: &MarkCounts, side: usize, counts_from_zero: bool) -> Self {
        // A slip of the finger may make one or two.
        let is_pencilled =
            marks.of(Mark::PENCIL) > 2 || side <= 9 && marks.count(Mark::is_pencil) > 2;
        let key = |symbols| Self { side: side as u8, symbols, is_pencilled };
        let has = |range: std::ops::RangeInclusive<u8>| marks.count(|m| range.contains(&m.0)) > 0;
        let (plain, from_zero) = match () {
            () if side <= 9 => (Symbols::Standard, Symbols::FromZero),
            () if has(10..=16) => (Symbols::Numbers, Symbols::NumbersFromZero),
            () if has(1..=9) => (Symbols::Standard, Symbols::FromZero),
            () if marks.count(|mark| mark.letter().is_some()) > 0 => return key(Symbols::Letters),
            () => return key(Symbols::Standard),
        };
        // Zero is a digit if it is about as rare as one, and the highest digit is missing.
        let (zeros, all) = (marks.of(Mark::ZERO), marks.count(|_| true));
        let has_highest = marks.count(|mark| key(plain).value(mark) == Some(side as u8)) > 0;
        // Up to nine digits that is so rare that the blanks must also be written in another way.
        let is_shown =
            zeros > 0 && (side > 9 || marks.count(|mark| mark.number().is_none()) > zeros);
        let is_digit = (is_shown || counts_from_zero) && zeros * side <= all + side && !has_highest;
        key(if is_digit { from_zero } else { plain })
    }

    /// A killer has few clues or none, so that all of them may well be the letters for 10 and up.
    pub(super) fn for_killer(self, marks: &MarkCounts) -> Self {
        let standard = Self { symbols: Symbols::Standard, ..self };
        let clues = |key: Self| marks.count(|mark| key.value(mark).is_some());
        let may_be_standard = self.symbols == Symbols::Letters && clues(standard) == clues(self);
        if may_be_standard || clues(self) == 0 { standard } else { self }
    }

    /// The digit that a mark stands for, perhaps one that is too high; none for a blank or filler.
    pub(super) fn value(self, mark: Mark) -> Option<u8> {
        let from_zero =
            u8::from(matches!(self.symbols, Symbols::FromZero | Symbols::NumbersFromZero));
        let letter = |first: u8| Some(mark.letter()? + first).filter(|&value| value <= self.side);
        match (mark.number(), self.symbols) {
            _ if self.is_pencilled && mark.is_pencil() && mark.0 > self.side => None,
            _ if mark == Mark::PENCIL => Some(u8::MAX),
            (Some(number), _) => Some(number + from_zero).filter(|&value| value > 0),
            (_, Symbols::Letters) => letter(1),
            (_, Symbols::Standard | Symbols::FromZero) => letter(10 + from_zero),
            _ => None,
        }
    }
}
