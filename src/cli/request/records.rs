//! The records that only the page asks for.

use msudoku::{Cell, Digit, Grid, Layout, Status, TraceEvent, UnitKind};
use serde::Serialize;
use std::collections::BTreeMap;

/// All that the page needs to draw a layout and to see its conflicts.
#[derive(Serialize)]
pub(super) struct BoardRecord<'a> {
    name: &'a str,
    digits: usize,
    #[serde(rename = "box")]
    box_shape: (usize, usize),
    grids: Vec<GridFields<'a>>,
    units: Vec<UnitFields>,
}

#[derive(Serialize)]
struct GridFields<'a> {
    name: &'a str,
    at: Cell,
    diagonals: bool,
    windows: bool,
    boxes: bool,
}

#[derive(Serialize)]
struct UnitFields {
    kind: UnitKind,
    cells: Vec<Cell>,
}

impl<'a> BoardRecord<'a> {
    pub(super) fn new(layout: &'a Layout) -> Self {
        let grid = |grid: &'a Grid| GridFields {
            name: grid.name(),
            at: grid.corner(),
            diagonals: grid.has(UnitKind::Diagonal),
            windows: grid.has(UnitKind::Window),
            boxes: grid.has(UnitKind::Box),
        };
        Self {
            name: layout.name(),
            digits: layout.side(),
            box_shape: layout.box_shape(),
            grids: layout.grids().iter().map(grid).collect(),
            units: layout.unit_cells().map(|(kind, cells)| UnitFields { kind, cells }).collect(),
        }
    }
}

#[derive(Serialize)]
pub(super) struct OpenFields<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) board: Option<BoardRecord<'a>>,
}

#[derive(Serialize)]
pub(super) struct CandidatesFields {
    pub(super) candidates: BTreeMap<Cell, Vec<Digit>>,
}

#[derive(Serialize)]
pub(super) struct TraceFields {
    pub(super) status: Status,
    pub(super) events: Vec<EventFields>,
}

#[derive(Serialize)]
pub(super) struct EventFields {
    kind: &'static str,
    depth: usize,
    at: Option<(Cell, Digit)>,
    forced: Vec<(Cell, Digit)>,
}

impl EventFields {
    /// None for an event that the page does not show.
    pub(super) fn new(event: &TraceEvent) -> Option<Self> {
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
        Some(Self { kind, depth, at, forced: forced.to_vec() })
    }
}

/// What `compare --chart` would have saved.
#[derive(Serialize)]
pub(super) struct ChartRecord<'a> {
    pub(super) chart: &'a str,
}
