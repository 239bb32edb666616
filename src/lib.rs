//! Sudokus made of overlapping grids.

mod deduce;
mod layout;
mod named;
mod puzzle;
mod solve;
mod table;
mod text;

pub use deduce::{Level, Technique};
pub use layout::{Cell, Digit, Grid, Layout, LayoutError, LayoutMistake};
pub use named::UnknownName;
pub use puzzle::{Clash, ClueError, Drawing, Entry, Puzzle, ReadError, Reader};
pub use solve::{
    Answer, Count, Cutoff, Engine, Inference, InstructionSet, Order, Search, Select, SolveOptions,
    Solver, Stats, Status, Strategy, TraceEvent,
};
