//! What `check` found, as a marked board and sentences.

use crate::cli::item::Item;
use crate::cli::output::{MOST_NAMED, Sink, comment, counted, some_of};
use msudoku::{Diagnosis, Mend, Puzzle, Status};
use std::io;

pub(super) fn write(item: &Item, found: &Diagnosis, sink: &mut dyn Sink) -> io::Result<()> {
    let (puzzle, clashes) = (item.puzzle(), item.puzzle().clashes());
    item.write_header(sink)?;
    item.write_verdict(sink, found.status)?;
    if found.status == Status::Unique {
        write!(sink, "{}", comment("The puzzle is correct: there is nothing to mend."))?;
    }
    let disputed = clashes.iter().map(|clash| clash.cells()).filter(|cells| cells.len() == 1);
    let marks = [
        &found.suspects[..],
        &found.suspect_cages,
        &found.conflict,
        &found.conflicting_cages,
        &found.ambiguous,
    ]
    .into_iter()
    .chain(disputed);
    let drawing = sink.style().fit(item.drawing().marking(marks.flatten().copied())).to_string();
    if puzzle.grids_disagree() && !sink.style().is_terminal {
        // A board has room for one digit a cell, so it is the lines that must read back.
        drawing.lines().try_for_each(|line| writeln!(sink, "# {line}"))?;
        puzzle.write_lines(&mut *sink)?;
    } else if found.cutoff.is_none() {
        write!(sink, "{drawing}")?;
    }
    let mut sentences: Vec<_> =
        clashes.iter().take(MOST_NAMED).map(|clash| format!("{clash}.")).collect();
    sentences.extend(advice(puzzle, found));
    writeln!(sink, "{}", sentences.iter().map(comment).collect::<String>())
}

fn for_a_setter(puzzle: &Puzzle, found: &Diagnosis) -> String {
    let spare = match &found.redundant[..] {
        [] if puzzle.clues().next().is_none() => "it needs no clues".into(),
        [] => "it is minimal, as no clue can go".into(),
        cells => format!(
            "{} could go, each taken alone ({})",
            counted(cells.len(), "clue"),
            some_of(cells)
        ),
    };
    let alone = match &found.solvable_alone[..] {
        _ if puzzle.layout().grids().len() == 1 => String::new(),
        [] => "; every grid needs its neighbours".into(),
        grids => format!("; these grids can be solved alone: {}", some_of(grids)),
    };
    format!("For a setter: {spare}{alone}.")
}

pub(super) fn in_words(puzzle: &Puzzle, mend: &Mend) -> String {
    match *mend {
        Mend::Change(cell, digit)
            if let Some(old) = puzzle.get(cell).filter(|&old| old != digit) =>
        {
            format!("{mend} instead of {old}")
        }
        Mend::Sum(cell, _)
            if let Some(cage) = puzzle.cages().iter().find(|cage| cage.cells()[0] == cell)
                && let Some(old) = cage.sum() =>
        {
            format!("{mend} instead of {old}")
        }
        _ => mend.to_string(),
    }
}

fn advice(puzzle: &Puzzle, found: &Diagnosis) -> Vec<String> {
    let sentence = match found.status {
        Status::Unique => for_a_setter(puzzle, found),
        Status::Multiple => format!(
            "The solutions differ in {}: {}. Look there for a {} that was left out, or add one.",
            counted(found.ambiguous.len(), "marked cell"),
            some_of(&found.ambiguous),
            if puzzle.cages().is_empty() { "clue" } else { "cage or a clue" }
        ),
        Status::None => return blame(puzzle, found),
        _ => return Vec::new(),
    };
    vec![sentence]
}

fn blame(puzzle: &Puzzle, found: &Diagnosis) -> Vec<String> {
    let cause = match (&found.suspects[..], &found.conflict[..]) {
        _ if found.undecided => "It is undecided whether the clues or the layout are to blame: a bounded search could not fill the empty board.".into(),
        ([], clues) if !found.conflicting_cages.is_empty() => {
            let with = if clues.is_empty() { String::new() } else { format!(" with the clues in {}", some_of(clues)) };
            format!(
                "No one sum is to blame. The marked cages cannot all hold{with}, so compare their outlines and sums with the original first: {}.",
                some_of(&found.conflicting_cages)
            )
        }
        ([], _) if !found.suspect_cages.is_empty() => String::new(),
        ([], []) => format!("The layout is impossible, whatever the clues. These cannot all hold: {}.", some_of(&found.impossible)),
        ([], clues) => format!(
            "More than one clue is wrong. These cannot all hold, so compare them with the original first: {}.",
            some_of(clues)
        ),
        ([clue], _) => {
            format!("Without the clue in {clue} there is a solution. Compare it with the original.")
        }
        (clues, _) => format!(
            "Without any one of the {} marked clues there is a solution. Compare them with the original: {}.",
            clues.len(),
            some_of(clues)
        ),
    };
    let mends: Vec<_> =
        found.mends.iter().take(MOST_NAMED).map(|mend| in_words(puzzle, mend)).collect();
    let order = if mends.len() > 1 { " The likeliest is first." } else { "" };
    let remedy = (!mends.is_empty())
        .then(|| format!("The solution is unique if {}.{order}", mends.join(", or if ")));
    let sums = match &found.suspect_cages[..] {
        [] => String::new(),
        [cage] => format!(
            "Without the sum of the cage at {cage} there is a solution. Compare it with the original."
        ),
        cages => format!(
            "Without the sum of any one of the {} marked cages there is a solution. Compare them with the original: {}.",
            cages.len(),
            some_of(cages)
        ),
    };
    remedy.into_iter().chain([sums, cause]).filter(|sentence| !sentence.is_empty()).collect()
}
