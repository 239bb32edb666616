//! What the commands say about a puzzle that is not simply unique, and the exit status it earns.

use super::input::Item;
use super::json;
use super::printer::{Exit, Severity, Sink};
use super::report::comment;
use msudoku::{Answer, Cutoff, ExplainError, Status};
use serde_json::{Value, json};
use std::io;

const MOST_CLASHES_NAMED: usize = 5;

impl Item {
    pub(super) fn write_verdict(&self, sink: &mut dyn Sink, status: Status) -> io::Result<()> {
        let verdict = match status {
            Status::Unique => "unique solution",
            Status::Multiple => "several solutions",
            Status::None => "no solution",
            other => other.name(),
        };
        write!(sink, "{}", comment(format_args!("{}: {verdict}", self.title())))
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
    pub(super) fn refuse(
        &self,
        sink: &mut dyn Sink,
        error: ExplainError,
        fields: Option<Value>,
    ) -> io::Result<()> {
        let status = match error {
            ExplainError::NoSolution => Status::None,
            ExplainError::SeveralSolutions => Status::Multiple,
            _ => Status::Unknown,
        };
        match fields {
            Some(fields) => {
                self.write_record(sink, json::merged(json!({ "status": status.name() }), fields))?
            }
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
