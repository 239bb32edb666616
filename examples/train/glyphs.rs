//! The digits and some letters of each font, as small bitmaps.

use ab_glyph_rasterizer::{Point, Rasterizer, point};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, MetadataProvider};

/// The side of a bitmap, and the height of the character in its middle.
const SIDE: usize = 96;
const HEIGHT: f32 = 48.0;
/// The digits, with zero last, then characters that look like none of them.
pub(crate) const CHARACTERS: &str = "1234567890ACDEFHKMNPRUVWXY#%";

pub(crate) struct Glyph(Vec<f32>);

impl Glyph {
    /// The ink at a place that is measured from the middle, in heights.
    pub(crate) fn at(&self, x: f32, y: f32) -> f32 {
        let [x, y] = [x, y].map(|at| (at * HEIGHT + SIDE as f32 / 2.0) as usize);
        if x < SIDE && y < SIDE { self.0[y * SIDE + x] } else { 0.0 }
    }
}

/// An outline as cubic curves, with y pointing down.
#[derive(Default)]
struct Curves(Vec<[Point; 4]>, Point, Point);

impl OutlinePen for Curves {
    fn move_to(&mut self, x: f32, y: f32) {
        (self.1, self.2) = (point(x, -y), point(x, -y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.curve_to(self.1.x, -self.1.y, x, y, x, y);
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        let towards = |end: f32, control: f32| (end + 2.0 * control) / 3.0;
        self.curve_to(
            towards(self.1.x, cx),
            towards(-self.1.y, cy),
            towards(x, cx),
            towards(y, cy),
            x,
            y,
        );
    }

    fn curve_to(&mut self, ax: f32, ay: f32, bx: f32, by: f32, x: f32, y: f32) {
        self.0.push([self.1, point(ax, -ay), point(bx, -by), point(x, -y)]);
        self.1 = point(x, -y);
    }

    fn close(&mut self) {
        self.line_to(self.2.x, -self.2.y);
    }
}

fn glyph(font: &FontRef, character: char) -> Option<Glyph> {
    let mut curves = Curves::default();
    let outline = font.outline_glyphs().get(font.charmap().map(character)?)?;
    outline.draw((Size::unscaled(), LocationRef::default()), &mut curves).ok()?;
    let range = |axis: fn(&Point) -> f32| {
        curves
            .0
            .iter()
            .flatten()
            .map(axis)
            .fold((f32::MAX, f32::MIN), |(low, high), at| (low.min(at), high.max(at)))
    };
    let ((left, right), (top, bottom)) = (range(|at| at.x), range(|at| at.y));
    let scale = HEIGHT / (bottom - top).max((right - left) / 1.8);
    let place = |at: Point| {
        point(
            (at.x - (left + right) / 2.0) * scale + SIDE as f32 / 2.0,
            (at.y - (top + bottom) / 2.0) * scale + SIDE as f32 / 2.0,
        )
    };
    let (mut canvas, mut ink) = (Rasterizer::new(SIDE, SIDE), vec![0.0; SIDE * SIDE]);
    for [a, b, c, d] in curves.0.iter().map(|curve| curve.map(place)) {
        canvas.draw_cubic(a, b, c, d);
    }
    canvas.for_each_pixel(|at, alpha| ink[at] = alpha.min(1.0));
    Some(Glyph(ink))
}

/// For each font that has them all, the glyphs of `CHARACTERS`.
pub(crate) fn load(mut paths: Vec<String>) -> Result<Vec<Vec<Glyph>>, Box<dyn std::error::Error>> {
    paths.sort();
    let mut fonts = Vec::new();
    for path in paths.iter().filter(|path| {
        !["Thin", "Hairline", "ExtraLight", "Math"].iter().any(|odd| path.contains(odd))
    }) {
        let bytes = std::fs::read(path)?;
        let font = FontRef::new(&bytes)?;
        let glyphs = || {
            CHARACTERS.chars().map(|character| glyph(&font, character)).collect::<Option<Vec<_>>>()
        };
        // Puzzles are seldom set in italics.
        let copies = if path.contains("Italic") || path.contains("Oblique") { 1 } else { 5 };
        fonts.extend((0..copies).filter_map(|_| glyphs()));
    }
    if fonts.is_empty() { Err("no font with digits was given".into()) } else { Ok(fonts) }
}
