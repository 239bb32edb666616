use super::*;

const PUZZLE: &str =
    ".84...7...9..72.1...5..8......3......6.7.4.....396...........62.5....3.9........7";

fn read(layout: Option<&str>, text: &str) -> Vec<Result<String, String>> {
    let reader = Reader::new(text.as_bytes(), "f");
    let reader = match layout {
        Some(name) => reader.with_layout(&Layout::builtin(name).unwrap()),
        None => reader,
    };
    let line = |entry: Entry| entry.puzzle.to_string().replace('\n', "");
    reader.map(|entry| entry.map(line).map_err(|error| error.to_string())).collect()
}

fn sheet(cell: impl Fn(char) -> String) -> String {
    let cells: Vec<String> = PUZZLE.chars().map(cell).collect();
    cells.chunks(9).map(|row| row.join(",") + "\n").collect()
}

#[test]
fn titles_labels_and_remarks_are_no_cells() {
    for text in [
        format!("Sudoku No. 12\n2024-05-17\n{PUZZLE}\nsolved in 12 ms\n"),
        format!("grid 1: {PUZZLE}"),
        format!("{PUZZLE} # 11.9/11.9/3.4"),
        format!("{PUZZLE} rated 9.3"),
        format!("{PUZZLE}\n\n{}", sheet(String::from)),
    ] {
        assert_eq!(read(Some("classic"), &text), [Ok(PUZZLE.into())], "{text}");
    }
}

#[test]
fn a_data_frames_decimals_are_digits() {
    let text = sheet(|c| if c == '.' { String::new() } else { format!("{c}.0") });
    assert_eq!(read(None, &text), [Ok(PUZZLE.into())]);
}

#[test]
fn a_word_in_a_spreadsheets_row_does_not_make_it_a_title() {
    for (word, shown) in [("#DIV/0!", "`#`"), ("unknown", "`u`")] {
        let text =
            sheet(|c| c.to_string().replace('.', "")).replacen(",4,", &format!(",{word},"), 1);
        let [Err(error)] = &read(Some("classic"), &text)[..] else { panic!("{text}") };
        assert!(error.starts_with("f:1: ") && error.contains(shown), "{error}");
    }
}

#[test]
fn a_hash_among_the_cells_hides_no_puzzle() {
    let text = format!("{PUZZLE}\n{}\n{PUZZLE}\n", PUZZLE.replacen('4', "#", 1));
    let error = "f:2: found `#` among the cells; expected a digit or a blank such as `.`";
    assert_eq!(
        read(Some("classic"), &text),
        [Ok(PUZZLE.into()), Err(error.into()), Ok(PUZZLE.into())]
    );
}

#[test]
fn a_clue_in_a_shared_cell_may_be_written_once() {
    let (with, without) = (format!("{:.>81}", 5), ".".repeat(81));
    let both = format!("{with}{:.>21}{:.>60}", 5, "");
    assert_eq!(read(Some("twodoku"), &format!("{with}\n{without}")), [Ok(both)]);
}

#[test]
fn the_plain_layout_wins_over_its_variants_and_a_true_tie_is_refused() {
    let samurai = include_str!("../../../puzzles/samurai-x.txt").replace("# layout:", "#");
    let entry = Reader::new(samurai.as_bytes(), "f").next().unwrap().unwrap();
    assert_eq!(entry.puzzle.layout().name(), "samurai");
    assert!(entry.notes[0].contains("samurai-x"));
    let blank_pair = format!("{0}\n{0}\n", ".".repeat(81));
    let [Err(error)] = &read(None, &blank_pair)[..] else { panic!() };
    assert!(error.contains("2x2") && error.contains("twodoku"), "{error}");
}
