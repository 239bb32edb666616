//! A layout compiled for the fast engine: where each square's cells lie, and what ties the
//! squares together.

use super::loose_rule::LooseRule;
use super::packing::{Slot, Swept};
use super::vector::{LaneRoute, Lanes};
use crate::layout::{BoxSize, CellId, Grid, Layout};
use crate::solve::squares::{Square, Squares};
use crate::solve::tuning::branching::{EXTRA_UNIT_BONUS, SHARED_CELL_BONUS};
use crate::table::Table;
use std::collections::{BTreeMap, HashMap};

/// No more than two extra units count.
pub(super) const MOST_BONUS: u16 = SHARED_CELL_BONUS + 2 * EXTRA_UNIT_BONUS;

/// How one square's cells land on another's that has some of them too.
#[derive(Default)]
pub(super) struct Overlay {
    /// The lanes of the source that hold shared cells.
    pub(super) source_lanes: u16,
    /// Whether whole boxes land on whole boxes, so that the first move stands for all vectors.
    pub(super) is_aligned: bool,
    pub(super) moves: Vec<Move>,
}

/// The shared cells of one vector that land on one other.
pub(super) struct Move {
    pub(super) route: LaneRoute,
    /// All bits in the target's lanes that are fed.
    pub(super) fed: Lanes,
    pub(super) source: u8,
    pub(super) target: u8,
}

#[derive(Clone, Copy)]
pub(super) struct Neighbour {
    pub(super) target: u16,
    pub(super) overlay: u32,
}

pub(super) struct Plan {
    pub(super) layout: Layout,
    pub(super) size: BoxSize,
    pub(super) swept: Vec<Swept>,
    pub(super) links: Table<Neighbour>,
    pub(super) overlays: Vec<Overlay>,
    /// The squares in the order to sweep them first. One with many neighbours waits for their news.
    pub(super) outside_in: Vec<usize>,
    /// For each cell, its slot on the first grid that has it.
    pub(super) homes: Vec<Slot>,
    /// For each cell, its slot in every square that has it.
    pub(super) slots: Table<Slot>,
    /// By slot.
    pub(super) cells: Vec<CellId>,
    pub(super) loose: Vec<LooseRule>,
    /// For each square, the loose rules that have slots in it, with the lanes of those.
    pub(super) loose_on: Table<(u32, u16)>,
    /// For each square, the lanes whose changes a rule or another square may not have heard of.
    pub(super) watched_lanes: Vec<u16>,
    /// By vector, how much sooner to guess in a cell for being shared or in an extra unit.
    pub(super) bonuses: Vec<Lanes>,
}

impl Plan {
    pub(super) fn new(layout: &Layout, found: &Squares) -> Self {
        let (size, squares) = (found.size, &found.squares);
        let vectors = squares.len() * size.side();
        let (mut placed, mut cells) =
            (Vec::with_capacity(vectors * size.side()), vec![CellId::default(); vectors * 16]);
        let (mut bonuses, grids_per_cell) =
            (vec![Lanes::default(); vectors], layout.grids_per_cell());
        for (index, square) in squares.iter().enumerate() {
            for (&cell, slot) in square.cells.iter().zip(Slot::all(index, size)) {
                placed.push((cell.index() as u32, slot));
                cells[slot.index as usize] = cell;
                let units = layout.units_of(cell).iter().rev().take(2);
                let extra = units.filter(|&&unit| !layout.unit(unit).kind.is_plain()).count();
                bonuses[slot.vector()].0[slot.lane()] = extra as u16 * EXTRA_UNIT_BONUS
                    + u16::from(grids_per_cell[cell.index()] > 1) * SHARED_CELL_BONUS;
            }
        }
        let slots = Table::grouped(layout.cells().len(), &placed);
        let homes: Vec<_> = slots.lists().map(|slots| slots[0]).collect();

        let loose = LooseRule::all(layout, found, &slots);
        let (mut lanes_by_rule, mut watched_lanes) = (BTreeMap::new(), vec![0; squares.len()]);
        for (rule, loose) in (0..).zip(&loose) {
            for slot in loose.slots() {
                *lanes_by_rule.entry((u32::from(slot.square), rule)).or_default() |=
                    1 << slot.lane();
                watched_lanes[usize::from(slot.square)] |= 1 << slot.lane();
            }
        }
        let memberships: Vec<_> = lanes_by_rule
            .into_iter()
            .map(|((square, rule), lanes)| (square, (rule, lanes)))
            .collect();

        let swept_in = |square: &Square| match (square.has_boxes, square.has_diagonals) {
            (false, _) => Swept::Nothing,
            (true, false) => Swept::Plain,
            (true, true) => Swept::WithDiagonals,
        };
        let (links, overlays) = link_squares(found, &slots);
        let mut outside_in: Vec<_> = (0..squares.len()).collect();
        outside_in.sort_by_key(|&square| links[square].len() > 2);
        Self {
            layout: layout.clone(),
            size,
            swept: squares.iter().map(swept_in).collect(),
            links,
            overlays,
            outside_in,
            homes,
            slots,
            cells,
            loose,
            loose_on: Table::grouped(squares.len(), &memberships),
            watched_lanes,
            bonuses,
        }
    }

