//! PNG, JPEG and WebP files.

use super::gray::Gray;
use super::{MOST_PIXELS, damaged, too_many_pixels};
use crate::read::entry::Flaw;
use image::{DynamicImage, ImageDecoder, ImageReader};

pub(super) fn claims(head: &[u8]) -> bool {
    head.starts_with(b"\x89PNG")
        || head.starts_with(b"\xFF\xD8\xFF")
        || head.starts_with(b"RIFF") && head.get(8..12) == Some(b"WEBP")
}

pub(super) fn decode(bytes: &[u8]) -> Result<Gray, Flaw> {
    let mut reader = ImageReader::new(std::io::Cursor::new(bytes))
        .with_guessed_format()
        .map_err(|_| damaged("picture"))?;
    let kind = format!(
        "{} picture",
        reader.format().map_or("", |format| format.extensions_str()[0]).to_uppercase()
    );
    // The limit on pixels is the one that is stated.
    reader.no_limits();
    let mut decoder = reader.into_decoder().map_err(|_| damaged(&kind))?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MOST_PIXELS {
        return Err(too_many_pixels());
    }
    let orientation = decoder.orientation().ok();
    let picture = DynamicImage::from_decoder(decoder)
        .ok()
        .filter(|_| width.min(height) > 0)
        .ok_or_else(|| damaged(&kind))?;
    let pixels = match picture {
        DynamicImage::ImageLuma8(gray) => gray.into_raw(),
        DynamicImage::ImageRgb8(colour) => colour
            .as_raw()
            .as_chunks()
            .0
            .iter()
            .map(|&[r, g, b]| brightness([r, g, b, 255]))
            .collect(),
        other => other
            .into_rgba8()
            .as_raw()
            .as_chunks()
            .0
            .iter()
            .map(|&pixel| brightness(pixel))
            .collect(),
    };
    let mut gray = DynamicImage::ImageLuma8(
        image::GrayImage::from_raw(width, height, pixels).ok_or_else(|| damaged(&kind))?,
    );
    orientation.into_iter().for_each(|orientation| gray.apply_orientation(orientation));
    Ok(Gray {
        width: gray.width() as usize,
        height: gray.height() as usize,
        pixels: gray.into_bytes(),
    })
}

/// Of a pixel that lies on white paper.
#[inline]
pub(super) fn brightness(pixel: [u8; 4]) -> u8 {
    let [red, green, blue, alpha] = pixel.map(u32::from);
    (255 - (255 - (77 * red + 150 * green + 29 * blue) / 256) * alpha / 255) as u8
}
