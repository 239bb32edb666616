//! A queue of work.

use std::collections::VecDeque;

/// Indexes that are waiting for work, each once, in order of arrival.
#[derive(Default)]
pub(super) struct Agenda {
    queue: VecDeque<u32>,
    is_waiting: Vec<bool>,
}

impl Agenda {
    pub(super) fn new(size: usize) -> Self {
        Self { queue: VecDeque::with_capacity(size), is_waiting: vec![false; size] }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, index: usize) {
        if !std::mem::replace(&mut self.is_waiting[index], true) {
            self.queue.push_back(index as u32);
        }
    }

    #[inline(always)]
    pub(super) fn take(&mut self) -> Option<usize> {
        let index = self.queue.pop_front()? as usize;
        self.is_waiting[index] = false;
        Some(index)
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        while self.take().is_some() {}
    }
}
