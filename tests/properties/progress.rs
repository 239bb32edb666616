//! Pictures of puzzles in progress: the clues, the entries and the pencil marks are told apart.

use crate::page::{Page, blocks};
use crate::pictures::{photographed, saved, scanned};
use crate::random::Random;
use image::ImageFormat;
use msudoku::{Cell, Digit, Entry, GenerateOptions, Layout, Puzzle, Reader, Solver};

/// The strokes of each digit, through points of a 10 by 10 square. The trainer has other forms.
const STROKES: [&str; 9] = [
    "32 50 59",
    "12 30 60 82 64 19 49 99",
    "11 40 71 73 44 75 87 59 18",
    "50 16 96, 73 79",
    "80 20 14 53 85 78 49 18",
    "70 32 16 29 69 87 65 35 17",
    "10 90 55 39, 35 85",
    "71 40 21 23 76 88 59 18 26 73 71",
    "81 50 21 13 45 74 81 75 69",
];

struct Game {
    puzzle: Puzzle,
    /// The first is wrong.
    entries: Vec<(Cell, Digit)>,
    blanks: Vec<Cell>,
}

/// With one of so many blanks filled in.
fn game(seed: u64, one_in: usize) -> Game {
    let (layout, mut options) = (Layout::builtin("classic").unwrap(), GenerateOptions::default());
    // With clues to spare, the rules alone cannot tell which digits they are.
    options.min_clues = 32;
    let made = Solver::default().generate(&layout, &options, seed).unwrap();
    let open = made.solution.clues().filter(|&(cell, _)| made.puzzle.get(cell).is_none());
    let mut random = Random::new(seed);
    let (mut entries, blanks): (Vec<_>, Vec<_>) = open.partition(|_| random.one_in(one_in));
    entries[0].1 = Digit::new(entries[0].1.get() % 9 + 1).unwrap();
    Game { puzzle: made.puzzle, entries, blanks: blanks.into_iter().map(|one| one.0).collect() }
}

/// How digits are set: their colour, their size, and the colour behind them.
#[derive(Clone, Copy, Debug)]
struct Style(&'static str, f32, Option<&'static str>);

const BLACK: Style = Style("0 0 0", 0.7, None);
const BLUE: Style = Style("0.1 0.35 0.85", 0.7, None);

impl Page {
    fn set(
        &mut self,
        digits: impl Iterator<Item = (Cell, Digit)>,
        Style(ink, size, ground): Style,
    ) {
        for (cell, digit) in digits {
            let (x, y) = Self::corner(cell);
            self.0.extend(ground.map(|ground| format!("{ground} rg {x} {y} 1 1 re f ")));
            self.0 += &format!("{ink} rg ");
            self.text(cell, (0.5 - 0.28 * size, 0.5 + 0.35 * size), size, digit);
        }
    }

    fn rule(&mut self, layout: &Layout) {
        self.0 += "0 G ";
        self.draw(&Puzzle::empty(layout), &blocks(layout));
    }

    fn write(&mut self, digit: Digit, (x, y): (f32, f32), height: f32, random: &mut Random) {
        let mut tremor = |reach: f32| reach * (random.below(201) as f32 / 100.0 - 1.0);
        let (slant, x, y) = (0.1 + tremor(0.15), x + tremor(0.05), y + tremor(0.05));
        for stroke in STROKES[usize::from(digit.get()) - 1].split(',') {
            for (k, point) in stroke.split_whitespace().map(str::as_bytes).enumerate() {
                let [across, down] =
                    [0, 1].map(|k| f32::from(point[k] - b'0') / 9.0 - 0.5 + tremor(0.04));
                let (x, y) = (x + height * (0.62 * across - slant * down), y + height * down);
                self.0 += &format!("{x} {y} {} ", if k == 0 { 'm' } else { 'l' });
            }
            self.0 += "S ";
        }
    }
}

fn on_screen(game: &Game, clues: Style, entries: Style) -> Page {
    let mut page = Page::new();
    page.set(game.puzzle.clues(), clues);
    page.set(game.entries.iter().copied(), entries);
    page.rule(game.puzzle.layout());
    page
}

fn read(file: &[u8]) -> Entry {
    let [entry] = Reader::new(file, "picture").collect::<Vec<_>>().try_into().unwrap();
    entry.unwrap()
}

#[track_caller]
fn assert_reads(file: &[u8], game: &Game, case: &str) {
    let entry = read(file);
    assert_eq!((&entry.puzzle, &entry.entries), (&game.puzzle, &game.entries), "{case}");
    assert!(entry.doubtful.len() <= 2, "{case}: {:?}", entry.doubtful);
}

