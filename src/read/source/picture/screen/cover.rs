//! Covers a mesh with grids. Those that overlap make one board.

use super::found::FoundKind;
use super::grids::MeshGrid;
use super::leftovers::{Leftovers, is_outside, is_spreadsheet, walled_cells};
use super::mesh::{Mesh, MeshCells, Pair, WallAt};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use std::collections::{BTreeSet, HashMap};

const NINE: &[Pair] = &[[3, 3]];
const SIXTEEN: &[Pair] = &[[4, 4]];
const TWELVE: &[Pair] = &[[3, 4], [4, 3]];
/// The boxes of smaller grids, which are looked for only if no larger grid fits.
const SMALLER: [&[Pair]; 3] = [&[[2, 4], [4, 2]], &[[2, 3], [3, 2]], &[[2, 2]]];
/// A grid that could as well lie a cell further on must have so much less fault than it would there.
const CLEARLY_BETTER: f32 = 0.04;
/// How much more of its walls a further grid may lack than the first, if their boxes are in line.
const MORE_MISSING: f32 = 0.25;
/// Digits make no lines that run for this share of their length.
const FIRM: f32 = 0.52;
/// Lines that run for less are only noise.
const FEEBLE: f32 = 0.33;

/// Some cells of a mesh, and what they make.
pub(super) struct MeshPart {
    pub(super) kind: FoundKind,
    pub(super) cells: MeshCells,
    /// The fault of its likeliest grid. None unless that grid's lines leave no doubt.
    pub(super) fault: Option<f32>,
}

struct GridCover<'a> {
    mesh: &'a Mesh,
    first: MeshGrid,
    cells: MeshCells,
    /// A wider line than this is the space between the board and something else.
    widest_line: f32,
    is_in_spreadsheet: bool,
}

/// The boards of a mesh; or else whatever cells it has.
pub(super) fn boards(mesh: &Mesh, allowance: &Allowance) -> Result<Vec<MeshPart>, Flaw> {
    let mut grids = MeshGrid::all(mesh, NINE, allowance)?;
    let least_fault = |grids: &[MeshGrid]| grids.first().map_or(f32::MAX, MeshGrid::fault);
    for shapes in [SIXTEEN, TWELVE] {
        let larger = MeshGrid::all(mesh, shapes, allowance)?;
        if least_fault(&larger) + CLEARLY_BETTER < least_fault(&grids) {
            grids = larger;
        }
    }
    for shapes in SMALLER {
        if grids.is_empty() {
            grids = MeshGrid::all(mesh, shapes, allowance)?;
        }
    }
    let mut boards = Vec::new();
    while let Some(&first) = grids.first() {
        let cover = GridCover::spread(mesh, first, &grids, allowance)?;
        let (kind, cells) = cover.judge(&grids);
        grids.retain(|grid| !grid.cells().any(|cell| cells.contains(&cell)));
        let firmness = first.firmness(mesh);
        if firmness >= FEEBLE {
            boards.push(MeshPart { kind, cells, fault: (firmness >= FIRM).then(|| first.fault()) });
        }
    }
    if boards.is_empty() {
        let cells = walled_cells(mesh);
        boards.push(MeshPart { kind: no_board(mesh, &cells), cells, fault: None });
    }
    Ok(boards)
}

fn no_board(mesh: &Mesh, cells: &MeshCells) -> FoundKind {
    if cells.iter().any(|&cell| mesh.is_cut(cell)) { FoundKind::Cut } else { FoundKind::Table }
}

impl<'a> GridCover<'a> {
    fn spread(
        mesh: &'a Mesh,
        first: MeshGrid,
        grids: &[MeshGrid],
        allowance: &Allowance,
    ) -> Result<Self, Flaw> {
        let cell = mesh.0[0].ruling.width.min(mesh.0[1].ruling.width);
        let widest_line = (1.5 * first.widest_line(mesh) + 0.08 * cell).max(0.2 * cell);
        let is_in_spreadsheet = is_spreadsheet(mesh, &first);
        let mut cover =
            Self { mesh, first, cells: first.cells().collect(), widest_line, is_in_spreadsheet };
        let ranks: HashMap<_, _> = grids
            .iter()
            .enumerate()
            .map(|(rank, grid)| ((grid.corner, grid.boxes), rank))
            .collect();
        // The likeliest grid that overlaps the cover is tried next, and those in line before the others.
        let mut waiting = BTreeSet::new();
        let mut added = Some(first);
        while let Some(MeshGrid { corner, .. }) = added {
            allowance.check()?;
            let [rows, columns] =
                corner.map(|at| (at + 1).saturating_sub(first.side())..at + first.side());
            let near = rows
                .flat_map(|row| columns.clone().map(move |column| ([row, column], first.boxes)));
            let near = near.filter_map(|key| ranks.get(&key));
            waiting.extend(near.map(|&rank| (!grids[rank].is_aligned_with(&first), rank)));
            added = std::iter::from_fn(|| waiting.pop_first())
                .map(|(_, rank)| grids[rank])
                .find(|grid| cover.takes(grid));
            cover.cells.extend(added.iter().flat_map(MeshGrid::cells));
        }
        Ok(cover)
    }

