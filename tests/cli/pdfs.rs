//! PDFs that are odd, damaged or made to run away: each reads right or fails loudly.

use flate2::{Compression, write::ZlibEncoder};
use msudoku::ReadErrorKind::{self, Damaged, Limit, Stopped};
use msudoku::{Cancel, ReadError, Reader, SolveOptions};
use std::io::{Read, Write};

const CLUES: &str =
    "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";
const ANSWERS: &str =
    "534678912672195348198342567859761423426853791713924856961537284287419635345286179";
const HELVETICA: &str = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>";
const SCAN: &str = "/Subtype/Image/Width 90/Height 90/BitsPerComponent 8/ColorSpace/DeviceGray";
const FORM: &str = "/Subtype/Form/BBox[0 0 595 842]";

fn stream(keys: &str, data: impl AsRef<[u8]>) -> Vec<u8> {
    let head = format!("<<{keys}/Length {}>>stream\n", data.as_ref().len());
    [head.as_bytes(), data.as_ref(), b"\nendstream"].concat()
}

fn deflated(data: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packer = ZlibEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(data.as_ref()).unwrap();
    packer.finish().unwrap()
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Pages may use the font `/F`, which is object 3, and the first of the `others` as `/X`, object 4.
fn book(pages: &[Vec<u8>], font: &str, others: &[Vec<u8>]) -> Vec<u8> {
    let first = 5 + others.len();
    let kids: String = (0..pages.len()).map(|k| format!("{} 0 R ", first + 2 * k)).collect();
    let shared = "/MediaBox[0 0 595 842]/Resources<</Font<</F 3 0 R>>/XObject<</X 4 0 R>>>>";
    let tree = format!("<</Type/Pages/Count {}/Kids[{kids}]{shared}>>", pages.len());
    let mut objects = vec!["<</Type/Catalog/Pages 2 0 R>>".into(), tree.into_bytes(), font.into()];
    objects.extend(others.iter().cloned().chain(["null".into()]));
    for page in pages {
        let own = format!("<</Type/Page/Parent 2 0 R/Contents {} 0 R>>", objects.len() + 2);
        objects.extend([own.into(), page.clone()]);
    }
    let (mut file, mut index) = (b"%PDF-1.5\n".to_vec(), format!("xref\n1 {}\n", objects.len()));
    for (object, number) in objects.iter().zip(1..) {
        index += &format!("{:010} 00000 n \n", file.len());
        file.extend([format!("{number} 0 obj\n").as_bytes(), object, b"\nendobj\n"].concat());
    }
    let end = format!("trailer<</Root 1 0 R>>\nstartxref\n{}\n%%EOF", file.len());
    [file, index.into(), end.into()].concat()
}

fn ruled(side: usize, size: usize, text: impl Fn(usize) -> Option<String>) -> String {
    let (end, mut drawing) = (60 + 40 * side, String::new());
    for at in (60..=end).step_by(40) {
        drawing += &format!("60 {at} m {end} {at} l {at} 60 m {at} {end} l S\n");
    }
    for (cell, text) in (0..side * side).filter_map(|cell| Some((cell, text(cell)?))) {
        let (x, y) = (71 + 40 * (cell % side), end - 29 - 40 * (cell / side));
        drawing += &format!("BT /F {size} Tf {x} {y} Td {text} Tj ET\n");
    }
    drawing
}

fn board_in(code: impl Fn(u8) -> Vec<u8>) -> String {
    let clue = |cell: usize| CLUES.as_bytes()[cell].checked_sub(b'0');
    ruled(9, 24, |cell| Some(format!("<{}>", hex(&code(clue(cell)?)))))
}

fn board() -> String {
    board_in(|digit| vec![b'0' + digit])
}

fn one_page() -> Vec<u8> {
    book(&[stream("", board())], HELVETICA, &[])
}

fn replaced(file: &[u8], old: &str, new: &str) -> Vec<u8> {
    let at = memchr::memmem::find(file, old.as_bytes()).unwrap();
    [&file[..at], new.as_bytes(), &file[at + old.len()..]].concat()
}

/// The page of each puzzle, which must be the right one, or the kind and page of each error.
type Outcome = Result<usize, (ReadErrorKind, Option<usize>)>;

#[track_caller]
fn outcomes(reader: Reader<impl Read>) -> Vec<Outcome> {
    let right = Reader::new(CLUES.as_bytes(), "clues").next().unwrap().unwrap().puzzle;
    let fault = |error: ReadError| {
        assert!(error.kind() != Limit || error.message().contains("limit of"), "{error}");
        (error.kind(), error.line())
    };
    let page = |entry: msudoku::Entry| {
        assert!(entry.puzzle == right);
        entry.line
    };
    reader.map(|outcome| outcome.map(page).map_err(fault)).collect()
}

#[track_caller]
fn read(file: &[u8]) -> Vec<Outcome> {
    outcomes(Reader::new(file, "file"))
}

/// The ways that publishers draw a cage: with a dashed pen, dash by dash, and with round corners.
#[test]
fn a_board_with_a_cage_is_refused_and_the_other_pages_are_read() {
    let dash = |k: usize| {
        let (x, y) = (184 + 6 * k, 184 + 6 * (k % 6));
        format!("{x} 184 3 0.6 re {x} 216 3 0.6 re 184 {y} 0.6 3 re 256 {y} 0.6 3 re f ")
    };
    for cage in [
        "0.6 w [3 2] 0 d 184 184 72 32 re S".to_owned(),
        (0..12).map(dash).collect(),
        "0.6 w 1 J [2 3] 0 d 186 184 m 254 184 l 256 184 256 186 v 256 216 l 184 216 l 184 186 l S"
            .to_owned(),
    ] {
        let pages = [board(), board() + &cage, board()].map(|page| stream("", page));
        let refused = Err((ReadErrorKind::Unsupported, Some(2)));
        assert_eq!(read(&book(&pages, HELVETICA, &[])), [Ok(1), refused, Ok(3)], "{cage}");
    }
}

#[test]
fn small_numbers_in_a_corner_are_sums_unless_they_keep_to_blank_cells() {
    let with_numbers = |has_number: fn(usize) -> bool| {
        let number = |cell: usize| {
            format!("BT /F 8 Tf {} {} Td (12) Tj ET ", 63 + 40 * (cell % 9), 411 - 40 * (cell / 9))
        };
        let numbers: String = (0..81).filter(|&cell| has_number(cell)).map(number).collect();
        read(&book(&[stream("", board() + &numbers)], HELVETICA, &[]))
    };
    assert_eq!(with_numbers(|cell| cell % 3 == 0), [Err((ReadErrorKind::Unsupported, Some(1)))]);
    assert_eq!(with_numbers(|cell| cell % 2 == 0 && CLUES.as_bytes()[cell] == b'.'), [Ok(1)]);
}

#[test]
fn a_pdf_that_is_cut_at_any_byte_is_an_error() {
    let whole = one_page();
    let edited = [&whole[..], b"\n4 0 obj\nnull\nendobj\nxref\n"].concat();
    for length in (5..whole.len()).chain(whole.len() + 2..edited.len()) {
        assert_eq!(read(&edited[..length]), [Err((Damaged, None))], "{length}");
    }
}

#[test]
fn a_missing_page_is_an_error_after_the_others() {
    for (old, new) in [("/Count 1", "/Count 2"), ("/Kids[", "/Kids[99 0 R ")] {
        assert_eq!(read(&replaced(&one_page(), old, new)), [Ok(1), Err((Damaged, None))]);
    }
}

#[test]
fn oddities_that_lose_nothing_are_read() {
    let (whole, packed) = (one_page(), deflated(board()));
    let with = |keys, data: &[u8]| book(&[stream(keys, data)], HELVETICA, &[]);
    let lzw = weezl::encode::Encoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8)
        .encode(board().as_bytes());
    let odd = [
        [b"\xEF\xBB\xBF\r\n", &whole[..], b"\n\0\0<p>Thank you</p>"].concat(),
        [b"HTTP/1.1 200 OK\r\nContent-Type: application/pdf\r\n\r\n", &whole[..]].concat(),
        replaced(&whole, "2 0 obj", "% moves all that follows\n2 0 obj"),
        with("/Filter/FlateDecode", &packed[..packed.len() - 4]),
        with("/Filter[/AHx/LZW]", (hex(&lzw.unwrap()) + ">").as_bytes()),
        with("", format!("BX new EX BT /Unused 1 Tf ET {}", board()).as_bytes()),
    ];
    for (k, file) in odd.iter().enumerate() {
        assert_eq!(read(file), [Ok(1)], "{k}");
    }
}

