//! Tells what one line of text is: a row of cells, a title, a border.

use super::tokens::{self, is_cell, is_separator};
use crate::read::event::Event;
use crate::read::mark::Mark;
use crate::read::row::{Break, Row, RowKind};
use crate::text::blocks;
use std::hint::select_unpredictable;

/// An unbroken run of this many cells is no date and no part of a title.
pub(super) const LONG_RUN: usize = 16;

/// An empty line, or a row of the plain form.
#[inline]
pub(super) fn read_if_plain(bytes: &[u8], line: usize) -> Option<Event> {
    if bytes.is_empty() {
        return Some(Event::Break(Break::Blank));
    }
    let is_long = bytes.len() > LONG_RUN || bytes.len() == LONG_RUN && bytes.contains(&b'.');
    let marks = is_long.then(|| plain_marks(bytes))??;
    Some(Event::Row(Row { line, marks, ..Row::default() }))
}

/// The marks of a line of nothing but dots, digits, and for a large grid the letters up to G.
#[inline]
fn plain_marks(bytes: &[u8]) -> Option<Vec<Mark>> {
    // No branch per byte: whether a cell holds a clue is anyone's guess.
    let number = |byte: u8| select_unpredictable(byte == b'.', 0, byte.wrapping_sub(b'0'));
    if blocks::highest(bytes, number) <= 9 {
        let mark = |&byte: &u8| {
            select_unpredictable(byte == b'.', Mark::DOT, Mark::from_number(number(byte)))
        };
        return Some(candidates(bytes).unwrap_or_else(|| bytes.iter().map(mark).collect()));
    }
    let is_plain = |all, &byte: &u8| {
        all & (byte.is_ascii_digit() | (byte == b'.') | (b'A'..=b'G').contains(&byte))
    };
    (bytes.len() >= 144 && bytes.iter().fold(true, is_plain))
        .then(|| bytes.iter().map(|&byte| Mark::of(byte)).collect())
}

/// The cells of a line that has nine places for each, and in those its candidates: `..3.5...9`.
#[inline]
fn candidates(bytes: &[u8]) -> Option<Vec<Mark>> {
    let digits = |cell: &[u8]| cell.iter().copied().filter(|&byte| byte > b'0').collect::<Vec<_>>();
    let is_in_place = |(&byte, digit): (&u8, u8)| byte <= b'0' || byte == digit;
    let is_candidates = bytes.len() >= 729
        && bytes.len().is_multiple_of(9)
        && bytes.iter().zip((b'1'..=b'9').cycle()).all(is_in_place)
        && digits(bytes).len() * 9 >= bytes.len();
    let mark = |cell| match digits(cell)[..] {
        [only] => Mark::of(only),
        [_, _, _, _, _, _, _, _, _] => Mark::DOT,
        _ => Mark::PENCIL,
    };
    is_candidates.then(|| bytes.chunks(9).map(mark).collect())
}

/// Three different letters are more than a blank and a filler.
pub(super) fn has_word(text: &str) -> bool {
    let letters = text.chars().filter(|c| c.is_alphabetic());
    letters.fold(0_u32, |seen, letter| seen | 1 << (letter as u32 % 32)).count_ones() >= 3
}

/// The cells of a line such as `top-left: 0030…` or `0 0 3 … [ok]`, if it has such a label or remark.
fn without_words(text: &str) -> Option<(&str, RowKind)> {
    let cells = |text: &str| text.matches(is_cell).count();
    if let Some((label, rest)) = text.split_once([':', '=']) {
        let is_label = has_word(label) && !is_lettered(label)
            || label.len() <= 3 && label.starts_with(char::is_alphabetic);
        if is_label && cells(label) < LONG_RUN {
            return Some((
                rest,
                if cells(rest) < 2 * LONG_RUN { RowKind::Caption } else { RowKind::Cells },
            ));
        }
    }
    // A word is two different letters at least, which no one damaged character makes.
    let (row, remark) = text.split_at(text.find(|c: char| c.is_alphabetic())?);
    let mut letters = remark.chars().take_while(|c| c.is_alphabetic());
    let first = letters.next()?;
    let stands_apart = row.trim_end_matches(['[', '(', '<', '-', '/']).ends_with("  ")
        || row.ends_with(['[', '(', '\t'])
        || row.ends_with("// ");
    let row = row.trim_end_matches(['[', '(', '<', '/', ' ']);
    (letters.any(|other| other != first)
        && stands_apart
        && cells(row) >= 9
        && cells(remark) < 4
        && !is_lettered(text))
    .then_some((row, RowKind::Cells))
}

