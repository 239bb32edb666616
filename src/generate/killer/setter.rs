//! Reworks the cages over one full board until the puzzle meets the options.
//!
//! A *round* cuts anew in one place in each grid that needs it, works the whole puzzle, and takes
//! back the cuts that did their grid harm. So a large board needs few more rounds than a small one.

use super::clues::Clues;
use super::draft::KillerDraft;
use super::pattern::{CagePattern, SavedCages, Sizes};
use super::recut::{Aim, Recut};
use crate::deduce::{AreaList, Level, Technique};
use crate::diagnose::LoneGrid;
use crate::generate::GenerateOptions;
use crate::generate::random::Random;
use crate::layout::{CellId, Layout};
use crate::solve::{Budget, Cutoff, Solver, Status};
use fixedbitset::FixedBitSet;

/// By level. Easy killers in newspapers are mostly pairs, and harder ones have larger cages.
const SIZES: [Sizes; 5] =
    [[66, 29, 5, 0], [50, 36, 12, 2], [40, 38, 17, 5], [32, 40, 20, 8], [30, 38, 22, 10]];
/// The cuts that are compared in one place, to help the work on or to hinder it.
const TRIES_TO_HELP: usize = 12;
const TRIES_TO_HINDER: usize = 4;
/// The cuts that are spent on a single cell that the first cut left over.
const TRIES_TO_ABSORB: usize = 12;
/// After so many rounds that got no further, a single cell may help out.
const ROUNDS_BEFORE_A_SINGLE: usize = 40;
/// After so many, the board is given up. They are counts and not times so that results repeat.
const MOST_IDLE_ROUNDS: usize = 150;
/// The rounds in which a puzzle that can be solved may be made harder, or better interlocked.
/// A larger board makes more cuts in each, so it gets fewer.
const MOST_HINDERING_ROUNDS: usize = 250;
/// How often a clue may be given that spoils the level, for cuts to bring the level back.
const MOST_SPOILERS: usize = 6;
/// Nodes to show that an extreme puzzle is unique, or that a grid alone is not.
const NODES_PER_PROOF: u64 = 3000;

pub(super) struct Setter<'a> {
    pub(super) solver: &'a mut Solver,
    pub(super) budget: &'a mut Budget,
    pub(super) random: &'a mut Random,
    pub(super) layout: &'a Layout,
    pub(super) areas: &'a AreaList,
    /// Empty unless the puzzle is to be interlocked.
    pub(super) lone_grids: &'a mut [LoneGrid],
    pub(super) options: &'a GenerateOptions,
    pub(super) pattern: CagePattern,
    pub(super) clues: Clues<'a>,
}

/// Where to cut anew, and the cells by which the cut is judged.
#[derive(Clone, Copy)]
struct CutSite<'a> {
    cell: CellId,
    grid: &'a [CellId],
    /// Whether the cell is to be a cage of its own.
    is_alone: bool,
}

impl<'a> Setter<'a> {
    /// None if this board has had its share of the work.
    pub(super) fn set(mut self) -> Result<Option<KillerDraft>, Cutoff> {
        self.first_cut()?;
        let Some(mut draft) = self.made_solvable()? else { return Ok(None) };
        for _ in 0..=MOST_SPOILERS {
            let Some(fit) = self.made_fit(draft)? else { return Ok(None) };
            if self.clues.are_enough() {
                return Ok(Some(fit));
            }
            draft = self.with_more_clues()?;
        }
        Ok(None)
    }

    /// A puzzle with many clues is seldom hard by chance. So they come last, and those first that
    /// keep the level. If those are too few, one more is given all the same.
    fn with_more_clues(&mut self) -> Result<KillerDraft, Cutoff> {
        let (mut passed_over, mut batch) = (0, 1);
        while !self.clues.are_enough() {
            let before = self.clues.clone();
            if !self.clues.give(passed_over, batch) {
                self.clues.give(0, 1);
                break;
            } else if self.options.difficulty.is_none()
                || self.options.is_met_by(self.work()?.hardest)
            {
                batch *= 2;
            } else {
                self.clues = before;
                (passed_over, batch) = (passed_over + usize::from(batch == 1), 1);
            }
        }
        self.work()
    }

