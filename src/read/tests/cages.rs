//! Which board cages go to, and what is said of those that cannot be made.

use super::*;
use crate::Puzzle;

const HEADER: &str = "# layout: 4x4\n";
const EMPTY: &str = "................\n";
const PLAIN: &str = ".2..13243....4.1\n";
const CAGES: &str = "cage 3 r1c1 r1c2\ncage ? r2c1 r3c1\n";
/// It has one solution, which is `FULL`.
const PICTURE: &str = "cages\n  aabb\n  bcca\n  bdea\n  aaeb\nsums 3 7 5 5 5 1 6 7 1\n";
const FULL: &str = "1234341221434321\n";

/// Each puzzle's count of cages and of clues, or the error.
fn outcomes(text: &str) -> Vec<Result<(usize, usize), String>> {
    let counts = |entry: Entry| (entry.puzzle.cages().len(), entry.puzzle.clues().count());
    let entries = Reader::new(text.as_bytes(), "f").with_cages();
    entries.map(|entry| entry.map(counts).map_err(|error| error.to_string())).collect()
}

#[track_caller]
fn killer(text: &str) -> Puzzle {
    let entries: Vec<_> = Reader::new(text.as_bytes(), "f").with_cages().collect();
    match &entries[..] {
        [Ok(entry)] if entry.puzzle.has_cages() => entry.puzzle.clone(),
        _ => panic!("{entries:?}\n{text}"),
    }
}

/// Asserts how each error starts, and each puzzle's counts.
#[track_caller]
fn assert_reads(parts: &[&str], expected: &[Result<(usize, usize), &str>]) {
    let (text, found) = (parts.concat(), outcomes(&parts.concat()));
    let is_alike = |pair: (&Result<_, String>, &Result<_, &str>)| match pair {
        (Ok(found), Ok(expected)) => found == expected,
        (Err(found), Err(start)) => found.starts_with(start),
        _ => false,
    };
    let is_right = found.len() == expected.len() && found.iter().zip(expected).all(is_alike);
    assert!(is_right, "{found:?}\n{text}");
}

#[test]
fn a_program_that_does_not_ask_for_cages_gets_no_killer() {
    let (layout, lines) = (Layout::builtin("4x4").unwrap(), [CAGES, PLAIN].concat());
    let drawn = killer(&lines).drawing().to_string();
    for text in [&lines, PICTURE, &drawn, &[PLAIN, CAGES].concat()] {
        let error = Puzzle::parse(&layout, text).unwrap_err();
        assert_eq!(error.kind(), ReadErrorKind::Unsupported, "{text}");
        assert!(error.message().contains("with_cages"), "{error}");
    }
    assert_eq!(Puzzle::parse_with_cages(&layout, &lines).unwrap().to_string(), lines);
    let after = read(None, &[HEADER, &lines, "\n", PLAIN].concat());
    assert!(matches!(&after[..], [Err(_), Ok(_)]), "{after:?}");
}

#[test]
fn a_cage_line_may_be_typed_in_many_ways() {
    for line in [
        "  Cage 3: R1C1, R1C2",
        "cage\t3\tr1c2\tr1c1 # the corner",
        "cage,3,r1c1,r1c2,,,",
        "\"cage 3 r1c1 r1c2\"",
        "Cages:\ncage 3 = r1c1+r1c2\n",
        "cage\u{A0}３ r1c1 r1c2 ",
        "cage 3 [r1c1, r1c2,,,]",
    ] {
        let puzzle = killer(&format!("{HEADER}{line}\n{EMPTY}"));
        assert_eq!(puzzle.cages()[0].to_string(), "cage 3 r1c1 r1c2", "{line}");
    }
}

