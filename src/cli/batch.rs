//! Runs a command on every puzzle of the input: on all cores, in input order, as they arrive.

use super::args::{Limits, SourceArgs};
use super::host::Host;
use super::input::{Input, Inputs};
use super::invalid;
use super::item::Item;
use super::output::{Exit, OutputStyle, Printer, Severity, Sink};
use super::parallel;
use anyhow::Result;
use msudoku::{SolveOptions, Solver};
use std::io::{self, Write};

/// About a quarter of a millisecond of the easiest puzzles, so that handing out jobs costs little.
const CELLS_PER_JOB: usize = 24_000;

/// A command that answers puzzles one by one.
pub(super) trait Task: Send + Sync + 'static {
    fn is_json(&self) -> bool;

    /// Whether one puzzle's output can be of any length. It then goes straight out, on one thread.
    fn is_unbounded(&self) -> bool {
        false
    }

    /// Whether to tell what each stretch of a file was taken for.
    fn wants_account(&self) -> bool {
        false
    }

    /// Whether the entries in a picture are part of its work.
    fn takes_entries(&self) -> bool {
        false
    }

    fn adjust(&self, _options: &mut SolveOptions) {}

    fn answer(&self, solver: &mut Solver, item: &Item, sink: &mut dyn Sink) -> io::Result<()>;
}

pub(super) fn run(
    task: impl Task,
    sources: &SourceArgs,
    limits: &Limits,
    host: &Host,
    printer: &mut Printer,
) -> Result<()> {
    let threads = if task.is_unbounded() { 1 } else { host.threads(limits) };
    let mut options = host.options(limits);
    task.adjust(&mut options);
    let mut inputs = Inputs::new(sources, host)?.within(limits);
    inputs.has_account = task.wants_account();
    printer.meter = inputs.meter.clone();
    let mut solver = Solver::new(options.clone());
    while let Some(batch) = inputs.next() {
        // A single puzzle is answered sooner than threads are started.
        if threads > 1 && (batch.len() > 1 || sources.files.len() > 1) {
            return run_parallel(
                task,
                std::iter::once(batch).chain(inputs),
                options,
                threads,
                printer,
            );
        }
        for input in batch {
            answer(&task, &mut solver, input, printer)?;
        }
        printer.flush()?;
    }
    Ok(())
}

fn answer(
    task: &impl Task,
    solver: &mut Solver,
    input: Input,
    sink: &mut dyn Sink,
) -> io::Result<()> {
    match input {
        Input::Puzzle(item) => {
            item.introduce(sink)?;
            if !task.takes_entries() && !task.is_json() {
                item.tell_of_entries_left_out(sink)?;
            }
            solver.as_one_task(|solver| task.answer(solver, &item, sink))?;
        }
        Input::Invalid(file, error) => invalid::report(&file, &error, task.is_json(), sink)?,
        Input::Unopened(message) => sink.say(Severity::Error, message)?,
        Input::Account(sentence) => return sink.say(Severity::Note, sentence),
    }
    sink.tick()
}

fn run_parallel(
    task: impl Task,
    batches: impl Iterator<Item = Vec<Input>> + Send + 'static,
    options: SolveOptions,
    threads: usize,
    printer: &mut Printer,
) -> Result<()> {
    let style = printer.style();
    let work = move |solver: &mut Solver, job: Vec<Input>| {
        let mut recording = Recording {
            style,
            text: Vec::new(),
            messages: Vec::new(),
            exit: Exit::Success,
            ticks: 0,
        };
        job.into_iter()
            .try_for_each(|input| answer(&task, solver, input, &mut recording))
            .map(|()| recording)
    };
    let deliver = |recording: Option<io::Result<Recording>>| match recording {
        Some(recording) => Ok(recording?.replay(printer)?),
        None => Ok(printer.flush()?),
    };
    parallel::in_order(
        threads,
        cut_into_jobs(batches, threads),
        || Solver::new(options.clone()),
        work,
        deliver,
    )
}

/// Jobs start at one puzzle and grow, so that a few hard puzzles are still spread over all threads.
fn cut_into_jobs(
    batches: impl Iterator<Item = Vec<Input>>,
    threads: usize,
) -> impl Iterator<Item = Vec<Input>> {
    let mut seen = 0;
    batches.flat_map(move |batch| {
        let (mut jobs, mut rest) = (Vec::new(), batch.into_iter().peekable());
        while let Some(next) = rest.peek() {
            let cells = match next {
                Input::Puzzle(item) => item.entry.puzzle.layout().cells().len(),
                _ => 81,
            };
            let size = (seen / (16 * threads)).min(CELLS_PER_JOB / cells).max(1);
            seen += size;
            jobs.push(rest.by_ref().take(size).collect());
        }
        jobs
    })
}

/// A job's output, kept until it is that job's turn.
struct Recording {
    style: OutputStyle,
    text: Vec<u8>,
    /// Each with the length of the text before it.
    messages: Vec<(usize, Severity, String)>,
    exit: Exit,
    ticks: usize,
}

impl Recording {
    fn replay(self, printer: &mut Printer) -> io::Result<()> {
        let mut written = 0;
        for (at, severity, message) in self.messages {
            printer.write_all(&self.text[written..at])?;
            printer.say(severity, message)?;
            written = at;
        }
        printer.exit_with(self.exit);
        printer.write_all(&self.text[written..])?;
        (0..self.ticks).try_for_each(|_| printer.tick())
    }
}

impl Write for Recording {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.text.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Sink for Recording {
    fn buffer(&mut self) -> io::Result<&mut Vec<u8>> {
        Ok(&mut self.text)
    }

    fn say(&mut self, severity: Severity, message: String) -> io::Result<()> {
        self.messages.push((self.text.len(), severity, message));
        Ok(())
    }

    fn exit_with(&mut self, exit: Exit) {
        self.exit = self.exit.max(exit);
    }

    fn tick(&mut self) -> io::Result<()> {
        self.ticks += 1;
        Ok(())
    }

    fn style(&self) -> OutputStyle {
        self.style
    }
}