    /// The grids whose rows are the rows of the first squares: all of them, unless those are turned.
    pub(super) fn upright_grids(&self) -> &[Grid] {
        if self.size == self.layout.box_size() { self.layout.grids() } else { &[] }
    }

    #[inline(always)]
    pub(super) fn cell_at(&self, slot: Slot) -> CellId {
        self.cells[slot.index as usize]
    }

    pub(super) fn square_count(&self) -> usize {
        self.swept.len()
    }
}

/// A shared cell's vector and lane in the source, then in the target.
type Landing = [u8; 4];

/// Every pair of squares with a cell in common, both ways. Pairs that lie alike share an overlay.
fn link_squares(found: &Squares, slots: &Table<Slot>) -> (Table<Neighbour>, Vec<Overlay>) {
    let (mut links, mut overlays, mut known) = (Table::default(), Vec::new(), HashMap::new());
    let side = found.size.side();
    for (source, square) in found.squares.iter().enumerate() {
        let mut by_target = BTreeMap::<u16, Vec<Landing>>::new();
        for (cell, from) in square.cells.iter().zip(Slot::all(source, found.size)) {
            for to in slots[cell.index()].iter().filter(|to| to.square != from.square) {
                let landing = [from.vector() % side, from.lane(), to.vector() % side, to.lane()];
                by_target.entry(to.square).or_default().push(landing.map(|at| at as u8));
            }
        }
        links.push(by_target.into_iter().map(|(target, landings)| {
            let overlay = *known.entry(landings).or_insert_with_key(|landings| {
                overlays.push(Overlay::new(landings, side));
                overlays.len() as u32 - 1
            });
            Neighbour { target, overlay }
        }));
    }
    (links, overlays)
}

impl Overlay {
    fn new(landings: &[Landing], side: usize) -> Self {
        let mut overlay = Self::default();
        for &[source, from_lane, target, to_lane] in landings {
            let moves = &mut overlay.moves;
            let at = moves
                .iter()
                .position(|step| (step.source, step.target) == (source, target))
                .unwrap_or_else(|| {
                    moves.push(Move {
                        route: LaneRoute::EMPTY,
                        fed: Lanes::default(),
                        source,
                        target,
                    });
                    moves.len() - 1
                });
            moves[at].route.feed(to_lane.into(), from_lane.into());
            moves[at].fed.0[usize::from(to_lane)] = u16::MAX;
            overlay.source_lanes |= 1 << from_lane;
        }
        let first = &overlay.moves[0];
        let is_like_first = |step: &Move| step.source == step.target && step.route == first.route;
        overlay.is_aligned = overlay.moves.len() == side && overlay.moves.iter().all(is_like_first);
        overlay
    }
}
