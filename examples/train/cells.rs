//! Random cells: a printed or handwritten digit, pencil marks or nothing, amid what a board has.

use crate::camera::Camera;
use crate::canvas::{Canvas, Spot, turned};
use crate::glyphs::{CHARACTERS, Glyph};
use crate::hands;
use crate::learn::Example;
use crate::model::{self, BY_HAND, OTHER, ZERO};
use crate::random::Random;

/// Where a font keeps its zero, after the other digits and before the letters.
const ZERO_GLYPH: usize = 9;

struct Cell<'a> {
    canvas: Canvas,
    font: &'a [Glyph],
    /// The width of the solver's pen.
    nib: f32,
    random: &'a mut Random,
}

pub(crate) fn draw(fonts: &[Vec<Glyph>], random: &mut Random) -> Example {
    let font = &fonts[random.below(fonts.len())];
    let nib = 0.022 + 0.095 * random.between(0.0, 1.0).powi(2);
    let mut cell = Cell { canvas: Canvas::new(), font, nib, random };
    let is_by_hand = cell.random.one_in(2);
    let spot = cell.spot(is_by_hand);
    let class = cell.fill(spot, is_by_hand);
    cell.clutter(class, is_by_hand);
    cell.frame(class);

    let Cell { canvas, random, .. } = cell;
    // A thin pen is lost in blur sooner than print is.
    let detail = if is_by_hand { spot.height.min(9.0 * nib).min(0.5) } else { spot.height };
    let camera = Camera::new(detail, random);
    let patch = model::evenly_lit(&camera.see(&canvas, random));
    let mut usual = camera.usual_ink(0.55) * random.between(0.8, 1.2);
    if class != 0 {
        usual = usual.min(4.5 * model::paper_and_ink(&patch).1);
    }
    let hand = (1..=9).contains(&class).then_some(if is_by_hand { BY_HAND } else { 0 });
    Example { input: model::normalised(&patch, usual).to_vec(), answers: vec![Some(class), hand] }
}

