//! One file on its way from rows to entries: the step to take next, and where each row ends up.

mod killers;
#[cfg(feature = "pictures")]
mod pictures;
#[cfg(feature = "pictures")]
mod seen_cages;

use super::account::Role;
use super::cages::ClueLocation;
use super::change::ChangeDetector;
use super::decision::Decision;
use super::entry::{Entry, Flaw, ReadErrorKind};
use super::event::{Event, Ignored, REGIONS};
use super::layout_choice::LayoutChoice;
use super::ledger::Ledger;
use super::left_over::LeftOver;
use super::note::Note;
use super::queue::{InputState, Queue};
use super::reading::Reading;
use super::row::{Break, Row, RowKind};
use super::shape::{Form, Shape};
use super::{boards, catalogue, detect, likeness, order, plain};
use crate::layout::Layout;
use crate::puzzle::Symbols;
use crate::solve::Status;
use killers::CageContext;
use std::sync::Arc;

/// After so many boards in a row that fit no layout, nobody looks again.
const MOST_FAILURES: usize = 8;

#[derive(Default)]
pub(super) struct Document {
    pub(super) ledger: Ledger,
    pub(super) queue: Queue,
    pub(super) layout_choice: LayoutChoice,
    /// If this is set, the layout that a header names is looked up here and never in files.
    pub(super) own_layouts: Option<Vec<Layout>>,
    pub(super) reads_cages: bool,
    cage_context: CageContext,
    /// The choice to go back to after a puzzle that brought its own layout.
    interrupted: Option<LayoutChoice>,
    left_over: LeftOver,
    change_detector: ChangeDetector,
    failures: usize,
}

impl Document {
    pub(super) fn new(file: &str) -> Self {
        let mut document = Self::default();
        document.ledger.file = file.into();
        document.queue.add_break(Break::Title);
        document
    }

    /// How many entries can be handed out.
    pub(super) fn ready(&self) -> usize {
        let is_held = self.cage_context.may_look_back || self.cage_context.awaits_other_half;
        self.ledger.ready(self.first_open_row().and_then(|row| row.record), is_held)
    }

    fn first_open_row(&self) -> Option<&Row> {
        self.left_over.rows.first().or(self.queue.rows.front())
    }

    /// The first line whose role is still open.
    pub(super) fn first_open_line(&self) -> usize {
        let held = self.ledger.entries.get(self.ready()).and_then(|held| held.as_ref().ok());
        held.map(|entry| entry.line)
            .or(self.queue.cages.as_ref().map(|cages| cages.first_line))
            .or(self.first_open_row().map(|row| row.line))
            .unwrap_or(usize::MAX)
    }

    pub(super) fn add(&mut self, event: Event) {
        match event {
            Event::Row(row) => {
                self.ledger.account.open_marks += row.marks.len();
                self.queue.add_row(row);
                if self.queue.is_full() {
                    self.assemble(InputState::Flowing);
                }
            }
            Event::Break(strength) => self.add_break(strength),
            Event::Cages(cages) => {
                self.ledger.has_cages = true;
                self.add_cages(*cages);
            }
            Event::PictureAhead => self.cage_context.is_picture_ahead = true,
            Event::StrayCells(line, likeness) => self.add_stray_line(line, likeness),
            Event::Ignored(line, ignored) => {
                self.ledger.account.add_lines(line, line, Role::Ignored(ignored))
            }
            Event::Entries => self.ledger.note(Note::Entries),
            Event::SavedReading(saved) => self.ledger.saved_reading = Some(saved),
            Event::Unread(unread) => _ = self.ledger.unread.get_or_insert(unread),
            Event::Rule(line, rule) => {
                let follows_puzzle = self.queue.pending < Break::Title;
                self.assemble(InputState::Ended);
                let follows_puzzle = !self.keeps_cages_for_rule() && follows_puzzle;
                self.ledger.add_rule(Flaw::unknown_rule(line, rule), follows_puzzle);
                self.add(Event::Ignored(line, Ignored::Rule));
                // The next line of rules is as near to the puzzle as this one.
                self.queue.pending = if follows_puzzle { Break::Border } else { Break::Title };
            }
            other => {
                self.assemble(InputState::Ended);
                self.start_afresh(other);
            }
        }
    }

