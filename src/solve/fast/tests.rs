//! Few random puzzles thrash, so these tests force the hand-over, at every stage of a search.

#[path = "../../../tests/oracle/mod.rs"]
mod oracle;
#[path = "../../../tests/oracle/random.rs"]
mod random;

use super::*;
use crate::{Digit, GenerateOptions, Level, Puzzle, Solver};

const LIMIT: usize = 60;

/// Holds the engine to the oracle's solutions, and tells whether it was handed over.
fn agrees(board: &oracle::Board, clues: &[u8], random: &mut random::Random) -> bool {
    let layout = board.file.parse().unwrap();
    let puzzle = Puzzle::parse(&layout, &board.lines(clues)).unwrap();
    let mut expected = board.solutions(clues, LIMIT);
    expected.sort();

    let mut engine = FastEngine::new(&layout, InstructionSet::Auto);
    engine.back_end = random.pick(&BackEnd::all());
    engine.depth_first.patience =
        [&[0, 0, 1, 2, 5][..], &[0, 0, 0, 0, 1, 2]].map(|choices| random.pick(choices));
    engine.clutter = random.pick(&[2, 8, 1000]);
    let mut found: Vec<Vec<u8>> = Vec::new();
    let mut keep = |digits: Vec<Option<Digit>>| {
        found.push(digits.into_iter().flatten().map(Digit::get).collect());
        if found.len() < LIMIT { Ok(()) } else { Err(Cutoff::Stopped) }
    };
    let end = engine.search(Question::new(&puzzle), &mut Budget::new(None, None, None), &mut keep);
    found.sort();
    if end.is_ok() {
        assert_eq!(found, expected, "\n{}{puzzle}", board.file);
    } else {
        found.dedup();
        assert_eq!((found.len(), expected.len()), (LIMIT, LIMIT), "\n{}{puzzle}", board.file);
        assert_eq!(board.solutions(&found[LIMIT / 2], 1).len(), 1);
    }
    engine.structure.is_some()
}

#[test]
fn probing_and_clause_learning_find_each_of_the_oracles_solutions_once() {
    let mut hand_overs = 0;
    for (mut random, board, solution) in random::boards(600) {
        let percent = 22 + random.below(20);
        let clues = random.clues(&board, &solution, percent);
        hand_overs += usize::from(agrees(&board, &clues, &mut random));
    }
    assert!(hand_overs > 100, "only {hand_overs}");
}

/// A minimal puzzle less one clue has a few solutions that are hard to find, so that an unsound
/// clause would lose one.
#[test]
fn so_do_they_on_many_grids_deep_overlaps_and_large_boxes() {
    let mut hand_overs = 0;
    for (index, (mut random, board, _)) in (0..).zip(random::hard_boards(24)) {
        let layout: Layout = board.file.parse().unwrap();
        let options = GenerateOptions { difficulty: Some(Level::Extreme), ..Default::default() };
        let puzzle = Solver::default().generate(&layout, &options, index).unwrap().puzzle;
        let mut clues: Vec<u8> =
            puzzle.digits.iter().map(|digit| digit.map_or(0, Digit::get)).collect();
        for _ in 0..3 {
            hand_overs += usize::from(agrees(&board, &clues, &mut random));
            let given: Vec<_> = (0..clues.len()).filter(|&cell| clues[cell] != 0).collect();
            clues[random.pick(&given)] = 0;
        }
    }
    assert!(hand_overs > 20, "only {hand_overs}");
}
