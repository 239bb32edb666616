use super::*;

fn sizes(text: &str) -> (usize, usize) {
    let layout: Layout = text.parse().unwrap();
    (layout.cells().len(), layout.unit_count())
}

fn mistake(text: &str) -> LayoutMistake {
    match text.parse::<Layout>() {
        Err(LayoutError::Mistake(mistake)) => mistake,
        other => panic!("{text:?} gave {other:?}"),
    }
}

#[test]
fn shared_cells_and_units_count_once() {
    let samurai = Layout::builtin("samurai").unwrap();
    assert_eq!((samurai.cells().len(), samurai.unit_count()), (369, 131));
    assert_eq!(samurai.shared_cell_count(), 36);
    assert_eq!(sizes("grid a at r1c1\ngrid b at r5c5"), (137, 54));
}

#[test]
fn grid_options_add_and_remove_units() {
    assert_eq!(sizes("grid a at r1c1 with diagonals, windows"), (81, 33));
    assert_eq!(sizes("grid a at r1c1 without boxes with diagonals"), (81, 20));
    assert_eq!(sizes("grid a at r1c1\nbox 2x3"), (36, 18));
    assert_eq!(sizes("box 2x2\ngrid a at r1c1\nunit r1c1 r1c4 r4c1 r4c4"), (16, 13));
}

#[test]
fn letter_case_and_spacing_do_not_matter() {
    let text = "\u{FEFF}NAME x\r\n\tBox 2 × 4\rGrid\u{A0}a  AT Ｒ2 C3 With Diagonals # note";
    assert_eq!(sizes(text), (64, 26));
}

#[test]
fn a_shared_cell_has_the_peers_of_both_grids() {
    let samurai = Layout::builtin("samurai").unwrap();
    let degree =
        |row, column| samurai.peers()[samurai.id_of(Cell::new(row, column)).unwrap().index()].len();
    assert_eq!((degree(1, 1), degree(8, 8)), (20, 32));
    assert_eq!(Layout::builtin("classic").unwrap().to_dot().matches(" -- ").count(), 810);
}

#[test]
fn mistakes_are_placed_and_explained() {
    for (line, column, cause) in [
        ("gird b at r7c7", 1, "unknown word `gird`"),
        ("grid b r7c7", 8, "expected `at`"),
        ("grid b at 7,7", 11, "expected a cell"),
        ("grid b at r7c7x", 11, "expected a cell"),
        ("grid b at r0c1", 11, "count from 1"),
        ("grid b at r99999999999c1", 11, "limit of row or column 4096"),
        ("grid b at r4090c1", 1, "limit of row or column 4096"),
        ("grid A at r7c7", 6, "line 1 has a grid of this name"),
        ("grid b at r1c1", 11, "at r1c1 already"),
        ("grid b at r7c7 with knights", 21, "`diagonals` or `windows`"),
        ("grid b at r7c7 with", 20, "the end of the line"),
        ("box 5x5", 5, "2 to 4 rows and 2 to 4 columns"),
        ("regions at r1c1", 1, "expected indented rows"),
        ("unit r1c1 r1c1", 11, "in this unit already"),
        ("unit r1c1 r40c40", 11, "off the board"),
        ("unit r1c1 r2c2", 1, "needs 9 cells, but this one has 2"),
        ("name two words", 10, "expected the end of the line"),
    ] {
        let mistake = mistake(&format!("grid a at r1c1\n{line}"));
        assert_eq!((mistake.line(), mistake.column()), (2, column), "{mistake}");
        assert!(mistake.message().contains(cause), "{mistake}");
        assert!(mistake.to_string().contains(line), "{mistake}");
    }
    assert!(mistake("name empty").message().contains("at least one grid"));
}

#[test]
fn a_picture_of_regions_is_the_units_that_it_shows() {
    let grid = "box 2x2\ngrid a at r2c2 without boxes\n";
    let parse = |rest: &str| format!("{grid}{rest}").parse::<Layout>().unwrap();
    let drawn = parse("regions at r2c1\n  .aaaB\n\n  . a . B B # note\n  ....B\n  name x");
    let listed = parse("name x\nunit r2c2 r2c3 r2c4 r3c2\nunit r2c5 r3c4 r3c5 r4c5");
    assert_eq!(drawn, listed);
    assert_eq!(drawn.cells_without_region().len(), 8);
    for (rows, line, column, cause) in [
        (" aaab\n aabb", 5, 3, "needs 4 cells, but `a` has 5"),
        (" aaab\n a.bb", 5, 5, "`b` has 3"),
        (" .aaaa", 4, 6, "r2c6 is off the board"),
        (" aa\n   aa", 5, 4, "not indented like the first"),
    ] {
        let mistake = mistake(&format!("{grid}regions at r2c2\n{rows}"));
        assert_eq!((mistake.line(), mistake.column()), (line, column), "{mistake}");
        assert!(mistake.message().contains(cause), "{mistake}");
    }
}

#[test]
fn limits_are_named() {
    let grids: String = (1..=1025).map(|n| format!("grid g{n} at r{n}c1\n")).collect();
    assert!(mistake(&grids).message().contains("1024 grids"));
    let units = "unit r1c1 r1c2 r1c3 r1c4\n".repeat(16_385);
    assert!(mistake(&units).message().contains("16384 extra units"));
}

#[test]
fn a_cell_has_a_number_just_when_it_is_on_the_board() {
    let layout: Layout = "grid a at r3c2\ngrid b at r3c14\ngrid c at r15c8".parse().unwrap();
    let places = (0..27).chain([u16::MAX]);
    for cell in places.clone().flat_map(|row| places.clone().map(move |c| Cell::new(row, c))) {
        let place = layout.cells().iter().position(|&other| other == cell);
        assert_eq!(layout.id_of(cell), place.map(CellId::new), "{cell}");
    }
}
