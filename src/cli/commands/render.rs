//! `msudoku render`

use crate::cli::args::{Limits, SourceArgs, one_of};
use crate::cli::host::Host;
use crate::cli::input::{Input, Inputs};
use crate::cli::invalid;
use crate::cli::item::Item;
use crate::cli::output::{Printer, Severity, Sink};
use anyhow::{Result, bail};
use msudoku::{Booklet, Paper, Solver};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

/// In points. Smaller digits are hard to read.
const SMALLEST_DIGITS: f32 = 6.0;

/// Draw puzzles for print, as PDF, SVG or PNG
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  msudoku render --solutions --title \"Week 1\" --output week-1.pdf made.txt"
)]
pub(crate) struct Render {
    #[command(flatten)]
    sources: SourceArgs,
    /// The file to write: its name ends in .pdf or .svg, or in .png for the first page alone
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Add the solutions, after the last puzzle
    #[arg(long)]
    solutions: bool,
    /// Puzzles on a page; solutions are then set smaller [default: 1, and solutions as large]
    #[arg(long, value_name = "N")]
    per_page: Option<NonZeroUsize>,
    /// The heading of each page
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// The size of a PDF's pages
    #[arg(long, default_value = "a4", ignore_case = true, value_parser = one_of(Paper::ALL))]
    paper: Paper,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Clone, Copy, PartialEq)]
enum FileKind {
    Pdf,
    Svg,
    #[cfg(feature = "pictures")]
    Png,
}

impl FileKind {
    fn of(path: &Path) -> Result<Self> {
        Ok(match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("pdf") => Self::Pdf,
            Some("svg") => Self::Svg,
            #[cfg(feature = "pictures")]
            Some("png") => Self::Png,
            #[cfg(not(feature = "pictures"))]
            Some("png") => {
                bail!("{}: this build has no `pictures` feature, which PNG needs", path.display())
            }
            _ => bail!("{}: expected a name that ends in .png, .svg or .pdf", path.display()),
        })
    }
}

impl Render {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> Result<()> {
        let kind = FileKind::of(&self.output)?;
        host.check_folder(&self.output)?;
        let (mut booklet, mut solver) =
            (Booklet::new(self.title.as_deref()), Solver::new(host.options(&self.limits)));
        if let Some(count) = self.per_page {
            booklet = booklet.per_page(count);
        }
        let inputs = Inputs::new(&self.sources, host)?.within(&self.limits);
        printer.meter = inputs.meter.clone();
        let mut puzzles = 0;
        for input in inputs.flatten() {
            match input {
                Input::Puzzle(item) => {
                    puzzles += 1;
                    solver.as_one_task(|solver| self.add(item, solver, &mut booklet, printer))?
                }
                Input::Invalid(_, error) => {
                    printer.say(Severity::Error, invalid::advised(&error))?
                }
                Input::Unopened(message) => printer.say(Severity::Error, message)?,
                Input::Account(_) => {}
            }
            printer.tick()?;
        }
        if puzzles == 0 {
            bail!("{}: not written, for lack of a puzzle", self.output.display());
        }
        let missing = booklet.missing_glyphs();
        if kind != FileKind::Svg && !missing.is_empty() {
            let message =
                format!("the built-in font cannot set {missing}; SVG uses the viewer's fonts");
            printer.say(Severity::Warning, message)?;
        }
        match kind {
            FileKind::Svg => host.save(&self.output, &|out| booklet.write_svg(out)),
            FileKind::Pdf => {
                self.warn_of_small_print(&booklet, printer)?;
                host.save(&self.output, &|out| booklet.write_pdf(self.paper, out))
            }
            #[cfg(feature = "pictures")]
            FileKind::Png => {
                if self.solutions || puzzles > self.per_page.map_or(1, NonZeroUsize::get) {
                    let message = "a PNG holds only the first page; a PDF or an SVG holds them all";
                    printer.say(Severity::Note, message.into())?;
                }
                host.save(&self.output, &|out| booklet.write_png(out))
            }
        }
    }

    fn warn_of_small_print(&self, booklet: &Booklet, printer: &mut Printer) -> Result<()> {
        for (what, size) in [
            ("digits", booklet.smallest_digits(self.paper)),
            ("sums", booklet.smallest_sums(self.paper)),
        ] {
            let Some(size) = size.filter(|&size| size < SMALLEST_DIGITS) else { continue };
            let advice = match self.per_page.map(NonZeroUsize::get) {
                Some(2..) => "use larger --paper, or fewer --per-page",
                _ => "use larger --paper, or an SVG",
            };
            printer.say(
                Severity::Warning,
                format!("some {what} are {size:.1} pt, under {SMALLEST_DIGITS} pt; {advice}"),
            )?;
        }
        Ok(())
    }

    fn add(
        &self,
        item: Item,
        solver: &mut Solver,
        booklet: &mut Booklet,
        printer: &mut Printer,
    ) -> Result<()> {
        item.introduce(printer)?;
        item.tell_of_entries_left_out(printer)?;
        let mut solution = None;
        // Nobody should print a typo; but a blank board or a draft is fine without --solutions.
        if self.solutions || !item.puzzle().clashes().is_empty() {
            let answer = solver.solve(item.puzzle());
            item.warn_of(printer, &answer)?;
            solution = answer.solution;
        }
        match solver.rate(item.puzzle()) {
            Ok(rating) => booklet.add_rated(item.entry.puzzle, solution, rating),
            Err(_) => booklet.add(item.entry.puzzle, solution),
        }
        Ok(())
    }
}
