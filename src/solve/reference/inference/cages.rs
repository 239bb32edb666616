//! What a killer's cages add to each kind of inference. A cage is checked against its combinations.

use super::{Contradiction, Inference, State, Stats};
use crate::layout::{CellId, DigitSet, Singles};
use crate::puzzle::{Cage, combinations};

/// The cages of the cells that changed from `since` on, each once.
pub(super) fn changed<'a>(state: &State<'a>, since: usize) -> Vec<&'a Cage> {
    let cells = state.changes[since..].iter().map(|change| change.cell);
    let mut numbers: Vec<_> = cells.filter_map(|cell| state.puzzle.cage_number(cell)).collect();
    numbers.sort_unstable();
    numbers.dedup();
    numbers.into_iter().map(|number| &state.puzzle.cages()[number]).collect()
}

/// Plain backtracking only tests the settled cells. Forward checking strikes what no combination
/// with their digits has. The rest also drop each combination that the open cells cannot make.
pub(super) fn infer(
    inference: Inference,
    state: &mut State,
    cage: &Cage,
    stats: &mut Stats,
) -> Result<(), Contradiction> {
    stats.checks += cage.ids().len() as u64;
    let (settled, open): (Vec<CellId>, Vec<CellId>) =
        cage.ids().iter().partition(|&&cell| state.is_settled(cell));
    let Singles { naked: used, has_clash, .. } =
        Singles::among(settled.iter().map(|&c| state.candidates(c)));
    let possible = DigitSet::union(open.iter().map(|&cell| state.candidates(cell)));
    let can_be_made = |rest: &DigitSet| {
        matches!(inference, Inference::None | Inference::Forward)
            || (*rest - possible).is_empty()
                && open.iter().all(|&cell| !(state.candidates(cell) & *rest).is_empty())
    };
    let allowed = match cage.sum() {
        _ if has_clash => None,
        None => Some(state.layout.digits() - used),
        Some(sum) => combinations(state.layout.side(), cage.ids().len(), sum)
            .iter()
            .filter(|&&set| (used - set).is_empty())
            .map(|&set| set - used)
            .filter(can_be_made)
            .reduce(|all, rest| all | rest),
    };
    let unwanted = state.layout.digits() - allowed.ok_or(Contradiction)?;
    match inference {
        Inference::None => Ok(()),
        _ => open.into_iter().try_for_each(|cell| state.eliminate(cell, unwanted, stats)),
    }
}
