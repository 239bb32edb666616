//! Text from a page or a table's cells that waits to be read, a line at a time.

use crate::read::entry::{Flaw, ReadErrorKind};
use std::borrow::Cow;

/// Reading a line takes some forty times its length in memory.
const LONGEST_LINE: usize = 4 << 20;
const BASE64: &str = ";base64,";

#[derive(Default)]
pub(super) struct PendingText {
    text: String,
    /// Where the next line starts, and up to where it is known to have no end.
    start: usize,
    searched: usize,
}

impl PendingText {
    pub(super) fn push(&mut self, text: &str) {
        if self.start > self.text.len() / 2 {
            self.text.drain(..self.start);
            (self.start, self.searched) = (0, self.searched - self.start);
        }
        self.text += text;
    }

    pub(super) fn is_empty(&self) -> bool {
        self.start == self.text.len()
    }

    /// Ends the last line, if that has no end yet.
    pub(super) fn end_line(&mut self) {
        if !self.is_empty() && !self.text.ends_with('\n') {
            self.text.push('\n');
        }
    }

    /// The next whole line, without the pictures that are embedded in it.
    pub(super) fn pop(&mut self) -> Option<Result<Cow<'_, str>, Flaw>> {
        let from = std::mem::replace(&mut self.searched, self.text.len());
        let end = from + memchr::memchr(b'\n', &self.text.as_bytes()[from..])?;
        let line = without_pictures(self.text[self.start..end].trim_end_matches('\r'));
        (self.start, self.searched) = (end + 1, end + 1);
        if line.len() > LONGEST_LINE {
            let message =
                format!("this line is longer than the limit of {} MiB", LONGEST_LINE >> 20);
            return Some(Err(Flaw::new(ReadErrorKind::Limit, message)));
        }
        Some(Ok(line))
    }
}

fn without_pictures(line: &str) -> Cow<'_, str> {
    let Some((before, rest)) = line.split_once(BASE64) else { return line.into() };
    let is_base64 = |c: char| c.is_ascii_alphanumeric() || "+/=".contains(c);
    let after = rest.split(BASE64).map(|piece| piece.trim_start_matches(is_base64));
    std::iter::once(before).chain(after).collect::<String>().into()
}
