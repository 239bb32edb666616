//! Killers, jigsaws and grids of 16 in pictures: each is read right, or refused for what it is.

use crate::page::{Page, blocks};
use crate::pictures::{photographed, saved, scanned};
use crate::random::Random;
use image::{ImageFormat, imageops};
use msudoku::{
    Booklet, Cell, Digit, Entry, GenerateOptions, Generated, Layout, Paper, Puzzle, ReadError,
    Reader, Solver,
};

const JIGSAW: &str = "box 2x3\ngrid only at r1c1 without boxes\nregions at r1c1\n aaaabb\n acabbb\n cccddb\n ccdddf\n eeedff\n eeefff\n";

fn layout(name: &str) -> Layout {
    Layout::builtin(name).unwrap()
}

fn made(layout: &Layout, cages: bool, min_clues: usize) -> Generated {
    let mut options = GenerateOptions::default();
    (options.cages, options.min_clues) = (cages, min_clues);
    Solver::default().generate(layout, &options, 1).unwrap()
}

fn printed(puzzle: &Puzzle) -> Vec<u8> {
    let mut booklet = Booklet::new(None);
    booklet.add(puzzle.clone(), None);
    booklet.to_pdf(Paper::A4)
}

/// The PDF itself, and a screenshot of it.
fn both_ways(pdf: Vec<u8>) -> [Vec<u8>; 2] {
    [saved(&scanned(pdf.clone()), ImageFormat::Png), pdf]
}

#[track_caller]
fn only(reader: Reader<&[u8]>) -> Result<Entry, ReadError> {
    let [outcome] = reader.collect::<Vec<_>>().try_into().unwrap();
    outcome
}

#[track_caller]
fn read(file: &[u8]) -> Result<Entry, ReadError> {
    only(Reader::new(file, "picture").with_cages())
}

#[track_caller]
fn assert_reads(file: &[u8], puzzle: &Puzzle) {
    let entry = read(file).unwrap();
    assert_eq!(entry.puzzle.cages(), puzzle.cages());
    assert!(entry.puzzle == *puzzle && entry.entries.is_empty(), "{entry:?}");
}

#[track_caller]
fn assert_refused(outcome: Result<Entry, ReadError>, words: &str) {
    let error = outcome.unwrap_err();
    assert!(error.message().contains(words), "{error}");
}

/// The file that a message tells how to write.
fn offered(error: &ReadError) -> String {
    error.message().split('\'').nth(1).unwrap().replace("\\n", "\n")
}

fn cages(puzzle: &Puzzle) -> Vec<Vec<Cell>> {
    puzzle.cages().iter().map(|cage| cage.cells().to_vec()).collect()
}

#[test]
fn a_printed_killer_reads_back() {
    for (name, clues) in [("classic", 0), ("classic", 12), ("6x6", 0), ("twodoku", 20)] {
        let puzzle = made(&layout(name), true, clues).puzzle;
        both_ways(printed(&puzzle)).iter().for_each(|file| assert_reads(file, &puzzle));
    }
}

#[test]
fn diagonals_are_not_taken_for_its_digits() {
    let puzzle = made(&layout("classic-x"), true, 0).puzzle;
    let pdf = printed(&puzzle);
    let entry = only(Reader::new(&pdf[..], "picture").with_cages().with_layout(puzzle.layout()));
    assert!(entry.unwrap().puzzle == puzzle);
}

#[test]
fn its_sums_show_which_way_is_up_even_on_a_dark_screen() {
    let puzzle = made(&layout("6x6"), true, 0).puzzle;
    let mut page = scanned(printed(&puzzle));
    for _ in 0..3 {
        page = imageops::rotate90(&page);
        imageops::invert(&mut page);
        assert_reads(&saved(&page, ImageFormat::Png), &puzzle);
    }
}

#[test]
fn a_reader_that_knows_nothing_of_cages_refuses_them() {
    let pdf = printed(&made(&layout("6x6"), true, 4).puzzle);
    both_ways(pdf)
        .iter()
        .for_each(|file| assert_refused(only(Reader::new(file, "picture")), "with_cages"));
}

