//! The sink that leads to standard output, or for a web request into memory.

use super::exit::Exit;
use super::message::{Severity, print_message};
use super::meter::Meter;
use super::sink::Sink;
use super::terminal::{OutputStyle, is_pipe};
use crate::cli::in_memory::check_answer;
use msudoku::Cancel;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Duration;
use web_time::Instant;

const BUFFER: usize = 64 << 10;
/// How long a finished answer may wait in the buffer while others are worked on.
const LONGEST_WAIT: Duration = Duration::from_millis(50);
/// A screenful.
const MOST_ERRORS_SHOWN: usize = 10;

pub(crate) struct Printer {
    buffer: Vec<u8>,
    style: OutputStyle,
    last_flush: Instant,
    exit: Exit,
    errors: usize,
    pub(crate) meter: Meter,
    /// Whether the work goes on when nobody reads its output, because it also writes a file.
    pub(crate) outlives_pipe: bool,
    /// For a web request, whose output stays in the buffer: its messages, and whether it is over.
    memory: Option<(Vec<(Severity, String)>, Cancel)>,
}

impl Printer {
    pub(crate) fn new() -> Self {
        Self {
            outlives_pipe: false,
            memory: None,
            buffer: Vec::new(),
            style: OutputStyle::of_standard_output(),
            last_flush: Instant::now(),
            exit: Exit::Success,
            errors: 0,
            meter: Meter::default(),
        }
    }

    #[cfg(any(feature = "serve", feature = "site"))]
    pub(crate) fn in_memory(cancel: Cancel) -> Self {
        Self { style: OutputStyle::default(), memory: Some((Vec::new(), cancel)), ..Self::new() }
    }

    /// The output, the first messages, and the exit status.
    #[cfg(any(feature = "serve", feature = "site"))]
    pub(crate) fn into_memory(self) -> (Vec<u8>, Vec<(Severity, String)>, u8) {
        (self.buffer, self.memory.unwrap_or_default().0, self.exit.code())
    }

    pub(crate) fn finish(mut self, outcome: anyhow::Result<()>) -> ExitCode {
        self.meter.finish();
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
        ExitCode::from(self.exit.code())
    }
}

impl Write for Printer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.buffer()?.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        match &self.memory {
            Some((_, cancel)) => return check_answer(self.buffer.len(), cancel),
            None if self.buffer.is_empty() => return Ok(()),
            None => {}
        }
        let send = |out: &mut dyn Write| out.write_all(&self.buffer).and_then(|()| out.flush());
        let sent = match self.style {
            OutputStyle { coloured: true, .. } => {
                self.meter.hidden(|| send(&mut anstream::stdout().lock()))
            }
            OutputStyle { is_terminal: true, .. } => {
                self.meter.hidden(|| send(&mut io::stdout().lock()))
            }
            _ => {
                // Whatever reads a pipe may print to the same screen, unseen by the bar.
                if self.meter.is_shown() && is_pipe() {
                    std::mem::take(&mut self.meter).finish();
                }
                send(&mut io::stdout().lock())
            }
        };
        self.buffer.clear();
        self.last_flush = Instant::now();
        if self.outlives_pipe
            && sent.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
        {
            return Ok(());
        }
        sent.map_err(|error| {
            io::Error::new(error.kind(), format!("cannot write the output: {error}"))
        })
    }
}

impl Sink for Printer {
    fn buffer(&mut self) -> io::Result<&mut Vec<u8>> {
        if self.buffer.len() >= BUFFER && self.buffer.ends_with(b"\n") {
            self.flush()?;
        }
        Ok(&mut self.buffer)
    }

    fn say(&mut self, severity: Severity, message: String) -> io::Result<()> {
        if severity == Severity::Error {
            self.exit = Exit::Invalid;
            self.errors += 1;
            if self.errors > MOST_ERRORS_SHOWN {
                return Ok(());
            }
        }
        self.flush()?;
        match &mut self.memory {
            Some((messages, _)) => {
                messages.extend((messages.len() < MOST_ERRORS_SHOWN).then_some((severity, message)))
            }
            None => self.meter.hidden(|| print_message(severity, &message)),
        }
        Ok(())
    }

    fn exit_with(&mut self, exit: Exit) {
        self.exit = self.exit.max(exit);
    }

    fn tick(&mut self) -> io::Result<()> {
        self.meter.advance();
        if self.last_flush.elapsed() > LONGEST_WAIT { self.flush() } else { Ok(()) }
    }

    fn style(&self) -> OutputStyle {
        self.style
    }
}
