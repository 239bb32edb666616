//! The kernel: propagates within one square, all its cells at a time, without a branch per cell.
//!
//! It reasons about *segments*, where a box meets a row or a column. For each segment it works out
//! the digits that it must hold, and from those the digits that it may still hold. That gives naked
//! and hidden singles, pointing, claiming, and hidden subsets that fill a segment. Every
//! contradiction soon empties a cell, so no other is looked for.
//!
//! Take the top row of a grid, which has three segments:
//!
//! ```text
//!           left box         middle box        right box
//! cells     4   27  279  │   15  159  3    │   168  68  568
//! can       2 4 7 9          1 3 5 9           1 5 6 8
//! must      2 4 7            3                 6 8
//! ```
//!
//! The left segment must hold 4, on which a cell is settled, and 2 and 7, which no other segment of
//! the row can have. That fills its three cells, so it may hold nothing else, and its 9 goes. In the
//! next round only the middle segment can have 9, so it must. Each of these steps is one operation
//! on a vector, which does it for the same segment of every box.
//!
//! # A worked example
//!
//! This 4×4 grid has two clues. Its boxes are `a` to `d`, and each has a lane. Each of the four
//! cells of a box has a vector, which starts with all digits (`1234`) where there is no clue.
//!
//! ```text
//! the grid     its boxes    vector             lane a   b      c      d
//! 1 . │ . .       │         0 (top left)       1        1234   1234   1234
//! . . │ . .     a │ b       1 (top right)      1234     1234   1234   1
//! ────┼────    ───┼───      2 (bottom left)    1234     1234   1234   1234
//! . . │ . 1     c │ d       3 (bottom right)   1234     1234   1234   1234
//! . . │ . .       │
//! ```
//!
//! A box has four segments: top, bottom, left and right. [`Census::must`] finds what each must
//! hold, which so far is only the clues. [`may`] then takes each such digit from the other segment
//! of its box, which is another vector. It also takes it from the next box along its line, which is
//! another lane of the same vector and costs a shuffle.
//!
//! ```text
//!          must  a   b   c   d        may  a      b      c      d
//! top            1   ·   ·   1             1234   234    234    1234
//! bottom         ·   ·   ·   ·             234    1234   1234   234
//! left           1   ·   ·   ·             1234   1234   234    234
//! right          ·   ·   ·   1             234    234    1234   1234
//! ```
//!
//! A cell keeps what both of its segments may hold, so vector 2 is `bottom & left`:
//!
//! ```text
//! vector   a     b      c      d
//! 0        1     234    234    234
//! 1        234   234    234    1
//! 2        234   1234   234    234
//! 3        234   234    1234   234
//! ```
//!
//! The second round finds that neither the top nor the right of box `b` can have a 1. So its bottom
//! and its left both must, and the cell where they cross is *forced*: lane `b` of vector 2 becomes
//! `1`. That is a hidden single. The same instructions find the one in lane `c` of vector 3. After
//! that, no segment must hold more than before, and the sweep ends.

use super::lines::{Lines, rest_of_diagonal, rest_of_stack};
use super::packing::{Cells, Size, for_each_cell};
use super::vector::{Lanes, Vector};

/// A vector for each row of a box, or for each column.
type Segments<V> = [V; 4];

pub(super) struct Narrowed {
    /// The lanes that changed.
    pub(super) lanes: u16,
    /// Whether every cell is settled.
    pub(super) is_solved: bool,
}

