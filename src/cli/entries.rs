//! A solver's own entries: those of `--progress`, a board for each puzzle in turn, or else those
//! that the puzzle's picture shows.

use super::args::Limits;
use super::host::Host;
use super::input::Item;
use super::printer::{Exit, Severity, Sink};
use super::report::{self, comment, counted, some_of};
use anyhow::Result;
use msudoku::{Cell, Digit, Entry, Layout, Progress, Puzzle, ReadError, SolveOptions};
use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

#[derive(clap::Args)]
pub(super) struct ProgressFlag {
    /// The same board with your own entries, in any form that is read [default: those in a picture]
    #[arg(long, value_name = "FILE")]
    progress: Option<PathBuf>,
}

impl ProgressFlag {
    pub(super) fn load(&self, host: &Host, limits: &Limits) -> Result<Entries> {
        let Some(path) = &self.progress else { return Ok(Entries::Pictured) };
        let (file, bytes) = host.read("progress", path)?;
        Ok(Entries::Given(ProgressFile {
            file,
            bytes,
            host: host.clone(),
            options: host.options(limits),
            readings: Mutex::default(),
        }))
    }
}

type Boards = Arc<[Result<Entry, ReadError>]>;

/// Where the entries come from.
pub(super) enum Entries {
    Given(ProgressFile),
    Pictured,
}

impl Entries {
    pub(super) fn exist_for(&self, item: &Item) -> bool {
        matches!(self, Self::Given(_)) || !item.entry.entries.is_empty()
    }

    /// The entries that go with a puzzle, sorted by its solution. None once it has been said why not.
    pub(super) fn on(
        &self,
        item: &Item,
        solution: &Puzzle,
        sink: &mut dyn Sink,
    ) -> io::Result<Option<Progress>> {
        match self {
            Self::Given(file) => file.on(item, solution, sink),
            Self::Pictured => match item.puzzle().progress(&filled_in(&item.entry), solution) {
                Ok(progress) => Ok(Some(progress)),
                Err(error) => item.say(sink, Severity::Error, error).map(|()| None),
            },
        }
    }
}

/// The clues and the entries on one board.
pub(super) fn filled_in(entry: &Entry) -> Puzzle {
    written_on(entry.puzzle.clone(), &entry.entries)
}

/// The entries on a board of their own, if there are any.
pub(super) fn alone(entry: &Entry) -> Option<Puzzle> {
    (!entry.entries.is_empty())
        .then(|| written_on(Puzzle::empty(entry.puzzle.layout()), &entry.entries))
}

fn written_on(mut board: Puzzle, entries: &[(Cell, Digit)]) -> Puzzle {
    for &(cell, digit) in entries {
        // The reader gives only the cells and digits of the puzzle's own layout.
        let _ = board.set(cell, Some(digit));
    }
    board
}

pub(super) struct ProgressFile {
    file: String,
    bytes: Vec<u8>,
    host: Host,
    options: SolveOptions,
    /// The file as it has been read for each layout so far, and for none.
    readings: Mutex<Vec<(Option<Layout>, Boards)>>,
}

impl ProgressFile {
    fn boards(&self, layout: Option<&Layout>) -> Boards {
        let mut readings = self.readings.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, boards)) = readings.iter().find(|(own, _)| own.as_ref() == layout) {
            return boards.clone();
        }
        let reader = self.host.reader(&self.bytes[..], &self.file, &self.options);
        let boards: Boards = match layout {
            Some(layout) => reader.with_layout(layout).collect(),
            None => reader.collect(),
        };
        readings.push((layout.cloned(), boards.clone()));
        boards
    }

    fn on(
        &self,
        item: &Item,
        solution: &Puzzle,
        sink: &mut dyn Sink,
    ) -> io::Result<Option<Progress>> {
        let (puzzle, file, index) = (item.puzzle(), &self.file, item.entry.index);
        let boards = self.boards(Some(puzzle.layout()));
        let as_it_stands;
        let board = match boards.get(index - 1) {
            // As it stands, it may be a whole board of another layout, which is the better message.
            Some(Err(error)) => {
                as_it_stands = self.boards(None);
                let other = as_it_stands.get(index - 1).and_then(|other| other.as_ref().ok());
                other
                    .filter(|other| other.puzzle.layout().grids().len() > 1 || index == 1)
                    .ok_or(error.to_string())
            }
            Some(Ok(entry)) => Ok(entry),
            None => Err(format!("{file}: it has no board for puzzle {index}")),
        };
        let sorted = board.and_then(|board| {
            // The board may leave the cages out, but those that it has must be the puzzle's.
            if board.puzzle.cages().iter().any(|cage| !puzzle.cages().contains(cage)) {
                return Err(format!("{file}:{}: it has other cages than the puzzle", board.line));
            }
            let sorted = puzzle
                .progress(&filled_in(board), solution)
                .map_err(|error| format!("{file}:{}: {error}", board.line))?;
            Ok((sorted, &board.doubtful))
        });
        match sorted {
            Ok((progress, doubtful)) if doubtful.is_empty() => Ok(Some(progress)),
            Ok((progress, doubtful)) => sink
                .say(Severity::Warning, format!("{file}: doubtful cells: {}", some_of(doubtful)))
                .map(|()| Some(progress)),
            Err(message) => sink.say(Severity::Error, message).map(|()| None),
        }
    }
}

/// Tells a person how their entries stand. Wrong ones are marked, and left out of the board.
pub(super) fn write_verdict(
    item: &Item,
    progress: &Progress,
    sink: &mut dyn Sink,
) -> io::Result<()> {
    let (puzzle, wrong) = (item.puzzle(), &progress.wrong);
    let (right, cells) = (progress.right.clues().count(), puzzle.layout().cells().len());
    item.write_header(sink)?;
    if wrong.is_empty() {
        let left = if right == cells {
            "The puzzle is solved".into()
        } else {
            format!("{} to go", counted(cells - right, "cell"))
        };
        return writeln!(
            sink,
            "{}",
            comment(format_args!("{}: every entry is right. {left}.", item.title()))
        );
    }
    sink.exit_with(Exit::Flawed);
    let verb = if wrong.len() == 1 { "entry is" } else { "entries are" };
    write!(sink, "{}", comment(format_args!("{}: {} {verb} wrong", item.title(), wrong.len())))?;
    let drawing = sink
        .style()
        .fit(item.drawing().filled_from(&progress.right).marking(wrong.iter().copied()));
    writeln!(
        sink,
        "{drawing}{}",
        comment(format_args!("Rub out {}. The other entries are right.", report::some_of(wrong)))
    )
}
