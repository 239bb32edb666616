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
mod found;
mod grids;
mod leftovers;
mod mesh;
mod quads;
mod ruling;
mod seeds;

pub(super) use found::{FoundCells, FoundKind, ScreenArea};

use super::colours::ColourPicture;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use cover::MeshPart;
use edges::Edges;
use found::{FEWEST_CELLS, keep_the_better};
use mesh::Mesh;
use seeds::Seed;
use std::cell::LazyCell;

/// The steps in colour that count as a full edge: on flat colours, and then on a texture.
const CLEAR_STEPS: [i8; 2] = [6, 24];
/// How often a mesh is grown in one place before it is given up.
const TRIES_IN_A_PLACE: usize = 4;
/// The search ends once its meshes have had so many cells, which takes about a second.
const MOST_CELLS_WEIGHED: usize = 15_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Thoroughness {
    /// For what may be a photograph: only large boards whose lines are flawless.
    Quick,
    Thorough,
}

impl Thoroughness {
    /// The fewest columns of a seed, and the most seeds that are grown.
    fn limits(self) -> (usize, usize) {
        match self {
            Self::Quick => (6, 3),
            Self::Thorough => (2, 150),
        }
    }
}

pub(super) fn find(
    picture: &ColourPicture,
    thoroughness: Thoroughness,
    allowance: &Allowance,
) -> Result<Vec<FoundCells>, Flaw> {
    let (upright, level) = (Edges::upright(picture), LazyCell::new(|| Edges::level(picture)));
    let ((fewest_columns, most_tries), mut found) =
        (thoroughness.limits(), Vec::<FoundCells>::new());
    let mut weighed = 0;
    for clear in CLEAR_STEPS {
        let mut tried = Vec::<(ScreenArea, f32)>::new();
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
            tried.push((
                mesh.as_ref().map_or(ScreenArea::of_seed(&seed), ScreenArea::of_mesh),
                seed.pitch,
            ));
            let Some(mesh) = mesh else { continue };
            weighed += mesh.size().iter().product::<usize>();
            for MeshPart { kind, cells, fault } in cover::boards(&mesh, allowance)? {
                let (area, count) = (ScreenArea::of_cells(&mesh, &cells), cells.len());
                if let Some(sides) = boxes::divided(&mesh, &cells, [&level, &upright]) {
                    let cells = quads::between(&sides, (0..81).map(|k| [k / 9, k % 9]));
                    let board =
                        FoundCells { kind: FoundKind::Board, cells, count: 81, area, fault: None };
                    keep_the_better(&mut found, board);
                } else if count >= FEWEST_CELLS {
                    let quads = quads::of(&mesh, &cells, thoroughness);
                    let (kind, cells) =
                        quads.map_or((FoundKind::Askew, Vec::new()), |quads| (kind, quads));
                    keep_the_better(&mut found, FoundCells { kind, cells, count, area, fault });
                }
            }
            // If one board is tilted, the page is a scan, and so are the others.
            if found.iter().any(FoundCells::is_tilted_board) {
                found.retain(|one| one.kind == FoundKind::Askew);
                return Ok(found);
            }
        }
        let is_large_board =
            |one: &FoundCells| one.is_tidy() && one.kind == FoundKind::Board && one.count >= 81;
        let is_askew =
            |one: &FoundCells| thoroughness == Thoroughness::Quick && one.kind == FoundKind::Askew;
        if found.iter().any(|one| is_large_board(one) || is_askew(one)) {
            break;
        }
    }
    if thoroughness == Thoroughness::Quick {
        found.retain(|one| one.kind == FoundKind::Askew || one.is_tidy() && one.count >= 81);
    } else if found.iter().any(|one| one.kind == FoundKind::Board && one.is_tidy()) {
        // Beside a sure board, a doubtful one is only text or buttons that happen to line up.
        found.retain(|one| {
            one.kind != FoundKind::Board || one.is_tidy() || one.is_firm() && one.count >= 81
        });
    }
    Ok(found)
}

/// Whether a seed lies in a board that is known, or where enough meshes of its pitch have been tried.
fn is_spent(seed: &Seed, found: &[FoundCells], tried: &[(ScreenArea, f32)]) -> bool {
    let middle = ScreenArea::of_seed(seed).middle();
    let is_alike = |(area, pitch): &&(ScreenArea, f32)| {
        area.holds(middle) && (0.8..1.25).contains(&(pitch / seed.pitch))
    };
    // A small board may be only the boxes of a large one.
    let explains = |one: &FoundCells| {
        one.kind == FoundKind::Board
            && one.is_tidy()
            && one.area.holds(middle)
            && (one.count >= 81 || seed.columns.len() < 7)
    };
    found.iter().any(explains) || tried.iter().filter(is_alike).count() >= TRIES_IN_A_PLACE
}
