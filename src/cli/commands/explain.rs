//! `msudoku explain`

use crate::cli::args::{Limits, ReportFormat, SourceArgs};
use crate::cli::attempt::Attempt;
use crate::cli::batch::{self, Task};
use crate::cli::entries::{Entries, ProgressFlag};
use crate::cli::host::Host;
use crate::cli::item::Item;
use crate::cli::json::StepsFields;
use crate::cli::output::{Exit, Printer, Sink, comment, counted, wrap};
use msudoku::{Puzzle, Solver, Status, Step};
use std::io;

/// Show the steps that a person would take, or just the next one
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  msudoku explain --layout samurai --hint half-done.txt\n  msudoku explain --hint photo.jpg    # goes on from the entries in it"
)]
pub(crate) struct Explain {
    #[command(flatten)]
    sources: SourceArgs,
    /// Give only the next digit and what leads to it, marked on the board
    #[arg(long)]
    hint: bool,
    #[command(flatten)]
    progress: ProgressFlag,
    /// How to print the steps
    #[arg(short, long, default_value = "text")]
    format: ReportFormat,
    #[command(flatten)]
    limits: Limits,
}

impl Explain {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> anyhow::Result<()> {
        let entries = self.progress.load(host, &self.limits)?;
        let task = Explaining { format: self.format, hint: self.hint, entries };
        batch::run(task, &self.sources, &self.limits, host, printer)
    }
}

struct Explaining {
    format: ReportFormat,
    hint: bool,
    entries: Entries,
}

impl Task for Explaining {
    fn is_json(&self) -> bool {
        self.format == ReportFormat::Json
    }

    fn takes_entries(&self) -> bool {
        true
    }

    fn answer(&self, solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        if !self.entries.exist_for(item) {
            return self.explain(solver, item, None, sink);
        }
        let answer = solver.solve(item.puzzle());
        let (Status::Unique, Some(solution)) = (answer.status, answer.solution) else {
            self.entries.leave_unchecked(item, answer.status, sink)?;
            return self.explain(solver, item, None, sink);
        };
        let Some(attempt) = self.entries.on(item, &solution, sink)? else { return Ok(()) };
        let wrong = &attempt.progress.wrong;
        if wrong.is_empty() {
            self.explain(solver, item, Some(&attempt), sink)
        } else if self.is_json() {
            sink.exit_with(Exit::Flawed);
            let fields =
                StepsFields { wrong: Some(wrong), ..StepsFields::new(Status::Unique, &[]) };
            item.write_record(sink, fields)
        } else {
            attempt.write_verdict(item, sink)
        }
    }
}

impl Explaining {
    /// Goes on from the clues, or from an attempt that has no wrong entry.
    fn explain(
        &self,
        solver: &mut Solver,
        item: &Item,
        attempt: Option<&Attempt>,
        sink: &mut dyn Sink,
    ) -> io::Result<()> {
        let start = attempt.map_or(item.puzzle(), |attempt| &attempt.progress.right);
        let steps = match if self.hint { solver.hint(start) } else { solver.explain(start) } {
            Ok(steps) => steps,
            Err(error) => {
                let fields = |status| StepsFields::new(status, &[]);
                return item.refuse(sink, error, self.is_json().then_some(fields));
            }
        };
        if self.is_json() {
            let wrong = self.entries.exist_for(item).then_some(&[][..]);
            return item.write_record(
                sink,
                StepsFields { wrong, ..StepsFields::new(Status::Unique, &steps) },
            );
        }
        let pictured = attempt.filter(|attempt| attempt.pictured.is_some());
        match (steps.is_empty(), pictured) {
            (true, Some(attempt)) => return attempt.write_verdict(item, sink),
            (true, None) => {
                write!(sink, "{}", comment(format_args!("{}: already solved", item.title())))?
            }
            _ if self.hint => write_hint(item, start, &steps, sink)?,
            _ => write_steps(item, &steps, sink)?,
        }
        attempt.map_or(Ok(()), |attempt| attempt.write_basis(item, sink))?;
        writeln!(sink)
    }
}

fn sentence(step: &Step) -> String {
    format!("{} ({})", step.text, step.technique)
}

fn write_steps(item: &Item, steps: &[Step], sink: &mut dyn Sink) -> io::Result<()> {
    writeln!(sink, "{}: {}", item.title(), counted(steps.len(), "step"))?;
    let width = steps.len().to_string().len();
    for (number, step) in (1..).zip(steps) {
        let label = format!("{number:width$}. ");
        write!(sink, "{}", wrap(&sentence(step), &label, &" ".repeat(label.len())))?;
    }
    Ok(())
}

/// The board with the new digit in it, so that the output can be fed back for the next hint.
fn write_hint(item: &Item, start: &Puzzle, steps: &[Step], sink: &mut dyn Sink) -> io::Result<()> {
    let placed = steps.iter().flat_map(|step| &step.place);
    let mut further = start.clone();
    for &(cell, digit) in placed.clone() {
        further.set(cell, Some(digit)).map_err(io::Error::other)?;
    }
    let mut drawing = item.drawing().filled_from(&further).marking(placed.map(|&(cell, _)| cell));
    if sink.style().is_terminal {
        let touched = steps.iter().flat_map(|step| {
            step.units
                .iter()
                .flatten()
                .chain(&step.cells)
                .chain(step.remove.iter().map(|(cell, _)| cell))
        });
        drawing = drawing.around(&touched.copied().collect::<Vec<_>>());
    }
    item.write_header(sink)?;
    write!(sink, "{}", comment(format_args!("{}: a hint", item.title())))?;
    write!(sink, "{}", sink.style().fit(drawing))?;
    for step in steps {
        write!(sink, "{}", comment(sentence(step)))?;
        if step.place.is_empty() {
            write!(sink, "{}", comment(format_args!("Its candidates: {}.", candidates(step))))?;
        }
    }
    Ok(())
}

/// "r1c2 (1 5), r1c7 (1 5 8)"
fn candidates(step: &Step) -> String {
    let of_cell = |own: &[(msudoku::Cell, msudoku::Digit)]| {
        format!(
            "{} ({})",
            own[0].0,
            own.iter().map(|(_, digit)| digit.to_string()).collect::<Vec<_>>().join(" ")
        )
    };
    step.candidates.chunk_by(|a, b| a.0 == b.0).map(of_cell).collect::<Vec<_>>().join(", ")
}
