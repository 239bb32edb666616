//! The units that no sweep covers, a cell at a time: windows, `unit` lines, and all units of
//! a grid without boxes of 3×3.

use super::sheet::{Slot, Spot};
use super::state::{DeadEnd, Guesses, State};
use crate::layout::{CellId, DigitSet, Layout, Unit, UnitId};
use std::collections::BTreeMap;

/// A loose unit's cells.
pub(super) struct LooseUnit {
    pub(super) slots: Vec<Slot>,
    crossings: Vec<Crossing>,
}

/// Another unit that has two cells or more in common with a loose one.
struct Crossing {
    /// The common cells, as a bit mask of the loose unit's slots.
    common: u16,
    /// The other unit's other cells.
    rest: Vec<Slot>,
}

/// More would cost more than they find, on a layout of many extra units.
const MOST_CROSSINGS: usize = 8;

impl LooseUnit {
    /// A grid's own unit lies on that grid's sheet; a `unit` line's on the homes of its cells.
    pub(super) fn new(layout: &Layout, unit: &Unit, homes: &[Slot]) -> Self {
        let slot = |cell: &CellId| {
            let on_grid = |grid: usize| {
                let place = layout.grids()[grid].cells.binary_search(cell).ok()?;
                Some(Slot {
                    sheet: grid as u16,
                    spot: Spot::at(place / layout.side(), place % layout.side()),
                })
            };
            unit.grid.and_then(on_grid).unwrap_or(homes[cell.index()])
        };
        let crossings =
            if unit.kind.is_plain() { Vec::new() } else { crossings(layout, unit, slot) };
        Self { slots: unit.cells.iter().map(slot).collect(), crossings }
    }

    /// One round of singles, then of pointing and claiming between the unit and those it crosses.
    #[inline(always)]
    pub(super) fn propagate(&self, state: &mut State) -> Result<(), DeadEnd> {
        let mut cells = [DigitSet::EMPTY; 9];
        for (cell, &slot) in cells.iter_mut().zip(&self.slots) {
            *cell = state.candidates(slot);
        }
        let single = |cell: DigitSet| if cell.has_several() { DigitSet::EMPTY } else { cell };
        let (once, twice) = DigitSet::once_and_twice(cells.into_iter());
        let (settled, settled_twice) = DigitSet::once_and_twice(cells.into_iter().map(single));
        let open = cells.into_iter().fold(DigitSet::EMPTY, |all, cell| all | (cell - single(cell)));
        let mut causes = causes_of(&self.slots, state);
        if once.size() < self.slots.len() || !settled_twice.is_empty() {
            return Err(self.dead_end(causes));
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
                self.cross(crossing, state, &mut left, &mut causes)?;
            }
        }
        if left != cells {
            for (&slot, left) in self.slots.iter().zip(left) {
                self.keep(state, slot, left, causes)?;
            }
        }
        Ok(())
    }

    /// Beyond their common cells the two units hold the same digits, so each can drop what the
    /// other lacks.
    #[inline(always)]
    fn cross(
        &self,
        crossing: &Crossing,
        state: &mut State,
        cells: &mut [DigitSet; 9],
        causes: &mut Guesses,
    ) -> Result<(), DeadEnd> {
        let outside = |k: usize| DigitSet((crossing.common >> k & 1).wrapping_sub(1));
        let ours = (0..9).fold(DigitSet::EMPTY, |all, k| all | cells[k] & outside(k));
        let theirs =
            crossing.rest.iter().fold(DigitSet::EMPTY, |all, &slot| all | state.candidates(slot));
        if ours != theirs {
            *causes = causes.with(causes_of(&crossing.rest, state));
            for (k, cell) in cells.iter_mut().enumerate() {
                *cell = *cell - (outside(k) - theirs);
            }
            for &slot in &crossing.rest {
                self.keep(state, slot, ours, *causes)?;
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
            DigitSet::EMPTY => return Err(self.dead_end(causes)),
            left if left != before => state.narrow(slot, left, causes),
            _ => {}
        }
        Ok(())
    }

    fn dead_end(&self, causes: Guesses) -> DeadEnd {
        DeadEnd { sheet: self.slots[0].sheet.into(), causes }
    }
}

fn crossings(layout: &Layout, unit: &Unit, slot: impl Fn(&CellId) -> Slot) -> Vec<Crossing> {
    let mut common = BTreeMap::<UnitId, u16>::new();
    for (k, &cell) in unit.cells.iter().enumerate() {
        for &other in layout.units_of(cell).iter().take(4 * MOST_CROSSINGS) {
            *common.entry(other).or_default() |= 1 << k;
        }
    }
    let mut crossings: Vec<Crossing> = Vec::new();
    for (other, common) in common.into_iter().filter(|(_, common)| common.count_ones() > 1) {
        let other = layout.unit(other);
        let rest: Vec<_> =
            other.cells.iter().filter(|c| !unit.cells.contains(c)).map(&slot).collect();
        // A box comes before the row or column that has the same cells, and the sweep joins those.
        let is_known =
            other.kind.is_plain() && crossings.iter().any(|known| known.common == common);
        if !rest.is_empty() && !is_known && crossings.len() < MOST_CROSSINGS {
            crossings.push(Crossing { common, rest });
        }
    }
    crossings
}

#[inline(always)]
fn causes_of(slots: &[Slot], state: &State) -> Guesses {
    let sheets = slots.iter().map(|slot| &state.sheets[usize::from(slot.sheet)]);
    sheets.fold(Guesses::default(), |causes, sheet| causes.with(sheet.causes))
}
