//! Pictures: PDF, PNG, JPEG, WebP, GIF and BMP. Each whole board on a page yields the odds of its cells.
//!
//! ```text
//!                               ┌─ screenshot: screen ──────────────────┐
//! pdf, raster ─▶ pixels ─▶ page ┴─ photograph: holes, lattice, outline ─┼─▶ digits ─▶ variants
//! pdf ─────────▶ drawn ─────────────────────────────────────────────────┘
//! ```

mod boards;
mod colours;
mod digits;
mod drawn;
mod findings;
mod gray;
mod holes;
mod lattice;
mod lettering;
mod limits;
mod lookahead;
mod network;
mod outline;
mod page;
mod pdf;
mod pdf_reader;
mod photograph;
mod pixels;
mod raster;
mod screen;
mod screenshot;
mod statistics;
mod variants;

use super::whole_file::{OpenedSource, StepwiseSource, WholeFile};
use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::event::{Event, EventSink, Ignored};
use colours::ColourPicture;
use findings::Findings;
use lettering::Lettering;
use pdf_reader::PdfReader;

pub(super) const SOURCE: WholeFile =
    WholeFile { claims: |head| pdf::claims(head) || raster::claims(head), open };

enum PictureFile {
    Raster(Option<ColourPicture>),
    Pdf(PdfReader),
}

struct PictureSource {
    picture: PictureFile,
    pages_read: usize,
    /// Why the file has no board, until a page shows one.
    absence: Option<String>,
}

fn open(bytes: Vec<u8>, allowance: &Allowance) -> OpenedSource {
    let picture = if raster::claims(&bytes) {
        PictureFile::Raster(Some(raster::decode(bytes, allowance)?))
    } else {
        PictureFile::Pdf(PdfReader::open(bytes, allowance)?)
    };
    Ok(Box::new(PictureSource {
        picture,
        pages_read: 0,
        absence: Some(Findings::default().absence()),
    }))
}

impl PictureSource {
    fn page_count(&self) -> usize {
        if let PictureFile::Pdf(pdf) = &self.picture { pdf.page_count } else { 1 }
    }

    fn read_page(&mut self, number: usize, allowance: &Allowance) -> Result<Findings, Flaw> {
        match &mut self.picture {
            PictureFile::Raster(picture) => {
                picture.take().map_or(Ok(Findings::default()), |picture| {
                    page::read(picture, &Lettering::default(), number, allowance)
                })
            }
            PictureFile::Pdf(pdf) => pdf.read_page(number - 1, allowance),
        }
    }
}

impl StepwiseSource for PictureSource {
    fn progress(&self) -> Option<(usize, usize)> {
        Some((self.pages_read, self.page_count()))
    }

    fn next(&mut self, allowance: &Allowance, out: EventSink) -> Result<bool, Flaw> {
        if self.pages_read == self.page_count() {
            if let PictureFile::Pdf(pdf) = &self.picture {
                pdf.check_no_page_is_missing()?;
            }
            let no_puzzle = |message| Err(Flaw::new(ReadErrorKind::NoPuzzle, message));
            return self.absence.clone().map_or(Ok(false), no_puzzle);
        }
        self.pages_read += 1;
        let page = self.pages_read;
        let mut found = match self.read_page(page, allowance) {
            Ok(found) => found,
            Err(flaw) if flaw.kind == ReadErrorKind::Damaged => {
                self.absence = None;
                let message = format!("page {page} cannot be decoded: {}", flaw.message);
                out(Event::Invalid(Flaw::damage(page, message)));
                return Ok(true);
            }
            Err(flaw) if matches!(self.picture, PictureFile::Pdf(_)) => return Err(flaw.at(page)),
            Err(flaw) => return Err(flaw),
        };
        let trouble = found.trouble();
        if found.has_lost_clue {
            found.boards.clear();
        }
        if trouble.is_none() && found.boards.is_empty() {
            out(Event::Ignored(page, Ignored::PageWithoutBoard));
            self.absence.iter_mut().for_each(|absence| *absence = found.absence());
        } else {
            self.absence = None;
        }
        trouble.into_iter().for_each(|message| out(Event::Invalid(Flaw::damage(page, message))));
        found.boards.into_iter().for_each(|board| out(board.into_event(page)));
        Ok(true)
    }
}
