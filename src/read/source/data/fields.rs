//! What a record's fields are to each other: clues, their answers, or rules that are not known.

use super::lists;
use super::tree::{Kind, Node};
use crate::read::likeness::fills_in;
use crate::read::source::rules;
use crate::read::source::tokens::is_cell;

const CLUES: [&str; 16] = [
    "puzzle",
    "given",
    "givens",
    "clues",
    "start",
    "initial",
    "original",
    "problem",
    "question",
    "quiz",
    "mission",
    "task",
    "fixed",
    "initialboard",
    "initialgrid",
    "unsolved",
];
const SOLUTIONS: [&str; 10] = [
    "solution",
    "solutions",
    "solved",
    "answer",
    "answers",
    "solvedboard",
    "solvedgrid",
    "solutiongrid",
    "solutionboard",
    "sol",
];
const ENTRIES: [&str; 12] = [
    "entered",
    "entries",
    "current",
    "currentboard",
    "currentgrid",
    "currentstate",
    "progress",
    "user",
    "userinput",
    "uservalues",
    "player",
    "guesses",
];
/// Lists that look like boards, and are none.
const OTHER_GRIDS: [&str; 12] = [
    "candidates",
    "notes",
    "pencilmarks",
    "mask",
    "boxes",
    "colors",
    "colours",
    "moves",
    "history",
    "steps",
    "undo",
    "hints",
];
/// The fields whose text, or whose list of texts, may name a rule.
const KINDS: [&str; 7] =
    ["type", "kind", "variant", "variants", "constraint", "constraints", "rules"];
/// The cells of the smallest board, and as many as it takes to compare two boards.
const FEWEST_CELLS: usize = 16;
const MOST_CELLS: usize = 4096;

/// The rule that a field gives, if it is not empty or turned off.
fn rule_of(node: Node) -> Option<&'static str> {
    let is_off = |text: &str| {
        ["", "0", "false", "none"].iter().any(|off| text.trim().eq_ignore_ascii_case(off))
    };
    let is_used = || node.all().take(64).any(|node| !is_off(node.text()));
    let is_path = |node: Node| {
        node.children()
            .take(2)
            .filter(|item| item.text().len() > 2 && rules::is_cell_name(item.text()))
            .count()
            == 2
    };
    let mut texts = std::iter::once(node).chain(node.children().take(64));
    if node.is_called(&KINDS)
        && let Some(rule) = texts.find_map(|node| rules::named(node.text()))
    {
        return Some(rule);
    } else if node.is_called(&["constraints", "lines", "line"]) && node.all().take(64).any(is_path)
    {
        return Some("lines or constraints of another kind");
    }
    // A single number, such as a `ratio`, says too little.
    let is_number = node.text().parse::<f32>().is_ok();
    rules::named(node.name()).filter(|_| !is_number && is_used())
}

pub(super) fn is_other_grid(node: Node) -> bool {
    node.is_called(&OTHER_GRIDS) || rules::names_regions(node.name())
}

/// Adds the digit or 0 of each cell that a node seems to hold.
fn gather(node: Node, cells: &mut Vec<u8>, steps: &mut usize) {
    let value = |text: &str| text.parse().unwrap_or(u8::from_str_radix(text, 17).unwrap_or(0));
    let is_rule = || rule_of(node).or_else(|| rule_of(node.field(&KINDS)?)).is_some();
    let text = &node.text()[..node.text().floor_char_boundary(8 * MOST_CELLS)];
    *steps += 1;
    if is_other_grid(node) || is_rule() {
        return;
    } else if let Some(cell) = lists::cell(node, false) {
        return cells.push(value(cell));
    } else if 2 * text.matches(char::is_alphabetic).count() < text.len()
        && !text.contains(['T', ':'])
    {
        cells.extend(text.matches(is_cell).map(value));
    }
    for child in node.children() {
        if cells.len() >= MOST_CELLS || *steps >= 8 * MOST_CELLS {
            break;
        }
        gather(child, cells, steps);
    }
}

