//! Removes clues. A draft is unique at every moment, and never above its ceiling of difficulty.

use super::random::Random;
use super::{GenerateError, GenerateOptions, interlocked_grids};
use crate::deduce::{Level, PencilBoard, Technique};
use crate::diagnose::LoneGrid;
use crate::layout::{CellId, Layout};
use crate::puzzle::Puzzle;
use crate::solve::{Budget, Cutoff, MissingClue, Solver, SpareQuestion, Status};
use crate::table::Table;

/// The work after which no new draft is begun, as clues weighed times cells of the board. It is a
/// count and not a time so that results repeat; it comes to about a second.
const PATIENCE: usize = 24_000_000;
/// Few puzzles need one given technique, so the search for one goes on so many times as long.
const PATIENCE_FOR_A_TECHNIQUE: usize = 20;
/// What weighing a clue costs on any board, in cells.
const WORK_PER_CLUE: usize = 100;
/// A large board gets this many drafts all the same.
const FEWEST_DRAFTS: usize = 3;
/// Nodes to find a second solution, where that is only quicker than to work the puzzle by hand.
const NODES_PER_SHORT_CUT: u64 = 50;
/// Nodes to show that a clue can go from an extreme puzzle; else it stays.
const NODES_PER_CLUE: u64 = 300;
/// The same where a clue may stay only if it is shown to be needed.
const NODES_PER_MINIMAL_CLUE: u64 = 200_000;

/// On fewer grids a minimal puzzle is quick to make in any order.
const FEWEST_GRIDS_TO_LEAN: usize = 30;
/// The grid heights by which chance may put off a clue's turn. Measured: fewer save no more time.
const SCATTER_IN_GRIDS: usize = 13;

pub(super) struct Draft {
    pub(super) puzzle: Puzzle,
    /// A cell for each way in which it misses the options, near which to rework it.
    pub(super) faults: Vec<CellId>,
}

pub(super) struct Digger<'a> {
    pub(super) solver: &'a mut Solver,
    pub(super) budget: Budget,
    pub(super) random: Random,
    layout: &'a Layout,
    options: &'a GenerateOptions,
    ceiling: Technique,
    orbits: Table<CellId>,
    /// Empty unless the puzzle is to be interlocked.
    lone_grids: Vec<LoneGrid>,
    drafts: usize,
    work: usize,
}

impl<'a> Digger<'a> {
    pub(super) fn new(
        solver: &'a mut Solver,
        layout: &'a Layout,
        options: &'a GenerateOptions,
        random: Random,
    ) -> Result<Self, GenerateError> {
        let orbits = options.orbits_for_clues(layout)?;
        let lone_grids = interlocked_grids(layout, options)?;
        let ceiling = options.ceiling();
        let budget = solver.budget();
        Ok(Self {
            solver,
            budget,
            random,
            layout,
            options,
            ceiling,
            orbits,
            lone_grids,
            drafts: 0,
            work: 0,
        })
    }

    pub(super) fn has_patience(&self) -> bool {
        let times = if self.options.technique.is_some() { PATIENCE_FOR_A_TECHNIQUE } else { 1 };
        self.work < times * PATIENCE || self.drafts < FEWEST_DRAFTS
    }

    /// None if the grids could not be interlocked, or the cells that must stay blank leave a choice.
    pub(super) fn first_draft(
        &mut self,
        solution: &Puzzle,
    ) -> Result<Option<Draft>, GenerateError> {
        let mut full = Puzzle::empty(self.layout);
        (0..self.orbits.len()).for_each(|orbit| self.put_back(&mut full, solution, orbit));
        if full != *solution
            && (self.solver.prove(&full, &mut self.budget)?.0 != Status::Unique
                || self.hardest(&full, solution)? > Some(self.ceiling))
        {
            (self.drafts, self.work) = (self.drafts + 1, self.work + PATIENCE / 200);
            return Ok(None);
        }
        self.dig(full, solution, None)
    }

    fn put_back(&self, puzzle: &mut Puzzle, solution: &Puzzle, orbit: usize) {
        self.orbits[orbit].iter().for_each(|&cell| puzzle.put(cell, solution.digits[cell.index()]));
    }

    /// A puzzle with many clues is seldom hard by chance. So a hard one is dug as far as it goes,
    /// and then gets back those clues that leave it as hard.
    fn is_refilled(&self) -> bool {
        let is_hard = self.options.difficulty > Some(Level::Easy)
            || self.options.technique > Some(Technique::HiddenSingle);
        is_hard && !self.options.minimal
    }

    fn hardest(&self, puzzle: &Puzzle, solution: &Puzzle) -> Result<Option<Technique>, Cutoff> {
        self.options.hardest_in(puzzle, solution, &self.budget)
    }

