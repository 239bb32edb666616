//! Reworks the cages over one full board until the puzzle meets the order.

use super::pattern::{Pattern, Saved, Sizes};
use super::recut::{Aim, Recut};
use crate::deduce::{AreaList, Level, Worksheet};
use crate::diagnose::LoneGrid;
use crate::generate::random::Random;
use crate::layout::{CellId, DigitSet, Layout};
use crate::puzzle::Puzzle;
use crate::solve::{Budget, Cutoff, Solver, Status};
use fixedbitset::FixedBitSet;

/// By level. Easy killers in newspapers are mostly pairs, and harder ones have larger cages.
const SIZES: [Sizes; 5] =
    [[66, 29, 5, 0], [50, 36, 12, 2], [40, 38, 17, 5], [32, 40, 20, 8], [30, 38, 22, 10]];
/// The cuts that are compared in one place.
const TRIES: usize = 12;
/// At most one cage in so many is a single cell.
const CAGES_PER_SINGLE: usize = 10;
/// After so many rounds that got no further, a single cell may help out.
const ROUNDS_BEFORE_A_SINGLE: usize = 40;
/// After so many, the board is given up. They are counts and not times so that results repeat.
const MOST_IDLE_ROUNDS: usize = 150;
/// The rounds in which a puzzle that can be solved may be made harder, or better interlocked.
const MOST_HINDERING_ROUNDS: usize = 400;
/// Nodes to show that an extreme puzzle is unique, or that a grid alone is not.
const NODES_PER_PROOF: u64 = 3000;

pub(super) struct Setter<'a> {
    pub(super) solver: &'a mut Solver,
    pub(super) budget: &'a mut Budget,
    pub(super) random: &'a mut Random,
    pub(super) areas: &'a AreaList,
    /// Empty unless the puzzle is to be interlocked.
    pub(super) lone_grids: &'a mut [LoneGrid],
    pub(super) difficulty: Option<Level>,
    pub(super) pattern: Pattern,
    pub(super) clues: Puzzle,
}

/// A puzzle, and how far the techniques of the level get with it.
struct Draft {
    puzzle: Puzzle,
    /// By cell; empty for one that was filled in.
    candidates: Vec<DigitSet>,
    /// That of the hardest step taken.
    level: Level,
}

impl Draft {
    fn left_in(&self, cells: &[CellId]) -> usize {
        cells.iter().map(|cell| self.candidates[cell.index()].size()).sum()
    }

    fn left(&self) -> usize {
        self.candidates.iter().map(|digits| digits.size()).sum()
    }

    /// How many more single cells there may be; below zero if there are too many.
    fn singles_to_spare(&self) -> isize {
        let cages = self.puzzle.cages();
        let singles = cages.iter().filter(|cage| cage.ids().len() == 1).count();
        (cages.len() / CAGES_PER_SINGLE) as isize - singles as isize
    }
}

