//! A derived sum whose digits may repeat, and of which some cells may be subtracted.
//!
//! A subtracted digit `d` is *mirrored* to `side + 1 − d`, which makes it one more to add.

use crate::layout::DigitSet;
use crate::solve::fast::packing::Slot;
use crate::solve::fast::state::PackedBoard;

/// Sets `kept`, which starts empty, to what the others' lowest and highest digits leave for each
/// cell, and tells whether that is news. Two open cells keep only the digits that have a partner.
pub(super) fn narrow(
    slots: &[Slot],
    state: &PackedBoard,
    kept: &mut [DigitSet],
    added: usize,
    total: i32,
    side: usize,
) -> bool {
    let (cells, kept) = (&state.candidates_of(slots)[..slots.len()], &mut kept[..slots.len()]);
    let mirror = |k: usize, cell: DigitSet| {
        if k < added { cell } else { DigitSet(cell.0.reverse_bits() >> (16 - side)) }
    };
    let total = total + ((cells.len() - added) * (side + 1)) as i32;
    // How far the total is above the least that the cells can make, and below the most.
    let (mut above, mut below, mut open, mut widest) = (total, -total, 0_u32, 0);
    for (k, &cell) in cells.iter().enumerate() {
        let (low, high) = (lowest(cell), highest(cell));
        let mirrored = side as i32 + 1;
        above -= if k < added { low } else { mirrored - high };
        below += if k < added { high } else { mirrored - low };
        open |= u32::from(low < high) << k;
        widest = widest.max(high - low);
    }
    if above < 0 || below < 0 {
        return true;
    } else if open.count_ones() != 2 && widest <= above.min(below) {
        return false;
    }
    kept.copy_from_slice(cells);
    if open.count_ones() == 2 {
        let (one, other) = (open.trailing_zeros() as usize, open.ilog2() as usize);
        let (ours, theirs) = (mirror(one, cells[one]), mirror(other, cells[other]));
        let pair = above + lowest(ours) + lowest(theirs);
        let partners =
            |cell: DigitSet| DigitSet((u32::from(cell.0).reverse_bits() >> (33 - pair)) as u16);
        kept[one] = mirror(one, ours & partners(theirs));
        kept[other] = mirror(other, theirs & partners(ours));
    } else {
        let up_to = |digit: i32| DigitSet::up_to(digit.clamp(0, 16) as usize);
        for (k, cell) in kept.iter_mut().enumerate() {
            let (rise, fall) = if k < added { (above, below) } else { (below, above) };
            *cell = *cell & (up_to(lowest(*cell) + rise) - up_to(highest(*cell) - fall - 1));
        }
    }
    kept != cells
}

#[inline(always)]
fn lowest(cell: DigitSet) -> i32 {
    cell.0.trailing_zeros() as i32 + 1
}

#[inline(always)]
fn highest(cell: DigitSet) -> i32 {
    16 - cell.0.leading_zeros() as i32
}
