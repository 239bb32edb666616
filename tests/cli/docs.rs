//! Runs the `console` examples of the README and the docs, each page in a directory of its own.
//!
//! `$ cat FILE` makes the file if it is not there. A line of `…` stands for any lines, and times
//! and spacing are not compared.

use crate::{Desk, ROOT, run};
use std::fs;
use std::path::PathBuf;

fn words(line: &str) -> Vec<&str> {
    let is_time = |word: &str| {
        let number = word.trim_start_matches('≥').trim_end_matches(['n', 'µ', 'm', 's']);
        word.ends_with('s') && number.parse::<f64>().is_ok()
    };
    line.split_whitespace().filter(|word| !is_time(word)).collect()
}

fn matches(shown: &[&str], actual: &[&str]) -> bool {
    match (shown, actual) {
        (["…", rest @ ..], _) => (0..=actual.len()).any(|skip| matches(rest, &actual[skip..])),
        ([a, shown @ ..], [b, actual @ ..]) => words(a) == words(b) && matches(shown, actual),
        _ => shown.is_empty() && actual.is_empty(),
    }
}

fn try_example(desk: &Desk, command: &str, shown: &str) {
    let actual = if let Some(file) = command.strip_prefix("cat ") {
        if !desk.path(file).exists() {
            desk.write(file, shown);
        }
        desk.read(file)
    } else {
        let arguments =
            ["msudoku ", "cargo run --release -- "].iter().find_map(|p| command.strip_prefix(p));
        let (arguments, file) =
            arguments.unwrap().split_once(" > ").unwrap_or((arguments.unwrap(), ""));
        let outcome = desk.run(arguments, "");
        if file.is_empty() {
            outcome.err + &outcome.out
        } else {
            desk.write(file, outcome.out);
            outcome.err
        }
    };
    let [shown_lines, lines] =
        [shown, &actual].map(|text| text.trim_end().lines().collect::<Vec<_>>());
    assert!(matches(&shown_lines, &lines), "$ {command}\n{actual}");
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let files = fs::read_dir(format!("{ROOT}/docs")).unwrap().flatten().map(|page| page.path());
    let pages = files.filter(|page| page.extension().is_some_and(|extension| extension == "md"));
    pages.chain([format!("{ROOT}/README.md").into()])
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = || {
                let target = fs::read_to_string(&target).unwrap();
                target.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(target.exists() && (heading.is_empty() || has_heading()), "{page:?}: {link}");
        }
    }
}

#[test]
fn the_examples_show_what_happens() {
    let mut examples = 0;
    for page in pages() {
        let (desk, text) = (Desk::new(), fs::read_to_string(page).unwrap().replace('\r', ""));
        desk.copy("puzzles", "puzzles");
        for block in text.split("```console").skip(1) {
            for example in block.split("```").next().unwrap().split("\n$ ").skip(1) {
                let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                try_example(&desk, command, shown);
                examples += 1;
            }
        }
    }
    assert!(examples > 20);
}

#[test]
fn the_gallerys_figures_are_true() {
    let gallery = fs::read_to_string(format!("{ROOT}/docs/gallery.md")).unwrap();
    let layouts = run("layouts list -f json", "").records();
    let rows: Vec<_> = gallery.lines().filter(|row| row.starts_with("| `")).collect();
    assert!(rows.len() > 30);
    for row in rows {
        let start = |layout: &serde_json::Value| {
            format!(
                "| `{}` | {} | {} |",
                layout["name"].as_str().unwrap(),
                layout["grids"],
                layout["cells"]
            )
        };
        assert!(layouts.iter().any(|layout| row.starts_with(&start(layout))), "{row}");
    }
}
