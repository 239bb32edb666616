//! The limits that all pictures share, and the words for what is past one or damaged.

use crate::read::entry::{Flaw, ReadErrorKind};

const MOST_PIXELS: u64 = 100_000_000;
/// What a decoder may hold for one picture, beside the file.
pub(super) const DECODER_MEMORY: u64 = 320 << 20;

pub(super) fn past_limit(message: String) -> Flaw {
    Flaw::new(ReadErrorKind::Limit, message)
}

pub(super) fn damaged(what: &str) -> Flaw {
    let message = format!("{what} is damaged or cut short; save or download the file again");
    Flaw::new(ReadErrorKind::Damaged, message)
}

pub(super) fn too_much_memory() -> Flaw {
    let most = DECODER_MEMORY >> 20;
    past_limit(format!("decoding this picture is past the limit of {most} MiB; scale it down"))
}

/// Refuses a picture before it is decoded, by its size and the decoder's bytes for each pixel.
pub(super) fn admit(width: u64, height: u64, bytes_per_pixel: f32) -> Result<(), Flaw> {
    let pixels = width.saturating_mul(height);
    if pixels > MOST_PIXELS {
        let most = MOST_PIXELS / 1_000_000;
        Err(past_limit(format!(
            "this picture is past the limit of {most} megapixels; scale it down"
        )))
    } else if pixels as f32 * bytes_per_pixel > DECODER_MEMORY as f32 {
        Err(too_much_memory())
    } else {
        Ok(())
    }
}
