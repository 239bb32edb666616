//! How cells, digits, layouts and puzzles are written and read with serde.
//!
//! Reading is exact. Unlike a [`Reader`](crate::Reader), it guesses nothing and opens no file.

use crate::layout::{Cell, Digit, Layout};
use crate::puzzle::{Cage, Puzzle};
use crate::text::excerpt;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::borrow::Cow;

/// A cell is its name: `"r7c13"`.
impl Serialize for Cell {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Cell {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let name = String::deserialize(input)?;
        let place = name.strip_prefix('r').and_then(|rest| rest.split_once('c'));
        place
            .and_then(|(row, column)| Some(Self::new(row.parse().ok()?, column.parse().ok()?)))
            .ok_or_else(|| Error::custom(format!("`{}` is no cell such as r7c13", excerpt(&name))))
    }
}

/// A digit is a number from 1 to 16.
impl Serialize for Digit {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_u8(self.get())
    }
}

impl<'de> Deserialize<'de> for Digit {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let value = u8::deserialize(input)?;
        Self::up_to_16(value).ok_or_else(|| Error::custom(format!("{value} is not from 1 to 16")))
    }
}

/// A built-in layout is its name. Any other is the text of a layout file, which has line breaks.
/// A name in such a file is one word, so spaces in a name that came from a file's name become `-`.
impl Serialize for Layout {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let text = self.to_file_text();
        let is_builtin = Self::builtin(self.name()).is_ok_and(|own| own.to_file_text() == text);
        out.serialize_str(if is_builtin { self.name() } else { &text })
    }
}

impl<'de> Deserialize<'de> for Layout {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let text = String::deserialize(input)?;
        if text.contains('\n') { text.parse() } else { Self::builtin(&text) }.map_err(Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Cage", deny_unknown_fields)]
struct CageForm<'a> {
    sum: Option<u32>,
    cells: Cow<'a, [Cell]>,
}

impl<'a> From<&'a Cage> for CageForm<'a> {
    fn from(cage: &'a Cage) -> Self {
        Self { sum: cage.sum(), cells: cage.cells().into() }
    }
}

/// A cage is `{"sum": 3, "cells": ["r1c1", "r1c2"]}`. It is read back as a part of its puzzle.
impl Serialize for Cage {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        CageForm::from(self).serialize(out)
    }
}

/// An unknown field could be a rule, which must not be left out.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Puzzle", deny_unknown_fields)]
struct PuzzleForm<'a> {
    layout: Layout,
    puzzle: Vec<String>,
    #[serde(default)]
    cages: Vec<CageForm<'a>>,
}

/// A puzzle is its layout, a line for each grid, and its cages.
///
/// ```
/// let puzzle: msudoku::Puzzle = ".2..13243....4.1".parse()?;
/// let json = serde_json::to_string(&puzzle)?;
/// assert_eq!(json, r#"{"layout":"4x4","puzzle":[".2..13243....4.1"],"cages":[]}"#);
/// assert_eq!(serde_json::from_str::<msudoku::Puzzle>(&json)?, puzzle);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Serialize for Puzzle {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let puzzle = self.to_string().lines().skip(self.cages().len()).map(String::from).collect();
        let cages = self.cages().iter().map(CageForm::from).collect();
        PuzzleForm { layout: self.layout().clone(), puzzle, cages }.serialize(out)
    }
}

impl<'de> Deserialize<'de> for Puzzle {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let PuzzleForm { layout, puzzle: lines, cages } = PuzzleForm::deserialize(input)?;
        let mut puzzle = Self::from_grid_lines(&layout, &lines).map_err(Error::custom)?;
        for (number, cage) in (1..).zip(cages) {
            let added = puzzle.add_cage(cage.sum, cage.cells.iter().copied());
            added.map_err(|error| Error::custom(format!("cage {number}: {error}")))?;
        }
        Ok(puzzle)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Level, Solver};
    use serde_json::{Value, from_value, json, to_value};

    fn round_trip<T: Serialize + serde::de::DeserializeOwned>(value: &T) -> T {
        from_value(to_value(value).unwrap()).unwrap()
    }

    #[test]
    fn a_built_in_layout_is_its_name_and_its_text_is_the_same_layout() {
        for layout in Layout::builtins().into_iter().chain(Layout::builtin("box2x3+r1c1+r5c4")) {
            assert_eq!(to_value(&layout).unwrap(), layout.name());
            let parsed: Layout = layout.to_file_text().parse().unwrap();
            assert!(parsed == layout && parsed.clueless() == layout.clueless(), "{layout:?}");
        }
    }

    #[test]
    fn an_own_layout_comes_back_whole_even_under_a_built_in_name() {
        for text in [
            "name classic\ngrid a at r1c1 with windows, diagonals\ngrid b at r2c5",
            "box 2x2\ngrid a at r1c1 without boxes\nregions at r1c1\n aaab\n cabb\n ccdb\n cddd",
        ] {
            let layout: Layout = text.parse().unwrap();
            assert_eq!(round_trip(&layout), layout);
        }
    }

    #[test]
    fn a_puzzle_keeps_its_cages_its_large_digits_and_a_clash_between_grids() {
        let pair = Layout::builtin("box2x2+r1c1+r3c3").unwrap();
        let clashing = Puzzle::parse(&pair, "...............1\n.....2..........").unwrap();
        let mut large = Puzzle::empty(&Layout::builtin("16x16").unwrap());
        large.set(Cell::new(2, 16), Digit::up_to_16(16)).unwrap();
        large.add_cage(None, [Cell::new(1, 1), Cell::new(9, 9)]).unwrap();
        large.add_cage(Some(31), [Cell::new(2, 15), Cell::new(2, 16)]).unwrap();
        assert!(clashing.grids_disagree());
        for puzzle in [clashing, large] {
            assert_eq!(round_trip(&puzzle), puzzle);
        }
    }

    #[test]
    fn a_faulty_puzzle_is_refused_with_its_place_and_cause() {
        let blank = "................";
        for (field, value, cause) in [
            ("layout", json!("layouts/4x4.layout"), "unknown layout"),
            ("puzzle", json!([blank, blank]), "1 in all; found 2"),
            ("puzzle", json!(["...."]), "line 1: found 4 cells"),
            ("puzzle", json!(["5..............."]), "line 1: '5' is neither"),
            ("cages", json!([{ "sum": 3, "cells": ["r1c1", "r9c9"] }]), "cage 1: r9c9 is off"),
            ("cages", json!([{ "sum": 3, "cells": ["r0c65535"] }]), "cage 1: r0c65535 is off"),
            ("cages", json!([{ "sum": 3, "cells": ["a1"] }]), "`a1` is no cell"),
            ("thermometers", json!([]), "unknown field"),
        ] {
            let mut form = json!({ "layout": "4x4", "puzzle": [blank] });
            form[field] = value;
            let error = from_value::<Puzzle>(form).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
        assert!(
            from_value::<Digit>(json!(17)).is_err() && from_value::<Level>(json!("x")).is_err()
        );
    }

    #[test]
    fn results_use_the_names_of_the_command_line() {
        let answer = Solver::default().solve(&".2..13243....4.1".parse().unwrap());
        let answer: Value = to_value(answer).unwrap();
        assert_eq!(answer["status"], "unique");
        assert_eq!(answer["solution"]["puzzle"], json!(["4213132431422431"]));
        assert_eq!(round_trip(&Level::Expert), Level::Expert);
    }
}
