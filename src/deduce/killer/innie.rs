//! A single innie or outie: the rule of 45 gives the digit of the one open cell that it leaves.

use super::KillerView;
use super::balance::{Sides, balances};
use crate::deduce::{Argument, Deduction, Technique};
use crate::layout::Digit;

/// So few units are quicker to add up than cages are to pencil in.
const MOST_UNITS_AT_A_GLANCE: usize = 2;

fn is_small(board: KillerView, area: usize) -> bool {
    board.cages.borders.units[area].len() <= MOST_UNITS_AT_A_GLANCE
}

pub(super) fn in_small_area(board: KillerView, area: usize) -> Option<Deduction> {
    is_small(board, area).then(|| in_area(board, area))?
}

pub(super) fn in_area(board: KillerView, area: usize) -> Option<Deduction> {
    let balance = balances(board, area, Sides::One, 1..=1).into_iter().next()?;
    let digit = Digit::up_to_16(u8::try_from(balance.terms.sum()?).ok()?)?;
    let technique = match (is_small(board, area), balance.has_innies) {
        (true, true) => Technique::Innie,
        (true, false) => Technique::Outie,
        (false, true) => Technique::WideInnie,
        (false, false) => Technique::WideOutie,
    };
    board.placement(technique, (balance.terms.cells()[0], digit), || {
        let text = format!("{}.", balance.in_words(board));
        Argument { rests_on: Vec::new(), ..balance.argument(board, text) }
    })
}
