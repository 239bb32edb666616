//! Sums up what search strategies cost, layout by layout.

mod chart;
mod spread;
mod suite;

pub use spread::Spread;
pub use suite::Suite;

use crate::layout::Layout;
use crate::puzzle::Puzzle;
use crate::solve::{Answer, Cutoff, Engine, Search, Stats};

/// Runs of several engines on puzzles of any layouts.
///
/// ```
/// use msudoku::{Comparison, Layout, Puzzle, SolveOptions, Solver};
///
/// let puzzle = Puzzle::empty(&Layout::find("classic")?);
/// let mut comparison = Comparison::default();
/// for name in ["mrv", "dfs+forward+first"] {
///     let mut options = SolveOptions::default();
///     (options.engine, options.first_only) = (name.parse()?, true);
///     comparison.add(&puzzle, options.engine, &Solver::new(options).solve(&puzzle));
/// }
/// let nodes = comparison.tallies().iter().map(|tally| tally.spread(|run| run.nodes as f64));
/// assert!(nodes.is_sorted_by_key(|nodes| nodes.mean));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Comparison {
    tallies: Vec<Tally>,
}

/// One engine's runs on the puzzles of one layout.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tally {
    /// The layout.
    pub layout: Layout,
    /// The engine.
    pub engine: Engine,
    /// The runs that found a solution.
    pub solved: usize,
    /// The runs that a limit stopped. With any, figures about work are lower bounds.
    pub gave_up: usize,
    /// The clues of all the puzzles together.
    pub clues: usize,
    /// The blanks that were filled in: by a solution, or by inference before it stalled.
    pub filled: usize,
    /// Each run's work.
    pub runs: Vec<Stats>,
}

impl Comparison {
    /// Takes in one run.
    pub fn add(&mut self, puzzle: &Puzzle, engine: Engine, answer: &Answer) {
        let tally = self.tally_of(puzzle.layout(), engine);
        let clues = puzzle.clues().count();
        let reached = answer.solution.as_ref().or(answer.partial.as_ref());
        tally.solved += usize::from(answer.solution.is_some());
        tally.gave_up += usize::from(answer.cutoff.is_some_and(|why| why != Cutoff::Stalled));
        tally.clues += clues;
        tally.filled += reached.map_or(0, |board| board.clues().count().saturating_sub(clues));
        tally.runs.push(answer.stats);
    }

    /// By layout and then by engine, each in the order first seen.
    pub fn tallies(&self) -> &[Tally] {
        &self.tallies
    }

    /// A tally's engine by name. If any needs all its words spelt out, all have them.
    pub fn label(&self, tally: &Tally) -> String {
        let is_long = |tally: &Tally| tally.engine.to_string().contains('+');
        match tally.engine {
            Engine::Reference(own) if !is_long(tally) && self.tallies.iter().any(is_long) => {
                let order = if own.order == Default::default() {
                    String::new()
                } else {
                    format!("+{}", own.order)
                };
                format!("{}+{}+{}{order}", own.search, own.inference, own.select)
            }
            engine => engine.to_string(),
        }
    }

    /// As an SVG document, by layout and engine: the nodes, or for inference alone the share of
    /// blanks filled; and the time.
    pub fn chart(&self) -> String {
        chart::draw(self)
    }

    fn tally_of(&mut self, layout: &Layout, engine: Engine) -> &mut Tally {
        let tallies = &mut self.tallies;
        let known =
            tallies.iter().position(|tally| tally.engine == engine && tally.layout == *layout);
        let at = known.unwrap_or_else(|| {
            let last_of_layout = tallies.iter().rposition(|tally| tally.layout == *layout);
            let at = last_of_layout.map_or(tallies.len(), |last| last + 1);
            let (solved, gave_up, clues, filled, runs) = Default::default();
            tallies.insert(
                at,
                Tally { layout: layout.clone(), engine, solved, gave_up, clues, filled, runs },
            );
            at
        });
        &mut tallies[at]
    }
}

impl Tally {
    /// The share of all runs' blank cells that were filled in.
    pub fn filled_share(&self) -> f64 {
        match (self.runs.len() * self.layout.cells().len()).saturating_sub(self.clues) {
            0 => 1.0,
            blanks => self.filled as f64 / blanks as f64,
        }
    }

    /// Whether its engine searches, rather than inferring alone.
    pub fn is_search(&self) -> bool {
        !matches!(self.engine, Engine::Reference(strategy) if strategy.search == Search::None)
    }

    /// How one figure varies over the runs.
    pub fn spread(&self, figure: impl Fn(&Stats) -> f64) -> Spread {
        Spread::new(self.runs.iter().map(figure).collect())
    }
}
