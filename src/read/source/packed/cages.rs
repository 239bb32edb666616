//! What SudokuPad and f-puzzles keep in cages: killer cages, but also titles and mere drawings.

use super::saved::{self, items};
use crate::layout::Cell;
use crate::read::cages::{CellNumbering, ClueLocation, GivenCages};
use crate::read::entry::Flaw;
use crate::read::source::cages::line;
use crate::text::excerpt;
use serde_json::Value;

/// A value such as `title: Sunday` only describes the puzzle.
const REMARKS: [&str; 6] = ["title", "author", "solution", "msgcorrect", "msgincorrect", "source"];

/// A cage's sum, and its cells as rows and columns from 0.
pub(super) type PackedCage = (Option<u32>, Vec<(usize, usize)>);

/// Whether a cage only holds words. Those that state the rules are added to `rules`.
pub(super) fn is_remark(cage: &Value, rules: &mut Vec<Value>) -> bool {
    let key = cage["value"].as_str().and_then(|text| text.split_once(':'));
    let key = key.map(|(key, _)| key.trim().to_lowercase());
    if key.as_deref().is_some_and(|key| REMARKS.contains(&key)) {
        return true;
    }
    let is_remark = key.as_deref() == Some("rules") || !saved::is_set(&cage["cells"]);
    rules.extend(is_remark.then(|| cage["value"].clone()));
    is_remark
}

/// The sum that a cage shows, if it shows one.
pub(super) fn sum(cage: &Value, line: usize) -> Result<Option<u32>, Flaw> {
    let read = |value: &Value| {
        let text = value.as_str().map_or_else(|| value.to_string(), |text| text.trim().into());
        let rule = || format!("a cage with `{}` in place of a sum", excerpt(&text));
        match value.is_null() || text.is_empty() {
            true => Ok(None),
            false => line::sum(&text).ok_or_else(|| Flaw::unknown_rule(line, &rule())),
        }
    };
    match (read(&cage["value"])?, read(&cage["sum"])?) {
        (Some(shown), Some(sum)) if shown != sum => {
            Err(Flaw::unknown_rule(line, "a cage that shows another number than its sum"))
        }
        (shown, sum) => Ok(shown.or(sum)),
    }
}

/// A killer cage, whose cells `place` reads. Any other kind of cage is refused.
pub(super) fn killer(
    cage: &Value,
    place: impl Fn(&Value) -> Option<(usize, usize)>,
    line: usize,
) -> Result<PackedCage, Flaw> {
    let is_plain = |key: &str| cage[key].as_str().is_none_or(|kind| ["", "killer"].contains(&kind));
    let sum = sum(cage, line)?;
    if cage["unique"] == false {
        return Err(Flaw::unknown_rule(line, "cages whose digits may repeat"));
    } else if cage["hidden"] == true || cage["style"] == "hidden" {
        return Err(Flaw::unknown_rule(line, "hidden cages"));
    } else if !is_plain("style") || !is_plain("type") || cage["cosmetic"] == true {
        return Err(Flaw::unknown_rule(line, "cages of another kind than a killer's"));
    }
    let cells: Option<Vec<_>> = items(&cage["cells"]).iter().map(place).collect();
    Ok((
        sum,
        cells.ok_or_else(|| Flaw::damage(line, "a cage has a cell that is no row and column"))?,
    ))
}

/// The cages on a board whose top left is at `corner`, if there are any.
pub(super) fn given(
    cages: &[PackedCage],
    corner: (usize, usize),
    line: usize,
) -> Option<GivenCages> {
    let from = |start: usize, at: usize| {
        u16::try_from(at.saturating_add(1).saturating_sub(start)).unwrap_or(u16::MAX)
    };
    let mut given = GivenCages::new(line, ClueLocation::Follow);
    for (sum, places) in cages {
        let cell = |&(row, column): &(usize, usize)| {
            Cell::new(from(corner.0, row), from(corner.1, column))
        };
        given.add(
            line,
            *sum,
            &places.iter().map(cell).collect::<Vec<_>>(),
            CellNumbering::FromCorner,
        );
    }
    (!cages.is_empty()).then_some(given)
}
