//! Cells as a camera might see them: skewed, blurred, noisy, and crossed by bits of grid line.

use crate::glyphs::{CHARACTERS, Glyph};
use crate::learn::Example;
use crate::model::{self, CLASSES, PATCH, Patch};
use crate::random::Random;
use std::f32::consts::FRAC_PI_2;

/// Cells are drawn at twice the size.
const FINE: usize = 2 * PATCH;
const OTHER: usize = CLASSES - 1;

/// Ink from 0 to 1, at places from -0.5 to 0.5.
struct Cell(Vec<f32>);

impl Cell {
    fn paint(&mut self, ink: impl Fn(f32, f32) -> f32) {
        let place = |at: usize| (at as f32 + 0.5) / FINE as f32 - 0.5;
        for (y, row) in self.0.chunks_exact_mut(FINE).enumerate() {
            row.iter_mut()
                .enumerate()
                .for_each(|(x, pixel)| *pixel = pixel.max(ink(place(x), place(y))));
        }
    }

    fn stamp(
        &mut self,
        glyph: &Glyph,
        (across, down): (f32, f32),
        height: f32,
        turns: usize,
        ink: f32,
        random: &mut Random,
    ) {
        let (sine, cosine) = (turns as f32 * FRAC_PI_2 + random.around(0.1)).sin_cos();
        let (width, shear) = (height * (1.0 + random.around(0.28)), random.around(0.1));
        self.paint(|x, y| {
            let (x, y) = (x - across, y - down);
            let (x, y) = (x * cosine + y * sine, y * cosine - x * sine);
            ink * glyph.at((x + shear * y) / width, y / height)
        });
    }

    /// A straight line, so far from the middle in the direction of `angle`.
    fn rule(&mut self, angle: f32, distance: f32, width: f32, ink: f32) {
        let (sine, cosine) = angle.sin_cos();
        self.paint(|x, y| {
            ink * (0.5 + (width / 2.0 - (x * cosine + y * sine - distance).abs()) * FINE as f32)
                .clamp(0.0, 1.0)
        });
    }

    fn scribble(&mut self, random: &mut Random) {
        let (mut x, mut y, mut angle) =
            (random.around(0.2), random.around(0.2), random.between(0.0, 6.3));
        for _ in 0..150 {
            angle += random.around(0.9);
            (x, y) = (
                (x + 0.02 * angle.cos()).clamp(-0.35, 0.35),
                (y + 0.02 * angle.sin()).clamp(-0.35, 0.35),
            );
            let at = ((y + 0.5) * FINE as f32) as usize * FINE + ((x + 0.5) * FINE as f32) as usize;
            [0, 1, FINE, FINE + 1].into_iter().for_each(|near| self.0[at + near] = 1.0);
        }
    }

    fn blurred(&self, spread: [f32; 2]) -> Patch {
        // One pass halves the rows and turns the picture, so two do it all.
        let pass = |pixels: &[f32], width: usize, spread: f32| {
            let reach = (2.5 * spread) as isize + 1;
            let weights: Vec<_> = (-reach..=reach + 1)
                .map(|k| (k, (-0.5 * ((k as f32 - 0.5) / spread).powi(2)).exp()))
                .collect();
            let (total, mut turned) =
                (weights.iter().map(|weight| weight.1).sum::<f32>(), vec![0.0; width * PATCH]);
            for row in 0..PATCH {
                let mut sums = vec![0.0; width];
                for &(k, weight) in &weights {
                    let from = (2 * row as isize + k).clamp(0, FINE as isize - 1) as usize;
                    sums.iter_mut()
                        .zip(&pixels[from * width..])
                        .for_each(|(sum, pixel)| *sum += weight * pixel);
                }
                sums.iter().enumerate().for_each(|(x, sum)| turned[x * PATCH + row] = sum / total);
            }
            turned
        };
        let pixels = pass(&pass(&self.0, FINE, spread[0]), PATCH, spread[1]);
        std::array::from_fn(|at| pixels[at])
    }
}

