//! The pencil marks that a technique looks at, and the questions that all techniques ask of them.

use super::{Argument, Deduction, Technique};
use crate::budget::Budget;
use crate::layout::{CellId, Digit, DigitSet, Layout, UnitId};
use crate::text::list;

/// Each cell's candidates. One that has only one left counts as filled in, but for singles.
#[derive(Clone, Copy)]
pub(crate) struct Candidates<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) sets: &'a [DigitSet],
    /// The digits that a pattern of one digit is looked for among. The rest have none.
    pub(crate) digits: DigitSet,
    /// Whether deductions come with their arguments.
    pub(crate) is_worded: bool,
    /// A technique that runs out of it finds nothing.
    pub(crate) budget: &'a Budget,
}

impl<'a> Candidates<'a> {
    /// A cell's candidates, or none if it is filled in.
    pub(super) fn of(self, cell: CellId) -> DigitSet {
        let digits = self.sets[cell.index()];
        if digits.has_several() { digits } else { DigitSet::EMPTY }
    }

    pub(super) fn cells(self, unit: UnitId) -> &'a [CellId] {
        &self.layout.unit(unit).cells
    }

    /// The cells of a unit where a digit can still go.
    pub(super) fn places(self, unit: UnitId, digit: Digit) -> impl Iterator<Item = CellId> + Clone {
        self.cells(unit).iter().copied().filter(move |&cell| self.of(cell).contains(digit))
    }

    /// A digit's places in a unit, if there are exactly two.
    pub(super) fn two_places(self, unit: UnitId, digit: Digit) -> Option<[CellId; 2]> {
        let mut places = self.places(unit, digit);
        Some([places.next()?, places.next()?]).filter(|_| places.next().is_none())
    }

    /// The candidates among `digits` in these cells.
    pub(super) fn each_candidate(
        self,
        cells: impl Iterator<Item = CellId>,
        digits: DigitSet,
    ) -> Vec<(CellId, Digit)> {
        cells.flat_map(|cell| (self.of(cell) & digits).map(move |digit| (cell, digit))).collect()
    }

    pub(super) fn names(self, cells: impl IntoIterator<Item = CellId>) -> String {
        list(cells.into_iter().map(|cell| self.layout.cell(cell)), "and")
    }

    pub(super) fn placement(
        self,
        technique: Technique,
        place: (CellId, Digit),
        argue: impl FnOnce() -> Argument,
    ) -> Option<Deduction> {
        let argument = if self.is_worded { self.completed(argue()) } else { Argument::default() };
        Some(Deduction { technique, place: Some(place), remove: Vec::new(), argument })
    }

    /// A deduction that removes candidates, unless there are none to remove.
    pub(super) fn removal(
        self,
        technique: Technique,
        mut remove: Vec<(CellId, Digit)>,
        argue: impl FnOnce() -> Argument,
    ) -> Option<Deduction> {
        if remove.is_empty() {
            return None;
        }
        remove.sort_unstable();
        remove.dedup();
        let mut argument = Argument::default();
        if self.is_worded {
            argument = self.completed(argue());
            argument.text += &format!(". Remove {}.", self.removals_in_words(&remove));
        }
        Some(Deduction { technique, place: None, remove, argument })
    }

    fn completed(self, mut argument: Argument) -> Argument {
        argument.cells.sort_unstable();
        argument.cells.dedup();
        let marks = |&cell: &CellId| self.sets[cell.index()].map(move |digit| (cell, digit));
        Argument { candidates: argument.cells.iter().flat_map(marks).collect(), ..argument }
    }

    /// "1 and 5 from r1c2; 7 from r3c4 and r3c5", by digit or by cell, whichever has fewer parts.
    fn removals_in_words(self, remove: &[(CellId, Digit)]) -> String {
        let (mut by_digit, mut by_cell) =
            (Vec::<(DigitSet, Vec<CellId>)>::new(), Vec::<(DigitSet, Vec<CellId>)>::new());
        for digit in remove.iter().map(|&(_, digit)| digit).collect::<DigitSet>() {
            let cells: Vec<_> =
                remove.iter().filter(|lost| lost.1 == digit).map(|lost| lost.0).collect();
            match by_digit.iter_mut().find(|part| part.1 == cells) {
                Some(part) => part.0 |= DigitSet::only(digit),
                None => by_digit.push((DigitSet::only(digit), cells)),
            }
        }
        for losses in remove.chunk_by(|a, b| a.0 == b.0) {
            let digits = losses.iter().map(|lost| lost.1).collect();
            match by_cell.iter_mut().find(|part| part.0 == digits) {
                Some(part) => part.1.push(losses[0].0),
                None => by_cell.push((digits, vec![losses[0].0])),
            }
        }
        let parts = if by_cell.len() <= by_digit.len() { by_cell } else { by_digit }.into_iter();
        parts
            .map(|(digits, cells)| format!("{} from {}", list(digits, "and"), self.names(cells)))
            .collect::<Vec<_>>()
            .join("; ")
    }
}

/// Calls `found` with each way to pick `size` of the non-empty `sets` whose union has `size`
/// members: the picks as a bit mask, and the union. Returns its first answer.
pub(super) fn find_closed<T>(
    sets: &[u16],
    size: usize,
    found: &mut impl FnMut(u16, u16) -> Option<T>,
) -> Option<T> {
    fn extend<T>(
        sets: &[u16],
        size: u32,
        picks: u16,
        union: u16,
        found: &mut impl FnMut(u16, u16) -> Option<T>,
    ) -> Option<T> {
        if picks.count_ones() == size {
            return if union.count_ones() == size { found(picks, union) } else { None };
        }
        let next = (u16::BITS - picks.leading_zeros()) as usize;
        (next..sets.len())
            .filter(|&k| sets[k] != 0 && (union | sets[k]).count_ones() <= size)
            .find_map(|k| extend(sets, size, picks | 1 << k, union | sets[k], found))
    }
    extend(sets, size as u32, 0, 0, found)
}

/// The cells of a unit that a bit mask picks.
pub(super) fn picked(cells: &[CellId], mask: u16) -> Vec<CellId> {
    (0..cells.len()).filter(|k| mask >> k & 1 == 1).map(|k| cells[k]).collect()
}
