//! Tells what one line is, and splits a row of cells into symbols. It knows no layout.
//!
//! A symbol is an ASCII digit, blank or letter, or `EMPTY_FIELD`. What a letter means is settled
//! later, with the whole puzzle in view.

use crate::text::{decode_line, fold};
use std::ops::RangeInclusive;

/// A spreadsheet cell with nothing in it.
pub(super) const EMPTY_FIELD: u8 = b',';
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

/// What is known of a row beside its symbols.
#[derive(Clone, Copy, Default)]
pub(super) struct Traits {
    /// The first character that is neither a cell nor a separator.
    pub(super) stray: Option<char>,
    /// Characters before the first cell.
    pub(super) indent: usize,
    pub(super) empty_fields: usize,
    pub(super) tab_separated: bool,
    /// Whether most cells stand apart from their neighbours.
    pub(super) spaced: bool,
    /// Whether it is known to hold only digits and dots.
    pub(super) plain: bool,
    pub(super) look: Look,
}

/// What else a row could be.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Look {
    #[default]
    Cells,
    /// A date, a size, a labelled number.
    Caption,
    /// No digit, and mostly this symbol: a row of blanks, or a ruled line.
    Dashes(u8),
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
    let start = symbols.len();
    match text.split_once('#') {
        Some((before, comment)) if before.trim_matches([' ', '\t', '"']).is_empty() => {
            if let Some(name) = header(comment) {
                return Line::Header(name);
            }
            let is_row = matches!(classify(comment, symbols), Line::Row(_));
            let has_digit = comment.contains(|c: char| c.is_ascii_digit());
            Line::Comment { cells: if is_row && has_digit { symbols.len() - start } else { 0 } }
        }
        Some((before, comment)) if !is_amid_cells(before, comment) => classify(before, symbols),
        _ => classify(&text, symbols),
    }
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

fn is_blank(character: char) -> bool {
    matches!(character, '.' | '0' | '-' | '_' | '*' | '?')
}

fn is_cell(character: char) -> bool {
    character.is_ascii_digit() || is_blank(character)
}

fn is_separator(character: char) -> bool {
    " \t,;\"'`|!¦[](){}<>/\\:+=~".contains(character)
        || ('\u{2500}'..='\u{257F}').contains(&character)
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

/// Splits cells from separators. Empty fields count only where every field is one cell at most,
/// but for one slip of the finger.
fn split(text: &str, symbols: &mut Vec<u8>) -> Traits {
    let tab_separated = !text.contains([',', ';']) && text.contains('\t');
    let is_delimiter = |c: char| if tab_separated { c == '\t' } else { c == ',' || c == ';' };
    let is_symbol = |c: char| is_cell(c) || c.is_ascii_alphabetic();
    let size = |field: &str| field.chars().filter(|&c| is_symbol(c)).count();
    let fields_of = |sizes: RangeInclusive<usize>| {
        text.split(is_delimiter).filter(|f| sizes.contains(&size(f))).count()
    };
    let is_one_slip =
        fields_of(4..=usize::MAX) == 0 && fields_of(2..=3) == 1 && fields_of(1..=1) >= 2;
    let in_fields = text.contains(is_delimiter) && (fields_of(2..=usize::MAX) == 0 || is_one_slip);

    let start = symbols.len();
    let mut traits = Traits { tab_separated, ..Traits::default() };
    for field in text.split(is_delimiter) {
        if in_fields && size(field) == 0 {
            symbols.push(EMPTY_FIELD);
            traits.empty_fields += 1;
        }
        for character in field.chars() {
            if is_symbol(character) {
                symbols.push(character.to_ascii_lowercase() as u8);
            } else if !is_separator(character) {
                traits.stray.get_or_insert(character);
            }
        }
    }
    let runs = text.split(|c| !is_symbol(c)).filter(|run| !run.is_empty()).count();
    traits.spaced = 2 * runs > symbols.len() - start - traits.empty_fields;
    if !text.contains('\t') && !in_fields {
        traits.indent = text.chars().take_while(|&c| !is_symbol(c)).count();
    }
    traits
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
