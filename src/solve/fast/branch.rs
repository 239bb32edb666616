//! Chooses the cell to guess in: one with few candidates, whose guesses will set off the most, where
//! the search has lately met dead ends.

use super::lines::{Lines, rest_of_diagonal, rest_of_stack};
use super::packing::{Cells, Size, Slot, Swept, for_each_cell};
use super::plan::{MOST_BONUS, Plan};
use super::state::{DeadEnd, PackedBoard, Rank};
use super::vector::{Lanes, Vector};
use crate::solve::tuning::branching::{
    BASE, CELL_COOLING, CELL_WARMING, FOCUS_HEAT, MOST_CANDIDATES, MOST_CELL_HEAT,
    MOST_SQUARE_HEAT, NEIGHBOUR_HEAT, PER_CANDIDATE, PER_PAIR_IN_LINE, SQUARE_COOLING,
    SQUARE_WARMING,
};

/// A cell's *key* is its score with its vector's number in the four bits below, so that the lowest
/// key names the cell too. Square heat is kept in these units.
const POINT: u16 = 16;
const _: () = {
    assert!(CELL_COOLING.is_power_of_two());
    assert!(BASE + 2 * PER_CANDIDATE > MOST_BONUS + MOST_CELL_HEAT + PER_PAIR_IN_LINE);
    assert!(BASE + MOST_CANDIDATES * PER_CANDIDATE + 2 * PER_PAIR_IN_LINE < u16::MAX / POINT);
};

#[derive(Default)]
pub(super) struct Brancher {
    /// For each square, how often the latest dead ends showed in it.
    square_heat: Vec<u16>,
    /// By vector, how often the latest of them followed a guess in each cell.
    cell_heat: Vec<Lanes>,
    /// Whether all heat is zero, which spares an easy puzzle the reset.
    is_cold: bool,
}

impl Brancher {
    pub(super) fn reset(&mut self, plan: &Plan) {
        if !std::mem::replace(&mut self.is_cold, true) {
            self.square_heat.clear();
            self.square_heat.resize(plan.square_count(), 0);
            self.cell_heat.clear();
            self.cell_heat.resize(plan.bonuses.len(), Lanes::default());
        }
    }

    /// Takes note of a dead end that came straight after a choice in `slot`.
    #[inline(always)]
    pub(super) fn blame<V: Vector>(&mut self, dead_end: &DeadEnd, slot: Slot, side: usize) {
        self.is_cold = false;
        self.square_heat.iter_mut().for_each(|heat| *heat -= *heat / SQUARE_COOLING);
        let heat = &mut self.square_heat[dead_end.square];
        *heat += (POINT * MOST_SQUARE_HEAT - *heat) / SQUARE_WARMING;
        for vector in &mut self.cell_heat[usize::from(slot.square) * side..][..side] {
            let heat = V::load(vector);
            let lost = heat.plus(V::splat(CELL_COOLING - 1)).shift_right(CELL_COOLING.ilog2());
            *vector = heat.minus(lost).lanes();
        }
        let heat = &mut self.cell_heat[slot.vector()].0[slot.lane()];
        *heat += (MOST_CELL_HEAT - *heat) / CELL_WARMING;
    }

    /// Starts at a square where trouble is to be expected, and then at its neighbours.
    pub(super) fn focus(&mut self, plan: &Plan, square: usize) {
        self.is_cold = false;
        for link in &plan.links[square] {
            self.square_heat[usize::from(link.target)] = POINT * NEIGHBOUR_HEAT;
        }
        self.square_heat[square] = POINT * FOCUS_HEAT;
    }

    /// About how many of the latest dead ends followed a guess in a cell.
    pub(super) fn trouble(&self, slot: Slot) -> f32 {
        f32::from(self.cell_heat[slot.vector()].0[slot.lane()])
            / f32::from(MOST_CELL_HEAT / CELL_WARMING)
    }

