use crate::{Desk, PUZZLE, run};

const TWINS: &str = "name twins\nalias gemini\ngrid left at r1c1\ngrid right at r2c8\n";

#[test]
fn the_list_starts_with_the_featured_four() {
    assert_eq!(
        run("layouts list -f json", "").ok().each("name")[..4],
        ["2x2", "3x3", "sohei", "samurai"]
    );
}

#[test]
fn a_new_file_works_by_path_name_and_alias() {
    let desk = Desk::new();
    desk.write("layouts/twins.layout", TWINS);
    for name in ["layouts/twins.layout", "TWINS", "gemini"] {
        let made = desk.run(&format!("generate -l {name} --seed 1"), "").ok();
        assert_eq!(desk.run("solve -f json", &made.out).ok().each("status"), ["unique"]);
    }
    assert_eq!(desk.run("layouts list -f json", "").each("name").last().unwrap(), "twins");
}

#[cfg(target_os = "linux")]
#[test]
fn the_config_directory_is_searched_too() {
    let desk = Desk::new();
    desk.write("config/msudoku/layouts/twins.layout", TWINS);
    assert_eq!(desk.run("layouts show twins -f json", "").ok().each("cells"), [146]);
}

#[test]
fn a_wrong_name_or_a_broken_file_is_explained() {
    run("solve --layout samuari", "").exits(2, "did you mean `samurai`?");
    run("solve --layout gone.layout", "").exits(2, "cannot read the layout file gone.layout");
    let desk = Desk::new();
    desk.write("bad.layout", TWINS.replace("at r2", "on r2"));
    desk.run("layouts show bad.layout", "").exits(2, "bad.layout:4:12: ").exits(2, "^^");
}

#[test]
fn the_graph_has_an_edge_for_each_pair_of_peers() {
    assert_eq!(run("layouts graph classic", "").ok().out.matches(" -- ").count(), 81 * 20 / 2);
}

#[test]
fn a_layout_whose_name_is_taken_reads_back_as_itself_or_not_at_all() {
    for name in ["classic", "hyper", "r1c1", "twins", "other"] {
        let desk = Desk::new();
        desk.write("layouts/a.layout", TWINS).write("layouts/other.layout", TWINS);
        desk.write("layouts/mine.layout", format!("name {name}\ngrid a at r1c1 with diagonals"));
        for format in ["lines", "json"] {
            let made =
                desk.run(&format!("generate -l mine --seed 1 --minimal -f {format}"), "").ok();
            assert_eq!(desk.run("solve -f json", &made.out).ok().each("status"), ["unique"]);
            run("solve", &made.out).exits(2, &format!("unknown layout `{name}~"));
        }
    }
}

#[test]
fn a_fingerprint_stays_the_same_in_every_release() {
    let layout: msudoku::Layout = "name classic\ngrid a at r1c1 with diagonals".parse().unwrap();
    assert_eq!((layout.name(), &*layout.header()), ("classic", "# layout: classic~efeafd05"));
}

#[test]
fn a_header_from_before_fingerprints_still_finds_its_file() {
    let desk = Desk::new();
    desk.write("mine.layout", "name classic\ngrid a at r1c1 with diagonals");
    let made = desk.run("generate -l mine.layout --seed 1 --minimal -f lines", "").ok().rows();
    let text = format!("# layout: classic # from mine.layout\n{made}");
    let solved = desk.run("solve -f json", &text).ok();
    assert_eq!([solved.each("status"), solved.each("layout")], [["unique"], ["classic"]]);
}

#[test]
fn a_built_in_layout_that_a_file_hides_goes_by_the_alias_that_found_it() {
    let desk = Desk::new();
    desk.write("layouts/windoku.layout", "grid a at r1c1");
    let made = desk.run("generate -l hyper --seed 1 --minimal", "").ok();
    assert_eq!(desk.run("solve -f json", &made.out).ok().each("status"), ["unique"]);
}

#[test]
fn a_puzzle_file_may_hold_its_layout() {
    let desk = Desk::new();
    let solve = |header: &str| desk.run("solve -f json", &format!("# layout: {header}\n{PUZZLE}"));
    let pair = "name samurai\\ngrid a at r1c1 # first, puzzle 1\\ngrid b at r4c4\\n";
    let record = solve(&format!("samurai # is \"{pair}\"")).records().remove(0);
    assert_eq!(record["status"], "unique");
    // What is written from it must never pass for a puzzle of the layout that has that name.
    assert!(record["layout"].as_str().unwrap().starts_with("samurai~"));
    let passed_on = desk.run("convert", &format!("# layout: x # is \"{pair}\"\n{PUZZLE}")).ok().out;
    assert_eq!(desk.run("solve -f json", &passed_on).records()[0]["solution"], record["solution"]);
    let retyped = format!("samurai # is \"{pair}\" (Sunday)").replace(", puzzle", "");
    assert_eq!(solve(&retyped.replace(' ', "\u{A0}")).records()[0]["status"], "unique");
    solve(&format!("2x2 # is \"{pair}")).exits(2, "is damaged");
    solve("mine # is \"grid a at r1c1\\ngird b\"").exits(2, "gird");
    assert_eq!(solve("2x2 # is \"the usual one\"").records()[0]["layout"], "2x2");
}
