//! `msudoku check`

use crate::cli::args::{Limits, ReportFormat, Sources};
use crate::cli::batch::{self, Task};
use crate::cli::input::Item;
use crate::cli::printer::{Exit, Printer, Sink};
use crate::cli::report::{self, MOST_NAMED, cell_names, comment, counted, some_of};
use msudoku::{Cell, Diagnosis, Puzzle, Solver, Status};
use serde_json::json;
use std::io;

/// Find the typo, the cells left open, or the clues that can go
#[derive(clap::Args)]
#[command(after_help = "Example:\n  msudoku check --layout samurai typed.txt")]
pub(crate) struct Check {
    #[command(flatten)]
    sources: Sources,
    /// How to print the findings
    #[arg(short, long, default_value = "text")]
    format: ReportFormat,
    #[command(flatten)]
    limits: Limits,
}

impl Check {
    pub(super) fn run(self, printer: &mut Printer) -> anyhow::Result<()> {
        batch::run(Checking(self.format), &self.sources, &self.limits, printer)
    }
}

struct Checking(ReportFormat);

impl Task for Checking {
    fn is_json(&self) -> bool {
        self.0 == ReportFormat::Json
    }

    fn answer(&self, solver: &mut Solver, item: &mut Item, sink: &mut dyn Sink) -> io::Result<()> {
        item.settle_order(solver, sink)?;
        let found = solver.check(item.puzzle());
        if matches!(found.status, Status::None | Status::Multiple) {
            sink.exit_with(Exit::Flawed);
        }
        if self.is_json() {
            let clashes: Vec<_> =
                item.puzzle().clashes().iter().map(|clash| cell_names(clash.cells())).collect();
            let fields = json!({
                "status": found.status.name(),
                "clashes": clashes,
                "suspects": cell_names(&found.suspects),
                "corrections": report::placements(&found.corrections),
                "conflict": cell_names(&found.conflict),
                "ambiguous": cell_names(&found.ambiguous),
                "redundant": cell_names(&found.redundant),
                "solvable_alone": found.solvable_alone,
            });
            item.write_record(sink, fields)?;
        } else {
            write_text(item, &found, sink)?;
        }
        found.cutoff.map_or(Ok(()), |cutoff| item.give_up(sink, cutoff))
    }
}

fn write_text(item: &Item, found: &Diagnosis, sink: &mut dyn Sink) -> io::Result<()> {
    let puzzle = item.puzzle();
    item.write_header(sink)?;
    item.write_verdict(sink, found.status)?;
    if puzzle.grids_disagree() {
        puzzle.write_lines(&mut *sink)?;
    } else if found.cutoff.is_none() {
        let marks = [&found.suspects, &found.conflict, &found.ambiguous, &found.redundant];
        let drawing = puzzle
            .drawing()
            .in_symbols(item.entry.symbols)
            .marking(marks.into_iter().flatten().copied());
        write!(sink, "{}", drawing.coloured(sink.style().coloured))?;
    }
    let mut sentences: Vec<_> =
        puzzle.clashes().iter().take(MOST_NAMED).map(|clash| format!("{clash}.")).collect();
    sentences.extend(advice(puzzle, found));
    if puzzle.layout().grids().len() > 1 && found.cutoff.is_none() {
        sentences.push(match &found.solvable_alone[..] {
            [] => "No grid can be solved alone.".into(),
            grids => format!("Grids that can be solved alone: {}.", some_of(grids)),
        });
    }
    writeln!(sink, "{}", sentences.iter().map(comment).collect::<String>())
}

fn advice(puzzle: &Puzzle, found: &Diagnosis) -> Vec<String> {
    let sentence = match found.status {
        Status::Unique if found.redundant.is_empty() => "It is minimal: no clue can go.".into(),
        Status::Unique => format!(
            "{} can go, each taken alone: {}.",
            counted(found.redundant.len(), "marked clue"),
            some_of(&found.redundant)
        ),
        Status::Multiple => format!(
            "The solutions differ in {}: {}. Look there for a clue that was left out, or add one.",
            counted(found.ambiguous.len(), "marked cell"),
            some_of(&found.ambiguous)
        ),
        Status::None => return blame(puzzle, found),
        _ => return Vec::new(),
    };
    vec![sentence]
}

fn blame(puzzle: &Puzzle, found: &Diagnosis) -> Vec<String> {
    let cause = match (&found.suspects[..], &found.conflict[..]) {
        ([], []) => "No digits can fill this layout, whatever the clues. Check its file.".into(),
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
    let change = |&(cell, digit): &(Cell, _)| match puzzle.get(cell).filter(|&old| old != digit) {
        Some(old) => format!("{cell} is {digit} instead of {old}"),
        None => format!("{cell} is {digit}"),
    };
    let changes: Vec<_> = found.corrections.iter().map(change).collect();
    let remedy = (!changes.is_empty())
        .then(|| format!("The solution is unique if {}.", changes.join(", or if ")));
    [cause].into_iter().chain(remedy).collect()
}
