//! Pictures: PDF, PNG, JPEG and WebP. Each whole board on a page yields the odds of its cells.
//!
//! ```text
//!                        ┌──────────────── page ────────────────┐
//! pdf, raster ─▶ gray ─▶ holes ─▶ lattice ─▶ outline ─▶ digits, network ─▶ sighting
//! pdf ─────────▶ drawn ────────────────────▶ outline ─▶ digits, network ─▶ sighting
//! ```
//!
//! On either way, a board whose cells show `cages` is refused.

mod boards;
mod book;
mod colours;
mod digits;
mod drawn;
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
mod pixels;
mod raster;
mod variants;

use super::pages::{Opened, Pages, WholeFile};
use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::event::{Aside, Event, Out};
use book::Book;
use colours::Colours;
use lettering::Lettering;
use page::{CELLS_OF_A_PART, Findings};

pub(super) const SOURCE: WholeFile =
    WholeFile { claims: |head| pdf::claims(head) || raster::claims(head), open };

enum Picture {
    Raster(Option<Colours>),
    Pdf(Book),
}

struct Pictures {
    picture: Picture,
    pages_read: usize,
    has_found: bool,
}

fn open(bytes: Vec<u8>, allowance: &Allowance) -> Opened {
    let picture = if raster::claims(&bytes) {
        Picture::Raster(Some(raster::decode(bytes, allowance)?))
    } else {
        Picture::Pdf(Book::open(bytes, allowance)?)
    };
    Ok(Box::new(Pictures { picture, pages_read: 0, has_found: false }))
}

impl Pictures {
    fn page_count(&self) -> usize {
        if let Picture::Pdf(pdf) = &self.picture { pdf.page_count } else { 1 }
    }

    fn read_page(&mut self, number: usize, allowance: &Allowance) -> Result<Findings, Flaw> {
        match &mut self.picture {
            Picture::Raster(picture) => picture.take().map_or(Ok(Findings::default()), |picture| {
                page::read(picture, &Lettering::default(), number, allowance)
            }),
            Picture::Pdf(pdf) => pdf.read_page(number - 1, allowance),
        }
    }
}

impl Pages for Pictures {
    fn progress(&self) -> Option<(usize, usize)> {
        Some((self.pages_read, self.page_count()))
    }

    fn next(&mut self, allowance: &Allowance, out: Out) -> Result<bool, Flaw> {
        if self.pages_read == self.page_count() {
            if let Picture::Pdf(pdf) = &self.picture {
                pdf.check_no_page_is_missing()?;
            }
            let message = "found no board in this picture; it needs a line around every cell, all in view and in focus, and no cages";
            return if self.has_found {
                Ok(false)
            } else {
                Err(Flaw::new(ReadErrorKind::NoPuzzle, message))
            };
        }
        self.pages_read += 1;
        let page = self.pages_read;
        let mut found = match self.read_page(page, allowance) {
            Ok(found) => found,
            Err(flaw) if flaw.kind == ReadErrorKind::Damaged => {
                self.has_found = true;
                let message = format!("page {page} cannot be decoded: {}", flaw.message);
                out(Event::Invalid(Flaw::damage(page, message)));
                return Ok(true);
            }
            Err(flaw) if matches!(self.picture, Picture::Pdf(_)) => return Err(flaw.at(page)),
            Err(flaw) => return Err(flaw),
        };
        let trouble = match () {
            () if found.has_lost_clue => {
                found.boards.clear();
                Some(
                    "a board has characters that the PDF has no font for; save it again with its fonts embedded, or take a screenshot",
                )
            }
            // Beside a whole board, a part of another is only what the camera caught.
            () if !found.boards.is_empty() => None,
            () if found.has_tiny_board => Some(
                "the board is too small to read; take the picture from closer, or at a higher resolution",
            ),
            () if found.largest_part >= CELLS_OF_A_PART => Some(
                "found only part of a board: it is cut off by the edge, split over pages or partly hidden; get all of it into one picture",
            ),
            () => None,
        };
        if trouble.is_none() && found.boards.is_empty() {
            out(Event::Aside(page, Aside::PageWithoutBoard));
        } else {
            self.has_found = true;
        }
        trouble.into_iter().for_each(|message| out(Event::Invalid(Flaw::damage(page, message))));
        found.boards.into_iter().for_each(|board| out(board.into_event(page)));
        Ok(true)
    }
}
