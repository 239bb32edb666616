//! A layout compiled for the fast engine: a sheet per grid, and what ties the sheets together.

use super::loose::LooseUnit;
use super::sheet::{Cells, Slot, Spot, Swept};
use super::vector::{Lanes, SPARE_LANE};
use crate::layout::{BoxSize, DigitSet, Grid, Layout, Unit, UnitKind};
use crate::table::Table;
use std::collections::{BTreeMap, HashMap};

/// Measured: an extra unit is worth most of a candidate. Two must stay under two candidates.
const EXTRA_UNIT_LOAD: u16 = 200;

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
    pub(super) swept: Vec<Swept>,
    pub(super) links: Table<Link>,
    pub(super) overlays: Vec<Overlay>,
    /// One slot for each cell.
    pub(super) homes: Vec<Slot>,
    pub(super) loose_units: Vec<LooseUnit>,
    /// For each sheet, the loose units that have slots on it, with the lanes of those.
    pub(super) loose_units_on: Table<(u32, u16)>,
    /// For each sheet, all such lanes.
    pub(super) loose_lanes: Vec<u16>,
    /// For each sheet, how much sooner to guess in a cell for the extra units that it is in.
    pub(super) extra_load: Vec<Cells>,
}

impl Plan {
    pub(super) fn new(layout: &Layout) -> Self {
        let (side, grids) = (layout.side(), layout.grids());

        let mut blank = Cells::default();
        Spot::all(side).for_each(|spot| spot.set(&mut blank, DigitSet::up_to(side)));
        let is_classic = layout.box_size() == BoxSize::CLASSIC;
        let swept_in = |grid: &Grid| match grid.options {
            options if !is_classic || options.without_boxes => Swept::Nothing,
            options if options.diagonals => Swept::WithDiagonals,
            _ => Swept::Plain,
        };
        let swept: Vec<_> = grids.iter().map(swept_in).collect();

        let mut homes = vec![Slot::default(); layout.cells().len()];
        for (sheet, grid) in grids.iter().enumerate() {
            for (cell, spot) in grid.cells.iter().zip(Spot::all(side)) {
                homes[cell.index()] = Slot { sheet: sheet as u16, spot };
            }
        }

        let is_loose = |unit: &&Unit| {
            unit.kind == UnitKind::Window
                || unit.grid.is_none_or(|grid| swept[grid] == Swept::Nothing)
        };
        let loose_units: Vec<_> = layout
            .units()
            .iter()
            .filter(is_loose)
            .map(|unit| LooseUnit::new(layout, unit, &homes))
            .collect();
        let (mut lanes_by_unit, mut loose_lanes) = (BTreeMap::new(), vec![0; grids.len()]);
        for (unit, loose) in (0..).zip(&loose_units) {
            for slot in &loose.slots {
                *lanes_by_unit.entry((u32::from(slot.sheet), unit)).or_default() |=
                    1 << slot.spot.lane;
                loose_lanes[usize::from(slot.sheet)] |= 1 << slot.spot.lane;
            }
        }
        let memberships: Vec<_> = lanes_by_unit
            .into_iter()
            .map(|((sheet, unit), lanes)| (sheet, (unit, lanes)))
            .collect();

        let (links, overlays) = link_sheets(layout);
        Self {
            layout: layout.clone(),
            blank,
            swept,
            links,
            overlays,
            homes,
            loose_units,
            loose_units_on: Table::grouped(grids.len(), &memberships),
            loose_lanes,
            extra_load: grids.iter().map(|grid| extra_load(layout, grid)).collect(),
        }
    }

    pub(super) fn sheet_count(&self) -> usize {
        self.swept.len()
    }
}

fn extra_load(layout: &Layout, grid: &Grid) -> Cells {
    let mut loads = Cells::default();
    for (&cell, spot) in grid.cells.iter().zip(Spot::all(layout.side())) {
        let units = layout.units_of(cell).iter();
        let extra = units.filter(|&&unit| !layout.unit(unit).kind.is_plain()).take(2).count();
        *spot.lane_in(&mut loads) = extra as u16 * EXTRA_UNIT_LOAD;
    }
    loads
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
