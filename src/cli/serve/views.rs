//! What only the page asks for: a layout's units, a board's candidates, and a search to replay.

use crate::cli::args::{Limits, Sources};
use crate::cli::batch::{self, Task};
use crate::cli::host::Host;
use crate::cli::input::Item;
use crate::cli::json::{self, cell_names, placements};
use crate::cli::printer::{Printer, Sink};
use anyhow::Result;
use msudoku::{Engine, Grid, Layout, SolveOptions, Solver, Strategy, TraceEvent, UnitKind};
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
    Candidates(Sources),
    Trace {
        #[command(flatten)]
        sources: Sources,
        #[arg(long)]
        strategy: Strategy,
    },
}

impl View {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> Result<()> {
        let limits = Limits::default();
        match self {
            Self::Board { layout } => Ok(json::write(printer, &board(&host.layout(&layout)?))?),
            Self::Candidates(sources) => batch::run(Candidates, &sources, &limits, host, printer),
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

struct Candidates;

impl Task for Candidates {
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
