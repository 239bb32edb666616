//! Reads a drawn page from its own lines and glyphs, without printing it.
//!
//! ```text
//! tracing ─▶ squares ─▶ sides ─▶ lattices ─▶ signs, contents ─▶ boards
//!    └─────────────────────────────┴───────▶ remainder ─▶ places that must still be printed
//! ```
//!
//! Two rules keep it to what a person sees. A line or a digit counts only as it looks under all that
//! is painted over it, and never for the character that a font says it is. And no step guesses: one
//! that is unsure, or out of `steps`, gives `None`, and the page is then printed like a scan.

mod contents;
mod lattices;
mod remainder;
mod sides;
mod signs;
mod squares;
pub(super) mod steps;
mod tiles;
pub(super) mod tracing;

use super::boards::{Board, Placed, in_reading_order};
use super::gray::Point;
use super::lettering::Lettering;
use super::outline;
use super::page::FEWEST_CELLS;
use super::variants::{Killers, cages};
use hayro::kurbo::Rect;
use lattices::Squares;
use steps::Steps;
use tracing::{Daub, Tracing};

pub(super) struct DrawnPage {
    /// In reading order.
    pub(super) boards: Vec<Board>,
    /// Where there is an image or a drawing that could be one more board.
    pub(super) unexplained: Vec<Rect>,
}

pub(super) fn read(
    tracing: &Tracing,
    lettering: &Lettering,
    page: usize,
    steps: &Steps,
) -> Option<DrawnPage> {
    let read = |rules: &[&Daub]| read_ruled_by(rules, tracing, lettering, page, steps);
    let all: Vec<&Daub> = tracing.daubs.iter().collect();
    // Dashes and patches may rule a board. But those of cages, and behind their sums, close squares
    // that are no cells, so a killer is looked for by its solid lines.
    let solid_lines =
        || all.iter().copied().filter(|daub| daub.is_solid_line()).collect::<Vec<_>>();
    let has_killer = |page: &DrawnPage| page.boards.iter().any(|one| matches!(one, Board::Killer));
    let has_dashes = all.iter().any(|daub| daub.tone.is_dashed);
    let caged = has_dashes.then(solid_lines).and_then(|lines| read(&lines)).filter(has_killer);
    caged.or_else(|| read(&all))
}

fn read_ruled_by(
    rules: &[&Daub],
    tracing: &Tracing,
    lettering: &Lettering,
    page: usize,
    steps: &Steps,
) -> Option<DrawnPage> {
    let cells = sides::ruled(squares::find(rules, steps)?, tracing, steps)?;
    let mut lattices = lattices::join(cells, steps)?;
    lattices.retain(|lattice| lattice.len() >= FEWEST_CELLS);
    let cells = lattices.iter().flat_map(Squares::values).copied();
    let unexplained = remainder::could_be_boards(tracing, cells, steps)?;
    let (mut boards, mut killers) = (Vec::new(), Killers::default());
    for lattice in &lattices {
        let places = lattice.keys().copied().collect();
        outline::whole_board(&places).filter(|whole| *whole == places)?;
        if shows_cages(lattice, tracing, steps)? {
            let corners =
                lattice.values().flat_map(|cell| [(cell.x0, cell.y0), (cell.x1, cell.y1)]);
            killers.add(corners.map(|at| point(at.into())), false);
        } else {
            boards.push(board(lattice, tracing, lettering, page, steps)?);
        }
    }
    Some(DrawnPage { boards: in_reading_order(killers.among(boards)), unexplained })
}

fn point(at: hayro::kurbo::Point) -> Point {
    Point(at.x as f32, at.y as f32)
}

fn cell_size(lattice: &Squares) -> f64 {
    lattice.values().map(|cell| squares::side(*cell)).sum::<f64>() / lattice.len() as f64
}

fn shows_cages(lattice: &Squares, tracing: &Tracing, steps: &Steps) -> Option<bool> {
    // The outline of a cage of one cell may have passed for that cell.
    let size = cell_size(lattice);
    let cells = lattice.values().map(|cell| Rect::from_center_size(cell.center(), (size, size)));
    let signs: Vec<_> = cells.map(|cell| signs::of(cell, tracing, steps)).collect::<Option<_>>()?;
    Some(cages::has_outlines(&signs) || cages::has_sums(&signs))
}

fn board(
    lattice: &Squares,
    tracing: &Tracing,
    lettering: &Lettering,
    page: usize,
    steps: &Steps,
) -> Option<Placed> {
    let size = cell_size(lattice);
    let text = lettering.within(lattice.values().map(|cell| point(cell.center())), size as f32);
    if text.has_lost_character() || text.is_table_of_digits() {
        return None;
    }
    let cells: Vec<Rect> = lattice.values().copied().collect();
    let writing = contents::read(&cells, tracing, steps)?;
    let (turns, board) = (writing.turns, writing.board(lattice.keys().copied(), page));
    let corners = cells.iter().map(|cell| point(cell.origin()));
    (cells.len() >= 81 || board.suits_small_grids())
        .then(|| Placed::new(Board::Plain(board), corners, turns, size as f32))
}
