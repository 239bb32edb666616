//! Gathers the rows that a decoder gives into a picture, and holds no more of them than it keeps.

use super::colours::{ColourPicture, NEUTRAL, Tints};
use super::gray::{GrayPicture, luma};

/// Colour is kept in full up to the size of a screenshot, where a digit's stroke may be one pixel.
pub(super) const MOST_IN_FULL_COLOUR: usize = 6_000_000;
/// It is kept at half the resolution up to the size of a phone's photograph, and not at all beyond.
const MOST_IN_COLOUR: usize = 25_000_000;
/// A step of so much in opacity is the edge of something that is drawn on a transparent background.
const EDGE_OF_INK: u8 = 48;

/// What the bytes of a pixel are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Channels {
    Gray,
    GrayAlpha,
    Rgb,
    Rgba,
    /// Brightness, blueness and redness.
    YCbCr,
}

impl Channels {
    pub(super) fn of_count(count: usize) -> Self {
        match count {
            1 => Self::Gray,
            2 => Self::GrayAlpha,
            3 => Self::Rgb,
            _ => Self::Rgba,
        }
    }

    pub(super) fn count(self) -> usize {
        match self {
            Self::Gray => 1,
            Self::GrayAlpha => 2,
            Self::Rgb | Self::YCbCr => 3,
            Self::Rgba => 4,
        }
    }
}

pub(super) fn keeps_colour(pixels: usize) -> bool {
    pixels <= MOST_IN_COLOUR
}

pub(super) struct Pixels {
    width: usize,
    channels: Channels,
    /// As they look on white.
    gray: Vec<u8>,
    /// Empty if colour is not kept.
    tints: [Vec<u8>; 2],
    tint_step: Option<usize>,
    /// Empty until a pixel is not opaque.
    opacities: Vec<u8>,
}

impl Pixels {
    pub(super) fn new(width: usize, height: usize, channels: Channels) -> Self {
        let count = width * height;
        let tint_step = (channels.count() >= 3 && keeps_colour(count))
            .then_some(if count <= MOST_IN_FULL_COLOUR { 1 } else { 2 });
        let tinted = tint_step.map_or(0, |step| width.div_ceil(step) * height.div_ceil(step));
        let (gray, tints) = (Vec::with_capacity(count), [tinted; 2].map(Vec::with_capacity));
        Self { width, channels, gray, tints, tint_step, opacities: Vec::new() }
    }

    /// Of a picture that is decoded at one go.
    pub(super) fn whole(
        width: usize,
        height: usize,
        channels: Channels,
        rows: &[u8],
    ) -> ColourPicture {
        let mut pixels = Self::new(width, height, channels);
        pixels.add_rows(rows);
        pixels.finish()
    }

    pub(super) fn add_rows(&mut self, rows: &[u8]) {
        for row in rows.chunks_exact(self.width.max(1) * self.channels.count()) {
            match self.channels {
                Channels::Gray => self.gray.extend(row),
                Channels::GrayAlpha => self.add_with_alpha(row, |[v, _]| [v, v, v]),
                Channels::Rgb => self.add(row, luma, tint),
                Channels::Rgba => self.add_with_alpha(row, |[r, g, b, _]| [r, g, b]),
                Channels::YCbCr => self.add(row, |[y, _, _]| y, |[_, blue, red]| [blue, red]),
            }
        }
    }

    fn add_with_alpha<const N: usize>(&mut self, row: &[u8], rgb: impl Fn([u8; N]) -> [u8; 3]) {
        let opacities = row.as_chunks::<N>().0.iter().map(|pixel| pixel[N - 1]);
        if self.opacities.is_empty() && opacities.clone().fold(u8::MAX, u8::min) == u8::MAX {
            return self.add(row, |pixel| luma(rgb(pixel)), |pixel| tint(rgb(pixel)));
        }
        self.opacities.reserve_exact(self.gray.capacity().saturating_sub(self.opacities.len()));
        self.opacities.resize(self.gray.len(), u8::MAX);
        self.opacities.extend(opacities);
        let on_white = |pixel: [u8; N]| {
            let ([red, green, blue], alpha) = (rgb(pixel), u16::from(pixel[N - 1]));
            let blend = |value: u8| !((u16::from(!value) * alpha / 255) as u8);
            [blend(red), blend(green), blend(blue)]
        };
        self.add(row, |pixel| luma(on_white(pixel)), |pixel| tint(on_white(pixel)));
    }

