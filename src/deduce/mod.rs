//! The techniques that people solve with, over units and peers, so that they hold on any layout.
//!
//! Each is one short file that finds a pattern and puts it into words. A new technique is a new
//! file, a value of [`Technique`], and a line in `worksheet::BY_UNIT`.

mod candidates;
mod chain;
mod colouring;
mod fish;
pub(crate) mod hidden_subset;
pub(crate) mod intersection;
pub(crate) mod naked_subset;
mod singles;
mod technique;
mod trial;
mod wing;
mod worksheet;

pub(crate) use candidates::Candidates;
pub use technique::{Level, Technique};
pub(crate) use worksheet::Worksheet;

use crate::layout::{CellId, Digit, DigitSet};

/// One use of a technique.
pub(crate) struct Deduction {
    pub(crate) technique: Technique,
    pub(crate) place: Option<(CellId, Digit)>,
    pub(crate) remove: Vec<(CellId, Digit)>,
    pub(crate) argument: Argument,
}

/// Why a deduction holds. It is left empty where nobody will read it.
#[derive(Default)]
pub(crate) struct Argument {
    /// A sentence that a person can follow on paper.
    pub(crate) text: String,
    /// It rests on these cells lacking some of these digits.
    pub(crate) cells: Vec<CellId>,
    pub(crate) digits: DigitSet,
}
