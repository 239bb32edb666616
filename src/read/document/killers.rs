//! Which board a set of cages belongs to.
//!
//! Cages wait in the queue, where every reading of the next rows sees them. They leave it in one of
//! three ways: with that board, be it whole or damaged; as a puzzle of their own, if they have an
//! outline; or as an error.

use super::Document;
use crate::puzzle::Puzzle;
use crate::read::account::Role;
use crate::read::cages::{ClueLocation, GivenCages};
use crate::read::decision::Decision;
use crate::read::detect;
use crate::read::entry::{Entry, Flaw, ReadErrorKind};
use crate::read::event::CageLikeness;
use crate::read::layout_choice::LayoutChoice;
use crate::read::mark::Mark;
use crate::read::note::Note;
use crate::read::queue::{InputState, MOST_WAITING, Queue, joined};
use crate::read::row::{Break, RowKind};
use crate::read::shape::{Form, Shape};
use crate::solve::Status;
use std::sync::Arc;

/// What stands around the cages that wait.
#[derive(Default)]
pub(super) struct CageContext {
    before: Break,
    after: Break,
    /// Whether they may be meant for the last puzzle, which then cannot be handed out yet.
    pub(super) may_look_back: bool,
    pub(super) is_picture_ahead: bool,
    /// Whether the last puzzle may be only the cages or only the clues of one, and so must wait too.
    pub(super) awaits_other_half: bool,
    /// The last line that named cells but gave no cage. The second number is the last line on which
    /// cages can start and still count it as a mistyped one of theirs.
    stray_line: Option<(usize, usize)>,
}

impl Document {
    pub(super) fn add_cages(&mut self, mut cages: GivenCages) {
        let mut before = self.queue.pending;
        if cages.clues == ClueLocation::Included {
            self.spot_column_numbers(cages.first_line);
        }
        self.assemble(InputState::Ended);
        if !self.queue.rows.is_empty() {
            // The time is up, and the file ends with an error that says so.
            return;
        } else if !self.reads_cages {
            let message = "this puzzle has killer cages, which only `Reader::with_cages` and `Puzzle::parse_with_cages` read";
            cages.flaw = Some(Flaw::new(ReadErrorKind::Unsupported, message).at(cages.first_line));
        } else if let Some((line, reach)) = self.cage_context.stray_line
            && (line + 1..=reach).contains(&cages.first_line)
        {
            cages.note_flaw(stray(line));
        }
        let goes_on = self.goes_on_with(&cages);
        if let Some(waiting) = self.queue.cages.as_mut().filter(|_| goes_on) {
            Arc::make_mut(waiting).append(cages);
        } else {
            if self.queue.cages.is_some() {
                self.end_cages();
                before = Break::Title;
            }
            let is_near = |last: &Puzzle| !last.has_cages() || before < Break::Blank;
            self.cage_context.may_look_back = self.ledger.last_puzzle().is_some_and(is_near);
            (self.cage_context.before, self.queue.cages) = (before, Some(cages.into()));
        }
        self.cage_context.after = Break::None;
        match self.queue.cages.as_ref().map(|cages| cages.clues) {
            Some(ClueLocation::Included) => {
                self.end_cages();
                // A rule right below is one of this puzzle.
                self.queue.pending = Break::Border;
            }
            Some(ClueLocation::MayFollow) => self.cage_context.may_look_back = false,
            _ => {}
        }
    }

    /// Before entries are handed out: holds back the last one, if what comes next may complete it.
    pub(in crate::read) fn await_other_half(&mut self) {
        let has_picture = std::mem::take(&mut self.cage_context.is_picture_ahead)
            || self
                .queue
                .cages
                .as_ref()
                .is_some_and(|cages| cages.clues == ClueLocation::MayFollow);
        let is_open = |last: &Puzzle| self.queue.allowance.verdict(last) == Status::Multiple;
        self.cage_context.awaits_other_half = (has_picture || self.ledger.lacks_board())
            && self.ledger.last_puzzle().is_some_and(is_open);
    }

    /// Marks the row above a drawing of cages as labels, if it numbers the columns. The numbers
    /// need not start at 1.
    fn spot_column_numbers(&mut self, drawing: usize) {
        let is_next = |[one, next]: &[Mark; 2]| {
            one.number().is_some_and(|figure| Some((figure + 1) % 10) == next.number())
        };
        let above = self.queue.rows.back_mut().filter(|row| row.line + 1 == drawing);
        if let Some(row) = above.filter(|row| row.marks.array_windows().all(is_next)) {
            row.kind = RowKind::Labels;
        }
    }

