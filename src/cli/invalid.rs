//! What the commands say about a puzzle or a file that could not be read.

use super::item::title;
use super::json::{self, Origin};
use super::output::{Severity, Sink, comment};
use msudoku::{ReadError, ReadErrorKind};
use serde::Serialize;
use std::io;

#[derive(Serialize)]
struct InvalidRecord<'a> {
    #[serde(flatten)]
    origin: Origin<'a>,
    status: &'static str,
    error: String,
}

/// The error, and the flag that would help, which the library does not know.
pub(super) fn advised(error: &ReadError) -> String {
    let can_be_named = error.kind() == ReadErrorKind::UnknownLayout && error.index().is_some();
    format!("{error}{}", if can_be_named { " or with --layout" } else { "" })
}

/// An error on standard error, and a stand-in for the puzzle in the output.
pub(super) fn report(
    file: &str,
    error: &ReadError,
    is_json: bool,
    sink: &mut dyn Sink,
) -> io::Result<()> {
    sink.say(Severity::Error, advised(error))?;
    match error.index() {
        Some(index) if is_json => {
            let origin = Origin::new(Some(file), index as u64, error.layout());
            json::write(
                sink,
                &InvalidRecord { origin, status: "invalid", error: error.to_string() },
            )
        }
        Some(index) if !sink.style().is_terminal => {
            write!(sink, "{}", comment(format!("{}: invalid", title(file, index))))
        }
        _ => Ok(()),
    }
}