#[test]
fn a_text_that_speaks_of_pdfs_is_text() {
    for words in ["# the file began with %PDF-1.7", "\n# from\n# %PDF-1.4"] {
        assert!(matches!(read(format!("{words}\n{CLUES}\n").as_bytes())[..], [Ok(_)]), "{words}");
    }
}

#[test]
fn a_damaged_page_is_named_and_the_next_is_read() {
    let (packed, shows) = (deflated(board()), stream("", "595 0 0 842 0 0 cm /X Do"));
    let mut changed = packed.clone();
    *changed.last_mut().unwrap() ^= 1;
    let (plain, none) = (|text: String| stream("", text), Vec::from("null"));
    let damaged = [
        (stream("/Filter/FlateDecode", &packed[..packed.len() / 2]), none.clone()),
        (stream("/Filter/FlateDecode", changed), none.clone()),
        (stream("/Filter/Unheard", board()), none.clone()),
        ("<<>>".into(), none.clone()),
        (plain(board().replacen("Tj", "Tj )", 1)), none.clone()),
        (plain(board().replacen("Tj", "T?", 1)), none.clone()),
        (plain(board().replacen("/F", "/Lost", 1)), none.clone()),
        (plain(board().replacen("BT", &("\0".repeat(99) + "BT"), 1)), none.clone()),
        (plain(board().replacen("BT", "B\0", 1)), none.clone()),
        (plain(board() + "BT /F 24 Tf"), none.clone()),
        (plain("/Lost Do".into()), none.clone()),
        (shows.clone(), none.clone()),
        (shows.clone(), stream(SCAN, [0; 4000])),
        (shows.clone(), stream(&format!("{SCAN}/Filter/DCTDecode"), [0; 4000])),
        (shows.clone(), stream(&format!("{SCAN}/SMask 99 0 R"), [0; 8100])),
        (shows, stream(&format!("{FORM}/Filter/FlateDecode"), &packed[..99])),
    ];
    for (k, (page, other)) in damaged.into_iter().enumerate() {
        let file = book(&[page, plain(board())], HELVETICA, &[other]);
        assert_eq!(read(&file), [Err((Damaged, Some(1))), Ok(2)], "{k}");
    }
    let shorter = replaced(&one_page(), "71 391 Td", "71 3 Td");
    assert_eq!(read(&shorter), [Err((Damaged, Some(1)))]);
    let lost = replaced(&one_page(), "/Contents 6", "/Contents 9");
    assert_eq!(read(&lost), [Err((Damaged, Some(1)))]);
    let font = HELVETICA.replace(">>", "/FontDescriptor<</FontFile 4 0 R>>>>");
    let file = book(&[plain(board())], &font, &[stream("", "no font")]);
    assert_eq!(read(&file), [Err((Damaged, Some(1)))]);
}

