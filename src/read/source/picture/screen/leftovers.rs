//! What a mesh has beside a board. A keypad, labels or the rest of a spreadsheet may be left over,
//! but not a part of another grid.

use super::grids::MeshGrid;
use super::mesh::{Mesh, MeshCells, Pair, WallAt};
use std::collections::BTreeSet;

/// Lines cross no more often inside a keypad of three by four keys, and along its side.
const INSIDE_A_KEYPAD: usize = 6;
const BESIDE_A_KEYPAD: usize = 3;
/// In a spreadsheet, fewer than one in so many walls around the puzzle are as heavy as its own.
const WALLS_PER_HEAVY_ONE: usize = 8;
/// Its lines show in at least this share of its cells. Text and colours hide the others.
const FILLED: f32 = 0.9;

/// The crossings of lines that lead on from a board, each by the cell whose top left corner it is.
pub(super) struct Leftovers<'a> {
    mesh: &'a Mesh,
    board: &'a MeshCells,
    crossings: Vec<Pair>,
}

impl<'a> Leftovers<'a> {
    /// They are not followed across a line that is wider than `widest_line`.
    pub(super) fn around(mesh: &'a Mesh, board: &'a MeshCells, widest_line: f32) -> Self {
        let mut leftovers = Self { mesh, board, crossings: Vec::new() };
        let mut waiting: Vec<Pair> = board.iter().copied().collect();
        let mut tried = MeshCells::new();
        let is_joined =
            |at: Pair| (0..2).all(|axis| mesh.line(axis, at[axis]).width() <= widest_line);
        while let Some(cell) = waiting.pop() {
            for at in cells_at(cell.map(|k| k + 1)) {
                if tried.insert(at)
                    && is_crossing(mesh, at)
                    && is_joined(at)
                    && leftovers.outside(at) >= 2
                {
                    leftovers.crossings.push(at);
                    waiting.extend(cells_at(at));
                }
            }
        }
        leftovers
    }

    /// How many of the cells at a crossing are not the board's.
    fn outside(&self, at: Pair) -> usize {
        cells_at(at).iter().filter(|cell| !self.board.contains(*cell)).count()
    }

    pub(super) fn cells(&self) -> MeshCells {
        self.crossings.iter().copied().flat_map(cells_at).collect()
    }

    /// Whether they are all ruled more lightly than the boxes of a grid, as the rest of a spreadsheet is.
    pub(super) fn are_lighter_than(&self, grid: &MeshGrid) -> bool {
        let walls = self.crossings.iter().copied().flat_map(walls_at);
        let walls: BTreeSet<_> = walls.filter(|&wall| is_outside(wall, self.board)).collect();
        let heavy = walls.iter().filter(|&&(axis, cell)| grid.is_heavy(self.mesh.wall(axis, cell)));
        WALLS_PER_HEAVY_ONE * heavy.count() < walls.len()
    }

    pub(super) fn are_keys_or_labels(&self) -> bool {
        let inside = self.crossings.iter().filter(|&&at| self.outside(at) == 4).count();
        let (cells, size) = (self.cells(), self.mesh.size());
        let is_outermost =
            |cell: &Pair| (0..2).any(|axis| cell[axis] == 0 || cell[axis] + 1 == size[axis]);
        // The corner of another grid touches the board along two sides, or reaches the picture's edge.
        let is_keypad = inside <= INSIDE_A_KEYPAD
            && self.crossings.len() - inside <= BESIDE_A_KEYPAD
            && !cells.iter().any(is_outermost);
        // Labels along two sides cross once, at the corner.
        let is_cut = self.crossings.len() > 1 && cells.iter().any(|&cell| self.mesh.is_cut(cell));
        (inside <= 1 || is_keypad) && !is_cut
    }
}

/// All the cells of a mesh that lines cross at.
pub(super) fn walled_cells(mesh: &Mesh) -> MeshCells {
    let [rows, columns] = mesh.size();
    let corners = (1..rows).flat_map(|row| (1..columns).map(move |column| [row, column]));
    corners.filter(|&at| is_crossing(mesh, at)).flat_map(cells_at).collect()
}

/// Whether the cells of a mesh fill a rectangle that has no border like a grid's. Only then do the
/// heavy lines say where a board ends, since some boards rule their boxes unevenly.
pub(super) fn is_spreadsheet(mesh: &Mesh, grid: &MeshGrid) -> bool {
    let cells = walled_cells(mesh);
    let [rows, columns] =
        [0, 1].map(|axis| cells.iter().map(|cell| cell[axis]).collect::<BTreeSet<_>>());
    let level = [rows.first().copied(), rows.last().map(|last| last + 1)].into_iter().flatten();
    let level =
        level.flat_map(|row| columns.iter().map(move |&column| mesh.wall(0, [row, column])));
    let upright =
        [columns.first().copied(), columns.last().map(|last| last + 1)].into_iter().flatten();
    let upright =
        upright.flat_map(|column| rows.iter().map(move |&row| mesh.wall(1, [row, column])));
    let border = level
        .chain(upright)
        .filter(|&wall| wall.shows && wall.ink.is_some() && grid.is_heavy(wall));
    cells.len() as f32 >= FILLED * (rows.len() * columns.len()) as f32
        && border.count() <= rows.len() + columns.len()
}

/// Whether a wall is neither inside some cells nor on their outline.
pub(super) fn is_outside((axis, cell): WallAt, cells: &MeshCells) -> bool {
    let mut before = cell;
    before[axis] -= 1;
    !cells.contains(&cell) && !cells.contains(&before)
}

fn walls_at([row, column]: Pair) -> [WallAt; 4] {
    [(0, [row, column]), (0, [row, column - 1]), (1, [row, column]), (1, [row - 1, column])]
}

fn cells_at([row, column]: Pair) -> [Pair; 4] {
    [[row - 1, column - 1], [row - 1, column], [row, column - 1], [row, column]]
}

fn is_crossing(mesh: &Mesh, at: Pair) -> bool {
    (0..2).all(|axis| (1..mesh.size()[axis]).contains(&at[axis]))
        && walls_at(at).into_iter().all(|(axis, cell)| mesh.wall(axis, cell).is_sure)
}
