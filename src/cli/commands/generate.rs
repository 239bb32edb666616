//! `msudoku generate`

use crate::cli::args::{Levels, Limits, PuzzleFormat, one_of};
use crate::cli::host::Host;
use crate::cli::json::{self, GridLines, Origin, PuzzleFields};
use crate::cli::output::{Exit, Printer, Severity, Sink, counted, write_puzzle};
use crate::cli::parallel;
use anyhow::{Result, anyhow, ensure};
use msudoku::{
    GenerateError, GenerateOptions, Generated, Layout, Level, Solver, Symmetry, Technique,
};
use serde::Serialize;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};

/// Puzzles in a row that may be out of reach before all of them are taken to be.
const MOST_MISSES: usize = 3;

/// Make puzzles, each with exactly one solution
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  msudoku generate --layout samurai --difficulty hard --symmetry rotate-180\n  msudoku generate --layout classic --cages --newspaper"
)]
pub(crate) struct Generate {
    /// A layout's name or file
    #[arg(short, long)]
    layout: String,
    /// How many to make
    #[arg(long, value_name = "N", default_value_t = 1)]
    count: u64,
    /// The same seed gives the same puzzles [default: a random one, printed]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// easy, medium, hard, expert or extreme; or rising, as in easy..expert
    /// [default: easy or medium; any with --minimal]
    #[arg(long, value_name = "LEVEL")]
    difficulty: Option<Levels>,
    /// The hardest technique that each puzzle needs, such as x-wing; one for cages makes killers
    #[arg(long, value_name = "NAME", hide_possible_values = true, value_parser = one_of(Technique::ALL))]
    technique: Option<Technique>,
    /// Make killers: cages cover the board, with no clues unless --min-clues asks for some
    #[arg(long)]
    cages: bool,
    /// Like published puzzles of that level: symmetric, and with as many clues
    #[arg(long, conflicts_with = "minimal")]
    newspaper: bool,
    /// The pattern of the clues, and of the cages
    #[arg(long, default_value = "none", value_parser = one_of(Symmetry::ALL))]
    symmetry: Symmetry,
    /// Keep at least this many clues [default: as few as the level allows]
    #[arg(long, value_name = "N", conflicts_with = "minimal")]
    min_clues: Option<usize>,
    /// Leave no clue, or symmetric set of clues, that could go
    #[arg(long)]
    minimal: bool,
    /// Leave no grid that can be solved alone
    #[arg(long)]
    interlocked: bool,
    /// How to print the puzzles
    #[arg(short, long, default_value = "board")]
    format: PuzzleFormat,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Serialize)]
struct GeneratedRecord<'a> {
    #[serde(flatten)]
    origin: Origin<'a>,
    seed: u64,
    level: Level,
    clues: usize,
    solution: GridLines<'a>,
    #[serde(flatten)]
    puzzle: PuzzleFields<'a>,
}

impl Generate {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> Result<()> {
        let layout = host.layout(&self.layout)?;
        if let (Some(technique), Some(levels)) = (self.technique, self.difficulty) {
            let level = technique.level();
            ensure!(
                levels.all() == [level],
                "{technique} is {level}, not {levels}; leave out --difficulty"
            );
        }
        let mut options = GenerateOptions::default();
        // Small enough to type, and for any JSON reader to keep exact.
        options.seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(()) >> 32);
        options.technique = self.technique;
        options.cages = self.cages;
        options.newspaper = self.newspaper;
        options.symmetry = self.symmetry;
        options.min_clues = self.min_clues.unwrap_or(0);
        options.minimal = self.minimal;
        options.interlocked = self.interlocked;
        if self.seed.is_none() {
            printer.say(Severity::Note, format!("--seed {} makes the same again", options.seed))?;
        }
        printer.meter = host.meter();
        printer.meter.expect(self.count);

