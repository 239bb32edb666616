//! The slips that people make in copying a puzzle, and how to undo them.

use crate::layout::{Cell, Digit};
use crate::puzzle::Puzzle;
use crate::solve::{Budget, Cutoff, Solver, Status};
use std::fmt;

/// A mend that takes more to confirm is not listed.
const NODES_PER_MEND: u64 = 50_000;
/// On a board with more clues, only those near the trouble are swapped.
const MOST_CLUES_SWAPPED: usize = 400;

/// One change that makes a puzzle without a solution unique. It prints as a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mend {
    /// The clue in the first cell belongs in the second, a blank next to it.
    Move(Cell, Cell),
    /// The clues in these two neighbouring cells change places.
    Swap(Cell, Cell),
    /// The cell has this digit instead.
    Change(Cell, Digit),
}

impl Mend {
    /// The puzzle with this change made. A cell that it lacks is left out.
    pub fn applied_to(self, puzzle: &Puzzle) -> Puzzle {
        let mut mended = puzzle.clone();
        let _ = match self {
            Self::Move(a, b) | Self::Swap(a, b) => {
                mended.set(b, puzzle.get(a)).and_then(|()| mended.set(a, puzzle.get(b)))
            }
            Self::Change(cell, digit) => mended.set(cell, Some(digit)),
        };
        mended
    }
}

impl fmt::Display for Mend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Move(from, to) => write!(f, "the clue in {from} moves to {to}"),
            Self::Swap(a, b) => write!(f, "the clues in {a} and {b} change places"),
            Self::Change(cell, digit) => write!(f, "{cell} is {digit}"),
        }
    }
}

/// Every move, swap and known correction that makes the puzzle unique, the likeliest first.
pub(super) fn mends(
    solver: &mut Solver,
    puzzle: &Puzzle,
    found: &super::Diagnosis,
    budget: &mut Budget,
) -> Result<Vec<Mend>, Cutoff> {
    let (layout, is_small) = (puzzle.layout(), puzzle.clues().count() <= MOST_CLUES_SWAPPED);
    let is_blamed = |cell: Cell| found.suspects.contains(&cell) || found.conflict.contains(&cell);
    let mut mends = Vec::new();
    for (cell, _) in puzzle.clues() {
        let near = [(0, -1), (0, 1), (-1, 0), (1, 0)].map(|(down, right)| {
            Cell::new(
                cell.row().saturating_add_signed(down),
                cell.column().saturating_add_signed(right),
            )
        });
        for other in near.into_iter().filter(|&other| layout.id_of(other).is_some()) {
            let mend = match puzzle.get(other) {
                None if found.suspects.contains(&cell) => Mend::Move(cell, other),
                Some(_) if cell < other && (is_small || is_blamed(cell) || is_blamed(other)) => {
                    Mend::Swap(cell, other)
                }
                _ => continue,
            };
            let mended = mend.applied_to(puzzle);
            let is_unique =
                |budget: &mut Budget| Ok(solver.prove(&mended, budget)?.0 == Status::Unique);
            if mended.clash_count() == 0 && budget.ration(NODES_PER_MEND, is_unique)? == Some(true)
            {
                mends.push(mend);
            }
        }
    }
    mends.extend(found.corrections.iter().map(|&(cell, digit)| Mend::Change(cell, digit)));
    // Most printed clues are symmetric, so a mend that makes them so is the one. Else the fewer
    // ways there are to slip like that, the less likely a mend fits by chance.
    let (first, last) = layout.bounds();
    let opposite = |cell: Cell| {
        Cell::new(
            first.row() + last.row() - cell.row(),
            first.column() + last.column() - cell.column(),
        )
    };
    let unmatched = |puzzle: &Puzzle| {
        puzzle.clues().filter(|&(cell, _)| puzzle.get(opposite(cell)).is_none()).count()
    };
    mends.sort_by_cached_key(|mend| {
        (unmatched(&mend.applied_to(puzzle)) > 0, matches!(mend, Mend::Change(..)))
    });
    Ok(mends)
}
