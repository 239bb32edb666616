//! `--progress`: a solver's own entries, one board for each puzzle in turn.

use super::host::Host;
use super::input::Item;
use super::printer::{Exit, Severity, Sink};
use super::report::{self, comment, counted, some_of};
use anyhow::Result;
use msudoku::{Progress, Puzzle};
use std::io;
use std::path::Path;

pub(super) struct Entries {
    file: String,
    bytes: Vec<u8>,
    host: Host,
}

impl Entries {
    pub(super) fn load(path: &Path, host: &Host) -> Result<Self> {
        let (file, bytes) = host.read("progress", path)?;
        Ok(Self { file, bytes, host: host.clone() })
    }

    /// The entries that go with a puzzle, sorted by its solution. None once it has been said why not.
    pub(super) fn on(
        &self,
        item: &Item,
        solution: &Puzzle,
        sink: &mut dyn Sink,
    ) -> io::Result<Option<Progress>> {
        let (puzzle, file, index) = (item.puzzle(), &self.file, item.entry.index);
        let reader = || self.host.reader(&self.bytes[..], file);
        let board = match reader().with_layout(puzzle.layout()).nth(index - 1) {
            // As it stands, it may be a whole board of another layout, which is the better message.
            Some(Err(error)) => reader()
                .nth(index - 1)
                .and_then(Result::ok)
                .filter(|other| other.puzzle.layout().grids().len() > 1 || index == 1)
                .ok_or(error.to_string()),
            Some(Ok(entry)) => Ok(entry),
            None => Err(format!("{file}: it has no board for puzzle {index}")),
        };
        let sorted = board.and_then(|board| {
            let sorted = puzzle
                .progress(&board.puzzle, solution)
                .map_err(|error| format!("{file}:{}: {error}", board.line))?;
            Ok((sorted, board.doubtful))
        });
        match sorted {
            Ok((progress, doubtful)) if doubtful.is_empty() => Ok(Some(progress)),
            Ok((progress, doubtful)) => sink
                .say(Severity::Warning, format!("{file}: doubtful cells: {}", some_of(&doubtful)))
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
