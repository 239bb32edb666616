//! The question that `check` and `generate` ask of every clue: could another digit stand there?
//!
//! On a board of many grids the answer nearly always lies near the cell. So the search starts there,
//! and the far grids keep the digits that the known solution gave them for as long as they can.

use super::fast::End;
use super::question::Placement;
use super::{Budget, Cutoff, Question, Solver};
use crate::layout::Cell;
use crate::puzzle::Puzzle;
use crate::solve::tuning::spare_clues::{FEWEST_GRIDS, NODES_PER_GLANCE, NODES_PER_PART, REACHES};

/// A puzzle, and a placement of its known solution that another solution would have to lack.
#[derive(Clone, Copy)]
pub(crate) struct MissingClue<'a> {
    pub(crate) puzzle: &'a Puzzle,
    pub(crate) solution: &'a Puzzle,
    pub(crate) place: Placement,
}

impl<'a> MissingClue<'a> {
    pub(super) fn question(self) -> Question<'a> {
        Question::new(self.puzzle).forbidding(self.place).near(self.solution)
    }
}

impl Solver {
    /// Whether another digit can stand in the gap.
    pub(crate) fn can_differ(
        &mut self,
        gap: MissingClue,
        budget: &mut Budget,
    ) -> Result<bool, Cutoff> {
        if gap.puzzle.layout().grids().len() >= FEWEST_GRIDS
            && let Some(answer) = self.can_differ_nearby(gap, false, budget)?
        {
            return Ok(answer);
        }
        Ok(self.find(gap.question(), budget)?.is_some())
    }

    /// The same, if a quick search tells. It looks first for the answer that is `expected`.
    pub(super) fn can_differ_nearby(
        &mut self,
        gap: MissingClue,
        expected: bool,
        budget: &mut Budget,
    ) -> Result<Option<bool>, Cutoff> {
        if gap.puzzle.layout().grids().len() < FEWEST_GRIDS {
            return self.is_solvable_within(u64::MAX, gap.question(), budget);
        } else if expected && self.part_can_differ(gap, budget)? {
            return Ok(Some(true));
        }
        match self.is_solvable_within(NODES_PER_GLANCE, gap.question(), budget)? {
            None if !expected && self.part_can_differ(gap, budget)? => Ok(Some(true)),
            answer => Ok(answer),
        }
    }

    /// Whether a second solution is found that differs only within some square around the gap.
    fn part_can_differ(&mut self, gap: MissingClue, budget: &mut Budget) -> Result<bool, Cutoff> {
        let layout = gap.puzzle.layout();
        let (centre, mut part) =
            (layout.cell(gap.place.0), gap.puzzle.with_digits(gap.solution.digits.clone()));
        for reach in REACHES.map(|thirds| (thirds * layout.side() / 3) as u16) {
            let around = |middle: u16| middle.saturating_sub(reach)..=middle.saturating_add(reach);
            let (left, right) = around(centre.column()).into_inner();
            for row in around(centre.row()) {
                let start = layout.cells().partition_point(|&cell| cell < Cell::new(row, left));
                let end = layout.cells().partition_point(|&cell| cell <= Cell::new(row, right));
                part.digits[start..end].copy_from_slice(&gap.puzzle.digits[start..end]);
            }
            let question = MissingClue { puzzle: &part, ..gap }.question();
            if self.is_solvable_within(NODES_PER_PART, question, budget)? == Some(true) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// None if depth-first search needs more nodes, or thrashes.
    pub(super) fn is_solvable_within(
        &mut self,
        nodes: u64,
        question: Question,
        budget: &mut Budget,
    ) -> Result<Option<bool>, Cutoff> {
        question.pay(budget)?;
        let (engine, mut is_found) = (self.fast_engine(question.puzzle.layout()), false);
        let end = budget.ration(nodes, |budget| {
            engine.search_depth_first(question, budget, &mut |_| {
                is_found = true;
                Err(Cutoff::Stopped)
            })
        });
        if is_found {
            Ok(Some(true))
        } else {
            Ok(matches!(end?, Some(End::Finished)).then_some(false))
        }
    }
}
