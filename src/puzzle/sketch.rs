//! A layout as text: its outline, the order of its grids, and its extra units.

use super::ruling::Ruling;
use crate::layout::{Cell, Layout, UnitKind};
use anstyle::Style;
use std::collections::HashMap;

const FALLING: char = '╲';
const RISING: char = '╱';
const CROSSING: char = '╳';
const WINDOW: char = '▒';
const SEVERAL: char = '*';
const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

impl Layout {
    /// The board's outline as text, each grid numbered in the order of a puzzle's lines. Diagonals,
    /// windows and regions are drawn, and explained below it.
    pub fn outline(&self) -> String {
        let mut marks = self.extra_unit_marks();
        let has = |wanted: &dyn Fn(char) -> bool| marks.values().any(|&mark| wanted(mark));
        let legend = [
            (has(&|mark| [FALLING, RISING].contains(&mark)), "╲ ╱  a diagonal\n"),
            (has(&|mark| mark == WINDOW), "▒    a window\n"),
            (has(&|mark| mark.is_ascii_alphabetic()), "a b  a region or another extra unit\n"),
            (has(&|mark| mark == SEVERAL), "*    a cell in several extra units\n"),
        ];
        let numbered = self.grids().iter().filter(|_| self.grids().len() > 1 || marks.is_empty());
        for (number, grid) in (1..).zip(numbered.collect::<Vec<_>>()) {
            let (number, middle) = (format!("{number}"), (self.side() - 1) / 2);
            let start = grid.corner().offset(middle, middle - (number.len() - 1) / 2);
            marks.extend(number.chars().enumerate().map(|(k, c)| (start.offset(0, k), c)));
        }
        let mut text = String::new();
        // Writing to a string cannot fail.
        let _ = Ruling::PLAIN.draw(self, &mut text, |cell, symbol| {
            symbol.push(marks.get(&cell).copied().unwrap_or('·'));
            Style::new()
        });
        text.extend(legend.into_iter().filter_map(|(is_used, line)| is_used.then_some(line)));
        text
    }

    fn extra_unit_marks(&self) -> HashMap<Cell, char> {
        let mut marks = HashMap::new();
        for unit in self.units().iter().filter(|unit| !unit.kind.is_plain()) {
            let mark = match (unit.kind, unit.number) {
                (UnitKind::Diagonal, 0) => FALLING,
                (UnitKind::Diagonal, _) => RISING,
                (UnitKind::Window, _) => WINDOW,
                (_, number) => char::from(LETTERS[number % LETTERS.len()]),
            };
            for &cell in &unit.cells {
                let together = |old: &mut char| {
                    *old = match (*old, mark) {
                        (FALLING, RISING) | (RISING, FALLING) => CROSSING,
                        (old, new) if old == new => old,
                        _ => SEVERAL,
                    }
                };
                marks.entry(self.cell(cell)).and_modify(together).or_insert(mark);
            }
        }
        marks
    }
}
