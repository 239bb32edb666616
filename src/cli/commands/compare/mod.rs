//! `msudoku compare`

mod records;
mod rows;
mod tables;

use crate::cli::args::{Limits, SourceArgs, one_of};
use crate::cli::host::Host;
use crate::cli::input::{Input, Inputs};
use crate::cli::invalid;
use crate::cli::item::Item;
use crate::cli::output::{Exit, Printer, Severity, Sink, counted};
use crate::cli::parallel;
use anyhow::{Result, ensure};
use msudoku::{Answer, Comparison, Engine, Solver, Status, Suite};
use records::{RunRecord, TallyRecord};
use rows::RowWriter;
use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

const DEFAULT_STRATEGIES: [&str; 4] = ["mrv", "mrv-degree", "mrv-degree-lcv", "auto"];
const DEFAULT_MAX_NODES: u64 = 1_000_000;

macro_rules! bundle {
    ($($layout:literal),+) => {
        [$((concat!("puzzles/", $layout, ".txt"), include_str!(concat!("../../../../puzzles/", $layout, ".txt")))),+]
    };
}

const BUNDLED: [(&str, &str); 4] = bundle!("2x2", "3x3", "sohei", "samurai");

/// With more clues, so that the weakest strategies of these suites finish too.
const FOR_HEURISTICS: [(&str, &str); 4] =
    bundle!("2x2-heuristics", "3x3-heuristics", "sohei-heuristics", "samurai-heuristics");
const FOR_UNINFORMED: [(&str, &str); 4] =
    bundle!("2x2-uninformed", "3x3-uninformed", "sohei-uninformed", "samurai-uninformed");

const AFTER_HELP: &str = "\
A strategy is `auto`, or words joined by `+`: a search (dfs, bfs, dls, ids,
none), an inference (singles, none, forward, ac3, pairs), a cell (mrv-degree,
mrv, first) and an order (numeric, lcv). One left out is the first of its kind.

Each run stops at the first solution, or after 1000000 nodes unless --max-nodes
says otherwise.

Example:
  msudoku compare --strategy forward+mrv --strategy ac3+mrv --chart nodes.svg";

/// Count the nodes that search strategies expand, layout by layout
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
#[command(mut_arg("files", |files| files.help("Puzzle files; `-` is standard input [default: bundled puzzles]")))]
pub(crate) struct Compare {
    #[command(flatten)]
    sources: SourceArgs,
    /// A strategy to run; may be repeated [default: mrv, mrv-degree, mrv-degree-lcv, auto]
    #[arg(long, value_name = "NAME")]
    strategy: Vec<Engine>,
    /// A ready-made set of strategies
    #[arg(long, value_name = "NAME", value_parser = one_of(Suite::ALL))]
    suite: Vec<Suite>,
    /// How to print the rows
    #[arg(short, long, default_value = "table")]
    format: RowFormat,
    /// Print a row for each run, not for each layout and strategy
    #[arg(long)]
    per_puzzle: bool,
    /// Also draw the nodes and the time as a chart
    #[arg(long, value_name = "FILE.svg")]
    chart: Option<PathBuf>,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum RowFormat {
    #[value(alias = "text")]
    Table,
    Csv,
    Json,
}

/// A puzzle to run the engine of this index on, or the reason that there is none.
type Job = Result<(Arc<Item>, usize), String>;
type Outcome = Result<(Answer, Arc<Item>, usize), String>;

impl Compare {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> Result<()> {
        if let Some(chart) = &self.chart {
            let is_svg =
                chart.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
            ensure!(is_svg, "{}: expected a name that ends in .svg", chart.display());
            host.check_folder(chart)?;
            printer.outlives_pipe = true;
        }
        let comparison = self.run_all(host, printer)?;
        printer.meter.finish();
        match self.format {
            _ if self.per_puzzle => {}
            RowFormat::Table => tables::write(printer, &comparison)?,
            format => {
                let mut rows = RowWriter::new(format);
                comparison
                    .tallies()
                    .iter()
                    .try_for_each(|tally| rows.write(printer, TallyRecord::new(tally)))?;
            }
        }
        let gave_up = comparison.tallies().iter().map(|tally| tally.gave_up).sum::<usize>();
        if gave_up > 0 {
            let budget = self.max_nodes();
            let runs = counted(gave_up, "run");
            let message = format!(
                "{runs} gave up, at {budget} nodes or another limit; figures that include them are lower bounds"
            );
            printer.say(Severity::Note, message)?;
        }
        match &self.chart {
            Some(chart) if !comparison.tallies().is_empty() => {
                host.save(chart, &|out| out.write_all(comparison.chart().as_bytes()))
            }
            _ => Ok(()),
        }
    }

