//! What the commands say about a puzzle or a file that could not be read.

use super::item::title;
use super::json::Record;
use super::output::{Severity, Sink, comment};
use msudoku::{ReadError, ReadErrorKind};
use std::io;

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
            let record = Record::start(sink, Some(file), index, error.layout())?;
            record.field("status", "invalid").field("error", error.to_string()).end()
        }
        Some(index) if !sink.style().is_terminal => {
            write!(sink, "{}", comment(format!("{}: invalid", title(file, index))))
        }
        _ => Ok(()),
    }
}
