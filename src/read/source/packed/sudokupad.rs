//! The JSON of SudokuPad's `scl` links, in which places are rows and columns from 0. It draws most
//! rules without naming them, so a drawing that shows no unit or gap is a rule that is not known.

use super::cages;
use super::saved::{self, SavedPuzzle, is_set, items};
use crate::layout::{BoxSize, Digit, Layout, Places, Spelling};
use crate::read::entry::Flaw;
use crate::read::mark::Mark;
use serde::Deserialize;
use serde_json::Value;
use std::collections::{BTreeSet, HashSet};

type RowAndColumn = (usize, usize);

const KEYS: &[&str] = &[
    "cells",
    "regions",
    "cages",
    "lines",
    "overlays",
    "underlays",
    "metadata",
    "rules",
    "settings",
    "solution",
];
const METADATA_KEYS: &[&str] = &["grids", "norowcol", "rules", "solution"];

pub(super) fn claims(document: &Value) -> bool {
    items(&document["cells"]).first().is_some_and(Value::is_array)
}

/// Stricter, for JSON that is not packed: other programs have `cells` and `cages` too.
pub(super) fn is_unmistakable(document: &Value) -> bool {
    let cages = items(&document["cages"]);
    let places = || cages.iter().flat_map(|cage| items(&cage["cells"]));
    claims(document)
        && items(&document["cells"]).iter().flat_map(items).all(Value::is_object)
        && places().next().is_some()
        && places().all(Value::is_array)
        && (is_set(&document["regions"]) || cages.iter().any(|cage| cage.get("value").is_some()))
}

pub(super) fn read(document: &Value, line: usize) -> Result<SavedPuzzle, Flaw> {
    let (cells, metadata) = (items(&document["cells"]), &document["metadata"]);
    let CagesByKind { units: caged, killers, mut rules } = sort_cages(document, line)?;
    let mut units = units(document, &caged, line)?;
    saved::refuse_other_keys(document, KEYS, line)?;
    saved::refuse_other_keys(metadata, METADATA_KEYS, line)?;
    let side = units.iter().map(Vec::len).max().unwrap_or(Digit::MOST);
    let is_listed = |&(row, column): &RowAndColumn| {
        cells.get(row).is_some_and(|cells| column < items(cells).len())
    };
    if units.iter().any(|unit| unit.len() != side) {
        return Err(Flaw::unknown_rule(line, "cages or regions that do not hold every digit"));
    } else if !units.iter().flatten().all(is_listed) {
        return Err(Flaw::damage(line, "a region of this link lies outside its cells"));
    }
    saved::usual_boxes(side, line)?;

    // The rows and columns of a single grid go without saying.
    let is_one_grid = cells.len() == side && cells.iter().all(|row| items(row).len() == side);
    if is_one_grid && !units.is_empty() {
        units.extend(Spelling::lines(side, (0, 0)));
    }
    let is_outline = units.is_empty() || units.len() > side && are_boxes(&units, side);
    let board: HashSet<RowAndColumn> = units.iter().flatten().copied().collect();
    refuse_drawings(document, &units, &board, line)?;
    rules.extend([metadata["rules"].clone(), document["rules"].clone()]);
    saved::refuse_stated_rules(&rules, !killers.is_empty(), line)?;

    let rows = marks(document, &board, side, line)?;
    let layout = if is_outline { None } else { Some(layout(metadata, units, side, line)?) };
    let least = |axis: fn(&RowAndColumn) -> usize| board.iter().map(axis).min().unwrap_or(0);
    let corner = (least(|place| place.0), least(|place| place.1));
    Ok(SavedPuzzle { layout, rows, cages: cages::given(&killers, corner, line) })
}

/// What a link's cages are.
#[derive(Default)]
struct CagesByKind<'a> {
    /// The cells of those that hold every digit, and have no sum.
    units: Vec<&'a Value>,
    killers: Vec<cages::PackedCage>,
    /// Older links keep their title and rules in cages.
    rules: Vec<Value>,
}

fn sort_cages(document: &Value, line: usize) -> Result<CagesByKind<'_>, Flaw> {
    let (mut sorted, mut unsummed) = (CagesByKind::default(), Vec::new());
    let place = |cell: &Value| RowAndColumn::deserialize(cell).ok();
    for cage in items(&document["cages"]) {
        if cages::is_remark(cage, &mut sorted.rules) {
            continue;
        } else if cages::sum(cage, line)?.is_some() {
            sorted.killers.push(cages::killer(cage, place, line)?);
        } else if cage["type"] == "rowcol" {
            sorted.units.push(&cage["cells"]);
        } else {
            unsummed.push(cage);
        }
    }
    let size = |list: &Value| items(list).len();
    let units = items(&document["regions"]).iter().chain(sorted.units.iter().copied());
    let side = units.map(size).max().unwrap_or(size(&document["cells"]));
    let is_killer = !sorted.killers.is_empty();
    for cage in unsummed {
        let is_unique = cage["unique"] == true;
        if is_unique && size(&cage["cells"]) == side && !is_ours(document) {
            sorted.units.push(&cage["cells"]);
        } else if is_unique || is_killer {
            sorted.killers.push(cages::killer(cage, place, line)?);
        } else {
            return Err(Flaw::unknown_rule(line, "cages that are only drawn"));
        }
    }
    Ok(sorted)
}

fn is_ours(document: &Value) -> bool {
    document["id"].as_str().is_some_and(|id| id.starts_with("msudoku-"))
}

