//! Pictures of puzzles in progress.