    /// None if every cell is settled.
    #[inline(always)]
    pub(super) fn choose<V: Vector, S: Size>(
        &self,
        plan: &Plan,
        state: &mut PackedBoard,
    ) -> Option<Slot> {
        let mut best = u64::MAX;
        for (index, &heat) in self.square_heat.iter().enumerate() {
            let rank = match state.squares[index].rank {
                Some(rank) => rank,
                None => {
                    let vectors = index * S::SIDE..(index + 1) * S::SIDE;
                    let bonuses = [&plan.bonuses[vectors.clone()], &self.cell_heat[vectors]];
                    let cells = state.vectors(index, S::SIDE);
                    let rank = match plan.swept[index] {
                        Swept::WithDiagonals if S::ROWS == S::COLUMNS => {
                            rank::<V, S, true>(cells, bonuses)
                        }
                        _ => rank::<V, S, false>(cells, bonuses),
                    };
                    *state.squares[index].rank.insert(rank)
                }
            };
            let is_solved = rank.key == Rank::SOLVED.key;
            let key = if is_solved { 1 << 20 } else { u64::from(rank.key) + u64::from(!heat) };
            best = best.min(key << 32 | index as u64);
        }
        let index = best as u32 as usize;
        let rank = state.squares[index].rank.filter(|rank| rank.key != Rank::SOLVED.key)?;
        Some(Slot::new(index, usize::from(rank.key % POINT), rank.lane.into(), S::SIDE))
    }
}

/// Scores all of a square's cells at once, and gives the best.
#[inline(always)]
fn rank<V: Vector, S: Size, const WITH_DIAGONALS: bool>(
    cells: &[Lanes],
    bonuses: [&[Lanes]; 2],
) -> Rank {
    let (zero, lines) = (V::splat(0), Lines::new::<S>());
    let mut sizes: Cells<V> = [zero; _];
    // The digits of the pairs in each segment, and then of those in the rest of its line.
    let (mut rows, mut columns, mut diagonals) = ([zero; 4], [zero; 4], [zero; 2]);
    for_each_cell!(S, |k, i, j| {
        let cell = V::load(&cells[k]);
        sizes[k] = cell.count_bits();
        let pair = cell.and(sizes[k].equals(V::splat(2)));
        (rows[i], columns[j]) = (rows[i].or(pair), columns[j].or(pair));
        if i == j {
            diagonals[0] = diagonals[0].or(pair);
        }
        if i + j + 1 == S::ROWS {
            diagonals[1] = diagonals[1].or(pair);
        }
    });
    for row in rows.iter_mut().take(S::ROWS) {
        *row = lines.rest_of_band::<S>(*row);
    }
    for column in columns.iter_mut().take(S::COLUMNS) {
        *column = rest_of_stack::<V, S>(*column);
    }
    let falling = rest_of_diagonal::<V, S, true>(diagonals[0]).and(V::load(&S::FALLING));
    let rising = rest_of_diagonal::<V, S, false>(diagonals[1]).and(V::load(&S::RISING));

    let mut best = V::splat(u16::MAX);
    for_each_cell!(S, |k, i, j| {
        let cell = V::load(&cells[k]);
        // Each is −1 where the line has no such pair.
        let mut missed = cell.and(rows[i]).equals(zero).plus(cell.and(columns[j]).equals(zero));
        if WITH_DIAGONALS && (i == j || i + j + 1 == S::ROWS) {
            let falling = if i == j { falling } else { zero };
            let pairs = if i + j + 1 == S::ROWS { falling.or(rising) } else { falling };
            missed = missed.plus(cell.and(pairs).equals(zero)).plus(V::splat(1));
        }
        let bonus = missed
            .times(PER_PAIR_IN_LINE)
            .plus(V::load(&bonuses[0][k]))
            .plus(V::load(&bonuses[1][k]));
        let score = sizes[k].min(V::splat(MOST_CANDIDATES)).times(PER_CANDIDATE).minus(bonus);
        let key = score.times(POINT).plus(V::splat(POINT * BASE + k as u16));
        // A settled cell or a spare lane gets the highest key.
        best = best.min(key.or(sizes[k].shift_right(1).equals(zero)));
    });
    let key = best.lowest();
    let lane = best.equals(V::splat(key)).nonzero_lanes().trailing_zeros();
    Rank { key, lane: lane as u8 }
}
