//! Findings on a killer that has no solution: the sum that was mistyped, or the slip in an outline.

use super::mend::{Mend, makes_unique};
use super::unsolvable::{is_quickly_refuted, to_blame};
use crate::layout::Cell;
use crate::puzzle::{Cage, Puzzle, sum_range};
use crate::solve::{Budget, Cutoff, Solver, Status};

/// The cages whose sum alone stands in the way of a solution.
pub(super) fn suspects(
    solver: &mut Solver,
    puzzle: &Puzzle,
    budget: &mut Budget,
) -> Result<Vec<Cage>, Cutoff> {
    let summed: Vec<_> =
        puzzle.cages().iter().filter(|cage| cage.sum().is_some()).copied().collect();
    let without_sums = |cages: &[Cage]| {
        puzzle.with_cages_changed(|cage| {
            Some(if has(cages, cage) { cage.without_sum() } else { cage })
        })
    };
    to_blame(solver, puzzle, &summed, without_sums, budget)
}

/// Each other sum for a suspect that makes the puzzle unique.
pub(super) fn sums(
    solver: &mut Solver,
    puzzle: &Puzzle,
    suspects: &[Cage],
    budget: &mut Budget,
) -> Result<Vec<(Cell, u32)>, Cutoff> {
    let mut sums = Vec::new();
    for cage in suspects {
        for sum in sum_range(puzzle.layout().side(), cage.cells().len()) {
            let mended = Mend::Sum(cage.cells()[0], sum).applied_to(puzzle);
            if Some(sum) != cage.sum() && solver.prove(&mended, budget)?.0 == Status::Unique {
                sums.push((cage.cells()[0], sum));
            }
        }
    }
    Ok(sums)
}

/// The `sums` as mends. A slip of the eye or the finger leaves one of a sum's two figures right, or
/// turns them round, so those come first.
pub(super) fn by_likelihood(puzzle: &Puzzle, sums: &[(Cell, u32)]) -> Vec<Mend> {
    let is_alike = |&&(cell, new): &&(Cell, u32)| {
        let old = puzzle.cages().iter().find(|cage| cage.cells()[0] == cell).and_then(Cage::sum);
        old.is_some_and(|old| {
            old / 10 == new / 10 || old % 10 == new % 10 || old == new % 10 * 10 + new / 10
        })
    };
    let (alike, others): (Vec<_>, Vec<_>) = sums.iter().partition(is_alike);
    alike.into_iter().chain(others).map(|&(cell, sum)| Mend::Sum(cell, sum)).collect()
}

/// The puzzle with only a few cages, which still cannot all hold. Drops ever smaller groups, for as
/// long as that is quick to show.
pub(super) fn conflict(
    solver: &mut Solver,
    puzzle: &Puzzle,
    budget: &mut Budget,
) -> Result<Puzzle, Cutoff> {
    let mut rest = puzzle.clone();
    for size in [256, 64, 16, 4, 1] {
        for group in rest.clone().cages().chunks(size) {
            let fewer = rest.with_cages_changed(|cage| (!has(group, cage)).then_some(cage));
            if is_quickly_refuted(solver, &fewer, budget)? {
                rest = fewer;
            }
        }
    }
    Ok(rest)
}

/// The slips in copying outlines and the list of sums that make the puzzle unique once undone. Any
/// mend must change one of the cages that are `in_conflict`.
pub(super) fn slips(
    solver: &mut Solver,
    puzzle: &Puzzle,
    in_conflict: &[Cage],
    budget: &mut Budget,
) -> Result<Vec<Mend>, Cutoff> {
    let (layout, cages) = (puzzle.layout(), puzzle.cages());
    let mut tries = Vec::new();
    for cell in layout.cell_ids().filter(|_| !in_conflict.is_empty()) {
        let own = puzzle.cage_number(cell).map(|number| cages[number]);
        let mut beside: Vec<_> =
            layout.cells_beside(cell).filter_map(|c| puzzle.cage_number(c)).collect();
        beside.sort_unstable();
        beside.dedup();
        for cage in beside.into_iter().map(|number| cages[number]).filter(|&cage| Some(cage) != own)
        {
            if own.into_iter().chain([cage]).any(|cage| has(in_conflict, cage)) {
                tries.push(Mend::Join(layout.cell(cell), cage.cells()[0]));
            }
        }
    }
    for pair in cages.windows(2).filter(|pair| pair.iter().any(|&cage| has(in_conflict, cage))) {
        tries.push(Mend::SwapSums(pair[0].cells()[0], pair[1].cells()[0]));
    }
    let mut slips = Vec::new();
    for mend in tries {
        let mended = mend.applied_to(puzzle);
        if mended != *puzzle && makes_unique(solver, &mended, budget)? {
            slips.push(mend);
        }
    }
    Ok(slips)
}

/// `cages` are in the puzzle's order.
fn has(cages: &[Cage], cage: Cage) -> bool {
    cages.binary_search_by_key(&cage.cells()[0], |other| other.cells()[0]).is_ok()
}
