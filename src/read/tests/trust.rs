//! Nothing is dropped, nothing is invented, and a guess proves itself.

use super::*;
use crate::{Cancel, Symbols};

fn spaced(row: &str) -> String {
    row.chars().flat_map(|c| [c, ' ']).collect()
}

fn framed(grid: &str) -> String {
    let cells = |three: &str| three.chars().map(|c| format!(" {c} ")).collect::<String>();
    let row =
        |row: &str| format!("| {}|{}|{} |", cells(&row[..3]), cells(&row[3..6]), cells(&row[6..]));
    rows(&grid.replace('.', " "), row)
}

#[test]
fn a_frame_shows_where_an_empty_column_is() {
    for grid in [PUZZLE, UNIQUE] {
        assert_eq!(read(None, &framed(grid)), [Ok(grid.into())]);
    }
}

#[test]
fn without_a_frame_only_a_unique_solution_does() {
    let bare = |grid| rows(grid, |row| spaced(&row.replace('.', " ")).trim_end().into());
    let entry = first(&bare(UNIQUE)).unwrap();
    assert_eq!(entry.puzzle.to_string().trim(), UNIQUE);
    assert!(entry.notes.concat().contains("does not show where the cells stand"));
    assert!(error(&bare(PUZZLE)).contains("write its blanks as `.`"));
}

#[test]
fn a_spreadsheet_may_lose_its_last_commas_and_have_an_empty_line() {
    let grid: String = SOLUTION
        .chars()
        .enumerate()
        .map(|(k, c)| if k / 9 == 4 || k % 7 == 0 || k % 9 > 8 - k / 27 { '.' } else { c })
        .collect();
    let cut =
        |row: &str| spaced(row).replace(' ', ",").replace('.', "").trim_end_matches(',').into();
    assert_eq!(read(None, &rows(&grid, cut)), [Ok(grid)]);
}

#[test]
fn digits_may_count_from_zero_if_that_is_unique() {
    let lower = |grid: &str| -> String {
        grid.chars().map(|c| if c == '.' { c } else { char::from(c as u8 - 1) }).collect()
    };
    let grid = UNIQUE.replacen('.', "1", 1);
    let text = format!("{}\n{}\n", lower(&grid), lower(SOLUTION));
    assert_eq!(read(None, &text), [Ok(grid), Ok(SOLUTION.into())]);
    assert_eq!(first(&text).unwrap().symbols, Symbols::FromZero);
    assert!(error(&lower(UNIQUE)).contains("its one `0`"));
    assert!(error(&lower(&PUZZLE.replacen('.', "1", 1))).contains("count from 0"));
}

#[test]
fn other_programs_notations_give_the_clues_alone() {
    let candidates = |c: char| match c {
        '.' => "123456789".into(),
        _ => "123456789".replace(|digit| digit != c, "."),
    };
    let mut solo = UNIQUE.chars().flat_map(|c| [c, '_']).collect::<String>().replace("._", "a");
    solo = solo.replace("aaa", "c").replace("aa", "b");
    let with =
        |between: &str, row: &str| spaced(row).trim_end().replace(' ', between).replace('.', " ");
    for text in [
        UNIQUE.chars().map(candidates).collect(),
        format!(":0000:x:+1{}:::", UNIQUE[1..].replacen('.', "+5", 1)),
        format!("3x3:{solo}"),
        UNIQUE.replacen('8', "**8**", 1),
        UNIQUE.replace('.', "-1"),
        UNIQUE.replace('.', " "),
        rows(UNIQUE, |row| format!("|{}|.", with("|", row))),
        rows(UNIQUE, |row| format!("{} \\\\ \\hline", with(" & ", row))),
        rows(UNIQUE, |row| format!(" * {}", spaced(row))),
        rows(UNIQUE, |row| format!("- \"{row}\"")),
        UNIQUE.replace('.', "0").chars().flat_map(|c| [c, '\n']).collect(),
        UNIQUE
            .match_indices(char::is_numeric)
            .map(|(k, c)| format!("{} {} {c}\n", k / 9, k % 9))
            .collect(),
    ] {
        assert_eq!(read(None, &text), [Ok(UNIQUE.into())], "{text}");
    }
}

