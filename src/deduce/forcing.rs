//! What one digit forces by singles and the sums of cages alone, on a copy of the board that is
//! put back afterwards.

use super::killer::Group;
use super::{PeerView, narrowed};
use crate::layout::{CellId, Digit, DigitSet, UnitId};
use crate::table::Table;
use std::collections::VecDeque;

/// What is down to one digit or place, or to none.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shortage {
    Cell(CellId),
    Unit(UnitId, Digit),
    /// One of `Forcing::sums`, which leaves a cell few digits or none.
    Sum(usize),
}

/// A digit that a trial puts in, and why; the first has no reason.
#[derive(Clone, Copy)]
pub(super) struct Forced {
    pub(super) place: (CellId, Digit),
    pub(super) reason: Option<Shortage>,
    /// The other digits that a sum leaves the cell. With any, it is narrowed down and not filled.
    pub(super) or_else: DigitSet,
}

/// The placements that a contradiction needs, each with the last one that it needs in turn.
pub(super) struct Refutation {
    pub(super) steps: Vec<(Forced, usize)>,
    pub(super) contradiction: Shortage,
}

pub(super) struct Forcing {
    sets: Vec<DigitSet>,
    /// By unit and digit: a bit for each of its cells that can hold the digit.
    places: Vec<[u16; Digit::MOST]>,
    /// By cell: its units, each with the cell's bit in it.
    bits: Table<(UnitId, u16)>,
    /// The candidates lost since the first placement; and by cell and digit, to which placement.
    pub(super) losses: Vec<(CellId, Digit)>,
    lost_to: Vec<[u32; Digit::MOST]>,
    pub(super) placements: Vec<Forced>,
    queued: Vec<DigitSet>,
    /// The cages and hidden cages; those of each cell; and those that have lost a candidate.
    pub(super) sums: Vec<Group>,
    sums_of: Table<usize>,
    unsettled: VecDeque<usize>,
}

impl Forcing {
    /// A board without candidates.
    pub(super) fn new(board: PeerView) -> Self {
        let (layout, mut bits) = (board.layout, Table::default());
        for cell in layout.cell_ids() {
            let bit = |unit| 1 << board.cells(unit).iter().take_while(|&&c| c != cell).count();
            bits.push(layout.units_of(cell).iter().map(|&unit| (unit, bit(unit))));
        }
        Self {
            sets: vec![DigitSet::EMPTY; board.sets.len()],
            places: vec![Default::default(); layout.unit_count()],
            bits,
            losses: Vec::new(),
            lost_to: vec![Default::default(); board.sets.len()],
            placements: Vec::new(),
            queued: vec![DigitSet::EMPTY; board.sets.len()],
            sums: Vec::new(),
            sums_of: Table::default(),
            unsettled: VecDeque::new(),
        }
    }

    /// Takes these for the sums from now on, and returns the cells of those that are new.
    pub(super) fn follow(&mut self, sums: Vec<Group>) -> Vec<CellId> {
        let is_known = |sum: &Group| self.sums_at(sum.cells[0]).any(|old| old.cells == sum.cells);
        let new = sums.iter().filter(|sum| !is_known(sum)).flat_map(|sum| &sum.cells);
        let new = new.copied().collect();
        let mut members = Vec::new();
        for (k, sum) in sums.iter().enumerate() {
            members.extend(sum.cells.iter().map(|cell| (cell.index() as u32, k)));
        }
        if !sums.is_empty() {
            self.sums_of = Table::grouped(self.sets.len(), &members);
        }
        self.sums = sums;
        new
    }

    pub(super) fn sums_at(&self, cell: CellId) -> impl Iterator<Item = &Group> {
        let numbers = if self.sums.is_empty() { &[] } else { &self.sums_of[cell.index()] };
        numbers.iter().map(|&k| &self.sums[k])
    }

    /// Gives a cell its candidates, and returns those that it has lost.
    pub(super) fn renew(&mut self, cell: CellId, now: DigitSet) -> DigitSet {
        let before = self.sets[cell.index()];
        ((before - now) | (now - before)).for_each(|digit| self.toggle(cell, digit));
        before - now
    }

    #[inline(always)]
    fn toggle(&mut self, cell: CellId, digit: Digit) {
        self.sets[cell.index()].0 ^= DigitSet::only(digit).0;
        for &(unit, bit) in &self.bits[cell.index()] {
            self.places[unit.index()][digit.index()] ^= bit;
        }
    }

    /// Takes back what `suppose` did.
    pub(super) fn undo(&mut self) {
        self.unsettled.clear();
        while let Some((cell, digit)) = self.losses.pop() {
            self.toggle(cell, digit);
        }
        for Forced { place: (cell, _), .. } in self.placements.drain(..) {
            self.queued[cell.index()] = DigitSet::EMPTY;
        }
    }

    /// Places a digit, and then what it forces until nothing is left or something has become impossible.
    pub(super) fn suppose(
        &mut self,
        board: PeerView,
        place: (CellId, Digit),
    ) -> Option<Refutation> {
        debug_assert!(self.placements.is_empty());
        self.placements.push(Forced { place, reason: None, or_else: DigitSet::EMPTY });
        self.queued[place.0.index()] = DigitSet::only(place.1);
        self.run_on(board).err().map(|contradiction| self.needed_for(board, contradiction))
    }

    fn run_on(&mut self, board: PeerView) -> Result<(), Shortage> {
        let mut next = 0;
        loop {
            if next < self.placements.len() {
                self.place(board, next)?;
                next += 1;
            } else if let Some(sum) = self.unsettled.pop_front() {
                self.settle(board, sum)?;
            } else {
                return Ok(());
            }
        }
    }

