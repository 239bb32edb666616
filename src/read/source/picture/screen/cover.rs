//! Covers a mesh with grids, and judges what is left over: a keypad, labels or the rest of a
//! spreadsheet may be left, but not a part of another grid.

use super::Kind;
use super::grids::Grid;
use super::mesh::{Mesh, Pair};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use std::collections::BTreeSet;

const NINE: &[Pair] = &[[3, 3]];
const SIXTEEN: &[Pair] = &[[4, 4]];
const TWELVE: &[Pair] = &[[3, 4], [4, 3]];
/// The boxes of smaller grids, which are looked for only if no larger grid fits.
const SMALLER: [&[Pair]; 3] = [&[[2, 4], [4, 2]], &[[2, 3], [3, 2]], &[[2, 2]]];
/// A grid that could as well lie a cell further on must have so much less fault than it would there.
const CLEARLY_BETTER: f32 = 0.04;
/// Lines cross no more often inside a keypad of three by four keys.
const CROSSINGS_OF_A_KEYPAD: usize = 6;
/// Digits make no lines that run for this share of their length.
const FIRM: f32 = 0.52;
/// Lines that run for less are only noise.
const FEEBLE: f32 = 0.33;

pub(super) type Cells = BTreeSet<Pair>;

/// Some cells of a mesh, and what they make.
pub(super) struct Piece {
    pub(super) kind: Kind,
    pub(super) cells: Cells,
    /// Its likeliest grid's, if that has lines which leave no doubt.
    pub(super) fault: Option<f32>,
}

struct Cover<'a> {
    mesh: &'a Mesh,
    first: Grid,
    cells: Cells,
    /// A wider line than this is the space between the board and something else.
    widest_line: f32,
}

/// The boards of a mesh; or else whatever cells it has.
pub(super) fn boards(mesh: &Mesh, allowance: &Allowance) -> Result<Vec<Piece>, Flaw> {
    let mut grids = Grid::all(mesh, NINE, allowance)?;
    let least_fault = |grids: &[Grid]| grids.first().map_or(f32::MAX, Grid::fault);
    for shapes in [SIXTEEN, TWELVE] {
        let larger = Grid::all(mesh, shapes, allowance)?;
        if least_fault(&larger) + CLEARLY_BETTER < least_fault(&grids) {
            grids = larger;
        }
    }
    for shapes in SMALLER {
        if grids.is_empty() {
            grids = Grid::all(mesh, shapes, allowance)?;
        }
    }
    let mut boards = Vec::new();
    while let Some(&first) = grids.first() {
        let cover = Cover::spread(mesh, first, &grids, allowance)?;
        let (kind, cells) = cover.judge(&grids);
        grids.retain(|grid| !grid.cells().any(|cell| cells.contains(&cell)));
        let firmness = first.firmness(mesh);
        if firmness >= FEEBLE {
            boards.push(Piece { kind, cells, fault: (firmness >= FIRM).then(|| first.fault()) });
        }
    }
    if boards.is_empty() {
        let [rows, columns] = mesh.size();
        let corners = (1..rows).flat_map(|row| (1..columns).map(move |column| [row, column]));
        let cells: Cells = corners.filter(|&at| is_crossing(mesh, at)).flat_map(around).collect();
        boards.push(Piece { kind: no_board(mesh, &cells), cells, fault: None });
    }
    Ok(boards)
}

fn no_board(mesh: &Mesh, cells: &Cells) -> Kind {
    if cells.iter().any(|&cell| mesh.is_cut(cell)) { Kind::Cut } else { Kind::Table }
}

/// The four walls that meet at a cell's top left corner.
fn arms([row, column]: Pair) -> [(usize, Pair); 4] {
    [(0, [row, column]), (0, [row, column - 1]), (1, [row, column]), (1, [row - 1, column])]
}

/// The four cells that meet there.
fn around([row, column]: Pair) -> [Pair; 4] {
    [[row - 1, column - 1], [row - 1, column], [row, column - 1], [row, column]]
}

fn is_crossing(mesh: &Mesh, at: Pair) -> bool {
    (0..2).all(|axis| (1..mesh.size()[axis]).contains(&at[axis]))
        && arms(at).into_iter().all(|(axis, cell)| mesh.wall(axis, cell).is_sure)
}

impl<'a> Cover<'a> {
    fn spread(
        mesh: &'a Mesh,
        first: Grid,
        grids: &[Grid],
        allowance: &Allowance,
    ) -> Result<Self, Flaw> {
        let cell = mesh.0[0].ruling.width.min(mesh.0[1].ruling.width);
        let widest_line = (1.5 * first.widest_line(mesh) + 0.08 * cell).max(0.2 * cell);
        let mut cover = Self { mesh, first, cells: first.cells().collect(), widest_line };
        while let Some(grid) = grids.iter().find(|grid| cover.takes(grid)) {
            allowance.check()?;
            cover.cells.extend(grid.cells());
        }
        Ok(cover)
    }

