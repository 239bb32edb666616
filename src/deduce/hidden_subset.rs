//! Hidden pairs, triples and quads: so many digits with so many places in a unit between them
//! leave no room there for any other digit.

use super::candidates::{find_closed, picked};
use super::{Candidates, Deduction, Technique};
use crate::layout::{DigitSet, UnitId};
use crate::text::list;

pub(crate) fn in_unit(board: Candidates, unit: UnitId, size: usize) -> Option<Deduction> {
    let technique =
        [Technique::HiddenPair, Technique::HiddenTriple, Technique::HiddenQuad][size - 2];
    let mut places = [0; 9];
    for (k, &cell) in board.cells(unit).iter().enumerate() {
        board.of(cell).for_each(|digit| places[digit.index()] |= 1 << k);
    }
    find_closed(&places, size, &mut |digits, cells| {
        let (cells, digits) = (picked(board.cells(unit), cells), DigitSet(digits));
        let others = cells
            .iter()
            .flat_map(|&cell| (board.of(cell) - digits).map(move |other| (cell, other)));
        board.removal(technique, others.collect(), || {
            let (name, names) = (board.layout.unit_name(unit), board.names(cells.clone()));
            (
                format!("In {name}, {} fit only in {names}", list(digits, "and")),
                board.cells(unit).to_vec(),
            )
        })
    })
}
