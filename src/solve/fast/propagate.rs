//! Propagation over the whole board: sweeps a sheet, tells its neighbours, tends the loose units.

use super::plan::{Link, Plan};
use super::sheet::Slot;
use super::state::{Guesses, State};
use super::sweep::sweep;
use super::vector::Vector;
use crate::layout::DigitSet;

/// A contradiction: where it showed, and the guesses that may be to blame.
pub(super) struct DeadEnd {
    pub(super) sheet: usize,
    pub(super) causes: Guesses,
}

/// Works off the agenda. Afterwards all copies of a shared cell agree.
#[inline(always)]
pub(super) fn propagate<V: Vector>(plan: &Plan, state: &mut State) -> Result<(), DeadEnd> {
    loop {
        while let Some(index) = state.changed_sheets.take() {
            let sheet = &mut state.sheets[index];
            let mut changed = std::mem::take(&mut sheet.unshared);
            if plan.is_swept[index] {
                let Some(lanes) = sweep::<V>(&mut sheet.cells) else {
                    return Err(DeadEnd { sheet: index, causes: sheet.causes });
                };
                changed |= lanes;
            }
            for &link in &plan.links[index] {
                match &plan.overlays[usize::from(link.overlay)] {
                    overlay if overlay.source_lanes & changed == 0 => {}
                    overlay if overlay.is_aligned => share::<V, true>(plan, state, index, link),
                    _ => share::<V, false>(plan, state, index, link),
                }
            }
            for &unit in &plan.loose_units_on[index] {
                state.changed_units.add(unit as usize);
            }
        }
        let mut is_still = true;
        while let Some(unit) = state.changed_units.take() {
            is_still = false;
            find_singles(state, &plan.loose_units[unit])?;
        }
        if is_still {
            return Ok(());
        }
    }
}

/// Removes from the target's shared cells what the source's have lost.
#[inline(always)]
fn share<V: Vector, const ALIGNED: bool>(
    plan: &Plan,
    state: &mut State,
    source: usize,
    link: Link,
) {
    let (overlay, target) = (&plan.overlays[usize::from(link.overlay)], usize::from(link.target));
    let (from, to) = (&state.sheets[source], &state.sheets[target]);
    let (mut lost, mut news) = ([V::splat(0); 9], V::splat(0));
    for (k, lost) in lost.iter_mut().enumerate() {
        let (from_lane, vector) = if ALIGNED {
            (&overlay.from_lane[0], k)
        } else {
            (&overlay.from_lane[k], overlay.target_vector[k].into())
        };
        *lost = V::load(&plan.blank[k]).without(V::load(&from.cells[k])).permute(from_lane);
        news = news.or(lost.and(V::load(&to.cells[vector])));
    }
    if !news.is_zero() {
        let to = state.touch(target, from.causes);
        for (&vector, lost) in overlay.target_vector.iter().zip(lost) {
            let cells = &mut to.cells[usize::from(vector)];
            *cells = V::load(cells).without(lost).lanes();
        }
    }
}

/// One round of naked and hidden singles in a unit, a cell at a time.
fn find_singles(state: &mut State, unit: &[Slot]) -> Result<(), DeadEnd> {
    let mut cells = [DigitSet::EMPTY; 9];
    let [mut once, mut twice, mut settled, mut open] = [DigitSet::EMPTY; 4];
    let mut settled_cells = 0;
    for (cell, &slot) in cells.iter_mut().zip(unit) {
        *cell = state.candidates(slot);
        twice |= once & *cell;
        once |= *cell;
        let is_open = cell.has_several();
        open |= if is_open { *cell } else { DigitSet::EMPTY };
        settled |= if is_open { DigitSet::EMPTY } else { *cell };
        settled_cells += usize::from(!is_open);
    }
    let is_broken = once.size() < unit.len() || settled.size() < settled_cells;
    let hidden = open - twice;
    if !is_broken && (open & settled | hidden).is_empty() {
        return Ok(());
    }
    let causes = unit.iter().map(|slot| state.sheets[usize::from(slot.sheet)].causes);
    let causes = causes.fold(Guesses::default(), Guesses::with);
    let dead_end = DeadEnd { sheet: unit[0].sheet.into(), causes };
    if is_broken {
        return Err(dead_end);
    }
    for (&cell, &slot) in cells.iter().zip(unit).filter(|(cell, _)| cell.has_several()) {
        let left = if (cell & hidden).is_empty() { cell - settled } else { cell & hidden };
        if left.is_empty() || (cell & hidden).has_several() {
            return Err(dead_end);
        } else if left != cell {
            state.narrow(slot, left, causes);
        }
    }
    Ok(())
}
