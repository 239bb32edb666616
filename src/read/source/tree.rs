//! Nested data, from JSON, XML or a program's lists, and the rows of cells at any depth in it.

use super::scan::scan;
use super::{line, table, tokens};
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::event::{Event, Out};
use crate::read::row::{Break, Look, Row};
use std::collections::BTreeMap;

/// Some 200 MB, at the worst.
const MOST_NODES: usize = 4_000_000;
/// The names under which a cell that is a record has its clue, from the likeliest.
const VALUE_NAMES: [&str; 9] = ["given", "clue", "value", "val", "v", "digit", "number", "num", ""];
/// A cell is no clue where one of these is false.
const CLUE_FLAGS: [&str; 6] = ["given", "isgiven", "fixed", "isfixed", "clue", "locked"];
/// Lists that look like boards, and are none.
const OTHER_GRIDS: [&str; 8] =
    ["regions", "region", "candidates", "notes", "pencilmarks", "mask", "boxes", "colors"];

pub(super) enum Node {
    /// A number, a string or a word; empty for null.
    Text(String),
    List(Vec<Node>),
    /// With the line that it starts on, if that is known.
    Record(Vec<(String, Node)>, Option<usize>),
}

/// Counts a document's nodes against the limit.
#[derive(Default)]
pub(super) struct Census(std::cell::Cell<usize>);

impl Census {
    pub(super) fn count(&self) -> Result<(), Flaw> {
        self.0.set(self.0.get() + 1);
        self.check()
    }

    pub(super) fn check(&self) -> Result<(), Flaw> {
        let message = || {
            format!(
                "this document has more than the limit of {MOST_NODES} values; give a puzzle a line"
            )
        };
        if self.0.get() > MOST_NODES {
            Err(Flaw::new(ReadErrorKind::Limit, message()))
        } else {
            Ok(())
        }
    }
}

impl Node {
    fn field(&self, wanted: &[&str]) -> Option<&str> {
        let Self::Record(fields, _) = self else { return None };
        wanted.iter().find_map(|wanted| {
            match fields.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted)) {
                Some((_, Self::Text(text))) if !["true", "false"].contains(&text.as_str()) => {
                    Some(text.as_str())
                }
                _ => None,
            }
        })
    }

    /// Its text, if it can be one cell: `.` for a blank.
    fn cell(&self) -> Option<&str> {
        let text = match self {
            Self::Text(text) => text.trim(),
            Self::List(_) => return None,
            Self::Record(fields, _) => {
                let is_entry = |(name, value): &(String, Self)| {
                    CLUE_FLAGS.contains(&name.to_lowercase().as_str())
                        && matches!(value, Self::Text(flag) if flag == "false")
                };
                let is_bare = fields.len() <= 3
                    && fields
                        .iter()
                        .all(|(_, value)| matches!(value, Self::Text(text) if text.len() <= 5));
                let value = self.field(&VALUE_NAMES).or(is_bare.then_some(""))?.trim();
                if fields.iter().any(is_entry) { "" } else { value }
            }
        };
        match text {
            _ if text.is_empty() || text == "-1" || tokens::is_no_value(text) => Some("."),
            _ if text.chars().count() == 1 && !text.starts_with(tokens::is_separator) => Some(text),
            _ => text
                .parse::<f32>()
                .is_ok_and(|number| (0.0..50.0).contains(&number) && number.fract() == 0.0)
                .then_some(text),
        }
    }

    /// Its row and column, if it is a cell that says where it stands.
    fn place(&self) -> Option<(usize, usize)> {
        let number = |names| self.field(names)?.parse().ok().filter(|&at| at <= 256);
        Some((number(&["row", "r", "y"])?, number(&["col", "column", "c", "x"])?))
    }

    /// Yields every row of cells in it. `record` is the same for rows that stand together.
    pub(super) fn rows(&self, line: usize, record: usize, out: Out) {
        let mut emit = |event| match event {
            Event::Row(row) => out(Event::Row(Row { record: Some(record), ..row })),
            Event::Layout(_) => {}
            other => out(other),
        };
        self.walk(line, &mut emit);
        out(Event::Break(Break::Title));
    }

    fn walk(&self, line: usize, out: Out) {
        match self {
            Self::Text(text) if text.len() < 4 => {}
            Self::Text(text) => text.lines().for_each(|text| scan(text, line, out)),
            Self::List(items) => Self::walk_list(&items.iter().collect::<Vec<_>>(), line, out),
            Self::Record(fields, own_line) => {
                let line = own_line.unwrap_or(line);
                // Elements of one name, or fields such as `row1` and `row2`, are a list.
                let stem =
                    |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_lowercase();
                for alike in fields.chunk_by(|a, b| stem(&a.0) == stem(&b.0)) {
                    let (name, first) = &alike[0];
                    if let Some(rule) = super::rules::named(name)
                        && !matches!(first, Self::List(items) if items.is_empty())
                    {
                        out(Event::Rule(line, rule));
                    } else if alike.len() > 1 {
                        Self::walk_list(
                            &alike.iter().map(|(_, node)| node).collect::<Vec<_>>(),
                            line,
                            out,
                        );
                    } else if !OTHER_GRIDS.contains(&stem(name).as_str()) {
                        first.walk(line, out);
                    }
                    // A record of one field is only its wrapping, as `<row>` is.
                    if fields.len() > alike.len()
                        && !matches!(first, Self::Text(text) if text.len() < 4)
                    {
                        out(Event::Break(Break::Title));
                    }
                }
            }
        }
    }

    fn walk_list<'a>(items: &[&'a Self], line: usize, out: Out) {
        // One word among cells is damage, and must not hide their row.
        let mut spare = 1;
        let cell = |item: &&'a Self| {
            item.cell().or_else(|| {
                (matches!(item, Self::Text(text) if text.len() < 16)
                    && std::mem::take(&mut spare) > 0)
                    .then_some("\u{FFFD}")
            })
        };
        let cells: Option<Vec<&str>> = items.iter().map(cell).collect();
        let places: Option<Vec<_>> = items.iter().map(|item| item.place()).collect();
        match (cells.filter(|cells| cells.len() >= 4), places) {
            (Some(cells), Some(places)) if places.iter().any(|place| place.0 != places[0].0) => {
                let from_one =
                    usize::from(places.iter().all(|&(row, column)| row > 0 && column > 0));
                let place = |&(row, column): &(usize, usize)| (row - from_one, column - from_one);
                let texts = cells
                    .iter()
                    .map(|&cell| if cell == "." { String::new() } else { cell.to_owned() });
                table::scattered(
                    &places.iter().map(place).zip(texts).collect::<BTreeMap<_, _>>(),
                    |_| line,
                    out,
                );
            }
            (Some(cells), _) => out(
                match line::classify(
                    &cells.join(",").chars().map(crate::text::fold).collect::<String>(),
                    line,
                ) {
                    Event::Row(row) if matches!(row.look, Look::Remark | Look::Dashes(_)) => {
                        Event::Row(Row { look: Look::Cells, ..row })
                    }
                    other => other,
                },
            ),
            (None, _) => {
                // Two or three items may be the bands of a board; any more are a whole.
                let around = if items.len() > 3 { Break::Title } else { Break::Rule };
                out(Event::Break(around));
                items.iter().for_each(|item| item.walk(line, out));
                out(Event::Break(around));
            }
        }
    }
}
