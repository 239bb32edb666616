//! Workbooks, `.xlsx` and `.ods`.
//!
//! `xlsx` and `ods` each turn one sheet into cells, `merges` settles where those stand, and `scanner`
//! finds the boards among them.

mod archive;
mod areas;
mod dates;
mod merges;
mod ods;
mod scanner;
mod sheet;
mod xlsx;

use super::foreign::unsupported;
use super::quota::Quota;
use super::whole_file::{OpenedSource, StepwiseSource, WholeFile};
use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::event::{Event, EventSink};
use crate::read::row::Row;
use archive::Archive;
use ods::Ods;
use scanner::SheetScanner;
use sheet::{Sheet, WorkbookQuotas};
use xlsx::Xlsx;

pub(super) const SOURCE: WholeFile =
    WholeFile { claims: |head| head.starts_with(b"PK\x03\x04"), open };

/// About so many rows are yielded at a time.
const ROWS_PER_STEP: usize = 1024;

enum WorkbookFormat {
    Xlsx(Box<Xlsx>),
    Ods(Ods),
}

struct Workbook {
    book: WorkbookFormat,
    names: Vec<String>,
    started: usize,
    scanner: Option<SheetScanner>,
    quotas: WorkbookQuotas,
    places: Quota,
    has_damaged_sheet: bool,
}

fn open(bytes: Vec<u8>, allowance: &Allowance) -> OpenedSource {
    let (mut archive, mut quotas) = (Archive::new(bytes)?, WorkbookQuotas::new());
    let (names, book) = if archive.has(xlsx::WORKBOOK) {
        let book = Xlsx::new(archive, &mut quotas, allowance)?;
        (book.names(), WorkbookFormat::Xlsx(book.into()))
    } else if archive.has(ods::CONTENT)
        && let Some(book) = Ods::new(archive.text(ods::CONTENT, allowance)?, &mut quotas)?
    {
        (book.names(), WorkbookFormat::Ods(book))
    } else {
        return Err(unsupported(
            "a zip archive or a document, and no workbook",
            "unpack it, or save the puzzle as text or PDF",
        ));
    };
    let (scanner, places) = (None, Quota::of_places());
    Ok(Box::new(Workbook {
        book,
        names,
        started: 0,
        scanner,
        quotas,
        places,
        has_damaged_sheet: false,
    }))
}

impl Workbook {
    fn sheet(&mut self, index: usize, allowance: &Allowance) -> Result<Sheet, Flaw> {
        let mut sheet = match &mut self.book {
            WorkbookFormat::Xlsx(book) => book.sheet(index, &mut self.quotas, allowance),
            WorkbookFormat::Ods(book) => book.sheet(index, &mut self.quotas, allowance),
        }?;
        merges::resolve(&mut sheet, allowance).map(|()| sheet)
    }

    /// False if there is none left.
    fn start_sheet(&mut self, allowance: &Allowance, out: EventSink) -> Result<bool, Flaw> {
        let Some(name) = self.names.get(self.started) else {
            return match &self.book {
                WorkbookFormat::Ods(book) if !self.has_damaged_sheet => book.check_whole(allowance),
                _ => Ok(()),
            }
            .map(|()| false);
        };
        out(Event::Sheet(name.clone()));
        self.started += 1;
        match self.sheet(self.started - 1, allowance) {
            Ok(sheet) => self.scanner = Some(SheetScanner::new(sheet)),
            Err(flaw) if flaw.kind == ReadErrorKind::Damaged => {
                self.has_damaged_sheet = true;
                out(Event::Invalid(flaw));
            }
            Err(flaw) => return Err(flaw),
        }
        Ok(true)
    }
}

impl StepwiseSource for Workbook {
    fn progress(&self) -> Option<(usize, usize)> {
        Some((self.started - usize::from(self.scanner.is_some()), self.names.len()))
    }

    fn next(&mut self, allowance: &Allowance, out: EventSink) -> Result<bool, Flaw> {
        if self.scanner.is_none() && !self.start_sheet(allowance, out)? {
            return Ok(false);
        }
        let Some(scanner) = &mut self.scanner else { return Ok(true) };
        // A solution may stand on any sheet.
        let out: EventSink = &mut |event| match event {
            Event::Row(row) => out(Event::Row(Row { record: Some(0), ..row })),
            other => out(other),
        };
        for _ in 0..ROWS_PER_STEP {
            allowance.check()?;
            if !scanner.advance(&mut self.places, out)? {
                self.scanner = None;
                break;
            }
        }
        Ok(true)
    }
}
