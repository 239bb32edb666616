//! XY-wing and XYZ-wing: a pivot sees two cells of two candidates each. Whichever digit the pivot
//! takes, the digit that those two have in common lands in one of the three.

use super::{Argument, Deduction, PeerView, Technique};
use crate::layout::{CellId, UnitId};
use crate::text::list;

/// A wing whose pivot is in `unit` and has `size` candidates: 2 for XY, 3 for XYZ.
pub(super) fn in_unit(board: PeerView, unit: UnitId, size: usize) -> Option<Deduction> {
    let mut pivots = board.cells(unit).iter().filter(|&&cell| board.of(cell).size() == size);
    pivots.find_map(|&pivot| {
        let is_pincer = |&cell: &CellId| {
            board.of(cell).size() == 2 && (board.of(cell) & board.of(pivot)).size() == size - 1
        };
        let pincers: Vec<_> = board.peers(pivot).iter().copied().filter(is_pincer).collect();
        board.budget.spend_effort(board.peers(pivot).len() + pincers.len().pow(2)).then_some(())?;
        let mut pairs = (0..pincers.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        pairs.find_map(|(a, b)| wing(board, pivot, pincers[a], pincers[b]))
    })
}

fn wing(board: PeerView, pivot: CellId, a: CellId, b: CellId) -> Option<Deduction> {
    let common = board.of(a) & board.of(b);
    let digit = common.single()?;
    if board.of(pivot) | common != board.of(a) | board.of(b) {
        return None;
    }
    let (technique, holders): (_, &[CellId]) = match board.of(pivot).contains(digit) {
        false => (Technique::XyWing, &[a, b]),
        true => (Technique::XyzWing, &[a, b, pivot]),
    };
    board.removal(technique, board.seen_by_all(holders, common), || {
        let marks = |cell| format!("{} ({})", board.layout.cell(cell), list(board.of(cell), "or"));
        let holders = list(holders.iter().map(|&cell| board.layout.cell(cell)), "or");
        let (middle, one, other) = (marks(pivot), marks(a), marks(b));
        let text = format!(
            "{middle} sees {one} and {other}. Whichever digit it takes, {holders} is {digit}"
        );
        Argument::in_cells(text, vec![pivot, a, b], board.layout.digits())
    })
}
