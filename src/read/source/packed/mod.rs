//! Finds the puzzles of SudokuPad and f-puzzles in a text: JSON packed by lz-string, in a link or bare.

mod cages;
mod fpuzzles;
mod lz_string;
mod saved;
mod sudokupad;

use crate::layout::LONGEST_UNPACKED_LINK;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::event::EventSink;
use lz_string::UnpackError;
use percent_encoding::percent_decode_str;
use serde_json::Value;

/// What `{` is packed to, and what `{"` is.
const OBJECT: &str = "N4";
const JSON_OBJECT: &str = "N4Ig";
/// What stands before the data in a link.
const FORMATS: [&str; 4] = ["scl", "ctc", "fpuz", "fpuzzles"];
/// Bare data that is shorter is more likely a name or a key.
const SHORTEST_BARE: usize = 32;

/// Yields the rows or the error of each packed puzzle in the text. The whole text may also be such
/// JSON, unpacked. False if it has no puzzle.
pub(super) fn read(text: &str, line: usize, out: EventSink) -> bool {
    let (mut has_found, mut end) = (read_unpacked(text, line, out), 0);
    for start in memchr::memmem::find_iter(text.as_bytes(), OBJECT) {
        if start < end {
            continue;
        }
        let (before, rest) = text.split_at(start);
        let is_linked = names_format(before, rest);
        let is_bare = rest.starts_with(JSON_OBJECT) && !before.ends_with(is_packed);
        if is_linked || is_bare {
            let data = rest.split(|c| !is_packed(c) && !"%\\".contains(c)).next().unwrap_or(rest);
            end = start + data.len();
            if is_linked || data.len() >= SHORTEST_BARE {
                has_found |= read_data(data, is_linked, line, out);
            }
        }
    }
    has_found
}

fn is_packed(character: char) -> bool {
    u8::try_from(character).ok().and_then(lz_string::sextet).is_some()
}

/// Whether the data comes after a format's name. A picture in base64 has such letters by chance.
fn names_format(before: &str, data: &str) -> bool {
    let is_named = |lead: &str| match lead.strip_suffix('/') {
        Some(site) => {
            data.starts_with(JSON_OBJECT) || site.bytes().rev().take(24).any(|byte| byte == b'.')
        }
        None => !lead.ends_with(is_packed) || lead.ends_with("%2F") || lead.ends_with("%3D"),
    };
    FORMATS.iter().filter_map(|format| before.strip_suffix(format)).any(is_named)
        || before.ends_with("f-puzzles.com/?load=")
}

/// False for another program's data.
fn read_data(data: &str, is_linked: bool, line: usize, out: EventSink) -> bool {
    let refuse = |kind, message: &str| Err(Flaw::new(kind, message).at(line));
    let damaged =
        || refuse(ReadErrorKind::Damaged, "this packed puzzle is cut or damaged; copy it again");
    let saved = match lz_string::unpack(percent_decode_str(data), LONGEST_UNPACKED_LINK) {
        Ok(text) => match serde_json::from_str(&text) {
            Ok(document) if fpuzzles::claims(&document) => fpuzzles::read(&document, line),
            Ok(document) if sudokupad::claims(&document) => sudokupad::read(&document, line),
            Ok(document) if !is_linked && !has_board(&document) => return false,
            Err(_) if !data.starts_with(JSON_OBJECT) => refuse(
                ReadErrorKind::Unsupported,
                "this link holds its puzzle in an abridged form; open it, and copy the cells or take a screenshot",
            ),
            _ => damaged(),
        },
        Err(UnpackError::Damaged) => damaged(),
        Err(UnpackError::TooLong) => {
            let limit = LONGEST_UNPACKED_LINK >> 20;
            let message =
                format!("this packed puzzle unpacks to more than the limit of {limit} MiB");
            refuse(ReadErrorKind::Limit, &message)
        }
    };
    saved::yield_rows(saved, line, out);
    true
}

fn has_board(document: &Value) -> bool {
    ["grid", "cells", "size"].iter().any(|key| document.get(key).is_some())
}

/// Yields the puzzle of a text that is SudokuPad's or f-puzzles' JSON, not packed. False for any
/// other text.
pub(super) fn read_unpacked(text: &str, line: usize, out: EventSink) -> bool {
    let may_be = text.trim_start().starts_with('{')
        && text.len() <= LONGEST_UNPACKED_LINK
        && (text.contains("\"grid\"") || text.contains("\"cages\""));
    let document = may_be.then(|| serde_json::from_str::<Value>(text).ok()).flatten();
    let saved = match document {
        Some(document) if fpuzzles::is_unmistakable(&document) => fpuzzles::read(&document, line),
        Some(document) if sudokupad::is_unmistakable(&document) => sudokupad::read(&document, line),
        _ => return false,
    };
    saved::yield_rows(saved, line, out);
    true
}

#[cfg(test)]
mod tests {
    use crate::read::event::Event;
    use crate::read::mark::Mark;
    use serde_json::json;

    #[test]
    fn plain_json_is_read_only_if_it_is_that_of_f_puzzles() {
        let clues = |first: serde_json::Value| {
            let mut document = json!({ "size": 4, "grid": vec![vec![json!({}); 4]; 4] });
            (document["grid"][0][0], document["grid"][0][1]) = (first, json!({ "value": 2 }));
            let mut marks = Vec::new();
            let is_read = super::read(&format!("{document:#}"), 1, &mut |event| {
                if let Event::Row(row) = event {
                    marks.extend(row.marks.into_iter().filter_map(Mark::number));
                }
            });
            is_read.then_some(marks)
        };
        assert_eq!(clues(json!({ "value": 3, "given": true })), Some(vec![3]));
        assert_eq!(clues(json!({ "value": 3 })), None);
    }
}
