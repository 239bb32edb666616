//! Standard output, standard error and the exit status, in one place.

use super::progress::Progress;
use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

const BUFFER: usize = 64 << 10;
/// How long a finished answer may wait in the buffer while others are worked on.
const LONGEST_WAIT: Duration = Duration::from_millis(50);
/// A screenful.
const MOST_ERRORS_SHOWN: usize = 10;

/// How a run went, from best to worst: the worst one of a run is its exit status.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    #[default]
    Success,
    /// A puzzle has no solution, or is not unique where it should be.
    Flawed,
    Unknown,
    Invalid,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Severity {
    Note,
    Warning,
    Error,
}

/// Where a command's results and messages go: straight out, or into a buffer on another thread.
pub(super) trait Sink: Write {
    fn say(&mut self, severity: Severity, message: String) -> io::Result<()>;
    fn exit_with(&mut self, exit: Exit);
    /// One more piece of work is done.
    fn tick(&mut self) -> io::Result<()>;
    fn style(&self) -> OutputStyle;
}

#[derive(Clone, Copy)]
pub(super) struct OutputStyle {
    pub(super) is_terminal: bool,
    pub(super) coloured: bool,
}

pub(crate) struct Printer {
    buffer: Vec<u8>,
    style: OutputStyle,
    last_flush: Instant,
    exit: Exit,
    errors: usize,
    pub(super) progress: Progress,
}

impl Printer {
    pub(crate) fn new() -> Self {
        let coloured = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        Self {
            buffer: Vec::new(),
            style: OutputStyle { is_terminal: io::stdout().is_terminal(), coloured },
            last_flush: Instant::now(),
            exit: Exit::Success,
            errors: 0,
            progress: Progress::default(),
        }
    }

    pub(crate) fn finish(mut self, outcome: anyhow::Result<()>) -> ExitCode {
        self.progress.finish();
        let flushed = self.flush();
        if let Some(hidden @ 1..) = self.errors.checked_sub(MOST_ERRORS_SHOWN) {
            print_message(
                Severity::Error,
                &format!("{hidden} more not shown; `--format json` has each invalid puzzle"),
            );
        }
        if let Err(error) = outcome.and(flushed.map_err(Into::into)) {
            let is_closed_pipe = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
            if !error.downcast_ref().is_some_and(is_closed_pipe) {
                print_message(Severity::Error, &format!("{error:#}"));
                self.exit = Exit::Invalid;
            }
        }
        ExitCode::from(match self.exit {
            Exit::Success => 0,
            Exit::Flawed => 1,
            Exit::Invalid => 2,
            Exit::Unknown => 3,
        })
    }
}

impl Write for Printer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.buffer.len() >= BUFFER && self.buffer.ends_with(b"\n") {
            self.flush()?;
        }
        self.buffer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.buffer.is_empty() {
            return Ok(());
        }
        let send = |out: &mut dyn Write| out.write_all(&self.buffer).and_then(|()| out.flush());
        let sent = match self.style {
            OutputStyle { coloured: true, .. } => {
                self.progress.hidden(|| send(&mut anstream::stdout().lock()))
            }
            OutputStyle { is_terminal: true, .. } => {
                self.progress.hidden(|| send(&mut io::stdout().lock()))
            }
            _ => send(&mut io::stdout().lock()),
        };
        self.buffer.clear();
        self.last_flush = Instant::now();
        sent.map_err(|error| {
            io::Error::new(error.kind(), format!("cannot write the output: {error}"))
        })
    }
}

impl Sink for Printer {
    fn say(&mut self, severity: Severity, message: String) -> io::Result<()> {
        if severity == Severity::Error {
            self.exit = Exit::Invalid;
            self.errors += 1;
            if self.errors > MOST_ERRORS_SHOWN {
                return Ok(());
            }
        }
        self.flush()?;
        self.progress.hidden(|| print_message(severity, &message));
        Ok(())
    }

    fn exit_with(&mut self, exit: Exit) {
        self.exit = self.exit.max(exit);
    }

    fn tick(&mut self) -> io::Result<()> {
        self.progress.advance();
        if self.last_flush.elapsed() > LONGEST_WAIT { self.flush() } else { Ok(()) }
    }

    fn style(&self) -> OutputStyle {
        self.style
    }
}

pub(super) fn print_message(severity: Severity, message: &str) {
    let (label, colour) = match severity {
        Severity::Note => ("note", AnsiColor::Cyan),
        Severity::Warning => ("warning", AnsiColor::Yellow),
        Severity::Error => ("error", AnsiColor::Red),
    };
    let coloured = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
    let style = if coloured { colour.on_default().bold() } else { Style::new() };
    let line = format!("{style}{label}:{style:#} {message}\n");
    // There is nowhere left to report a failure to write to standard error.
    let _ = anstream::stderr().write_all(line.as_bytes());
}
