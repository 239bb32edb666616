//! Links and packed puzzles: what msudoku writes reads back whole, and no rule is left out.

use crate::{Desk, run};
use msudoku::{Layout, LinkError, Puzzle, Reader};
use serde_json::{Value, json};

const CLUES: &str =
    ".84...7...9..72.1...5..8......3......6.7.4.....396...........62.5....3.9........7";
const JIGSAW: &str =
    "box 2x2\ngrid a at r1c1 without boxes\nregions at r1c1\n aaab\n cabb\n ccdb\n cddd";

fn units(layout: &Layout) -> Vec<Vec<msudoku::Cell>> {
    let mut units: Vec<_> = layout.unit_cells().map(|(_, cells)| cells).collect();
    units.sort();
    units
}

fn read_back(link: &str) -> Puzzle {
    let entries: Vec<_> = Reader::new(link.as_bytes(), "link").among(&[]).collect();
    assert_eq!(entries.len(), 1);
    entries[0].clone().unwrap().puzzle
}

fn pack(document: &Value) -> String {
    lz_str::compress_to_base64(&document.to_string())
}

fn unpack(link: &str) -> Value {
    let words = lz_str::decompress_from_base64(link.split_once("/scl").unwrap().1).unwrap();
    serde_json::from_str(&String::from_utf16(&words).unwrap()).unwrap()
}

fn scl(document: &Value) -> String {
    format!("https://sudokupad.app/scl{}", pack(document))
}

/// A player has filled the blanks.
fn f_puzzle() -> Value {
    let cell = |&byte: &u8| match byte {
        b'.' => json!({ "value": 1, "centerPencilMarks": [1, 2] }),
        _ => json!({ "value": byte - b'0', "given": true }),
    };
    let rows = CLUES.as_bytes().chunks(9).map(|row| row.iter().map(cell).collect::<Value>());
    json!({ "size": 9, "title": "Sunday", "grid": rows.collect::<Value>(), "thermometer": [] })
}

fn with(mut document: Value, key: &str, value: Value) -> Value {
    document[key] = value;
    document
}

#[test]
fn every_built_in_layout_reads_back_as_itself() {
    for layout in Layout::builtins() {
        let mut puzzle = Puzzle::empty(&layout);
        let last = *layout.cells().last().unwrap();
        let highest = puzzle.candidates().last().and_then(|(_, digits)| digits.last());
        puzzle.set(last, highest).unwrap();
        assert!(read_back(&puzzle.sudokupad_link(None)) == puzzle, "{layout:?}");
    }
}

#[test]
fn a_link_keeps_extra_units_and_the_order_of_grids() {
    for text in [
        JIGSAW,
        "grid low at r7c7 with diagonals\ngrid high at r1c1 with windows",
        "box 3x2\ngrid a at r1c2\ngrid b at r2c1\nunit r1c2 r2c4 r3c6 r5c1 r6c3 r7c5",
        "name classic\ngrid a at r1c1 without boxes",
    ] {
        let layout: Layout = text.parse().unwrap();
        let link = Puzzle::empty(&layout).sudokupad_link(None);
        let corners =
            |layout: &Layout| layout.grids().iter().map(|g| g.corner()).collect::<Vec<_>>();
        let read = read_back(&link);
        assert_eq!(units(read.layout()), units(&layout), "{text}");
        assert_eq!(corners(read.layout()), corners(&layout), "{text}");
        assert!(Layout::builtin(read.layout().name()).is_err());

        // Release 0.2 did not list the grids.
        let mut older = unpack(&link);
        older["metadata"].as_object_mut().unwrap().remove("grids");
        assert_eq!(units(read_back(&scl(&older)).layout()), units(&layout), "{text}");
    }
}

#[test]
fn the_built_in_layout_with_the_same_units_is_preferred() {
    let layout: Layout = "name mine\ngrid a at r4c4 with windows".parse().unwrap();
    assert_eq!(read_back(&Puzzle::empty(&layout).sudokupad_link(None)).layout().name(), "windoku");
}

