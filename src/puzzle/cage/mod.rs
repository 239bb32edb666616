//! Killer cages: sets of cells whose digits all differ and add up to a sum.
//!
//! `combinations` lists the sets of digits that make a sum, and `area` the sets of units on which
//! the rule of 45 is tried.

mod area;
mod combinations;

pub(crate) use area::{Area, Areas};
pub(crate) use combinations::{combinations, sum_range};

use super::Puzzle;
use crate::layout::{Cell, CellId, Digit, Layout};
use std::{fmt, sync::Arc};

/// Cells whose digits all differ, and add up to a sum if it has one. It prints as a line of the
/// plain form: `cage 3 r1c1 r1c2`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cage {
    sum: Option<u8>,
    size: u8,
    cells: [Cell; Digit::MOST],
    ids: [CellId; Digit::MOST],
}

/// Why a cage cannot be added to a puzzle.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CageError {
    /// It has no cells.
    #[error("a cage needs at least one cell")]
    Empty,
    /// No grid covers the cell.
    #[error("{0} is off the board")]
    OffBoard(Cell),
    /// The cage names the cell twice.
    #[error("{0} is named twice in one cage")]
    Repeated(Cell),
    /// Another cage has the cell.
    #[error("{0} is in two cages")]
    Taken(Cell),
    /// It has more cells than the layout has digits.
    #[error("a cage has at most {most} cells, since its digits all differ")]
    #[non_exhaustive]
    TooLarge {
        /// The number of digits.
        most: usize,
    },
    /// So many different digits cannot add up to the sum.
    #[error("a cage of {} adds up to between {least} and {most}, not {sum}", crate::text::counted(.cells, "cell"))]
    #[non_exhaustive]
    OutOfReach {
        /// The sum that was asked for.
        sum: u32,
        /// The number of cells.
        cells: usize,
        /// The lowest sum of so many cells.
        least: u32,
        /// The highest.
        most: u32,
    },
}

impl Cage {
    fn new(
        layout: &Layout,
        sum: Option<u32>,
        cells: impl IntoIterator<Item = Cell>,
    ) -> Result<Self, CageError> {
        let (mut ids, mut size) = ([CellId::default(); Digit::MOST], 0);
        for cell in cells {
            let id = layout.id_of(cell).ok_or(CageError::OffBoard(cell))?;
            if ids[..size].contains(&id) {
                return Err(CageError::Repeated(cell));
            } else if size == layout.side() {
                return Err(CageError::TooLarge { most: size });
            }
            ids[size] = id;
            size += 1;
        }
        let (least, most) = sum_range(layout.side(), size).into_inner();
        match sum {
            _ if size == 0 => return Err(CageError::Empty),
            Some(sum) if sum < least || sum > most => {
                return Err(CageError::OutOfReach { sum, cells: size, least, most });
            }
            _ => ids[..size].sort_unstable(),
        }
        let mut cells = [Cell::new(0, 0); Digit::MOST];
        cells.iter_mut().zip(&ids[..size]).for_each(|(cell, &id)| *cell = layout.cell(id));
        Ok(Self { sum: sum.map(|sum| sum as u8), size: size as u8, cells, ids })
    }

    /// What its digits add up to, if the puzzle says.
    pub fn sum(&self) -> Option<u32> {
        self.sum.map(u32::from)
    }

    /// Its cells in reading order. There is at least one, and the sum is printed in the first.
    pub fn cells(&self) -> &[Cell] {
        &self.cells[..usize::from(self.size)]
    }

    pub(crate) fn without_sum(self) -> Self {
        Self { sum: None, ..self }
    }

    pub(crate) fn ids(&self) -> &[CellId] {
        &self.ids[..usize::from(self.size)]
    }
}

impl fmt::Display for Cage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.sum {
            Some(sum) => write!(f, "cage {sum}")?,
            None => f.write_str("cage ?")?,
        }
        self.cells().iter().try_for_each(|cell| write!(f, " {cell}"))
    }
}

impl fmt::Debug for Cage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The cages of a puzzle that has at least one. Copies of the puzzle share them.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Cages {
    /// In the reading order of their first cells.
    list: Vec<Cage>,
    /// By cell, the first cell of its cage.
    heads: Vec<Option<CellId>>,
}

impl Puzzle {
    /// The cages, in the reading order of their first cells.
    pub fn cages(&self) -> &[Cage] {
        self.cages.as_ref().map_or(&[], |cages| &cages.list)
    }

    /// Adds a cage. Its cells need not touch, and they may lie in several grids.
    ///
    /// ```
    /// use msudoku::{Cell, Layout, Puzzle};
    ///
    /// let mut puzzle = Puzzle::empty(&Layout::builtin("classic")?);
    /// puzzle.add_cage(Some(3), [Cell::new(1, 1), Cell::new(1, 2)])?;
    /// assert_eq!(puzzle.cages()[0].to_string(), "cage 3 r1c1 r1c2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a cell is off the board or in another cage, or if no digits can make the sum. The puzzle
    /// then stays as it was.
    pub fn add_cage(
        &mut self,
        sum: Option<u32>,
        cells: impl IntoIterator<Item = Cell>,
    ) -> Result<(), CageError> {
        let cage = Cage::new(&self.layout, sum, cells)?;
        if let Some(&cell) = cage.ids().iter().find(|&&cell| self.head_of(cell).is_some()) {
            return Err(CageError::Taken(self.layout.cell(cell)));
        }
        self.insert_cage(cage);
        Ok(())
    }

