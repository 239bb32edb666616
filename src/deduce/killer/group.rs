//! A *group* is the open cells of a cage, or of a hidden cage whose cells all see each other. Its
//! digits differ, so it holds one of a list of combinations.

use super::balance::Balance;
use super::fitting::{self, ByCell};
use super::{KillerView, added, capitalised};
use crate::deduce::{Argument, Candidates};
use crate::layout::{CellId, Digit, DigitSet, UnitId};
use crate::puzzle::combinations;
use crate::text::list;

/// A sentence lists no more combinations than this.
const MOST_LISTED: usize = 12;
/// A cage without a sum says little while its cells have more digits to spare than this.
const MOST_SPARE_DIGITS: usize = 2;

#[derive(Clone)]
pub(super) enum GroupKind {
    Cage(usize),
    Hidden(Balance),
}

#[derive(Clone)]
pub(in crate::deduce) struct Group {
    pub(super) source: GroupKind,
    /// In reading order.
    pub(in crate::deduce) cells: Vec<CellId>,
    pub(in crate::deduce) sum: Option<u32>,
    /// Those that fit the candidates. None for a cage without a sum that could hold nearly anything.
    pub(super) combinations: Option<Vec<DigitSet>>,
}

impl Group {
    pub(super) fn new(
        board: Candidates,
        source: GroupKind,
        cells: Vec<CellId>,
        sum: Option<u32>,
    ) -> Self {
        let mut group = Self { source, cells, sum, combinations: None };
        let (sets, size) = (group.sets(board), group.cells.len());
        let all = fitting::union(&sets);
        let fits = |&digits: &DigitSet| {
            board.budget.spend_effort(size);
            (digits - all).is_empty() && fitting::fits(&sets[..size], digits)
        };
        group.combinations = match sum {
            Some(sum) => Some(
                combinations(board.layout.side(), size, sum).iter().copied().filter(fits).collect(),
            ),
            None if all.size() <= size + MOST_SPARE_DIGITS => {
                Some(subsets(all, size).into_iter().filter(fits).collect())
            }
            None => None,
        };
        group
    }

    /// The hidden cage that a balance makes, if its cells are on one side and all see each other.
    pub(super) fn hidden(board: KillerView, balance: &Balance) -> Option<Self> {
        let (cells, sum) = (balance.terms.cells(), balance.terms.sum()?);
        let are_peers =
            (0..cells.len()).all(|k| cells[..k].iter().all(|&c| board.sees(c, cells[k])));
        are_peers.then(|| {
            Self::new(board.marks, GroupKind::Hidden(balance.clone()), cells.to_vec(), Some(sum))
        })
    }

    /// The candidates of its cells, and then empty sets.
    fn sets(&self, board: Candidates) -> ByCell {
        let mut sets = ByCell::default();
        sets.iter_mut().zip(&self.cells).for_each(|(set, cell)| *set = board.sets[cell.index()]);
        sets
    }

    pub(super) fn places(&self, board: Candidates, digit: Digit) -> Vec<CellId> {
        self.cells.iter().copied().filter(|&cell| board.of(cell).contains(digit)).collect()
    }

    pub(super) fn lies_in(&self, board: Candidates, unit: UnitId) -> bool {
        self.cells.iter().all(|cell| board.cells(unit).contains(cell))
    }

    pub(super) fn meets(&self, cells: &[CellId]) -> bool {
        self.cells.iter().any(|cell| cells.contains(cell))
    }

    /// The candidates that no arrangement of these combinations uses.
    pub(super) fn unused(&self, board: Candidates, kept: &[DigitSet]) -> Vec<(CellId, Digit)> {
        let sets = &self.sets(board)[..self.cells.len()];
        board.budget.spend_effort(kept.len() * sets.len().pow(2));
        let spare = self.cells.iter().zip(sets).zip(fitting::arranged(sets, kept));
        spare.flat_map(|((&cell, &set), used)| (set - used).map(move |d| (cell, d))).collect()
    }

