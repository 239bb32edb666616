//! The fast path for the plain form: a line per grid, with nothing left to decide.

use super::mark::Mark;
use super::order;
use super::queue::Queue;
use super::row::{Break, Row, RowKind};
use super::shape::{Shape, ShapeOrigin};
use crate::puzzle::Puzzle;
use crate::text::blocks;

/// The queue's first rows, if they are whole lines whose shared cells agree.
///
/// `is_killer` if cages show that a board of this shape comes next, however few its clues.
#[inline]
pub(super) fn read(queue: &Queue, shape: &Shape, is_killer: bool) -> Option<Puzzle> {
    let (grids, area) = (shape.places.len(), shape.side.pow(2));
    // A board as wide as a grid has cells starts like a line per grid.
    if queue.rows.len() < grids || shape.width >= area || queue.counts_from_zero {
        return None;
    }
    let is_plain = |(k, row): (usize, &Row)| {
        row.spacing.is_none()
            && row.kind == RowKind::Cells
            && row.marks.len() == area
            && (k == 0 || row.before == Break::None)
    };
    if !queue.rows.range(..grids).enumerate().all(is_plain) {
        return None;
    }
    // Not zeros, which the allocator hands out on a slower path.
    let mut values = vec![u8::MAX; grids * area];
    for (row, values) in queue.rows.iter().zip(values.chunks_exact_mut(area)) {
        blocks::convert(&row.marks, values, Mark::plain_value);
        // Zero may be a digit where dots are the blanks. With more than nine, so may all letters.
        let has_zero = blocks::any(&row.marks, |mark| mark == Mark::ZERO);
        if has_zero && blocks::any(&row.marks, |mark| mark == Mark::DOT)
            || shape.side > 9
                && (has_zero
                    || !is_killer && !blocks::any(&row.marks, |mark| mark.number().is_some()))
        {
            return None;
        }
    }
    let highest = blocks::highest(&values, |value| value);
    if usize::from(highest) > shape.side {
        return None;
    }
    let (puzzle, agrees) = Puzzle::from_grids(shape.layout(), &values);
    if is_killer && highest == 0 {
        return Some(puzzle);
    }
    // A line beside a puzzle may be a mask, or a map of its regions.
    let is_other_numbers = (shape.origin != ShapeOrigin::Named || queue.rows[0].record.is_some())
        && (highest < 3
            || 3 * memchr::memchr_iter(0, &values).count() < values.len()
                && puzzle.clash_count() > 0);
    (agrees && !is_other_numbers && !order::is_in_doubt(shape, &values)).then_some(puzzle)
}
