//! A second statement of the rules, on a SAT solver. It shares no code with the library: the two
//! meet only in the text of layout files and puzzles.

use batsat::{BasicSolver, Lit, SolverInterface, lbool};
use std::collections::{BTreeMap, BTreeSet};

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

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cage {
    pub(crate) cells: Vec<usize>,
    pub(crate) sum: Option<usize>,
}

#[derive(Clone)]
pub(crate) struct Board {
    pub(crate) side: usize,
    pub(crate) grids: Vec<Grid>,
    pub(crate) cells: Vec<Place>,
    pub(crate) units: BTreeSet<Vec<usize>>,
    /// They belong to the puzzle, and so to `lines`.
    pub(crate) cages: Vec<Cage>,
    /// The layout file.
    pub(crate) file: String,
}

impl Board {
    pub(crate) fn new((rows, columns): Place, grids: Vec<Grid>) -> Self {
        let side = rows * columns;
        let cells: BTreeSet<_> = grids.iter().flat_map(|g| block(g.corner, side, side)).collect();
        let (cells, file) = (Vec::from_iter(cells), format!("box {rows}x{columns}\n"));
        let (units, cages) = Default::default();
        let mut board = Self { side, grids: grids.clone(), cells, units, cages, file };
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
        let symbol =
            |place| char::from(b".123456789ABCDEFG"[usize::from(digits[self.index(place)])]);
        let line = |grid: &Grid| block(grid.corner, self.side, self.side).map(symbol).chain(['\n']);
        let cage_line = |Cage { cells, sum }: &Cage| {
            let names = cells.iter().map(|&k| format!(" r{}c{}", self.cells[k].0, self.cells[k].1));
            let sum = sum.map_or("?".into(), |sum| sum.to_string());
            format!("cage {sum}{}\n", names.collect::<String>())
        };
        let cages: String = self.cages.iter().map(cage_line).collect();
        cages + &self.grids.iter().flat_map(line).collect::<String>()
    }

    /// Up to `limit` solutions.
    pub(crate) fn solutions(&self, clues: &[u8], limit: usize) -> Vec<Digits> {
        self.encode(clues).solutions(limit)
    }

    /// A variable for each candidate that the clues leave, and no other.
    pub(crate) fn encode(&self, clues: &[u8]) -> Formula {
        let mut taken = vec![0_u32; clues.len()];
        let mut sat = BasicSolver::default();
        let held =
            |unit: &[usize]| unit.iter().fold(0_u32, |held, &cell| held | 1 << clues[cell]) & !1;
        for unit in &self.units {
            unit.iter().for_each(|&cell| taken[cell] |= held(unit));
            if held(unit).count_ones() as usize
                != unit.iter().filter(|&&cell| clues[cell] != 0).count()
            {
                sat.add_clause_reuse(&mut Vec::new());
            }
        }
        let mut literal = |cell: usize, digit: usize| {
            (clues[cell] == 0 && taken[cell] >> digit & 1 == 0)
                .then(|| Lit::new(sat.new_var_default(), true))
        };
        let literals: Vec<Vec<_>> = (0..clues.len())
            .map(|cell| (1..=self.side).map(|digit| literal(cell, digit)).collect())
            .collect();
        let mut pair = Vec::new();
        let mut exactly_one = |mut literals: Vec<Lit>| {
            for (k, &a) in literals.iter().enumerate() {
                for &b in &literals[..k] {
                    pair.splice(.., [!a, !b]);
                    sat.add_clause_reuse(&mut pair);
                }
            }
            sat.add_clause_reuse(&mut literals);
        };
        for cell in (0..clues.len()).filter(|&cell| clues[cell] == 0) {
            exactly_one(literals[cell].iter().flatten().copied().collect());
        }
        for unit in &self.units {
            for digit in (1..=self.side).filter(|digit| held(unit) >> digit & 1 == 0) {
                exactly_one(unit.iter().filter_map(|&cell| literals[cell][digit - 1]).collect());
            }
        }
        let mut formula = Formula { sat, literals, clues: clues.to_vec() };
        self.cages.iter().for_each(|cage| formula.add_cage(cage));
        formula
    }
}

pub(crate) struct Formula {
    sat: BasicSolver,
    /// By cell and digit.
    literals: Vec<Vec<Option<Lit>>>,
    clues: Digits,
}

impl Formula {
    /// Adds up the cells one by one, with a variable for each running total.
    fn add_cage(&mut self, Cage { cells, sum }: &Cage) {
        let sat = &mut self.sat;
        let yes = Lit::new(sat.new_var_default(), true);
        sat.add_clause_reuse(&mut vec![yes]);
        let choices = |cell: usize| -> Vec<(usize, Lit)> {
            let open = (1..).zip(&self.literals[cell]).filter_map(|(d, &l)| Some((d, l?)));
            open.chain((self.clues[cell] != 0).then_some((self.clues[cell].into(), yes))).collect()
        };
        let mut totals = BTreeMap::from([(0, yes)]);
        for (k, &cell) in cells.iter().enumerate() {
            let mut next = BTreeMap::new();
            for (digit, holds) in choices(cell) {
                let earlier = cells[..k].iter().flat_map(|&other| choices(other));
                for (_, rival) in earlier.filter(|&(other, _)| other == digit) {
                    sat.add_clause_reuse(&mut vec![!holds, !rival]);
                }
                for (total, &so_far) in &totals {
                    let fresh = || Lit::new(sat.new_var_default(), true);
                    let now = *next.entry(total + digit).or_insert_with(fresh);
                    sat.add_clause_reuse(&mut vec![!so_far, !holds, now]);
                }
            }
            totals = next;
        }
        for (_, reached) in totals.into_iter().filter(|(t, _)| sum.is_some_and(|sum| sum != *t)) {
            sat.add_clause_reuse(&mut vec![!reached]);
        }
    }

    pub(crate) fn solutions(mut self, limit: usize) -> Vec<Digits> {
        let mut found = Vec::new();
        while found.len() < limit && self.sat.solve_limited(&[]) == lbool::TRUE {
            let (mut solution, mut differs) = (self.clues.clone(), Vec::new());
            for (cell, literals) in self.literals.iter().enumerate() {
                for (digit, literal) in (1..).zip(literals) {
                    if let Some(literal) =
                        literal.filter(|&literal| self.sat.value_lit(literal) == lbool::TRUE)
                    {
                        solution[cell] = digit;
                        differs.push(!literal);
                    }
                }
            }
            self.sat.add_clause_reuse(&mut differs);
            found.push(solution);
        }
        found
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
