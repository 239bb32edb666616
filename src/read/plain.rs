//! The fast path for the plain form: a line per grid, with nothing left to decide.

use super::order;
use super::queue::Queue;
use super::row::{Break, Look, Row};
use super::shape::Shape;
use crate::puzzle::Puzzle;

pub(super) struct Board {
    pub(super) puzzle: Puzzle,
    pub(super) line: usize,
    pub(super) record: Option<usize>,
}

/// The queue's first rows, if they are whole lines whose shared cells agree.
pub(super) fn read(queue: &Queue, shape: &Shape) -> Option<Board> {
    let (grids, area) = (shape.places.len(), shape.side.pow(2));
    // A board as wide as a grid has cells starts like a line per grid.
    if queue.rows.len() < grids || shape.width >= area {
        return None;
    }
    let is_plain = |(k, row): (usize, &Row)| {
        row.spacing.is_none()
            && row.look == Look::Cells
            && row.marks.len() == area
            && (k == 0 || row.before == Break::None)
    };
    if !queue.rows.range(..grids).enumerate().all(is_plain) {
        return None;
    }
    let mut values = Vec::with_capacity(grids * area);
    for row in queue.rows.range(..grids) {
        values.extend(row.marks.iter().map(|mark| mark.plain_value()));
        // With more than nine digits, zero may be one of them, and so may all the letters.
        let is_numbered = || row.marks.iter().any(|mark| mark.number().is_some());
        if shape.side > 9
            && (row.marks.iter().any(|mark| mark.number() == Some(0)) || !is_numbered())
        {
            return None;
        }
    }
    if usize::from(values.iter().fold(0, |most, &value| value.max(most))) > shape.side {
        return None;
    }
    let ((puzzle, agrees), first) = (Puzzle::from_grids(shape.layout(), &values), &queue.rows[0]);
    (agrees && !order::is_in_doubt(shape, &values)).then_some(Board {
        puzzle,
        line: first.line,
        record: first.record,
    })
}