    /// The candidates outside it that see every place of a digit that it must hold.
    pub(super) fn shut_out(&self, board: KillerView, digits: DigitSet) -> Vec<(CellId, Digit)> {
        let rivals = |digit| match &self.places(board.marks, digit)[..] {
            [] => Vec::new(),
            places => board.seen_by_all(places, DigitSet::only(digit)),
        };
        digits.flat_map(rivals).collect()
    }

    /// "the 17 cage at r1c1", or what is left of it.
    pub(in crate::deduce) fn name(&self, board: KillerView) -> String {
        let cells = board.names(self.cells.iter().copied());
        match self.source {
            GroupKind::Hidden(_) => format!("the hidden {} cage in {cells}", self.sum.unwrap_or(0)),
            GroupKind::Cage(piece) => {
                let name = board.cages.name(piece, board.layout);
                match board.cages.rest_in_words(piece) {
                    Some(rest) => format!("the rest of {name} ({rest} in {cells})"),
                    None if self.cells.len() == board.cages.cells(piece).len() => name,
                    None => format!("the rest of {name}"),
                }
            }
        }
    }

    /// The sentences that find a hidden cage, each with a space after it. None for a drawn one.
    pub(in crate::deduce) fn preface(&self, board: KillerView) -> String {
        match &self.source {
            GroupKind::Cage(_) => String::new(),
            GroupKind::Hidden(balance) => format!("{}. ", balance.in_words(board)),
        }
    }

    /// "The 17 cage at r1c1 can only be 8+9"
    pub(super) fn in_words(&self, board: KillerView) -> String {
        let fitting = self.combinations.as_deref().unwrap_or_default();
        let all = self.sum.map(|sum| combinations(board.layout.side(), self.cells.len(), sum));
        let (name, choices) = (self.name(board), choices(fitting));
        let clause = match all.is_some_and(|all| all.len() == fitting.len()) {
            true => capitalised(format!("{name} can only be {choices}")),
            false => format!("With the candidates left, {name} can only be {choices}"),
        };
        self.preface(board) + &clause
    }

    /// For a pattern that is this group's candidates.
    pub(super) fn argument(&self, board: KillerView, text: String) -> Argument {
        let mut argument = Argument { digits: board.layout.digits(), text, ..Argument::default() };
        self.add_to(board, &mut argument);
        argument
    }

    pub(in crate::deduce) fn add_to(&self, board: KillerView, argument: &mut Argument) {
        argument.rests_on.extend(&self.cells);
        argument.cells.extend(&self.cells);
        if let GroupKind::Hidden(balance) = &self.source {
            argument.show_units(balance.units(board));
        }
    }
}

/// The digits that are in every one of the combinations.
pub(super) fn common(combinations: &[DigitSet]) -> DigitSet {
    combinations.iter().copied().reduce(|all, digits| all & digits).unwrap_or_default()
}

/// "1+9, 2+8 or 3+7"
pub(super) fn choices(combinations: &[DigitSet]) -> String {
    if combinations.len() > MOST_LISTED {
        let digits = list(fitting::union(combinations), "and");
        return format!("one of {} combinations of {digits}", combinations.len());
    }
    let mut sorted: Vec<Vec<_>> = combinations.iter().map(|digits| digits.collect()).collect();
    sorted.sort_unstable();
    list(sorted.into_iter().map(added), "or")
}

/// Every set of `size` of these digits.
pub(super) fn subsets(mut digits: DigitSet, size: usize) -> Vec<DigitSet> {
    if size == 0 {
        return vec![DigitSet::EMPTY];
    }
    let mut found = Vec::new();
    while digits.size() >= size
        && let Some(lowest) = digits.next()
    {
        found.extend(subsets(digits, size - 1).iter().map(|&rest| rest | DigitSet::only(lowest)));
    }
    found
}
