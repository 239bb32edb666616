//! The events that wait behind a document, which is read a step at a time.

use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::event::{Event, EventSink};
use std::collections::VecDeque;

/// So many rows make few enough puzzles to hold, and enough to be worth a batch.
const EVENTS_AT_ONCE: usize = 4096;

#[derive(Default)]
pub(super) struct Backlog(VecDeque<Event>);

impl Backlog {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Passes a source's events on up to its first document, and puts the rest first in line.
    pub(super) fn take_from<T>(
        &mut self,
        out: EventSink,
        source: impl FnOnce(EventSink) -> T,
    ) -> T {
        let mut waiting = Vec::new();
        let outcome = source(&mut |event| match event {
            event if waiting.is_empty() && !matches!(event, Event::Document(_)) => out(event),
            event => waiting.push(event),
        });
        waiting.into_iter().rev().for_each(|event| self.0.push_front(event));
        outcome
    }

    pub(super) fn work_off(&mut self, allowance: &Allowance, out: EventSink) -> Result<(), Flaw> {
        let mut count = 0;
        while count < EVENTS_AT_ONCE
            && let Some(event) = self.0.pop_front()
        {
            let mut counted = |event| (count += 1, out(event)).1;
            let Event::Document(mut document) = event else {
                counted(event);
                continue;
            };
            allowance.check()?;
            let behind = self.0.len();
            if self.take_from(&mut counted, |out| document.next(allowance, out))? {
                self.0.insert(self.0.len() - behind, Event::Document(document));
            }
        }
        Ok(())
    }
}
