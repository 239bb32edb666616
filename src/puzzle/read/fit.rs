//! The puzzle that rows make in a shape whose widths they have, or the flaw in their symbols.

use super::fields::Fields;
use super::rows::{Row, Window};
use super::shape::{Form, Run, Shape, ShapeRow, centre_grid};
use crate::layout::{CellId, Digit, Layout};
use crate::puzzle::{Dissent, Puzzle};

/// A puzzle made from rows.
pub(super) struct Fit {
    pub(super) puzzle: Puzzle,
    /// In a grid-by-grid form, the symbols of each grid in turn.
    pub(super) written: Vec<u8>,
}

/// A symbol that cannot stand where it does.
pub(super) struct Flaw {
    pub(super) line: usize,
    pub(super) message: String,
}

/// How the copies of shared cells compare in a puzzle written grid by grid.
#[derive(Clone, Copy, Default)]
pub(super) struct Overlaps {
    pub(super) alike: usize,
    pub(super) unlike: usize,
}

impl Overlaps {
    /// Whether the grids echo each other too well for chance, a typo or two allowed.
    pub(super) fn echo(self) -> bool {
        self.alike >= 2 + 2 * self.unlike
    }
}

impl Fit {
    /// Requires that all the shape's rows are in the window and match under `fields`.
    pub(super) fn new(
        layout: &Layout,
        shape: &Shape,
        window: Window,
        fields: Fields,
    ) -> Result<Self, Flaw> {
        let mut puzzle = Puzzle::empty(layout);
        let by_grid = shape.form.is_grid_by_grid() && layout.grids().len() > 1;
        let mut written = Vec::with_capacity(if by_grid { layout.grids().len() * 81 } else { 0 });
        let mut blanks = Blanks::default();
        let needs_care = shape.has_filler || layout.side() < 9;
        for (row, wanted) in window.rows.iter().zip(&shape.rows) {
            let symbols = fields.cells(window, row, wanted.width);
            if needs_care || !row.traits.plain {
                vet(layout, row, wanted, &symbols, &mut blanks)?;
            } else if !blanks.is_explicit {
                blanks.is_explicit = symbols.iter().any(|&symbol| symbol <= b'0');
            }
            for run in &wanted.runs {
                enter(&mut puzzle, run, &symbols[run.at..][..run.length]);
            }
            if by_grid && !wanted.runs.is_empty() {
                written.extend_from_slice(&symbols);
            }
        }
        blanks.check()?;
        if shape.form == Form::RaggedBoard {
            check_indents(layout, shape, window)?;
        }
        Ok(Self { puzzle, written })
    }

    /// The same grids, had the centre one been written first, and had it been written last.
    pub(super) fn other_orders(layout: &Layout, written: &[u8]) -> Vec<(&'static str, Self)> {
        let Some(centre) = centre_grid(layout).filter(|_| !written.is_empty()) else {
            return Vec::new();
        };
        let side = layout.side();
        let mut orders = Vec::new();
        for (name, place) in [("first", 0), ("last", layout.grids().len() - 1)] {
            let mut grids: Vec<&[u8]> = written.chunks(side * side).collect();
            let moved = grids.remove(place);
            grids.insert(centre, moved);
            let mut puzzle = Puzzle::empty(layout);
            for (grid, symbols) in grids.iter().enumerate() {
                for (cells, symbols) in
                    layout.grids()[grid].cells.chunks(side).zip(symbols.chunks(side))
                {
                    let run = Run { at: 0, length: side, first_cell: cells[0].index(), grid };
                    enter(&mut puzzle, &run, symbols);
                }
            }
            if place != centre {
                orders.push((name, Self { puzzle, written: grids.concat() }));
            }
        }
        orders
    }

    pub(super) fn overlaps(&self) -> Overlaps {
        let mut first_copy = vec![None; self.puzzle.digits.len()];
        let mut overlaps = Overlaps::default();
        let cells = self.puzzle.layout().grids().iter().flat_map(|grid| &grid.cells);
        for (cell, digit) in cells.zip(self.written.iter().map(|&symbol| digit_of(symbol))) {
            match first_copy[cell.index()] {
                None => first_copy[cell.index()] = Some(digit),
                Some(first) if first != digit => overlaps.unlike += 1,
                Some(first) => overlaps.alike += usize::from(first.is_some()),
            }
        }
        overlaps
    }
}

fn digit_of(symbol: u8) -> Option<Digit> {
    Digit::new(symbol.wrapping_sub(b'0'))
}

