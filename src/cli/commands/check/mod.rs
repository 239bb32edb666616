//! `msudoku check`

use crate::cli::args::{Limits, ReportFormat, SourceArgs};
use crate::cli::batch::{self, Task};
use crate::cli::entries::{Entries, ProgressFlag};
use crate::cli::host::Host;
use crate::cli::item::Item;
use crate::cli::json::{self, cell_names};
use crate::cli::output::{Exit, MOST_NAMED, Printer, Sink, comment, counted, some_of};
use msudoku::{Cell, Diagnosis, Mend, Puzzle, Solver, Status};
use serde_json::{Value, json};
use std::io;

/// Find the typo, the cells left open, or your own wrong entries
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  msudoku check --layout samurai typed.txt\n  msudoku check photo.jpg    # names the wrong entries in a half-solved puzzle"
)]
pub(crate) struct Check {
    #[command(flatten)]
    sources: SourceArgs,
    #[command(flatten)]
    progress: ProgressFlag,
    /// How to print the findings
    #[arg(short, long, default_value = "text")]
    format: ReportFormat,
    #[command(flatten)]
    limits: Limits,
}

impl Check {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> anyhow::Result<()> {
        let entries = self.progress.load(host, &self.limits)?;
        batch::run(Checking(self.format, entries), &self.sources, &self.limits, host, printer)
    }
}

struct Checking(ReportFormat, Entries);

impl Task for Checking {
    fn is_json(&self) -> bool {
        self.0 == ReportFormat::Json
    }

    fn takes_entries(&self) -> bool {
        true
    }

    fn answer(&self, solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let mut progress = None;
        let has_entries = self.1.exist_for(item);
        if has_entries {
            let answer = solver.solve(item.puzzle());
            if let (Status::Unique, Some(solution)) = (answer.status, &answer.solution) {
                let Some(attempt) = self.1.on(item, solution, sink)? else { return Ok(()) };
                if !self.is_json() {
                    return attempt.write_verdict(item, sink);
                }
                progress = Some(attempt.progress);
            } else {
                self.1.leave_unchecked(item, answer.status, sink)?;
            }
        }
        let (found, wrong) = (
            solver.check(item.puzzle()),
            progress.map(|progress| progress.wrong).unwrap_or_default(),
        );
        if matches!(found.status, Status::None | Status::Multiple) || !wrong.is_empty() {
            sink.exit_with(Exit::Flawed);
        }
        if self.is_json() {
            let mut fields = fields(item.puzzle(), &found);
            if has_entries {
                fields["wrong"] = cell_names(&wrong);
            }
            item.write_record(sink, fields)?;
        } else {
            write_text(item, &found, sink)?;
        }
        found.cutoff.map_or(Ok(()), |cutoff| item.give_up(sink, cutoff))
    }
}

fn fields(puzzle: &Puzzle, found: &Diagnosis) -> Value {
    let pairs = |pair: fn(&Mend) -> Option<[Cell; 2]>| {
        found.mends.iter().filter_map(pair).map(|cells| cell_names(&cells)).collect::<Value>()
    };
    let mend = |mend: &Mend| {
        let mended = mend.applied_to(puzzle);
        let mut fields = json!({ "text": in_words(puzzle, mend), "puzzle": json::lines(&mended) });
        if !mended.cages().is_empty() {
            fields["cages"] = json!(json::cages(&mended));
        }
        fields
    };
    let fields = json!({
        "status": found.status.name(),
        "clashes": puzzle.clashes().iter().map(|clash| cell_names(clash.cells())).collect::<Value>(),
        "suspects": cell_names(&found.suspects),
        "corrections": json::placements(&found.corrections),
        "moves": pairs(|&mend| if let Mend::Move(from, to) = mend { Some([from, to]) } else { None }),
        "swaps": pairs(|&mend| if let Mend::Swap(a, b) = mend { Some([a, b]) } else { None }),
        "mends": found.mends.iter().take(MOST_NAMED).map(mend).collect::<Value>(),
        "conflict": cell_names(&found.conflict),
        "impossible": found.impossible,
        "undecided": found.undecided,
        "ambiguous": cell_names(&found.ambiguous),
        "redundant": cell_names(&found.redundant),
        "solvable_alone": found.solvable_alone,
    });
    if puzzle.cages().is_empty() {
        return fields;
    }
    let of_cages = json!({
        "suspect_cages": cell_names(&found.suspect_cages),
        "sums": found.sums.iter().map(|(cell, sum)| json!([cell.to_string(), sum])).collect::<Value>(),
        "joins": pairs(|&mend| if let Mend::Join(cell, cage) = mend { Some([cell, cage]) } else { None }),
        "conflicting_cages": cell_names(&found.conflicting_cages),
    });
    json::merged(fields, of_cages)
}

fn write_text(item: &Item, found: &Diagnosis, sink: &mut dyn Sink) -> io::Result<()> {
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

fn in_words(puzzle: &Puzzle, mend: &Mend) -> String {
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
