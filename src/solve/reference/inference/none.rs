//! Plain backtracking: a new digit is tested against the settled peers, and nothing is struck.

use super::{Contradiction, State, Stats};

pub(super) fn infer(state: &State, since: usize, stats: &mut Stats) -> Result<(), Contradiction> {
    for change in &state.changes[since..] {
        for &peer in state.peers(change.cell).iter().filter(|&&peer| state.is_settled(peer)) {
            stats.checks += 1;
            if state.candidates(peer) == state.candidates(change.cell) {
                return Err(Contradiction);
            }
        }
    }
    Ok(())
}
