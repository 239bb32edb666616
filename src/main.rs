//! The `msudoku` command.

mod cli;

use clap::Parser;
use cli::{Cli, Printer};
use std::process::ExitCode;

fn main() -> ExitCode {
    // In a Web Worker there is no command line: the page calls `cli/worker.rs`.
    if cfg!(target_family = "wasm") {
        return ExitCode::SUCCESS;
    }
    let arguments = Cli::parse();
    let mut printer = Printer::new();
    let outcome = cli::without_panics(|| arguments.run(&mut printer));
    printer.finish(outcome)
}
