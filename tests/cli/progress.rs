//! Commands on a picture of a puzzle in progress.

use super::{Desk, run};
use hayro::hayro_syntax::Pdf;
use hayro::vello_cpu::color::palette::css::WHITE;
use image::{GrayImage, Rgb, RgbImage};
use msudoku::{Booklet, Layout, Paper, Puzzle};
use serde_json::json;

const CLUES: &str =
    "7......5...32....8.154.....3.....1...2..1.7.6..18.5429....8...2.....9....5....6..";
const SOLUTION: &str =
    "789361254463257918215498367394672185528914736671835429937186542146529873852743691";
const ENTRIES: &str =
    ".8.3..2..4...5..1.2...9..6..9.6...8.5..9...3.6...3....9..1..5..1..5..8.3..2.4..9.";
const BLUE_INK: [f32; 3] = [0.12, 0.3, 0.85];

/// The entries with 9 for the 8 in r1c2.
fn with_slip() -> String {
    ENTRIES.replacen('8', "9", 1)
}

fn together(clues: &str, entries: &str) -> String {
    clues.chars().zip(entries.chars()).map(|(clue, entry)| clue.max(entry)).collect()
}

fn printed(digits: &str) -> GrayImage {
    let mut booklet = Booklet::new(None);
    booklet.add(Puzzle::parse(&Layout::find("classic").unwrap(), digits).unwrap(), None);
    let pdf = Pdf::new(booklet.to_pdf(Paper::A4)).unwrap();
    let size = hayro::PixmapSettings { x_scale: 1.0, y_scale: 1.0, bg_color: WHITE };
    let cache = hayro::RenderCache::new();
    let page =
        hayro::render(&pdf.pages()[0], &cache, &Default::default(), &Default::default(), &size);
    let greens = page.data_as_u8_slice().iter().skip(1).step_by(4).copied().collect();
    GrayImage::from_raw(page.width().into(), page.height().into(), greens).unwrap()
}

/// A desk with `page.png`, which has black clues, and each set of entries over them in blue.
fn pictured(clues: &str, entries: &[&str]) -> Desk {
    let bare = printed(clues);
    let filled: Vec<_> = entries.iter().map(|entries| printed(&together(clues, entries))).collect();
    let page = RgbImage::from_fn(bare.width(), bare.height(), |x, y| {
        let paper = bare[(x, y)][0];
        let ink = filled.iter().map(|page| paper.saturating_sub(page[(x, y)][0])).max();
        let ink = f32::from(ink.unwrap_or(0));
        Rgb(BLUE_INK.map(|light| paper - (ink * (1.0 - light)) as u8))
    });
    let desk = Desk::new();
    page.save(desk.path("page.png")).unwrap();
    desk
}

/// Comments as they were before they were wrapped.
fn unwrapped(output: &str) -> String {
    output.replace("\n#   ", " ")
}

#[test]
fn every_record_has_the_entries_beside_the_clues_and_reads_back_with_them() {
    let desk = pictured(CLUES, &[ENTRIES]);
    for command in ["solve", "count", "check", "rate", "explain", "convert"] {
        let outcome = desk.run(&format!("{command} -f json page.png"), "").ok();
        assert_eq!(outcome.each("puzzle"), [json!([CLUES])], "{command}");
        assert_eq!(outcome.each("entries"), [json!([ENTRIES])], "{command}");
        let expected = if command == "solve" { SOLUTION } else { CLUES };
        assert_eq!(run("convert -f lines", &outcome.out).ok().rows().trim(), expected, "{command}");
        let kept = if command == "solve" { json!(null) } else { json!([ENTRIES]) };
        assert_eq!(run("convert -f json", &outcome.out).ok().each("entries"), [kept], "{command}");
    }
    let bare = pictured(CLUES, &[]).run("check -f json page.png", "").ok();
    assert!(["entries", "wrong"].iter().all(|field| bare.records()[0].get(field).is_none()));
}

#[test]
fn a_wrong_entry_is_named_before_any_hint() {
    let desk = pictured(CLUES, &[&with_slip()]);
    for command in ["check", "explain --hint"] {
        let outcome = desk.run(&format!("{command} -f json page.png"), "").exits(1, "");
        assert_eq!(outcome.each("wrong"), [json!(["r1c2"])]);
        let text = desk.run(&format!("{command} page.png"), "").exits(1, "").out;
        assert!(text.contains("1 entry is wrong") && text.contains("Rub out r1c2 (entry 9)."));
        assert!(text.contains("\n┃ 7[9]· │ 3 · · │ 2 5 · ┃\n"), "{text}");
        assert!(text.contains("\n# ┃ ·[9]· │ 3 · · │ 2 · · ┃\n"), "{text}");
    }
}

