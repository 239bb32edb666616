//! The puzzles of all operands, in order, in batches of those that have already arrived.

use super::args::{Limits, SourceArgs};
use super::host::Host;
use super::item::Item;
use super::output::{Meter, Severity, print_message};
use anyhow::{Result, ensure};
use msudoku::{Layout, ReadError, Reader, SolveOptions};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// Of less input, the first bytes say too little about the rest, and the total would drift.
const FEWEST_BYTES_TO_ESTIMATE: u64 = 1 << 20;

pub(super) enum Input {
    Puzzle(Item),
    Invalid(Arc<str>, ReadError),
    Unopened(String),
    /// A sentence of the account of a file.
    Account(String),
}

enum Operand {
    File(PathBuf),
    StandardInput,
    Sent(Arc<[u8]>),
    Bundled { name: &'static str, text: &'static str },
}

pub(super) struct Inputs {
    host: Host,
    options: SolveOptions,
    threads: usize,
    pub(super) has_account: bool,
    layout: Option<Layout>,
    operands: std::vec::IntoIter<Operand>,
    open: Option<(Arc<str>, Reader<Counted>)>,
    last_layout: Option<Layout>,
    /// Unknown with a pipe among the operands.
    total_bytes: Option<u64>,
    bytes_read: Arc<AtomicU64>,
    puzzles_read: u64,
    pub(super) meter: Meter,
}

impl Inputs {
    pub(super) fn new(sources: &SourceArgs, host: &Host) -> Result<Self> {
        let layout = sources.layout.as_deref().map(|name| host.layout(name)).transpose()?;
        let operand = |path: &PathBuf| {
            if path == Path::new("-") {
                Operand::StandardInput
            } else {
                Operand::File(path.clone())
            }
        };
        let operands = match (host, &sources.files[..]) {
            (Host::Request(request), _) => vec![Operand::Sent(request.body.clone())],
            (_, []) => vec![Operand::StandardInput],
            (_, files) => files.iter().map(operand).collect(),
        };
        Ok(Self::of(operands, layout, host))
    }

    /// Files that are part of the program, by name and text: all, or those of one layout.
    pub(super) fn bundled(
        files: &[(&'static str, &'static str)],
        layout: Option<&str>,
        host: &Host,
    ) -> Result<Self> {
        let header =
            layout.map(|name| host.layout(name)).transpose()?.map(|layout| layout.header());
        let is_wanted =
            |text: &str| header.as_ref().is_none_or(|h| text.lines().any(|line| line == h));
        let wanted = files.iter().filter(|(_, text)| is_wanted(text));
        let operands: Vec<_> =
            wanted.map(|&(name, text)| Operand::Bundled { name, text }).collect();
        ensure!(
            !operands.is_empty(),
            "no puzzles of this layout are bundled; name a file, or `-` for standard input"
        );
        Ok(Self::of(operands, None, host))
    }

    fn of(operands: Vec<Operand>, layout: Option<Layout>, host: &Host) -> Self {
        let size = |operand: &Operand| match operand {
            Operand::File(path) => Some(path.metadata().ok().filter(|file| file.is_file())?.len()),
            Operand::StandardInput | Operand::Sent(_) => None,
            Operand::Bundled { text, .. } => Some(text.len() as u64),
        };
        let is_typed = operands.iter().any(|o| matches!(o, Operand::StandardInput))
            && io::stdin().is_terminal();
        Self {
            host: host.clone(),
            options: SolveOptions::default(),
            threads: 1,
            has_account: false,
            layout,
            total_bytes: operands.iter().map(size).sum(),
            operands: operands.into_iter(),
            open: None,
            last_layout: None,
            bytes_read: Arc::default(),
            puzzles_read: 0,
            meter: if is_typed { Meter::default() } else { host.meter() },
        }
    }

    /// Lets the time limit, the cancelling and the threads of a command reach the reading.
    pub(super) fn within(self, limits: &Limits) -> Self {
        Self { options: self.host.options(limits), threads: self.host.threads(limits), ..self }
    }

    fn open(&mut self, operand: Operand) -> Result<(), String> {
        let (name, input): (String, Box<dyn Read + Send>) = match operand {
            Operand::File(path) => {
                let name = path.display().to_string();
                let file =
                    File::open(path).map_err(|error| format!("{name}: cannot open: {error}"))?;
                (name, Box::new(file))
            }
            Operand::StandardInput => {
                if io::stdin().is_terminal() {
                    let end = if cfg!(windows) { "Ctrl-Z, Enter" } else { "Ctrl-D" };
                    let wish = "waiting for a puzzle: type or paste it, then an empty line";
                    print_message(Severity::Note, &format!("{wish}; {end} ends"));
                }
                ("-".into(), Box::new(io::stdin()))
            }
            Operand::Sent(body) => ("-".into(), Box::new(io::Cursor::new(body))),
            Operand::Bundled { name, text } => (name.into(), Box::new(text.as_bytes())),
        };
        let input = Counted(input, self.bytes_read.clone());
        let reader = self.host.reader(input, &name, &self.options).with_threads(self.threads);
        let reader = if self.has_account { reader.with_account() } else { reader };
        let reader = match &self.layout {
            Some(layout) => reader.with_layout(layout),
            None => reader,
        };
        self.open = Some((name.into(), reader));
        Ok(())
    }
}

impl Iterator for Inputs {
    type Item = Vec<Input>;

    fn next(&mut self) -> Option<Vec<Input>> {
        let mut batch = Vec::new();
        while batch.is_empty() || self.open.as_ref().is_some_and(|(_, reader)| reader.is_ready()) {
            let Some((file, reader)) = &mut self.open else {
                let operand = self.operands.next()?;
                batch.extend(self.open(operand).err().map(Input::Unopened));
                continue;
            };
            let next = reader.next();
            if self.has_account {
                batch.extend(reader.account().into_iter().map(Input::Account));
            }
            match next {
                Some(Ok(entry)) => {
                    let starts_layout = self.last_layout.as_ref() != Some(entry.puzzle.layout());
                    if starts_layout {
                        self.last_layout = Some(entry.puzzle.layout().clone());
                    }
                    batch.push(Input::Puzzle(Item { file: file.clone(), entry, starts_layout }));
                }
                Some(Err(error)) => batch.push(Input::Invalid(file.clone(), error)),
                None => self.open = None,
            }
        }
        self.puzzles_read += batch.len() as u64;
        let pages = self.open.as_ref().and_then(|(_, reader)| reader.pages());
        if let Some((done, all @ 2..)) = pages {
            self.meter.show_pages(done, all);
        } else if let Some(total) = self.total_bytes.filter(|&total| {
            total > FEWEST_BYTES_TO_ESTIMATE || self.bytes_read.load(Ordering::Relaxed) == total
        }) {
            let share_read = self.bytes_read.load(Ordering::Relaxed).max(1) as f64 / total as f64;
            self.meter.expect((self.puzzles_read as f64 / share_read).round() as u64);
        }
        Some(batch)
    }
}

/// Counts the bytes read, from which the progress bar estimates the number of puzzles.
struct Counted(Box<dyn Read + Send>, Arc<AtomicU64>);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0
            .read(buffer)
            .inspect(|&length| _ = self.1.fetch_add(length as u64, Ordering::Relaxed))
    }
}
