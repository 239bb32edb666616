use crate::oracle::Cage;
use crate::random::boards;
use crate::{digits, with};
use msudoku::{
    Cell, GenerateError, GenerateOptions, Generated, Layout, Level, Puzzle, Reader, Solver, Status,
    Symmetry,
};

fn make(layout: &str, choose: impl Fn(&mut GenerateOptions)) -> Result<Generated, GenerateError> {
    let layout = Layout::builtin(layout).or_else(|_| layout.parse()).unwrap();
    let mut options = GenerateOptions::default();
    choose(&mut options);
    Solver::default().generate(&layout, &options, 1)
}

#[test]
fn puzzles_on_random_layouts_are_unique_and_if_asked_minimal() {
    for (index, (_, board, _)) in (0..).zip(boards(32)) {
        let mut options = GenerateOptions::default();
        options.minimal = board.side <= 6;
        let made = Solver::default().generate(&board.layout(), &options, index).unwrap();
        let clues = digits(&made.puzzle);
        assert_eq!(board.solutions(&clues, 2), [digits(&made.solution)], "{}", board.case(&clues));
        for cell in (0..clues.len()).filter(|&cell| options.minimal && clues[cell] != 0) {
            assert_eq!(board.status(&with(&clues, cell, 0)), Status::Multiple);
        }
    }
}

#[test]
fn each_level_is_met_exactly() {
    for &level in Level::ALL {
        let made = make("sohei", |options| options.difficulty = Some(level)).unwrap();
        assert_eq!(
            (made.level, Solver::default().rate(&made.puzzle).unwrap().level),
            (level, level)
        );
    }
}

/// Where a symmetry takes a cell of a Samurai.
fn image(symmetry: Symmetry, cell: Cell) -> Cell {
    let (row, column) = (cell.row(), cell.column());
    match symmetry.name() {
        "rotate-180" => Cell::new(22 - row, 22 - column),
        "rotate-90" => Cell::new(column, 22 - row),
        "mirror" => Cell::new(row, 22 - column),
        "flip" => Cell::new(22 - row, column),
        _ => Cell::new(column, row),
    }
}

#[test]
fn clues_have_the_symmetry_asked_for() {
    for &symmetry in &Symmetry::ALL[1..] {
        let puzzle = make("samurai", |options| options.symmetry = symmetry).unwrap().puzzle;
        for (cell, _) in puzzle.clues() {
            assert!(puzzle.get(image(symmetry, cell)).is_some(), "{symmetry}: {cell}");
        }
    }
}

#[test]
fn no_grid_of_an_interlocked_puzzle_is_solvable_alone() {
    let made = make("3x3", |options| options.interlocked = true).unwrap();
    let found = Solver::default().check(&made.puzzle);
    assert_eq!((found.status, found.solvable_alone), (Status::Unique, Vec::new()));
}

#[test]
fn digging_stops_at_the_fewest_clues_allowed() {
    let made = make("samurai", |options| options.min_clues = 150).unwrap();
    assert_eq!(made.puzzle.clues().count(), 150);
}

#[test]
fn what_cannot_be_made_is_refused() {
    let refusal = |layout, choose: fn(&mut GenerateOptions)| make(layout, choose).unwrap_err();
    assert_eq!(
        refusal("2x2", |o| o.symmetry = Symmetry::Mirror),
        GenerateError::NotSymmetric(Symmetry::Mirror)
    );
    assert!(matches!(refusal("classic", |o| o.interlocked = true), GenerateError::LoneGrid(_)));
    assert_eq!(refusal("classic", |o| o.min_clues = 82), GenerateError::TooManyClues(81));
    let contradictory = "box 2x2\ngrid a at r1c1\nunit r1c1 r1c2 r1c3 r2c4";
    assert_eq!(refusal(contradictory, |_| {}), GenerateError::Unfillable);
}

fn make_killer(layout: &str, choose: impl Fn(&mut GenerateOptions)) -> Generated {
    let made = make(layout, |options| {
        options.cages = true;
        choose(options);
    });
    assert_cages_as_printed(&made.as_ref().unwrap().puzzle);
    made.unwrap()
}