#[test]
fn boards_of_two_shapes_may_share_a_file() {
    let ([samurai, _], [small, _]) = (made("samurai", 1), made("4x4", 1));
    let (classic, lines) = (rows(UNIQUE, spaced), samurai.join("\n") + "\n");
    let blocks: String = samurai.iter().map(|grid| rows(grid, spaced) + "\n").collect();
    let square: String = (0..4).map(|k| spaced(&small[0][4 * k..][..4]) + "\n").collect();
    let (one, five) = (UNIQUE.to_owned(), samurai.concat());
    for (text, expected) in [
        (format!("{UNIQUE}\n\n{lines}"), vec![&one, &five]),
        (format!("{lines}\n{UNIQUE}\n"), vec![&five, &one]),
        (format!("{classic}Next\n{blocks}"), vec![&one, &five]),
        (format!("{classic}\n{square}\n{classic}"), vec![&one, &small[0], &one]),
    ] {
        assert_eq!(
            read(None, &text),
            Vec::from_iter(expected.into_iter().cloned().map(Ok)),
            "{text}"
        );
    }
}

#[test]
fn the_reader_puts_grids_in_order_and_says_so_once() {
    let [grids, _] = made("samurai", 2);
    for order in [[2, 0, 1, 3, 4], [0, 1, 3, 4, 2], [0, 1, 4, 3, 2]] {
        let mut entry = first(&order.map(|k| &*grids[k]).join("\n")).unwrap();
        assert_eq!(entry.puzzle.to_string().replace('\n', ""), grids.concat());
        assert!(entry.notes.concat().contains("in the usual order"));
        let mut solver = crate::Solver::default();
        assert!(solver.settle_grid_order(&mut entry) && !solver.settle_grid_order(&mut entry));
    }
}

#[test]
fn a_samurai_that_lost_a_grid_is_no_four_puzzles() {
    // Not one whose far corners nearly agree by chance: those pass for a twodoku with a typo.
    let [_, solution] = made("samurai", 2);
    let sparse = |grid: &String| -> String {
        grid.chars().enumerate().map(|(k, c)| if k % 3 == 0 { c } else { '.' }).collect()
    };
    let lines = |grids: [usize; 4]| grids.map(|k| sparse(&solution[k]) + "\n").concat();
    assert!(error(&lines([0, 1, 3, 2])).contains("4 grids that repeat each other's boxes"));
    for grids in [[1, 2, 3, 4], [0, 2, 3, 4], [0, 1, 2, 4], [0, 1, 2, 3], [0, 2, 1, 3]] {
        assert!(read(None, &lines(grids)).iter().any(Result::is_err), "{grids:?}");
    }
}

#[test]
fn rows_that_look_like_cells_are_never_dropped() {
    let board = rows(UNIQUE, spaced);
    for (rest, line) in [("\n3 . 1 .\n. 1 . 2\n4 . . .\n", 11), (". 8 4", 10), ("\n,3,,.4\n", 11)] {
        let entries = read(None, &format!("{board}{rest}"));
        let [Ok(_), Err(error)] = &entries[..] else { panic!("{entries:?}") };
        assert!(error.starts_with(&format!("f:{line}: ")), "{error}");
    }
}

#[test]
fn other_numbers_are_passed_over() {
    let commented =
        "\nExpected:\n".to_owned() + &rows(SOLUTION, |row| format!("# {}", spaced(row)));
    let state = "[State]\n".to_owned() + &rows(&UNIQUE.replacen('.', "1", 1), spaced);
    let board = rows(UNIQUE, spaced);
    for rest in [
        "0",
        &commented,
        &state,
        "\nComparisons\nsums: 45 45 45\n",
        "\nn time nodes\n1 0.25 1234\n2 0.5 99\n3 1.75 20456\n4 2.5 31456\n",
        "\nr1c1,r1c2<>5\n",
    ] {
        assert_eq!(read(None, &format!("{board}{rest}")), [Ok(UNIQUE.into())], "{rest}");
    }
}

#[test]
fn an_unknown_rule_makes_its_own_puzzle_invalid() {
    let regions =
        "111222333111222333114222333144555666444555666444555666777888999777888999777888999";
    let signs = |row: &str| spaced(row).replacen(' ', " < ", 1).replacen("  ", " > ", 1);
    for (text, rule) in [
        (rows(UNIQUE, signs), "greater-than signs"),
        (format!("{UNIQUE}\n15 r1c1 r1c2\n7 r1c3 r1c4\n"), "killer cages"),
        (format!("cage 15 r1c1 r1c2\n{UNIQUE}\n"), "killer cages"),
        (format!("{UNIQUE}\n\nThermometers:\nA1 A2 A3\n"), "thermometers"),
        (format!("Killer Sudoku\n{UNIQUE}\n\n15 0 1\n7 2 3\n12 4 5 6\n"), "killer cages"),
        (format!("Digits increase along each thermometer.\n{PUZZLE}\n"), "thermometers"),
        (format!("Anti-knight Sudoku\n{PUZZLE}\n"), "anti-knight"),
        (format!("{UNIQUE},{regions}\n"), "irregular regions"),
    ] {
        let [Err(error)] = &read(None, &text)[..] else {
            panic!("{:?}\n{text}", read(None, &text))
        };
        assert!(error.contains(rule), "{error}");
    }
    let two = read(None, &format!("{UNIQUE}\nthermo: A1 A2 A3\n\nPlain\n{PUZZLE}\n"));
    assert!(matches!(&two[..], [Err(_), Ok(second)] if second == PUZZLE), "{two:?}");
}

