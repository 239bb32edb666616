//! One square's candidates, laid out for the vector kernel.
//!
//! A square has a vector for each cell of a box. With boxes of 3×3, vector `3i + j` holds the cell
//! in row `i`, column `j` of *every* box, a box to a lane, as a set of digits:
//!
//! ```text
//! the grid                 vector 0      vector 1          vector 8
//! 0 1 2│0 1 2│0 1 2        a b c ·       a b c ·           a b c ·
//! 3 a 5│3 b 5│3 c 5        d e f ·       d e f ·     …     d e f ·
//! 6 7 8│6 7 8│6 7 8        g h i ·       g h i ·           g h i ·
//! ─────┼─────┼─────        · · · ·       · · · ·           · · · ·
//!   d  │  e  │  f
//! ```
//!
//! So whatever happens within a box is plain logic between vectors, for all boxes at once, and only
//! rows and columns need lanes to move. The obvious layout, a vector per box, needs a shuffle for
//! every step and a hard-to-predict branch for every box. Boxes of 4×4 fill every lane and bit.

use super::vector::{Lanes, lanes};
use crate::layout::{BoxSize, CellId, Digit};
use crate::table::Table;

/// A box's size as a type, so that each size gets the kernel with its loops unrolled.
pub(super) trait Size {
    const ROWS: usize;
    const COLUMNS: usize;
    /// The digits, and a square's vectors.
    const SIDE: usize = Self::ROWS * Self::COLUMNS;
    /// A band has as many boxes as a box has rows, and a stack as many as a box has columns.
    const STACKS: usize = Self::ROWS;
    const BANDS: usize = Self::COLUMNS;
    /// Every digit in the lanes of all boxes; and in those of the boxes on each diagonal.
    const FULL: Lanes = full_where(Self::ROWS, Self::COLUMNS, None);
    const FALLING: Lanes = full_where(Self::ROWS, Self::COLUMNS, Some(true));
    const RISING: Lanes = full_where(Self::ROWS, Self::COLUMNS, Some(false));
}

pub(super) struct Boxes<const ROWS: usize, const COLUMNS: usize>;

impl<const ROWS: usize, const COLUMNS: usize> Size for Boxes<ROWS, COLUMNS> {
    const ROWS: usize = ROWS;
    const COLUMNS: usize = COLUMNS;
}

const fn full_where(stacks: usize, bands: usize, is_falling: Option<bool>) -> Lanes {
    lanes!(|lane| {
        let (band, stack) = (lane / 4, lane % 4);
        let is_wanted = match is_falling {
            None => true,
            Some(true) => band == stack,
            Some(false) => band + stack + 1 == stacks,
        };
        let digits = ((1_u32 << (stacks * bands)) - 1) as u16;
        if band < bands && stack < stacks && is_wanted { digits } else { 0 }
    })
}

/// Runs the body for each cell of a box, with its vector, row and column. The body is written out
/// once for each: the compiler would not unroll a loop of sixteen, and keep its sums in memory.
macro_rules! for_each_cell {
    ($size:ty, |$k:ident, $i:ident, $j:ident| $body:block) => {
        for_each_cell!(@ $size, $k, $i, $j, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    (@ $size:ty, $k:ident, $i:ident, $j:ident, $body:block, $($vector:literal)*) => {{
        $(if const { <$size>::SIDE > $vector } {
            let $k: usize = $vector;
            let ($i, $j) = ($k / <$size>::COLUMNS, $k % <$size>::COLUMNS);
            $body
        })*
    }};
}
pub(super) use for_each_cell;

/// Room for the vectors of any square. The compiler drops those that a size does not use.
pub(super) type Cells<V> = [V; Digit::MOST];

/// Which of a square's units the kernel covers.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Swept {
    Nothing,
    /// Rows, columns and boxes.
    Plain,
    WithDiagonals,
}

/// A cell's place in the board's vectors. A shared cell has one in each of its squares.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Slot {
    pub(super) square: u16,
    /// Counted through the lanes of all squares' vectors.
    pub(super) index: u32,
}

impl Slot {
    #[inline(always)]
    pub(super) fn new(square: usize, vector: usize, lane: usize, side: usize) -> Self {
        Self { square: square as u16, index: ((square * side + vector) * 16 + lane) as u32 }
    }

    /// A square's slots, row by row.
    pub(super) fn all(square: usize, size: BoxSize) -> impl Iterator<Item = Self> {
        let lines = |length: usize, count: usize| {
            (0..count).flat_map(move |n| (0..length).map(move |k| (n, k)))
        };
        lines(size.rows, size.columns).flat_map(move |(band, i)| {
            lines(size.columns, size.rows).map(move |(stack, j)| {
                Self::new(square, i * size.columns + j, 4 * band + stack, size.side())
            })
        })
    }

    /// A slot for each cell, from all that they have by `slots`. They are in one square where they
    /// can be, so that a dead end is blamed on few guesses.
    pub(super) fn together(cells: &[CellId], slots: &Table<Self>) -> impl Iterator<Item = Self> {
        let on =
            |square, cell: &CellId| slots[cell.index()].iter().find(|slot| slot.square == square);
        let has_all = |first: &&Self| cells.iter().all(|cell| on(first.square, cell).is_some());
        let square = slots[cells[0].index()].iter().find(has_all).map(|first| first.square);
        cells.iter().map(move |cell| {
            *square.and_then(|square| on(square, cell)).unwrap_or(&slots[cell.index()][0])
        })
    }

    /// Adds it to a set of its square's cells, which has in each box's lane a bit for each vector.
    pub(super) fn mark(self, set: &mut Lanes, side: usize) {
        set.0[self.lane()] |= 1 << (self.vector() - usize::from(self.square) * side);
    }

    #[inline(always)]
    pub(super) fn vector(self) -> usize {
        self.index as usize / 16
    }

    #[inline(always)]
    pub(super) fn lane(self) -> usize {
        self.index as usize % 16
    }
}
