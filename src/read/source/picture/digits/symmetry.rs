//! Most setters place their clues symmetrically about the middle of the board, and solvers do not.

use crate::read::sighting::Odds;
use crate::read::source::picture::lattice::LatticePlace;
use crate::read::source::picture::statistics::{evidence, probability};
use std::collections::HashMap;

/// Fewer cells may be symmetric by chance.
const FEWEST: usize = 14;
/// So much evidence is in what the opposite cell holds.
const BY_PARTNER: f32 = 3.0;

/// For each cell, the one opposite it. It is empty if the outline itself is lopsided.
pub(super) struct Partners(Vec<usize>);

impl Partners {
    pub(super) fn of(places: &[LatticePlace]) -> Self {
        let numbers: HashMap<LatticePlace, usize> = places.iter().copied().zip(0..).collect();
        let partner = |place: &LatticePlace, (first, last): (&LatticePlace, &LatticePlace)| {
            numbers.get(&(first.0 + last.0 - place.0, first.1 + last.1 - place.1)).copied()
        };
        let ends = places.iter().min().zip(places.iter().max());
        let partners = ends.and_then(|ends| places.iter().map(|at| partner(at, ends)).collect());
        Self(partners.unwrap_or_default())
    }

    /// Whether nearly all of some cells are opposite a cell that `may_match`.
    pub(super) fn pair_up(&self, cells: &[usize], may_match: impl Fn(usize) -> bool) -> bool {
        let is_paired = |cell: &&usize| self.0.get(**cell).is_some_and(|&other| may_match(other));
        cells.len() >= FEWEST && 10 * cells.iter().filter(is_paired).count() >= 9 * cells.len()
    }

    /// Where the sure clues are symmetric, an unsure cell is likely to be what its partner is.
    pub(super) fn adjust(&self, clues: &mut [f32], odds: &[Odds]) {
        let shares = clues.iter().zip(odds).map(|(clue, odds)| clue * (1.0 - odds.0[0]));
        let shares: Vec<f32> = shares.collect();
        let sure: Vec<usize> = (0..shares.len()).filter(|&cell| shares[cell] > 0.9).collect();
        if !self.pair_up(&sure, |partner| shares[partner] > 0.01) {
            return;
        }
        for (clue, &partner) in clues.iter_mut().zip(&self.0) {
            if (0.005..0.995).contains(clue) {
                *clue = probability(evidence(*clue) + BY_PARTNER * (2.0 * shares[partner] - 1.0));
            }
        }
    }
}
