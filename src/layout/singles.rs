//! The singles among cells whose digits must differ: the first thing that every solver looks for.
//!
//! [`Singles::among`] finds them. What to do with them is left to each caller, because each has to
//! keep a different record:
//!
//! | caller | what it does with them |
//! | --- | --- |
//! | `solve/reference/inference/singles.rs` | applies them a cell at a time, and counts each check as a textbook would |
//! | `solve/fast/cell_by_cell.rs` | applies all of a unit's at once, and notes the guesses that caused them |
//! | `deduce/singles.rs` | takes only the first, and puts it into words |
//! | `explain/minutes.rs` | applies none, and counts how many a person could see |
//!
//! Three more places find singles without this, since they never have a unit's candidates in a list.
//! `solve/fast/sweep.rs` does so for all units of a square at once, and `fast/cages/combinations.rs`
//! for all combinations of a cage. `deduce/forcing.rs` keeps the places of each digit up to date.

use super::DigitSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Singles {
    /// The digits that some cell can hold.
    pub(crate) possible: DigitSet,
    /// The digits that only one cell can hold. If the cells must hold such a digit, it goes there.
    pub(crate) hidden: DigitSet,
    /// The digits that are some cell's only candidate. No other cell can hold them.
    pub(crate) naked: DigitSet,
    /// Whether two cells have the same only candidate.
    pub(crate) has_clash: bool,
}

impl Singles {
    /// Inlined, so that a caller pays only for the fields that it reads.
    #[inline(always)]
    pub(crate) fn among(cells: impl Iterator<Item = DigitSet>) -> Self {
        let [mut once, mut twice, mut naked, mut naked_twice] = [DigitSet::EMPTY; 4];
        for cell in cells {
            (once, twice) = (once | cell, twice | once & cell);
            let only = if cell.has_several() { DigitSet::EMPTY } else { cell };
            (naked, naked_twice) = (naked | only, naked_twice | naked & only);
        }
        Self { possible: once, hidden: once - twice, naked, has_clash: !naked_twice.is_empty() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(digits: &str) -> DigitSet {
        digits.bytes().filter_map(|symbol| crate::Digit::new(symbol - b'0')).collect()
    }

    #[test]
    fn a_digit_with_one_place_is_hidden_and_a_cell_with_one_digit_is_naked() {
        let singles = |cells: [&str; 4]| Singles::among(cells.into_iter().map(set));
        let expected =
            Singles { possible: set("1234"), hidden: set("4"), naked: set("1"), has_clash: false };
        assert_eq!(singles(["1", "123", "23", "234"]), expected);
        assert!(singles(["1", "1", "23", "234"]).has_clash);
    }
}
