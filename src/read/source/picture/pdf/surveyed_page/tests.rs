//! Which pages are read without a print. What they read as is tested through the `Reader`.

use super::super::PdfDocument;
use super::*;
use crate::{Booklet, Cell, GenerateOptions, Layout, Paper, Puzzle, Solver};
use pdf_writer::{Name, Ref};

/// The boards that tracing settles, and the parts that it leaves to a print.
fn traced(file: Vec<u8>) -> Option<(usize, usize)> {
    let allowance = Allowance::default();
    let page = PdfDocument::open(file, &allowance).ok()?.surveyed_page(0, &allowance).ok()?;
    let (_, drawn) = page.trace(PageView::of(page.page(), PRINT_SIZES[0])?, &allowance).ok()?;
    drawn.map(|page| (page.boards.len(), page.unexplained.len()))
}

fn page_of(drawing: &str) -> Vec<u8> {
    let (mut file, [root, tree, page, content, font]) =
        (pdf_writer::Pdf::new(), [1, 2, 3, 4, 5].map(Ref::new));
    file.catalog(root).pages(tree);
    file.pages(tree).count(1).kids([page]).media_box(pdf_writer::Rect::new(0.0, 0.0, 595.0, 842.0));
    file.page(page).parent(tree).contents(content).resources().fonts().pair(Name(b"F"), font);
    file.type1_font(font).base_font(Name(b"Helvetica"));
    file.stream(content, drawing.as_bytes());
    file.finish()
}

/// Something for each cell of a classic board, by its lower left corner.
fn each_cell(draw: impl Fn(usize, usize) -> String) -> String {
    (0..81).map(|cell| draw(60 + 30 * (cell % 9), 60 + 30 * (cell / 9)) + "\n").collect()
}

fn clues() -> String {
    each_cell(|x, y| match (x / 30 + 4 * y / 30) % 20 {
        digit @ 1..=9 => format!("BT 0 g /F 20 Tf {} {} Td ({digit}) Tj ET", x + 9, y + 8),
        _ => String::new(),
    })
}

#[test]
fn our_own_books_need_no_print() {
    for name in ["classic", "samurai", "6x6"] {
        let layout = Layout::find(name).unwrap();
        let made = Solver::default().generate(&layout, &GenerateOptions::default(), 1).unwrap();
        let mut booklet = Booklet::new(Some("Week 12"));
        booklet.add(made.puzzle, None);
        assert_eq!(traced(booklet.to_pdf(Paper::A4)), Some((1, 0)), "{name}");
    }
}

#[test]
fn nor_does_a_killer_to_be_refused() {
    let mut puzzle = Puzzle::empty(&Layout::find("samurai").unwrap());
    puzzle.add_cage(Some(9), [Cell::new(2, 2), Cell::new(2, 3), Cell::new(3, 3)]).unwrap();
    let mut booklet = Booklet::new(None);
    booklet.add(puzzle, None);
    assert_eq!(traced(booklet.to_pdf(Paper::A4)), Some((1, 0)));
}

#[test]
fn nor_do_the_usual_ways_to_rule_a_board() {
    let rulings = [
        each_cell(|x, y| format!("{x} {y} 30 30 re S")),
        each_cell(|x, y| format!("{x} {y} 28 28 re S")),
        "[1 1] 0 d ".to_owned() + &each_cell(|x, y| format!("{x} {y} 30 30 re S")),
        "59 59 271 271 re f 1 g ".to_owned() + &each_cell(|x, y| format!("{x} {y} 29 29 re f")),
        "59 59 271 271 re ".to_owned() + &each_cell(|x, y| format!("{x} {y} 29 29 re")) + "f*",
        (0..10).map(|k| format!("60 {0} 270 0.5 re {0} 60 0.5 270 re f ", 60 + 30 * k)).collect(),
    ];
    for (k, ruling) in rulings.iter().enumerate() {
        assert_eq!(traced(page_of(&format!("{ruling} {}", clues()))), Some((1, 0)), "{k}");
    }
}

#[test]
fn digits_that_would_pass_for_blanks_are_left_to_a_print() {
    let board = each_cell(|x, y| format!("{x} {y} 30 30 re S")) + &clues().replace("20 Tf", "6 Tf");
    assert_eq!(traced(page_of(&board)), None);
}

#[test]
fn framed_prose_needs_no_print() {
    let line = "(Fill each row, column and box - all of them - with the digits 1 to 9.) ' ";
    let page = format!("20 20 555 802 re S BT /F 12 Tf 14 TL 50 800 Td {} ET", line.repeat(50));
    assert_eq!(traced(page_of(&page)), Some((0, 0)));
}

#[test]
fn an_image_beside_a_board_is_printed_alone_and_one_over_it_with_the_page() {
    let board = each_cell(|x, y| format!("{x} {y} 30 30 re S")) + &clues();
    let with_image = |at| format!("{board} 50 0 0 50 {at} cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI");
    assert_eq!(traced(page_of(&with_image("400 700"))), Some((1, 1)));
    assert_eq!(traced(page_of(&with_image("160 160"))), None);
}