#[test]
fn cages_may_be_solid_outlines_colours_or_thick_lines() {
    let puzzle = made(&layout("classic"), true, 3).puzzle;
    let (cages, boxes) = (cages(&puzzle), blocks(puzzle.layout()));
    let [mut outlined, mut coloured, mut thick] = [(); 3].map(|()| Page::new());
    outlined.outline(&cages, 0.09, 0.015);
    coloured.shade(&cages);
    for (page, groups) in [(&mut outlined, &boxes), (&mut coloured, &boxes), (&mut thick, &cages)] {
        page.draw(&puzzle, groups);
        both_ways(page.to_pdf()).iter().for_each(|file| assert_reads(file, &puzzle));
    }
}

#[test]
fn one_cage_is_read_with_or_without_a_sum_and_never_dropped_from_a_photograph() {
    let Generated { puzzle: plain, solution, .. } = made(&layout("classic"), false, 0);
    let cells = [Cell::new(4, 4), Cell::new(4, 5), Cell::new(5, 5)];
    let sum = cells.iter().map(|&cell| u32::from(solution.get(cell).unwrap().get())).sum();
    for (sum, seed) in [Some(sum), None].into_iter().zip(0..) {
        let mut puzzle = plain.clone();
        puzzle.add_cage(sum, cells).unwrap();
        both_ways(printed(&puzzle)).iter().for_each(|file| assert_reads(file, &puzzle));
        let photo = photographed(&scanned(printed(&puzzle)), &mut Random::new(seed));
        match read(&saved(&photo, ImageFormat::Jpeg)) {
            Ok(entry) => assert_eq!(entry.puzzle.cages(), puzzle.cages()),
            refusal => assert_refused(refusal, "cage"),
        }
    }
}

#[test]
fn a_killer_that_the_rules_do_not_confirm_is_refused_with_what_was_seen() {
    let mut puzzle = made(&layout("classic"), true, 0).puzzle;
    let cage = *puzzle.cages().iter().find(|cage| cage.cells().len() == 3).unwrap();
    puzzle.remove_cage(cage.cells()[0]);
    let other = if cage.sum() == Some(17) { 12 } else { 17 };
    puzzle.add_cage(Some(other), cage.cells().iter().copied()).unwrap();
    let error = read(&printed(&puzzle)).unwrap_err();
    assert!(error.message().contains("not 405"), "{error}");
    assert!(read(offered(&error).as_bytes()).unwrap().puzzle == puzzle);

    let mut open = Puzzle::empty(&layout("classic"));
    open.add_cage(Some(3), [Cell::new(1, 1), Cell::new(1, 2)]).unwrap();
    assert_refused(read(&printed(&open)), "several solutions");
    open.add_cage(Some(12), [Cell::new(3, 3), Cell::new(7, 7)]).unwrap();
    assert_refused(read(&printed(&open)), "cannot be read");
}

#[test]
fn digits_that_contradict_a_killer_without_clues_are_entries() {
    let Generated { puzzle, solution, .. } = made(&layout("6x6"), true, 0);
    let (mut played, cell) = (puzzle.clone(), Cell::new(2, 2));
    let wrong = Digit::new(solution.get(cell).unwrap().get() % 6 + 1);
    played.set(cell, wrong).unwrap();
    let entry = read(&printed(&played)).unwrap();
    assert!(
        entry.puzzle == puzzle
            && entry.entries == [(cell, wrong.unwrap())]
            && entry.doubtful == [cell]
    );
}

#[test]
fn pencil_marks_a_highlight_and_shaded_clues_make_no_variant() {
    let (puzzle, mut page) = (made(&layout("classic"), false, 0).puzzle, Page::new());
    let row = (1..=9).map(|column| Cell::new(4, column)).collect();
    page.shade(&[puzzle.clues().map(|(cell, _)| cell).collect(), row]);
    page.draw(&puzzle, &blocks(puzzle.layout()));
    for (cell, digits) in puzzle.candidates().filter(|(cell, _)| puzzle.get(*cell).is_none()) {
        page.text(
            cell,
            (0.1, 0.26),
            0.2,
            digits.take(2).map(|digit| digit.to_string()).collect::<String>(),
        );
    }
    both_ways(page.to_pdf()).iter().for_each(|file| assert_reads(file, &puzzle));
}

