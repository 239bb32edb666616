//! A table of texts, from a workbook, a web page or a document, as rows.

use super::scan::scan;
use super::{line, tokens};
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::event::{Event, EventSink};
use crate::read::row::Break;
use crate::text::fold;
use std::collections::{BTreeMap, BTreeSet};

/// A board's last rows and columns may have no clue, and a table does not show how many.
const SPARE: usize = 4;
/// At most this many empty rows or columns side by side can belong to a board.
pub(super) const LONGEST_STRETCH: usize = 17;
/// No layout has more columns.
const WIDEST: usize = 4096;

/// Yields a table of which only the cells with a text are known, by row and column.
pub(super) fn scattered(
    cells: &BTreeMap<(usize, usize), String>,
    line_of: impl Fn(usize) -> usize,
    out: EventSink,
) {
    let squeezed = |used: BTreeSet<usize>| {
        let mut all = Vec::new();
        for at in used {
            let start = all.last().map_or(0, |last: &usize| last + 1);
            all.extend(start.max(at.saturating_sub(LONGEST_STRETCH))..=at);
        }
        let end = all.last().map_or(0, |last| last.saturating_add(1));
        all.extend(end..end.saturating_add(SPARE));
        all
    };
    let (rows, columns) = (
        squeezed(cells.keys().map(|at| at.0).collect()),
        squeezed(cells.keys().map(|at| at.1).collect()),
    );
    if let Err(flaw) = check_width(columns.len() - SPARE.min(columns.len())) {
        let first_row = cells.keys().next().map_or(0, |at| at.0);
        return out(Event::Invalid(flaw.at(line_of(first_row))));
    }
    let numbered: BTreeSet<usize> =
        cells.iter().filter(|(_, text)| is_number(text)).map(|(at, _)| at.1).collect();
    for at in rows {
        let used = cells.range((at, 0)..=(at, usize::MAX)).map(|(_, text)| text.as_str());
        if used.clone().any(is_run) || is_all_words(used.clone()) {
            let texts: Vec<_> = used.filter(|text| !text.trim().is_empty()).collect();
            texts.join("\t").lines().for_each(|text| scan(text, line_of(at), out));
            continue;
        }
        let is_inside =
            |column: &usize| numbered.first() <= Some(column) && Some(column) <= numbered.last();
        let field = |column: &usize| {
            let text = cells.get(&(at, *column)).map_or("", String::as_str);
            if is_words(text) && !is_inside(column) { "" } else { text }
        };
        out(row(columns.iter().map(field), line_of(at)));
    }
    out(Event::Break(Break::Title));
}

pub(super) fn check_width(columns: usize) -> Result<(), Flaw> {
    if columns <= WIDEST {
        return Ok(());
    }
    let message = format!("these cells span {columns} columns, past the limit of {WIDEST}");
    Err(Flaw::new(ReadErrorKind::Limit, message))
}

/// Whether a text is too long or too wordy for one cell of a board.
pub(super) fn is_words(text: &str) -> bool {
    let text = text.trim();
    text.len() > 9
        || text.chars().count() > 2
            && !tokens::is_no_value(text)
            && !text.chars().map(fold).all(|c| c.is_ascii_digit() || c == ' ')
}

/// Whether a text is a clue in digits, or pencil marks.
pub(super) fn is_number(text: &str) -> bool {
    !is_words(text) && text.contains(char::is_numeric)
}

/// Whether a text may be a row or a board by itself, or starts a cage. The table's row is then read as
/// a line of text.
pub(super) fn is_run(text: &str) -> bool {
    let cells = text.matches(tokens::is_cell).take(16).count();
    let is_more_than_prose = || cells == 16 || text.split_whitespace().any(|word| word.len() > 32);
    text.trim().eq_ignore_ascii_case("cage")
        || cells >= 9 && !line::has_word(text)
        || text.trim().len() >= 81 && is_more_than_prose()
}

/// Whether a row has words and nothing else, which is read as a line of text too.
pub(super) fn is_all_words<'a>(texts: impl Iterator<Item = &'a str>) -> bool {
    let mut used = texts.filter(|text| !text.trim().is_empty()).peekable();
    used.peek().is_some() && used.all(is_words)
}

/// A row with a field for each text.
pub(super) fn row<'a>(texts: impl Iterator<Item = &'a str>, line: usize) -> Event {
    let mut fields = String::new();
    for text in texts {
        fields.extend(text.chars().map(fold).filter(|c| !" \t,;".contains(*c)));
        fields.push(',');
    }
    fields.pop();
    line::classify(&fields, line)
}
