//! Reads a drawn page from its own lines and glyphs, without printing it.
//!
//! ```text
//! tracing ─▶ squares ─▶ sides ─▶ lattices ─▶ signs, painting, contents ─▶ boards
//!    └─────────────────────────────┴───────▶ remainder ─▶ places that must still be printed
//! ```
//!
//! Two rules keep it to what a person sees. A line or a digit counts only as it looks under all that
//! is painted over it, and never for the character that a font says it is. And no step guesses: one
//! that is unsure, or out of `steps`, gives `None`, and the page is then printed like a scan.

mod contents;
mod lattices;
mod painting;
mod remainder;
mod sides;
mod signs;
mod squares;
pub(super) mod steps;
mod tiles;
pub(super) mod tracing;

use super::boards::{FEWEST_CELLS, PictureBoard, PlacedBoard, in_reading_order};
use super::gray::PixelPoint;
use super::lettering::Lettering;
use super::outline;
use super::variants::seams::{CellSeam, CellSeams};
use super::variants::{self, KillerOrOther, cages};
use crate::read::markings::Markings;
use hayro::kurbo::Rect;
use lattices::LatticeCells;
use steps::Steps;
use tracing::{PageGraphic, PageTracing};

pub(super) struct DrawnPage {
    /// In reading order.
    pub(super) boards: Vec<PictureBoard>,
    /// Where there is an image or a drawing that could be one more board.
    pub(super) unexplained: Vec<Rect>,
}

pub(super) fn read(
    tracing: &PageTracing,
    lettering: &Lettering,
    page: usize,
    steps: &Steps,
) -> Option<DrawnPage> {
    let read = |rules: &[&PageGraphic]| read_ruled_by(rules, tracing, lettering, page, steps);
    let all: Vec<&PageGraphic> = tracing.graphics.iter().collect();
    // Dashes and patches may rule a board. But those of cages, and behind their sums, close squares
    // that are no cells, so a killer is looked for by its solid lines.
    let solid_lines =
        || all.iter().copied().filter(|graphic| graphic.is_solid_line()).collect::<Vec<_>>();
    let has_dashes = all.iter().any(|graphic| graphic.tone.is_dashed);
    let caged = has_dashes.then(solid_lines).and_then(|lines| read(&lines));
    caged.filter(|&(_, has_killer)| has_killer).or_else(|| read(&all)).map(|(page, _)| page)
}

/// The page, and whether it has a killer.
fn read_ruled_by(
    rules: &[&PageGraphic],
    tracing: &PageTracing,
    lettering: &Lettering,
    page: usize,
    steps: &Steps,
) -> Option<(DrawnPage, bool)> {
    let cells = sides::ruled(squares::find(rules, steps)?, tracing, steps)?;
    let mut lattices = lattices::join(cells, steps)?;
    lattices.retain(|lattice| lattice.len() >= FEWEST_CELLS);
    let cells = lattices.iter().flat_map(LatticeCells::values).copied();
    let unexplained = remainder::could_be_boards(tracing, cells, steps)?;
    let (mut boards, mut has_killer) = (Vec::new(), false);
    for lattice in &lattices {
        let places = lattice.keys().copied().collect();
        outline::whole_board(&places).filter(|whole| *whole == places)?;
        let (placed, is_killer) = board(lattice, tracing, lettering, page, steps)?;
        boards.push(placed);
        has_killer |= is_killer;
    }
    Some((DrawnPage { boards: in_reading_order(boards), unexplained }, has_killer))
}

fn point(at: hayro::kurbo::Point) -> PixelPoint {
    PixelPoint(at.x as f32, at.y as f32)
}

fn cell_size(lattice: &LatticeCells) -> f64 {
    lattice.values().map(|cell| squares::side(*cell)).sum::<f64>() / lattice.len() as f64
}

/// Only a board that has dashes, or small writing in a corner, is painted to look for cages.
fn seek_killer(
    lattice: &LatticeCells,
    cells: &[Rect],
    tracing: &PageTracing,
    page: usize,
    steps: &Steps,
) -> Option<KillerOrOther> {
    let signs = cells.iter().map(|&cell| signs::of(cell, tracing, steps));
    let signs: Vec<_> = signs.collect::<Option<_>>()?;
    if !cages::has_outlines(&signs) && !signs.iter().any(|cell| cell.marks.contains(&true)) {
        return Some(KillerOrOther::Other(variants::drawings(&signs)));
    }
    let (picture, quads) = painting::paint(lattice, cells, tracing, steps)?;
    variants::seek_killer(&picture, &quads, &signs, page, steps.allowance).ok()
}

/// The board, and whether it is a killer.
fn board(
    lattice: &LatticeCells,
    tracing: &PageTracing,
    lettering: &Lettering,
    page: usize,
    steps: &Steps,
) -> Option<(PlacedBoard, bool)> {
    let (size, even) = (cell_size(lattice), lattices::evened(lattice));
    let text = lettering.within(lattice.values().map(|cell| point(cell.center())), size as f32);
    if text.has_lost_character() || text.is_table_of_digits() {
        return None;
    }
    let corners = even.iter().map(|cell| point(cell.origin()));
    let placed = |board, turns| PlacedBoard::new(board, corners, turns, size as f32);
    let suspicion = match seek_killer(lattice, &even, tracing, page, steps)? {
        KillerOrOther::Killer(board) => return Some((placed(board, 0), true)),
        KillerOrOther::Other(suspicion) => suspicion,
    };
    let seams = CellSeams::new(lattice.keys().copied().collect());
    let backgrounds: Vec<_> =
        even.iter().map(|&cell| tracing.background(cell, steps)).collect::<Option<_>>()?;
    let weigh = |seam: &CellSeam| {
        sides::line_weight(
            seam.cells.map(|k| even[k]),
            seam.cells.map(|k| backgrounds[k][0]),
            tracing,
            steps,
        )
    };
    let lines: Vec<_> = seams.all.iter().map(weigh).collect::<Option<_>>()?;

    let writing = contents::read(&even, tracing, steps)?;
    let (turns, sighting) = (writing.turns, writing.board(lattice.keys().copied(), page));
    let markings = Markings { suspicion, ..Markings::default() };
    (even.len() >= 81 || sighting.suits_small_grids()).then(|| {
        (
            placed(
                variants::marked(sighting, markings, &seams, &lines, &backgrounds, turns),
                turns,
            ),
            false,
        )
    })
}
