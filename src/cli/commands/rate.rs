//! `msudoku rate`

use crate::cli::args::{Limits, ReportFormat, SourceArgs};
use crate::cli::batch::{self, Task};
use crate::cli::host::Host;
use crate::cli::item::Item;
use crate::cli::output::{Printer, Sink, table};
use msudoku::{Level, Solver, Status, Technique};
use serde::{Serialize, Serializer};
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

#[derive(Serialize)]
struct RateFields<'a> {
    status: Status,
    level: Option<Level>,
    minutes: Option<f64>,
    hardest: Option<Technique>,
    #[serde(serialize_with = "as_object")]
    techniques: &'a [(Technique, usize)],
    /// False for a killer, and absent otherwise.
    #[serde(skip_serializing_if = "Option::is_none")]
    minutes_fitted: Option<bool>,
}

impl RateFields<'_> {
    fn unrated(status: Status) -> Self {
        let (level, minutes, hardest, techniques, minutes_fitted) = Default::default();
        Self { status, level, minutes, hardest, techniques, minutes_fitted }
    }
}

fn as_object<S: Serializer>(uses: &[(Technique, usize)], out: S) -> Result<S::Ok, S::Error> {
    out.collect_map(uses.iter().copied())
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
                return item.refuse(sink, error, self.is_json().then_some(RateFields::unrated));
            }
        };
        let minutes = (rating.time.as_secs_f64() / 0.6).round() / 100.0;
        let is_killer = !item.puzzle().cages().is_empty();
        if self.is_json() {
            let fields = RateFields {
                status: Status::Unique,
                level: Some(rating.level),
                minutes: Some(minutes),
                hardest: rating.hardest,
                techniques: &rating.uses,
                minutes_fitted: is_killer.then_some(false),
            };
            return item.write_record(sink, fields);
        }
        writeln!(
            sink,
            "{}: {} (hardest: {}), about {:.0} min{}",
            item.title(),
            rating.level,
            rating.hardest.map_or("none", Technique::name),
            minutes.max(1.0),
            if is_killer { " (not fitted to killers)" } else { "" }
        )?;
        let row = |(technique, uses): &(Technique, usize)| {
            vec![format!("{uses:5}"), technique.to_string()]
        };
        let rows: Vec<_> = rating.uses.iter().map(row).collect();
        table::write(sink, &rows, |column| column == 1)?;
        writeln!(sink)
    }
}
