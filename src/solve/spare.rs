//! Finds the clues that a unique puzzle can spare, for `check` and for `generate --minimal`.
//!
//! A few clues of a large puzzle are as hard to judge as the puzzle is to solve, and for much the
//! same reasons each time. So those are put off, and then share their work. There are three rounds:
//!
//! 1. A quick search near each clue settles most of them.
//! 2. The rest are taken a handful at a time. The board is probed once without the whole handful,
//!    and that board is where the depth-first search for each of them starts.
//! 3. Whatever still thrashes goes to one warm learner.

use super::nearby::MissingClue;
use super::question::Placement;
use super::{Budget, Cutoff, Question, Solver};
use crate::layout::CellId;
use crate::puzzle::Puzzle;
use crate::solve::tuning::spare_clues::{HANDFUL, STRIP};

/// What is asked of the clues of a unique puzzle.
pub(crate) struct SpareQuestion<'a> {
    pub(crate) puzzle: &'a Puzzle,
    pub(crate) solution: &'a Puzzle,
    /// Sets of clues that go together or not at all. No two have a cell in common.
    pub(crate) sets: Vec<&'a [CellId]>,
    /// Whether a set that can go is gone for the later questions. Else each is judged alone.
    pub(crate) removes: bool,
    /// For any one question after the first round, which is short anyway.
    pub(crate) most_nodes: u64,
}

impl Solver {
    /// The cells of the sets that can go, in reading order. None if a question ran out of nodes.
    pub(crate) fn spare_clues(
        &mut self,
        sparing: SpareQuestion,
        budget: &mut Budget,
    ) -> Result<Option<Vec<CellId>>, Cutoff> {
        let SpareQuestion { puzzle, solution, sets, removes, most_nodes } = sparing;
        let mut verdicts =
            Verdicts { puzzle: puzzle.clone(), solution, removes, spare: Vec::new() };
        let layout = puzzle.layout();

        // Answers come in runs: while a puzzle is full most clues can go, and later few.
        let mut expected = !removes;
        let mut doubts = verdicts.judge_all(&sets, |gap| {
            let answer = self.can_differ_nearby(gap, expected, budget)?;
            expected = answer.unwrap_or(expected);
            Ok(answer)
        })?;

        doubts.sort_by_key(|set| {
            let cell = layout.cell(set[0]);
            let strip = usize::from(cell.row()) * 3 / (STRIP * layout.side());
            (strip, if strip.is_multiple_of(2) { cell.column() } else { !cell.column() })
        });
        let mut hardest = Vec::new();
        for handful in doubts.chunks(HANDFUL) {
            let probed =
                self.fast_engine(layout).probed_candidates(&verdicts.without(handful), budget)?;
            hardest.extend(verdicts.judge_all(handful, |gap| {
                let question = Question { probed: Some(&probed), ..gap.question() };
                self.is_solvable_within(most_nodes, question, budget)
            })?);
        }

        if !hardest.is_empty() {
            let firm = verdicts.without(&hardest);
            let learner = self.fast_engine(layout).warm_learner(&firm, solution, budget)?;
            let Some(mut learner) = learner else { return Ok(None) };
            for (turn, &set) in hardest.iter().enumerate() {
                let later = || hardest[turn + 1..].iter().flat_map(|set| clues(solution, set));
                let ask = |gap: MissingClue| {
                    budget
                        .ration(most_nodes, |budget| learner.can_differ(later(), gap.place, budget))
                };
                if !verdicts.judge(set, ask)? {
                    return Ok(None);
                }
                clues(&verdicts.puzzle, set).for_each(|clue| learner.keep(clue));
            }
        }
        verdicts.spare.sort_unstable();
        Ok(Some(verdicts.spare))
    }
}

/// The answers so far, and the puzzle as they have left it.
struct Verdicts<'a> {
    puzzle: Puzzle,
    solution: &'a Puzzle,
    removes: bool,
    spare: Vec<CellId>,
}

impl Verdicts<'_> {
    /// Gives the sets that are still in doubt.
    fn judge_all<'s>(
        &mut self,
        sets: &[&'s [CellId]],
        mut can_differ: impl FnMut(MissingClue) -> Result<Option<bool>, Cutoff>,
    ) -> Result<Vec<&'s [CellId]>, Cutoff> {
        let mut doubts = Vec::new();
        for &set in sets {
            if !self.judge(set, &mut can_differ)? {
                doubts.push(set);
            }
        }
        Ok(doubts)
    }

    /// A second solution would have to differ in the set. False if `can_differ` does not tell.
    fn judge(
        &mut self,
        set: &[CellId],
        mut can_differ: impl FnMut(MissingClue) -> Result<Option<bool>, Cutoff>,
    ) -> Result<bool, Cutoff> {
        set.iter().for_each(|&cell| self.puzzle.put(cell, None));
        let mut is_needed = Some(false);
        for place in clues(self.solution, set) {
            match can_differ(MissingClue { puzzle: &self.puzzle, solution: self.solution, place })?
            {
                Some(false) => {}
                None => is_needed = None,
                Some(true) => {
                    is_needed = Some(true);
                    break;
                }
            }
        }
        if is_needed == Some(false) {
            self.spare.extend(set);
        }
        if is_needed != Some(false) || !self.removes {
            clues(self.solution, set).for_each(|(cell, digit)| self.puzzle.put(cell, Some(digit)));
        }
        Ok(is_needed.is_some())
    }

    fn without(&self, sets: &[&[CellId]]) -> Puzzle {
        let mut fewer = self.puzzle.clone();
        sets.iter().copied().flatten().for_each(|&cell| fewer.put(cell, None));
        fewer
    }
}

fn clues(puzzle: &Puzzle, cells: &[CellId]) -> impl Iterator<Item = Placement> {
    cells.iter().filter_map(|&cell| Some((cell, puzzle.digits[cell.index()]?)))
}