/// Merges a run's clues with those that earlier grids gave the same cells.
#[inline]
fn enter(puzzle: &mut Puzzle, run: &Run, symbols: &[u8]) {
    let value = |digit: Option<Digit>| digit.map_or(0, Digit::get);
    let digits = &mut puzzle.digits[run.first_cell..][..symbols.len()];
    // No branch per cell: whether one holds a clue is anyone's guess.
    let mut differ = false;
    for (digit, &symbol) in digits.iter_mut().zip(symbols) {
        let (old, new) = (value(*digit), value(digit_of(symbol)));
        differ |= (old != 0) & (new != 0) & (old != new);
        *digit = Digit::new(if old == 0 { new } else { old });
    }
    if differ {
        for (k, (&kept, &symbol)) in digits.iter().zip(symbols).enumerate() {
            if let Some(digit) = digit_of(symbol).filter(|&digit| Some(digit) != kept) {
                let cell = CellId::new(run.first_cell + k);
                puzzle.dissent.push(Dissent { grid: run.grid, cell, digit });
            }
        }
    }
}

/// The blanks on a puzzle's board. A letter is one only if it is used throughout, since a stray
/// `l` or `S` is more likely a misread digit.
#[derive(Default)]
struct Blanks {
    is_explicit: bool,
    /// Each letter, how often it occurs, and its first line.
    letters: Vec<(u8, usize, usize)>,
}

impl Blanks {
    fn check(&self) -> Result<(), Flaw> {
        match self.letters.iter().min_by_key(|&&(_, count, _)| count) {
            Some(&(letter, _, line)) if self.is_explicit || self.letters.len() > 1 => {
                Err(unexpected(line, char::from(letter)))
            }
            _ => Ok(()),
        }
    }
}

pub(super) fn unexpected(line: usize, character: char) -> Flaw {
    let shown = character.escape_debug();
    Flaw {
        line,
        message: format!(
            "found `{shown}` among the cells; expected a digit or a blank such as `.`"
        ),
    }
}

fn vet(
    layout: &Layout,
    row: &Row,
    wanted: &ShapeRow,
    symbols: &[u8],
    blanks: &mut Blanks,
) -> Result<(), Flaw> {
    let flaw = |message| Err(Flaw { line: row.line, message });
    if let Some(stray) = row.traits.stray {
        return Err(unexpected(row.line, stray));
    }
    let mut runs = wanted.runs.iter().peekable();
    for (at, &symbol) in symbols.iter().enumerate() {
        runs.next_if(|run| run.at + run.length == at);
        let on_board = runs.peek().is_some_and(|run| run.at <= at);
        match digit_of(symbol) {
            Some(digit) if !on_board => {
                let (place, name) = (at + 1, layout.name());
                return flaw(format!(
                    "found {digit} as cell {place} of this row; expected filler, since {name} has a gap there"
                ));
            }
            Some(digit) if !layout.digits().contains(digit) => {
                return flaw(format!(
                    "found {digit}; expected a digit from 1 to {}",
                    layout.side()
                ));
            }
            None if on_board && symbol.is_ascii_alphabetic() => {
                match blanks.letters.iter_mut().find(|(letter, ..)| *letter == symbol) {
                    Some((_, count, _)) => *count += 1,
                    None => blanks.letters.push((symbol, 1, row.line)),
                }
            }
            None if on_board => blanks.is_explicit = true,
            _ => {}
        }
    }
    Ok(())
}

/// Each row of a ragged board, with the column that it starts in.
pub(super) fn starts<'a>(
    layout: &Layout,
    shape: &Shape,
    window: Window<'a>,
) -> Vec<(u16, &'a Row)> {
    let column = |row: &ShapeRow| layout.cells()[row.runs[0].first_cell].column();
    shape.rows.iter().map(column).zip(window.rows).collect()
}

/// A board and its mirror image have the same widths; only the indentation tells them apart.
fn check_indents(layout: &Layout, shape: &Shape, window: Window) -> Result<(), Flaw> {
    for pair in starts(layout, shape, window).windows(2) {
        let ((left, outer), (right, inner)) =
            if pair[0].0 < pair[1].0 { (pair[0], pair[1]) } else { (pair[1], pair[0]) };
        if left < right && outer.traits.indent >= inner.traits.indent + 3 {
            let name = layout.name();
            let message = format!(
                "the rows step the other way here than those of {name}; is it another layout?"
            );
            return Err(Flaw { line: pair[1].1.line, message });
        }
    }
    Ok(())
}