#[test]
fn prose_and_tables_are_neither_puzzles_nor_errors() {
    let line = "(Fill each row, column and box so that it holds all of the digits, 1 to 9.) ' ";
    let pages = [
        format!("BT /F 12 Tf 14 TL 50 800 Td {} ET", line.repeat(50)),
        ruled(9, 16, |cell| Some(format!("({})", (cell / 9 + 1) * (cell % 9 + 1)))),
        ruled(7, 16, |cell| (9..40).contains(&cell).then(|| format!("({})", cell - 8))),
        ruled(11, 24, |cell| Some(format!("({})", cell * 7 % 10))),
        board(),
    ];
    assert_eq!(read(&book(&pages.map(|page| stream("", page)), HELVETICA, &[])), [Ok(5)]);
}

fn read_in_font(map: &str, set: &str, code: fn(u8) -> Vec<u8>) -> Vec<Outcome> {
    let system = format!("/CIDSystemInfo<</Registry(Adobe)/Ordering({set})/Supplement 2>>");
    let part = format!("<</Subtype/CIDFontType2/BaseFont/Mincho{system}>>");
    let font = format!("<</Subtype/Type0/BaseFont/Mincho/Encoding/{map}/DescendantFonts[{part}]>>");
    read(&book(&[stream("", board_in(code))], &font, &[]))
}

