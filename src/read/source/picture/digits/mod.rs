//! Cuts a board's cells out by their own corners, finds which way is up, and reads them.

pub(super) mod model;

use super::colours::Colours;
use super::gray::Gray;
use super::holes::Quad;
use super::lattice::Place;
use super::network;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::sighting::{Odds, Sighting};
use model::{CLASSES, NETWORK, PATCH, Patch};
use std::sync::LazyLock;

/// The digits that are tried each way up.
const DIGITS_TO_ORIENT: usize = 24;

/// What is written in some cells, in the order that they were given.
pub(super) struct Writing {
    odds: Vec<Odds>,
    /// The quarter turns clockwise that bring the digits upright.
    pub(super) turns: usize,
}

impl Writing {
    /// For each cell, whether it holds what a Sudoku's cell may hold.
    pub(super) fn readable(&self) -> impl Iterator<Item = bool> {
        self.odds.iter().map(|odds| !odds.is_guess())
    }

    pub(super) fn is_blank(&self, cell: usize) -> bool {
        self.odds[cell].best().0 == 0
    }

    /// The board of the cells in these places, the right way up.
    pub(super) fn board(self, places: impl Iterator<Item = Place>, page: usize) -> Sighting {
        let turn = |place| (0..self.turns).fold(place, |(row, column): Place, _| (column, -row));
        Sighting::new(places.map(turn).zip(self.odds).collect(), page)
    }
}

fn classify(patch: &Patch) -> Odds {
    static WEIGHTS: LazyLock<Vec<f32>> =
        LazyLock::new(|| network::unpack(include_bytes!("digits.weights")));
    let values = NETWORK.run(&WEIGHTS, patch);
    Odds(std::array::from_fn::<_, CLASSES, _>(|class| values[values.len() - 1][class]))
}

/// Two samples a pixel each way, since a cell may be twice the patch's size.
fn cut(picture: &Gray, quad: &Quad) -> Patch {
    let share = |at: usize, part: f32| (at as f32 + part) / PATCH as f32;
    let sample = |x: f32, y: f32| {
        picture.at(quad[0].towards(quad[1], x).towards(quad[3].towards(quad[2], x), y))
    };
    std::array::from_fn(|at| {
        let parts = [(0.25, 0.25), (0.75, 0.25), (0.25, 0.75), (0.75, 0.75)];
        parts.iter().map(|&(x, y)| sample(share(at % PATCH, x), share(at / PATCH, y))).sum::<f32>()
            / 4.0
    })
}

/// So many quarter turns clockwise.
fn turned(patch: &Patch, turns: usize) -> Patch {
    (0..turns).fold(*patch, |patch, _| {
        std::array::from_fn(|at| patch[(PATCH - 1 - at % PATCH) * PATCH + at / PATCH])
    })
}

/// Reads cells whose corners are given in the pixels of the picture.
pub(super) fn read(
    picture: &Colours,
    cells: &[(Place, Quad)],
    allowance: &Allowance,
) -> Result<Writing, Flaw> {
    let patches =
        cells.iter().map(|(_, quad)| allowance.check().map(|()| cut(&picture.gray, quad)));
    let patches: Vec<Patch> = patches.collect::<Result<_, _>>()?;
    let inks: Vec<f32> = patches.iter().map(|patch| model::paper_and_ink(patch).1).collect();
    let usual = usual_ink(inks.clone());
    let input = |k: usize, turns| model::normalised(&turned(&patches[k], turns), usual);

    let inked: Vec<usize> = (0..cells.len()).filter(|&k| inks[k] > 0.6 * usual).collect();
    let some = || inked.iter().step_by(inked.len() / DIGITS_TO_ORIENT + 1);
    let legibility = |turns| {
        some().map(|&k| classify(&input(k, turns)).best().1).sum::<f32>()
            + if turns == 0 { 0.5 } else { 0.0 }
    };
    let turns = (0..4)
        .map(|turns| (legibility(turns), turns))
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(0, |best| best.1);

    let read = |k: usize| odds_of(&patches[k], inks[k], usual, turns);
    let odds = (0..cells.len()).map(|k| allowance.check().map(|()| read(k)));
    Ok(Writing { odds: odds.collect::<Result<_, _>>()?, turns })
}

/// The same for cells that each show one of a few patches, by its number. None unless there is a
/// way up in which every cell is sure.
pub(super) fn read_if_sure(patches: &[Patch], shown: &[usize]) -> Option<Writing> {
    let inks: Vec<f32> = patches.iter().map(|patch| model::paper_and_ink(patch).1).collect();
    let usual = usual_ink(shown.iter().map(|&k| inks[k]).collect());
    (0..4).find_map(|turns| {
        let read = |(patch, &ink)| Some(odds_of(patch, ink, usual, turns)).filter(Odds::is_sure);
        let odds: Vec<Odds> = patches.iter().zip(&inks).map(read).collect::<Option<_>>()?;
        Some(Writing { odds: shown.iter().map(|&k| odds[k]).collect(), turns })
    })
}

/// Even the sparsest puzzle has a clue in one cell of twelve.
fn usual_ink(mut inks: Vec<f32>) -> f32 {
    let rank = inks.len() / 14;
    *inks.select_nth_unstable_by(rank, |a, b| b.total_cmp(a)).1
}

fn odds_of(patch: &Patch, ink: f32, usual_ink: f32, turns: usize) -> Odds {
    if ink < 0.1 * usual_ink {
        return Odds::BLANK;
    }
    classify(&model::normalised(&turned(patch, turns), usual_ink))
}
