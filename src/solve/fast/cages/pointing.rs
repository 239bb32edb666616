//! A digit that a cage requires is struck from each cell that sees all of its places there.

use crate::layout::DigitSet;
use crate::solve::fast::packing::Slot;
use crate::solve::fast::plan::Plan;
use crate::solve::fast::state::{DeadEnd, Guesses, PackedBoard};
use crate::solve::fast::vector::{Lanes, Vector};

/// By slot, its peers in its own square, as `Slot::mark` notes them.
#[derive(Default)]
pub(super) struct PeerMasks(Vec<Lanes>);

impl PeerMasks {
    /// Works it out for the layout's first killer.
    pub(super) fn prepare(&mut self, plan: &Plan) {
        if !self.0.is_empty() {
            return;
        }
        self.0.resize(plan.cells.len(), Lanes::default());
        let mut members = Vec::new();
        for unit in plan.layout.units() {
            members.clear();
            members.extend(unit.cells.iter().flat_map(|cell| &plan.slots[cell.index()]));
            members.sort_unstable_by_key(|slot: &Slot| slot.index);
            for on_square in members.chunk_by(|a, b| a.square == b.square) {
                for slot in on_square {
                    for peer in on_square.iter().filter(|&peer| peer != slot) {
                        peer.mark(&mut self.0[slot.index as usize], plan.size.side());
                    }
                }
            }
        }
    }

    /// `slots` are in one square, and `cells` are their candidates.
    #[inline(always)]
    pub(super) fn point<V: Vector>(
        &self,
        required: DigitSet,
        slots: &[Slot],
        cells: &[DigitSet],
        state: &mut PackedBoard,
        side: usize,
    ) -> Result<(), DeadEnd> {
        let (square, all) = (usize::from(slots[0].square), V::splat(u16::MAX));
        for digit in required {
            let mut onlookers = all;
            for (slot, cell) in slots.iter().zip(cells) {
                let is_no_place = V::splat(u16::from(cell.contains(digit)).wrapping_sub(1));
                onlookers = onlookers.and(V::load(&self.0[slot.index as usize]).or(is_no_place));
            }
            let (bit, mut holders) = (V::splat(DigitSet::only(digit).0), V::splat(0));
            for vector in state.vectors(square, side).iter().rev() {
                holders = holders.plus(holders).minus(V::load(vector).and(bit).equals(bit));
            }
            let victims = onlookers.and(holders);
            let (mut lanes, victims) = (victims.nonzero_lanes(), victims.lanes());
            while lanes != 0 {
                let lane = lanes.trailing_zeros() as usize;
                lanes &= lanes - 1;
                for vector in DigitSet(victims.0[lane]) {
                    let slot = Slot::new(square, vector.index(), lane, side);
                    let left = state.candidates(slot) - DigitSet::only(digit);
                    if left.is_empty() {
                        return Err(DeadEnd { square, causes: state.causes(square) });
                    }
                    state.narrow(slot, left, Guesses::default(), side);
                }
            }
        }
        Ok(())
    }
}
