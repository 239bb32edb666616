//! Cuts a few neighbouring cages anew, and keeps the best of several tries.

use super::pattern::{CagePattern, SavedCages, Sizes};
use crate::deduce::narrowed;
use crate::generate::random::Random;
use crate::layout::{CellId, DigitSet, Layout};

/// What striking out all of a cell's candidates is worth. Each number of them divides it.
const WHOLE_CELL: i64 = 720_720;

/// What the new cages are to do.
#[derive(Clone, Copy)]
pub(super) enum Aim<'a> {
    /// Strike out many of these candidates, at which the work is stuck.
    Help(&'a [DigitSet]),
    /// Say little.
    Hinder,
}

pub(super) struct Recut<'a> {
    pub(super) layout: &'a Layout,
    pub(super) aim: Aim<'a>,
    pub(super) sizes: Sizes,
    pub(super) tries: usize,
    /// A cell that is to be a cage of its own, which is as good as a clue.
    pub(super) alone: Option<CellId>,
}

impl Recut<'_> {
    /// Returns the cages as they were, unless no try gave others without more single cells.
    pub(super) fn of(
        &self,
        pattern: &mut CagePattern,
        patch: &[CellId],
        random: &mut Random,
    ) -> Option<SavedCages> {
        let singles =
            |pattern: &CagePattern| patch.iter().filter(|&&c| pattern.is_single(c)).count();
        let (old, mut best) = (pattern.save(patch), None);
        let most_singles = if self.alone.is_some() { usize::MAX } else { singles(pattern) };
        for _ in 0..self.tries {
            pattern.cut(patch, self.sizes, self.alone, random);
            let singles = singles(pattern);
            if singles <= most_singles && !pattern.is_as(&old) {
                let worth =
                    pattern.cages(patch).map(|cage| self.worth(pattern, &cage)).sum::<i64>();
                let merit = (std::cmp::Reverse(singles), worth);
                if best.as_ref().is_none_or(|(most, _)| merit > *most) {
                    best = Some((merit, pattern.save(patch)));
                }
            }
        }
        pattern.restore(best.as_ref().map_or(&old, |(_, cages)| cages));
        best.map(|_| old)
    }

    fn worth(&self, pattern: &CagePattern, cage: &[CellId]) -> i64 {
        let (side, sum) = (self.layout.side(), pattern.sum(cage));
        let struck = |sets: &[DigitSet]| -> i64 {
            let shares = sets.iter().zip(narrowed(side, sets, sum));
            shares
                .map(|(&set, left)| WHOLE_CELL * (set - left).size() as i64 / set.size() as i64)
                .sum()
        };
        let at_first = struck(&vec![self.layout.digits(); cage.len()]);
        match self.aim {
            Aim::Hinder => -at_first,
            Aim::Help(candidates) => {
                let marks = |&cell: &CellId| match candidates[cell.index()] {
                    DigitSet::EMPTY => pattern.digits(&[cell]),
                    several => several,
                };
                // The candidates owe something to the old cages, so a new one must say much alone too.
                at_first + 2 * struck(&cage.iter().map(marks).collect::<Vec<_>>())
            }
        }
    }
}
