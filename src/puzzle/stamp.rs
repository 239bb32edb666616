//! Draws a board fast: its frame is ruled once for a layout, and each puzzle's digits are put in.

use super::ruling::Ruling;
use super::{Puzzle, Symbols, symbols};
use crate::layout::{Digit, Layout};
use crate::text::{Filler, Stencil};
use anstyle::Style;
use std::hint::select_unpredictable;
use std::sync::OnceLock;

pub(super) const CLUE: Style = Style::new().bold();
pub(super) const BLANK: char = '·';

/// In cells, with the gaps between grids. A layout does not keep a larger frame.
const LARGEST_FRAME: usize = 1 << 19;

/// What a cell can show: a blank, each digit as filled in, and each as a clue.
type Faces = [Filler; 1 + 2 * Digit::MOST];

/// Appends what `ruling` would draw, with the blanks filled from a puzzle of the same layout.
/// Returns whether it could.
pub(super) fn stamp(
    out: &mut Vec<u8>,
    ruling: Ruling,
    symbols: Symbols,
    (puzzle, filled): (&Puzzle, &Puzzle),
) -> bool {
    let Some(frame) = frame(puzzle.layout(), ruling) else { return false };
    let value = |digit: &Option<Digit>| digit.map_or(0, Digit::get);
    let cells = || puzzle.digits.iter().map(value).zip(filled.digits.iter().map(value));
    // No branch per cell: whether one holds a clue is anyone's guess.
    let is_full = || cells().fold(true, |is_full, (clue, digit)| is_full & (clue | digit != 0));
    if !ruling.is_coloured && symbols == Symbols::Standard && is_full() {
        let shown = cells().map(|(clue, digit)| select_unpredictable(clue == 0, digit, clue));
        frame.fill_with_bytes(out, shown.map(symbols::standard));
    } else {
        let faces = faces(symbols, ruling.is_coloured);
        let face = |(clue, digit)| select_unpredictable(clue == 0, digit, clue + Digit::MOST as u8);
        frame.fill(out, cells().map(|cell| &faces[usize::from(face(cell))]));
    }
    true
}

fn frame(layout: &Layout, ruling: Ruling) -> Option<&Stencil> {
    let way = usize::from(ruling.cell_width > 1)
        | usize::from(ruling.is_numbered) << 1
        | usize::from(ruling.is_compact) << 2;
    let rule = || {
        let (first, last) = layout.bounds();
        let (rows, columns) = (last.row() - first.row() + 1, last.column() - first.column() + 1);
        if usize::from(rows) * usize::from(columns) > LARGEST_FRAME {
            return None;
        }
        let (mut model, placeholder) = (String::new(), "?".repeat(ruling.cell_width));
        let drawn = ruling.draw(layout, &mut model, |_, text| {
            text.push_str(&placeholder);
            Style::new()
        });
        drawn.ok().map(|()| Stencil::new(&model, &placeholder))
    };
    layout.frames()[way].get_or_init(rule).as_ref()
}

fn faces(symbols: Symbols, is_coloured: bool) -> &'static Faces {
    static FACES: [[OnceLock<Faces>; 2]; Symbols::COUNT] =
        [const { [const { OnceLock::new() }; _] }; _];
    let face = |index: usize| {
        let is_clue = index > Digit::MOST;
        let style = if is_clue && is_coloured { CLUE } else { Style::new() };
        let digit = Digit::up_to_16((index - usize::from(is_clue) * Digit::MOST) as u8);
        let symbol = digit.map_or(BLANK.into(), |digit| symbols.of(digit).to_string());
        Filler::new(&format!("{style}{symbol:>0$}{style:#}", symbols.width()))
    };
    FACES[symbols as usize][usize::from(is_coloured)].get_or_init(|| std::array::from_fn(face))
}
