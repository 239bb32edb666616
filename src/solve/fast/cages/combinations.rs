//! Tries all of a cage's combinations at once, one in each lane.
//!
//! Within a combination the cage is a small unit, which holds each of those digits once. So naked
//! and hidden singles apply there. Take a cage of three cells that add up to 12:
//!
//! ```text
//! combination   1 2 9    1 3 8    1 4 7    2 3 7    3 4 5    …      left
//! cell 13       1        1 3      1        3        3               1 3
//! cell 1357     1        1 3      7        7        5               1 3 5 7
//! cell 248      2        8        4        2        4               2 4 8
//!               dead
//! ```
//!
//! A cell keeps what it has in some live lane, and a digit that is in all of them is *required*.

use crate::layout::{Digit, DigitSet, Singles};
use crate::solve::fast::packing::Slot;
use crate::solve::fast::state::PackedBoard;
use crate::solve::fast::vector::{Lanes, Vector};

/// Adds to `kept`, which starts empty, what each cell can have. Tells whether that is news, and gives
/// the required digits that no cell is settled on.
#[inline(always)]
pub(super) fn narrow<V: Vector>(
    combinations: &[Lanes],
    slots: &[Slot],
    state: &PackedBoard,
    kept: &mut [DigitSet],
) -> (bool, DigitSet) {
    let (cells, kept) = (state.candidates_of(slots), &mut kept[..slots.len()]);
    let cells = &cells[..slots.len()];
    let (zero, all) = (V::splat(0), V::splat(u16::MAX));
    let (mut room, mut optional) = ([zero; Digit::MOST], zero);
    let room = &mut room[..cells.len()];
    for combinations in combinations {
        let sets = V::load(combinations);
        let (mut once, mut twice, mut taken, mut faults) = (zero, zero, zero, zero);
        for (room, &cell) in room.iter_mut().zip(cells) {
            *room = sets.and(V::splat(cell.0));
            (once, twice) = (once.or(*room), twice.or(once.and(*room)));
            let single = room.if_at_most(1, *room);
            (taken, faults) = (taken.or(single), faults.or(taken.and(single)));
        }
        faults = faults.or(sets.without(once));
        for room in room.iter_mut() {
            let (hidden, single) = (room.without(twice), room.if_at_most(1, *room));
            let naked = room.without(taken).or(single);
            *room = hidden.or(naked.if_zero(hidden));
            faults = faults.or(hidden.without_lowest_bits(1)).or(room.equals(zero));
        }
        let live = all.if_zero(faults);
        for (kept, room) in kept.iter_mut().zip(&*room) {
            *kept |= in_any_lane(room.and(live));
        }
        optional = optional.or(live.without(sets));
    }
    let lost =
        cells.iter().zip(&*kept).fold(DigitSet::EMPTY, |lost, (&cell, &kept)| lost | (cell - kept));
    let settled = Singles::among(kept.iter().copied()).naked;
    (!lost.is_empty(), DigitSet(u16::MAX) - in_any_lane(optional) - settled)
}

/// The same for a cage without a sum.
pub(super) fn strike_repeats(slots: &[Slot], state: &PackedBoard, kept: &mut [DigitSet]) -> bool {
    let cells = &state.candidates_of(slots)[..slots.len()];
    let singles = Singles::among(cells.iter().copied());
    if !singles.has_clash && singles.possible.size() >= cells.len() {
        for (kept, &cell) in kept.iter_mut().zip(cells) {
            *kept = if cell.has_several() { cell - singles.naked } else { cell };
        }
    }
    kept[..cells.len()] != *cells
}

#[inline(always)]
fn in_any_lane<V: Vector>(vector: V) -> DigitSet {
    let [a, b, _, _]: [u64; 4] = bytemuck::cast(vector.or(vector.swap_halves()).lanes().0);
    let half = (a | b) | (a | b) >> 32;
    DigitSet((half | half >> 16) as u16)
}
