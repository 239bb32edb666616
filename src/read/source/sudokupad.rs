//! SudokuPad's `scl` links, in their unabridged form.

use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::event::{Event, LayoutName, Out, Unread};
use crate::read::mark::Mark;
use crate::read::row::Row;
use serde::Deserialize;
use serde_json::Value;
use std::collections::HashSet;

/// The site takes half of this. What is packed can grow as the square of its length.
const LONGEST: usize = 32 << 10;

#[derive(Deserialize)]
struct Document {
    cells: Vec<Vec<Value>>,
    #[serde(default)]
    regions: Vec<Vec<(usize, usize)>>,
    #[serde(default)]
    cages: Vec<Cage>,
    #[serde(default)]
    metadata: Value,
}

#[derive(Deserialize)]
struct Cage {
    #[serde(default)]
    cells: Vec<(usize, usize)>,
    value: Option<Value>,
}

/// False if the link is no such link.
pub(super) fn read(link: &str, line: usize, out: Out) -> bool {
    let Some((_, packed)) = link.split_once("/scl").or_else(|| link.split_once("=scl")) else {
        return false;
    };
    let packed = packed.split(['?', '&', '#']).next().unwrap_or_default();
    if packed.len() > LONGEST {
        let message = format!("this link is longer than the limit of {} KiB", LONGEST >> 10);
        out(Event::Invalid(Flaw::new(ReadErrorKind::Limit, message).at(line)));
        return true;
    }
    let text =
        lz_str::decompress_from_base64(packed).and_then(|words| String::from_utf16(&words).ok());
    let Some(Document { cells, regions, cages, metadata }) =
        text.and_then(|text| serde_json::from_str(&text).ok())
    else {
        return false;
    };
    if cages.iter().any(|cage| cage.value.is_some() && !cage.cells.is_empty()) {
        out(Event::Unread(Unread::Cages));
    }
    if let Some(name) = metadata["layout"].as_str() {
        out(Event::Layout(LayoutName { name: name.into(), path: None, line }));
    }
    let board: HashSet<_> =
        regions.iter().chain(cages.iter().map(|cage| &cage.cells)).flatten().collect();
    for (row, cells) in cells.iter().enumerate() {
        let mark = |(column, cell): (usize, &Value)| match cell["value"]
            .as_u64()
            .or_else(|| cell["value"].as_str()?.parse().ok())
        {
            Some(value) => Mark::from_number(value.min(99) as u8),
            None if board.is_empty() || board.contains(&(row, column)) => Mark::DOT,
            None => Mark::HASH,
        };
        out(Event::Row(Row {
            line,
            marks: cells.iter().enumerate().map(mark).collect(),
            ..Row::default()
        }));
    }
    out(Event::End);
    true
}
