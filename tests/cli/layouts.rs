use crate::{Desk, run};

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
