//! How long each stage of depth-first search goes on.

use super::cages::CageRules;
use crate::layout::Layout;
use crate::solve::Question;
use crate::solve::tuning::patience::{self as tuning, MOST_COMBINATIONS, MOST_RIVALS};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    /// Starts from the clues.
    BeforeProbing,
    /// Starts again from the board as probing left it. A killer has its derived sums by now.
    AfterProbing,
}

/// The dead ends to put up with between two solutions.
pub(super) struct Patience {
    pub(super) before_probing: u64,
    /// The same on a board that was probed with fewer clues, where probing has less to add.
    pub(super) if_probed_before: u64,
    pub(super) after_probing: u64,
    /// These two stand in for the others on a killer.
    pub(super) before_deriving: u64,
    pub(super) after_deriving: u64,
    /// Whether the board is too large to hand over.
    pub(super) is_endless: bool,
}

impl Patience {
    pub(super) fn new(layout: &Layout) -> Self {
        let grids = layout.grids().len() as u64;
        let before_probing = tuning::before_probing(grids);
        let rivals = (layout.cells().len() + layout.unit_count()) * layout.side().pow(2);
        Self {
            before_probing,
            if_probed_before: before_probing.max(tuning::LEAST_IF_PROBED_BEFORE),
            after_probing: tuning::after_probing(grids),
            before_deriving: tuning::BEFORE_DERIVING,
            after_deriving: tuning::after_deriving(grids, layout.side()),
            is_endless: rivals >= MOST_RIVALS,
        }
    }

    pub(super) fn allows_learning(&self, cages: &CageRules) -> bool {
        !self.is_endless && cages.combination_count() <= MOST_COMBINATIONS
    }

    #[inline]
    pub(super) fn dead_ends(&self, stage: Stage, question: Question, cages: &CageRules) -> u64 {
        match (stage, question.puzzle.has_cages()) {
            // A search cannot start again after two solutions, so this one derives its sums at once.
            (Stage::BeforeProbing, true) if question.wants_many => 0,
            (Stage::BeforeProbing, true) => self.before_deriving,
            (Stage::AfterProbing, true) if self.allows_learning(cages) => self.after_deriving,
            (Stage::AfterProbing, true) => u64::MAX,
            _ if self.is_endless => u64::MAX,
            (Stage::BeforeProbing, _) if question.probed.is_some() => self.if_probed_before,
            (Stage::BeforeProbing, _) => self.before_probing,
            (Stage::AfterProbing, _) => self.after_probing,
        }
    }
}