/// Narrows `cells` until nothing more follows. A contradiction leaves `cells` as they were, and
/// gives None.
#[inline(always)]
pub(super) fn sweep<V: Vector, S: Size, const WITH_DIAGONALS: bool>(
    cells: &mut [Lanes],
    lines: Lines<V>,
) -> Option<Narrowed> {
    let (full, zero, any) = (V::load(&S::FULL), V::splat(0), V::splat(u16::MAX));
    let mut now: Cells<V> = [zero; _];
    let mut census = Census::new();
    for_each_cell!(S, |k, i, j| {
        now[k] = V::load(&cells[k]);
        census.add::<S, WITH_DIAGONALS>(i, j, now[k]);
    });
    let mut must = census.must::<S, WITH_DIAGONALS>(lines);
    loop {
        let rows = may::<V, S, true>(must.rows, lines);
        let columns = may::<V, S, false>(must.columns, lines);
        let taken = [
            rest_of_diagonal::<V, S, true>(must.diagonals[0]).and(V::load(&S::FALLING)),
            rest_of_diagonal::<V, S, false>(must.diagonals[1]).and(V::load(&S::RISING)),
        ];
        let mut emptied = zero;
        census = Census::new();
        for_each_cell!(S, |k, i, j| {
            // A digit that both of a cell's segments must hold can only be where they cross.
            let forced = must.rows[i].and(must.columns[j]);
            now[k] = now[k].and(rows[i]).and(columns[j]).and(forced.or(any.if_zero(forced)));
            if WITH_DIAGONALS {
                let falling = if i == j { taken[0] } else { must.diagonals[0] };
                let rising = if i + j + 1 == S::ROWS { taken[1] } else { must.diagonals[1] };
                now[k] = now[k].without(falling.or(rising));
            }
            emptied = emptied.or(top_bit_if_empty::<V, S>(now[k]));
            census.add::<S, WITH_DIAGONALS>(i, j, now[k]);
        });
        if !emptied.shift_right(15).and(full).is_zero() {
            return None;
        }
        let before = std::mem::replace(&mut must, census.must::<S, WITH_DIAGONALS>(lines));
        if must.exceeds::<S>(&before) {
            continue;
        }
        // On smaller grids these are too rare to pay for the looking.
        if S::SIDE > 9 {
            census.add_naked_subsets::<S>(&mut must);
        }
        if S::SIDE <= 9 || !must.exceeds::<S>(&before) {
            break;
        }
    }
    let (mut removed, mut open) = (zero, zero);
    for_each_cell!(S, |k, _i, _j| {
        removed = removed.or(V::load(&cells[k]).without(now[k]));
        cells[k] = now[k].lanes();
    });
    for i in 0..S::ROWS {
        open = open.or(census.can.rows[i].without(census.settled.rows[i]));
    }
    Some(Narrowed { lanes: removed.nonzero_lanes(), is_solved: open.is_zero() })
}

/// The census subtracts 1 from each cell too, so where the top bit is no digit this costs nothing.
#[inline(always)]
fn top_bit_if_empty<V: Vector, S: Size>(cell: V) -> V {
    if S::SIDE < 16 { cell.minus(V::splat(1)) } else { cell.equals(V::splat(0)) }
}

/// A set of digits for every segment of every box.
#[derive(Clone, Copy)]
struct BySegment<V> {
    rows: Segments<V>,
    columns: Segments<V>,
    /// The falling and the rising one, which cross square boxes from corner to corner.
    diagonals: [V; 2],
}

impl<V: Vector> BySegment<V> {
    #[inline(always)]
    fn empty() -> Self {
        Self { rows: [V::splat(0); _], columns: [V::splat(0); _], diagonals: [V::splat(0); _] }
    }

    /// Adds digits to the segments of the cell in row `i`, column `j` of each box.
    #[inline(always)]
    fn add<S: Size, const WITH_DIAGONALS: bool>(&mut self, i: usize, j: usize, digits: V) {
        self.rows[i] = self.rows[i].or(digits);
        self.columns[j] = self.columns[j].or(digits);
        if WITH_DIAGONALS && i == j {
            self.diagonals[0] = self.diagonals[0].or(digits);
        }
        if WITH_DIAGONALS && i + j + 1 == S::ROWS {
            self.diagonals[1] = self.diagonals[1].or(digits);
        }
    }

    /// Whether some segment has a digit that it lacks in `other`.
    #[inline(always)]
    fn exceeds<S: Size>(&self, other: &Self) -> bool {
        let mut more = V::splat(0);
        for i in 0..S::ROWS {
            more = more.or(self.rows[i].without(other.rows[i]));
        }
        for j in 0..S::COLUMNS {
            more = more.or(self.columns[j].without(other.columns[j]));
        }
        for d in 0..2 {
            more = more.or(self.diagonals[d].without(other.diagonals[d]));
        }
        !more.is_zero()
    }
}

/// What the cells of each segment can have, and what they are settled on.
struct Census<V> {
    can: BySegment<V>,
    settled: BySegment<V>,
    /// What the cells off each diagonal can have.
    off_diagonal: [V; 2],
}

impl<V: Vector> Census<V> {
    #[inline(always)]
    fn new() -> Self {
        Self {
            can: BySegment::empty(),
            settled: BySegment::empty(),
            off_diagonal: [V::splat(0); _],
        }
    }

    #[inline(always)]
    fn add<S: Size, const WITH_DIAGONALS: bool>(&mut self, i: usize, j: usize, cell: V) {
        self.can.add::<S, WITH_DIAGONALS>(i, j, cell);
        self.settled.add::<S, WITH_DIAGONALS>(i, j, cell.if_at_most(1, cell));
        if i != j {
            self.off_diagonal[0] = self.off_diagonal[0].or(cell);
        }
        if i + j + 1 != S::ROWS {
            self.off_diagonal[1] = self.off_diagonal[1].or(cell);
        }
    }

