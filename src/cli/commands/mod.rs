//! The commands. A new one is a new file, a variant and an arm.

mod check;
mod compare;
mod convert;
mod count;
mod explain;
mod generate;
mod layouts;
pub(super) mod manual;
mod rate;
mod render;
mod solve;

use super::host::Host;
use super::small_module::IS_SMALL_MODULE;
use crate::cli::output::Printer;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    Solve(solve::Solve),
    Check(check::Check),
    Count(count::CountSolutions),
    Convert(convert::Convert),
    Explain(explain::Explain),
    Rate(rate::Rate),
    Generate(generate::Generate),
    Render(render::Render),
    Compare(compare::Compare),
    Layouts(layouts::Layouts),
}

impl Command {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> anyhow::Result<()> {
        match self {
            Self::Render(_) | Self::Compare(_) if IS_SMALL_MODULE => {
                anyhow::bail!("this build has no fonts")
            }
            Self::Solve(command) => command.run(host, printer),
            Self::Check(command) => command.run(host, printer),
            Self::Count(command) => command.run(host, printer),
            Self::Convert(command) => command.run(host, printer),
            Self::Explain(command) => command.run(host, printer),
            Self::Rate(command) => command.run(host, printer),
            Self::Generate(command) => command.run(host, printer),
            Self::Render(command) => command.run(host, printer),
            Self::Compare(command) => command.run(host, printer),
            Self::Layouts(command) => command.run(host, printer),
        }
    }
}
