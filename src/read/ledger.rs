//! A file's entries: their numbers and notes, and the boards that only repeat or solve another.

use super::account::{Account, Role};
use super::allowance::Allowance;
use super::cages::{ClueLocation, GivenCages};
use super::entry::{CAGES, Entry, Flaw, ReadError, ReadErrorKind};
use super::event::UnreadFormat;
use super::evidence::Guess;
use super::note::Note;
use super::reading::Reading;
use super::saved_reading::SavedReading;
use super::shape::{Form, Shape};
use super::{catalogue, order};
use crate::puzzle::{Cage, Puzzle, Symbols};
use crate::solve::Status;
use crate::text::excerpt;
use std::collections::VecDeque;
use std::mem::discriminant;
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Ledger {
    pub(super) file: Arc<str>,
    pub(super) entries: VecDeque<Result<Entry, ReadError>>,
    pub(super) account: Account,
    pub(super) count: usize,
    /// The notes that the next entry will carry.
    notes: Vec<Note>,
    /// The last note of each kind, which is not said twice in a row.
    said: Vec<Note>,
    pub(super) unread: Option<UnreadFormat>,
    /// The unknown rule that a title has named.
    pub(super) mention: Option<&'static str>,
    /// Whether the file has given cages, so that it may well speak of them.
    pub(super) has_cages: bool,
    /// The unknown rule that waits for its puzzle, and whether the last entry had one.
    rule: Option<Flaw>,
    had_rule: bool,
    pub(super) expects_game: bool,
    pub(super) saved_reading: Option<Box<SavedReading>>,
    /// The line of the last invalid puzzle.
    invalid_line: Option<usize>,
    last: Option<LastPuzzle>,
}

/// The last puzzle, and the forms that the file has given it in. If it comes again in another form,
/// that is a repeat and no new entry.
struct LastPuzzle {
    puzzle: Puzzle,
    forms: Vec<Form>,
    record: Option<usize>,
    /// Whether it is cages that came without any board.
    lacks_board: bool,
}

impl Ledger {
    pub(super) fn note(&mut self, note: Note) {
        if !self.said.contains(&note) {
            self.said.retain(|old| discriminant(old) != discriminant(&note));
            self.said.push(note.clone());
            self.notes.push(note);
        }
    }

    pub(super) fn last_puzzle(&self) -> Option<&Puzzle> {
        self.last.as_ref().map(|last| &last.puzzle)
    }

    /// Whether the last puzzle is cages that came without any board.
    pub(super) fn lacks_board(&self) -> bool {
        self.last.as_ref().is_some_and(|last| last.lacks_board)
    }

    /// The next puzzle is no repeat of the last one, though it may be its solution.
    pub(super) fn forget_forms(&mut self) {
        self.last.iter_mut().for_each(|last| last.forms.clear());
    }

    /// A title may name several rules, and cages are the one that can be read.
    pub(super) fn add_mention(&mut self, rule: &'static str) {
        self.mention = self.mention.filter(|_| rule == CAGES).or(Some(rule));
    }

    pub(super) fn add(&mut self, reading: &Reading, cages: Option<&GivenCages>) -> Role {
        let Reading { shape, form, values, key, line, allowance, evidence, .. } = reading;
        if let Some(cages) = cages
            && let Some(objection) = objection_to_cages(reading)
        {
            let flaw = cages.flaw.clone().unwrap_or_else(|| Flaw::damage(*line, objection));
            return self.add_invalid(flaw, Some(shape));
        }
        if key.symbols != Symbols::Standard {
            self.note(Note::Symbols(key.symbols, shape.side as u8));
        }
        if key.is_pencilled {
            self.note(Note::PencilMarks);
        }
        self.notes
            .extend(evidence.guess.filter(|&guess| guess != Guess::Candidates).map(Note::Guess));
        if evidence.has_open_rows && !reading.is_unique() {
            self.notes.push(Note::OpenRows);
        }
        let order = match evidence.overlap {
            Some(overlap) if !overlap.is_clear() && evidence.clues > 0 => {
                order::by_solving(shape, values, allowance, |puzzle| reading.caged(puzzle))
            }
            _ => reading.order,
        };
        self.notes.extend(order.map(Note::GridOrder));
        let may_be_by_boxes = reading.record.is_some()
            && values.len() == shape.side.pow(2)
            && shape.side >= 9
            && reading.clashes() > 0;
        let verdict = |puzzle| allowance.verdict(&reading.caged(puzzle));
        let (puzzles, record) = match shape.is_several_boards() {
            false
                if may_be_by_boxes
                    && let Some(puzzle) = order::by_boxes(shape, values, verdict) =>
            {
                self.notes.push(Note::ByBoxes);
                (vec![puzzle], reading.record)
            }
            true => (catalogue::split(shape, values), Some(*line)),
            false => (vec![order::puzzle(shape, values, order)], reading.record),
        };
        let (symbols, is_reordered) = (key.symbols, order.is_some());
        let roles = puzzles.into_iter().map(|puzzle| {
            let entry = Entry { symbols, is_reordered, ..Entry::new(puzzle, *line) };
            self.enter_with(cages, entry, shape, *form, record, allowance)
        });
        roles.reduce(|first, _| first).unwrap_or(Role::OtherNumbers)
    }

