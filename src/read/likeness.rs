//! What rows that are no puzzle look like: cells, a map of regions, or other numbers.

use super::mark::{Mark, Tally};
use super::row::{Look, Row};

/// Whether the rows could be part of a board, so that passing them over might lose a puzzle.
/// In a board digits are small and varied, and a row has each once for every grid that it crosses.
pub(super) fn is_cells<'a>(rows: impl Iterator<Item = &'a Row>) -> bool {
    let rows: Vec<_> =
        rows.filter(|row| !row.marks.is_empty() && row.look != Look::Labels).collect();
    let is_digit = |mark: Mark| mark.number().is_some_and(|number| (1..=16).contains(&number));
    let all = Tally::new(rows.iter().flat_map(|row| row.cells()).copied());
    let side = all.kinds().filter(|&mark| is_digit(mark)).count().clamp(4, 9);
    let is_row = |marks: &&[Mark]| {
        let (tally, most) = (Tally::new(marks.iter().copied()), marks.len().div_ceil(side));
        let fits = |mark: Mark| match mark.number() {
            Some(1..) => is_digit(mark) && tally.of(mark) <= most + most / 3,
            _ => true,
        };
        marks.len() >= 4 && tally.kinds().all(fits)
    };
    // In a program or a data set, short lists of small numbers are common, and `12` is one number.
    let is_data = rows.iter().any(|row| row.record.is_some());
    let as_cells = |row: &&'a Row| {
        Some(row.cells())
            .filter(is_row)
            .or(Some(&row.marks[..]).filter(|marks| !is_data && is_row(marks)))
    };
    let good: Vec<_> = rows.iter().filter_map(as_cells).collect();
    let tally = Tally::new(good.iter().copied().flatten().copied());
    let (places, digits) = (tally.count(|_| true), tally.count(is_digit));
    2 * good.len() >= rows.len()
        && tally.kinds().filter(|&mark| is_digit(mark)).count() >= 3
        && (places >= 27 && digits >= 8 && (digits < places || places >= 36)
            || !is_data && good.len() >= 3 && (digits + 1..=4 * digits).contains(&places))
}

/// Whether the rows are a square in which each mark makes a region, and not all of those are boxes.
pub(super) fn is_jigsaw<'a>(rows: impl Iterator<Item = &'a Row>) -> bool {
    let marks: Vec<Mark> = rows.flat_map(Row::cells).copied().take(257).collect();
    let (side, tally) = (marks.len().isqrt(), Tally::new(marks.iter().copied()));
    let is_alike = |a: usize, b: usize| marks.get(a).is_some() && marks.get(a) == marks.get(b);
    let (right, below) =
        (|k: usize| (k + 1) % side > 0 && is_alike(k, k + 1), |k| is_alike(k, k + side));
    let links = || (0..marks.len()).map(|k| usize::from(right(k)) + usize::from(below(k)));
    side >= 4
        && marks.len() == side * side
        && tally.kinds().all(|mark| tally.of(mark) == side)
        && links().sum::<usize>() >= side * (side - 1)
        && (0..marks.len()).any(|k| right(k) && below(k) != below(k + 1))
}
