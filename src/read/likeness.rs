//! What rows that are no puzzle look like: cells, a map of regions, or other numbers.

use super::mark::{Mark, MarkCounts};
use super::row::{Row, RowKind};

/// Whether the rows could be part of a board, so that passing them over might lose a puzzle.
/// In a board digits are small and varied, and a row has each once for every grid that it crosses.
pub(super) fn is_cells<'a>(rows: impl Iterator<Item = &'a Row> + Clone) -> bool {
    let is_row = |row: &&Row| {
        !row.marks.is_empty()
            && !matches!(row.kind, RowKind::Labels | RowKind::MaybeComment)
            && places(row, row.cells()) >= 4
    };
    // A field of two cells among empty ones hides how many cells its row has.
    let is_damaged =
        |row: &Row| row.record.is_none() && row.spacing().stray.is_some_and(|c| ".-_".contains(c));
    let has_damaged_field = rows.clone().any(is_damaged);
    let rows: Vec<_> = rows.filter(is_row).collect();
    let all = MarkCounts::new(rows.iter().flat_map(|row| row.cells()).copied());
    let side = all.kinds().filter(|&mark| is_digit(mark)).count().clamp(4, 9);
    let measure = |row: &Row, marks: &'a [Mark]| {
        if marks.len() == row.marks.len()
            && !marks.iter().all(|&mark| is_digit(mark))
            && has_uneven_words(row)
        {
            return None;
        }
        let (tally, most) =
            (MarkCounts::new(marks.iter().copied()), places(row, marks).div_ceil(side));
        let fits = |mark: Mark| {
            mark.number() <= Some(0) || is_digit(mark) && tally.of(mark) <= most + most / 3
        };
        (tally.count(|mark| !fits(mark)) <= marks.len() / 12).then_some((marks, places(row, marks)))
    };
    // In a program or a data set, short lists of small numbers are common, and `12` is one number.
    let is_data = rows.iter().any(|row| row.record.is_some());
    let by_character = |row: &'a Row| measure(row, &row.marks).filter(|_| !is_data);
    let good: Vec<_> = rows
        .iter()
        .filter_map(|row| measure(row, row.cells()).or_else(|| by_character(row)))
        .collect();
    let tally = MarkCounts::new(good.iter().flat_map(|row| row.0).copied());
    let (places, digits) = (good.iter().map(|row| row.1).sum(), tally.count(is_digit));
    has_damaged_field
        || 2 * good.len() >= rows.len()
            && tally.kinds().filter(|&mark| is_digit(mark)).count() >= 3
            && (good.len() >= 2 && places >= 9 * good.len() && 3 * digits <= 2 * places
                || places >= 27 && digits >= 8 && (digits < places || places >= 36)
                || !is_data && good.len() >= 3 && (digits + 1..=5 * digits).contains(&places))
}

fn is_digit(mark: Mark) -> bool {
    mark.number().is_some_and(|number| (1..=16).contains(&number))
}

/// About how many cells a row has. Where blanks may be spaces, its width tells that.
fn places(row: &Row, marks: &[Mark]) -> usize {
    let is_bare = marks.len() == row.marks.len() && marks.iter().all(|&mark| is_digit(mark));
    let spans = &row.spacing().spans;
    let ends = spans.first().zip(spans.last()).filter(|_| is_bare);
    marks.len().max(ends.map_or(0, |(first, last)| usize::from(last.1 - first.0) / 2))
}

fn word_lengths(row: &Row) -> impl Iterator<Item = usize> + Clone {
    row.spacing().spans.chunk_by(|a, b| b.0 == a.1.saturating_add(1)).map(<[_]>::len)
}

/// Cells are written alone or in even groups, and figures are not.
fn has_uneven_words(row: &Row) -> bool {
    let lengths = word_lengths(row);
    let changes =
        lengths.clone().zip(lengths.clone().skip(1)).filter(|(one, next)| one != next).count();
    changes >= 2 && 3 * changes > lengths.count()
}

/// Whether the rows are a table of figures, such as times and counts, or a diagram.
pub(super) fn is_other_numbers<'a>(rows: impl Iterator<Item = &'a Row> + Clone) -> bool {
    let is_figures = |row: &Row| {
        let (words, digits) =
            (word_lengths(row).count(), row.marks.iter().filter(|&&mark| is_digit(mark)));
        row.record.is_some() && row.spacing.is_some()
            || words > 1
                && 3 * word_lengths(row).filter(|&length| length > 1).count() >= words
                && 2 * digits.count() > row.marks.len()
    };
    2 * rows.clone().filter(|row| is_figures(row)).count() > rows.clone().count() && !is_cells(rows)
}

/// Whether a board adds digits to a puzzle and keeps its clues. A blank is 0.
pub(super) fn fills_in(board: &[u8], puzzle: &[u8]) -> bool {
    board != puzzle
        && board.len() == puzzle.len()
        && puzzle.iter().any(|&clue| clue > 0)
        && board.iter().zip(puzzle).all(|(&digit, &clue)| clue == 0 || clue == digit)
}

/// Whether the rows are a square in which each mark makes a region, and not all of those are boxes.
pub(super) fn is_jigsaw<'a>(rows: impl Iterator<Item = &'a Row>) -> bool {
    let marks: Vec<Mark> = rows.flat_map(Row::cells).copied().take(257).collect();
    let (side, tally) = (marks.len().isqrt(), MarkCounts::new(marks.iter().copied()));
    let is_alike = |a: usize, b: usize| marks.get(a).is_some() && marks.get(a) == marks.get(b);
    let (right, below) =
        (|k: usize| !(k + 1).is_multiple_of(side) && is_alike(k, k + 1), |k| is_alike(k, k + side));
    let links = || (0..marks.len()).map(|k| usize::from(right(k)) + usize::from(below(k)));
    side >= 4
        && marks.len() == side * side
        && tally.kinds().all(|mark| tally.of(mark) == side)
        && links().sum::<usize>() >= side * (side - 1)
        && (0..marks.len()).any(|k| right(k) && below(k) != below(k + 1))
}
