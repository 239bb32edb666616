//! A puzzle listed a cell to a line: each cell's digit, or each clue's row, column and digit.

use super::scan::scan;
use super::table;
use crate::read::event::{Event, EventSink};
use crate::read::mark::Mark;
use crate::read::row::{Break, Row, Spacing};
use std::collections::BTreeMap;

/// More lines than a grid has rows, so that no board with few clues in each passes for a list.
const FEWEST_LINES: usize = 17;
const MOST_LINES: usize = 10_000;

/// The lines that may be such a list, with their numbers.
#[derive(Default)]
pub(super) struct Listing {
    lines: Vec<(String, Vec<u8>)>,
    first_line: usize,
}

/// The one or three numbers of a line such as `5`, `1 2 5` or `given(1,2,5).`
fn numbers(text: &str) -> Option<Vec<u8>> {
    let text = text.trim_end().trim_start_matches(char::is_alphabetic);
    let text = text
        .strip_prefix('(')
        .and_then(|fact| fact.trim_end_matches(['.', ',']).strip_suffix(')'))
        .unwrap_or(text);
    let separator = if text.contains(',') {
        ','
    } else if text.contains('\t') {
        '\t'
    } else {
        ' '
    };
    let numbers = text.split(separator).take(4).map(|word| word.trim().parse().ok());
    numbers
        .collect::<Option<Vec<u8>>>()
        .filter(|numbers| matches!(numbers[..], [0..=16] | [_, _, 0..=16]))
}

impl Listing {
    pub(super) fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// Whether a line is only the start of another clue of the list.
    pub(super) fn is_cut_at(&self, text: &str) -> bool {
        let count =
            text.split(|c: char| !c.is_ascii_digit()).filter(|number| !number.is_empty()).count();
        self.lines.len() >= FEWEST_LINES && (1..self.lines[0].1.len()).contains(&count)
    }

    /// False if the line is no part of a list. Any list before it has then been read.
    pub(super) fn add(&mut self, text: &str, line: usize, out: EventSink) -> bool {
        let numbers = Some(text).filter(|text| text.len() < 32).and_then(numbers);
        let is_alike = |numbers: &Vec<u8>| {
            self.lines.first().is_some_and(|first| first.1.len() == numbers.len())
        };
        if !numbers.as_ref().is_some_and(is_alike) || self.lines.len() == MOST_LINES {
            self.close(out);
            self.first_line = line;
        }
        numbers.map(|numbers| self.lines.push((text.into(), numbers))).is_some()
    }

    pub(super) fn close(&mut self, out: EventSink) {
        let (lines, line) = (std::mem::take(&mut self.lines), self.first_line);
        let all = || lines.iter().map(|(_, numbers)| &numbers[..]);
        let clues: BTreeMap<_, _> =
            all().filter_map(|numbers| Some((numbers.first_chunk::<2>()?, numbers[2]))).collect();
        let record = Some(line);
        if lines.len() >= FEWEST_LINES && clues.is_empty() {
            let marks = all().map(|numbers| Mark::from_number(numbers[0])).collect();
            let row = Row {
                line,
                marks,
                record,
                spacing: Some(Spacing::default().into()),
                ..Row::default()
            };
            [Event::Break(Break::Title), Event::Row(row), Event::Break(Break::Title)]
                .into_iter()
                .for_each(out);
        } else if lines.len() >= FEWEST_LINES && clues.len() == lines.len() {
            let places = clues
                .into_iter()
                .map(|(&[row, column], digit)| ((row.into(), column.into()), digit.to_string()));
            by_coordinates(places.collect(), line, &mut |event| match event {
                Event::Row(row) => out(Event::Row(Row { is_guess: true, record, ..row })),
                other => out(other),
            });
        } else {
            (line..).zip(&lines).for_each(|(line, (text, _))| scan(text, line, out));
        }
    }
}

/// Yields cells that give their row and column, counted from 0 or from 1.
pub(super) fn by_coordinates(cells: BTreeMap<(usize, usize), String>, line: usize, out: EventSink) {
    let from_one = usize::from(cells.keys().all(|&(row, column)| row > 0 && column > 0));
    let moved = |((row, column), text): ((usize, usize), String)| {
        (
            (row - from_one, column - from_one),
            if text == "." || text == "0" { String::new() } else { text },
        )
    };
    table::scattered(&cells.into_iter().map(moved).collect(), |_| line, out);
}
