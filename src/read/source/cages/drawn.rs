//! A killer as msudoku draws it, with walls around its cages; see `puzzle::walls`.

use super::line;
use crate::layout::{Cell, Digit};
use crate::puzzle::{EMPTY_LINE, NO_CAGE, Wall, pieces};
use crate::read::cages::{CellNumbering, ClueLocation, GivenCages};
use crate::read::entry::Flaw;
use crate::text::{excerpt, fold};
use std::collections::BTreeMap;

/// A drawing has two lines for each row of its layout. No layout needs more lines or columns.
const MOST_LINES_OR_COLUMNS: usize = 10_000;

fn is_line(character: char) -> bool {
    matches!(character, '\u{2500}'..='\u{257F}') || character == EMPTY_LINE
}

/// Whether this is a drawing's first line, which has a label in its corner.
pub(super) fn starts(text: &str) -> bool {
    text.trim_start().strip_prefix('┏').is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_ascii_digit() || c == '?') || rest.starts_with("-━")
    })
}

/// Whether a drawing of so many lines goes on with this one.
pub(super) fn goes_on(lines: usize, text: &str) -> bool {
    let is_row = lines % 2 == 1;
    let has_lines =
        if is_row { text.contains(['┃', EMPTY_LINE]) } else { text.contains(is_line) };
    has_lines && lines < MOST_LINES_OR_COLUMNS && !text.trim_start().starts_with('#')
}

/// Whether a line has labels in its walls, as a drawing has that has lost its first line. One alone
/// may be a damaged character in a plain board.
pub(in crate::read::source) fn has_labels(text: &str) -> bool {
    let is_label = |rest: &str| {
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || "?-".contains(c));
        (1..=3).contains(&(rest.len() - after.len())) && after.starts_with(['─', '━', '═'])
    };
    let is_corner = |c: char| is_line(c) && !"─━═│┃║".contains(c);
    text.split(is_corner).skip(1).filter(|rest| is_label(rest)).count() >= 2
}

/// A cell with what stands around it.
struct WalledCell {
    line: usize,
    clue: Option<Digit>,
    label: String,
    is_open_left: bool,
    is_open_above: bool,
}

/// Whether the cells leave no room for walls, so that the first label was only a damaged character.
pub(super) fn is_plain(lines: &[(usize, String)]) -> bool {
    let Some((_, row)) = lines.get(1) else { return false };
    let is_mark = |c: char| c.is_alphanumeric() || fold(c) == '.';
    let row: Vec<_> = row.split(" #").next().unwrap_or_default().chars().collect();
    row.array_windows()
        .any(|&[a, b, c, d]| is_mark(a) && fold(b) == ' ' && is_mark(c) && !is_mark(d))
}

pub(super) fn read(lines: &[(usize, String)]) -> GivenCages {
    let mut cages = GivenCages::new(lines[0].0, ClueLocation::Included);
    (cages.last_line, cages.show_clues) = (lines[lines.len() - 1].0, true);
    let read = CharacterGrid::new(lines).cells().and_then(|cells| add_cages(&cells, &mut cages));
    read.unwrap_or_else(|flaw| cages.note_flaw(flaw));
    cages
}

/// The drawing's characters, from its leftmost wall on.
struct CharacterGrid {
    first_line: usize,
    lines: Vec<Vec<char>>,
    /// From one wall to the next.
    pitch: usize,
}

impl CharacterGrid {
    fn new(lines: &[(usize, String)]) -> Self {
        let margin = lines.iter().filter_map(|(_, text)| text.chars().position(is_line)).min();
        let cut = |(_, text): &(usize, String)| {
            let text = text.split(" #").next().unwrap_or_default().trim_end();
            let plain = |c| if c == EMPTY_LINE { ' ' } else { fold(c) };
            text.chars().skip(margin.unwrap_or(0)).map(plain).collect::<Vec<_>>()
        };
        let characters: Vec<_> = lines.iter().map(cut).collect();
        // Most cells have a neighbour, and their digits and dots end a pitch apart.
        let mut steps = BTreeMap::<usize, usize>::new();
        for row in characters.iter().skip(1).step_by(2) {
            let is_mark = |x: usize| row.get(x).is_some_and(|&c| c.is_alphanumeric() || c == '.');
            let ends: Vec<_> = (0..row.len()).filter(|&x| is_mark(x) && !is_mark(x + 1)).collect();
            ends.array_windows().for_each(|[a, b]| *steps.entry(b - a).or_default() += 1);
        }
        let pitch = steps.into_iter().max_by_key(|&(_, count)| count).map_or(4, |(step, _)| step);
        Self { first_line: lines[0].0, lines: characters, pitch }
    }

    fn damage(&self, y: usize, what: impl std::fmt::Display) -> Flaw {
        Flaw::damage(self.first_line + y, format!("this drawing of cages {what}"))
    }

    /// The character at a cell's left in a line, and those from there to the next cell's.
    fn slot(&self, y: usize, column: usize) -> (char, String) {
        let at = |x: usize| self.lines[y].get(column * self.pitch + x).copied().unwrap_or(' ');
        (at(0), (1..self.pitch).map(at).collect())
    }

