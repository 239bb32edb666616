//! msudoku's own JSON records, one to a line.

use crate::read::cages::{CellNumbering, ClueLocation, GivenCages};
use crate::read::entry::{CAGES, Flaw};
use crate::read::event::{Event, EventSink, LayoutName};
use crate::read::saved_reading::SavedReading;
use crate::read::source::{cages, line, unknown_rules};
use serde::{Deserialize, de};

pub(super) const OWN_START: &str = "{\"file\":";

/// Reads one of msudoku's own records. False if the text is none.
pub(in crate::read::source) fn read(text: &str, line: usize, out: EventSink) -> bool {
    if let Some(record) = serde_json::from_str(text).ok().filter(OwnRecord::is_ours) {
        record.rows(line, out);
        return true;
    }
    // As another program's document, a list of records would lose these two fields.
    if text.starts_with('[')
        && (text.contains("\"entries\"") || text.contains("\"doubtful\""))
        && let Ok(records) = serde_json::from_str::<Vec<OwnRecord>>(text)
        && records.iter().all(OwnRecord::is_ours)
    {
        records.iter().for_each(|record| record.rows(line, out));
        return true;
    }
    let is_faulty = text.starts_with(OWN_START)
        && (text.contains("\"layout\":") || serde_json::from_str::<de::IgnoredAny>(text).is_err());
    if is_faulty {
        let wanted = "one object a line, with `layout` and `puzzle` or `solution`";
        let message = format!("found JSON that is not a puzzle; expected {wanted}");
        out(Event::Invalid(Flaw::damage(line, message)));
    }
    is_faulty
}

/// What msudoku writes about a puzzle.
#[derive(Deserialize)]
struct OwnRecord {
    layout: Option<String>,
    layout_path: Option<String>,
    puzzle: Option<Vec<String>>,
    solution: Option<Vec<String>>,
    status: Option<String>,
    cages: Option<serde_json::Value>,
    #[serde(flatten)]
    others: serde_json::Map<String, serde_json::Value>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CageRecord {
    /// Other programs may have written it back as `3.0` or `"3"`.
    sum: Option<serde_json::Value>,
    cells: Vec<String>,
}

impl OwnRecord {
    fn is_ours(&self) -> bool {
        self.status.as_deref() == Some("invalid") || self.layout.is_some() && self.lines().is_some()
    }

    /// The grid lines that the other formats would have printed: a search's solution, else the
    /// puzzle. A new puzzle comes with its solution, but without a status.
    fn lines(&self) -> Option<&[String]> {
        let (puzzle, solution) = (self.puzzle.as_deref(), self.solution.as_deref());
        if self.status.is_some() { solution.or(puzzle) } else { puzzle.or(solution) }
    }

    fn is_solved(&self) -> bool {
        self.status.is_some() && self.solution.is_some()
    }

    fn saved_reading(&self) -> Option<SavedReading> {
        let field = |name| self.others.get(name).filter(|value| !value.is_null());
        let entries = field("entries").filter(|_| !self.is_solved());
        let entries = entries.map(|lines| Vec::deserialize(lines).unwrap_or_default());
        let doubtful = field("doubtful").and_then(|cells| cells.as_array()).into_iter().flatten();
        let doubtful: Vec<_> =
            doubtful.filter_map(|name| cages::line::cell(name.as_str()?)).collect();
        let is_from_msudoku = self.others.contains_key("file") && self.others.contains_key("index");
        let saved = SavedReading { entries, doubtful, is_from_msudoku };
        (saved.entries.is_some() || !saved.doubtful.is_empty()).then_some(saved)
    }

    /// A solution is printed without cages, and so it reads back without them.
    fn cages(&self, line: usize) -> Option<GivenCages> {
        let records =
            Vec::<CageRecord>::deserialize(self.cages.as_ref().filter(|_| !self.is_solved())?);
        let mut given = GivenCages::new(line, ClueLocation::Follow);
        let add = |CageRecord { sum, cells }| {
            let sum =
                sum.map_or(Some(None), |sum| cages::line::sum(sum.to_string().trim_matches('"')))?;
            let cells: Option<Vec<_>> = cells.iter().map(|name| cages::line::cell(name)).collect();
            cells.map(|cells| given.add(line, sum, &cells, CellNumbering::ByName))
        };
        if records.ok().and_then(|records| records.into_iter().try_for_each(add)).is_none() {
            let wanted = r#"{"sum": 3, "cells": ["r1c1", "r1c2"]}"#;
            given.note_flaw(Flaw::damage(line, format!("found a cage that is not like {wanted}")));
        }
        (given.count() > 0 || given.flaw.is_some()).then_some(given)
    }

    /// A rule that somebody has added in a field of their own. Beside `cages`, `check` has `sums`.
    fn rule(&self) -> Option<&'static str> {
        let is_used = |value: &serde_json::Value| {
            value == true || value.as_array().is_some_and(|items| !items.is_empty())
        };
        let used = self.others.iter().filter(|(_, value)| is_used(value));
        let mut rules = used.filter_map(|(name, _)| unknown_rules::named(name));
        rules.find(|&rule| rule != CAGES || self.cages.is_none())
    }

    fn rows(&self, line: usize, out: EventSink) {
        let (Some(name), Some(lines)) = (&self.layout, self.lines()) else { return };
        out(Event::End);
        let (name, path) = (name.clone(), self.layout_path.clone());
        out(Event::Layout(LayoutName { name, path, definition: None, line }));
        self.saved_reading().into_iter().for_each(|saved| out(Event::SavedReading(saved.into())));
        self.rule().into_iter().for_each(|rule| out(Event::Rule(line, rule)));
        let among_lines = lines.iter().filter_map(|text| cages::line::read(text, line));
        among_lines.chain(self.cages(line)).for_each(|cages| out(Event::Cages(cages.into())));
        let events = lines.iter().map(|text| {
            line::read_if_plain(text.as_bytes(), line).unwrap_or_else(|| line::classify(text, line))
        });
        let rows: Vec<_> = events.filter(|event| matches!(event, Event::Row(_))).collect();
        if rows.is_empty() {
            out(Event::Invalid(Flaw::damage(
                line,
                "found a record without cells; expected a line per grid",
            )));
        }
        rows.into_iter().chain([Event::End]).for_each(out);
    }
}
