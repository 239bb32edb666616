//! What a camera or a screen makes of a cell: blur, few pixels, uneven light, grain and sharpening.

use crate::canvas::{Canvas, FINE};
use crate::model::{CellPatch, PATCH};
use crate::random::Random;

pub(crate) struct Camera {
    /// The pixels along the cell's side, before it is brought to the size of a patch.
    pixels: usize,
    /// Across and down, in the canvas's pixels.
    blur: [f32; 2],
    contrast: f32,
    grain: f32,
    sharpening: f32,
    /// How much the light changes over the cell, across and down.
    slope: [f32; 2],
    /// The depth of a shadow whose edge crosses the cell, and where it does.
    shadow: (f32, f32),
}

impl Camera {
    /// One in which writing of this height can still be read.
    pub(crate) fn new(height: f32, random: &mut Random) -> Self {
        let fewest = (6.5 / height).clamp(11.0, 24.0) as usize;
        let pixels = if random.one_in(3) { fewest + random.below(PATCH - fewest) } else { PATCH };
        let is_screen = random.one_in(3);
        let haze = if is_screen { 1.5 } else { 9.0 } * height * random.between(0.0, 1.0).powi(2);
        let blur = [(); 2].map(|()| {
            (haze * (1.0 + random.around(0.3))).hypot(0.35 * FINE as f32 / pixels as f32)
        });
        let unevenness = if is_screen { 0.2 } else { 1.0 };
        Self {
            pixels,
            blur,
            contrast: random.between(0.3, 0.95),
            grain: unevenness * random.between(0.0, 1.0).powi(2) * 0.06,
            sharpening: if random.one_in(3) { random.between(0.0, 1.2) } else { 0.0 },
            slope: [(); 2].map(|()| unevenness * random.around(0.15)),
            shadow: (
                if random.one_in(7) { random.between(0.0, 0.6) } else { 0.0 },
                random.around(0.03),
            ),
        }
    }

    /// About the share by which a printed digit of this height comes out darker than its paper.
    pub(crate) fn usual_ink(&self, height: f32) -> f32 {
        self.contrast * (5.5 * height / (self.blur[0] + self.blur[1]) + 0.15).min(1.0)
    }

    pub(crate) fn see(&self, canvas: &Canvas, random: &mut Random) -> CellPatch {
        let side = self.pixels;
        let bell = |spread: f32| move |away: f32| (-0.5 * (away / spread).powi(2)).exp();
        let [across, down] = self.blur;
        let rows = resampled(&canvas.0, FINE, side, 2.5 * down, bell(down));
        let mut ink = resampled(&rows, FINE, side, 2.5 * across, bell(across));
        let soft = ink.clone();
        for at in side..ink.len() - side {
            let around = soft[at - 1] + soft[at + 1] + soft[at - side] + soft[at + side];
            ink[at] += self.sharpening * (soft[at] - around / 4.0);
        }
        let (bend, sharpness) = (random.around(0.5), random.between(15.0, 90.0));
        for (at, pixel) in ink.iter_mut().enumerate() {
            let [x, y] = [at % side, at / side].map(|at| at as f32 / side as f32 - 0.5);
            let along = self.slope[0] * x + self.slope[1] * y;
            let shade = (0.5 + (along - self.shadow.1) * sharpness).clamp(0.0, 1.0);
            let light = 1.0 + self.contrast * along - self.shadow.0 * shade;
            let dark = *pixel * (1.0 + bend * (1.0 - pixel.abs())) + random.around(self.grain);
            *pixel = 200.0 * light * (1.0 - self.contrast * dark).max(0.0);
        }
        let tent = |away: f32| (1.0 - away.abs()).max(0.0);
        let pixels = resampled(&resampled(&ink, side, PATCH, 1.0, tent), side, PATCH, 1.0, tent);
        std::array::from_fn(|at| pixels[at])
    }
}

/// Makes `to` rows of `from`, and turns the picture over its diagonal, so that two passes do it all.
fn resampled(
    pixels: &[f32],
    from: usize,
    to: usize,
    reach: f32,
    weight: impl Fn(f32) -> f32,
) -> Vec<f32> {
    let width = pixels.len() / from;
    let (mut turned, mut sums) = (vec![0.0; width * to], vec![0.0; width]);
    for row in 0..to {
        let middle = (row as f32 + 0.5) * from as f32 / to as f32 - 0.5;
        let mut total = 0.0;
        sums.fill(0.0);
        for near in (middle - reach).ceil() as usize..((middle + reach) as usize + 1).min(from) {
            let weight = weight(near as f32 - middle);
            total += weight;
            let pairs = sums.iter_mut().zip(&pixels[near * width..]);
            pairs.for_each(|(sum, pixel)| *sum += weight * pixel);
        }
        sums.iter().enumerate().for_each(|(x, sum)| turned[x * to + row] = sum / total);
    }
    turned
}
