//! Holds the cages that were read from a picture against the rules. They must make a unique puzzle,
//! and where they cover the board, their sums must add up to what its digits do.

use crate::layout::{Cell, Digit, UnitKind};
use crate::puzzle::Puzzle;
use crate::read::allowance::Allowance;
use crate::read::cages::{CellNumbering, ClueLocation, GivenCages};
use crate::read::entry::{Entry, Flaw};
use crate::read::markings::{SeenCage, unread_killer};
use crate::solve::Status;
use crate::text::list;
use std::collections::BTreeMap;

/// A sum with lower odds than `SURE` is doubtful. Where the total of the sums cannot check it, it
/// needs `SURE_ALONE`.
const SURE: f32 = 0.8;
const SURE_ALONE: f32 = 0.98;
/// Two sums may be doubtful, and one more for every so many cages.
const CAGES_PER_DOUBT: usize = 12;
/// How much less likely than the likeliest a reading of the sums may be, as a logarithm.
const MOST_SURPRISE: f32 = 8.0;
/// A reading settles the sums if each other that has a solution is so much less likely.
const CLEAR_LEAD: f32 = 3.0;
const MOST_CHANGES_WEIGHED: usize = 24;
const MOST_SEARCHES: usize = 8;
/// Enough for any killer that is meant for people.
const NODES: u64 = 200_000;

/// Another sum for the cage of this number.
#[derive(Clone, Copy)]
struct SumChange {
    cage: usize,
    sum: u32,
    surprise: f32,
}

/// The cages that were seen, each with its likeliest sum.
pub(super) fn given(seen: &[SeenCage], page: usize) -> Box<GivenCages> {
    let mut cages = GivenCages::new(page, ClueLocation::Follow);
    for cage in seen {
        cages.add(page, cage.sums.first().map(|sum| sum.0), &cage.cells, CellNumbering::FromCorner);
    }
    cages.into()
}

/// The entry has the cages that were `seen`, in the same order. `correct` settles its digits.
pub(super) fn confirm(
    entry: &mut Entry,
    seen: &[SeenCage],
    correct: impl FnOnce(&mut Entry),
    allowance: &Allowance,
) -> Result<(), Flaw> {
    let refusal = |cause: &str| unread_killer(cause, seen);
    if entry.puzzle.cages().len() != seen.len() {
        return Err(refusal("its cages do not fit its layout"));
    }
    let totals = totals(&entry.puzzle);
    let changes = match totals {
        Some((read, due)) if read != due => mend(&entry.puzzle, seen, due - read, allowance)
            .ok_or_else(|| {
                refusal(&format!("its sums were read as adding up to {read}, not {due}"))
            })?,
        _ => Vec::new(),
    };
    entry.puzzle = changed(&entry.puzzle, &changes).unwrap_or_else(|| entry.puzzle.clone());
    let least = if totals.is_some() { SURE } else { SURE_ALONE };
    let is_doubtful = |&k: &usize| {
        seen[k].sums.first().is_some_and(|sum| sum.1 < least)
            || changes.iter().any(|one| one.cage == k)
    };
    let first_cell = |k: usize| entry.puzzle.cages()[k].cells()[0];
    let doubtful: Vec<Cell> = (0..seen.len()).filter(is_doubtful).map(first_cell).collect();
    let unclear = || refusal(&format!("the sum is unclear at {}", list(&doubtful, "and")));
    if doubtful.len() > totals.map_or(0, |_| 2 + seen.len() / CAGES_PER_DOUBT) {
        return Err(unclear());
    }

    let (uncorrected, is_checked) = (entry.clone(), totals.is_some() && doubtful.is_empty());
    correct(entry);
    let status = allowance.search(&entry.puzzle, NODES);
    // Where the cages alone are unique, dropping a solver's mistake always seems to mend the puzzle.
    let is_kept = |(cell, digit)| {
        entry.puzzle.get(cell) == Some(digit) || entry.entries.contains(&(cell, digit))
    };
    let is_contradicted = status == Status::None || !uncorrected.puzzle.clues().all(is_kept);
    if is_checked
        && is_contradicted
        && let Some(played) = with_digits_as_entries(uncorrected, &entry.entries, allowance)
    {
        *entry = played;
        return Ok(());
    }
    match status {
        Status::Unique => {}
        Status::None => return Err(refusal("as it was read it has no solution")),
        Status::Multiple => {
            return Err(refusal(
                "as it was read it has several solutions, so a cage or another rule may have been missed",
            ));
        }
        _ if is_checked => {}
        _ => return Err(refusal("it is too hard to confirm that it was read right")),
    }
    if !doubtful.is_empty() {
        let cells = list(&doubtful, "and");
        entry.notes.push(format!(
            "the cage's sum is unclear at {cells}; read in the way that makes the puzzle unique"
        ));
        entry.doubtful.extend(doubtful);
        entry.doubtful.sort_unstable();
        entry.doubtful.dedup();
    }
    Ok(())
}