#[test]
fn east_asian_digits_read_without_their_font() {
    assert_eq!(read_in_font("90ms-RKSJ-H", "Japan1", |d| vec![b'0' + d]), [Ok(1)]);
    assert_eq!(read_in_font("90ms-RKSJ-H", "Japan1", |d| vec![0x82, 0x4F + d]), [Ok(1)]);
    assert_eq!(read_in_font("UniJIS-UCS2-H", "Japan1", |d| vec![0xFF, 0x10 + d]), [Ok(1)]);
    assert_eq!(read_in_font("GBK-EUC-H", "GB1", |d| vec![0xA3, 0xB0 + d]), [Ok(1)]);
}

#[test]
fn a_clue_that_cannot_be_drawn_is_an_error() {
    let four_in_kanji = |d| if d == 4 { vec![0x56, 0xDB] } else { vec![0, b'0' + d] };
    let refused = [Err((Damaged, Some(1)))];
    assert_eq!(read_in_font("UniJIS-UCS2-H", "Japan1", four_in_kanji), refused);
    assert_eq!(read_in_font("Identity-H", "Identity", |d| vec![0, 19 + d]), refused);
    assert_eq!(read_in_font("Unheard-H", "Japan1", |d| vec![b'0' + d]), refused);
}

#[test]
fn what_unpacks_past_a_limit_is_refused_wherever_it_is() {
    let runs = deflated([129, b' '].repeat(1_100_000));
    let bomb = |keys: &str| stream(&format!("{keys}/Filter[/FlateDecode/RunLengthDecode]"), &runs);
    let font = HELVETICA.replace(">>", "/FontDescriptor<</FontFile 4 0 R>>>>");
    for (page, other, place) in [
        (bomb(""), "null".into(), Some(1)),
        (stream("", "/X Do"), bomb(FORM), Some(1)),
        (stream("", "/X Do"), bomb(SCAN), Some(1)),
        (stream("", board()), bomb(""), Some(1)),
        (stream("", ""), bomb("/Type/ObjStm/N 1/First 4"), None),
        (stream("", ""), bomb("/Type/XRef/Size 9/W[1 2 1]"), None),
    ] {
        assert_eq!(read(&book(&[page], &font, &[other])), [Err((Limit, place))]);
    }
}

