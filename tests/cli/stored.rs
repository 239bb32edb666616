//! What a release wrote must open in every later one, and its JSON fields must stay.
//!
//! Each folder in `tests/stored` holds one release's files. Add to them; never change them.

use crate::{Desk, ROOT};
use serde_json::Value;

fn releases() -> Vec<Desk> {
    let folders = std::fs::read_dir(format!("{ROOT}/tests/stored")).unwrap().flatten();
    let open = |folder: std::fs::DirEntry| {
        let desk = Desk::new();
        desk.copy(&format!("tests/stored/{}", folder.file_name().display()), ".");
        desk
    };
    let releases: Vec<_> = folders.map(open).collect();
    assert!(!releases.is_empty());
    releases
}

#[test]
fn stored_layouts_and_puzzles_open_whole() {
    for desk in releases() {
        for (content, files) in [
            (
                "puzzle.lines",
                "puzzle.lines puzzle.board convert.json generate.json check.board check.json",
            ),
            ("solution.lines", "solution.lines solution.board solve.json"),
        ] {
            let expected = desk
                .read(content)
                .lines()
                .filter(|l| l.len() == 36 && !l.starts_with('#'))
                .collect::<Vec<_>>()
                .join("\n")
                + "\n";
            for file in files.split(' ') {
                assert_eq!(
                    desk.run(&format!("convert -f lines {file}"), "").ok().rows(),
                    expected,
                    "{file}"
                );
            }
        }
    }
}

/// The field as the file opens today, and as the release had it in `record`.
fn now_and_then(desk: &Desk, file: &str, record: &str, field: &str) -> (Vec<Value>, Vec<Value>) {
    let then: Value = serde_json::from_str(&desk.read(record)).unwrap();
    assert!(then[field].is_array(), "{record} has no {field}");
    (desk.run(&format!("convert -f json {file}"), "").ok().each(field), vec![then[field].clone()])
}

#[test]
fn stored_cages_and_entries_open_whole() {
    let desk = Desk::new();
    desk.copy("tests/stored/0.3", ".");
    let killers =
        "killer.picture killer.lines killer.board killer.link convert-killer.json rate-killer.json";
    for (record, fields, files) in [
        ("convert-killer.json", ["puzzle", "cages"], killers),
        ("convert-odd-cages.json", ["puzzle", "cages"], "odd-cages.lines odd-cages.board"),
        ("convert-entries.json", ["puzzle", "entries"], "convert-entries.json check-entries.json"),
    ] {
        for (file, field) in files.split(' ').flat_map(|file| fields.map(|field| (file, field))) {
            let (now, then) = now_and_then(&desk, file, record, field);
            assert_eq!(now, then, "{file}");
        }
    }
}

#[test]
fn a_puzzle_that_was_stored_with_serde_opens_whole() {
    let stored = |file| std::fs::read_to_string(format!("{ROOT}/tests/stored/0.3/{file}")).unwrap();
    for name in ["killer", "odd-cages"] {
        let puzzle: msudoku::Puzzle =
            serde_json::from_str(&stored(format!("{name}.serde"))).unwrap();
        assert_eq!(puzzle, stored(format!("{name}.lines")).parse().unwrap());
    }
}

/// Whether `new` has all that `old` has. Figures of work and wording may change, but not their type.
fn keeps(old: &Value, new: &Value, is_exact: bool) -> bool {
    const FREE: [&str; 10] = [
        "stats",
        "seconds",
        "text",
        "error",
        "nodes",
        "backtracks",
        "removed",
        "checks",
        "max_depth",
        "max_held",
    ];
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().all(|(field, old)| {
            new.get(field)
                .is_some_and(|new| keeps(old, new, is_exact && !FREE.contains(&field.as_str())))
        }),
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len()
                && old.iter().zip(new).all(|(old, new)| keeps(old, new, is_exact))
        }
        _ if is_exact => old == new,
        _ => std::mem::discriminant(old) == std::mem::discriminant(new),
    }
}

#[test]
fn every_command_still_gives_its_json() {
    for desk in releases() {
        for line in desk.read("commands.txt").lines() {
            let (command, file) = line.strip_prefix("msudoku ").unwrap().split_once(" > ").unwrap();
            if file.ends_with(".json") {
                let old = desk
                    .read(file)
                    .lines()
                    .map(|l| serde_json::from_str::<Value>(l).unwrap())
                    .collect();
                let new = desk.run(command, "").records().into();
                // A seed is only promised to make the same puzzles within one version.
                assert!(keeps(&old, &new, file != "generate.json"), "{command}\n{old}\n{new}");
            }
        }
    }
}