#[test]
fn a_link_is_refused_or_reads_back_however_large_its_board() {
    let link = |across: usize| {
        let corner = |k| format!("r{}c{}", 1 + k / across * 6, 1 + k % across * 6);
        let corners: Vec<_> = (0..across * across).map(corner).collect();
        let puzzle = Puzzle::empty(&Layout::builtin(&corners.join("+")).unwrap());
        (puzzle.try_sudokupad_link(None), puzzle)
    };
    let (large, puzzle) = link(20);
    assert!(read_back(&large.unwrap()) == puzzle);
    assert_eq!(link(32).0, Err(LinkError::TooLong));

    let blank = format!("{}\n", ".".repeat(81)).repeat(2);
    run("convert -f sudokupad -l r1c1+r4088c4088", &blank).exits(2, "limit of 250000 cells");
    let far = Puzzle::empty(&Layout::builtin("r1c1+r4088c4088").unwrap());
    assert_eq!(far.sudokupad_link(None), "https://sudokupad.app/");
}

#[test]
fn f_puzzles_data_gives_its_givens_wherever_it_stands() {
    let data = pack(&f_puzzle());
    let solution = crate::SOLUTION.lines().next().unwrap();
    for line in [
        format!("https://www.f-puzzles.com/?load={data}"),
        format!("see https://sudokupad.app/fpuzzles{}?setting-nogrid=1", data.replace('/', "%2F")),
        format!("https://sudokupad.app/?puzzleid=fpuz{}", data.replace('+', "%2B")),
        format!("(\"{data}\", \"{solution}\"),"),
    ] {
        assert_eq!(run("convert -f lines", &line).ok().rows().trim(), CLUES, "{line}");
    }
    let two = format!("{data} {data}");
    assert_eq!(run("convert -f json", &two).ok().records().len(), 2);
}

#[test]
fn f_puzzles_diagonals_and_regions_are_units() {
    let one = with(f_puzzle(), "diagonal+", json!(true));
    let has = |document: &Value, cells: &str| {
        let names = |unit: &Vec<_>| unit.iter().map(ToString::to_string).collect::<Vec<String>>();
        let units = units(read_back(&pack(document)).layout());
        units.iter().any(|unit| names(unit).join(" ").starts_with(cells))
    };
    assert!(has(&one, "r1c9 r2c8") && !has(&one, "r1c1 r2c2"));
    let both = with(one, "diagonal-", json!(true));
    assert_eq!(read_back(&pack(&both)).layout().name(), "classic-x");

    let centres: Vec<_> = (0..9).map(|k| format!("R{}C{}", 2 + k / 3 * 3, 2 + k % 3 * 3)).collect();
    assert!(has(&with(f_puzzle(), "extraregion", json!([{ "cells": centres }])), "r2c2 r2c5"));
    let mut jigsaw = f_puzzle();
    (jigsaw["grid"][0][3]["region"], jigsaw["grid"][2][2]["region"]) = (json!(0), json!(1));
    assert!(has(&jigsaw, "r1c1 r1c2 r1c3 r1c4 r2c1") && !has(&jigsaw, "r1c1 r1c2 r1c3 r2c1"));
}

#[test]
fn a_rule_that_is_not_known_is_named() {
    let cells = json!([{ "cells": ["R1C1", "R1C2"] }]);
    for (key, value, rule) in [
        ("cage", cells.clone(), "cages that are only drawn"),
        ("thermometer", cells.clone(), "thermometers"),
        ("extraregion", cells.clone(), "regions that do not hold every digit"),
        ("antiknight", json!(true), "anti-knight"),
        ("ruleset", json!("No digit repeats a king's move away."), "anti-king"),
        ("zipper", cells, "`zipper`"),
    ] {
        run("solve", &pack(&with(f_puzzle(), key, value))).exits(2, rule);
    }
    let classic = Puzzle::parse(&Layout::builtin("classic").unwrap(), CLUES).unwrap();
    let ours = unpack(&classic.sudokupad_link(None));
    for (key, value, rule) in [
        ("cages", json!([{ "cells": [[0, 0], [0, 1]] }]), "cages that are only drawn"),
        ("lines", json!([{ "wayPoints": [[0, 0], [9, 9]] }]), "drawn lines"),
        ("overlays", json!([{ "center": [0.5, 1], "backgroundColor": "#FFFFFF" }]), "dots"),
        ("arrows", json!([{}]), "arrows"),
        ("metadata", json!({ "antiknight": true }), "anti-knight"),
    ] {
        run("solve", &scl(&with(ours.clone(), key, value))).exits(2, rule);
    }
    // Other setters leave out the rows and columns.
    assert!(read_back(&scl(&with(ours, "cages", json!([])))) == classic);
}

