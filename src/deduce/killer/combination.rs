//! A cage holds one of the combinations that make its sum. A digit that is in none of them goes,
//! and so does one that leaves the other cells no way to hold the rest.

use super::terms::Terms;
use super::{Group, KillerView, fitting};
use crate::deduce::{Deduction, Technique};

/// With two open cells, which digit goes where is seen at a glance.
pub(super) fn in_cage(board: KillerView, piece: usize) -> Option<Deduction> {
    let (group, technique) = (board.cages.group(piece)?, Technique::CageCombination);
    foreign_digits(board, group, technique)
        .or_else(|| (group.cells.len() == 2).then(|| misfits(board, group, technique))?)
}

pub(super) fn arrangement(board: KillerView, piece: usize) -> Option<Deduction> {
    misfits(board, board.cages.group(piece)?, Technique::CageArrangement)
}

/// Removes the digits that are in no combination.
pub(super) fn foreign_digits(
    board: KillerView,
    group: &Group,
    technique: Technique,
) -> Option<Deduction> {
    let foreign = board.layout.digits() - fitting::union(group.combinations.as_ref()?);
    let remove = board.each_candidate(group.cells.iter().copied(), foreign);
    board.removal(technique, remove, || group.argument(board, group.in_words(board)))
}

/// Removes the candidates that no arrangement of a combination uses.
pub(super) fn misfits(board: KillerView, group: &Group, technique: Technique) -> Option<Deduction> {
    let unused = group.unused(board.marks, group.combinations.as_ref()?);
    board.removal(technique, unused.clone(), || {
        let why = match group.sum {
            Some(sum) => {
                Terms::new(group.cells.clone(), Vec::new(), sum as i32).shortfalls(board, &unused)
            }
            None => "Each cell must leave the others a digit of their own".into(),
        };
        group.argument(board, format!("{}. {why}", group.in_words(board)))
    })
}