    /// Whether the side above a place is open, and its label.
    fn above(&self, y: usize, column: usize) -> Result<(bool, String), Flaw> {
        let (corner, side) = self.slot(y, column);
        let wall = |c| Wall::of(c, Wall::level);
        let (label, rest) = side.split_at(side.find(|c| wall(c).is_some()).unwrap_or(side.len()));
        let is_open = label.is_empty() && rest.starts_with(|c| wall(c).is_some_and(Wall::is_open));
        let is_even = rest.chars().all(|c| wall(c).is_some_and(|wall| wall.is_open() == is_open));
        match is_even && (corner == ' ' || is_line(corner)) && !label.contains(is_line) {
            true => Ok((is_open, label.into())),
            false => Err(self.damage(y, format_args!("is out of line in column {}", column + 1))),
        }
    }

    /// Whether the side on the left of a place is open, and what stands in that place.
    fn beside(&self, y: usize, column: usize) -> Result<(bool, String), Flaw> {
        let (side, inside) = self.slot(y, column);
        let wall = Wall::of(side, Wall::upright).filter(|_| !inside.contains(is_line));
        let wall = wall.ok_or_else(|| {
            self.damage(y, format_args!("is out of line in column {}", column + 1))
        })?;
        Ok((wall.is_open(), inside.trim_matches([' ', '[', ']']).into()))
    }

    fn cells(&self) -> Result<BTreeMap<Cell, WalledCell>, Flaw> {
        if self.lines.len() < 3 || self.lines.len().is_multiple_of(2) {
            return Err(self.damage(self.lines.len() - 1, "is cut short"));
        }
        let mut cells = BTreeMap::new();
        for y in (0..self.lines.len()).step_by(2) {
            let near = &self.lines[y.saturating_sub(1)..self.lines.len().min(y + 2)];
            let width = near.iter().map(Vec::len).max().unwrap_or(0).div_ceil(self.pitch);
            for column in 0..=width.min(MOST_LINES_OR_COLUMNS) {
                let (is_open_above, label) = self.above(y, column)?;
                let is_last = y + 1 == self.lines.len();
                let (is_open_left, inside) =
                    if is_last { (true, String::new()) } else { self.beside(y + 1, column)? };
                let (row, column) = (y as u16 / 2 + 1, column as u16 + 1);
                let is_at_edge =
                    |row, column| cells.contains_key(&Cell::new(row, column)) == inside.is_empty();
                if is_open_above && is_at_edge(row - 1, column)
                    || is_open_left && is_at_edge(row, column - 1)
                    || inside.is_empty() && !label.is_empty()
                {
                    let what = format_args!("lacks a cell or a wall in column {column}");
                    return Err(self.damage(y + usize::from(!is_last), what));
                } else if !inside.is_empty() {
                    let what = format_args!("has `{}` in a cell", excerpt(&inside));
                    let clue = clue(&inside).ok_or_else(|| self.damage(y + 1, what))?;
                    let line = self.first_line + y;
                    let walled = WalledCell { line, clue, label, is_open_left, is_open_above };
                    cells.insert(Cell::new(row, column), walled);
                }
            }
        }
        Ok(cells)
    }
}

fn clue(text: &str) -> Option<Option<Digit>> {
    let value = u8::from_str_radix(text, if text.len() == 1 { 17 } else { 10 }).ok();
    if text == "." { Some(None) } else { value.and_then(Digit::up_to_16).map(Some) }
}

fn add_cages(board: &BTreeMap<Cell, WalledCell>, cages: &mut GivenCages) -> Result<(), Flaw> {
    let (cells, walled): (Vec<Cell>, Vec<&WalledCell>) = board.iter().unzip();
    let is_open = |one: usize, other: usize| match cells[one].row() == cells[other].row() {
        true => walled[other].is_open_left,
        false => walled[other].is_open_above,
    };
    // Each cage's line, sum and cells, and where the cages with a letter are.
    let (mut found, mut tagged) = (Vec::<(_, _, Vec<Cell>)>::new(), BTreeMap::<_, usize>::new());
    for piece in pieces(&cells, is_open) {
        let (first, line) = (cells[piece[0]], walled[piece[0]].line);
        let refuse = |what: &str| Flaw::damage(line, format!("the cage at {first} {what}"));
        let mut labels = piece.iter().map(|&k| walled[k].label.as_str()).filter(|l| !l.is_empty());
        let label = labels.next().ok_or_else(|| refuse("has no sum in its wall"))?;
        let sum = label.trim_end_matches(|c: char| c.is_ascii_lowercase());
        let (tag, members) = (&label[sum.len()..], piece.iter().map(|&k| cells[k]));
        match (line::sum(sum), tagged.get(tag)) {
            _ if labels.next().is_some() => return Err(refuse("has two sums; is a wall missing?")),
            _ if label == NO_CAGE => {}
            (_, Some(&number)) if sum.is_empty() => found[number].2.extend(members),
            (Some(sum), None) => {
                tagged.extend((!tag.is_empty()).then_some((tag, found.len())));
                found.push((line, sum, members.collect()));
            }
            _ => return Err(refuse(&format!("has `{}` for its sum", excerpt(label)))),
        }
    }
    found
        .iter()
        .for_each(|(line, sum, cells)| cages.add(*line, *sum, cells, CellNumbering::FromCorner));
    let square = |(&cell, walled): (&Cell, &WalledCell)| (cell, walled.clue, walled.line + 1);
    cages.set_outline(board.iter().map(square));
    Ok(())
}
