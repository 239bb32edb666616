//! Draws a puzzle as an app would. It is written as a PDF, whose renderer has the fonts.

use hayro::vello_cpu::color::palette::css::WHITE;
use image::RgbImage;
use msudoku::{Cell, Puzzle};
use pdf_writer::{Content, Name, Pdf, Rect, Ref, Str};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lines {
    Whole,
    /// Only between cells.
    Borderless,
    /// Thin lines stop short of the corners.
    Broken,
    OfBoxes,
    /// The page shows between the cells, and more of it between the boxes.
    Gaps,
}

/// Colours are written as 0xRRGGBB.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub(super) name: &'static str,
    pub(super) lines: Lines,
    pub(super) page: u32,
    /// Of a blank cell, and of a clue's.
    pub(super) grounds: [u32; 2],
    /// Between cells, and between boxes.
    pub(super) rules: [u32; 2],
    pub(super) ink: u32,
}

const PLAIN: Style = Style {
    name: "plain",
    lines: Lines::Whole,
    page: 0xffffff,
    grounds: [0xffffff; 2],
    rules: [0x909090, 0],
    ink: 0,
};
const DARK: Style = Style {
    name: "dark",
    page: 0x15171c,
    grounds: [0x23262e; 2],
    rules: [0x3a3f4a, 0x8a90a0],
    ink: 0xeeeeee,
    ..PLAIN
};

pub(super) const STYLES: [Style; 8] = [
    PLAIN,
    DARK,
    Style { name: "pale", lines: Lines::Borderless, rules: [0xe4e4e4, 0xb0b0b0], ..PLAIN },
    Style { name: "broken", lines: Lines::Broken, ..PLAIN },
    Style { name: "tiles", lines: Lines::Gaps, grounds: [0xe9edf2, 0xcfd6df], ..PLAIN },
    Style { name: "dark tiles", lines: Lines::Gaps, ..DARK },
    Style {
        name: "light lines",
        page: 0x405060,
        grounds: [0xcfe0f1; 2],
        rules: [0xffffff; 2],
        ..PLAIN
    },
    Style { name: "white clues", grounds: [0xffffff, 0x2f5d9e], ink: 0xffffff, ..PLAIN },
];

/// Lengths are in pixels.
pub(super) struct App {
    pub(super) style: Style,
    pub(super) pitch: usize,
    pub(super) margin: usize,
    /// A row of keys just under the board, and a row of numbers just over it, in line with its cells.
    pub(super) has_keypad: bool,
    pub(super) has_labels: bool,
}

struct Pen(Content);

impl Pen {
    fn colour(&mut self, colour: u32) -> &mut Content {
        let [_, red, green, blue] = colour.to_be_bytes().map(|part| f32::from(part) / 255.0);
        self.0.set_fill_rgb(red, green, blue)
    }

    fn fill(&mut self, [left, top, width, height]: [f32; 4], colour: u32) {
        self.colour(colour).rect(left, top, width, height).fill_nonzero();
    }

    fn digit(&mut self, digit: u8, [left, top, side, _]: [f32; 4], colour: u32) {
        let size = 0.72 * side;
        let place =
            [1.0, 0.0, 0.0, -1.0, left + side / 2.0 - 0.28 * size, top + side / 2.0 + 0.35 * size];
        let text = self.colour(colour).begin_text().set_font(Name(b"F"), size);
        text.set_text_matrix(place).show(Str(&[b'0' + digit])).end_text();
    }
}

impl App {
    pub(super) fn new(style: Style, pitch: usize) -> Self {
        Self { style, pitch, margin: 2 * pitch, has_keypad: false, has_labels: false }
    }

    /// How far from the picture's top or left so many cells end, if boxes have three.
    pub(super) fn place(&self, cells: f32) -> f32 {
        self.start(cells as usize, 3) + cells.fract() * self.pitch as f32
    }

    fn start(&self, cell: usize, per_box: usize) -> f32 {
        let gaps = if self.style.lines == Lines::Gaps { 3 * (cell / per_box) } else { 0 };
        (self.margin + 1 + cell * self.pitch + gaps) as f32
    }

