//! Derived cages: what the rule of 45 says about a few cells at a time.
//!
//! The digits of an area add up to a known total. Take away the cages that lie inside it, and the
//! cells that are left have a known sum too. A cage that crosses the border can stay as its
//! *innies*, the cells inside. Or it can be taken away whole, and its *outies* given back:
//!
//! ```text
//!  row 1 │ a a b b b c c d d │     innies:  r1c8 + r1c9 = 45 − a − b − c
//!        │                 d │     outies:         r2c9 = a + b + c + d − 45
//! ```
//!
//! Every such sum follows from the rules, so an engine may use any of them or none.

use super::{Budget, Cutoff};
use crate::layout::{CellId, DigitSet, Layout, UnitId, UnitKind};
use crate::puzzle::{Area, Areas, Puzzle};
use crate::solve::tuning::killers::{MOST_CELLS, MOST_MIXED};
use std::collections::BTreeSet;

/// The digits of `added`, less those of `subtracted`, make `total`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sum {
    pub(super) added: Vec<CellId>,
    pub(super) subtracted: Vec<CellId>,
    pub(super) total: i32,
    /// Whether nothing is subtracted, and its cells all see each other.
    is_distinct: bool,
}

impl Sum {
    /// Its total, if it is as good as a cage. A total below zero is as far out of reach as zero.
    pub(super) fn as_cage(&self) -> Option<u32> {
        self.is_distinct.then_some(self.total.max(0) as u32)
    }
}

/// The short sums over the cells that have several `candidates`. None if some area cannot reach its
/// total, so that there is no solution.
pub(super) fn derive(
    puzzle: &Puzzle,
    areas: &Areas,
    candidates: &[DigitSet],
    budget: &Budget,
) -> Result<Option<Vec<Sum>>, Cutoff> {
    let mut tally = AreaSums::new(puzzle, candidates);
    let mut sums = BTreeSet::new();
    for &Area { kept, added } in areas.steps() {
        tally.keep(kept);
        tally.add(added);
        sums.extend(tally.short_sums());
        if kept == 0 {
            budget.check_clock()?;
        }
    }
    // The whole board shows at once that a sum is mistyped, or what the last cage must be.
    tally.keep(0);
    tiling(puzzle.layout()).for_each(|unit| tally.add(unit));
    sums.extend(tally.short_sums());

    let is_absurd = |sum: &Sum| sum.added.is_empty() && sum.total != 0;
    let is_news = |sum: &Sum| !sum.added.is_empty() && !tally.is_a_cage(sum);
    Ok((!sums.iter().any(is_absurd)).then(|| sums.into_iter().filter(is_news).collect()))
}

/// Units that share no cell and cover as much of the board as a first try does.
fn tiling(layout: &Layout) -> impl Iterator<Item = UnitId> {
    let mut is_covered = vec![false; layout.cells().len()];
    let of_kind = move |kind| layout.unit_ids().filter(move |&unit| layout.unit(unit).kind == kind);
    [UnitKind::Box, UnitKind::Extra].into_iter().flat_map(of_kind).filter(move |&unit| {
        let cells = &layout.unit(unit).cells;
        let is_free = !cells.iter().any(|cell| is_covered[cell.index()]);
        cells.iter().for_each(|cell| is_covered[cell.index()] |= is_free);
        is_free
    })
}

/// What is known of a cell's digit.
#[derive(Clone, Copy)]
enum CellShare {
    Settled(i32),
    /// It counts towards the sum of the cage with this number.
    Caged(usize),
    Free,
}

/// The open cells of a cage that has a sum.
#[derive(Clone, Copy, Default)]
struct OpenPart {
    total: i32,
    size: usize,
    /// How many of them the area has.
    inside: usize,
}

/// How to count a cage that crosses an area's border.
#[derive(Clone, Copy)]
enum Side {
    Innies,
    Outies,
    Fewer,
}

impl Side {
    const ALL: [Self; 3] = [Self::Innies, Self::Outies, Self::Fewer];

