//! Counts what a workbook or a web page makes the reader hold, against a limit.

use super::limits::MOST_VALUES;
use crate::read::entry::{Flaw, ReadErrorKind};

pub(super) struct Quota {
    limit: usize,
    used: usize,
    /// What is counted, in the plural.
    what: &'static str,
}

impl Quota {
    pub(super) fn new(limit: usize, what: &'static str) -> Self {
        Self { limit, used: 0, what }
    }

    pub(super) fn of_values() -> Self {
        Self::new(MOST_VALUES, "values")
    }

    /// Boards are yielded as rectangles, which may be far larger than the values in them.
    pub(super) fn of_places() -> Self {
        Self::new(4 * MOST_VALUES, "cells in and around its boards")
    }

    pub(super) fn spend(&mut self, count: usize) -> Result<(), Flaw> {
        self.used = self.used.saturating_add(count);
        if self.used <= self.limit {
            return Ok(());
        }
        let message = format!("this file has more than the limit of {} {}", self.limit, self.what);
        Err(Flaw::new(ReadErrorKind::Limit, message))
    }
}
