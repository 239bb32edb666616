//! A layout file, read and checked: everything that can be wrong with one is caught here.

use super::error::{LayoutError, LayoutMistake};
use super::regions::Regions;
use super::syntax::{Mistake, SourceLine, Spanned, Statement, is_statement, parse_line};
use super::unit::{BoxSize, Grid, GridOptions};
use super::{Cell, LAST_ROW_OR_COLUMN, MOST_EXTRA_UNITS, MOST_GRIDS, Outline};
use crate::text::{LineSplitter, decode_line, excerpt, fold, printable};
use std::collections::{BTreeMap, HashSet};
use std::io::Read;
use std::ops::Range;
use std::path::Path;

/// What a layout file says.
#[derive(Clone)]
pub(super) struct Source {
    pub(super) name: String,
    pub(super) aliases: Vec<String>,
    pub(super) description: String,
    /// The path that it was asked for by, if not by name.
    pub(super) path: Option<String>,
    /// Its text, if a puzzle file brought that. Headers then pass it on.
    pub(super) text: Option<String>,
    pub(super) box_size: BoxSize,
    /// Their cells are not numbered yet.
    pub(super) grids: Vec<Grid>,
    pub(super) extra_units: Vec<Vec<Cell>>,
    /// In reading order.
    pub(super) clueless: Vec<Cell>,
}

/// The statements of a file so far.
#[derive(Default)]
struct PartialSource {
    lines_read: usize,
    name: Option<String>,
    aliases: Vec<String>,
    description: Option<String>,
    box_size: Option<BoxSize>,
    grids: Vec<(SourceLine, Grid)>,
    units: Vec<SourceLine>,
    /// Each cell with its first line and its place there.
    clueless: BTreeMap<Cell, (usize, Range<usize>)>,
    clueless_lines: Vec<SourceLine>,
    regions: Vec<Regions>,
    /// How many regions the pictures before the last one have.
    regions_before: usize,
    /// Whether an indented line goes on with the last of `regions`.
    is_in_regions: bool,
}

impl Source {
    pub(super) fn read(mut input: impl Read, file: &str) -> Result<Self, LayoutError> {
        let (mut draft, mut splitter) = (PartialSource::default(), LineSplitter::default());
        let mut chunk = [0; 8192];
        loop {
            let length = input.read(&mut chunk).map_err(LayoutError::unreadable(file))?;
            let mut outcome = Ok(());
            let split = splitter.feed(&chunk[..length], |line| {
                if outcome.is_ok() {
                    outcome = draft.add_line(&decode_line(line), file);
                }
            });
            outcome?;
            split.map_err(|error| whole_line(file, draft.lines_read + 1, error.to_string()))?;
            if length == 0 {
                return draft.finish(file);
            }
        }
    }

    pub(super) fn outline(&self) -> Outline {
        Outline { box_size: self.box_size, corners: self.grids.iter().map(Grid::corner).collect() }
    }

    /// Whether it has rows, columns and boxes, and no other units.
    pub(super) fn is_plain(&self) -> bool {
        self.extra_units.is_empty()
            && self.grids.iter().all(|grid| grid.options == GridOptions::default())
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&self.name).chain(&self.aliases).map(String::as_str)
    }
}

impl PartialSource {
    fn add_line(&mut self, raw: &str, file: &str) -> Result<(), LayoutError> {
        self.lines_read += 1;

        let folded: String = raw.chars().map(fold).collect();
        let folded = folded.split('\t').map(printable).collect::<Vec<_>>().join("\t");
        let (text, comment) = folded.split_once('#').unwrap_or((&folded, ""));
        if text.trim().is_empty() {
            if self.description.is_none() && self.grids.is_empty() && !comment.trim().is_empty() {
                self.description = Some(comment.trim().to_owned());
            }
            return Ok(());
        }
        let line = SourceLine { number: self.lines_read, text: text.trim_end().to_owned() };
        self.is_in_regions &= text.starts_with([' ', '\t']) && !is_statement(text);
        match self.regions.last_mut().filter(|_| self.is_in_regions) {
            Some(regions) => regions.add_row(&line),
            None => self.add_statement(&line),
        }
        .map_err(|mistake| line.locate(file, mistake))
    }