#[test]
fn a_word_in_a_title_is_no_rule() {
    assert_eq!(read(None, &format!("In the lion's cage\n{PUZZLE}\n")), [Ok(PUZZLE.into())]);
    let entry = first(&format!("Level: killer\n{UNIQUE}\n")).unwrap();
    assert!(entry.notes.concat().contains("speaks of killer cages"));
}

#[test]
fn the_account_has_each_line_once() {
    let text = format!(
        "# made in 2024\nWeek 12\n  1 2 3 4 5 6 7 8 9\n{}\n{UNIQUE}\n\n{PUZZLE},{SOLUTION}\n\n2024-05-17\n\n{}\n",
        rows(UNIQUE, |row| format!("  {}", spaced(row))),
        &UNIQUE[1..],
    );
    let mut reader = Reader::new(text.as_bytes(), "f").with_account();
    assert_eq!(reader.by_ref().count(), 3);
    let account = reader.account();
    let roles: Vec<_> =
        account.iter().filter(|line| !line.contains(": l") || line.ends_with("labels")).collect();
    let expected = [
        "f:1: a comment",
        "f:2: a title or other words",
        "f:3: labels",
        "f:4-12: the cells of puzzle 1",
        "f:4-12: 34 clues in 81 cells",
        "f:14: puzzle 1 again, in another form",
        "f:16: the cells of puzzle 2",
        "f:16: a solution, or a player's entries or notes",
        "f:18: numbers that look like no board",
        "f:20: puzzle 3, which is invalid",
    ];
    assert_eq!(roles, expected);
    assert!(reader.account().is_empty());
}

#[test]
fn a_cancelled_reader_stops_and_says_so() {
    let (cancel, mut options) = (Cancel::default(), SolveOptions::default());
    options.cancel = Some(cancel.clone());
    let text = format!("[{}]", vec![format!("\"{UNIQUE}\""); 20_000].join(","));
    let mut reader = Reader::new(text.as_bytes(), "f").with_limits(&options);
    assert!(reader.next().unwrap().is_ok());
    cancel.cancel();
    let rest: Vec<_> = reader.collect();
    assert!(rest.len() < 10_000);
    assert_eq!(rest.last().unwrap().as_ref().unwrap_err().kind(), ReadErrorKind::Stopped);
}

#[test]
fn a_long_table_without_a_puzzle_meets_the_limit_on_steps() {
    let mut state = 1_u32;
    let mut field = || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        Some((state >> 16) % 36)
            .filter(|digit| *digit < 9)
            .map_or(String::new(), |d| (d + 1).to_string())
    };
    let table: String = (0..10_000).map(|_| [(); 12].map(|()| field()).join(",") + "\n").collect();
    let entries = read(None, &format!("{table}# layout: classic\n{UNIQUE}\n"));
    let (last, errors) = entries.split_last().unwrap();
    assert!(errors.len() < 10 && errors.iter().all(Result::is_err), "{errors:?}");
    assert!(
        errors
            .iter()
            .flat_map(|error| error.clone().err())
            .any(|error| error.contains("million steps"))
    );
    assert_eq!(*last, Ok(UNIQUE.into()));
}

#[test]
fn a_staircase_is_found_though_fewer_grids_hold_its_clues() {
    let name = "r1c1+r4c4+r7c7+r10c10+r13c13+r16c16+r19c19";
    let (layout, mut options) = (Layout::builtin(name).unwrap(), crate::GenerateOptions::default());
    options.minimal = true;
    let puzzle = crate::Solver::default().generate(&layout, &options, 1).unwrap().puzzle;
    let digit =
        |row, column| puzzle.get(crate::Cell::new(row, column)).map_or(0, crate::Digit::get);
    let line =
        |row| (1..=27).map(|column| digit(row, column).to_string()).collect::<String>() + "\n";
    assert_eq!(first(&(1..=27).map(line).collect::<String>()).unwrap().puzzle, puzzle);
}
