//! The arguments that several commands share, so that they mean the same in all.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use msudoku::{InstructionSet, Level, SolveOptions};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

/// More threads than this gain nothing on any machine, and may fail to start.
const MOST_THREADS: usize = 256;

#[derive(Args)]
pub(super) struct SourceArgs {
    /// A layout's name or file [default: the file's header, or its shape]
    #[arg(short, long, value_name = "LAYOUT")]
    pub(super) layout: Option<String>,
    /// Puzzle files, PDFs or pictures (PNG, JPEG, WebP, GIF, BMP); none, or `-`, is standard input
    #[arg(value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Limits")]
pub(super) struct Limits {
    /// Threads to work on [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Give up on a puzzle after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Give up on a puzzle after this many nodes
    #[arg(long, value_name = "N")]
    max_nodes: Option<u64>,
    /// The widest vector instructions to use; results stay the same
    #[arg(long, value_name = "SET", default_value = "auto", value_parser = one_of(InstructionSet::ALL))]
    instructions: InstructionSet,
}

impl Limits {
    pub(super) fn threads(&self) -> usize {
        let threads = self.threads.or_else(|| std::thread::available_parallelism().ok());
        threads.map_or(1, NonZeroUsize::get).min(MOST_THREADS)
    }

    pub(super) fn options(&self) -> SolveOptions {
        let mut options = SolveOptions::default();
        options.timeout = self.timeout;
        options.max_nodes = self.max_nodes;
        options.instruction_set = self.instructions;
        options
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let duration =
        seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    duration.ok_or("expected a number of seconds above zero, such as 0.5")
}

/// Parses one of the library's named choices, and lists them in `--help`.
pub(super) fn one_of<T>(all: &[T]) -> impl TypedValueParser<Value = T> + use<T>
where
    T: ToString + FromStr<Err = msudoku::UnknownName> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().map(T::to_string)).try_map(|name| name.parse::<T>())
}

/// One level, or a run of them such as `easy..expert`.
#[derive(Clone, Copy)]
pub(super) struct Levels(Level, Level);

impl Levels {
    /// From the easiest.
    pub(super) fn all(self) -> &'static [Level] {
        &Level::ALL[self.0 as usize..=self.1 as usize]
    }

    /// The level of puzzle `index`, from 1, when `count` puzzles are shared equally.
    pub(super) fn of(self, index: u64, count: u64) -> Level {
        let levels = self.all();
        levels[(u128::from(index - 1) * levels.len() as u128 / u128::from(count)) as usize]
    }
}

impl FromStr for Levels {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (low, high) = text.split_once("..").unwrap_or((text, text));
        let [low, high] =
            [low, high].map(|name| name.parse::<Level>().map_err(|error| error.to_string()));
        Some(Self(low?, high?))
            .filter(|levels| levels.0 <= levels.1)
            .ok_or("put the easier level first".into())
    }
}

impl std::fmt::Display for Levels {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.0 == self.1 { self.0.fmt(f) } else { write!(f, "{}..{}", self.0, self.1) }
    }
}

/// How to print puzzles and solutions.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum PuzzleFormat {
    Board,
    Lines,
    Json,
}

/// How to print findings.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum ReportFormat {
    #[value(alias = "board", alias = "table")]
    Text,
    Json,
}
