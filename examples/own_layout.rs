//! Describes a shape of its own, makes a puzzle on it, and reads that puzzle back and solves it.
//!
//! ```sh
//! cargo run --example own_layout
//! ```

use msudoku::{GenerateOptions, Layout, Level, Puzzle, Solver};

/// This is the language of layout files, so `Layout::load` could read it from one.
const STEPS: &str = "
    name steps
    grid top    at r1c1
    grid middle at r4c7 with diagonals
    grid bottom at r7c13
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let layout: Layout = STEPS.parse()?;

    let mut options = GenerateOptions::default();
    options.difficulty = Some(Level::Medium);
    let made = Solver::default().generate(&layout, &options, 1)?;
    println!("{}", made.puzzle.drawing());

    // The plain form is a line for each grid. It does not say which layout it is in.
    let text = made.puzzle.to_string();
    let puzzle = Puzzle::parse(&layout, &text)?;
    println!("{}", puzzle.solution()?.drawing());
    Ok(())
}
