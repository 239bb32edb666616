mod cages;
mod data;
mod trust;

use super::*;

const PUZZLE: &str =
    ".84...7...9..72.1...5..8......3......6.7.4.....396...........62.5....3.9........7";

/// With one solution, and no clue in its first column.
const UNIQUE: &str =
    ".846..7...9..72.1...5.38.4....3.5.9..6.7.4.3...396..7...8.9..62.5.2..3.9...8.3..7";

fn read(layout: Option<&str>, text: &str) -> Vec<Result<String, String>> {
    let reader = Reader::new(text.as_bytes(), "f");
    let reader = match layout {
        Some(name) => reader.with_layout(&Layout::builtin(name).unwrap()),
        None => reader,
    };
    let line = |entry: Entry| entry.puzzle.to_string().replace('\n', "");
    reader.map(|entry| entry.map(line).map_err(|error| error.to_string())).collect()
}

/// Each row of a grid as `row` writes it.
fn rows(grid: &str, row: impl Fn(&str) -> String) -> String {
    (0..9).map(|k| row(&grid[9 * k..][..9]) + "\n").collect()
}

/// The one error among the entries.
#[track_caller]
fn error(text: &str) -> String {
    let errors: Vec<_> = read(None, text).into_iter().filter_map(Result::err).collect();
    assert_eq!(errors.len(), 1, "{errors:?}\n{text}");
    errors.concat()
}

/// A unique puzzle's lines, and its solution's.
fn made(layout: &str, seed: u64) -> [Vec<String>; 2] {
    let layout = Layout::builtin(layout).unwrap();
    let made = crate::Solver::default().generate(&layout, &Default::default(), seed).unwrap();
    [made.puzzle, made.solution].map(|board| board.to_string().lines().map(Into::into).collect())
}

fn sheet(cell: impl Fn(char) -> String) -> String {
    let cells: Vec<String> = PUZZLE.chars().map(cell).collect();
    cells.chunks(9).map(|row| row.join(",") + "\n").collect()
}

#[test]
fn titles_labels_and_remarks_are_no_cells() {
    for text in [
        format!("Sudoku No. 12\n2024-05-17\n{PUZZLE}\nsolved in 12 ms\n"),
        format!("grid 1: {PUZZLE}"),
        format!("{PUZZLE} # 11.9/11.9/3.4"),
        format!("{PUZZLE} rated 9.3"),
        format!("{PUZZLE}\n\n{}", sheet(String::from)),
    ] {
        assert_eq!(read(Some("classic"), &text), [Ok(PUZZLE.into())], "{text}");
    }
}

#[test]
fn a_data_frames_decimals_are_digits() {
    let text = sheet(|c| if c == '.' { String::new() } else { format!("{c}.0") });
    assert_eq!(read(None, &text), [Ok(PUZZLE.into())]);
}

#[test]
fn a_word_in_a_spreadsheets_row_does_not_make_it_a_title() {
    for (word, shown) in [("#DIV/0!", "`#`"), ("unknown", "`u`")] {
        let text =
            sheet(|c| c.to_string().replace('.', "")).replacen(",4,", &format!(",{word},"), 1);
        let [Err(error)] = &read(Some("classic"), &text)[..] else { panic!("{text}") };
        assert!(error.starts_with("f:1: ") && error.contains(shown), "{error}");
    }
}

#[test]
fn a_hash_among_the_cells_hides_no_puzzle() {
    let text = format!("{PUZZLE}\n{}\n{PUZZLE}\n", PUZZLE.replacen('4', "#", 1));
    let error = "f:2: found `#` among the cells; expected a digit or a blank such as `.`";
    assert_eq!(
        read(Some("classic"), &text),
        [Ok(PUZZLE.into()), Err(error.into()), Ok(PUZZLE.into())]
    );
}

#[test]
fn a_clue_in_a_shared_cell_may_be_written_once() {
    let (with, without) = (format!("{:.>81}", 5), ".".repeat(81));
    let both = format!("{with}{:.>21}{:.>60}", 5, "");
    assert_eq!(read(Some("twodoku"), &format!("{with}\n{without}")), [Ok(both)]);
}

