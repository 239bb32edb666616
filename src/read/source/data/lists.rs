//! The lists that are cells: a row, a board, or cells that say where they stand.

use super::tree::{NodeKind, TreeNode};
use crate::read::entry::Flaw;
use crate::read::event::{Event, EventSink};
use crate::read::row::{Row, RowKind};
use crate::read::source::{line, listing, tokens};
use std::collections::BTreeMap;

/// The names under which a cell that is a record has its digit, from the likeliest.
const VALUE_NAMES: [&str; 9] = ["given", "clue", "value", "val", "v", "digit", "number", "num", ""];
/// A field of such a name that is true, or a field with such a word, makes a cell a clue.
const CLUE_WORDS: [&str; 13] = [
    "given",
    "fixed",
    "clue",
    "locked",
    "initial",
    "original",
    "preset",
    "prefilled",
    "readonly",
    "immutable",
    "visible",
    "revealed",
    "shown",
];
/// The same for a player's entry. The first five are never a digit's name, so they may be 0 or 1.
const ENTRY_WORDS: [&str; 11] = [
    "editable",
    "canedit",
    "hidden",
    "mutable",
    "modifiable",
    "user",
    "player",
    "entered",
    "entry",
    "solved",
    "guess",
];
const LAST_PLACE: usize = 256;

/// Whether a field says that its cell is a clue, or that it is none.
fn says_clue(field: TreeNode) -> Option<bool> {
    let text = field.text().trim();
    let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    let is_flag = |words| field.is_called(words).then(|| is_among(&["true", "yes"]));
    match () {
        () if is_among(&["true", "yes", "false", "no"]) => {
            is_flag(&CLUE_WORDS[..]).or(is_flag(&ENTRY_WORDS[..]).map(|is_entry| !is_entry))
        }
        () if is_among(&["0", "1"]) && field.is_called(&ENTRY_WORDS[..5]) => Some(text == "0"),
        () if is_among(&CLUE_WORDS) => Some(true),
        () => is_among(&ENTRY_WORDS).then_some(false),
    }
}

/// Whether some cell is marked as a clue, so that those without a mark are entries.
pub(super) fn marks_clues(root: TreeNode) -> bool {
    let is_marked =
        |node: TreeNode| node.children().take(16).any(|field| says_clue(field) == Some(true));
    root.all().any(|node| {
        node.kind() == NodeKind::Record && is_marked(node) && digit_field(node).is_some()
    })
}

