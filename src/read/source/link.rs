//! A link that holds its cells in plain text, in its path or its query.

use super::dataset;
use crate::read::event::{Event, EventSink, UnreadFormat};
use crate::read::row::Break;
use percent_encoding::percent_decode_str;

/// The cells of a 6×6 grid. Shorter runs in a link are more likely numbers of pages or users.
const FEWEST_CELLS: usize = 36;

/// False if the line has no link, or has cells beside it.
pub(super) fn read(text: &str, line: usize, out: EventSink) -> bool {
    let words = text.split([' ', '\t', '"', '\'', '<', '>', '(', ')']);
    let mut links: Vec<_> = words.filter(|word| word.contains("://")).collect();
    // A link's text often repeats it.
    links.dedup_by_key(|link| link.split(']').next());
    let link = percent_decode_str(&links.join(" ")).decode_utf8_lossy().into_owned();
    if link.is_empty() {
        return false;
    }
    let parts = || link.split(['/', '?', '&', '=', '#', ':', ',', ';', '+', ' ', ']']);
    let is_cells = |part: &&str| {
        let is_plain = |c: char| super::tokens::is_cell(c) || c.eq_ignore_ascii_case(&'x');
        part.len() >= FEWEST_CELLS && part.chars().all(is_plain)
            || [144, 256].contains(&part.len()) && super::line::is_lettered(part)
    };
    let runs: Vec<&str> = parts().filter(is_cells).collect();
    if !runs.is_empty() {
        dataset::rows(&runs, line, out);
    } else if dataset::read(text, line, out) {
        return true;
    } else if link.matches('/').count() > 2 {
        out(Event::Unread(UnreadFormat::PackedLink));
    }
    out(Event::Break(Break::Title));
    true
}