#[test]
fn a_faulty_cage_is_named_by_its_line_and_costs_only_its_puzzle() {
    for (line, error) in [
        ("cage 2 r4c1 r4c2", "f:4: a cage of 2 cells adds up to between 3 and 7, not 2"),
        ("cage 3 r4c4 r4c5", "f:4: r4c5 is off the board"),
        ("cage 3 r4c4 r1c1", "f:4: r1c1 is in two cages"),
        ("cage 3", "f:4: a cage needs at least one cell"),
        ("cage r4c1 r4c2", "f:4: found `r4c1` in a cage; expected its sum"),
        ("cage 99999999999 r4c1", "f:4: found `99999999999` in a cage"),
        ("cage 3 r4c1r4c2", "f:4: found `r4c1r4c2` in a cage; expected a cell"),
        ("cage 3 A1 A2", "f:4: found `A1`"),
        ("cgae 3 r4c1 r4c2", "f:4: this line stands among cages"),
        ("  r4c1", "f:4: this line stands among cages"),
        ("3: r4c1 r4c2", "f:4: this puzzle has killer cages"),
        ("thermo r4c1 r4c2", "f:4: this puzzle has thermometers"),
    ] {
        assert_reads(&[HEADER, CAGES, line, "\n", EMPTY, "\n", PLAIN], &[Err(error), Ok((0, 8))]);
    }
    assert_reads(&[HEADER, "age 3 r4c1 r4c2\n", CAGES, EMPTY], &[Err("f:2: this line")]);
}

#[test]
fn cages_go_to_the_next_board_and_to_no_other() {
    let (plain, caged) = (Ok((0, 8)), Ok((2, 0)));
    assert_reads(&[HEADER, PLAIN, CAGES, EMPTY, PLAIN], &[plain, caged, plain]);
    assert_reads(&[CAGES, "\n", HEADER, "Clues\n", EMPTY, "\n", PLAIN], &[caged, plain]);
    for damaged in ["...............\n", "....\n....\n....\n", ".....\n"] {
        let found = outcomes(&[HEADER, CAGES, damaged, "\n", PLAIN].concat());
        assert!(matches!(found[..], [Err(_)] | [Err(_), Ok((0, 8))]), "{found:?}");
    }
}

#[test]
fn cages_without_a_board_are_an_error_for_any_puzzle_they_may_be_meant_for() {
    let lost = "these cages have no board";
    let [at_3, at_6, at_7] = [3, 6, 7].map(|line| format!("f:{line}: {lost}"));
    assert_reads(&[HEADER, PLAIN, CAGES], &[Err(&at_3)]);
    assert_reads(&[HEADER, CAGES, EMPTY, "\n", CAGES], &[Ok((2, 0)), Err(&at_6)]);
    assert_reads(&[HEADER, PLAIN, CAGES, "\n", PLAIN, CAGES], &[Err(&at_3), Err(&at_7)]);
}

#[test]
fn a_picture_may_be_typed_in_many_ways() {
    let expected = killer(PICTURE);
    assert_eq!((expected.layout().name(), expected.cages().len()), ("4x4", 9));
    for text in [
        "CAGES:\r\nAABB\r\nBCCA\r\nBDEA\r\nAAEB\r\nSUMS: 3, 7, 5,\r\n5, 5, 1\r\n\r\n6,7,1",
        "Killer\ncages\n\n a a  b b\nb c  c a\n\n b d  e a # third\n a a  e b\n\nsums\n3 7\n5 5 5\n1 6\n7 1\n",
        "cages,,,\n1,1,2,2\n2,3,3,1\n2,4,5,1\n1,1,5,2\nsums,3,7,5\nsums,5,5,1\n6,7,1,\n",
        "cages\n+--+--+\n|aa|bb|\n|bc|ca|\n+--+--+\n|bd|ea|\n|aa|eb|\nsums 3 7 5 5 5 1 6 7 1\n",
        &[PICTURE, EMPTY].concat(),
        &format!("<html><body><pre>\n{PICTURE}</pre></body></html>"),
    ] {
        assert_eq!(killer(text), expected, "{text}");
    }
    let partial = "cages\naa..\n....\n...b\n...b\nsums ? 4\ncage 5 r2c1 r3c3\n";
    assert!(
        killer(&[HEADER, partial].concat())
            .to_string()
            .starts_with("cage ? r1c1 r1c2\ncage 5 r2c1 r3c3\ncage 4 r3c4 r4c4\n")
    );
}

