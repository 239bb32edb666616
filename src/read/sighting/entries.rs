//! Reads one of the solver's entries, with the solution in view.
//!
//! Most entries are right, so the solution settles ink that could be either of two digits. But a
//! mistake is what the picture was taken to find, so it never overrules ink that is clear, and where
//! it has had a say the cell is doubtful.

use super::odds::Odds;
use crate::layout::Digit;

/// An entry is taken for the solution's digit unless another is more than so many times as likely.
const BENEFIT_OF_THE_DOUBT: f32 = 20.0;
/// An entry is surely wrong if its digit is so many times as likely as the solution's.
const SURELY_WRONG: f32 = 500.0;
/// Ink that reads as the solution's digit with these odds needs no second look.
const SURELY_RIGHT: f32 = 0.85;

pub(super) struct EntryDigit {
    pub(super) digit: Option<Digit>,
    pub(super) is_sure: bool,
}

/// For a cell that has no clue, in a grid of `side` digits.
pub(super) fn read(odds: Odds, side: usize, solution: Option<Digit>) -> EntryDigit {
    let of = |digit: Digit| odds.0.get(usize::from(digit.get())).copied().unwrap_or(0.0);
    let digits = (1..=side.min(9) as u8).filter_map(Digit::new);
    let written: f32 = digits.clone().map(of).sum();
    let likeliest = digits.max_by(|&a, &b| of(a).total_cmp(&of(b)));
    let Some(likeliest) = likeliest.filter(|_| written > odds.0[0].max(0.1)) else {
        return EntryDigit { digit: None, is_sure: odds.0[0] >= SURELY_RIGHT };
    };
    let (digit, is_sure) = match solution {
        None => (likeliest, odds.is_sure()),
        Some(right) if right == likeliest => (right, of(right) >= SURELY_RIGHT),
        Some(right) if of(likeliest) < BENEFIT_OF_THE_DOUBT * of(right) => (right, false),
        Some(right) => (likeliest, odds.is_sure() && of(likeliest) > SURELY_WRONG * of(right)),
    };
    EntryDigit { digit: Some(digit), is_sure }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Ink that is a 1 or a 7, where the solution has a 7.
    fn one_or_seven(seven: f32) -> (Option<u8>, bool) {
        let mut odds = Odds([0.0; 11]);
        (odds.0[1], odds.0[7]) = (1.0 - seven, seven);
        let EntryDigit { digit, is_sure } = read(odds, 9, Digit::new(7));
        (digit.map(Digit::get), is_sure)
    }

    #[test]
    fn the_solution_settles_only_unclear_ink_and_never_in_silence() {
        assert_eq!(one_or_seven(0.99), (Some(7), true));
        assert_eq!(one_or_seven(0.6), (Some(7), false));
        assert_eq!(one_or_seven(0.2), (Some(7), false));
        assert_eq!(one_or_seven(0.01), (Some(1), false));
        assert_eq!(one_or_seven(0.0001), (Some(1), true));
    }
}
