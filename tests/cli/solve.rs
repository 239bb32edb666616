use crate::{Desk, PUZZLE, SOLUTION, run, with_clues_missing, with_typo};
use serde_json::json;

#[test]
fn every_format_reads_back_with_its_layout() {
    for format in ["board", "lines", "json"] {
        let solved = run(&format!("solve -l 2x2 --stats -f {format}"), PUZZLE).ok();
        assert_eq!(run("convert -f lines", &solved.out).ok().rows(), SOLUTION);
        let converted = run(&format!("convert -l 2x2 -f {format}"), PUZZLE).ok();
        assert_eq!(run("convert -f lines", &converted.out).ok().rows(), PUZZLE);
    }
}

#[test]
fn each_verdict_has_its_status_and_exit() {
    for (flags, puzzle, status, code, message) in [
        ("", PUZZLE.into(), "unique", 0, ""),
        ("--first", PUZZLE.into(), "solved", 0, ""),
        ("", with_clues_missing(), "multiple", 0, "several solutions"),
        ("", with_typo(), "none", 1, "no solution"),
        ("", PUZZLE.replacen(".84", "884", 1), "none", 1, "r1c1 and r1c2 are both 8"),
        ("", PUZZLE.replacen("\n3", "\n1", 1), "none", 1, "r4c4"),
        ("--max-nodes 0", PUZZLE.into(), "unknown", 3, "node limit"),
        ("--search none", PUZZLE.into(), "unknown", 3, "stalled"),
        ("--search dls --depth 1", PUZZLE.into(), "unknown", 3, "depth limit"),
        (
            "--inference none --select first --timeout 0.001",
            PUZZLE.into(),
            "unknown",
            3,
            "time limit",
        ),
        ("", PUZZLE.replacen(".84", "84", 1), "invalid", 2, "-:1: found 80 cells; expected 81"),
    ] {
        let outcome = run(&format!("solve -l 2x2 -f json {flags}"), &puzzle).exits(code, message);
        assert_eq!(outcome.each("status"), [status], "{flags} {message}");
    }
}

#[test]
fn a_bad_puzzle_or_file_does_not_cost_the_rest() {
    let desk = Desk::new();
    desk.write("a.txt", format!("{PUZZLE}{}{}{PUZZLE}", &PUZZLE[1..], with_typo()));
    let outcome = desk.run("solve -l 2x2 -f json missing.txt a.txt", "").exits(2, "a.txt:3: ");
    assert!(outcome.err.contains("missing.txt: cannot open"));
    assert_eq!(outcome.each("status"), ["unique", "invalid", "none", "unique"]);
    assert_eq!(outcome.each("index"), [1, 2, 3, 4]);
}

#[test]
fn a_file_that_is_no_puzzle_is_named_for_what_it_is() {
    for (content, kind) in [
        (&b"\x89PNG\r\n\x1a\n\0\0"[..], "PNG picture"),
        (b"%PDF-1.7\n", "PDF"),
        (b"PK\x03\x04\0\0", "workbook"),
        (b"{\"grid\": [1, 2]}\n", "another program's JSON"),
        (b"Dear diary\n", "no puzzle found"),
    ] {
        assert_eq!(
            Desk::new().write("f", content).run("solve f", "").exits(2, kind).err.lines().count(),
            1
        );
    }
    assert!(
        run("solve -l classic", &PUZZLE[1..82].repeat(500))
            .exits(2, "490 more")
            .err
            .lines()
            .count()
            < 24
    );
}

#[test]
fn a_centre_grid_written_first_or_last_is_put_right() {
    let made = run("generate -l samurai --seed 1 -f lines", "").ok().rows();
    let lines: Vec<_> = made.lines().collect();
    for (order, place) in [([2, 0, 1, 3, 4], "first"), ([0, 1, 3, 4, 2], "last")] {
        let outcome = run("convert -l samurai -f lines", &order.map(|k| lines[k]).join("\n"));
        assert_eq!(outcome.exits(0, &format!("centre grid {place}")).rows(), made);
    }
}

