//! Boards read back from screenshots in the main styles of apps, and from every kind of picture file.

mod app;

use crate::outlines::outline;
use crate::random::Random;
use app::{App, Lines, STYLES, Style};
use image::{ImageFormat, Rgb, RgbImage, Rgba, RgbaImage, imageops};
use msudoku::{Cell, Digit, GenerateOptions, Layout, Puzzle, ReadErrorKind, Reader, Solver};

type Clues = Vec<(Cell, Digit)>;

fn puzzle(layout: &str, seed: u64) -> Puzzle {
    puzzle_on(&Layout::builtin(layout).unwrap(), seed)
}

fn puzzle_on(layout: &Layout, seed: u64) -> Puzzle {
    let mut options = GenerateOptions::default();
    options.min_clues = layout.cells().len() * 2 / 5;
    Solver::default().generate(layout, &options, seed).unwrap().puzzle
}

fn saved(picture: &RgbImage, format: ImageFormat) -> Vec<u8> {
    let mut file = std::io::Cursor::new(Vec::new());
    picture.write_to(&mut file, format).unwrap();
    file.into_inner()
}

/// With a frame for each picture, in 256 grays.
fn gif(frames: &[&RgbImage]) -> Vec<u8> {
    let palette: Vec<u8> = (0..=255).flat_map(|gray| [gray; 3]).collect();
    let (width, height) = (frames[0].width() as u16, frames[0].height() as u16);
    let mut encoder = gif::Encoder::new(Vec::new(), width, height, &palette).unwrap();
    for frame in frames {
        let grays = imageops::grayscale(*frame).into_raw();
        encoder.write_frame(&gif::Frame::from_indexed_pixels(width, height, grays, None)).unwrap();
    }
    encoder.into_inner().unwrap()
}

fn read(file: &[u8]) -> Vec<Result<Clues, String>> {
    let entries = Reader::new(file, "picture");
    entries
        .map(|entry| {
            Ok(entry.map_err(|error| error.message().to_owned())?.puzzle.clues().collect())
        })
        .collect()
}

#[track_caller]
fn assert_reads(picture: &RgbImage, puzzle: &Puzzle, case: &str) {
    assert_eq!(read(&saved(picture, ImageFormat::Bmp)), [Ok(puzzle.clues().collect())], "{case}");
}

#[track_caller]
fn refusal(file: &[u8]) -> String {
    match &read(file)[..] {
        [Err(message)] => message.clone(),
        other => panic!("not refused: {other:?}"),
    }
}

#[test]
fn every_style_reads_back_beside_a_keypad_and_labels() {
    for (seed, style) in (0..).zip(STYLES) {
        let (puzzle, mut random) = (puzzle("classic", seed), Random::new(seed));
        let app = App {
            has_keypad: true,
            has_labels: random.one_in(2),
            ..App::new(style, 26 + random.below(10))
        };
        assert_reads(&app.picture(&puzzle), &puzzle, style.name);
    }
}

#[test]
fn so_does_any_outline_and_a_small_grid() {
    for (seed, style) in (0..).zip(STYLES) {
        let puzzle = match seed % 3 {
            0 => puzzle("6x6", seed),
            _ => puzzle_on(&outline((3, 3), &mut Random::new(seed)), seed),
        };
        assert_reads(&App::new(style, 24).picture(&puzzle), &puzzle, style.name);
    }
}

#[test]
fn so_does_a_board_with_no_margin_in_a_jpeg() {
    for (seed, style) in (0..).zip(STYLES) {
        let puzzle = puzzle("classic", seed);
        let picture = App { margin: 0, ..App::new(style, 30) }.picture(&puzzle);
        let expected = [Ok(puzzle.clues().collect())];
        assert_eq!(read(&saved(&picture, ImageFormat::Jpeg)), expected, "{}", style.name);
    }
}

#[test]
fn lines_around_the_boxes_alone_are_enough() {
    let (puzzle, style) = (puzzle("classic", 1), Style { lines: Lines::OfBoxes, ..STYLES[0] });
    assert_reads(&App::new(style, 28).picture(&puzzle), &puzzle, "boxes");
}

#[test]
fn a_grid_with_lighter_lines_than_the_others_is_still_part_of_the_board() {
    let (puzzle, app) = (puzzle("tripledoku-4", 1), App::new(STYLES[0], 24));
    let mut picture = app.picture(&puzzle);
    let last_grid = (app.place(12.0) as u32 + 1)..picture.width();
    for (x, y, pixel) in picture.enumerate_pixels_mut() {
        let is_box_line = |at: u32| [9.0, 12.0].iter().any(|&line| at == app.place(line) as u32);
        if last_grid.contains(&x) && is_box_line(y) || last_grid.contains(&y) && is_box_line(x) {
            *pixel = Rgb([255; 3]);
        }
    }
    assert_reads(&picture, &puzzle, "thinner lines");
}

