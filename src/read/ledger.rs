//! A file's entries: their numbers and notes, and the boards that only repeat or solve another.

use super::entry::{Entry, Flaw, ReadError, ReadErrorKind};
use super::event::Unread;
use super::note::Note;
use super::reading::Reading;
use super::shape::{Form, Shape};
use super::{catalogue, order, plain};
use crate::puzzle::{Puzzle, Symbols};
use std::collections::VecDeque;
use std::mem::discriminant;
use std::sync::Arc;

pub(super) struct Ledger {
    file: Arc<str>,
    pub(super) entries: VecDeque<Result<Entry, ReadError>>,
    count: usize,
    /// For the next entry.
    notes: Vec<Note>,
    /// The last note of each kind, which is not said twice in a row.
    said: Vec<Note>,
    unread: Vec<Unread>,
    last: Option<Last>,
}

/// The last puzzle, with the forms that it has come in. In yet another form it is a repeat.
struct Last {
    puzzle: Puzzle,
    forms: Vec<Form>,
    record: Option<usize>,
}

impl Ledger {
    pub(super) fn new(file: &str) -> Self {
        let (entries, notes, said, unread) = Default::default();
        Self { file: file.into(), entries, count: 0, notes, said, unread, last: None }
    }

    pub(super) fn note(&mut self, note: Note) {
        if !self.said.contains(&note) {
            self.said.retain(|old| discriminant(old) != discriminant(&note));
            self.said.push(note.clone());
            self.notes.push(note);
        }
    }

    pub(super) fn mention(&mut self, unread: Unread) {
        if !self.unread.contains(&unread) {
            self.unread.push(unread);
            if unread == Unread::Cages {
                self.note(Note::Cages);
            }
        }
    }

    pub(super) fn forget_last(&mut self) {
        self.last = None;
    }

    /// Returns the rows that the board used up.
    pub(super) fn add_plain(&mut self, shape: &Shape, board: plain::Board) -> Option<usize> {
        self.enter(Entry::new(board.puzzle, board.line), Form::Lines, board.record);
        Some(shape.places.len())
    }

    /// Returns the rows that the reading used up.
    pub(super) fn add(&mut self, reading: Reading) -> Option<usize> {
        let Reading { shape, form, values, key, line, record, .. } = &reading;
        if key.symbols != Symbols::Standard {
            self.note(Note::Symbols(key.symbols, shape.side as u8));
        }
        if key.is_pencilled {
            self.note(Note::PencilMarks);
        }
        let order = match reading.evidence.overlap {
            Some(overlap) if !overlap.is_clear() => {
                order::by_solving(shape, values, &reading.allowance)
            }
            _ => reading.order,
        };
        self.notes.extend(order.map(Note::GridOrder));
        let (puzzles, record) = match shape.is_several_boards() {
            true => (catalogue::split(shape, values), Some(*line)),
            false => (vec![order::puzzle(shape, values, order)], *record),
        };
        for puzzle in puzzles {
            let (symbols, is_reordered) = (key.symbols, order.is_some());
            self.enter(Entry { symbols, is_reordered, ..Entry::new(puzzle, *line) }, *form, record);
        }
        Some(reading.rows.end)
    }

    fn enter(&mut self, mut entry: Entry, form: Form, record: Option<usize>) {
        if self.unread.contains(&Unread::Cages) && entry.puzzle.clues().next().is_none() {
            return;
        }
        if let Some(last) = &mut self.last {
            let is_beside = record.is_some() && record == last.record;
            if is_beside && entry.puzzle.completes(&last.puzzle) {
                return;
            } else if !last.forms.contains(&form)
                && last.puzzle == entry.puzzle
                && !entry.puzzle.grids_disagree()
            {
                return last.forms.push(form);
            } else if is_beside
                && last.puzzle.completes(&entry.puzzle)
                && let Some(Ok(solution)) = self.entries.pop_back_if(|last| last.is_ok())
            {
                self.count -= 1;
                entry.notes = solution.notes;
            }
        }
        let last = self.last.get_or_insert_with(|| Last {
            puzzle: entry.puzzle.clone(),
            forms: Vec::new(),
            record,
        });
        last.puzzle.clone_from(&entry.puzzle);
        last.record = record;
        last.forms.clear();
        last.forms.push(form);
        self.count += 1;
        entry.index = self.count;
        entry.notes.extend(self.notes.drain(..).map(|note| note.to_string()));
        self.entries.push_back(Ok(entry));
    }

    /// How many entries can be handed out. A solution waits, in case its puzzle follows it.
    pub(super) fn ready(&self, waiting_record: Option<usize>) -> usize {
        let is_held = |last: &Last| waiting_record.is_some() && last.record == waiting_record;
        self.entries.len().saturating_sub(self.last.as_ref().is_some_and(is_held).into())
    }

    pub(super) fn add_invalid(&mut self, flaw: Flaw, shape: Option<&Shape>) {
        self.count += 1;
        let flaw =
            match flaw.line.filter(|_| shape.is_none() && self.unread.contains(&Unread::Cages)) {
                Some(line) => refusal(Unread::Cages).at(line),
                None => flaw,
            };
        let mut error = flaw.in_file(self.file.clone());
        (error.index, error.layout) = (Some(self.count), shape.map(|shape| shape.layout().clone()));
        self.entries.push_back(Err(error));
        self.last = None;
    }

    /// Adds a fault of the whole file.
    pub(super) fn add_refusal(&mut self, flaw: Flaw) {
        self.entries.push_back(Err(flaw.in_file(self.file.clone())));
        self.last = None;
    }

    /// Says what a file holds, if that is no puzzle.
    pub(super) fn close(&mut self, is_empty: bool) {
        self.last = None;
        if self.count == 0 {
            let found = if is_empty { "it is empty" } else { "it has no rows of cells" };
            let expected =
                "expected a line of cells per grid, such as `..3.2.6..9..3`, or the whole board";
            let nothing = || {
                Flaw::new(ReadErrorKind::NoPuzzle, format!("no puzzle found: {found}; {expected}"))
            };
            let unread = self.unread.iter().min_by_key(|&&unread| unread as u8);
            self.add_refusal(unread.map_or_else(nothing, |&unread| refusal(unread)));
        }
    }
}

fn refusal(unread: Unread) -> Flaw {
    use ReadErrorKind::{NoPuzzle, Unsupported};
    let (kind, message) = match unread {
        Unread::Cages => (
            Unsupported,
            "this seems to be a killer Sudoku; only puzzles whose one rule is each digit once in a unit are solved",
        ),
        Unread::PackedLink => (
            Unsupported,
            "this link holds its puzzle in a packed form; open it, and copy the cells or take a screenshot",
        ),
        Unread::Json => (
            NoPuzzle,
            "no puzzle found: this is another program's JSON, with no array or string of cells that fills a board",
        ),
        Unread::Markup => (
            NoPuzzle,
            "no puzzle found: this web page or XML document has no table or string of cells that fills a board",
        ),
    };
    Flaw::new(kind, message)
}
