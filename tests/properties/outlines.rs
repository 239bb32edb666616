//! Any outline, in any orientation and container, reads back with no layout named.

use crate::containers::{self, Rows};
use crate::in_rounds;
use crate::random::{BOX_SIZES, LARGE_BOX_SIZES, Random};
use crate::reading::{damage, read};
use msudoku::{Cell, GenerateOptions, Layout, Puzzle, Solver};

pub(crate) fn rows_of(puzzle: &Puzzle) -> Rows {
    let cells = puzzle.layout().cells();
    let (height, width) =
        cells.iter().fold((0, 0), |(a, b), cell| (cell.row().max(a), cell.column().max(b)));
    let value = |cell| {
        cells.binary_search(&cell).ok().map(|_| puzzle.get(cell).map_or(0, |digit| digit.get()))
    };
    (1..=height)
        .map(|row| (1..=width).map(|column| value(Cell::new(row, column))).collect())
        .collect()
}

/// Grids that overlap at their corners, by a box or two, and that make no other square.
pub(crate) fn outline((rows, columns): (usize, usize), random: &mut Random) -> Layout {
    let side = rows * columns;
    loop {
        let mut corners = vec![(100 * side, 100 * side)];
        for _ in 0..random.below(if side > 9 { 2 } else { 6 }) {
            let (from, is_deep) = (random.pick(&corners), side > 8 && random.one_in(4));
            let (down, right) = (side - rows, side - columns * (1 + usize::from(is_deep)));
            corners.push((
                random.pick(&[from.0 + down, from.0 - down]),
                random.pick(&[from.1 + right, from.1 - right]),
            ));
        }
        let (top, left) =
            corners.iter().fold((usize::MAX, usize::MAX), |a, b| (a.0.min(b.0), a.1.min(b.1)));
        let names: String =
            corners.iter().map(|at| format!("+r{}c{}", at.0 - top + 1, at.1 - left + 1)).collect();
        let Ok(layout) = Layout::builtin(&format!("box{rows}x{columns}{names}")) else { continue };
        let has =
            |row: u16, column: u16| layout.cells().binary_search(&Cell::new(row, column)).is_ok();
        let is_square = |at: &&Cell| {
            (0..side as u16).all(|a| (0..side as u16).all(|b| has(at.row() + a, at.column() + b)))
        };
        if layout.cells().iter().filter(is_square).count() == corners.len() {
            return layout;
        }
    }
}

fn samples(first: u64, count: usize) -> impl Iterator<Item = (Random, Rows)> {
    (first as usize..).take(count).map(|seed| {
        let mut random = Random::new(seed as u64);
        let size = if seed % 2 == 0 {
            (3, 3)
        } else {
            [&BOX_SIZES[..], &LARGE_BOX_SIZES].concat()[seed / 2 % 9]
        };
        let (layout, mut options) = (outline(size, &mut random), GenerateOptions::default());
        options.min_clues = layout.cells().len() * if layout.side() > 9 { 3 } else { 2 } / 5;
        let puzzle = Solver::default().generate(&layout, &options, seed as u64).unwrap().puzzle;
        let rows = containers::turned(rows_of(&puzzle), &mut random);
        (random, rows)
    })
}

#[test]
fn any_outline_in_any_container_reads_back_and_so_does_its_name() {
    in_rounds(|first| {
        let (mut unshown, mut refused) = (0, 0);
        for (_, rows) in samples(first, 60) {
            for container in containers::ALL {
                let text = (container.write)(&rows);
                unshown += usize::from(!container.shows_gaps);
                match &read(text.as_bytes(), None)[..] {
                    [Ok(puzzle)] => {
                        assert_eq!(rows_of(puzzle), rows, "{} {puzzle:?}\n{text}", container.name);
                        let written = format!("{}\n{puzzle}", puzzle.layout().header());
                        assert_eq!(read(written.as_bytes(), None), [Ok(puzzle.clone())]);
                    }
                    // Where gaps look like blanks, few clues may leave the outline open.
                    [Err(_)] | [Err(_), Err(_)] if !container.shows_gaps => refused += 1,
                    entries => panic!("{}: {entries:?}\n{text}", container.name),
                }
            }
        }
        assert!(refused * 20 <= unshown, "{refused} of {unshown}");
    });
}

#[test]
fn one_damaged_character_in_any_outline_is_an_error_or_one_changed_cell() {
    in_rounds(|first| {
        for (mut random, rows) in samples(first, 40) {
            for container in
                containers::ALL.iter().filter(|container| container.shows_gaps).cycle().take(40)
            {
                let text = damage(&(container.write)(&rows), &mut random);
                if let Ok(found) =
                    read(text.as_bytes(), None).into_iter().collect::<Result<Vec<_>, _>>()
                {
                    let read = rows_of(&found[0]);
                    let changed = read
                        .iter()
                        .flatten()
                        .zip(rows.iter().flatten())
                        .filter(|(a, b)| a != b)
                        .count();
                    let is_near = found.len() == 1
                        && (read.len(), read[0].len()) == (rows.len(), rows[0].len())
                        && changed <= 1;
                    assert!(is_near, "{}: {found:?}\n{text}", container.name);
                }
            }
        }
    });
}
