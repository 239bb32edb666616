use crate::digits;
use crate::oracle::Board;
use crate::random::{Random, boards, hard_boards};
use msudoku::{
    Cell, Digit, ExplainError, GenerateOptions, Layout, Level, Puzzle, Reader, Solver, Step,
    Technique,
};
use std::collections::HashSet;
use std::ops::ControlFlow;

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

    assert_eq!(used, techniques().0.iter().copied().collect());
}

#[test]
fn a_hint_goes_on_from_pencil_marks_and_names_one_that_should_have_stayed() {
    let mut solver = Solver::default();
    let mut shortened = 0;
    for (index, (_, board, _)) in (0..).zip(boards(60)) {
        let mut puzzle = minimal(&board.layout(), index);
        let solution = board.puzzle(&board.solutions(&digits(&puzzle), 1)[0]);
        // A player who has followed the explanation up to each digit, and crossed out what it did.
        let mut ruled_out = Vec::new();
        for step in solver.explain(&puzzle).unwrap() {
            ruled_out.extend(&step.remove);
            let Some(&(cell, digit)) = step.place.first() else { continue };
            if !ruled_out.is_empty() && shortened < 40 {
                let hint = solver.hint_without(&puzzle, &ruled_out).unwrap();
                let [Step { place, .. }] = &hint[..] else { panic!("{hint:?}") };
                assert_eq!(solution.get(place[0].0), Some(place[0].1));
                shortened += usize::from(solver.hint(&puzzle).unwrap().len() > 1);
                let wrongly = solver.hint_without(&puzzle, &[(cell, digit)]);
                assert_eq!(wrongly, Err(ExplainError::RuledOut(cell, digit)));
            }
            puzzle.set(cell, Some(digit)).unwrap();
        }
    }
    assert!(shortened >= 10, "{shortened}");
}

/// Those for any puzzle, and those for cages.
fn techniques() -> (&'static [Technique], &'static [Technique]) {
    Technique::ALL.split_at(Technique::Trial as usize + 1)
}

/// Gives the board random cages, and returns clues that are added one by one until it is unique.
fn unique_killer(random: &mut Random, board: &mut Board, solution: &[u8]) -> Vec<u8> {
    let cover = random.pick(&[100, 100, 90, 60]);
    board.cages = random.cages(board, solution, cover);
    let percent = if board.side > 9 { 45 } else { (100 - cover) / 2 };
    let keep = |&digit: &u8| if random.below(100) < percent { digit } else { 0 };
    let (mut clues, mut solver) =
        (solution.iter().map(keep).collect::<Vec<_>>(), Solver::default());
    loop {
        let mut differing = Vec::new();
        solver.for_each_solution(&board.puzzle(&clues), 2, |other| {
            let other = digits(&other);
            differing.extend((0..other.len()).filter(|&cell| other[cell] != solution[cell]));
            ControlFlow::Continue(())
        });
        if differing.is_empty() {
            return clues;
        }
        let cell = random.pick(&differing);
        clues[cell] = solution[cell];
    }
}

/// Works out each sum that a sentence shows, such as `45 − 36 + 5 (r1c1) = 14`, and counts them.
fn assert_arithmetic(text: &str) -> usize {
    let spaced = text.replace('+', " + ").replace(" (r", " @").replace('(', "( ");
    let words: Vec<_> = spaced.split_whitespace().filter(|word| !word.starts_with('@')).collect();
    let number = |word: &str| word.trim_end_matches('.').replace('−', "-").parse::<i32>().unwrap();
    let equals = (0..words.len()).filter(|&at| words[at] == "=");
    let check = |&at: &usize| {
        let (mut last, mut total) = (at - 1, 0);
        while let sign @ ("+" | "−") = words[last - 1] {
            total += if sign == "+" { number(words[last]) } else { -number(words[last]) };
            last -= 2;
        }
        let times = if words[last - 1] == "×" { number(words[last - 2]) } else { 1 };
        assert_eq!(total + times * number(words[last]), number(words[at + 1]), "{text}");
    };
    equals.inspect(check).count()
}

#[test]
fn on_killers_every_cage_technique_fires_and_all_steps_are_sound_and_add_up() {
    let (mut used, mut sums, mut texts) = (HashSet::new(), 0, String::new());
    let mut solver = Solver::default();
    let mut work = |puzzle: &Puzzle, solution: &Puzzle| {
        let steps = solver.explain(puzzle).unwrap();
        assert_sound(puzzle, solution, &steps);
        for step in steps {
            sums += assert_arithmetic(&step.text);
            used.insert(step.technique);
            if step.technique.level() == Level::Extreme {
                texts += &step.text;
            }
        }
    };
    for (mut random, mut board, solution) in boards(72).chain(hard_boards(9)) {
        let clues = unique_killer(&mut random, &mut board, &solution);
        let only = board.solutions(&clues, 2);
        assert_eq!(only, [solution], "{}", board.case(&clues));
        work(&board.puzzle(&clues), &board.puzzle(&only[0]));
    }
    let mut options = GenerateOptions::default();
    (options.cages, options.difficulty) = (true, Some(Level::Extreme));
    for index in 0..12 {
        let layout = Layout::builtin("classic").unwrap();
        let made = Solver::default().generate(&layout, &options, index).unwrap();
        work(&made.puzzle, &made.solution);
    }
    // One hard killer in some tens needs a killer triple, as this one does.
    let rare = "cages\naabcdddee\nffbcdgdhe\nijjkgghhe\niijkklmmm\nniopqlrrs\nnnopqlrrs\nntopuuvvs\n\
        wttxuuyvz\nwAAxxyyvz\nsums 13 13 9 23 20 7 15 15 23 10 13 14 17 25 11 15 15 19 11 18 17 23 5 15 19 10 10";
    let rare = Puzzle::parse_with_cages(&Layout::builtin("classic").unwrap(), rare).unwrap();
    work(&rare, &Solver::default().solve(&rare).solution.unwrap());

    let unused: Vec<_> = techniques().1.iter().filter(|t| !used.contains(t)).collect();
    assert!(unused.is_empty() && sums > 1000, "{unused:?}, {sums} sums");
    for by_cages in ["would not add up)", "(by the hidden", "cannot be made"] {
        assert!(texts.contains(by_cages), "no chain or trial says `{by_cages}`");
    }
}

fn bundled_killers() -> impl Iterator<Item = Puzzle> {
    let file = &include_bytes!("../../puzzles/killer.txt")[..];
    Reader::new(file, "killer").with_cages().map(|entry| entry.unwrap().puzzle)
}

#[test]
fn hints_alone_solve_a_killer() {
    let (mut solver, mut puzzle) = (Solver::default(), bundled_killers().nth(2).unwrap());
    let solution = solver.solve(&puzzle).solution.unwrap();
    while let Some(last) = solver.hint(&puzzle).unwrap().last() {
        puzzle.set(last.place[0].0, Some(last.place[0].1)).unwrap();
    }
    assert_eq!(digits(&puzzle), digits(&solution));
}

#[test]
fn turning_a_killer_and_counting_its_digits_down_keep_the_level() {
    let mut solver = Solver::default();
    for puzzle in bundled_killers() {
        let mut turned = Puzzle::empty(puzzle.layout());
        for cage in puzzle.cages() {
            let sum = cage.sum().map(|sum| 10 * cage.cells().len() as u32 - sum);
            let cells = cage.cells().iter().map(|cell| Cell::new(cell.column(), 10 - cell.row()));
            turned.add_cage(sum, cells).unwrap();
        }
        assert_eq!(solver.rate(&turned).unwrap().level, solver.rate(&puzzle).unwrap().level);
    }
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
