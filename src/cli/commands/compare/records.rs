//! The rows of `compare` with every figure in full: as JSON, as CSV, or aligned.

use super::RowFormat;
use crate::cli::item::Item;
use crate::cli::json::{self, StatsFields};
use crate::cli::output::table;
use msudoku::{Answer, Engine, Stats, Tally};
use serde_json::{Value, json};
use std::io::{self, Write};

pub(super) fn of_run(item: &Item, engine: Engine, answer: &Answer) -> Value {
    let (puzzle, status) = (item.puzzle(), answer.status.name());
    let fields = json!({ "strategy": engine.to_string(), "clues": puzzle.clues().count(), "status": status });
    let record =
        json!({ "file": *item.file, "index": item.entry.index, "layout": puzzle.layout().name() });
    json::merged(
        json::merged(record, fields),
        json!(StatsFields::new(&answer.stats, engine != Engine::Auto)),
    )
}

pub(super) fn of_tally(tally: &Tally) -> Value {
    let (layout, puzzles) = (&tally.layout, tally.runs.len());
    let count = |figure: fn(&Stats) -> u64| {
        let spread = tally.spread(|run| figure(run) as f64);
        json!({ "total": spread.total as u64, "mean": spread.mean, "median": spread.median, "max": spread.max as u64 })
    };
    let textbook = |figure| match tally.engine {
        Engine::Auto => json!({ "total": null, "mean": null, "median": null, "max": null }),
        _ => count(figure),
    };
    let seconds = tally.spread(|run| run.elapsed.as_secs_f64());
    json!({
        "layout": layout.name(),
        "strategy": tally.engine.to_string(),
        "grids": layout.grids().len(),
        "shared_cells": layout.shared_cell_count(),
        "mean_clues": tally.clues as f64 / puzzles as f64,
        "puzzles": puzzles,
        "solved": tally.solved,
        "gave_up": tally.gave_up,
        "lower_bound": tally.gave_up > 0,
        "solved_share": tally.solved as f64 / puzzles as f64,
        "filled_share": tally.filled_share(),
        "nodes": count(|run| run.nodes),
        "backtracks": count(|run| run.backtracks),
        "removed": textbook(|run| run.removed),
        "checks": textbook(|run| run.checks),
        "max_depth": count(|run| run.max_depth),
        "max_held": textbook(|run| run.max_held),
        "seconds": { "total": seconds.total, "mean": seconds.mean, "median": seconds.median, "max": seconds.max },
    })
}

/// Writes records that all have the same fields. Nested ones become columns such as `nodes_mean`.
pub(super) struct Records {
    format: RowFormat,
    /// The header, and the rows of a table, which must wait for its widths.
    held: Vec<Vec<String>>,
}

impl Records {
    pub(super) fn new(format: RowFormat) -> Self {
        Self { format, held: Vec::new() }
    }

    pub(super) fn write(&mut self, out: &mut dyn Write, record: Value) -> io::Result<()> {
        if self.format == RowFormat::Json {
            return json::write(out, &record);
        }
        let (names, values): (Vec<_>, Vec<_>) = columns("", &record).into_iter().unzip();
        let cells = values.into_iter().map(|value| self.cell(value)).collect();
        let rows = self.held.is_empty().then_some(names).into_iter().chain([cells]);
        let mut csv = csv::Writer::from_writer(Vec::new());
        for row in rows {
            if self.format == RowFormat::Csv {
                csv.write_record(&row)?;
            }
            if self.format == RowFormat::Table || self.held.is_empty() {
                self.held.push(row);
            }
        }
        out.write_all(&csv.into_inner().map_err(|failure| failure.into_error())?)
    }

    pub(super) fn finish(self, out: &mut dyn Write) -> io::Result<()> {
        let is_text = |column: usize| {
            ["file", "layout", "strategy", "status"].contains(&self.held[0][column].as_str())
        };
        if self.format == RowFormat::Table {
            table::write(out, &self.held, is_text)
        } else {
            Ok(())
        }
    }

    fn cell(&self, value: &Value) -> String {
        match (value, self.format) {
            (Value::String(text), RowFormat::Csv) => {
                // A spreadsheet would run such a name as a formula, and many split cells at a `;`.
                let is_formula = |part: &str| {
                    part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@'])
                };
                let guarded =
                    |part: &str| format!("{}{part}", if is_formula(part) { "'" } else { "" });
                msudoku::printable(text).split_inclusive(';').map(guarded).collect()
            }
            (Value::String(text), _) => text.clone(),
            (Value::Null, _) => String::new(),
            (number, RowFormat::Table) if number.is_f64() => {
                format!("{:.6}", number.as_f64().unwrap_or_default())
            }
            (other, _) => other.to_string(),
        }
    }
}

fn columns<'a>(name: &str, value: &'a Value) -> Vec<(String, &'a Value)> {
    let Value::Object(fields) = value else { return vec![(name.to_owned(), value)] };
    let joint = if name.is_empty() { "" } else { "_" };
    fields.iter().flat_map(|(key, value)| columns(&format!("{name}{joint}{key}"), value)).collect()
}