    pub(super) fn picture(&self, puzzle: &Puzzle) -> RgbImage {
        let (Style { lines, page, grounds, rules, ink, .. }, pitch) =
            (self.style, self.pitch as f32);
        let (cells, side) = (puzzle.layout().cells(), puzzle.layout().side());
        let boxes = [side.isqrt(), side / side.isqrt()];
        let place =
            |cell: &Cell| [cell.row(), cell.column()].map(|from_one| usize::from(from_one) - 1);
        let last = [0, 1].map(|axis| cells.iter().map(|cell| place(cell)[axis]).max().unwrap());
        let [height, width] = [0, 1]
            .map(|axis| self.start(last[axis], boxes[axis]) + pitch + 1.0 + self.margin as f32);
        let square = |[row, column]: [usize; 2]| {
            [self.start(column, boxes[1]), self.start(row, boxes[0]), pitch, pitch]
        };
        let inset =
            |[left, top, side, _]: [f32; 4]| [left + 1.0, top + 1.0, side - 2.0, side - 2.0];

        let mut pen = Pen(Content::new());
        pen.0.transform([1.0, 0.0, 0.0, -1.0, 0.0, height]);
        pen.fill([0.0, 0.0, width, height], page);
        for cell in cells {
            let (square, clue) = (square(place(cell)), puzzle.get(*cell));
            let tile = if lines == Lines::Gaps { inset(square) } else { square };
            pen.fill(tile, grounds[usize::from(clue.is_some())]);
            clue.into_iter().for_each(|clue| pen.digit(clue.get(), square, ink));
        }
        for is_thick in [false, true] {
            for (at, axis, step) in
                cells.iter().flat_map(|cell| (0..4).map(move |k| (place(cell), k / 2, k % 2)))
            {
                let mut next = at;
                next[axis] = (at[axis] + 2 * step).wrapping_sub(1);
                let is_drawn = match lines {
                    Lines::Borderless => cells.iter().any(|other| place(other) == next),
                    Lines::OfBoxes => is_thick,
                    _ => lines != Lines::Gaps,
                };
                if is_drawn && is_thick == ((at[axis] + step) % boxes[axis] == 0) {
                    let (mut line, thickness) = (square(at), if is_thick { 2.0 } else { 1.0 });
                    let short = if lines == Lines::Broken && !is_thick {
                        (pitch / 6.0).round()
                    } else {
                        0.0
                    };
                    (line[axis], line[axis + 2]) = (line[axis] + short, pitch - 2.0 * short);
                    (line[1 - axis], line[3 - axis]) =
                        (line[1 - axis] + step as f32 * pitch - 1.0, thickness);
                    pen.fill(line, rules[usize::from(is_thick)]);
                }
            }
        }
        for (column, digit) in (0..side).zip(1..) {
            let [mut label, mut key] = [0, last[0]].map(|row| square([row, column]));
            (label[1], key[1]) = (label[1] - pitch, key[1] + pitch + 6.0);
            if self.has_labels {
                pen.digit(digit, label, 0x808080);
            }
            if self.has_keypad {
                pen.fill(inset(key), grounds[1]);
                pen.digit(digit, key, ink);
            }
        }
        rendered(pen.0, width, height)
    }
}

fn rendered(content: Content, width: f32, height: f32) -> RgbImage {
    let [catalog, pages, page, font, stream] = [1, 2, 3, 4, 5].map(Ref::new);
    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    let size = Rect::new(0.0, 0.0, width, height);
    pdf.page(page)
        .parent(pages)
        .media_box(size)
        .contents(stream)
        .resources()
        .fonts()
        .pair(Name(b"F"), font);
    pdf.type1_font(font).base_font(Name(b"Helvetica"));
    pdf.stream(stream, &content.finish());
    let pdf = hayro::hayro_syntax::Pdf::new(pdf.finish()).unwrap();
    let size = hayro::PixmapSettings { x_scale: 1.0, y_scale: 1.0, bg_color: WHITE };
    let cache = hayro::RenderCache::new();
    let pixmap =
        hayro::render(&pdf.pages()[0], &cache, &Default::default(), &Default::default(), &size);
    let rgb = pixmap.data_as_u8_slice().chunks(4).flat_map(|rgba| &rgba[..3]).copied().collect();
    RgbImage::from_raw(pixmap.width().into(), pixmap.height().into(), rgb).unwrap()
}
