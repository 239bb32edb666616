//! Sudokus made of overlapping grids.

mod layout;
mod table;
mod text;

pub use layout::{Cell, Digit, Grid, Layout, LayoutError, LayoutMistake};
