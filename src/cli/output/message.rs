//! Notes, warnings and errors, which go to standard error.

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use std::io::{self, Write};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Severity {
    Note,
    Warning,
    Error,
}

impl Severity {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

pub(crate) fn print_message(severity: Severity, message: &str) {
    let label = severity.label();
    let colour = match severity {
        Severity::Note => AnsiColor::Cyan,
        Severity::Warning => AnsiColor::Yellow,
        Severity::Error => AnsiColor::Red,
    };
    let coloured = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
    let style = if coloured { colour.on_default().bold() } else { Style::new() };
    // Only the excerpt of a layout file, which has a gutter, may start lines of its own.
    let is_excerpt = |line: &str| {
        line.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit()).starts_with('|')
    };
    let part = |(k, line)| {
        format!(
            "{}{}",
            ["", "\u{FFFD}", "\n"][usize::from(k > 0) + usize::from(k > 0 && is_excerpt(line))],
            msudoku::printable(line)
        )
    };
    let message: String = message.split('\n').enumerate().map(part).collect();
    let line = format!("{style}{label}:{style:#} {message}\n");
    // There is nowhere left to report a failure to write to standard error.
    let _ = anstream::stderr().write_all(line.as_bytes());
}
