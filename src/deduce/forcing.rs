//! What one digit forces by singles alone, on a copy of the board that is put back afterwards.

use super::Candidates;
use crate::layout::{CellId, Digit, DigitSet, UnitId};
use crate::table::Table;

/// What is down to one digit or place, or to none.
#[derive(Clone, Copy)]
pub(super) enum Shortage {
    Cell(CellId),
    Unit(UnitId, Digit),
}

/// A digit that a trial puts in, and why; the first has no reason.
#[derive(Clone, Copy)]
pub(super) struct Forced {
    pub(super) place: (CellId, Digit),
    pub(super) reason: Option<Shortage>,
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
}

impl Forcing {
    /// A board without candidates.
    pub(super) fn new(board: Candidates) -> Self {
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
        }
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
        while let Some((cell, digit)) = self.losses.pop() {
            self.toggle(cell, digit);
        }
        for Forced { place: (cell, _), .. } in self.placements.drain(..) {
            self.queued[cell.index()] = DigitSet::EMPTY;
        }
    }

    /// Places a digit, and then singles until none is left or something has become impossible.
    pub(super) fn suppose(
        &mut self,
        board: Candidates,
        place: (CellId, Digit),
    ) -> Option<Refutation> {
        debug_assert!(self.placements.is_empty());
        self.placements.push(Forced { place, reason: None });
        self.queued[place.0.index()] = DigitSet::only(place.1);
        let mut next = 0;
        while next < self.placements.len() {
            if let Err(contradiction) = self.place(board, next) {
                return Some(self.needed_for(board, contradiction));
            }
            next += 1;
        }
        None
    }

    fn place(&mut self, board: Candidates, at: usize) -> Result<(), Shortage> {
        let (cell, digit) = self.placements[at].place;
        let units = self.bits[cell.index()].len();
        if !board.budget.spend_effort(units * units * board.layout.side()) {
            return Ok(());
        }
        for other in self.sets[cell.index()] - DigitSet::only(digit) {
            self.remove(board, cell, other, at)?;
        }
        for k in 0..units {
            let (unit, bit) = self.bits[cell.index()][k];
            while let rivals @ 1.. = self.places[unit.index()][digit.index()] & !bit {
                self.remove(board, board.cells(unit)[rivals.trailing_zeros() as usize], digit, at)?;
            }
        }
        Ok(())
    }

    /// Takes a candidate away, and queues what that forces.
    #[inline(always)]
    fn remove(
        &mut self,
        board: Candidates,
        cell: CellId,
        digit: Digit,
        by: usize,
    ) -> Result<(), Shortage> {
        self.toggle(cell, digit);
        self.losses.push((cell, digit));
        self.lost_to[cell.index()][digit.index()] = by as u32;
        let mut queue = |place: (CellId, Digit), reason| {
            if !self.queued[place.0.index()].contains(place.1) {
                self.queued[place.0.index()] |= DigitSet::only(place.1);
                self.placements.push(Forced { place, reason: Some(reason) });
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
    fn needed_for(&self, board: Candidates, contradiction: Shortage) -> Refutation {
        let causes = |shortage: Shortage, before: usize| {
            let (cell, others, digits) = match shortage {
                Shortage::Cell(cell) => (Some(cell), &[][..], board.layout.digits()),
                Shortage::Unit(unit, digit) => (None, board.cells(unit), DigitSet::only(digit)),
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
                let needs = forced.reason.into_iter().flat_map(|reason| causes(reason, at));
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