#[test]
fn the_plain_layout_wins_over_its_variants_and_a_true_tie_is_refused() {
    let samurai = "\
        ....8...2...7........9...4...3......4........52...1....6.......28............9...\n\
        ..6.5....78....3..9..............1..............2.......46.............8....41...\n\
        ........4...............................7...29....................1.2.........9..\n\
        9.7.......6.1...................5...6....9....4.6.........2....5...84.73...3.....\n\
        ......7.....9..1..9..8............9.8....1............7...489.....7.2....5.......\n";
    let entry = Reader::new(samurai.as_bytes(), "f").next().unwrap().unwrap();
    assert_eq!(entry.puzzle.layout().name(), "samurai");
    assert!(entry.notes[0].contains("samurai-x"));
    let blank_pair = format!("{0}\n{0}\n", ".".repeat(81));
    let [Err(error)] = &read(None, &blank_pair)[..] else { panic!() };
    assert!(error.contains("2x2") && error.contains("twodoku"), "{error}");
}

const SOLUTION: &str =
    "184659723396472815275138946817325694962784531543961278438597162751246389629813457";

fn first(text: &str) -> Result<Entry, ReadError> {
    Reader::new(text.as_bytes(), "f").next().unwrap()
}

#[test]
fn a_solution_beside_its_puzzle_is_no_second_puzzle() {
    let zeros = PUZZLE.replace('.', "0");
    for text in [
        format!("id,quiz,solution,rating\n17,{zeros},{SOLUTION},2.2\n"),
        format!("{SOLUTION};{PUZZLE}"),
        format!(
            "{{\"solution\": \"{SOLUTION}\", \"made\": [1, 2, 3, 4, 5], \"start\": \"{PUZZLE}\"}}"
        ),
        format!("<game data='{zeros}' answer='{SOLUTION}'/>"),
        format!("https://example.org/?p={}&s={SOLUTION}", PUZZLE.replace('.', "%2E")),
    ] {
        assert_eq!(read(None, &text), [Ok(PUZZLE.into())], "{text}");
    }
    assert_eq!(read(None, &format!("{PUZZLE}\n{SOLUTION}\n")).len(), 2);
}

#[test]
fn blanks_may_be_spaces_or_pencil_marks() {
    let rows = |cell: &dyn Fn(char) -> String, between: &str| -> String {
        let boxes: Vec<String> = UNIQUE
            .as_bytes()
            .chunks(3)
            .map(|three| three.iter().map(|&c| cell(c.into())).collect())
            .collect();
        boxes.chunks(3).map(|row| format!("{between}{}{between}\n", row.join(between))).collect()
    };
    let space = |c: char| if c == '.' { ' ' } else { c };
    let pencil = |c: char| if c == '.' { "2468 ".into() } else { format!("{c:5}") };
    for text in [
        rows(&|c| space(c).into(), ""),
        rows(&|c| space(c).into(), "|"),
        rows(&|c| format!(" {}", space(c)), " |"),
        rows(&pencil, "|"),
    ] {
        assert_eq!(read(None, &text), [Ok(UNIQUE.into())], "{text}");
    }
}

#[test]
fn cells_may_say_where_they_stand_and_boxes_may_be_tables() {
    let clues = UNIQUE.chars().enumerate().filter(|(_, c)| *c != '.');
    let cells: Vec<_> = clues
        .map(|(k, c)| format!("{{\"row\": {}, \"col\": {}, \"value\": {c}}}", k / 9, k % 9))
        .collect();
    let table = |cell: &dyn Fn(usize, usize) -> String| {
        let row = |r| {
            format!(
                "<tr>{}</tr>",
                (0..3).map(|c| format!("<td>{}</td>", cell(r, c))).collect::<String>()
            )
        };
        format!("<table>{}</table>", (0..3).map(row).collect::<String>())
    };
    let input = |at: usize| format!("<input value='{}'>", UNIQUE[at..=at].replace('.', ""));
    let page = table(&|band, stack| table(&|r, c| input((3 * band + r) * 9 + 3 * stack + c)));
    for text in [format!("[{}]", cells.join(",")), page] {
        assert_eq!(read(None, &text), [Ok(UNIQUE.into())], "{text}");
    }
}

#[test]
fn boards_side_by_side_are_several_puzzles() {
    let other: String = PUZZLE.chars().rev().collect();
    let row = |k: usize| format!("{}    {}\n", &PUZZLE[9 * k..][..9], &other[9 * k..][..9]);
    assert_eq!(read(None, &(0..9).map(row).collect::<String>()), [Ok(PUZZLE.into()), Ok(other)]);
}

#[test]
fn a_mirror_image_is_never_taken_for_its_twin() {
    let layout = Layout::builtin("r1c7+r7c1").unwrap();
    let puzzle = crate::Solver::default().generate(&layout, &Default::default(), 1).unwrap().puzzle;
    let drawn = puzzle.drawing().to_string();
    assert_eq!(first(&drawn).unwrap().puzzle, puzzle);
    let [Err(refusal)] = &read(Some("twodoku"), &drawn)[..] else { panic!() };
    assert!(refusal.contains("drawn as r1c7+r7c1, not as twodoku"), "{refusal}");
}

