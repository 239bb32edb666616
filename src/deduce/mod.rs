//! The techniques that people solve with, over units and peers, so that they hold on any layout.
//!
//! Each is one short file that finds a pattern and puts it into words. A new technique is a new
//! file, a value of [`Technique`], and a line in its table.

mod candidates;
pub(crate) mod hidden_subset;
pub(crate) mod intersection;
pub(crate) mod naked_subset;
mod technique;

pub(crate) use candidates::Candidates;
pub use technique::{Level, Technique};

use crate::layout::{CellId, Digit};

/// One use of a technique.
pub(crate) struct Deduction {
    pub(crate) technique: Technique,
    /// A sentence that a person can follow on paper.
    pub(crate) text: String,
    pub(crate) place: Option<(CellId, Digit)>,
    pub(crate) remove: Vec<(CellId, Digit)>,
    /// The cells whose candidates the argument rests on.
    pub(crate) evidence: Vec<CellId>,
}
