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

impl Decision {
    /// Refuses the rows of a reading for the guess that it has not proved.
    pub(super) fn unproved(reading: &Reading) -> Option<Self> {
        let (name, objection) = (reading.shape.name(), reading.evidence.guess?.objection());
        let flaw = Flaw::damage(reading.line, format!("this may be {name}, but {objection}"));
        Some(Self::Invalid { rows: reading.rows.end, flaw })
    }
}