    /// Enters a board with its cages, if it has any and they can be made.
    #[inline(always)]
    pub(super) fn enter_with(
        &mut self,
        cages: Option<&GivenCages>,
        mut entry: Entry,
        shape: &Shape,
        form: Form,
        record: Option<usize>,
        allowance: &Allowance,
    ) -> Role {
        let mut lacks_board = false;
        if let Some(cages) = cages {
            lacks_board = cages.clues != ClueLocation::Follow
                && !cages.show_clues
                && entry.puzzle.clues().next().is_none();
            entry.line = entry.line.min(cages.first_line);
            if let Err(flaw) = cages.put_on(&mut entry.puzzle) {
                return self.add_invalid(flaw, Some(shape));
            }
        }
        if let Some(Err(flaw)) = self.saved_reading.take().map(|saved| saved.put_on(&mut entry)) {
            return self.add_invalid(flaw, Some(shape));
        }
        if self.has_cages && self.is_other_half(&entry.puzzle, lacks_board, allowance) {
            let first = self.take_back(Role::Invalid(self.count));
            let message = "these cages and the board next to them seem to be one puzzle, since neither is unique alone; put the clues right below the sums of a picture, or below `cage` lines";
            let line = first.map_or(entry.line, |first| first.line);
            return self.add_invalid(Flaw::damage(line, message), Some(shape));
        }
        self.enter(entry, form, record, lacks_board, allowance)
    }

    /// Whether this and the last puzzle are cages without a board, and clues that go with them.
    #[inline(never)]
    fn is_other_half(&self, puzzle: &Puzzle, lacks_board: bool, allowance: &Allowance) -> bool {
        let (cages, clues) = match &self.last {
            Some(last) if last.lacks_board => (&last.puzzle, puzzle),
            Some(last) if lacks_board => (puzzle, &last.puzzle),
            _ => return false,
        };
        let mut whole = clues.clone();
        let mut add =
            |cage: &Cage| whole.add_cage(cage.sum(), cage.cells().iter().copied()).is_ok();
        cages.layout() == clues.layout()
            && clues.clues().next().is_some()
            && cages.cages().iter().all(&mut add)
            && [clues, cages].iter().all(|half| allowance.verdict(half) == Status::Multiple)
            && allowance.verdict(&whole) != Status::None
    }

    fn enter(
        &mut self,
        mut entry: Entry,
        form: Form,
        record: Option<usize>,
        lacks_board: bool,
        allowance: &Allowance,
    ) -> Role {
        let is_killer = entry.puzzle.has_cages();
        // A killer's solution is printed without them.
        let has_its_cages = || is_killer || self.has_cages && !entry.puzzle.digits.contains(&None);
        if record.is_some()
            && !is_killer
            && self.invalid_line == Some(entry.line)
            && !entry.puzzle.digits.contains(&None)
        {
            return Role::Solution(self.count);
        } else if let Some(rule) = self.mention.filter(|rule| *rule != CAGES || !has_its_cages()) {
            match allowance.verdict(&entry.puzzle) {
                Status::Unique => self.note(Note::Mention(rule)),
                _ => _ = self.rule.get_or_insert(Flaw::unknown_rule(entry.line, rule)),
            }
        }
        if let Some(flaw) = self.rule.take() {
            return self.add_invalid(flaw, None);
        } else if let Some(last) = &mut self.last {
            let is_beside = record.is_some() && record == last.record;
            let keeps_clues =
                || last.puzzle.clues().all(|(cell, digit)| entry.puzzle.get(cell) == Some(digit));
            let has_own_cages = is_killer && entry.puzzle.cages() != last.puzzle.cages();
            if (is_beside && entry.puzzle.completes(&last.puzzle)
                || std::mem::take(&mut self.expects_game) && keeps_clues())
                && !has_own_cages
            {
                return Role::Solution(self.count);
            } else if !last.forms.is_empty()
                && !last.forms.contains(&form)
                && last.puzzle == entry.puzzle
                && !entry.puzzle.grids_disagree()
            {
                last.forms.push(form);
                return Role::Repeat(self.count);
            } else if is_beside
                && !last.puzzle.has_cages()
                && last.puzzle.completes(&entry.puzzle)
                && let Some(solution) = self.take_back(Role::Solution(self.count))
            {
                entry.notes = solution.notes;
            }
        }
        let last = self.last.get_or_insert_with(|| LastPuzzle {
            puzzle: entry.puzzle.clone(),
            forms: Vec::new(),
            record,
            lacks_board,
        });
        last.puzzle.clone_from(&entry.puzzle);
        (last.record, last.lacks_board) = (record, lacks_board);
        last.forms.clear();
        last.forms.push(form);
        (self.count, self.had_rule) = (self.count + 1, false);
        entry.index = self.count;
        entry.notes.extend(self.notes.drain(..).map(|note| note.to_string()));
        self.entries.push_back(Ok(entry));
        Role::Cells(self.count)
    }

