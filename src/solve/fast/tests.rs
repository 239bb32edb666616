//! Few random puzzles thrash, so these tests force the hand-over, at every stage of a search.

#[path = "../../../tests/oracle/mod.rs"]
mod oracle;
#[path = "../../../tests/oracle/random.rs"]
mod random;

use super::patience::Patience;
use super::*;
use crate::layout::CellId;
use crate::solve::SpareQuestion;
use crate::{Digit, GenerateOptions, Level, Puzzle, Solver};

const LIMIT: usize = 60;

fn impatient_engine(layout: &Layout, random: &mut random::Random) -> FastEngine {
    let mut engine = FastEngine::new(layout, InstructionSet::Auto);
    engine.back_end = random.pick(&BackEnd::all());
    engine.depth_first.patience = Patience {
        before_probing: random.pick(&[0, 0, 1, 2, 5]),
        if_probed_before: random.pick(&[0, 0, 1, 5]),
        after_probing: random.pick(&[0, 0, 0, 0, 1, 2]),
        before_deriving: random.pick(&[0, 0, 1, 3]),
        after_deriving: random.pick(&[0, 0, 1, 3, 1000]),
        is_endless: false,
    };
    engine.most_learnt = random.pick(&[2, 8, 1000]);
    engine
}

/// Holds the engine to the oracle's solutions, and tells whether it was handed over.
fn agrees(board: &oracle::Board, clues: &[u8], random: &mut random::Random) -> bool {
    let layout = board.file.parse().unwrap();
    let puzzle = Puzzle::parse_with_cages(&layout, &board.lines(clues)).unwrap();
    let mut expected = board.solutions(clues, LIMIT);
    expected.sort();

    let mut engine = impatient_engine(&layout, random);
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
    engine.segmentation.is_some()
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

#[test]
fn so_do_derived_sums_and_the_learners_cages() {
    let mut hand_overs = 0;
    for (mut random, mut board, solution) in random::boards(600).chain(random::hard_boards(18)) {
        let clues = random.killer(&mut board, &solution);
        hand_overs += usize::from(agrees(&board, &clues, &mut random));
    }
    assert!(hand_overs > 60, "only {hand_overs}");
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

/// Each round of the search for spare clues, with single clues and with pairs of them.
#[test]
fn the_clues_found_spare_are_those_that_the_oracle_can_do_without() {
    let (mut warm_learners, mut spared) = (0, 0);
    for (index, (mut random, board, _)) in (0..).zip(random::hard_boards(16)) {
        let layout: Layout = board.file.parse().unwrap();
        let options = GenerateOptions { difficulty: Some(Level::Extreme), ..Default::default() };
        let made = Solver::default().generate(&layout, &options, index).unwrap();
        let (mut puzzle, solution) = (made.puzzle, &made.solution);
        for _ in 0..layout.cells().len() / 40 {
            let cell = CellId::new(random.below(layout.cells().len()));
            puzzle.put(cell, solution.digits[cell.index()]);
        }
        let cells: Vec<_> = puzzle.clue_ids().map(|(cell, _)| cell).collect();
        let sets: Vec<_> = cells.chunks(1 + index as usize / 2 % 2).collect();
        let removes = index % 2 == 0;

        let fast = Some(impatient_engine(&layout, &mut random));
        let mut solver = Solver { fast, ..Solver::default() };
        let sparing = SpareQuestion {
            puzzle: &puzzle,
            solution,
            sets: sets.clone(),
            removes,
            most_nodes: u64::MAX,
        };
        let spare = solver.spare_clues(sparing, &mut Budget::new(None, None, None));
        let spare = spare.unwrap().unwrap();

        let gone = if removes { &spare[..] } else { &[] };
        // The oracle is slow, so it is asked about a sample of each verdict.
        let (can_go, needed): (Vec<_>, _) =
            sets.into_iter().partition(|set| spare.contains(&set[0]));
        let samples =
            [can_go, needed].map(|sets| sets.clone().into_iter().step_by(1 + sets.len() / 8));
        for set in samples.into_iter().flatten() {
            let mut clues: Vec<u8> =
                puzzle.digits.iter().map(|digit| digit.map_or(0, Digit::get)).collect();
            gone.iter().chain(set).for_each(|cell| clues[cell.index()] = 0);
            let is_unique = board.solutions(&clues, 2).len() == 1;
            assert_eq!(spare.contains(&set[0]), is_unique, "{set:?}\n{}{puzzle}", board.file);
        }
        warm_learners +=
            usize::from(solver.fast.is_some_and(|engine| engine.segmentation.is_some()));
        spared += spare.len();
    }
    assert!(warm_learners > 8 && spared > 50, "only {warm_learners} and {spared}");
}
