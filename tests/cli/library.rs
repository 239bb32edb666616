//! The Rust examples of the README and the manual.

use crate::ROOT;
use std::error::Error;

#[test]
#[rustfmt::skip]
fn the_examples_run() -> Result<(), Box<dyn Error>> {
    {
        let puzzle: msudoku::Puzzle = std::fs::read_to_string("puzzles/newspaper.txt")?.parse()?;
        let solution = puzzle.solution()?;
        println!("{}", solution.drawing());
    }
    {
        use msudoku::{Reader, Solver};

        let mut solver = Solver::default();
        let file = std::fs::File::open("puzzles/samurai.txt")?;
        for entry in Reader::new(file, "samurai.txt").with_cages() {
            let answer = solver.solve(&entry?.puzzle);
            println!("{} after {} nodes", answer.status, answer.stats.nodes);
        }
    }
    {
        use msudoku::{GenerateOptions, Layout, Puzzle, Solver};

        let layout: Layout = "grid left at r1c1\ngrid right at r4c7".parse()?;
        let made = Solver::default().generate(&layout, &GenerateOptions::default(), 1)?;
        assert_eq!(Puzzle::parse(&layout, &made.puzzle.to_string())?, made.puzzle);
    }
    {
        let puzzle: msudoku::Puzzle = ".2..13243....4.1".parse()?;
        let json = serde_json::to_string(&puzzle)?;
        assert_eq!(json, r#"{"layout":"4x4","puzzle":[".2..13243....4.1"],"cages":[]}"#);
        assert_eq!(serde_json::from_str::<msudoku::Puzzle>(&json)?, puzzle);
    }
    Ok(())
}

#[test]
fn each_example_of_the_manual_is_among_those() {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let tested = squeezed(include_str!("library.rs"));
    for page in ["README.md", "docs/library.md"] {
        let text = std::fs::read_to_string(format!("{ROOT}/{page}")).unwrap();
        assert!(text.contains("```rust"));
        for block in text.split("```rust").skip(1) {
            let example = block.split("```").next().unwrap();
            assert!(tested.contains(&squeezed(example)), "{page}: {example}");
        }
    }
}
