//! What a stuck solver asks: `--progress`, the likely mends, and steps that can be followed.

use crate::{Desk, PUZZLE, SOLUTION, run};
use serde_json::json;

fn desk_with_progress(progress: &str) -> Desk {
    let desk = Desk::new();
    desk.write("p.txt", PUZZLE).write("mine.txt", progress);
    desk
}

#[test]
fn exactly_the_wrong_entries_are_named() {
    // r1c1 and r1c9 are right, but r1c4 is 6.
    let desk = desk_with_progress(&PUZZLE.replacen(".84...7..", "1842..7.3", 1));
    let checked = desk.run("check -l 2x2 -f json --progress mine.txt p.txt", "").exits(1, "");
    assert_eq!(checked.each("wrong"), [json!(["r1c4"])]);
    assert_eq!(checked.each("suspects"), [json!([])]);
    assert!(desk.run("check -l 2x2 --progress mine.txt p.txt", "").out.contains("Rub out r1c4."));

    let explain = || desk.run("explain -l 2x2 -f json --progress mine.txt p.txt", "");
    assert_eq!(explain().exits(1, "").each("wrong"), [json!(["r1c4"])]);
    desk.write("mine.txt", PUZZLE.replacen(".84", "184", 1));
    let explained = explain().ok().records();
    let steps = explained[0]["steps"].as_array().unwrap();
    let placed: Vec<_> = steps.iter().flat_map(|step| step["place"].as_array().unwrap()).collect();
    assert!(placed.contains(&&json!(["r1c4", 6])) && !placed.contains(&&json!(["r1c1", 1])));
}

#[test]
fn a_finished_board_is_told_so() {
    let checked = desk_with_progress(SOLUTION).run("check -l 2x2 --progress mine.txt p.txt", "");
    assert!(checked.ok().out.contains("The puzzle is solved"));
}

#[test]
fn progress_that_changes_a_clue_names_the_cell() {
    let desk = desk_with_progress(&PUZZLE.replacen(".84", ".94", 1));
    desk.run("check -l 2x2 --progress mine.txt p.txt", "").exits(2, "r1c2");
}

#[test]
fn slips_of_the_hand_are_found_and_every_mend_makes_the_puzzle_unique() {
    let slips = [(".84...7..", ".84..7...", "moves"), (".84", ".48", "swaps")];
    for (right, slipped, field) in slips {
        let found = run("check -l 2x2 -f json", &PUZZLE.replacen(right, slipped, 1)).exits(1, "");
        assert_ne!(found.each(field), [json!([])], "{slipped}");
        let mends = found.each("mends").remove(0);
        let mended: Vec<_> = mends.as_array().unwrap().iter().map(|mend| &mend["puzzle"]).collect();
        assert!(mended.contains(&&json!(PUZZLE.lines().collect::<Vec<_>>())), "{slipped}");
        for puzzle in mended {
            let solved = run("solve -l 2x2 -f json", &json!({ "puzzle": puzzle }).to_string());
            assert_eq!(solved.each("status"), ["unique"]);
        }
    }
}

#[test]
fn steps_use_the_boards_numbers_and_give_what_they_rest_on() {
    let explained = run("explain -l 2x2 -f json", PUZZLE).ok().records();
    for step in explained[0]["steps"].as_array().unwrap() {
        assert!(!step["cells"].as_array().unwrap().is_empty(), "{step}");
        let text = step["text"].as_str().unwrap();
        if let (Some(rest), Some(cell)) =
            (text.strip_prefix("In row "), step["place"][0][0].as_str())
        {
            assert!(
                cell.starts_with(&format!("r{}c", rest.split([' ', ',']).next().unwrap())),
                "{text}"
            );
        }
    }
}

#[test]
fn minutes_grow_with_the_work_and_ignore_the_digits_names() {
    let minutes =
        |puzzle: &str| run("rate -l 2x2 -f json", puzzle).ok().each("minutes")[0].as_f64().unwrap();
    let renamed: String = PUZZLE
        .chars()
        .map(|c| c.to_digit(10).and_then(|d| char::from_digit(10 - d, 10)).unwrap_or(c))
        .collect();
    assert!((minutes(&renamed) / minutes(PUZZLE) - 1.0).abs() < 0.1);
    assert!(minutes(PUZZLE) > 10.0 * minutes(&SOLUTION.replacen("184", "...", 1)));
}
