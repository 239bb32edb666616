//! The memory that the pages of one file share while several are read at once.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// About what the largest page may take alone.
const MOST_HELD: usize = 640 << 20;

#[derive(Default)]
pub(super) struct MemoryPool {
    held: Mutex<usize>,
    freed: Condvar,
}

/// Gives its bytes back when it is dropped.
pub(super) struct Reservation<'a>(&'a MemoryPool, usize);

impl MemoryPool {
    fn held(&self) -> MutexGuard<'_, usize> {
        self.held.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits until so many bytes are free. A thread that holds a reservation must not ask for more.
    pub(super) fn reserve(&self, bytes: usize) -> Reservation<'_> {
        let bytes = bytes.min(MOST_HELD);
        let held = self.freed.wait_while(self.held(), |held| *held + bytes > MOST_HELD);
        *held.unwrap_or_else(PoisonError::into_inner) += bytes;
        Reservation(self, bytes)
    }
}

impl Drop for Reservation<'_> {
    fn drop(&mut self) {
        *self.0.held() -= self.1;
        self.0.freed.notify_all();
    }
}
