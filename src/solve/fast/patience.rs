//! How long each stage of depth-first search goes on. All of the figures are measured.

use super::cages::Cages;
use crate::layout::Layout;
use crate::solve::Question;

/// Bounds the memory of clause learning, in pairs of rival candidates: over 1,000 grids of 9×9.
const MOST_RIVALS: usize = 10_000_000;
/// The same for the combinations of cages, which are hundreds for a large cage of 16 digits.
const MOST_COMBINATIONS: usize = 60_000;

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
    pub(super) on_groundwork: u64,
    pub(super) after_probing: u64,
    /// Most printed killers are solved in less time than it takes to derive their sums.
    pub(super) before_deriving: u64,
    pub(super) after_deriving: u64,
    /// Whether the board is too large to hand over.
    pub(super) is_endless: bool,
}

impl Patience {
    /// The more grids, the less likely a search that has thrashed is to recover.
    pub(super) fn new(layout: &Layout) -> Self {
        let grids = layout.grids().len() as u64;
        let before_probing = (1_000_000 / grids.pow(3)).clamp(20, 4000);
        let rivals = (layout.cells().len() + layout.unit_count()) * layout.side().pow(2);
        Self {
            before_probing,
            on_groundwork: before_probing.max(150),
            after_probing: (2_000_000 / grids.pow(2)).clamp(50, 4000),
            before_deriving: 40,
            after_deriving: if layout.side() > 12 { 2000 } else { (50_000 / grids).max(5000) },
            is_endless: rivals >= MOST_RIVALS,
        }
    }

    pub(super) fn allows_learning(&self, cages: &Cages) -> bool {
        !self.is_endless && cages.combination_count() <= MOST_COMBINATIONS
    }

    #[inline]
    pub(super) fn dead_ends(&self, stage: Stage, question: Question, cages: &Cages) -> u64 {
        match (stage, question.puzzle.has_cages()) {
            // A search cannot start again after two solutions, so this one derives its sums at once.
            (Stage::BeforeProbing, true) if question.wants_many => 0,
            (Stage::BeforeProbing, true) => self.before_deriving,
            (Stage::AfterProbing, true) if self.allows_learning(cages) => self.after_deriving,
            (Stage::AfterProbing, true) => u64::MAX,
            _ if self.is_endless => u64::MAX,
            (Stage::BeforeProbing, _) if question.groundwork.is_some() => self.on_groundwork,
            (Stage::BeforeProbing, _) => self.before_probing,
            (Stage::AfterProbing, _) => self.after_probing,
        }
    }
}
