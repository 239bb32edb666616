//! The last open cell of a cage holds what the others leave of its sum.

use super::{KillerView, capitalised};
use crate::deduce::{Argument, Deduction, Technique};
use crate::layout::Digit;

pub(super) fn in_cage(board: KillerView, piece: usize) -> Option<Deduction> {
    let group = board.cages.group(piece)?;
    let &[cell] = &group.cells[..] else { return None };
    let digit = Digit::up_to_16(u8::try_from(group.sum?).ok()?)?;
    board.placement(Technique::CageRemainder, (cell, digit), || {
        let (cage, place) = (board.cages.name(piece, board.layout), board.layout.cell(cell));
        let text = match board.cages.rest_in_words(piece) {
            Some(rest) => format!("The last cell of {cage}, {place}, is {rest}."),
            None => capitalised(format!("{cage} has one cell, so {place} is {digit}.")),
        };
        Argument { text, cells: board.cages.cells(piece).to_vec(), ..Argument::default() }
    })
}
