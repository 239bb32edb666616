//! Chooses the cell to guess in: the fewest candidates, then the most open peers, in a grid that
//! has often been a dead end.

use super::plan::Plan;
use super::sheet::{Cells, Slot, Spot};
use super::state::{Rank, State};
use super::vector::Vector;

/// The key of a sheet without an open cell.
const SOLVED: u16 = u16::MAX;

#[derive(Default)]
pub(super) struct Brancher {
    /// For each sheet, one more than the dead ends that showed in it.
    weights: Vec<f32>,
}

impl Brancher {
    pub(super) fn reset(&mut self, sheets: usize) {
        self.weights.clear();
        self.weights.resize(sheets, 1.0);
    }

    #[inline(always)]
    pub(super) fn blame(&mut self, sheet: usize) {
        self.weights[sheet] += 1.0;
    }

    /// None if every cell is settled.
    #[inline(always)]
    pub(super) fn choose<V: Vector>(&self, plan: &Plan, state: &mut State) -> Option<Slot> {
        let (mut best, mut best_score) = (None, 0.0);
        for (index, (sheet, &weight)) in state.sheets.iter_mut().zip(&self.weights).enumerate() {
            let rank = match sheet.rank {
                Some(rank) => rank,
                None => *sheet.rank.insert(rank::<V>(&sheet.cells, &plan.extra_load[index])),
            };
            let score = weight / f32::from(rank.key / 16);
            if rank.key != SOLVED && score > best_score {
                let spot = Spot { vector: (rank.key % 16) as u8, lane: rank.lane };
                (best, best_score) = (Some(Slot { sheet: index as u16, spot }), score);
            }
        }
        best
    }
}

/// Gives each open cell a key, and finds the lowest.
///
/// ```text
/// bit  15 … 4                     3 … 0
///      256 × candidates − load    the cell's vector
/// ```
///
/// The load is 1 for each settled peer, 2 for each open one, and more for an extra unit.
#[inline(always)]
fn rank<V: Vector>(cells: &Cells, extra_load: &Cells) -> Rank {
    let zero = V::splat(0);
    let mut sizes = [zero; 9];
    let (mut rows, mut columns) = ([zero; 3], [zero; 3]);
    for k in 0..9 {
        sizes[k] = V::load(&cells[k]).count_bits();
        let load = sizes[k].min(V::splat(2));
        rows[k / 3] = rows[k / 3].plus(load);
        columns[k % 3] = columns[k % 3].plus(load);
    }
    let in_box = rows[0].plus(rows[1]).plus(rows[2]);
    for i in 0..3 {
        rows[i] = rows[i].across::<1>().plus(rows[i].across::<2>()).plus(in_box);
        columns[i] = columns[i].down::<1>().plus(columns[i].down::<2>());
    }
    let mut best = V::splat(SOLVED);
    for k in 0..9 {
        let cost = sizes[k]
            .times(256)
            .minus(rows[k / 3])
            .minus(columns[k % 3])
            .minus(V::load(&extra_load[k]));
        let key = cost.times(16).plus(V::splat(k as u16));
        best = best.min(key.or(V::splat(SOLVED).if_at_most::<1>(V::load(&cells[k]))));
    }
    let (key, lane) = best.lowest();
    Rank { key, lane: lane as u8 }
}
