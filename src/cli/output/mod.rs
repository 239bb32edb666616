//! Everything that the command line prints, and its exit status. A command writes to a [`Sink`].

mod boards;
#[path = "../../text/counted.rs"]
mod counted;
mod exit;
mod message;
mod meter;
mod printer;
mod prose;
mod sink;
pub(super) mod table;
mod terminal;

pub(super) use boards::write_puzzle;
pub(super) use counted::counted;
pub(super) use exit::Exit;
pub(super) use message::{Severity, print_message};
pub(super) use meter::Meter;
pub(crate) use printer::Printer;
pub(super) use prose::{MOST_NAMED, comment, some_of, wrap};
pub(super) use sink::{Sink, while_ok};
pub(super) use terminal::OutputStyle;