/// The cells of some values, if they are enough for a board.
pub(super) fn board<'a>(nodes: impl Iterator<Item = Node<'a>>) -> Option<Vec<u8>> {
    let (mut cells, mut steps) = (Vec::new(), 0);
    nodes.take(MOST_CELLS).for_each(|node| {
        if cells.len() < MOST_CELLS {
            gather(node, &mut cells, &mut steps)
        }
    });
    (cells.len() >= FEWEST_CELLS).then_some(cells)
}

/// A rule in a record, or in a part of it that holds no puzzle of its own; with its line.
pub(super) fn rule(record: Node) -> Option<(usize, &'static str)> {
    record.children().find_map(|field| match rule_of(field) {
        Some(rule) => Some((field.line(), rule)),
        None if field.kind() == Kind::Text || is_other_grid(field) || has_board(field) => None,
        None => field.all().find_map(|node| Some((node.line(), rule_of(node)?))),
    })
}

/// Whether a record has regions, which only a layout can give.
pub(super) fn has_regions(record: Node) -> bool {
    let is_used = |field: Node| field.text().len() >= FEWEST_CELLS || field.end() > field.index + 1;
    record.children().any(|field| rules::names_regions(field.name()) && is_used(field))
}

pub(super) fn has_board(node: Node) -> bool {
    // A record's single numbers are no cells.
    board(node.children().filter(|child| {
        node.kind() == Kind::List || child.kind() != Kind::Text || child.text().len() >= 4
    }))
    .is_some()
}

/// What a record has besides its puzzle.
pub(super) enum Answers {
    /// The fields that solve another field's puzzle, or hold a player's entries.
    Beside(Vec<u32>),
    /// A solution on this line, whose puzzle is in a form that is not read.
    Alone(usize),
}

/// Takes a record's fields, with those of one name together.
pub(super) fn answers<'a>(
    groups: impl Iterator<Item = impl Iterator<Item = Node<'a>> + Clone>,
) -> Answers {
    let with_cells = |group| Some((Clone::clone(&group), board(group)));
    let groups: Vec<(_, _)> = groups
        .take(64)
        .filter_map(with_cells)
        .filter_map(|(mut group, cells)| Some((group.next()?, cells)))
        .collect();
    let is_named_answer = |field: Node| field.is_called(&SOLUTIONS) || field.is_called(&ENTRIES);
    let puzzles = || {
        groups
            .iter()
            .filter(|(field, _)| !is_named_answer(*field))
            .filter_map(|(field, cells)| Some((*field, cells.as_ref()?)))
    };
    let is_answer = |(field, cells): &&(Node, Option<Vec<u8>>)| {
        let fills = |(puzzle, clues): (Node, &Vec<u8>), cells: &Vec<u8>| {
            fills_in(cells, clues) && (!cells.contains(&0) || puzzle.is_called(&CLUES))
        };
        puzzles().any(|puzzle| {
            is_named_answer(*field) || cells.as_ref().is_some_and(|cells| fills(puzzle, cells))
        })
    };
    let is_unread = |&(field, _): &(Node, _)| {
        let is_coded =
            field.text().len() >= 2 * FEWEST_CELLS && !field.text().contains([' ', '-', '/']);
        let is_used = field.end() > field.index + 1 || !field.text().is_empty();
        !is_named_answer(field)
            && is_used
            && (is_coded
                || field.is_called(&CLUES) && field.text().parse::<u32>().is_err()
                || field.is_called(&["mask"]))
    };
    let is_packed =
        |(field, _): &(Node, _)| cfg!(feature = "web-formats") && field.text().contains("N4Ig");
    match groups.iter().find(|(field, cells)| field.is_called(&SOLUTIONS) && cells.is_some()) {
        Some((field, _)) if groups.iter().any(is_packed) => Answers::Beside(vec![field.index]),
        Some((field, _)) if puzzles().next().is_none() && groups.iter().any(is_unread) => {
            Answers::Alone(field.line())
        }
        _ => {
            Answers::Beside(groups.iter().filter(is_answer).map(|(field, _)| field.index).collect())
        }
    }
}