/// The network's input for a random cell, and its class.
pub(crate) fn draw(fonts: &[Vec<Glyph>], random: &mut Random) -> Example {
    let (font, mut cell) = (&fonts[random.below(fonts.len())], Cell(vec![0.0; FINE * FINE]));
    let (middle, height) = ((random.around(0.15), random.around(0.17)), random.between(0.33, 0.82));
    let digit = 1 + random.below(9);
    let class = match random.below(20) {
        0..3 => 0,
        3 => {
            let glyph = &font[9 + random.below(CHARACTERS.len() - 9)];
            if random.one_in(3) {
                cell.scribble(random)
            } else {
                cell.stamp(glyph, middle, height, 0, 1.0, random)
            }
            OTHER
        }
        4 | 5 => {
            // Upside down, these four are digits still.
            let turns = if [1, 6, 8, 9].contains(&digit) {
                1 + 2 * random.below(2)
            } else {
                1 + random.below(3)
            };
            cell.stamp(&font[digit - 1], middle, height, turns, 1.0, random);
            OTHER
        }
        _ => {
            cell.stamp(&font[digit - 1], middle, height, 0, 1.0, random);
            digit
        }
    };
    if random.one_in(4) {
        // The other side of the page shows through.
        let (place, ink) = ((random.around(0.4), random.around(0.4)), random.between(0.03, 0.16));
        cell.stamp(
            &font[random.below(font.len())],
            place,
            random.between(0.3, 1.0),
            random.below(4),
            ink,
            random,
        );
    }
    if random.one_in(if class == 0 { 5 } else { 20 }) {
        // Pencil marks, or the label of a cell.
        for _ in 0..if class == 0 { 1 + random.below(4) } else { 1 } {
            let place = if class == 0 { [random.below(3), random.below(3)] } else { [0, 0] }
                .map(|k| 0.3 * k as f32 - 0.3);
            cell.stamp(
                &font[random.below(font.len())],
                place.into(),
                random.between(0.12, 0.2),
                0,
                random.between(0.4, 1.0),
                random,
            );
        }
    }
    for side in 0..4 {
        let (width, ink) = if random.one_in(3) {
            (random.between(0.05, 0.18), 1.0)
        } else {
            (random.between(0.015, 0.06), random.between(0.2, 1.0))
        };
        cell.rule(
            side as f32 * FRAC_PI_2 + random.around(0.05),
            0.5 + random.around(0.09),
            width,
            ink,
        );
    }
    for (angle, distance) in
        [(0.5, 0.0), (1.5, 0.0), (random.below(4) as f32, 0.4), (random.below(4) as f32, 0.4)]
    {
        if random.one_in(16) {
            cell.rule(
                angle * FRAC_PI_2,
                distance,
                random.between(0.02, 0.055),
                random.between(0.15, 0.55),
            );
        }
    }

    let spread = 0.5 + height * random.between(0.0, 1.0).powf(1.5) * 5.8;
    let mut patch = cell.blurred([(); 2].map(|()| spread * (1.0 + random.around(0.3))));
    let (contrast, noise, slope) = (
        random.between(0.3, 0.95),
        random.between(0.0, 1.0).powi(2) * 0.07,
        [random.around(0.15), random.around(0.15)],
    );
    let (bend, shadow) =
        (random.between(0.7, 1.4), if random.one_in(12) { random.between(0.0, 0.35) } else { 0.0 });
    let edge = random.around(0.1);
    for (at, pixel) in patch.iter_mut().enumerate() {
        let [x, y] = [at % PATCH, at / PATCH].map(|at| at as f32 / PATCH as f32 - 0.5);
        let along = slope[0] * x + slope[1] * y;
        let light =
            1.0 + contrast * along - shadow * (0.5 + (along - 0.3 * edge) * 60.0).clamp(0.0, 1.0);
        *pixel = 200.0 * light * (1.0 - contrast * (pixel.powf(bend) + random.around(noise)));
    }
    // Blur takes as much from the board's other digits.
    let usual = contrast * (2.0 * height / spread + 0.15).min(1.0) * random.between(0.8, 1.3);
    let usual = if class == 0 { usual } else { usual.min(1.6 * model::paper_and_ink(&patch).1) };
    Example { input: model::normalised(&patch, usual).to_vec(), answers: vec![Some(class)] }
}