#[test]
fn so_is_a_page_that_would_draw_for_ever() {
    let form = |next: usize| {
        stream(&format!("{FORM}/Resources<</XObject<</X {next} 0 R>>>>"), "/X Do ".repeat(10))
    };
    let nested = (5..17).map(form).chain([stream(FORM, "0 0 m 9 9 l S")]).collect();
    for (page, others) in [
        ("/X Do".into(), nested),
        ("/X Do".into(), vec![form(4)]),
        ("[0.00001] 0 d 0 0 m 500 500 l S".into(), vec![]),
        ("0 0 595 842 re f ".repeat(20_000), vec![]),
        ("q ".repeat(200_000), vec![]),
    ] {
        assert_eq!(read(&book(&[stream("", page)], HELVETICA, &others)), [Err((Limit, Some(1)))]);
    }
}

#[test]
fn a_page_that_is_printed_in_bands_reads_the_same() {
    let page = format!("1 g {} 0 g {}", "0 0 595 842 re f ".repeat(150), board());
    assert_eq!(read(&book(&[stream("", page)], HELVETICA, &[])), [Ok(1)]);
}

#[test]
fn a_cancel_ends_the_file() {
    let (cancel, mut options) = (Cancel::default(), SolveOptions::default());
    options.cancel = Some(cancel.clone());
    let file = book(&[stream("", board()), stream("", board())], HELVETICA, &[]);
    let mut reader = Reader::new(&file[..], "file").with_limits(&options);
    assert!(reader.next().unwrap().is_ok());
    cancel.cancel();
    assert_eq!(outcomes(reader), [Err((Stopped, None))]);
}

/// The clues of each board as a line. None may be doubtful, so none was mended by the rules.
#[track_caller]
fn seen(file: &[u8]) -> Vec<String> {
    let line = |entry: msudoku::Entry| {
        assert_eq!(entry.doubtful, []);
        let cells = entry.puzzle.layout().cells().iter();
        cells
            .map(|&cell| entry.puzzle.get(cell).map_or(".".into(), |digit| digit.to_string()))
            .collect()
    };
    Reader::new(file, "file").map(|entry| line(entry.unwrap())).collect()
}

#[track_caller]
fn seen_on(page: &str) -> Vec<String> {
    let styles = "/Resources<</ExtGState<</Clear<</ca 0>>>>";
    seen(&replaced(&book(&[stream("", page)], HELVETICA, &[]), "/Resources<<", styles))
}

/// Something for each cell without a clue, by its lower left corner and its answer.
fn in_blanks(draw: impl Fn(usize, usize, &str) -> String) -> String {
    let blanks = CLUES.match_indices('.').map(|(cell, _)| (cell, &ANSWERS[cell..=cell]));
    blanks.map(|(k, answer)| draw(60 + 40 * (k % 9), 380 - 40 * (k / 9), answer) + "\n").collect()
}

fn answers() -> String {
    in_blanks(|x, y, answer| format!("BT /F 24 Tf {} {} Td ({answer}) Tj ET", x + 13, y + 11))
}

#[test]
fn text_that_cannot_be_seen_is_no_clue() {
    let (board, answers) = (board(), answers());
    let patches = in_blanks(|x, y, _| format!("{} {} 34 34 re f", x + 3, y + 3));
    let diamonds = in_blanks(|x, y, _| {
        format!("q 1 0 0 1 {x} {y} cm 20 1 m 39 24 l 30 37 l 10 37 l 1 24 l f Q")
    });
    let pages = [
        format!("{board} 1 g {answers}"),
        format!("q 0.8 g 60 60 360 360 re f Q {board} 1 g {answers}"),
        format!("{board} 3 Tr {answers}"),
        format!("{board} /Clear gs {answers}"),
        format!("{board} 0 0 9 9 re W n {answers}"),
        format!("{board} 0 0 m 595 0 l 595 842 l 590 9 l W n {answers}"),
        format!("{board} {answers} 1 g {patches}"),
        format!("{board} {answers} 1 g {diamonds}"),
        format!("{answers} q 1 g 0 0 595 842 re f Q {board}"),
        format!("{board} {answers} q 1 g 0 0 595 842 re f Q {board}"),
    ];
    for (k, page) in pages.iter().enumerate() {
        assert_eq!(seen_on(page), [CLUES], "{k}");
    }
    assert_eq!(seen_on(&format!("{board} {answers}")), [ANSWERS]);
}

