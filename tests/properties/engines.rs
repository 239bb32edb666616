use crate::oracle::{Board, Cage};
use crate::random::{Random, boards, hard_boards};
use crate::{digits, solver};
use msudoku::{
    Engine, Inference, InstructionSet, Layout, Order, Puzzle, Search, Select, SolveOptions, Solver,
    Status, Strategy,
};
use std::collections::HashSet;
use std::io::Write;
use std::ops::ControlFlow;

pub(crate) fn assert_verdict(solver: &mut Solver, board: &Board, clues: &[u8], expected: Status) {
    let answer = solver.solve(&board.puzzle(clues));
    assert_eq!(answer.status, expected, "{solver:?}{}", board.case(clues));
    assert_eq!(answer.solution.is_some(), expected != Status::None);
    if let Some(solution) = answer.solution.as_ref().map(digits) {
        assert!(clues.iter().zip(&solution).all(|(&clue, &digit)| clue == 0 || clue == digit));
        for unit in &board.units {
            let held: HashSet<_> = unit.iter().map(|&cell| solution[cell]).chain([0]).collect();
            assert_eq!(held.len(), board.side + 1, "{solver:?}{}", board.case(clues));
        }
        for Cage { cells, sum } in &board.cages {
            let held: HashSet<_> = cells.iter().map(|&cell| usize::from(solution[cell])).collect();
            let is_kept = held.len() == cells.len()
                && sum.is_none_or(|sum| sum == held.iter().sum::<usize>());
            assert!(is_kept, "{solver:?}{}", board.case(clues));
        }
    }
}

pub(crate) fn on(instruction_set: InstructionSet) -> Solver {
    let mut options = SolveOptions::default();
    options.instruction_set = instruction_set;
    Solver::new(options)
}

#[test]
fn the_loader_builds_the_oracles_cells_and_units() {
    for (_, board, _) in boards(60) {
        let cells: Vec<_> = (0..board.cells.len()).map(|index| board.cell(index)).collect();
        assert_eq!(board.layout().cells(), cells, "{}", board.file);
        assert_eq!(board.layout().unit_count(), board.units.len(), "{}", board.file);
    }
}

#[test]
fn both_engines_and_every_back_end_give_the_oracles_verdict() {
    let mut solvers: Vec<_> = InstructionSet::ALL.iter().map(|&set| on(set)).collect();
    let mut reference = solver(Engine::Reference(Strategy::default()));
    let mut seen = HashSet::new();
    for (mut random, board, solution) in boards(160) {
        for percent in [25, 35, 45, 60] {
            let clues = random.clues(&board, &solution, percent);
            let expected = board.status(&clues);
            solvers.iter_mut().for_each(|solver| assert_verdict(solver, &board, &clues, expected));
            // On a large, sparse board the reference engine thrashes, by design.
            if board.side <= 6 || percent >= 35 {
                assert_verdict(&mut reference, &board, &clues, expected);
            }
            seen.insert((board.side, expected));
        }
    }
    assert_eq!(seen.len(), 4 * 3, "some box size lacks some verdict");
}

#[test]
fn so_do_they_on_many_grids_deep_overlaps_and_large_boxes() {
    let ran: HashSet<_> = InstructionSet::ALL.iter().map(|set| set.resolve().name()).collect();
    // Past the harness's capture, so that it shows when the test passes too.
    writeln!(std::io::stderr(), "vector back ends that this processor runs: {ran:?}").unwrap();
    let mut solvers: Vec<_> = InstructionSet::ALL.iter().map(|&set| on(set)).collect();
    let mut reference = solver(Engine::Reference(Strategy::default()));
    for (mut random, board, solution) in hard_boards(18) {
        for percent in [42, 60] {
            let clues = random.clues(&board, &solution, percent);
            let expected = board.status(&clues);
            solvers.iter_mut().for_each(|solver| assert_verdict(solver, &board, &clues, expected));
            if percent == 60 {
                assert_verdict(&mut reference, &board, &clues, expected);
            }
        }
    }
}

#[test]
fn every_back_end_takes_the_same_path() {
    let layout = Layout::builtin("sumo").unwrap();
    let hard = Puzzle::parse(&layout, include_str!("../../puzzles/sumo.txt")).unwrap();
    let sparse = boards(40).map(|(mut random, b, full)| b.puzzle(&random.clues(&b, &full, 25)));
    for puzzle in sparse.chain([hard]) {
        let path = |set| {
            let answer = on(set).solve(&puzzle);
            (answer.solution, answer.stats.nodes, answer.stats.backtracks)
        };
        InstructionSet::ALL
            .iter()
            .for_each(|&set| assert_eq!(path(set), path(InstructionSet::Portable)));
    }
}

