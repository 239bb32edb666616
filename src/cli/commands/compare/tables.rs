//! The rows of `compare` for people: rounded, and in several tables so that each fits a terminal.

use super::records::filled_share;
use crate::cli::table;
use msudoku::{Engine, Search, Stats, Tally};
use std::io::{self, Write};
use std::time::Duration;

pub(super) fn write(out: &mut dyn Write, tallies: &[Tally]) -> io::Result<()> {
    let mut rows = vec![
        ["layout", "grids", "shared cells", "puzzles", "mean clues"].map(String::from).to_vec(),
    ];
    for group in tallies.chunk_by(|a, b| a.layout == b.layout) {
        let (layout, puzzles) = (&group[0].layout, group[0].runs.len());
        let sizes =
            [layout.grids().len(), layout.shared_cell_count(), puzzles].map(|n| n.to_string());
        let clues = format!("{:.1}", group[0].clues as f64 / puzzles as f64);
        rows.push([&[layout.name().to_owned()], &sizes[..], &[clues]].concat());
    }
    if rows.len() > 1 {
        table::write(out, &rows, |column| column == 0)?;
    }

    let is_search = |tally: &&Tally| !matches!(tally.engine, Engine::Reference(strategy) if strategy.search == Search::None);
    let (searches, others): (Vec<_>, Vec<_>) = tallies.iter().partition(is_search);
    section(
        out,
        "Nodes to the first solution",
        &searches,
        ["gave up", "mean", "median", "max", "time"],
        |tally| {
            let nodes = tally.spread(|run| run.nodes as f64);
            let [mean, median, max] =
                [nodes.mean, nodes.median, nodes.max].map(|figure| bounded(tally, figure));
            [tally.gave_up.to_string(), mean, median, max, time(tally)]
        },
    )?;
    section(
        out,
        "Other work, as means",
        &searches,
        ["backtracks", "removed", "checks", "depth", "held"],
        |tally| {
            let textbook = |figure| {
                if tally.engine == Engine::Auto { "-".into() } else { mean(tally, figure) }
            };
            [
                mean(tally, |run| run.backtracks),
                textbook(|run| run.removed),
                textbook(|run| run.checks),
                mean(tally, |run| run.max_depth),
                textbook(|run| run.max_held),
            ]
        },
    )?;
    section(
        out,
        "Inference alone",
        &others,
        ["solved", "blanks filled", "removed", "checks", "time"],
        |tally| {
            let shares = [tally.solved as f64 / tally.runs.len() as f64, filled_share(tally)];
            let [solved, filled] = shares.map(|share| format!("{:.1}%", 100.0 * share));
            [
                solved,
                filled,
                mean(tally, |run| run.removed),
                mean(tally, |run| run.checks),
                time(tally),
            ]
        },
    )
}

fn section(
    out: &mut dyn Write,
    title: &str,
    tallies: &[&Tally],
    columns: [&str; 5],
    cells: impl Fn(&Tally) -> [String; 5],
) -> io::Result<()> {
    if tallies.is_empty() {
        return Ok(());
    }
    let mut rows =
        vec![["layout", "strategy"].into_iter().chain(columns).map(String::from).collect()];
    for tally in tallies {
        let names = [tally.layout.name().to_owned(), tally.engine.to_string()];
        rows.push(names.into_iter().chain(cells(tally)).collect());
    }
    writeln!(out, "\n{title}")?;
    table::write(out, &rows, |column| column < 2)
}

fn mean(tally: &Tally, figure: fn(&Stats) -> u64) -> String {
    bounded(tally, tally.spread(|run| figure(run) as f64).mean)
}

fn time(tally: &Tally) -> String {
    let mean = Duration::from_secs_f64(tally.spread(|run| run.elapsed.as_secs_f64()).mean);
    let is_small =
        [1, 1000, 1_000_000].iter().any(|&unit| (unit..10 * unit).contains(&mean.as_micros()));
    format!("{}{mean:.*?}", bound(tally), usize::from(is_small))
}

fn bound(tally: &Tally) -> &'static str {
    if tally.gave_up > 0 { "≥" } else { "" }
}

fn bounded(tally: &Tally, figure: f64) -> String {
    let rounded = match figure {
        ..100.0 if figure.fract() != 0.0 => format!("{figure:.1}"),
        ..1e4 => format!("{figure:.0}"),
        ..999_500.0 => format!("{:.0}k", figure / 1e3),
        ..1e8 => format!("{:.1}M", figure / 1e6),
        _ => format!("{:.0}M", figure / 1e6),
    };
    format!("{}{rounded}", bound(tally))
}