#[test]
fn a_jigsaw_is_refused_with_the_layout_that_then_reads_it() {
    let jigsaw: Layout = JIGSAW.parse().unwrap();
    let (puzzle, mut coloured) = (made(&jigsaw, false, 14).puzzle, Page::new());
    coloured.shade(&blocks(&jigsaw));
    coloured.draw(&puzzle, &[]);
    let photo = photographed(&scanned(printed(&puzzle)), &mut Random::new(1));
    let files = [both_ways(printed(&puzzle)), both_ways(coloured.to_pdf())];
    for file in files.into_iter().flatten().chain([saved(&photo, ImageFormat::Jpeg)]) {
        let error = read(&file).unwrap_err();
        assert!(error.message().contains("regions"), "{error}");
        let seen: Layout = offered(&error).parse().unwrap();
        assert_eq!(blocks(&seen), blocks(&jigsaw));
        let entry = only(Reader::new(&file[..], "picture").with_layout(&seen)).unwrap();
        assert!(entry.puzzle.clues().eq(puzzle.clues()));
    }
}

#[test]
fn boxes_or_regions_that_contradict_the_named_layout_are_refused() {
    let other = JIGSAW.replace("ccdddf\n eeedff", "ccdddd\n eeefff");
    let [jigsaw, other, tall] =
        [JIGSAW, &other, "box 3x2\ngrid only at r1c1"].map(|text| text.parse::<Layout>().unwrap());
    let wide = layout("6x6");
    for (shown, named) in [(&jigsaw, &other), (&jigsaw, &wide), (&wide, &jigsaw), (&tall, &wide)] {
        for file in both_ways(printed(&made(shown, false, 0).puzzle)) {
            assert_refused(only(Reader::new(&file[..], "picture").with_layout(named)), "region");
        }
    }
}

#[test]
fn tall_boxes_are_seen_even_where_the_clues_would_suit_wide_ones() {
    let mut puzzle = Puzzle::empty(&"box 3x2\ngrid only at r1c1".parse().unwrap());
    (1..=6).for_each(|k| puzzle.set(Cell::new(k.into(), k.into()), Digit::new(k)).unwrap());
    for file in both_ways(printed(&puzzle)) {
        assert_eq!(read(&file).unwrap().puzzle.layout().box_shape(), (3, 2));
    }
}

#[test]
fn a_large_grid_is_refused_by_its_size_and_overlapping_grids_in_a_square_are_read() {
    for name in ["12x12", "16x16"] {
        let mut puzzle = made(&layout(name), false, 130).puzzle;
        for file in both_ways(printed(&puzzle)) {
            assert_refused(read(&file), name);
        }
        // With no clue above 9, only its boxes give it away.
        let large: Vec<_> = puzzle.clues().filter(|(_, digit)| digit.get() > 9).collect();
        large.into_iter().for_each(|(cell, _)| puzzle.set(cell, None).unwrap());
        assert_refused(read(&printed(&puzzle)), name);
    }
    let butterfly = made(&layout("butterfly"), false, 50).puzzle;
    both_ways(printed(&butterfly)).iter().for_each(|file| assert_reads(file, &butterfly));
}

#[test]
fn a_thermometer_gets_a_note_if_the_clues_alone_are_not_unique() {
    let mut puzzle = made(&layout("classic"), false, 0).puzzle;
    (1..=9)
        .flat_map(|column| [1, 2].map(|row| Cell::new(row, column)))
        .for_each(|cell| puzzle.set(cell, None).unwrap());
    for (drawing, has_note) in
        [("0.8 G 0.3 w 1.5 0.5 m 4.5 0.5 l 5.5 1.5 l S 0 G ", true), ("", false)]
    {
        let mut page = Page::new();
        page.0 += drawing;
        page.draw(&puzzle, &blocks(puzzle.layout()));
        for file in both_ways(page.to_pdf()) {
            let notes = read(&file).unwrap().notes;
            assert_eq!(
                notes.iter().any(|note| note.contains("thermometers")),
                has_note,
                "{notes:?}"
            );
        }
    }
}
