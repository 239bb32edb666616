//! What the formats of SudokuPad and f-puzzles have in common: a board, and rules under names.

use crate::layout::{BoxSize, Layout, Spelling};
use crate::read::cages::GivenCages;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::event::{Event, EventSink};
use crate::read::mark::Mark;
use crate::read::row::Row;
use crate::text::excerpt;
use serde_json::Value;

/// The keys of rules, each with what people call it.
const RULES: &[(&str, &str)] = &[
    ("antiking", "an anti-king rule"),
    ("antiknight", "an anti-knight rule"),
    ("arrow", "arrows"),
    ("arrows", "arrows"),
    ("betweenline", "between lines"),
    ("cage", "cages"),
    ("circle", "drawn circles"),
    ("clone", "clones"),
    ("difference", "difference dots"),
    ("disjointgroups", "disjoint groups"),
    ("even", "even cells"),
    ("foglight", "fog"),
    ("fogofwar", "fog"),
    ("line", "drawn lines"),
    ("littlekillersum", "little killer sums"),
    ("maximum", "maximum cells"),
    ("minimum", "minimum cells"),
    ("negative", "a negative constraint"),
    ("nonconsecutive", "a non-consecutive rule"),
    ("odd", "odd cells"),
    ("palindrome", "palindromes"),
    ("quadruple", "quadruples"),
    ("ratio", "ratio dots"),
    ("rectangle", "drawn rectangles"),
    ("renban", "renban lines"),
    ("sandwichsum", "sandwich sums"),
    ("text", "text on its board"),
    ("thermometer", "thermometers"),
    ("thermos", "thermometers"),
    ("whispers", "whisper lines"),
    ("xv", "X and V sums"),
];

/// Rules that need no drawing, so that a setter may state them in words alone.
const STATED_RULES: &[(&[&str], &str)] = &[
    (&["knight", "knights", "antiknight"], "an anti-knight rule"),
    (&["king", "kings", "antiking"], "an anti-king rule"),
    (&["queen", "queens"], "an anti-queen rule"),
    (&["consecutive", "nonconsecutive"], "a rule about consecutive digits"),
    (&["disjoint"], "disjoint groups"),
    (&["sum", "sums"], SUMS),
    (&["adjacent", "neighbouring", "neighboring"], "a rule about adjacent cells"),
];

const SUMS: &str = "a rule about sums";
/// A sentence with one of these words may speak of sums, if the puzzle has cages.
const WORDS_FOR_CAGES: [&str; 6] = ["cage", "killer", "dashed", "dotted", "corner", "outline"];
/// What makes cages mean something else than a killer's do.
const OTHER_CAGES: &[(&[&str], &str)] = &[
    (&["product", "multipl"], "cages with products"),
    (&["may repeat", "can repeat", "may be repeated", "can be repeated"], "digits that may repeat"),
    (&["liar", "lying", "wrogn", "knapp", "off by"], "clues that are not true"),
    (&["doubler", "doubled", "negator", "counts as", "count as"], "cells with other values"),
];

/// A puzzle as a setter's program saved it.
pub(super) struct SavedPuzzle {
    /// None if only the outline tells it.
    pub(super) layout: Option<Layout>,
    pub(super) rows: Vec<Vec<Mark>>,
    pub(super) cages: Option<GivenCages>,
}

pub(super) fn yield_rows(saved: Result<SavedPuzzle, Flaw>, line: usize, out: EventSink) {
    out(Event::End);
    match saved {
        Ok(SavedPuzzle { layout, rows, cages }) => {
            layout.into_iter().for_each(|layout| out(Event::OwnLayout(layout)));
            cages.into_iter().for_each(|cages| out(Event::Cages(cages.into())));
            rows.into_iter()
                .for_each(|marks| out(Event::Row(Row { line, marks, ..Row::default() })));
            out(Event::End);
        }
        Err(flaw) => out(Event::Invalid(flaw)),
    }
}