    /// Handles the events that cannot stand inside a puzzle.
    fn start_afresh(&mut self, event: Event) {
        let needs_board =
            self.queue.cages.as_ref().is_some_and(|c| c.clues == ClueLocation::Follow);
        match event {
            Event::Mention(_) | Event::Regions | Event::Game => {}
            Event::Layout(_) | Event::OwnLayout(_) if needs_board => {}
            Event::Invalid(_) if needs_board => _ = self.take_cages(),
            _ => self.end_cages(),
        }
        match event {
            Event::End => {
                self.ledger.saved_reading = None;
                self.ledger.forget_forms();
                self.interrupted
                    .take()
                    .into_iter()
                    .for_each(|layout_choice| self.layout_choice = layout_choice);
            }
            Event::Layout(name) => {
                self.ledger.account.add_lines(name.line, name.line, Role::Header);
                if !self.layout_choice.has(&name) {
                    self.ledger.forget_forms();
                    match self.layout_choice.follow(name, self.own_layouts.as_deref()) {
                        Ok(note) => note.into_iter().for_each(|note| self.ledger.note(note)),
                        Err(flaw) => _ = self.ledger.add_invalid(flaw, None),
                    }
                }
            }
            Event::OwnLayout(layout) => match &self.layout_choice {
                LayoutChoice::Fixed(shape) if *shape.layout() == layout => {}
                LayoutChoice::Fixed(shape) => {
                    self.ledger.note(Note::Overridden(layout.name().into(), shape.name()))
                }
                _ => {
                    let own = LayoutChoice::Named(Shape::named(&layout).into(), Default::default());
                    self.interrupted = Some(std::mem::replace(&mut self.layout_choice, own));
                }
            },
            Event::Invalid(flaw) => {
                let line = flaw.line;
                let role =
                    self.ledger.add_invalid(flaw, self.layout_choice.shape().map(Arc::as_ref));
                line.into_iter().for_each(|line| self.ledger.account.add_lines(line, line, role));
            }
            Event::Game => self.ledger.expects_game = true,
            Event::Mention(rule) => self.ledger.add_mention(rule),
            Event::Regions if !self.layout_choice.has_regions() => {
                self.ledger.mention = Some(REGIONS)
            }
            Event::Sheet(name) => self.ledger.account.sheets.push(name),
            #[cfg(feature = "pictures")]
            Event::Sighting(seen) => self.add_sighting(&seen.0, &seen.1),
            _ => {}
        }
    }

    /// Turns as many rows as can be decided into entries.
    pub(super) fn assemble(&mut self, input_state: InputState) {
        while let Some(&Row { line, record, .. }) = self.queue.rows.front() {
            self.doubt_layout();
            let is_killer = match &self.layout_choice {
                LayoutChoice::Found(shape) => self.has_cages_for(shape),
                _ => self.queue.cages.is_some(),
            };
            let is_new_kind = matches!(self.layout_choice, LayoutChoice::Found(_))
                && !is_killer
                && self.change_detector.starts_other_paragraph(
                    &self.queue,
                    input_state,
                    self.ledger.count,
                );
            if let Some(shape) = self.layout_choice.shape().filter(|_| !is_new_kind).cloned()
                && let Some(puzzle) = plain::read(&self.queue, &shape, is_killer)
            {
                self.judge_left_over(true);
                if self.queue.cages.is_some() && self.part_cages_from(|| puzzle.clone()) {
                    continue;
                }
                let (entry, cages) = (Entry::new(puzzle, line), self.take_cages());
                let (cages, allowance) = (cages.as_deref(), &self.queue.allowance);
                let role =
                    self.ledger.enter_with(cages, entry, &shape, Form::Lines, record, allowance);
                self.ledger.account.settle(self.queue.take(shape.places.len()), role);
                self.left_over.puzzle_width = Some(shape.side.pow(2));
                self.queue.allowance.reset_steps();
                self.ledger.account.name_layout(&shape, Form::Lines, None);
            } else if !self.step(input_state) {
                break;
            }
        }
        if input_state == InputState::Ended {
            self.judge_left_over(false);
            self.queue.add_break(Break::Title);
        }
    }

