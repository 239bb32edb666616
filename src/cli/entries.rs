//! `--progress`: a solver's own entries, one board for each puzzle in turn.

use super::args::Limits;
use super::host::Host;
use super::input::Item;
use super::printer::{Exit, Severity, Sink};
use super::report::{self, comment, counted, some_of};
use anyhow::Result;
use msudoku::{Entry, Layout, Progress, Puzzle, ReadError, SolveOptions};
use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

#[derive(clap::Args)]
pub(super) struct ProgressFlag {
    /// The same board with your own entries, in any form that is read
    #[arg(long, value_name = "FILE")]
    progress: Option<PathBuf>,
}

impl ProgressFlag {
    pub(super) fn load(&self, host: &Host, limits: &Limits) -> Result<Option<Entries>> {
        let Some(path) = &self.progress else { return Ok(None) };
        let (file, bytes) = host.read("progress", path)?;
        Ok(Some(Entries {
            file,
            bytes,
            host: host.clone(),
            options: host.options(limits),
            readings: Mutex::default(),
        }))
    }
}

type Boards = Arc<[Result<Entry, ReadError>]>;

pub(super) struct Entries {
    file: String,
    bytes: Vec<u8>,
    host: Host,
    options: SolveOptions,
    /// The file as it has been read for each layout so far, and for none.
    readings: Mutex<Vec<(Option<Layout>, Boards)>>,
}

impl Entries {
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

    /// The entries that go with a puzzle, sorted by its solution. None once it has been said why not.
    pub(super) fn on(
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
                .progress(&board.puzzle, solution)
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
