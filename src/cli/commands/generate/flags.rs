//! The flags of `generate`, and the messages that speak in terms of them.

use crate::cli::args::{Levels, Limits, PuzzleFormat, one_of};
use anyhow::{Result, anyhow, ensure};
use msudoku::{GenerateError, GenerateOptions, Layout, Symmetry, Technique};
use std::hash::{BuildHasher, RandomState};

/// Make puzzles, each with exactly one solution
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  msudoku generate --layout samurai --difficulty hard --symmetry rotate-180\n  msudoku generate --layout classic --cages --newspaper"
)]
pub(crate) struct Generate {
    /// A layout's name or file
    #[arg(short, long)]
    pub(super) layout: String,
    /// How many to make
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub(super) count: u64,
    /// The same seed gives the same puzzles [default: a random one, printed]
    #[arg(long, value_name = "S")]
    pub(super) seed: Option<u64>,
    /// easy, medium, hard, expert or extreme; or rising, as in easy..expert
    /// [default: easy or medium; any with --minimal]
    #[arg(long, value_name = "LEVEL")]
    pub(super) difficulty: Option<Levels>,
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
    pub(super) format: PuzzleFormat,
    #[command(flatten)]
    pub(super) limits: Limits,
}

impl Generate {
    /// All but the level, which may differ from one puzzle to the next.
    pub(super) fn options(&self) -> Result<GenerateOptions> {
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
        Ok(options)
    }

    /// The command that makes these puzzles again.
    pub(super) fn command(&self, seed: u64) -> String {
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

    pub(super) fn explain(&self, layout: &Layout, error: &GenerateError) -> anyhow::Error {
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
                    "few puzzles meet{}, so ask for less, or try another seed or layout",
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
