//! The squares of a mesh that could each be one grid of a board, and how their boxes are ruled.

use super::mesh::{Mesh, MeshWall, Pair, SLIGHT_INK, WallAt};
use super::ruling::is_alike;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::statistics::median;

/// A grid may lack this share of its walls, where cells have the colour of the lines.
const MOST_MISSING: f32 = 0.5;
/// A row at a grid's rim has at least so many walls, or it is only the margin.
const WALLS_OF_A_RIM: usize = 2;
/// The most that the sizes of its cells may stray.
const MOST_UNEVENNESS: f32 = 0.08;
/// A wall with less than this share of the usual ink belongs to something else, such as a spreadsheet.
const FAINTER: f32 = 0.4;
/// Lines of boxes have at least so many times the ink of the others, if they can be told apart.
const HEAVIER: f32 = 1.5;

#[derive(Clone, Copy, Debug)]
pub(super) struct MeshGrid {
    pub(super) corner: Pair,
    /// The height and width of its boxes.
    pub(super) boxes: Pair,
    /// The share of its inner walls that do not show.
    pub(super) missing: f32,
    /// How far its lines are from being of two kinds, those of boxes and those of cells.
    pub(super) disorder: f32,
    /// The usual ink of a wall between cells, and of one between boxes.
    inks: Pair<f32>,
}

impl MeshGrid {
    /// All that a mesh has with boxes of these shapes, the likeliest first.
    pub(super) fn all(
        mesh: &Mesh,
        shapes: &[Pair],
        allowance: &Allowance,
    ) -> Result<Vec<Self>, Flaw> {
        let mut grids = Vec::new();
        for &boxes in shapes {
            let [rows, columns] =
                mesh.size().map(|count| 0..(count + 1).saturating_sub(boxes[0] * boxes[1]));
            for row in rows {
                allowance.check()?;
                grids.extend(
                    columns.clone().filter_map(|column| Self::at(mesh, [row, column], boxes)),
                );
            }
        }
        grids.sort_by(|a, b| a.fault().total_cmp(&b.fault()));
        Ok(grids)
    }

    fn at(mesh: &Mesh, corner: Pair, boxes: Pair) -> Option<Self> {
        let grid = Self { corner, boxes, missing: 0.0, disorder: 0.0, inks: [0.0; 2] };
        let side = grid.side();
        let shows = |axis, line, along| grid.wall(mesh, axis, line, along).shows;
        let is_parted = |axis: usize, along: usize| {
            (1..side).filter(|&line| shows(axis, line, along)).count() >= WALLS_OF_A_RIM
        };
        // A highlight may hide all the walls of one row, which then needs a border.
        let is_framed = |axis: usize, along: usize| {
            let outer = if along == 0 { 0 } else { side };
            let (ruling, first) = (&mesh.0[1 - axis].ruling, corner[1 - axis]);
            // At the picture's edge, a title bar could stand in for a row that is cut off.
            let has_margins = first > 0 && first + side < ruling.cell_count();
            has_margins
                && ruling
                    .cells()
                    .nth(first + along)
                    .is_some_and(|cell| is_alike(&cell, ruling.width))
                && shows(axis, 0, along)
                && shows(axis, side, along)
                && (0..side).all(|k| shows(1 - axis, outer, k))
        };
        let is_whole = |axis: usize| match [0, side - 1].map(|along| is_parted(axis, along)) {
            [true, true] => true,
            [false, false] => false,
            [first, _] => is_framed(axis, if first { side - 1 } else { 0 }),
        };
        let is_even = |axis: usize| {
            mesh.0[axis].ruling.unevenness(corner[axis] + 1..corner[axis] + side - 1)
                <= MOST_UNEVENNESS
        };
        let is_cut = mesh.is_cut(corner) || mesh.is_cut(corner.map(|first| first + side - 1));
        if is_cut || !(0..2).all(|axis| is_whole(axis) && is_even(axis)) {
            return None;
        }
        let hidden =
            grid.inner_walls().filter(|&(axis, cell)| !mesh.wall(axis, cell).shows).count();
        let missing = hidden as f32 / (2 * side * (side - 1)) as f32;
        (missing <= MOST_MISSING).then(|| Self { missing, ..grid.weighed(mesh, boxes) })
    }

