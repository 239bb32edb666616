//! The rows of `compare` for people: rounded, and in several tables so that each fits a terminal.

use crate::cli::output::table;
use msudoku::{Comparison, Engine, Stats, Tally};
use std::io::{self, Write};
use std::time::Duration;

pub(super) fn write(out: &mut dyn Write, comparison: &Comparison) -> io::Result<()> {
    let tallies = comparison.tallies();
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

    let (searches, others): (Vec<_>, Vec<_>) = tallies.iter().partition(|tally| tally.is_search());
    section(
        out,
        comparison,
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
        comparison,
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
        comparison,
        "Inference alone",
        &others,
        ["solved", "blanks filled", "removed", "checks", "time"],
        |tally| {
            let shares = [tally.solved as f64 / tally.runs.len() as f64, tally.filled_share()];
            let [solved, filled] = shares.map(|share| format!("{:.1}%", 100.0 * share));
            [
                solved,
                filled,
                mean(tally, |run| run.removed),
                mean(tally, |run| run.checks),
                time(tally),
            ]
        },
    )?;
    summary(out, comparison, &searches)
}

/// A row for each layout, and as many strategies side by side as fit a terminal.
fn summary(out: &mut dyn Write, comparison: &Comparison, tallies: &[&Tally]) -> io::Result<()> {
    let layouts: Vec<_> = tallies.chunk_by(|a, b| a.layout == b.layout).collect();
    let Some(first) = layouts.first() else { return Ok(()) };
    let widest = first.iter().map(|tally| comparison.label(tally).len()).fold(14, usize::max);
    writeln!(out, "\nMean nodes and time")?;
    for (block, strategies) in first.chunks((70 / (widest + 2)).max(1)).enumerate() {
        let mut rows = vec![
            ["layout".into()]
                .into_iter()
                .chain(strategies.iter().map(|tally| comparison.label(tally)))
                .collect(),
        ];
        for own in &layouts {
            let figures = |wanted: &&Tally| {
                let tally = own.iter().find(|tally| tally.engine == wanted.engine);
                tally.map_or("-".into(), |tally| {
                    format!("{} {:>7}", mean(tally, |run| run.nodes), time(tally))
                })
            };
            rows.push(
                [own[0].layout.name().to_owned()]
                    .into_iter()
                    .chain(strategies.iter().map(figures))
                    .collect(),
            );
        }
        write!(out, "{}", if block > 0 { "\n" } else { "" })?;
        table::write(out, &rows, |column| column == 0)?;
    }
    Ok(())
}

fn section(
    out: &mut dyn Write,
    comparison: &Comparison,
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
        let names = [tally.layout.name().to_owned(), comparison.label(tally)];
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
