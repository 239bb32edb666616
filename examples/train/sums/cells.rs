//! Cells of killers and of plain puzzles, in the styles of apps and newspapers.

use crate::canvas::{Area, Canvas, Font};
use crate::learn::Example;
use crate::model::{self, A_SUM, CORNER, NO_SUM, OTHER, SIDE, from_side};
use crate::random::Random;
use std::ops::Range;

const LETTERS: &[u8] = b"ACDEFHKMNPR";

struct Scene<'a> {
    canvas: Canvas,
    fonts: &'a [Font],
    random: &'a mut Random,
    /// From the cell's lines to the outlines of cages.
    inset: f32,
    is_photograph: bool,
    asks_for_sum: bool,
}

/// The input for a top left corner, what is there, and the sum's tens and units.
pub(crate) fn corner(fonts: &[Font], random: &mut Random) -> Example {
    let mut scene = Scene { asks_for_sum: true, ..Scene::new(fonts, 0, &CORNER, random) };
    let random = &mut *scene.random;
    let sum = if random.one_in(4) { 1 + random.below(9) } else { 1 + random.below(45) };
    let letter = char::from(LETTERS[random.below(LETTERS.len())]);
    let (kind, label) = match random.below(40) {
        0..5 => (NO_SUM, String::new()),
        5 => (OTHER, letter.to_string()),
        6 if sum < 10 => (OTHER, format!("{sum}{letter}")),
        6 => (OTHER, (40 + sum * (1 + random.below(9))).to_string()),
        _ => (A_SUM, sum.to_string()),
    };
    let is_outlined = !random.one_in(4);
    let outlines = [(); 4].map(|()| is_outlined && (kind != NO_SUM || random.one_in(2)));
    scene.draw(outlines, &label);
    let figures = [sum / 10, sum % 10].map(|figure| Some(figure).filter(|_| kind == A_SUM));
    Example {
        input: model::corner(scene.seen(0)),
        answers: vec![Some(kind), figures[0], figures[1]],
    }
}

/// The input for a side, and whether an outline runs inside it.
pub(crate) fn side(fonts: &[Font], random: &mut Random) -> Example {
    let side = random.below(4);
    let mut scene = Scene::new(fonts, side, &SIDE, random);
    let is_plain = scene.random.one_in(3);
    if is_plain && scene.random.one_in(2) {
        scene.canvas = Canvas::new([-0.3, -0.3, 1.3, 1.3], scene.random.between(13.0, 32.0));
    }
    let outlines = [(); 4].map(|()| !is_plain && !scene.random.one_in(3));
    let has_sum = outlines[0] == outlines[3] && scene.random.one_in(2);
    let label = if has_sum { (1 + scene.random.below(45)).to_string() } else { String::new() };
    if is_plain && scene.random.one_in(2) {
        scene.draw_rough();
    } else {
        scene.draw(outlines, &label);
    }
    if scene.random.one_in(3) {
        scene.canvas.sharpen(scene.random);
    }
    Example { input: model::side(scene.seen(side)), answers: vec![Some(outlines[side].into())] }
}

/// An area that is measured along a side and in from it.
fn beside(side: usize, [from, outer, to, inner]: Area) -> Area {
    let ((a, b), (c, d)) = (from_side(side, (from, outer)), from_side(side, (to, inner)));
    [a.min(c), b.min(d), a.max(c), b.max(d)]
}

impl<'a> Scene<'a> {
    /// Only what a window on one side can see is drawn.
    fn new(
        fonts: &'a [Font],
        side: usize,
        [x, y]: &[Range<f32>; 2],
        random: &'a mut Random,
    ) -> Self {
        let margin = random.between(0.06, 0.1);
        let area =
            beside(side, [x.start - margin, y.start - margin, x.end + margin, y.end + margin]);
        let canvas = Canvas::new(area, 30.0 * random.between(1.0, 1.75).powi(2));
        let (inset, is_photograph) = (random.between(0.045, 0.16), random.one_in(5));
        Self { canvas, fonts, random, inset, is_photograph, asks_for_sum: false }
    }

    fn draw(&mut self, outlines: [bool; 4], label: &str) {
        let pen =
            self.random.between(0.008, 0.04).max(0.6 / self.canvas.scale).min(0.6 * self.inset);
        let is_solid = self.random.one_in(4) && self.inset * self.canvas.scale > 2.5;
        let room = self.inset - pen / 2.0 - if is_solid { 1.0 / self.canvas.scale } else { 0.0 };
        self.rule(if outlines.contains(&true) { room } else { 0.09 });
        self.outline(outlines, pen, is_solid);
        let taken = self.label(label);
        match self.random.below(6) {
            0 | 1 => self.digit(taken, outlines.contains(&true)),
            2 => self.pencil(taken, outlines.contains(&true)),
            _ => {}
        }
        let (most_blur, most_noise) = if self.is_photograph { (0.04, 0.08) } else { (0.012, 0.04) };
        let blur = self.random.between(0.0, most_blur) * self.canvas.scale;
        let is_clean = !self.is_photograph && !self.random.one_in(3);
        let noise = if is_clean { 0.0 } else { self.random.between(0.0, most_noise) };
        self.canvas.wear(blur, noise, self.random);
    }

