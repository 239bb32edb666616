//! If all of a digit's places in a unit lie in one cage, the cage holds it there. Its other cells
//! lose the digit, and its combinations without the digit fail.

use super::group::choices;
use super::{Group, KillerView};
use crate::deduce::{Deduction, Technique};
use crate::layout::{CellId, DigitSet, UnitId};
use crate::text::list;

pub(super) fn in_unit(board: KillerView, unit: UnitId) -> Option<Deduction> {
    let mut groups = board.cages.groups_at(unit);
    groups.find_map(|group| of_group(board, unit, group, Technique::CageClaiming))
}

pub(super) fn of_group(
    board: KillerView,
    unit: UnitId,
    group: &Group,
    technique: Technique,
) -> Option<Deduction> {
    let (mut inside, mut outside) = (DigitSet::EMPTY, DigitSet::EMPTY);
    for &cell in board.cells(unit) {
        *(if group.cells.contains(&cell) { &mut inside } else { &mut outside }) |= board.of(cell);
    }
    let claimed = Some(inside - outside).filter(|digits| !digits.is_empty())?;
    let is_beyond = |cell: &CellId| !board.cells(unit).contains(cell);
    let mut remove = board.each_candidate(group.cells.iter().copied().filter(is_beyond), claimed);
    let is_repeated = !remove.is_empty();
    let mut kept = group.combinations.clone().unwrap_or_default();
    let before = kept.len();
    kept.retain(|&digits| (claimed - digits).is_empty());
    if kept.len() < before {
        remove.extend(group.unused(board.marks, &kept));
    }
    board.removal(technique, remove, || {
        let (name, digits) = (board.layout.unit_name(unit), list(claimed, "and"));
        let fit = if claimed.has_several() { "fit" } else { "fits" };
        let outcomes = [
            is_repeated.then(|| format!("cannot have {digits} outside {name} too")),
            (kept.len() < before).then(|| format!("can only be {}", choices(&kept))),
        ];
        let so = format!("So that cage {}", list(outcomes.into_iter().flatten(), "and"));
        let (preface, cage) = (group.preface(board), group.name(board));
        let text = format!("{preface}In {name}, {digits} {fit} only in {cage}. {so}");
        let mut argument = group.argument(board, text);
        argument.rests_on.extend(board.cells(unit));
        argument.show_units(&[unit]);
        argument
    })
}