#[test]
fn a_faulty_picture_says_what_is_wrong() {
    for (from, to, error) in [
        (" 7 1\n", " 7\n", "f:7: found 8 sums for 9 cages"),
        (" 7 1\n", " 7 1\n4\n", "f:7: found 10 sums for 9 cages"),
        (" 7 1\n", "\n7 9\n", "f:8: in the cage at r4c4: a cage of 1 cell"),
        (" 6 ", " six ", "f:7: found `six` among the sums"),
        ("bcca", "bcca.", "f:4: found 5 cells in this row of cages"),
        ("sums 3 7 5 5 5 1 6 7 1\n", "", "f:2: these cages have no sums"),
    ] {
        assert_reads(
            &[HEADER, &PICTURE.replace(from, to), "\n", PICTURE],
            &[Err(error), Ok((9, 0))],
        );
    }
    let other = "f:3: these cages do not have the outline of 6x6: r1c5 is missing";
    assert_reads(&["# layout: 6x6\n", PICTURE], &[Err(other)]);
}

#[test]
fn a_board_below_a_picture_has_its_clues_unless_it_is_a_puzzle_by_itself() {
    let clue = "1 . . .\n. . . .\n. . . .\n. . . .\n";
    for between in ["", "\n", "\nClues:\n"] {
        assert_reads(&[HEADER, PICTURE, between, clue], &[Ok((9, 1))]);
    }
    assert_reads(&[HEADER, PICTURE, "1 2 3 4\n3 4 1 2\n2 1 4 3\n4 3 2 1\n"], &[Ok((9, 16))]);
    assert_reads(&[HEADER, PICTURE, "\n", PLAIN], &[Ok((9, 0)), Ok((0, 8))]);
    assert_reads(&[HEADER, PICTURE, "\nSolution\n", FULL], &[Ok((9, 0)), Ok((0, 16))]);
    assert_reads(&[HEADER, PICTURE, HEADER, clue], &[Ok((9, 0)), Ok((0, 1))]);
}

#[test]
fn a_title_may_say_killer_only_where_there_are_cages() {
    assert_reads(&["Killer Sudoku\n", HEADER, CAGES, EMPTY], &[Ok((2, 0))]);
    assert_reads(&["Killer Sudoku\n", HEADER, EMPTY], &[Err("f:3: this puzzle has killer cages")]);
    let solved = ["Killer Sudoku\n", HEADER, PICTURE, "\nSolution\n", FULL].concat();
    let notes =
        Reader::new(solved.as_bytes(), "f").with_cages().map(|entry| entry.unwrap().notes.len());
    assert_eq!(notes.collect::<Vec<_>>(), [0, 0]);
    let both = "Killer Thermo Sudoku\n";
    assert_reads(&[both, HEADER, CAGES, EMPTY], &[Err("f:3: this puzzle has thermometers")]);
}

#[test]
fn another_rule_spoils_the_killer_that_it_stands_beside() {
    let (drawn, rule) = (killer(PICTURE).drawing().to_string(), "thermo r1c1 r1c2\n");
    for first in [PICTURE, &drawn] {
        let is_valid = |parts: &[&str]| {
            outcomes(&parts.concat()).iter().map(Result::is_ok).collect::<Vec<_>>()
        };
        assert_eq!(is_valid(&[HEADER, first, rule, "\n", PICTURE]), [false, true]);
        assert_eq!(is_valid(&[HEADER, first, "\nSunday\n", rule, PICTURE]), [true, false]);
    }
}

#[test]
fn sums_are_never_put_on_digits_that_were_renamed() {
    let from_zero = UNIQUE
        .bytes()
        .map(|byte| if byte == b'.' { '.' } else { char::from(b'0' + (b'9' - byte)) });
    let text = format!("# layout: classic\ncage ? r1c1 r1c2\n{}\n", String::from_iter(from_zero));
    assert_reads(&[&text], &[Err("f:3: the sums of cages need digits that count from 1")]);

    let large = |clues: &str| format!("# layout: 12x12\ncage 23 r1c1 r1c2\n{clues:.<144}\n");
    for clues in ["BC", "bc"] {
        let digits =
            killer(&large(clues)).clues().map(|(_, digit)| digit.get()).collect::<Vec<_>>();
        assert_eq!(digits, [11, 12]);
    }
    assert_reads(&[&large("KL")], &[Err("f:3: the sums of cages need")]);
}

#[test]
fn an_empty_board_takes_the_layout_that_its_cages_show_or_none() {
    let board = EMPTY.repeat(5);
    let layout = Layout::builtin("tiny-samurai").unwrap();
    let pair = |cells: &[crate::Cell]| format!("cage 5 {} {}\n", cells[0], cells[1]);
    let cages: String = layout.cells().chunks(2).map(pair).collect();
    assert_eq!(killer(&(cages + &board)).layout(), &layout);
    assert_reads(&[CAGES, &board], &[Err("f:3: this could be")]);
}