        let (shared, seed) = (layout.clone(), options.seed);
        let (levels, count) = (self.difficulty, self.count);
        let make = move |solver: &mut Solver, index| {
            let mut options = options.clone();
            options.difficulty = levels.map(|levels| levels.of(index, count));
            (index, solver.generate(&shared, &options, index))
        };
        let (mut is_first, mut misses) = (true, 0);
        let deliver = |made: Option<(u64, Result<Generated, GenerateError>)>| {
            match made {
                None => return Ok(printer.flush()?),
                Some((index, Ok(made))) => {
                    if std::mem::take(&mut is_first) && self.format != PuzzleFormat::Json {
                        writeln!(printer, "# {}\n{}", self.command(seed), layout.header())?;
                    }
                    misses = 0;
                    self.write(&made, index, seed, printer)?;
                }
                Some((index, Err(GenerateError::Cutoff(cutoff)))) => {
                    printer.exit_with(Exit::Unknown);
                    printer
                        .say(Severity::Warning, format!("gave up on puzzle {index}: {cutoff}"))?;
                }
                // One unlucky puzzle must not cost the batch, nor an impossible request much time.
                Some((index, Err(error @ GenerateError::OutOfReach)))
                    if self.count > 1 && misses < MOST_MISSES =>
                {
                    misses += if is_first { MOST_MISSES } else { 1 };
                    printer.say(
                        Severity::Error,
                        format!("puzzle {index}: {}", self.explain(&layout, &error)),
                    )?;
                }
                Some((_, Err(error))) => return Err(self.explain(&layout, &error)),
            }
            Ok(printer.tick()?)
        };
        let threads = host.threads(&self.limits).min(self.count.clamp(1, u16::MAX.into()) as usize);
        parallel::in_order(
            threads,
            1..=self.count,
            || Solver::new(host.options(&self.limits)),
            make,
            deliver,
        )
    }

    /// The command that makes these puzzles again.
    fn command(&self, seed: u64) -> String {
        let layout = msudoku::printable(&self.layout);
        let layout = shlex::try_quote(&layout).unwrap_or_default();
        let format = if self.format == PuzzleFormat::Lines { " --format lines" } else { "" };
        let (count, demands) = (self.count, self.demands());
        format!("msudoku generate --layout {layout} --count {count} --seed {seed}{demands}{format}")
    }

    fn demands(&self) -> String {
        let demands = [
            self.cages.then(|| " --cages".into()),
            self.difficulty.map(|level| format!(" --difficulty {level}")),
            self.technique.map(|technique| format!(" --technique {technique}")),
            (self.symmetry != Symmetry::None).then(|| format!(" --symmetry {}", self.symmetry)),
            self.min_clues.map(|clues| format!(" --min-clues {clues}")),
            self.newspaper.then(|| " --newspaper".into()),
            self.minimal.then(|| " --minimal".into()),
            self.interlocked.then(|| " --interlocked".into()),
        ];
        demands.into_iter().flatten().collect()
    }

    fn write(
        &self,
        made: &Generated,
        index: u64,
        seed: u64,
        printer: &mut Printer,
    ) -> io::Result<()> {
        let (level, clues) = (made.level, made.puzzle.clues().count());
        if self.format == PuzzleFormat::Json {
            let record = GeneratedRecord {
                origin: Origin::new(None, index, Some(made.puzzle.layout())),
                seed,
                level,
                clues,
                solution: GridLines(&made.solution),
                puzzle: PuzzleFields::new(&made.puzzle),
            };
            return json::write(printer, &record);
        }
        let givens = match (made.puzzle.cages().len(), clues) {
            (0, _) => counted(clues, "clue"),
            (cages, 0) => counted(cages, "cage"),
            (cages, _) => format!("{}, {}", counted(cages, "cage"), counted(clues, "clue")),
        };
        writeln!(printer, "# puzzle {index}: {level}, {givens}")?;
        write_puzzle(printer, self.format, (&made.puzzle, || made.puzzle.drawing()), None)
    }

    fn explain(&self, layout: &Layout, error: &GenerateError) -> anyhow::Error {
        let way_out = match error {
            GenerateError::NotSymmetric(_) => {
                let fitting = Symmetry::ALL.iter().filter(|symmetry| symmetry.fits(layout));
                let names: Vec<_> = fitting.map(|symmetry| symmetry.name()).collect();
                format!("choose from {}", names.join(", "))
            }
            GenerateError::TooManyClues(_) => "lower --min-clues".into(),
            GenerateError::LoneGrid(_) => "leave out --interlocked".into(),
            GenerateError::MinimalCages => "leave out --minimal".into(),
            GenerateError::OutOfReach if self.technique.is_some() => {
                format!(
                    "few puzzles meet{}, so try another seed or a larger layout",
                    self.demands()
                )
            }
            GenerateError::OutOfReach if self.cages => {
                format!(
                    "the level may be out of reach with{}, so ask for another or for less",
                    self.demands()
                )
            }
            GenerateError::OutOfReach => {
                format!("ask for less than{}, or try another seed", self.demands())
            }
            _ => "check the layout's file".into(),
        };
        anyhow!("{}: {error}; {way_out}", layout.name())
    }
}
