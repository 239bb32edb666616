//! Innies and outies together: the rule of 45 gives the difference between their sums.

use super::KillerView;
use super::balance::{Balance, Sides, balances};
use crate::deduce::{Deduction, Technique};
use std::ops::RangeInclusive;

pub(super) fn in_area(
    board: KillerView,
    area: usize,
    sizes: RangeInclusive<u32>,
    technique: Technique,
) -> Option<Deduction> {
    let all = balances(board, area, Sides::Both, sizes);
    all.iter().find_map(|balance| out_of_reach(board, balance, technique))
}

/// Removes the candidates with which the other cells cannot strike the balance.
pub(super) fn out_of_reach(
    board: KillerView,
    balance: &Balance,
    technique: Technique,
) -> Option<Deduction> {
    let unused = balance.terms.unused(board);
    board.removal(technique, unused.clone(), || {
        let (premise, why) = (balance.in_words(board), balance.terms.shortfalls(board, &unused));
        balance.argument(board, format!("{premise}. {why}"))
    })
}
