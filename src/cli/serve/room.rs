//! Shares the server's memory among requests. One that finds no room waits for it, and is simply
//! dropped if its client goes meanwhile.
//!
//! Each size of request has a lane of its own, so that none waits behind a much larger one.

use crate::cli::request::is_packed;
use std::sync::Arc;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

const MIB: usize = 1 << 20;
pub(super) const LARGEST_BODY: usize = 64 * MIB;
/// A body of up to this size takes no more than its connection does, and never waits.
pub(super) const SMALL_BODY: usize = 64 << 10;
const MODEST_BODY: usize = 4 * MIB;
/// What reading a document may take, for each of its bytes.
const GROWTH: usize = 8;
/// A picture, PDF or workbook is heavy however small it is packed, and gets such a part of the lane.
const HEAVY_AT_ONCE: usize = 2;
/// Requests that are worked on at once. Most are kept for small ones.
pub(super) const MOST_WORKERS: usize = 32;

/// Room that is given back when this is dropped.
pub(super) type Share = Option<OwnedSemaphorePermit>;

struct Lane {
    free: Arc<Semaphore>,
    bytes: usize,
    /// Each share is at least such a part of the lane.
    most_at_once: usize,
}

impl Lane {
    fn new(bytes: usize, most_at_once: usize) -> Self {
        Self { free: Semaphore::new(bytes).into(), bytes, most_at_once }
    }

    async fn take(&self, bytes: usize) -> Share {
        let bytes = bytes.clamp(self.bytes / self.most_at_once, self.bytes);
        self.free.clone().acquire_many_owned(bytes as u32).await.ok()
    }
}

pub(super) struct Room {
    modest_bodies: Lane,
    large_bodies: Lane,
    modest_work: Lane,
    heavy_work: Lane,
    workers: Lane,
}

impl Room {
    pub(super) fn new() -> Self {
        Self {
            modest_bodies: Lane::new(16 * MODEST_BODY, usize::MAX),
            large_bodies: Lane::new(2 * LARGEST_BODY, usize::MAX),
            modest_work: Lane::new(2 * GROWTH * MODEST_BODY, MOST_WORKERS / 4),
            heavy_work: Lane::new(GROWTH * LARGEST_BODY, HEAVY_AT_ONCE),
            workers: Lane::new(MOST_WORKERS, MOST_WORKERS),
        }
    }

    /// For a whole body at once: bodies that took room as they came could all be stuck half way.
    pub(super) async fn for_body(&self, length: usize) -> Share {
        match length {
            ..=SMALL_BODY => None,
            _ if length <= MODEST_BODY => self.modest_bodies.take(length).await,
            _ => self.large_bodies.take(length).await,
        }
    }

    /// The memory to read a body in, and a worker.
    pub(super) async fn for_work(&self, body: &[u8]) -> [Share; 2] {
        let needed = GROWTH * body.len();
        let memory = match body.len() {
            _ if is_packed(body) => self.heavy_work.take(needed).await,
            ..=SMALL_BODY => None,
            length if length <= MODEST_BODY => self.modest_work.take(needed).await,
            _ => self.heavy_work.take(needed).await,
        };
        [memory, self.workers.take(1).await]
    }
}
