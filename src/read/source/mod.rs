//! The sources: each turns one kind of file into rows of marks, and knows nothing of layouts.
//!
//! A new form of file is added in one of three places:
//!
//! | the form is | write | and call it from |
//! | --- | --- | --- |
//! | one line of text | a function in `notation.rs` | `scan::scan`, which tries each such form in turn |
//! | a run of lines, or a document | a file like `listing.rs` or `data/json.rs` | `text.rs`, which gathers the lines |
//! | a binary file | a folder like `workbook/` | [`WHOLE_FILES`]; and take its signature out of `foreign.rs` |

mod backlog;
mod cages;
mod data;
mod dataset;
mod foreign;
#[cfg(feature = "web-formats")]
mod html;
mod limits;
mod line;
#[cfg(feature = "web-formats")]
mod link;
mod listing;
mod notation;
#[cfg(feature = "web-formats")]
mod packed;
#[cfg(any(feature = "web-formats", feature = "workbooks"))]
mod pending_text;
#[cfg(feature = "pictures")]
mod picture;
#[cfg(any(feature = "web-formats", feature = "workbooks"))]
mod quota;
mod scan;
mod table;
mod text;
mod tokens;
mod unknown_rules;
mod whole_file;
#[cfg(feature = "workbooks")]
mod workbook;

use super::allowance::Allowance;
use super::entry::{Flaw, ReadErrorKind};
use super::event::EventSink;
use super::queue::InputState;
use backlog::Backlog;
use limits::{LARGEST_DOCUMENT, too_large};
use std::io::{self, Read};
use text::TextSource;
use whole_file::{StepwiseSource, WholeFile};

const CHUNK: usize = 64 << 10;
/// Enough to tell any signature; every puzzle is longer.
const BYTES_TO_SNIFF: usize = 12;
const WHOLE_FILES: &[WholeFile] = &[
    #[cfg(feature = "workbooks")]
    workbook::SOURCE,
    #[cfg(feature = "pictures")]
    picture::SOURCE,
];

/// The source of one input, chosen once its first bytes are in.
#[derive(Default)]
pub(super) struct Sources {
    chunk: Vec<u8>,
    state: SourceState,
    backlog: Backlog,
    /// How the last step ended, while its events wait in the backlog.
    outcome: Option<Result<InputState, Flaw>>,
}

#[derive(Default)]
enum SourceState {
    #[default]
    Unread,
    Text(Box<TextSource>),
    Whole(Box<dyn StepwiseSource>),
}

impl Sources {
    /// Reads on a little. An error ends the file.
    pub(super) fn advance(
        &mut self,
        input: &mut dyn Read,
        allowance: &Allowance,
        out: EventSink,
    ) -> Result<InputState, Flaw> {
        allowance.check()?;
        let mut backlog = std::mem::take(&mut self.backlog);
        let outcome = self
            .outcome
            .take()
            .unwrap_or_else(|| backlog.take_from(out, |out| self.step(input, allowance, out)));
        backlog.work_off(allowance, out)?;
        if backlog.is_empty() {
            return outcome;
        }
        (self.backlog, self.outcome) = (backlog, Some(outcome));
        Ok(InputState::Flowing)
    }

    fn step(
        &mut self,
        input: &mut dyn Read,
        allowance: &Allowance,
        out: EventSink,
    ) -> Result<InputState, Flaw> {
        self.chunk.resize(CHUNK, 0);
        let mut length = 0;
        if let SourceState::Unread = self.state {
            while length < BYTES_TO_SNIFF {
                match allowance.waiting(|| read(input, &mut self.chunk[length..]))? {
                    0 => break,
                    more => length += more,
                }
            }
            self.state = choose(&self.chunk[..length], input, allowance)?;
        }
        match &mut self.state {
            SourceState::Whole(pages) => Ok(if guarded(|| pages.next(allowance, out))? {
                InputState::Paused
            } else {
                InputState::Ended
            }),
            SourceState::Text(text) => {
                if length == 0 {
                    length = allowance.waiting(|| read(input, &mut self.chunk))?;
                }
                text.feed(&self.chunk[..length], out)?;
                Ok(match self.chunk[..length] {
                    [] => InputState::Ended,
                    [.., b'\n' | b'\r' | 0] if length < CHUNK => InputState::Paused,
                    _ => InputState::Flowing,
                })
            }
            SourceState::Unread => Ok(InputState::Ended),
        }
    }

    pub(super) fn pages(&self) -> Option<(usize, usize)> {
        if let SourceState::Whole(pages) = &self.state { pages.progress() } else { None }
    }

    pub(super) fn is_empty(&self) -> bool {
        matches!(self.state, SourceState::Unread)
    }
}

fn choose(head: &[u8], input: &mut dyn Read, allowance: &Allowance) -> Result<SourceState, Flaw> {
    if let Some(source) = WHOLE_FILES.iter().find(|source| (source.claims)(head)) {
        let mut bytes = head.to_vec();
        let mut more = CHUNK;
        while more == CHUNK {
            let mut chunk = (&mut *input).take(CHUNK as u64);
            more = allowance.waiting(|| chunk.read_to_end(&mut bytes)).map_err(unreadable)?;
            allowance.check()?;
            if bytes.len() > LARGEST_DOCUMENT {
                return Err(too_large("file"));
            }
        }
        bytes.shrink_to_fit();
        return guarded(|| (source.open)(bytes, allowance)).map(SourceState::Whole);
    }
    foreign::refuse(head)?;
    Ok(if head.is_empty() { SourceState::Unread } else { SourceState::Text(Box::default()) })
}

/// Other people's decoders may panic on a damaged file, which must cost no more than that file.
fn guarded<T>(decode: impl FnOnce() -> Result<T, Flaw>) -> Result<T, Flaw> {
    let failed = |_| {
        Flaw::new(
            ReadErrorKind::Damaged,
            "this file's decoder failed on it; save it again with another program",
        )
    };
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(decode)).map_err(failed)?
}

fn read(input: &mut dyn Read, buffer: &mut [u8]) -> Result<usize, Flaw> {
    loop {
        match input.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            outcome => return outcome.map_err(unreadable),
        }
    }
}

fn unreadable(error: io::Error) -> Flaw {
    Flaw::new(ReadErrorKind::Io, format!("cannot read: {error}"))
}