/// They cover the board, hang together, have at most five cells, and seldom only one.
fn assert_cages_as_printed(puzzle: &Puzzle) {
    let sizes: Vec<_> = puzzle.cages().iter().map(|cage| cage.cells().len()).collect();
    assert_eq!(sizes.iter().sum::<usize>(), puzzle.layout().cells().len());
    assert!(sizes.iter().filter(|&&size| size == 1).count() * 10 <= sizes.len(), "{puzzle:?}");
    let touch =
        |a: &Cell, b: &Cell| a.row().abs_diff(b.row()) + a.column().abs_diff(b.column()) < 2;
    for cage in puzzle.cages() {
        let mut reached = vec![cage.cells()[0]];
        for _ in 1..5 {
            let is_near = |cell: &Cell| reached.iter().any(|other| touch(cell, other));
            reached = cage.cells().iter().copied().filter(is_near).collect();
        }
        assert!(reached == cage.cells() && reached.len() <= 5 && cage.sum().is_some(), "{cage}");
    }
}

#[test]
fn killers_on_random_layouts_are_unique_by_their_cages_alone() {
    for (index, (_, mut board, _)) in (0..).zip(boards(24)) {
        let mut options = GenerateOptions::default();
        options.cages = true;
        options.difficulty = (board.side == 6 && board.grids.len() == 1).then_some(Level::Extreme);
        let made = Solver::default().generate(&board.layout(), &options, index).unwrap();
        assert_cages_as_printed(&made.puzzle);
        let number = |cell: &Cell| made.puzzle.layout().cells().binary_search(cell).unwrap();
        let theirs = |cage: &msudoku::Cage| Cage {
            cells: cage.cells().iter().map(number).collect(),
            sum: cage.sum().map(|sum| sum as usize),
        };
        board.cages = made.puzzle.cages().iter().map(theirs).collect();
        let clues = digits(&made.puzzle);
        assert!(clues.iter().all(|&clue| clue == 0));
        assert_eq!(board.solutions(&clues, 2), [digits(&made.solution)], "{}", board.case(&clues));
    }
}

#[test]
fn each_level_of_killer_is_met_exactly() {
    let orders = Level::ALL.iter().map(|&level| ("twodoku", level));
    for (layout, level) in orders.chain([("4x4", Level::Easy), ("16x16", Level::Medium)]) {
        let made = make_killer(layout, |options| options.difficulty = Some(level));
        let rating = Solver::default().rate(&made.puzzle).unwrap();
        assert_eq!((made.level, rating.level), (level, level));
    }
}

#[test]
fn cages_and_their_clues_have_the_symmetry_asked_for() {
    for &symmetry in &Symmetry::ALL[1..] {
        let puzzle = make_killer("samurai", |o| (o.symmetry, o.min_clues) = (symmetry, 10)).puzzle;
        for cage in puzzle.cages() {
            let mut cells: Vec<_> = cage.cells().iter().map(|&c| image(symmetry, c)).collect();
            cells.sort();
            assert!(
                puzzle.cages().iter().any(|other| other.cells() == cells),
                "{symmetry}: {cage}"
            );
        }
        assert!((10..14).contains(&puzzle.clues().count()));
        assert!(puzzle.clues().all(|(cell, _)| puzzle.get(image(symmetry, cell)).is_some()));
    }
}

#[test]
fn clues_beside_the_cages_leave_a_killer_its_level() {
    let made = make_killer("classic", |o| (o.difficulty, o.min_clues) = (Some(Level::Hard), 12));
    let level = Solver::default().rate(&made.puzzle).unwrap().level;
    assert_eq!((made.puzzle.clues().count(), level), (12, Level::Hard));
}

#[test]
fn no_grid_of_an_interlocked_killer_is_solvable_alone() {
    let made = make_killer("twodoku", |options| options.interlocked = true);
    let found = Solver::default().check(&made.puzzle);
    assert_eq!((found.status, found.solvable_alone), (Status::Unique, Vec::new()));
}

#[test]
fn every_bundled_puzzle_is_unique() {
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/puzzles")).unwrap() {
        let path = file.unwrap().path();
        for entry in Reader::new(std::fs::File::open(&path).unwrap(), "bundled").with_cages() {
            assert_eq!(
                Solver::default().solve(&entry.unwrap().puzzle).status,
                Status::Unique,
                "{path:?}"
            );
        }
    }
}
