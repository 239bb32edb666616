//! `msudoku explain`

use crate::cli::args::{Limits, ReportFormat, Sources};
use crate::cli::batch::{self, Task};
use crate::cli::entries::{self, Entries, ProgressFlag};
use crate::cli::host::Host;
use crate::cli::input::Item;
use crate::cli::json::{self, placements};
use crate::cli::printer::{Exit, Printer, Sink};
use crate::cli::report::{self, comment, counted};
use msudoku::{Answer, Puzzle, Solver, Status, Step};
use serde_json::{Value, json};
use std::io;

/// Show the steps that a person would take, or just the next one
#[derive(clap::Args)]
#[command(after_help = "Example:\n  msudoku explain --layout samurai --hint half-done.txt")]
pub(crate) struct Explain {
    #[command(flatten)]
    sources: Sources,
    /// Give only the next digit and what leads to it, marked on the board
    #[arg(long)]
    hint: bool,
    #[command(flatten)]
    progress: ProgressFlag,
    /// How to print the steps
    #[arg(short, long, default_value = "text")]
    format: ReportFormat,
    #[command(flatten)]
    limits: Limits,
}

impl Explain {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> anyhow::Result<()> {
        let entries = self.progress.load(host, &self.limits)?;
        let task = Explaining { format: self.format, hint: self.hint, entries };
        batch::run(task, &self.sources, &self.limits, host, printer)
    }
}

struct Explaining {
    format: ReportFormat,
    hint: bool,
    entries: Entries,
}

impl Task for Explaining {
    fn is_json(&self) -> bool {
        self.format == ReportFormat::Json
    }

    fn answer(&self, solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let mut start = item.puzzle().clone();
        if self.entries.exist_for(item)
            && let Answer { status: Status::Unique, solution: Some(solution), .. } =
                solver.solve(&start)
        {
            let Some(progress) = self.entries.on(item, &solution, sink)? else { return Ok(()) };
            if !progress.wrong.is_empty() {
                sink.exit_with(Exit::Flawed);
                let fields = json!({ "status": "unique", "steps": [], "wrong": json::cell_names(&progress.wrong) });
                return if self.is_json() {
                    item.write_record(sink, fields)
                } else {
                    entries::write_verdict(item, &progress, sink)
                };
            }
            start = progress.right;
        }
        let steps = if self.hint { solver.hint(&start) } else { solver.explain(&start) };
        match steps {
            Err(error) => item.refuse(sink, error, self.is_json().then(|| json!({ "steps": [] }))),
            Ok(steps) if self.is_json() => {
                let steps: Value = steps.iter().map(record).collect();
                let mut fields = json!({ "status": "unique", "steps": steps });
                if self.entries.exist_for(item) {
                    fields["wrong"] = json!([]);
                }
                item.write_record(sink, fields)
            }
            Ok(steps) if steps.is_empty() => {
                writeln!(sink, "{}", comment(format_args!("{}: already solved", item.title())))
            }
            Ok(steps) if self.hint => write_hint(item, &start, &steps, sink),
            Ok(steps) => write_steps(item, &steps, sink),
        }
    }
}

fn record(step: &Step) -> Value {
    let link = |link: &msudoku::Link| {
        let ends = placements(&[link.from, link.to]);
        json!({ "from": ends[0], "to": ends[1], "strong": link.is_strong })
    };
    json!({
        "technique": step.technique.name(),
        "text": step.text,
        "place": placements(&step.place),
        "remove": placements(&step.remove),
        "cells": json::cell_names(&step.cells),
        "candidates": placements(&step.candidates),
        "units": step.units.iter().map(|unit| json::cell_names(unit)).collect::<Value>(),
        "links": step.links.iter().map(link).collect::<Value>(),
    })
}

fn sentence(step: &Step) -> String {
    format!("{} ({})", step.text, step.technique)
}

fn write_steps(item: &Item, steps: &[Step], sink: &mut dyn Sink) -> io::Result<()> {
    writeln!(sink, "{}: {}", item.title(), counted(steps.len(), "step"))?;
    let width = steps.len().to_string().len();
    for (number, step) in (1..).zip(steps) {
        let label = format!("{number:width$}. ");
        write!(sink, "{}", report::wrap(&sentence(step), &label, &" ".repeat(label.len())))?;
    }
    writeln!(sink)
}

/// The board with the new digit in it, so that the output can be fed back for the next hint.
fn write_hint(item: &Item, start: &Puzzle, steps: &[Step], sink: &mut dyn Sink) -> io::Result<()> {
    let placed = steps.iter().flat_map(|step| &step.place);
    let mut further = start.clone();
    for &(cell, digit) in placed.clone() {
        further.set(cell, Some(digit)).map_err(io::Error::other)?;
    }
    let mut drawing = item.drawing().filled_from(&further).marking(placed.map(|&(cell, _)| cell));
    if sink.style().is_terminal {
        let touched = steps.iter().flat_map(|step| {
            step.units
                .iter()
                .flatten()
                .chain(&step.cells)
                .chain(step.remove.iter().map(|(cell, _)| cell))
        });
        drawing = drawing.around(&touched.copied().collect::<Vec<_>>());
    }
    item.write_header(sink)?;
    write!(sink, "{}", comment(format_args!("{}: a hint", item.title())))?;
    write!(sink, "{}", sink.style().fit(drawing))?;
    for step in steps {
        write!(sink, "{}", comment(sentence(step)))?;
        if step.place.is_empty() {
            write!(sink, "{}", comment(format_args!("Its candidates: {}.", candidates(step))))?;
        }
    }
    writeln!(sink)
}

/// "r1c2 (1 5), r1c7 (1 5 8)"
fn candidates(step: &Step) -> String {
    let of_cell = |own: &[(msudoku::Cell, msudoku::Digit)]| {
        format!(
            "{} ({})",
            own[0].0,
            own.iter().map(|(_, digit)| digit.to_string()).collect::<Vec<_>>().join(" ")
        )
    };
    step.candidates.chunk_by(|a, b| a.0 == b.0).map(of_cell).collect::<Vec<_>>().join(", ")
}
