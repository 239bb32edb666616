//! Cages as newspapers print them: a dashed line inside the cells' edges, and the sum in a corner.

use super::frame::Frame;
use super::outline;
use crate::canvas::{Align, Canvas, Colour, Dashes, TextStyle, Weight};
use crate::layout::Cell;
use crate::puzzle::Puzzle;
use crate::text;

/// From a cell's edge to the outline. Like every length here, it is a share of a cell.
const INSET: f32 = 0.1;
/// From one dash to the next. Each line is a whole number of these long, so each corner is a dash.
const PERIOD: f32 = 2.0 * INSET;
const DASH: f32 = 0.085;
const PEN: f32 = 0.022;
/// From a cell's edges to its label, which clears the heaviest line of a grid.
const LABEL_MARGIN: f32 = 0.085;
/// The type size of a sum: so many points, as far as that lies between these shares of a cell.
const SUM_POINTS: f32 = 9.0;
const SUM_SHARES: (f32, f32) = (0.22, 0.3);
/// For the pieces of a cage. I and O would pass for digits.
const CAPITALS: &[u8] = b"ABCDEFGHJKLMNPQRSTUVWXYZ";

/// `ground` gives a cell's colour, with which the outline is cleared behind a label.
pub(super) fn draw(
    page: &mut Canvas,
    frame: Frame,
    puzzle: &Puzzle,
    ground: impl Fn(Cell) -> Colour,
) {
    let lines = puzzle.cages().iter().flat_map(|cage| {
        let on_page = |(right, down)| frame.point(cage.cells()[0], right, down);
        outline::inside(cage.cells(), INSET).into_iter().map(move |ends| ends.map(on_page))
    });
    let dashes = Dashes { length: DASH * frame.cell, gap: (PERIOD - DASH) * frame.cell };
    page.dashed_lines(lines, PEN * frame.cell, Colour::BLACK, dashes);
    for (cell, text) in labels(puzzle) {
        let style = style(&text, frame.cell);
        let (width, height) = (style.width(&text) / frame.cell, style.height() / frame.cell);
        // The clearing ends in a gap, so that it leaves no stub of a dash.
        let start = INSET / 2.0;
        let cleared = |length: f32| {
            (((LABEL_MARGIN + length) / PERIOD).ceil() * PERIOD).min(1.0 - start) - start
        };
        let size = (cleared(width) * frame.cell, cleared(height) * frame.cell);
        page.rectangle(frame.point(cell, start, start), size, ground(cell));
        page.text(frame.point(cell, LABEL_MARGIN, LABEL_MARGIN + height / 2.0), &text, style);
    }
}

/// Each cage's sum, in its first cell. A cage in several pieces has one letter in all of them.
fn labels(puzzle: &Puzzle) -> Vec<(Cell, String)> {
    let (mut labels, mut letters) = (Vec::new(), (0..).map(|k| text::letters(k, CAPITALS)));
    for cage in puzzle.cages() {
        let pieces = outline::pieces(cage.cells());
        let letter = if pieces.len() > 1 { letters.next() } else { None };
        let mut sum = cage.sum().map(|sum| sum.to_string());
        for piece in pieces {
            let words: Vec<_> = sum.take().into_iter().chain(letter.clone()).collect();
            labels.extend((!words.is_empty()).then(|| (piece[0], words.join(" "))));
        }
    }
    labels
}

fn style(label: &str, cell: f32) -> TextStyle {
    let size = SUM_POINTS.max(SUM_SHARES.0 * cell).min(SUM_SHARES.1 * cell);
    TextStyle::new(size, Weight::Regular, Colour::BLACK, Align::Start)
        .fitting(label, (1.0 - 2.0 * LABEL_MARGIN) * cell)
}

/// In points, where a cell is so many points wide.
pub(super) fn label_sizes(puzzle: &Puzzle, cell: f32) -> impl Iterator<Item = f32> {
    labels(puzzle).into_iter().map(move |(_, label)| style(&label, cell).size)
}

/// What a solver must be told about the puzzle's cages.
pub(super) fn rules(puzzle: &Puzzle) -> impl Iterator<Item = String> {
    let cages = puzzle.cages();
    let rule = match cages.iter().filter(|cage| cage.sum().is_some()).count() {
        0 => "The digits in a dashed cage all differ.",
        sums if sums < cages.len() => {
            "The digits in a dashed cage all differ, and add up to its small number if it has one."
        }
        _ => "The digits in a dashed cage all differ, and add up to its small number.",
    };
    let is_split = cages.iter().any(|cage| outline::pieces(cage.cells()).len() > 1);
    let pieces = "Dashed outlines with the same capital letter are one cage.";
    puzzle.has_cages().then_some(rule).into_iter().chain(is_split.then_some(pieces)).map(Into::into)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::Layout;

    #[test]
    fn only_a_cage_in_pieces_gets_a_letter_and_only_its_first_piece_the_sum() {
        let mut puzzle = Puzzle::empty(&Layout::builtin("classic").unwrap());
        for (sum, cells) in [
            (Some(3), &[(1, 1), (1, 2)][..]),
            (Some(12), &[(1, 3), (2, 4), (2, 5)]),
            (None, &[(3, 1), (3, 2)]),
            (None, &[(4, 1), (9, 9)]),
        ] {
            puzzle
                .add_cage(sum, cells.iter().map(|&(row, column)| Cell::new(row, column)))
                .unwrap();
        }
        let labels: Vec<_> =
            labels(&puzzle).iter().map(|(cell, text)| format!("{cell} {text}")).collect();
        assert_eq!(labels, ["r1c1 3", "r1c3 12 A", "r2c4 A", "r4c1 B", "r9c9 B"]);
    }
}
