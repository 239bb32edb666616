//! Limits hold, blame is fair, output reads back, and users' text stays text.

use crate::{Desk, PUZZLE, run};
use serde_json::json;

const PAIR: &str = "grid a at r1c1\ngrid b at r4c4\n";

#[test]
fn a_node_limit_reaches_every_command() {
    let desk = Desk::new();
    desk.copy("puzzles", ".");
    for command in ["solve", "count", "check", "rate", "explain"] {
        let outcome = desk.run(&format!("{command} -f json --max-nodes 1 shaolin.txt"), "");
        assert!(outcome.exits(3, "").each("status").contains(&json!("unknown")), "{command}");
    }
}

#[test]
fn an_impossible_layout_blames_no_clue() {
    let desk = Desk::new();
    // By the row and the unit, r1c4 and r2c4 are equal; by their column, they differ.
    desk.write("x.layout", "box 2x2\ngrid a at r1c1\nunit r1c1 r1c2 r1c3 r2c4\n");
    let found = desk.run("check -l x.layout -f json", "1..............2\n").exits(1, "");
    assert_eq!([found.each("suspects"), found.each("conflict")], [[json!([])], [json!([])]]);
    assert_ne!(found.each("impossible"), [json!([])]);
}

#[test]
fn output_reads_back_whatever_the_layouts_path() {
    for path in ["Bob’s puzzles/samurai.layout", "a – b/#1.layout", "layout=a.layout"] {
        let desk = Desk::new();
        desk.write(path, PAIR);
        for format in ["board", "lines", "json"] {
            let written = desk.run(&format!("convert -f {format} -l \"{path}\""), PUZZLE).ok();
            let again = desk.run("convert -f json", &written.out).ok();
            assert_eq!(again.each("layout_path"), [path], "{format}");
            assert_eq!(again.each("puzzle"), [json!(PUZZLE.lines().collect::<Vec<_>>())]);
        }
    }
}

#[test]
#[cfg(unix)]
fn control_characters_never_reach_the_terminal() {
    let desk = Desk::new();
    desk.write("a\x1b[2J\nb.txt", PUZZLE);
    let by_name = ["solve", "check", "rate", "solve -f json"]
        .map(|command| desk.run(&format!("{command} -l 2x2 'a\x1b[2J\nb.txt'"), "").ok());
    let by_header = run("solve", &format!("# layout: \x1b]0;x\x07\n{PUZZLE}")).exits(2, "");
    for outcome in by_name.into_iter().chain([by_header]) {
        let text = outcome.out + &outcome.err;
        assert!(!text.contains(['\x1b', '\x07']) && !text.contains("\nb.txt"), "{text:?}");
    }
}

#[test]
fn a_pdf_with_an_empty_title_is_whole() {
    let desk = Desk::new();
    desk.run("render -l 2x2 --title '' -o a.pdf", PUZZLE).ok();
    assert!(desk.read("a.pdf").contains("/Length1"));
    assert_eq!(desk.run("convert -f lines a.pdf", "").ok().rows(), PUZZLE);
}

#[test]
#[cfg(unix)]
fn saving_follows_a_dangling_link() {
    let desk = Desk::new();
    std::os::unix::fs::symlink("real.svg", desk.path("link.svg")).unwrap();
    desk.run("render -l 2x2 -o link.svg", PUZZLE).ok();
    assert!(desk.path("link.svg").is_symlink() && desk.read("real.svg").contains("<svg"));
}
