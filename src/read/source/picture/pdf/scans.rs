//! The images in a PDF: whether each is whole, and within the limits.

use super::unpack::{Unpacked, Unpacker};
use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::source::picture::limits::{admit, damaged};
use crate::read::source::picture::raster::jpeg;
use hayro::hayro_syntax::Filter;
use hayro::hayro_syntax::object::stream::ImageDecodeParams;
use hayro::hayro_syntax::object::{Dict, Name, Object, Stream};
use hayro::hayro_syntax::page::Resources;

const WHAT: &str = "an image";
const LARGEST_IMAGE: usize = 128 << 20;
/// The renderer holds an image more than once, as it converts and scales it.
const BYTES_PER_SAMPLE: f32 = 2.5;
/// JPEG 2000 is decoded in floating point.
const BYTES_PER_WAVELET_SAMPLE: f32 = 10.0;

/// Under its full name, or the short one that an image among the instructions has.
fn number(dict: &Dict, short: &str, full: &str) -> Option<u32> {
    dict.get(short).or_else(|| dict.get(full))
}

/// The samples that are stored for each pixel, and those that the renderer makes of them.
fn channels(space: Object, resources: Option<&Resources>) -> Option<(u64, u64)> {
    let (name, details) = match space {
        Object::Array(parts) => (parts.iter::<Name>().next()?, parts.iter::<Object>().nth(1)),
        other => (other.into_name()?, None),
    };
    let stored = match &*name {
        b"Indexed" | b"I" | b"Separation" => return Some((1, 3)),
        b"DeviceGray" | b"G" | b"CalGray" => 1,
        b"DeviceRGB" | b"RGB" | b"CalRGB" | b"Lab" => 3,
        b"DeviceCMYK" | b"CMYK" => 4,
        b"ICCBased" => details?.into_stream()?.dict().get::<u8>("N")?.into(),
        b"DeviceN" => details?.into_array()?.raw_iter().count() as u64,
        _ => return channels(resources?.get_color_space(&name)?, None),
    };
    Some((stored, stored))
}

/// Returns the bytes that it unpacks to, which are at least a bit for each sample.
pub(super) fn check(
    image: &Stream,
    resources: &Resources,
    allowance: &Allowance,
) -> Result<u64, Flaw> {
    let (dict, broken) = (image.dict(), || damaged(WHAT));
    let size = number(dict, "W", "Width").zip(number(dict, "H", "Height"));
    let (width, height) = size.ok_or_else(broken)?;
    let space = dict.get("CS").or_else(|| dict.get("ColorSpace"));
    let (stored, made) = space.and_then(|space| channels(space, Some(resources))).unwrap_or((1, 1));
    let is_stencil = dict.get("IM").or_else(|| dict.get("ImageMask")) == Some(true);
    let bits = number(dict, "BPC", "BitsPerComponent").unwrap_or(if is_stencil { 1 } else { 8 });
    // A mask is held beside its image, and one of colours is made from a copy in 16 bits.
    let held = match dict.get("SMask").or_else(|| dict.get("Mask")) {
        Some(Object::Array(_)) => 2 * made + 1,
        Some(Object::Stream(_)) => made + 1,
        _ => made,
    };
    let weight = BYTES_PER_SAMPLE * held as f32;
    let (across, down) = (u64::from(width), u64::from(height));
    admit(across, down, weight)?;
    let unpacker = Unpacker { what: WHAT, most: LARGEST_IMAGE, allowance };
    let Unpacked { length, coded } = unpacker.unpack(image)?;
    let is_whole = match coded {
        None => {
            (1..=16).contains(&bits)
                && length as u64 >= (across * stored * u64::from(bits)).div_ceil(8) * down
        }
        Some((Filter::DctDecode, _, data)) => {
            let frame = jpeg::JpegFrame::of(&data).ok_or_else(broken)?;
            let weight = weight.max(BYTES_PER_SAMPLE * frame.channels as f32);
            admit(frame.width, frame.height, weight + frame.working_bytes())?;
            match jpeg::decode(data.into_owned(), allowance) {
                Err(flaw) if flaw.kind != ReadErrorKind::Damaged => return Err(flaw),
                decoded => decoded.is_ok(),
            }
        }
        Some((Filter::JpxDecode, _, data)) => {
            let header = hayro_jpeg2000::Image::new(&data, &Default::default());
            let header = header.map_err(|_| broken())?;
            let samples = f32::from(header.color_space().num_channels());
            admit(
                header.width().into(),
                header.height().into(),
                BYTES_PER_WAVELET_SAMPLE * samples,
            )?;
            // No packet may hold the marker that ends them all.
            memchr::memmem::rfind(&data, b"\xFF\xD9").is_some()
        }
        Some((Filter::Jbig2Decode, parameters, data)) => {
            let (across, down) = jbig2_size(&data, &parameters, &unpacker)?;
            admit(across.into(), down.into(), weight).map(|()| true)?
        }
        Some((Filter::CcittFaxDecode, parameters, _)) => {
            admit(parameters.get::<u32>("Columns").unwrap_or(1728).into(), down, weight)?;
            let packed =
                ImageDecodeParams { width, height, is_indexed: true, ..Default::default() };
            let decoded = image.decoded_image(&packed).ok().and_then(|fax| fax.image_data);
            decoded.is_some_and(|fax| fax.height >= height)
        }
        Some(_) => false,
    };
    if is_whole { Ok((across * down * stored / 8).max(length as u64)) } else { Err(broken()) }
}

fn jbig2_size(data: &[u8], parameters: &Dict, unpacker: &Unpacker) -> Result<(u32, u32), Flaw> {
    let globals = parameters.get::<Stream>("JBIG2Globals");
    globals.as_ref().map(|globals| unpacker.unpack(globals)).transpose()?;
    let size = || {
        let settings = hayro_jbig2::DecodeSettings { strict: false };
        let globals = match globals {
            Some(stream) => {
                Some(hayro_jbig2::Globals::new(&stream.decoded_data().ok()?, &settings).ok()?)
            }
            None => None,
        };
        let page = hayro_jbig2::Page::new_embedded(data, globals.as_ref(), &settings).ok()?;
        Some((page.width(), page.height()))
    };
    size().ok_or_else(|| damaged(WHAT))
}
