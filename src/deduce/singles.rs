//! Singles: a digit with one place in a unit, and a cell with one candidate.

use super::{Argument, Candidates, Deduction, Technique};
use crate::layout::{DigitSet, Singles, UnitId};

pub(super) fn hidden(board: Candidates, unit: UnitId) -> Option<Deduction> {
    let cells = board.cells(unit).iter().map(|cell| board.sets[cell.index()]);
    let digit = Singles::among(cells).hidden.lowest()?;
    let &cell = board.cells(unit).iter().find(|cell| board.sets[cell.index()].contains(digit))?;
    board.placement(Technique::HiddenSingle, (cell, digit), || {
        let (name, place) = (board.layout.unit_name(unit), board.layout.cell(cell));
        let text = format!("In {name}, there is only one place for {digit}: {place}.");
        Argument::in_units(text, board, vec![unit], DigitSet::only(digit))
    })
}

pub(super) fn naked(board: Candidates, unit: UnitId) -> Option<Deduction> {
    let mut cells = board.cells(unit).iter();
    let (cell, digit) = cells.find_map(|&cell| Some((cell, board.sets[cell.index()].single()?)))?;
    board.placement(Technique::NakedSingle, (cell, digit), || {
        let text = format!("Only {digit} is left for {}.", board.layout.cell(cell));
        Argument::in_cells(text, vec![cell], board.layout.digits())
    })
}
