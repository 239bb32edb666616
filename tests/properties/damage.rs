//! A puzzle in any form, with a lost cell, a lost row, an empty column or a cut end, gives the right
//! puzzle or an error.

use crate::containers::{self, Container, Rows};
use crate::in_rounds;
use crate::outlines::rows_of;
use crate::random::Random;
use crate::reading::{differences, read};
use msudoku::{Cell, GenerateOptions, Layout, Puzzle, Solver, Status};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Damage {
    None,
    LostCell,
    LostRow,
    /// The puzzle has no clue in one column, or in one row.
    EmptyLine,
    CutEnd,
}

#[derive(Clone, Copy, Debug)]
enum Arrangement {
    Board,
    Lines,
    Blocks,
}

impl Arrangement {
    fn rows(self, puzzle: &Puzzle) -> Rows {
        let digit = |c: char| Some(c.to_digit(10).unwrap_or(0) as u8);
        let cells: Vec<_> = puzzle.to_string().replace('\n', "").chars().map(digit).collect();
        let side = puzzle.layout().side();
        match self {
            Self::Board => rows_of(puzzle),
            Self::Lines => cells.chunks(side * side).map(<[_]>::to_vec).collect(),
            Self::Blocks => cells.chunks(side).map(<[_]>::to_vec).collect(),
        }
    }
}

/// Two unique puzzles, of which the second has no clue in one row or column.
fn puzzles(name: &str, seed: u64, random: &mut Random) -> [Puzzle; 2] {
    let (layout, mut options) = (Layout::builtin(name).unwrap(), GenerateOptions::default());
    options.min_clues = random.pick(&[0, layout.cells().len() * 2 / 5]);
    let mut solver = Solver::default();
    let made = solver.generate(&layout, &options, seed).unwrap();
    let (first, last) = (layout.cells()[0], layout.cells()[layout.cells().len() - 1]);
    let inner = random.pick(layout.cells());
    let (bare, is_column) = (random.pick(&[first, last, inner]), random.one_in(2));
    let mut other = made.puzzle.clone();
    let is_bare = |cell: Cell| {
        if is_column { cell.column() == bare.column() } else { cell.row() == bare.row() }
    };
    for &cell in layout.cells().iter().filter(|&&cell| is_bare(cell)) {
        other.set(cell, None).unwrap();
    }
    // One line alone follows from the others, so this ends.
    while solver.solve(&other).status != Status::Unique {
        let cell = random.pick(layout.cells());
        other.set(cell, made.solution.get(cell).filter(|_| !is_bare(cell))).unwrap();
    }
    [made.puzzle, other]
}

fn written(mut rows: Rows, container: &Container, damage: Damage, random: &mut Random) -> String {
    let row = random.below(rows.len());
    let column = random.below(rows[row].len());
    match damage {
        Damage::LostCell => _ = rows[row].remove(column),
        Damage::LostRow if rows.len() > 1 => _ = rows.remove(row),
        _ => {}
    }
    let mut text = (container.write)(&rows);
    if damage == Damage::CutEnd {
        text.truncate(text.floor_char_boundary(text.len() / 2 + random.below(text.len() / 2)));
    }
    text
}

/// Damage can leave the faultless file of other puzzles, which nothing can notice. Borders do not
/// count, and nor does a lone number at the end, with which some programs close a list.
fn shows_no_damage(text: &str, faultless: &str) -> bool {
    let lines = |text: &str| {
        let lines = text.lines().map(|line| line.trim_end_matches([' ', '|']).to_owned());
        lines
            .filter(|line| !line.starts_with('+') && !line.trim_start_matches('/').is_empty())
            .collect::<Vec<_>>()
    };
    let (text, faultless) = (lines(text), lines(faultless));
    let is_number =
        |line: &str| line.matches(char::is_numeric).count() <= 3 && !line.contains(['.', '_', 'o']);
    text.strip_prefix(&faultless[..])
        .is_some_and(|rest| rest.len() <= 1 && rest.iter().all(|line| is_number(line)))
}

#[test]
fn a_damaged_puzzle_in_any_form_is_the_right_one_or_an_error() {
    use Damage::*;
    let all = || containers::ALL.iter().chain(containers::FOR_ONE_DIGIT_CELLS);
    in_rounds(|first| {
        let (mut random, mut whole, mut refused) = (Random::new(first), 0, 0);
        let mut misread = Vec::new();
        let names =
            ["classic", "samurai", "classic", "2x2", "6x6", "sohei", "butterfly", "twodoku"];
        for (seed, name) in (first..).zip(names) {
            let [full, bare] = puzzles(name, seed, &mut random);
            for (container, damage) in
                all().flat_map(|one| [None, LostCell, LostRow, EmptyLine, CutEnd].map(|d| (one, d)))
            {
                let puzzle = if damage == EmptyLine { &bare } else { &full };
                let arrangement = match container.shows_gaps {
                    true => random.pick(&[
                        Arrangement::Board,
                        Arrangement::Board,
                        Arrangement::Lines,
                        Arrangement::Blocks,
                    ]),
                    false => Arrangement::Board,
                };
                let text = written(arrangement.rows(puzzle), container, damage, &mut random);
                let layout = Some(puzzle.layout()).filter(|_| random.one_in(2));
                let entries = read(text.as_bytes(), layout);
                let found: Result<Vec<_>, _> = entries.iter().cloned().collect();
                let is_faultless = |found: &[Puzzle]| {
                    let rows = found.iter().flat_map(|puzzle| arrangement.rows(puzzle)).collect();
                    !matches!(damage, None | EmptyLine)
                        && shows_no_damage(&text, &(container.write)(&rows))
                };
                let is_right =
                    |found: &[Puzzle]| matches!(found, [only] if differences(only, puzzle) == 0);
                let (is_read, is_allowed) = (
                    found.is_ok(),
                    found.ok().is_none_or(|found| is_right(&found) || is_faultless(&found)),
                );
                if !is_allowed {
                    misread.push(format!(
                        "{name}, {}, {damage:?}, {layout:?}: {entries:?}\n{text}",
                        container.name
                    ));
                }
                let is_usual = damage == None && matches!(arrangement, Arrangement::Board);
                whole += usize::from(is_usual);
                refused += usize::from(is_usual && !is_read);
            }
        }
        assert!(misread.is_empty(), "{}", misread.join("\n"));
        assert!(refused * 10 <= whole, "{refused} of {whole} whole puzzles were refused");
    });
}
