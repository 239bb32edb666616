//! Whether a combination fits some cells, each of its digits in a cell of its own, and how.

use crate::layout::{Digit, DigitSet};
use crate::puzzle::combinations;

/// A set of digits for each cell of a cage.
pub(crate) type ByCell = [DigitSet; Digit::MOST];

/// By digit, the cell that has it.
type Seating = [u8; Digit::MOST];

/// One way to give each of the cells with these candidates another digit of the combination.
fn seat(sets: &[DigitSet], combination: DigitSet) -> Option<Seating> {
    /// Finds a cell a digit, and if need be moves others on to make room.
    fn make_room(
        sets: &[DigitSet],
        cell: u8,
        seating: &mut Seating,
        free: &mut DigitSet,
        unasked: &mut DigitSet,
    ) -> bool {
        let own = sets[usize::from(cell)];
        if let Some(digit) = (own & *free).lowest() {
            (seating[digit.index()], *free) = (cell, *free - DigitSet::only(digit));
            return true;
        }
        while let Some(digit) = (own & *unasked).lowest() {
            *unasked = *unasked - DigitSet::only(digit);
            if make_room(sets, seating[digit.index()], seating, free, unasked) {
                seating[digit.index()] = cell;
                return true;
            }
        }
        false
    }
    let (mut seating, mut free) = (Seating::default(), combination);
    (0..sets.len() as u8)
        .all(|cell| make_room(sets, cell, &mut seating, &mut free, &mut { combination }))
        .then_some(seating)
}

pub(super) fn union(sets: &[DigitSet]) -> DigitSet {
    sets.iter().fold(DigitSet::EMPTY, |all, &set| all | set)
}

pub(super) fn fits(sets: &[DigitSet], combination: DigitSet) -> bool {
    seat(sets, combination).is_some()
}

/// The candidates that each cell has in some arrangement of one of the combinations.
pub(super) fn arranged(sets: &[DigitSet], combinations: &[DigitSet]) -> ByCell {
    let (mut kept, all) = (ByCell::default(), union(sets));
    for &combination in combinations.iter().filter(|&&digits| (digits - all).is_empty()) {
        let adds =
            sets.iter().zip(&kept).any(|(&set, &kept)| !((set & combination) - kept).is_empty());
        let Some(seating) = adds.then(|| seat(sets, combination)).flatten() else { continue };
        // A cell can take another's digit if that one can move on, and so round to the first.
        let cell_of = |digit: Digit| usize::from(seating[digit.index()]);
        let mut reach = ByCell::default();
        combination.for_each(|digit| reach[digit.index()] = sets[cell_of(digit)] & combination);
        for via in combination {
            for from in combination {
                if reach[from.index()].contains(via) {
                    reach[from.index()] |= reach[via.index()];
                }
            }
        }
        for own in combination {
            let others = sets[cell_of(own)] & combination;
            kept[cell_of(own)] |=
                others.filter(|other| reach[other.index()].contains(own)).collect();
        }
    }
    kept
}

/// What is left of these candidates if their cells hold different digits that add up to `sum`.
pub(crate) fn narrowed(side: usize, sets: &[DigitSet], sum: u32) -> ByCell {
    arranged(sets, combinations(side, sets.len(), sum))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each way to fill three cells is tried, for many sets of candidates among five digits.
    #[test]
    fn just_the_candidates_of_some_filling_are_kept() {
        for (code, sum) in (0..1_u16 << 15).step_by(7).zip((6..=12).cycle()) {
            let sets = [0, 5, 10].map(|shift| DigitSet(code >> shift & 31));
            let mut expected = ByCell::default();
            for (a, b) in sets[0].flat_map(|a| sets[1].map(move |b| (a, b))) {
                for filling in sets[2].map(|c| [a, b, c]) {
                    let digits: DigitSet = filling.into_iter().collect();
                    if digits.size() == 3 && digits.total() == sum {
                        (0..3).for_each(|k| expected[k] |= DigitSet::only(filling[k]));
                    }
                }
            }
            assert_eq!(narrowed(5, &sets, sum), expected, "{sets:?} make {sum}");
        }
    }
}
