//! Chooses the cell to guess in.

use super::sheet::{Cells, Slot, Spot};
use super::state::State;
use super::vector::Vector;

/// A sheet's best cell, and how good it is: lower is better.
#[derive(Clone, Copy)]
pub(super) struct Rank {
    key: u16,
    lane: u8,
}

const SOLVED: u16 = u16::MAX;

pub(super) static P: std::sync::LazyLock<Vec<f32>> = std::sync::LazyLock::new(|| {
    std::env::var("P")
        .unwrap_or("0,0,0,0,0,0,0,0".into())
        .split(',')
        .map(|x| x.parse().unwrap())
        .collect()
});

#[derive(Default)]
pub(super) struct Brancher {
    weights: Vec<f32>,
    bump: f32,
}

impl Brancher {
    pub(super) fn reset(&mut self, sheets: usize) {
        self.weights.clear();
        self.weights.resize(sheets, 1.0);
        self.bump = 1.0;
    }

    #[inline(always)]
    pub(super) fn blame(&mut self, sheet: usize) {
        self.weights[sheet] += self.bump;
        self.bump *= 1.0 + P[0];
        if self.bump > 1e20 {
            self.weights.iter_mut().for_each(|weight| *weight /= self.bump);
            self.bump = 1.0;
        }
    }

    #[inline(always)]
    pub(super) fn choose<V: Vector>(&self, state: &mut State) -> Option<Slot> {
        let (mut best, mut best_score) = (None, -1.0);
        for (index, (sheet, &weight)) in state.sheets.iter_mut().zip(&self.weights).enumerate() {
            let rank = match sheet.rank {
                Some(rank) => rank,
                None => *sheet.rank.insert(rank::<V>(&sheet.cells)),
            };
            let score = weight / f32::from(rank.key >> 4);
            if rank.key != SOLVED && score > best_score {
                let spot = Spot { vector: (rank.key % 16) as u8, lane: rank.lane };
                (best, best_score) = (Some(Slot { sheet: index as u16, spot }), score);
            }
        }
        best
    }
}

#[inline(always)]
fn rank<V: Vector>(cells: &Cells) -> Rank {
    let zero = V::splat(0);
    let mut sizes = [zero; 9];
    let (mut rows, mut columns) = ([zero; 3], [zero; 3]);
    for k in 0..9 {
        sizes[k] = V::load(&cells[k]).count_bits();
        let load = sizes[k].min(V::splat(P[1] as u16 + 2));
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
        let key = sizes[k].times(256).minus(rows[k / 3]).minus(columns[k % 3]);
        let cell = V::load(&cells[k]);
        best = best
            .min(key.times(16).plus(V::splat(k as u16)).or(V::splat(SOLVED).if_at_most::<1>(cell)));
    }
    let (key, lane) = best.lowest();
    Rank { key, lane: lane as u8 }
}
