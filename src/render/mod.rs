//! Puzzles for print: a page each, with the solutions at the back.

mod board;
mod extra_units;
mod frame;

use crate::named::named_enum;
use crate::picture::{self, Align, Colour, Picture, Point, TextStyle, Weight};
use crate::puzzle::Puzzle;
use extra_units::Mark;
use frame::Frame;

const MARGIN: f32 = 36.0;
/// About 16 mm: larger cells look like a children's puzzle.
const LARGEST_CELL: f32 = 46.0;
const SVG_CELL: f32 = 30.0;
const LINE: f32 = 15.0;

const TITLE: TextStyle = TextStyle::new(24.0, Weight::Bold, Colour::BLACK, Align::Start);
const CAPTION: TextStyle = TextStyle::new(12.0, Weight::Regular, Colour::BLACK, Align::Start);
const RULES: TextStyle = TextStyle::new(10.0, Weight::Regular, Colour::GREY, Align::Start);

named_enum! {
    /// The size of a PDF's pages.
    #[derive(Default)]
    Paper {
        /// 210 by 297 mm.
        #[default]
        A4 = "a4",
        /// 8.5 by 11 inches.
        Letter = "letter",
    }
}

/// Puzzles to print, in order, and after them the solutions of those that have one.
#[derive(Clone, Debug, Default)]
pub struct Booklet {
    title: Option<String>,
    puzzles: Vec<(Puzzle, Option<Puzzle>)>,
}

impl Booklet {
    /// An empty booklet, with the title that heads each page.
    pub fn new(title: Option<&str>) -> Self {
        Self { title: title.map(str::to_owned), puzzles: Vec::new() }
    }

    /// Adds a puzzle, and perhaps its solution.
    pub fn add(&mut self, puzzle: Puzzle, solution: Option<Puzzle>) {
        self.puzzles.push((puzzle, solution));
    }

    /// Whether it has no puzzle yet.
    pub fn is_empty(&self) -> bool {
        self.puzzles.is_empty()
    }

    /// The title's characters that a PDF's font lacks. They stay text, but show as boxes.
    pub fn missing_glyphs(&self) -> String {
        let characters = self.title.iter().flat_map(|title| title.chars());
        characters.filter(|&c| !c.is_control() && TITLE.weight.glyph(c).is_none()).collect()
    }

    /// One SVG document, with the pages one below the other.
    pub fn to_svg(&self) -> String {
        picture::svg(&self.pages(None))
    }

    /// A PDF file.
    pub fn to_pdf(&self, paper: Paper) -> Vec<u8> {
        let size = match paper {
            Paper::A4 => (595.28, 841.89),
            Paper::Letter => (612.0, 792.0),
        };
        picture::pdf(&self.pages(Some(size)), self.title.as_deref())
    }

    fn pages(&self, paper: Option<Point>) -> Vec<Picture> {
        let numbered = || (1..).zip(&self.puzzles);
        let caption = |what: &str, number: usize, puzzle: &Puzzle| match self.puzzles.len() {
            1 => format!("{what} · {}", puzzle.layout().name()),
            _ => format!("{what} {number} · {}", puzzle.layout().name()),
        };
        let puzzles = numbered().map(|(number, (puzzle, _))| {
            self.page(paper, &caption("Puzzle", number, puzzle), puzzle, None)
        });
        let solutions = numbered().filter_map(|(number, (puzzle, solution))| {
            Some(self.page(
                paper,
                &caption("Solution", number, puzzle),
                puzzle,
                Some(solution.as_ref()?),
            ))
        });
        puzzles.chain(solutions).collect()
    }

    /// Without `paper`, the page is cut to fit the board.
    fn page(
        &self,
        paper: Option<Point>,
        caption: &str,
        puzzle: &Puzzle,
        solution: Option<&Puzzle>,
    ) -> Picture {
        let (first, last) = puzzle.layout().bounds();
        let columns = f32::from(last.column() - first.column() + 1);
        let rows = f32::from(last.row() - first.row() + 1);
        let rules = if solution.is_none() { rules(puzzle) } else { Vec::new() };
        let above = MARGIN + if self.title.is_some() { 72.0 } else { 38.0 };
        let below = MARGIN + LINE * (rules.len() + 1) as f32;
        let size = paper.unwrap_or((
            (columns * SVG_CELL).max(360.0) + 2.0 * MARGIN,
            above + rows * SVG_CELL + below,
        ));
        let width = size.0 - 2.0 * MARGIN;
        let cell = (width / columns).min((size.1 - above - below) / rows).min(LARGEST_CELL);

        let mut page = Picture::new(size);
        if let Some(title) = &self.title {
            page.text((MARGIN, MARGIN + 12.0), title, TITLE.fitting(title, width));
        }
        page.lines([[(MARGIN, above - 38.0), (MARGIN + width, above - 38.0)]], 1.5, Colour::BLACK);
        page.text((MARGIN, above - 24.0), caption, CAPTION.fitting(caption, width));
        let frame = Frame { first, origin: ((size.0 - columns * cell) / 2.0, above), cell };
        board::draw(&mut page, frame, puzzle, solution);
        for (line, rule) in (0_u8..).zip(&rules) {
            let y = above + rows * cell + LINE * (f32::from(line) + 1.5);
            page.text((MARGIN, y), rule, RULES.fitting(rule, width));
        }
        page
    }
}

fn rules(puzzle: &Puzzle) -> Vec<String> {
    let layout = puzzle.layout();
    let grids = if layout.grids().len() > 1 { "of each grid " } else { "" };
    let has_boxes = layout.grids().iter().any(|grid| !grid.options.without_boxes);
    let units = if has_boxes { "row, column and box" } else { "row and column" };
    let mut rules = vec![format!("Every {units} {grids}holds 1 to {} once.", layout.side())];
    if layout.shared_cell_count() > 0 {
        rules.push("Shaded cells belong to more than one grid.".into());
    }
    let marks: Vec<_> =
        layout.units().iter().filter_map(|unit| extra_units::mark(layout, unit)).collect();
    for (mark, units) in [
        (Mark::Diagonal, "Each marked diagonal holds"),
        (Mark::Region, "Each outlined region holds"),
        (Mark::Window, "Each framed window holds"),
        (Mark::Letter, "Cells with the same letter hold"),
    ] {
        if marks.contains(&mark) {
            rules.push(format!("{units} every digit once, too."));
        }
    }
    rules
}