    /// Decides on the first rows. False if that must wait.
    fn step(&mut self, input_state: InputState) -> bool {
        let (decision, shape) = match self.layout_choice.clone() {
            LayoutChoice::Unavailable(_) => {
                self.end_cages();
                self.ledger.account.settle(self.queue.take(self.queue.rows.len()), Role::Unread);
                return true;
            }
            LayoutChoice::Unknown => self.detect(input_state),
            LayoutChoice::Fixed(shape) | LayoutChoice::Named(shape, _) => {
                (boards::next(&self.queue, &shape, input_state), Some(shape))
            }
            LayoutChoice::Found(shape) => {
                let decision = boards::next(&self.queue, &shape, input_state);
                let is_sure = matches!(decision, Decision::Puzzle(_)) && self.has_cages_for(&shape);
                let (queue, count) = (&self.queue, self.ledger.count);
                let find_other = || {
                    self.change_detector.other_layout(queue, &decision, &shape, input_state, count)
                };
                match (!is_sure).then(find_other).flatten() {
                    Some(reading) => (Decision::Puzzle(reading.into()), None),
                    None => (decision, Some(shape)),
                }
            }
        };
        // What was decided in haste cannot be trusted.
        if self.queue.allowance.check().is_err() {
            return false;
        } else if let Some(flaw) =
            self.queue.allowance.take_step_limit_flaw().filter(|_| shape.is_none())
        {
            self.judge_left_over(false);
            self.take_cages();
            self.ledger.add_invalid(flaw.at(self.queue.rows[0].line), None);
            self.give_up();
            return true;
        }
        match decision {
            Decision::Wait => return false,
            Decision::PassOver(rows) => self.pass_over(rows),
            Decision::LayoutOf(reading) => self.adopt(&reading),
            Decision::Puzzle(reading) => self.add_puzzle(&reading, shape.is_none()),
            Decision::Invalid { rows, flaw } => {
                self.judge_left_over(false);
                let rows = self.queue.take(rows).collect();
                self.refuse(rows, flaw, shape.as_deref());
                self.failures += usize::from(shape.is_none());
                if shape.is_none() && (self.failures == MOST_FAILURES || self.queue.is_full()) {
                    self.give_up();
                }
            }
        }
        true
    }

    fn give_up(&mut self) {
        let message = "passed over the rest, up to any `# layout: NAME` line";
        self.ledger.add_refusal(Flaw::new(ReadErrorKind::UnknownLayout, message));
        self.layout_choice = LayoutChoice::Unavailable(Default::default());
    }

    /// Finds the next board's layout. A damaged board gets the same message as if its layout were
    /// named, but its layout is not kept for the boards after it.
    fn detect(&self, input_state: InputState) -> (Decision, Option<Arc<Shape>>) {
        let reading = match detect::next(&self.queue, input_state) {
            Decision::Puzzle(reading) => reading,
            decision => return (decision, None),
        };
        let is_lone_grid = reading.shape.places.len() == 1 && !reading.is_unique();
        if (reading.flaw.is_some() || is_lone_grid)
            && let decision @ Decision::Invalid { .. } =
                boards::next(&self.queue, &reading.shape, InputState::Ended)
        {
            return (decision, reading.flaw.is_some().then_some(reading.shape));
        }
        match reading.flaw.clone() {
            Some(flaw) => (Decision::Invalid { rows: reading.rows.end, flaw }, None),
            None => (Decision::Puzzle(reading), None),
        }
    }