    /// The grid with its inks and disorder measured for boxes of this shape. They need not divide
    /// it evenly.
    pub(super) fn weighed(self, mesh: &Mesh, boxes: Pair) -> Self {
        // For the lines of cells and those of boxes, the ink and the width of each box's piece.
        let mut kinds: Pair<Vec<[f32; 2]>> = Default::default();
        for (axis, line) in (0..2).flat_map(|axis| (1..self.side()).map(move |line| (axis, line))) {
            let width = mesh.line(axis, self.corner[axis] + line).width()
                + 0.08 * mesh.0[axis].ruling.width
                + 2.0;
            for first in (0..self.side()).step_by(boxes[1 - axis]) {
                let piece = first..self.side().min(first + boxes[1 - axis]);
                let ink = median(piece.filter_map(|along| self.wall(mesh, axis, line, along).ink));
                kinds[usize::from(line % boxes[axis] == 0)]
                    .extend(ink.map(|ink| [ink + SLIGHT_INK, width]));
            }
        }
        let usual = kinds.each_ref().map(|pieces| {
            [0, 1].map(|k| median(pieces.iter().map(|piece| piece[k])).unwrap_or(SLIGHT_INK))
        });
        let strays = kinds.iter().zip(usual).flat_map(|(pieces, usual)| {
            pieces.iter().map(move |piece| {
                (0..2).map(|k| (piece[k] / usual[k]).ln().abs().min(1.0)).sum::<f32>()
            })
        });
        let grid = Self { inks: usual.map(|[ink, _]| ink), ..self };
        let faint = self.inner_walls().filter(|&(axis, cell)| grid.is_faint(mesh.wall(axis, cell)));
        let frame = (0..2).flat_map(|axis| [(axis, 0), (axis, self.side())]);
        let frame = frame.flat_map(|(axis, line)| {
            (0..self.side()).map(move |along| self.wall(mesh, axis, line, along))
        });
        let unframed = frame.filter(|&wall| !wall.shows || !grid.is_heavy(wall)).count() as f32
            / (4 * self.side()) as f32;
        let disorder = 0.15 * unframed
            + strays.sum::<f32>() / (kinds[0].len() + kinds[1].len()).max(1) as f32
            + faint.count() as f32 / self.side().pow(2) as f32;
        Self { disorder, ..grid }
    }

    /// Whether the lines of its boxes can be told from the others.
    pub(super) fn shows_boxes(&self) -> bool {
        self.inks[1] >= HEAVIER * self.inks[0]
    }

    fn is_faint(&self, wall: MeshWall) -> bool {
        wall.ink.is_some_and(|ink| ink + SLIGHT_INK < FAINTER * self.inks[0].min(self.inks[1]))
    }

    /// Whether a wall could be one between two of its boxes.
    pub(super) fn is_heavy(&self, wall: MeshWall) -> bool {
        if self.shows_boxes() {
            wall.ink.is_none_or(|ink| ink + SLIGHT_INK >= (self.inks[0] * self.inks[1]).sqrt())
        } else {
            !self.is_faint(wall)
        }
    }

    /// How unlike a grid it is. Of two that are ruled as well, the bolder is the puzzle.
    pub(super) fn fault(&self) -> f32 {
        let plainness = if self.shows_boxes() { 0.0 } else { 0.3 };
        8.0 * self.missing + self.disorder + plainness + 4.0 / self.inks[1].max(40.0)
    }

    /// How unbroken its lines are, as a share of their length, along the weaker axis. Digits alone
    /// can line up like a lattice, but they score low here.
    pub(super) fn firmness(&self, mesh: &Mesh) -> f32 {
        let of_axis = |axis: usize| {
            let of_line = |line| {
                median((0..self.side()).map(|along| self.wall(mesh, axis, line, along).share))
            };
            median((1..self.side()).filter_map(of_line)).unwrap_or(0.0)
        };
        of_axis(0).min(of_axis(1))
    }

    pub(super) fn side(&self) -> usize {
        self.boxes[0] * self.boxes[1]
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = Pair> + use<> {
        let ([top, left], side) = (self.corner, self.side());
        (top..top + side).flat_map(move |row| (left..left + side).map(move |column| [row, column]))
    }

    /// Each by its axis and the cell that it is above or to the left of.
    pub(super) fn inner_walls(&self) -> impl Iterator<Item = WallAt> {
        let walls = self.cells().flat_map(|cell| [(0, cell), (1, cell)]);
        walls.filter(|&(axis, cell)| cell[axis] > self.corner[axis])
    }

    /// The walls inside each box, each row and each column.
    pub(super) fn walls_by_unit(&self) -> Vec<Vec<WallAt>> {
        let side = self.side();
        let mut units = vec![Vec::new(); 3 * side];
        for (axis, cell) in self.inner_walls() {
            let at = [0, 1].map(|axis| cell[axis] - self.corner[axis]);
            units[axis * side + at[1 - axis]].push((axis, cell));
            if at[axis] % self.boxes[axis] > 0 {
                let number = at[0] / self.boxes[0] * self.boxes[0] + at[1] / self.boxes[1];
                units[2 * side + number].push((axis, cell));
            }
        }
        units
    }

    fn wall(&self, mesh: &Mesh, axis: usize, line: usize, along: usize) -> MeshWall {
        let mut cell = self.corner;
        cell[axis] += line;
        cell[1 - axis] += along;
        mesh.wall(axis, cell)
    }

    pub(super) fn widest_line(&self, mesh: &Mesh) -> f32 {
        let lines =
            (0..2).flat_map(|axis| (1..self.side()).map(move |k| (axis, self.corner[axis] + k)));
        lines.map(|(axis, number)| mesh.line(axis, number).width()).fold(0.0, f32::max)
    }

    pub(super) fn is_aligned_with(&self, other: &Self) -> bool {
        (0..2).all(|axis| {
            self.corner[axis].abs_diff(other.corner[axis]).is_multiple_of(self.boxes[axis])
        })
    }
}
