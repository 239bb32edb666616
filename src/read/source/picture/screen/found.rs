//! What some cells of a screenshot turned out to be, and which to keep if two finds overlap.

use super::mesh::{Mesh, MeshCells};
use super::seeds::Seed;
use crate::read::source::picture::gray::PixelPoint;
use crate::read::source::picture::holes::Quad;
use crate::read::source::picture::lattice::LatticePlace;

/// A grid with more fault than this may be an accident of text or noise.
const TIDY: f32 = 1.0;
/// Cells that are narrower are more likely the strokes of digits.
const SPECK: f32 = 14.0;
/// No board has fewer cells.
pub(super) const FEWEST_CELLS: usize = 16;

/// From the least to the most that can be made of some cells.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Eq, Ord)]
pub(in super::super) enum FoundKind {
    /// Their lines are not straight enough to place them by.
    Askew,
    /// They make no whole grids.
    Table,
    /// They make a grid, and a part of another.
    Part,
    /// They are no whole board, and run off the picture's edge.
    Cut,
    Board,
}

pub(in super::super) struct FoundCells {
    pub(in super::super) kind: FoundKind,
    /// Empty if they are askew.
    pub(in super::super) cells: Vec<(LatticePlace, Quad)>,
    pub(in super::super) count: usize,
    pub(in super::super) area: ScreenArea,
    /// See `MeshPart`.
    pub(super) fault: Option<f32>,
}

impl FoundCells {
    /// Whether its lines alone show that it has cells.
    pub(in super::super) fn is_firm(&self) -> bool {
        self.fault.is_some()
    }

    /// Whether it surely has a grid.
    pub(in super::super) fn is_tidy(&self) -> bool {
        self.kind != FoundKind::Askew && self.fault.is_some_and(|fault| fault < TIDY)
    }

    fn cell_area(&self) -> f32 {
        let size = self.area.1 - self.area.0;
        size.0 * size.1 / self.count as f32
    }

    /// Compares two finds in one place. Cells are better than the boxes that they make, unless a
    /// texture or digits made them. A board is better than a part that is only a little larger.
    fn is_better_than(&self, other: &Self) -> bool {
        let is_made_up = |one: &Self, other: &Self| {
            let Some(excess) = one.fault.zip(other.fault).map(|(own, other)| own - other) else {
                return false;
            };
            let is_finer = 1.8 * one.cell_area() < other.cell_area();
            let most_excess = match is_finer {
                // The boxes of a large board make a faultless small one.
                true if other.count >= 81 || one.cell_area() < SPECK.powi(2) => 0.25,
                false if one.count < 81 => TIDY,
                _ => return false,
            };
            other.kind == FoundKind::Board && excess > most_excess
        };
        let worth = |one: &Self, other: &Self| {
            let weight = if one.kind >= FoundKind::Cut { 3 } else { 2 };
            (one.is_firm(), !is_made_up(one, other), weight * one.count, one.kind)
        };
        worth(self, other) > worth(other, self)
    }

    pub(super) fn is_tilted_board(&self) -> bool {
        self.kind == FoundKind::Askew
            && self.count >= 81
            && self.fault.is_some_and(|fault| fault < TIDY / 2.0)
    }

    pub(in super::super) fn enlarged(mut self, scale: f32) -> Self {
        self.cells.iter_mut().for_each(|(_, quad)| *quad = quad.map(|at| at * scale));
        Self { area: ScreenArea(self.area.0 * scale, self.area.1 * scale), ..self }
    }
}

/// An upright rectangle, by its top left and bottom right corners.
#[derive(Clone, Copy)]
pub(in super::super) struct ScreenArea(PixelPoint, PixelPoint);

impl ScreenArea {
    pub(in super::super) fn holds(self, at: PixelPoint) -> bool {
        (self.0.0..self.1.0).contains(&at.0) && (self.0.1..self.1.1).contains(&at.1)
    }

    pub(in super::super) fn middle(self) -> PixelPoint {
        self.0.towards(self.1, 0.5)
    }

    pub(super) fn of_seed(seed: &Seed) -> Self {
        let (left, right) = (seed.columns[0].start, seed.columns[seed.columns.len() - 1].end);
        Self(
            PixelPoint(left as f32, seed.band.start as f32),
            PixelPoint(right as f32, seed.band.end as f32),
        )
    }

    pub(super) fn of_mesh(mesh: &Mesh) -> Self {
        Self::of_cells(mesh, &[[0, 0], mesh.size().map(|count| count - 1)].into())
    }

    pub(super) fn of_cells(mesh: &Mesh, cells: &MeshCells) -> Self {
        let span = |axis: usize| {
            let numbers = cells.iter().map(|cell| cell[axis]);
            let ends = [numbers.clone().min().unwrap_or(0), numbers.max().unwrap_or(0) + 1];
            ends.map(|number| mesh.line(axis, number).middle())
        };
        let ([top, bottom], [left, right]) = (span(0), span(1));
        Self(PixelPoint(left, top), PixelPoint(right, bottom))
    }
}

pub(super) fn keep_the_better(found: &mut Vec<FoundCells>, new: FoundCells) {
    let overlaps = |other: &FoundCells| {
        other.area.holds(new.area.middle()) || new.area.holds(other.area.middle())
    };
    if found.iter().all(|other| !overlaps(other) || new.is_better_than(other)) {
        found.retain(|other| !overlaps(other));
        found.push(new);
    }
}
