//! What `check` found, as JSON.

use super::words::in_words;
use crate::cli::json::PuzzleFields;
use crate::cli::output::MOST_NAMED;
use msudoku::{Cell, Diagnosis, Digit, Mend, Puzzle, Status};
use serde::{Serialize, Serializer};

#[derive(Serialize)]
pub(super) struct CheckFields<'a> {
    status: Status,
    clashes: Vec<Vec<Cell>>,
    suspects: &'a [Cell],
    corrections: &'a [(Cell, Digit)],
    moves: Vec<[Cell; 2]>,
    swaps: Vec<[Cell; 2]>,
    mends: Vec<MendFields>,
    conflict: &'a [Cell],
    impossible: &'a [String],
    undecided: bool,
    ambiguous: &'a [Cell],
    redundant: &'a [Cell],
    solvable_alone: &'a [String],
    #[serde(flatten)]
    killer: Option<KillerFields<'a>>,
    /// The solver's wrong entries, if there were entries to check.
    #[serde(skip_serializing_if = "Option::is_none")]
    wrong: Option<&'a [Cell]>,
}

#[derive(Serialize)]
struct KillerFields<'a> {
    suspect_cages: &'a [Cell],
    sums: &'a [(Cell, u32)],
    joins: Vec<[Cell; 2]>,
    conflicting_cages: &'a [Cell],
}

#[derive(Serialize)]
struct MendFields {
    text: String,
    #[serde(flatten, serialize_with = "puzzle_fields")]
    mended: Puzzle,
}

fn puzzle_fields<S: Serializer>(puzzle: &Puzzle, out: S) -> Result<S::Ok, S::Error> {
    PuzzleFields::new(puzzle).serialize(out)
}

impl<'a> CheckFields<'a> {
    pub(super) fn new(puzzle: &Puzzle, found: &'a Diagnosis, wrong: Option<&'a [Cell]>) -> Self {
        let (mut moves, mut swaps, mut joins) = (Vec::new(), Vec::new(), Vec::new());
        for &mend in &found.mends {
            match mend {
                Mend::Move(from, to) => moves.push([from, to]),
                Mend::Swap(one, other) => swaps.push([one, other]),
                Mend::Join(cell, cage) => joins.push([cell, cage]),
                _ => {}
            }
        }
        let mend = |mend: &Mend| MendFields {
            text: in_words(puzzle, mend),
            mended: mend.applied_to(puzzle),
        };
        let killer = KillerFields {
            suspect_cages: &found.suspect_cages,
            sums: &found.sums,
            joins,
            conflicting_cages: &found.conflicting_cages,
        };
        Self {
            status: found.status,
            clashes: puzzle.clashes().iter().map(|clash| clash.cells().to_vec()).collect(),
            suspects: &found.suspects,
            corrections: &found.corrections,
            moves,
            swaps,
            mends: found.mends.iter().take(MOST_NAMED).map(mend).collect(),
            conflict: &found.conflict,
            impossible: &found.impossible,
            undecided: found.undecided,
            ambiguous: &found.ambiguous,
            redundant: &found.redundant,
            solvable_alone: &found.solvable_alone,
            killer: (!puzzle.cages().is_empty()).then_some(killer),
            wrong,
        }
    }
}
