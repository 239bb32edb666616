//! The records of `compare`: one for each run, or one for each layout and strategy.

use crate::cli::item::Item;
use crate::cli::json::StatsFields;
use msudoku::{Answer, Engine, Spread, Stats, Status, Tally};
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct RunRecord<'a> {
    file: &'a str,
    index: usize,
    layout: &'a str,
    strategy: String,
    clues: usize,
    status: Status,
    #[serde(flatten)]
    stats: StatsFields,
}

impl<'a> RunRecord<'a> {
    pub(super) fn new(item: &'a Item, engine: Engine, answer: &Answer) -> Self {
        Self {
            file: &item.file,
            index: item.entry.index,
            layout: item.puzzle().layout().name(),
            strategy: engine.to_string(),
            clues: item.puzzle().clues().count(),
            status: answer.status,
            stats: StatsFields::new(&answer.stats, engine != Engine::Auto),
        }
    }
}

#[derive(Serialize)]
pub(super) struct TallyRecord<'a> {
    layout: &'a str,
    strategy: String,
    grids: usize,
    shared_cells: usize,
    mean_clues: f64,
    puzzles: usize,
    solved: usize,
    gave_up: usize,
    lower_bound: bool,
    solved_share: f64,
    filled_share: f64,
    nodes: SpreadFields<u64>,
    backtracks: SpreadFields<u64>,
    removed: SpreadFields<u64>,
    checks: SpreadFields<u64>,
    max_depth: SpreadFields<u64>,
    max_held: SpreadFields<u64>,
    seconds: SpreadFields<f64>,
}

/// All four are null for a count that the engine does not keep.
#[derive(Default, Serialize)]
struct SpreadFields<T> {
    total: Option<T>,
    mean: Option<f64>,
    median: Option<f64>,
    max: Option<T>,
}

impl<T> SpreadFields<T> {
    fn new(Spread { total, mean, median, max, .. }: Spread, exact: fn(f64) -> T) -> Self {
        let (total, max) = (Some(exact(total)), Some(exact(max)));
        Self { total, mean: Some(mean), median: Some(median), max }
    }
}

impl<'a> TallyRecord<'a> {
    pub(super) fn new(tally: &'a Tally) -> Self {
        let (layout, puzzles) = (&tally.layout, tally.runs.len());
        let count = |figure: fn(&Stats) -> u64| {
            SpreadFields::new(tally.spread(|run| figure(run) as f64), |count| count as u64)
        };
        let textbook_count = |figure| match tally.engine {
            Engine::Auto => SpreadFields::default(),
            _ => count(figure),
        };
        Self {
            layout: layout.name(),
            strategy: tally.engine.to_string(),
            grids: layout.grids().len(),
            shared_cells: layout.shared_cell_count(),
            mean_clues: tally.clues as f64 / puzzles as f64,
            puzzles,
            solved: tally.solved,
            gave_up: tally.gave_up,
            lower_bound: tally.gave_up > 0,
            solved_share: tally.solved as f64 / puzzles as f64,
            filled_share: tally.filled_share(),
            nodes: count(|run| run.nodes),
            backtracks: count(|run| run.backtracks),
            removed: textbook_count(|run| run.removed),
            checks: textbook_count(|run| run.checks),
            max_depth: count(|run| run.max_depth),
            max_held: textbook_count(|run| run.max_held),
            seconds: SpreadFields::new(tally.spread(|run| run.elapsed.as_secs_f64()), f64::from),
        }
    }
}
