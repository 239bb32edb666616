//! Splits a row into symbols: ASCII digits, blanks and letters, and `EMPTY_FIELD`.
//!
//! What a letter means is settled later, with the whole puzzle in view.

use std::ops::RangeInclusive;

/// A spreadsheet cell with nothing in it.
pub(super) const EMPTY_FIELD: u8 = b',';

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

fn is_blank(character: char) -> bool {
    matches!(character, '.' | '0' | '-' | '_' | '*' | '?')
}

pub(super) fn is_cell(character: char) -> bool {
    character.is_ascii_digit() || is_blank(character)
}

pub(super) fn is_separator(character: char) -> bool {
    " \t,;\"'`|!¦[](){}<>/\\:+=~".contains(character)
        || ('\u{2500}'..='\u{257F}').contains(&character)
}

fn is_symbol(character: char) -> bool {
    is_cell(character) || character.is_ascii_alphabetic()
}

fn size(field: &str) -> usize {
    field.chars().filter(|&c| is_symbol(c)).count()
}

fn is_tab_separated(text: &str) -> bool {
    !text.contains([',', ';']) && text.contains('\t')
}

/// A line's fields as a spreadsheet would have them. A data frame writes the digit 5 as `5.0`.
fn fields(text: &str) -> impl Iterator<Item = &str> + Clone {
    let delimiters: &[char] = if is_tab_separated(text) { &['\t'] } else { &[',', ';'] };
    let fields = text.split(delimiters);
    let is_wide = fields.clone().nth(3).is_some();
    fields.map(move |field| match field.trim().as_bytes() {
        [b'0'..=b'9', b'.', b'0'] if is_wide => &field.trim()[..1],
        _ => field,
    })
}

/// The one field of a spreadsheet's row that holds a word or an error value in place of a cell.
pub(super) fn spoilt_field(text: &str) -> Option<&str> {
    let digits = fields(text).filter(|f| size(f) == 1 && f.contains(|c: char| c.is_ascii_digit()));
    let mut long = fields(text).enumerate().filter(|(_, field)| size(field) > 1);
    let (place, field) = long.next().filter(|_| long.next().is_none() && digits.count() >= 2)?;
    // At either end it may be a label or a remark.
    let is_inside = place > 0 && fields(text).count() > (place + 1).max(8);
    (is_inside && field.contains(char::is_alphabetic) && !field.contains(" #"))
        .then_some(field.trim())
}

/// Splits cells from separators. Empty fields count only where every field is one cell at most,
/// but for one slip of the finger.
pub(super) fn split(text: &str, symbols: &mut Vec<u8>) -> Traits {
    let with =
        |sizes: RangeInclusive<usize>| fields(text).filter(|f| sizes.contains(&size(f))).count();
    let is_one_slip = || with(4..=usize::MAX) == 0 && with(2..=3) == 1 && with(1..=1) >= 2;
    let in_fields = fields(text).nth(1).is_some() && (with(2..=usize::MAX) == 0 || is_one_slip());

    let start = symbols.len();
    let mut traits = Traits { tab_separated: is_tab_separated(text), ..Traits::default() };
    for field in fields(text) {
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
