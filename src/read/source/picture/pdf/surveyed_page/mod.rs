//! Reads one page in the cheapest way that is sure: by its own lines and glyphs, with prints of the
//! parts that those leave open, or from a print of it all.

use super::cost::PrintCost;
use super::dry_run;
use super::fonts::Substitutes;
use super::memory_pool::{MemoryPool, Reservation};
use super::print::print;
use super::survey::HeaviestForms;
use super::tracer::Tracer;
use super::view::PageView;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::drawn::steps::Steps;
use crate::read::source::picture::drawn::{self, DrawnPage};
use crate::read::source::picture::findings::{CELLS_OF_A_PART, Findings};
use crate::read::source::picture::lettering::Lettering;
use crate::read::source::picture::page;
use hayro::hayro_interpret::{Context, InterpreterCache, interpret_page};
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::Rect;
use std::sync::Arc;

/// The pixels along a page's longer side: at first, and if its cells are then too small to trust.
const PRINT_SIZES: [f32; 2] = [1800.0, 4200.0];
const COMFORTABLE_CELL: f32 = 20.0;
/// Past so many parts, or this share of the page, it is quicker to print it all.
const MOST_PARTS: usize = 8;
const LARGEST_SHARE: f64 = 0.3;
/// The memory for a tracing, for each byte that is interpreted, and for each pixel of a print.
const BYTES_OF_A_TRACING: usize = 16 << 20;
const BYTES_PER_STREAM_BYTE: usize = 8;
const BYTES_PER_PIXEL: usize = 10;

/// A page that is safe to interpret.
pub(in super::super) struct SurveyedPage {
    pub(super) pdf: Arc<Pdf>,
    /// From 0, and among the file's pages.
    pub(super) index: usize,
    pub(super) heaviest: HeaviestForms,
    /// The bytes of its instructions, forms and fonts.
    pub(super) streams: usize,
    pub(super) memory_pool: Arc<MemoryPool>,
}

/// A view that is within the limits of printing.
struct CostedView {
    view: PageView,
    cost: PrintCost,
    lettering: Lettering,
}

impl SurveyedPage {
    fn page(&self) -> &Page<'_> {
        &self.pdf.pages()[self.index]
    }

    pub(in super::super) fn read(&self, allowance: &Allowance) -> Result<Findings, Flaw> {
        let Some(view) = PageView::of(self.page(), PRINT_SIZES[0]) else {
            return Ok(Findings::default());
        };
        let (whole, drawn) = self.trace(view, allowance)?;
        if let Some(DrawnPage { boards, unexplained }) = drawn
            && self.shows_nothing_in(&unexplained, view, allowance)?
        {
            return Ok(Findings { boards, ..Findings::default() });
        }
        let found = self.read_print(&whole, allowance)?;
        let is_small =
            found.has_tiny_board || found.smallest_cell.is_some_and(|cell| cell < COMFORTABLE_CELL);
        if is_small || found.largest_part >= CELLS_OF_A_PART {
            self.read_view(PageView::of(self.page(), PRINT_SIZES[1]), allowance)
        } else {
            Ok(found)
        }
    }

    fn reserve(&self, more: usize) -> Reservation<'_> {
        self.memory_pool.reserve(BYTES_PER_STREAM_BYTE * self.streams + more)
    }

    fn dry_run<'a>(
        &'a self,
        view: PageView,
        cache: &InterpreterCache<'a>,
        allowance: &Allowance,
    ) -> Result<CostedView, Flaw> {
        let (cost, lettering) = dry_run::run(self.page(), view, self.heaviest, cache, allowance)?;
        Ok(CostedView { view, cost, lettering })
    }

    /// The dry run comes first, since it is what bounds the interpreter's work.
    fn trace(
        &self,
        view: PageView,
        allowance: &Allowance,
    ) -> Result<(CostedView, Option<DrawnPage>), Flaw> {
        let _memory = self.reserve(BYTES_OF_A_TRACING);
        let (page, cache, steps) = (self.page(), InterpreterCache::new(), Steps::new(allowance));
        let whole = self.dry_run(view, &cache, allowance)?;
        let (mut tracer, settings) =
            (Tracer::new(view.paper(), &steps), Substitutes::default().settings());
        let mut context = Context::new(view.transform, view.paper(), &cache, page.xref(), settings);
        interpret_page(page, &mut context, &mut tracer);
        let read = |tracing| drawn::read(&tracing, &whole.lettering, self.index + 1, &steps);
        let drawn = tracer.finish().and_then(read);
        allowance.check().map(|()| (whole, drawn))
    }

    /// False also if the parts are too large to look into one by one.
    fn shows_nothing_in(
        &self,
        parts: &[Rect],
        view: PageView,
        allowance: &Allowance,
    ) -> Result<bool, Flaw> {
        let area: f64 = parts.iter().map(Rect::area).sum();
        if parts.len() > MOST_PARTS || area > LARGEST_SHARE * view.paper().area() {
            return Ok(false);
        }
        for &part in parts {
            if !self.read_view(view.part(part), allowance)?.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn read_view(&self, view: Option<PageView>, allowance: &Allowance) -> Result<Findings, Flaw> {
        let Some(view) = view else { return Ok(Findings::default()) };
        let memory = self.reserve(0);
        let costed = self.dry_run(view, &InterpreterCache::new(), allowance)?;
        drop(memory);
        self.read_print(&costed, allowance)
    }

    fn read_print(&self, costed: &CostedView, allowance: &Allowance) -> Result<Findings, Flaw> {
        let CostedView { view, cost, lettering } = costed;
        let _memory = self.reserve(cost.memory() + BYTES_PER_PIXEL * view.paper().area() as usize);
        let picture = print(self.page(), *view, cost, allowance)?;
        page::read(picture, lettering, self.index + 1, allowance)
    }
}

#[cfg(test)]
mod tests;