    fn adopt(&mut self, reading: &Reading) {
        self.ledger.note(catalogue::note(reading));
        self.queue.last_shape = Some(reading.shape.clone());
        // Several boards side by side say nothing of the next rows.
        self.layout_choice = match reading.shape.is_several_boards() {
            true => LayoutChoice::Unknown,
            false => LayoutChoice::Found(reading.shape.clone()),
        };
    }

    fn add_puzzle(&mut self, reading: &Reading, is_layout_new: bool) {
        self.pass_over(reading.rows.start);
        self.judge_left_over(true);
        let board = || order::puzzle(&reading.shape, &reading.values, reading.order);
        if reading.cages.is_some() && (self.queue.cages.is_none() || self.part_cages_from(board)) {
            // The cages were not this board's, so it is read again without them.
            return;
        } else if is_layout_new {
            self.adopt(reading);
        }
        (self.failures, self.change_detector.last_inner_break) = (0, reading.evidence.inner_break);
        self.queue.counts_from_zero =
            reading.key.symbols == Symbols::FromZero && reading.shape.side <= 9;
        let cages = self.take_cages();
        let role = self.ledger.add(reading, cages.as_deref());
        self.queue.allowance.reset_steps();
        self.queue.allowance.restart_clock();
        self.ledger.account.settle(self.queue.take(reading.rows.len()), role);
        self.left_over.puzzle_width =
            Some(self.queue.previous.as_ref().map_or(0, |row| row.cells().len()));
        if let Role::Cells(_) = role {
            self.ledger.account.justify(reading, is_layout_new);
        }
    }

    fn pass_over(&mut self, count: usize) {
        for row in self.queue.take(count).collect::<Vec<_>>() {
            if self.left_over.ends_before(&row) {
                self.judge_left_over(false);
            }
            self.left_over.rows.push(row);
        }
    }

    /// `is_before_puzzle` if the queue's first row is that of a puzzle.
    fn judge_left_over(&mut self, is_before_puzzle: bool) {
        if self.left_over.rows.is_empty() {
            return;
        }
        let (ledger, next) =
            (&mut self.ledger, self.queue.rows.front().filter(|_| is_before_puzzle));
        let is_unique = |puzzle| self.queue.allowance.verdict(puzzle) == Status::Unique;
        let flaw = self.left_over.flaw(next, || ledger.last_puzzle().is_some_and(is_unique));
        let rows = std::mem::take(&mut self.left_over).rows;
        let numbers = rows.iter().filter(|row| row.marks.len() >= 3 && row.record.is_none());
        if let Some(rule) = ledger.mention.filter(|_| numbers.count() >= 3) {
            ledger.add_rule(Flaw::unknown_rule(rows[0].line, rule), rows[0].before < Break::Title);
            ledger.account.settle(rows, Role::Ignored(Ignored::Rule));
        } else if let Some(flaw) = flaw {
            self.refuse(rows, flaw, None);
        } else {
            // It may be what is left of the cages' board, or more of their sums.
            let stray = rows.iter().find(|row| row.kind == RowKind::Cells).map(|row| row.line);
            rows.into_iter().for_each(|row| ledger.account.pass_over(row));
            let message = "this row stands after cages, and is no whole board";
            stray.into_iter().for_each(|line| self.note_flaw_in_cages(Flaw::damage(line, message)));
        }
    }

    fn refuse(&mut self, rows: Vec<Row>, flaw: Flaw, shape: Option<&Shape>) {
        let role = match rows.first().filter(|_| likeness::is_jigsaw(rows.iter())) {
            Some(_) if self.layout_choice.has_regions() => Role::OtherNumbers,
            Some(first) => {
                let follows_puzzle = first.before < Break::Title || first.record.is_some();
                self.ledger.add_rule(Flaw::unknown_rule(first.line, REGIONS), follows_puzzle);
                Role::Ignored(Ignored::Rule)
            }
            None => {
                let earlier = self.take_cages().and_then(|cages| cages.flaw.clone());
                self.ledger.add_invalid(earlier.unwrap_or(flaw), shape)
            }
        };
        self.left_over.puzzle_width = None;
        self.ledger.account.settle(rows, role);
    }
}
