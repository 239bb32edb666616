//! The *areas* of a layout: sets of units that have no cell in common.
//!
//! The digits of a unit add up to 45, or whatever 1 to the highest digit make. So the digits of an
//! area add up to that for each of its units, which is the rule of 45.

use crate::layout::{Layout, UnitId, UnitKind};

/// The most boxes in one clump.
const MOST_BOXES: usize = 4;
/// A box or region that touches more of them than this stays alone, or the clumps would be endless.
const MOST_NEIGHBOURS: usize = 8;

/// An area, told as one more unit on top of an earlier area.
#[derive(Clone, Copy)]
pub(crate) struct Area {
    /// The area has the first so many units of the area before it in the list.
    pub(crate) kept: usize,
    pub(crate) added: UnitId,
}

/// Each unit alone, each run of neighbouring rows or columns, and each small clump of boxes or
/// regions that touch. Runs and clumps go on from one grid into the next.
pub(crate) struct Areas(Vec<Area>);

impl Areas {
    pub(crate) fn new(layout: &Layout) -> Self {
        let mut areas = Self(Vec::new());
        let neighbours: Vec<_> = layout.unit_ids().map(|unit| neighbours(layout, unit)).collect();
        for unit in layout.unit_ids() {
            let most = match layout.unit(unit).kind {
                UnitKind::Row | UnitKind::Column => layout.side(),
                _ => MOST_BOXES,
            };
            Growth { layout, neighbours: &neighbours, most, units: Vec::new(), areas: &mut areas }
                .add(unit, Vec::new());
        }
        areas
    }

    /// The areas in an order in which each needs only one new unit.
    pub(crate) fn steps(&self) -> &[Area] {
        &self.0
    }
}

/// The units of its own kind that share an edge with a unit, and no cell. Lines must lie side by side.
fn neighbours(layout: &Layout, id: UnitId) -> Vec<UnitId> {
    let unit = layout.unit(id);
    let edges = match unit.kind {
        UnitKind::Row | UnitKind::Column => layout.side(),
        UnitKind::Box | UnitKind::Extra => 1,
        UnitKind::Diagonal | UnitKind::Window => return Vec::new(),
    };
    let around = unit.cells.iter().flat_map(|&cell| layout.cells_beside(cell));
    let mut met: Vec<_> = around.flat_map(|cell| layout.units_of(cell)).copied().collect();
    met.retain(|&other| other != id && layout.unit(other).kind == unit.kind);
    met.sort_unstable();
    let touching = met.chunk_by(|a, b| a == b).filter(|run| run.len() >= edges).map(|run| run[0]);
    let apart: Vec<_> = touching.filter(|&other| layout.are_apart(id, other)).collect();
    if apart.len() <= MOST_NEIGHBOURS { apart } else { Vec::new() }
}

/// Lists each connected set of units once, from its lowest unit.
struct Growth<'a> {
    layout: &'a Layout,
    neighbours: &'a [Vec<UnitId>],
    most: usize,
    units: Vec<UnitId>,
    areas: &'a mut Areas,
}

impl Growth<'_> {
    /// `open` has the neighbours of the earlier units that may still join.
    fn add(&mut self, unit: UnitId, mut open: Vec<UnitId>) {
        self.areas.0.push(Area { kept: self.units.len(), added: unit });
        if self.units.len() + 1 == self.most {
            return;
        }
        let lowest = self.units.first().copied().unwrap_or(unit);
        let is_new = |next: &&UnitId| {
            let is_known =
                |old: &UnitId| old == *next || self.neighbours[old.index()].contains(next);
            **next > lowest && !self.units.iter().any(is_known)
        };
        open.extend(self.neighbours[unit.index()].iter().filter(is_new));
        self.units.push(unit);
        while let Some(next) = open.pop() {
            if self.units.iter().all(|&old| self.layout.are_apart(old, next)) {
                self.add(next, open.clone());
            }
        }
        self.units.pop();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    fn spelled_out(layout: &Layout) -> Vec<BTreeSet<UnitId>> {
        let mut units = Vec::new();
        let spell = |area: &Area| {
            units.truncate(area.kept);
            units.push(area.added);
            units.iter().copied().collect()
        };
        Areas::new(layout).steps().iter().map(spell).collect()
    }

    #[test]
    fn one_grid_has_every_run_of_lines_and_every_clump_of_up_to_four_boxes() {
        let areas = spelled_out(&Layout::builtin("classic").unwrap());
        assert_eq!(areas.len(), 45 + 45 + (9 + 12 + 22 + 36));
        assert_eq!(areas.iter().collect::<BTreeSet<_>>().len(), areas.len());
    }

    #[test]
    fn the_units_of_an_area_share_no_cell() {
        let askew = "grid a at r1c1 with windows\ngrid b at r5c6\ngrid c at r2c1".parse().unwrap();
        for layout in [Layout::builtin("samurai").unwrap(), askew] {
            for area in spelled_out(&layout) {
                let cells = area.iter().flat_map(|&unit| &layout.unit(unit).cells);
                assert_eq!(cells.collect::<BTreeSet<_>>().len(), 9 * area.len());
            }
        }
    }
}