/// The line as a row, or as the break that it is.
pub(super) fn classify(whole: &str, line: usize) -> Event {
    if let Some(row) = tokens::signs_between_rows(whole, line) {
        return Event::Row(row);
    }
    let (text, kind) = without_words(whole).unwrap_or((whole, RowKind::Cells));
    let text = tokens::with_plain_blanks(text);
    let damaged = tokens::damaged_field(&text);
    let text = damaged.map_or(text.clone(), |field| text.replacen(field, ".", 1).into());
    let mut row = tokens::split(&text, line);
    if let (Some(field), Some(spacing)) = (damaged, &mut row.spacing) {
        spacing.stray = field.chars().find(|&c| !is_cell(c));
    }
    let (count, spacing) = (row.marks.len(), row.spacing());
    let places = spacing.fields.as_ref().map_or(count, Vec::len);
    let digits = row.marks.iter().filter(|mark| mark.number().is_some()).count();
    let is_unwritten = row
        .marks
        .iter()
        .all(|mark| mark.number().is_some() || mark.letter().is_some() && !spacing.bars.is_empty());
    let is_most = |dash: &Mark| {
        digits == 0 && 2 * row.marks.iter().filter(|&mark| mark == dash).count() > count
    };
    let is_only =
        |allowed: &dyn Fn(char) -> bool| text.chars().all(|c| c.is_whitespace() || allowed(c));
    let is_bare = kind == RowKind::Cells && whole.len() == text.len();

    row.kind = match b"-_*".map(Mark::of).iter().find(|dash| is_most(dash)) {
        _ if counts_up(&row) => RowKind::Labels,
        _ if count <= 1 && !has_word(&text) && text.matches(['─', '━', '═']).count() > 3 => {
            return Event::Break(Break::Border);
        }
        _ if is_prose(&text) && !is_lettered(&text) || count == 0 && !is_bare => {
            return Event::Break(Break::Title);
        }
        _ if count == 0 && is_only(&|c| ",;\"".contains(c)) => match places > 2 || text.len() > 3 {
            true => RowKind::NearlyEmpty(Break::Blank),
            false => return Event::Break(Break::Blank),
        },
        _ if count == 0 && is_only(&tokens::is_bar) => RowKind::NearlyEmpty(Break::Border),
        _ if count == 0 || row.marks.iter().all(|&mark| mark == Mark::HASH) => {
            return Event::Break(Break::Border);
        }
        _ if places <= 3 && is_unwritten && is_bare && spacing.stray.is_none() => {
            RowKind::NearlyEmpty(Break::Title)
        }
        Some(_) if text.contains(['+', '=', ':']) => return Event::Break(Break::Border),
        Some(_) if places <= 3 && count == 3 => RowKind::NearlyEmpty(Break::Border),
        _ if places <= 3
            && is_bare
            && spacing.stray.is_none()
            && text.chars().all(|c| is_cell(c) || is_separator(c)) =>
        {
            RowKind::NearlyEmpty(Break::Title)
        }
        _ if places <= 3 && !spacing.stray.is_some_and(is_cell) => {
            return Event::Break(Break::Title);
        }
        Some(&dash) => RowKind::Dashes(dash),
        _ if text.trim_start_matches([' ', '\t', '"']).starts_with('#')
            && !is_filler_first(&text, &row) =>
        {
            RowKind::MaybeComment
        }
        _ if is_date(&text, count) => RowKind::Caption,
        _ => kind,
    };
    Event::Row(row)
}

/// Whether the `#` that a row starts with has others beside it, or a field to itself.
fn is_filler_first(text: &str, row: &Row) -> bool {
    let hashes = row.marks.iter().filter(|&&mark| mark == Mark::HASH).count();
    let is_heading = row.marks[hashes..].iter().all(|&mark| mark != Mark::HASH)
        && (row.marks.len() - hashes >= 64 || row.marks.len() - hashes < 4);
    row.marks[1..].starts_with(&[Mark::HASH]) && !is_heading
        || ["#,", "#;"].iter().any(|start| text.trim_start().starts_with(start))
}

