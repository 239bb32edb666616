//! A node of the search: each cell's candidates, and the changes that led there.

use crate::layout::{CellId, Digit, DigitSet, Layout, UnitId};
use crate::puzzle::Puzzle;
use crate::solve::Stats;
use fixedbitset::FixedBitSet;

/// Some cell or some digit has no place left.
pub(super) struct Contradiction;

#[derive(Clone, Copy)]
pub(super) struct Change {
    pub(super) cell: CellId,
    before: DigitSet,
    /// Whether this is the change that settled the cell.
    pub(super) settles: bool,
}

pub(super) struct State<'a> {
    pub(super) puzzle: &'a Puzzle,
    pub(super) layout: &'a Layout,
    pub(super) candidates: Vec<DigitSet>,
    settled: Vec<bool>,
    /// Whether a cell is settled as soon as it has one candidate, or only by `assign`.
    settles_singles: bool,
    /// Every change so far. Inference reads it to see what is new; backtracking, to undo it.
    pub(super) changes: Vec<Change>,
}

impl<'a> State<'a> {
    pub(super) fn new(puzzle: &'a Puzzle, settles_singles: bool) -> Self {
        let layout = puzzle.layout();
        let cells = layout.cells().len();
        let (candidates, settled) = (vec![layout.digits(); cells], vec![false; cells]);
        Self { puzzle, layout, candidates, settled, settles_singles, changes: Vec::new() }
    }

    pub(super) fn peers(&self, cell: CellId) -> &'a [CellId] {
        &self.layout.peers()[cell.index()]
    }

    pub(super) fn candidates(&self, cell: CellId) -> DigitSet {
        self.candidates[cell.index()]
    }

    pub(super) fn is_settled(&self, cell: CellId) -> bool {
        self.settled[cell.index()]
    }

    /// The digit of a settled cell.
    pub(super) fn digit(&self, cell: CellId) -> Option<Digit> {
        self.candidates(cell).lowest().filter(|_| self.is_settled(cell))
    }

    pub(super) fn digits(&self) -> Vec<Option<Digit>> {
        self.layout.cell_ids().map(|cell| self.digit(cell)).collect()
    }

    /// Settles an unsettled cell.
    pub(super) fn assign(&mut self, cell: CellId, digit: Digit) {
        self.changes.push(Change { cell, before: self.candidates(cell), settles: true });
        self.candidates[cell.index()] = DigitSet::only(digit);
        self.settled[cell.index()] = true;
    }

    #[inline]
    pub(super) fn eliminate(
        &mut self,
        cell: CellId,
        digits: DigitSet,
        stats: &mut Stats,
    ) -> Result<(), Contradiction> {
        let before = self.candidates(cell);
        let left = before - digits;
        if left == before {
            return Ok(());
        }
        stats.removed += (before & digits).size() as u64;
        if left.is_empty() {
            return Err(Contradiction);
        }
        let settles = self.settles_singles && !left.has_several();
        self.changes.push(Change { cell, before, settles });
        self.candidates[cell.index()] = left;
        self.settled[cell.index()] = settles;
        Ok(())
    }

    /// Goes back to when there were `mark` changes. A settled cell never changes, so none was.
    pub(super) fn undo_to(&mut self, mark: usize) {
        for Change { cell, before, .. } in self.changes.drain(mark..).rev() {
            self.candidates[cell.index()] = before;
            self.settled[cell.index()] = false;
        }
    }

    /// The units of the cells that changed from `since` on, each once.
    pub(super) fn units_changed(&self, since: usize) -> Vec<UnitId> {
        let mut units = FixedBitSet::with_capacity(self.layout.unit_count());
        for change in &self.changes[since..] {
            self.layout.units_of(change.cell).iter().for_each(|unit| units.insert(unit.index()));
        }
        units.ones().map(UnitId::new).collect()
    }

    /// A copy that cannot be undone any further.
    pub(super) fn snapshot(&self) -> Self {
        let (candidates, settled) = (self.candidates.clone(), self.settled.clone());
        Self { candidates, settled, changes: Vec::new(), ..*self }
    }

    pub(super) fn size_in_bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.candidates[..]) + size_of_val(&self.settled[..])
    }
}
