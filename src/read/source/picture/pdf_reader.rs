//! A PDF whose pages are read in order: on the caller's thread, or on as many as are allowed.

use super::findings::Findings;
use super::lookahead::Lookahead;
use super::pdf::PdfDocument;
use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// More gain nothing, since pages are surveyed one at a time.
const MOST_THREADS: usize = 32;

pub(super) struct PdfReader {
    document: Arc<Mutex<PdfDocument>>,
    pub(super) page_count: usize,
    lookahead: Option<Lookahead>,
}

impl PdfReader {
    pub(super) fn open(bytes: Vec<u8>, allowance: &Allowance) -> Result<Self, Flaw> {
        let document = PdfDocument::open(bytes, allowance)?;
        let (page_count, document) = (document.page_count(), Arc::new(Mutex::new(document)));
        let threads = Some(allowance.threads().min(page_count).min(MOST_THREADS))
            .filter(|&threads| threads > 1);
        let lookahead =
            threads.and_then(|threads| Lookahead::start(&document, page_count, threads));
        Ok(Self { document, page_count, lookahead })
    }

    fn document(&self) -> MutexGuard<'_, PdfDocument> {
        self.document.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Each page must be asked for once, in order from 0, until an error ends the file.
    pub(super) fn read_page(
        &mut self,
        index: usize,
        allowance: &Allowance,
    ) -> Result<Findings, Flaw> {
        let Some(lookahead) = &mut self.lookahead else {
            let page = self.document().surveyed_page(index, allowance)?;
            return page.read(allowance);
        };
        let outcome = lookahead.next(allowance);
        if outcome.as_ref().is_err_and(|flaw| flaw.kind != ReadErrorKind::Damaged) {
            self.lookahead = None;
        }
        outcome
    }

    pub(super) fn check_no_page_is_missing(&self) -> Result<(), Flaw> {
        self.document().check_no_page_is_missing()
    }
}
