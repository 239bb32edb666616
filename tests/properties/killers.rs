use crate::engines::{assert_verdict, every_complete_strategy, on};
use crate::oracle::Board;
use crate::random::{boards, hard_boards};
use crate::{solver, with};
use msudoku::{Cell, Engine, InstructionSet, Mend, Solver, Status, Strategy};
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
    for (mut random, mut board, solution) in boards(24) {
        board.cages = random.cages(&board, &solution, 70);
        if random.one_in(4) {
            random.mistype_sum(&mut board);
        }
        let clues = random.clues(&board, &solution, if board.cells.len() < 20 { 20 } else { 80 });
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
            let path = |solver: &mut Solver| {
                let answer = solver.solve(&board.puzzle(&clues));
                (answer.status, answer.solution, answer.stats.nodes)
            };
            assert_eq!(path(&mut solver), path(&mut on(InstructionSet::Portable)));
        }
    }
}

/// The oracle is asked about every sum of every cage, so the boards are the smallest.
#[test]
fn check_lists_what_its_definitions_say() {
    let (mut seen, mut sums_found) = (HashSet::new(), 0);
    for (mut random, mut board, solution) in boards(420).filter(|(_, b, _)| b.cells.len() <= 36) {
        let clues = random.killer(&mut board, &solution);
        if board.status(&clues) == Status::Unique && random.one_in(2) {
            random.mistype_sum(&mut board);
        }
        let (found, case) = (Solver::default().check(&board.puzzle(&clues)), board.case(&clues));
        let status = board.status(&clues);
        assert_eq!(found.status, status, "{case}");
        let (mut suspects, mut sums) = (Vec::new(), Vec::new());
        for (number, cage) in board.cages.iter().enumerate().filter(|_| status == Status::None) {
            let status_with = |sum| {
                let mut changed = board.clone();
                changed.cages[number].sum = sum;
                changed.status(&clues)
            };
            if status_with(None) != Status::None {
                let first = board.cell(cage.cells[0]);
                suspects.push(first);
                let unique = (1..=21).filter(|&sum| status_with(Some(sum)) == Status::Unique);
                sums.extend(unique.map(|sum| (first, sum as u32)));
            }
        }
        assert_eq!((&found.suspect_cages, &found.sums), (&suspects, &sums), "{case}");
        let is_spare = |&cell: &usize| {
            status == Status::Unique
                && clues[cell] != 0
                && board.status(&with(&clues, cell, 0)) == status
        };
        let spare: Vec<_> =
            (0..clues.len()).filter(is_spare).map(|cell| board.cell(cell)).collect();
        assert_eq!(found.redundant, spare, "{case}");
        sums_found += sums.len();
        seen.insert(status);
    }
    assert!(seen.len() == 3 && sums_found > 3, "{seen:?}, {sums_found}");
}

/// A cell moves into a cage beside it. None if a cage would be empty or out of reach of its sum.
fn with_slip(board: &Board, cell: usize, clues: &[u8]) -> Option<(Board, Cell)> {
    let (row, column) = board.cells[cell];
    let holder =
        |place| board.cages.iter().position(|c| c.cells.iter().any(|&k| board.cells[k] == place));
    let (from, to) = (holder((row, column))?, holder((row, column + 1))?);
    let mut slipped = Some(board.clone()).filter(|_| from != to)?;
    slipped.cages[from].cells.retain(|&other| other != cell);
    slipped.cages[to].cells.push(cell);
    let left = &slipped.cages[from].cells;
    left.iter()
        .find(|&&k| board.cells[k].0.abs_diff(row) + board.cells[k].1.abs_diff(column) == 1)?;
    let first = board.cell(left[0]);
    msudoku::Puzzle::parse_with_cages(&board.layout(), &slipped.lines(clues)).ok()?;
    Some((slipped, first))
}

#[test]
fn check_finds_a_slip_in_an_outline() {
    let mut slips = 0;
    for (mut random, mut board, solution) in boards(90).filter(|(_, board, _)| board.side <= 6) {
        board.cages = random.cages(&board, &solution, 100);
        let clues: Vec<_> =
            solution.iter().map(|&d| if random.one_in(4) { d } else { 0 }).collect();
        let mut cells = random.shuffled(clues.len()).into_iter();
        let slip = cells.find_map(|cell| Some((cell, with_slip(&board, cell, &clues)?)));
        if let Some((cell, (slipped, first))) = slip
            && (board.status(&clues), slipped.status(&clues)) == (Status::Unique, Status::None)
        {
            let (typed, undo) = (slipped.puzzle(&clues), Mend::Join(board.cell(cell), first));
            assert!(
                Solver::default().check(&typed).mends.contains(&undo),
                "{}",
                slipped.case(&clues)
            );
            assert_eq!(undo.applied_to(&typed), board.puzzle(&clues));
            slips += 1;
        }
    }
    assert!(slips > 3, "only {slips}");
}
