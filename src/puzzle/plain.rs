//! The plain form: a line for each cage, then one for each grid.

use super::{Puzzle, symbols};
use crate::layout::{Digit, Layout};
use crate::text::blocks;
use std::{fmt, io};

const _: () = assert!(Digit::MOST <= blocks::BLOCK);

type Line = [u8; Digit::MOST * Digit::MOST + 1];

impl Puzzle {
    /// Writes the plain form. It is what `to_string` gives, without the allocation.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_lines(&self, mut out: impl io::Write) -> io::Result<()> {
        self.cages().iter().try_for_each(|cage| writeln!(out, "{cage}"))?;
        let mut line = [0; _];
        (0..self.layout.grids().len())
            .try_for_each(|grid| out.write_all(self.line(grid, &mut line)))
    }

    /// Reads exactly what `write_lines` writes for the grids, with no guess and no other form.
    pub(crate) fn from_grid_lines(layout: &Layout, lines: &[String]) -> Result<Self, String> {
        let (grids, side, mut values) = (layout.grids().len(), layout.side(), Vec::new());
        if lines.len() != grids {
            return Err(format!(
                "expected a line for each grid, {grids} in all; found {}",
                lines.len()
            ));
        }
        for (number, line) in (1..).zip(lines) {
            let (found, expected) = (line.chars().count(), side * side);
            if found != expected {
                return Err(format!("line {number}: found {found} cells; expected {expected}"));
            }
            for symbol in line.chars() {
                let digit = symbol.to_digit(side as u32 + 1).filter(|&digit| digit > 0);
                let value = if symbol == '.' { Some(0) } else { digit };
                let wrong =
                    || format!("line {number}: {symbol:?} is neither `.` nor one of {side} digits");
                values.push(value.ok_or_else(wrong)? as u8);
            }
        }
        Ok(Self::from_grids(layout, &values).0)
    }

    fn line<'a>(&self, grid: usize, line: &'a mut Line) -> &'a [u8] {
        let (side, cells) = (self.layout.side(), &self.layout.grids()[grid].cells);
        let value = |digit: Option<Digit>| digit.map_or(0, Digit::get);
        let symbol = |digit| symbols::standard(value(digit));
        for (row, first) in self.layout.row_starts()[grid * side..][..side].iter().enumerate() {
            let (digits, room) = (&self.digits[first.index()..], &mut line[row * side..]);
            // The longest row fits a block. The next row overwrites what is too much.
            match (digits.first_chunk(), room.first_chunk_mut()) {
                (Some(digits), Some(room)) => {
                    *room = symbols::standard_block(blocks::vector(digits, &value)).to_array()
                }
                _ => room
                    .iter_mut()
                    .zip(&digits[..side])
                    .for_each(|(to, &digit)| *to = symbol(digit)),
            }
        }
        for rival_clues in self.rival_clues.iter().filter(|rival_clues| rival_clues.grid == grid) {
            line[cells.partition_point(|&cell| cell < rival_clues.cell)] =
                symbol(Some(rival_clues.digit));
        }
        line[cells.len()] = b'\n';
        &line[..=cells.len()]
    }
}

impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        self.write_lines(&mut text).map_err(|_| fmt::Error)?;
        f.write_str(&String::from_utf8_lossy(&text))
    }
}