    /// Gives clues back until there are enough, and the puzzle is no harder than was asked. Only an
    /// extreme draft can be that, by needing a trial in place of a chain. False if it fails.
    fn refill(
        &mut self,
        puzzle: &mut Puzzle,
        solution: &Puzzle,
        order: &[usize],
        mut hardest: Option<Technique>,
    ) -> Result<bool, Cutoff> {
        let options = self.options;
        let is_done = |puzzle: &Puzzle, hardest| {
            options.is_met_by(hardest) && puzzle.clue_ids().count() >= options.min_clues
        };
        for &orbit in order.iter().rev() {
            if is_done(puzzle, hardest) {
                break;
            } else if puzzle.digits[self.orbits[orbit][0].index()].is_none() {
                let mut more = puzzle.clone();
                self.put_back(&mut more, solution, orbit);
                self.work += 2 * (WORK_PER_CLUE + more.digits.len());
                let needed = self.hardest(&more, solution)?;
                let mut is_fit = options.is_met_by(needed) || needed == hardest;
                for grid in &mut self.lone_grids {
                    is_fit = is_fit && !grid.is_unique(&more, &mut self.budget)?;
                }
                if is_fit {
                    (*puzzle, hardest) = (more, needed);
                }
            }
        }
        Ok(is_done(puzzle, hardest))
    }

    /// Puts back some clues around a fault, and digs again in another order.
    pub(super) fn rework(
        &mut self,
        draft: &Draft,
        solution: &Puzzle,
    ) -> Result<Option<Draft>, GenerateError> {
        let fault = draft.faults[self.random.below(draft.faults.len())];
        let peers = &self.layout.peers()[fault.index()];
        let mut puzzle = draft.puzzle.clone();
        for orbit in self.orbits.lists() {
            if orbit.iter().any(|cell| peers.contains(cell)) && self.random.below(2) == 0 {
                orbit.iter().for_each(|&cell| puzzle.put(cell, solution.digits[cell.index()]));
            }
        }
        // Clues elsewhere could not go last time, and a rare technique needs many tries.
        let mut grids = self.layout.grids().iter().map(|grid| &grid.cells[..]);
        let near = grids.find(|cells| self.options.technique.is_some() && cells.contains(&fault));
        self.dig(puzzle, solution, near.filter(|_| !self.options.minimal))
    }

    /// Removes the clues that can go: anywhere, or only in the cells of one `grid`.
    fn dig(
        &mut self,
        mut puzzle: Puzzle,
        solution: &Puzzle,
        grid: Option<&[CellId]>,
    ) -> Result<Option<Draft>, GenerateError> {
        self.drafts += 1;
        let order = self.digging_order();
        if !self.interlock(&mut puzzle, solution, &order)? {
            return Ok(None);
        }
        if self.options.minimal && !self.is_held_back() {
            self.remove_all_spare(&mut puzzle, solution, &order)?;
        } else {
            for &orbit in &order {
                let cells = &self.orbits[orbit];
                if grid.is_none_or(|grid| cells.iter().any(|c| grid.binary_search(c).is_ok())) {
                    self.remove_if_spare(&mut puzzle, solution, orbit)?;
                }
            }
        }

        let mut faults = Vec::new();
        if self.options.difficulty.is_some() {
            let hardest = self.hardest(&puzzle, solution)?;
            let is_met = self.options.is_met_by(hardest);
            let is_fit = match self.is_refilled() && (is_met || hardest > Some(self.ceiling)) {
                true => self.refill(&mut puzzle, solution, &order, hardest)?,
                false => is_met,
            };
            faults.extend((!is_fit).then(|| CellId::new(self.random.below(puzzle.digits.len()))));
        }
        for orbit in order.into_iter().filter(|_| self.options.minimal) {
            if self.is_held_back()
                && let Some(fewer) = self.without(&puzzle, orbit)
                && self.is_unique_exactly(&fewer, solution, orbit)?
            {
                faults.push(self.orbits[orbit][0]);
            }
        }
        Ok(Some(Draft { puzzle, faults }))
    }

    /// Whether a clue may stay only because the puzzle would be too hard or too bare without it.
    fn is_held_back(&self) -> bool {
        self.ceiling.level() < Level::Extreme || self.options.min_clues > 0
    }

    /// On a large board, a question about a clue is far harder once all the rest is minimal. So the
    /// order leans from top to bottom there, and most questions have full grids below them.
    fn digging_order(&mut self) -> Vec<usize> {
        let mut order = self.random.shuffled(0..self.orbits.len());
        if self.options.minimal && self.layout.grids().len() >= FEWEST_GRIDS_TO_LEAN {
            let row = |orbit: usize| usize::from(self.layout.cell(self.orbits[orbit][0]).row());
            let scatter = SCATTER_IN_GRIDS * self.layout.side();
            order.sort_by_cached_key(|&orbit| row(orbit) + self.random.below(scatter));
        }
        order
    }

