//! The JSON of f-puzzles: one grid, whose cells are named as in `R1C9`.

use super::cages;
use super::saved::{self, SavedPuzzle, is_set, items};
use crate::layout::{Places, Spelling};
use crate::read::entry::Flaw;
use crate::read::mark::Mark;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

/// What is read, and the editor's own settings.
const KEYS: &[&str] = &[
    "grid",
    "diagonal+",
    "diagonal-",
    "extraregion",
    "killercage",
    "cage",
    "ruleset",
    "solution",
    "disabledlogic",
    "highlightConflicts",
    "truecandidatesoptions",
];
/// What is read of a cell, and what a player has done to it.
const CELL_KEYS: &[&str] = &[
    "value",
    "given",
    "region",
    "c",
    "cArray",
    "candidates",
    "centerPencilMarks",
    "cornerPencilMarks",
    "givenPencilMarks",
    "highlight",
    "highlightArray",
];

pub(super) fn claims(document: &Value) -> bool {
    document["size"].is_number() && document["grid"].is_array()
}

/// Stricter, for JSON that is not packed: other programs have a `size` and a `grid` too.
pub(super) fn is_unmistakable(document: &Value) -> bool {
    let cells = || items(&document["grid"]).iter().flat_map(items);
    let is_cell = |cell: &Value| {
        cell.as_object().is_some_and(|cell| cell.keys().all(|key| CELL_KEYS.contains(&&**key)))
    };
    claims(document)
        && cells().all(is_cell)
        && (cells().any(|cell| cell["given"] == true) || cells().all(|c| c["value"].is_null()))
}

pub(super) fn read(document: &Value, line: usize) -> Result<SavedPuzzle, Flaw> {
    saved::refuse_other_keys(document, KEYS, line)?;
    let mut rules = vec![document["ruleset"].clone()];
    if !items(&document["cage"]).iter().all(|cage| cages::is_remark(cage, &mut rules)) {
        return Err(Flaw::unknown_rule(line, "cages that are only drawn"));
    }
    let killers =
        items(&document["killercage"]).iter().filter(|cage| !cages::is_remark(cage, &mut rules));
    let killers: Vec<_> =
        killers.map(|cage| cages::killer(cage, place, line)).collect::<Result<_, _>>()?;
    saved::refuse_stated_rules(&rules, !killers.is_empty(), line)?;
    let grid = items(&document["grid"]);
    let side = grid.len();
    let is_row = |row| items(row).len() == side && items(row).iter().all(Value::is_object);
    if document["size"] != side || !grid.iter().all(is_row) {
        return Err(Flaw::damage(
            line,
            "this f-puzzles grid does not have the size that it states",
        ));
    }
    let boxes = saved::usual_boxes(side, line)?;
    let extra = extra_units(document, side, line)?;
    let (mut rows, mut regions) = (vec![vec![Mark::DOT; side]; side], BTreeMap::<_, Places>::new());
    for place @ (row, column) in (0..side * side).map(|k| (k / side, k % side)) {
        let cell = &grid[row][column];
        saved::refuse_other_keys(cell, CELL_KEYS, line)?;
        if is_set(&cell["givenPencilMarks"]) {
            return Err(Flaw::unknown_rule(line, "given candidates"));
        } else if is_shaded(cell) && !extra.iter().any(|unit| unit.contains(&place)) {
            return Err(Flaw::unknown_rule(line, "shaded cells"));
        } else if cell["given"] == true && !cell["value"].is_null() {
            rows[row][column] = saved::clue(&cell["value"], place, side, line)?;
        }
        let own_box = row / boxes.rows * boxes.rows + column / boxes.columns;
        // A region of null takes the cell out of its box.
        if let Some(region) = cell.get("region").map_or(Some(own_box as u64), Value::as_u64) {
            regions.entry(region).or_default().push(place);
        }
    }
    let units: BTreeSet<Places> =
        Spelling::lines(side, (0, 0)).chain(regions.into_values()).chain(extra).collect();
    if units.iter().any(|unit| unit.len() != side) {
        return Err(Flaw::unknown_rule(line, "regions that do not hold every digit"));
    }
    let title = document["title"].as_str().unwrap_or_default();
    let spelling = Spelling { title, side, units, corners: Vec::new() };
    Ok(SavedPuzzle {
        layout: Some(saved::layout(&spelling, line)?),
        rows,
        cages: cages::given(&killers, (0, 0), line),
    })
}

/// A setter's shading stands for some rule, unless it only shows an extra unit.
fn is_shaded(cell: &Value) -> bool {
    let mut colours = items(&cell["cArray"]).iter().chain([&cell["c"]]).filter_map(Value::as_str);
    colours.any(|colour| !colour.is_empty() && !colour.eq_ignore_ascii_case("#FFFFFF"))
}

fn extra_units(document: &Value, side: usize, line: usize) -> Result<Vec<Places>, Flaw> {
    let mut units = Vec::new();
    if is_set(&document["diagonal-"]) {
        units.push((0..side).map(|k| (k, k)).collect());
    }
    if is_set(&document["diagonal+"]) {
        units.push((0..side).map(|k| (k, side - 1 - k)).collect());
    }
    for region in items(&document["extraregion"]) {
        let cells: Option<BTreeSet<_>> = items(&region["cells"]).iter().map(place).collect();
        let unreadable =
            || Flaw::damage(line, "an extra region has a cell that is not like `R1C9`");
        units.push(cells.ok_or_else(unreadable)?.into_iter().collect());
    }
    Ok(units)
}

fn place(name: &Value) -> Option<(usize, usize)> {
    let (row, column) = name.as_str()?.strip_prefix(['R', 'r'])?.split_once(['C', 'c'])?;
    let from_zero = |number: &str| usize::from(number.parse::<u16>().ok()?).checked_sub(1);
    from_zero(row).zip(from_zero(column))
}