#[test]
fn entries_are_told_by_colour_tone_size_or_shade() {
    let styles = [
        (BLACK, BLUE),
        (Style("0.2 0.28 0.38", 0.7, None), Style("0.2 0.35 0.69", 0.7, None)),
        (BLACK, Style("0.45 0.45 0.45", 0.7, None)),
        (BLACK, Style("0 0 0", 0.55, None)),
        (Style("0 0 0", 0.7, Some("0.85 0.85 0.85")), BLACK),
        (Style("1 1 1", 0.7, Some("0.25 0.3 0.4")), BLACK),
        (Style("0 0 0", 0.28, None), Style("0 0.55 0.1", 0.28, None)),
    ];
    for (seed, (clues, entries)) in (0..).zip(styles) {
        let game = game(seed, 3);
        let page = on_screen(&game, clues, entries);
        assert_reads(&page.screenshot(), &game, &format!("{clues:?} {entries:?}"));
        assert_reads(&page.to_pdf(), &game, &format!("a PDF of {clues:?} {entries:?}"));
    }
}

#[test]
fn pencil_marks_are_neither_clues_nor_entries() {
    let game = game(10, 4);
    let mut page = on_screen(&game, BLACK, BLUE);
    for (k, &cell) in game.blanks.iter().enumerate() {
        let (marks, place) =
            [("7", (0.38, 0.65)), ("258", (0.15, 0.65)), ("3", (0.72, 0.3))][k % 3];
        page.text(cell, place, [0.42, 0.42, 0.28][k % 3], marks);
    }
    assert_reads(&page.screenshot(), &game, "pencil marks");
}

#[test]
fn zeros_are_blanks_and_a_colour_for_each_digit_makes_no_entries() {
    let game = Game { entries: Vec::new(), ..game(11, 3) };
    let (mut zeros, mut rainbow) = (on_screen(&game, BLACK, BLACK), Page::new());
    let cells = game.puzzle.layout().cells().iter();
    cells
        .filter(|&&cell| game.puzzle.get(cell).is_none())
        .for_each(|&cell| zeros.text(cell, (0.3, 0.75), 0.7, 0));
    assert_reads(&zeros.screenshot(), &game, "zeros");
    for (cell, digit) in game.puzzle.clues() {
        let ink =
            ["0.8 0 0", "0 0.5 0", "0 0 0.8", "0 0 0", "0.7 0 0.7"][usize::from(digit.get()) % 5];
        rainbow.set([(cell, digit)].into_iter(), Style(ink, 0.7, None));
    }
    rainbow.rule(game.puzzle.layout());
    assert_reads(&rainbow.screenshot(), &game, "rainbow");
}

#[test]
fn digits_that_look_like_entries_become_clues_only_with_a_warning() {
    let whole = game(12, 3).puzzle;
    let entries: Vec<_> = whole.clues().step_by(2).collect();
    let mut puzzle = whole.clone();
    entries.iter().for_each(|&(cell, _)| puzzle.set(cell, None).unwrap());
    let game = Game { puzzle, entries, blanks: Vec::new() };
    let entry = read(&on_screen(&game, BLACK, BLUE).screenshot());
    assert_eq!(entry.puzzle, whole);
    assert!(game.entries.iter().all(|(cell, _)| entry.doubtful.contains(cell)), "{entry:?}");
}

#[test]
fn digits_that_look_like_clues_become_entries_only_with_a_warning() {
    // With many entries, and with too few to be a puzzle.
    for one_in in [3, 5] {
        let game = game(13, one_in);
        let entry = read(&on_screen(&game, BLUE, BLACK).screenshot());
        assert_eq!((&entry.puzzle, &entry.entries), (&game.puzzle, &game.entries));
        assert!(game.entries.iter().all(|(cell, _)| entry.doubtful.contains(cell)), "{entry:?}");
    }
}

#[test]
fn small_entries_do_not_vanish_in_silence() {
    let game = game(14, 4);
    let entry = read(&on_screen(&game, BLACK, Style(BLUE.0, 0.38, None)).screenshot());
    assert_eq!(entry.puzzle, game.puzzle);
    let is_told =
        |one: &(Cell, Digit)| entry.entries.contains(one) || entry.doubtful.contains(&one.0);
    assert!(game.entries.iter().all(is_told), "{entry:?}");
}

#[test]
fn handwriting_is_read_from_its_ink_in_a_photograph() {
    for (seed, (pen, one_in)) in
        (20..).zip([("0.04 w 0 G", 1), ("0.035 w 0.5 G", 2), ("0.07 w 0.1 G", 8)])
    {
        let (game, mut random) = (game(seed, one_in), Random::new(seed));
        let mut page = Page::new();
        page.draw(&game.puzzle, &blocks(game.puzzle.layout()));
        page.0 += &format!("1 J 1 j {pen} ");
        for &(cell, digit) in &game.entries {
            let (x, y) = Page::corner(cell);
            page.write(digit, (x + 0.5, y + 0.5), 0.62, &mut random);
        }
        page.0 += "0.03 w ";
        for (x, y) in game.blanks.iter().step_by(4).map(|&cell| Page::corner(cell)) {
            for across in [0.22, 0.45] {
                let digit = Digit::new(1 + random.below(9) as u8).unwrap();
                page.write(digit, (x + across, y + 0.24), 0.26, &mut random);
            }
        }
        let photo = photographed(&scanned(page.to_pdf()), &mut random);
        assert_reads(&saved(&photo, ImageFormat::Jpeg), &game, pen);
    }
}
