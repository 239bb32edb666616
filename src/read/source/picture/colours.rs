//! A picture with its colours.

use super::gray::{GrayPicture, PixelPoint};

/// Brightness from 0 to 255, then blueness and redness from -128 to 127, as in a JPEG.
pub(super) type PixelColour = [f32; 3];

/// The stored blueness and redness of a gray.
pub(super) const NEUTRAL: u8 = 128;

pub(super) struct ColourPicture {
    pub(super) gray: GrayPicture,
    /// None if the picture has no colour, or is too large to keep it.
    pub(super) tints: Option<Tints>,
}

pub(super) struct Tints {
    /// Blueness and redness, each added to `NEUTRAL`.
    pub(super) planes: [GrayPicture; 2],
    /// Each of their pixels stands for so many of the picture's, each way.
    pub(super) step: usize,
}

impl ColourPicture {
    /// Beyond the edges, the nearest pixel's.
    #[inline]
    pub(super) fn at(&self, place: PixelPoint) -> PixelColour {
        let [blueness, redness] = self.tint(place);
        [self.gray.at(place), blueness, redness]
    }

    /// The blueness and redness alone.
    #[inline]
    pub(super) fn tint(&self, place: PixelPoint) -> [f32; 2] {
        let Some(Tints { planes: [blue, red], step }) = &self.tints else { return [0.0; 2] };
        let place = place * (1.0 / *step as f32);
        [blue.at(place) - f32::from(NEUTRAL), red.at(place) - f32::from(NEUTRAL)]
    }

    /// The picture must be at least two pixels each way.
    pub(super) fn halved(&self) -> Self {
        let tints = self.tints.as_ref().map(|Tints { planes, step }| match step {
            1 => Tints { planes: planes.each_ref().map(GrayPicture::halved), step: 1 },
            _ => Tints { planes: planes.clone(), step: step / 2 },
        });
        Self { gray: self.gray.halved(), tints }
    }

    /// Makes light dark and dark light, and leaves the hues.
    pub(super) fn invert(&mut self) {
        self.gray.invert();
    }
}

impl From<GrayPicture> for ColourPicture {
    fn from(gray: GrayPicture) -> Self {
        Self { gray, tints: None }
    }
}
