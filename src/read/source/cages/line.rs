//! A cage on a line of its own: `cage 3 r1c1 r1c2`.

use crate::layout::{Cell, Digit};
use crate::read::cages::{CellNumbering, ClueLocation, GivenCages};
use crate::read::entry::Flaw;
use crate::read::event::CageLikeness;
use crate::read::source::tokens::is_separator;
use crate::read::source::unknown_rules::is_cell_name;
use crate::text::excerpt;

pub(super) const START: &[u8] = b"cage ";

/// Adds a line that is just as msudoku writes it. None for any other, which needs a closer look.
#[inline]
pub(super) fn read_if_plain(bytes: &[u8], line: usize, cages: &mut GivenCages) -> Option<()> {
    let (sum, mut rest) = match bytes.strip_prefix(START)? {
        [b'?', rest @ ..] => (None, rest),
        rest => number(rest).map(|(sum, rest)| (Some(sum.into()), rest))?,
    };
    let (mut cells, mut size) = ([Cell::new(0, 0); Digit::MOST], 0);
    while !rest.is_empty() {
        (*cells.get_mut(size)?, rest) = match *rest {
            // Every cell of one 9×9 grid is like this.
            [b' ', b'r', row @ b'1'..=b'9', b'c', column @ b'1'..=b'9', ref after @ ..]
                if after.first().is_none_or(|&next| next == b' ') =>
            {
                (Cell::new((row - b'0').into(), (column - b'0').into()), after)
            }
            _ => leading_cell(rest.strip_prefix(b" ")?)?,
        };
        size += 1;
    }
    cages.add(line, sum, &cells[..size], CellNumbering::ByName);
    Some(())
}

/// The first digits, up to four, and what follows them.
#[inline]
fn number(bytes: &[u8]) -> Option<(u16, &[u8])> {
    let (mut value, mut length) = (0, 0);
    while let Some(digit @ b'0'..=b'9') = bytes.get(length).filter(|_| length < 4) {
        (value, length) = (10 * value + u16::from(digit - b'0'), length + 1);
    }
    (length > 0).then(|| (value, &bytes[length..]))
}

#[inline]
fn leading_cell(bytes: &[u8]) -> Option<(Cell, &[u8])> {
    let [b'r' | b'R', rest @ ..] = bytes else { return None };
    let (row, [b'c' | b'C', rest @ ..]) = number(rest)? else { return None };
    number(rest).map(|(column, rest)| (Cell::new(row, column), rest))
}

/// The cell of a name such as `r1c2`.
pub(in crate::read::source) fn cell(name: &str) -> Option<Cell> {
    leading_cell(name.as_bytes()).filter(|(_, rest)| rest.is_empty()).map(|(cell, _)| cell)
}

/// A number, or `?` for no sum. A spreadsheet may have added `.0`.
pub(in crate::read::source) fn sum(word: &str) -> Option<Option<u32>> {
    let digits = word.strip_suffix(".0").unwrap_or(word);
    let is_number = digits.bytes().all(|byte| byte.is_ascii_digit());
    if word == "?" { Some(None) } else { digits.parse().ok().filter(|_| is_number).map(Some) }
}

/// The words before any comment.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    let text = text.split('#').next().and_then(|text| text.split("//").next());
    text.unwrap_or_default().split(is_separator).filter(|word| !word.is_empty())
}

/// The cage of a line in any case and with any separators, if the line is meant to give one.
pub(in crate::read::source) fn read(text: &str, line: usize) -> Option<GivenCages> {
    let start = text.trim_start_matches(is_separator).get(..4)?;
    let mut words = start.eq_ignore_ascii_case("cage").then(|| words(text))?;
    words.next().filter(|word| word.len() == start.len())?;
    let has_digit = |word: &str| word.contains(|c: char| c.is_ascii_digit() || c == '?');
    let first = words.next()?;
    if !(words.clone().any(is_cell_name)
        || has_digit(first) && words.clone().take(1).all(has_digit))
    {
        return None;
    }
    let found = |word: &str, wanted: &str| {
        Flaw::damage(line, format!("found `{}` in a cage; expected {wanted}", excerpt(word)))
    };
    let sum = sum(first).ok_or_else(|| found(first, "its sum, or `?` for none"));
    let cell = |word| cell(word).ok_or_else(|| found(word, "a cell such as `r1c2`"));
    let mut cages = GivenCages::new(line, ClueLocation::Follow);
    match sum.and_then(|sum| Ok((sum, words.map(cell).collect::<Result<Vec<_>, _>>()?))) {
        Ok((sum, cells)) => cages.add(line, sum, &cells, CellNumbering::ByName),
        Err(flaw) => cages.note_flaw(flaw),
    }
    Some(cages)
}

/// How much a line that gives no cage looks like a mistyped one. None if it names no cell.
pub(in crate::read::source) fn stray(text: &str) -> Option<CageLikeness> {
    let has_cell = |(at, _)| leading_cell(&text.as_bytes()[at..]).is_some();
    let mut rest = words(text).skip(1);
    text.match_indices(['r', 'R']).any(has_cell).then(|| {
        let is_close = rest.next().and_then(sum).is_some() && rest.all(|word| cell(word).is_some());
        if is_close { CageLikeness::Close } else { CageLikeness::Remote }
    })
}
