//! Solves, checks, explains and makes Sudokus of overlapping grids: Samurai, Sohei, or any
//! [`Layout`] that you write.
//!
//! ```
//! let puzzle: msudoku::Puzzle = std::fs::read_to_string("puzzles/sumo.txt")?.parse()?;
//! let solution = puzzle.solution()?;
//! println!("{}", solution.drawing());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Puzzle::from_bytes`] does the same for a PDF or a photograph.
//!
//! For a file with many puzzles, use a [`Reader`]. A [`Solver`] keeps its tables from one puzzle
//! to the next, and takes limits on time.
//!
//! ```
//! use msudoku::{Reader, Solver, Status};
//!
//! let file = std::fs::File::open("puzzles/samurai.txt")?;
//! let mut solver = Solver::default();
//! for entry in Reader::new(file, "samurai.txt").with_cages() {
//!     let answer = solver.solve(&entry?.puzzle);
//!     assert_eq!(answer.status, Status::Unique);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | load a layout | [`Layout::find`], [`Layout::builtin`], or `str::parse` |
//! | read puzzles | `str::parse`, [`Puzzle::from_bytes`], [`Puzzle::parse`], [`Reader`] |
//! | work with killers | [`Reader::with_cages`], [`Puzzle::add_cage`], [`Puzzle::cages`] |
//! | solve and count | [`Puzzle::solution`], [`Solver::solve`], [`Solver::count`], with [`SolveOptions`] |
//! | find a typo | [`Solver::check`] |
//! | explain and rate | [`Solver::explain`], [`Solver::hint`], [`Solver::rate`] |
//! | make and print | [`Solver::generate`], [`Booklet`] |
//! | compare searches | [`Strategy`], [`Comparison`] |
//!
//! A *grid* is one square sub-puzzle, and the *board* is all cells of a layout. A *unit* is a set
//! of cells that holds each digit once, such as a row. Cells that share a unit are *peers*.
//!
//! Bad input gives a typed error, never a panic. The library prints nothing, and starts threads only
//! if [`Reader::with_threads`] asks for them.
//!
//! # Features
//!
//! With `default-features = false` the library still solves, checks, explains, makes and prints
//! puzzles, and reads them from text and JSON. These features add to that:
//!
//! | feature | adds |
//! | --- | --- |
//! | `pictures` | reading PDFs and pictures, and printing to PNG |
//! | `workbooks` | reading `.xlsx` and `.ods` files |
//! | `web-formats` | reading HTML, XML and links, and writing SudokuPad links |
//! | `serde` | `Serialize` and `Deserialize` for puzzles, layouts, cells, digits and named choices such as [`Level`]; `Serialize` for results |
//! | `cli`, `serve` | the command line and its web page, which a library does not need |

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
#[cfg(feature = "serde")]
mod serde_forms;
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
    Answer, Count, Engine, Inference, InstructionSet, Order, Search, Select, SolutionError,
    SolveOptions, Solver, Status, Strategy, TraceEvent,
};
pub use text::printable;
