//! A few cells that add up to a total, some of them perhaps taken away. Their digits may repeat,
//! except in cells that see each other.

use super::{KillerView, added, signed};
use crate::layout::{CellId, Digit, DigitSet};
use crate::text::list;
use std::collections::BTreeSet;

#[derive(Clone)]
pub(super) struct Terms {
    /// Those that are added come first.
    cells: Vec<CellId>,
    added: usize,
    total: i32,
}

impl Terms {
    /// The most cells that `unused` can search: their sums must fit the bits of a `u128`.
    pub(super) const MOST: usize = 7;

    /// `plus` less `minus` is `total`. With nothing in `plus`, it is turned into a plain sum.
    pub(super) fn new(mut plus: Vec<CellId>, minus: Vec<CellId>, total: i32) -> Self {
        if plus.is_empty() {
            return Self { added: minus.len(), cells: minus, total: -total };
        }
        let added = plus.len();
        plus.extend(minus);
        Self { cells: plus, added, total }
    }

    pub(super) fn cells(&self) -> &[CellId] {
        &self.cells
    }

    /// The cells that are added, and those that are taken away.
    pub(super) fn sides(&self) -> (&[CellId], &[CellId]) {
        self.cells.split_at(self.added)
    }

    pub(super) fn total(&self) -> i32 {
        self.total
    }

    /// The total, if nothing is taken away.
    pub(super) fn sum(&self) -> Option<u32> {
        u32::try_from(self.total).ok().filter(|_| self.added == self.cells.len())
    }

    /// The candidates with which the total cannot be made.
    pub(super) fn unused(&self, board: KillerView) -> Vec<(CellId, Digit)> {
        let (mut search, mut unused) = (DigitSearch::new(self, board), Vec::new());
        let offset = (self.cells.len() - self.added) * Digit::MOST;
        let Ok(goal) = u32::try_from(self.total + offset as i32) else { return unused };
        for (k, &cell) in self.cells.iter().enumerate() {
            let own = search.sets[k];
            while let Some(digit) = (search.sets[k] - search.used[k]).lowest() {
                let others = std::mem::replace(&mut search.sets[k], DigitSet::only(digit));
                search.reckon(k);
                let is_used = search.fill(0, goal);
                search.sets[k] = if is_used { others } else { others - DigitSet::only(digit) };
            }
            search.reckon(k);
            unused.extend((own - search.sets[k]).map(|digit| (cell, digit)));
        }
        board.budget.spend_effort(search.effort);
        unused
    }

    /// Why these candidates fail: "8 or 9 in r1c1 would need r1c2+r1c3 to make 2 or 1, …"
    pub(super) fn shortfalls(&self, board: KillerView, unused: &[(CellId, Digit)]) -> String {
        let clause = |own: &[(CellId, Digit)]| {
            let (cell, (plus, minus)) = (own[0].0, self.sides());
            let others = |side: &[CellId]| side.iter().copied().filter(|&c| c != cell).collect();
            let sign = if plus.contains(&cell) { 1 } else { -1 };
            let rest = |digit: Digit| {
                Self::new(others(plus), others(minus), self.total - sign * i32::from(digit.get()))
            };
            let digits = list(own.iter().map(|lost| lost.1), "or");
            let needs = list(own.iter().map(|lost| signed(rest(lost.1).total)), "or");
            let (cell, rest) = (board.layout.cell(cell), rest(own[0].1).spelt(board));
            format!("{digits} in {cell} would need {rest} to be {needs}")
        };
        let clauses: Vec<_> = unused.chunk_by(|a, b| a.0 == b.0).map(clause).collect();
        let needs_repeat = unused.iter().any(|&lost| self.can_make_with_repeats(board, lost));
        let repeats = if needs_repeat { " without a repeat in a unit or cage" } else { "" };
        format!("Then {}. The candidates do not allow that{repeats}", clauses.join("; "))
    }

    fn can_make_with_repeats(&self, board: KillerView, (cell, digit): (CellId, Digit)) -> bool {
        let mut totals = BTreeSet::from([0]);
        for (k, &own) in self.cells.iter().enumerate() {
            let digits = if own == cell { DigitSet::only(digit) } else { board.of(own) };
            let values = |total: i32| {
                digits
                    .map(move |d| total + i32::from(d.get()) * if k < self.added { 1 } else { -1 })
            };
            totals = totals.into_iter().flat_map(values).collect();
        }
        totals.contains(&self.total)
    }

    /// "r1c1+r1c2−r2c5"
    fn spelt(&self, board: KillerView) -> String {
        let (plus, minus) = self.sides();
        let minus = minus.iter().map(|&cell| format!("−{}", board.layout.cell(cell)));
        added(plus.iter().map(|&cell| board.layout.cell(cell))) + &minus.collect::<String>()
    }
}

/// Looks for digits that make the total. One that is taken away counts as 16 less itself, so that
/// no sum is negative.
#[derive(Default)]
struct DigitSearch {
    size: usize,
    added: usize,
    sets: [DigitSet; Terms::MOST],
    /// By cell, a bit for each earlier one that it sees.
    sees: [u8; Terms::MOST],
    /// By cell, a bit for each sum that it and the later ones can make if digits may repeat.
    sums: [u128; Terms::MOST + 1],
    chosen: [DigitSet; Terms::MOST],
    /// The digits of each filling found so far.
    used: [DigitSet; Terms::MOST],
    effort: usize,
}

impl DigitSearch {
    fn new(terms: &Terms, board: KillerView) -> Self {
        let size = terms.cells.len();
        let mut search = Self { size, added: terms.added, ..Self::default() };
        for (k, &cell) in terms.cells.iter().enumerate() {
            search.sets[k] = board.sets[cell.index()];
            let seen = (0..k).filter(|&j| board.sees(cell, terms.cells[j]));
            search.sees[k] = seen.fold(0, |bits, j| bits | 1 << j);
        }
        search.sums[size] = 1;
        search.reckon(size - 1);
        search
    }

    fn weight(&self, k: usize, digit: Digit) -> u32 {
        u32::from(if k < self.added { digit.get() } else { Digit::MOST as u8 - digit.get() })
    }

    /// Renews `sums` after a change to the candidates of cell `last` or an earlier one.
    fn reckon(&mut self, last: usize) {
        for k in (0..=last).rev() {
            let shifted = self.sets[k].map(|digit| self.sums[k + 1] << self.weight(k, digit));
            self.sums[k] = shifted.fold(0, |all, sums| all | sums);
        }
    }

    /// Whether the cells from `k` on can make `goal`.
    fn fill(&mut self, k: usize, goal: u32) -> bool {
        self.effort += 1;
        if self.sums[k].checked_shr(goal).unwrap_or(0) & 1 == 0 {
            return false;
        } else if k == self.size {
            (0..k).for_each(|j| self.used[j] |= self.chosen[j]);
            return true;
        }
        let seen = (0..k).filter(|j| self.sees[k] >> j & 1 == 1);
        let free = seen.fold(self.sets[k], |free, j| free - self.chosen[j]);
        // Digits that no filling has used yet go first, to settle several with one search.
        (free - self.used[k]).chain(free & self.used[k]).any(|digit| {
            self.chosen[k] = DigitSet::only(digit);
            goal.checked_sub(self.weight(k, digit)).is_some_and(|rest| self.fill(k + 1, rest))
        })
    }
}
