//! PDF files, drawn or scanned: each page is printed to a picture.

use super::gray::Gray;
use super::{MOST_PIXELS, damaged, raster, too_many_pixels};
use crate::read::entry::{Flaw, ReadErrorKind};
use hayro::hayro_syntax::object::Object;
use hayro::hayro_syntax::{LoadPdfError, Pdf};
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache};

const MOST_PAGES: usize = 500;

pub(super) fn claims(head: &[u8]) -> bool {
    head.starts_with(b"%PDF-")
}

pub(super) fn open(bytes: Vec<u8>) -> Result<Pdf, Flaw> {
    let pdf = Pdf::new(bytes).map_err(|error| match error {
        LoadPdfError::Decryption(_) => Flaw::new(
            ReadErrorKind::Unsupported,
            "this PDF is encrypted; open it with its password, and print it to a new PDF",
        ),
        LoadPdfError::Invalid => damaged("PDF"),
    })?;
    if pdf.pages().len() > MOST_PAGES {
        let message = format!(
            "this PDF has {} pages, past the limit of {MOST_PAGES}; split it",
            pdf.pages().len()
        );
        return Err(Flaw::new(ReadErrorKind::Limit, message));
    }
    let is_too_large = |object: Object| match object {
        Object::Stream(stream) => {
            let [width, height] = ["Width", "Height"]
                .map(|key| stream.dict().get::<u32>(key.as_bytes()).map_or(0, u64::from));
            width * height > MOST_PIXELS
        }
        _ => false,
    };
    if pdf.objects().into_iter().any(is_too_large) { Err(too_many_pixels()) } else { Ok(pdf) }
}

/// A page, from 0, with so many pixels along its longer side.
pub(super) fn print(pdf: &Pdf, index: usize, pixels: f32) -> Option<Gray> {
    let page = pdf.pages().get(index)?;
    let (width, height) = page.render_dimensions();
    let scale =
        Some(pixels / width.max(height)).filter(|scale| width.min(height) * scale >= 1.0)?;
    let size = PixmapSettings { x_scale: scale, y_scale: scale, bg_color: WHITE };
    let printed =
        hayro::render(page, &RenderCache::new(), &Default::default(), &Default::default(), &size);
    let pixels = printed
        .data_as_u8_slice()
        .as_chunks()
        .0
        .iter()
        .map(|&pixel| raster::brightness(pixel))
        .collect();
    Some(Gray { width: printed.width().into(), height: printed.height().into(), pixels })
}