    fn takes_whole(self, rest: OpenPart) -> bool {
        match self {
            Self::Innies => rest.inside == rest.size,
            Self::Outies => rest.inside > 0,
            Self::Fewer => 2 * rest.inside > rest.size,
        }
    }

    fn cells(self, rest: OpenPart) -> usize {
        if self.takes_whole(rest) { rest.size - rest.inside } else { rest.inside }
    }
}

/// An area as it grows and shrinks, and how the cages lie across its border.
struct AreaSums<'a> {
    puzzle: &'a Puzzle,
    parts: Vec<CellShare>,
    rests: Vec<OpenPart>,
    units: Vec<UnitId>,
    is_inside: Vec<bool>,
    /// For each `Side`, how many cells its sum has.
    lengths: [usize; 3],
}

impl<'a> AreaSums<'a> {
    fn new(puzzle: &'a Puzzle, candidates: &[DigitSet]) -> Self {
        let part = |digits: &DigitSet| match digits.single() {
            Some(digit) => CellShare::Settled(digit.get().into()),
            None => CellShare::Free,
        };
        let mut parts: Vec<_> = candidates.iter().map(part).collect();
        let mut rests = vec![OpenPart::default(); puzzle.cages().len()];
        for (number, (cage, rest)) in puzzle.cages().iter().zip(&mut rests).enumerate() {
            let Some(sum) = cage.sum() else { continue };
            rest.total = sum as i32;
            for cell in cage.ids() {
                match &mut parts[cell.index()] {
                    CellShare::Settled(value) => rest.total -= *value,
                    part => (*part, rest.size) = (CellShare::Caged(number), rest.size + 1),
                }
            }
        }
        let is_inside = vec![false; parts.len()];
        Self { puzzle, parts, rests, units: Vec::new(), is_inside, lengths: [0; 3] }
    }

    fn add(&mut self, unit: UnitId) {
        self.units.push(unit);
        self.move_border(unit, 1);
    }

    fn keep(&mut self, units: usize) {
        while self.units.len() > units
            && let Some(unit) = self.units.pop()
        {
            self.move_border(unit, -1);
        }
    }

    fn move_border(&mut self, unit: UnitId, step: isize) {
        for cell in &self.puzzle.layout().unit(unit).cells {
            self.is_inside[cell.index()] = step > 0;
            match self.parts[cell.index()] {
                CellShare::Settled(_) => {}
                CellShare::Free => self.lengths = self.lengths.map(|n| n.wrapping_add_signed(step)),
                CellShare::Caged(number) => {
                    let before = self.rests[number];
                    self.rests[number].inside = before.inside.wrapping_add_signed(step);
                    for (length, side) in self.lengths.iter_mut().zip(Side::ALL) {
                        *length = *length + side.cells(self.rests[number]) - side.cells(before);
                    }
                }
            }
        }
    }

    fn short_sums(&self) -> impl Iterator<Item = Sum> {
        let [innies, outies, fewer] = self.lengths;
        let is_short = [
            innies <= MOST_CELLS,
            outies <= MOST_CELLS,
            fewer <= MOST_MIXED && fewer < innies.min(outies),
        ];
        let sides = Side::ALL.into_iter().zip(is_short).filter(|&(_, is_short)| is_short);
        sides.map(|(side, _)| self.sum(side))
    }

