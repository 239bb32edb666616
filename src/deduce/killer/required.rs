//! A digit that is in all of a cage's combinations is in the cage. If it has one place there, it
//! goes there; and no cell that sees all of its places can hold it.

use super::group::common;
use super::{Group, KillerView};
use crate::deduce::{Deduction, Technique};
use crate::layout::{CellId, DigitSet, Singles};
use crate::text::list;

pub(super) fn hidden_single(board: KillerView, piece: usize) -> Option<Deduction> {
    let group = board.cages.group(piece)?;
    let singles = Singles::among(group.cells.iter().map(|&cell| board.of(cell)));
    let digit = (common(group.combinations.as_ref()?) & singles.hidden).lowest()?;
    let &cell = group.places(board.marks, digit).first()?;
    board.placement(Technique::CageHiddenSingle, (cell, digit), || {
        let (premise, place) = (group.in_words(board), board.layout.cell(cell));
        group
            .argument(board, format!("{premise}. So it holds {digit}, which fits only in {place}."))
    })
}

pub(super) fn pointing(board: KillerView, piece: usize) -> Option<Deduction> {
    locked(board, board.cages.group(piece)?, Technique::CagePointing)
}

/// Digits that have the same places are told in one step.
pub(super) fn locked(board: KillerView, group: &Group, technique: Technique) -> Option<Deduction> {
    let required = common(group.combinations.as_ref()?);
    let is_useful = |&digit: &_| !group.shut_out(board, DigitSet::only(digit)).is_empty();
    let places = group.places(board.marks, required.into_iter().find(is_useful)?);
    let digits = required.filter(|&digit| group.places(board.marks, digit) == places).collect();
    let remove = group.shut_out(board, digits);
    board.removal(technique, remove.clone(), || {
        let has = |unit, cell: &CellId| board.cells(unit).contains(cell);
        let mut units = board.layout.units_of(places[0]).to_vec();
        units.retain(|&unit| {
            places.iter().all(|cell| has(unit, cell))
                && remove.iter().any(|lost| has(unit, &lost.0))
        });
        let reach = match remove.iter().all(|lost| units.iter().any(|&unit| has(unit, &lost.0))) {
            true => {
                let names = units.iter().map(|&unit| board.layout.unit_name(unit));
                format!("the rest of {}", list(names, "and"))
            }
            false => "every cell that sees them all".into(),
        };
        let (digits, cells) = (list(digits, "and"), board.names(places.iter().copied()));
        let premise = group.in_words(board);
        let text = format!("{premise}. So it keeps {digits} within {cells}, and out of {reach}");
        let mut argument = group.argument(board, text);
        argument.show_units(&units);
        argument
    })
}
