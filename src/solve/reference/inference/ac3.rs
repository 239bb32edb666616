//! AC-3: keeps every arc of the constraint graph consistent, by a queue of arcs.
//!
//! The arc from `cell` to `peer` is consistent if each candidate of `cell` leaves `peer` a
//! different one. With "differs from" as the only constraint, this ends where naked singles do.

use super::{Contradiction, State, Stats};
use crate::layout::{CellId, DigitSet};
use fixedbitset::FixedBitSet;
use std::collections::VecDeque;

/// Arcs in order of arrival, each once.
struct ArcQueue {
    /// Each with its number, which is its place in the table of all peers.
    arcs: VecDeque<(usize, CellId, CellId)>,
    waiting: FixedBitSet,
}

impl ArcQueue {
    fn new(state: &State) -> Self {
        let arcs = state.layout.peers().start(state.candidates.len());
        Self { arcs: VecDeque::new(), waiting: FixedBitSet::with_capacity(arcs) }
    }

    /// Adds the arcs that lead to a changed cell, but not from the peer that changed it.
    fn add_arcs_to(&mut self, state: &State, changed: CellId, cause: Option<CellId>) {
        let first = state.layout.peers().start(changed.index());
        for (number, &cell) in (first..).zip(state.peers(changed)) {
            if Some(cell) != cause && !self.waiting.put(number) {
                self.arcs.push_back((number, cell, changed));
            }
        }
    }

    fn take(&mut self) -> Option<(CellId, CellId)> {
        let (number, cell, peer) = self.arcs.pop_front()?;
        self.waiting.remove(number);
        Some((cell, peer))
    }
}

pub(super) fn infer(
    state: &mut State,
    since: usize,
    stats: &mut Stats,
) -> Result<(), Contradiction> {
    let mut queue = ArcQueue::new(state);
    for change in &state.changes[since..] {
        queue.add_arcs_to(state, change.cell, None);
    }
    while let Some((cell, peer)) = queue.take() {
        if revise(state, cell, peer, stats)? {
            queue.add_arcs_to(state, cell, Some(peer));
        }
    }
    Ok(())
}

/// Removes the candidates of `cell` that have no support in `peer`. True if there were any.
fn revise(
    state: &mut State,
    cell: CellId,
    peer: CellId,
    stats: &mut Stats,
) -> Result<bool, Contradiction> {
    stats.checks += 1;
    // A digit lacks support only if it is all that the peer has.
    let only = state.candidates(peer).single().map_or(DigitSet::EMPTY, DigitSet::only);
    let unsupported = state.candidates(cell) & only;
    state.eliminate(cell, unsupported, stats)?;
    Ok(!unsupported.is_empty())
}
