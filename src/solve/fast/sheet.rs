//! One grid's candidates, laid out for the vector kernel.
//!
//! A sheet is nine vectors. Vector `3i + j` holds the cell in row `i`, column `j` of *every* box,
//! a box to a lane, as a set of digits:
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
//! So whatever happens within a box is plain logic between vectors, for all nine boxes at once,
//! and only rows and columns need lanes to move. The obvious layout, a vector per box, needs a
//! shuffle for every step and a hard-to-predict branch for every box.

use super::vector::{Lanes, Vector};
use crate::layout::DigitSet;

const ALL: u16 = 0x1FF;
/// All nine digits in the lanes of the nine boxes; and in those of the boxes on each diagonal.
pub(super) const FULL: Lanes =
    Lanes([ALL, ALL, ALL, 0, ALL, ALL, ALL, 0, ALL, ALL, ALL, 0, 0, 0, 0, 0]);
pub(super) const FALLING_BOXES: Lanes =
    Lanes([ALL, 0, 0, 0, 0, ALL, 0, 0, 0, 0, ALL, 0, 0, 0, 0, 0]);
pub(super) const RISING_BOXES: Lanes =
    Lanes([0, 0, ALL, 0, 0, ALL, 0, 0, ALL, 0, 0, 0, 0, 0, 0, 0]);

/// Which of a sheet's units the kernel covers.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Swept {
    Nothing,
    /// Rows, columns and boxes of 3×3.
    Plain,
    WithDiagonals,
}

pub(super) type Cells = [Lanes; 9];

/// Sets a row from the first lanes of `line`, within what `blank` allows. One shuffle sorts its
/// cells by vector; a cell at a time, this would cost half as much as solving an easy puzzle.
#[inline(always)]
pub(super) fn set_row<V: Vector>(cells: &mut Cells, row: usize, line: &Lanes, blank: &Cells) {
    const BY_VECTOR: Lanes = Lanes([0, 3, 6, 0, 1, 4, 7, 0, 2, 5, 8, 0, 0, 0, 0, 0]);
    let sorted = V::load(line).permute(&BY_VECTOR).lanes();
    for j in 0..3 {
        let (vector, band) = (row % 3 * 3 + j, row / 3 * 4);
        for k in 0..4 {
            cells[vector].0[band + k] = sorted.0[4 * j + k] & blank[vector].0[band + k];
        }
    }
}

/// A cell's place in a sheet. A grid smaller than 9×9 takes the top-left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Spot {
    pub(super) vector: u8,
    pub(super) lane: u8,
}

impl Spot {
    #[inline(always)]
    pub(super) const fn at(row: usize, column: usize) -> Self {
        Self { vector: (row % 3 * 3 + column % 3) as u8, lane: (row / 3 * 4 + column / 3) as u8 }
    }

    /// A grid's spots in reading order.
    pub(super) fn all(side: usize) -> impl Iterator<Item = Self> {
        (0..side * side).map(move |k| Self::at(k / side, k % side))
    }

    pub(super) fn row_and_column(self) -> (usize, usize) {
        let (vector, lane) = (usize::from(self.vector), usize::from(self.lane));
        (lane / 4 * 3 + vector / 3, lane % 4 * 3 + vector % 3)
    }

    #[inline(always)]
    pub(super) fn get(self, cells: &Cells) -> DigitSet {
        DigitSet(cells[usize::from(self.vector)].0[usize::from(self.lane % 16)])
    }

    #[inline(always)]
    pub(super) fn set(self, cells: &mut Cells, digits: DigitSet) {
        *self.lane_in(cells) = digits.0;
    }

    #[inline(always)]
    pub(super) fn lane_in(self, cells: &mut Cells) -> &mut u16 {
        &mut cells[usize::from(self.vector)].0[usize::from(self.lane % 16)]
    }
}

/// A cell's place on the board's sheets. A shared cell has one in each of its grids.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slot {
    pub(super) sheet: u16,
    pub(super) spot: Spot,
}
