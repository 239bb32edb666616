//! The kernel: propagates within one square, all its cells at a time, without a branch per cell.
//!
//! It reasons about *segments*, where a box meets a row or a column. For each segment it works out
//! the digits that it must hold, and from those the digits that it may still hold. That gives naked
//! and hidden singles, pointing, claiming, and hidden subsets that fill a segment. Every
//! contradiction soon empties a cell, so no other is looked for.

use super::sheet::{Cells, Size};
use super::vector::{Lanes, Vector};

/// Narrows `cells` until nothing more follows, and returns the lanes that changed. A contradiction
/// leaves `cells` as they were, and gives the lanes where it showed.
#[inline(always)]
pub(super) fn sweep<V: Vector, S: Size, const WITH_DIAGONALS: bool>(
    cells: &mut [Lanes],
) -> Result<u16, u16> {
    let (full, zero, any) = (V::load(&S::FULL), V::splat(0), V::splat(u16::MAX));
    let mut now: Cells<V> = [zero; _];
    for k in 0..S::SIDE {
        now[k] = V::load(&cells[k]);
    }
    let mut ever_removed = zero;
    loop {
        let mut settled = now;
        let (mut can, mut holds) = ([[zero; 4]; 2], [[zero; 4]; 2]);
        for k in 0..S::SIDE {
            let (i, j) = (k / S::COLUMNS, k % S::COLUMNS);
            settled[k] = now[k].if_at_most(1, now[k]);
            (can[0][i], can[1][j]) = (can[0][i].or(now[k]), can[1][j].or(now[k]));
            (holds[0][i], holds[1][j]) = (holds[0][i].or(settled[k]), holds[1][j].or(settled[k]));
        }
        let rows = Segments::new::<S, true>(can[0], holds[0]);
        let columns = Segments::new::<S, false>(can[1], holds[1]);

        let mut barred = [zero; _];
        if WITH_DIAGONALS {
            diagonal::<V, S, true>(&now, &settled, &mut barred);
            diagonal::<V, S, false>(&now, &settled, &mut barred);
        }

        let (mut removed, mut least) = (zero, full);
        for k in 0..S::SIDE {
            let (i, j) = (k / S::COLUMNS, k % S::COLUMNS);
            // A digit that both of a cell's segments must hold can only be where they cross.
            let forced = rows.must[i].and(columns.must[j]);
            let allowed = forced.or(any.if_zero(forced)).and(rows.may[i]).and(columns.may[j]);
            let allowed = if WITH_DIAGONALS { allowed.without(barred[k]) } else { allowed };
            removed = removed.or(now[k].without(allowed));
            now[k] = now[k].and(allowed);
            least = least.min(now[k]);
        }
        let broken = full.if_zero(least);
        if !broken.is_zero() {
            return Err(broken.nonzero_lanes());
        } else if removed.is_zero() {
            break;
        }
        ever_removed = ever_removed.or(removed);
    }
    for k in 0..S::SIDE {
        cells[k] = now[k].lanes();
    }
    Ok(ever_removed.nonzero_lanes())
}

/// The segments of every box that lie in one direction.
struct Segments<V> {
    must: [V; 4],
    may: [V; 4],
}

impl<V: Vector> Segments<V> {
    /// From the digits that each segment's cells can have, and those that they are settled on.
    #[inline(always)]
    fn new<S: Size, const IN_ROWS: bool>(can: [V; 4], settled: [V; 4]) -> Self {
        let (count, length) = if IN_ROWS { (S::ROWS, S::COLUMNS) } else { (S::COLUMNS, S::ROWS) };
        let full = V::load(&S::FULL);
        let (mut must, mut may) = (can, can);
        for i in 0..count {
            let avoidable = rest_of_line::<V, S, IN_ROWS>(can[i]).and(rest_of_box(&can, i, count));
            must[i] = full.without(avoidable).or(settled[i]);
        }
        for i in 0..count {
            let taken = rest_of_line::<V, S, IN_ROWS>(must[i]).or(rest_of_box(&must, i, count));
            let has_room = V::splat(u16::MAX).if_at_most(length - 1, must[i]);
            may[i] = must[i].or(has_room).without(taken);
        }
        Self { must, may }
    }
}

/// The same reasoning along a diagonal, whose segments cross square boxes from corner to corner.
/// Subsets are left out: here they cost more than they save. Adds to each cell's `barred` digits.
#[inline(always)]
fn diagonal<V: Vector, S: Size, const FALLING: bool>(
    now: &Cells<V>,
    settled: &Cells<V>,
    barred: &mut Cells<V>,
) {
    let is_on = |k: usize| {
        if FALLING { k / S::ROWS == k % S::ROWS } else { k / S::ROWS + k % S::ROWS + 1 == S::ROWS }
    };
    let (mut can, mut holds, mut in_box) = (V::splat(0), V::splat(0), V::splat(0));
    for k in 0..S::SIDE {
        if is_on(k) {
            (can, holds) = (can.or(now[k]), holds.or(settled[k]));
        } else {
            in_box = in_box.or(now[k]);
        }
    }
    let boxes = V::load(if FALLING { &S::FALLING } else { &S::RISING });
    let avoidable = rest_of_diagonal::<V, S, FALLING>(can).and(in_box);
    let must = boxes.without(avoidable).or(holds.and(boxes));
    let taken = rest_of_diagonal::<V, S, FALLING>(must);
    for (k, barred) in barred.iter_mut().enumerate().take(S::SIDE) {
        *barred = barred.or(if is_on(k) { taken } else { must });
    }
}

#[inline(always)]
fn rest_of_diagonal<V: Vector, S: Size, const FALLING: bool>(segments: V) -> V {
    let mut rest = V::splat(0);
    for steps in 1..S::ROWS {
        let sideways = if FALLING { steps } else { S::ROWS - steps };
        rest = rest.or(segments.down(steps, S::BANDS).across(sideways, S::STACKS));
    }
    rest
}

#[inline(always)]
fn rest_of_line<V: Vector, S: Size, const IN_ROWS: bool>(segments: V) -> V {
    let mut rest = V::splat(0);
    for steps in 1..if IN_ROWS { S::STACKS } else { S::BANDS } {
        rest = rest.or(if IN_ROWS {
            segments.across(steps, S::STACKS)
        } else {
            segments.down(steps, S::BANDS)
        });
    }
    rest
}

#[inline(always)]
fn rest_of_box<V: Vector>(segments: &[V; 4], i: usize, count: usize) -> V {
    let mut rest = V::splat(0);
    for steps in 1..count {
        rest = rest.or(segments[(i + steps) % count]);
    }
    rest
}
