//! PNG, JPEG, WebP, GIF and BMP files.

mod bmp;
mod gif;
pub(super) mod jpeg;
mod png;
mod stoppable;
mod webp;

use super::colours::{ColourPicture, Tints};
use super::gray::GrayPicture;
use super::limits::damaged;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::foreign;
use image::metadata::Orientation;
use image::{GrayImage, imageops};

pub(super) fn claims(head: &[u8]) -> bool {
    head.starts_with(b"\x89PNG")
        || head.starts_with(b"\xFF\xD8\xFF")
        || head.starts_with(b"RIFF") && head.get(8..12) == Some(b"WEBP")
        || head.starts_with(b"GIF87a")
        || head.starts_with(b"GIF89a")
        || foreign::is_bmp(head)
}

pub(super) fn decode(bytes: Vec<u8>, allowance: &Allowance) -> Result<ColourPicture, Flaw> {
    let decoded = match bytes.first() {
        Some(0x89) => png::decode(&bytes, allowance),
        Some(0xFF) => jpeg::decode(bytes, allowance),
        Some(b'G') => gif::decode(&bytes, allowance).map(|picture| (picture, None)),
        Some(b'B') => bmp::decode(&bytes, allowance).map(|picture| (picture, None)),
        _ => webp::decode(&bytes, allowance),
    };
    // A decoder that was stopped takes that for damage.
    allowance.check()?;
    let (ColourPicture { gray, tints }, orientation) = decoded?;
    let turn = |GrayPicture { width, height, pixels }| {
        let plane = GrayImage::from_raw(width as u32, height as u32, pixels)
            .filter(|plane| !plane.is_empty())
            .ok_or_else(|| damaged("this picture"))?;
        let plane = upright(plane, orientation.unwrap_or(Orientation::NoTransforms));
        let (width, height) = (plane.width() as usize, plane.height() as usize);
        Ok::<_, Flaw>(GrayPicture { width, height, pixels: plane.into_raw() })
    };
    let tints = match tints {
        Some(Tints { planes: [blue, red], step }) => {
            Some(Tints { planes: [turn(blue)?, turn(red)?], step })
        }
        None => None,
    };
    Ok(ColourPicture { gray: turn(gray)?, tints })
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

#[cfg(test)]
mod tests {
    use super::*;
    use image::DynamicImage;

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
            let gray = decode(file.into_inner(), &Allowance::default()).unwrap().gray;
            assert_eq!(gray.pixels, [0, 100, 255]);
        }
    }
}
