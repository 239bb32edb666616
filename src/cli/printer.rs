//! Standard output, standard error and the exit status, in one place.

use super::in_memory::check_answer;
use super::meter::Meter;
use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use msudoku::{Cancel, Drawing};
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::time::Duration;
use web_time::Instant;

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

impl Exit {
    fn code(self) -> u8 {
        match self {
            Self::Success => 0,
            Self::Flawed => 1,
            Self::Invalid => 2,
            Self::Unknown => 3,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Severity {
    Note,
    Warning,
    Error,
}

impl Severity {
    pub(super) fn label(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// Where a command's results and messages go: straight out, or into a buffer on another thread.
pub(super) trait Sink: Write {
    /// The output that has not left yet, to append to without a copy.
    fn buffer(&mut self) -> io::Result<&mut Vec<u8>>;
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
    /// The terminal's columns, if it is one.
    pub(super) width: Option<usize>,
}

impl OutputStyle {
    /// A board as this output should have it.
    pub(super) fn fit(self, drawing: Drawing<'_>) -> Drawing<'_> {
        let drawing = drawing.coloured(self.coloured);
        if let Some(width) = self.width { drawing.for_screen(width) } else { drawing }
    }
}

pub(crate) struct Printer {
    buffer: Vec<u8>,
    style: OutputStyle,
    last_flush: Instant,
    exit: Exit,
    errors: usize,
    pub(super) meter: Meter,
    /// Whether the work goes on when nobody reads its output, because it also writes a file.
    pub(super) outlives_pipe: bool,
    /// For a web request, whose output stays in the buffer: its messages, and whether it is over.
    memory: Option<(Vec<(Severity, String)>, Cancel)>,
}

impl Printer {
    pub(crate) fn new() -> Self {
        let coloured = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        let width = io::stdout().is_terminal().then(columns);
        Self {
            outlives_pipe: false,
            memory: None,
            buffer: Vec::new(),
            style: OutputStyle { is_terminal: io::stdout().is_terminal(), coloured, width },
            last_flush: Instant::now(),
            exit: Exit::Success,
            errors: 0,
            meter: Meter::default(),
        }
    }

    #[cfg(any(feature = "serve", feature = "site"))]
    pub(super) fn in_memory(cancel: Cancel) -> Self {
        let style = OutputStyle { is_terminal: false, coloured: false, width: None };
        Self { style, memory: Some((Vec::new(), cancel)), ..Self::new() }
    }

    /// The output, the first messages, and the exit status.
    #[cfg(any(feature = "serve", feature = "site"))]
    pub(super) fn into_memory(self) -> (Vec<u8>, Vec<(Severity, String)>, u8) {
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

fn columns() -> usize {
    #[cfg(any(unix, windows))]
    if let Some((width, _)) = terminal_size::terminal_size_of(io::stdout()) {
        return width.0.into();
    }
    80
}

/// Where that cannot be told, it may be one.
fn is_pipe() -> bool {
    #[cfg(unix)]
    return std::fs::metadata("/dev/stdout").ok().is_none_or(|output| {
        use std::os::unix::fs::FileTypeExt;
        output.file_type().is_fifo() || output.file_type().is_socket()
    });
    #[cfg(not(unix))]
    true
}

pub(super) fn print_message(severity: Severity, message: &str) {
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
