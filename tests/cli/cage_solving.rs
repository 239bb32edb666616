//! Killers solved, counted, checked and compared.

use crate::run;
use serde_json::json;

const KILLER: &str = "\
# layout: 6x6
cage 14 r1c1 r1c2 r2c1 r2c2
cage 10 r1c3 r1c4 r2c3
cage 3 r1c5 r1c6
cage 15 r2c4 r2c5 r2c6
cage 9 r3c1 r3c2 r3c3
cage 3 r3c4 r4c4
cage 9 r3c5 r4c5
cage 9 r3c6 r4c6
cage 11 r4c1 r5c1
cage 3 r4c2 r5c2
cage 8 r4c3 r5c3
cage 18 r5c4 r6c3 r6c4 r6c5
cage 7 r5c5 r5c6 r6c6
cage 7 r6c1 r6c2
....................................
";
const SOLUTION: &str = "456321231465342156615243523614164532\n";

fn changed(changes: &[(&str, &str)]) -> String {
    changes.iter().fold(KILLER.into(), |text: String, (old, new)| text.replacen(old, new, 1))
}

fn findings(typed: &str) -> serde_json::Value {
    run("check --format json", typed).exits(1, "").records().remove(0)
}

#[test]
fn both_engines_print_the_solution_alone() {
    for engine in ["auto", "reference"] {
        let solved = run(&format!("solve --format lines --engine {engine}"), KILLER).ok();
        assert_eq!(solved.rows(), SOLUTION);
    }
}

#[test]
fn a_cage_without_a_sum_still_has_different_digits() {
    let count = |cage: &str| {
        let text = format!("# layout: 4x4\n{cage}................\n");
        run("count --format json", &text).ok().each("solutions")
    };
    assert_eq!(count(""), [288]);
    assert_eq!(count("cage 10 r1c1 r1c2 r1c3 r1c4\n"), [288]);
    assert_eq!(count("cage 3 r1c1 r1c2\n"), [48]);
    assert_eq!(count("cage ? r1c1 r2c3\n"), [144]);
}

#[test]
fn weaker_inference_takes_more_nodes() {
    let strategies = "--strategy none+first --strategy forward+first --strategy singles+first";
    let rows = run(&format!("compare --per-puzzle --format json {strategies} -"), KILLER).ok();
    let nodes: Vec<_> = rows.each("nodes").iter().map(|nodes| nodes.as_u64().unwrap()).collect();
    assert!(nodes[0] > nodes[1] && nodes[1] >= 36 && nodes[2] == 0, "{nodes:?}");
}

#[test]
fn check_names_a_mistyped_sum_and_gives_the_mended_cages() {
    let found = findings(&changed(&[("cage 15", "cage 13")]));
    assert_eq!(
        (&found["sums"], &found["suspect_cages"]),
        (&json!([["r2c4", 15]]), &json!(["r2c4"]))
    );
    assert_eq!(found["mends"][0]["text"], "the cage at r2c4 adds up to 15 instead of 13");
    assert_eq!(found["mends"][0]["cages"], run("convert -f json", KILLER).each("cages")[0]);
}

#[test]
fn check_names_a_cell_in_the_wrong_cage_and_one_in_no_cage() {
    let moved = changed(&[("r6c4 r6c5", "r6c4 r6c5 r6c6"), ("r5c6 r6c6", "r5c6")]);
    assert!(findings(&moved)["joins"].as_array().unwrap().contains(&json!(["r6c6", "r5c5"])));
    let left_out = changed(&[("r2c1 r2c2", "r2c1")]);
    assert!(findings(&left_out)["joins"].as_array().unwrap().contains(&json!(["r2c2", "r1c1"])));
}

#[test]
fn check_names_two_sums_that_changed_places() {
    let found = findings(&changed(&[("cage 9 r3c6", "cage 11 r3c6"), ("11 r4c1", "9 r4c1")]));
    assert_eq!(found["mends"][0]["text"], "the cages at r3c6 and r4c1 exchange their sums");
    assert_eq!(found["conflicting_cages"], json!(["r3c5", "r3c6"]));
}

#[test]
fn a_clue_that_breaks_a_cage_is_named() {
    for (clues, why) in [
        ("....4.", "the cage at r1c5 cannot add up to 3 with 4 in it"),
        ("....13", "the cage at r1c5 adds up to 4, not 3"),
    ] {
        run("solve", &changed(&[("......", clues)])).exits(1, why);
    }
    let twice = "# layout: 4x4\ncage ? r1c1 r2c3\n1.....1.........\n";
    run("solve", twice).exits(1, "r1c1 and r2c3 are both 1 in the cage at r1c1");
}

/// Cages of eight cells that each add up to half a unit say little, and have 526 combinations.
#[test]
fn a_node_limit_ends_the_work_on_large_cages_of_16_digits() {
    let cage = |k: usize| {
        let cells =
            (0..8).map(|n| format!(" r{}c{}", k / 8 * 4 + n / 2 + 1, k % 8 * 2 + n % 2 + 1));
        format!("cage 68{}\n", cells.collect::<String>())
    };
    let text =
        format!("# layout: 16x16\n{}{}\n", (0..32).map(cage).collect::<String>(), ".".repeat(256));
    for command in ["solve", "solve --engine reference", "count", "check"] {
        run(&format!("{command} --max-nodes 20"), &text).exits(3, "the node limit was reached");
    }
}
