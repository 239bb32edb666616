//! What only the page asks for: a layout's units, a file's puzzles with those, a board's
//! candidates, a hint from pencil marks, and a search to replay.

use super::records::{BoardRecord, CandidatesFields, EventFields, OpenFields, TraceFields};
use crate::cli::args::{Limits, SourceArgs};
use crate::cli::batch::{self, Task};
use crate::cli::host::Host;
use crate::cli::item::Item;
use crate::cli::json::{self, StepsFields};
use crate::cli::output::{Printer, Sink};
use anyhow::Result;
use msudoku::{Digit, Engine, ExplainError, SolveOptions, Solver, Status, Strategy};
use std::io;
use std::ops::ControlFlow;

/// Nobody watches more, and their events are megabytes already.
const MOST_NODES_TRACED: u64 = 5000;

#[derive(clap::Subcommand)]
pub(super) enum View {
    Board {
        #[arg(long)]
        layout: String,
    },
    Open(SourceArgs),
    Candidates(SourceArgs),
    Hint {
        #[command(flatten)]
        sources: SourceArgs,
        /// For each cell in reading order, the digits that are ruled out, and then a dot.
        #[arg(long, default_value = "")]
        without: String,
    },
    Trace {
        #[command(flatten)]
        sources: SourceArgs,
        #[arg(long)]
        strategy: Strategy,
    },
}

impl View {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> Result<()> {
        let limits = Limits::default();
        match self {
            Self::Board { layout } => {
                Ok(json::write(printer, &BoardRecord::new(&host.layout(&layout)?))?)
            }
            Self::Open(sources) => batch::run(Opening, &sources, &limits, host, printer),
            Self::Hint { sources, without } => {
                batch::run(Hinting(without), &sources, &limits, host, printer)
            }
            Self::Candidates(sources) => {
                batch::run(ListingCandidates, &sources, &limits, host, printer)
            }
            Self::Trace { sources, strategy } => {
                batch::run(Tracing(strategy), &sources, &limits, host, printer)
            }
        }
    }
}

/// As `convert`, with the `board` wherever the layout changes: a file may bring one with no name.
struct Opening;

impl Task for Opening {
    fn is_json(&self) -> bool {
        true
    }

    fn answer(&self, _: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let board = item.starts_layout.then(|| BoardRecord::new(item.puzzle().layout()));
        item.write_record(sink, OpenFields { board })
    }
}

struct Hinting(String);

impl Task for Hinting {
    fn is_json(&self) -> bool {
        true
    }

    fn answer(&self, solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let digit = |symbol: char| Digit::up_to_16(symbol.to_digit(17)? as u8);
        let cells = item.puzzle().layout().cells().iter().zip(self.0.split('.'));
        let ruled_out: Vec<_> = cells
            .flat_map(|(&cell, word)| word.chars().filter_map(digit).map(move |out| (cell, out)))
            .collect();
        let no_steps = |status| StepsFields::new(status, &[]);
        match solver.hint_without(item.puzzle(), &ruled_out) {
            Ok(steps) => item.write_record(sink, StepsFields::new(Status::Unique, &steps)),
            Err(ExplainError::RuledOut(cell, digit)) => {
                let missing = Some((cell, digit));
                item.write_record(sink, StepsFields { missing, ..no_steps(Status::Unique) })
            }
            Err(error) => item.refuse(sink, error, Some(no_steps)),
        }
    }
}

struct ListingCandidates;

impl Task for ListingCandidates {
    fn is_json(&self) -> bool {
        true
    }

    fn answer(&self, _: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let candidates = item.puzzle().candidates().map(|(cell, digits)| (cell, digits.collect()));
        item.write_record(sink, CandidatesFields { candidates: candidates.collect() })
    }
}

struct Tracing(Strategy);

impl Task for Tracing {
    fn is_json(&self) -> bool {
        true
    }

    fn adjust(&self, options: &mut SolveOptions) {
        (options.engine, options.first_only) = (Engine::Reference(self.0), true);
        options.max_nodes = Some(MOST_NODES_TRACED);
    }

    fn answer(&self, solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let mut events = Vec::new();
        let answer = solver.trace(item.puzzle(), |event| {
            events.extend(EventFields::new(event));
            ControlFlow::Continue(())
        });
        item.write_record(sink, TraceFields { status: answer.status, events })
    }
}
