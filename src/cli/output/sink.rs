//! What a command writes to, without knowing where it leads.

use super::exit::Exit;
use super::message::Severity;
use super::terminal::OutputStyle;
use std::io::{self, Write};
use std::ops::ControlFlow;

/// Where a command's results and messages go: straight out, or into a buffer on another thread.
pub(crate) trait Sink: Write {
    /// The output that has not left yet, to append to without a copy.
    fn buffer(&mut self) -> io::Result<&mut Vec<u8>>;
    fn say(&mut self, severity: Severity, message: String) -> io::Result<()>;
    fn exit_with(&mut self, exit: Exit);
    /// One more piece of work is done.
    fn tick(&mut self) -> io::Result<()>;
    fn style(&self) -> OutputStyle;
}

/// Lets a search go on for as long as its output can be written.
pub(crate) fn while_ok(written: &io::Result<()>) -> ControlFlow<()> {
    if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}
