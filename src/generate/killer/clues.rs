//! The clues that a killer is to have beside its cages. They are given an orbit at a time.

use crate::layout::CellId;
use crate::puzzle::Puzzle;

#[derive(Clone)]
pub(super) struct Clues<'a> {
    given: Puzzle,
    solution: &'a Puzzle,
    /// The orbits that are still blank, in the order in which they are offered.
    blank: Vec<&'a [CellId]>,
    missing: usize,
}

impl<'a> Clues<'a> {
    /// None is given yet. The orbits have at least `wanted` cells.
    pub(super) fn new(solution: &'a Puzzle, orbits: Vec<&'a [CellId]>, wanted: usize) -> Self {
        Self { given: Puzzle::empty(solution.layout()), solution, blank: orbits, missing: wanted }
    }

    pub(super) fn puzzle(&self) -> &Puzzle {
        &self.given
    }

    pub(super) fn are_enough(&self) -> bool {
        self.missing == 0
    }

    /// Gives the first blank orbit with a cell that `is_wanted`, even if there are enough. False if
    /// there is none.
    pub(super) fn give_where(&mut self, is_wanted: impl Fn(&CellId) -> bool) -> bool {
        let Some(at) = self.blank.iter().position(|orbit| orbit.iter().any(&is_wanted)) else {
            return false;
        };
        self.missing = self.missing.max(1);
        self.give(at, 1)
    }

    /// Passes over some blank orbits, and gives up to `most` of the next. False if there are none.
    pub(super) fn give(&mut self, passed_over: usize, most: usize) -> bool {
        let mut end = passed_over;
        while end < self.blank.len().min(passed_over + most) && !self.are_enough() {
            for &cell in self.blank[end] {
                self.given.put(cell, self.solution.digits[cell.index()]);
            }
            self.missing = self.missing.saturating_sub(self.blank[end].len());
            end += 1;
        }
        self.blank.drain(passed_over..end).count() > 0
    }
}
