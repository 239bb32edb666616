//! `msudoku check`

mod record;
mod words;

use crate::cli::args::{Limits, ReportFormat, SourceArgs};
use crate::cli::batch::{self, Task};
use crate::cli::entries::{Entries, ProgressFlag};
use crate::cli::host::Host;
use crate::cli::item::Item;
use crate::cli::output::{Exit, Printer, Sink};
use msudoku::{Solver, Status};
use record::CheckFields;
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
            let wrong = has_entries.then_some(&wrong[..]);
            item.write_record(sink, CheckFields::new(item.puzzle(), &found, wrong))?;
        } else {
            words::write(item, &found, sink)?;
        }
        found.cutoff.map_or(Ok(()), |cutoff| item.give_up(sink, cutoff))
    }
}
