//! Reads a PDF's pages on several threads, a few ahead of the one that is asked for.
//!
//! Pages are surveyed one at a time and in order, so a file meets its limits at the same page on
//! any number of threads. The threads have no clock: the time that counts is the wait for them.

use super::findings::Findings;
use super::pdf::PdfDocument;
use crate::budget::Cancel;
use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::solve::SolveOptions;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

/// How far each thread may get ahead of a slow page.
const PAGES_AHEAD: usize = 4;
/// How often a wait looks at the allowance.
const CHECK_INTERVAL: Duration = Duration::from_millis(5);
/// As much as a main thread has, since the renderer recurses.
const STACK: usize = 8 << 20;

/// A page's findings, or the panic of a decoder.
type PageResult = thread::Result<Result<Findings, Flaw>>;

/// The pages that no thread has taken yet.
struct PageQueue {
    document: Arc<Mutex<PdfDocument>>,
    pages: std::ops::Range<usize>,
    answers: SyncSender<Receiver<PageResult>>,
}

pub(super) struct Lookahead {
    /// Where each page's answer will come, in order. The lock only makes this `Sync`.
    answers: Option<Mutex<Receiver<Receiver<PageResult>>>>,
    cancel: Cancel,
    threads: Vec<JoinHandle<()>>,
}

impl Lookahead {
    /// None if no thread can be started.
    pub(super) fn start(
        document: &Arc<Mutex<PdfDocument>>,
        pages: usize,
        threads: usize,
    ) -> Option<Self> {
        let (sender, answers) = mpsc::sync_channel(PAGES_AHEAD * threads);
        let queue = PageQueue { document: document.clone(), pages: 0..pages, answers: sender };
        let (queue, cancel) = (Arc::new(Mutex::new(queue)), Cancel::default());
        let options = SolveOptions { cancel: Some(cancel.clone()), ..SolveOptions::default() };
        let start = |_| {
            let (queue, allowance) = (queue.clone(), Allowance::new(&options));
            let work = move || while read_next(&queue, &allowance).is_some() {};
            thread::Builder::new().stack_size(STACK).spawn(work).ok()
        };
        let threads: Vec<_> = (0..threads).map_while(start).collect();
        (!threads.is_empty()).then(|| Self { answers: Some(answers.into()), cancel, threads })
    }

    /// Waits for the next page, for as long as the allowance lasts.
    pub(super) fn next(&mut self, allowance: &Allowance) -> Result<Findings, Flaw> {
        let answers = self.answers.as_mut().and_then(|answers| answers.get_mut().ok());
        let answer = wait(&wait(answers.ok_or_else(lost)?, allowance)?, allowance)?;
        answer.unwrap_or_else(|panic| panic::resume_unwind(panic))
    }
}

impl Drop for Lookahead {
    fn drop(&mut self) {
        self.cancel.cancel();
        self.answers = None;
        self.threads.drain(..).for_each(|thread| _ = thread.join());
    }
}

/// None once there is no page left, or no one to read it for.
fn read_next(queue: &Mutex<PageQueue>, allowance: &Allowance) -> Option<()> {
    let mut queue = queue.lock().ok()?;
    let (index, (sender, answer)) = (queue.pages.next()?, mpsc::sync_channel(1));
    queue.answers.send(answer).ok()?;
    let read = move || {
        let document = queue.document.lock();
        let page = document.unwrap_or_else(PoisonError::into_inner).surveyed_page(index, allowance);
        drop(queue);
        page?.read(allowance)
    };
    sender.send(panic::catch_unwind(AssertUnwindSafe(read))).ok()
}

fn wait<T>(channel: &Receiver<T>, allowance: &Allowance) -> Result<T, Flaw> {
    loop {
        match channel.recv_timeout(CHECK_INTERVAL) {
            Ok(sent) => return Ok(sent),
            Err(RecvTimeoutError::Timeout) => allowance.check()?,
            Err(RecvTimeoutError::Disconnected) => return Err(lost()),
        }
    }
}

fn lost() -> Flaw {
    Flaw::new(ReadErrorKind::Stopped, "a thread ended while reading; the rest is unread")
}
