//! Sudokus made of overlapping grids.

mod layout;
mod puzzle;
mod table;
mod text;

pub use layout::{Cell, Digit, Grid, Layout, LayoutError, LayoutMistake};
pub use puzzle::{Clash, ClueError, Drawing, Entry, Puzzle, ReadError, Reader};