#[test]
fn a_board_that_cannot_be_seen_is_no_board() {
    let (board, above) = (board(), format!("1 0 0 1 0 400 cm {}", board()));
    for hidden in [format!("1 G 1 g {board}"), format!("{board} 1 g 50 50 380 380 re f")] {
        assert_eq!(seen_on(&format!("q {hidden} Q {above}")), [CLUES]);
    }
}

#[test]
fn a_clue_is_what_its_glyph_shows_whatever_the_font_calls_it() {
    let names = "/Encoding<</Differences[49/nine/eight/seven/six/five/four/three/two/one]>>";
    let font = HELVETICA.replace(">>", &format!("{names}/ToUnicode 4 0 R>>"));
    let map = "1 begincodespacerange <00> <ff> endcodespacerange 1 beginbfrange <31> <39> <0031> endbfrange";
    let page = stream("", board_in(|digit| vec![b'0' + 10 - digit]));
    assert_eq!(seen(&book(&[page], &font, &[stream("", map)])), [CLUES]);
}

#[test]
fn glyphs_that_are_drawings_and_boards_in_forms_are_read() {
    let glyph = |digit| stream("", format!("556 0 d0 BT /H 1000 Tf ({digit}) Tj ET"));
    let (names, glyphs): (String, String) =
        (1..=9).map(|d| (format!("/g{d}"), format!("/g{d} {} 0 R", d + 3))).unzip();
    let font = format!(
        "<</Type/Font/Subtype/Type3/FontBBox[0 0 1000 1000]/FontMatrix[0.001 0 0 0.001 0 0]\
         /Encoding<</Differences[65{names}]>>/CharProcs<<{glyphs}>>/FirstChar 65/LastChar 73\
         /Widths[{}]/Resources<</Font<</H{HELVETICA}>>>>>>",
        "556 ".repeat(9)
    );
    let page = stream("", board_in(|digit| vec![b'A' + digit - 1]));
    assert_eq!(seen(&book(&[page], &font, &(1..=9).map(glyph).collect::<Vec<_>>())), [CLUES]);
    let twice = stream("", "/X Do 0.5 0 0 0.5 100 500 cm /X Do");
    assert_eq!(seen(&book(&[twice], HELVETICA, &[stream(FORM, board())])), [CLUES; 2]);
}

#[test]
fn turned_pages_and_dark_ones_are_read() {
    for turn in [90, 180, 270] {
        let turned = replaced(&one_page(), "/MediaBox", &format!("/Rotate {turn}/MediaBox"));
        assert_eq!(seen(&turned), [CLUES], "{turn}");
    }
    assert_eq!(seen_on(&format!("0 0 595 842 re f 1 g 1 G {}", board())), [CLUES]);
}

#[test]
fn pencil_marks_are_left_out() {
    let marks = in_blanks(|x, y, _| {
        let rows = if (x + y) % 80 == 0 { "(1 2 3) ' (4 5 6) ' (7 8 9) '" } else { "T* (   5) '" };
        format!("BT /F 12 Tf 11 TL {} {} Td {rows} ET", x + 7, y + 38)
    });
    assert_eq!(seen_on(&(board() + &marks)), [CLUES]);
}

#[test]
fn a_stray_mark_makes_no_pencil_marks_of_small_clues() {
    let entry = "BT /F 26 Tf 153 391 Td (4) Tj ET";
    let small = board().replace("24 Tf", "15 Tf").replace(" Td", " Td 2.5 3.5 Td");
    for note in [7, 11] {
        let page = format!("{small} {entry} BT /F {note} Tf 182 410 Td (6) Tj ET");
        let file = book(&[stream("", page)], HELVETICA, &[]);
        let entry = Reader::new(&file[..], "file").next().unwrap().unwrap();
        assert_eq!(
            entry.puzzle,
            msudoku::Puzzle::parse(entry.puzzle.layout(), CLUES).unwrap(),
            "{note}"
        );
        assert_eq!(entry.entries[0].1.get(), 4, "{note}");
    }
}

