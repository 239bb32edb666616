//! Web pages: a table's clues are what it shows as given, and nothing else in it.

use crate::run;
use msudoku::{Cancel, ReadErrorKind, Reader, SolveOptions};
use std::io::Read;

const CLUES: &str =
    "1846.97.33964728152.5138.46817325.949627.4531543.6127843859.162751246389.29813457";

/// Each `@` in `clue` becomes the cell's digit.
fn table(clue: &str, blank: &str) -> String {
    let cell = |&byte: &u8| match byte {
        b'.' => format!("<td>{blank}</td>"),
        _ => format!("<td>{}</td>", clue.replace('@', &char::from(byte).to_string())),
    };
    let row = |row: &[u8]| format!("<tr>{}</tr>\n", row.iter().map(cell).collect::<String>());
    format!("<table>{}</table>", CLUES.as_bytes().chunks(9).map(row).collect::<String>())
}

#[track_caller]
fn gives_the_clues(body: &str) {
    let page = format!("<!DOCTYPE html>\n{body}");
    assert_eq!(run("convert -f lines", &page).ok().rows().trim(), CLUES, "{body:.600}");
}

#[test]
fn what_a_cell_does_not_show_is_no_clue() {
    for unseen in [
        "<input type='hidden' value='7'><input>",
        "<input type='Radio' value='7'>",
        "<button>7</button>",
        "<button><span>Erase</span></button>",
        "<script>var a=1;</script>",
        "<style>td{order:1}</style>",
        "<template><tr><td>7</td></tr></template>",
        "<!-- 7 -->",
        "<span hidden>7</span>",
        "<div style='color:red; display: none'><b>7</b></div>",
    ] {
        gives_the_clues(&table(&format!("{unseen}@"), unseen));
    }
}

#[test]
fn pencil_marks_are_blanks() {
    let pad = format!("<div>{}<i>9</i></div>", "<i></i>".repeat(8));
    let inner = "<table><tr><td>1<td><td><tr><td><td><td>6<tr><td><td><td></table>";
    for marks in ["<div class='cell-notes'><i>7</i></div>", "<i>1</i><i>4</i>", &pad, inner] {
        gives_the_clues(&table("<span>@</span>", marks));
    }
    gives_the_clues(&table(&format!("<b>@</b><div>{}</div>", "<i></i>".repeat(9)), ""));
}

#[test]
fn a_players_entries_are_no_clues() {
    let list = "<select><option></option><option>1<option selected>7</select>";
    for clue in
        ["@", "<input readonly value=@>", "<input value=@ disabled>", "<input class=given value=@>"]
    {
        for entry in ["<input value=7>", list, "<div contenteditable>7</div>"] {
            gives_the_clues(&table(clue, entry));
        }
    }
}

#[test]
fn controls_hold_the_clues_if_nothing_else_does() {
    let list = |last| format!("<select><option>&nbsp;<option>1</option>{last}</select>");
    gives_the_clues(&table(&list("<option selected>@"), &list("")));
    gives_the_clues(&table("<input value=@>", "<input value=''>"));
    gives_the_clues(&table("<button>@</button>", "<button></button>"));
    gives_the_clues(&table("<img alt=@>", "<img alt=empty>"));
}

#[test]
fn tables_of_boxes_and_frames_are_seen_through() {
    let cell = |row: usize, column: usize| format!("<td>{}", &CLUES[9 * row + column..][..1]);
    let three = |part: &dyn Fn(usize) -> String| (0..3).map(part).collect::<String>();
    let small = |band: usize, stack: usize| {
        three(&|r| format!("<tr>{}", three(&|c| cell(3 * band + r, 3 * stack + c))))
    };
    let band =
        |band| format!("<tr>{}", three(&|s| format!("<td><table>{}</table>", small(band, s))));
    gives_the_clues(&format!("<table>{}</table>", three(&band)).replace('.', ""));
    gives_the_clues(&format!("<table><tr><td>Menu<td class=notes>{}</table>", table("@", "")));
    gives_the_clues(&format!("<table><tr><td><pre>{CLUES}</pre></table>"));
}

#[test]
fn an_empty_table_is_no_puzzle_but_its_script_may_hold_one() {
    let script = format!("<script>\nload('{CLUES}');\n</script></table>");
    gives_the_clues(&table("<input>", "<input>").replace("</table>", &script));
}

#[test]
fn embedded_pictures_are_passed_over() {
    let picture = format!("data:image/png;base64,{}", "0123".repeat(1_200_000));
    let page = format!("<img src='{picture}'><script>icon='{picture}';</script>{}", table("@", ""));
    gives_the_clues(&page);
}

#[test]
fn a_link_in_a_page_counts_once() {
    let link = run("convert -f sudokupad", CLUES).ok().rows();
    gives_the_clues(&format!("<a href='{}'>{link:.60}…</a>", link.trim()));
}

#[test]
fn a_page_that_is_cut_off_inside_a_board_is_an_error() {
    let whole = table("@", "");
    for length in [8, 200, whole.len() - 21, whole.len() - 8] {
        let page = format!("<html>{whole}\n{}", &whole[..length]);
        let read = run("convert -f lines", &page).exits(2, "-:11: the page is cut off");
        assert_eq!(read.rows().trim(), CLUES);
    }
    gives_the_clues(&whole.replace("</table>", "</body></html>"));
    gives_the_clues(&format!("{whole}<table><tr><td>About us"));
}

#[test]
fn a_page_is_held_to_its_limit_and_can_be_cancelled() {
    let wide = format!("<table>{}", "<tr><td colspan=128 rowspan=128>1".repeat(300));
    run("convert", &wide).exits(2, "limit of 4000000 values");

    /// Cancels once all the text has been taken in.
    struct End(Cancel);
    impl Read for End {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            self.0.cancel();
            Ok(0)
        }
    }
    let (page, cancel) = (table("@", ""), Cancel::default());
    let mut options = SolveOptions::default();
    options.cancel = Some(cancel.clone());
    let mut reader = Reader::new(page.as_bytes().chain(End(cancel)), "page").with_limits(&options);
    assert_eq!(reader.next().unwrap().unwrap_err().kind(), ReadErrorKind::Stopped);
}
