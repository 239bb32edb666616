//! Random killers read back from every form that they can be written in.

use crate::in_rounds;
use crate::random::{BOX_SIZES, LARGE_BOX_SIZES, Random};
use crate::writing::encode;
use msudoku::{Cell, Digit, Layout, Puzzle, Reader, Symbols};
use std::collections::BTreeMap;

/// One to three grids that overlap anyhow or lie apart, and need not start at r1c1.
fn layout(random: &mut Random, seed: u64, may_lie_apart: bool) -> Layout {
    let sizes = [&BOX_SIZES[..], &LARGE_BOX_SIZES].concat();
    let (rows, columns) = sizes[seed as usize % sizes.len()];
    let reach = rows * columns + if may_lie_apart { 3 } else { 0 };
    let (mut text, mut row, mut column) = (format!("box {rows}x{columns}\n"), 2, 40);
    for grid in 0..=random.below(3) {
        text += &format!("grid g{grid} at r{row}c{column}\n");
        row += 1 + random.below(reach - 1);
        column = column + 1 + random.below(2 * reach - 1) - reach;
    }
    text.parse().unwrap()
}

fn beside(cell: Cell) -> [Cell; 4] {
    let (row, column) = (cell.row(), cell.column());
    let around = [(row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)];
    around.map(|(row, column)| Cell::new(row, column))
}

/// Cages of any size and sum over some or all of the board, and a few clues, whatever the rules say.
fn killer(random: &mut Random, layout: &Layout, is_connected: bool) -> Puzzle {
    let (mut puzzle, side) = (Puzzle::empty(layout), layout.side());
    let order = random.shuffled(layout.cells().len());
    let mut free: Vec<_> = order.into_iter().map(|k| layout.cells()[k]).collect();
    let (uncaged, clues) = (random.pick(&[0, 0, free.len() / 2]), random.pick(&[0, 1, 9]));
    for &cell in &free[..clues] {
        puzzle.set(cell, Digit::up_to_16(1 + random.below(side) as u8)).unwrap();
    }
    while free.len() > uncaged {
        let mut cells = vec![free.pop().unwrap()];
        let is_scattered = !is_connected && random.one_in(4);
        for _ in 1..random.pick(&[1, 2, 3, 4, side]) {
            let fits =
                |next: &Cell| is_scattered || cells.iter().any(|&c| beside(c).contains(next));
            let next = free.iter().position(fits);
            cells.extend(next.map(|at| free.remove(at)));
        }
        let (size, least) = (cells.len(), cells.len() * (cells.len() + 1) / 2);
        let sum = (least + random.below(size * (side - size) + 1)) as u32;
        puzzle.add_cage((!random.one_in(8)).then_some(sum), cells).unwrap();
    }
    puzzle
}

/// The picture as a person would type it, and the board if it has clues.
fn picture(random: &mut Random, puzzle: &Puzzle) -> String {
    let mut letters: BTreeMap<_, _> = puzzle.layout().cells().iter().map(|&c| (c, '.')).collect();
    for cage in puzzle.cages() {
        let around = || cage.cells().iter().flat_map(|&cell| beside(cell));
        let is_free = |letter: &char| around().all(|cell| letters.get(&cell) != Some(letter));
        let letter = ('a'..='z').find(is_free).unwrap();
        letters.extend(cage.cells().iter().map(|&cell| (cell, letter)));
    }
    let columns = || letters.keys().map(|cell| cell.column());
    let (left, right) = (columns().min().unwrap(), columns().max().unwrap());
    let (between, comma) = (random.pick(&["", " ", ",", "\t"]), random.pick(&[" ", ", "]));
    let mut text = String::from("cages\n");
    for row in puzzle.layout().cells().chunk_by(|a, b| a.row() == b.row()) {
        let letter =
            |column| letters.get(&Cell::new(row[0].row(), column)).unwrap_or(&' ').to_string();
        let row: Vec<_> = (left..=right).map(letter).collect();
        text += &format!("  {}\n", row.join(between).trim_end());
    }
    let sum = |cage: &msudoku::Cage| cage.sum().map_or("?".into(), |sum| sum.to_string());
    let sums: Vec<_> = puzzle.cages().iter().map(sum).collect();
    let lines: Vec<_> = sums.chunks(1 + random.below(20)).map(|line| line.join(comma)).collect();
    text += &format!("sums {}\n", lines.join("\n"));
    if random.one_in(2) {
        text = text.to_uppercase();
    }
    let grids = puzzle.to_string();
    let grids = grids.split_inclusive('\n').skip(puzzle.cages().len());
    text.extend(grids.filter(|_| puzzle.clues().next().is_some()));
    text
}

#[track_caller]
fn assert_reads_back(random: &mut Random, puzzles: &[Puzzle], texts: &[String]) {
    let text = texts.join("\n").replace('\n', random.pick(&["\n", "\r\n"]));
    let bytes = encode(&text, random);
    let reader = Reader::new(&bytes[..], "f").with_cages().with_layout(puzzles[0].layout());
    let read: Result<Vec<_>, _> = reader.map(|entry| entry.map(|entry| entry.puzzle)).collect();
    assert!(read.as_ref().is_ok_and(|read| read == puzzles), "{read:?}\n{text}");
}

#[test]
fn lines_drawings_and_links_read_back() {
    in_rounds(|first| {
        for seed in first..first + 45 {
            let random = &mut Random::new(seed);
            let layout = layout(random, seed, true);
            let puzzles = [(); 2].map(|()| killer(random, &layout, false));
            let symbols = random.pick(&[Symbols::Standard, Symbols::Numbers, Symbols::FromZero]);
            let marks = [(); 5].map(|()| random.pick(layout.cells()));
            let forms: [&dyn Fn(&Puzzle) -> String; _] = [
                &Puzzle::to_string,
                &|puzzle| puzzle.drawing().in_symbols(symbols).marking(marks).to_string(),
                &|puzzle| puzzle.drawing().in_symbols(symbols).for_screen(1000).to_string(),
                &|puzzle| puzzle.drawing().in_symbols(symbols).for_screen(10).to_string(),
                #[cfg(feature = "web-formats")]
                &|puzzle| puzzle.sudokupad_link(None) + "\n",
            ];
            for write in forms {
                assert_reads_back(random, &puzzles, &puzzles.each_ref().map(write));
            }
        }
    });
}

#[test]
fn pictures_read_back_however_they_are_typed() {
    in_rounds(|first| {
        for seed in first..first + 90 {
            let random = &mut Random::new(seed);
            let layout = layout(random, seed, false);
            let puzzles = [(); 2].map(|()| killer(random, &layout, true));
            let texts = puzzles.each_ref().map(|puzzle| picture(random, puzzle));
            assert_reads_back(random, &puzzles, &texts);
        }
    });
}