    /// Thins out each grid until it needs its neighbours, while they still have much to give.
    fn interlock(
        &mut self,
        puzzle: &mut Puzzle,
        solution: &Puzzle,
        order: &[usize],
    ) -> Result<bool, GenerateError> {
        let grids_per_cell = self.layout.grids_per_cell();
        for index in 0..self.lone_grids.len() {
            let cells = &self.layout.grids()[index].cells;
            let mut inside = order.to_vec();
            inside
                .retain(|&orbit| self.orbits[orbit].iter().any(|c| cells.binary_search(c).is_ok()));
            inside.sort_by_key(|&orbit| grids_per_cell[self.orbits[orbit][0].index()] == 1);
            let mut inside = inside.into_iter();
            while self.lone_grids[index].is_unique(puzzle, &mut self.budget)? {
                let Some(orbit) = inside.next() else { return Ok(false) };
                self.remove_if_spare(puzzle, solution, orbit)?;
            }
        }
        Ok(true)
    }

    fn remove_all_spare(
        &mut self,
        puzzle: &mut Puzzle,
        solution: &Puzzle,
        order: &[usize],
    ) -> Result<(), GenerateError> {
        let mut sets: Vec<_> = order.iter().map(|&orbit| &self.orbits[orbit]).collect();
        sets.retain(|cells| puzzle.digits[cells[0].index()].is_some());
        let work = sets.len().saturating_mul(WORK_PER_CLUE + puzzle.digits.len());
        self.work = self.work.saturating_add(work);
        let most_nodes = NODES_PER_MINIMAL_CLUE;
        let question = SpareQuestion { puzzle, solution, sets, removes: true, most_nodes };
        let spare = self.solver.spare_clues(question, &mut self.budget)?;
        spare.ok_or(GenerateError::OutOfReach)?.into_iter().for_each(|cell| puzzle.put(cell, None));
        Ok(())
    }

    fn remove_if_spare(
        &mut self,
        puzzle: &mut Puzzle,
        solution: &Puzzle,
        orbit: usize,
    ) -> Result<(), GenerateError> {
        let Some(fewer) = self.without(puzzle, orbit) else { return Ok(()) };
        let least = if self.is_refilled() { 0 } else { self.options.min_clues };
        if fewer.clue_ids().take(least).count() < least {
            return Ok(());
        }
        let is_spare = match self.ceiling.level() {
            Level::Extreme if self.options.minimal => {
                self.is_unique_exactly(&fewer, solution, orbit)?
            }
            Level::Extreme => {
                self.is_unique(&fewer, solution, orbit, NODES_PER_CLUE)? == Some(true)
            }
            _ => {
                self.is_unique(&fewer, solution, orbit, NODES_PER_SHORT_CUT)? != Some(false)
                    && self.comes_back_by_hand(&fewer, orbit)?
            }
        };
        if is_spare {
            *puzzle = fewer;
        }
        Ok(())
    }

    /// None if the orbit has no clues.
    fn without(&mut self, puzzle: &Puzzle, orbit: usize) -> Option<Puzzle> {
        puzzle.digits[self.orbits[orbit][0].index()]?;
        self.work = self.work.saturating_add(WORK_PER_CLUE + puzzle.digits.len());
        let mut fewer = puzzle.clone();
        self.orbits[orbit].iter().for_each(|&cell| fewer.put(cell, None));
        Some(fewer)
    }

    /// Once the orbit's digits are back, the rest is a puzzle already known to be within reach.
    fn comes_back_by_hand(&self, fewer: &Puzzle, orbit: usize) -> Result<bool, Cutoff> {
        let (mut board, cells) = (PencilBoard::new(fewer, &self.budget), &self.orbits[orbit]);
        let mut missing = cells.len();
        while missing > 0
            && let Some(step) = board.step_within(self.ceiling)?
        {
            missing -= usize::from(step.place.is_some_and(|(cell, _)| cells.contains(&cell)));
        }
        Ok(missing == 0)
    }

    /// A second solution would have to differ in the orbit. None if `nodes` do not tell.
    fn is_unique(
        &mut self,
        fewer: &Puzzle,
        solution: &Puzzle,
        orbit: usize,
        nodes: u64,
    ) -> Result<Option<bool>, Cutoff> {
        self.budget.ration(nodes, |budget| {
            for &cell in &self.orbits[orbit] {
                let Some(digit) = solution.digits[cell.index()] else { continue };
                if self.solver.can_differ(
                    MissingClue { puzzle: fewer, solution, place: (cell, digit) },
                    budget,
                )? {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }

    fn is_unique_exactly(
        &mut self,
        fewer: &Puzzle,
        solution: &Puzzle,
        orbit: usize,
    ) -> Result<bool, GenerateError> {
        self.is_unique(fewer, solution, orbit, NODES_PER_MINIMAL_CLUE)?
            .ok_or(GenerateError::OutOfReach)
    }
}
