//! PNG, a row at a time, so that it is never held at its full depth.

use super::stoppable::StoppableReader;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::colours::ColourPicture;
use crate::read::source::picture::limits::{admit, damaged, too_much_memory};
use crate::read::source::picture::pixels::{Channels, Pixels, keeps_colour};
use image::metadata::Orientation;
use png::{Decoder, DecodingError, InterlaceInfo, Transformations};

pub(super) fn decode(
    bytes: &[u8],
    allowance: &Allowance,
) -> Result<(ColourPicture, Option<Orientation>), Flaw> {
    let broken = |error| match error {
        DecodingError::LimitsExceeded => too_much_memory(),
        _ => damaged("this PNG picture"),
    };
    let mut decoder = Decoder::new(StoppableReader::new(bytes, allowance));
    decoder.set_transformations(Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(broken)?.size();
    // The decoder holds a few rows at their full depth, which counts if there are only a few.
    admit(width.into(), height.into(), 2.0 + 64.0 / height as f32)?;
    let mut reader = decoder.read_info().map_err(broken)?;
    let exif = reader.info().exif_metadata.as_deref();
    let orientation = exif.and_then(Orientation::from_exif_chunk);
    let (width, height) = (width as usize, height as usize);
    let channels = Channels::of_count(reader.output_color_type().0.samples());
    // An interlaced picture has no whole row until its last pass, so a huge one is made gray first.
    let is_interlaced = reader.info().interlaced;
    let held =
        if is_interlaced && !keeps_colour(width * height) { Channels::Gray } else { channels };
    let mut passes = vec![0; if is_interlaced { width * height * held.count() } else { 0 }];
    let (mut pixels, mut filled) = (Pixels::new(width, height, held), 0);
    while let Some(row) = reader.next_interlaced_row().map_err(broken)? {
        let length = row.data().len() / channels.count();
        filled += length;
        let InterlaceInfo::Adam7(pass) = row.interlace() else {
            pixels.add_rows(row.data());
            continue;
        };
        let gray = (held != channels).then(|| Pixels::whole(length, 1, channels, row.data()).gray);
        let samples = gray.as_ref().map_or(row.data(), |gray| &gray.pixels);
        let bits = 8 * held.count() as u8;
        png::expand_interlaced_row(&mut passes, width * held.count(), samples, pass, bits);
    }
    reader.finish().map_err(broken)?;
    if filled != width * height {
        return Err(damaged("this PNG picture"));
    }
    pixels.add_rows(&passes);
    Ok((pixels.finish(), orientation))
}
