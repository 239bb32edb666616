//! Tells what one line is: a row of cells, a header, a title, a border. It knows no layout.

use super::symbols::{Look, Traits, is_cell, is_separator, split, spoilt_field};
use crate::text::{decode_line, fold};

/// An unbroken run of this many cells is no date and no part of a title.
const LONG_RUN: usize = 16;

pub(super) enum Line {
    Blank,
    /// A title, a label, statistics. It is doubtful if it might be what is left of a row.
    Text {
        doubtful: bool,
    },
    /// A border.
    Rule,
    /// `cells` counts its symbols if it holds nothing else: the `#` may be the damage.
    Comment {
        cells: usize,
    },
    Header(LayoutName),
    Json(String),
    Row(Traits),
}

/// A layout as a file names it.
#[derive(Clone, Default, PartialEq)]
pub(super) struct LayoutName {
    pub(super) name: String,
    pub(super) path: Option<String>,
}

/// Appends a row's symbols to `symbols`; any other line leaves them as they were.
pub(super) fn scan(line: &[u8], symbols: &mut Vec<u8>) -> Line {
    // Without an early exit, the compiler tests a whole vector of bytes at once.
    let plain = |all, &byte: &u8| all & (byte.is_ascii_digit() | (byte == b'.'));
    if line.is_empty() {
        return Line::Blank;
    } else if line.len() >= LONG_RUN && line.iter().fold(true, plain) {
        symbols.extend_from_slice(line);
        return Line::Row(Traits { plain: true, ..Traits::default() });
    }
    let start = symbols.len();
    let kind = scan_text(&decode_line(line), symbols);
    if !matches!(kind, Line::Row(_)) {
        symbols.truncate(start);
    }
    kind
}

fn scan_text(raw: &str, symbols: &mut Vec<u8>) -> Line {
    if is_json(raw.trim_matches(|c| fold(c).is_whitespace())) {
        return Line::Json(raw.trim_start_matches('\u{FEFF}').to_owned());
    }
    let text: String = raw.replace('…', "...").chars().map(fold).collect();
    let parts = text.split_once('#');
    if let Some((_, comment)) =
        parts.filter(|(before, _)| before.trim_matches([' ', '\t', '"']).is_empty())
    {
        return scan_comment(comment, symbols);
    } else if let Some(field) = spoilt_field(&text) {
        let traits = split(&text.replacen(field, ".", 1), symbols);
        return Line::Row(Traits { stray: field.chars().find(|&c| !is_cell(c)), ..traits });
    }
    match parts {
        Some((before, comment)) if !is_amid_cells(before, comment) => classify(before, symbols),
        _ => classify(&text, symbols),
    }
}

fn scan_comment(comment: &str, symbols: &mut Vec<u8>) -> Line {
    if let Some(name) = header(comment) {
        return Line::Header(name);
    }
    let start = symbols.len();
    let is_remark = has_word(comment) && comment.matches(is_cell).count() < LONG_RUN;
    let is_row = !is_remark
        && comment.contains(|c: char| c.is_ascii_digit())
        && matches!(classify(comment, symbols), Line::Row(_));
    Line::Comment { cells: if is_row { symbols.len() - start } else { 0 } }
}

/// Whether a `#` is damage within a row. As a comment's start it would hide the rest of the row.
fn is_amid_cells(before: &str, after: &str) -> bool {
    let runs = || after.split(is_separator).filter(|run| !run.is_empty());
    let is_spaced_cells = runs().count() >= 3 && runs().all(|run| run.chars().count() == 1);
    !has_word(after) && (!before.ends_with([' ', '\t']) || is_spaced_cells)
}

fn is_json(line: &str) -> bool {
    let rest = line.get(1..).unwrap_or_default().trim_start();
    match line.chars().next() {
        Some('{') => rest.is_empty() || rest.starts_with('"'),
        Some('[') => rest.is_empty() || rest.starts_with(['{', '"', '[']),
        _ => false,
    }
}

/// Reads `layout: NAME # from PATH`. A spreadsheet may have added quotes and empty cells.
fn header(comment: &str) -> Option<LayoutName> {
    let (key, value) = comment.split_once([':', '='])?;
    let (name, remark) = value.split_once(" #").unwrap_or((value, ""));
    let clean = |text: &str| text.trim_matches([' ', '\t', ',', ';', '"']).to_owned();
    let name = || LayoutName { name: clean(name), path: remark.strip_prefix(" from ").map(clean) };
    key.trim().eq_ignore_ascii_case("layout").then(name)
}