    fn insert_cage(&mut self, cage: Cage) {
        let cells = self.digits.len();
        let none = || Cages { list: Vec::with_capacity(cells / 2), heads: vec![None; cells] };
        let Cages { list, heads } = Arc::make_mut(self.cages.get_or_insert_with(|| none().into()));
        cage.ids().iter().for_each(|cell| heads[cell.index()] = Some(cage.ids[0]));
        let later = list.iter().rev().take_while(|other| other.ids[0] > cage.ids[0]).count();
        list.insert(list.len() - later, cage);
    }

    /// Takes away the cage that has this cell, if there is one.
    pub fn remove_cage(&mut self, cell: Cell) -> Option<Cage> {
        let number = self.cage_number(self.layout.id_of(cell)?)?;
        let Cages { list, heads } = Arc::make_mut(self.cages.as_mut()?);
        let cage = list.remove(number);
        cage.ids().iter().for_each(|cell| heads[cell.index()] = None);
        self.cages.take_if(|cages| cages.list.is_empty());
        Some(cage)
    }

    pub(crate) fn has_cages(&self) -> bool {
        self.cages.is_some()
    }

    /// Where in [`cages`](Self::cages) the cell's cage is.
    pub(crate) fn cage_number(&self, cell: CellId) -> Option<usize> {
        let head = self.head_of(cell)?;
        Some(self.cages().partition_point(|cage| cage.ids[0] < head))
    }

    fn head_of(&self, cell: CellId) -> Option<CellId> {
        self.cages.as_ref()?.heads[cell.index()]
    }

    /// The same with each cage as `change` leaves it, which may take away the sum or the whole cage.
    pub(crate) fn with_cages_changed(&self, change: impl Fn(Cage) -> Option<Cage>) -> Self {
        let mut changed = Self { cages: None, ..self.clone() };
        self.cages().iter().copied().filter_map(change).for_each(|cage| changed.insert_cage(cage));
        changed
    }

    /// The same layout and cages with other digits.
    pub(crate) fn with_digits(&self, digits: Vec<Option<Digit>>) -> Self {
        Self { cages: self.cages.clone(), ..Self::from_digits(&self.layout, digits) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(columns: impl IntoIterator<Item = u16>) -> Vec<Cell> {
        columns.into_iter().map(|column| Cell::new(1, column)).collect()
    }

    fn classic() -> Puzzle {
        Puzzle::empty(&Layout::builtin("classic").unwrap())
    }

    #[test]
    fn the_order_of_cages_and_of_their_cells_makes_no_difference() {
        let (mut one, mut other) = (classic(), classic());
        one.add_cage(Some(3), row([1, 2])).unwrap();
        one.add_cage(None, row([3, 9])).unwrap();
        other.add_cage(None, row([9, 3])).unwrap();
        other.add_cage(Some(3), row([2, 1])).unwrap();
        assert_eq!(one, other);
        assert!(other.to_string().starts_with("cage 3 r1c1 r1c2\ncage ? r1c3 r1c9\n...."));
    }

    #[test]
    fn a_copy_keeps_its_cages_when_the_original_loses_them() {
        let mut puzzle = classic();
        puzzle.add_cage(Some(17), row([4, 5])).unwrap();
        let (copy, mut reused) = (puzzle.clone(), classic());
        reused.clone_from(&puzzle);
        assert_eq!(puzzle.remove_cage(Cell::new(1, 5)), Some(copy.cages()[0]));
        assert_eq!((puzzle, reused), (classic(), copy));
    }

    #[test]
    fn a_cage_that_cannot_be_made_says_why_and_changes_nothing() {
        let mut puzzle = classic();
        puzzle.add_cage(Some(9), row([8, 9])).unwrap();
        let before = puzzle.clone();
        let ten = [row(1..8), vec![Cell::new(2, 1), Cell::new(2, 2), Cell::new(2, 3)]].concat();
        for (sum, cells, why) in [
            (Some(2), row([1, 2]), "a cage of 2 cells adds up to between 3 and 17, not 2"),
            (Some(265), row([1]), "a cage of 1 cell adds up to between 1 and 9, not 265"),
            (Some(9), row([1, 10]), "r1c10 is off the board"),
            (Some(9), row([1, 1]), "r1c1 is named twice in one cage"),
            (Some(9), row([7, 8]), "r1c8 is in two cages"),
            (Some(9), row([]), "a cage needs at least one cell"),
            (None, ten, "a cage has at most 9 cells, since its digits all differ"),
        ] {
            assert_eq!(puzzle.add_cage(sum, cells).unwrap_err().to_string(), why);
            assert_eq!(puzzle, before);
        }
    }
}
