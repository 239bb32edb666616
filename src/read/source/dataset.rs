//! A line of a data set: long runs of cells among other columns, such as `17,puzzle,solution,2.2`.

use super::line::{self, LONG_RUN, has_word, is_lettered};
use super::tokens::is_cell;
use crate::read::entry::Flaw;
use crate::read::event::{Event, EventSink, Ignored};
use crate::read::likeness::fills_in;
use crate::read::row::Break;
use crate::text::counted;

/// Whether a run is so long, and so much like cells, that it is no number, name or hash.
fn is_long(run: &str) -> bool {
    run.len() >= LONG_RUN
        && run.is_ascii()
        && if has_word(run) {
            run.len() >= 143 && is_lettered(run)
        } else {
            4 * run.matches(is_cell).count() >= run.len()
        }
}

/// Whether so many cells are a whole number of grids, or a square board.
fn is_whole(cells: usize) -> bool {
    (cells.isqrt().pow(2) == cells && (cells > 81 || cells.is_multiple_of(4)))
        || [81, 144, 256].iter().any(|&area| cells.is_multiple_of(area))
}

fn is_full(run: &str) -> bool {
    run.bytes().all(|byte| matches!(byte, b'1'..=b'9'))
}

/// With 0 for a blank.
fn digits(run: &str) -> Vec<u8> {
    run.bytes().map(|byte| if byte.is_ascii_digit() { byte - b'0' } else { 0 }).collect()
}

/// Yields a row for each long run. False if the line is no such line.
pub(super) fn read(text: &str, line: usize, out: EventSink) -> bool {
    let (long, short): (Vec<&str>, Vec<&str>) = text
        .split([' ', '\t', ',', ';', ':', '=', '|', '"', '\'', '(', ')', '[', ']', '`'])
        .filter(|run| !run.is_empty())
        .partition(|run| is_long(run));
    let Some(longest) = long.iter().map(|run| run.len()).max() else { return false };
    let others = || short.iter().copied();
    let has_label = others().any(has_word);
    // A wide board's row has long runs too, with wide gaps between them.
    let is_row_of_board = longest < 81
        && !has_label
        && (long.len() == 1 && !text.contains([',', ';', '\t']) || text.trim().contains("  "));
    let is_uneven =
        long.iter().any(|run| run.len() != longest) && !text.contains([',', ';', ':', '\t']);
    let is_cut = (!is_whole(longest) || is_uneven) && (!has_label || longest < 2 * LONG_RUN);
    if long.len() + short.len() == 1
        || is_row_of_board
        || is_cut
        || longest < 2 * LONG_RUN && long.len() == 1 && others().count() > 4
    {
        return false;
    }
    let is_cut_puzzle = |run: &str| {
        let solves = |board: &&str| {
            is_full(board)
                && board.len() > run.len()
                && fills_in(&digits(&board[..run.len()]), &digits(run))
        };
        (8..2 * LONG_RUN).contains(&run.len())
            && run.chars().all(is_cell)
            && long.iter().take(2).any(solves)
            && run.matches(['.', '0']).count() > 3
    };
    if let Some(run) = others().chain(long.iter().copied()).find(|run| is_cut_puzzle(run)) {
        let message = format!(
            "found {} beside a solution of {longest}; is the puzzle cut short?",
            counted(run.len(), "cell")
        );
        out(Event::Invalid(Flaw::damage(line, message)));
        return true;
    }
    let long = long.into_iter().filter(|run| run.len() == longest || run.len() >= 2 * LONG_RUN);
    rows(&long.collect::<Vec<_>>(), line, out);
    true
}

/// Yields runs of cells that stand together in one line.
pub(super) fn rows(runs: &[&str], line: usize, out: EventSink) {
    for (k, run) in runs.iter().enumerate() {
        // Set aside here, a solution does not come between the grids of one puzzle.
        let beside = || [k.wrapping_sub(1), k + 1].into_iter().filter_map(|other| runs.get(other));
        if is_full(run) && beside().any(|other| fills_in(&digits(run), &digits(other))) {
            out(Event::Ignored(line, Ignored::Answers));
            continue;
        }
        match line::read_if_plain(run.as_bytes(), line).unwrap_or_else(|| line::classify(run, line))
        {
            Event::Row(row) => out(Event::Row(crate::read::row::Row { record: Some(line), ..row })),
            other => out(other),
        }
    }
    if runs.len() > 1 {
        out(Event::Break(Break::Blank));
    }
}
