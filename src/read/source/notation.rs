//! Other programs' ways to write a line of cells, turned into the usual ones.

use super::tokens::is_cell;
use crate::layout::Layout;
use crate::read::entry::{CAGES, Flaw};
use crate::read::event::{Event, EventSink, REGIONS};
use crate::read::mark::Mark;
use crate::read::row::{Break, Row};

/// The line as it is usually written, if it is in one of the notations.
pub(super) fn rewritten(text: &str, out: EventSink) -> Option<String> {
    let without_entries = without_entries(text).inspect(|_| out(Event::Entries));
    without_entries
        .or_else(|| without_emphasis(text))
        .or_else(|| minus_ones(text))
        .or_else(|| latex(text))
        .or_else(|| spaces_for_blanks(text))
        .or_else(|| text.contains("#2A(").then(|| text.replace("#2A(", "   (")))
        .or_else(|| {
            text.contains("code]")
                .then(|| text.replace("[code]", "").replace("[/code]", ""))
                .filter(|rest| rest.contains(is_cell))
        })
}

/// HoDoKu puts a `+` before each digit that the player has entered.
fn without_entries(text: &str) -> Option<String> {
    let run = text.split(|c| !is_cell(c) && c != '+').find(|run| run.len() > 81)?;
    let mut parts = run.split('+');
    let mut cells = parts.next()?.to_owned();
    for part in parts {
        cells.extend([
            if run.contains('0') { "0" } else { "." },
            part.strip_prefix(|c| ('1'..='9').contains(&c))?,
        ]);
    }
    // Signs at even steps part the rows or the boxes.
    let is_even = run.trim_matches('+').split('+').all(|part| part.len() % 3 == 0);
    (cells.len() == 81 && !is_even).then(|| text.replacen(run, &cells, 1))
}

/// Markdown's `**5**`, in a line whose blanks are not stars.
fn without_emphasis(text: &str) -> Option<String> {
    let parts: Vec<_> = text.split("**").collect();
    let is_digit = |part: &&str| {
        (1..=2).contains(&part.len()) && part.chars().all(|c| c.is_ascii_alphanumeric())
    };
    let is_bold =
        parts.len() >= 3 && parts.len() % 2 == 1 && parts.iter().skip(1).step_by(2).all(is_digit);
    let plain = is_bold.then(|| parts.concat()).filter(|plain| !plain.contains('*'))?;
    let has_other_blanks =
        plain.contains(['.', '0', '_']) || plain.matches(['|', ',', ';', '\t']).count() > 4;
    has_other_blanks.then_some(plain)
}

/// A program that prints `-1` for nothing, and no spaces.
fn minus_ones(text: &str) -> Option<String> {
    let plain = text.contains("-1-1").then(|| text.replace("-1", "."))?;
    (!plain.contains('-')).then_some(plain)
}

/// A grid on one line with spaces for blanks. Digits side by side show that they are no separators.
fn spaces_for_blanks(text: &str) -> Option<String> {
    let is_grid = text.len() == 81
        && text.bytes().all(|byte| matches!(byte, b' ' | b'1'..=b'9'))
        && text.matches(' ').count() > 40
        && text.split(' ').any(|run| run.len() > 1 && !run.starts_with('1'))
        && text.split(' ').any(|run| run.len() == 1);
    is_grid.then(|| text.replace(' ', "."))
}

/// A row of LaTeX's `sudoku` environment, `|2|5| |…|.`, or of a table, `2 & 5 & \\ \hline`.
fn latex(text: &str) -> Option<String> {
    let text = text.trim();
    let fields: Vec<_> = match text.strip_prefix('|').and_then(|row| row.strip_suffix("|.")) {
        Some(row) if !row.contains('.') => row.split('|').collect(),
        _ if let Some(row) = text.strip_prefix("\\setrow") => row.split('{').skip(1).collect(),
        _ if text.contains('&') => {
            text.trim_start_matches("\\hline").split("\\\\").next()?.split('&').collect()
        }
        _ => return None,
    };
    let bare = |field: &&str| {
        let field = field.trim().trim_start_matches("\\textbf").trim_start_matches("\\mathbf");
        field.trim_matches(['{', '}', '$', '~', ' ']).to_owned()
    };
    let cells: Vec<_> = fields.iter().map(bare).collect();
    (cells.len() >= 4 && cells.iter().all(|cell| cell.len() <= 2)).then(|| cells.join(","))
}

/// A game of Simon Tatham's Solo, such as `3x3:a5d6b2_3…`, in which a letter is a run of blanks.
/// False if the line has none.
pub(super) fn read_solo(text: &str, line: usize, out: EventSink) -> bool {
    let Some((head, game)) = text.trim().rsplit_once(':') else { return false };
    let head = head.rsplit(['#', ' ']).next().unwrap_or_default().as_bytes();
    let (side, options) = match head {
        [rows @ b'2'..=b'4', b'x', columns @ b'2'..=b'4', options @ ..] => {
            (usize::from((rows - b'0') * (columns - b'0')), options)
        }
        [side, options @ ..] if side.is_ascii_digit() && options.contains(&b'j') => {
            (usize::from(side - b'0'), options)
        }
        _ => return false,
    };
    let (cells, more) = game.split_once(',').map_or((game, false), |(cells, _)| (cells, true));
    let is_game = cells.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'));
    if !is_game || !cells.contains(char::is_lowercase) || cells.len() < side && !more {
        return false;
    }
    let mut marks = Vec::new();
    for piece in cells.split_inclusive(|c: char| !c.is_ascii_digit()) {
        let (number, after) =
            piece.split_at(piece.trim_end_matches(|c: char| !c.is_ascii_digit()).len());
        marks.extend(
            (!number.is_empty()).then(|| Mark::from_number(number.parse().unwrap_or(u8::MAX))),
        );
        let blanks = after.bytes().next().map_or(0, |letter| letter.saturating_sub(b'a' - 1));
        marks.extend(std::iter::repeat_n(Mark::DOT, blanks.into()));
    }
    let fault = match (options.contains(&b'x'), more) {
        (_, true) if options.contains(&b'j') => Flaw::unknown_rule(line, REGIONS),
        (_, true) => Flaw::unknown_rule(line, CAGES),
        (true, _) if side != 9 => Flaw::unknown_rule(line, "diagonals, which need a layout file"),
        _ if marks.len() != side * side => Flaw::damage(
            line,
            format!("found a game of {} cells; expected {}", marks.len(), side * side),
        ),
        (has_diagonals, _) => {
            let own = has_diagonals.then(|| Layout::builtin("classic-x").ok()).flatten();
            let row = Event::Row(Row { line, marks, record: Some(line), ..Row::default() });
            own.map(Event::OwnLayout)
                .into_iter()
                .chain([row, Event::Break(Break::Title), Event::End])
                .for_each(out);
            return true;
        }
    };
    out(Event::Invalid(fault));
    true
}
