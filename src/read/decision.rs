//! What to do with the first rows of the queue.

use super::entry::Flaw;
use super::reading::Reading;

pub(super) enum Decision {
    /// More rows are needed to tell.
    Wait,
    /// This many rows belong to no puzzle.
    PassOver(usize),
    /// With a flaw, it only tells the layout.
    Puzzle(Box<Reading>),
    /// These rows say too little, but a later board shows the layout.
    LayoutOf(Box<Reading>),
    Invalid {
        rows: usize,
        flaw: Flaw,
    },
}
