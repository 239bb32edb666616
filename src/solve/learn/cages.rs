//! Cages, as more groups of which exactly one member is true. So they need no new kind of reason.
//!
//! A cage has a variable for each combination, and one for each digit: "the cage has it". For a cage
//! of two cells that add up to 5, the groups of the digit 1 are:
//!
//! ```text
//! 1 in the first cell,  1 in the second cell,  the cage lacks 1
//! the cage is 1+4,      the cage lacks 1
//! the cage is 2+3,      the cage has 1
//! 1 in each other cell of the row,  the cage has 1
//! ```

use super::encode::{CagesAndSums, Encoding};
use super::literal::Literal;
use crate::layout::{CellId, Digit, DigitSet, Layout};
use crate::puzzle::combinations;

/// Cells with different digits.
#[derive(Clone, Copy)]
struct Distinct<'a> {
    cells: &'a [CellId],
    sum: Option<u32>,
}

impl Encoding {
    /// Derived sums whose digits may repeat are left out. As clauses they saved no time.
    pub(super) fn add_cages(&mut self, cages_and_sums: CagesAndSums, candidates: &[DigitSet]) {
        let CagesAndSums { puzzle, derived } = cages_and_sums;
        let own = puzzle.cages().iter().map(|cage| Distinct { cells: cage.ids(), sum: cage.sum() });
        let derived = derived
            .iter()
            .filter_map(|sum| Some(Distinct { cells: &sum.added, sum: Some(sum.as_cage()?) }));
        own.chain(derived).for_each(|cage| self.add_cage(cage, puzzle.layout(), candidates));
    }

    fn add_cage(&mut self, cage: Distinct, layout: &Layout, candidates: &[DigitSet]) {
        let cells = || cage.cells.iter().map(|cell| candidates[cell.index()]);
        let possible = DigitSet::union(cells());
        let fits = |set: &&DigitSet| {
            (**set - possible).is_empty() && cells().all(|cell| !(cell & **set).is_empty())
        };
        let choices = cage.sum.map(|sum| {
            let sets = combinations(layout.side(), cage.cells.len(), sum).iter().filter(fits);
            let choices: Vec<_> = sets.map(|&set| (set, self.fresh())).collect();
            self.exactly_one(choices.iter().map(|&(_, choice)| choice));
            choices
        });
        for digit in possible {
            let has_it = self.fresh();
            let mut places = cage.cells.to_vec();
            places.retain(|cell| candidates[cell.index()].contains(digit));
            let inside: Vec<_> = places.iter().map(|&cell| self.placement(cell, digit)).collect();
            self.exactly_one(inside.into_iter().chain([!has_it]));
            for (is_in, otherwise) in [(true, !has_it), (false, has_it)] {
                let Some(choices) = &choices else { break };
                let those = choices.iter().filter(|(set, _)| set.contains(digit) == is_in);
                self.exactly_one(those.map(|&(_, choice)| choice).chain([otherwise]));
            }
            self.add_pointing(&places, digit, has_it, layout);
        }
    }

    /// Where a unit has all of a digit's places in a cage, the digit is in the cage or in the rest.
    fn add_pointing(&mut self, places: &[CellId], digit: Digit, has_it: Literal, layout: &Layout) {
        let [first, _, ..] = *places else { return };
        for unit in layout.units_of(first).iter().map(|&unit| &layout.unit(unit).cells) {
            if places.iter().all(|place| unit.contains(place)) {
                let rest = unit.iter().filter(|cell| !places.contains(cell));
                let rest: Vec<_> = rest.map(|&cell| self.placement(cell, digit)).collect();
                self.exactly_one(rest.into_iter().chain([has_it]));
            }
        }
    }
}
