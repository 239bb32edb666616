//! Takes a line's header or comment off, and hands the rest to the source that it is for.

use super::dataset;
use super::line::{LONG_RUN, classify, has_word, is_lettered, is_prose, speaks_of_cages};
use super::tokens::{self, is_cell, is_separator};
use crate::read::event::{Event, LayoutName, Out, Unread};
use crate::read::row::Break;
use crate::text::fold;

pub(super) fn scan(raw: &str, line: usize, out: Out) {
    if let Some(name) = header(raw, line) {
        return out(Event::Layout(name));
    }
    let text: String = if raw.is_ascii() {
        raw.replace('\u{1A}', " ")
    } else {
        raw.replace('…', "...").chars().map(fold).collect()
    };
    let (text, comment) = cut_comment(&text);
    if comment.is_some() && text.trim_matches([' ', '\t', '"']).is_empty() {
        return out(Event::Break(Break::Rule));
    }
    #[cfg(feature = "web-formats")]
    if super::packed::read(text, line, out) || super::link::read(text, line, out) {
        return;
    }
    if dataset::read(text, line, out) {
        return;
    }
    let event = classify(text, line);
    if matches!(event, Event::Break(Break::Title)) && speaks_of_cages(text) {
        out(Event::Unread(Unread::Cages));
    }
    out(event);
}

/// Reads `# layout: NAME # from PATH`. A spreadsheet may have added quotes and empty cells.
fn header(raw: &str, line: usize) -> Option<LayoutName> {
    let comment =
        raw.trim_start_matches(|c| " \t\"".contains(fold(c))).strip_prefix(|c| fold(c) == '#')?;
    let (key, value) = comment.split_once(|c| ":=".contains(fold(c)))?;
    // A verdict on a file called `layout=a.txt` starts alike.
    if !key.trim().chars().map(fold).collect::<String>().eq_ignore_ascii_case("layout")
        || value.contains(", puzzle ") && !value.contains(" # from ")
    {
        return None;
    }
    let clean = |text: &str| text.trim_matches(|c| " \t,;\"".contains(fold(c))).to_owned();
    Some(match value.split_once(" # from ") {
        Some((name, path)) => {
            let path = serde_json::from_str(path).unwrap_or_else(|_| clean(path));
            LayoutName { name: name.trim().to_owned(), path: Some(path), line }
        }
        None => LayoutName { name: clean(value.split(" #").next()?), path: None, line },
    })
}

/// Parts a line from its comment. A `#` among cells is filler, or damage that must not hide them.
fn cut_comment(text: &str) -> (&str, Option<&str>) {
    let is_remark = |rest: &str| {
        has_word(rest) && !is_lettered(rest) && rest.matches(is_cell).count() < LONG_RUN
    };
    let Some((before, after)) = text.split_once('#') else { return (text, None) };
    let is_first = before.trim_matches([' ', '\t', '"']).is_empty();
    let runs = || after.split(is_separator).filter(|run| !run.is_empty());
    let is_comment = match () {
        () if is_first => {
            is_remark(after)
                || !after.contains(|c: char| c.is_ascii_digit() || ".-_".contains(c))
                || is_prose(after)
                || after.contains("://")
        }
        () if tokens::spoilt_field(text).is_some() => false,
        () if !before.ends_with([' ', '\t']) => is_remark(after),
        () if after.contains('#') => {
            is_remark(after) && !after.starts_with('#') && !after.trim_start().starts_with('#')
        }
        () => {
            has_word(after) || !(runs().count() >= 3 && runs().all(|run| run.chars().count() == 1))
        }
    };
    match text.rmatch_indices(" #").map(|(at, _)| at + 1).find(|&at| is_remark(&text[at..])) {
        _ if is_comment => (before, Some(after)),
        Some(at) => (&text[..at], Some(&text[at..])),
        None => (text, None),
    }
}