    /// The last entry, if it is a puzzle and has not been handed out. Its rows get another role.
    pub(super) fn take_back(&mut self, role: Role) -> Option<Entry> {
        let entry = self.entries.pop_back_if(|last| last.is_ok())?.ok()?;
        self.account.revise(Role::Cells(self.count), role);
        self.count -= 1;
        Some(entry)
    }

    /// Drops the entries from this place in the queue on, so that one error can stand for them.
    #[cfg(feature = "pictures")]
    pub(super) fn withdraw(&mut self, first: usize) {
        while self.entries.len() > first {
            if self.take_back(Role::Invalid(self.count)).is_none() {
                let error = self.entries.pop_back().and_then(Result::err);
                self.count -= usize::from(error.is_some_and(|error| error.index.is_some()));
            }
        }
        // Their notes were never shown.
        self.said.clear();
    }

    /// An unknown rule belongs to the puzzle right before it, or else to the next one.
    pub(super) fn add_rule(&mut self, flaw: Flaw, follows_puzzle: bool) {
        if follows_puzzle && self.rule.is_none() {
            if self.had_rule {
                return;
            } else if self.take_back(Role::Invalid(self.count)).is_some() {
                self.add_invalid(flaw, None);
                return;
            }
        }
        self.rule.get_or_insert(flaw);
    }

    /// How many entries can be handed out. A solution is held back in case its puzzle follows. A
    /// puzzle is held back in case the rule or the cages after it belong to it.
    pub(super) fn ready(&self, waiting_record: Option<usize>, has_cages_after: bool) -> usize {
        let is_held = |last: &LastPuzzle| waiting_record.is_some() && last.record == waiting_record;
        let is_held =
            has_cages_after || self.rule.is_some() || self.last.as_ref().is_some_and(is_held);
        self.entries.len().saturating_sub(is_held.into())
    }

    pub(super) fn add_invalid(&mut self, flaw: Flaw, shape: Option<&Shape>) -> Role {
        let mention = self.mention.filter(|&rule| rule != CAGES || !self.has_cages);
        let named = mention.zip(flaw.line).filter(|_| flaw.kind == ReadErrorKind::UnknownLayout);
        let named = named.map(|(rule, line)| Flaw::unknown_rule(line, rule));
        let mut flaw = self.rule.take().or(named).unwrap_or(flaw);
        if let Some(sheet) = self.account.sheets.last() {
            flaw.message = format!("on the sheet {}: {}", excerpt(sheet), flaw.message);
        }
        (self.count, self.had_rule) = (self.count + 1, flaw.kind == ReadErrorKind::Unsupported);
        self.invalid_line = flaw.line;
        let mut error = flaw.in_file(self.file.clone());
        (error.index, error.layout) = (Some(self.count), shape.map(|shape| shape.layout().clone()));
        self.entries.push_back(Err(error));
        self.last = None;
        Role::Invalid(self.count)
    }

    /// Adds a fault of the whole file.
    pub(super) fn add_refusal(&mut self, flaw: Flaw) {
        self.entries.push_back(Err(flaw.in_file(self.file.clone())));
        self.last = None;
    }

    /// Gives a rule that still waits to the last puzzle.
    pub(super) fn close(&mut self) {
        self.last = None;
        if let Some(flaw) = self.rule.take() {
            self.take_back(Role::Invalid(self.count));
            self.add_invalid(flaw, None);
        }
    }

    /// Adds an error if the file gave no entry. It says what the file seems to hold instead.
    pub(super) fn refuse_if_no_puzzle(&mut self, is_empty: bool) {
        const EXPECTED: &str =
            "expected a line of cells per grid, such as `..3.2.6..9..3`, or the whole board";
        let nothing =
            |why: &str| Flaw::new(ReadErrorKind::NoPuzzle, format!("no puzzle found: {why}"));
        let flaw = match (self.mention, self.unread) {
            _ if self.count > 0 => return,
            (Some(rule), _) => Flaw { line: None, ..Flaw::unknown_rule(0, rule) },
            (_, Some(UnreadFormat::PackedLink)) => Flaw::new(
                ReadErrorKind::Unsupported,
                "this link holds its puzzle in a packed form; open it, and copy the cells or take a screenshot",
            ),
            (_, Some(UnreadFormat::Json)) => nothing(
                "this is another program's JSON, with no array or string of cells that fills a board",
            ),
            (_, Some(UnreadFormat::Markup)) => nothing(
                "this web page or XML document has no table or string of cells that fills a board",
            ),
            _ if is_empty => nothing(&format!("it is empty; {EXPECTED}")),
            _ => nothing(&format!("it has no rows of cells; {EXPECTED}")),
        };
        self.add_refusal(flaw);
    }
}

/// Why cages cannot go with a reading, which would leave open what they mean.
fn objection_to_cages(reading: &Reading) -> Option<&'static str> {
    match reading.key.symbols {
        _ if reading.shape.is_several_boards() => {
            Some("cages stand before several boards side by side; give each board after its own")
        }
        Symbols::Standard | Symbols::Numbers => None,
        _ => Some("the sums of cages need digits that count from 1; write the clues that way"),
    }
}
