//! A combination fails if it would take every candidate of a cell in the same unit, or a digit from
//! every combination of another cage there.

use super::group::{choices, common};
use super::{Group, KillerView};
use crate::deduce::{Deduction, Technique};
use crate::layout::{CellId, DigitSet, UnitId};
use crate::text::list;

/// What a combination would leave with nothing.
#[derive(Clone, Copy, PartialEq)]
enum Victim {
    Cell(CellId),
    /// By its place among the groups.
    Group(usize),
}

/// `groups` lie wholly in the unit.
pub(super) fn among(
    board: KillerView,
    unit: UnitId,
    groups: &[&Group],
    technique: Technique,
) -> Option<Deduction> {
    groups.iter().find_map(|group| {
        let (mut kept, mut failed) = (Vec::new(), Vec::new());
        for &digits in group.combinations.as_ref().filter(|all| all.len() > 1)? {
            match victim(board, unit, groups, group, digits) {
                Some(victim) => failed.push((victim, digits)),
                None => kept.push(digits),
            }
        }
        (!failed.is_empty() && board.budget.check_effort().is_ok()).then_some(())?;
        let mut remove = group.unused(board.marks, &kept);
        let is_inward = !remove.is_empty();
        if !is_inward {
            remove = group.shut_out(board, common(&kept));
        }
        let held: DigitSet = remove.iter().map(|lost| lost.1).collect();
        board.removal(technique, remove, || {
            let mut argument = group.argument(board, String::new());
            let (mut text, mut clauses) = (String::new(), Vec::new());
            while let Some(&(victim, _)) = failed.first() {
                let culprits = failed.extract_if(.., |other| other.0 == victim);
                let culprits = choices(&culprits.map(|(_, digits)| digits).collect::<Vec<_>>());
                let (name, needs) = match victim {
                    Victim::Cell(cell) => {
                        argument.rests_on.push(cell);
                        argument.cells.push(cell);
                        (board.layout.cell(cell).to_string(), list(board.of(cell), "or"))
                    }
                    Victim::Group(k) => {
                        groups[k].add_to(board, &mut argument);
                        text += &groups[k].preface(board);
                        let needs = groups[k].combinations.as_deref().unwrap_or_default();
                        (groups[k].name(board), choices(needs))
                    }
                };
                clauses
                    .push(format!("{culprits} would leave nothing for {name}, which is {needs}"));
            }
            let (premise, name) = (group.in_words(board), board.layout.unit_name(unit));
            text += &format!(
                "{premise}. In {name}, {}. So it is {}",
                clauses.join("; "),
                choices(&kept)
            );
            if !is_inward {
                text += &format!(", and holds {}", list(held, "and"));
            }
            argument.show_units(&[unit]);
            argument.text = text;
            argument
        })
    })
}

fn victim(
    board: KillerView,
    unit: UnitId,
    groups: &[&Group],
    group: &Group,
    digits: DigitSet,
) -> Option<Victim> {
    let is_emptied = |&&cell: &&CellId| {
        !board.of(cell).is_empty()
            && (board.of(cell) - digits).is_empty()
            && !group.cells.contains(&cell)
    };
    let is_blocked = |other: &&Group| {
        other.combinations.as_ref().is_some_and(|all| {
            board.budget.spend_effort(all.len())
                && all.iter().all(|&theirs| !(theirs & digits).is_empty())
                && !other.meets(&group.cells)
        })
    };
    let cell = board.cells(unit).iter().find(is_emptied).copied().map(Victim::Cell);
    cell.or_else(|| groups.iter().position(is_blocked).map(Victim::Group))
}
