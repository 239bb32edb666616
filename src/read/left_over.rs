//! The rows that no puzzle took. They are passed over a few at a time, but kept, because together
//! they may turn out to be a damaged board.

use super::entry::Flaw;
use super::likeness;
use super::row::{Break, Row, RowKind};

/// Enough rows to tell what they look like.
const LONGEST_SAMPLE: usize = 64;

#[derive(Default)]
pub(super) struct LeftOver {
    /// The rows that were passed over since the last title or entry.
    pub(super) rows: Vec<Row>,
    /// The cells in the row before them, if that was a puzzle's.
    pub(super) puzzle_width: Option<usize>,
}

impl LeftOver {
    pub(super) fn ends_before(&self, row: &Row) -> bool {
        row.before == Break::Title || self.rows.len() == LONGEST_SAMPLE
    }

    /// Why the rows cannot just be dropped. `next` is the first row of a puzzle after them.
    pub(super) fn flaw(
        &self,
        next: Option<&Row>,
        follows_unique: impl Fn() -> bool,
    ) -> Option<Flaw> {
        let (first, last) = (self.rows.first()?, self.rows.last()?);
        let line = self.rows.iter().find(|row| !row.marks.is_empty())?.line;
        let is_as_wide = |row: &Row, width: usize| {
            row.kind == RowKind::Cells && row.cells().len().abs_diff(width) <= width / 9
        };
        let goes_on = first.before <= Break::Border
            && self.puzzle_width.is_some_and(|width| is_as_wide(first, width));
        let leads_in = next
            .is_some_and(|next| next.before == Break::None && is_as_wide(last, next.cells().len()));
        // A number of its own may end a list of puzzles.
        let is_number =
            last.kind != RowKind::Cells && last.marks.iter().all(|mark| mark.number().is_some());
        let is_cut = last.is_unended
            && self.puzzle_width.is_some()
            && first.before == Break::None
            && !(is_number && follows_unique());
        let message = match () {
            () if is_cut => "the file ends in the middle of a board here; is it cut short?",
            () if goes_on
                || leads_in
                || likeness::is_cells(self.rows.iter())
                || likeness::is_jigsaw(self.rows.iter()) =>
            {
                "found rows that look like cells, but are no whole board; is a row or a cell missing?"
            }
            () => return None,
        };
        Some(Flaw::damage(line, message))
    }
}
