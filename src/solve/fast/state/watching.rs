//! What cages need of the board: their cells' candidates, and word of the cells that have changed.
//!
//! A square that they have seen is *watched*. Its next change first keeps a copy of it, to compare
//! with later. Going back restores a square as watched, since it was saved when all was at rest.

use super::{Guesses, PackedBoard};
use crate::layout::{Digit, DigitSet};
use crate::solve::fast::packing::Slot;
use crate::solve::fast::vector::Vector;

impl PackedBoard {
    /// Those of a rule's cells, in its order.
    #[inline(always)]
    pub(in crate::solve::fast) fn candidates_of(&self, slots: &[Slot]) -> [DigitSet; Digit::MOST] {
        let mut cells = [DigitSet::EMPTY; _];
        for (cell, &slot) in cells.iter_mut().zip(slots) {
            *cell = self.candidates(slot);
        }
        cells
    }

    /// `narrow` for cells of one square, and for reasons that lie in it. Some may stay as they are.
    #[inline(always)]
    pub(in crate::solve::fast) fn narrow_all(
        &mut self,
        slots: &[Slot],
        to: &[DigitSet],
        side: usize,
    ) {
        let lanes = slots.iter().fold(0, |lanes, slot| lanes | 1 << slot.lane());
        self.touch(slots[0].square.into(), Guesses::default(), side).unshared |= lanes;
        for (slot, to) in slots.iter().zip(to) {
            self.vectors[slot.vector()].0[slot.lane()] = to.0;
        }
    }

    /// Straight after `enter`, while the sweeps have yet to run.
    pub(in crate::solve::fast) fn start_watching(&mut self) {
        self.seen_vectors.clone_from(&self.vectors);
        self.unseen.extend(self.squares.iter().map(|square| square.index));
    }

    #[inline(always)]
    pub(in crate::solve::fast) fn has_changes(&self) -> bool {
        !self.unseen.is_empty()
    }

    /// A square that has changed since it was last taken, with its changed cells as a set.
    #[inline(always)]
    pub(in crate::solve::fast) fn take_changes<V: Vector>(
        &mut self,
        side: usize,
    ) -> Option<(usize, V)> {
        let index = usize::from(self.unseen.pop()?);
        self.squares[index].is_watched = true;
        let (before, mut changed) = (&self.seen_vectors[index * side..][..side], V::splat(0));
        for (before, now) in before.iter().zip(self.vectors(index, side)).rev() {
            let is_same = V::load(before).equals(V::load(now));
            changed = changed.plus(changed).plus(V::splat(1).plus(is_same));
        }
        Some((index, changed))
    }
}