    /// A plain puzzle's cell at its worst: wide lines, handwriting, blur, and the echoes of sharpening.
    fn draw_rough(&mut self) {
        self.is_photograph = !self.random.one_in(3);
        let (random, scale) = (&mut *self.random, self.canvas.scale);
        for side in 0..4 {
            let half = (0.12 * random.between(0.2, 1.0).powi(2)).max(0.4 / scale);
            self.canvas.fill(beside(side, [-1.0, -half, 2.0, half]), random.between(0.15, 1.0));
        }
        if random.one_in(2) {
            let (x, y) = (0.5 + random.around(0.2), 0.5 + random.around(0.2));
            let (font, digit) = (random.below(self.fonts.len()), random.below(9));
            let (height, ink) = (random.between(0.5, 0.9), random.between(0.05, 0.9));
            self.write_digit(font, digit, (x, y), height, ink);
        }
        let [blur, noise] = [0.01 * scale * scale.min(30.0) / 3.0, 0.1]
            .map(|most| most * self.random.between(0.0, 1.0).powi(2));
        self.canvas.wear(blur, noise, self.random);
    }

    /// The neighbours' backgrounds, and lines that reach no further in than `room`.
    fn rule(&mut self, room: f32) {
        let random = &mut *self.random;
        let is_tile = random.one_in(8);
        for side in 0..4 {
            if random.one_in(3) {
                let ink =
                    if random.one_in(6) { random.between(-0.8, 1.0) } else { random.around(0.4) };
                self.canvas.fill(beside(side, [-1.0, -1.0, 2.0, 0.0]), ink);
            }
        }
        for side in 0..4 {
            let (half, ink) = match random.below(3) {
                _ if is_tile => (random.between(0.015, 0.07), random.between(-0.4, 0.9)),
                0 => (random.between(0.012, 0.07), random.between(0.4, 1.1)),
                _ => (random.between(0.004, 0.018), random.between(0.0, 1.0).powi(2)),
            };
            let half = half.min(room);
            let period =
                if half < 0.02 && random.one_in(10) { random.between(0.06, 0.3) } else { 4.0 };
            for at in (0..=(1.6 / period) as usize).map(|k| k as f32 * period - 0.3) {
                self.canvas.fill(beside(side, [at, -half, at + 0.6 * period, half]), ink);
            }
        }
    }

    fn outline(&mut self, outlines: [bool; 4], pen: f32, is_solid: bool) {
        let (random, inset) = (&mut *self.random, self.inset);
        let period = random.between(0.05, 0.28).max(2.0 * pen);
        let dash = if is_solid { period } else { (period * random.between(0.25, 0.75)).max(pen) };
        let palest = if is_solid { 0.15 } else { 0.3 } * (0.025 / pen).max(1.0);
        let ink = random.between(palest.min(0.7), 1.0) * if random.one_in(20) { -0.5 } else { 1.0 };
        let rounding = if random.one_in(4) { random.between(0.0, 0.08) } else { 0.0 };
        for side in 0..4 {
            let end = |next: usize| if outlines[next % 4] { inset + rounding } else { -0.3 };
            let mut lines = vec![];
            if outlines[side] {
                lines.push((inset, end(side + 3), 1.0 - end(side + 1)));
            }
            if outlines[side] != random.one_in(4) && outlines.contains(&true) {
                lines.push((-inset, random.around(0.2), 1.0 + random.around(0.2)));
            }
            // Where a cage turns around the corner of a cell, its outline clips that corner.
            if !outlines[side] && !outlines[(side + 3) % 4] && random.one_in(3) {
                lines.extend([(inset, -0.3, inset), (-inset, -0.3, inset)]);
                let stub = beside(side, [inset - pen / 2.0, -0.3, inset + pen / 2.0, inset]);
                self.canvas.fill(stub, ink * dash / period);
            }
            for (depth, from, to) in lines {
                let mut at = from - random.between(0.0, period);
                while at < to {
                    let (start, stop) = (at.max(from), (at + dash).clamp(from, to));
                    self.canvas.fill(
                        beside(side, [start, depth - pen / 2.0, stop, depth + pen / 2.0]),
                        ink,
                    );
                    at += period;
                }
            }
        }
    }

