//! Killers on paper: what `render` prints of them, and that a print is never read without its cages.

use crate::{Desk, PUZZLE, run};

const SMALL: &str = "\
# layout: 4x4
cage 3 r1c1 r1c2
cage 7 r1c3 r1c4
cage ? r2c1 r3c1
....4...........
";

/// A Samurai whose cages are the first two cells of each of these rows.
fn samurai() -> String {
    let cages: String = (1..=9).map(|row| format!("cage 11 r{row}c1 r{row}c2\n")).collect();
    format!("# layout: samurai\n{cages}{}", format!("{}\n", ".".repeat(81)).repeat(5))
}

fn drawn(flags: &str, puzzle: &str) -> String {
    let desk = Desk::new();
    desk.run(&format!("render -o page.svg {flags}"), puzzle).ok();
    desk.read("page.svg")
}

fn texts(svg: &str) -> Vec<&str> {
    let texts = svg.split("</text>").filter_map(|part| Some(part.rsplit_once('>')?.1.trim()));
    texts.filter(|text| !text.is_empty()).collect()
}

/// The straight lines of each dashed path.
fn dashed_lines(svg: &str) -> Vec<usize> {
    let paths = svg.lines().filter(|line| line.contains("stroke-dasharray"));
    paths.map(|path| path.matches('M').count()).collect()
}

#[test]
fn cages_are_outlined_with_their_sums_and_the_rule_is_given() {
    let svg = drawn("", SMALL);
    assert_eq!(dashed_lines(&svg), [12]);
    assert!(texts(&svg)[0].starts_with("Puzzle · killer 4x4"));
    assert_eq!(texts(&svg)[1..4], ["3", "7", "4"]);
    assert!(svg.contains("add up to its small number if it has one."));
    let plain = drawn("-l 2x2", PUZZLE);
    assert!(dashed_lines(&plain).is_empty() && !plain.contains("cage"));
}

#[test]
fn the_answer_page_has_the_cages_too() {
    let killer = run("generate -l 6x6 --cages --seed 1 -f lines", "").ok().out;
    let (svg, cages) = (drawn("--solutions", &killer), killer.matches("\ncage ").count());
    let [puzzle, answer] = dashed_lines(&svg)[..] else { panic!("{svg}") };
    assert!(puzzle == answer && puzzle >= 4 * cages);
    let numbers = texts(&svg).iter().filter(|text| text.parse::<u32>().is_ok()).count();
    assert_eq!(numbers, 2 * cages + 36);
}

#[test]
fn the_pieces_of_a_cage_share_a_letter() {
    let svg = drawn("", &SMALL.replace("r1c3 r1c4", "r1c3 r2c4 r4c4"));
    assert_eq!(texts(&svg)[1..5], ["3", "7 A", "A", "A"]);
    assert!(svg.contains("the same capital letter are one cage"));
}

#[test]
fn sums_that_are_too_small_to_read_are_warned_of() {
    let (desk, book) = (Desk::new(), samurai().repeat(2));
    assert_eq!(desk.run("render -o book.pdf", &book).ok().err, "");
    desk.run("render -o book.pdf --per-page 2", &book).exits(0, "some sums are 5.4 pt, under 6 pt");
    assert_eq!(desk.run("render -o book.pdf --per-page 2 --paper a3", &book).ok().err, "");
}

#[test]
fn a_printed_killer_is_read_or_refused_in_its_place_among_the_other_puzzles() {
    let (desk, plain) = (Desk::new(), format!("# layout: 2x2\n{PUZZLE}"));
    let open = format!("# layout: classic\ncage 3 r1c1 r1c2\n{}\n", ".".repeat(81));
    let killer = desk.run("generate -l 6x6 --cages --seed 1 -f lines", "").ok().out;
    let book = [plain.as_str(), &open, &plain, &killer, &samurai(), SMALL].join("\n");
    let cages = desk.run("convert -f json", &book).ok().each("cages");
    for flags in ["", "--per-page 4"] {
        desk.run(&format!("render -o book.pdf {flags}"), &book).ok();
        let read = desk.run("solve -f json book.pdf", "").exits(2, "several solutions, so a cage");
        assert_eq!(
            read.each("status"),
            ["unique", "invalid", "unique", "unique", "invalid", "invalid"]
        );
        assert_eq!(read.each("cages")[3], cages[3]);
    }
}
