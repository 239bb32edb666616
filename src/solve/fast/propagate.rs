//! Propagation over the whole board: sweeps a sheet, tells its neighbours, tends the loose units.

use super::plan::{Link, Plan};
use super::sheet::Swept;
use super::state::{DeadEnd, State};
use super::sweep::sweep;
use super::vector::Vector;

/// Works off the agenda. Afterwards all copies of a shared cell agree.
#[inline(always)]
pub(super) fn propagate<V: Vector>(plan: &Plan, state: &mut State) -> Result<(), DeadEnd> {
    loop {
        while let Some(index) = state.changed_sheets.take() {
            let sheet = &mut state.sheets[index];
            let narrowed = match plan.swept[index] {
                Swept::Plain => sweep::<V, false>(&mut sheet.cells),
                Swept::WithDiagonals => sweep::<V, true>(&mut sheet.cells),
                Swept::Nothing => Some(0),
            };
            let narrowed = narrowed.ok_or(DeadEnd { sheet: index, causes: sheet.causes })?;
            let changed = narrowed | std::mem::take(&mut sheet.unshared);
            for &link in &plan.links[index] {
                match &plan.overlays[usize::from(link.overlay)] {
                    overlay if overlay.source_lanes & changed == 0 => {}
                    overlay if overlay.is_aligned => share::<V, true>(plan, state, index, link),
                    _ => share::<V, false>(plan, state, index, link),
                }
            }
            for &(unit, lanes) in &plan.loose_units_on[index] {
                if lanes & changed != 0 {
                    state.changed_units.add(unit as usize);
                }
            }
        }
        let mut is_still = true;
        while let Some(unit) = state.changed_units.take() {
            is_still = false;
            plan.loose_units[unit].propagate(state)?;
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
        to.unshared |= news.nonzero_lanes() & plan.loose_lanes[target];
        for (&vector, lost) in overlay.target_vector.iter().zip(lost) {
            let cells = &mut to.cells[usize::from(vector)];
            *cells = V::load(cells).without(lost).lanes();
        }
    }
}
