//! A layout compiled for the fast engine: a sheet per grid, and what ties the sheets together.

use super::sheet::{Cells, Slot, Spot};
use super::vector::{Lanes, SPARE_LANE};
use crate::layout::{BoxSize, DigitSet, Layout};
use crate::table::Table;
use std::collections::HashMap;

/// How one sheet's cells land on another's that overlaps it, on box borders or off them.
pub(super) struct Overlay {
    /// The lanes of the source that hold shared cells.
    pub(super) source_lanes: u16,
    /// Whether whole 3×3 boxes land on whole boxes, so that all nine vectors move alike.
    pub(super) is_aligned: bool,
    /// For each vector of the source: the target's vector, and the lane that feeds each of its own.
    pub(super) target_vector: [u8; 9],
    pub(super) from_lane: [Lanes; 9],
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) target: u16,
    pub(super) overlay: u16,
}

pub(super) struct Plan {
    pub(super) layout: Layout,
    /// A sheet without clues.
    pub(super) blank: Cells,
    /// Whether the kernel covers the sheet's rows, columns and boxes.
    pub(super) is_swept: Vec<bool>,
    pub(super) links: Table<Link>,
    pub(super) overlays: Vec<Overlay>,
    /// One slot for each cell.
    pub(super) homes: Vec<Slot>,
    /// The units that no sweep covers: extra ones, and all those of other kinds of grid.
    pub(super) loose_units: Table<Slot>,
    /// For each sheet, the loose units that have a slot on it.
    pub(super) loose_units_on: Table<u32>,
}

impl Plan {
    pub(super) fn new(layout: &Layout) -> Self {
        let (side, grids) = (layout.side(), layout.grids());
        let spots = || (0..side * side).map(|k| Spot::at(k / side, k % side));
        let mut blank = Cells::default();
        spots().for_each(|spot| spot.set(&mut blank, DigitSet::up_to(side)));
        let is_classic = layout.box_size() == BoxSize::CLASSIC;
        let is_swept: Vec<_> =
            grids.iter().map(|g| is_classic && !g.options.without_boxes).collect();

        let mut homes = vec![Slot::default(); layout.cells().len()];
        for (sheet, grid) in grids.iter().enumerate() {
            for (cell, spot) in grid.cells.iter().zip(spots()) {
                homes[cell.index()] = Slot { sheet: sheet as u16, spot };
            }
        }

        let (mut loose_units, mut memberships) = (Table::default(), Vec::new());
        for unit in layout.units() {
            if !(unit.kind.is_plain() && unit.grid.is_some_and(|grid| is_swept[grid])) {
                let slots = unit.cells.iter().map(|cell| homes[cell.index()]);
                memberships
                    .extend(slots.clone().map(|s| (s.sheet.into(), loose_units.len() as u32)));
                loose_units.push(slots);
            }
        }
        memberships.sort_unstable();
        memberships.dedup();
        let loose_units_on = Table::grouped(grids.len(), &memberships);

        let (links, overlays) = link_sheets(layout);
        Self {
            layout: layout.clone(),
            blank,
            is_swept,
            links,
            overlays,
            homes,
            loose_units,
            loose_units_on,
        }
    }

    pub(super) fn sheet_count(&self) -> usize {
        self.is_swept.len()
    }
}

/// Every pair of overlapping grids, both ways. Pairs at the same distance share an overlay.
fn link_sheets(layout: &Layout) -> (Table<Link>, Vec<Overlay>) {
    let (mut links, mut overlays, mut known) = (Table::default(), Vec::new(), HashMap::new());
    let grids = layout.grids();
    for (source, grid) in grids.iter().enumerate() {
        let neighbours =
            (0..grids.len()).filter(|&other| other != source && layout.overlap(source, other));
        links.push(neighbours.map(|target| {
            let (from, to) = (grid.corner(), grids[target].corner());
            let step = |from: u16, to: u16| from as isize - to as isize;
            let shift = (step(from.row(), to.row()), step(from.column(), to.column()));
            let overlay = *known.entry(shift).or_insert_with(|| {
                overlays.push(Overlay::new(layout.side(), shift));
                overlays.len() as u16 - 1
            });
            Link { target: target as u16, overlay }
        }));
    }
    (links, overlays)
}

impl Overlay {
    /// The source's cell in row `r`, column `c` is the target's in `r + down`, `c + right`.
    fn new(side: usize, (down, right): (isize, isize)) -> Self {
        let from_lane = [Lanes([SPARE_LANE; 16]); 9];
        let is_aligned = side == 9 && down % 3 == 0 && right % 3 == 0;
        let mut overlay = Self { source_lanes: 0, is_aligned, target_vector: [0; 9], from_lane };
        let shifted = |at: usize, by| at.checked_add_signed(by).filter(|&at| at < side);
        for (row, column) in (0..side * side).map(|k| (k / side, k % side)) {
            if let (Some(to_row), Some(to_column)) = (shifted(row, down), shifted(column, right)) {
                let (source, target) = (Spot::at(row, column), Spot::at(to_row, to_column));
                let vector = usize::from(source.vector);
                overlay.source_lanes |= 1 << source.lane;
                overlay.target_vector[vector] = target.vector;
                overlay.from_lane[vector].0[usize::from(target.lane)] = source.lane.into();
            }
        }
        overlay
    }
}
