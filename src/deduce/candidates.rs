//! The pencil marks that a technique looks at, and the questions that all techniques ask of them.

use super::{Argument, Deduction, Technique};
use crate::layout::{CellId, Digit, DigitSet, Layout, UnitId};
use crate::text::list;

/// Each cell's candidates. Techniques other than singles require that no single is left to place.
#[derive(Clone, Copy)]
pub(crate) struct Candidates<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) sets: &'a [DigitSet],
    /// Whether deductions come with their arguments.
    pub(crate) is_worded: bool,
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

    pub(super) fn peers(self, cell: CellId) -> &'a [CellId] {
        &self.layout.peers()[cell.index()]
    }

    pub(super) fn sees(self, a: CellId, b: CellId) -> bool {
        self.peers(a).binary_search(&b).is_ok()
    }

    /// The candidates among `digits` in the cells that see every one of `cells`.
    pub(super) fn seen_by_all(self, cells: &[CellId], digits: DigitSet) -> Vec<(CellId, Digit)> {
        let holders =
            self.peers(cells[0]).iter().filter(|&&peer| !(self.of(peer) & digits).is_empty());
        let targets = holders.filter(|&&peer| cells[1..].iter().all(|&cell| self.sees(cell, peer)));
        self.each_candidate(targets.copied(), digits)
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
        let argument = if self.is_worded { argue() } else { Argument::default() };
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
            let digits: DigitSet = remove.iter().map(|&(_, digit)| digit).collect();
            let from = |digit| self.names(remove.iter().filter(|r| r.1 == digit).map(|r| r.0));
            let parts: Vec<_> =
                digits.map(|digit| format!("{digit} from {}", from(digit))).collect();
            argument = argue();
            argument.text += &format!(". Remove {}.", parts.join("; "));
        }
        Some(Deduction { technique, place: None, remove, argument })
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