#[test]
fn a_trace_has_a_line_for_each_node_and_backtrack() {
    let stats = &run("solve -l 2x2 --engine reference -f json", PUZZLE).each("stats")[0];
    let trace = run("solve -l 2x2 --trace", PUZZLE).ok().out;
    let count = |word| trace.matches(word).count();
    assert_eq!(
        (&stats["nodes"], &stats["backtracks"]),
        (&json!(count("] guess ")), &json!(count("] backtrack ")))
    );
    run("solve --engine auto --select mrv", "").exits(2, "reference engine");
}

#[test]
fn check_finds_the_typo_and_what_it_should_be() {
    let found = &run("check -l 2x2 -f json", &with_typo()).exits(1, "").records()[0];
    assert!(found["suspects"].as_array().unwrap().contains(&json!("r1c7")));
    assert!(found["corrections"].as_array().unwrap().contains(&json!(["r1c7", 7])));
    let marked = run("check -l 2x2", &with_typo()).out;
    assert!(marked.contains("[9]") && marked.contains("r1c7 is 7 instead of 9"), "{marked}");
    assert_eq!(run("convert -f lines", &marked).rows(), with_typo());
}

#[test]
fn count_stops_at_its_limit_and_lists_what_it_counts() {
    let empty = "# layout: four.layout\n................";
    let desk = Desk::new();
    desk.write("four.layout", "box 2x2\ngrid only at r1c1");
    for (limit, solutions, complete) in [(1000, 288, true), (10, 10, false)] {
        let count = &desk.run(&format!("count --limit {limit} -f json"), empty).ok().records()[0];
        assert_eq!(
            (&count["solutions"], &count["complete"]),
            (&json!(solutions), &json!(complete))
        );
    }
    let listed = desk.run("count --list", empty).ok().rows();
    assert_eq!(listed.lines().collect::<std::collections::HashSet<_>>().len(), 288);
}

#[test]
fn each_board_of_a_long_run_has_its_own_file_number_and_verdict() {
    // The second name is so long that the comment wraps once the number has two figures.
    let (desk, names) = (Desk::new(), ["7: 1.txt".to_owned(), "x".repeat(49)]);
    let is_unique = |index: usize| index % 5 != 3;
    let puzzle = |index| if is_unique(index) { PUZZLE.into() } else { with_clues_missing() };
    let puzzles: Vec<String> = (1..=102).map(puzzle).collect();
    let mut expected = String::from("layout: 2x2");
    for name in &names {
        desk.write(name, puzzles.join("\n"));
        for index in 1..=puzzles.len() {
            let verdict = if is_unique(index) { "unique solution" } else { "several solutions" };
            expected += &format!(" {name}, puzzle {index}: {verdict}");
        }
    }
    for threads in [1, 2] {
        let command = format!("solve -l 2x2 --threads {threads} '{}' {}", names[0], names[1]);
        let out = desk.run(&command, "").ok().out;
        let comments: Vec<_> = out.lines().filter_map(|line| line.strip_prefix('#')).collect();
        assert!(comments.iter().all(|comment| comment.len() < 78));
        assert_eq!(comments.into_iter().map(str::trim).collect::<Vec<_>>().join(" "), expected);
    }
}

#[cfg(unix)]
#[test]
fn json_keeps_a_file_name_and_escapes_what_a_terminal_would_obey() {
    let (desk, name) = (Desk::new(), "é\"\\\x1b\x7f\u{9b}\u{202e}.txt");
    let solved = desk.write(name, PUZZLE).run(&format!("solve -l 2x2 -f json '{name}'"), "").ok();
    assert_eq!(solved.each("file"), [name]);
    assert!(solved.out.starts_with(r#"{"file":"é\"\\\u001b\u007f\u009b\u202e.txt","index":1,"#));
}
