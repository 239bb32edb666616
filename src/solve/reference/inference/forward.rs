//! Forward checking: a settled cell's digit is struck from its peers.

use super::{Contradiction, State, Stats};

/// Where a cell settles as soon as it has one candidate, this is naked singles to a fixed point.
pub(super) fn infer(
    state: &mut State,
    since: usize,
    stats: &mut Stats,
) -> Result<(), Contradiction> {
    let mut next = since;
    while let Some(&change) = state.changes.get(next) {
        next += 1;
        if change.settles {
            let digit = state.candidates(change.cell);
            for &peer in state.peers(change.cell) {
                stats.checks += 1;
                state.eliminate(peer, digit, stats)?;
            }
        }
    }
    Ok(())
}