    /// Whether a wall is neither inside the cover nor on its outline.
    fn is_outside(&self, &(axis, cell): &(usize, Pair)) -> bool {
        let mut before = cell;
        before[axis] -= 1;
        !self.cells.contains(&cell) && !self.cells.contains(&before)
    }

    /// Whether a grid overlaps the cover, and adds to it cells that are ruled like its own.
    fn takes(&self, grid: &Grid) -> bool {
        let (all, side) = (grid.side().pow(2), grid.side());
        let new = grid.cells().filter(|cell| !self.cells.contains(cell)).count();
        let is_placed = grid.is_aligned_with(&self.first) || 4 * new > 3 * all;
        if new == 0 || new == all || !is_placed || grid.boxes != self.first.boxes {
            return false;
        }
        let (mut walls, mut hidden, mut of_boxes, mut light) = (0, 0, 0, 0);
        for (axis, cell) in grid.inner_walls().filter(|wall| self.is_outside(wall)) {
            let wall = self.mesh.wall(axis, cell);
            walls += 1;
            hidden += usize::from(!wall.shows);
            if (cell[axis] - grid.corner[axis]) % grid.boxes[axis] == 0 {
                of_boxes += 1;
                light += usize::from(!self.first.is_heavy(wall));
            }
        }
        // A single box has no line of boxes inside it, so its outline must show instead.
        let is_framed = of_boxes > 0 || grid.disorder < self.first.disorder + 0.1;
        let most_hidden = (0.25 + self.first.missing).min(0.6);
        let is_gap = |walls: &Vec<(usize, Pair)>| {
            walls.iter().all(|wall| self.is_outside(wall) && !self.mesh.wall(wall.0, wall.1).shows)
        };
        walls >= side
            && hidden as f32 <= most_hidden * walls as f32
            && 4 * light <= 3 * of_boxes
            && is_framed
            && !grid.walls_by_box().iter().any(is_gap)
            && grid.widest_line(self.mesh) <= self.widest_line
    }

    /// The crossings of lines that lead on from the cover, with how many of their cells are outside it.
    fn leftovers(&self) -> Vec<(Pair, usize)> {
        let mut waiting: Vec<Pair> = self.cells.iter().copied().collect();
        let (mut seen, mut found) = (self.cells.clone(), Vec::new());
        let outside =
            |at: Pair| around(at).iter().filter(|cell| !self.cells.contains(*cell)).count();
        let is_joined = |at: Pair| {
            (0..2).all(|axis| self.mesh.line(axis, at[axis]).width() <= self.widest_line)
        };
        let mut tried = Cells::new();
        while let Some(cell) = waiting.pop() {
            for at in around(cell.map(|k| k + 1)) {
                if tried.insert(at)
                    && is_crossing(self.mesh, at)
                    && is_joined(at)
                    && outside(at) >= 2
                {
                    found.push((at, outside(at)));
                    waiting.extend(around(at).into_iter().filter(|&cell| seen.insert(cell)));
                }
            }
        }
        found
    }

    fn judge(self, grids: &[Grid]) -> (Kind, Cells) {
        let (mesh, first, leftovers) = (self.mesh, self.first, self.leftovers());
        let rest: Cells = leftovers.iter().flat_map(|&(at, _)| around(at)).collect();
        let walls: BTreeSet<_> = leftovers
            .iter()
            .flat_map(|&(at, _)| arms(at))
            .filter(|wall| self.is_outside(wall))
            .collect();
        let heavy = walls.iter().filter(|&&(axis, cell)| first.is_heavy(mesh.wall(axis, cell)));
        let is_sheet = 8 * heavy.count() < walls.len();
        let inside = leftovers.iter().filter(|leftover| leftover.1 == 4).count();
        // A keypad touches the board along one side, and the corner of another grid along two.
        let is_pad = inside <= CROSSINGS_OF_A_KEYPAD && leftovers.len() - inside <= 3;
        let is_keys = (inside <= 1 || is_pad) && no_board(mesh, &rest) != Kind::Cut;
        let is_rival = |grid: &Grid| {
            grid.shows_boxes() >= first.shows_boxes()
                && grid.fault() < first.fault() + CLEARLY_BETTER
                && grid.cells().any(|cell| self.cells.contains(&cell))
                && grid.cells().any(|cell| !self.cells.contains(&cell))
        };
        let in_threes = first.weighed(mesh, [3, 3]);
        let is_piece_of_nine = first.side() < 9
            && in_threes.shows_boxes()
            && in_threes.disorder + CLEARLY_BETTER < first.disorder;
        if (leftovers.len() <= 1 || is_sheet || is_keys)
            && !grids.iter().any(is_rival)
            && !is_piece_of_nine
        {
            return (Kind::Board, self.cells);
        }
        let cells = &self.cells | &rest;
        (no_board(mesh, &cells).max(Kind::Part), cells)
    }
}