/// Whether a row's marks count up by one from the start, as the labels of columns do.
fn counts_up(row: &Row) -> bool {
    let counts = |marks: &[Mark]| {
        let step = |pair: &[Mark]| {
            pair[1].index() == pair[0].index() + 1
                || pair == [Mark::of(b'9'), Mark::of(b'0')]
                || pair == [Mark::of(b'H'), Mark::of(b'J')]
                || pair == [Mark::of(b'9'), Mark::of(b'A')]
        };
        marks.len() >= 4 && b"01A".map(Mark::of).contains(&marks[0]) && marks.windows(2).all(step)
    };
    let is_whole = row.spacing().fields.as_ref().is_none_or(|fields| {
        fields
            .iter()
            .skip_while(|&&mark| mark == Mark::EMPTY)
            .skip_while(|&&mark| mark != Mark::EMPTY)
            .all(|&mark| mark == Mark::EMPTY)
    });
    is_whole
        && row.spacing().stray.is_none()
        && (counts(&row.marks)
            || row.spacing().words.as_ref().is_some_and(|(words, _)| counts(words)))
}

/// Whether a line's letters could be digits above 9: up to P, in one case, alone or in even groups.
pub(super) fn is_lettered(text: &str) -> bool {
    let letters = || text.chars().filter(|c| c.is_alphabetic() && !c.eq_ignore_ascii_case(&'x'));
    let odd =
        |range: std::ops::RangeInclusive<char>| letters().filter(|c| !range.contains(c)).count();
    let words = || text.split(is_separator).filter(|word| !word.is_empty()).map(str::len);
    let (longest, length) = (words().max().unwrap_or(0), words().sum::<usize>());
    let is_framed = text.matches(|c| tokens::is_bar(c) || ",;\t".contains(c)).count() >= 3;
    odd('A'..='P').min(odd('a'..='p')) <= length / 12
        && (length >= 11 && words().filter(|&word| word != longest).count() <= 2 && longest != 2
            || longest == 1 && (is_framed || length >= 4))
}

/// Whether a line is words rather than cells. One damaged character never makes it so.
pub(super) fn is_prose(text: &str) -> bool {
    if text.chars().all(|c| is_cell(c) || is_separator(c)) {
        return false;
    }
    // The two commonest letters may be a blank and a filler, if they recur.
    let mut letters: Vec<(usize, char)> = Vec::new();
    for letter in text.chars().filter(char::is_ascii_alphabetic).map(|c| c.to_ascii_lowercase()) {
        match letters.iter_mut().find(|(_, known)| *known == letter) {
            Some((count, _)) => *count += 1,
            None => letters.push((1, letter)),
        }
    }
    letters.sort_by(|a, b| b.cmp(a));
    let least = letters.len().min(3);
    letters.truncate(2);
    letters.retain(|&(count, _)| count >= least);
    let counts = |c: char| {
        is_cell(c) || c == '#' || letters.iter().any(|&(_, l)| l == c.to_ascii_lowercase())
    };
    let is_odd = |c: char| !counts(c) && !is_separator(c);

    let (cells, odd) = (text.matches(counts).count(), text.matches(is_odd).count());
    let has_odd_word =
        text.split(|c| !is_odd(c)).any(|run| run.chars().any(|c| !run.starts_with(c)));
    let is_decorated = text.matches(|c: char| c.is_ascii_digit()).count() <= 8
        && ["---", "***", "___"].iter().any(|rule| text.contains(rule));
    odd >= 2 && 3 * odd > cells
        || has_odd_word && (cells <= LONG_RUN || 6 * odd > cells || is_decorated)
        || odd > 0 && cells == 0
}

/// A date, with or without a time.
fn is_date(text: &str, marks: usize) -> bool {
    let numbers = || text.split(|c: char| !c.is_ascii_digit()).filter(|number| !number.is_empty());
    let is_year =
        |n: &str| matches!(n.len(), 4 | 8) && (n.starts_with("19") || n.starts_with("20"));
    marks <= LONG_RUN
        && numbers().count() <= 6
        && numbers().map(str::len).sum::<usize>() <= 14
        && numbers().any(is_year)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_byte_anywhere_in_a_plain_line_is_its_own_mark_or_asks_for_a_closer_look() {
        for length in [17, 81, 143, 144] {
            for (place, byte) in (0..length).flat_map(|at| (0..=u8::MAX).map(move |b| (at, b))) {
                let mut line: Vec<_> = b"1.09".iter().copied().cycle().take(length).collect();
                line[place] = byte;
                let is_plain =
                    matches!((byte, length), (b'0'..=b'9' | b'.', _) | (b'A'..=b'G', 144));
                let marks = is_plain.then(|| line.iter().map(|&byte| Mark::of(byte)).collect());
                assert_eq!(plain_marks(&line), marks);
            }
        }
    }
}
