//! The sets of digits that make a sum, which solvers call a cage's *combinations*.

use crate::layout::{Digit, DigitSet};
use crate::table::Table;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

/// The sums that `size` different digits from 1 to `side` can make. They make every one.
pub(crate) fn sum_range(side: usize, size: usize) -> RangeInclusive<u32> {
    let least = size * (size + 1) / 2;
    least as u32..=(size * (side + 1) - least) as u32
}

/// Every set of `size` digits from 1 to `side` that adds up to `sum`.
pub(crate) fn combinations(side: usize, size: usize, sum: u32) -> &'static [DigitSet] {
    static TABLES: [OnceLock<Table<DigitSet>>; Digit::MOST + 1] = [const { OnceLock::new() }; _];
    let sums = side * (side + 1) / 2 + 1;
    if size > side || sum as usize >= sums {
        return &[];
    }
    let table = TABLES[side].get_or_init(|| {
        let sets = (0..=DigitSet::up_to(side).0).map(DigitSet);
        let keyed: Vec<_> =
            sets.map(|set| ((set.size() * sums) as u32 + set.total(), set)).collect();
        Table::grouped((side + 1) * sums, &keyed)
    });
    &table[size * sums + sum as usize]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_sums_have_their_known_combinations() {
        let spelled = |size, sum| -> Vec<String> {
            let spell = |set: &DigitSet| set.map(|digit| digit.to_string()).collect();
            combinations(9, size, sum).iter().map(spell).collect()
        };
        assert_eq!(spelled(3, 8), ["134", "125"]);
        assert_eq!(spelled(2, 17), ["89"]);
        assert_eq!((spelled(4, 20).len(), combinations(16, 8, 68).len()), (12, 526));
    }

    #[test]
    fn a_sum_has_combinations_just_when_it_is_in_range() {
        for side in [4, 6, 9, 16] {
            for (size, sum) in (1..=side).flat_map(|size| (0..140).map(move |sum| (size, sum))) {
                let is_in_range = sum_range(side, size).contains(&sum);
                assert_eq!(combinations(side, size, sum).is_empty(), !is_in_range);
            }
        }
    }
}
