//! Makes puzzles: fills a board at random, then removes clues for as long as the order allows.
//! For a killer, `killer` cuts the board into cages instead.

mod dig;
mod killer;
mod random;
mod symmetry;

pub use symmetry::Symmetry;

use crate::deduce::Level;
use crate::diagnose::LoneGrid;
use crate::explain::level_of;
use crate::layout::{CellId, Digit, Layout, UnitId};
use crate::puzzle::Puzzle;
use crate::solve::{Budget, Cutoff, Question, Solver};
use crate::table::Table;
use dig::Digger;
use random::Random;

/// Nodes for each cell of the board, in one try at filling it.
const FILLING_NODES_PER_CELL: u64 = 1000;
const MOST_FILLING_NODES: u64 = 300_000;
const FILLING_TRIES: usize = 3;
/// How often a puzzle that misses the order is reworked before another board is filled.
const REWORKINGS: usize = 60;

/// What to make. Start from the default and set the fields you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GenerateOptions {
    /// The same seed and options give the same puzzles, on any machine.
    pub seed: u64,
    /// The exact level. Without one, a puzzle is easy or medium, unless it is to be minimal.
    pub difficulty: Option<Level>,
    /// The pattern of the clues, and of the cages.
    pub symmetry: Symmetry,
    /// Keep at least this many clues. Without it, as many go as the level allows.
    pub min_clues: usize,
    /// No clue, or no symmetric set of clues, can go. It is refused together with `cages`.
    pub minimal: bool,
    /// No grid can be solved alone.
    pub interlocked: bool,
    /// Like published puzzles of its level: symmetric where the layout allows, and with as many
    /// clues. A `symmetry` or `min_clues` that is set still holds.
    pub newspaper: bool,
    /// A killer: connected cages of up to five cells cover the board. It has only the clues that
    /// `min_clues` asks for, even with `newspaper`.
    pub cages: bool,
}

impl GenerateOptions {
    /// The same order, with what `newspaper` stands for spelt out.
    fn spelt_out(&self, layout: &Layout) -> Self {
        let mut options = self.clone();
        if self.newspaper && self.symmetry == Symmetry::None {
            let usual = [Symmetry::Rotate180, Symmetry::Mirror, Symmetry::Flip, Symmetry::Diagonal];
            options.symmetry =
                usual.into_iter().find(|symmetry| symmetry.fits(layout)).unwrap_or_default();
        }
        if self.newspaper && self.min_clues == 0 && !self.minimal && !self.cages {
            // Published Samurai have about 36% of their cells filled; larger digits need more, and
            // grids that overlap deeply need fewer.
            let share =
                [0.37, 0.345, 0.32, 0.305, 0.29][self.difficulty.unwrap_or(Level::Easy) as usize];
            let units_per_cell =
                (layout.unit_count() * layout.side()) as f64 / layout.cells().len() as f64;
            let share = (share + 0.015 * layout.side().abs_diff(9) as f64)
                * (3.2 / units_per_cell).min(1.0);
            options.min_clues =
                (share * (layout.cells().len() - layout.clueless().len()) as f64) as usize;
        }
        options
    }

    fn orbits(&self, layout: &Layout) -> Result<Table<CellId>, GenerateError> {
        self.symmetry.orbits(layout).ok_or(GenerateError::NotSymmetric(self.symmetry))
    }

    /// The orbits that may hold clues, if they can hold enough.
    fn orbits_for_clues(&self, layout: &Layout) -> Result<Table<CellId>, GenerateError> {
        let (clueless, mut orbits) = (layout.clueless(), Table::default());
        for orbit in self.orbits(layout)?.lists().filter(|orbit| {
            orbit.iter().all(|&cell| clueless.binary_search(&layout.cell(cell)).is_err())
        }) {
            orbits.push(orbit.iter().copied());
        }
        let room = orbits.start(orbits.len());
        if self.min_clues > room { Err(GenerateError::TooManyClues(room)) } else { Ok(orbits) }
    }
}

