//! PNG, JPEG and WebP files.

use super::gray::Gray;
use super::{MOST_PIXELS, damaged, too_many_pixels};
use crate::read::entry::Flaw;
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageDecoder, ImageReader, imageops};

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
    let gray = match picture {
        DynamicImage::ImageLuma8(gray) => gray.into_raw(),
        DynamicImage::ImageLumaA8(gray) => each_pixel(&gray, |[v, alpha]| [v, v, v, alpha]),
        DynamicImage::ImageRgb8(colour) => each_pixel(&colour, |[r, g, b]| [r, g, b, 255]),
        DynamicImage::ImageRgba8(colour) => each_pixel(&colour, |pixel| pixel),
        DynamicImage::ImageLuma16(gray) => each_pixel(&gray, |[v]| high([v, v, v, u16::MAX])),
        DynamicImage::ImageLumaA16(gray) => each_pixel(&gray, |[v, alpha]| high([v, v, v, alpha])),
        DynamicImage::ImageRgb16(colour) => {
            each_pixel(&colour, |[r, g, b]| high([r, g, b, u16::MAX]))
        }
        other => each_pixel(&other.into_rgba16(), high),
    };
    let gray = GrayImage::from_raw(width, height, gray).ok_or_else(|| damaged(&kind))?;
    let gray = upright(gray, orientation.unwrap_or(Orientation::NoTransforms));
    Ok(Gray {
        width: gray.width() as usize,
        height: gray.height() as usize,
        pixels: gray.into_raw(),
    })
}

fn each_pixel<T: Copy, const N: usize>(samples: &[T], rgba: impl Fn([T; N]) -> [u8; 4]) -> Vec<u8> {
    samples.as_chunks().0.iter().map(|&pixel| brightness(rgba(pixel))).collect()
}

fn high(pixel: [u16; 4]) -> [u8; 4] {
    pixel.map(|sample| sample.to_be_bytes()[0])
}

/// Through the generic functions, since the `image` crate's own code is built unoptimised.
fn upright(gray: GrayImage, orientation: Orientation) -> GrayImage {
    use Orientation::*;
    let mut gray = match orientation {
        NoTransforms | FlipHorizontal => gray,
        Rotate90 | Rotate90FlipH => imageops::rotate90(&gray),
        Rotate180 | FlipVertical => imageops::rotate180(&gray),
        Rotate270 | Rotate270FlipH => imageops::rotate270(&gray),
    };
    if matches!(orientation, FlipHorizontal | Rotate90FlipH | FlipVertical | Rotate270FlipH) {
        imageops::flip_horizontal_in_place(&mut gray);
    }
    gray
}

/// Of a pixel that lies on white paper.
#[inline]
pub(super) fn brightness(pixel: [u8; 4]) -> u8 {
    let [red, green, blue, alpha] = pixel.map(u32::from);
    (255 - (255 - (77 * red + 150 * green + 29 * blue) / 256) * alpha / 255) as u8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_orientation_is_undone_as_the_image_crate_does_it() {
        let gray = GrayImage::from_raw(3, 2, vec![1, 2, 3, 4, 5, 6]).unwrap();
        for orientation in (1..=8).map(|exif| Orientation::from_exif(exif).unwrap()) {
            let mut expected = DynamicImage::from(gray.clone());
            expected.apply_orientation(orientation);
            assert_eq!(upright(gray.clone(), orientation), expected.into_luma8());
        }
    }

    #[test]
    fn every_depth_of_png_gives_the_same_gray() {
        let gray = DynamicImage::from(GrayImage::from_raw(3, 1, vec![0, 100, 255]).unwrap());
        let pictures: [DynamicImage; 7] = [
            gray.to_luma_alpha8().into(),
            gray.to_rgb8().into(),
            gray.to_rgba8().into(),
            gray.to_luma16().into(),
            gray.to_luma_alpha16().into(),
            gray.to_rgb16().into(),
            gray.to_rgba16().into(),
        ];
        for picture in pictures {
            let mut file = std::io::Cursor::new(Vec::new());
            picture.write_to(&mut file, image::ImageFormat::Png).unwrap();
            assert_eq!(decode(file.get_ref()).ok().unwrap().pixels, [0, 100, 255]);
        }
    }
}
