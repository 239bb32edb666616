//! The kernel: propagates within one 9×9 grid, all 81 cells at a time, without a branch per cell.
//!
//! It reasons about *triads*, the three cells where a box meets a row or a column. For each triad
//! it works out the digits that it must hold, and from those the digits that it may still hold.
//! That gives naked and hidden singles, pointing, claiming, and triples within a triad.

use super::sheet::{Cells, FALLING_BOXES, FULL, RISING_BOXES};
use super::vector::Vector;

/// Narrows `cells` until nothing more follows. Returns the lanes that changed, or `None` on a
/// contradiction, which leaves `cells` as they were.
#[inline(always)]
pub(super) fn sweep<V: Vector, const WITH_DIAGONALS: bool>(cells: &mut Cells) -> Option<u16> {
    let full = V::load(&FULL);
    let mut now = [full; 9];
    for k in 0..9 {
        now[k] = V::load(&cells[k]);
    }
    let mut ever_removed = V::splat(0);
    loop {
        let mut settled = now;
        for k in 0..9 {
            settled[k] = now[k].if_at_most::<1>(now[k]);
        }
        let rows = Triads::new::<true>(by_rows(&now), by_rows(&settled));
        let columns = Triads::new::<false>(by_columns(&now), by_columns(&settled));

        let (mut left, mut homeless) = ([full; 9], rows.homeless.or(columns.homeless));
        if WITH_DIAGONALS {
            homeless = homeless.or(diagonal::<V, true>(&now, &settled, &mut left));
            homeless = homeless.or(diagonal::<V, false>(&now, &settled, &mut left));
        }

        let (mut removed, mut least) = (V::splat(0), full);
        for (k, cell) in now.iter_mut().enumerate() {
            // A digit that both of a cell's triads must hold can only be where they cross.
            let forced = rows.must[k / 3].and(columns.must[k % 3]);
            let allowed =
                forced.or(full.if_zero(forced)).and(rows.may[k / 3]).and(columns.may[k % 3]);
            let allowed = if WITH_DIAGONALS { allowed.and(left[k]) } else { allowed };
            removed = removed.or(cell.without(allowed));
            *cell = cell.and(allowed);
            least = least.min(*cell);
        }
        if !full.if_zero(least).or(homeless).is_zero() {
            return None;
        } else if removed.is_zero() {
            break;
        }
        ever_removed = ever_removed.or(removed);
    }
    for k in 0..9 {
        cells[k] = now[k].lanes();
    }
    Some(ever_removed.nonzero_lanes())
}

/// The three triads of every box that lie in one direction.
struct Triads<V> {
    must: [V; 3],
    may: [V; 3],
    /// Digits that a triad must hold and cannot.
    homeless: V,
}

impl<V: Vector> Triads<V> {
    /// From the digits that each triad's cells can have, and those that they are settled on.
    #[inline(always)]
    fn new<const IN_ROWS: bool>(can: [V; 3], settled: [V; 3]) -> Self {
        let full = V::load(&FULL);
        let (mut must, mut may, mut homeless) = (can, can, V::splat(0));
        for i in 0..3 {
            let avoidable = rest_of_line::<V, IN_ROWS>(can[i]).and(rest_of_box(&can, i));
            let all_three = can[i].if_at_most::<3>(can[i]);
            must[i] = full.without(avoidable).or(settled[i]).or(all_three);
            homeless = homeless.or(must[i].without(can[i]));
        }
        for i in 0..3 {
            let taken = rest_of_line::<V, IN_ROWS>(must[i]).or(rest_of_box(&must, i));
            let has_room = full.if_at_most::<2>(must[i]);
            may[i] = must[i].or(has_room).without(taken);
        }
        Self { must, may, homeless }
    }
}

/// The same reasoning along a diagonal, whose triads run through three boxes from corner to corner.
/// Narrows `left`, and returns the digits that a triad must hold and cannot.
#[inline(always)]
fn diagonal<V: Vector, const FALLING: bool>(
    now: &[V; 9],
    settled: &[V; 9],
    left: &mut [V; 9],
) -> V {
    let (boxes, triad) =
        if FALLING { (&FALLING_BOXES, [0, 4, 8]) } else { (&RISING_BOXES, [2, 4, 6]) };
    let (mut can, mut holds, mut in_box) = (V::splat(0), V::splat(0), V::splat(0));
    for k in 0..9 {
        if triad.contains(&k) {
            (can, holds) = (can.or(now[k]), holds.or(settled[k]));
        } else {
            in_box = in_box.or(now[k]);
        }
    }
    let (boxes, avoidable) = (V::load(boxes), rest_of_diagonal::<V, FALLING>(can).and(in_box));
    let must = boxes.without(avoidable).or(holds.or(can.if_at_most::<3>(can)).and(boxes));
    let has_room = boxes.if_at_most::<2>(must);
    let barred = boxes.without(must.or(has_room)).or(rest_of_diagonal::<V, FALLING>(must));
    for (k, left) in left.iter_mut().enumerate() {
        *left = left.without(if triad.contains(&k) { barred } else { must });
    }
    must.without(can)
}

#[inline(always)]
fn rest_of_diagonal<V: Vector, const FALLING: bool>(triads: V) -> V {
    let (next, last) = (triads.down::<1>(), triads.down::<2>());
    if FALLING {
        next.across::<1>().or(last.across::<2>())
    } else {
        next.across::<2>().or(last.across::<1>())
    }
}

#[inline(always)]
fn rest_of_line<V: Vector, const IN_ROWS: bool>(triads: V) -> V {
    if IN_ROWS {
        triads.across::<1>().or(triads.across::<2>())
    } else {
        triads.down::<1>().or(triads.down::<2>())
    }
}

#[inline(always)]
fn rest_of_box<V: Vector>(triads: &[V; 3], i: usize) -> V {
    triads[(i + 1) % 3].or(triads[(i + 2) % 3])
}

#[inline(always)]
fn by_rows<V: Vector>(c: &[V; 9]) -> [V; 3] {
    [c[0].or(c[1]).or(c[2]), c[3].or(c[4]).or(c[5]), c[6].or(c[7]).or(c[8])]
}

#[inline(always)]
fn by_columns<V: Vector>(c: &[V; 9]) -> [V; 3] {
    [c[0].or(c[3]).or(c[6]), c[1].or(c[4]).or(c[7]), c[2].or(c[5]).or(c[8])]
}
