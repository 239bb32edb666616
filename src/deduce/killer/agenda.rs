//! The killer techniques in the order in which they are tried, and where each has yet to look.

use super::{
    Group, KillerView, OpenCages, claiming, clash, combination, difference, hidden_cage, innie,
    killer_subset, remainder, required,
};
use crate::budget::Cutoff;
use crate::deduce::{Candidates, Deduction, Technique};
use crate::layout::{CellId, UnitId};
use fixedbitset::FixedBitSet;

/// What a technique looks at. If it finds nothing, it will not until a cage there changes.
#[derive(Clone, Copy)]
enum KillerFinder {
    Cage(fn(KillerView, usize) -> Option<Deduction>),
    Area(fn(KillerView, usize) -> Option<Deduction>),
    /// The same, for a technique that asks only which cells are filled in.
    Filled(fn(KillerView, usize) -> Option<Deduction>),
    Unit(fn(KillerView, UnitId) -> Option<Deduction>),
    /// A unit, and the cages that lie in it.
    Within(fn(KillerView, UnitId, &[&Group]) -> Option<Deduction>),
    /// The same with hidden cages too.
    Hidden(fn(KillerView, UnitId, &[&Group]) -> Option<Deduction>),
}

const STAGES: [(Technique, KillerFinder); 16] = {
    use {KillerFinder::*, Technique::*};
    [
        (CageRemainder, Cage(remainder::in_cage)),
        (Innie, Filled(innie::in_small_area)),
        (CageCombination, Cage(combination::in_cage)),
        (CageHiddenSingle, Cage(required::hidden_single)),
        (CagePointing, Cage(required::pointing)),
        (WideInnie, Filled(innie::in_area)),
        (CageArrangement, Cage(combination::arrangement)),
        (CageClaiming, Unit(claiming::in_unit)),
        (HiddenCage, Area(|board, area| hidden_cage::in_area(board, area, 2..=3, HiddenCage))),
        (CageClash, Within(|board, unit, all| clash::among(board, unit, all, CageClash))),
        (
            KillerPair,
            Within(|board, unit, all| killer_subset::among(board, unit, all, 2, KillerPair)),
        ),
        (InnieOutie, Area(|board, area| difference::in_area(board, area, 2..=3, InnieOutie))),
        (
            LargeHiddenCage,
            Area(|board, area| hidden_cage::in_area(board, area, 4..=6, LargeHiddenCage)),
        ),
        (
            KillerTriple,
            Within(|board, unit, all| killer_subset::among(board, unit, all, 3, KillerTriple)),
        ),
        (HiddenCageClash, Hidden(hidden_cage::clashes)),
        (
            LargeInnieOutie,
            Area(|board, area| difference::in_area(board, area, 4..=5, LargeInnieOutie)),
        ),
    ]
};

pub(in crate::deduce) struct KillerAgenda {
    /// The pieces that have lost a candidate since `catch_up`, and those that have gained a digit.
    changed: FixedBitSet,
    filled: FixedBitSet,
    /// By stage: the pieces that have changed since its last turn.
    news: [FixedBitSet; STAGES.len()],
    /// By stage: the cages, areas or units that it has yet to look at.
    waiting: [FixedBitSet; STAGES.len()],
    /// By unit: the areas that have had a hidden cage in it.
    hiding: Vec<Vec<usize>>,
}

impl KillerAgenda {
    pub(in crate::deduce) fn new(cages: &OpenCages) -> Self {
        let all: FixedBitSet = (0..cages.pieces.len()).collect();
        let size = |finder| match finder {
            KillerFinder::Cage(_) => cages.pieces.len(),
            KillerFinder::Area(_) | KillerFinder::Filled(_) => cages.borders.rests.len(),
            KillerFinder::Unit(_) | KillerFinder::Within(_) | KillerFinder::Hidden(_) => {
                cages.in_unit.len()
            }
        };
        Self {
            news: STAGES.map(|_| FixedBitSet::with_capacity(all.len())),
            waiting: STAGES.map(|(_, finder)| FixedBitSet::with_capacity(size(finder))),
            hiding: vec![Vec::new(); cages.in_unit.len()],
            filled: all.clone(),
            changed: all,
        }
    }

    pub(in crate::deduce) fn note_loss(&mut self, cages: &OpenCages, cell: CellId) {
        self.changed.insert(cages.piece_of(cell));
    }

    pub(in crate::deduce) fn note_digit(&mut self, cages: &OpenCages, cell: CellId) {
        self.filled.insert(cages.piece_of(cell));
    }

    /// Brings the cages that have changed up to date, and names each cell of theirs to `wake`.
    pub(in crate::deduce) fn catch_up(
        &mut self,
        cages: &mut OpenCages,
        board: Candidates,
        mut wake: impl FnMut(CellId),
    ) {
        if self.changed.is_clear() {
            return;
        }
        for piece in self.changed.ones().take_while(|_| board.budget.check_effort().is_ok()) {
            cages.renew(piece, board);
            cages.cells(piece).iter().copied().for_each(&mut wake);
        }
        for (news, (_, finder)) in self.news.iter_mut().zip(STAGES) {
            news.union_with(if let KillerFinder::Filled(_) = finder {
                &self.filled
            } else {
                &self.changed
            });
        }
        self.changed.clear();
        self.filled.clear();
    }

