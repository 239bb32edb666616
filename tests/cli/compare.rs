use crate::{Desk, PUZZLE, run};

#[test]
fn it_has_puzzles_of_its_own() {
    let rows = run("compare --strategy auto -f json", "").ok();
    assert_eq!(rows.each("layout"), ["2x2", "3x3", "sohei", "samurai"]);
    assert_eq!(rows.each("gave_up"), [0; 4]);
}

#[test]
fn its_counts_are_those_of_solve() {
    let rows = run("compare -l 2x2 -f json -", PUZZLE).ok();
    assert_eq!(rows.each("strategy"), ["mrv", "mrv-degree", "mrv-degree-lcv", "auto"]);
    for (nodes, flags) in
        rows.each("nodes").iter().zip(["--select mrv", "--engine reference", "--order lcv", ""])
    {
        let solved = run(&format!("solve -l 2x2 --first -f json {flags}"), PUZZLE);
        assert_eq!(nodes["total"], solved.each("stats")[0]["nodes"]);
    }
}

#[test]
fn each_suite_has_its_strategies() {
    for (suite, count) in [("heuristics", 10), ("uninformed", 4), ("elimination", 3)] {
        let rows = run(&format!("compare -l 2x2 --suite {suite} --max-nodes 50 -f json -"), PUZZLE);
        assert_eq!(rows.records().len(), count);
    }
    run("compare --strategy mvr", "").exits(2, "mrv-degree-lcv");
}

#[test]
fn every_search_of_a_suite_finishes_the_bundled_puzzles() {
    for suite in ["heuristics", "uninformed"] {
        let gave_up = run(&format!("compare --suite {suite} -f json"), "").ok().each("gave_up");
        assert!(gave_up.len() >= 16 && gave_up.iter().all(|runs| runs == 0), "{suite}");
    }
}

#[test]
fn runs_that_give_up_are_marked_as_lower_bounds() {
    let table = run("compare -l 2x2 --strategy none+first --max-nodes 77 -", PUZZLE);
    assert!(table.exits(3, "lower bounds").out.contains("≥77"));
}

#[test]
fn breadth_first_search_stops_at_its_memory_limit() {
    let empty = format!("{}\n", ".".repeat(81)).repeat(105);
    run("solve -l gattai-105 --search bfs --inference none --select first", &empty)
        .exits(3, "memory limit");
}

#[test]
fn names_stay_text_in_the_csv_and_the_chart() {
    let desk = Desk::new();
    desk.write("=1+1.txt", PUZZLE).write("<b>&.layout", "grid a at r1c1\ngrid b at r4c4");
    let rows =
        desk.run("compare -l '<b>&.layout' --per-puzzle -f csv --chart c.svg =1+1.txt", "").ok();
    assert!(rows.out.lines().skip(1).all(|row| row.starts_with("'=1+1.txt,")), "{}", rows.out);
    assert!(desk.read("c.svg").contains("&lt;b&gt;&amp;"));
}