    /// Whether a grid that overlaps the cover adds cells that are ruled like its own.
    fn takes(&self, grid: &MeshGrid) -> bool {
        let (all, side) = (grid.side().pow(2), grid.side());
        let new = grid.cells().filter(|cell| !self.cells.contains(cell)).count();
        let is_aligned = grid.is_aligned_with(&self.first);
        let is_placed = is_aligned || 4 * new > 3 * all || self.is_stepped(grid);
        if new == 0 || !is_placed {
            return false;
        }
        let (mut walls, mut hidden, mut of_boxes, mut light) = (0, 0, 0, 0);
        for (axis, cell) in grid.inner_walls().filter(|&wall| is_outside(wall, &self.cells)) {
            let wall = self.mesh.wall(axis, cell);
            walls += 1;
            hidden += usize::from(!wall.shows);
            if (cell[axis] - grid.corner[axis]).is_multiple_of(grid.boxes[axis]) {
                of_boxes += 1;
                light += usize::from(!self.first.is_heavy(wall));
            }
        }
        // A single box has no line of boxes inside it, so its outline must show instead.
        let is_framed = of_boxes > 0 || grid.disorder < self.first.disorder + 0.1;
        let most_hidden = if is_aligned { self.first.missing + MORE_MISSING } else { 0.04 };
        let is_gap = |walls: &Vec<WallAt>| {
            walls
                .iter()
                .all(|&wall| is_outside(wall, &self.cells) && !self.mesh.wall(wall.0, wall.1).shows)
        };
        walls >= side
            && hidden as f32 <= most_hidden * walls as f32
            && (!self.is_in_spreadsheet || is_framed && 4 * light <= 3 * of_boxes)
            && !grid.walls_by_unit().iter().any(is_gap)
            && grid.widest_line(self.mesh) <= self.widest_line
    }

    /// Whether a grid lies aslant of the first, with no cell in either corner between the two. Labels
    /// and keys are flush with a side of the board, and a spreadsheet fills those corners.
    fn is_stepped(&self, grid: &MeshGrid) -> bool {
        let (first, own, side) = (self.first.corner, grid.corner, grid.side());
        let is_open = |axis: usize| {
            let (other, mut cell) = (1 - axis, [0; 2]);
            cell[axis] = if own[axis] > first[axis] { first[axis] + side } else { first[axis] - 1 };
            cell[other] =
                if own[other] > first[other] { own[other] - 1 } else { own[other] + side };
            let [row, column] = cell;
            let walls = [(0, cell), (1, cell), (0, [row + 1, column]), (1, [row, column + 1])];
            walls.into_iter().filter(|&(axis, cell)| self.mesh.wall(axis, cell).is_sure).count()
                <= 2
        };
        (0..2).all(|axis| (1..side).contains(&own[axis].abs_diff(first[axis])))
            && (0..2).all(is_open)
    }

    /// Whether another grid in nearly the same place is as likely, so that a keypad cannot be told apart.
    fn has_rival(&self, grids: &[MeshGrid]) -> bool {
        grids.iter().any(|grid| {
            grid.shows_boxes() >= self.first.shows_boxes()
                && grid.fault() < self.first.fault() + CLEARLY_BETTER
                && grid.widest_line(self.mesh) <= self.widest_line
                && grid.cells().any(|cell| self.cells.contains(&cell))
                && grid.cells().any(|cell| !self.cells.contains(&cell))
        })
    }

    /// Whether its grids are small only because they are what is left of grids of nine.
    fn is_piece_of_nine(&self) -> bool {
        let in_threes = self.first.weighed(self.mesh, NINE[0]);
        self.first.side() < 9
            && in_threes.shows_boxes()
            && in_threes.disorder + CLEARLY_BETTER < self.first.disorder
    }

    fn judge(self, grids: &[MeshGrid]) -> (FoundKind, MeshCells) {
        let leftovers = Leftovers::around(self.mesh, &self.cells, self.widest_line);
        let is_whole = leftovers.are_keys_or_labels()
            || self.is_in_spreadsheet && leftovers.are_lighter_than(&self.first);
        if is_whole && !self.has_rival(grids) && !self.is_piece_of_nine() {
            return (FoundKind::Board, self.cells);
        }
        let cells = &self.cells | &leftovers.cells();
        (no_board(self.mesh, &cells).max(FoundKind::Part), cells)
    }
}
