//! The pixels of a part of one cell. Places are shares of the cell, and its background has no ink.

use crate::glyphs::{CHARACTERS, Glyph};
use crate::random::Random;

/// Left, top, right and bottom.
pub(crate) type Area = [f32; 4];

/// Each glyph with its width, in heights.
pub(crate) struct Font(Vec<(Glyph, f32)>);

impl Font {
    pub(crate) fn new(glyphs: Vec<Glyph>) -> Self {
        let width = |glyph: &Glyph| {
            let has_ink = |&x: &f32| (-25..25).any(|y| glyph.at(x, y as f32 / 50.0) > 0.3);
            2.0 * (0..48).map(|x| x as f32 / 50.0).rfind(has_ink).unwrap_or(0.0)
        };
        Self(glyphs.into_iter().map(|glyph| (width(&glyph), glyph)).map(|(w, g)| (g, w)).collect())
    }

    pub(crate) fn get(&self, character: char) -> &(Glyph, f32) {
        &self.0[CHARACTERS.find(character).expect("every font has the character")]
    }
}

pub(crate) struct Canvas {
    origin: [f32; 2],
    /// Pixels to a cell.
    pub(crate) scale: f32,
    size: [usize; 2],
    pixels: Vec<f32>,
}

impl Canvas {
    pub(crate) fn new([left, top, right, bottom]: Area, scale: f32) -> Self {
        let size = [right - left, bottom - top].map(|length| (length * scale) as usize + 2);
        Self { origin: [left, top], scale, size, pixels: vec![0.0; size[0] * size[1]] }
    }

    /// Lays ink on the pixels that an area touches. `cover` gets each one's own area.
    fn paint(&mut self, area: Area, ink: f32, cover: impl Fn(Area) -> f32) {
        let [columns, rows] = [0, 1].map(|axis| {
            let [from, to] = [axis, axis + 2].map(|k| (area[k] - self.origin[axis]) * self.scale);
            from as usize..(to.ceil() as usize).min(self.size[axis])
        });
        let step = 1.0 / self.scale;
        for row in rows {
            for column in columns.clone() {
                let (x, y) =
                    (self.origin[0] + column as f32 * step, self.origin[1] + row as f32 * step);
                let pixel = &mut self.pixels[row * self.size[0] + column];
                *pixel += (ink - *pixel) * cover([x, y, x + step, y + step]);
            }
        }
    }

    /// Its corners may come in any order.
    pub(crate) fn fill(&mut self, [a, b, c, d]: Area, ink: f32) {
        let (area, scale) = ([a.min(c), b.min(d), a.max(c), b.max(d)], self.scale);
        self.paint(area, ink, |pixel| {
            let shared =
                |k: usize| (pixel[k + 2].min(area[k + 2]) - pixel[k].max(area[k])).max(0.0);
            shared(0) * shared(1) * scale * scale
        });
    }

    /// `shape` gives the cover at a place.
    pub(crate) fn shape(&mut self, area: Area, ink: f32, shape: impl Fn(f32, f32) -> f32) {
        let step = 1.0 / (3.0 * self.scale);
        self.paint(area, ink, |[x, y, ..]| {
            let part = |k: usize| (k as f32 + 0.5) * step;
            (0..9).map(|k| shape(x + part(k % 3), y + part(k / 3))).sum::<f32>() / 9.0
        });
    }

    pub(crate) fn write(&mut self, (glyph, width): &(Glyph, f32), area: Area, ink: f32) {
        let [left, top, right, bottom] = area;
        let (x, y) = ((left + right) / 2.0, (top + bottom) / 2.0);
        let (across, down) = (width / (right - left), 1.0 / (bottom - top));
        self.shape(area, ink, |u, v| glyph.at((u - x) * across, (v - y) * down));
    }

    /// As a screen, a scaler or a camera would leave it.
    pub(crate) fn wear(&mut self, blur: f32, noise: f32, random: &mut Random) {
        for step in [1, self.size[0]].repeat(blur.ceil() as usize) {
            self.mix(step, 0.25 * blur / blur.ceil());
        }
        if random.one_in(2) {
            let bend = random.around(0.8);
            self.pixels.iter_mut().for_each(|ink| *ink += bend * ink.max(0.0) * (1.0 - *ink));
        }
        if noise > 0.0 {
            self.pixels.iter_mut().for_each(|pixel| *pixel += random.between(-noise, noise));
        }
    }

    /// Cameras, scalers and JPEG leave light and dark echoes beside a line.
    pub(crate) fn sharpen(&mut self, random: &mut Random) {
        let (reach, amount) = (1 + random.below(2), random.between(0.02, 0.2));
        let second = random.between(0.0, 0.6) * amount;
        for (reach, share) in [(reach, -amount), (reach + 1, second)] {
            [reach, reach * self.size[0]].into_iter().for_each(|step| self.mix(step, share));
        }
    }

    /// Moves each pixel towards the two that lie so many before and after it.
    fn mix(&mut self, step: usize, share: f32) {
        let before = self.pixels.clone();
        let around = before.iter().zip(&before[2 * step..]);
        for (pixel, (a, b)) in self.pixels[step..].iter_mut().zip(around) {
            *pixel += share * (a + b - 2.0 * *pixel);
        }
    }

    pub(crate) fn at(&self, x: f32, y: f32) -> f32 {
        let split = |axis: usize, at: f32| {
            let last = self.size[axis] as f32 - 1.001;
            let at = ((at - self.origin[axis]) * self.scale - 0.5).clamp(0.0, last);
            (at as usize, at.fract())
        };
        let ((column, across), (row, down)) = (split(0, x), split(1, y));
        let mix = |row: usize| {
            let pair = &self.pixels[row * self.size[0] + column..];
            pair[0] + (pair[1] - pair[0]) * across
        };
        mix(row) + (mix(row + 1) - mix(row)) * down
    }
}
