//! Cages as a person copies them: `cages`, a character for each cell, and then `sums`.

use super::line::{self, words};
use crate::layout::Cell;
use crate::puzzle::pieces;
use crate::read::cages::{CellNumbering, ClueLocation, GivenCages};
use crate::read::entry::{CAGES, Flaw};
use crate::read::event::{Event, EventSink, Ignored};
use crate::read::row::Break;
use crate::read::source::scan::{folded, scan};
use crate::read::source::tokens::is_bar;
use crate::text::{counted, excerpt};
use std::collections::BTreeSet;

/// No layout has so many rows, or needs so long a line, even with a space after each cell.
const MOST_LINES_OR_COLUMNS: usize = 10_000;
/// The most rows that the message about a wrong number of sums lists.
const MOST_ROWS_LISTED: u16 = 60;
const NO_CAGE: char = '.';

pub(super) fn starts(text: &str) -> bool {
    let mut words = words(text);
    words.next().is_some_and(|word| word.eq_ignore_ascii_case("cages")) && words.next().is_none()
}

/// The lines of a picture so far.
pub(super) struct CagePicture {
    heading: usize,
    /// The lines before the sums.
    lines: Vec<(usize, String)>,
    sums: Option<Sums>,
}

struct Sums {
    /// The cages with their outline, and the cells of each cage in the order of the sums.
    cages: GivenCages,
    pieces: Vec<Vec<Cell>>,
    /// The cells in the picture's first row.
    width: usize,
    first_line: usize,
    count: usize,
    /// The empty lines and comments since the last sum.
    breaks: Vec<Break>,
}

impl CagePicture {
    pub(super) fn new(heading: usize) -> Self {
        Self { heading, lines: Vec::new(), sums: None }
    }

    /// False if the line is no part of the picture, which must then be closed.
    pub(super) fn add(&mut self, raw: &str, number: usize) -> bool {
        let text = folded(raw);
        let is_sums = |word: &str| ["sums", "sum"].iter().any(|key| word.eq_ignore_ascii_case(key));
        let has_keyword = words(&text).next().is_some_and(is_sums);
        if has_keyword && self.sums.is_none() {
            self.sums = Some(Sums::new(&self.lines, self.heading, number));
        }
        if let Some(sums) = &mut self.sums {
            return sums.add(&text, number, has_keyword);
        }
        let is_other = starts(&text)
            || line::read(&text, number).is_some()
            || text.contains("://")
            || text.contains("\":")
            || text.to_lowercase().contains("layout");
        let is_taken = !is_other && self.lines.len().max(text.len()) < MOST_LINES_OR_COLUMNS;
        self.lines.extend(is_taken.then_some((number, text)));
        is_taken
    }

    /// Sends the cages. `has_cage_lines` says that `cage` lines come next, so that the heading may
    /// be theirs.
    pub(super) fn close(self, has_cage_lines: bool, out: EventSink) {
        if let Some(sums) = self.sums {
            return sums.close(out);
        }
        let is_empty = |(_, text): &&(usize, String)| cells_of(text).is_empty();
        let start = self.lines.iter().take_while(is_empty).count();
        let is_row = |(_, text): &&(usize, String)| {
            text.contains(char::is_alphabetic) && !text.contains(|c: char| c.is_ascii_digit())
        };
        let mut end = start + self.lines[start..].iter().take_while(is_row).count();
        if end - start >= 4 {
            let mut cages = GivenCages::new(self.heading, ClueLocation::MayFollow);
            cages.last_line = self.lines[end - 1].0;
            let message = "these cages have no sums; add a line such as `sums 3 15 22` below them";
            cages.note_flaw(Flaw::damage(self.heading, message));
            out(Event::Cages(cages.into()));
        } else if has_cage_lines && start == self.lines.len() {
            out(Event::Ignored(self.heading, Ignored::Words));
        } else {
            out(Event::Rule(self.heading, CAGES));
            end = 0;
        }
        self.lines[end..].iter().for_each(|(number, text)| scan(text, *number, out));
    }
}

/// Each cell's character, with its column on the screen. A ruled line has none.
fn cells_of(text: &str) -> Vec<(usize, char)> {
    let is_remark =
        |rest: &&str| rest.starts_with(' ') || rest.matches(char::is_alphabetic).count() > 2;
    let comment = text.match_indices('#').map(|(at, _)| at).find(|&at| {
        !text[..at].ends_with(|c: char| !c.is_whitespace())
            && Some(&text[at + 1..]).filter(is_remark).is_some_and(|rest| !rest.contains('#'))
    });
    let text = text[..comment.unwrap_or(text.len())].trim_end_matches([' ', '\t', ',', ';']);
    let is_ruling = |c: char| is_bar(c) || matches!(c, '\u{2500}'..='\u{257F}');
    if text.chars().all(|c| is_ruling(c) || " \t-+=,;\"".contains(c)) {
        return Vec::new();
    }
    // A field is as wide as any row, so that all its characters lie before the next field's.
    let has_fields = text.contains([',', ';']);
    let (mut cells, mut x) = (Vec::new(), 0);
    for character in text.chars().filter(|&c| c != '"' && !(has_fields && c == ' ')) {
        x = match character {
            ',' | ';' => x | (MOST_LINES_OR_COLUMNS.next_power_of_two() - 1),
            '\t' => x | 7,
            _ if character == ' ' || is_ruling(character) => x,
            _ => {
                cells.push((x, character));
                x
            }
        } + 1;
    }
    cells
}

