//! Finds the boards of a screenshot, whose lines are exactly level and upright but may look like
//! anything: pale, broken, lighter than the cells, or only the gaps between tiles.
//!
//! ```text
//! edges ─▶ seeds ─▶ ruling, mesh ─▶ grids ─▶ cover, leftovers ─▶ quads
//!                                └─▶ boxes, if cells have no lines ─┘
//! ```

mod boxes;
mod cover;
mod edges;
mod grids;
mod leftovers;
mod mesh;
mod quads;
mod ruling;
mod seeds;

use super::colours::Colours;
use super::gray::Point;
use super::holes::Quad;
use super::lattice::Place;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use cover::Piece;
use edges::Edges;
use mesh::{Cells, Mesh};
use seeds::Seed;
use std::cell::LazyCell;

/// The steps in colour that count as a full edge: on flat colours, and then on a texture.
const CLEAR_STEPS: [i8; 2] = [6, 24];
/// How often a mesh is grown in one place before it is given up.
const TRIES_IN_A_PLACE: usize = 4;
/// The search ends once its meshes have had so many cells, which takes about a second.
const MOST_CELLS_WEIGHED: usize = 15_000;
/// A grid with more fault than this may be an accident of text or noise.
const TIDY: f32 = 1.0;
/// Cells that are narrower are more likely the strokes of digits.
const SPECK: f32 = 14.0;
/// No board has fewer cells.
const FEWEST_CELLS: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    /// For what may be a photograph: only large boards whose lines are flawless.
    Glance,
    Thorough,
}

impl Effort {
    /// The fewest columns of a seed, and the most seeds that are grown.
    fn limits(self) -> (usize, usize) {
        match self {
            Self::Glance => (6, 3),
            Self::Thorough => (2, 150),
        }
    }
}

/// From the least to the most that can be made of some cells.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Eq, Ord)]
pub(super) enum Kind {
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

pub(super) struct Found {
    pub(super) kind: Kind,
    /// Empty if they are askew.
    pub(super) cells: Vec<(Place, Quad)>,
    pub(super) count: usize,
    pub(super) area: Area,
    /// See `Piece`.
    fault: Option<f32>,
}

impl Found {
    /// Whether its lines alone show that it has cells.
    pub(super) fn is_firm(&self) -> bool {
        self.fault.is_some()
    }

    /// Whether it surely has a grid.
    pub(super) fn is_tidy(&self) -> bool {
        self.kind != Kind::Askew && self.fault.is_some_and(|fault| fault < TIDY)
    }

    fn cell_area(&self) -> f32 {
        let size = self.area.1 - self.area.0;
        size.0 * size.1 / self.count as f32
    }

    /// Of two accounts of one place. Cells are better than the boxes that they make, but not if a
    /// texture or digits made them; and a board is better than a part that is only a little larger.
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
            other.kind == Kind::Board && excess > most_excess
        };
        let worth = |one: &Self, other: &Self| {
            let weight = if one.kind >= Kind::Cut { 3 } else { 2 };
            (one.is_firm(), !is_made_up(one, other), weight * one.count, one.kind)
        };
        worth(self, other) > worth(other, self)
    }

    pub(super) fn enlarged(mut self, scale: f32) -> Self {
        self.cells.iter_mut().for_each(|(_, quad)| *quad = quad.map(|at| at * scale));
        Self { area: Area(self.area.0 * scale, self.area.1 * scale), ..self }
    }
}

/// An upright rectangle, by its top left and bottom right corners.
#[derive(Clone, Copy)]
pub(super) struct Area(Point, Point);

impl Area {
    pub(super) fn holds(self, at: Point) -> bool {
        (self.0.0..self.1.0).contains(&at.0) && (self.0.1..self.1.1).contains(&at.1)
    }

    pub(super) fn middle(self) -> Point {
        self.0.towards(self.1, 0.5)
    }

    fn of_seed(seed: &Seed) -> Self {
        let (left, right) = (seed.columns[0].start, seed.columns[seed.columns.len() - 1].end);
        Self(Point(left as f32, seed.band.start as f32), Point(right as f32, seed.band.end as f32))
    }

    fn of_mesh(mesh: &Mesh) -> Self {
        Self::of_cells(mesh, &[[0, 0], mesh.size().map(|count| count - 1)].into())
    }

