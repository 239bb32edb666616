//! What a setter asks: a rising series like a newspaper's, pages of several puzzles, and a link.

use crate::{Desk, PUZZLE, run};

#[test]
fn a_newspaper_series_rises_in_level_and_has_more_clues() {
    let order = "generate -l samurai --seed 1 --count 3 -f json";
    let series = run(&format!("{order} --newspaper --difficulty easy..hard"), "").ok();
    assert_eq!(series.each("level"), ["easy", "medium", "hard"]);
    let bare = run(&format!("{order} --difficulty easy"), "").ok();
    assert!(
        series.each("clues")[0].as_u64().unwrap() > bare.each("clues")[0].as_u64().unwrap() + 20
    );
}

#[test]
fn a_rising_book_rises_in_minutes_too_on_any_number_of_threads() {
    for (flags, count) in [("-l twodoku --newspaper", 4), ("-l classic", 13)] {
        for seed in 0..3 {
            let request =
                format!("generate {flags} --difficulty easy..expert --count {count} --seed {seed}");
            let book = run(&request, "").ok();
            assert_eq!(book.out, run(&format!("{request} --threads 1"), "").out);
            let rated = run("rate -f json", &book.out).ok();
            let minutes: Vec<_> =
                rated.each("minutes").iter().map(|m| m.as_f64().unwrap()).collect();
            assert!(minutes.len() == count && minutes.is_sorted(), "{request}: {minutes:?}");
            let mut levels = rated.each("level");
            levels.dedup();
            assert_eq!(levels, ["easy", "medium", "hard", "expert"]);
        }
    }
    run("generate -l classic --seed 1 --difficulty easy..hard", "").exits(0, "--count 3");
}

#[test]
fn flip_mirrors_the_clues_top_to_bottom() {
    let made = run("generate -l classic --seed 1 --symmetry flip -f lines", "").ok().rows();
    let blanks: Vec<_> = made.trim().chars().map(|cell| cell == '.').collect();
    assert!(blanks.chunks(9).eq(blanks.chunks(9).rev()));
}

#[test]
fn clueless_cells_get_no_clue() {
    let made = run("generate -l clueless-special --seed 1 -f lines", "").ok().rows();
    assert_eq!(made.lines().count(), 9);
    for grid in made.lines() {
        assert!([30, 39, 48].iter().all(|&at| &grid[at..at + 3] == "..."), "{grid}");
    }
}

#[test]
fn several_puzzles_share_a_page_and_tiny_digits_are_warned_of() {
    let desk = Desk::new();
    let pages = |flags: &str| {
        desk.run(&format!("render -l 2x2 -o book.pdf {flags}"), &PUZZLE.repeat(8)).ok();
        desk.read("book.pdf").matches("/MediaBox").count()
    };
    assert_eq!([pages(""), pages("--per-page 4 --paper a3")], [8, 2]);
    assert_eq!(pages("--per-page 4 --solutions"), 3);
    desk.copy("puzzles", ".").run("render -o large.pdf gattai-105.txt", "").exits(0, "under 6 pt");
}

#[test]
fn a_sudokupad_link_reads_back() {
    for layout in ["samurai", "samurai-x", "6x6", "windoku"] {
        let made = run(&format!("generate -l {layout} --seed 1 -f lines"), "").ok();
        let link = run("convert -f sudokupad", &made.out).ok().rows();
        assert!(link.starts_with("https://sudokupad.app/"), "{link}");
        let solved = |text: &str| run("solve -f lines", text).ok().rows();
        assert_eq!(solved(&link), solved(&made.out), "{layout}");
    }
}

#[test]
fn a_png_is_the_first_page_and_reads_back() {
    let desk = Desk::new();
    for flags in ["-l samurai --count 2", "-l 6x6 --cages --count 2"] {
        let made = run(&format!("generate {flags} --seed 1 -f json"), "").ok();
        desk.run("render -o page.PNG --title Monday", &made.out).exits(0, "only the first page");
        assert_eq!(std::fs::read(desk.path("page.PNG")).unwrap()[1..4], *b"PNG");
        let read = desk.run("convert -f json page.PNG", "").ok();
        for field in ["puzzle", "cages"] {
            assert_eq!(read.each(field), made.each(field)[..1], "{flags}");
        }
    }
    let far_apart = format!("{0}\n{0}", ".".repeat(81));
    desk.write("old.png", "old");
    desk.run("render -l r1c1+r4000c4000 -o old.png", &far_apart).exits(2, "too large for a PNG");
    assert_eq!(desk.read("old.png"), "old");
}

#[test]
fn solutions_are_set_smaller_only_while_they_stay_legible() {
    let desk = Desk::new();
    let made = run("generate -l sumo --seed 1 --count 4", "").ok();
    let printed = desk.run("render -o book.pdf --solutions --per-page 1", &made.out).ok();
    assert_eq!(printed.err, "");
    assert_eq!(desk.read("book.pdf").matches("/MediaBox").count(), 4 + 2);
    let mixed = ["r1c1+r1c31", "r1c1+r31c1"]
        .map(|layout| run(&format!("generate -l {layout} --seed 1"), "").ok().out);
    assert_eq!(
        desk.run("render -o book.pdf --solutions --per-page 1", &mixed.concat()).ok().err,
        ""
    );
}
