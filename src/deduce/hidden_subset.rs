//! Hidden pairs, triples and quads: so many digits with so many places in a unit between them
//! leave no room there for any other digit.

use super::candidates::{find_closed, picked};
use super::{Argument, Candidates, Deduction, Technique};
use crate::layout::{Digit, DigitSet, UnitId};
use crate::text::list;

pub(crate) fn in_unit(board: Candidates, unit: UnitId, size: usize) -> Option<Deduction> {
    let technique =
        [Technique::HiddenPair, Technique::HiddenTriple, Technique::HiddenQuad][size - 2];
    let mut places = [0; Digit::MOST];
    for (k, &cell) in board.cells(unit).iter().enumerate() {
        board.of(cell).for_each(|digit| places[digit.index()] |= 1 << k);
    }
    find_closed(&places[..board.layout.side()], size, &mut |digits, cells| {
        let (cells, digits) = (picked(board.cells(unit), cells), DigitSet(digits));
        let others = board.each_candidate(cells.iter().copied(), board.layout.digits() - digits);
        board.removal(technique, others, || {
            let (name, names) = (board.layout.unit_name(unit), board.names(cells));
            let text = format!("In {name}, {} fit only in {names}", list(digits, "and"));
            Argument::in_units(text, board, vec![unit], digits)
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::Layout;

    /// The rarest technique: a unit needs nine open cells for it, or a naked subset comes first.
    #[test]
    fn four_digits_with_four_places_clear_those_cells() {
        let layout = Layout::builtin("classic").unwrap();
        let (unit, mut sets) = (UnitId::new(0), vec![layout.digits(); 81]);
        let cells = &layout.unit(unit).cells;
        cells[4..]
            .iter()
            .for_each(|cell| sets[cell.index()] = layout.digits() - DigitSet::up_to(4));
        let budget = &crate::budget::Budget::new(None, None, None);
        let board = Candidates {
            layout: &layout,
            sets: &sets,
            digits: layout.digits(),
            is_worded: true,
            budget,
        };
        assert!(in_unit(board, unit, 3).is_none());
        let found = in_unit(board, unit, 4).unwrap();
        assert_eq!((found.technique, found.remove.len()), (Technique::HiddenQuad, 4 * 5));
        assert!(
            found.remove.iter().all(|(cell, digit)| cells[..4].contains(cell) && digit.get() > 4)
        );
    }
}