#[test]
fn counting_lists_exactly_the_oracles_solutions() {
    const LIMIT: usize = 40;
    for (round, (mut random, mut board, solution)) in boards(140).enumerate() {
        let clues = match round {
            ..80 => random.clues(&board, &solution, 42),
            _ => random.killer(&mut board, &solution),
        };
        let (mut expected, mut found) = (board.solutions(&clues, LIMIT), Vec::new());
        let count = Solver::default().for_each_solution(&board.puzzle(&clues), LIMIT as u64, |s| {
            found.push(digits(&s));
            ControlFlow::Continue(())
        });
        assert_eq!(
            (count.solutions, count.complete),
            (expected.len() as u64, expected.len() < LIMIT)
        );
        if count.complete {
            expected.sort();
            found.sort();
            assert_eq!(found, expected, "{}", board.case(&clues));
        }
    }
}

pub(crate) fn every_complete_strategy() -> Vec<Solver> {
    let mut solvers = Vec::new();
    for &search in Search::ALL.iter().filter(|&&search| search != Search::None) {
        for &inference in Inference::ALL {
            for (&select, &order) in
                Select::ALL.iter().flat_map(|s| Order::ALL.iter().map(move |o| (s, o)))
            {
                let name = format!("{search}+{inference}+{select}+{order}");
                solvers.push(solver(name.parse().unwrap()));
            }
        }
    }
    assert_eq!(solvers.len(), 120);
    solvers
}

#[test]
fn every_complete_strategy_gives_the_oracles_verdict() {
    let (mut solvers, mut seen) = (every_complete_strategy(), HashSet::new());
    for (mut random, board, solution) in boards(40) {
        // The weakest strategies need a fuller board, the larger it is.
        let clues = random.clues(&board, &solution, if board.cells.len() < 40 { 45 } else { 75 });
        let expected = board.status(&clues);
        solvers.iter_mut().for_each(|solver| assert_verdict(solver, &board, &clues, expected));
        seen.insert(expected);
    }
    assert_eq!(seen.len(), 3);
}

/// The board once no cell is down to one candidate; none on a contradiction.
fn naked_singles(board: &Board, mut digits: Vec<u8>) -> Option<Vec<u8>> {
    loop {
        let before = digits.clone();
        for cell in 0..digits.len() {
            let units = board.units.iter().filter(|unit| unit.contains(&cell));
            let taken: Vec<_> =
                units.flatten().filter(|&&peer| peer != cell).map(|&peer| digits[peer]).collect();
            let fits = |digit: &u8| !taken.contains(digit) && [0, *digit].contains(&digits[cell]);
            match (1..=board.side as u8).filter(fits).collect::<Vec<_>>()[..] {
                [] => return None,
                [only] => digits[cell] = only,
                _ => {}
            }
        }
        if digits == before {
            return Some(digits);
        }
    }
}

#[test]
fn ac3_ends_where_naked_singles_do() {
    let mut ac3 = solver("none+ac3".parse().unwrap());
    for (mut random, board, solution) in boards(120) {
        let percent = 25 + random.below(30);
        let clues = random.clues(&board, &solution, percent);
        let answer = ac3.solve(&board.puzzle(&clues));
        let reached = answer.solution.or(answer.partial).as_ref().map(digits);
        assert_eq!(reached, naked_singles(&board, clues.clone()), "{}", board.case(&clues));
    }
}

#[test]
fn a_wrong_clue_or_a_bare_board_takes_no_long_search() {
    let layout = Layout::builtin("shaolin").unwrap();
    let puzzle = Puzzle::parse(&layout, include_str!("../../puzzles/shaolin.txt")).unwrap();
    let mut options = SolveOptions::default();
    options.max_nodes = Some(500_000);
    let (mut solver, mut random) = (Solver::new(options), Random::new(1));
    let solution = solver.solve(&puzzle).solution.unwrap();
    assert_eq!(solver.solve(&Puzzle::empty(&layout)).status, Status::Multiple);
    let mut tried = 0;
    while tried < 4 {
        let (cell, other) = (random.pick(layout.cells()), random.pick(layout.cells()));
        let mut flawed = puzzle.clone();
        flawed.set(cell, solution.get(other)).unwrap();
        if puzzle.get(cell).is_none()
            && flawed.get(cell) != solution.get(cell)
            && flawed.clashes().is_empty()
        {
            assert_eq!(solver.solve(&flawed).status, Status::None);
            tried += 1;
        }
    }
}

#[test]
fn the_reference_engine_goes_thousands_of_guesses_deep_on_a_small_stack() {
    let layout = Layout::builtin("gattai-105").unwrap();
    let mut puzzle = Solver::default().solve(&Puzzle::empty(&layout)).solution.unwrap();
    layout.cells().iter().step_by(3).for_each(|&cell| puzzle.set(cell, None).unwrap());
    let search = move || solver("forward+mrv".parse().unwrap()).solve(&puzzle);
    let answer =
        std::thread::Builder::new().stack_size(128 << 10).spawn(search).unwrap().join().unwrap();
    assert!(answer.solution.is_some() && answer.stats.max_depth > 2000);
}
