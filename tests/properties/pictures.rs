//! What `Booklet` prints reads back: as a PDF, and as a photograph of it would look.

use crate::outlines::outline;
use crate::random::Random;
use hayro::hayro_syntax::Pdf;
use hayro::vello_cpu::color::palette::css::WHITE;
use image::{GrayImage, ImageFormat, Luma, RgbaImage, imageops};
use msudoku::{
    Booklet, Entry, GenerateOptions, Layout, Paper, Puzzle, ReadErrorKind, Reader, Solver,
};

pub(crate) fn printed(seed: u64) -> (Puzzle, Vec<u8>) {
    let layout = outline((3, 3), &mut Random::new(seed));
    let puzzle =
        Solver::default().generate(&layout, &GenerateOptions::default(), seed).unwrap().puzzle;
    let mut booklet = Booklet::new(Some("Puzzle 123 of 456"));
    booklet.add(puzzle.clone(), None);
    (puzzle, booklet.to_pdf(Paper::A4))
}

pub(crate) fn in_colour(pdf: Vec<u8>, scale: f32) -> RgbaImage {
    let pdf = Pdf::new(pdf).unwrap();
    let size = hayro::PixmapSettings { x_scale: scale, y_scale: scale, bg_color: WHITE };
    let cache = hayro::RenderCache::new();
    let page =
        hayro::render(&pdf.pages()[0], &cache, &Default::default(), &Default::default(), &size);
    RgbaImage::from_raw(page.width().into(), page.height().into(), page.data_as_u8_slice().into())
        .unwrap()
}

pub(crate) fn scanned(pdf: Vec<u8>) -> GrayImage {
    let page = in_colour(pdf, 2.0);
    GrayImage::from_fn(page.width(), page.height(), |x, y| Luma([page[(x, y)][1]]))
}

/// Tilted, bowed, in shadow to one side, grainy, and turned by some quarters.
pub(crate) fn photographed(page: &GrayImage, random: &mut Random) -> GrayImage {
    let (width, height) = (page.width() as f32, page.height() as f32);
    let [tilt, bow] = [0.08, 0.02].map(|most| most * (random.below(201) as f32 / 100.0 - 1.0));
    let mut photo = GrayImage::from_fn(page.width(), page.height(), |x, y| {
        let (x, y) = ((x as f32 - width / 2.0) * 1.1, (y as f32 - height / 2.0) * 1.1);
        let (u, v) = (x + tilt * y, y - tilt * x + bow * width * (3.0 * x / width).cos());
        let ink = imageops::interpolate_bilinear(page, u + width / 2.0, v + height / 2.0);
        let light = 0.7 + 0.3 * x / width;
        Luma([(f32::from(ink.map_or(255, |ink| ink[0])) * light) as u8 + random.below(12) as u8])
    });
    for _ in 0..random.below(4) {
        photo = imageops::rotate90(&photo);
    }
    photo
}

pub(crate) fn saved(picture: &GrayImage, format: ImageFormat) -> Vec<u8> {
    let mut file = std::io::Cursor::new(Vec::new());
    picture.write_to(&mut file, format).unwrap();
    file.into_inner()
}

#[track_caller]
fn assert_reads(file: &[u8], puzzle: &Puzzle, seed: u64) {
    let entries: Vec<Entry> = Reader::new(file, "picture").map(Result::unwrap).collect();
    let clues: Vec<Vec<_>> = entries.iter().map(|entry| entry.puzzle.clues().collect()).collect();
    assert_eq!(clues, [puzzle.clues().collect::<Vec<_>>()], "seed {seed}");
}

#[test]
fn a_printed_puzzle_of_any_outline_reads_back() {
    for seed in 0..3 {
        let (puzzle, pdf) = printed(seed);
        assert_reads(&pdf, &puzzle, seed);
    }
}

#[test]
fn so_does_a_screenshot_with_diagonals_windows_or_grids_out_of_line() {
    for name in ["classic-x", "samurai-x", "windoku", "r1c1+r2c2"] {
        let (layout, options) = (Layout::find(name).unwrap(), GenerateOptions::default());
        let puzzle = Solver::default().generate(&layout, &options, 3).unwrap().puzzle;
        let mut booklet = Booklet::new(None);
        booklet.add(puzzle.clone(), None);
        let (pdf, mut file) = (booklet.to_pdf(Paper::A4), std::io::Cursor::new(Vec::new()));
        in_colour(pdf.clone(), 1.1).write_to(&mut file, ImageFormat::Png).unwrap();
        assert_reads(file.get_ref(), &puzzle, 3);
        assert_reads(&pdf, &puzzle, 3);
        let entry = Reader::new(&pdf[..], "picture").next().unwrap().unwrap();
        assert!(entry.entries.is_empty() && entry.doubtful.is_empty(), "{name}: {entry:?}");
    }
}

#[test]
fn so_does_a_photograph_of_it() {
    for (seed, format) in (3..).zip([ImageFormat::Jpeg, ImageFormat::Png, ImageFormat::WebP]) {
        let (puzzle, pdf) = printed(seed);
        let photo = photographed(&scanned(pdf), &mut Random::new(seed));
        assert_reads(&saved(&photo, format), &puzzle, seed);
    }
}

#[test]
fn a_dark_screen_reads_and_a_blank_or_cut_picture_is_refused() {
    let (puzzle, pdf) = printed(6);
    let mut screen = scanned(pdf);
    imageops::invert(&mut screen);
    let file = saved(&screen, ImageFormat::Png);
    assert_reads(&file, &puzzle, 6);
    let blank = saved(&GrayImage::from_pixel(300, 300, Luma([255])), ImageFormat::Png);
    for bad in [&blank[..], &file[..40]] {
        assert!(Reader::new(bad, "picture").next().unwrap().is_err());
    }
}

#[test]
fn no_picture_is_decoded_in_part() {
    let page = imageops::crop_imm(&scanned(printed(7).1), 300, 300, 120, 120).to_image();
    let kind = |file: &[u8]| Reader::new(file, "picture").next().unwrap().unwrap_err().kind();
    for format in [ImageFormat::Jpeg, ImageFormat::Png, ImageFormat::WebP] {
        let file = saved(&page, format);
        assert_ne!(kind(&file), ReadErrorKind::Damaged);
        for length in (12..file.len()).rev().step_by(37) {
            assert_eq!(kind(&file[..length]), ReadErrorKind::Damaged, "{format:?} {length}");
        }
    }
    let jpeg = saved(&page, ImageFormat::Jpeg);
    let closed_early = [&jpeg[..jpeg.len() / 2], b"\xFF\xD9"].concat();
    assert_eq!(kind(&closed_early), ReadErrorKind::Damaged);
}

#[test]
fn blank_paper_is_not_taken_for_cells() {
    // Inverted, the blot is a hole in the ink, from which a lattice may grow.
    let is_blot = |x, y| (200..220).contains(&x) && (200..220).contains(&y);
    let page = GrayImage::from_fn(500, 500, |x, y| Luma([if is_blot(x, y) { 0 } else { 255 }]));
    let error = Reader::new(&saved(&page, ImageFormat::Png)[..], "picture").next().unwrap();
    assert_eq!(error.unwrap_err().kind(), ReadErrorKind::NoPuzzle);
}
