//! Any bytes give puzzles or errors, never nothing; and each puzzle's plain form reads back.

#![no_main]

use msudoku::{Layout, Puzzle, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let reader = Reader::new(bytes, "fuzz").with_cages().with_account();
    let mut reader = match ["samurai", "4x4", "classic", "2x2"].get(bytes.len() % 8) {
        Some(name) => reader.with_layout(&Layout::builtin(name).unwrap()),
        None => reader,
    };
    let entries: Vec<_> = reader.by_ref().collect();
    assert!(entries.iter().all(Result::is_err) || !reader.account().is_empty());
    assert!(!entries.is_empty());
    for entry in entries.into_iter().flatten().filter(|entry| !entry.puzzle.grids_disagree()) {
        let puzzle = entry.puzzle;
        assert_eq!(Puzzle::parse_with_cages(puzzle.layout(), &puzzle.to_string()).unwrap(), puzzle);
    }
});
