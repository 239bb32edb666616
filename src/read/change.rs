//! Where nothing names the layout, the next board may be in another one than the last.

use super::decision::Decision;
use super::queue::{InputState, Queue};
use super::reading::Reading;
use super::row::{Break, Row};
use super::shape::Shape;
use super::{detect, likeness};

/// A search for another layout takes milliseconds, so only this many may fail. One more may fail
/// for every `PUZZLES_PER_FAILED_SEARCH` puzzles that are read.
const MOST_FAILED_SEARCHES: usize = 32;
const PUZZLES_PER_FAILED_SEARCH: usize = 1024;
const ROWS_LOOKED_AT: usize = 48;

#[derive(Default)]
pub(super) struct ChangeDetector {
    /// The strongest break inside the last puzzle.
    pub(super) last_inner_break: Break,
    /// How many rows the last paragraph had, and whether the next one has more or fewer.
    last_height: usize,
    is_new_height: bool,
    failed_searches: usize,
}

impl ChangeDetector {
    fn may_search(&self, puzzles: usize) -> bool {
        self.failed_searches < MOST_FAILED_SEARCHES + puzzles / PUZZLES_PER_FAILED_SEARCH
    }

    /// The lines of a Samurai would pass for classic puzzles, but they make a taller paragraph.
    pub(super) fn starts_other_paragraph(
        &mut self,
        queue: &Queue,
        input_state: InputState,
        puzzles: usize,
    ) -> bool {
        if queue.rows[0].before >= Break::Blank {
            let goes_on = |row: &&Row| row.before < Break::Blank;
            let height =
                1 + queue.rows.iter().skip(1).take(ROWS_LOOKED_AT).take_while(goes_on).count();
            // The rest of a short paragraph may be in the next chunk.
            if height < queue.rows.len()
                || height > self.last_height
                || input_state != InputState::Flowing
            {
                self.is_new_height |= std::mem::replace(&mut self.last_height, height) != height;
            }
        }
        self.is_new_height && self.may_search(puzzles)
    }

    /// Looks for a reading in another layout, if the `decision` in the last board's layout is
    /// doubtful.
    pub(super) fn other_layout(
        &mut self,
        queue: &Queue,
        decision: &Decision,
        shape: &Shape,
        input_state: InputState,
        puzzles: usize,
    ) -> Option<Reading> {
        let is_doubtful = match decision {
            Decision::Wait => return None,
            Decision::Puzzle(reading) => {
                self.is_new_height || reading.evidence.rows_left_over >= 4 || !reading.is_unique()
            }
            Decision::PassOver(_) => likeness::is_cells(queue.rows.iter().take(ROWS_LOOKED_AT)),
            _ => true,
        };
        self.is_new_height = false;
        let follows_empty_row = queue.previous.as_ref().is_some_and(|row| row.marks.is_empty());
        if !is_doubtful
            || !self.may_search(puzzles)
            || queue.rows[0].before == Break::None && !follows_empty_row
        {
            return None;
        }
        let is_sure = |other: &Reading| {
            other.shape.outline != shape.outline
                && (other.is_unique() || other.flaw.is_none() && other.has_exact_overlap())
        };
        let is_better = |other: &Reading| match decision {
            Decision::Puzzle(reading) => {
                other.shows_layout() && other.rows.end >= reading.rows.end
                    || other.rows.end <= reading.rows.start
            }
            _ if other.shows_layout() || other.shape.side != shape.side => {
                other.evidence.end > Break::None
            }
            // One grid of a damaged puzzle may be a puzzle by itself, so it must stand apart.
            _ => other.evidence.end > self.last_inner_break.max(Break::Border),
        };
        let other = detect::only(queue, input_state).filter(is_sure).filter(is_better);
        let is_cut_short = queue.allowance.take_step_limit_flaw().is_some();
        self.failed_searches +=
            if is_cut_short { MOST_FAILED_SEARCHES } else { other.is_none().into() };
        other.filter(|_| !is_cut_short)
    }
}
