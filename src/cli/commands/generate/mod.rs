//! `msudoku generate`

mod flags;
mod maker;
mod rising;

pub(super) use flags::Generate;

use crate::cli::args::{Levels, PuzzleFormat};
use crate::cli::host::Host;
use crate::cli::json::{self, GridLines, Origin, PuzzleFields};
use crate::cli::output::{Exit, Printer, Severity, Sink, counted, write_puzzle};
use anyhow::Result;
use maker::{Jobs, Maker, with_time};
use msudoku::{GenerateError, Generated, Level};
use rising::RisingBook;
use serde::Serialize;
use std::io::{self, Write};

/// Puzzles in a row that may be out of reach before all of them are taken to be.
const MOST_MISSES: usize = 3;
/// Each round makes about half as many spare puzzles as a rising book has places.
const MOST_ROUNDS_OF_SPARES: usize = 24;

#[derive(Serialize)]
struct GeneratedRecord<'a> {
    #[serde(flatten)]
    origin: Origin<'a>,
    seed: u64,
    level: Level,
    clues: usize,
    solution: GridLines<'a>,
    #[serde(flatten)]
    puzzle: PuzzleFields<'a>,
}

#[derive(Default)]
struct BatchTally {
    made: u64,
    /// The puzzles that were out of reach since the last that was made.
    misses: usize,
}

impl Generate {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> Result<()> {
        let layout = host.layout(&self.layout)?;
        let options = self.options()?;
        if self.seed.is_none() {
            printer.say(Severity::Note, format!("--seed {} makes the same again", options.seed))?;
        }
        printer.meter = host.meter();
        printer.meter.expect(self.count);

        let maker = Maker { layout, options, host, limits: &self.limits };
        let (levels, count) = (self.difficulty, self.count);
        let jobs = (1..=count).map(move |index| (index, levels.map(|all| all.of(index, count))));
        match levels.filter(|levels| levels.all().len() > 1) {
            Some(levels) => self.make_rising_book(&maker, levels, jobs, printer),
            None => self.make_one_by_one(&maker, jobs, printer),
        }
    }

    /// Prints each puzzle as soon as it is made.
    fn make_one_by_one(&self, maker: &Maker, jobs: impl Jobs, printer: &mut Printer) -> Result<()> {
        let mut tally = BatchTally::default();
        maker.make(
            jobs,
            |_, made| Ok(made),
            |outcome| {
                let Some((index, made)) = outcome else { return Ok(printer.flush()?) };
                if let Some(made) = self.unless_failed(made, index, &mut tally, maker, printer)? {
                    self.write(&made, index, tally.made == 1, maker.options.seed, printer)?;
                }
                Ok(printer.tick()?)
            },
        )
    }

    /// Prints the puzzles only when all are chosen.
    fn make_rising_book(
        &self,
        maker: &Maker,
        levels: Levels,
        jobs: impl Jobs,
        printer: &mut Printer,
    ) -> Result<()> {
        if let Some(missing @ 1..) = (levels.all().len() as u64).checked_sub(self.count) {
            let (missing, enough) = (counted(missing, "level"), levels.all().len());
            let advice = format!("--count {enough} gives a puzzle of each");
            printer
                .say(Severity::Note, format!("{missing} of {levels} will be left out; {advice}"))?;
        }
        let (mut book, mut places, mut tally) =
            (RisingBook::new(), Vec::new(), BatchTally::default());
        let outcome = maker.make(jobs, with_time, |outcome| {
            let Some((index, made)) = outcome else { return Ok(()) };
            if let Some((time, made)) =
                self.unless_failed(made, index, &mut tally, maker, printer)?
            {
                book.add(made.level, time, made);
                places.push(index);
            }
            Ok(printer.tick()?)
        });
        let mut last_index = self.count;
        for _ in (0..MOST_ROUNDS_OF_SPARES).filter(|_| outcome.is_ok()) {
            let spares: Vec<_> =
                (last_index + 1..).zip(book.spares_needed().into_iter().map(Some)).collect();
            let Some(&(index, _)) = spares.last() else { break };
            last_index = index;
            printer.meter.expect(last_index);
            maker.make(spares.into_iter(), with_time, |outcome| {
                // A spare that fails is not missed.
                let Some((_, Ok((time, made)))) = outcome else { return Ok(()) };
                book.add_spare(made.level, time, made);
                Ok(printer.tick()?)
            })?;
        }
        if !book.spares_needed().is_empty() {
            let message =
                "the levels rise, but a bounded search could not make the minutes rise too";
            printer.say(Severity::Warning, message.into())?;
        }
        for (&index, made) in places.iter().zip(book.into_puzzles()) {
            self.write(&made, index, index == places[0], maker.options.seed, printer)?;
        }
        outcome
    }

    /// Reports a puzzle that could not be made. An error ends the batch.
    fn unless_failed<T>(
        &self,
        made: Result<T, GenerateError>,
        index: u64,
        tally: &mut BatchTally,
        maker: &Maker,
        printer: &mut Printer,
    ) -> Result<Option<T>> {
        match made {
            Ok(made) => {
                *tally = BatchTally { made: tally.made + 1, misses: 0 };
                return Ok(Some(made));
            }
            Err(GenerateError::Cutoff(cutoff)) => {
                printer.exit_with(Exit::Unknown);
                printer.say(Severity::Warning, format!("gave up on puzzle {index}: {cutoff}"))?;
            }
            // One unlucky puzzle must not cost the batch, nor an impossible request much time.
            Err(error @ GenerateError::OutOfReach)
                if self.count > 1 && tally.misses < MOST_MISSES =>
            {
                tally.misses += if tally.made == 0 { MOST_MISSES } else { 1 };
                let cause = self.explain(&maker.layout, &error);
                printer.say(Severity::Error, format!("puzzle {index}: {cause}"))?;
            }
            Err(error) => return Err(self.explain(&maker.layout, &error)),
        }
        Ok(None)
    }

    fn write(
        &self,
        made: &Generated,
        index: u64,
        is_first: bool,
        seed: u64,
        printer: &mut Printer,
    ) -> io::Result<()> {
        let (level, clues) = (made.level, made.puzzle.clues().count());
        if self.format == PuzzleFormat::Json {
            let record = GeneratedRecord {
                origin: Origin::new(None, index, Some(made.puzzle.layout())),
                seed,
                level,
                clues,
                solution: GridLines(&made.solution),
                puzzle: PuzzleFields::new(&made.puzzle),
            };
            return json::write(printer, &record);
        }
        if is_first {
            writeln!(printer, "# {}\n{}", self.command(seed), made.puzzle.layout().header())?;
        }
        let givens = match (made.puzzle.cages().len(), clues) {
            (0, _) => counted(clues, "clue"),
            (cages, 0) => counted(cages, "cage"),
            (cages, _) => format!("{}, {}", counted(cages, "cage"), counted(clues, "clue")),
        };
        writeln!(printer, "# puzzle {index}: {level}, {givens}")?;
        write_puzzle(printer, self.format, (&made.puzzle, || made.puzzle.drawing()), None)
    }
}
