//! Findings on a layout that no digits can fill.

use crate::layout::{Layout, UnitId};
use crate::puzzle::Puzzle;
use crate::solve::{Budget, Cutoff, Question, Solver};

/// Nodes to fill the empty board or show that it cannot be, and the same for each part of it.
const NODES_FOR_BOARD: u64 = 200_000;
const NODES_PER_PART: u64 = 5000;
/// Parts to try. What is left after them still cannot hold, but may have units to spare.
const MOST_PARTS: usize = 200;

/// Whether the empty board has a solution; none if that stays undecided.
pub(super) fn can_be_filled(
    solver: &mut Solver,
    layout: &Layout,
    budget: &mut Budget,
) -> Result<Option<bool>, Cutoff> {
    fill(solver, layout, NODES_FOR_BOARD, budget)
}

fn fill(
    solver: &mut Solver,
    layout: &Layout,
    nodes: u64,
    budget: &mut Budget,
) -> Result<Option<bool>, Cutoff> {
    // Digits can be renamed at will, so one unit may as well hold them in order.
    let mut start = Puzzle::empty(layout);
    let last = &layout.units()[layout.unit_count() - 1];
    last.cells.iter().zip(layout.digits()).for_each(|(&cell, digit)| start.put(cell, Some(digit)));
    budget.ration(nodes, |budget| Ok(solver.find(Question::new(&start), budget)?.is_some()))
}

/// In words, a few of an impossible layout's units that cannot all hold.
pub(super) fn culprits(layout: &Layout, budget: &mut Budget) -> Result<Vec<String>, Cutoff> {
    let (mut solver, mut parts) = (Solver::default(), 0..MOST_PARTS);
    let mut is_impossible = |grids: &[usize], units: &[UnitId]| {
        let is_covered =
            |cell| grids.iter().any(|&grid| layout.grids()[grid].cells.binary_search(cell).is_ok());
        let is_whole = !grids.is_empty()
            && units.iter().flat_map(|&unit| &layout.unit(unit).cells).all(is_covered);
        if !is_whole || parts.next().is_none() {
            return Ok(false);
        }
        Ok(fill(&mut solver, &layout.part(grids, units), NODES_PER_PART, budget)? == Some(false))
    };
    let grids: Vec<_> = (0..layout.grids().len()).collect();
    let units = layout.unit_ids().filter(|&unit| !layout.unit(unit).kind.is_plain()).collect();
    let units = fewest(units, |units| is_impossible(&grids, units))?;
    let grids = fewest(grids, |grids| is_impossible(grids, &units))?;
    let plain = |grid: usize| {
        let grid = &layout.grids()[grid];
        let kinds =
            if grid.options.without_boxes { "rows and columns" } else { "rows, columns and boxes" };
        format!("the {kinds} of grid {}", grid.name())
    };
    Ok(units
        .into_iter()
        .map(|unit| layout.unit_name(unit))
        .chain(grids.into_iter().map(plain))
        .collect())
}

/// Drops ever smaller runs of items, for as long as the rest pass a test.
fn fewest<T: Copy>(
    mut items: Vec<T>,
    mut test: impl FnMut(&[T]) -> Result<bool, Cutoff>,
) -> Result<Vec<T>, Cutoff> {
    let mut size = items.len().next_power_of_two();
    while size > 0 {
        for start in (0..items.len()).step_by(size).rev() {
            let rest = [&items[..start], &items[(start + size).min(items.len())..]].concat();
            if test(&rest)? {
                items = rest;
            }
        }
        size /= 2;
    }
    Ok(items)
}
