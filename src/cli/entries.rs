//! A solver's own entries: those of `--progress`, a board for each puzzle in turn, or else those
//! that the puzzle's picture shows.

use super::args::Limits;
use super::attempt::{Attempt, HOW_TO_MEND, Pictured};
use super::host::Host;
use super::item::Item;
use super::output::{Severity, Sink, some_of};
use anyhow::Result;
use msudoku::{Cell, Digit, Entry, Layout, ProgressError, Puzzle, ReadError, SolveOptions, Status};
use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

#[derive(clap::Args)]
pub(super) struct ProgressFlag {
    /// The same board with your own entries, in any form that is read, a picture too
    /// [default: the entries in the puzzle's own picture]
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
    ) -> io::Result<Option<Attempt>> {
        match self {
            Self::Given(file) => file.on(item, solution, sink),
            Self::Pictured => match attempt(item.puzzle(), &item.entry, solution) {
                Ok(attempt) => Ok(Some(attempt)),
                Err(error) => item.say(sink, Severity::Error, error).map(|()| None),
            },
        }
    }

    /// Says that they are neither right nor wrong, as the clues have not exactly one solution.
    pub(super) fn leave_unchecked(
        &self,
        item: &Item,
        status: Status,
        sink: &mut dyn Sink,
    ) -> io::Result<()> {
        let rule = "entries can only be checked on a puzzle with one solution";
        if matches!(self, Self::Given(_)) || status == Status::Unknown {
            return item.say(sink, Severity::Warning, rule);
        }
        let cause = "a clue may have been misread, or a clue and an entry taken for each other";
        item.say(sink, Severity::Warning, format_args!("{rule}; {cause}"))?;
        item.say(sink, Severity::Note, HOW_TO_MEND)
    }
}

impl Item {
    /// For a command that answers for the clues alone.
    pub(super) fn tell_of_entries_left_out(&self, sink: &mut dyn Sink) -> io::Result<()> {
        let (left_out, them) = match self.entry.entries.len() {
            0 => return Ok(()),
            1 => ("1 entry was".to_owned(), "it"),
            count => (format!("{count} entries were"), "them"),
        };
        let uses = format!("`msudoku check` checks {them}, and `convert --entries` prints {them}");
        self.say(sink, Severity::Note, format_args!("{left_out} left out; {uses}"))
    }
}

/// Holds all the digits of `board`, be they its clues or its entries, against the solution.
fn attempt(puzzle: &Puzzle, board: &Entry, solution: &Puzzle) -> Result<Attempt, ProgressError> {
    let digits = filled_in(board);
    let progress = puzzle.progress(&digits, solution)?;
    let is_picture = !board.entries.is_empty() || !board.doubtful.is_empty();
    let pictured = is_picture.then(|| {
        let entries: Vec<_> = digits.clues().filter(|&(at, _)| puzzle.get(at).is_none()).collect();
        let entries = written_on(Puzzle::empty(digits.layout()), &entries);
        Pictured { entries, doubtful: board.doubtful.clone() }
    });
    Ok(Attempt { progress, pictured })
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
    ) -> io::Result<Option<Attempt>> {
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
            let sorted = attempt(puzzle, board, solution)
                .map_err(|error| format!("{file}:{}: {error}", board.line))?;
            Ok((sorted, &board.doubtful))
        });
        match sorted {
            Ok((attempt, doubtful)) if doubtful.is_empty() => Ok(Some(attempt)),
            Ok((attempt, doubtful)) => sink
                .say(Severity::Warning, format!("{file}: doubtful cells: {}", some_of(doubtful)))
                .map(|()| Some(attempt)),
            Err(message) => sink.say(Severity::Error, message).map(|()| None),
        }
    }
}
