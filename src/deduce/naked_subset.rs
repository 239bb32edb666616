//! Naked pairs, triples and quads: so many cells of a unit with so many candidates between them
//! use those digits up, for every cell that sees them all.

use super::candidates::{find_closed, picked};
use super::{Argument, Candidates, Deduction, PeerView, Technique};
use crate::layout::{Digit, DigitSet, UnitId};
use crate::text::list;

pub(crate) fn in_unit(board: Candidates, unit: UnitId, size: usize) -> Option<Deduction> {
    let technique = [Technique::NakedPair, Technique::NakedTriple, Technique::NakedQuad][size - 2];
    let mut candidates = [0; Digit::MOST];
    for (set, &cell) in candidates.iter_mut().zip(board.cells(unit)) {
        *set = board.of(cell).0;
    }
    find_closed(&candidates[..board.layout.side()], size, &mut |cells, digits| {
        let (cells, digits) = (picked(board.cells(unit), cells), DigitSet(digits));
        board.removal(
            technique,
            PeerView { marks: board, cages: None }.seen_by_all(&cells, digits),
            || {
                let (name, names) = (board.layout.unit_name(unit), board.names(cells.clone()));
                let text = format!("In {name}, {names} can hold only {}", list(digits, "and"));
                Argument {
                    units: vec![unit],
                    ..Argument::in_cells(text, cells, board.layout.digits())
                }
            },
        )
    })
}
