//! The commands. A new one is a new file, a variant and an arm.

mod convert;
mod count;
mod layouts;
mod solve;

use super::Printer;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Solve(solve::Solve),
    Count(count::Count),
    Convert(convert::Convert),
    Layouts(layouts::Layouts),
}

impl Command {
    pub(crate) fn run(self, printer: &mut Printer) -> anyhow::Result<()> {
        match self {
            Self::Solve(command) => command.run(printer),
            Self::Count(command) => command.run(printer),
            Self::Convert(command) => command.run(printer),
            Self::Layouts(command) => command.run(printer),
        }
    }
}
