//! Cages in every form that is read and written.

use crate::{Desk, run};
use serde_json::{Value, json};

const PICTURE: &str = "cages\naabb\nbcca\nbdea\naaeb\nsums 3 7 5 5 5 1 6 7 1\n";
const SOLUTION: &str = "1234341221434321\n";
const SMALL: &str =
    "# layout: 4x4\ncage 3 r1c1 r1c2\ncage ? r2c1 r3c1\ncage 5 r2c2 r4c4\n....4...........\n";

/// Each row of a 9×9 grid in three cages, whose sums are 10, 15 and 20.
fn thirds() -> String {
    let cage = |k: usize| {
        let cells: String = (1..=3).map(|c| format!(" r{}c{}", k / 3 + 1, k % 3 * 3 + c)).collect();
        format!("cage {}{cells}\n", 10 + k % 3 * 5)
    };
    (0..27).map(cage).collect::<String>() + &".".repeat(81) + "\n"
}

fn sumocue(options: &str) -> String {
    let number = |cell: usize| format!("{}:", (10 + cell / 3 % 3 * 5) * 256 + cell / 3);
    format!("3x3:{options}:k:{}", (0..81).map(number).collect::<String>())
}

fn sudokuwiki() -> String {
    let colours = "111222111222111222".repeat(5);
    let sums = "100000001500000020".repeat(9);
    format!("https://www.sudokuwiki.org/killersudoku.htm?bd={},{sums}", &colours[..81])
}

fn f_puzzles(cages: Value) -> Value {
    json!({ "size": 4, "grid": vec![vec![json!({}); 4]; 4], "killercage": cages })
}

fn sudokupad(cages: Value) -> Value {
    let corners = [(0, 0), (0, 2), (2, 0), (2, 2)];
    let regions = corners.map(|(r, c)| json!([[r, c], [r, c + 1], [r + 1, c], [r + 1, c + 1]]));
    json!({ "cells": vec![vec![json!({}); 4]; 4], "regions": regions, "cages": cages })
}

#[test]
fn every_format_of_a_killer_reads_back() {
    for format in ["board", "lines", "json", "sudokupad"] {
        let written = run(&format!("convert -f {format}"), SMALL).ok().out;
        assert_eq!(run("convert -f lines", &written).ok().out, SMALL, "{written}");
    }
}

#[test]
fn a_record_has_cages_beside_its_grid_lines_and_a_solution_has_none() {
    let record = run("convert -f json", SMALL).ok().records().remove(0);
    assert_eq!(record["puzzle"], json!(["....4..........."]));
    assert_eq!(record["cages"][1], json!({ "sum": null, "cells": ["r2c1", "r3c1"] }));
    assert!(!run("convert -f json", SOLUTION).ok().out.contains("cages"));

    assert_eq!(run("solve -f lines", PICTURE).ok().rows(), SOLUTION);
    let solved = run("solve -f json", PICTURE).ok();
    assert_eq!(solved.each("cages")[0].as_array().unwrap().len(), 9);
    assert_eq!(run("convert -f lines", &solved.out).ok().rows(), SOLUTION);

    let rewritten = record.to_string().replace("\"sum\":3", "\"sum\":3.0");
    assert_eq!(run("convert -f lines", &rewritten).ok().out, SMALL);
    let faulty = record.to_string().replace("r2c1", "b1");
    run("convert", &faulty).exits(2, "-:1: found a cage that is not like");
}

#[test]
fn the_codes_of_other_programs_give_the_same_cages() {
    for code in [sumocue(""), "A<<>F<>>K".repeat(9), sudokuwiki(), sudokuwiki().replace(',', "%2C")]
    {
        let text = format!("Killer of the week: {code}\n{code}\n");
        assert_eq!(run("convert -f lines", &text).ok().rows(), thirds().repeat(2), "{code}");
    }
    let both = format!("{}\n{}\n", sumocue("d"), sumocue(""));
    assert_eq!(run("convert -f json", &both).ok().each("layout"), ["classic-x", "classic"]);

    let partial = sumocue("").replacen("2560:", "0:", 3);
    assert_eq!(run("convert -f lines", &partial).ok().rows(), thirds().split_once('\n').unwrap().1);
}

#[test]
fn the_short_form_joins_cells_across_corners_too() {
    let code = format!("{:0<81}", ".B,0A<<<0'C`00000^");
    let cages = "cage 12 r1c1 r1c3 r2c2\ncage 11 r1c2 r2c1 r2c3\ncage 10 r1c5 r1c6 r1c7 r1c8\ncage ? r1c9 r2c9\n";
    assert!(run("convert -l classic -f lines", &code).ok().rows().starts_with(cages));
}

