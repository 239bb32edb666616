//! Which cell to guess in, and which of its digits first.

use super::state::State;
use super::{Order, Select};
use crate::layout::{CellId, Digit};
use std::cmp::Reverse;

/// None if every cell is settled. `min_by_key` keeps the first of equals: reading order.
pub(super) fn select_cell(select: Select, state: &State) -> Option<CellId> {
    let mut unsettled = state.layout.cell_ids().filter(|&cell| !state.is_settled(cell));
    let size = |cell: &CellId| state.candidates(*cell).size();
    let degree =
        |cell: &CellId| state.peers(*cell).iter().filter(|&&peer| !state.is_settled(peer)).count();
    match select {
        Select::First => unsettled.next(),
        Select::Mrv => unsettled.min_by_key(size),
        Select::MrvDegree => {
            let fewest = unsettled.clone().map(|cell| size(&cell)).min()?;
            unsettled.filter(|cell| size(cell) == fewest).min_by_key(|cell| Reverse(degree(cell)))
        }
    }
}

pub(super) fn order_digits(order: Order, state: &State, cell: CellId) -> Vec<Digit> {
    let mut digits: Vec<Digit> = state.candidates(cell).collect();
    let peers_with = |digit: &Digit| {
        state.peers(cell).iter().filter(|&&p| state.candidates(p).contains(*digit)).count()
    };
    match order {
        Order::Numeric => {}
        Order::LeastConstraining => digits.sort_by_cached_key(peers_with),
    }
    digits
}
