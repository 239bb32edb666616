use crate::random::boards;
use crate::{digits, with};
use msudoku::{
    Cell, GenerateError, GenerateOptions, Generated, Layout, Level, Reader, Solver, Status,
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

#[test]
fn clues_have_the_symmetry_asked_for() {
    for &symmetry in &Symmetry::ALL[1..] {
        let puzzle = make("samurai", |options| options.symmetry = symmetry).unwrap().puzzle;
        for (cell, _) in puzzle.clues() {
            let (row, column) = (cell.row(), cell.column());
            let image = match symmetry.name() {
                "rotate-180" => Cell::new(22 - row, 22 - column),
                "rotate-90" => Cell::new(column, 22 - row),
                "mirror" => Cell::new(row, 22 - column),
                "flip" => Cell::new(22 - row, column),
                _ => Cell::new(column, row),
            };
            assert!(puzzle.get(image).is_some(), "{symmetry}: {cell}");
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

#[test]
fn every_bundled_puzzle_is_unique() {
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/puzzles")).unwrap() {
        let path = file.unwrap().path();
        for entry in Reader::new(std::fs::File::open(&path).unwrap(), "bundled") {
            assert_eq!(
                Solver::default().solve(&entry.unwrap().puzzle).status,
                Status::Unique,
                "{path:?}"
            );
        }
    }
}
