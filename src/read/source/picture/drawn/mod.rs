//! Reads a drawn page from its own lines and glyphs, without printing it.
//!
//! ```text
//! tracing ─▶ squares ─▶ sides ─▶ lattices ─▶ contents ─▶ boards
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
mod squares;
pub(super) mod steps;
mod tiles;
pub(super) mod tracing;

use super::gray::Point;
use super::lettering::Lettering;
use super::outline;
use super::page::{self, FEWEST_CELLS};
use crate::read::sighting::Sighting;
use hayro::kurbo::Rect;
use lattices::Squares;
use steps::Steps;
use tracing::Tracing;

pub(super) struct DrawnPage {
    /// In reading order.
    pub(super) boards: Vec<Sighting>,
    /// Where there is an image or a drawing that could be one more board.
    pub(super) unexplained: Vec<Rect>,
}

pub(super) fn read(
    tracing: &Tracing,
    lettering: &Lettering,
    page: usize,
    steps: &Steps,
) -> Option<DrawnPage> {
    let cells = sides::ruled(squares::find(tracing, steps)?, tracing, steps)?;
    let mut lattices = lattices::join(cells, steps)?;
    lattices.retain(|lattice| lattice.len() >= FEWEST_CELLS);
    let cells = lattices.iter().flat_map(Squares::values).copied();
    let unexplained = remainder::could_be_boards(tracing, cells, steps)?;
    let boards = lattices.iter().map(|lattice| board(lattice, tracing, lettering, page, steps));
    Some(DrawnPage { boards: page::in_reading_order(boards.collect::<Option<_>>()?), unexplained })
}

fn board(
    lattice: &Squares,
    tracing: &Tracing,
    lettering: &Lettering,
    page: usize,
    steps: &Steps,
) -> Option<page::Placed> {
    let point = |at: hayro::kurbo::Point| Point(at.x as f32, at.y as f32);
    let size =
        lattice.values().map(|cell| squares::side(*cell)).sum::<f64>() / lattice.len() as f64;
    let text = lettering.within(lattice.values().map(|cell| point(cell.center())), size as f32);
    if text.has_lost_character() || text.is_table_of_digits() {
        return None;
    }
    let places = lattice.keys().copied().collect();
    outline::whole_board(&places).filter(|whole| *whole == places)?;
    let cells: Vec<Rect> = lattice.values().copied().collect();
    let (odds, turns) = contents::read(&cells, tracing, steps)?;
    let board = page::upright(places.into_iter(), odds, turns, page);
    let corners = cells.iter().map(|cell| point(cell.origin()));
    (cells.len() >= 81 || board.suits_small_grids())
        .then(|| page::placed(board, corners, turns, size as f32))
}