    /// Cuts anew until a unique puzzle has no fault.
    fn made_fit(&mut self, mut draft: KillerDraft) -> Result<Option<KillerDraft>, Cutoff> {
        if !draft.is_unique() {
            return Ok(None);
        }
        for _ in 0..MOST_HINDERING_ROUNDS / (1 + self.layout.cells().len() / 300).isqrt() {
            let faults = self.faults(&draft)?;
            if faults.is_empty() {
                return Ok(Some(draft));
            }
            let before = self.pattern.save_all();
            let changes = self.recut(&faults, Aim::Hinder)?;
            match self.judge(&draft, &changes)? {
                Some(new) if new.is_unique() => draft = new,
                _ => self.pattern.restore(&before),
            }
        }
        Ok(None)
    }

    fn sizes(&self) -> Sizes {
        SIZES[self.options.difficulty.unwrap_or(Level::Medium) as usize]
    }

    fn patch(&mut self, cell: CellId) -> Result<Vec<CellId>, Cutoff> {
        self.budget.check_clock()?;
        Ok(self.pattern.patch(cell, 2 + self.random.below(4), self.random))
    }

    fn first_cut(&mut self) -> Result<(), Cutoff> {
        let (layout, sizes) = (self.layout, self.sizes());
        self.pattern.cut(&layout.cell_ids().collect::<Vec<_>>(), sizes, None, self.random);
        let recut = Recut { layout, aim: Aim::Hinder, sizes, tries: 1, alone: None };
        for cell in layout.cell_ids().flat_map(|cell| [cell; TRIES_TO_ABSORB]) {
            if self.pattern.is_single(cell) {
                let patch = self.patch(cell)?;
                recut.of(&mut self.pattern, &patch, self.random);
            }
        }
        Ok(())
    }

    /// Works the puzzle as the cages stand. It is rated extreme only if that was asked for, the
    /// work gets stuck, and a short search shows it to be unique all the same.
    fn work(&mut self) -> Result<KillerDraft, Cutoff> {
        let ceiling = self.options.ceiling().min(Level::Expert.hardest_technique());
        let puzzle = self.pattern.over(self.clues.puzzle());
        let mut draft = KillerDraft::worked(puzzle, ceiling, self.areas, self.budget)?;
        if self.options.difficulty == Some(Level::Extreme) && draft.left() > 0 {
            let found = |cell: CellId| {
                let is_found = draft.candidates[cell.index()].is_empty();
                self.pattern.digits(&[cell]).lowest().filter(|_| is_found)
            };
            let rest = draft.puzzle.with_digits(self.layout.cell_ids().map(found).collect());
            let prove = |budget: &mut Budget| self.solver.prove(&rest, budget);
            if let Some((Status::Unique, Some(solution))) =
                self.budget.ration(NODES_PER_PROOF, prove)?
            {
                draft.hardest = match self.options.technique {
                    Some(_) => self.options.hardest_in(&draft.puzzle, &solution, self.budget)?,
                    None => Some(Level::Extreme.hardest_technique()),
                };
            }
        }
        Ok(draft)
    }

    fn made_solvable(&mut self) -> Result<Option<KillerDraft>, Cutoff> {
        let mut draft = self.work()?;
        // Without its combinations a cage says too little, however it is cut.
        while self.options.ceiling() < Technique::CageCombination && !draft.is_unique() {
            if !self.clues.give_where(|cell| !draft.candidates[cell.index()].is_empty()) {
                return Ok(None);
            }
            draft = self.work()?;
        }
        let (mut least, mut idle) = (draft.left(), 0);
        while !draft.is_unique() {
            if idle == MOST_IDLE_ROUNDS {
                return Ok(None);
            }
            let sites = self.where_stuck(&draft, idle >= ROUNDS_BEFORE_A_SINGLE);
            let changes = self.recut(&sites, Aim::Help(&draft.candidates))?;
            draft = self.judge(&draft, &changes)?.unwrap_or(draft);
            (least, idle) =
                if draft.left() < least { (draft.left(), 0) } else { (least, idle + 1) };
        }
        Ok(Some(draft))
    }

