//! PNG, a row at a time, so that only its gray is ever held.

use super::watched::Watched;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::gray::{Gray, brightnesses};
use crate::read::source::picture::limits::{admit, damaged, too_much_memory};
use image::metadata::Orientation;
use png::{Decoder, DecodingError, InterlaceInfo, Transformations};

pub(super) fn decode(
    bytes: &[u8],
    allowance: &Allowance,
) -> Result<(Gray, Option<Orientation>), Flaw> {
    let broken = |error| match error {
        DecodingError::LimitsExceeded => too_much_memory(),
        _ => damaged("this PNG picture"),
    };
    let mut decoder = Decoder::new(Watched::new(bytes, allowance));
    decoder.set_transformations(Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(broken)?.size();
    // The decoder holds a few rows at their full depth, which counts if there are only a few.
    admit(width.into(), height.into(), 1.0 + 64.0 / height as f32)?;
    let mut reader = decoder.read_info().map_err(broken)?;
    let exif = reader.info().exif_metadata.as_deref();
    let orientation = exif.and_then(Orientation::from_exif_chunk);
    let (width, height) = (width as usize, height as usize);
    let (channels, mut pixels) = (reader.output_color_type().0.samples(), vec![0; width * height]);
    let mut filled = 0;
    while let Some(row) = reader.next_interlaced_row().map_err(broken)? {
        let gray = brightnesses(row.data(), channels);
        match row.interlace() {
            InterlaceInfo::Adam7(pass) => {
                png::expand_interlaced_row(&mut pixels, width, &gray, pass, 8);
            }
            InterlaceInfo::Null(_) => {
                pixels.iter_mut().skip(filled).zip(&gray).for_each(|(to, from)| *to = *from);
            }
        }
        filled += gray.len();
    }
    reader.finish().map_err(broken)?;
    if filled != pixels.len() {
        return Err(damaged("this PNG picture"));
    }
    Ok((Gray { width, height, pixels }, orientation))
}
