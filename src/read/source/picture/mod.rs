//! Pictures: PDF, PNG, JPEG and WebP. Each whole board on a page yields the odds of its cells.
//!
//! ```text
//! pdf, raster ─▶ gray ─▶ holes ─▶ lattice ─▶ outline ─▶ digits, network ─▶ sighting
//!                        └──────────────── page ────────────────┘
//! ```

mod digits;
mod gray;
mod holes;
mod lattice;
mod network;
mod outline;
mod page;
mod pdf;
mod raster;

use super::pages::{Opened, Pages, WholeFile};
use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::event::{Event, Out};
use gray::Gray;
use page::Findings;

pub(super) const SOURCE: WholeFile =
    WholeFile { claims: |head| pdf::claims(head) || raster::claims(head), open };

const MOST_PIXELS: u64 = 100_000_000;
/// The pixels along a page's longer side: at first, and if its cells are then too small to trust.
const PRINT_SIZES: [f32; 2] = [1800.0, 4200.0];
const COMFORTABLE_CELL: f32 = 20.0;
/// A lattice of so many cells that is no whole board was one before it was cut.
const CELLS_OF_A_PART: usize = 45;

enum Picture {
    Raster(Option<Gray>),
    Pdf(Box<hayro::hayro_syntax::Pdf>),
}

struct Pictures {
    picture: Picture,
    pages_read: usize,
    has_found: bool,
}

fn damaged(kind: &str) -> Flaw {
    Flaw::new(
        ReadErrorKind::Damaged,
        format!("this {kind} is damaged or cut short; save or download it again"),
    )
}

fn too_many_pixels() -> Flaw {
    let message = format!(
        "this picture is past the limit of {} megapixels; scale it down",
        MOST_PIXELS / 1_000_000
    );
    Flaw::new(ReadErrorKind::Limit, message)
}

fn open(bytes: Vec<u8>, _: &Allowance) -> Opened {
    let picture = if pdf::claims(&bytes) {
        Picture::Pdf(pdf::open(bytes)?.into())
    } else {
        Picture::Raster(Some(raster::decode(&bytes)?))
    };
    Ok(Box::new(Pictures { picture, pages_read: 0, has_found: false }))
}

impl Pictures {
    fn page_count(&self) -> usize {
        if let Picture::Pdf(pdf) = &self.picture { pdf.pages().len() } else { 1 }
    }

    fn read_page(&mut self, number: usize) -> Findings {
        match &mut self.picture {
            Picture::Raster(gray) => {
                gray.take().map(|gray| page::read(gray, number)).unwrap_or_default()
            }
            Picture::Pdf(pdf) => {
                let read = |size| {
                    pdf::print(pdf, number - 1, size)
                        .map(|gray| page::read(gray, number))
                        .unwrap_or_default()
                };
                let found = read(PRINT_SIZES[0]);
                let is_small = found.has_tiny_board
                    || found.smallest_cell.is_some_and(|cell| cell < COMFORTABLE_CELL);
                if is_small || found.largest_part >= CELLS_OF_A_PART {
                    read(PRINT_SIZES[1])
                } else {
                    found
                }
            }
        }
    }
}

impl Pages for Pictures {
    fn progress(&self) -> Option<(usize, usize)> {
        Some((self.pages_read, self.page_count()))
    }

    fn next(&mut self, _: &Allowance, out: Out) -> Result<bool, Flaw> {
        if self.pages_read == self.page_count() {
            let message = "found no board in this picture; it needs a line around every cell, all in view and in focus";
            return if self.has_found {
                Ok(false)
            } else {
                Err(Flaw::new(ReadErrorKind::NoPuzzle, message))
            };
        }
        self.pages_read += 1;
        let (page, found) = (self.pages_read, self.read_page(self.pages_read));
        let trouble = match () {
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
        self.has_found |= trouble.is_some() || !found.boards.is_empty();
        trouble.into_iter().for_each(|message| out(Event::Invalid(Flaw::damage(page, message))));
        for board in found.boards {
            out(if board.is_legible() {
                Event::Sighting(board)
            } else {
                Event::Invalid(Flaw::damage(
                    page,
                    "too many cells are unreadable: blurred, handwritten, or no digits from 1 to 9; take a sharper picture of the printed clues alone",
                ))
            });
        }
        Ok(true)
    }
}
