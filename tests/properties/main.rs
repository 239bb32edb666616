//! Seeded property tests: on random layouts and puzzles, the library must agree with the oracle.

mod cage_forms;
mod containers;
mod damage;
mod diagnosis;
mod engines;
mod generation;
mod killers;
#[path = "../oracle/mod.rs"]
mod oracle;
mod outlines;
#[cfg(feature = "pictures")]
mod page;
#[cfg(feature = "pictures")]
mod picture_variants;
#[cfg(feature = "pictures")]
mod pictures;
#[cfg(feature = "pictures")]
mod progress;
#[path = "../oracle/random.rs"]
mod random;
mod reading;
#[cfg(feature = "pictures")]
mod screens;
mod techniques;
mod writing;

use msudoku::{Cell, Engine, Layout, Puzzle, SolveOptions, Solver, Status};
use oracle::{Board, Digits};

impl Board {
    fn layout(&self) -> Layout {
        self.file.parse().unwrap()
    }

    fn puzzle(&self, clues: &[u8]) -> Puzzle {
        Puzzle::parse_with_cages(&self.layout(), &self.lines(clues)).unwrap()
    }

    fn cell(&self, index: usize) -> Cell {
        Cell::new(self.cells[index].0 as u16, self.cells[index].1 as u16)
    }

    fn status(&self, clues: &[u8]) -> Status {
        [Status::None, Status::Unique, Status::Multiple][self.solutions(clues, 2).len()]
    }

    /// All that it takes to repeat a failure.
    fn case(&self, clues: &[u8]) -> String {
        format!("\n{}{}", self.file, self.lines(clues))
    }
}

/// Runs a test of the reader once, or with other seeds as often as `MSUDOKU_ROUNDS` says. Each round
/// gets its first seed, and one that fails does not stop the others.
fn in_rounds(test: impl Fn(u64) + std::panic::RefUnwindSafe) {
    let rounds = std::env::var("MSUDOKU_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let fails = |round: &u64| std::panic::catch_unwind(|| test(round * 10_000)).is_err();
    let failed: Vec<_> = (0..rounds).filter(fails).collect();
    assert!(failed.is_empty(), "failed in the rounds {failed:?}");
}

fn digits(puzzle: &Puzzle) -> Digits {
    let cells = puzzle.layout().cells().iter();
    cells.map(|&cell| puzzle.get(cell).map_or(0, |digit| digit.get())).collect()
}

fn with(clues: &[u8], cell: usize, digit: u8) -> Digits {
    let mut clues = clues.to_vec();
    clues[cell] = digit;
    clues
}

fn solver(engine: Engine) -> Solver {
    let mut options = SolveOptions::default();
    options.engine = engine;
    Solver::new(options)
}