impl Setter<'_> {
    /// None if this board has had its share of the work.
    pub(super) fn set(mut self) -> Result<Option<(Puzzle, Level)>, Cutoff> {
        let layout = &self.clues.layout().clone();
        let all: Vec<_> = layout.cell_ids().collect();
        self.pattern.cut(&all, self.sizes(), None, self.random);
        self.absorb_singles(layout)?;
        let Some(mut draft) = self.made_solvable(layout)? else { return Ok(None) };
        for _ in 0..MOST_HINDERING_ROUNDS {
            let Some(cell) = self.fault(&draft, layout)? else {
                return Ok(Some((draft.puzzle, draft.level)));
            };
            let recut = Recut {
                layout,
                aim: Aim::Hinder,
                sizes: self.sizes(),
                tries: TRIES / 3,
                alone: None,
            };
            let patch = self.patch(cell);
            let Some(old) = recut.of(&mut self.pattern, &patch, self.random) else { continue };
            let mut new = self.work()?;
            if new.left() > 0 && self.difficulty == Some(Level::Extreme) && self.is_unique(&new)? {
                new.level = Level::Extreme;
            } else if new.left() > 0 {
                self.pattern.restore(&old);
                continue;
            }
            draft = new;
        }
        Ok(None)
    }

    /// The hardest steps that the puzzle is worked with.
    fn ceiling(&self) -> Level {
        self.difficulty.unwrap_or(Level::Medium).min(Level::Expert)
    }

    fn sizes(&self) -> Sizes {
        SIZES[self.difficulty.unwrap_or(Level::Medium) as usize]
    }

    fn patch(&mut self, cell: CellId) -> Vec<CellId> {
        self.pattern.patch(cell, 2 + self.random.below(4), self.random)
    }

    /// Cuts anew around the single cells that the first cut left over.
    fn absorb_singles(&mut self, layout: &Layout) -> Result<(), Cutoff> {
        let recut = Recut { layout, aim: Aim::Hinder, sizes: self.sizes(), tries: 1, alone: None };
        for cell in layout.cell_ids() {
            for _ in 0..TRIES {
                if self.pattern.is_single(cell) {
                    self.budget.check_clock()?;
                    let patch = self.patch(cell);
                    recut.of(&mut self.pattern, &patch, self.random);
                }
            }
        }
        Ok(())
    }

    fn work(&self) -> Result<Draft, Cutoff> {
        let (puzzle, mut level) = (self.pattern.over(&self.clues), Level::Easy);
        let mut worksheet = Worksheet::of_killer(&puzzle, self.areas, self.budget);
        while !worksheet.is_full()
            && let Some(step) = worksheet.step_within(self.ceiling())?
        {
            level = level.max(step.technique.level());
        }
        Ok(Draft { candidates: worksheet.into_candidates(), puzzle, level })
    }

    /// Each round cuts anew once in each grid that is stuck, and keeps what did that grid no harm.
    fn made_solvable(&mut self, layout: &Layout) -> Result<Option<Draft>, Cutoff> {
        let mut draft = self.work()?;
        let (mut least, mut idle) = (draft.left(), 0);
        while draft.left() > 0 {
            if idle == MOST_IDLE_ROUNDS {
                return Ok(None);
            }
            let changes = self.help(&draft, layout, idle)?;
            if !changes.is_empty() {
                let new = self.work()?;
                let is_worse =
                    |(grid, _): &&(&[CellId], _)| new.left_in(grid) > draft.left_in(grid);
                let undone =
                    changes.iter().filter(is_worse).map(|(_, old)| self.pattern.restore(old));
                match undone.count() {
                    0 => draft = new,
                    count if count < changes.len() => draft = self.work()?,
                    _ => {}
                }
            }
            (least, idle) =
                if draft.left() < least { (draft.left(), 0) } else { (least, idle + 1) };
        }
        Ok(Some(draft))
    }

    /// Returns the cells of each grid in which it cut anew, with the cages as they were.
    fn help<'l>(
        &mut self,
        draft: &Draft,
        layout: &'l Layout,
        idle: usize,
    ) -> Result<Vec<(&'l [CellId], Saved)>, Cutoff> {
        let (mut changes, mut spare) = (Vec::new(), draft.singles_to_spare());
        let mut touched = FixedBitSet::with_capacity(draft.candidates.len());
        for grid in self.random.shuffled(layout.grids().iter()) {
            self.budget.check_clock()?;
            let marks = |cell: &CellId| draft.candidates[cell.index()].size();
            let open: Vec<_> = grid.cells.iter().copied().filter(|cell| marks(cell) > 0).collect();
            // The work is most likely to go on where few candidates are left.
            let two = [self.random.pick(&open), self.random.pick(&open)];
            let Some(cell) = two.into_iter().flatten().min_by_key(marks) else { continue };
            if grid.cells.iter().filter(|cell| touched.contains(cell.index())).count()
                > layout.side() / 2
            {
                continue;
            }
            let patch = self.patch(cell);
            if patch.iter().any(|cell| touched.contains(cell.index())) {
                continue;
            }
            let is_desperate = idle >= ROUNDS_BEFORE_A_SINGLE && self.random.below(4) == 0;
            let alone =
                Some(cell).filter(|&cell| is_desperate && spare > 0 && may_be_single(layout, cell));
            let aim = Aim::Help(&draft.candidates);
            let recut = Recut { layout, aim, sizes: self.sizes(), tries: TRIES, alone };
            if let Some(old) = recut.of(&mut self.pattern, &patch, self.random) {
                touched.extend(patch.iter().map(|cell| cell.index()));
                spare -= isize::from(alone.is_some());
                changes.push((&grid.cells[..], old));
            }
        }
        Ok(changes)
    }

    /// A cell near which to cut anew, if a unique puzzle still misses the order.
    fn fault(&mut self, draft: &Draft, layout: &Layout) -> Result<Option<CellId>, Cutoff> {
        let singles = draft.puzzle.cages().iter().filter(|cage| cage.ids().len() == 1);
        let mut singles: Vec<_> = singles.map(|cage| cage.ids()[0]).collect();
        singles.retain(|&cell| draft.singles_to_spare() < 0 || !may_be_single(layout, cell));
        if !singles.is_empty() {
            return Ok(self.random.pick(&singles));
        } else if self.difficulty.is_some_and(|level| level != draft.level) {
            return Ok(Some(CellId::new(self.random.below(draft.candidates.len()))));
        }
        for (grid, alone) in layout.grids().iter().zip(&mut *self.lone_grids) {
            let is_unique = |budget: &mut Budget| alone.is_unique(&draft.puzzle, budget);
            if self.budget.ration(NODES_PER_PROOF, is_unique)? != Some(false) {
                return Ok(self.random.pick(&grid.cells));
            }
        }
        Ok(None)
    }

    /// False also if a short search does not tell. It starts from the digits found by hand.
    fn is_unique(&mut self, draft: &Draft) -> Result<bool, Cutoff> {
        let found = |cell: CellId| {
            self.pattern
                .digits(&[cell])
                .lowest()
                .filter(|_| draft.candidates[cell.index()].is_empty())
        };
        let rest = draft.puzzle.with_digits(draft.puzzle.layout().cell_ids().map(found).collect());
        let proof =
            self.budget.ration(NODES_PER_PROOF, |budget| self.solver.prove(&rest, budget))?;
        Ok(proof.is_some_and(|(status, _)| status == Status::Unique))
    }
}

/// A single cell gives its digit away, so it stays out of the cells that are to have no clues.
fn may_be_single(layout: &Layout, cell: CellId) -> bool {
    layout.clueless().binary_search(&layout.cell(cell)).is_err()
}