/// The cells of the picture in reading order, each with its character and its line.
fn place(lines: &[(usize, String)]) -> Vec<(Cell, char, usize)> {
    let rows = lines.iter().map(|(number, text)| (*number, cells_of(text)));
    let mut rows: Vec<_> = rows.filter(|(_, cells)| !cells.is_empty()).collect();
    // A square has no gaps, so it does not matter how its rows are indented and spaced.
    if rows.iter().all(|(_, cells)| cells.len() == rows.len()) {
        let cells = rows.iter_mut().flat_map(|(_, cells)| cells.iter_mut().enumerate());
        cells.for_each(|(column, (x, _))| *x = column);
    }
    // What is empty all the way down only sets cells or boxes apart.
    let used: BTreeSet<_> = rows.iter().flat_map(|(_, cells)| cells).map(|&(x, _)| x).collect();
    let used: Vec<_> = used.into_iter().collect();
    let mut placed = Vec::new();
    for (row, (number, cells)) in (1..).zip(&rows) {
        placed.extend(cells.iter().map(|&(x, character)| {
            let column = 1 + used.partition_point(|&other| other < x).min(MOST_LINES_OR_COLUMNS);
            (Cell::new(row, column as u16), character, *number)
        }));
    }
    placed
}

impl Sums {
    fn new(lines: &[(usize, String)], heading: usize, first_line: usize) -> Self {
        let placed = place(lines);
        let cells: Vec<_> = placed.iter().map(|&(cell, ..)| cell).collect();
        let all = pieces(&cells, |one, other| placed[one].1 == placed[other].1).into_iter();
        let caged = all.filter(|piece| placed[piece[0]].1 != NO_CAGE);
        let pieces = caged.map(|piece| piece.into_iter().map(|k| cells[k]).collect()).collect();
        let mut cages = GivenCages::new(heading, ClueLocation::MayFollow);
        cages.set_outline(placed.iter().map(|&(cell, _, line)| (cell, None, line)));
        if let Some(flaw) = odd_row(&placed, heading) {
            cages.note_flaw(flaw);
        }
        let width = cells.iter().take_while(|cell| cell.row() == 1).count();
        Self { cages, pieces, width, first_line, count: 0, breaks: Vec::new() }
    }

    fn add(&mut self, text: &str, number: usize, has_keyword: bool) -> bool {
        let words: Vec<_> = words(text).skip(has_keyword.into()).collect();
        let is_wanted = self.count < self.pieces.len();
        if words.is_empty() && !has_keyword {
            let strength = if text.contains('#') { Break::Border } else { Break::Blank };
            let is_taken = is_wanted && self.breaks.len() < 4 && !text.contains("layout");
            self.breaks.extend(is_taken.then_some(strength));
            return is_taken;
        }
        // The board may come right below, and its first row may have nothing but numbers.
        let is_sum =
            |word: &&str| word.len() <= 5 && line::sum(word).is_some_and(|sum| sum != Some(0));
        let sums = words.iter().copied().filter(is_sum).count();
        let is_row = words.len() == self.width || words.iter().any(|word| word.len() > 3);
        let is_more = match is_wanted {
            true => {
                sums == words.len()
                    || 2 * sums > words.len() && !words.iter().any(|word| [".", "0"].contains(word))
            }
            false => sums == words.len() && !is_row,
        };
        if !has_keyword && !is_more {
            return false;
        }
        for word in words {
            match (line::sum(word), self.pieces.get(self.count)) {
                (Some(sum), Some(cells)) => {
                    self.cages.add(number, sum, cells, CellNumbering::FromCorner)
                }
                (Some(_), None) => {}
                (None, _) => {
                    let message = format!(
                        "found `{}` among the sums; expected a number or `?`",
                        excerpt(word)
                    );
                    self.cages.note_flaw(Flaw::damage(number, message));
                }
            }
            self.count += 1;
        }
        self.breaks.clear();
        self.cages.last_line = number;
        true
    }

    fn close(mut self, out: EventSink) {
        if self.count != self.pieces.len() {
            let (sums, cages) = (counted(self.count, "sum"), counted(self.pieces.len(), "cage"));
            // The original has as many sums printed in each row, which shows where the slip is.
            let last = self.pieces.last().map_or(0, |cells| cells[0].row());
            let starting = |row| self.pieces.iter().filter(|cells| cells[0].row() == row).count();
            let by_row: Vec<_> =
                (1..=last.min(MOST_ROWS_LISTED)).map(|row| starting(row).to_string()).collect();
            let message = format!(
                "found {sums} for {cages}; expected one for each, in the reading order of their first cells. From the top, the picture's rows need {} sums",
                by_row.join(", ")
            );
            self.cages.note_flaw(Flaw::damage(self.first_line, message));
        }
        out(Event::Cages(self.cages.into()));
        self.breaks.into_iter().map(Event::Break).for_each(out);
    }
}

/// A lost or doubled character spoils the count of the cages too, but this is the better message.
fn odd_row(placed: &[(Cell, char, usize)], heading: usize) -> Option<Flaw> {
    let rows: Vec<_> = placed.chunk_by(|a, b| a.0.row() == b.0.row()).collect();
    let mut odd = rows.iter().filter(|row| row.len() != rows.len());
    match (odd.next(), odd.next()) {
        _ if rows.is_empty() => {
            Some(Flaw::damage(heading, "found no picture between `cages` and `sums`"))
        }
        (Some(row), None) if rows.len() >= 4 => {
            let found = counted(row.len(), "cell");
            let message =
                format!("found {found} in this row of cages; the others have {}", rows.len());
            Some(Flaw::damage(row[0].2, message))
        }
        _ => None,
    }
}
