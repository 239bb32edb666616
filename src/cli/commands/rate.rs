//! `msudoku rate`

use crate::cli::args::{Limits, ReportFormat, SourceArgs};
use crate::cli::batch::{self, Task};
use crate::cli::host::Host;
use crate::cli::item::Item;
use crate::cli::output::{Printer, Sink, table};
use msudoku::{Solver, Technique};
use serde_json::{Map, json};
use std::io;

/// Say how hard each puzzle is for a person
#[derive(clap::Args)]
#[command(after_help = "Example:\n  msudoku rate --layout samurai puzzle.txt")]
pub(crate) struct Rate {
    #[command(flatten)]
    sources: SourceArgs,
    /// How to print the ratings
    #[arg(short, long, default_value = "text")]
    format: ReportFormat,
    #[command(flatten)]
    limits: Limits,
}

impl Rate {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> anyhow::Result<()> {
        batch::run(RatingPuzzles(self.format), &self.sources, &self.limits, host, printer)
    }
}

struct RatingPuzzles(ReportFormat);

impl Task for RatingPuzzles {
    fn is_json(&self) -> bool {
        self.0 == ReportFormat::Json
    }

    fn answer(&self, solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let rating = match solver.rate(item.puzzle()) {
            Ok(rating) => rating,
            Err(error) => {
                let fields =
                    json!({ "level": null, "minutes": null, "hardest": null, "techniques": {} });
                return item.refuse(sink, error, self.is_json().then_some(fields));
            }
        };
        let minutes = (rating.time.as_secs_f64() / 0.6).round() / 100.0;
        let is_killer = !item.puzzle().cages().is_empty();
        let hardest = rating.hardest.map(Technique::name);
        let uses = rating.uses.iter().map(|&(technique, uses)| (technique.to_string(), uses));
        if self.is_json() {
            let uses: Map<_, _> = uses.map(|(technique, uses)| (technique, uses.into())).collect();
            let mut fields = json!({ "status": "unique", "level": rating.level.name(), "minutes": minutes, "hardest": hardest, "techniques": uses });
            if is_killer {
                fields["minutes_fitted"] = false.into();
            }
            return item.write_record(sink, fields);
        }
        writeln!(
            sink,
            "{}: {} (hardest: {}), about {:.0} min{}",
            item.title(),
            rating.level,
            hardest.unwrap_or("none"),
            minutes.max(1.0),
            if is_killer { " (not fitted to killers)" } else { "" }
        )?;
        let rows: Vec<_> = uses.map(|(name, uses)| vec![format!("{uses:5}"), name]).collect();
        table::write(sink, &rows, |column| column == 1)?;
        writeln!(sink)
    }
}
