//! The work that reading a page by its lines may take, before printing it would be the quicker way.

use crate::read::allowance::Allowance;
use std::cell::Cell;

/// A step is one look at one segment or graphic. So many take about as long as a print.
const MOST_STEPS: usize = 20_000_000;
const STEPS_BETWEEN_CHECKS: usize = 1 << 16;

pub(in super::super) struct Steps<'a> {
    taken: Cell<usize>,
    pub(super) allowance: &'a Allowance,
}

impl<'a> Steps<'a> {
    pub(in super::super) fn new(allowance: &'a Allowance) -> Self {
        Self { taken: Cell::new(0), allowance }
    }

    /// None once they or the allowance are spent.
    pub(in super::super) fn take(&self, count: usize) -> Option<()> {
        let before = self.taken.get();
        let after = before.saturating_add(count);
        let is_due = before / STEPS_BETWEEN_CHECKS != after / STEPS_BETWEEN_CHECKS;
        let goes_on = after <= MOST_STEPS && (!is_due || self.allowance.check().is_ok());
        self.taken.set(if goes_on { after } else { usize::MAX });
        goes_on.then_some(())
    }
}
