//! A picture with its colours.

use super::gray::{Gray, Point};

/// Brightness from 0 to 255, then blueness and redness from -128 to 127, as in a JPEG.
pub(super) type Colour = [f32; 3];

pub(super) struct Colours {
    pub(super) gray: Gray,
}

impl Colours {
    /// Beyond the edges, the nearest pixel's.
    pub(super) fn at(&self, place: Point) -> Colour {
        [self.gray.at(place), 0.0, 0.0]
    }
}

impl From<Gray> for Colours {
    fn from(gray: Gray) -> Self {
        Self { gray }
    }
}
