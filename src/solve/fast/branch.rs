//! Chooses the cell to guess in: one with few candidates that is tied to much else, where the search
//! has lately met dead ends.

use super::plan::Plan;
use super::sheet::{Size, Slot};
use super::state::{DeadEnd, Rank, State};
use super::vector::{Lanes, Vector};

/// The key of a sheet without an open cell.
const SOLVED: u16 = u16::MAX;

/// What a dead end adds to the load of the boxes where it showed, and the share of it that each
/// later one in the sheet takes away. Measured: more heat keeps the search in one box too long.
const BOX_HEAT: u16 = 20;
const BOX_COOLING: u16 = 16;
/// The same for the cell whose guess met it. A cell that failed once tends to fail again.
const CELL_HEAT: u16 = 50;
const CELL_COOLING: u16 = 32;
/// No load makes up for four candidates, and no key goes below zero.
const MOST_LOAD: u16 = 1000;
/// More would not fit into a key.
const MOST_CANDIDATES: u16 = 13;

#[derive(Default)]
pub(super) struct Brancher {
    /// For each sheet, one more than the dead ends that showed in it.
    weights: Vec<f32>,
    /// For each sheet, how often the latest of them showed in each box.
    box_heat: Vec<Lanes>,
    /// By vector, how often the latest of them followed a guess in each cell.
    cell_heat: Vec<Lanes>,
}

impl Brancher {
    pub(super) fn reset(&mut self, plan: &Plan) {
        self.weights.clear();
        self.weights.resize(plan.sheet_count(), 1.0);
        self.box_heat.clear();
        self.box_heat.resize(plan.sheet_count(), Lanes::default());
        self.cell_heat.clear();
        self.cell_heat.resize(plan.extra_load.len(), Lanes::default());
    }

    /// Takes note of a dead end that came straight after a choice in `slot`.
    #[inline(always)]
    pub(super) fn blame(&mut self, dead_end: &DeadEnd, slot: Slot, side: usize) {
        self.weights[dead_end.sheet] += 1.0;
        for (lane, heat) in self.box_heat[dead_end.sheet].0.iter_mut().enumerate() {
            *heat -= *heat / BOX_COOLING;
            *heat += if dead_end.lanes & 1 << lane != 0 { BOX_HEAT } else { 0 };
        }
        for vector in &mut self.cell_heat[usize::from(slot.sheet) * side..][..side] {
            for heat in &mut vector.0 {
                *heat -= heat.div_ceil(CELL_COOLING);
            }
        }
        self.cell_heat[slot.vector()].0[slot.lane()] += CELL_HEAT;
    }

    /// Starts at a sheet where trouble is to be expected, and then at its neighbours.
    pub(super) fn focus(&mut self, plan: &Plan, sheet: usize) {
        self.weights[sheet] += 8.0;
        plan.links[sheet].iter().for_each(|link| self.weights[usize::from(link.target)] += 2.0);
    }

    /// About how many of the latest dead ends showed in a cell's box.
    pub(super) fn trouble(&self, slot: Slot) -> f32 {
        f32::from(self.box_heat[usize::from(slot.sheet)].0[slot.lane()]) / f32::from(BOX_HEAT)
    }

    /// None if every cell is settled.
    #[inline(always)]
    pub(super) fn choose<V: Vector, S: Size>(
        &self,
        plan: &Plan,
        state: &mut State,
    ) -> Option<Slot> {
        let (mut best, mut best_score) = (None, 0.0);
        for (index, &weight) in self.weights.iter().enumerate() {
            let rank = match state.sheets[index].rank {
                Some(rank) => rank,
                None => {
                    let vectors = index * S::SIDE..(index + 1) * S::SIDE;
                    let loads = [&plan.extra_load[vectors.clone()], &self.cell_heat[vectors]];
                    let rank =
                        rank::<V, S>(state.vectors(index, S::SIDE), loads, &self.box_heat[index]);
                    *state.sheets[index].rank.insert(rank)
                }
            };
            let score = weight / f32::from(rank.key / 16);
            if rank.key != SOLVED && score > best_score {
                (best, best_score) = (Some((index, rank)), score);
            }
        }
        best.map(|(sheet, rank)| {
            Slot::new(sheet, usize::from(rank.key % 16), rank.lane.into(), S::SIDE)
        })
    }
}

/// Gives each open cell a key, and finds the lowest.
///
/// ```text
/// bit  15 … 4                                        3 … 0
///      256 × (candidates − 2) + MOST_LOAD + 1 − load   the cell's vector
/// ```
///
/// The load is 1 for each settled peer and 2 for each open one, plus the cell's and its box's own.
#[inline(always)]
fn rank<V: Vector, S: Size>(cells: &[Lanes], of_cells: [&[Lanes]; 2], of_boxes: &Lanes) -> Rank {
    let zero = V::splat(0);
    let (mut sizes, mut rows, mut columns) = ([zero; 16], [zero; 4], [zero; 4]);
    let mut in_box = V::load(of_boxes);
    for k in 0..S::SIDE {
        sizes[k] = V::load(&cells[k]).count_bits();
        let load = sizes[k].min(V::splat(2));
        rows[k / S::COLUMNS] = rows[k / S::COLUMNS].plus(load);
        columns[k % S::COLUMNS] = columns[k % S::COLUMNS].plus(load);
        in_box = in_box.plus(load);
    }
    for row in rows.iter_mut().take(S::ROWS) {
        let own = std::mem::replace(row, in_box);
        for steps in 1..S::STACKS {
            *row = row.plus(own.across(steps, S::STACKS));
        }
    }
    for column in columns.iter_mut().take(S::COLUMNS) {
        let own = std::mem::replace(column, zero);
        for steps in 1..S::BANDS {
            *column = column.plus(own.down(steps, S::BANDS));
        }
    }
    let mut best = V::splat(SOLVED);
    for k in 0..S::SIDE {
        let size = if S::SIDE > 12 { sizes[k].min(V::splat(MOST_CANDIDATES)) } else { sizes[k] };
        let load = rows[k / S::COLUMNS]
            .plus(columns[k % S::COLUMNS])
            .plus(V::load(&of_cells[0][k]))
            .plus(V::load(&of_cells[1][k]))
            .min(V::splat(MOST_LOAD));
        let key = size.times(256).minus(load).times(16);
        let key = key.plus(V::splat(16 * (MOST_LOAD + 1 - 2 * 256) + k as u16));
        best = best.min(key.or(V::splat(SOLVED).if_at_most(1, V::load(&cells[k]))));
    }
    let (key, lane) = best.lowest();
    Rank { key, lane: lane as u8 }
}
