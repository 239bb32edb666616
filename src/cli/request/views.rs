//! What only the page asks for: a layout's units, a file's puzzles with those, a board's
//! candidates, a hint from pencil marks, and a search to replay.

use crate::cli::args::{Limits, SourceArgs};
use crate::cli::batch::{self, Task};
use crate::cli::host::Host;
use crate::cli::item::Item;
use crate::cli::json::{self, cell_names, placements};
use crate::cli::output::{Printer, Sink};
use anyhow::Result;
use msudoku::{
    Digit, Engine, ExplainError, Grid, Layout, SolveOptions, Solver, Strategy, TraceEvent, UnitKind,
};
use serde_json::{Map, Value, json};
use std::io;
use std::ops::ControlFlow;

/// Nobody watches more, and their events are megabytes already.
const MOST_NODES_TRACED: u64 = 5000;

#[derive(clap::Subcommand)]
pub(super) enum View {
    Board {
        #[arg(long)]
        layout: String,
    },
    Open(SourceArgs),
    Candidates(SourceArgs),
    Hint {
        #[command(flatten)]
        sources: SourceArgs,
        /// For each cell in reading order, the digits that are ruled out, and then a dot.
        #[arg(long, default_value = "")]
        without: String,
    },
    Trace {
        #[command(flatten)]
        sources: SourceArgs,
        #[arg(long)]
        strategy: Strategy,
    },
}

impl View {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> Result<()> {
        let limits = Limits::default();
        match self {
            Self::Board { layout } => Ok(json::write(printer, &board(&host.layout(&layout)?))?),
            Self::Open(sources) => batch::run(Opening, &sources, &limits, host, printer),
            Self::Hint { sources, without } => {
                batch::run(Hinting(without), &sources, &limits, host, printer)
            }
            Self::Candidates(sources) => {
                batch::run(ListingCandidates, &sources, &limits, host, printer)
            }
            Self::Trace { sources, strategy } => {
                batch::run(Tracing(strategy), &sources, &limits, host, printer)
            }
        }
    }
}

fn board(layout: &Layout) -> Value {
    let grid = |grid: &Grid| {
        json!({
            "name": grid.name(),
            "at": grid.corner().to_string(),
            "diagonals": grid.has(UnitKind::Diagonal),
            "windows": grid.has(UnitKind::Window),
            "boxes": grid.has(UnitKind::Box),
        })
    };
    let units = layout
        .unit_cells()
        .map(|(kind, cells)| json!({ "kind": kind.name(), "cells": cell_names(&cells) }));
    json!({
        "name": layout.name(),
        "digits": layout.side(),
        "box": layout.box_shape(),
        "grids": layout.grids().iter().map(grid).collect::<Value>(),
        "units": units.collect::<Value>(),
    })
}

/// As `convert`, with the `board` wherever the layout changes: a file may bring one with no name.
struct Opening;

impl Task for Opening {
    fn is_json(&self) -> bool {
        true
    }

    fn answer(&self, _: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let mut record = item.start_record(sink)?;
        if item.starts_layout {
            record = record.field("board", board(item.puzzle().layout()));
        }
        item.end_record(record)
    }
}

struct Hinting(String);

impl Task for Hinting {
    fn is_json(&self) -> bool {
        true
    }

    fn answer(&self, solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let digit = |symbol: char| Digit::up_to_16(symbol.to_digit(17)? as u8);
        let cells = item.puzzle().layout().cells().iter().zip(self.0.split('.'));
        let ruled_out: Vec<_> = cells
            .flat_map(|(&cell, word)| word.chars().filter_map(digit).map(move |out| (cell, out)))
            .collect();
        let fields = match solver.hint_without(item.puzzle(), &ruled_out) {
            Ok(steps) => json!({ "status": "unique", "steps": json::steps(&steps) }),
            Err(ExplainError::RuledOut(cell, digit)) => {
                json!({ "status": "unique", "steps": [], "missing": placements(&[(cell, digit)])[0] })
            }
            Err(error) => return item.refuse(sink, error, Some(json!({ "steps": [] }))),
        };
        item.write_record(sink, fields)
    }
}

struct ListingCandidates;

impl Task for ListingCandidates {
    fn is_json(&self) -> bool {
        true
    }

    fn answer(&self, _: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let blanks =
            item.puzzle().candidates().filter(|(cell, _)| item.puzzle().get(*cell).is_none());
        let candidates: Map<_, _> = blanks
            .map(|(cell, digits)| (cell.to_string(), digits.map(|digit| digit.get()).collect()))
            .collect();
        item.write_record(sink, json!({ "candidates": candidates }))
    }
}

struct Tracing(Strategy);

impl Task for Tracing {
    fn is_json(&self) -> bool {
        true
    }

    fn adjust(&self, options: &mut SolveOptions) {
        (options.engine, options.first_only) = (Engine::Reference(self.0), true);
        options.max_nodes = Some(MOST_NODES_TRACED);
    }

    fn answer(&self, solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let mut events = Vec::new();
        let answer = solver.trace(item.puzzle(), |event| {
            events.extend(record(event));
            ControlFlow::Continue(())
        });
        let mut fields = json!({ "status": answer.status.name() });
        fields["events"] = events.into();
        item.write_record(sink, fields)
    }
}

fn record(event: &TraceEvent) -> Option<Value> {
    let (kind, depth, at, forced) = match *event {
        TraceEvent::Start { ref forced, .. } => ("start", 0, None, &forced[..]),
        TraceEvent::Guess { depth, cell, digit, ref forced, .. } => {
            ("guess", depth, Some((cell, digit)), &forced[..])
        }
        TraceEvent::Backtrack { depth, cell, digit, .. } => {
            ("backtrack", depth, Some((cell, digit)), &[][..])
        }
        TraceEvent::Solution { depth, .. } => ("solution", depth, None, &[][..]),
        _ => return None,
    };
    Some(
        json!({ "kind": kind, "depth": depth, "at": placements(at.as_slice())[0], "forced": placements(forced) }),
    )
}
