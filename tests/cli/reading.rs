//! What the command line says of its reading, and the limits on that.

use crate::{Desk, PUZZLE, run};

#[test]
fn explain_names_each_stretch_the_rule_and_the_readings_that_lost() {
    let outcome =
        run("convert --explain -f lines", &format!("Week 12\n\n{PUZZLE}\nsolved in 14 minutes\n"));
    assert_eq!(outcome.rows(), PUZZLE);
    outcome
        .exits(0, "-:1: a title")
        .exits(0, "-:3-4: the cells of puzzle 1")
        .exits(0, "layout 2x2 (a line per grid), chosen by the rule \"")
        .exits(0, "lost by \"the rows show the layout\": classic (on one line)")
        .exits(0, "-:6: a title");
    assert!(!run("convert", PUZZLE).err.contains("the cells of"));
}

#[test]
fn progress_may_have_its_centre_grid_first_and_a_wrong_entry() {
    let desk = Desk::new();
    let puzzle = desk.run("generate -l samurai --seed 1 -f lines", "").ok().rows();
    let mut mine = desk.run("solve -l samurai -f lines", &puzzle).ok().rows().into_bytes();
    let blank = puzzle.find('.').unwrap();
    mine[blank] = b'1' + (mine[blank] - b'0') % 9;
    let centre_first =
        |text: &str| [2, 0, 1, 3, 4].map(|k| text.lines().nth(k).unwrap()).join("\n");
    desk.write("mine.txt", centre_first(&String::from_utf8(mine).unwrap()));
    let outcome = desk.run("check -l samurai -f json --progress mine.txt", &centre_first(&puzzle));
    assert_eq!(
        outcome.exits(1, "centre grid first").each("wrong"),
        [serde_json::json!([format!("r1c{}", blank + 1)])]
    );
}

#[test]
fn a_tiny_timeout_stops_the_search_and_not_the_reading() {
    let outcome = run("solve --engine reference --timeout 0.000000001 -f json", PUZZLE);
    assert_eq!(outcome.exits(3, "").each("status"), ["unknown"]);
}
