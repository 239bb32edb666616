//! `msudoku explain`

use crate::cli::args::{Limits, ReportFormat, Sources};
use crate::cli::batch::{self, Task};
use crate::cli::input::Item;
use crate::cli::printer::{Printer, Sink};
use crate::cli::report::{self, comment, counted, placements};
use msudoku::{Solver, Step};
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
    /// How to print the steps
    #[arg(short, long, default_value = "text")]
    format: ReportFormat,
    #[command(flatten)]
    limits: Limits,
}

impl Explain {
    pub(super) fn run(self, printer: &mut Printer) -> anyhow::Result<()> {
        let task = Explaining { format: self.format, hint: self.hint };
        batch::run(task, &self.sources, &self.limits, printer)
    }
}

struct Explaining {
    format: ReportFormat,
    hint: bool,
}

impl Task for Explaining {
    fn is_json(&self) -> bool {
        self.format == ReportFormat::Json
    }

    fn answer(&self, solver: &mut Solver, item: &mut Item, sink: &mut dyn Sink) -> io::Result<()> {
        item.settle_order(solver, sink)?;
        let steps =
            if self.hint { solver.hint(item.puzzle()) } else { solver.explain(item.puzzle()) };
        match steps {
            Err(error) => item.refuse(sink, error, self.is_json().then(|| json!({ "steps": [] }))),
            Ok(steps) if self.is_json() => {
                let steps: Value = steps.iter().map(record).collect();
                item.write_record(sink, json!({ "status": "unique", "steps": steps }))
            }
            Ok(steps) if steps.is_empty() => {
                writeln!(sink, "{}", comment(format_args!("{}: already solved", item.title())))
            }
            Ok(steps) if self.hint => write_hint(item, &steps, sink),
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
        "cells": report::cell_names(&step.cells),
        "candidates": placements(&step.candidates),
        "units": step.units.iter().map(|unit| report::cell_names(unit)).collect::<Value>(),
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
fn write_hint(item: &Item, steps: &[Step], sink: &mut dyn Sink) -> io::Result<()> {
    let placed = steps.iter().flat_map(|step| &step.place);
    let mut further = item.puzzle().clone();
    for &(cell, digit) in placed.clone() {
        further.set(cell, Some(digit)).map_err(io::Error::other)?;
    }
    let drawing = item
        .puzzle()
        .drawing()
        .in_symbols(item.entry.symbols)
        .filled_from(&further)
        .marking(placed.map(|&(cell, _)| cell));
    item.write_header(sink)?;
    write!(sink, "{}", comment(format_args!("{}: a hint", item.title())))?;
    write!(sink, "{}", drawing.coloured(sink.style().coloured))?;
    writeln!(sink, "{}", steps.iter().map(sentence).map(comment).collect::<String>())
}
