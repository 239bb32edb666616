//! Chooses the cell to guess in on a hard killer: the one with the most weight for each candidate.
//!
//! Candidates alone say little here, since most cells have many. A cell starts with weight for each
//! rule that it is in, and gains more whenever its guess or one of its rules meets a dead end.

use crate::layout::Digit;
use crate::solve::fast::packing::Slot;
use crate::solve::fast::plan::Plan;
use crate::solve::fast::state::PackedBoard;
use crate::solve::tuning::killers::{PER_DEAD_END, PER_RULE};

/// By the number of candidates. A settled cell has no score.
const SHARES: [f32; Digit::MOST + 1] = {
    let (mut shares, mut candidates) = ([0.0; _], 2);
    while candidates <= Digit::MOST {
        shares[candidates] = 1.0 / candidates as f32;
        candidates += 1;
    }
    shares
};

#[derive(Default)]
pub(in crate::solve::fast) struct Weights {
    by_cell: Vec<f32>,
    /// Until it is, the search guesses as it does without cages.
    pub(in crate::solve::fast) is_in_use: bool,
}

impl Weights {
    pub(super) fn reset(&mut self, plan: &Plan) {
        self.by_cell.clear();
        self.by_cell.resize(plan.homes.len(), 1.0);
    }

    pub(super) fn count_rule(&mut self, slots: &[Slot], plan: &Plan) {
        self.share_out(PER_RULE, slots, plan);
    }

    pub(super) fn blame_rule(&mut self, slots: &[Slot], plan: &Plan) {
        self.share_out(PER_DEAD_END, slots, plan);
    }

    pub(in crate::solve::fast) fn blame_guess(&mut self, slot: Slot, plan: &Plan) {
        self.share_out(1.0, &[slot], plan);
    }

    fn share_out(&mut self, weight: f32, slots: &[Slot], plan: &Plan) {
        let share = weight / slots.len().pow(2) as f32;
        slots.iter().for_each(|&slot| self.by_cell[plan.cell_at(slot).index()] += share);
    }

    /// None if every cell is settled.
    #[inline(always)]
    pub(in crate::solve::fast) fn choose(&self, plan: &Plan, state: &PackedBoard) -> Option<Slot> {
        // Numbers above zero are in the order of their bits, so one key can hold the cell too.
        let mut best = 0;
        for (cell, (&slot, weight)) in plan.homes.iter().zip(&self.by_cell).enumerate() {
            let score = weight * SHARES[state.candidates(slot).size()];
            best = best.max(u64::from(score.to_bits()) << 32 | u64::from(!(cell as u32)));
        }
        (best >> 32 != 0).then(|| plan.homes[!(best as u32) as usize])
    }
}
