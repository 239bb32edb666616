//! Chooses the cell to guess in: the fewest candidates, then the most open peers, in a box and a
//! sheet that have often been a dead end.

use super::plan::Plan;
use super::sheet::{Size, Slot};
use super::state::{DeadEnd, Rank, State};
use super::vector::{Lanes, Vector};

/// The key of a sheet without an open cell.
const SOLVED: u16 = u16::MAX;

/// What a dead end adds to the load of its boxes, and the share of it that each later one in the
/// sheet takes away. Measured; the heat then stays under two candidates' worth.
const HEAT: u16 = 30;
const COOLING: u16 = 16;

#[derive(Default)]
pub(super) struct Brancher {
    /// For each sheet, one more than the dead ends that showed in it.
    weights: Vec<f32>,
    /// For each sheet, how often the latest of them showed in each box.
    heat: Vec<Lanes>,
}

impl Brancher {
    pub(super) fn reset(&mut self, sheets: usize) {
        self.weights.clear();
        self.weights.resize(sheets, 1.0);
        self.heat.clear();
        self.heat.resize(sheets, Lanes::default());
    }

    #[inline(always)]
    pub(super) fn blame(&mut self, dead_end: &DeadEnd) {
        self.weights[dead_end.sheet] += 1.0;
        for (lane, heat) in self.heat[dead_end.sheet].0.iter_mut().enumerate() {
            *heat =
                *heat - *heat / COOLING + if dead_end.lanes & 1 << lane != 0 { HEAT } else { 0 };
        }
    }

    /// Starts at a sheet where trouble is to be expected, and then at its neighbours.
    pub(super) fn focus(&mut self, plan: &Plan, sheet: usize) {
        self.weights[sheet] += 8.0;
        plan.links[sheet].iter().for_each(|link| self.weights[usize::from(link.target)] += 2.0);
    }

    /// About how many of the latest dead ends showed in a cell's box.
    pub(super) fn trouble(&self, slot: Slot) -> f32 {
        f32::from(self.heat[usize::from(slot.sheet)].0[slot.lane()]) / f32::from(HEAT)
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
                    let loads = &plan.extra_load[index * S::SIDE..][..S::SIDE];
                    let rank =
                        rank::<V, S>(state.vectors(index, S::SIDE), loads, &self.heat[index]);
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
/// bit  15 … 4                     3 … 0
///      256 × candidates − load    the cell's vector
/// ```
///
/// The load is 1 for each settled peer, 2 for each open one, and more for an extra unit or a hot
/// box. It stays under two candidates.
#[inline(always)]
fn rank<V: Vector, S: Size>(cells: &[Lanes], extra_load: &[Lanes], heat: &Lanes) -> Rank {
    let zero = V::splat(0);
    let (mut sizes, mut rows, mut columns) = ([zero; 16], [zero; 4], [zero; 4]);
    let mut in_box = zero;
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
        // Sixteen candidates would not fit into the key.
        let size = if S::SIDE == 16 { sizes[k].min(V::splat(15)) } else { sizes[k] };
        let load = rows[k / S::COLUMNS]
            .plus(columns[k % S::COLUMNS])
            .plus(V::load(&extra_load[k]))
            .plus(V::load(heat))
            .min(V::splat(500));
        let key = size.times(256).minus(load).times(16).plus(V::splat(k as u16));
        best = best.min(key.or(V::splat(SOLVED).if_at_most(1, V::load(&cells[k]))));
    }
    let (key, lane) = best.lowest();
    Rank { key, lane: lane as u8 }
}
