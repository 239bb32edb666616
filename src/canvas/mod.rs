//! Rectangles, lines and text on a page, for charts and puzzles alike. A file per output format.

mod direction;
mod font;
mod pdf;
mod pdf_file;
#[cfg(feature = "pictures")]
mod png;
mod svg;

pub(crate) use font::Weight;
pub(crate) use pdf::write as pdf;
#[cfg(feature = "pictures")]
pub(crate) use png::write as png;
pub(crate) use svg::write as svg;

/// In points, from the top left.
pub(crate) type Point = (f32, f32);

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Colour(pub(crate) u32);

impl Colour {
    pub(crate) const BLACK: Self = Self(0x000000);
    pub(crate) const GREY: Self = Self(0x555555);
    pub(crate) const WHITE: Self = Self(0xFFFFFF);
}

#[derive(Clone, Copy)]
pub(crate) enum Align {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy)]
pub(crate) struct TextStyle {
    pub(crate) size: f32,
    pub(crate) weight: Weight,
    pub(crate) colour: Colour,
    pub(crate) align: Align,
}

impl TextStyle {
    pub(crate) const fn new(size: f32, weight: Weight, colour: Colour, align: Align) -> Self {
        Self { size, weight, colour, align }
    }

    pub(crate) fn width(self, text: &str) -> f32 {
        self.size * text.chars().map(|character| self.weight.advance(character)).sum::<f32>()
    }

    /// Of its digits and capitals.
    pub(crate) fn height(self) -> f32 {
        self.size * font::CAP_HEIGHT
    }

    /// The same, but small enough for `text` to fit into `width`.
    pub(crate) fn fitting(self, text: &str, width: f32) -> Self {
        Self { size: self.size * width / self.width(text).max(width), ..self }
    }
}

/// Each line starts in the middle of a dash.
#[derive(Clone, Copy)]
pub(crate) struct Dashes {
    pub(crate) length: f32,
    pub(crate) gap: f32,
}

enum Graphic {
    Rectangle {
        corner: Point,
        size: Point,
        colour: Colour,
    },
    Lines {
        ends: Vec<[Point; 2]>,
        width: f32,
        colour: Colour,
        dashes: Option<Dashes>,
    },
    /// `at` is on the baseline.
    Text {
        at: Point,
        text: String,
        style: TextStyle,
    },
}

/// The bytes that `write` writes.
pub(crate) fn in_memory(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Vec<u8> {
    let mut bytes = Vec::new();
    // Writing to memory cannot fail.
    let _ = write(&mut bytes);
    bytes
}

/// Later shapes lie on top of earlier ones.
pub(crate) struct Canvas {
    size: Point,
    shapes: Vec<Graphic>,
}

impl Canvas {
    pub(crate) fn new(size: Point) -> Self {
        Self { size, shapes: Vec::new() }
    }

    pub(crate) fn size(&self) -> Point {
        self.size
    }

    pub(crate) fn rectangle(&mut self, corner: Point, size: Point, colour: Colour) {
        self.shapes.push(Graphic::Rectangle { corner, size, colour });
    }

    pub(crate) fn lines(
        &mut self,
        ends: impl IntoIterator<Item = [Point; 2]>,
        width: f32,
        colour: Colour,
    ) {
        self.stroke(ends.into_iter().collect(), width, colour, None);
    }

    pub(crate) fn dashed_lines(
        &mut self,
        ends: impl IntoIterator<Item = [Point; 2]>,
        width: f32,
        colour: Colour,
        dashes: Dashes,
    ) {
        self.stroke(ends.into_iter().collect(), width, colour, Some(dashes));
    }

    fn stroke(
        &mut self,
        ends: Vec<[Point; 2]>,
        width: f32,
        colour: Colour,
        dashes: Option<Dashes>,
    ) {
        if !ends.is_empty() {
            self.shapes.push(Graphic::Lines { ends, width, colour, dashes });
        }
    }

    /// Writes one line, with the middle of its digits and capitals at the height of `at`.
    pub(crate) fn text(&mut self, (x, y): Point, text: &str, style: TextStyle) {
        // XML cannot hold these, even escaped.
        let text =
            text.replace(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}'), " ");
        self.shapes.push(Graphic::Text { at: (x, y + style.height() / 2.0), text, style });
    }
}
