//! Killers explained, rated and generated.

use crate::{Desk, PUZZLE, run};
use serde_json::{Value, json};

/// Its solution is 4132, 2341, 3214 and 1423.
const KILLER: &str = "\
# layout: 4x4
cage 6 r1c1 r2c1
cage 4 r1c2 r1c3
cage 3 r1c4 r2c4
cage 7 r2c2 r2c3
cage 6 r3c1 r3c2 r3c3
cage 7 r3c4 r4c4
cage 7 r4c1 r4c2 r4c3
................
";

fn steps(record: &Value) -> &[Value] {
    record["steps"].as_array().unwrap()
}

#[test]
fn a_hint_shows_its_arithmetic_and_the_units_that_it_adds_up() {
    let hint = &run("explain --hint -f json", KILLER).ok().records()[0];
    let [step] = steps(hint) else { panic!("{hint}") };
    assert_eq!(
        step["text"],
        "Row 3 adds up to 10. The cage inside makes 6. So the innie r3c4 is 10 − 6 = 4."
    );
    assert_eq!((&step["technique"], &step["place"]), (&json!("innie"), &json!([["r3c4", 4]])));
    assert_eq!(step["units"], json!([["r3c1", "r3c2", "r3c3", "r3c4"]]));
}

#[test]
fn a_hint_keeps_the_cages_so_that_it_can_be_fed_back() {
    let next = run("explain --hint", &run("explain --hint", KILLER).ok().out).ok().out;
    assert!(next.contains("The last cell of the 7 cage at r3c4, r4c4, is 7 − 4 = 3."), "{next}");
}

#[test]
fn a_solvers_own_entries_count_in_the_sums() {
    let desk = Desk::new();
    desk.write("killer.txt", KILLER).write("mine.txt", "# layout: 4x4\n4...............\n");
    let hint =
        &desk.run("explain --hint -f json --progress mine.txt killer.txt", "").ok().records();
    assert_eq!(
        steps(&hint[0])[0]["text"],
        "The last cell of the 6 cage at r1c1, r2c1, is 6 − 4 = 2."
    );
}

#[test]
fn only_a_killers_minutes_are_said_not_to_be_fitted() {
    assert!(run("rate", KILLER).ok().out.contains("min (not fitted to killers)"));
    let rating = &run("rate -f json", KILLER).ok().records()[0];
    assert!(rating["minutes"].is_number() && rating["minutes_fitted"] == false, "{rating}");
    assert!(!run("rate -l 2x2", PUZZLE).ok().out.contains("fitted"));
    assert!(!run("rate -l 2x2 -f json", PUZZLE).ok().out.contains("fitted"));
}

#[test]
fn the_first_line_makes_the_same_killers_on_any_number_of_threads() {
    let first = run("generate -l 6x6 --cages --count 3 --difficulty easy..hard --seed 1", "").ok();
    let command = first.out.lines().next().unwrap().strip_prefix("# msudoku ").unwrap();
    for threads in [1, 3] {
        assert_eq!(run(&format!("{command} --threads {threads}"), "").ok().out, first.out);
    }
    assert_eq!(run("rate -f json", &first.out).ok().each("level"), ["easy", "medium", "hard"]);
}

#[test]
fn a_killer_has_clues_only_if_they_are_asked_for() {
    for (flags, clues) in [("", 0), ("--newspaper", 0), ("--min-clues 5", 5)] {
        let made = run(&format!("generate -l classic --cages --seed 1 -f json {flags}"), "").ok();
        assert_eq!(made.each("clues"), [clues]);
        assert_eq!(run("solve -f json", &made.out).ok().each("solution"), made.each("solution"));
    }
}

#[test]
fn an_order_for_killers_that_cannot_be_met_says_why() {
    let order = |flags| run(&format!("generate --cages --seed 1 {flags}"), "");
    order("-l classic --minimal").exits(2, "so none can go; leave out --minimal");
    order("-l 2x2 --symmetry mirror").exits(2, "choose from none, rotate-180, diagonal");
    order("-l classic --interlocked").exits(2, "leave out --interlocked");
    order("-l 4x4 --min-clues 17").exits(2, "lower --min-clues");
    order("-l 4x4 --min-clues 14 --difficulty expert").exits(2, "the level may be out of reach");
}

#[test]
fn limits_stop_the_making_of_a_killer() {
    for (limit, cause) in [("--timeout 0.000001", "time limit"), ("--max-nodes 500", "node limit")]
    {
        let order = format!("generate -l samurai-16 --cages --difficulty expert --seed 1 {limit}");
        run(&order, "").exits(3, cause);
    }
}