/// Three different letters are more than a blank and a filler.
fn has_word(text: &str) -> bool {
    let letters = text.chars().filter(|c| c.is_alphabetic());
    letters.fold(0_u32, |seen, letter| seen | 1 << (letter as u32 % 32)).count_ones() >= 3
}

/// The cells of a line such as `top-left: 0030…` or `0030… rated 9.3`, if it has such a label.
fn without_labels(text: &str) -> Option<&str> {
    let tokens = || text.split([' ', '\t', ',', ';', ':', '=', '|', '"']).filter(|t| !t.is_empty());
    let is_long = |token: &&str| token.chars().filter(|&c| is_cell(c)).count() >= 2 * LONG_RUN;
    if let [cells] = tokens().filter(is_long).collect::<Vec<_>>()[..] {
        let others = || tokens().filter(|token| !is_long(token));
        let all_short = others().all(|token| token.len() < LONG_RUN || has_word(token));
        if others().count() > 0 && all_short && (cells.len() == 81 || others().any(has_word)) {
            return Some(cells);
        }
    }
    let (label, cells) = text.split_once([':', '='])?;
    let is_label = has_word(label) || label.len() <= 3 && label.starts_with(char::is_alphabetic);
    (is_label && label.chars().filter(|&c| is_cell(c)).count() < LONG_RUN).then_some(cells)
}

fn classify(line: &str, symbols: &mut Vec<u8>) -> Line {
    let labelled = without_labels(line);
    let text = labelled.unwrap_or(line);
    let start = symbols.len();
    let mut traits = split(text, symbols);
    let row = &symbols[start..];
    let count = row.len() - traits.empty_fields;
    let digits = row.iter().filter(|symbol| symbol.is_ascii_digit()).count();

    if is_prose(text, digits) || labelled.is_some() && count < LONG_RUN {
        return Line::Text { doubtful: false };
    } else if count == 0 {
        return match text.trim() {
            _ if traits.empty_fields > 3 => Line::Row(traits),
            rest if rest.trim_matches([',', ';']).is_empty() => Line::Blank,
            _ => Line::Rule,
        };
    } else if row.len() <= 3 {
        return Line::Text { doubtful: digits > 0 || row.contains(&b'.') };
    }
    let most = |symbol: &u8| 2 * row.iter().filter(|&other| other == symbol).count() > count;
    if let Some(&dash) = b"-_*".iter().find(|symbol| digits == 0 && most(symbol)) {
        if text.contains(['+', '=', ':']) {
            return Line::Rule;
        }
        traits.look = Look::Dashes(dash);
    } else if labelled.is_some() && count < 2 * LONG_RUN || is_caption(text, row, traits) {
        traits.look = Look::Caption;
    }
    Line::Row(traits)
}

/// Whether a line is words rather than cells. One damaged character never makes it so.
fn is_prose(text: &str, digits: usize) -> bool {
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
    let counts = |c: char| is_cell(c) || letters.iter().any(|&(_, l)| l == c.to_ascii_lowercase());
    let is_odd = |c: char| !counts(c) && !is_separator(c);

    let cells = text.chars().filter(|&c| counts(c)).count();
    let odd = text.chars().filter(|&c| is_odd(c)).count();
    let has_odd_word =
        text.split(|c| !is_odd(c)).any(|run| run.chars().any(|c| !run.starts_with(c)));
    let decorated = digits <= 8 && ["---", "***", "___"].iter().any(|rule| text.contains(rule));
    odd >= 2 && 3 * odd > cells
        || has_odd_word && (cells <= LONG_RUN || 6 * odd > cells || decorated)
        || odd > 0 && cells == 0
}

/// A few short numbers, or a date with or without a time.
fn is_caption(text: &str, row: &[u8], traits: Traits) -> bool {
    let numbers: Vec<&str> =
        text.split(|c: char| !c.is_ascii_digit()).filter(|n| !n.is_empty()).collect();
    let is_year =
        |n: &&str| matches!(n.len(), 4 | 8) && (n.starts_with("19") || n.starts_with("20"));
    let short =
        row.len() - traits.empty_fields <= 5 && (traits.empty_fields == 0 || !traits.spaced);
    short
        || numbers.len() <= 6
            && row.len() - traits.empty_fields <= LONG_RUN
            && numbers.iter().any(is_year)
}
