//! Builds a small killer cage by cage, solves it, and prints the first step that a person would take.
//!
//! ```sh
//! cargo run --example killer
//! ```

use msudoku::{Cell, Layout, Puzzle, Solver};

/// Each cage's sum, and its cells as rows and columns.
const CAGES: &[(u32, &[(u16, u16)])] = &[
    (3, &[(1, 1), (1, 2)]),
    (7, &[(1, 3), (1, 4)]),
    (5, &[(2, 1), (3, 1)]),
    (5, &[(2, 2), (2, 3)]),
    (5, &[(2, 4), (3, 4)]),
    (1, &[(3, 2)]),
    (6, &[(3, 3), (4, 3)]),
    (7, &[(4, 1), (4, 2)]),
    (1, &[(4, 4)]),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut puzzle = Puzzle::empty(&Layout::builtin("4x4")?);
    for &(sum, cells) in CAGES {
        puzzle.add_cage(Some(sum), cells.iter().map(|&(row, column)| Cell::new(row, column)))?;
    }
    println!("{}", puzzle.drawing());

    for step in Solver::default().hint(&puzzle)? {
        println!("Hint: {}", step.text);
    }
    let solution = puzzle.solution()?;
    println!("\n{}", puzzle.drawing().filled_from(&solution));

    // A killer that is written as text parses like any other puzzle.
    let typed: Puzzle = "cages\n aabb\n bcca\n bdea\n aaeb\nsums 3 7 5 5 5 1 6 7 1".parse()?;
    assert_eq!(typed, puzzle);
    Ok(())
}
