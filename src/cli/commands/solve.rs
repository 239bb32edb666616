//! `msudoku solve`

use crate::cli::args::{Limits, PuzzleFormat, SourceArgs, one_of};
use crate::cli::batch::{self, Task};
use crate::cli::host::Host;
use crate::cli::item::Item;
use crate::cli::json::{GridLines, StatsFields};
use crate::cli::output::{Printer, Severity, Sink, comment, counted, while_ok, write_puzzle};
use anyhow::{Result, ensure};
use msudoku::{
    Answer, Engine, Inference, Order, Search, Select, SolveOptions, Solver, Stats, Status, Strategy,
};
use serde::Serialize;
use std::io;

/// Find each puzzle's solution, and prove that it is the only one
#[derive(clap::Args)]
#[command(after_help = "Example:\n  msudoku solve --layout samurai puzzle.txt")]
pub(crate) struct Solve {
    #[command(flatten)]
    sources: SourceArgs,
    /// How to print the solutions
    #[arg(short, long, default_value = "board")]
    format: PuzzleFormat,
    /// Show the nodes, backtracks and time of each search
    #[arg(long)]
    stats: bool,
    /// Stop at the first solution, without the proof
    #[arg(long)]
    first: bool,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    limits: Limits,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Method (all but --engine select the reference engine)")]
struct Method {
    /// The fast engine, or the textbook search [default: auto]
    #[arg(long)]
    engine: Option<EngineName>,
    /// The order of the nodes [default: dfs]
    #[arg(long, value_parser = one_of(Search::ALL))]
    search: Option<Search>,
    /// What follows from a guess [default: singles]
    #[arg(long, value_parser = one_of(Inference::ALL))]
    inference: Option<Inference>,
    /// The cell to guess in [default: mrv-degree]
    #[arg(long, value_parser = one_of(Select::ALL))]
    select: Option<Select>,
    /// The digit to try first [default: numeric]
    #[arg(long, value_parser = one_of(Order::ALL))]
    order: Option<Order>,
    /// Where `--search dls` cuts off [default: the number of blanks]
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Show each guess, what it forced, and each backtrack
    #[arg(long)]
    trace: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum EngineName {
    Auto,
    Reference,
}

impl Method {
    fn engine(&self) -> Result<Engine> {
        let Self { engine, search, inference, select, order, depth, trace } = *self;
        let is_chosen = (search, inference, select, order, depth, trace)
            != (None, None, None, None, None, false);
        ensure!(
            !(is_chosen && engine == Some(EngineName::Auto)),
            "these options are the reference engine's; leave out `--engine auto`"
        );
        let mut strategy = Strategy::default();
        strategy.search = search.or(depth.map(|_| Search::DepthLimited)).unwrap_or_default();
        strategy.inference = inference.unwrap_or_default();
        strategy.select = select.unwrap_or_default();
        strategy.order = order.unwrap_or_default();
        strategy.depth = depth;
        ensure!(
            depth.is_none() || strategy.search == Search::DepthLimited,
            "--depth goes with `--search dls`"
        );
        let is_reference = is_chosen || engine == Some(EngineName::Reference);
        Ok(if is_reference { Engine::Reference(strategy) } else { Engine::Auto })
    }
}

impl Solve {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> Result<()> {
        let (engine, trace) = (self.method.engine()?, self.method.trace);
        let task =
            Solving { format: self.format, stats: self.stats, first: self.first, trace, engine };
        batch::run(task, &self.sources, &self.limits, host, printer)
    }
}

#[derive(Serialize)]
struct SolveFields<'a> {
    status: Status,
    solution: Option<GridLines<'a>>,
    stats: StatsFields,
}

struct Solving {
    format: PuzzleFormat,
    stats: bool,
    trace: bool,
    first: bool,
    engine: Engine,
}

impl Task for Solving {
    fn is_json(&self) -> bool {
        self.format == PuzzleFormat::Json
    }

    fn is_unbounded(&self) -> bool {
        self.trace
    }

    fn adjust(&self, options: &mut SolveOptions) {
        (options.engine, options.first_only) = (self.engine, self.first);
    }

    fn answer(&self, solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let answer = self.search(solver, item, sink)?;
        if self.is_json() {
            let fields = SolveFields {
                status: answer.status,
                solution: answer.solution.as_ref().map(GridLines),
                stats: StatsFields::new(&answer.stats, self.engine != Engine::Auto),
            };
            item.write_record(sink, fields)?;
        } else {
            self.write_text(item, &answer, sink)?;
        }
        item.warn_of(sink, &answer)
    }
}

impl Solving {
    fn search(&self, solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<Answer> {
        if !self.is_json() {
            item.write_header(sink)?;
        }
        if self.trace {
            let mut outcome = Ok(());
            let answer = solver.trace(item.puzzle(), |event| {
                outcome = match self.format {
                    PuzzleFormat::Json => sink.say(Severity::Note, event.to_string()),
                    _ => writeln!(sink, "# {event}"),
                };
                while_ok(&outcome)
            });
            return outcome.map(|()| answer);
        }
        Ok(solver.solve(item.puzzle()))
    }

    fn write_text(&self, item: &Item, answer: &Answer, sink: &mut dyn Sink) -> io::Result<()> {
        let is_board = self.format == PuzzleFormat::Board;
        if is_board || !matches!(answer.status, Status::Unique | Status::Solved) {
            item.write_verdict(sink, answer.status)?;
        }
        if self.stats {
            write!(sink, "{}", comment(self.describe(&answer.stats)))?;
        }
        match answer.solution.as_ref().or(answer.partial.as_ref().filter(|_| is_board)) {
            Some(solution) => write_puzzle(sink, self.format, item.as_written(), Some(solution)),
            None => writeln!(sink),
        }
    }

    fn describe(&self, stats: &Stats) -> String {
        let (nodes, backtracks) =
            (counted(stats.nodes, "node"), counted(stats.backtracks, "backtrack"));
        let mut text = format!("{nodes}, {backtracks}, depth {}, ", stats.max_depth);
        if self.engine != Engine::Auto {
            text += &format!(
                "{} removed, {} checks, {} held, ",
                stats.removed, stats.checks, stats.max_held
            );
        }
        text + &format!("{:.1?}", stats.elapsed)
    }
}
