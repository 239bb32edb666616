//! A link that plays a puzzle in SudokuPad. The site publishes no specification: this is its `scl`
//! form, JSON packed by lz-string, in which places are rows and columns from 0.

use super::extra_units::{UnitMark, mark};
use crate::layout::{Cell, CellId, Digit, LONGEST_UNPACKED_LINK, Layout, Unit, UnitKind};
use crate::puzzle::{Puzzle, standard_symbol};
use serde_json::{Value, json};
use std::hash::{DefaultHasher, Hash, Hasher};

const SITE: &str = "https://sudokupad.app/";
/// A link lists every cell of the rectangle around the board, gaps too.
const MOST_CELLS: usize = 250_000;
/// The longest line that is read from a puzzle file.
const LONGEST_LINK: usize = 1 << 20;

/// Why a puzzle has no link.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    /// The rectangle around the board has too many cells.
    #[error(
        "this board spans {rows} by {columns} cells, past a link's limit of {MOST_CELLS} cells"
    )]
    #[non_exhaustive]
    TooWide {
        /// The rectangle's height.
        rows: usize,
        /// Its width.
        columns: usize,
    },
    /// The layout has so many units that the link could not be read back.
    #[error(
        "a link to this puzzle would be past the limit of {} MiB, or of {} MiB unpacked",
        LONGEST_LINK >> 20,
        LONGEST_UNPACKED_LINK >> 20
    )]
    TooLong,
}

impl Puzzle {
    /// A link that plays the puzzle in SudokuPad, which knows when it is solved if given `solution`.
    ///
    /// A board that is too large for a link gets the site's bare address.
    /// [`try_sudokupad_link`](Self::try_sudokupad_link) gives an error instead.
    pub fn sudokupad_link(&self, solution: Option<&Self>) -> String {
        self.try_sudokupad_link(solution).unwrap_or_else(|_| SITE.into())
    }

    /// The link of [`sudokupad_link`](Self::sudokupad_link). A [`Reader`](crate::Reader) reads it
    /// back with all the layout's units and the puzzle's cages.
    ///
    /// # Errors
    ///
    /// If the board is too large for that.
    pub fn try_sudokupad_link(&self, solution: Option<&Self>) -> Result<String, LinkError> {
        let layout = self.layout();
        let (rows, columns) = layout.grid_outline().extent();
        if rows * columns > MOST_CELLS {
            return Err(LinkError::TooWide { rows, columns });
        } else if layout.unit_count() * layout.side() * "[0,0],".len() > LONGEST_UNPACKED_LINK {
            return Err(LinkError::TooLong);
        }
        let text = self.sudokupad_document(solution).to_string();
        if text.len() > LONGEST_UNPACKED_LINK {
            return Err(LinkError::TooLong);
        }
        let link = format!("{SITE}scl{}", lz_str::compress_to_base64(&text));
        if link.len() > LONGEST_LINK { Err(LinkError::TooLong) } else { Ok(link) }
    }

