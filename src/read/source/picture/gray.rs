//! A picture's brightness, and places in it.

use std::ops::{Add, Mul, Sub};

/// In pixels; the first pixel's middle is at 0.5, 0.5.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PixelPoint(pub(super) f32, pub(super) f32);

impl PixelPoint {
    pub(super) fn length(self) -> f32 {
        (self.0 * self.0 + self.1 * self.1).sqrt()
    }

    /// The area that two vectors span; positive if the second is clockwise from the first.
    pub(super) fn cross(self, other: Self) -> f32 {
        self.0 * other.1 - self.1 * other.0
    }

    /// So many quarters clockwise about the origin.
    pub(super) fn turned(self, turns: usize) -> Self {
        (0..turns).fold(self, |at, _| Self(-at.1, at.0))
    }

    pub(super) fn towards(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }
}

impl Add for PixelPoint {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for PixelPoint {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f32> for PixelPoint {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

/// At least one pixel each way.
#[derive(Clone)]
pub(super) struct GrayPicture {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) pixels: Vec<u8>,
}

impl GrayPicture {
    /// Beyond the edges, the nearest pixel's.
    #[inline(always)]
    pub(super) fn at(&self, PixelPoint(x, y): PixelPoint) -> f32 {
        let split = |at: f32, length: usize| {
            let at = (at - 0.5).clamp(0.0, (length - 1) as f32);
            let whole = at as u32 as usize;
            (whole, (whole + 1).min(length - 1), at - whole as f32)
        };
        let ((left, right, across), (top, bottom, down)) =
            (split(x, self.width), split(y, self.height));
        let row = |y: usize| {
            f32::from(self.pixels[y * self.width + left]) * (1.0 - across)
                + f32::from(self.pixels[y * self.width + right]) * across
        };
        row(top) * (1.0 - down) + row(bottom) * down
    }

    /// How far a place lies inside the nearest edge; negative outside.
    pub(super) fn depth(&self, PixelPoint(x, y): PixelPoint) -> f32 {
        x.min(y).min(self.width as f32 - x).min(self.height as f32 - y)
    }

    pub(super) fn halved(&self) -> Self {
        let (width, height) = (self.width / 2, self.height / 2);
        let mut pixels = Vec::with_capacity(width * height);
        for rows in self.pixels.chunks_exact(2 * self.width) {
            let (upper, lower) = rows.split_at(self.width);
            let pairs = upper.as_chunks::<2>().0.iter().zip(lower.as_chunks::<2>().0);
            pixels.extend(pairs.map(|(a, b)| {
                ((u16::from(a[0]) + u16::from(a[1]) + u16::from(b[0]) + u16::from(b[1]) + 2) / 4)
                    as u8
            }));
        }
        Self { width, height, pixels }
    }

    pub(super) fn invert(&mut self) {
        self.pixels.iter_mut().for_each(|pixel| *pixel = !*pixel);
    }

    /// Each pixel combined with those up to `reach` away, across and then down.
    pub(super) fn spread(&self, reach: usize, combine: impl Fn(u8, u8) -> u8) -> Self {
        let mut pixels = self.pixels.clone();
        for step in [1, self.width] {
            let before = pixels.clone();
            // A row's end meets the next row's start, which does no harm at the very edge.
            for shift in (1..=reach).map(|k| k * step).take_while(|&shift| shift < before.len()) {
                pixels
                    .iter_mut()
                    .zip(&before[shift..])
                    .for_each(|(pixel, &other)| *pixel = combine(*pixel, other));
                pixels[shift..]
                    .iter_mut()
                    .zip(&before)
                    .for_each(|(pixel, &other)| *pixel = combine(*pixel, other));
            }
        }
        Self { pixels, ..*self }
    }

    /// Each pixel averaged with its neighbours, against a camera's noise.
    pub(super) fn smoothed(&self) -> Self {
        let mut pixels = self.pixels.clone();
        for step in [1, self.width].into_iter().filter(|&step| 2 * step < self.pixels.len()) {
            let before = pixels.clone();
            for (pixel, (&a, &b)) in
                pixels[step..].iter_mut().zip(before.iter().zip(&before[2 * step..]))
            {
                *pixel = ((u16::from(a) + 2 * u16::from(*pixel) + u16::from(b) + 2) / 4) as u8;
            }
        }
        Self { pixels, ..*self }
    }
}

#[inline]
pub(super) fn luma([red, green, blue]: [u8; 3]) -> u8 {
    ((77 * u16::from(red) + 150 * u16::from(green) + 29 * u16::from(blue)) >> 8) as u8
}

/// Of a pixel that lies on white paper.
#[inline]
pub(super) fn brightness([red, green, blue, alpha]: [u8; 4]) -> u8 {
    !((u16::from(!luma([red, green, blue])) * u16::from(alpha) / 255) as u8)
}
