//! Few random puzzles thrash, so these tests force the hand-over, at every stage of a search.

#[path = "../../../tests/oracle/mod.rs"]
mod oracle;
#[path = "../../../tests/oracle/random.rs"]
mod random;

use super::*;
use crate::{Digit, Puzzle};

const LIMIT: usize = 60;

#[test]
fn probing_and_clause_learning_find_each_of_the_oracles_solutions_once() {
    let mut hand_overs = 0;
    for (mut random, board, solution) in random::boards(400) {
        let (layout, percent) = (board.file.parse().unwrap(), 22 + random.below(20));
        let clues = random.clues(&board, &solution, percent);
        let puzzle = Puzzle::parse(&layout, &board.lines(&clues)).unwrap();
        let mut expected = board.solutions(&clues, LIMIT);
        expected.sort();

        let mut engine = FastEngine::new(&layout, random.pick(InstructionSet::ALL));
        engine.depth_first.patience = random.pick(&[0, 1, 1, 2]);
        let mut found: Vec<Vec<u8>> = Vec::new();
        let mut keep = |digits: Vec<Option<Digit>>| {
            found.push(digits.into_iter().flatten().map(Digit::get).collect());
            if found.len() < LIMIT { Ok(()) } else { Err(Cutoff::Stopped) }
        };
        let mut budget = Budget::new(None, None);
        let end = engine.search(Question::new(&puzzle), &mut budget, &mut keep);
        found.sort();
        if end.is_ok() {
            assert_eq!(found, expected, "\n{}{puzzle}", board.file);
        } else {
            found.dedup();
            assert_eq!((found.len(), expected.len()), (LIMIT, LIMIT), "\n{}{puzzle}", board.file);
            assert_eq!(board.solutions(&found[LIMIT / 2], 1).len(), 1);
        }
        hand_overs += usize::from(engine.structure.is_some());
    }
    assert!(hand_overs > 100, "only {hand_overs}");
}
