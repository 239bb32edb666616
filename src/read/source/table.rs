//! A table of texts, from a workbook or a web page, as rows.

use super::scan::scan;
use super::{line, tokens};
use crate::read::event::{Event, Out};
use crate::read::row::Break;
use crate::text::fold;
use std::collections::BTreeMap;

/// A board's last rows and columns may have no clue, and a sheet does not show how many.
const SPARE: usize = 4;
/// Of a longer stretch of empty rows or columns, no more can belong to a board.
const LONGEST_STRETCH: usize = 17;

/// Yields a table of which only the cells with a text are known, by row and column.
pub(super) fn scattered(
    cells: &BTreeMap<(usize, usize), String>,
    line_of: impl Fn(usize) -> usize,
    out: Out,
) {
    let squeezed = |used: std::collections::BTreeSet<usize>| {
        let mut all = Vec::new();
        for at in used {
            let start = all.last().map_or(0, |last| last + 1);
            all.extend(start.max(at.saturating_sub(LONGEST_STRETCH))..=at);
        }
        let end = all.last().map_or(0, |last| last + 1);
        all.extend(end..end + SPARE);
        all
    };
    let (rows, columns) = (
        squeezed(cells.keys().map(|at| at.0).collect()),
        squeezed(cells.keys().map(|at| at.1).collect()),
    );
    let board = board_columns(cells.iter().map(|(at, text)| (at.1, text.as_str())));
    for at in rows {
        let texts = columns
            .iter()
            .take(4096)
            .map(|&column| (column, cells.get(&(at, column)).map_or("", String::as_str)));
        row(texts, &board, line_of(at), out);
    }
    out(Event::Break(Break::Title));
}

/// Yields a table whose every cell is known.
#[cfg(feature = "web-formats")]
pub(super) fn whole(rows: &[Vec<String>], line: usize, out: Out) {
    let texts = |row: &'_ Vec<String>| {
        row.iter()
            .map(String::as_str)
            .enumerate()
            .map(|(k, text)| (k, text.to_owned()))
            .collect::<Vec<_>>()
    };
    let all: Vec<_> = rows.iter().map(texts).collect();
    let board = board_columns(all.iter().flatten().map(|(k, text)| (*k, text.as_str())));
    out(Event::Break(Break::Title));
    all.iter().for_each(|texts| {
        row(texts.iter().map(|(k, text)| (*k, text.as_str())), &board, line, out)
    });
    out(Event::Break(Break::Title));
}

fn is_words(text: &str) -> bool {
    let text = text.trim();
    text.chars().count() > 2
        && !tokens::is_no_value(text)
        && !text.chars().map(fold).all(|c| c.is_ascii_digit() || c == ' ')
        || text.len() > 9
}

/// The first and the last column that hold a digit.
fn board_columns<'a>(
    cells: impl Iterator<Item = (usize, &'a str)>,
) -> std::ops::RangeInclusive<usize> {
    let digits = cells.filter(|(_, text)| !is_words(text) && text.contains(char::is_numeric));
    let (first, last) = digits
        .fold((usize::MAX, 0), |(first, last), (column, _)| (first.min(column), last.max(column)));
    first..=last
}

/// Words beside a board are remarks; a row of words alone is read as a line of text would be.
fn row<'a>(
    texts: impl Iterator<Item = (usize, &'a str)> + Clone,
    board: &std::ops::RangeInclusive<usize>,
    line: usize,
    out: Out,
) {
    let used = || texts.clone().filter(|(_, text)| !text.trim().is_empty());
    let is_remark = |&(column, text): &(usize, &str)| is_words(text) && !board.contains(&column);
    let has_run = used().any(|(_, text)| {
        text.matches(tokens::is_cell).count() >= 9 && !line::has_word(text) || text.len() >= 81
    });
    if has_run || used().next().is_some() && used().all(|(_, text)| is_words(text)) {
        let texts: Vec<_> = used().map(|(_, text)| text).collect();
        return texts.join("\t").lines().for_each(|text| scan(text, line, out));
    }
    let field = |cell: (usize, &str)| {
        if is_remark(&cell) {
            String::new()
        } else {
            cell.1.chars().map(fold).filter(|c| !" ,;".contains(*c)).collect()
        }
    };
    out(line::classify(&texts.map(field).collect::<Vec<_>>().join(","), line));
}
