//! Hidden pairs, triples and quads: so many digits with so many places in a unit between them
//! leave no room there for any other digit.

use super::candidates::{find_closed, picked};
use super::{Argument, Candidates, Deduction, Technique};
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
        let others = board.each_candidate(cells.iter().copied(), board.layout.digits() - digits);
        board.removal(technique, others, || {
            let (name, names) = (board.layout.unit_name(unit), board.names(cells));
            let text = format!("In {name}, {} fit only in {names}", list(digits, "and"));
            Argument { text, cells: board.cells(unit).to_vec(), digits }
        })
    })
}
