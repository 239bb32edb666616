//! Reads one line that stands by itself. It takes off any header or comment, and then tries each
//! one-line form in turn.

use super::limits::too_long;
use super::line::{LONG_RUN, classify, has_word, is_lettered, is_prose, read_if_plain};
use super::tokens::{self, is_cell, is_separator};
use super::{cages, dataset, notation, unknown_rules};
use crate::read::entry::CAGES;
use crate::read::event::{Event, EventSink, Ignored, LayoutName};
use crate::read::row::{Break, Row};
use crate::text::{LONGEST_LINE, fold};

pub(super) fn scan(raw: &str, line: usize, out: EventSink) {
    if raw.len() > LONGEST_LINE {
        // Inside a document it is most likely a picture, whose letters show at once.
        let start = &raw[..raw.floor_char_boundary(4096)];
        let is_cells =
            2 * start.matches(char::is_alphabetic).count() < start.matches(is_cell).count();
        return out(if is_cells {
            Event::Invalid(too_long().at(line))
        } else {
            Event::Ignored(line, Ignored::Words)
        });
    } else if let Some(event) = read_if_plain(raw.as_bytes(), line) {
        return out(event);
    } else if let Some(name) = header(raw, line) {
        return out(Event::Layout(name));
    }
    let whole = folded(raw);
    if let Some(cage) = cages::line::read(&whole, line) {
        return out(Event::Cages(cage.into()));
    } else if !whole.trim_start().starts_with('#') && cages::codes::read(&whole, line, out) {
        return;
    } else if !raw.is_ascii() && cages::drawn::has_labels(&whole) {
        return out(Event::Rule(line, CAGES));
    }
    let whole = notation::rewritten(&whole, out).unwrap_or(whole);
    let (text, comment) = cut_comment(&whole);
    if comment.is_some() && text.trim_matches([' ', '\t', '"']).is_empty() {
        // msudoku's own comments name files, which may be called anything.
        if whole.contains("doku") && !whole.contains(", puzzle ") {
            unknown_rules::mentioned(&whole).into_iter().for_each(&mut *out);
        }
        return [Event::Ignored(line, Ignored::Comment), Event::Break(Break::Border)]
            .into_iter()
            .for_each(out);
    }
    #[cfg(feature = "web-formats")]
    if super::packed::read(text, line, out) {
        return;
    }
    if notation::read_solo(&whole, line, out) {
        return;
    } else if text.contains(char::is_alphabetic) {
        if let Some(rule) = unknown_rules::given(text) {
            return out(Event::Rule(line, rule));
        }
        if text.trim().eq_ignore_ascii_case("[state]") {
            out(Event::Game);
        } else if let Some(likeness) = cages::line::stray(text).filter(|_| !text.contains("://")) {
            out(Event::StrayCells(line, likeness));
        }
        unknown_rules::mentioned(text).into_iter().for_each(&mut *out);
    }
    #[cfg(feature = "web-formats")]
    if super::link::read(text, line, out) {
        return;
    }
    if dataset::read(text, line, out) {
        return;
    }
    let event = match classify(text, line) {
        Event::Row(_) if names_cells(text) => Event::Break(Break::Title),
        Event::Row(row) if text.trim_start().starts_with("//") => {
            Event::Row(Row { is_in_comment: true, record: Some(0), ..row })
        }
        event => event,
    };
    match event {
        Event::Break(Break::Title) => out(Event::Ignored(line, Ignored::Words)),
        Event::Break(Break::Border) => out(Event::Ignored(line, Ignored::Border)),
        _ => {}
    }
    out(event);
}

/// A line with plain characters in place of their look-alikes.
pub(super) fn folded(raw: &str) -> String {
    if raw.is_ascii() {
        raw.replace('\u{1A}', " ")
    } else {
        raw.replace('…', "...").chars().map(fold).collect()
    }
}

/// Whether a line speaks of cells, as a step of a solution or the heading `c1,c2,c3` does.
fn names_cells(text: &str) -> bool {
    let words = || text.split(is_separator).filter(|word| !word.is_empty());
    let is_numbered = |word: &str| {
        word.strip_prefix(char::is_alphabetic).is_some_and(|number| number.parse::<u16>().is_ok())
    };
    words().any(|word| word.len() > 2 && unknown_rules::is_cell_name(word))
        || words().count() >= 9 && words().all(is_numbered)
}

/// Reads `# layout: NAME`, which may go on with `# from PATH` or `# is "TEXT"`. A spreadsheet may
/// have added quotes and empty cells.
fn header(raw: &str, line: usize) -> Option<LayoutName> {
    let comment =
        raw.trim_start_matches(|c| " \t\"".contains(fold(c))).strip_prefix(|c| fold(c) == '#')?;
    let (key, value) = comment.split_once(|c| ":=".contains(fold(c)))?;
    // A verdict on a file called `layout=a.txt` starts alike.
    if !key.trim().chars().map(fold).collect::<String>().eq_ignore_ascii_case("layout")
        || value.contains(", puzzle ") && !value.contains(" # from ") && !value.contains(" # is \"")
    {
        return None;
    }
    // Other words after `# is` are a comment. A damaged text is none, or the name would be trusted.
    let plain = folded(value);
    if let Some((name, text)) = value.split_once(" # is ").or_else(|| plain.split_once(" # is "))
        && text.contains("\\n")
        && !name.contains(" # from ")
    {
        let name = name.trim().to_owned();
        return Some(LayoutName { name, path: None, definition: Some(text.into()), line });
    }
    let clean = |text: &str| text.trim_matches(|c| " \t,;\"".contains(fold(c))).to_owned();
    let (name, path) = match value.split_once(" # from ") {
        Some((name, path)) => {
            let path = serde_json::from_str(path).unwrap_or_else(|_| clean(path));
            (name.trim().to_owned(), Some(path))
        }
        None => (clean(value.split(" #").next()?), None),
    };
    Some(LayoutName { name, path, definition: None, line })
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
        () if tokens::damaged_field(text).is_some() => false,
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
