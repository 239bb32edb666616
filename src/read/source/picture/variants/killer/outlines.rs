//! Finds the outlines that run just inside the sides of cells, and the cages that they close.

use super::model::{self, OUTLINES};
use super::network;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::variants::seams::{CellGroup, CellSeams};
use crate::read::source::picture::variants::surface::Surface;
use std::sync::LazyLock;

/// A cage has four corners or more, and its sum may hide one.
const FEWEST_CORNERS: usize = 3;
/// How much a line must stand out from what lies to both sides of it, to be worth a closer look.
const FAINTEST_RIDGE: f32 = 0.02;

/// For each side of each cell, the odds that an outline runs inside it.
pub(super) struct Outlines(Vec<[f32; 4]>);

/// The groups of cells between outlines.
#[derive(Default)]
pub(super) struct Enclosed {
    /// Those with an outline all around.
    pub(super) closed: Vec<CellGroup>,
    /// A cell of each group that has only a part of one.
    pub(super) broken: Vec<usize>,
}

fn odds(surface: &Surface, cell: usize, side: usize) -> f32 {
    static WEIGHTS: LazyLock<Vec<f32>> =
        LazyLock::new(|| network::unpack(include_bytes!("outlines.weights")));
    OUTLINES.run(&WEIGHTS, &model::side(surface.ink(cell, side)))[OUTLINES.layers.len()][1]
}

/// Whether, going in from a side, the ink rises and falls again.
fn has_ridge(surface: &Surface, cell: usize, side: usize) -> bool {
    let ink = surface.ink(cell, side);
    // Uneven steps do not fall into the gaps of even dashes.
    let along = [0.2, 0.27, 0.39, 0.47, 0.58, 0.63, 0.72, 0.81];
    let mean = |k: usize| {
        along.iter().map(|&x| ink(x, 0.02 + 0.014 * k as f32)).sum::<f32>() / along.len() as f32
    };
    let profile: [f32; 15] = std::array::from_fn(|k| mean(k).abs());
    let least = |part: &[f32]| part.iter().copied().fold(f32::MAX, f32::min);
    (1..profile.len() - 1)
        .any(|k| profile[k] > least(&profile[..k]).max(least(&profile[k + 1..])) + FAINTEST_RIDGE)
}

/// The corners of a cell that an outline surely turns in.
fn count_corners(surface: &Surface, cell: usize) -> usize {
    let ridges = [0, 1, 2, 3].map(|side| has_ridge(surface, cell, side));
    let turns = |side: usize| ridges[side] && (ridges[(side + 1) % 4] || ridges[(side + 3) % 4]);
    let sides = [0, 1, 2, 3].map(|side| turns(side) && odds(surface, cell, side) > 0.9);
    (0..4).filter(|&side| sides[side] && sides[(side + 1) % 4]).count()
}

impl Outlines {
    /// Unless they are `expected`, a quick look comes first, which is all that a plain board gets.
    pub(super) fn find(
        surface: &Surface,
        expected: bool,
        allowance: &Allowance,
    ) -> Result<Self, Flaw> {
        let (cells, mut corners) = (0..surface.cells(), if expected { FEWEST_CORNERS } else { 0 });
        for cell in cells.clone() {
            allowance.check()?;
            if corners < FEWEST_CORNERS {
                corners += count_corners(surface, cell);
            }
        }
        let look = |cell| {
            [0, 1, 2, 3]
                .map(|side| if corners < FEWEST_CORNERS { 0.0 } else { odds(surface, cell, side) })
        };
        cells.map(|cell| allowance.check().map(|()| look(cell))).collect::<Result<_, _>>().map(Self)
    }

    fn at(&self, seams: &CellSeams, seam: usize) -> [f32; 2] {
        let seam = seams.all[seam];
        [0, 1].map(|k| self.0[seam.cells[k]][seam.sides[k]])
    }

    /// Each side speaks for itself, so cells may be left out of all cages.
    pub(super) fn enclosed(&self, seams: &CellSeams) -> Enclosed {
        let is_wall = |seam| self.at(seams, seam).iter().any(|&odds| odds > 0.5);
        let (groups, mut enclosed) = (seams.parted_by(is_wall), Enclosed::default());
        let mut owners = vec![0; self.0.len()];
        for (number, group) in groups.iter().enumerate() {
            group.iter().for_each(|&cell| owners[cell] = number);
        }
        let mut is_border = vec![[true; 4]; self.0.len()];
        for seam in seams.all.iter().filter(|seam| owners[seam.cells[0]] == owners[seam.cells[1]]) {
            (0..2).for_each(|k| is_border[seam.cells[k]][seam.sides[k]] = false);
        }
        for group in groups {
            let drawn = |cell: usize| self.0[cell].map(|odds| odds > 0.5);
            match group.iter().find(|&&cell| drawn(cell) != is_border[cell]) {
                None => enclosed.closed.push(group),
                Some(&cell) if group.iter().any(|&cell| drawn(cell).contains(&true)) => {
                    let outlined = group.iter().find(|&&cell| drawn(cell).contains(&true));
                    enclosed.broken.push(outlined.copied().unwrap_or(cell));
                }
                Some(_) => {}
            }
        }
        enclosed
    }

    /// Where cages cover the board, a seam has an outline on both sides or on neither, so the surer
    /// side decides.
    pub(super) fn covering(&self, seams: &CellSeams) -> Option<Vec<CellGroup>> {
        seams.cleanly_parted_by(|seam| self.at(seams, seam).iter().sum::<f32>() > 1.0)
    }

    /// The share of the seams that have an outline on both sides.
    pub(super) fn share_of_walls(&self, seams: &CellSeams) -> f32 {
        let is_wall = |&seam: &usize| self.at(seams, seam).iter().all(|&odds| odds > 0.5);
        (0..seams.all.len()).filter(is_wall).count() as f32 / seams.all.len() as f32
    }
}
