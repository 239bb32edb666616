//! What printing a page will take, and the bands that split it into steps short enough to stop
//! between. Work is in nanoseconds on a modest machine, but is only ever counted, so results repeat.

use crate::read::entry::Flaw;
use crate::read::source::picture::limits::{DECODER_MEMORY, past_limit};
use hayro::kurbo::Rect;
use std::ops::Range;

const SECOND: f64 = 1e9;
/// A page of less work is printed at one go.
const WORK_OF_A_BAND: f64 = 0.3 * SECOND;
/// For what cannot be split: the preparation that each band repeats, and the painting of one strip.
const LONGEST_STEP: f64 = 2.0 * SECOND;
const MOST_PAINTING: f64 = 20.0 * SECOND;
/// Outlines, scaled images, masks and tiles all wait until they are painted.
const MOST_HELD: usize = 192 << 20;
/// A band is made of whole strips of so many rows.
const STRIP: u16 = 32;

#[derive(Default)]
pub(super) struct PrintCost {
    height: u16,
    preparing: f64,
    painting: f64,
    strips: Vec<f64>,
    busiest_strip: f64,
    held: f64,
    /// Images are decoded one at a time.
    largest_image: f64,
}

impl PrintCost {
    pub(super) fn new(height: u16) -> Self {
        let strips = vec![0.0; height.div_ceil(STRIP).into()];
        Self { height, strips, ..Self::default() }
    }

    /// A degenerate transform can make the work NaN. Nothing is drawn then, so it counts as 0.
    pub(super) fn prepare(&mut self, work: f64, bytes: f64) {
        self.preparing += work.max(0.0);
        self.held += bytes.max(0.0);
    }

    pub(super) fn decode(&mut self, bytes: f64) {
        self.largest_image = self.largest_image.max(bytes.min(DECODER_MEMORY as f64));
    }

    /// The most bytes that are held at once, beside the picture itself.
    pub(super) fn memory(&self) -> usize {
        (self.held + self.largest_image) as usize
    }

    pub(super) fn paint(&mut self, work: f64, bounds: Rect) {
        let strip = |y: f64| (y / f64::from(STRIP)) as usize;
        let end = strip(bounds.y1).saturating_add(1).min(self.strips.len());
        let strips = self.strips.get_mut(strip(bounds.y0)..end).unwrap_or_default();
        let share = work.max(0.0) / strips.len() as f64;
        for strip in strips {
            (*strip, self.painting) = (*strip + share, self.painting + share);
            self.busiest_strip = self.busiest_strip.max(*strip);
        }
    }

    pub(super) fn check(&self) -> Result<(), Flaw> {
        let limit = match () {
            () if self.held > MOST_HELD as f64 => format!("{} MiB", MOST_HELD >> 20),
            () if self.painting > MOST_PAINTING => {
                format!("about {} seconds of work", MOST_PAINTING / SECOND)
            }
            () if self.preparing.max(self.busiest_strip) > LONGEST_STEP => {
                format!("about {} seconds of work at one go", LONGEST_STEP / SECOND)
            }
            () => return Ok(()),
        };
        Err(past_limit(format!(
            "printing this page is past the limit of {limit}; take a screenshot of it"
        )))
    }

    /// The rows of each band. A band takes longer to paint than to prepare, so splitting the page
    /// at most doubles the work.
    pub(super) fn bands(&self) -> Vec<Range<u16>> {
        let (mut bands, mut top, mut work) = (Vec::new(), 0, 0.0);
        for (strip, count) in self.strips.iter().zip(1..) {
            work += strip;
            let bottom = STRIP.saturating_mul(count).min(self.height);
            if work > WORK_OF_A_BAND.max(self.preparing) || bottom == self.height {
                bands.push(top..bottom);
                (top, work) = (bottom, 0.0);
            }
        }
        bands
    }
}
