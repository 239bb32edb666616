//! Pointing and claiming: if all of a digit's places in one unit lie in another unit too, the
//! digit can go nowhere else in that other one.

use super::{Argument, Candidates, Deduction, Technique};
use crate::layout::{DigitSet, UnitId, UnitKind};

/// From a box or an extra unit.
pub(crate) fn pointing(board: Candidates, unit: UnitId) -> Option<Deduction> {
    if is_line(board, unit) { None } else { in_unit(board, unit, Technique::Pointing) }
}

/// From a row or a column.
pub(crate) fn claiming(board: Candidates, unit: UnitId) -> Option<Deduction> {
    if is_line(board, unit) { in_unit(board, unit, Technique::Claiming) } else { None }
}

fn is_line(board: Candidates, unit: UnitId) -> bool {
    matches!(board.layout.unit(unit).kind, UnitKind::Row | UnitKind::Column)
}

fn in_unit(board: Candidates, unit: UnitId, technique: Technique) -> Option<Deduction> {
    let layout = board.layout;
    board.digits.into_iter().find_map(|digit| {
        let places = board.places(unit, digit);
        let mut rest = places.clone().map(|cell| layout.units_of(cell));
        let (first, second) = (rest.next()?, rest.next().unwrap_or_default());
        board.budget.spend_effort(first.len() + second.len()).then_some(())?;
        // Both lists are in order, so one walk finds the units that have the first two places.
        let mut ahead = second.iter().peekable();
        let covers = |other: &&UnitId| {
            while ahead.next_if(|next| next < other).is_some() {}
            (second.is_empty() || ahead.peek() == Some(other))
                && **other != unit
                && rest.clone().all(|units| units.binary_search(other).is_ok())
        };
        first.iter().filter(covers).find_map(|&other| {
            let outside =
                board.places(other, digit).filter(|cell| !board.cells(unit).contains(cell));
            board.removal(technique, outside.map(|cell| (cell, digit)).collect(), || {
                let (here, there) = (layout.unit_name(unit), layout.unit_name(other));
                let cells = board.names(places.clone());
                let text = format!("In {here}, {digit} fits only in {cells}, all in {there}");
                Argument {
                    units: vec![unit, other],
                    ..Argument::in_units(text, board, vec![unit], DigitSet::only(digit))
                }
            })
        })
    })
}
