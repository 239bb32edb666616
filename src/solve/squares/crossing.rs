//! Finds the units that cross each other in a way that no one square knows of.

use super::{MOST_UNITS_PER_CELL, Square, Squares};
use crate::layout::{CellId, Layout, Unit, UnitId};
use crate::solve::tuning::crossings::{FEWEST_COMMON, FEWEST_COMMON_IF_LOOSE};
use std::collections::{BTreeMap, BTreeSet};

/// Two units with two cells or more in common. Their other cells hold the same digits.
pub(in crate::solve) struct Crossing {
    pub(in crate::solve) common: Vec<CellId>,
    pub(in crate::solve) rests: [Vec<CellId>; 2],
}

impl Crossing {
    fn new(ours: &Unit, theirs: &Unit) -> Self {
        let split =
            |unit: &Unit, by: &Unit| unit.cells.iter().partition(|cell| by.cells.contains(cell));
        let (common, our_rest) = split(ours, theirs);
        Self { common, rests: [our_rest, split(theirs, ours).1] }
    }
}

pub(super) fn find(layout: &Layout, found: &Squares) -> Vec<Crossing> {
    let (grids, size) = (layout.grids(), layout.box_size());
    let lattice = |grid: usize| {
        let corner = grids[grid].corner();
        (usize::from(corner.row()) % size.rows, usize::from(corner.column()) % size.columns)
    };
    // Plain units of grids whose box borders agree meet in segments, which the sweeps cover.
    let are_in_step = |a: &Unit, b: &Unit| {
        a.kind.is_plain() && b.kind.is_plain() && a.grid.map(lattice) == b.grid.map(lattice)
    };
    let is_aligned = (0..grids.len()).all(|grid| lattice(grid) == lattice(0));
    let may_cross = |&unit: &UnitId| !is_aligned || !layout.unit(unit).kind.is_plain();
    if !layout.unit_ids().any(|unit| may_cross(&unit)) {
        return Vec::new();
    }
    let mut squares_of = vec![Vec::new(); layout.cells().len()];
    for square in found.squares.iter().filter(|square| square.has_boxes) {
        square.cells.iter().for_each(|cell| squares_of[cell.index()].push(square));
    }

    let mut crossings = Vec::new();
    for id in layout.unit_ids().filter(may_cross) {
        let (unit, mut known) = (layout.unit(id), BTreeSet::new());
        let fewest = match found.loose.binary_search(&id) {
            Ok(_) => FEWEST_COMMON_IF_LOOSE,
            Err(_) => FEWEST_COMMON.min(size.side() / 2),
        };
        for other in earlier_units_met(layout, id, fewest) {
            if are_in_step(unit, other) {
                continue;
            }
            let crossing = Crossing::new(unit, other);
            let has_both =
                |square: &&Square| square.has(unit, found.size) && square.has(other, found.size);
            if squares_of[crossing.common[0].index()].iter().any(has_both) {
                continue;
            }
            // A box comes before the row or column with the same common cells, and a square joins those.
            if known.insert(crossing.common.clone())
                || !other.kind.is_plain()
                || unit.kind.is_plain()
            {
                crossings.push(crossing);
            }
        }
    }
    crossings
}

/// The units before this one that have at least so many cells in common with it.
fn earlier_units_met(layout: &Layout, unit: UnitId, fewest: usize) -> impl Iterator<Item = &Unit> {
    let mut common = BTreeMap::<UnitId, usize>::new();
    for &cell in &layout.unit(unit).cells {
        let units = layout.units_of(cell);
        if let Some(at) = units.iter().take(MOST_UNITS_PER_CELL).position(|&own| own == unit) {
            units[..at].iter().for_each(|&other| *common.entry(other).or_default() += 1);
        }
    }
    common
        .into_iter()
        .filter(move |&(_, cells)| cells >= fewest)
        .map(|(other, _)| layout.unit(other))
}
