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
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Mend {
    /// The clue in the first cell belongs in the second, a blank next to it.
    Move(Cell, Cell),
    /// The clues in these two neighbouring cells change places.
    Swap(Cell, Cell),
    /// The cell has this digit instead.
    Change(Cell, Digit),
    /// The cage that has this cell has this sum instead.
    Sum(Cell, u32),
    /// The first cell belongs to the cage that has the second. Every sum stays.
    Join(Cell, Cell),
    /// The cages that have these cells exchange their sums.
    SwapSums(Cell, Cell),
}

impl Mend {
    /// The puzzle with this change made. A cell that it lacks is left out, and so is a change that
    /// would leave a cage empty or out of reach of its sum.
    pub fn applied_to(self, puzzle: &Puzzle) -> Puzzle {
        let mut mended = puzzle.clone();
        let _ = match self {
            Self::Move(a, b) | Self::Swap(a, b) => {
                mended.set(b, puzzle.get(a)).and_then(|()| mended.set(a, puzzle.get(b)))
            }
            Self::Change(cell, digit) => mended.set(cell, Some(digit)),
            _ => return self.with_other_cages(mended).unwrap_or_else(|| puzzle.clone()),
        };
        mended
    }

    fn with_other_cages(self, mut puzzle: Puzzle) -> Option<Puzzle> {
        let mut take =
            |cell| puzzle.remove_cage(cell).map(|cage| (cage.sum(), cage.cells().to_vec()));
        let cages = match self {
            Self::Sum(cell, sum) => vec![(Some(sum), take(cell)?.1)],
            Self::SwapSums(a, b) => {
                let (a, b) = (take(a)?, take(b)?);
                vec![(b.0, a.1), (a.0, b.1)]
            }
            Self::Join(cell, member) => {
                let (mut joined, mut left) = (take(member)?, take(cell));
                joined.1.push(cell);
                left.iter_mut().for_each(|(_, cells)| cells.retain(|&other| other != cell));
                left.into_iter().chain([joined]).collect()
            }
            Self::Move(..) | Self::Swap(..) | Self::Change(..) => return None,
        };
        cages.into_iter().try_for_each(|(sum, cells)| puzzle.add_cage(sum, cells)).ok()?;
        Some(puzzle)
    }
}

impl fmt::Display for Mend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Move(from, to) => write!(f, "the clue in {from} moves to {to}"),
            Self::Swap(a, b) => write!(f, "the clues in {a} and {b} change places"),
            Self::Change(cell, digit) => write!(f, "{cell} is {digit}"),
            Self::Sum(cell, sum) => write!(f, "the cage at {cell} adds up to {sum}"),
            Self::Join(cell, cage) => write!(f, "{cell} belongs to the cage at {cage}"),
            Self::SwapSums(a, b) => write!(f, "the cages at {a} and {b} exchange their sums"),
        }
    }
}

/// Every move, swap and known correction of clues that makes the puzzle unique, the likeliest first.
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
            if mended.clash_count() == 0 && makes_unique(solver, &mended, budget)? {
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

pub(super) fn makes_unique(
    solver: &mut Solver,
    mended: &Puzzle,
    budget: &mut Budget,
) -> Result<bool, Cutoff> {
    let is_unique = |budget: &mut Budget| Ok(solver.prove(mended, budget)?.0 == Status::Unique);
    Ok(budget.ration(NODES_PER_MEND, is_unique)? == Some(true))
}
