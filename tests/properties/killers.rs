use crate::engines::{assert_verdict, every_complete_strategy, on};
use crate::random::{boards, hard_boards};
use crate::solver;
use msudoku::{Engine, InstructionSet, Strategy};
use std::collections::HashSet;

#[test]
fn both_engines_and_every_back_end_give_the_oracles_verdict() {
    let mut solvers: Vec<_> = InstructionSet::ALL.iter().map(|&set| on(set)).collect();
    let mut reference = solver(Engine::Reference(Strategy::default()));
    let (mut seen, mut across_grids) = (HashSet::new(), 0);
    for (mut random, mut board, solution) in boards(120).chain(hard_boards(18)) {
        for _ in 0..3 {
            let clues = random.killer(&mut board, &solution);
            let expected = board.status(&clues);
            solvers.iter_mut().for_each(|solver| assert_verdict(solver, &board, &clues, expected));
            // On many grids the reference engine thrashes, by design.
            if board.grids.len() <= 3 {
                assert_verdict(&mut reference, &board, &clues, expected);
            }
            seen.insert((board.side, expected));
            let grid_has = |(top, left), &cell: &usize| {
                let (row, column) = board.cells[cell];
                (top..top + board.side).contains(&row)
                    && (left..left + board.side).contains(&column)
            };
            let is_across = |cells: &[usize]| {
                !board.grids.iter().any(|grid| cells.iter().all(|cell| grid_has(grid.corner, cell)))
            };
            across_grids += board.cages.iter().filter(|cage| is_across(&cage.cells)).count();
        }
    }
    assert_eq!(seen.len(), 6 * 3, "some box size lacks some verdict: {seen:?}");
    assert!(across_grids > 100, "only {across_grids}");
}

#[test]
fn so_does_every_complete_strategy() {
    let (mut solvers, mut seen) = (every_complete_strategy(), HashSet::new());
    for (mut random, mut board, solution) in boards(36) {
        board.cages = random.cages(&board, &solution, 70);
        if random.one_in(4) {
            random.mistype_sum(&mut board);
        }
        let clues = random.clues(&board, &solution, if board.cells.len() < 40 { 35 } else { 75 });
        let expected = board.status(&clues);
        solvers.iter_mut().for_each(|solver| assert_verdict(solver, &board, &clues, expected));
        seen.insert(expected);
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn a_solver_forgets_the_cages_of_the_puzzle_before() {
    let mut solver = solver(Engine::Auto);
    for (mut random, plain, solution) in boards(30) {
        let mut board = plain.clone();
        let clues = random.killer(&mut board, &solution);
        for board in [&board, &plain, &board] {
            let path = |solver: &mut msudoku::Solver| {
                let answer = solver.solve(&board.puzzle(&clues));
                (answer.status, answer.solution, answer.stats.nodes)
            };
            assert_eq!(path(&mut solver), path(&mut on(InstructionSet::Portable)));
        }
    }
}
