//! Propagates the rules that no sweep covers, a cell at a time.

use super::loose_rule::LooseRule;
use super::packing::Slot;
use super::state::{DeadEnd, PackedBoard};
use crate::layout::{Digit, DigitSet, Singles};

/// One round. What it changes brings the rule back onto the agenda.
#[inline(always)]
pub(super) fn propagate(
    rule: &LooseRule,
    state: &mut PackedBoard,
    side: usize,
) -> Result<(), DeadEnd> {
    let mut allowed = [DigitSet::EMPTY; 2 * Digit::MOST];
    let has_news = match rule {
        LooseRule::Unit(slots) => singles(slots, state, &mut allowed),
        LooseRule::Twins(slots) => {
            let (ours, theirs) = slots.split_at(slots.len() / 2);
            let [ours, theirs] = [ours, theirs]
                .map(|half| DigitSet::union(half.iter().map(|&slot| state.candidates(slot))));
            allowed.fill(ours & theirs);
            ours != theirs
        }
    };
    if has_news {
        let slots = rule.slots();
        let causes = state.causes_of(slots);
        for (&slot, allowed) in slots.iter().zip(allowed) {
            let before = state.candidates(slot);
            match before & allowed {
                DigitSet::EMPTY => {
                    return Err(DeadEnd { square: slot.square.into(), causes });
                }
                left if left != before => state.narrow(slot, left, causes, side),
                _ => {}
            }
        }
    }
    Ok(())
}

/// Sets what naked and hidden singles allow each cell of a unit: nothing, on a contradiction.
/// False if they have nothing to say.
#[inline(always)]
fn singles(slots: &[Slot], state: &PackedBoard, allowed: &mut [DigitSet]) -> bool {
    let cells = || slots.iter().map(|&slot| state.candidates(slot));
    let Singles { possible, hidden, naked, has_clash } = Singles::among(cells());
    let open = DigitSet::union(cells().filter(|cell| cell.has_several()));
    if possible.size() < slots.len() || has_clash {
        return true;
    } else if (open & (naked | hidden)).is_empty() {
        return false;
    }
    for (allowed, cell) in allowed.iter_mut().zip(cells()) {
        *allowed = match cell & hidden {
            _ if !cell.has_several() => cell,
            DigitSet::EMPTY => cell - naked,
            own if own.has_several() => DigitSet::EMPTY,
            own => own,
        };
    }
    true
}