/// Whether a key's value switches something on. Words and numbers only describe the puzzle.
pub(super) fn is_set(value: &Value) -> bool {
    match value {
        Value::Bool(is_on) => *is_on,
        Value::Array(items) => !items.is_empty(),
        Value::Object(fields) => !fields.is_empty(),
        Value::Null | Value::Number(_) | Value::String(_) => false,
    }
}

pub(super) fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// Refuses any key that is set and is not among the `known` ones.
pub(super) fn refuse_other_keys(object: &Value, known: &[&str], line: usize) -> Result<(), Flaw> {
    let fields = object.as_object().into_iter().flatten();
    let others = fields.filter(|(key, value)| is_set(value) && !known.contains(&key.as_str()));
    let keys: Vec<&str> = others.map(|(key, _)| key.as_str()).collect();
    let named = |key: &&str| RULES.iter().find(|(known, _)| known.eq_ignore_ascii_case(key));
    match (keys.iter().find_map(named), keys.first()) {
        (Some((_, rule)), _) => Err(Flaw::unknown_rule(line, rule)),
        (_, Some(key)) => Err(Flaw::unknown_rule(line, &format!("the rule `{}`", excerpt(key)))),
        _ => Ok(()),
    }
}

/// Refuses a text of rules, or a list of such texts, that states a rule which is not known.
pub(super) fn refuse_stated_rules(
    rules: &[Value],
    has_cages: bool,
    line: usize,
) -> Result<(), Flaw> {
    let texts = rules.iter().flat_map(|rules| items(rules).iter().chain([rules]));
    let stated = |sentence: &str| {
        let sentence = format!(" {}", sentence.to_lowercase());
        let has =
            |starts: &[&str]| starts.iter().any(|start| sentence.contains(&format!(" {start}")));
        let is_of_cages = has_cages && has(&WORDS_FOR_CAGES);
        let named = |word: &str| {
            let mut rules = STATED_RULES.iter().filter(|(_, rule)| !is_of_cages || *rule != SUMS);
            rules.find(|(words, _)| words.contains(&word))
        };
        let other = || OTHER_CAGES.iter().find(|(starts, _)| has_cages && has(starts));
        sentence.split(|c: char| !c.is_alphabetic()).find_map(named).or_else(other)
    };
    match texts.filter_map(Value::as_str).flat_map(|text| text.split(['.', '\n'])).find_map(stated)
    {
        Some((_, rule)) => Err(Flaw::unknown_rule(line, rule)),
        None => Ok(()),
    }
}

/// The boxes of a grid of so many digits, the wide way.
pub(super) fn usual_boxes(side: usize, line: usize) -> Result<BoxSize, Flaw> {
    BoxSize::all().find(|size| size.side() == side).ok_or_else(|| {
        let message =
            format!("this puzzle has {side} digits; only 4, 6, 8, 9, 12 or 16 are solved");
        Flaw::new(ReadErrorKind::Unsupported, message).at(line)
    })
}

/// The digit in a cell's value, which may be a number or a string.
pub(super) fn clue(
    value: &Value,
    (row, column): (usize, usize),
    side: usize,
    line: usize,
) -> Result<Mark, Flaw> {
    let number = value.as_u64().or_else(|| value.as_str()?.trim().parse().ok());
    match number.filter(|number| (1..=side as u64).contains(number)) {
        Some(digit) => Ok(Mark::from_number(digit as u8)),
        None => {
            let (found, row, column) = (excerpt(&value.to_string()), row + 1, column + 1);
            let message = format!("found {found} in r{row}c{column}; expected 1 to {side}");
            Err(Flaw::damage(line, message))
        }
    }
}

pub(super) fn layout(spelling: &Spelling, line: usize) -> Result<Layout, Flaw> {
    let message = "this puzzle's rows, columns and regions make no square grids within the limits";
    spelling.layout().ok_or_else(|| Flaw::new(ReadErrorKind::Unsupported, message).at(line))
}