fn digit_field(record: TreeNode<'_>) -> Option<TreeNode<'_>> {
    let is_digit = |field: &TreeNode| field.kind() == NodeKind::Text && says_clue(*field).is_none();
    // Beside a value, a `given` of 0 or 1 is a flag.
    let is_flag = |field: &TreeNode| {
        ["0", "1"].contains(&field.text()) && record.field(&VALUE_NAMES[2..]).is_some()
    };
    let given = record.field(&VALUE_NAMES[..2]).filter(|field| is_digit(field) && !is_flag(field));
    given.or_else(|| record.field(&VALUE_NAMES[2..]).filter(is_digit))
}

/// A node's text, if it can be one cell: `.` for a blank or an entry.
pub(super) fn cell(node: TreeNode<'_>, marks_clues: bool) -> Option<&str> {
    let text = match node.kind() {
        NodeKind::Text => node.text().trim(),
        NodeKind::List => return None,
        NodeKind::Record => {
            let fields = || node.children().take(16);
            let is_bare = || {
                fields().count() <= 3
                    && fields()
                        .all(|field| field.kind() == NodeKind::Text && field.text().len() <= 5)
            };
            let text =
                digit_field(node).map(TreeNode::text).or_else(|| is_bare().then_some(""))?.trim();
            let flag = || node.field(&CLUE_WORDS).map(|flag| !["0", ""].contains(&flag.text()));
            let is_clue = fields().find_map(says_clue).or_else(flag).unwrap_or(!marks_clues);
            if is_clue || text.len() > 4 { text } else { "" }
        }
    };
    let is_digit = |number: f32| (0.0..50.0).contains(&number) && number.fract() == 0.0;
    match text {
        _ if text.is_empty() || text == "-1" || tokens::is_no_value(text) => Some("."),
        _ if text.chars().nth(1).is_none() && !text.starts_with(tokens::is_separator) => Some(text),
        _ => (text.len() <= 4 && text.parse().is_ok_and(is_digit)).then_some(text),
    }
}

fn number(node: TreeNode) -> Option<usize> {
    node.text().trim().parse().ok().filter(|&number| number <= LAST_PLACE)
}

/// A cell that has its row and column, by name or as in `[row, column, digit]`.
fn placed(node: TreeNode<'_>, marks_clues: bool) -> Option<((usize, usize), &str)> {
    let (row, column, digit) = match node.field(&["position", "pos"]) {
        _ if node.kind() == NodeKind::List => {
            let mut items = node.children();
            (items.next()?, items.next()?, items.next().filter(|_| items.next().is_none())?)
        }
        Some(pair) if pair.kind() == NodeKind::List => {
            (pair.children().next()?, pair.children().nth(1)?, node)
        }
        inner => {
            let own = inner.unwrap_or(node);
            (own.field(&["row", "r", "y"])?, own.field(&["col", "column", "c", "x"])?, node)
        }
    };
    Some(((number(row)?, number(column)?), cell(digit, marks_clues)?))
}

/// Yields the rows of a list of cells. False if it is a list of something else.
pub(super) fn read<'a>(
    items: impl Iterator<Item = TreeNode<'a>> + Clone,
    marks_clues: bool,
    out: EventSink,
) -> bool {
    let (Some(first), Some(_)) = (items.clone().next(), items.clone().nth(3)) else { return false };
    let places: Option<BTreeMap<_, _>> =
        items.clone().map(|item| placed(item, marks_clues)).collect();
    let is_board = |places: &BTreeMap<(usize, usize), _>| {
        let (rows, count) = (|| places.keys().map(|place| place.0), items.clone().count());
        rows().min() != rows().max()
            && (first.kind() == NodeKind::Record || places.len() == count && count >= 8)
    };
    if let Some(places) = places.filter(is_board) {
        if let Some(item) = items
            .clone()
            .find(|&item| placed(item, marks_clues).is_some_and(|(at, text)| places[&at] != text))
        {
            let message = "found a cell that is given again with another digit; expected each row and column of the whole board once";
            out(Event::Invalid(Flaw::damage(item.line(), message)));
            return true;
        }
        // Three bare numbers may mean anything.
        let is_guess = first.kind() == NodeKind::List;
        listing::by_coordinates(
            places.into_iter().map(|(at, text)| (at, text.into())).collect(),
            first.line(),
            &mut |event| match event {
                Event::Row(row) => out(Event::Row(Row { is_guess, ..row })),
                other => out(other),
            },
        );
        return true;
    }
    // One word among cells is damage, and must not hide their row.
    let is_word = |item: &TreeNode| item.kind() == NodeKind::Text && item.text().len() < 16;
    let mut others = items.clone().filter(|&item| cell(item, marks_clues).is_none());
    if !others.next().is_none_or(|item| is_word(&item) && others.next().is_none()) {
        return false;
    }
    let cells: Vec<_> =
        items.map(|item| (item.line(), cell(item, marks_clues).unwrap_or("\u{FFFD}"))).collect();
    // A flat list that is written a row to a line is that board.
    let lines = || cells.chunk_by(|a, b| a.0 == b.0);
    let width = lines().next().map_or(0, <[_]>::len);
    let is_even = width >= 9 && cells.len() >= 8 * width && lines().all(|line| line.len() == width);
    for row in cells.chunks(if is_even { width } else { cells.len() }) {
        let text: String = row
            .iter()
            .flat_map(|cell| cell.1.chars().chain([',']))
            .map(crate::text::fold)
            .collect();
        out(match line::classify(text.trim_end_matches(','), row[0].0) {
            Event::Row(row) if matches!(row.kind, RowKind::MaybeComment | RowKind::Dashes(_)) => {
                Event::Row(Row { kind: RowKind::Cells, ..row })
            }
            other => other,
        });
    }
    true
}
