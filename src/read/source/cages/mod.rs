//! Killer cages in text.

pub(super) mod line;

use crate::read::cages::{Clues, GivenCages};
use crate::read::event::{Event, Out};

/// Gathers the lines that give one puzzle's cages.
#[derive(Default)]
pub(super) struct CageText {
    listed: Option<Box<GivenCages>>,
}

impl CageText {
    /// Whether a line must come here before any other source sees it.
    #[inline]
    pub(super) fn wants(&self, bytes: &[u8]) -> bool {
        self.listed.is_some() || bytes.starts_with(line::START)
    }

    /// False if the line is for another source. The cages before it have then been sent.
    pub(super) fn add(&mut self, bytes: &[u8], line: usize, out: Out) -> bool {
        let listed = self.listed.get_or_insert_with(|| GivenCages::new(line, Clues::Follow).into());
        let is_taken = line::at_a_glance(bytes, line, listed).is_some();
        if !is_taken {
            self.pause(out);
        }
        is_taken
    }

    /// Sends the cage lines so far, since they may hold back the puzzle before them.
    pub(super) fn pause(&mut self, out: Out) {
        self.listed.take().filter(|cages| cages.count() > 0).map(Event::Cages).map(out);
    }
}