#[test]
fn a_hint_goes_on_from_the_entries_until_the_board_is_finished() {
    let desk = pictured(CLUES, &[ENTRIES]);
    let steps = desk.run("explain --hint -f json page.png", "").ok().each("steps");
    assert_eq!(steps, run("explain --hint -f json", &together(CLUES, ENTRIES)).each("steps"));
    let text = desk.run("explain --hint page.png", "").ok().out;
    assert!(text.contains("goes on from the entries in the picture"), "{text}");

    let finished = pictured(CLUES, &[SOLUTION]).run("explain --hint page.png", "").ok().out;
    assert!(finished.contains("every entry is right. The puzzle is solved."), "{finished}");
}

#[test]
fn an_entry_that_was_written_over_is_to_be_compared_with_the_page() {
    let desk = pictured(CLUES, &[&ENTRIES.replacen('8', "4", 1), &ENTRIES.replacen('8', "2", 1)]);
    assert_eq!(desk.run("check -f json page.png", "").each("doubtful"), [json!(["r1c2"])]);
    let text = unwrapped(&desk.run("check page.png", "").out);
    let doubt = text.lines().find(|line| line.starts_with("# r1c2 (")).expect(&text);
    assert!(doubt.contains("is doubtful") && doubt.ends_with("compare it with the page."));
    assert!(text.contains("check --progress mine.txt clues.txt"), "{text}");
}

#[test]
fn entries_are_not_blamed_for_clues_that_are_not_unique() {
    let desk = pictured(&CLUES.replacen('7', ".", 1), &[&with_slip()]);
    for command in ["check", "explain --hint"] {
        let outcome = desk.run(&format!("{command} page.png"), "");
        let text = outcome.exits(1, "entries can only be checked on a puzzle with one").out;
        assert!(text.contains("several solutions") && !text.contains("Rub out"), "{text}");
    }
}

#[test]
fn the_progress_flag_wins_and_may_name_a_picture() {
    let desk = pictured(CLUES, &[&with_slip()]);
    desk.write("clues.txt", CLUES).write("mine.txt", together(CLUES, ENTRIES));
    let given = desk.run("check -f json --progress mine.txt page.png", "").ok();
    assert_eq!(given.each("wrong"), [json!([])]);
    let pictured = desk.run("check --progress page.png clues.txt", "").exits(1, "").out;
    assert!(pictured.contains("Rub out r1c2 (entry 9)."), "{pictured}");
}

#[test]
fn entries_are_left_out_with_a_note_unless_they_are_asked_for() {
    let desk = pictured(CLUES, &[ENTRIES]);
    let note = format!("{} entries were left out", ENTRIES.replace('.', "").len());
    assert_eq!(desk.run("solve -f lines page.png", "").exits(0, &note).rows().trim(), SOLUTION);
    assert_eq!(desk.run("convert -f lines page.png", "").exits(0, &note).rows().trim(), CLUES);
    for format in ["board", "lines", "json", "sudokupad"] {
        let filled = desk.run(&format!("convert --entries -f {format} page.png"), "").ok();
        assert!(!filled.err.contains("left out"), "{}", filled.err);
        let read_back = run("convert -f lines", &filled.out).ok().rows();
        assert_eq!(read_back.trim(), together(CLUES, ENTRIES), "{format}");
    }
}

#[test]
fn a_saved_record_keeps_its_wrong_entry_and_its_doubts_to_itself() {
    let record = |fields: &str| {
        format!(r#"{{"file":"a","index":1,"layout":"4x4","puzzle":[".2..13243....4.1"]{fields}}}"#)
            + "\n"
    };
    let records = [
        record(r#","entries":["4.3............."],"doubtful":["r1c3"]"#),
        record(""),
        record(r#","entries":["4.3"]"#),
        record(r#","entries":["alice"]"#).replace(r#""index":1,"#, ""),
    ];
    let checked =
        run("check -f json", &records.concat()).exits(2, "-:3: `entries` is damaged: line 1");
    assert_eq!(checked.each("status"), ["unique", "unique", "invalid", "unique"]);
    for field in ["wrong", "doubtful"] {
        assert_eq!(checked.each(field), [json!(["r1c3"]), json!(null), json!(null), json!(null)]);
    }
    let list =
        run("check -f json", &format!("[\n  {},{}]", records[0], records[1])).exits(1, "doubtful");
    assert_eq!(list.each("wrong"), [json!(["r1c3"]), json!(null)]);
}