/// What the sums come to, and what they should. None unless cages and boxes both tile the board.
fn totals(puzzle: &Puzzle) -> Option<(i64, i64)> {
    let (layout, cages) = (puzzle.layout(), puzzle.cages());
    let (cells, side) = (layout.cells().len(), layout.side());
    let boxes = layout.units().iter().filter(|unit| unit.kind == UnitKind::Box).count();
    let is_tiled = layout.grids().len() == 1 || boxes * side == cells;
    let is_covered = cages.iter().map(|cage| cage.cells().len()).sum::<usize>() == cells;
    let read = cages.iter().map(|cage| cage.sum().map(i64::from)).sum::<Option<i64>>()?;
    (is_tiled && is_covered).then_some((read, (cells * (side + 1) / 2) as i64))
}

/// The one likely way to change a sum or two that adds what is `lacking` and leaves a solution.
fn mend(
    puzzle: &Puzzle,
    seen: &[SeenCage],
    lacking: i64,
    allowance: &Allowance,
) -> Option<Vec<SumChange>> {
    let mut changes = Vec::new();
    for (cage, SeenCage { sums, .. }) in seen.iter().enumerate() {
        let change =
            |&(sum, odds): &(u32, f32)| SumChange { cage, sum, surprise: (sums[0].1 / odds).ln() };
        changes.extend(sums.iter().skip(1).map(change));
    }
    changes.sort_by(|a, b| a.surprise.total_cmp(&b.surprise));
    changes.truncate(MOST_CHANGES_WEIGHED);
    let pairs = (0..changes.len()).flat_map(|k| (0..k).map(move |j| (j, k)));
    let pairs =
        pairs.map(|(j, k)| vec![changes[j], changes[k]]).filter(|two| two[0].cage != two[1].cage);
    let surprise = |set: &[SumChange]| set.iter().map(|one| one.surprise).sum::<f32>();
    let gain = |one: &SumChange| i64::from(one.sum) - i64::from(seen[one.cage].sums[0].0);
    let mut sets: Vec<_> = changes.iter().map(|&one| vec![one]).chain(pairs).collect();
    sets.retain(|set| set.iter().map(gain).sum::<i64>() == lacking);
    sets.sort_by(|a, b| surprise(a).total_cmp(&surprise(b)));

    // The digits may hold a solver's mistakes, so they have no say.
    let bare = without_digits(puzzle);
    let is_solvable = |set: &Vec<SumChange>| {
        changed(&bare, set).is_some_and(|puzzle| allowance.verdict(&puzzle) != Status::None)
    };
    let mut solvable = sets.into_iter().take(MOST_SEARCHES).filter(is_solvable);
    let best = solvable.next().filter(|best| surprise(best) < MOST_SURPRISE)?;
    solvable
        .next()
        .is_none_or(|next| surprise(&next) > surprise(&best) + CLEAR_LEAD)
        .then_some(best)
}

fn changed(puzzle: &Puzzle, changes: &[SumChange]) -> Option<Puzzle> {
    let mut changed = puzzle.clone();
    for change in changes {
        let cells = puzzle.cages()[change.cage].cells();
        changed.remove_cage(cells[0]);
        changed.add_cage(Some(change.sum), cells.iter().copied()).ok()?;
    }
    Some(changed)
}

fn without_digits(puzzle: &Puzzle) -> Puzzle {
    puzzle.with_digits(vec![None; puzzle.digits.len()])
}

/// A killer without clues has no print that a solver's digits could differ from. So if the cages
/// alone are unique, digits that contradict them are entries, beside the `known` ones.
fn with_digits_as_entries(
    mut entry: Entry,
    known: &[(Cell, Digit)],
    allowance: &Allowance,
) -> Option<Entry> {
    let bare = without_digits(&entry.puzzle);
    (allowance.verdict(&entry.puzzle) == Status::None
        && allowance.search(&bare, NODES) == Status::Unique)
        .then_some(())?;
    let digits: BTreeMap<_, _> = known.iter().copied().chain(entry.puzzle.clues()).collect();
    entry.doubtful = digits.keys().copied().collect();
    (entry.puzzle, entry.entries) = (bare, digits.into_iter().collect());
    let note = "its cages alone make a unique puzzle, which its digits contradict, so they are all read as entries";
    entry.notes.push(note.into());
    Some(entry)
}