#[test]
fn white_clues_on_a_colour_are_read_beside_black_ones() {
    for colour in ["1 0.55 0", "0.3 0.65 0.9", "0.6 0.6 0.6"] {
        let cells = in_blanks(|x, y, _| format!("{} {} 38 38 re f", x + 1, y + 1));
        let page = format!("{} {colour} rg {cells} 1 g {}", board(), answers());
        assert_eq!(seen_on(&page), [ANSWERS], "{colour}");
    }
}

#[test]
fn a_board_that_only_a_print_shows_is_read_beside_a_drawn_one() {
    let other = board_in(|digit| vec![b'0' + 10 - digit]);
    let flipped = CLUES.bytes().map(|c| if c == b'.' { '.' } else { char::from(b'0' + b':' - c) });
    let both = [flipped.collect(), CLUES.to_owned()];
    let tilted = format!("{} 0.6 0.02 -0.02 0.6 100 500 cm {other}", board());
    assert_eq!(seen_on(&tilted), both);

    let pdf = hayro::hayro_syntax::Pdf::new(book(&[stream("", other)], HELVETICA, &[])).unwrap();
    let size = hayro::PixmapSettings { x_scale: 2.0, y_scale: 2.0, ..Default::default() };
    let (cache, usual) = (hayro::RenderCache::new(), Default::default());
    let print = hayro::render(&pdf.pages()[0], &cache, &usual, &Default::default(), &size);
    let grays: Vec<u8> = print.data().iter().map(|pixel| !pixel.a).collect();
    let scan = stream(&SCAN.replace("90/Height 90", "1190/Height 1684"), grays);
    // The hidden text over the scan is wrong, as that of a text recogniser may be.
    let place = "0.45 0 0 0.45 100 450 cm q 595 0 0 842 0 0 cm /X Do Q";
    let page = stream("", format!("{} {place} 3 Tr {}", board(), answers()));
    assert_eq!(seen(&book(&[page], HELVETICA, &[scan])), both);
}

#[test]
fn threads_change_neither_the_items_nor_their_order() {
    let page = |number: usize| match number {
        7 => stream("", "/Lost Do"),
        9 => stream("", format!("1 0.02 -0.02 1 0 0 cm {}", board())),
        11 => stream("", ""),
        28 => stream("", "q ".repeat(200_000)),
        _ => stream("", board()),
    };
    let file = book(&(1..=40).map(page).collect::<Vec<_>>(), HELVETICA, &[]);
    let outcome = |number| match number {
        7 => Err((Damaged, Some(7))),
        28 => Err((Limit, Some(28))),
        _ => Ok(number),
    };
    let wanted: Vec<_> = (1..=28).filter(|&number| number != 11).map(outcome).collect();
    for threads in [0, 1, 3, usize::MAX] {
        assert_eq!(
            outcomes(Reader::new(&file[..], "file").with_threads(threads)),
            wanted,
            "{threads}"
        );
    }
}

#[test]
fn a_reader_with_threads_can_be_cancelled_or_dropped() {
    let (cancel, mut options) = (Cancel::default(), SolveOptions::default());
    options.cancel = Some(cancel.clone());
    let file = book(&vec![stream("", board()); 50], HELVETICA, &[]);
    let reader = || Reader::new(&file[..], "file").with_threads(2).with_limits(&options);
    assert!(reader().next().unwrap().is_ok());
    let mut reader = reader();
    assert!(reader.next().unwrap().is_ok());
    cancel.cancel();
    assert_eq!(outcomes(reader), [Err((Stopped, None))]);
}
