//! msudoku's own JSON, one object a line, as input.

use serde::Deserialize;

#[derive(Deserialize)]
pub(super) struct Record {
    pub(super) layout: Option<String>,
    pub(super) layout_path: Option<String>,
    puzzle: Option<Vec<String>>,
    solution: Option<Vec<String>>,
    status: Option<String>,
}

impl Record {
    /// The record, if the line is one that msudoku could have written about a puzzle.
    pub(super) fn parse(line: &str) -> Option<Self> {
        let record: Self = serde_json::from_str(line).ok()?;
        let is_invalid = record.status.as_deref() == Some("invalid");
        (is_invalid || record.layout.is_some() && record.lines().is_some()).then_some(record)
    }

    /// The grid lines that the other formats would have printed: a search's solution, else the
    /// puzzle. A new puzzle comes with its solution, but without a status.
    pub(super) fn lines(&self) -> Option<&[String]> {
        let (puzzle, solution) = (self.puzzle.as_deref(), self.solution.as_deref());
        if self.status.is_some() { solution.or(puzzle) } else { puzzle.or(solution) }
    }
}
