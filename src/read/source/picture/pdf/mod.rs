//! PDF files, drawn or scanned. `surveyed_page` traces a page's lines and glyphs, and prints it to
//! a picture only if that leaves a doubt.
//!
//! The renderer passes over damage in silence, has no limits and cannot be stopped. So it gets
//! nothing that has not been looked through first:
//!
//! | before | looks at | file |
//! | --- | --- | --- |
//! | the file is opened | its ends; the streams that opening unpacks | `ends`, `index` |
//! | a page is interpreted | its instructions, and all that they use | `survey`, `instructions`, `unpack`, `scans`, `fonts` |
//! | a page is traced or printed | the work that printing will be; its characters | `dry_run`, `cost` |

mod cost;
mod dry_run;
mod ends;
mod fonts;
mod index;
mod instructions;
mod memory_pool;
mod print;
mod scans;
mod strokes;
mod survey;
mod surveyed_page;
mod tracer;
mod unpack;
mod view;

use super::limits::{damaged, past_limit};
use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::source::foreign;
use hayro::hayro_syntax::object::{Array, Dict, Name};
use hayro::hayro_syntax::{LoadPdfError, Pdf, PdfData};
use memory_pool::MemoryPool;
use std::sync::Arc;
use survey::FileSurvey;
use surveyed_page::SurveyedPage;

const MOST_PAGES: usize = 500;
/// The renderer keeps each page's instructions. Past this, the file is opened afresh to free them.
const MOST_KEPT: usize = 16 << 20;

pub(super) fn claims(head: &[u8]) -> bool {
    foreign::start_of_pdf(head).is_some()
}

pub(super) struct PdfDocument {
    pdf: Arc<Pdf>,
    surveyed: FileSurvey,
    memory_pool: Arc<MemoryPool>,
}

fn load(data: PdfData) -> Result<Arc<Pdf>, Flaw> {
    Pdf::new(data).map(Arc::new).map_err(|error| match error {
        LoadPdfError::Decryption(_) => Flaw::new(
            ReadErrorKind::Unsupported,
            "this PDF is encrypted; open it with its password, and print it to a new PDF",
        ),
        LoadPdfError::Invalid => damaged("this PDF"),
    })
}

impl PdfDocument {
    pub(super) fn open(bytes: Vec<u8>, allowance: &Allowance) -> Result<Self, Flaw> {
        let bytes = ends::trimmed(bytes)?;
        index::check(&bytes, allowance)?;
        let surveyed = FileSurvey::new(bytes.len(), ends::finds_its_index(&bytes));
        let pdf = load(bytes.into())?;
        match pdf.pages().len() {
            pages if pages > MOST_PAGES => Err(past_limit(format!(
                "this PDF has {pages} pages, past the limit of {MOST_PAGES}; split it"
            ))),
            _ => Ok(Self { pdf, surveyed, memory_pool: Arc::default() }),
        }
    }

    pub(super) fn page_count(&self) -> usize {
        self.pdf.pages().len()
    }

    /// The renderer leaves out the pages that it cannot find.
    pub(super) fn check_no_page_is_missing(&self) -> Result<(), Flaw> {
        let (xref, found) = (self.pdf.xref(), self.page_count());
        let root = xref.get::<Dict>(xref.root_id()).and_then(|root| root.get::<Dict>("Pages"));
        let root = root.ok_or_else(|| damaged("this PDF's list of pages"))?;
        let stated = root.get::<usize>("Count").unwrap_or(found);
        let (mut branches, mut listed) = (vec![root], 0);
        // A tree that leads back into itself has no end.
        for _ in 0..index::MOST_KIDS {
            let Some(branch) = branches.pop() else { break };
            let kids = branch.get::<Array>("Kids");
            for kid in kids.iter().flat_map(Array::raw_iter).take(MOST_PAGES + 1) {
                let kid = kid.as_obj_ref().and_then(|id| xref.get::<Dict>(id.into()));
                match kid.filter(|kid| kid.get::<Name>("Type").as_deref() == Some(b"Pages")) {
                    Some(branch) if branches.len() < MOST_PAGES => branches.push(branch),
                    _ => listed += 1,
                }
            }
            if listed > MOST_PAGES {
                break;
            }
        }
        match [stated, listed].into_iter().find(|&count| count != found) {
            Some(count) => {
                Err(damaged(&format!("this PDF counts {count} pages but has {found}, so it")))
            }
            None => Ok(()),
        }
    }

    /// A page, from 0.
    pub(super) fn surveyed_page(
        &mut self,
        index: usize,
        allowance: &Allowance,
    ) -> Result<SurveyedPage, Flaw> {
        if self.surveyed.kept > MOST_KEPT {
            (self.pdf, self.surveyed.kept) = (load(self.pdf.data().clone())?, 0);
        }
        let page = self.pdf.pages().get(index).ok_or_else(|| damaged("the page"))?;
        let (heaviest, streams) = survey::page(page, &mut self.surveyed, allowance)?;
        Ok(SurveyedPage {
            pdf: self.pdf.clone(),
            index,
            heaviest,
            streams,
            memory_pool: self.memory_pool.clone(),
        })
    }
}