    fn of_cells(mesh: &Mesh, cells: &Cells) -> Self {
        let span = |axis: usize| {
            let numbers = cells.iter().map(|cell| cell[axis]);
            let ends = [numbers.clone().min().unwrap_or(0), numbers.max().unwrap_or(0) + 1];
            ends.map(|number| mesh.line(axis, number).middle())
        };
        let ([top, bottom], [left, right]) = (span(0), span(1));
        Self(Point(left, top), Point(right, bottom))
    }
}

pub(super) fn find(
    picture: &Colours,
    effort: Effort,
    allowance: &Allowance,
) -> Result<Vec<Found>, Flaw> {
    let (upright, level) = (Edges::upright(picture), LazyCell::new(|| Edges::level(picture)));
    let ((fewest_columns, most_tries), mut found) = (effort.limits(), Vec::<Found>::new());
    let mut weighed = 0;
    for clear in CLEAR_STEPS {
        let mut tried = Vec::<(Area, f32)>::new();
        for seed in seeds::find(&upright, clear, allowance)? {
            if tried.len() == most_tries
                || weighed > MOST_CELLS_WEIGHED
                || seed.columns.len() < fewest_columns
            {
                break;
            } else if is_spent(&seed, &found, &tried) {
                continue;
            }
            allowance.check()?;
            let mesh = Mesh::grow([&level, &upright], &seed, clear);
            tried.push((mesh.as_ref().map_or(Area::of_seed(&seed), Area::of_mesh), seed.pitch));
            let Some(mesh) = mesh else { continue };
            weighed += mesh.size().iter().product::<usize>();
            for Piece { kind, cells, fault } in cover::boards(&mesh, allowance)? {
                let (area, count) = (Area::of_cells(&mesh, &cells), cells.len());
                if let Some(sides) = boxes::divided(&mesh, &cells, [&level, &upright]) {
                    let cells = quads::between(&sides, (0..81).map(|k| [k / 9, k % 9]));
                    let board = Found { kind: Kind::Board, cells, count: 81, area, fault: None };
                    keep_the_better(&mut found, board);
                } else if count >= FEWEST_CELLS {
                    let quads = quads::of(&mesh, &cells, effort);
                    let (kind, cells) =
                        quads.map_or((Kind::Askew, Vec::new()), |quads| (kind, quads));
                    keep_the_better(&mut found, Found { kind, cells, count, area, fault });
                }
            }
        }
        let is_large_board =
            |one: &Found| one.is_tidy() && one.kind == Kind::Board && one.count >= 81;
        let is_askew = |one: &Found| effort == Effort::Glance && one.kind == Kind::Askew;
        if found.iter().any(|one| is_large_board(one) || is_askew(one)) {
            break;
        }
    }
    if effort == Effort::Glance {
        found.retain(|one| one.kind == Kind::Askew || one.is_tidy() && one.count >= 81);
    }
    Ok(found)
}

/// Whether a seed lies in a board that is known, or where enough meshes of its pitch have been tried.
fn is_spent(seed: &Seed, found: &[Found], tried: &[(Area, f32)]) -> bool {
    let middle = Area::of_seed(seed).middle();
    let is_alike = |(area, pitch): &&(Area, f32)| {
        area.holds(middle) && (0.8..1.25).contains(&(pitch / seed.pitch))
    };
    // A small board may be only the boxes of a large one.
    let explains = |one: &Found| {
        one.kind == Kind::Board
            && one.is_tidy()
            && one.area.holds(middle)
            && (one.count >= 81 || seed.columns.len() < 7)
    };
    found.iter().any(explains) || tried.iter().filter(is_alike).count() >= TRIES_IN_A_PLACE
}

fn keep_the_better(found: &mut Vec<Found>, new: Found) {
    let overlaps =
        |other: &Found| other.area.holds(new.area.middle()) || new.area.holds(other.area.middle());
    if found.iter().all(|other| !overlaps(other) || new.is_better_than(other)) {
        found.retain(|other| !overlaps(other));
        found.push(new);
    }
}

/// The lower of the two in the middle, if there are two.
pub(super) fn median(values: impl Iterator<Item = f32>) -> Option<f32> {
    let mut values: Vec<f32> = values.collect();
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f32::total_cmp).1)
}
