//! A second statement of the rules, on a SAT solver. It shares no code with the library: the two
//! meet only in the text of layout files and puzzles.

use batsat::{BasicSolver, Lit, SolverInterface, Var, lbool};
use std::collections::BTreeSet;

/// A row and a column, from 1.
pub(crate) type Place = (usize, usize);
/// By cell in reading order; 0 is a blank.
pub(crate) type Digits = Vec<u8>;

#[derive(Clone, Copy, Default)]
pub(crate) struct Grid {
    pub(crate) corner: Place,
    pub(crate) diagonals: bool,
    pub(crate) windows: bool,
    pub(crate) without_boxes: bool,
}

#[derive(Clone)]
pub(crate) struct Board {
    pub(crate) side: usize,
    pub(crate) grids: Vec<Grid>,
    pub(crate) cells: Vec<Place>,
    pub(crate) units: BTreeSet<Vec<usize>>,
    /// The layout file.
    pub(crate) file: String,
}

impl Board {
    pub(crate) fn new((rows, columns): Place, grids: Vec<Grid>) -> Self {
        let side = rows * columns;
        let cells: BTreeSet<_> = grids.iter().flat_map(|g| block(g.corner, side, side)).collect();
        let (cells, file) = (Vec::from_iter(cells), format!("box {rows}x{columns}\n"));
        let mut board = Self { side, grids: grids.clone(), cells, units: BTreeSet::new(), file };
        for (number, grid) in grids.into_iter().enumerate() {
            let (top, left) = grid.corner;
            board.file += &format!("grid g{number} at r{top}c{left}");
            for k in 0..side {
                board.constrain(block((top + k, left), 1, side));
                board.constrain(block((top, left + k), side, 1));
            }
            if grid.diagonals {
                board.file += " with diagonals";
                board.constrain((0..side).map(|k| (top + k, left + k)));
                board.constrain((0..side).map(|k| (top + k, left + side - 1 - k)));
            }
            if grid.windows {
                board.file += if grid.diagonals { ", windows" } else { " with windows" };
            }
            if grid.without_boxes {
                board.file += " without boxes";
            }
            board.file += "\n";
            for (down, right) in block((0, 0), side, side) {
                let is_box = !grid.without_boxes && down % rows == 0 && right % columns == 0;
                let starts_window = |at, size| at % (size + 1) == 1 && at + size < side;
                let is_window = starts_window(down, rows) && starts_window(right, columns);
                if is_box || grid.windows && is_window {
                    board.constrain(block((top + down, left + right), rows, columns));
                }
            }
        }
        board
    }

    pub(crate) fn constrain(&mut self, places: impl Iterator<Item = Place>) {
        let unit: BTreeSet<_> = places.map(|place| self.index(place)).collect();
        self.units.insert(Vec::from_iter(unit));
    }

    pub(crate) fn index(&self, place: Place) -> usize {
        self.cells.binary_search(&place).unwrap()
    }

    /// The plain form.
    pub(crate) fn lines(&self, digits: &[u8]) -> String {
        let symbol = |place| char::from(b".123456789"[usize::from(digits[self.index(place)])]);
        let line = |grid: &Grid| block(grid.corner, self.side, self.side).map(symbol).chain(['\n']);
        self.grids.iter().flat_map(line).collect()
    }

    /// Up to `limit` solutions.
    pub(crate) fn solutions(&self, clues: &[u8], limit: usize) -> Vec<Digits> {
        let (mut sat, mut found) = (self.encode(clues), Vec::<Digits>::new());
        while found.len() < limit && sat.solve_limited(&[]) == lbool::TRUE {
            let holds = |cell, digit| sat.value_lit(self.literal(cell, digit)) == lbool::TRUE;
            let digit_of = |cell| self.digits().find(|&digit| holds(cell, digit)).unwrap();
            let solution: Digits = (0..clues.len()).map(digit_of).collect();
            let blanks = (0..clues.len()).filter(|&cell| clues[cell] == 0);
            sat.add_clause_reuse(&mut blanks.map(|c| !self.literal(c, solution[c])).collect());
            found.push(solution);
        }
        found
    }

    /// Clues come first, so that the solver drops the clauses that they settle.
    fn encode(&self, clues: &[u8]) -> BasicSolver {
        let mut sat = BasicSolver::default();
        (0..clues.len() * self.side).for_each(|_| _ = sat.new_var_default());
        let mut exactly_one = |mut literals: Vec<Lit>| {
            let mut pair = Vec::new();
            for (k, &a) in literals.iter().enumerate() {
                for &b in &literals[..k] {
                    pair.splice(.., [!a, !b]);
                    sat.add_clause_reuse(&mut pair);
                }
            }
            sat.add_clause_reuse(&mut literals);
        };
        for (cell, &digit) in clues.iter().enumerate().filter(|&(_, &digit)| digit != 0) {
            exactly_one(vec![self.literal(cell, digit)]);
        }
        for cell in 0..clues.len() {
            exactly_one(self.digits().map(|digit| self.literal(cell, digit)).collect());
        }
        for unit in &self.units {
            for digit in self.digits() {
                exactly_one(unit.iter().map(|&cell| self.literal(cell, digit)).collect());
            }
        }
        sat
    }

    fn digits(&self) -> std::ops::RangeInclusive<u8> {
        1..=self.side as u8
    }

    fn literal(&self, cell: usize, digit: u8) -> Lit {
        Lit::new(Var::unsafe_from_idx((cell * self.side) as u32 + u32::from(digit) - 1), true)
    }
}

/// The places of a rectangle, in reading order.
pub(crate) fn block(
    (top, left): Place,
    rows: usize,
    columns: usize,
) -> impl Iterator<Item = Place> {
    (0..rows * columns).map(move |k| (top + k / columns, left + k % columns))
}
