//! The short way to solve one puzzle.

use super::{Solver, Status};
use crate::puzzle::Puzzle;

/// Why a puzzle has no single [`solution`](Puzzle::solution).
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolutionError {
    /// It has none. [`Solver::check`] looks for the typo.
    #[error("the puzzle has no solution")]
    NoSolution,
    /// It has more than one. [`Solver::for_each_solution`] lists them.
    #[error("the puzzle has several solutions")]
    SeveralSolutions,
}

impl Puzzle {
    /// The puzzle's one solution.
    ///
    /// ```
    /// let puzzle: msudoku::Puzzle = ".2.. 1324 3... .4.1".parse()?;
    /// assert_eq!(puzzle.solution()?.to_string(), "4213132431422431\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// This sets no time limit, and builds the layout's tables on each call. For a puzzle from a
    /// stranger, or for many puzzles, use a [`Solver`].
    ///
    /// # Errors
    ///
    /// If the puzzle has no solution, or more than one.
    pub fn solution(&self) -> Result<Self, SolutionError> {
        let answer = Solver::default().solve(self);
        match (answer.status, answer.solution) {
            (Status::Unique, Some(solution)) => Ok(solution),
            (_, Some(_)) => Err(SolutionError::SeveralSolutions),
            (_, None) => Err(SolutionError::NoSolution),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Layout;

    #[test]
    fn only_a_unique_puzzle_gives_its_solution() {
        let layout = Layout::builtin("4x4").unwrap();
        let solution = |text| Puzzle::parse(&layout, text).unwrap().solution();
        assert_eq!(solution(".2..13243....4.1").unwrap().to_string(), "4213132431422431\n");
        assert_eq!(solution("22..13243....4.1"), Err(SolutionError::NoSolution));
        assert_eq!(solution("....1324........"), Err(SolutionError::SeveralSolutions));
    }
}
