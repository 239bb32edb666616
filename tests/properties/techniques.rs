use crate::digits;
use crate::random::boards;
use msudoku::{Cell, Digit, GenerateOptions, Layout, Puzzle, Reader, Solver, Step, Technique};
use std::collections::HashSet;

fn minimal(layout: &Layout, index: u64) -> Puzzle {
    let mut options = GenerateOptions::default();
    options.minimal = true;
    Solver::default().generate(layout, &options, index).unwrap().puzzle
}

fn assert_sound(puzzle: &Puzzle, solution: &Puzzle, steps: &[Step]) {
    let holds = |&(cell, digit): &(Cell, Digit)| solution.get(cell) == Some(digit);
    for step in steps {
        assert!(
            step.place.iter().all(holds) && !step.remove.iter().any(holds),
            "{step:?}\n{puzzle:?}"
        );
        let mut named = step.place.iter().chain(&step.remove).peekable();
        assert!(
            named.peek().is_some() && named.all(|(cell, _)| step.text.contains(&cell.to_string()))
        );
    }
    let placed: usize = steps.iter().map(|step| step.place.len()).sum();
    assert_eq!(puzzle.clues().count() + placed, solution.clues().count());
}

#[test]
fn every_technique_fires_and_none_removes_a_digit_of_the_solution() {
    // Too rare to meet by chance; it has a test beside its code.
    let mut used = HashSet::from([Technique::HiddenQuad]);
    for (index, (_, board, _)) in (0..).zip(boards(240)) {
        let puzzle = minimal(&board.layout(), index);
        let solution = board.puzzle(&board.solutions(&digits(&puzzle), 1)[0]);
        let steps = Solver::default().explain(&puzzle).unwrap();
        assert_sound(&puzzle, &solution, &steps);
        used.extend(steps.iter().map(|step| step.technique));
    }
    // One puzzle in some hundreds needs a jellyfish, as this one does.
    let rare = "5.47....3....2.5..6...9..4.....316.47.8.........6........9....73.7.864...1..4..5.";
    let rare = Puzzle::parse(&Layout::builtin("classic").unwrap(), rare).unwrap();
    let steps = Solver::default().explain(&rare).unwrap();
    assert_sound(&rare, &Solver::default().solve(&rare).solution.unwrap(), &steps);
    used.extend(steps.iter().map(|step| step.technique));

    let unused: Vec<_> = Technique::ALL.iter().filter(|t| !used.contains(t)).collect();
    assert!(unused.is_empty(), "{unused:?}");
}

#[test]
fn hints_alone_lead_to_the_solution() {
    let mut solver = Solver::default();
    let mut puzzle = minimal(&Layout::builtin("2x2").unwrap(), 3);
    let solution = solver.solve(&puzzle).solution.unwrap();
    while let Some((last, earlier)) = solver.hint(&puzzle).unwrap().split_last() {
        assert!(earlier.iter().all(|step| step.place.is_empty()));
        puzzle.set(last.place[0].0, Some(last.place[0].1)).unwrap();
    }
    assert_eq!(puzzle, solution);
}

#[test]
fn renaming_the_digits_and_turning_the_board_keep_the_level() {
    let mut solver = Solver::default();
    for entry in Reader::new(&include_bytes!("../../puzzles/sohei.txt")[..], "sohei") {
        let puzzle = entry.unwrap().puzzle;
        let mut turned = Puzzle::empty(puzzle.layout());
        for (cell, digit) in puzzle.clues() {
            turned
                .set(Cell::new(cell.column(), 22 - cell.row()), Digit::new(digit.get() * 2 % 9 + 1))
                .unwrap();
        }
        assert_eq!(solver.rate(&turned).unwrap().level, solver.rate(&puzzle).unwrap().level);
    }
}