    /// Queues what a sum leaves of each of its cells.
    fn settle(&mut self, board: PeerView, number: usize) -> Result<(), Shortage> {
        let (Group { cells, sum, .. }, reason) = (&self.sums[number], Shortage::Sum(number));
        let Some(sum) = sum.filter(|_| board.budget.spend_effort(cells.len().pow(3))) else {
            return Ok(());
        };
        let sets: Vec<_> = cells.iter().map(|cell| self.sets[cell.index()]).collect();
        for (&cell, mut left) in cells.iter().zip(narrowed(board.layout.side(), &sets, sum)) {
            if left != self.sets[cell.index()] {
                let digit = left.next().ok_or(reason)?;
                if left.is_empty() {
                    self.queued[cell.index()] |= DigitSet::only(digit);
                }
                self.placements.push(Forced {
                    place: (cell, digit),
                    reason: Some(reason),
                    or_else: left,
                });
            }
        }
        Ok(())
    }

    fn place(&mut self, board: PeerView, at: usize) -> Result<(), Shortage> {
        let Forced { place: (cell, digit), or_else, .. } = self.placements[at];
        let units = self.bits[cell.index()].len();
        if !board.budget.spend_effort(units * units * board.layout.side()) {
            return Ok(());
        }
        for other in self.sets[cell.index()] - DigitSet::only(digit) - or_else {
            self.remove(board, cell, other, at)?;
        }
        if !or_else.is_empty() {
            return Ok(());
        }
        for k in 0..units {
            let (unit, bit) = self.bits[cell.index()][k];
            while let rivals @ 1.. = self.places[unit.index()][digit.index()] & !bit {
                self.remove(board, board.cells(unit)[rivals.trailing_zeros() as usize], digit, at)?;
            }
        }
        for &mate in board.cages.map_or(&[][..], |cages| cages.cells(cages.piece_of(cell))) {
            if mate != cell && self.sets[mate.index()].contains(digit) {
                self.remove(board, mate, digit, at)?;
            }
        }
        Ok(())
    }

    /// Takes a candidate away, and queues what that forces.
    #[inline(always)]
    fn remove(
        &mut self,
        board: PeerView,
        cell: CellId,
        digit: Digit,
        by: usize,
    ) -> Result<(), Shortage> {
        self.toggle(cell, digit);
        self.losses.push((cell, digit));
        self.lost_to[cell.index()][digit.index()] = by as u32;
        if !self.sums.is_empty() {
            for sum in &self.sums_of[cell.index()] {
                if !self.unsettled.contains(sum) {
                    self.unsettled.push_back(*sum);
                }
            }
        }
        let mut queue = |place: (CellId, Digit), reason| {
            if !self.queued[place.0.index()].contains(place.1) {
                self.queued[place.0.index()] |= DigitSet::only(place.1);
                self.placements.push(Forced {
                    place,
                    reason: Some(reason),
                    or_else: DigitSet::EMPTY,
                });
            }
        };
        let left = self.sets[cell.index()];
        if !left.has_several() {
            queue((cell, left.lowest().ok_or(Shortage::Cell(cell))?), Shortage::Cell(cell));
        }
        for &(unit, _) in &self.bits[cell.index()] {
            let places = self.places[unit.index()][digit.index()];
            if places & places.wrapping_sub(1) == 0 {
                let only = board.cells(unit).get(places.trailing_zeros() as usize);
                queue(
                    (*only.ok_or(Shortage::Unit(unit, digit))?, digit),
                    Shortage::Unit(unit, digit),
                );
            }
        }
        Ok(())
    }

    /// Works back from the contradiction to the placements that it rests on.
    fn needed_for(&self, board: PeerView, contradiction: Shortage) -> Refutation {
        let causes = |shortage: Shortage, before: usize| {
            let (cell, others, digits) = match shortage {
                Shortage::Cell(cell) => (Some(cell), &[][..], board.layout.digits()),
                Shortage::Unit(unit, digit) => (None, board.cells(unit), DigitSet::only(digit)),
                Shortage::Sum(sum) => (None, &self.sums[sum].cells[..], board.layout.digits()),
            };
            let takers = move |cell: CellId| {
                let lost = (board.sets[cell.index()] - self.sets[cell.index()]) & digits;
                lost.map(move |digit| self.lost_to[cell.index()][digit.index()] as usize)
            };
            others.iter().copied().chain(cell).flat_map(takers).filter(move |&by| by < before)
        };
        let (mut is_needed, mut steps) = (vec![false; self.placements.len()], Vec::new());
        causes(contradiction, usize::MAX).chain([0]).for_each(|by| is_needed[by] = true);
        for (at, &forced) in self.placements.iter().enumerate().rev() {
            if is_needed[at] {
                // What one look at a sum finds in its several cells does not rest on each other.
                let is_sibling = |other: &&Forced| {
                    matches!(forced.reason, Some(Shortage::Sum(_))) && other.reason == forced.reason
                };
                let first = at - self.placements[..at].iter().rev().take_while(is_sibling).count();
                let needs = forced.reason.into_iter().flat_map(|reason| causes(reason, first));
                steps.push((
                    at,
                    forced,
                    needs.inspect(|&by| is_needed[by] = true).max().unwrap_or(0),
                ));
            }
        }
        steps.reverse();
        let renumbered =
            |&(_, forced, last): &_| (forced, steps.partition_point(|step| step.0 < last));
        Refutation { steps: steps.iter().map(renumbered).collect(), contradiction }
    }
}
