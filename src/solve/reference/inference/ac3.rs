//! AC-3: keeps every arc of the constraint graph consistent, by a queue of arcs.
//!
//! The arc from `cell` to `peer` is consistent if each candidate of `cell` leaves `peer` a
//! different one. With "differs from" as the only constraint, this ends where naked singles do.

use super::{Contradiction, State, Stats};
use crate::layout::{CellId, DigitSet};
use std::collections::{HashSet, VecDeque};

#[derive(Default)]
struct ArcQueue {
    arcs: VecDeque<(CellId, CellId)>,
    waiting: HashSet<(CellId, CellId)>,
}

impl ArcQueue {
    /// Adds the arcs that lead to a changed cell, but not from the peer that changed it.
    fn add_arcs_to(&mut self, state: &State, changed: CellId, cause: Option<CellId>) {
        let sources = state.peers(changed).iter().filter(|&&cell| Some(cell) != cause);
        let arcs = sources.map(|&cell| (cell, changed));
        self.arcs.extend(arcs.filter(|&arc| self.waiting.insert(arc)));
    }

    fn take(&mut self) -> Option<(CellId, CellId)> {
        self.arcs.pop_front().inspect(|arc| _ = self.waiting.remove(arc))
    }
}

pub(super) fn infer(
    state: &mut State,
    since: usize,
    stats: &mut Stats,
) -> Result<(), Contradiction> {
    let mut queue = ArcQueue::default();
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
    let has_support = |digit| state.candidates(peer).any(|other| other != digit);
    let unsupported: DigitSet =
        state.candidates(cell).filter(|&digit| !has_support(digit)).collect();
    state.eliminate(cell, unsupported, stats)?;
    Ok(!unsupported.is_empty())
}
