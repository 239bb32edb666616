//! `msudoku convert`

use crate::cli::args::{Limits, PuzzleFormat, SourceArgs};
use crate::cli::batch::{self, Task};
use crate::cli::entries;
use crate::cli::host::Host;
use crate::cli::item::Item;
use crate::cli::output::{Printer, Severity, Sink, comment, write_puzzle};
use msudoku::{Solver, Status};
use std::io;

/// Print puzzles as they were read, in another format
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  msudoku convert --layout samurai --format lines pasted.txt\n  msudoku convert --entries photo.jpg > mine.txt"
)]
pub(crate) struct Convert {
    #[command(flatten)]
    sources: SourceArgs,
    /// How to print the puzzles
    #[arg(short, long, default_value = "board")]
    format: Format,
    /// Fill in the entries that a picture shows, which makes a file for --progress
    #[arg(long)]
    entries: bool,
    /// Tell on standard error what each part of a file was taken for, and why
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Board,
    Lines,
    Json,
    /// A link for each puzzle, which plays it in SudokuPad
    Sudokupad,
}

/// SudokuPad is said to refuse longer links.
const LONGEST_LINK: usize = 16_000;

impl Convert {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> anyhow::Result<()> {
        batch::run(
            Converting { format: self.format, entries: self.entries, explain: self.explain },
            &self.sources,
            &self.limits,
            host,
            printer,
        )
    }
}

struct Converting {
    format: Format,
    entries: bool,
    explain: bool,
}

impl Task for Converting {
    fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    fn wants_account(&self) -> bool {
        self.explain
    }

    fn takes_entries(&self) -> bool {
        self.entries
    }

    fn answer(&self, solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let filled = (self.entries && !item.entry.entries.is_empty()).then(|| {
            let mut filled = item.clone();
            filled.entry.puzzle = entries::filled_in(&item.entry);
            filled
        });
        let whole = filled.as_ref().unwrap_or(item);
        if self.is_json() {
            return whole.write_record(sink, ());
        }
        item.write_header(sink)?;
        if self.format == Format::Sudokupad {
            return write_link(solver, whole, sink);
        } else if self.format == Format::Board && item.puzzle().grids_disagree() {
            // A board has room for one digit a cell, and dropping the other would hide the typo.
            let message =
                format!("{}, which a board cannot show; kept as lines", item.puzzle().clashes()[0]);
            item.say(sink, Severity::Warning, &message)?;
            write!(sink, "{}", comment(message))?;
            return write_puzzle(sink, PuzzleFormat::Lines, whole.as_written(), None);
        }
        let format =
            if self.format == Format::Board { PuzzleFormat::Board } else { PuzzleFormat::Lines };
        write_puzzle(sink, format, item.as_written(), Some(whole.puzzle()))
    }
}

fn write_link(solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
    // A board that is too large is refused before any time goes into solving it.
    let link = match item.puzzle().try_sudokupad_link(None) {
        Ok(unsolved) => {
            let answer = solver.solve(item.puzzle());
            item.warn_of(sink, &answer)?;
            let solution = answer.solution.filter(|_| answer.status == Status::Unique);
            let solved = solution.map(|full| item.puzzle().try_sudokupad_link(Some(&full)));
            solved.and_then(Result::ok).unwrap_or(unsolved)
        }
        Err(error) => return item.say(sink, Severity::Error, error),
    };
    if link.len() > LONGEST_LINK {
        let message = format!(
            "this link has {} characters; SudokuPad may refuse more than {LONGEST_LINK}",
            link.len()
        );
        item.say(sink, Severity::Warning, message)?;
    }
    writeln!(sink, "{link}")
}