    fn add_statement<'a>(&mut self, line: &'a SourceLine) -> Result<(), Mistake<'a>> {
        let whole = line.text.trim_start();
        match parse_line(&line.text)? {
            Statement::Name(name) if self.name.is_some() => {
                return Mistake::refuse(
                    name,
                    "the layout has a name already; use `alias` for another",
                );
            }
            Statement::Name(name) => self.name = Some(name.to_owned()),
            Statement::Aliases(names) => self.aliases.extend(names.into_iter().map(String::from)),
            Statement::Box(_) if self.box_size.is_some() => {
                return Mistake::refuse(
                    whole,
                    "the box size is set already; all grids have the same",
                );
            }
            Statement::Box(size) => self.box_size = Some(size),
            Statement::Grid { .. } if self.grids.len() == MOST_GRIDS => {
                return Mistake::refuse(
                    whole,
                    format!("this is past the limit of {MOST_GRIDS} grids"),
                );
            }
            Statement::Grid { name, corner: (spot, corner), options } => {
                for (SourceLine { number, .. }, other) in &self.grids {
                    if other.name.eq_ignore_ascii_case(name) {
                        return Mistake::refuse(
                            name,
                            format!("line {number} has a grid of this name"),
                        );
                    } else if other.corner == corner {
                        let message = format!("line {number} has a grid at {corner} already");
                        return Mistake::refuse(spot, message);
                    }
                }
                let grid = Grid { name: name.to_owned(), corner, options, cells: Vec::new() };
                self.grids.push((line.clone(), grid));
            }
            Statement::Unit(_) | Statement::Regions(_)
                if self.extra_units() >= MOST_EXTRA_UNITS =>
            {
                let message = format!("this is past the limit of {MOST_EXTRA_UNITS} extra units");
                return Mistake::refuse(whole, message);
            }
            Statement::Unit(_) => self.units.push(line.clone()),
            Statement::Clueless(cells) => {
                let known = self.clueless.len();
                for (spot, cell) in cells {
                    let start = nom::Offset::offset(line.text.as_str(), spot);
                    self.clueless
                        .entry(cell)
                        .or_insert((self.clueless_lines.len(), start..start + spot.len()));
                }
                self.clueless_lines.extend((self.clueless.len() > known).then(|| line.clone()));
            }
            Statement::Regions(corner) => {
                self.regions_before = self.extra_units() - self.units.len();
                let room = MOST_EXTRA_UNITS - self.units.len() - self.regions_before;
                self.regions.push(Regions::new(line, corner, room));
                self.is_in_regions = true;
            }
        }
        Ok(())
    }

    /// A picture counts as one at least, so that the number of pictures is bounded too.
    fn extra_units(&self) -> usize {
        let in_last = self.regions.last().map_or(0, |regions| regions.count().max(1));
        self.units.len() + self.regions_before + in_last
    }

    /// Runs the checks that need the whole file, since its lines may come in any order.
    fn finish(self, file: &str) -> Result<Source, LayoutError> {
        if self.grids.is_empty() {
            let message = "a layout needs at least one grid, such as `grid main at r1c1`";
            return Err(whole_line(file, self.lines_read.max(1), message.into()));
        }
        let box_size = self.box_size.unwrap_or(BoxSize::CLASSIC);
        let side = box_size.side();
        let mut board = HashSet::new();
        for (line, grid) in &self.grids {
            let far = grid.corner.offset(side - 1, side - 1);
            if far.row().max(far.column()) > LAST_ROW_OR_COLUMN {
                let message = format!(
                    "this grid ends at {far}, past the limit of row or column {LAST_ROW_OR_COLUMN}"
                );
                return Err(line.locate(file, Mistake { spot: line.text.trim_start(), message }));
            }
            if self.extra_units() + self.clueless.len() > 0 {
                board.extend((0..side * side).map(|k| grid.corner.offset(k / side, k % side)));
            }
        }
        let unit = |line: &SourceLine| {
            extra_unit(&line.text, &board, side).map_err(|mistake| line.locate(file, mistake))
        };
        let mut extra_units = self.units.iter().map(unit).collect::<Result<Vec<_>, _>>()?;
        for regions in &self.regions {
            extra_units.extend(regions.units(&board, side, file)?);
        }
        if let Some((cell, (line, span))) =
            self.clueless.iter().find(|(cell, _)| !board.contains(cell))
        {
            let (line, message) = (
                &self.clueless_lines[*line],
                format!("{cell} is off the board: no grid covers it"),
            );
            return Err(line.locate(file, Mistake { spot: &line.text[span.clone()], message }));
        }
        let stem = || Path::new(file).file_stem().unwrap_or_default().to_string_lossy();
        Ok(Source {
            extra_units,
            clueless: self.clueless.into_keys().collect(),
            name: self.name.unwrap_or_else(|| excerpt(&stem())),
            aliases: self.aliases,
            description: self.description.unwrap_or_default(),
            path: None,
            text: None,
            box_size,
            grids: self.grids.into_iter().map(|(_, grid)| grid).collect(),
        })
    }
}

fn extra_unit<'a>(
    line: &'a str,
    board: &HashSet<Cell>,
    side: usize,
) -> Result<Vec<Cell>, Mistake<'a>> {
    let written: Vec<Spanned<Cell>> = match parse_line(line)? {
        Statement::Unit(cells) => cells,
        _ => Vec::new(),
    };
    let mut cells = Vec::new();
    for &(spot, cell) in written.iter().take(side + 1) {
        if !board.contains(&cell) {
            return Mistake::refuse(spot, format!("{cell} is off the board: no grid covers it"));
        } else if cells.contains(&cell) {
            return Mistake::refuse(spot, format!("{cell} is in this unit already"));
        }
        cells.push(cell);
    }
    if written.len() != side {
        let message = format!("a unit needs {side} cells, but this one has {}", written.len());
        return Mistake::refuse(
            written.get(side).map_or(line.trim_start(), |extra| extra.0),
            message,
        );
    }
    Ok(cells)
}

fn whole_line(file: &str, number: usize, message: String) -> LayoutError {
    LayoutMistake::new(file, number, "", 0..0, message).into()
}