#[test]
fn a_damaged_drawing_is_refused() {
    let drawn = killer(PICTURE).drawing().to_string();
    let without = |line: usize| {
        let lines = drawn.split_inclusive('\n').enumerate();
        lines.filter(|&(k, _)| k != line).map(|(_, text)| text).collect::<String>()
    };
    let changes = [("7", "━"), ("│", " "), ("·", " "), ("·", "· "), ("3", "33")];
    let changed = changes.map(|(from, to)| drawn.replacen(from, to, 1));
    for text in (0..drawn.lines().count()).map(without).chain(changed) {
        let found = outcomes(&[HEADER, &text].concat());
        assert!(!found.is_empty() && found.iter().all(Result::is_err), "{found:?}\n{text}");
    }
}

#[test]
fn a_picture_and_clues_that_came_apart_are_refused_as_one_puzzle() {
    const OPEN: &str = "cages\n  aabb\n  ....\n  ....\n  ....\nsums 3 7\n";
    const CLUES: &str = "1.....1..1.....1\n";
    let apart = "f:2: these cages and the board next to them seem to be one puzzle";
    assert_reads(&[HEADER, OPEN, CLUES], &[Ok((2, 4))]);
    assert_reads(&[HEADER, CLUES, OPEN], &[Err(apart)]);
    assert_reads(&[HEADER, OPEN, HEADER, CLUES], &[Err(apart)]);
    assert_reads(&[HEADER, OPEN, "\ncage 7 r2c1 r2c2\n", CLUES], &[Err(apart)]);
    // One of the two is whole by itself, or they contradict each other.
    assert_reads(&[HEADER, PLAIN, OPEN], &[Ok((0, 8)), Ok((2, 0))]);
    assert_reads(&[HEADER, CLUES, PICTURE], &[Ok((0, 4)), Ok((9, 0))]);
    assert_reads(&[HEADER, "4.....1..1......\n", OPEN], &[Ok((0, 3)), Ok((2, 0))]);
}

#[test]
fn clues_beside_or_below_a_code_are_not_lost() {
    let (code, clues) = ("j<<<<<<<<".repeat(9), format!("12{}", ".".repeat(79)));
    assert_reads(&[&code], &[Ok((9, 0))]);
    assert_reads(&[&code, " ", &clues], &[Err("f:1: this code has no place for the clues")]);
    assert_reads(&[&code, "\n", &clues], &[Err("f:1: these cages and the board next to them")]);
}

#[test]
fn a_title_between_arrows_is_no_killer() {
    for width in [30, 37] {
        let title = format!("{}PUZZLE1{}\n", "<".repeat(width), ">".repeat(width));
        assert_reads(&[HEADER, &title, PLAIN], &[Ok((0, 8))]);
    }
}

#[test]
fn a_mistyped_first_cage_is_seen_across_an_empty_line_but_a_remark_is_not() {
    assert_reads(&[HEADER, "cgae 7 r1c3 r1c4\n\n", CAGES, EMPTY], &[Err("f:2: this line stands")]);
    assert_reads(&[HEADER, "Start with r1c3\n\n", CAGES, EMPTY], &[Ok((2, 0))]);
}

#[test]
fn a_rule_in_another_field_of_a_record_is_not_left_out() {
    let record = |field| format!(r#"{{"layout":"4x4","puzzle":["{}"],{field}}}"#, PLAIN.trim());
    let cages = r#""Cages":[{"sum":3,"cells":["r1c1","r1c2"]}]"#;
    assert_reads(&[&record(cages)], &[Err("f:1: this puzzle has killer cages")]);
    assert_reads(&[&record(r#""thermo":[["r1c1"]]"#)], &[Err("f:1: this puzzle has thermometers")]);
    assert_reads(&[&record(r#""thermo":[]"#)], &[Ok((0, 8))]);
}

#[test]
fn a_wrong_count_of_sums_tells_how_many_each_row_needs() {
    let error = outcomes(&PICTURE.replace(" 7 1\n", " 7\n")).remove(0).unwrap_err();
    assert!(error.ends_with("the picture's rows need 2, 3, 2, 2 sums"), "{error}");
}
