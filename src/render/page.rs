//! One page: its heading, its boards in rows and columns, their rules, and its number.

use super::frame::Frame;
use super::{board, cages};
use crate::canvas::{Align, Canvas, Colour, Point, TextStyle, Weight};
use crate::puzzle::Puzzle;

const MARGIN: f32 = 36.0;
/// About 16 mm: larger cells look like a children's puzzle.
const LARGEST_CELL: f32 = 46.0;
const SVG_CELL: f32 = 30.0;
const LINE: f32 = 15.0;
/// Above each board for its caption, and between two boards.
const CAPTION_ROOM: f32 = 28.0;
const GUTTER: f32 = 18.0;
/// A page is turned only for cells that are larger by this factor, which repays turning the book.
const WORTH_TURNING: f32 = 1.1;

const TITLE: TextStyle = TextStyle::new(24.0, Weight::Bold, Colour::BLACK, Align::Start);
const CAPTION: TextStyle = TextStyle::new(12.0, Weight::Regular, Colour::BLACK, Align::Start);
const RULES: TextStyle = TextStyle::new(10.0, Weight::Regular, Colour::GREY, Align::Start);
const NUMBER: TextStyle = TextStyle { align: Align::Middle, ..RULES };

pub(super) struct Figure<'a> {
    pub(super) caption: String,
    pub(super) puzzle: &'a Puzzle,
    pub(super) solution: Option<&'a Puzzle>,
}

impl Figure<'_> {
    /// In columns and rows.
    fn size(&self) -> Point {
        let (first, last) = self.puzzle.layout().bounds();
        (f32::from(last.column() - first.column() + 1), f32::from(last.row() - first.row() + 1))
    }
}

pub(super) struct Page<'a> {
    title: Option<&'a str>,
    figures: Vec<Figure<'a>>,
    rules: Vec<String>,
    pub(super) size: Point,
    /// The places for boards, across and down.
    places: (usize, usize),
}

impl<'a> Page<'a> {
    /// With room for `places` boards, set so that their cells are largest. Without `paper`, the
    /// page is cut to fit them.
    pub(super) fn new(
        title: Option<&'a str>,
        figures: Vec<Figure<'a>>,
        places: usize,
        paper: Option<Point>,
    ) -> Self {
        let mut rules = Vec::new();
        for rule in figures.iter().filter(|figure| figure.solution.is_none()).flat_map(|figure| {
            super::rules(figure.puzzle.layout()).into_iter().chain(cages::rules(figure.puzzle))
        }) {
            rules.extend((!rules.contains(&rule)).then_some(rule));
        }
        let mut page = Self { title, figures, rules, size: (0.0, 0.0), places: (1, 1) };
        let Some((width, height)) = paper else {
            let (count, widest) = (
                page.figures.len(),
                page.figures
                    .iter()
                    .map(Figure::size)
                    .fold((0.0, 0.0), |a: Point, b| (a.0.max(b.0), a.1.max(b.1))),
            );
            page.places =
                (count.isqrt().max(count.min(2)), count.div_ceil(count.isqrt().max(count.min(2))));
            let (above, below) = page.margins();
            let across =
                page.places.0 as f32 * ((widest.0 * SVG_CELL).max(360.0) + GUTTER) - GUTTER;
            let down =
                page.places.1 as f32 * (widest.1 * SVG_CELL + CAPTION_ROOM + GUTTER) - GUTTER;
            return Self { size: (across + 2.0 * MARGIN, above + down + below), ..page };
        };
        let mut best = (f32::MIN, (width, height), (1, places));
        for (size, handicap) in [((width, height), 1.0), ((height, width), WORTH_TURNING)] {
            for across in 1..=places {
                (page.size, page.places) = (size, (across, places.div_ceil(across)));
                let cell =
                    page.figures.iter().map(|figure| page.cell(figure)).fold(f32::MAX, f32::min)
                        / handicap;
                if cell > best.0 {
                    best = (cell, page.size, page.places);
                }
            }
        }
        Self { size: best.1, places: best.2, ..page }
    }

    fn margins(&self) -> (f32, f32) {
        (
            MARGIN + if self.title.is_some() { 38.0 } else { 4.0 },
            MARGIN + LINE * (self.rules.len() + 1) as f32,
        )
    }

    /// The room for one board with its caption.
    fn slot(&self) -> Point {
        let (above, below) = self.margins();
        let share = |room: f32, places: usize| ((room + GUTTER) / places as f32 - GUTTER).max(1.0);
        (
            share(self.size.0 - 2.0 * MARGIN, self.places.0),
            share(self.size.1 - above - below, self.places.1),
        )
    }

    fn cell(&self, figure: &Figure) -> f32 {
        let ((width, height), (columns, rows)) = (self.slot(), figure.size());
        (width / columns).min((height - CAPTION_ROOM) / rows).clamp(0.01, LARGEST_CELL)
    }

    pub(super) fn digit_sizes(&self) -> impl Iterator<Item = f32> {
        self.figures.iter().map(|figure| board::digit_size(figure.puzzle, self.cell(figure)))
    }

    /// Those on a solution are left out, since nobody has to read them.
    pub(super) fn sum_sizes(&self) -> impl Iterator<Item = f32> {
        let puzzles = self.figures.iter().filter(|figure| figure.solution.is_none());
        puzzles.flat_map(|figure| cages::label_sizes(figure.puzzle, self.cell(figure)))
    }

    pub(super) fn draw(&self, number: Option<usize>) -> Canvas {
        let (mut page, width, above) =
            (Canvas::new(self.size), self.size.0 - 2.0 * MARGIN, self.margins().0);
        if let Some(title) = self.title {
            page.text((MARGIN, MARGIN + 12.0), title, TITLE.fitting(title, width));
        }
        page.lines([[(MARGIN, above - 4.0), (MARGIN + width, above - 4.0)]], 1.5, Colour::BLACK);
        let (slot, mut bottom) = (self.slot(), above);
        let tallest = self
            .figures
            .iter()
            .map(|figure| figure.size().1 * self.cell(figure))
            .fold(0.0, f32::max);
        for (k, figure) in self.figures.iter().enumerate() {
            let (cell, (columns, rows)) = (self.cell(figure), figure.size());
            let left = MARGIN
                + (k % self.places.0) as f32 * (slot.0 + GUTTER)
                + (slot.0 - columns * cell) / 2.0;
            let top = above
                + (k / self.places.0) as f32
                    * (slot.1 + GUTTER).min(tallest + CAPTION_ROOM + 2.0 * GUTTER)
                + CAPTION_ROOM;
            page.text(
                (left, top - 14.0),
                &figure.caption,
                CAPTION.fitting(&figure.caption, (slot.0 + columns * cell) / 2.0),
            );
            let frame =
                Frame { first: figure.puzzle.layout().bounds().0, origin: (left, top), cell };
            board::draw(&mut page, frame, figure.puzzle, figure.solution);
            bottom = bottom.max(top + rows * cell);
        }
        for (line, rule) in self.rules.iter().enumerate() {
            page.text(
                (MARGIN, bottom + LINE * (line as f32 + 1.5)),
                rule,
                RULES.fitting(rule, width),
            );
        }
        if let Some(number) = number {
            page.text(
                (self.size.0 / 2.0, self.size.1 - 0.7 * MARGIN),
                &format!("– {number} –"),
                NUMBER,
            );
        }
        page
    }
}