impl Cell<'_> {
    fn spot(&mut self, is_by_hand: bool) -> Spot {
        let random = &mut *self.random;
        let height =
            if is_by_hand { random.between(0.42, 0.88) } else { random.between(0.32, 0.82) };
        let ink = if random.one_in(if is_by_hand { 2 } else { 6 }) {
            random.between(0.35, 1.0)
        } else {
            1.0
        };
        Spot { middle: (random.around(0.17), random.around(0.17)), height, turns: 0, ink }
    }

    /// Puts in what the cell is to be read as, and returns its class.
    fn fill(&mut self, spot: Spot, is_by_hand: bool) -> usize {
        let digit = 1 + self.random.below(9);
        match self.random.below(24) {
            0 | 1 => return 0,
            2..5 => {
                self.pencil_marks(is_by_hand);
                return 0;
            }
            5 if is_by_hand => {
                self.canvas.write(&hands::scribble(self.random), spot, self.nib, self.random);
            }
            5 => {
                let letter = ZERO_GLYPH + 1 + self.random.below(CHARACTERS.len() - ZERO_GLYPH - 1);
                self.canvas.print(&self.font[letter], spot, self.random);
            }
            6 if !is_by_hand => {
                self.canvas.print(&self.font[ZERO_GLYPH], spot, self.random);
                return ZERO;
            }
            7 if !is_by_hand => {
                let (height, units) = (self.random.between(0.38, 0.62), 1 + self.random.below(10));
                let tens = if self.random.one_in(3) { digit } else { 1 };
                self.row(&[tens, units], Spot { height, ..spot }, false);
            }
            8 if is_by_hand && [3, 4, 7].contains(&digit) => {
                self.put(digit, Spot { turns: 2, ..spot }, true);
            }
            8 | 9 if !is_by_hand => {
                // Upside down, these four are digits still.
                let is_twin = [1, 6, 8, 9].contains(&digit);
                let turns =
                    if is_twin { 1 + 2 * self.random.below(2) } else { 1 + self.random.below(3) };
                self.put(digit, Spot { turns, ..spot }, false);
            }
            9 if self.random.one_in(2) => {
                let turns = 1 + 2 * self.random.below(2);
                self.put(digit, Spot { turns, ..spot }, true);
            }
            _ => {
                self.put(digit, spot, is_by_hand);
                return digit;
            }
        }
        OTHER
    }

    /// A digit from 1 to 9, or for 10 a printed zero.
    fn put(&mut self, digit: usize, spot: Spot, is_by_hand: bool) {
        if !is_by_hand {
            return self.canvas.print(&self.font[digit - 1], spot, self.random);
        }
        let (lines, nib) = (hands::write(digit, self.random), self.nib.min(spot.height / 6.0));
        self.canvas.write(&lines, spot, nib, self.random);
        // Some go over a digit again.
        if self.random.one_in(12) {
            let middle = (
                spot.middle.0 + self.random.around(0.05),
                spot.middle.1 + self.random.around(0.04),
            );
            self.canvas.write(&lines, Spot { middle, ..spot }, nib, self.random);
        }
    }

    /// Digits side by side, around the middle of the spot.
    fn row(&mut self, digits: &[usize], spot: Spot, is_by_hand: bool) {
        let pitch = spot.height * self.random.between(0.62, 0.95);
        for (k, &digit) in digits.iter().enumerate() {
            let across = spot.middle.0 + pitch * (k as f32 - (digits.len() - 1) as f32 / 2.0);
            let down = spot.middle.1 + if is_by_hand { self.random.around(0.04) } else { 0.0 };
            self.put(digit, Spot { middle: (across, down), ..spot }, is_by_hand);
        }
    }

    fn digits(&mut self, count: usize) -> Vec<usize> {
        (0..count).map(|_| 1 + self.random.below(9)).collect()
    }

    fn pencil_marks(&mut self, is_by_hand: bool) {
        let ink = self.random.between(0.4, 1.0);
        let small = self.random.between(0.12, if is_by_hand { 0.3 } else { 0.27 });
        let spot = Spot { middle: (0.0, 0.0), height: small, turns: 0, ink };
        if self.random.one_in(if is_by_hand { 4 } else { 2 }) {
            // Each digit in its own place, as on a keypad.
            let (pitch, odds) =
                (self.random.between(small.max(0.22), 0.32), 1 + self.random.below(5));
            for k in 0..9 {
                let middle = ((k % 3) as f32 * pitch - pitch, (k / 3) as f32 * pitch - pitch);
                let digit = if self.random.one_in(4) { self.digits(1)[0] } else { k + 1 };
                if self.random.one_in(odds) {
                    self.put(digit, Spot { middle, ..spot }, is_by_hand);
                }
            }
            return;
        }
        for _ in 0..if self.random.one_in(4) { 2 } else { 1 } {
            let count = if self.random.one_in(2) { 2 } else { 1 + self.random.below(5) };
            let largest = if is_by_hand { 0.46 } else { 0.33 };
            let height = if count == 1 { small } else { self.random.between(0.14, largest) };
            let height = height.min(1.15 / count as f32);
            let room = ((0.46 - 0.38 * height * count as f32).max(0.0), 0.44 - height / 2.0);
            let down = [-1.0, -1.0, -0.6, 0.0, 0.0, 1.0][self.random.below(6)];
            let middle =
                (self.random.between(-room.0, room.0), room.1 * down + self.random.around(0.04));
            let digits = self.digits(count);
            self.row(&digits, Spot { middle, height, ..spot }, is_by_hand);
        }
    }

    /// What may share a cell with its digit.
    fn clutter(&mut self, class: usize, is_by_hand: bool) {
        if self.random.one_in(4) {
            // The other side of the page shows through, or a digit was rubbed out.
            let ink = self.random.between(0.03, if class == 0 { 0.15 } else { 0.11 });
            let (digit, middle) =
                (self.digits(1)[0], (self.random.around(0.4), self.random.around(0.4)));
            let (height, turns) = (self.random.between(0.3, 1.0), self.random.below(4));
            self.put(digit, Spot { middle, height, turns, ink }, is_by_hand);
        }
        if is_by_hand && class != 0 && self.random.one_in(6) {
            // The pencil marks that came before the entry, rubbed out or not.
            let (count, height) = (1 + self.random.below(3), self.random.between(0.13, 0.27));
            let middle = (self.random.around(0.45), -0.32 + self.random.around(0.06));
            let (digits, ink) = (self.digits(count), self.random.between(0.1, 0.7));
            self.row(&digits, Spot { middle, height, turns: 0, ink }, true);
        }
        if self.random.one_in(10) {
            // The sum of a cage, or the label of a cell.
            let (count, height) = (1 + self.random.below(2), self.random.between(0.11, 0.24));
            let corner = -0.47 + self.random.between(0.0, 0.1);
            let middle = (corner + 0.38 * height * count as f32, corner + height / 2.0);
            let digits: Vec<_> = (0..count).map(|_| 1 + self.random.below(10)).collect();
            self.row(&digits, Spot { middle, height, turns: 0, ink: 1.0 }, false);
        }
        if self.random.one_in(if class == 0 { 8 } else { 30 }) {
            // A dot or a dash for a blank, or a speck.
            let at = (self.random.around(0.25), self.random.around(0.35));
            let length = if self.random.one_in(4) { self.random.between(0.0, 0.14) } else { 0.0 };
            let width = self.random.between(0.03, if class == 0 { 0.13 } else { 0.07 });
            self.canvas.line((at.0 - length, at.1), (at.0 + length, at.1), width, 1.0);
        }
        if is_by_hand && self.random.one_in(10) {
            // A neighbour's digit reaches over the line.
            let (middle, digit) = (
                turned(
                    (self.random.between(0.62, 0.8), self.random.around(0.2)),
                    self.random.below(4),
                ),
                self.digits(1)[0],
            );
            self.put(digit, Spot { middle, height: 0.8, turns: 0, ink: 0.8 }, true);
        }
    }

    /// Grid lines, the outline of a cage, and the edge of a tile, a disc or a cursor.
    fn frame(&mut self, class: usize) {
        let (random, mut lines) = (&mut *self.random, Canvas::new());
        let (is_caged, inset) = (random.one_in(10), random.between(0.05, 0.15));
        let dashes = [1, 4, 6, 9][random.below(4)];
        let has_lines = !random.one_in(6);
        for side in 0..4 {
            let mut rule =
                |from, to, width, ink| lines.line(turned(from, side), turned(to, side), width, ink);
            let (width, ink) = match random.one_in(3) {
                true => (random.between(0.05, 0.18), 1.0),
                false => (random.between(0.015, 0.06), random.between(0.1, 1.0)),
            };
            let (edge, tilt) = (0.5 + random.around(0.09), random.around(0.025));
            if has_lines {
                rule((edge - tilt, -0.6), (edge + tilt, 0.6), width, ink);
            }
            let reach = 0.5 - inset;
            for dash in 0..if is_caged && !random.one_in(3) { dashes } else { 0 } {
                let along =
                    |share: f32| reach * (2.0 * (dash as f32 + share) / dashes as f32 - 1.0);
                rule(
                    (reach, along(0.0)),
                    (reach, along(if dashes == 1 { 1.0 } else { 0.5 })),
                    0.025,
                    0.8,
                );
            }
            // A diagonal, or a crease.
            if random.one_in(24) {
                let (from, to) =
                    if side < 2 { ((-0.5, -0.5), (0.5, 0.5)) } else { ((0.4, -0.5), (0.4, 0.5)) };
                rule(from, to, random.between(0.02, 0.055), random.between(0.15, 0.55));
            }
        }
        // On some screens the lines are lighter than the cells.
        self.canvas.add(&lines, if random.one_in(8) { -0.6 } else { 1.0 });
        if random.one_in(6) {
            let (mut around, half) = (Canvas::new(), random.between(0.38, 0.5));
            let radius = if random.one_in(2) { half } else { random.between(0.0, 0.25) };
            let depth = if random.one_in(3) { random.between(0.025, 0.08) } else { 1.0 };
            around.surround(half, radius, (0.0, depth), 1.0);
            let strongest = if class == 0 || random.one_in(2) { 1.0 } else { 0.4 };
            self.canvas.add(&around, random.between(-0.7, strongest));
        }
    }
}
