//! Sudokus made of overlapping grids.

mod compare;
mod deduce;
mod diagnose;
mod explain;
mod generate;
mod layout;
mod named;
mod picture;
mod puzzle;
mod render;
mod solve;
mod table;
mod text;

pub use compare::{Comparison, Spread, Suite, Tally};
pub use deduce::{Level, Technique};
pub use diagnose::Diagnosis;
pub use explain::{ExplainError, Rating, Step};
pub use generate::{GenerateError, GenerateOptions, Generated, Symmetry};
pub use layout::{Cell, Digit, Grid, Layout, LayoutError, LayoutMistake};
pub use named::UnknownName;
pub use puzzle::{Clash, ClueError, Drawing, Entry, Puzzle, ReadError, Reader};
pub use render::{Booklet, Paper};
pub use solve::{
    Answer, Count, Cutoff, Engine, Inference, InstructionSet, Order, Search, Select, SolveOptions,
    Solver, Stats, Status, Strategy, TraceEvent,
};
