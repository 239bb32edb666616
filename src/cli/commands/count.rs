//! `msudoku count`

use crate::cli::args::{Limits, PuzzleFormat, SourceArgs};
use crate::cli::batch::{self, Task};
use crate::cli::host::Host;
use crate::cli::item::Item;
use crate::cli::json::{self, GridLines, Origin, StatsFields};
use crate::cli::output::{Exit, Printer, Sink, comment, counted, while_ok, write_puzzle};
use msudoku::{Puzzle, Solver, Status};
use serde::Serialize;
use std::io::{self, Write};

/// Count each puzzle's solutions
#[derive(clap::Args)]
#[command(after_help = "Example:\n  msudoku count --layout samurai --limit 10 --list draft.txt")]
pub(crate) struct CountSolutions {
    #[command(flatten)]
    sources: SourceArgs,
    /// Stop counting here
    #[arg(long, value_name = "N", default_value_t = 100_000, value_parser = clap::value_parser!(u64).range(1..))]
    limit: u64,
    /// Print each solution too
    #[arg(long)]
    list: bool,
    /// How to print the counts, and the solutions of --list
    #[arg(short, long, default_value = "lines")]
    format: PuzzleFormat,
    #[command(flatten)]
    limits: Limits,
}

impl CountSolutions {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> anyhow::Result<()> {
        let task = Counting { limit: self.limit, list: self.list, format: self.format };
        batch::run(task, &self.sources, &self.limits, host, printer)
    }
}

#[derive(Serialize)]
struct CountFields {
    status: Status,
    solutions: u64,
    complete: bool,
    stats: StatsFields,
}

/// One solution of `--list`.
#[derive(Serialize)]
struct SolutionRecord<'a> {
    #[serde(flatten)]
    origin: Origin<'a>,
    solution: GridLines<'a>,
}

struct Counting {
    limit: u64,
    list: bool,
    format: PuzzleFormat,
}

impl Task for Counting {
    fn is_json(&self) -> bool {
        self.format == PuzzleFormat::Json
    }

    fn is_unbounded(&self) -> bool {
        self.list
    }

    fn answer(&self, solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        if self.list && !self.is_json() {
            item.write_header(sink)?;
        }
        let mut outcome = Ok(());
        let count = solver.for_each_solution(item.puzzle(), self.limit, |solution| {
            if self.list {
                outcome = self.write_solution(item, &solution, sink);
            }
            while_ok(&outcome)
        });
        outcome?;

        if self.is_json() {
            let fields = CountFields {
                status: count.status(),
                solutions: count.solutions,
                complete: count.complete,
                stats: StatsFields::new(&count.stats, false),
            };
            item.write_record(sink, fields)?;
        } else {
            let bound = if count.complete { "" } else { "at least " };
            let (title, solutions) = (item.title(), counted(count.solutions, "solution"));
            let line = format_args!("{title}: {bound}{solutions}");
            if self.list {
                write!(sink, "{}", comment(line))
            } else {
                writeln!(sink.buffer()?, "{line}")
            }?;
        }
        if count.complete && count.solutions == 0 {
            sink.exit_with(Exit::Flawed);
        }
        count.cutoff.map_or(Ok(()), |cutoff| item.give_up(sink, cutoff))
    }
}

impl Counting {
    fn write_solution(
        &self,
        item: &Item,
        solution: &Puzzle,
        sink: &mut dyn Sink,
    ) -> io::Result<()> {
        if self.is_json() {
            let record = SolutionRecord { origin: item.origin(), solution: GridLines(solution) };
            return json::write(sink, &record);
        }
        write_puzzle(sink, self.format, item.as_written(), Some(solution))
    }
}