    fn sudokupad_document(&self, solution: Option<&Self>) -> Value {
        let layout = self.layout();
        let (first, last) = layout.bounds();
        let rows = || {
            (first.row()..=last.row()).map(|row| {
                (first.column()..=last.column()).map(move |column| Cell::new(row, column))
            })
        };
        let place = |cell: Cell| [cell.row() - first.row(), cell.column() - first.column()];
        let places = |cells: &[CellId]| {
            cells.iter().map(|&cell| place(layout.cell(cell))).collect::<Vec<_>>()
        };
        let point = |cell: Cell, down: f64, right: f64| {
            [f64::from(place(cell)[0]) + down, f64::from(place(cell)[1]) + right]
        };
        let patch = |center: [f64; 2], (height, width): (f64, f64), colour: &str| json!({ "center": center, "width": width, "height": height, "backgroundColor": colour });

        let (mut regions, mut cages, mut lines, mut underlays) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut in_region = vec![false; layout.cells().len()];
        for unit @ Unit { kind, cells, .. } in layout.units() {
            let (from, to, mark) =
                (layout.cell(cells[0]), layout.cell(cells[cells.len() - 1]), mark(layout, unit));
            let is_outlined = *kind == UnitKind::Box || mark == Some(UnitMark::Region);
            if is_outlined && cells.iter().all(|cell| !in_region[cell.index()]) {
                cells.iter().for_each(|cell| in_region[cell.index()] = true);
                regions.push(places(cells));
                continue;
            }
            // A box that overlaps another, or a scattered unit, shows as a dashed cage.
            let is_hidden = !is_outlined && mark != Some(UnitMark::Letter);
            cages.push(json!({ "cells": places(cells), "unique": true, "hidden": is_hidden, "type": "rowcol" }));
            if mark == Some(UnitMark::Diagonal) {
                let start = if from.column() < to.column() { 0.0 } else { 1.0 };
                lines.push(json!({ "wayPoints": [point(from, 0.0, start), point(to, 1.0, 1.0 - start)], "color": "#D9A441", "thickness": 3 }));
            } else if mark == Some(UnitMark::Window) {
                underlays.extend(
                    cells.iter().map(|&cell| {
                        patch(point(layout.cell(cell), 0.5, 0.5), (1.0, 1.0), "#FFF1C9")
                    }),
                );
            }
        }
        for cage in self.cages() {
            let mut drawn = json!({ "cells": places(cage.ids()), "unique": true });
            if let Some(sum) = cage.sum() {
                (drawn["value"], drawn["sum"]) = (sum.into(), sum.into());
            }
            cages.push(drawn);
        }
        for (corner, height, width) in
            gaps(rows().map(|row| row.filter(|&cell| layout.id_of(cell).is_none()).collect()))
        {
            let (height, width) = (f64::from(height), f64::from(width));
            let mut cover = patch(
                point(corner, height / 2.0, width / 2.0),
                (height + 0.04, width + 0.04),
                "#FFFFFF",
            );
            cover["target"] = "cell-grids".into();
            underlays.push(cover);
        }

        // A cell there takes one key, so a digit past 9 is a letter, as in the plain form.
        let symbol =
            |digit: Option<Digit>| char::from(standard_symbol(digit.map_or(0, Digit::get)));
        let value = |cell| match self.get(cell) {
            None => json!({}),
            Some(digit) if digit.get() <= 9 => json!({ "value": digit.get() }),
            digit => json!({ "value": symbol(digit) }),
        };
        let rules = self.sudokupad_rules();
        let mut metadata = json!({ "title": layout.name(), "rules": rules, "norowcol": true });
        if let Some(solution) = solution {
            let symbols = rows().flatten().map(|cell| symbol(solution.get(cell)));
            metadata["solution"] = symbols.collect::<String>().into();
        }
        // Cells alone do not tell a variant from the plain layout.
        if Layout::builtin(layout.name()).is_ok_and(|builtin| builtin == *layout) {
            metadata["layout"] = layout.name().into();
        }
        // Units do not tell the order of a puzzle's lines.
        metadata["grids"] = json!(layout.grid_outline().places());
        let mut hasher = DefaultHasher::new();
        self.to_string().hash(&mut hasher);
        json!({
            "id": format!("msudoku-{:016x}", hasher.finish()),
            "cells": rows().map(|row| row.map(value).collect::<Value>()).collect::<Value>(),
            "regions": regions, "cages": cages, "lines": lines, "underlays": underlays, "metadata": metadata,
        })
    }

    fn sudokupad_rules(&self) -> String {
        let layout = self.layout();
        let mut rules = vec![super::main_rule(layout)];
        rules.extend(super::extra_rules(layout, |mark| match mark {
            UnitMark::Diagonal => "Each marked diagonal holds",
            UnitMark::Region => "Each outlined region holds",
            UnitMark::Window => "Each tinted window holds",
            UnitMark::Letter => "Each dashed cage with no number holds",
        }));
        if self.has_cages() {
            rules.push(
                "The digits in a cage all differ, and add up to the sum in its corner.".into(),
            );
        }
        if let side @ 10.. = layout.side() {
            let last = char::from(standard_symbol(side as u8));
            rules.push(format!(
                "The letters A to {last} stand for 10 to {side}; switch on the letter tool in the settings to write them."
            ));
        }
        rules.join(" ")
    }
}

/// Each row's gap cells as few rectangles: a corner, a height and a width.
fn gaps(rows: impl Iterator<Item = Vec<Cell>>) -> Vec<(Cell, u16, u16)> {
    let mut gaps: Vec<(Cell, u16, u16)> = Vec::new();
    for row in rows {
        for run in row.chunk_by(|a, b| a.column() + 1 == b.column()) {
            let (start, width) = (run[0], run.len() as u16);
            match gaps
                .iter_mut()
                .rfind(|gap| (gap.0.offset(gap.1.into(), 0), gap.2) == (start, width))
            {
                Some(above) => above.1 += 1,
                None => gaps.push((start, 1, width)),
            }
        }
    }
    gaps
}
