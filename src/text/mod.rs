//! Text as people save it: any encoding in, lines out. Layout and puzzle files both start here.

mod legacy;
mod lines;

pub(crate) use legacy::decode_line;
pub(crate) use lines::{LineSplitter, TextError};

/// Folds the look-alikes that word processors and input methods produce onto ASCII.
pub(crate) fn fold(character: char) -> char {
    match character {
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(character as u32 - 0xFEE0).unwrap_or(character),
        '·' | '•' | '∙' | '⋅' | '・' | '･' | '。' | '□' | '○' | '◯' | '〇' | '☐' => {
            '.'
        }
        '‐'..='―' | '−' => '-',
        '‘' | '’' | '´' => '\'',
        '“' | '”' | '„' => '"',
        '\t' => '\t',
        '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{1A}' => ' ',
        _ if character.is_whitespace() => ' ',
        _ => character,
    }
}

/// Joins items as a sentence would: "a, b and c".
pub(crate) fn list<T: ToString>(items: impl IntoIterator<Item = T>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

/// A count with its noun: "1 row", "2 rows".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The start of some user's text, safe to show in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let visible = text.chars().map(|c| if c.is_control() { '\u{FFFD}' } else { c });
    let mut shown: String = visible.take(LONGEST).collect();
    if text.chars().nth(LONGEST).is_some() {
        shown.push('…');
    }
    shown
}