    /// An open cell in each grid that has one.
    fn where_stuck(&mut self, draft: &KillerDraft, may_give_singles: bool) -> Vec<CutSite<'a>> {
        let mut spare = draft.singles_to_spare().filter(|_| may_give_singles).unwrap_or(0);
        let marks = |cell: &CellId| draft.candidates[cell.index()].size();
        let mut sites = Vec::new();
        for grid in self.random.shuffled(self.layout.grids().iter()) {
            let open: Vec<_> = grid.cells.iter().copied().filter(|cell| marks(cell) > 0).collect();
            // The work is most likely to go on where few candidates are left.
            let two = [self.random.pick(&open), self.random.pick(&open)];
            let Some(cell) = two.into_iter().flatten().min_by_key(marks) else { continue };
            let is_alone = spare > 0 && self.random.below(4) == 0 && self.may_be_single(cell);
            spare -= usize::from(is_alone);
            sites.push(CutSite { cell, grid: &grid.cells, is_alone });
        }
        sites
    }

    /// A single cell gives its digit away, so it stays out of the cells that are to have no clues.
    fn may_be_single(&self, cell: CellId) -> bool {
        self.layout.clueless().binary_search(&self.layout.cell(cell)).is_err()
    }

    /// A cell in each grid where a unique puzzle still misses the options.
    fn faults(&mut self, draft: &KillerDraft) -> Result<Vec<CutSite<'a>>, Cutoff> {
        let (mut singles, are_too_many) = (draft.singles(), draft.singles_to_spare().is_none());
        singles.retain(|&cell| are_too_many || !self.may_be_single(cell));
        let is_too_easy = !self.options.is_met_by(draft.hardest);
        let mut sites = Vec::new();
        for (number, grid) in self.random.shuffled(self.layout.grids().iter().enumerate()) {
            let mut cells = singles.clone();
            cells.retain(|cell| grid.cells.binary_search(cell).is_ok());
            if singles.is_empty() && (is_too_easy || self.stands_alone(draft, number)?) {
                cells.extend(&grid.cells);
            }
            let site = |cell| CutSite { cell, grid: &grid.cells, is_alone: false };
            sites.extend(self.random.pick(&cells).map(site));
        }
        Ok(sites)
    }

    /// Whether a grid that is to need the others may not.
    fn stands_alone(&mut self, draft: &KillerDraft, grid: usize) -> Result<bool, Cutoff> {
        let Some(alone) = self.lone_grids.get_mut(grid) else { return Ok(false) };
        let is_unique = |budget: &mut Budget| alone.is_unique(&draft.puzzle, budget);
        Ok(self.budget.ration(NODES_PER_PROOF, is_unique)? != Some(false))
    }

    /// Returns each site where it cut anew, with the cages as they were.
    fn recut(
        &mut self,
        sites: &[CutSite<'a>],
        aim: Aim,
    ) -> Result<Vec<(CutSite<'a>, SavedCages)>, Cutoff> {
        let (layout, sizes, mut changes) = (self.layout, self.sizes(), Vec::new());
        let tries = if let Aim::Hinder = aim { TRIES_TO_HINDER } else { TRIES_TO_HELP };
        let mut touched = FixedBitSet::with_capacity(layout.cells().len());
        for &site in sites {
            let patch = self.patch(site.cell)?;
            let count = |cells: &[CellId]| cells.iter().filter(|c| touched[c.index()]).count();
            // Two cuts in one grid could not be judged apart.
            if count(&patch) > 0 || count(site.grid) > layout.side() / 2 {
                continue;
            }
            let recut =
                Recut { layout, aim, sizes, tries, alone: site.is_alone.then_some(site.cell) };
            if let Some(old) = recut.of(&mut self.pattern, &patch, self.random) {
                touched.extend(patch.iter().map(|cell| cell.index()));
                changes.push((site, old));
            }
        }
        Ok(changes)
    }

    /// Takes back the cuts that leave their grid more candidates. None if that is all of them.
    fn judge(
        &mut self,
        draft: &KillerDraft,
        changes: &[(CutSite, SavedCages)],
    ) -> Result<Option<KillerDraft>, Cutoff> {
        if changes.is_empty() {
            return Ok(None);
        }
        let (new, mut undone) = (self.work()?, 0);
        for (site, old) in changes.iter().filter(|_| new.level() < Level::Extreme) {
            if new.left_in(site.grid) > draft.left_in(site.grid) {
                self.pattern.restore(old);
                undone += 1;
            }
        }
        match undone {
            0 => Ok(Some(new)),
            _ if undone == changes.len() => Ok(None),
            _ => self.work().map(Some),
        }
    }
}
