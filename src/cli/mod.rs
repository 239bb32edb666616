//! The command line: arguments in, text out, and no Sudoku logic. A file per command.

mod args;
mod attempt;
mod batch;
mod commands;
mod entries;
mod host;
mod in_memory;
mod input;
mod invalid;
mod item;
mod json;
mod output;
mod panics;
mod parallel;
#[cfg(any(feature = "serve", feature = "site"))]
mod request;
mod save;
#[cfg(feature = "serve")]
mod serve;
#[path = "../small_module.rs"]
mod small_module;
mod verdict;
#[cfg(feature = "site")]
mod worker;

pub(crate) use output::Printer;
pub(crate) use panics::without_panics;

/// Sudokus of overlapping grids: Samurai, Sohei, or any layout you write
#[derive(clap::Parser)]
#[command(version, max_term_width = 100, after_help = EXAMPLE)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Action,
}

/// A web request may run a `Command`, but none of the others.
#[derive(clap::Subcommand)]
enum Action {
    #[command(flatten)]
    Command(commands::Command),
    #[cfg(feature = "serve")]
    Serve(serve::Serve),
    Completions(commands::manual::Completions),
    Man(commands::manual::Manual),
}

impl Cli {
    pub(crate) fn run(self, printer: &mut Printer) -> anyhow::Result<()> {
        let program = <Self as clap::CommandFactory>::command;
        match self.command {
            Action::Command(command) => command.run(&host::Host::Machine, printer),
            #[cfg(feature = "serve")]
            Action::Serve(command) => command.run(printer),
            Action::Completions(command) => command.run(program(), &host::Host::Machine, printer),
            Action::Man(command) => command.run(program(), printer),
        }
    }
}

const EXAMPLE: &str = "\
Exit status: 0 all is well, 1 a puzzle has no solution (or is not unique),
3 a limit stopped the work, 2 bad usage, input or output.

Example:
  msudoku solve --layout samurai puzzle.txt";
