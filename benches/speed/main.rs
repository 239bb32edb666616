//! `cargo bench`: the figures in `docs/performance.md`. Every time is the mean for one puzzle.

#[expect(dead_code, reason = "only a part of the oracle is timed")]
#[path = "../../tests/oracle/mod.rs"]
mod oracle;
mod sets;

use divan::{Bencher, counter::ItemsCount};
use msudoku::{Engine, InstructionSet, Puzzle, Reader, SolveOptions, Solver, Strategy};
use sets::{Kind, Set};

/// So many runs go through each set a whole number of times.
const SAMPLE: u32 = sets::LARGEST as u32;

fn main() {
    divan::main();
}

fn each<T, R>(bencher: Bencher, items: &[T], mut work: impl FnMut(&T) -> R) {
    let mut items = items.iter().cycle();
    bencher.bench_local(|| items.next().map(&mut work));
}

fn solver(engine: Engine, instruction_set: InstructionSet) -> Solver {
    let mut options = SolveOptions::default();
    (options.engine, options.instruction_set) = (engine, instruction_set);
    Solver::new(options)
}

/// Each finds the solution and proves it unique.
#[divan::bench_group(sample_size = 1, sample_count = SAMPLE, max_time = 10)]
mod solve {
    use super::*;

    fn fast(bencher: Bencher, set: &Set, instruction_set: InstructionSet) {
        let mut solver = solver(Engine::Auto, instruction_set);
        let puzzles = set.puzzles();
        // The layout's tables are built once, for any number of puzzles.
        solver.solve(&puzzles[0]);
        each(bencher, &puzzles, |puzzle| solver.solve(puzzle));
    }

    #[divan::bench(args = sets::ALL)]
    fn auto(bencher: Bencher, set: &Set) {
        fast(bencher, set, InstructionSet::Auto);
    }

    #[divan::bench(args = sets::HEADLINE)]
    fn avx2(bencher: Bencher, set: &Set) {
        fast(bencher, set, InstructionSet::Avx2);
    }

    #[divan::bench(args = sets::HEADLINE)]
    fn portable(bencher: Bencher, set: &Set) {
        fast(bencher, set, InstructionSet::Portable);
    }

    #[divan::bench(args = sets::ALL.iter().filter(|set| set.suits_reference()))]
    fn reference(bencher: Bencher, set: &Set) {
        let mut solver = solver(Engine::Reference(Strategy::default()), InstructionSet::Auto);
        each(bencher, &set.puzzles(), |puzzle| solver.solve(puzzle));
    }

    fn clues(set: &Set) -> Vec<Vec<u8>> {
        let digits = |puzzle: &Puzzle| {
            let cells = puzzle.layout().cells().iter();
            cells.map(|&cell| puzzle.get(cell).map_or(0, |digit| digit.get())).collect()
        };
        set.puzzles().iter().map(digits).collect()
    }

    /// The oracle of the tests, with a variable for each candidate that the clues leave.
    #[divan::bench(args = sets::ALL)]
    fn batsat_encoding(bencher: Bencher, set: &Set) {
        let board = set.board();
        each(bencher, &clues(set), |clues| board.encode(clues));
    }

    #[divan::bench(args = sets::ALL)]
    fn batsat_search(bencher: Bencher, set: &Set) {
        let (board, clues) = (set.board(), clues(set));
        let mut formulas = clues.iter().cycle().map(|clues| board.encode(clues));
        let bencher = bencher.with_inputs(|| formulas.next().unwrap());
        bencher.bench_local_values(|formula| assert_eq!(formula.solutions(2).len(), 1));
    }
}

#[divan::bench_group(sample_size = 1, sample_count = 100, max_time = 4)]
mod tasks {
    use super::*;
    use msudoku::{Booklet, GenerateOptions, Level, Mend, Paper};

    #[divan::bench(args = [sets::MINIMAL_SAMURAI, sets::MINIMAL_SHAOLIN, sets::MINIMAL_61])]
    fn check(bencher: Bencher, set: Set) {
        let mut solver = Solver::default();
        each(bencher, &set.puzzles(), |puzzle| solver.check(puzzle));
    }

    #[divan::bench]
    fn check_gattai_105(bencher: Bencher) {
        let layout = msudoku::Layout::builtin("gattai-105").unwrap();
        let puzzle = Puzzle::parse(&layout, include_str!("../../puzzles/gattai-105.txt")).unwrap();
        let mut solver = Solver::default();
        bencher.bench_local(|| solver.check(&puzzle));
    }

    #[divan::bench(args = [sets::EASY_SAMURAI, sets::MINIMAL_SAMURAI, sets::MINIMAL_SHAOLIN])]
    fn rate(bencher: Bencher, set: Set) {
        let mut solver = Solver::default();
        each(bencher, &set.puzzles(), |puzzle| solver.rate(puzzle));
    }