    fn add<const N: usize>(
        &mut self,
        row: &[u8],
        brightness: impl Fn([u8; N]) -> u8,
        tint: impl Fn([u8; N]) -> [u8; 2],
    ) {
        let (row, number) = (row.as_chunks().0, self.gray.len() / self.width);
        self.gray.extend(row.iter().map(|&pixel| brightness(pixel)));
        let [blue, red] = &mut self.tints;
        let Some(step) = self.tint_step.filter(|step| number % step == 0) else { return };
        let (first, end) = (blue.len(), blue.len() + row.len().div_ceil(step));
        blue.resize(end, NEUTRAL);
        red.resize(end, NEUTRAL);
        for (at, (blue, red)) in blue[first..].iter_mut().zip(&mut red[first..]).enumerate() {
            [*blue, *red] = tint(row[at * step]);
        }
    }

    pub(super) fn finish(mut self) -> ColourPicture {
        let darkening = u32::from(u8::MAX - self.background());
        for (pixel, &opacity) in self.gray.iter_mut().zip(&self.opacities) {
            *pixel = pixel.saturating_sub((darkening * u32::from(!opacity) / 255) as u8);
        }
        let plane = |pixels: Vec<u8>, width: usize| GrayPicture {
            width,
            height: pixels.len() / width.max(1),
            pixels,
        };
        let has_colour =
            self.tints.iter().flat_map(|plane| plane.chunks(4096)).any(|tints| {
                tints.iter().fold(0, |most, tint| tint.abs_diff(NEUTRAL).max(most)) > 1
            });
        let tints = self.tint_step.filter(|_| has_colour).map(|step| Tints {
            planes: self.tints.map(|pixels| plane(pixels, self.width.div_ceil(step))),
            step,
        });
        ColourPicture { gray: plane(self.gray, self.width), tints }
    }

    /// The brightness to put behind a transparent picture, so that all that is drawn on it shows.
    fn background(&self) -> u8 {
        let (mut edges, mut dark, mut light, mut white) = (0_usize, 0, 0, 0);
        for (opacities, on_white) in self.opacities.windows(2).zip(self.gray.windows(2)) {
            if opacities[0].abs_diff(opacities[1]) >= EDGE_OF_INK {
                let inside = usize::from(opacities[1] > opacities[0]);
                let darkness = 255 * u32::from(!on_white[inside]) / u32::from(opacities[inside]);
                edges += 1;
                dark += usize::from(darkness > 160);
                light += usize::from(darkness < 60);
                white += usize::from(darkness < 16);
            }
        }
        // Digits may have only one in so many of the edges, and lines the rest.
        let shows = |count: usize| 30 * count > edges;
        match (shows(dark), shows(light), shows(white)) {
            (false, true, _) => 0,
            (true, _, true) => 160,
            _ => u8::MAX,
        }
    }
}

/// Blueness and redness as they are stored.
#[inline]
fn tint([red, green, blue]: [u8; 3]) -> [u8; 2] {
    let (red, green, blue) = (i32::from(red), i32::from(green), i32::from(blue));
    let stored = |tint: i32| ((tint >> 8) + i32::from(NEUTRAL)) as u8;
    [stored(128 * blue - 43 * red - 85 * green), stored(128 * red - 107 * green - 21 * blue)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::source::picture::gray::PixelPoint;

    #[test]
    fn colour_is_kept_in_full_then_at_half_size_then_not_at_all() {
        for (height, step) in [(2, Some(1)), (4000, Some(2)), (13_000, None)] {
            let mut pixels = Pixels::new(2000, height, Channels::Rgb);
            pixels.add_rows(&[[0, 0, 255].repeat(1000), [255, 0, 0].repeat(1000)].concat());
            let picture = pixels.finish();
            assert_eq!(picture.tints.as_ref().map(|tints| tints.step), step);
            if step.is_some() {
                assert_eq!(picture.at(PixelPoint(990.0, 0.5)), [28.0, 127.0, -21.0]);
                assert_eq!(picture.at(PixelPoint(1010.0, 0.5)), [76.0, -43.0, 127.0]);
            }
        }
        assert!(Pixels::whole(2, 1, Channels::Rgb, &[9, 9, 9, 200, 200, 200]).tints.is_none());
    }

    #[test]
    fn ink_of_any_brightness_shows_on_a_transparent_ground() {
        for inks in [[0, 0], [255, 255], [220, 130], [0, 210], [0, 255]] {
            let row = [0, 0, inks[0], 255, 0, 0, inks[1], 255, 0, 0];
            let gray = Pixels::whole(5, 1, Channels::GrayAlpha, &row).gray.pixels;
            assert_eq!([gray[1], gray[3]], inks);
            assert!(inks.iter().all(|ink| ink.abs_diff(gray[0]) > 40), "{inks:?} on {}", gray[0]);
        }
    }
}
