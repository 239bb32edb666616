//! Spreads jobs over threads and hands their results back in order, in bounded memory.

use super::panics::caught;
use anyhow::{Context, Result};
use std::sync::mpsc::{self, TryRecvError};
use std::sync::{Arc, Mutex, PoisonError};

/// How far the workers may get ahead of a slow job, for each thread.
const JOBS_AHEAD: usize = 16;

/// Runs `work` on each job with its thread's own state, and gives `deliver` the results in order.
/// `deliver` gets `None` before each wait, as a cue to flush.
///
/// The threads are not scoped: when `deliver` fails, as on a closed pipe, nothing may wait for a
/// long job or for input that never comes.
pub(super) fn in_order<Job: Send + 'static, State: Send + 'static, Output: Send + 'static>(
    threads: usize,
    jobs: impl Iterator<Item = Job> + Send + 'static,
    new_state: impl Fn() -> State,
    work: impl Fn(&mut State, Job) -> Output + Send + Sync + 'static,
    mut deliver: impl FnMut(Option<Output>) -> Result<()>,
) -> Result<()> {
    // A Web Worker can start no threads.
    if cfg!(target_family = "wasm") {
        let mut state = new_state();
        return { jobs }.try_for_each(|job| deliver(Some(work(&mut state, job))));
    }
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .context("cannot start threads")?;
    let states: Vec<_> = (0..threads).map(|_| Mutex::new(new_state())).collect();
    let shared = Arc::new((states, work));
    let (queue, results) = mpsc::sync_channel(JOBS_AHEAD * threads);
    let feed = move || {
        for job in jobs {
            let (send_output, output) = mpsc::sync_channel(1);
            if queue.send(output).is_err() {
                break;
            }
            let shared = shared.clone();
            pool.spawn_fifo(move || {
                let (states, work) = &*shared;
                let state = &states[rayon::current_thread_index().unwrap_or(0)];
                let _ = send_output.send(caught(|| {
                    work(&mut state.lock().unwrap_or_else(PoisonError::into_inner), job)
                }));
            });
        }
    };
    let feeder =
        std::thread::Builder::new().spawn(|| caught(feed)).context("cannot start threads")?;

    while let Some(output) = receive(&results, || deliver(None))? {
        let output =
            receive(&output, || deliver(None))?.context("a thread ended without an answer")?;
        deliver(Some(output?))?;
    }
    feeder.join().unwrap_or(Ok(()))
}

fn receive<T>(
    channel: &mpsc::Receiver<T>,
    before_waiting: impl FnOnce() -> Result<()>,
) -> Result<Option<T>> {
    match channel.try_recv() {
        Err(TryRecvError::Empty) => before_waiting().map(|()| channel.recv().ok()),
        ready => Ok(ready.ok()),
    }
}