    fn max_nodes(&self) -> u64 {
        self.limits.options().max_nodes.unwrap_or(DEFAULT_MAX_NODES)
    }

    fn engines(&self) -> Result<Vec<Engine>> {
        let suites = self.suite.iter().flat_map(|suite| suite.strategies()).map(Engine::Reference);
        let mut engines = Vec::new();
        for engine in suites.chain(self.strategy.iter().copied()) {
            if !engines.contains(&engine) {
                engines.push(engine);
            }
        }
        if engines.is_empty() {
            engines = DEFAULT_STRATEGIES.map(str::parse).into_iter().collect::<Result<_, _>>()?;
        }
        Ok(engines)
    }

    fn run_all(&self, host: &Host, printer: &mut Printer) -> Result<Comparison> {
        let engines = self.engines()?;
        let inputs = match self.sources.files[..] {
            [] => {
                let bundle = match () {
                    () if self.suite.contains(&Suite::Uninformed) => &FOR_UNINFORMED,
                    () if self.suite.contains(&Suite::Heuristics) => &FOR_HEURISTICS,
                    () => &BUNDLED,
                };
                Inputs::bundled(bundle, self.sources.layout.as_deref(), host)?
            }
            _ => Inputs::new(&self.sources, host)?.within(&self.limits),
        };
        printer.meter = inputs.meter.clone();
        let solver = |&engine: &Engine| {
            let mut options = host.options(&self.limits);
            options.max_nodes = Some(self.max_nodes());
            (options.engine, options.first_only) = (engine, true);
            Solver::new(options)
        };
        let count = engines.len();
        let jobs = inputs.flatten().flat_map(move |input| jobs_for(input, count));
        let work = |solvers: &mut Vec<Solver>, job: Job| {
            job.map(|(item, engine)| (solvers[engine].solve(item.puzzle()), item, engine))
        };

        let (mut comparison, mut rows) = (Comparison::default(), RowWriter::new(self.format));
        let deliver = |run: Option<Outcome>| {
            let (answer, item, engine) = match run {
                Some(Ok(run)) => run,
                Some(Err(message)) => return Ok(printer.say(Severity::Error, message)?),
                None => return Ok(printer.flush()?),
            };
            if engine == 0 {
                item.introduce(printer)?;
                item.tell_of_entries_left_out(printer)?;
                printer.tick()?;
            }
            printer.exit_with(match answer.status {
                Status::Unknown => Exit::Unknown,
                Status::None => Exit::Flawed,
                _ => Exit::Success,
            });
            comparison.add(item.puzzle(), engines[engine], &answer);
            if self.per_puzzle {
                rows.write(printer, RunRecord::new(&item, engines[engine], &answer))?;
            }
            Ok(())
        };
        let solvers = || engines.iter().map(solver).collect();
        parallel::in_order(host.threads(&self.limits), jobs, solvers, work, deliver)?;
        rows.finish(printer)?;
        Ok(comparison)
    }
}

fn jobs_for(input: Input, engines: usize) -> Vec<Job> {
    match input {
        Input::Puzzle(item) => {
            let item = Arc::new(item);
            (0..engines).map(|engine| Ok((item.clone(), engine))).collect()
        }
        Input::Invalid(_, error) => vec![Err(invalid::advised(&error))],
        Input::Unopened(message) => vec![Err(message)],
        Input::Account(_) => Vec::new(),
    }
}