    fn orders() -> impl Iterator<Item = Set> {
        let levels = Level::ALL.iter().map(|&level| Set::new("samurai", Kind::Level(level), 1));
        levels.chain([
            sets::MINIMAL_SAMURAI,
            sets::MINIMAL_SUMO,
            sets::MINIMAL_61,
            Set::new("samurai-16", Kind::Level(Level::Easy), 1),
        ])
    }

    #[divan::bench(args = orders())]
    fn generate(bencher: Bencher, set: &Set) {
        let (mut solver, mut indexes) = (Solver::default(), 0..);
        let layout = set.layout();
        bencher.bench_local(|| indexes.next().map(|index| set.make(&mut solver, &layout, index)));
    }

    fn killers() -> impl Iterator<Item = Set> {
        Level::ALL.iter().map(|&level| Set::new("samurai", Kind::Killer(level), 4))
    }

    #[divan::bench(args = killers(), sample_count = 20, max_time = 20)]
    fn generate_killer(bencher: Bencher, set: &Set) {
        generate(bencher, set);
    }

    /// With the first sum one too high.
    #[divan::bench]
    fn check_killer(bencher: Bencher) {
        let mistyped = |puzzle: &Puzzle| {
            let cage = puzzle.cages()[0];
            Mend::Sum(cage.cells()[0], cage.sum().unwrap() + 1).applied_to(puzzle)
        };
        let puzzles = Set::new("samurai", Kind::Killer(Level::Medium), 4).puzzles();
        let mut solver = Solver::default();
        each(bencher, &puzzles.iter().map(mistyped).collect::<Vec<_>>(), |typed| {
            solver.check(typed)
        });
    }

    /// Makes 100 newspaper Samurai from easy to expert, and prints them with solutions.
    #[divan::bench(sample_count = 1)]
    fn book() -> Vec<u8> {
        let (mut solver, layout) = (Solver::default(), sets::EASY_SAMURAI.layout());
        let (mut booklet, mut order) = (Booklet::new(None), GenerateOptions::default());
        for index in 0..100 {
            (order.newspaper, order.difficulty) = (true, Some(Level::ALL[index / 25]));
            let made = solver.generate(&layout, &order, index as u64).unwrap();
            let rating = solver.rate(&made.puzzle).unwrap();
            booklet.add_rated(made.puzzle, Some(made.solution), rating);
        }
        booklet.to_pdf(Paper::A4)
    }

    #[divan::bench(sample_size = 1)]
    fn list_100_000_solutions(bencher: Bencher) {
        let mut sparse = sets::MINIMAL_SAMURAI.puzzles().remove(0);
        sparse.clone().clues().step_by(2).for_each(|(cell, _)| sparse.set(cell, None).unwrap());
        let write = |solution: Puzzle| {
            divan::black_box(solution.to_string());
            std::ops::ControlFlow::Continue(())
        };
        bencher.bench_local(|| {
            assert_eq!(
                Solver::default().for_each_solution(&sparse, 100_000, write).solutions,
                100_000
            )
        });
    }

    #[divan::bench(args = [1000, 10_000], sample_size = 1)]
    fn read_samurais(bencher: Bencher, count: usize) {
        let puzzle = sets::EASY_SAMURAI.puzzles().remove(0);
        let text = puzzle.to_string().repeat(count);
        bencher.bench_local(|| {
            Reader::new(text.as_bytes(), "text").with_layout(puzzle.layout()).count()
        });
    }

    #[divan::bench(args = [100_000, 1_000_000], sample_size = 1, sample_count = 3)]
    fn read_data_set(bencher: Bencher, count: usize) {
        let puzzle = Set::new("classic", Kind::Minimal, 1).puzzles().remove(0);
        let solution = Solver::default().solve(&puzzle).solution.unwrap();
        let text = format!("{},{solution}", puzzle.to_string().trim()).repeat(count);
        bencher.bench_local(|| assert_eq!(Reader::new(text.as_bytes(), "text").count(), count));
    }

    /// Reading a drawing with no layout named.
    #[divan::bench(args = ["samurai", "gattai-105"])]
    fn find_layout(bencher: Bencher, layout: &'static str) {
        let text = Set::new(layout, Kind::Level(Level::Easy), 1).puzzles()[0].drawing().to_string();
        bencher.bench_local(|| Reader::new(text.as_bytes(), "text").next().unwrap().unwrap());
    }

    /// The items are nodes.
    #[divan::bench(sample_size = 1)]
    fn reference_nodes(bencher: Bencher) {
        let puzzles = sets::MINIMAL_SAMURAI.puzzles();
        let mut solver = solver(Engine::Reference(Strategy::default()), InstructionSet::Auto);
        let mut nodes =
            || puzzles.iter().map(|puzzle| solver.solve(puzzle).stats.nodes).sum::<u64>();
        bencher.counter(ItemsCount::new(nodes())).bench_local(nodes);
    }
}
