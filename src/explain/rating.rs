//! How hard a puzzle is.

use crate::budget::{Budget, Cutoff};
use crate::deduce::{Level, PencilBoard, Technique};
use crate::puzzle::Puzzle;
use std::collections::BTreeMap;
use std::time::Duration;

/// The result of [`Solver::rate`](crate::Solver::rate).
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Rating {
    /// The level of the hardest technique. Renaming digits or turning the board keeps it.
    pub level: Level,
    /// The hardest technique used; none for a full board.
    pub hardest: Option<Technique>,
    /// How often each technique was used, from the easiest.
    pub uses: Vec<(Technique, usize)>,
    /// How long a practised person would take, to a second. It is fitted to times on
    /// classic puzzles, and extrapolated for other layouts. It is not fitted to killers, where it
    /// is only a rough guess.
    pub time: Duration,
}

impl Rating {
    pub(super) fn new(steps: impl Iterator<Item = Technique>, minutes: f64) -> Self {
        let mut uses = BTreeMap::new();
        steps.for_each(|technique| *uses.entry(technique).or_default() += 1);
        let hardest = uses.keys().next_back().copied();
        Self {
            level: level_of(hardest),
            hardest,
            time: Duration::from_secs((60.0 * minutes).round() as u64),
            uses: uses.into_iter().collect(),
        }
    }
}

/// The hardest technique that a unique puzzle needs; none for a full board.
///
/// Chains are slow to find, so they are only looked for if the `solution` is given. Without it, a
/// puzzle that needs one counts as needing a trial, which is of the same level.
pub(crate) fn hardest_technique(
    puzzle: &Puzzle,
    solution: Option<&Puzzle>,
    budget: &Budget,
) -> Result<Option<Technique>, Cutoff> {
    let (mut board, mut hardest) = (PencilBoard::new(puzzle, budget), None);
    while !board.is_full() && hardest != Some(Technique::Trial) {
        let step = match solution {
            Some(solution) => board.step(solution)?,
            None => board.step_within(Level::Expert.hardest_technique())?,
        };
        hardest = hardest.max(Some(step.map_or(Technique::Trial, |step| step.technique)));
    }
    Ok(hardest)
}

pub(crate) fn level_of(hardest: Option<Technique>) -> Level {
    hardest.map_or(Level::Easy, Technique::level)
}
