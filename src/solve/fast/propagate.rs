//! Propagation over the whole board: sweeps a square, tells its neighbours, tends the loose rules
//! and the cages.

use super::cages::{CageRules, CagesTurn};
use super::cell_by_cell;
use super::lines::Lines;
use super::packing::{Cells, Size, Swept};
use super::plan::{Overlay, Plan};
use super::state::{DeadEnd, PackedBoard, Rank};
use super::sweep::{Narrowed, sweep};
use super::vector::{Kernel, Vector};
use std::marker::PhantomData;

/// Draws every consequence of the changes so far. Afterwards all copies of a shared cell agree.
#[inline(always)]
pub(super) fn settle<V: Vector, S: Size>(
    plan: &Plan,
    state: &mut PackedBoard,
    cages: &mut CageRules,
) -> Result<(), DeadEnd> {
    loop {
        let swept = V::call(Propagate(plan, state, PhantomData::<S>));
        if cages.is_empty() || !V::call(CagesTurn { plan, state, cages, swept })? {
            return swept;
        }
    }
}

/// `settle`, for a caller that is no kernel.
pub(super) struct Settle<'a, S>(
    pub(super) &'a Plan,
    pub(super) &'a mut PackedBoard,
    pub(super) &'a mut CageRules,
    pub(super) PhantomData<S>,
);

impl<S: Size> Kernel for Settle<'_, S> {
    type Output = Result<(), DeadEnd>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        settle::<V, S>(self.0, self.1, self.2)
    }
}

/// Works off the agenda of squares and loose rules.
struct Propagate<'a, S>(&'a Plan, &'a mut PackedBoard, PhantomData<S>);

impl<S: Size> Kernel for Propagate<'_, S> {
    type Output = Result<(), DeadEnd>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        propagate::<V, S>(self.0, self.1)
    }
}

#[inline(always)]
fn propagate<V: Vector, S: Size>(plan: &Plan, state: &mut PackedBoard) -> Result<(), DeadEnd> {
    let lines = Lines::new::<S>();
    loop {
        while let Some(index) = state.changed_squares.take() {
            let cells = state.vectors_mut(index, S::SIDE);
            let narrowed = match plan.swept[index] {
                Swept::WithDiagonals if S::ROWS == S::COLUMNS => sweep::<V, S, true>(cells, lines),
                Swept::Plain | Swept::WithDiagonals => sweep::<V, S, false>(cells, lines),
                Swept::Nothing => Some(Narrowed { lanes: 0, is_solved: false }),
            };
            let Some(narrowed) = narrowed else {
                return Err(DeadEnd { square: index, causes: state.causes(index) });
            };
            let square = &mut state.squares[index];
            let changed = narrowed.lanes | std::mem::take(&mut square.unshared);
            square.rank = narrowed.is_solved.then_some(Rank::SOLVED);
            for link in &plan.links[index] {
                match &plan.overlays[link.overlay as usize] {
                    overlay if overlay.source_lanes & changed == 0 => {}
                    // It has told this square its digits, so there is nothing that it could lose.
                    _ if state.squares[usize::from(link.target)].is_solved() => {}
                    overlay => share::<V, S>(plan, state, index, link.target.into(), overlay),
                }
            }
            for &(rule, lanes) in &plan.loose_on[index] {
                if lanes & changed != 0 {
                    state.changed_rules.add(rule as usize);
                }
            }
        }
        let mut is_still = true;
        while let Some(rule) = state.changed_rules.take() {
            is_still = false;
            cell_by_cell::propagate(&plan.loose[rule], state, S::SIDE)?;
        }
        if is_still {
            return Ok(());
        }
    }
}

/// Removes from the target's shared cells what the source's have lost.
#[inline(always)]
fn share<V: Vector, S: Size>(
    plan: &Plan,
    state: &mut PackedBoard,
    source: usize,
    target: usize,
    overlay: &Overlay,
) {
    let (from, to) = (state.vectors(source, S::SIDE), state.vectors(target, S::SIDE));
    let (mut lost, mut news): (Cells<V>, _) = ([V::splat(0); _], V::splat(0));
    if overlay.is_aligned {
        let step = &overlay.moves[0];
        for k in 0..S::SIDE {
            lost[k] = V::load(&step.fed).without(V::load(&from[k]).follow(&step.route));
        }
    } else {
        let mut by_target: Cells<V> = lost;
        for step in &overlay.moves {
            let (kept, at) = (
                V::load(&from[usize::from(step.source)]).follow(&step.route),
                usize::from(step.target % 16),
            );
            by_target[at] = by_target[at].or(V::load(&step.fed).without(kept));
        }
        lost[..S::SIDE].copy_from_slice(&by_target[..S::SIDE]);
    }
    for k in 0..S::SIDE {
        news = news.or(lost[k].and(V::load(&to[k])));
    }
    if !news.is_zero() {
        state.touch(target, state.causes(source), S::SIDE).unshared |=
            news.nonzero_lanes() & plan.watched_lanes[target];
        let to = state.vectors_mut(target, S::SIDE);
        for k in 0..S::SIDE {
            to[k] = V::load(&to[k]).without(lost[k]).lanes();
        }
    }
}
