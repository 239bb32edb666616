//! Puzzles for print: one or more to a page, with the solutions at the back.

mod board;
mod cages;
mod extra_units;
mod frame;
mod outline;
mod page;
#[cfg(feature = "web-formats")]
mod sudokupad;

#[cfg(feature = "web-formats")]
pub use sudokupad::LinkError;

use crate::canvas::{self, Point, Weight};
use crate::explain::Rating;
use crate::layout::Layout;
use crate::named::named_enum;
use crate::puzzle::Puzzle;
use extra_units::UnitMark;
use page::{Figure, Page};
use std::io;
use std::num::NonZeroUsize;

/// In points.
const SMALLEST_LEGIBLE_DIGITS: f32 = 6.0;

named_enum! {
    /// The size of a PDF's pages.
    #[derive(Default)]
    Paper {
        /// 210 by 297 mm.
        #[default]
        A4 = "a4",
        /// 8.5 by 11 inches.
        Letter = "letter",
        /// 297 by 420 mm.
        A3 = "a3",
        /// 8.5 by 14 inches.
        Legal = "legal",
    }
}

impl Paper {
    fn size(self) -> Point {
        match self {
            Self::A4 => (595.28, 841.89),
            Self::Letter => (612.0, 792.0),
            Self::A3 => (841.89, 1190.55),
            Self::Legal => (612.0, 1008.0),
        }
    }
}

/// Puzzles to print, in order, and after them the solutions of those that have one.
#[derive(Clone, Debug, Default)]
pub struct Booklet {
    title: Option<String>,
    puzzles: Vec<(Puzzle, Option<Puzzle>, Option<Rating>)>,
    per_page: Option<NonZeroUsize>,
}

impl Booklet {
    /// An empty booklet, with the title that heads each page.
    pub fn new(title: Option<&str>) -> Self {
        Self {
            title: title.filter(|title| !title.trim().is_empty()).map(str::to_owned),
            ..Self::default()
        }
    }

    /// Sets so many puzzles on a page, and solutions smaller: twice as many, and at least four, as
    /// far as their digits stay legible. Without this, each puzzle and each solution has a page.
    #[must_use]
    pub fn per_page(self, count: NonZeroUsize) -> Self {
        Self { per_page: Some(count), ..self }
    }

    /// Adds a puzzle, and perhaps its solution.
    pub fn add(&mut self, puzzle: Puzzle, solution: Option<Puzzle>) {
        self.puzzles.push((puzzle, solution, None));
    }

    /// The same, with its level and time above it.
    pub fn add_rated(&mut self, puzzle: Puzzle, solution: Option<Puzzle>, rating: Rating) {
        self.puzzles.push((puzzle, solution, Some(rating)));
    }

    /// Whether it has no puzzle yet.
    pub fn is_empty(&self) -> bool {
        self.puzzles.is_empty()
    }

    /// The characters of the title and the layouts' names that a PDF cannot set. They stay text,
    /// but show as boxes, or in Arabic as letters that are not joined.
    pub fn missing_glyphs(&self) -> String {
        let title = self.title.iter().flat_map(|title| title.chars()).map(|c| (c, Weight::Bold));
        let names = self
            .puzzles
            .iter()
            .flat_map(|(puzzle, ..)| puzzle.layout().name().chars())
            .map(|c| (c, Weight::Regular));
        let is_missing = |&(c, weight): &(char, Weight)| {
            !c.is_control()
                && (weight.glyph(c).is_none()
                    || ('\u{620}'..='\u{8FF}').contains(&c) && c.is_alphabetic())
        };
        let mut seen = std::collections::HashSet::new();
        title.chain(names).filter(is_missing).map(|(c, _)| c).filter(|&c| seen.insert(c)).collect()
    }

    /// The size in points of the smallest digits on this paper; none without a puzzle.
    pub fn smallest_digits(&self, paper: Paper) -> Option<f32> {
        let smallest = |page: Page| page.digit_sizes().min_by(f32::total_cmp);
        self.pages(Some(paper.size())).filter_map(smallest).min_by(f32::total_cmp)
    }

    /// The size in points of the smallest sums of cages on this paper, not counting the pages of
    /// solutions; none without a killer.
    pub fn smallest_sums(&self, paper: Paper) -> Option<f32> {
        let smallest = |page: Page| page.sum_sizes().min_by(f32::total_cmp);
        self.pages(Some(paper.size())).filter_map(smallest).min_by(f32::total_cmp)
    }

    /// One SVG document, with the pages one below the other.
    pub fn to_svg(&self) -> String {
        String::from_utf8(canvas::in_memory(|out| self.write_svg(out))).unwrap_or_default()
    }

    /// A PDF file. A page lies on its side where that makes its cells clearly larger.
    pub fn to_pdf(&self, paper: Paper) -> Vec<u8> {
        canvas::in_memory(|out| self.write_pdf(paper, out))
    }

