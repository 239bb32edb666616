//! How likely each reading of one cell is.

/// A reading that has lower odds is doubtful.
const SURE: f32 = 0.97;
/// Where the odds of anything but a blank or a digit are.
const OTHER: usize = 10;

/// The probability of a blank, of each digit from 1 to 9, and of anything else.
#[derive(Clone, Copy)]
pub(in crate::read) struct Odds(pub(in crate::read) [f32; OTHER + 1]);

impl Odds {
    pub(in crate::read) fn is_sure(&self) -> bool {
        self.best().1 >= SURE
    }

    pub(in crate::read) fn is_guess(&self) -> bool {
        self.best().1 < 0.6
    }

    /// Whether it holds something else than a digit or a blank.
    pub(super) fn is_other(&self) -> bool {
        self.0[OTHER] > 0.8
    }

    /// Whether it may well hold what no cell of a Sudoku does.
    pub(in crate::read) fn is_unreadable(&self) -> bool {
        self.0[OTHER] > 0.3 || self.best().1 < 0.4
    }

    /// The likeliest value, 0 for a blank, and its odds.
    pub(in crate::read) fn best(&self) -> (u8, f32) {
        (0..)
            .zip(self.0)
            .take(OTHER)
            .fold((0, -1.0), |best, other| if other.1 > best.1 { other } else { best })
    }

    /// For a digit that is too small to be a clue or an entry.
    pub(in crate::read) fn as_pencil_mark(self) -> Self {
        self.mixed_with_blank(0.02)
    }

    /// With only this share of each of its odds, and the rest given to anything else.
    pub(in crate::read) fn mixed_with_other(self, share: f32) -> Self {
        let mut odds = self.0.map(|odds| odds * share);
        odds[OTHER] += 1.0 - share;
        Self(odds)
    }

    /// With only this share of the odds of any writing, and the rest given to a blank.
    pub(super) fn mixed_with_blank(self, share: f32) -> Self {
        let mut odds = self.0.map(|odds| odds * share);
        odds[0] += 1.0 - share;
        Self(odds)
    }
}