/// Each grid by itself if the puzzle is to be interlocked, and otherwise none.
fn interlocked_grids(
    layout: &Layout,
    options: &GenerateOptions,
) -> Result<Vec<LoneGrid>, GenerateError> {
    let mut lone_grids = Vec::new();
    for (index, grid) in layout.grids().iter().enumerate().filter(|_| options.interlocked) {
        let leaves =
            |&unit: &UnitId| layout.unit(unit).cells.iter().any(|c| !grid.cells.contains(c));
        if !grid.cells.iter().flat_map(|&cell| layout.units_of(cell)).any(leaves) {
            return Err(GenerateError::LoneGrid(grid.name().to_owned()));
        }
        lone_grids.push(LoneGrid::new(layout, index));
    }
    Ok(lone_grids)
}

/// A new puzzle, proved to be unique.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Generated {
    /// The clues, and the cages if it is a killer.
    pub puzzle: Puzzle,
    /// Their one solution.
    pub solution: Puzzle,
    /// What [`Solver::rate`] gives it.
    pub level: Level,
}

/// Why no puzzle was made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// The board does not map onto itself under the symmetry.
    #[error("the layout has no {0} symmetry")]
    NotSymmetric(Symmetry),
    /// The layout's units contradict each other.
    #[error("no digits can fill the layout: its units contradict each other")]
    Unfillable,
    /// A bounded search neither filled the layout nor showed that it cannot be.
    #[error("found no way to fill the layout: its units may contradict each other")]
    NotFilled,
    /// The grid of this name has no unit that reaches another grid.
    #[error("no puzzle can be interlocked: nothing ties grid `{0}` to another")]
    LoneGrid(String),
    /// More clues are asked for than the board, of this many cells, can hold.
    #[error("the board has only {0} cells that may hold a clue")]
    TooManyClues(usize),
    /// A bounded search found no puzzle that meets all of the options.
    #[error("found no such puzzle on this layout in a bounded search")]
    OutOfReach,
    /// A limit in the solver's options stopped the work.
    #[error(transparent)]
    Cutoff(#[from] Cutoff),
    /// Both `minimal` and `cages` are asked for.
    #[error("a killer cannot be made minimal: its cages cover the board, so none can go")]
    MinimalCages,
}

impl Solver {
    /// Makes puzzle number `index` of the series that the options' seed stands for.
    ///
    /// # Errors
    ///
    /// If the order cannot be met on this layout, or a limit stops the work.
    pub fn generate(
        &mut self,
        layout: &Layout,
        options: &GenerateOptions,
        index: u64,
    ) -> Result<Generated, GenerateError> {
        let options = &options.spelt_out(layout);
        let random = Random::new(options.seed, index);
        if options.cages {
            return killer::generate(self, layout, options, random);
        }
        let mut digger = Digger::new(self, layout, options, random)?;
        while digger.has_patience() {
            let solution = fill(digger.solver, layout, &mut digger.random, &mut digger.budget)?;
            let Some(mut draft) = digger.first_draft(&solution)? else { continue };
            for _ in 0..REWORKINGS {
                if draft.faults.is_empty() {
                    return Ok(Generated {
                        level: level_of(&draft.puzzle, &digger.budget)?,
                        puzzle: draft.puzzle,
                        solution,
                    });
                } else if !digger.has_patience() {
                    break;
                }
                let reworked = digger.rework(&draft, &solution)?;
                draft =
                    reworked.filter(|new| new.faults.len() <= draft.faults.len()).unwrap_or(draft);
            }
        }
        Err(GenerateError::OutOfReach)
    }
}

/// A random solution of the empty board.
fn fill(
    solver: &mut Solver,
    layout: &Layout,
    random: &mut Random,
    budget: &mut Budget,
) -> Result<Puzzle, GenerateError> {
    let empty = Puzzle::empty(layout);
    let nodes = (FILLING_NODES_PER_CELL * layout.cells().len() as u64).min(MOST_FILLING_NODES);
    for _ in 0..FILLING_TRIES {
        let wishes =
            layout.cell_ids().map(|_| Digit::up_to_16(1 + random.below(layout.side()) as u8));
        let wishes = Puzzle::from_digits(layout, wishes.collect());
        let question = Question::new(&empty).near(&wishes);
        if let Some(found) = budget.ration(nodes, |budget| solver.find(question, budget))? {
            let mut solution = found.ok_or(GenerateError::Unfillable)?;
            // The search leans towards low digits where a wish cannot be met.
            let names = random.shuffled(layout.digits());
            solution.digits.iter_mut().flatten().for_each(|digit| *digit = names[digit.index()]);
            return Ok(solution);
        }
    }
    Err(GenerateError::NotFilled)
}
