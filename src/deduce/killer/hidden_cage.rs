//! Several innies, or several outies, make a *hidden cage*. If its cells all see each other, it has
//! combinations like any cage. Otherwise its digits may repeat, and only the sum is known.

use super::balance::{Sides, balances};
use super::{Group, KillerView, claiming, clash, combination, difference, killer_subset, required};
use crate::deduce::{Deduction, Technique};
use crate::layout::UnitId;
use std::ops::RangeInclusive;

/// The sizes of the hidden cages that are held against other cages, and followed in a trial.
const SIZES_KEPT_IN_MIND: RangeInclusive<u32> = 2..=4;

pub(super) fn in_area(
    board: KillerView,
    area: usize,
    sizes: RangeInclusive<u32>,
    technique: Technique,
) -> Option<Deduction> {
    balances(board, area, Sides::One, sizes).iter().find_map(|balance| {
        match Group::hidden(board, balance) {
            Some(group) => combination::foreign_digits(board, &group, technique)
                .or_else(|| combination::misfits(board, &group, technique))
                .or_else(|| required::locked(board, &group, technique)),
            None => difference::out_of_reach(board, balance, technique),
        }
    })
}

/// The small hidden cages of an area whose digits differ.
pub(super) fn groups(board: KillerView, area: usize) -> Vec<Group> {
    let all = balances(board, area, Sides::One, SIZES_KEPT_IN_MIND);
    all.iter().filter_map(|balance| Group::hidden(board, balance)).collect()
}

/// What cages do to each other in a unit, with hidden ones among the `groups` that lie in it.
pub(super) fn clashes(board: KillerView, unit: UnitId, groups: &[&Group]) -> Option<Deduction> {
    let technique = Technique::HiddenCageClash;
    (groups.iter().find_map(|group| claiming::of_group(board, unit, group, technique)))
        .or_else(|| clash::among(board, unit, groups, technique))
        .or_else(|| killer_subset::among(board, unit, groups, 2, technique))
}
