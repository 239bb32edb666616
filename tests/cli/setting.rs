//! `generate`, `rate`, `explain` and `render`.

use crate::{Desk, PUZZLE, ROOT, run, with_clues_missing, with_typo};

#[test]
fn a_seed_that_was_chosen_is_printed_and_makes_the_same_again() {
    let first = run("generate -l 2x2 --count 2", "").exits(0, "--seed");
    let command = first.out.lines().next().unwrap().strip_prefix("# msudoku ").unwrap();
    assert_eq!(run(command, "").ok().out, first.out);
}

/// A seed repeats only within a version, so the files are held to their orders and not to the seeds.
#[test]
fn the_bundled_puzzles_are_what_their_commands_ask_for() {
    let mut orders = 0;
    for file in std::fs::read_dir(format!("{ROOT}/puzzles")).unwrap() {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap().replace('\r', "");
        for part in text.split("# msudoku generate ").skip(1) {
            let (order, puzzles) = part.split_once('\n').unwrap();
            let flag = |name| order.split(' ').skip_while(|&word| word != name).nth(1);
            let number = |name| flag(name).map_or(0, |number| number.parse::<usize>().unwrap());
            let checked = run("check -f json", puzzles).ok().records();
            assert_eq!(checked.len(), number("--count"), "{order}");
            for record in &checked {
                assert_eq!(record["layout"], flag("--layout").unwrap(), "{order}");
                let is_minimal = record["redundant"].as_array().unwrap().is_empty();
                assert!(is_minimal || !order.contains("--minimal"), "{order}");
            }
            for entry in msudoku::Reader::new(puzzles.as_bytes(), "file").with_cages() {
                assert!(entry.unwrap().puzzle.clues().count() >= number("--min-clues"), "{order}");
            }
            if let Some(level) = flag("--difficulty") {
                let levels = run("rate -f json", puzzles).ok().each("level");
                assert!(levels.iter().all(|found| found == level), "{order}");
            }
            orders += 1;
        }
    }
    assert!(orders > 20);
}

#[test]
fn an_impossible_order_says_what_to_ask_for() {
    run("generate -l 2x2 --symmetry mirror", "").exits(2, "choose from none, rotate-180, diagonal");
    run("generate -l classic --interlocked", "").exits(2, "leave out --interlocked");
}

#[test]
fn rate_counts_the_steps_that_explain_takes() {
    let rating = &run("rate -l 2x2 -f json", PUZZLE).ok().records()[0];
    let steps = &run("explain -l 2x2 -f json", PUZZLE).ok().each("steps")[0];
    assert_eq!(rating["level"], "hard");
    for (technique, uses) in rating["techniques"].as_object().unwrap() {
        assert_eq!(
            *uses,
            steps.as_array().unwrap().iter().filter(|step| step["technique"] == *technique).count()
        );
    }
}

#[test]
fn a_hint_is_marked_on_the_board() {
    let hint = run("explain -l 2x2 --hint", PUZZLE).ok().out;
    assert!(hint.contains("3[2]·") && hint.contains("only one place for 2: r4c5"), "{hint}");
}

#[test]
fn a_puzzle_that_is_not_unique_is_sent_to_check() {
    for command in ["rate -l 2x2", "explain -l 2x2"] {
        run(command, &with_typo()).exits(1, "msudoku check");
        run(command, &with_clues_missing()).exits(1, "msudoku check");
    }
}

#[test]
fn an_svg_has_its_digits_and_title_as_text() {
    let desk = Desk::new();
    desk.run("render -l 2x2 -o p.svg --title 'Café <1>'", PUZZLE).ok();
    let svg = desk.read("p.svg").replace('\n', "");
    let digits: usize = (1..=9).map(|digit| svg.matches(&format!(">{digit}</text>")).count()).sum();
    assert_eq!(digits, 34);
    assert!(svg.contains("Café &lt;1&gt;"));
}

#[test]
fn a_pdf_has_a_page_for_each_puzzle_and_solution() {
    let desk = Desk::new();
    desk.run("render -l 2x2 -o p.pdf --solutions --paper letter", &format!("{PUZZLE}\n{PUZZLE}"))
        .ok();
    let pdf = desk.read("p.pdf");
    assert!(pdf.starts_with("%PDF-") && pdf.contains("/Count 4") && pdf.contains("612 792"));
}