#[test]
fn a_damaged_code_is_invalid_and_the_next_is_read() {
    let short = "A<<>F<>>K".repeat(9);
    for (code, error) in [
        (sumocue("")[..400].into(), "numbers in this SumoCue code; expected 81"),
        (sumocue("").replacen("2560", "2816", 1), "r1c1 and r1c2 are in one cage"),
        (sumocue("").replace("2560", "256"), "in the cage at r1c1: a cage of 3 cells"),
        (short.replacen('A', "^", 1), "the arrow in r1c1 points off the board"),
        (short.replacen('>', "<", 1).replacen('F', "<", 1).replacen('A', ">", 1), "has 0 sums"),
        (short[1..].into(), "found 80 characters"),
        (sudokuwiki().replacen(",1000", ",1003", 1), "the cage at r1c1 has 2 sums"),
        (sudokuwiki()[..200].into(), "digits of sums in this SudokuWiki link"),
    ] {
        let text = format!("# layout: classic\n{code}\n{short}\n");
        let read = run("convert -f json", &text).exits(2, error).exits(2, "-:2: ");
        assert_eq!(read.each("status"), [json!("invalid"), Value::Null], "{code}");
    }
}

#[test]
fn f_puzzles_and_sudokupad_give_their_cages_packed_or_not() {
    let rules = "rules: Digits in a cage sum to its total, and may not repeat.";
    let documents = [
        f_puzzles(json!([
            { "cells": ["R1C1", "R1C2"], "value": "3" },
            { "cells": ["R2C1", "R3C1"] },
            { "cells": ["R4C4"], "value": "title: Sunday" },
        ])),
        sudokupad(json!([
            { "cells": [[0, 0], [0, 1]], "value": 3 },
            { "cells": [[1, 0], [2, 0]], "value": "", "unique": true },
            { "value": "title: Sunday" },
            { "cells": [], "value": rules },
        ])),
    ];
    for document in documents {
        let packed = lz_str::compress_to_base64(&document.to_string());
        for text in [format!("{document:#}"), format!("https://sudokupad.app/scl{packed}")] {
            let expected = "cage 3 r1c1 r1c2\ncage ? r2c1 r3c1\n................\n";
            assert_eq!(run("convert -f lines", &text).ok().rows(), expected);
        }
    }
}

#[test]
fn a_cage_of_another_kind_is_refused_by_name() {
    for (key, value, rule) in [
        ("unique", json!(false), "digits may repeat"),
        ("hidden", json!(true), "hidden cages"),
        ("value", json!("<7"), "`<7` in place of a sum"),
        ("sum", json!(4), "another number than its sum"),
        ("style", json!("box"), "another kind"),
        ("cells", json!([[0, 0], [0, 4]]), "r1c5 is off the board"),
    ] {
        let mut cage = json!({ "cells": [[0, 0], [0, 1]], "value": "3" });
        cage[key] = value;
        run("convert", &sudokupad(json!([cage])).to_string()).exits(2, rule);
    }
    for (key, value, rule) in [
        ("ruleset", json!("Cages show their product."), "products"),
        ("ruleset", json!("Digits may repeat in cages."), "may repeat"),
        ("ruleset", json!("Cages show sums. No domino has the sum 5."), "a rule about sums"),
        ("thermometer", json!([{ "lines": [["R1C1", "R1C2"]] }]), "thermometers"),
    ] {
        let mut document = f_puzzles(json!([{ "cells": ["R1C1", "R1C2"], "value": "3" }]));
        document[key] = value;
        run("convert", &document.to_string()).exits(2, rule);
    }
}

#[test]
fn the_account_names_the_lines_of_cages() {
    run("convert --explain", SMALL).exits(0, "-:2-4: 3 cages of puzzle 1");
    run("convert --explain", PICTURE).exits(0, "-:1-6: layout 4x4 (in rows), by its outline");
}

#[test]
fn progress_on_a_killer_may_repeat_its_cages_or_leave_them_out() {
    let desk = Desk::new();
    let drawn = desk.write("killer.txt", PICTURE).run("convert killer.txt", "").ok().out;
    let entry = "2...............\n";
    for progress in [entry.into(), [PICTURE, "\n", entry].concat(), drawn.replacen('·', "2", 1)] {
        desk.write("mine.txt", &progress);
        let checked = desk.run("check -f json killer.txt --progress mine.txt", "");
        assert_eq!(checked.each("wrong"), [json!(["r1c1"])], "{progress}{}", checked.err);
    }
    desk.write("mine.txt", SMALL);
    desk.run("check killer.txt --progress mine.txt", "").exits(2, "mine.txt:2: it has other cages");
}
