//! WebP.

use super::stoppable::StoppableReader;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::colours::ColourPicture;
use crate::read::source::picture::limits::{admit, damaged};
use crate::read::source::picture::pixels::{Channels, Pixels};
use image::ImageDecoder;
use image::codecs::webp::WebPDecoder;
use image::metadata::Orientation;

/// The decoder's own copy of the picture, and the one that it hands over.
const BYTES_PER_PIXEL: f32 = 8.0;
/// An animation has a canvas as well, and a plane of alpha is decoded as a picture of its own.
const BYTES_PER_LAYERED_PIXEL: f32 = 12.0;

pub(super) fn decode(
    bytes: &[u8],
    allowance: &Allowance,
) -> Result<(ColourPicture, Option<Orientation>), Flaw> {
    let broken = || damaged("this WebP picture");
    let length = bytes.get(4..).and_then(<[u8]>::first_chunk).copied().map(u32::from_le_bytes);
    if length.is_none_or(|length| u64::from(length) + 8 > bytes.len() as u64) {
        return Err(broken());
    }
    let mut decoder =
        WebPDecoder::new(StoppableReader::new(bytes, allowance)).map_err(|_| broken())?;
    let (width, height) = decoder.dimensions();
    let is_layered = decoder.has_animation() || decoder.color_type().has_alpha();
    let bytes_per_pixel = if is_layered { BYTES_PER_LAYERED_PIXEL } else { BYTES_PER_PIXEL };
    admit(width.into(), height.into(), bytes_per_pixel)?;
    let (orientation, channels) =
        (decoder.orientation().ok(), decoder.color_type().channel_count());
    let mut samples = vec![0; decoder.total_bytes() as usize];
    decoder.read_image(&mut samples).map_err(|_| broken())?;
    let channels = Channels::of_count(channels.into());
    Ok((Pixels::whole(width as usize, height as usize, channels, &samples), orientation))
}