#[test]
fn boards_side_by_side_are_read_in_order_even_one_cell_apart() {
    let puzzles = [puzzle("classic", 1), puzzle("classic", 2)];
    let [left, right] =
        puzzles.each_ref().map(|one| App { margin: 13, ..App::new(STYLES[0], 28) }.picture(one));
    let mut both = RgbImage::new(2 * left.width(), left.height());
    imageops::replace(&mut both, &left, 0, 0);
    imageops::replace(&mut both, &right, left.width().into(), 0);
    assert_eq!(read(&saved(&both, ImageFormat::Bmp)), puzzles.map(|one| Ok(one.clues().collect())));
}

#[test]
fn a_board_that_is_cut_off_passes_for_no_smaller_one() {
    for (layout, cells) in [("classic", 8.5), ("classic", 6.5), ("twodoku", 9.5), ("samurai", 10.5)]
    {
        for style in [STYLES[0], STYLES[4]] {
            let app = App::new(style, 24);
            let (whole, side) = (app.picture(&puzzle(layout, 1)), app.place(cells) as u32);
            let cut = imageops::crop_imm(&whole, 0, 0, side, side).to_image();
            let message = refusal(&saved(&cut, ImageFormat::Bmp));
            assert!(
                message.contains("cut off by the picture's edge"),
                "{layout} {}: {message}",
                style.name
            );
        }
    }
}

#[test]
fn a_refusal_says_what_a_sharp_screenshot_shows() {
    let app = App::new(STYLES[0], 28);
    let mut picture = app.picture(&puzzle("classic", 1));
    let paint_from = |picture: &mut RgbImage, left: f32| {
        let page = RgbImage::from_pixel(picture.width(), picture.height(), Rgb([255; 3]));
        imageops::replace(picture, &page, left as i64, 0);
        refusal(&saved(picture, ImageFormat::Bmp))
    };
    let message = paint_from(&mut picture, app.place(7.0) + 2.0);
    assert!(message.contains("a grid of 9 rows and 7 columns"), "{message}");
    let message = paint_from(&mut picture, 0.0);
    assert!(message.contains("no rows and columns") && !message.contains("focus"), "{message}");
}

#[test]
fn light_ink_on_a_transparent_ground_is_read() {
    let puzzle = puzzle("classic", 1);
    let drawn = App::new(STYLES[0], 28).picture(&puzzle);
    let ink = |x, y| Rgba([255, 255, 255, !drawn.get_pixel(x, y)[1]]);
    let mut file = std::io::Cursor::new(Vec::new());
    RgbaImage::from_fn(drawn.width(), drawn.height(), ink)
        .write_to(&mut file, ImageFormat::Png)
        .unwrap();
    assert_eq!(read(file.get_ref()), [Ok(puzzle.clues().collect())]);
}

#[test]
fn a_gif_gives_its_first_frame_and_no_gif_or_bmp_is_read_in_part() {
    let puzzles = [puzzle("4x4", 1), puzzle("4x4", 2)];
    let [first, second] = puzzles.each_ref().map(|one| App::new(STYLES[0], 26).picture(one));
    for file in [gif(&[&first]), gif(&[&first, &second]), saved(&first, ImageFormat::Bmp)] {
        assert_eq!(read(&file), [Ok(puzzles[0].clues().collect())]);
        for length in (12..file.len()).rev().step_by(file.len() / 40) {
            let error = Reader::new(&file[..length], "picture").next().unwrap().unwrap_err();
            assert_eq!(error.kind(), ReadErrorKind::Damaged, "{length} of {}", file.len());
        }
    }
}

#[test]
fn a_huge_gif_or_bmp_is_refused_before_it_is_decoded() {
    let huge = 60_000_u32.to_le_bytes();
    let mut bmp = saved(&RgbImage::new(1, 1), ImageFormat::Bmp);
    bmp[18..26].copy_from_slice([huge; 2].as_flattened());
    let size = [&huge[..2], &huge[..2]].concat();
    let gif = [
        b"GIF89a",
        &size[..],
        b"\x80\0\0\0\0\0\xFF\xFF\xFF,\0\0\0\0",
        &size,
        b"\0\x02\x02\x44\x01\0;",
    ]
    .concat();
    for file in [bmp, gif] {
        assert!(refusal(&file).contains("100 megapixels"));
    }
}

#[test]
fn heic_and_avif_are_refused_by_name_and_text_is_no_bmp() {
    for (brands, name) in [("heic\0\0\0\0mif1heic", "HEIC"), ("mif1\0\0\0\0mif1avif", "AVIF")] {
        let message = refusal(format!("\0\0\0\x18ftyp{brands}\0\0\0\x08meta").as_bytes());
        assert!(message.contains(name) && message.contains("JPEG"), "{message}");
    }
    let text = format!("BMW owners club\n{}\n", puzzle("classic", 1));
    assert_eq!(read(text.as_bytes()), [Ok(puzzle("classic", 1).clues().collect())]);
}
