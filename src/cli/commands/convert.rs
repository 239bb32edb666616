//! `msudoku convert`

use crate::cli::args::{Limits, PuzzleFormat, Sources};
use crate::cli::batch::{self, Task};
use crate::cli::input::Item;
use crate::cli::printer::{Printer, Severity, Sink};
use crate::cli::report::{self, comment};
use msudoku::Solver;
use std::io;

/// Print puzzles as they were read, in another format
#[derive(clap::Args)]
#[command(after_help = "Example:\n  msudoku convert --layout samurai --format lines pasted.txt")]
pub(crate) struct Convert {
    #[command(flatten)]
    sources: Sources,
    /// How to print the puzzles
    #[arg(short, long, default_value = "board")]
    format: PuzzleFormat,
    #[command(flatten)]
    limits: Limits,
}

impl Convert {
    pub(super) fn run(self, printer: &mut Printer) -> anyhow::Result<()> {
        batch::run(Converting(self.format), &self.sources, &self.limits, printer)
    }
}

struct Converting(PuzzleFormat);

impl Task for Converting {
    fn is_json(&self) -> bool {
        self.0 == PuzzleFormat::Json
    }

    fn answer(&self, solver: &mut Solver, item: &mut Item, sink: &mut dyn Sink) -> io::Result<()> {
        item.settle_order(solver, sink)?;
        if self.is_json() {
            return item.write_record(sink, serde_json::json!({}));
        }
        item.write_header(sink)?;
        if self.0 == PuzzleFormat::Board && item.puzzle().grids_disagree() {
            // A board has room for one digit a cell, and dropping the other would hide the typo.
            let message =
                format!("{}, which a board cannot show; kept as lines", item.puzzle().clashes()[0]);
            item.say(sink, Severity::Warning, &message)?;
            write!(sink, "{}", comment(message))?;
            return report::write_puzzle(sink, PuzzleFormat::Lines, item.as_written(), None);
        }
        report::write_puzzle(sink, self.0, item.as_written(), None)
    }
}
