//! The `msudoku` command.

mod cli;

use clap::Parser;
use cli::{Cli, Printer};
use std::process::ExitCode;

fn main() -> ExitCode {
    let command = Cli::parse().command;
    let mut printer = Printer::new();
    let outcome = command.run(&mut printer);
    printer.finish(outcome)
}