/// The regions, and the cages that are units.
fn units(document: &Value, cages: &[&Value], line: usize) -> Result<BTreeSet<Places>, Flaw> {
    let lists = items(&document["regions"]).iter().chain(cages.iter().copied());
    let unit = |list: &Value| match BTreeSet::<RowAndColumn>::deserialize(list) {
        Ok(places) => Ok(places.into_iter().collect()),
        Err(_) => Err(Flaw::damage(line, "a region of this link is no list of rows and columns")),
    };
    lists.filter(|list| is_set(list)).map(unit).collect()
}

/// Whether the units are boxes and nothing else, which leaves the grids to be found by their outline.
fn are_boxes(units: &BTreeSet<Places>, side: usize) -> bool {
    let is_box = |unit: &Places, size: BoxSize| {
        let (top, left) = unit[0];
        (0..side).all(|k| unit[k] == (top + k / size.columns, left + k % size.columns))
    };
    let cells: HashSet<_> = units.iter().flatten().collect();
    let mut sizes = BoxSize::all().filter(|size| size.side() == side);
    cells.len() == units.len() * side && sizes.any(|size| units.iter().all(|u| is_box(u, size)))
}

fn refuse_drawings(
    document: &Value,
    units: &BTreeSet<Places>,
    board: &HashSet<RowAndColumn>,
    line: usize,
) -> Result<(), Flaw> {
    let is_diagonal = |drawn| diagonal_under(drawn).is_some_and(|unit| units.contains(&unit));
    let is_harmless = |patch: &Value| {
        let Ok((row, column)) = <(f64, f64)>::deserialize(&patch["center"]) else { return false };
        let is_on_board =
            row.min(column) >= 0.0 && board.contains(&(row as usize, column as usize));
        let colour = patch["backgroundColor"].as_str().unwrap_or_default().to_ascii_uppercase();
        let hides_gap = !is_on_board && !board.is_empty() && colour.starts_with("#FFFFFF");
        let tints_window = is_ours(document) && colour == "#FFF1C9";
        (patch["text"].is_null() || patch["text"] == "")
            && patch["rounded"] != true
            && (hides_gap || tints_window)
    };
    let mut patches = items(&document["underlays"]).iter().chain(items(&document["overlays"]));
    if !items(&document["lines"]).iter().all(is_diagonal) {
        Err(Flaw::unknown_rule(line, "drawn lines, such as thermometers"))
    } else if !patches.all(is_harmless) {
        Err(Flaw::unknown_rule(line, "overlays, such as dots, shading or outside clues"))
    } else {
        Ok(())
    }
}

/// The cells that a line crosses from corner to corner.
fn diagonal_under(drawn: &Value) -> Option<Places> {
    let [a, b] = <[(f64, f64); 2]>::deserialize(&drawn["wayPoints"]).ok()?;
    let whole = |at: f64| (at == f64::from(at as u16)).then_some(at as usize);
    let (from, to) = if a.0 < b.0 { (a, b) } else { (b, a) };
    let (top, start, end) = (whole(from.0)?, whole(from.1)?, whole(to.1)?);
    let length = whole(to.0)? - top;
    let column = |k| if start < end { start + k } else { start - 1 - k };
    (start.abs_diff(end) == length).then(|| (0..length).map(|k| (top + k, column(k))).collect())
}

/// The rectangle around the board, with filler in its gaps.
fn marks(
    document: &Value,
    board: &HashSet<RowAndColumn>,
    side: usize,
    line: usize,
) -> Result<Vec<Vec<Mark>>, Flaw> {
    let span = |axis: fn(&RowAndColumn) -> usize| {
        board.iter().map(axis).min().unwrap_or(0)
            ..=board.iter().map(axis).max().unwrap_or(usize::MAX)
    };
    let (down, across) = (span(|place| place.0), span(|place| place.1));
    let mut rows = Vec::new();
    for (row, cells) in items(&document["cells"]).iter().enumerate() {
        let mut marks = Vec::new();
        for (column, cell) in items(cells).iter().enumerate() {
            let value = if cell.is_object() { &cell["value"] } else { cell };
            let is_blank = value.is_null() || value == "" || value == 0;
            let mark = match (board.is_empty() || board.contains(&(row, column)), is_blank) {
                (true, true) => Mark::DOT,
                (true, false) => {
                    saved::clue(&numbered(value, document), (row, column), side, line)?
                }
                (false, true) => Mark::HASH,
                (false, false) => return Err(Flaw::unknown_rule(line, "clues outside its grids")),
            };
            marks.extend(across.contains(&column).then_some(mark));
        }
        rows.extend(down.contains(&row).then_some(marks));
    }
    Ok(rows)
}

/// Our own links write 10 as A. Others may start at 0 or at A, so their letters are not guessed at.
fn numbered(value: &Value, document: &Value) -> Value {
    let letter = value.as_str().filter(|text| text.len() == 1 && is_ours(document));
    let number = letter.and_then(|letter| u8::from_str_radix(letter, 17).ok());
    number.map_or_else(|| value.clone(), Value::from)
}

fn layout(
    metadata: &Value,
    units: BTreeSet<Places>,
    side: usize,
    line: usize,
) -> Result<Layout, Flaw> {
    let least =
        |axis: fn(&RowAndColumn) -> usize| units.iter().flatten().map(axis).min().unwrap_or(0);
    let (top, left) = (least(|place| place.0), least(|place| place.1));
    let moved = |unit: &Places| unit.iter().map(|place| (place.0 - top, place.1 - left)).collect();
    let mut units: BTreeSet<Places> = units.iter().map(moved).collect();
    // One grid with a margin around it.
    if units.iter().flatten().all(|place| place.0.max(place.1) < side) {
        units.extend(Spelling::lines(side, (0, 0)));
    }
    let title = metadata["layout"].as_str().or(metadata["title"].as_str()).unwrap_or_default();
    let corners = Places::deserialize(&metadata["grids"]).unwrap_or_default();
    saved::layout(&Spelling { title, side, units, corners }, line)
}
