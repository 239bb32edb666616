//! The units that no sweep covers, a cell at a time: windows, `unit` lines, and all units of
//! a grid without boxes of 3×3.

use super::sheet::{Slot, Spot, Swept};
use super::state::{DeadEnd, Guesses, State};
use crate::layout::{CellId, DigitSet, Layout, Unit};
use std::collections::BTreeMap;

/// A loose unit's cells.
pub(super) struct LooseUnit {
    pub(super) slots: Vec<Slot>,
    /// Where it runs through a swept box with two cells or more.
    crossings: Vec<Crossing>,
}

/// The cells that a unit and a box have in common, as bit masks.
struct Crossing {
    sheet: u16,
    lane: u8,
    /// Among the unit's slots.
    in_unit: u16,
    /// Among the box's vectors.
    in_box: u16,
}

impl LooseUnit {
    /// A grid's own unit lies on that grid's sheet; a `unit` line's on the homes of its cells.
    pub(super) fn new(layout: &Layout, unit: &Unit, homes: &[Slot], swept: &[Swept]) -> Self {
        let slot = |cell: &CellId| match unit.grid {
            Some(grid) => {
                let place = layout.grids()[grid].cells.partition_point(|other| other < cell);
                Slot {
                    sheet: grid as u16,
                    spot: Spot::at(place / layout.side(), place % layout.side()),
                }
            }
            None => homes[cell.index()],
        };
        let slots: Vec<Slot> = unit.cells.iter().map(slot).collect();
        let mut boxes = BTreeMap::<_, (u16, u16)>::new();
        for (k, &Slot { sheet, spot }) in slots.iter().enumerate() {
            let (in_unit, in_box) = boxes.entry((sheet, spot.lane)).or_default();
            *in_unit |= 1 << k;
            *in_box |= 1 << spot.vector;
        }
        boxes.retain(|&(sheet, _), (in_unit, _)| {
            swept[usize::from(sheet)] != Swept::Nothing && in_unit.count_ones() > 1
        });
        let crossing =
            |((sheet, lane), (in_unit, in_box))| Crossing { sheet, lane, in_unit, in_box };
        Self { slots, crossings: boxes.into_iter().map(crossing).collect() }
    }

    /// One round of singles, then of pointing and claiming between the unit and its boxes.
    #[inline(always)]
    pub(super) fn propagate(&self, state: &mut State) -> Result<(), DeadEnd> {
        let mut cells = [DigitSet::EMPTY; 9];
        for (cell, &slot) in cells.iter_mut().zip(&self.slots) {
            *cell = state.candidates(slot);
        }
        let [mut once, mut twice, mut settled, mut settled_twice, mut open] = [DigitSet::EMPTY; 5];
        for cell in cells {
            let single = if cell.has_several() { DigitSet::EMPTY } else { cell };
            twice |= once & cell;
            once |= cell;
            settled_twice |= settled & single;
            settled |= single;
            open |= cell - single;
        }
        if once.size() < self.slots.len() || !settled_twice.is_empty() {
            return Err(self.dead_end(state));
        }
        let hidden = open - twice;
        let mut left = cells;
        if !(open & settled | hidden).is_empty() {
            for cell in &mut left {
                let own = *cell & hidden;
                *cell = match () {
                    _ if !cell.has_several() => *cell,
                    _ if own.is_empty() => *cell - settled,
                    _ if own.has_several() => DigitSet::EMPTY,
                    _ => own,
                };
            }
        } else if !open.is_empty() {
            for crossing in &self.crossings {
                self.cross(crossing, state, &mut left)?;
            }
        }
        if left != cells {
            let causes = self.causes(state);
            for (&slot, left) in self.slots.iter().zip(left) {
                self.keep(state, slot, left, causes)?;
            }
        }
        Ok(())
    }

    /// The rest of the unit and the rest of the box hold the same digits, so each can drop what
    /// the other lacks.
    #[inline(always)]
    fn cross(
        &self,
        crossing: &Crossing,
        state: &mut State,
        cells: &mut [DigitSet; 9],
    ) -> Result<(), DeadEnd> {
        let slot = |k: usize| Slot {
            sheet: crossing.sheet,
            spot: Spot { vector: k as u8, lane: crossing.lane },
        };
        let outside = |mask: u16, k: usize| DigitSet((mask >> k & 1).wrapping_sub(1));
        let (mut rest_of_unit, mut rest_of_box) = (DigitSet::EMPTY, DigitSet::EMPTY);
        for (k, &cell) in cells.iter().enumerate() {
            rest_of_unit |= cell & outside(crossing.in_unit, k);
            rest_of_box |= state.candidates(slot(k)) & outside(crossing.in_box, k);
        }
        if rest_of_unit != rest_of_box {
            let causes = self.causes(state);
            for (k, cell) in cells.iter_mut().enumerate() {
                *cell = *cell - (outside(crossing.in_unit, k) - rest_of_box);
                if crossing.in_box >> k & 1 == 0 {
                    self.keep(state, slot(k), rest_of_unit, causes)?;
                }
            }
        }
        Ok(())
    }

    /// Narrows a cell to `digits`.
    #[inline(always)]
    fn keep(
        &self,
        state: &mut State,
        slot: Slot,
        digits: DigitSet,
        causes: Guesses,
    ) -> Result<(), DeadEnd> {
        let before = state.candidates(slot);
        match before & digits {
            DigitSet::EMPTY => return Err(self.dead_end(state)),
            left if left != before => state.narrow(slot, left, causes),
            _ => {}
        }
        Ok(())
    }

    fn causes(&self, state: &State) -> Guesses {
        let sheets = self.slots.iter().map(|slot| &state.sheets[usize::from(slot.sheet)]);
        sheets.fold(Guesses::default(), |causes, sheet| causes.with(sheet.causes))
    }

    fn dead_end(&self, state: &State) -> DeadEnd {
        DeadEnd { sheet: self.slots[0].sheet.into(), causes: self.causes(state) }
    }
}
