//! Killer pairs and triples: so many cages or cells of a unit that each need one of so many digits
//! use those digits up.

use super::group::subsets;
use super::{Group, KillerView};
use crate::deduce::{Argument, Deduction, Technique};
use crate::layout::{CellId, DigitSet, UnitId};
use crate::text::list;

/// What needs one of the digits: a cage, or else a single cell.
#[derive(Clone, Copy)]
struct Holder<'a> {
    cells: &'a [CellId],
    group: Option<&'a Group>,
}

/// `groups` lie wholly in the unit.
pub(super) fn among(
    board: KillerView,
    unit: UnitId,
    groups: &[&Group],
    size: usize,
    technique: Technique,
) -> Option<Deduction> {
    groups.first()?;
    let cells = board.cells(unit);
    let open = cells.iter().fold(DigitSet::EMPTY, |open, &cell| open | board.of(cell));
    subsets(open, size).into_iter().find_map(|digits| {
        board.budget.spend_effort(cells.len() * groups.len()).then_some(())?;
        let needs_one = |group: &&&Group| {
            let all = group.combinations.as_ref();
            all.is_some_and(|all| all.iter().all(|&own| !(own & digits).is_empty()))
        };
        let caged = groups.iter().filter(needs_one);
        let mut holders: Vec<_> =
            caged.map(|&group| Holder { cells: &group.cells, group: Some(group) }).collect();
        holders.first()?;
        let is_within = |cell: &[CellId]| {
            !board.of(cell[0]).is_empty() && (board.of(cell[0]) - digits).is_empty()
        };
        let single = cells.chunks(1).filter(|cell| is_within(cell));
        holders.extend(single.map(|cells| Holder { cells, group: None }));
        pick(&holders, size, &mut Vec::new(), &|picked| {
            let is_free = |cell: &CellId| !picked.iter().any(|holder| holder.cells.contains(cell));
            let remove = board.each_candidate(cells.iter().copied().filter(is_free), digits);
            board.removal(technique, remove, || argue(board, unit, picked, digits))
        })
    })
}

/// Tries each way to pick `size` holders that share no cell.
fn pick<'a>(
    holders: &[Holder<'a>],
    size: usize,
    picked: &mut Vec<Holder<'a>>,
    conclude: &impl Fn(&[Holder]) -> Option<Deduction>,
) -> Option<Deduction> {
    if picked.len() == size {
        return conclude(picked);
    }
    holders.iter().enumerate().find_map(|(k, &holder)| {
        if picked.iter().any(|other| other.cells.iter().any(|cell| holder.cells.contains(cell))) {
            return None;
        }
        picked.push(holder);
        let found = pick(&holders[k + 1..], size, picked, conclude);
        picked.pop();
        found
    })
}

fn argue(board: KillerView, unit: UnitId, holders: &[Holder], digits: DigitSet) -> Argument {
    let mut argument = Argument::in_cells(String::new(), Vec::new(), board.layout.digits());
    for &Holder { cells, group } in holders {
        if let Some(group) = group {
            argument.text += &format!("{}. ", group.in_words(board));
            group.add_to(board, &mut argument);
        } else {
            let (name, marks) = (board.layout.cell(cells[0]), list(board.of(cells[0]), "or"));
            argument.text += &format!("The cell {name} is {marks}. ");
            argument.rests_on.extend(cells);
            argument.cells.extend(cells);
        }
    }
    let (name, digits) = (board.layout.unit_name(unit), list(digits, "and"));
    argument.text += &format!("Each needs one of {digits}, so they use those up in {name}");
    argument.show_units(&[unit]);
    argument
}
