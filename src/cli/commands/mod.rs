//! The commands. A new one is a new file, a variant and an arm.

mod check;
mod compare;
mod convert;
mod count;
mod explain;
mod generate;
mod layouts;
mod manual;
mod rate;
mod render;
mod solve;

use super::printer::Printer;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    Solve(solve::Solve),
    Check(check::Check),
    Count(count::Count),
    Convert(convert::Convert),
    Explain(explain::Explain),
    Rate(rate::Rate),
    Generate(generate::Generate),
    Render(render::Render),
    Compare(compare::Compare),
    Layouts(layouts::Layouts),
    Completions(manual::Completions),
    Man(manual::Manual),
}

impl Command {
    /// `describe` gives the whole command line's description, which two commands print.
    pub(super) fn run(
        self,
        describe: fn() -> clap::Command,
        printer: &mut Printer,
    ) -> anyhow::Result<()> {
        match self {
            Self::Solve(command) => command.run(printer),
            Self::Check(command) => command.run(printer),
            Self::Count(command) => command.run(printer),
            Self::Convert(command) => command.run(printer),
            Self::Explain(command) => command.run(printer),
            Self::Rate(command) => command.run(printer),
            Self::Generate(command) => command.run(printer),
            Self::Render(command) => command.run(printer),
            Self::Compare(command) => command.run(printer),
            Self::Layouts(command) => command.run(printer),
            Self::Completions(command) => command.run(describe(), printer),
            Self::Man(command) => command.run(describe(), printer),
        }
    }
}
