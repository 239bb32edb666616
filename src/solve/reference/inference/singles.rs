//! Naked singles (a cell has one candidate) and hidden singles (a digit has one place in a unit).

use super::{Contradiction, State, Stats, forward};
use crate::layout::{CellId, Singles};

pub(super) fn infer(
    state: &mut State,
    mut since: usize,
    stats: &mut Stats,
) -> Result<(), Contradiction> {
    while since < state.changes.len() {
        forward::infer(state, since, stats)?;
        let units = state.units_changed(since);
        since = state.changes.len();
        for unit in units {
            place_hidden_singles(state, &state.layout.unit(unit).cells, stats)?;
        }
    }
    Ok(())
}

fn place_hidden_singles(
    state: &mut State,
    unit: &[CellId],
    stats: &mut Stats,
) -> Result<(), Contradiction> {
    stats.checks += unit.len() as u64;
    let singles = Singles::among(unit.iter().map(|&cell| state.candidates(cell)));
    if singles.possible != state.layout.digits() {
        return Err(Contradiction);
    }
    for &cell in unit {
        let only_here = state.candidates(cell) & singles.hidden;
        if only_here.has_several() {
            return Err(Contradiction);
        } else if !only_here.is_empty() && !state.is_settled(cell) {
            state.eliminate(cell, singles.possible - only_here, stats)?;
        }
    }
    Ok(())
}
