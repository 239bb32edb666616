//! Solves, checks, explains and makes Sudokus of overlapping grids: Samurai, Sohei, or any
//! [`Layout`] that you write.
//!
//! ```
//! use msudoku::{Layout, Reader, Solver, Status};
//!
//! let layout = Layout::builtin("samurai")?;
//! let file = std::fs::File::open("puzzles/samurai.txt")?;
//! let mut solver = Solver::default();
//! for entry in Reader::new(file, "samurai.txt").with_layout(&layout) {
//!     let answer = solver.solve(&entry?.puzzle);
//!     if let (Status::Unique, Some(solution)) = (answer.status, answer.solution) {
//!         println!("{}", solution.drawing());
//!     }
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | load a layout | [`Layout::find`], [`Layout::builtin`], or `str::parse` |
//! | read puzzles | [`Reader`], [`Puzzle::parse`] |
//! | work with killers | [`Reader::with_cages`], [`Puzzle::add_cage`], [`Puzzle::cages`] |
//! | solve and count | [`Solver::solve`], [`Solver::count`], with [`SolveOptions`] |
//! | find a typo | [`Solver::check`] |
//! | explain and rate | [`Solver::explain`], [`Solver::hint`], [`Solver::rate`] |
//! | make and print | [`Solver::generate`], [`Booklet`] |
//! | compare searches | [`Strategy`], [`Comparison`] |
//!
//! A *grid* is one square sub-puzzle, and the *board* is all cells of a layout. A *unit* is a set
//! of cells that holds each digit once; cells that share one are *peers*.
//!
//! Bad input gives a typed error, never a panic. The library prints nothing, and starts threads only
//! if [`Reader::with_threads`] asks for them.

mod budget;
mod canvas;
mod compare;
mod deduce;
mod diagnose;
mod explain;
mod generate;
mod layout;
mod named;
mod puzzle;
mod read;
mod render;
mod small_module;
mod solve;
mod table;
mod text;

pub use budget::{Cancel, Cutoff, Stats};
pub use compare::{Comparison, Spread, Suite, Tally};
pub use deduce::{Level, Technique};
pub use diagnose::{Diagnosis, Mend, Progress, ProgressError};
pub use explain::{ExplainError, Link, Rating, Step};
pub use generate::{GenerateError, GenerateOptions, Generated, Symmetry};
pub use layout::{Cell, Digit, Grid, Layout, LayoutError, LayoutMistake, UnitKind};
pub use named::UnknownName;
pub use puzzle::{Cage, CageError, Clash, ClueError, Drawing, Puzzle, Symbols};
pub use read::{Entry, ReadError, ReadErrorKind, Reader};
#[cfg(feature = "web-formats")]
pub use render::LinkError;
pub use render::{Booklet, Paper};
pub use solve::{
    Answer, Count, Engine, Inference, InstructionSet, Order, Search, Select, SolveOptions, Solver,
    Status, Strategy, TraceEvent,
};
pub use text::printable;
