//! What standard output leads to: a terminal and its width, a pipe, or a file.

use anstream::{AutoStream, ColorChoice};
use msudoku::Drawing;
use std::io::{self, IsTerminal};

#[derive(Clone, Copy, Default)]
pub(crate) struct OutputStyle {
    pub(crate) is_terminal: bool,
    pub(crate) coloured: bool,
    /// The terminal's columns, if it is one.
    pub(crate) width: Option<usize>,
}

impl OutputStyle {
    pub(crate) fn of_standard_output() -> Self {
        let is_terminal = io::stdout().is_terminal();
        let coloured = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        Self { is_terminal, coloured, width: is_terminal.then(columns) }
    }

    /// A board as this output should have it.
    pub(crate) fn fit(self, drawing: Drawing<'_>) -> Drawing<'_> {
        let drawing = drawing.coloured(self.coloured);
        if let Some(width) = self.width { drawing.for_screen(width) } else { drawing }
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
pub(crate) fn is_pipe() -> bool {
    #[cfg(unix)]
    return std::fs::metadata("/dev/stdout").ok().is_none_or(|output| {
        use std::os::unix::fs::FileTypeExt;
        output.file_type().is_fifo() || output.file_type().is_socket()
    });
    #[cfg(not(unix))]
    true
}
