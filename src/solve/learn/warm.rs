//! One learner for many questions about one puzzle, so that each has the clauses of those before.
//!
//! The clues in doubt are left out of the formula, and each question takes some of them as
//! *premises*. What follows from a premise is written into the clauses, as for any decision, so
//! they stay true when the next question has other premises.

use super::Learner;
use super::encode::{CagesAndSums, Encoding};
use super::segmentation::Segmentation;
use crate::layout::DigitSet;
use crate::puzzle::Puzzle;
use crate::solve::question::Placement;
use crate::solve::{Budget, Cutoff};

pub(in crate::solve) struct WarmLearner {
    encoding: Encoding,
    learner: Learner,
}

impl WarmLearner {
    /// `candidates` are what the clues that are not in doubt leave. They allow `solution`.
    pub(in crate::solve) fn new(
        segmentation: &Segmentation,
        cages_and_sums: CagesAndSums,
        candidates: &[DigitSet],
        solution: &Puzzle,
        most_learnt: usize,
    ) -> Self {
        let mut encoding = Encoding::new(segmentation, cages_and_sums, candidates);
        let mut learner = Learner::new(&mut encoding, most_learnt);
        learner.favour(&encoding, solution);
        Self { encoding, learner }
    }

    /// Makes a clue of the solution a fact for all later questions.
    pub(in crate::solve) fn keep(&mut self, (cell, digit): Placement) {
        let clue = self.encoding.placement(cell, digit);
        self.learner.undo_to(0);
        let is_possible = self.learner.formula.demand(vec![clue], &mut self.learner.trail);
        debug_assert!(is_possible);
    }

    /// Whether some solution has all of `premises`, and lacks the `forbidden` placement.
    pub(in crate::solve) fn can_differ(
        &mut self,
        premises: impl Iterator<Item = Placement>,
        forbidden: Placement,
        budget: &mut Budget,
    ) -> Result<bool, Cutoff> {
        let literal = |(cell, digit)| self.encoding.placement(cell, digit);
        self.learner.undo_to(0);
        self.learner.premises =
            [!literal(forbidden)].into_iter().chain(premises.map(literal)).collect();
        self.learner.find_solution(budget)
    }
}