    /// Writes what [`to_svg`](Self::to_svg) gives, and holds only one page at a time.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_svg(&self, mut out: impl io::Write) -> io::Result<()> {
        canvas::svg(&mut out, self.pages(None).map(|page| page.size), self.drawn(None))
    }

    /// Writes what [`to_pdf`](Self::to_pdf) gives, and holds only one page at a time.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_pdf(&self, paper: Paper, mut out: impl io::Write) -> io::Result<()> {
        canvas::pdf(&mut out, self.drawn(Some(paper.size())), self.title.as_deref())
    }

    /// Writes the first page as a PNG picture. As in an SVG, the page is cut to fit its boards. A
    /// cell is 60 pixels wide, or less if the picture would have more than 25 million pixels.
    ///
    /// # Errors
    ///
    /// If `out` fails. The kind is `InvalidInput` if the booklet is empty, or if the page is so large
    /// that a cell would be under 15 pixels wide.
    #[cfg(feature = "pictures")]
    pub fn write_png(&self, mut out: impl io::Write) -> io::Result<()> {
        let empty = || io::Error::new(io::ErrorKind::InvalidInput, "the booklet has no puzzle");
        canvas::png(&mut out, self.pages(None).next().ok_or_else(empty)?.draw(None))
    }

    fn drawn(&self, paper: Option<Point>) -> impl Iterator<Item = canvas::Canvas> {
        let is_numbered = self.pages(paper).nth(1).is_some();
        (1..)
            .zip(self.pages(paper))
            .map(move |(number, page)| page.draw(is_numbered.then_some(number)))
    }

    /// Each is laid out only when it is asked for.
    fn pages(&self, paper: Option<Point>) -> impl Iterator<Item = Page<'_>> {
        let puzzles = (1..).zip(&self.puzzles).map(|(number, (puzzle, _, rating))| {
            let effort = rating.as_ref().map(|rating| effort(rating, puzzle)).unwrap_or_default();
            Figure {
                caption: self.caption("Puzzle", number, puzzle) + &effort,
                puzzle,
                solution: None,
            }
        });
        let places = self.per_page.map_or(1, NonZeroUsize::get).min(self.puzzles.len().max(4));
        let solutions = self.section(self.solutions(), self.places_for_solutions(paper), paper);
        self.section(puzzles, places, paper).chain(solutions)
    }

    fn solutions(&self) -> impl Iterator<Item = Figure<'_>> {
        (1..).zip(&self.puzzles).filter_map(|(number, (puzzle, solution, _))| {
            let solution = Some(solution.as_ref()?);
            Some(Figure { caption: self.caption("Solution", number, puzzle), puzzle, solution })
        })
    }

    /// Solutions are set smaller than their puzzles, as far as they stay legible.
    fn places_for_solutions(&self, paper: Option<Point>) -> usize {
        let Some(count) = self.per_page.map(NonZeroUsize::get) else { return 1 };
        let most = self.solutions().count().max(4);
        let twice = count.saturating_mul(2).min(most);
        let are_legible = |&places: &usize| {
            let mut pages = self.section(self.solutions(), places, paper);
            pages.all(|page| page.digit_sizes().all(|size| size >= SMALLEST_LEGIBLE_DIGITS))
        };
        [twice.max(4), twice].into_iter().find(are_legible).unwrap_or(count.min(most))
    }

    /// Pages with so many `places` each.
    fn section<'a>(
        &'a self,
        mut figures: impl Iterator<Item = Figure<'a>>,
        places: usize,
        paper: Option<Point>,
    ) -> impl Iterator<Item = Page<'a>> {
        std::iter::from_fn(move || {
            let own: Vec<_> = figures.by_ref().take(places).collect();
            (!own.is_empty()).then(|| Page::new(self.title.as_deref(), own, places, paper))
        })
    }

    fn caption(&self, what: &str, number: usize, puzzle: &Puzzle) -> String {
        let kind = if puzzle.has_cages() { "killer " } else { "" };
        match self.puzzles.len() {
            1 => format!("{what} · {kind}{}", puzzle.layout().name()),
            _ => format!("{what} {number} · {kind}{}", puzzle.layout().name()),
        }
    }
}

/// The time is left out for a killer, since it is fitted to puzzles with clues.
fn effort(rating: &Rating, puzzle: &Puzzle) -> String {
    if puzzle.has_cages() {
        return format!(" · {}", rating.level);
    }
    format!(" · {} · about {} min", rating.level, ((rating.time.as_secs() + 30) / 60).max(1))
}

/// The rules of a printed board.
fn rules(layout: &Layout) -> Vec<String> {
    let mut rules = vec![main_rule(layout)];
    if layout.shared_cell_count() > 0 {
        rules.push("Shaded cells belong to more than one grid.".into());
    }
    if board::lattices(layout).contains(&1) {
        rules.push("Each grid's border and boxes are in its own colour; those that are not black are dashed.".into());
    }
    rules.extend(extra_rules(layout, |mark| match mark {
        UnitMark::Diagonal => "Each marked diagonal holds",
        UnitMark::Region => "Each outlined region holds",
        UnitMark::Window => "Each framed window holds",
        UnitMark::Letter => "Cells with the same letter hold",
    }));
    rules
}

fn main_rule(layout: &Layout) -> String {
    let grids = if layout.grids().len() > 1 { "of each grid " } else { "" };
    let has_boxes = layout.grids().iter().any(|grid| !grid.options.without_boxes);
    let units = if has_boxes { "row, column and box" } else { "row and column" };
    format!("Every {units} {grids}holds 1 to {} once.", layout.side())
}

/// A sentence for each kind of extra unit that the layout has, which starts as `units` says.
fn extra_rules(
    layout: &Layout,
    units: fn(UnitMark) -> &'static str,
) -> impl Iterator<Item = String> {
    let marks: Vec<_> =
        layout.units().iter().filter_map(|unit| extra_units::mark(layout, unit)).collect();
    [UnitMark::Diagonal, UnitMark::Region, UnitMark::Window, UnitMark::Letter]
        .into_iter()
        .filter(move |mark| marks.contains(mark))
        .map(move |mark| format!("{} every digit once, too.", units(mark)))
}