    fn sum(&self, side: Side) -> Sum {
        let (layout, mut added, mut subtracted) = (self.puzzle.layout(), Vec::new(), Vec::new());
        let mut total = layout.digits().total() as i32 * self.units.len() as i32;
        for &cell in self.units.iter().flat_map(|&unit| &layout.unit(unit).cells) {
            match self.parts[cell.index()] {
                CellShare::Settled(value) => total -= value,
                CellShare::Caged(number) if side.takes_whole(self.rests[number]) => {
                    let is_inside = |cell: &CellId| self.is_inside[cell.index()];
                    // The cage is taken away once, at its first cell in the area.
                    if self.open_cells(number).find(is_inside) == Some(cell) {
                        total -= self.rests[number].total;
                        subtracted.extend(self.open_cells(number).filter(|cell| !is_inside(cell)));
                    }
                }
                CellShare::Caged(_) | CellShare::Free => added.push(cell),
            }
        }
        added.sort_unstable();
        subtracted.sort_unstable();
        // The same sum, met from either side of a border, is written in one way.
        if subtracted.first().is_some_and(|first| added.first().is_none_or(|other| first < other)) {
            (added, subtracted, total) = (subtracted, added, -total);
        }
        let sees_the_rest = |(k, &cell)| added[..k].iter().all(|&other| self.sees(cell, other));
        let is_distinct = subtracted.is_empty() && added.iter().enumerate().all(sees_the_rest);
        Sum { added, subtracted, total, is_distinct }
    }

    fn open_cells(&self, cage: usize) -> impl Iterator<Item = CellId> {
        let cells = self.puzzle.cages()[cage].ids().iter().copied();
        cells.filter(|cell| matches!(self.parts[cell.index()], CellShare::Caged(_)))
    }

    fn sees(&self, one: CellId, other: CellId) -> bool {
        let layout = self.puzzle.layout();
        layout.units_of(one).iter().any(|unit| layout.units_of(other).contains(unit))
            || matches!(
                (self.parts[one.index()], self.parts[other.index()]),
                (CellShare::Caged(ours), CellShare::Caged(theirs)) if ours == theirs
            )
    }

    /// Whether a sum only repeats what a cage says.
    fn is_a_cage(&self, sum: &Sum) -> bool {
        matches!(self.parts[sum.added[0].index()], CellShare::Caged(number)
            if sum.is_distinct
                && sum.total == self.rests[number].total
                && self.open_cells(number).eq(sum.added.iter().copied()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::Cell;

    /// Row 1 of a 4×4 grid, whose digits make 10, and one cage that hangs out of it.
    fn derived(sums: [u32; 2], second: &[(u16, u16)]) -> Option<Vec<String>> {
        let layout = Layout::builtin("4x4").unwrap();
        let mut puzzle = Puzzle::empty(&layout);
        puzzle.add_cage(Some(sums[0]), [Cell::new(1, 1), Cell::new(1, 2)]).unwrap();
        puzzle.add_cage(Some(sums[1]), second.iter().map(|&(r, c)| Cell::new(r, c))).unwrap();
        let (areas, budget) = (Areas::new(&layout), Budget::new(None, None, None));
        let sums = derive(&puzzle, &areas, &puzzle.candidate_sets(), &budget).unwrap()?;
        let spelled = |sum: &Sum| {
            let terms = sum.added.iter().map(|&cell| format!("+{}", layout.cell(cell)));
            let others = sum.subtracted.iter().map(|&cell| format!("-{}", layout.cell(cell)));
            format!("{}={}", terms.chain(others).collect::<String>(), sum.total)
        };
        Some(sums.iter().map(spelled).collect())
    }

    #[test]
    fn a_row_gives_its_innies_and_its_outies() {
        let sums = derived([3, 8], &[(1, 3), (1, 4), (2, 4)]).unwrap();
        for expected in ["+r1c3+r1c4=7", "+r2c4=1", "+r2c1+r2c2=7"] {
            assert!(sums.contains(&expected.into()), "{expected} in {sums:?}");
        }
        assert!(!sums.contains(&"+r1c1+r1c2=3".into()));
    }

    #[test]
    fn a_cell_in_no_cage_stays_an_innie_beside_the_outies() {
        let sums = derived([3, 5], &[(1, 4), (2, 4)]).unwrap();
        assert!(sums.contains(&"+r1c3-r2c4=2".into()), "{sums:?}");
    }

    #[test]
    fn cages_that_fill_a_row_with_another_total_leave_no_solution() {
        assert_eq!(derived([3, 6], &[(1, 3), (1, 4)]), None);
        assert!(derived([3, 7], &[(1, 3), (1, 4)]).is_some());
    }
}
