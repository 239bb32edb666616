use crate::oracle::{Board, block};
use crate::random::boards;
use crate::with;
use msudoku::{Cell, Solver, Status};
use std::collections::HashSet;

fn cells_where(board: &Board, test: impl Fn(usize) -> bool) -> Vec<Cell> {
    (0..board.cells.len()).filter(|&cell| test(cell)).map(|cell| board.cell(cell)).collect()
}

/// The oracle is asked about every cell, so the boards are the smaller ones.
#[test]
fn check_lists_what_its_definitions_say() {
    let mut seen = HashSet::new();
    for (mut random, board, solution) in boards(160).filter(|(_, board, _)| board.cells.len() < 90)
    {
        let clues = random.clues(&board, &solution, 45);
        let (found, case) = (Solver::default().check(&board.puzzle(&clues)), board.case(&clues));
        let status = board.status(&clues);
        let without =
            |cell: usize| (clues[cell] != 0).then(|| board.status(&with(&clues, cell, 0)));
        let first = board.solutions(&clues, 1).pop().unwrap_or_default();
        let can_differ = |cell: usize| {
            let mut others = (1..=board.side as u8).filter(|&digit| digit != first[cell]);
            clues[cell] == 0
                && others.any(|d| !board.solutions(&with(&clues, cell, d), 1).is_empty())
        };
        let suspects =
            |cell| status == Status::None && without(cell).is_some_and(|s| s != Status::None);
        let redundant = |cell| status == Status::Unique && without(cell) == Some(Status::Unique);
        assert_eq!(found.status, status, "{case}");
        assert_eq!(found.suspects, cells_where(&board, suspects), "{case}");
        assert_eq!(found.redundant, cells_where(&board, redundant), "{case}");
        assert_eq!(
            found.ambiguous,
            cells_where(&board, |c| status == Status::Multiple && can_differ(c)),
            "{case}"
        );
        for (cell, digit) in found.corrections {
            let cell = board.index((cell.row().into(), cell.column().into()));
            assert_eq!(board.status(&with(&clues, cell, digit.get())), Status::Unique, "{case}");
        }
        seen.insert(status);
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn where_no_one_clue_is_to_blame_a_conflict_is_shown_that_needs_all_its_clues() {
    let mut conflicts = 0;
    for (mut random, board, solution) in boards(40).filter(|(_, board, _)| board.side <= 6) {
        let mut clues = random.clues(&board, &solution, 50);
        for _ in 0..4 {
            clues[random.below(solution.len())] = 1 + random.below(board.side) as u8;
        }
        let found = Solver::default().check(&board.puzzle(&clues));
        if found.status == Status::None && found.suspects.is_empty() {
            let is_kept = |&cell: &usize| found.conflict.contains(&board.cell(cell));
            let core: Vec<_> =
                (0..clues.len()).map(|c| if is_kept(&c) { clues[c] } else { 0 }).collect();
            assert_eq!(board.status(&core), Status::None, "{}", board.case(&clues));
            for cell in (0..clues.len()).filter(is_kept) {
                assert_ne!(board.status(&with(&core, cell, 0)), Status::None);
            }
            conflicts += 1;
        }
    }
    assert!(conflicts > 5);
}

#[test]
fn a_grid_is_solvable_alone_if_its_own_units_make_it_unique() {
    for (mut random, board, solution) in boards(40) {
        let clues = random.clues(&board, &solution, 55);
        let is_unique_alone = |&number: &usize| {
            let cells: Vec<_> = block(board.grids[number].corner, board.side, board.side)
                .map(|p| board.index(p))
                .collect();
            let mut alone = board.clone();
            alone.units.retain(|unit| unit.iter().all(|cell| cells.contains(cell)));
            // Cells outside the grid are in no unit now, so any fixed digit takes them out of play.
            let clues: Vec<_> =
                (0..clues.len()).map(|c| if cells.contains(&c) { clues[c] } else { 1 }).collect();
            alone.status(&clues) == Status::Unique
        };
        let expected: Vec<_> =
            (0..board.grids.len()).filter(is_unique_alone).map(|n| format!("g{n}")).collect();
        let found = Solver::default().check(&board.puzzle(&clues));
        assert_eq!(found.solvable_alone, expected, "{}", board.case(&clues));
    }
}