#[test]
fn a_short_row_gets_the_same_message_with_no_layout_named() {
    let samurai = first(include_str!("../../../puzzles/samurai.txt")).unwrap().puzzle;
    for (text, blank, at) in
        [(samurai.drawing().to_string(), '·', 100), (samurai.to_string(), '.', 150)]
    {
        let mut text = text;
        text.remove(text.match_indices(blank).nth(at).unwrap().0);
        assert!(read(None, &text)[0].is_err());
        assert_eq!(read(None, &text), read(Some("samurai"), &text));
    }
}

#[test]
fn what_is_not_read_is_named_for_what_it_is() {
    use ReadErrorKind::*;
    let large =
        (1..=25).map(|n| format!("{n} ")).collect::<String>().replacen("1 2", "2 1", 1) + "\n";
    for (text, kind, words) in [
        (
            "Killer Sudoku\n3 0,0 0,1\n15 0,2 0,3 0,4\n22 0,5 1,5\n4 0,6 1,6\n".into(),
            Unsupported,
            "killer",
        ),
        (r#"{"cages": [{"sum": 3, "cells": [0, 1]}]}"#.into(), Unsupported, "killer"),
        (
            "https://f-puzzles.com/?load=N4IgzglgXgpiBcBOANCALhNAbO8QHYAOLFEAQwFc0A".into(),
            Damaged,
            "packed puzzle is cut",
        ),
        ("https://example.org/play/eJwzNDI2MTUzt7A0AAAKCQIO".into(), Unsupported, "packed"),
        (large.repeat(25), Unsupported, "25 digits"),
        ("<svg></svg>\n\n".into(), Unsupported, "SVG"),
        ("[".repeat(100_000), Limit, "64 levels"),
        ("x = ".to_owned() + &"[".repeat(100_000), Limit, "64 levels"),
        ("<aa>".repeat(100_000), Limit, "64 levels"),
        ("<table><td>".repeat(100_000), Limit, "64 levels"),
    ] {
        let error = first(&text).unwrap_err();
        assert!(error.kind() == kind && error.message().contains(words), "{error}");
    }
}

#[test]
fn digits_above_nine_are_read_and_drawn_in_the_files_own_symbols() {
    use crate::Symbols::*;
    for name in ["12x12", "samurai-16"] {
        let options = crate::GenerateOptions {
            min_clues: if name == "12x12" { 70 } else { 800 },
            ..Default::default()
        };
        let made = crate::Solver::default()
            .generate(&Layout::builtin(name).unwrap(), &options, 1)
            .unwrap();
        for symbols in [Standard, Numbers, FromZero, NumbersFromZero, Letters] {
            for puzzle in [&made.puzzle, &made.solution] {
                let text = puzzle.drawing().in_symbols(symbols).to_string();
                let entry = first(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
                assert_eq!((&entry.puzzle, entry.symbols), (puzzle, symbols), "{text}");
            }
        }
        assert_eq!(first(&made.puzzle.to_string()).unwrap().puzzle, made.puzzle);
    }
}

#[test]
fn the_puzzle_after_a_damaged_one_starts_at_its_title_though_it_has_an_empty_row() {
    let grids = [
        "571...8.6.3..6..2.6.9......1.7345.823.59.86719..61.34...6....13.1.....9.4....9.6.",
        ".1382.....9.7....4.6....3....91.6..267.3..15.....7....9.62...75.21.8.4.3..5......",
        "..73.29.6..954..21..6.71..5...12...........62.é5..91.43.......74.......3...613.98",
        ".4.6.....27...1.4.816..735...37.54..154..6978.........9..152.......7.19.5....9.82",
        "...9...5719.7.34...82...693.28....36.7.24......1....49.....4..1..6...3......3.8.5",
        "...1.2....2......6....7.....34921.85...7..1..8.946572.4.628......5....7..715..9..",
    ];
    let csv = |grids: &[&str]| {
        let cells: Vec<_> =
            grids.concat().chars().map(|c| c.to_string().replace('.', "")).collect();
        let rows: String = cells.chunks(9).map(|row| row.join(",") + "\n").collect();
        format!("Puzzle\n{rows}\n")
    };
    let entries = read(Some("3x3"), &[&grids[..3], &grids[3..], &grids[3..]].map(csv).concat());
    assert!(entries[0].is_err());
    assert_eq!(entries[1..], [Ok(grids[3..].concat()), Ok(grids[3..].concat())]);
}