    /// The first deduction of a technique that `is_due`.
    pub(in crate::deduce) fn find(
        &mut self,
        board: KillerView,
        is_due: impl Fn(Technique) -> bool,
    ) -> Result<Option<Deduction>, Cutoff> {
        for (stage, &(_, finder)) in STAGES.iter().enumerate().filter(|(_, s)| is_due(s.0)) {
            self.spread_news(board, stage);
            board.budget.check_effort()?;
            while let Some(at) = self.waiting[stage].minimum() {
                let unit = UnitId::new(at);
                let found = match finder {
                    KillerFinder::Cage(find)
                    | KillerFinder::Area(find)
                    | KillerFinder::Filled(find) => find(board, at),
                    KillerFinder::Unit(find) => find(board, unit),
                    KillerFinder::Within(find) => find(board, unit, &cages_within(board, unit)),
                    KillerFinder::Hidden(find) => {
                        let (mut all, hidden) =
                            (cages_within(board, unit), self.hidden_in(board, unit));
                        all.extend(&hidden);
                        hidden.first().and_then(|_| find(board, unit, &all))
                    }
                };
                board.budget.spend_effort(board.layout.side());
                board.budget.check_effort()?;
                if found.is_some() {
                    return Ok(found);
                }
                self.waiting[stage].remove(at);
            }
        }
        Ok(None)
    }

    fn spread_news(&mut self, board: KillerView, stage: usize) {
        let (news, waiting) = (&mut self.news[stage], &mut self.waiting[stage]);
        let areas = || {
            let areas = news.ones().flat_map(|piece| &board.cages.borders.of_piece[piece]);
            areas.map(|&area| area as usize)
        };
        let cells = news.ones().flat_map(|piece| board.cages.cells(piece));
        let units = cells.flat_map(|&cell| board.layout.units_of(cell)).map(|unit| unit.index());
        match STAGES[stage].1 {
            KillerFinder::Cage(_) => waiting.union_with(news),
            KillerFinder::Area(_) | KillerFinder::Filled(_) => {
                areas().for_each(|area| waiting.insert(area))
            }
            KillerFinder::Unit(_) | KillerFinder::Within(_) => {
                units.for_each(|unit| waiting.insert(unit))
            }
            KillerFinder::Hidden(_) => {
                units.for_each(|unit| waiting.insert(unit));
                let areas: FixedBitSet = areas().collect();
                for area in areas.ones().take_while(|_| board.budget.check_effort().is_ok()) {
                    for group in hidden_cage::groups(board, area) {
                        let units = board.layout.units_of(group.cells[0]).iter();
                        for unit in units.filter(|&&unit| group.lies_in(board.marks, unit)) {
                            let known = &mut self.hiding[unit.index()];
                            if let Err(at) = known.binary_search(&area) {
                                known.insert(at, area);
                                waiting.insert(unit.index());
                            }
                        }
                    }
                }
            }
        }
        news.clear();
    }

    /// The hidden cages in a unit, each once, by its smallest area.
    fn hidden_in(&mut self, board: KillerView, unit: UnitId) -> Vec<Group> {
        let mut found: Vec<Group> = Vec::new();
        self.hiding[unit.index()].retain(|&area| {
            let mut groups = hidden_cage::groups(board, area);
            groups.retain(|group| group.lies_in(board.marks, unit));
            let is_fruitful = !groups.is_empty();
            for group in groups {
                let is_same = |other: &Group| other.cells == group.cells;
                if !found.iter().chain(board.cages.groups_at(unit)).any(is_same) {
                    found.push(group);
                }
            }
            is_fruitful
        });
        found
    }

    /// The cages with a sum and the hidden ones, once every technique has run dry.
    pub(in crate::deduce) fn sums(&mut self, board: KillerView) -> Vec<Group> {
        let drawn = board.cages.pieces.iter().filter_map(|piece| piece.group.clone());
        let mut sums: Vec<_> = drawn.filter(|group| group.sum.is_some()).collect();
        let mut hidden: Vec<_> =
            board.layout.unit_ids().flat_map(|unit| self.hidden_in(board, unit)).collect();
        hidden.sort_by(|a, b| a.cells.cmp(&b.cells));
        hidden.dedup_by(|a, b| a.cells == b.cells);
        sums.extend(hidden);
        sums
    }
}

fn cages_within<'a>(board: KillerView<'a>, unit: UnitId) -> Vec<&'a Group> {
    board.cages.groups_at(unit).filter(|group| group.lies_in(board.marks, unit)).collect()
}

#[cfg(test)]
mod tests {
    /// Otherwise a puzzle that can be solved without a technique could be rated as needing it.
    #[test]
    fn the_techniques_are_tried_from_the_easiest() {
        assert!(super::STAGES.is_sorted_by_key(|(technique, _)| *technique));
    }
}
