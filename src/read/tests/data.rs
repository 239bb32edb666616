//! JSON, XML and programs: clues are told from their answers, and a cut file is an error.

use super::*;

fn nested(grid: &str) -> String {
    let row =
        |row: &str| row.chars().map(|c| format!("{c},")).collect::<String>().replace('.', "0");
    format!("[\n{}]", rows(grid, |cells| format!("[{}],", row(cells).trim_end_matches(','))))
        .replace(",\n]", "\n]")
}

#[test]
fn a_solution_beside_each_grid_does_not_part_a_samurai() {
    let [grids, solution] = made("samurai", 1);
    let each = |write: &dyn Fn(&str, &str) -> String, between| {
        Vec::from_iter(grids.iter().zip(&solution).map(|(a, b)| write(a, b))).join(between)
    };
    for text in [
        format!(
            "[{}]",
            each(&|a, b| format!(r#"{{"start": {}, "answer": {}}}"#, nested(a), nested(b)), ",")
        ),
        format!("[{}]", each(&|a, b| format!(r#"{{"b": "{b}", "a": "{a}"}}"#), ",")),
        each(&|a, b| format!("grid = {}\nfull = {}", nested(a), nested(b)), "\n"),
        each(&|a, b| format!("{a},{b}"), "\n"),
    ] {
        assert_eq!(read(None, &text), [Ok(grids.concat())], "{text}");
    }
}

#[test]
fn entries_and_answers_are_no_clues() {
    let played = format!("{}{}", &SOLUTION[..30], &UNIQUE[30..]);
    let cells = |write: &dyn Fn(usize, char, bool) -> String, between| {
        let all = SOLUTION.char_indices().map(|(k, c)| write(k, c, &UNIQUE[k..=k] != "."));
        all.filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join(between)
    };
    let placed = |wanted| {
        let cell = |k: usize, c| format!("<c row='{}' col='{}'>{c}</c>", k / 9, k % 9);
        cells(&|k, c, is_clue| if is_clue == wanted { cell(k, c) } else { String::new() }, "")
    };
    let by_boxes: String = (0..81)
        .map(|k| &UNIQUE[(k / 27 * 3 + k % 9 / 3) * 9 + k / 9 % 3 * 3 + k % 3..][..1])
        .collect();
    let mut texts = vec![
        format!(r#"{{"board": "{played}", "initial": "{UNIQUE}"}}"#),
        format!("const game = {{\n  current: '{played}',\n  grid: '{UNIQUE}',\n}};"),
        format!(
            "[{}]",
            cells(&|_, c, is_clue| format!(r#"{{"v": {c}, "editable": {}}}"#, !is_clue), ",")
        ),
        format!(
            "[{}]",
            cells(
                &|_, c, is_clue| format!(
                    r#"{{"value": {c}{}}}"#,
                    if is_clue { r#", "given": true"# } else { "" }
                ),
                ","
            )
        ),
        format!(
            "clues = {{{}}}",
            cells(
                &|k, c, is_clue| if is_clue {
                    format!("({}, {}): {c}", k / 9, k % 9)
                } else {
                    String::new()
                },
                ", "
            )
        ),
        nested(&by_boxes),
    ];
    if cfg!(feature = "web-formats") {
        texts.push(format!(
            "<game><givens>{}</givens><entered>{}</entered></game>",
            placed(true),
            placed(false)
        ));
        texts.push(format!(
            "<cells>{}</cells>",
            cells(
                &|_, c, is_clue| format!(
                    "<c value='{c}' by='{}'/>",
                    if is_clue { "given" } else { "user" }
                ),
                ""
            )
        ));
    }
    for text in texts {
        assert_eq!(read(None, &text), [Ok(UNIQUE.into())], "{text}");
    }
}

#[test]
fn a_solution_whose_puzzle_is_not_read_is_no_puzzle() {
    let cut = format!(r#""puzzle": "{}""#, &UNIQUE[..20]);
    for other in [
        r#""puzzle": "eJwzNDI2MTUzt7A0""#,
        r#""mask": [true, false, true]"#,
        r#""puzzle": """#,
        &cut,
    ] {
        let text = format!(r#"{{{other}, "solution": "{SOLUTION}"}}"#);
        assert!(error(&text).contains("found a solution") && read(None, &text).len() == 1);
    }
}

#[test]
fn a_fields_name_alone_hides_no_puzzle() {
    let other: String = UNIQUE.chars().rev().collect();
    for text in [
        format!(r#"{{"current": "{UNIQUE}", "next": "{other}"}}"#),
        format!(r#"{{"current": {{"puzzle": "{UNIQUE}"}}, "archive": [{{"puzzle": "{other}"}}]}}"#),
        format!(r#"{{"puzzle": "{UNIQUE}", "history": ["{other}"]}}"#),
        format!(r#"{{"{UNIQUE}": "{SOLUTION}", "{other}": null}}"#),
        format!(r#"{{"q": "{UNIQUE}"}}{{"q": "{other}"}}"#),
        format!("hints = {}\nsteps = {}", nested(UNIQUE), nested(&other)),
        format!("{UNIQUE} (singles, pairs, fish, chains)\n{other}"),
        format!("var a = '{UNIQUE}', b = [1, 2, 3, 4], c = '{other}';"),
    ] {
        assert_eq!(read(None, &text), [Ok(UNIQUE.into()), Ok(other.clone())], "{text}");
    }
}

#[test]
fn data_that_may_be_read_in_two_ways_is_refused() {
    let mask = Vec::from_iter(UNIQUE.chars().map(|c| (c == '.').to_string())).join(",");
    let cell =
        |(k, c): (usize, &str)| format!(r#"{{"row": {}, "col": {}, "value": {c}}},"#, k / 9, k % 9);
    let cells: String = UNIQUE.match_indices(char::is_numeric).map(cell).collect();
    let two_rows = nested(UNIQUE).lines().take(3).collect::<String>();
    for (text, cause) in [
        (format!(r#"{{"grid": "{SOLUTION}", "hidden": [{mask}]}}"#), "a mask"),
        (format!(r#"[{cells}{{"row": 0, "col": 1, "value": 2}}]"#), "given again"),
        (format!("7,{},{SOLUTION}", &UNIQUE[..20]), "20 cells beside a solution"),
        (format!("a = {}\nb = {two_rows}]\n", nested(UNIQUE)), "f:12: "),
    ] {
        assert!(error(&text).contains(cause), "{}", error(&text));
    }
}

#[test]
fn a_programs_other_tables_are_no_puzzles() {
    let boxes: String = (0..81).map(|k| (k / 27 * 3 + k % 9 / 3).to_string()).collect();
    let mask = UNIQUE.replace(char::is_numeric, "1");
    let diagram = "// |   | 1 |   |   | 2 |   |\n// |   |   | A | B |   |   |\n".repeat(3);
    let template = rows(&".".repeat(81), |row| format!("// {row}"));
    let text = format!(
        "{diagram}\nsquare = [[0,1,2,3],[1,0,3,2],[2,3,0,1],[3,2,1,0]]\n{template}box = {}\ngrid = {}\nshown = {}\n",
        nested(&boxes),
        nested(UNIQUE),
        nested(&mask),
    );
    assert_eq!(read(None, &text), [Ok(UNIQUE.into())]);
}

#[test]
fn a_rule_in_a_record_spoils_that_record_alone() {
    for (field, rule) in [
        (r#""killerCages": [{"sum": 3, "cells": [0, 1]}]"#, "killer cages"),
        (r#""constraints": [{"type": "thermo", "cells": [0, 1, 2]}]"#, "thermometers"),
        (r#""groups": [{"sum": 3, "cells": [0, 1]}]"#, "killer cages"),
        (r#""options": {"anti_knight": true}"#, "anti-knight"),
    ] {
        let text = format!(
            "[\n{{\"grid\": \"{UNIQUE}\", {field}}},\n{{\"grid\": \"{PUZZLE}\", \"cages\": []}}]"
        );
        let [Err(error), Ok(second)] = &read(None, &text)[..] else { panic!("{text}") };
        assert!(error.starts_with("f:2: ") && error.contains(rule) && second == PUZZLE, "{error}");
    }
}

#[test]
fn rules_in_words_count_though_they_follow_the_puzzle() {
    let text = format!(r#"{{"grid": "{PUZZLE}", "rules": "Digits rise along a thermometer."}}"#);
    assert!(error(&text).contains("thermometers"));
}

#[test]
fn a_document_that_is_cut_anywhere_is_an_error() {
    let mut documents = vec![
        format!("[\n {{\"q\": \"{UNIQUE}\"}},\n {{\"q\": \"{PUZZLE}\"}}\n]"),
        format!("{{\"a\": {},\n\"b\": {}}}", nested(UNIQUE), nested(PUZZLE)),
    ];
    if cfg!(feature = "web-formats") {
        documents.push(format!("<all>\n<game data='{UNIQUE}'/>\n<game>{PUZZLE}</game>\n</all>"));
    }
    for text in documents {
        assert_eq!(read(None, &text), [Ok(UNIQUE.into()), Ok(PUZZLE.into())]);
        for end in 1..text.len() {
            let entries = read(None, &text[..end]);
            assert!(entries.iter().any(Result::is_err), "{}", &text[..end]);
            assert!(entries.iter().flatten().all(|grid| [UNIQUE, PUZZLE].contains(&&**grid)));
        }
    }
}

#[test]
fn a_cut_record_does_not_swallow_the_next_line() {
    let entries = read(None, &format!("{{\"q\": \"{}\n{{\"q\": \"{UNIQUE}\"}}\n", &PUZZLE[..30]));
    assert!(matches!(&entries[..], [Err(_), Ok(grid)] if grid == UNIQUE), "{entries:?}");
}

#[test]
fn an_embedded_picture_may_be_longer_than_a_line() {
    let text =
        format!("{{\n  \"image\": \"{}\",\n  \"q\": \"{UNIQUE}\"\n}}\n", "QUJD".repeat(400_000));
    assert_eq!(read(None, &text), [Ok(UNIQUE.into())]);
}