#[test]
fn a_failed_render_leaves_the_old_file_whole() {
    let desk = Desk::new();
    desk.write("p.svg", "old").run("render -o p.svg", "no puzzle here").exits(2, "not written");
    assert_eq!(desk.read("p.svg"), "old");
    desk.run("render -l 2x2 -o gone/p.svg", PUZZLE).exits(2, "cannot write");
    desk.run("render -l 2x2 -o p.gif", PUZZLE).exits(2, ".png, .svg or .pdf");
}

#[test]
fn a_long_pdf_takes_a_few_kilobytes_a_page() {
    let desk = Desk::new();
    desk.run("render -l 2x2 -o book.pdf --solutions", &PUZZLE.repeat(50)).ok();
    assert!(desk.read("book.pdf").contains("/Count 100"));
    assert!(desk.path("book.pdf").metadata().unwrap().len() < 100 * 3000);
}

/// Viewers mend a wrong table in silence, so that reading the file back would not show one.
#[test]
fn the_table_of_a_pdf_points_at_each_of_its_objects() {
    let desk = Desk::new();
    desk.run("render -l 2x2 -o book.pdf --solutions --title Café", &PUZZLE.repeat(2)).ok();
    let (pdf, text) = (std::fs::read(desk.path("book.pdf")).unwrap(), desk.read("book.pdf"));
    let start: usize = text.lines().nth_back(1).unwrap().parse().unwrap();
    let table = str::from_utf8(&pdf[start..]).unwrap().strip_prefix("xref\n").unwrap();
    let entries: Vec<_> = table.lines().filter(|line| line.ends_with(" 00000 n")).collect();
    assert_eq!(entries.len(), text.matches("\nendobj").count());
    assert!(table.contains(&format!("/Size {}\n", entries.len() + 1)));
    for (number, entry) in (1..).zip(entries) {
        let offset: usize = entry[..10].parse().unwrap();
        assert!(pdf[offset..].starts_with(format!("{number} 0 obj").as_bytes()), "{number}");
    }
}

#[test]
fn a_booklet_reports_a_failure_to_write_even_its_last_byte() {
    let layout = msudoku::Layout::builtin("2x2").unwrap();
    let mut booklet = msudoku::Booklet::new(Some("Week 1"));
    booklet.add(msudoku::Puzzle::parse(&layout, PUZZLE).unwrap(), None);
    let paper = msudoku::Paper::A4;
    let (mut pdf, mut svg) = (booklet.to_pdf(paper), booklet.to_svg().into_bytes());
    assert!(booklet.write_pdf(paper, &mut pdf[..]).is_ok());
    assert!(booklet.write_pdf(paper, &mut pdf[1..]).is_err());
    assert!(booklet.write_svg(&mut svg[..]).is_ok());
    assert!(booklet.write_svg(&mut svg[1..]).is_err());
}

#[test]
fn a_puzzle_made_for_a_technique_needs_it_and_none_harder() {
    for (flags, technique) in [
        ("-l classic", "hidden-single"),
        ("-l classic --newspaper", "naked-single"),
        ("-l twodoku --interlocked", "hidden-pair"),
        ("-l classic --minimal", "xy-wing"),
        ("-l twodoku", "alternating-chain"),
        ("-l classic --difficulty extreme", "trial"),
        ("-l 6x6", "cage-remainder"),
        ("-l 6x6", "innie"),
        ("-l classic", "cage-combination"),
        ("-l classic", "cage-pointing"),
        ("-l 6x6", "hidden-cage"),
        ("-l classic --cages", "naked-pair"),
    ] {
        let made =
            run(&format!("generate {flags} --technique {technique} --seed 1 --count 2"), "").ok();
        assert!(made.out.lines().next().unwrap().contains(&format!("--technique {technique}")));
        assert_eq!(run("rate -f json", &made.out).ok().each("hardest"), [technique; 2], "{flags}");
    }
    run("generate -l classic --technique x-wing --difficulty easy", "").exits(2, "x-wing is hard");
    run("generate -l classic --technique wing", "").exits(2, "xy-wing");
}
