//! The sources: each turns one kind of file into rows of marks, and knows nothing of layouts.
//!
//! A file that must be had whole is a new file here and a line in `WHOLE_FILES`. All others are
//! `text`, which hands each line or run of lines to the source that it is for.

mod code;
mod dataset;
mod foreign;
#[cfg(feature = "web-formats")]
mod html;
mod json;
mod line;
#[cfg(feature = "web-formats")]
mod link;
#[cfg(feature = "pictures")]
mod picture;
#[cfg(feature = "web-formats")]
mod sudokupad;
mod table;
mod text;
mod tokens;
mod tree;
#[cfg(feature = "workbooks")]
mod workbook;
#[cfg(feature = "web-formats")]
mod xml;

use super::entry::{Flaw, ReadErrorKind};
use super::queue::Supply;
use super::row::Event;
use std::io::{self, Read};
use text::Text;

const CHUNK: usize = 64 << 10;
/// Enough to tell any signature; every puzzle is longer.
const BYTES_TO_SNIFF: usize = 12;
/// For a file, or a part of one, that must be held whole.
const LARGEST_DOCUMENT: usize = 64 << 20;
/// For lists, objects and elements.
const DEEPEST_NESTING: usize = 64;

/// Where a source sends what it finds.
type Out<'a> = &'a mut dyn FnMut(Event);

/// A file that is read in steps, such as a sheet or a page at a time.
trait Pages: Send + Sync {
    /// The steps done, and how many there are.
    fn progress(&self) -> (usize, usize);
    /// False once there is no more.
    fn next(&mut self, out: Out) -> Result<bool, Flaw>;
}

/// Tells its kind of file by the first bytes, and opens one.
struct WholeFile {
    claims: fn(&[u8]) -> bool,
    open: fn(Vec<u8>) -> Opened,
}

type Opened = Result<Box<dyn Pages>, Flaw>;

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
    state: State,
}

#[derive(Default)]
enum State {
    #[default]
    Unread,
    Text(Box<Text>),
    Whole(Box<dyn Pages>),
}

impl Sources {
    /// Reads on a little. An error ends the file.
    pub(super) fn advance(&mut self, input: &mut dyn Read, out: Out) -> Result<Supply, Flaw> {
        self.chunk.resize(CHUNK, 0);
        let mut length = 0;
        if let State::Unread = self.state {
            while length < BYTES_TO_SNIFF {
                match read(input, &mut self.chunk[length..])? {
                    0 => break,
                    more => length += more,
                }
            }
            self.state = choose(&self.chunk[..length], input)?;
        }
        match &mut self.state {
            State::Whole(pages) => {
                Ok(if guarded(|| pages.next(out))? { Supply::Paused } else { Supply::Ended })
            }
            State::Text(text) => {
                if length == 0 {
                    length = read(input, &mut self.chunk)?;
                }
                text.feed(&self.chunk[..length], out)?;
                Ok(match self.chunk[..length] {
                    [] => Supply::Ended,
                    [.., b'\n' | b'\r' | 0] if length < CHUNK => Supply::Paused,
                    _ => Supply::Flowing,
                })
            }
            State::Unread => Ok(Supply::Ended),
        }
    }

    pub(super) fn pages(&self) -> Option<(usize, usize)> {
        if let State::Whole(pages) = &self.state { Some(pages.progress()) } else { None }
    }

    pub(super) fn is_empty(&self) -> bool {
        matches!(self.state, State::Unread)
    }
}

fn choose(head: &[u8], input: &mut dyn Read) -> Result<State, Flaw> {
    if let Some(source) = WHOLE_FILES.iter().find(|source| (source.claims)(head)) {
        let mut bytes = head.to_vec();
        input
            .take((LARGEST_DOCUMENT + 1 - head.len()) as u64)
            .read_to_end(&mut bytes)
            .map_err(unreadable)?;
        if bytes.len() > LARGEST_DOCUMENT {
            return Err(too_large("file"));
        }
        return guarded(|| (source.open)(bytes)).map(State::Whole);
    }
    foreign::refuse(head)?;
    Ok(if head.is_empty() { State::Unread } else { State::Text(Box::default()) })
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

fn too_large(what: &str) -> Flaw {
    let message = format!("this {what} is larger than the limit of {} MiB", LARGEST_DOCUMENT >> 20);
    Flaw::new(ReadErrorKind::Limit, message)
}

fn too_deep() -> Flaw {
    Flaw::new(
        ReadErrorKind::Limit,
        format!("this is nested deeper than the limit of {DEEPEST_NESTING} levels"),
    )
}
