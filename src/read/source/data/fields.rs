//! What a record's fields hold: the cells of a board, or rules that are not known.

use super::lists;
use super::tree::{NodeKind, TreeNode};
use crate::read::source::tokens::is_cell;
use crate::read::source::unknown_rules;

/// Lists that look like boards, and are none.
const OTHER_GRIDS: [&str; 5] = ["candidates", "pencilmarks", "mask", "colors", "colours"];
/// The fields whose text, or whose list of texts, may name a rule.
const KINDS: [&str; 6] = ["type", "kind", "variant", "constraint", "constraints", "rules"];
/// The rules that need no more than a switch. An `arrows` that is on may be anything.
const SWITCHES: [&str; 4] = ["antiknight", "antiking", "nonconsecutive", "killer"];
/// The cells of the smallest board, and as many as it takes to compare two boards.
const FEWEST_CELLS: usize = 16;
const MOST_CELLS: usize = 4096;

/// The rule that a field gives, if it is not empty or turned off.
fn rule_of(node: TreeNode) -> Option<&'static str> {
    let is_off = |text: &str| {
        ["", "0", "false", "none"].iter().any(|off| text.trim().eq_ignore_ascii_case(off))
    };
    let is_used = || node.all().take(64).any(|node| !is_off(node.text()));
    let is_path = |node: TreeNode| {
        node.children()
            .take(2)
            .filter(|item| item.text().len() > 2 && unknown_rules::is_cell_name(item.text()))
            .count()
            == 2
    };
    let mut texts = std::iter::once(node).chain(node.children().take(64));
    if node.is_called(&KINDS)
        && let Some(rule) = texts.find_map(|node| unknown_rules::named(node.text()))
    {
        return Some(rule);
    } else if node.is_called(&["constraints", "lines", "line"]) && node.all().take(64).any(is_path)
    {
        return Some("lines or constraints of another kind");
    }
    let is_cage = node.field(&["sum", "total"]).is_some()
        && node.field(&["cells"]).is_some_and(|cells| cells.kind() == NodeKind::List);
    let says_enough = || {
        node.kind() != NodeKind::Text
            || node.is_called(&SWITCHES)
            || node.text().trim().contains([' ', ','])
            || node.text().len() >= FEWEST_CELLS
    };
    unknown_rules::named(if is_cage { "cages" } else { node.name() })
        .filter(|_| says_enough() && is_used())
}

pub(super) fn is_other_grid(node: TreeNode) -> bool {
    node.is_called(&OTHER_GRIDS) || unknown_rules::names_regions(node.name())
}

/// Adds the digit or 0 of each cell that a node seems to hold.
fn gather(node: TreeNode, cells: &mut Vec<u8>, steps: &mut usize) {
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
pub(super) fn board<'a>(nodes: impl Iterator<Item = TreeNode<'a>>) -> Option<Vec<u8>> {
    let (mut cells, mut steps) = (Vec::new(), 0);
    nodes.take(MOST_CELLS).for_each(|node| {
        if cells.len() < MOST_CELLS {
            gather(node, &mut cells, &mut steps)
        }
    });
    (cells.len() >= FEWEST_CELLS).then_some(cells)
}

/// A rule in a record, or in a part of it that holds no puzzle of its own; with its line.
pub(super) fn rule(record: TreeNode) -> Option<(usize, &'static str)> {
    record.children().find_map(|field| match rule_of(field) {
        Some(rule) => Some((field.line(), rule)),
        None if field.kind() == NodeKind::Text || is_other_grid(field) || has_board(field) => None,
        None => field.all().find_map(|node| Some((node.line(), rule_of(node)?))),
    })
}

/// Whether a record has regions, which only a layout can give.
pub(super) fn has_regions(record: TreeNode) -> bool {
    let is_used =
        |field: TreeNode| field.text().len() >= FEWEST_CELLS || field.end() > field.index + 1;
    record.children().any(|field| unknown_rules::names_regions(field.name()) && is_used(field))
}

pub(super) fn has_board(node: TreeNode) -> bool {
    // A record's single numbers are no cells.
    board(node.children().filter(|child| {
        node.kind() == NodeKind::List || child.kind() != NodeKind::Text || child.text().len() >= 4
    }))
    .is_some()
}
