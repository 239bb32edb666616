//! BMP.

use super::stoppable::StoppableReader;
use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::source::picture::colours::ColourPicture;
use crate::read::source::picture::limits::{admit, damaged};
use crate::read::source::picture::pixels::{Channels, Pixels};
use image::codecs::bmp::BmpDecoder;
use image::{ImageDecoder, ImageError};

/// Beside the decoded pixels, their gray and their opacity are held.
const BYTES_BESIDE_A_PIXEL: f32 = 2.0;

pub(super) fn decode(bytes: &[u8], allowance: &Allowance) -> Result<ColourPicture, Flaw> {
    let broken = |error| match error {
        ImageError::Unsupported(_) => Flaw::new(
            ReadErrorKind::Unsupported,
            "this kind of BMP picture is not read; save it as PNG instead",
        ),
        _ => damaged("this BMP picture"),
    };
    let decoder = BmpDecoder::new(StoppableReader::new(bytes, allowance)).map_err(broken)?;
    let (width, height) = decoder.dimensions();
    let channels = Channels::of_count(decoder.color_type().channel_count().into());
    admit(width.into(), height.into(), channels.count() as f32 + BYTES_BESIDE_A_PIXEL)?;
    let mut samples = vec![0; decoder.total_bytes() as usize];
    decoder.read_image(&mut samples).map_err(broken)?;
    // Some programs declare a channel of alpha and leave it empty.
    if channels == Channels::Rgba && samples.iter().skip(3).step_by(4).all(|&alpha| alpha == 0) {
        samples.iter_mut().skip(3).step_by(4).for_each(|alpha| *alpha = u8::MAX);
    }
    Ok(Pixels::whole(width as usize, height as usize, channels, &samples))
}
