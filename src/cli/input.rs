//! The puzzles of all operands, in order, in batches of those that have already arrived.

use super::args::Sources;
use super::printer::{Severity, print_message};
use super::progress::Progress;
use anyhow::Result;
use msudoku::{Entry, Layout, ReadError, Reader};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub(super) struct Item {
    pub(super) file: Arc<str>,
    pub(super) entry: Entry,
    /// Whether it is the first puzzle, or in another layout than the one before.
    pub(super) starts_layout: bool,
}

pub(super) enum Input {
    Puzzle(Item),
    Invalid(Arc<str>, ReadError),
    Unopened(String),
}

pub(super) struct Inputs {
    layout: Option<Layout>,
    paths: std::vec::IntoIter<PathBuf>,
    open: Option<(Arc<str>, Reader<Counted>)>,
    last_layout: Option<Layout>,
    /// Unknown with a pipe among the operands.
    total_bytes: Option<u64>,
    bytes_read: Arc<AtomicU64>,
    puzzles_read: u64,
    pub(super) progress: Progress,
}

impl Inputs {
    pub(super) fn new(sources: &Sources) -> Result<Self> {
        let layout = sources.layout.as_deref().map(Layout::find).transpose()?;
        let paths = if sources.files.is_empty() { vec!["-".into()] } else { sources.files.clone() };
        let size = |path: &PathBuf| {
            path.metadata().ok().filter(|file| file.is_file()).map(|file| file.len())
        };
        let is_typed = paths.iter().any(|path| path == Path::new("-")) && io::stdin().is_terminal();
        Ok(Self {
            layout,
            total_bytes: paths.iter().map(size).sum(),
            paths: paths.into_iter(),
            open: None,
            last_layout: None,
            bytes_read: Arc::default(),
            puzzles_read: 0,
            progress: if is_typed { Progress::default() } else { Progress::start("puzzles") },
        })
    }

    fn open(&mut self, path: &Path) -> io::Result<()> {
        let input: Box<dyn Read + Send> = if path == Path::new("-") {
            if io::stdin().is_terminal() {
                let end = if cfg!(windows) { "Ctrl-Z, Enter" } else { "Ctrl-D" };
                print_message(
                    Severity::Note,
                    &format!(
                        "waiting for a puzzle: type or paste it, then an empty line; {end} ends"
                    ),
                );
            }
            Box::new(io::stdin())
        } else {
            Box::new(File::open(path)?)
        };
        let name = path.display().to_string();
        let reader = Reader::new(Counted(input, self.bytes_read.clone()), &name);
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
                let path = self.paths.next()?;
                if let Err(error) = self.open(&path) {
                    batch
                        .push(Input::Unopened(format!("{}: cannot open: {error}", path.display())));
                }
                continue;
            };
            match reader.next() {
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
        if let Some(total) = self.total_bytes {
            let share_read = self.bytes_read.load(Ordering::Relaxed).max(1) as f64 / total as f64;
            self.progress.expect((self.puzzles_read as f64 / share_read).round() as u64);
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