    /// A segment must hold what it is settled on, and what the rest of its line or box cannot.
    #[inline(always)]
    fn must<S: Size, const WITH_DIAGONALS: bool>(&self, lines: Lines<V>) -> BySegment<V> {
        let (full, can, mut must) = (V::load(&S::FULL), &self.can, self.settled);
        for i in 0..S::ROWS {
            let in_line = lines.rest_of_band::<S>(can.rows[i]);
            let avoidable = in_line.and(rest_of_box(&can.rows, i, S::ROWS));
            must.rows[i] = must.rows[i].or(full.without(avoidable));
        }
        for j in 0..S::COLUMNS {
            let in_line = rest_of_stack::<V, S>(can.columns[j]);
            let avoidable = in_line.and(rest_of_box(&can.columns, j, S::COLUMNS));
            must.columns[j] = must.columns[j].or(full.without(avoidable));
        }
        if WITH_DIAGONALS {
            let in_line = [
                rest_of_diagonal::<V, S, true>(can.diagonals[0]),
                rest_of_diagonal::<V, S, false>(can.diagonals[1]),
            ];
            for (d, boxes) in [S::FALLING, S::RISING].iter().enumerate() {
                let avoidable = in_line[d].and(self.off_diagonal[d]);
                must.diagonals[d] = V::load(boxes).without(avoidable.without(must.diagonals[d]));
            }
        }
        must
    }

    /// A segment that can have no more digits than it has cells must hold them all.
    #[inline(always)]
    fn add_naked_subsets<S: Size>(&self, must: &mut BySegment<V>) {
        let (rows, columns) = (&self.can.rows, &self.can.columns);
        for (must, &can) in must.rows.iter_mut().zip(rows).take(S::ROWS) {
            *must = must.or(can.if_at_most(S::COLUMNS, can));
        }
        for (must, &can) in must.columns.iter_mut().zip(columns).take(S::COLUMNS) {
            *must = must.or(can.if_at_most(S::ROWS, can));
        }
    }
}

/// A segment may hold what no other in its line or box must, for as long as it has room.
#[inline(always)]
fn may<V: Vector, S: Size, const IN_ROWS: bool>(must: Segments<V>, lines: Lines<V>) -> Segments<V> {
    let (count, length) = if IN_ROWS { (S::ROWS, S::COLUMNS) } else { (S::COLUMNS, S::ROWS) };
    let mut may = must;
    for i in 0..count {
        let in_line =
            if IN_ROWS { lines.rest_of_band::<S>(must[i]) } else { rest_of_stack::<V, S>(must[i]) };
        let has_room = V::splat(u16::MAX).if_at_most(length - 1, must[i]);
        may[i] = must[i].or(has_room).without(in_line.or(rest_of_box(&must, i, count)));
    }
    may
}

#[inline(always)]
fn rest_of_box<V: Vector>(segments: &Segments<V>, i: usize, count: usize) -> V {
    match count {
        2 => segments[i ^ 1],
        3 => segments[(i + 1) % 3].or(segments[(i + 2) % 3]),
        _ => segments[i ^ 1].or(segments[!i & 2].or(segments[!i & 2 | 1])),
    }
}

#[cfg(test)]
mod tests {
    use super::super::packing::Boxes;
    use super::super::vector::{BackEnd, Kernel};
    use super::*;

    struct SmallSweep([Lanes; 4]);

    impl Kernel for SmallSweep {
        type Output = Option<[[u16; 16]; 4]>;

        #[inline(always)]
        fn run<V: Vector>(mut self) -> Self::Output {
            sweep::<V, Boxes<2, 2>, false>(&mut self.0, Lines::new::<Boxes<2, 2>>())?;
            Some(self.0.map(|vector| vector.0))
        }
    }

    /// The digits in lanes `a` to `d`.
    fn vector(boxes: [&str; 4]) -> [u16; 16] {
        let mut lanes = [0; 16];
        for (lane, digits) in [0, 1, 4, 5].into_iter().zip(boxes) {
            lanes[lane] = digits.bytes().map(|digit| 1 << (digit - b'1')).sum();
        }
        lanes
    }

    #[test]
    fn the_worked_example_ends_as_it_says() {
        let all = "1234";
        let start = [["1", all, all, all], [all, all, all, "1"], [all; 4], [all; 4]].map(vector);
        let end = [
            ["1", "234", "234", "234"],
            ["234", "234", "234", "1"],
            ["234", "1", "234", "234"],
            ["234", "234", "1", "234"],
        ];
        for back_end in BackEnd::all() {
            assert_eq!(back_end.run(SmallSweep(start.map(Lanes))), Some(end.map(vector)));
        }
    }
}