    /// Whether these are more cages of the puzzle whose cages wait.
    fn goes_on_with(&self, more: &GivenCages) -> bool {
        let Some(waiting) = &self.queue.cages else { return false };
        let is_parted = self.cage_context.after >= Break::Blank;
        match (waiting.clues, more.clues) {
            (ClueLocation::Follow, ClueLocation::Follow) => {
                !is_parted
                    || !self
                        .layout_choice
                        .shape()
                        .is_some_and(|shape| waiting.cover(shape.layout()))
            }
            // Lines beside a picture can add the cages that are not connected.
            (ClueLocation::Follow, _) | (_, ClueLocation::Follow) => {
                !is_parted && !waiting.shares_a_cell_with(more)
            }
            _ => false,
        }
    }

    /// Whether a rule on this line belongs to the puzzle whose cages wait. After a title it does
    /// not belong to a picture of cages, since that may be a whole puzzle.
    pub(super) fn keeps_cages_for_rule(&mut self) -> bool {
        let is_picture =
            self.queue.cages.as_ref().is_some_and(|cages| cages.clues == ClueLocation::MayFollow);
        if is_picture && self.cage_context.after == Break::Title {
            self.end_cages();
        }
        self.queue.cages.is_some()
    }

    pub(super) fn add_break(&mut self, strength: Break) {
        if self.queue.cages.is_some() && self.queue.rows.is_empty() {
            self.cage_context.after = joined(self.cage_context.after, strength);
        }
        self.queue.add_break(strength);
    }

    /// A line that speaks of cells may be a mistyped cage, if it stands among cages.
    pub(super) fn add_stray_line(&mut self, line: usize, likeness: CageLikeness) {
        let empty_lines = if likeness == CageLikeness::Close { 2 } else { 0 };
        self.cage_context.stray_line = Some((line, line + 1 + empty_lines));
        if self.queue.rows.is_empty() {
            self.note_flaw_in_cages(stray(line));
        }
    }

    pub(super) fn note_flaw_in_cages(&mut self, flaw: Flaw) {
        self.queue.cages.iter_mut().for_each(|cages| Arc::make_mut(cages).note_flaw(flaw.clone()));
    }

    /// Whether cages wait that show the next board to be in this shape, whatever its clues say.
    pub(super) fn has_cages_for(&self, shape: &Shape) -> bool {
        self.queue.cages.as_ref().is_some_and(|cages| cages.cover(shape.layout()))
    }

    /// Forgets the last board's layout, if the cages that wait cannot be made on it.
    #[inline]
    pub(super) fn doubt_layout(&mut self) {
        if let (Some(cages), LayoutChoice::Found(shape)) = (&self.queue.cages, &self.layout_choice)
            && !cages.cover(shape.layout())
            && (cages.clues != ClueLocation::Follow || cages.misfits(shape.layout()) > 0)
        {
            self.layout_choice = LayoutChoice::Unknown;
        }
    }

    /// The cages for the next entry.
    #[inline]
    pub(super) fn take_cages(&mut self) -> Option<Arc<GivenCages>> {
        let cages = self.queue.cages.take()?;
        self.cage_context.may_look_back = false;
        let role = Role::Cages(self.ledger.count + 1, cages.count());
        self.ledger.account.add_lines(cages.first_line, cages.last_line, role);
        Some(cages)
    }

    /// Ends the cages that wait, if this board after them is not theirs. Returns whether it did.
    pub(super) fn part_cages_from(&mut self, board: impl FnOnce() -> Puzzle) -> bool {
        let CageContext { before, after, may_look_back, .. } = self.cage_context;
        let Some(cages) = self.queue.cages.as_ref().filter(|_| after >= Break::Blank) else {
            return false;
        };
        let is_other = if cages.clues == ClueLocation::Follow {
            // Somebody wrote them below their board.
            let is_nearer = |last: &Puzzle| {
                let is_empty = last.clues().next().is_none();
                !last.has_cages() && (before < Break::Blank || is_empty && before <= after)
            };
            may_look_back && self.ledger.last_puzzle().is_some_and(is_nearer)
        } else {
            self.is_own_puzzle(&board(), cages)
        };
        if is_other {
            self.end_cages();
        } else if after == Break::Title && cages.clues == ClueLocation::MayFollow {
            self.ledger.note(Note::CluesBelow);
        }
        is_other
    }

