//! Draws every built-in layout: `cargo run --example gallery > docs/images/gallery.svg`.

use msudoku::Layout;
use svg::node::element::{Group, Rectangle, Text};

const PER_ROW: usize = 6;
const TILE: usize = 150;
const PICTURE: f32 = 110.0;

fn main() {
    let layouts = Layout::builtins();
    let size = (0, 0, PER_ROW * TILE, layouts.len().div_ceil(PER_ROW) * TILE);
    let paper = Rectangle::new().set("width", "100%").set("height", "100%").set("fill", "white");
    let mut sheet = svg::Document::new().set("viewBox", size).add(paper);
    for (k, layout) in layouts.iter().enumerate() {
        let place = format!("translate({} {})", k % PER_ROW * TILE, k / PER_ROW * TILE);
        sheet = sheet.add(tile(layout).set("transform", place));
    }
    println!("{sheet}");
}

fn tile(layout: &Layout) -> Group {
    let last = |pick: fn(msudoku::Cell) -> u16| {
        layout.cells().iter().map(|&cell| pick(cell)).max().map_or(1.0, f32::from)
    };
    let (height, width) = (last(msudoku::Cell::row), last(msudoku::Cell::column));
    let scale = (PICTURE / height.max(width)).min(5.0);
    let (left, top) =
        ((TILE as f32 - width * scale) / 2.0, 10.0 + (PICTURE - height * scale) / 2.0);
    let name = Text::new(layout.name()).set("x", TILE / 2).set("y", TILE - 12);
    let name = name.set(
        "style",
        "font: 13px sans-serif; text-anchor: middle; fill: black; stroke: none; fill-opacity: 1",
    );
    let style = "fill: #0072b2; fill-opacity: 0.2; stroke: #003; stroke-width: 0.6";
    layout.grids().iter().fold(Group::new().set("style", style).add(name), |tile, grid| {
        let at = |start: f32, place: u16| format!("{:.1}", start + f32::from(place - 1) * scale);
        let side = format!("{:.1}", layout.side() as f32 * scale);
        let square = Rectangle::new()
            .set("x", at(left, grid.corner().column()))
            .set("y", at(top, grid.corner().row()));
        tile.add(square.set("width", side.clone()).set("height", side))
    })
}