    /// Returns the right and the bottom of what it takes.
    fn label(&mut self, text: &str) -> (f32, f32) {
        if text.is_empty() {
            return (0.0, 0.0);
        }
        let random = &mut *self.random;
        let font = &self.fonts[random.below(self.fonts.len())];
        let height = random.between(0.11, 0.27).max(6.0 / self.canvas.scale);
        let stretch = (height * (1.0 + random.around(0.2))).min(0.62 / text.len() as f32);
        let (spacing, is_tabular) = (stretch * random.between(0.03, 0.2), !random.one_in(3));
        let advance = |character| {
            let own = font.get(character).1;
            stretch
                * if is_tabular { (own + 3.0 * font.get('8').1).max(4.0 * own) / 4.0 } else { own }
        };
        let width = text.chars().map(|one| advance(one) + spacing).sum::<f32>() - spacing;
        // A sum lies inside the outline, or on a patch that breaks it.
        let has_patch = !random.one_in(4);
        let margin = if has_patch {
            random.between(0.03, 0.14)
        } else {
            self.inset + random.between(0.02, 0.06)
        };
        let [left, top] = [0.54 - width, 0.42 - height]
            .map(|most| (margin + random.around(0.04)).min(most).max(0.015));
        if has_patch {
            let [x, y] = [(); 2].map(|()| random.between(0.005, 0.06));
            let ink = if random.one_in(6) { random.between(-0.3, 0.1) } else { 0.0 };
            let first = random.between(0.0, 0.04);
            let [from_x, from_y] = [left - x, top - y].map(|at| at.max(first));
            self.canvas.fill([from_x, from_y, left + width + x, top + height + y], ink);
        }
        let (mut x, ink, is_old_style) = (left, random.between(0.45, 1.0), random.one_in(25));
        for character in text.chars() {
            let glyph = font.get(character);
            let (middle, half) = (x + advance(character) / 2.0, glyph.1 * stretch / 2.0);
            let (rise, fall) = match character {
                '0'..='2' if is_old_style => (0.25, 1.0),
                '3'..='5' | '7' | '9' if is_old_style => (0.25, 1.25),
                _ => (0.0, 1.0),
            };
            self.canvas.write(
                glyph,
                [middle - half, top + rise * height, middle + half, top + fall * height],
                ink,
            );
            x += advance(character) + spacing;
        }
        (left + width, top + height)
    }

    fn write_digit(
        &mut self,
        font: usize,
        digit: usize,
        (x, y): (f32, f32),
        height: f32,
        ink: f32,
    ) {
        let glyph = self.fonts[font].get(char::from(b'1' + digit as u8));
        let half = glyph.1 * height / 2.0;
        self.canvas.write(glyph, [x - half, y - height / 2.0, x + half, y + height / 2.0], ink);
    }

    /// A clue or an entry, which may touch the sum.
    fn digit(&mut self, (right, bottom): (f32, f32), is_outlined: bool) {
        let random = &mut *self.random;
        let height = random.between(0.34, if is_outlined || right > 0.0 { 0.62 } else { 0.8 });
        let (x, mut y) = (0.5 + random.around(0.06), 0.52 + random.around(0.08));
        if right > x - 0.3 * height {
            y = y.max(bottom - 0.04 + height / 2.0);
        }
        let (font, digit) = (random.below(self.fonts.len()), random.below(9));
        let ink = random.between(0.5, 1.1);
        self.write_digit(font, digit, (x, y), height, ink);
    }

    /// Pencil marks in three rows. One in the very corner would be no different from a sum.
    fn pencil(&mut self, (right, bottom): (f32, f32), is_outlined: bool) {
        let random = &mut *self.random;
        let (font, ink) = (random.below(self.fonts.len()), random.between(0.3, 1.0));
        let step =
            if is_outlined { random.between(0.17, 0.27) } else { random.between(0.22, 0.33) };
        let height = step * random.between(0.5, 0.8);
        let (x, y) = (0.5 + random.between(0.0, 0.05), 0.5 + random.between(0.0, 0.33 - step));
        let share = random.between(0.2, 1.0);
        for digit in 0..9 {
            let at = (x + (digit % 3) as f32 * step - step, y + (digit / 3) as f32 * step - step);
            let (left, top) = (at.0 - 0.35 * height, at.1 - 0.5 * height);
            let is_clear = if right > 0.0 {
                left > right + 0.09 || top > bottom + 0.015
            } else {
                left.max(top) > 0.22
            };
            if (is_clear || right == 0.0 && !self.asks_for_sum)
                && self.random.between(0.0, 1.0) < share
            {
                self.write_digit(font, digit, at, height, ink);
            }
        }
    }

    /// The ink from one side, for a reader who has the cell's corners a little wrong.
    fn seen(&mut self, side: usize) -> impl Fn(f32, f32) -> f32 {
        let reach = if self.is_photograph { 0.05 } else { 0.025 };
        let [across, down, tilt] = [(); 3].map(|()| self.random.around(reach));
        let strength = self.random.between(0.6, 1.0);
        let tint = if self.is_photograph { self.random.around(0.05) } else { 0.0 };
        move |x, y| {
            let (x, y) = from_side(side, (x + across - tilt * y, y + down + tilt * (x - 0.4)));
            strength * self.canvas.at(x, y) + tint
        }
    }
}