    /// Whether a board that stands apart from a picture is more than that picture's clues.
    fn is_own_puzzle(&self, board: &Puzzle, picture: &GivenCages) -> bool {
        let (layout, is_titled) = (board.layout(), self.cage_context.after == Break::Title);
        let verdict = |puzzle: &Puzzle| self.queue.allowance.verdict(puzzle);
        let caged =
            |mut puzzle| picture.put_on(&mut puzzle).map_or(Status::None, |()| verdict(&puzzle));
        if board.clues().next().is_none() {
            return false;
        }
        is_titled && !board.digits.contains(&None)
            || caged(board.clone()) == Status::None
                && (verdict(board) == Status::Unique
                    || is_titled && picture.flaw.is_none() && picture.misfits(layout) > 0
                    || is_titled && caged(Puzzle::empty(layout)) == Status::Unique)
    }

    /// No board will come for the cages that wait.
    pub(in crate::read) fn end_cages(&mut self) {
        let Some(clues) = self.queue.cages.as_ref().map(|cages| cages.clues) else { return };
        if clues == ClueLocation::Follow && self.cage_context.may_look_back {
            self.ledger.take_back(Role::Invalid(self.ledger.count));
        }
        self.doubt_layout();
        let Some(cages) = self.take_cages() else { return };
        let (shape, line) = (self.layout_choice.shape().cloned(), cages.first_line);
        let found = match (&cages.flaw, &shape) {
            _ if matches!(self.layout_choice, LayoutChoice::Unavailable(_)) => return,
            (Some(flaw), _) => Err(flaw.clone()),
            _ if clues == ClueLocation::Follow => Err(Flaw::damage(
                line,
                "these cages have no board right after them; put them before their board, which may be all dots",
            )),
            (_, Some(shape)) => Ok((shape.clone(), None)),
            (_, None) => {
                self.find_layout(&cages).map(|shape| (shape, Some("by its outline".into())))
            }
        };
        match found {
            Ok((shape, reason)) => {
                let entry = Entry::new(Puzzle::empty(shape.layout()), line);
                let (ledger, allowance) = (&mut self.ledger, &self.queue.allowance);
                ledger.forget_forms();
                ledger.enter_with(Some(&cages), entry, &shape, Form::Board, None, allowance);
                ledger.account.name_layout(&shape, Form::Board, reason);
                ledger.forget_forms();
            }
            Err(flaw) => _ = self.ledger.add_invalid(flaw, shape.as_deref()),
        }
        self.left_over.puzzle_width = None;
        self.queue.allowance.reset_steps();
        self.queue.allowance.restart_clock();
    }

    /// Reads the outline that came with some cages as any other board is read.
    fn find_layout(&mut self, cages: &Arc<GivenCages>) -> Result<Arc<Shape>, Flaw> {
        let mut queue = Queue::default();
        (queue.allowance, queue.cages) = (self.queue.allowance.clone(), Some(cages.clone()));
        queue.add_break(Break::Title);
        cages.rows(MOST_WAITING).into_iter().flatten().for_each(|row| queue.add_row(row));
        let decision = (!queue.rows.is_empty()).then(|| detect::next(&queue, InputState::Ended));
        queue.allowance.check()?;
        match decision.filter(|_| queue.allowance.take_step_limit_flaw().is_none()) {
            Some(Decision::Puzzle(reading))
                if reading.flaw.is_none()
                    && reading.rows == (0..queue.rows.len())
                    && !reading.form.is_packed()
                    && !reading.shape.is_several_boards()
                    && cages.outline_flaw(reading.shape.layout()).is_none() =>
            {
                self.adopt(&reading);
                Ok(reading.shape)
            }
            Some(Decision::Invalid { flaw, .. }) if flaw.kind == ReadErrorKind::UnknownLayout => {
                Err(flaw)
            }
            _ => Err(detect::unknown(
                "the outline of these cages shows no layout; check the length of each row".into(),
                cages.first_line,
            )),
        }
    }
}

fn stray(line: usize) -> Flaw {
    Flaw::damage(line, "this line stands among cages, but is not like `cage 3 r1c1 r1c2`")
}
