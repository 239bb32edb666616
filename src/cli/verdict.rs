//! What the commands say about a puzzle that is not simply unique, and the exit status it earns.

use super::item::Item;
use super::output::{Exit, Severity, Sink, comment};
use msudoku::{Answer, Cutoff, ExplainError, Status};
use serde::Serialize;
use std::cell::RefCell;
use std::io;
use std::ops::Range;
use std::sync::Arc;

const MOST_CLASHES_NAMED: usize = 5;

thread_local! {
    /// Wrapping a line takes longer than solving a puzzle, and the next differs only in its number.
    static LAST_VERDICT: RefCell<Option<Verdict>> = const { RefCell::new(None) };
}

/// The comment above a board.
struct Verdict {
    file: Arc<str>,
    status: Status,
    text: String,
    /// Where the puzzle's number stands.
    figures: Range<usize>,
}

impl Verdict {
    fn new(item: &Item, status: Status) -> Self {
        let verdict = match status {
            Status::Unique => "unique solution",
            Status::Multiple => "several solutions",
            Status::None => "no solution",
            other => other.name(),
        };
        let text = comment(format_args!("{}: {verdict}", item.title()));
        let end = text.rfind(':').unwrap_or_default();
        let figures = end.saturating_sub(figures(item.entry.index))..end;
        Self { file: item.file.clone(), status, text, figures }
    }

    /// With another number of as many figures.
    fn append(&self, text: &mut Vec<u8>, mut index: usize) {
        let start = text.len();
        text.extend_from_slice(self.text.as_bytes());
        for figure in text[start..][self.figures.clone()].iter_mut().rev() {
            (*figure, index) = (b'0' + (index % 10) as u8, index / 10);
        }
    }
}

fn figures(number: usize) -> usize {
    number.checked_ilog10().unwrap_or(0) as usize + 1
}

impl Item {
    pub(super) fn write_verdict(&self, sink: &mut dyn Sink, status: Status) -> io::Result<()> {
        let (text, index) = (sink.buffer()?, self.entry.index);
        LAST_VERDICT.with_borrow_mut(|last| {
            let fits = |last: &Verdict| {
                last.status == status
                    && last.figures.len() == figures(index)
                    && Arc::ptr_eq(&last.file, &self.file)
            };
            last.take_if(|last| !fits(last));
            last.get_or_insert_with(|| Verdict::new(self, status)).append(text, index);
        });
        Ok(())
    }

    pub(super) fn warn_of(&self, sink: &mut dyn Sink, answer: &Answer) -> io::Result<()> {
        match answer.cutoff {
            Some(cutoff) => self.give_up(sink, cutoff),
            None => self.warn(sink, answer.status),
        }
    }

    pub(super) fn give_up(&self, sink: &mut dyn Sink, cutoff: Cutoff) -> io::Result<()> {
        sink.exit_with(Exit::Unknown);
        self.say(
            sink,
            Severity::Warning,
            format_args!("gave up on puzzle {}: {cutoff}", self.entry.index),
        )
    }

    /// Answers for a puzzle that had to be unique: in JSON if there are `fields`, else in text.
    pub(super) fn refuse<F: Serialize>(
        &self,
        sink: &mut dyn Sink,
        error: ExplainError,
        fields: Option<impl FnOnce(Status) -> F>,
    ) -> io::Result<()> {
        let status = match error {
            ExplainError::NoSolution => Status::None,
            ExplainError::SeveralSolutions => Status::Multiple,
            _ => Status::Unknown,
        };
        match fields {
            Some(fields) => self.write_record(sink, fields(status))?,
            None => self.write_verdict(sink, status)?,
        }
        sink.exit_with(Exit::Flawed);
        match error {
            ExplainError::Cutoff(cutoff) => self.give_up(sink, cutoff),
            _ => self.warn(sink, status),
        }
    }

    fn warn(&self, sink: &mut dyn Sink, status: Status) -> io::Result<()> {
        let problem = match status {
            Status::Multiple => "has several solutions; `msudoku check` shows where".to_owned(),
            Status::None => {
                sink.exit_with(Exit::Flawed);
                let clashes = self.puzzle().clashes();
                let mut reasons: String = clashes
                    .iter()
                    .take(MOST_CLASHES_NAMED)
                    .map(|clash| format!("{clash}; "))
                    .collect();
                if clashes.len() > MOST_CLASHES_NAMED {
                    reasons += &format!("and {} more; ", clashes.len() - MOST_CLASHES_NAMED);
                }
                format!("has no solution: {reasons}`msudoku check` looks for the typo")
            }
            _ => return Ok(()),
        };
        self.say(sink, Severity::Warning, format_args!("puzzle {} {problem}", self.entry.index))
    }
}
