//! Text as people save it: any encoding in, lines out. Layout and puzzle files both start here.

pub(crate) mod blocks;
mod counted;
mod legacy;
mod lines;
mod stencil;

pub(crate) use counted::counted;
pub(crate) use legacy::decode_line;
pub(crate) use lines::{LONGEST_LINE, LineSplitter, TextError};
pub(crate) use stencil::{Filler, Stencil};

use std::borrow::Cow;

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

/// A name for each number from 0: each letter of the alphabet, then each pair of them, and so on.
pub(crate) fn letters(number: usize, alphabet: &[u8]) -> String {
    let before = (number / alphabet.len()).checked_sub(1).map(|rest| letters(rest, alphabet));
    format!("{}{}", before.unwrap_or_default(), char::from(alphabet[number % alphabet.len()]))
}

pub(crate) const SMALL_LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyz";

/// Text that is safe to show on one line of a terminal: each control character, and each that would
/// turn the rest of the line around, is U+FFFD.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    // Without a branch per byte, since nearly all text is like this.
    let is_plain = text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~'));
    if !is_plain && text.contains(is_unsafe) {
        text.replace(is_unsafe, "\u{FFFD}").into()
    } else {
        text.into()
    }
}

/// The start of some user's text, safe to show in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut shown: String = printable(&text.chars().take(LONGEST).collect::<String>()).into();
    if text.chars().nth(LONGEST).is_some() {
        shown.push('…');
    }
    shown
}

/// Text as a JSON string that is printable too.
pub(crate) fn quoted(text: &str) -> String {
    let escaped = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        '\n' => "\\n".into(),
        _ if printable(&c.to_string()) == c.to_string() => c.to_string(),
        _ => format!("\\u{:04x}", u32::from(c)),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}