#[test]
fn packed_data_that_is_cut_or_endless_is_invalid_and_the_rest_is_read() {
    let data = pack(&f_puzzle());
    let text = format!("https://f-puzzles.com/?load={}\n{data}\n", &data[..data.len() - 9]);
    let read = run("convert -f json", &text).exits(2, "-:1: this packed puzzle is cut");
    assert_eq!(read.each("puzzle")[1], json!([CLUES]));
    let endless = pack(&json!({ "title": "abcdefghijklmnopqrstuvwxyz".repeat(90_000) }));
    run("convert", &endless).exits(2, "limit of 2 MiB");
    let other = pack(&json!({ "program": "another", "settings": [1, 2, 3] }));
    assert_eq!(run("convert -f lines", &format!("{other}\n{CLUES}")).ok().rows().trim(), CLUES);
}

#[test]
fn what_is_made_of_a_link_finds_its_layout_or_none() {
    let desk = Desk::new();
    desk.write("layouts/pieces.layout", JIGSAW);
    let made = desk.run("generate -l pieces --seed 1", "").ok();
    let link = desk.run("convert -f sudokupad", &made.out).ok().rows();
    let lines = run("convert -f lines", &link).ok().out;
    assert_eq!(desk.run("solve -f json", &lines).ok().each("status"), ["unique"]);
    run("solve", &lines).exits(2, "unknown layout `pieces~");
}

#[test]
fn a_link_states_the_rules_of_its_extra_units() {
    let rules = |layout: &str| {
        let link = Puzzle::empty(&layout.parse().unwrap()).sudokupad_link(None);
        unpack(&link)["metadata"]["rules"].as_str().unwrap().to_owned()
    };
    assert_eq!(rules("grid a at r1c1"), "Every row, column and box holds 1 to 9 once.");
    assert!(rules("grid a at r1c1 with diagonals").contains("Each marked diagonal holds"));
    assert!(rules("grid a at r1c1 with windows").contains("Each tinted window holds"));
    assert!(rules(JIGSAW).contains("Each outlined region holds"));
}

#[test]
fn a_link_of_16_digits_has_one_character_in_each_cell() {
    let made = run("generate -l 16x16 --seed 1 --min-clues 200 -f json", "").records().remove(0);
    let [clues, solution] = ["puzzle", "solution"].map(|field| made[field][0].as_str().unwrap());
    let link = run("convert -f sudokupad", clues).out.lines().last().unwrap().to_owned();
    let mut document = unpack(&link);
    let cells = |document: &Value| -> Vec<Value> {
        let rows = document["cells"].as_array().unwrap().iter();
        rows.flat_map(|row| row.as_array().unwrap()).map(|cell| cell["value"].clone()).collect()
    };
    let shown = |value: &Value| value.to_string().replace("null", ".").replace('"', "");
    assert_eq!(cells(&document).iter().map(shown).collect::<String>(), clues);
    assert_eq!(document["metadata"]["solution"], solution);
    assert!(document["metadata"]["rules"].as_str().unwrap().contains("A to G stand for 10 to 16"));
    assert_eq!(read_back(&link).to_string().trim(), clues);

    // Another program's A may be its 1, or its 11.
    document["id"] = "theirs".into();
    run("convert", &scl(&document)).exits(2, "expected 1 to 16");
}
