//! A picture as a PNG file. It is painted from its own PDF, so that the two look the same.

use super::Canvas;
use hayro::hayro_syntax::Pdf;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache};
use std::io::{self, Write};

/// That is 144 pixels to the inch, which is sharp on a screen.
const PIXELS_PER_POINT: f32 = 2.0;
/// A larger picture gets fewer pixels for each point. These bound its memory, at 100 MB.
const MOST_PIXELS: f32 = 25e6;
const LONGEST_SIDE: f32 = 16_000.0;
/// With fewer, the digits of a board could not be read.
const FEWEST_PIXELS_PER_POINT: f32 = 0.5;
const POINTS_PER_METRE: f32 = 72.0 / 0.0254;

pub(crate) fn write(out: &mut dyn Write, canvas: Canvas) -> io::Result<()> {
    let (width, height) = canvas.size;
    let scale = PIXELS_PER_POINT
        .min((MOST_PIXELS / (width * height)).sqrt())
        .min(LONGEST_SIDE / width.max(height));
    if scale < FEWEST_PIXELS_PER_POINT {
        let message = "the page is too large for a PNG; an SVG has no such limit";
        return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
    }
    let pdf = Pdf::new(super::in_memory(|out| super::pdf(out, [canvas].into_iter(), None)));
    let page = pdf.as_ref().ok().and_then(|pdf| pdf.pages().first());
    let page = page.ok_or_else(|| io::Error::other("the page could not be painted"))?;
    let settings = PixmapSettings { x_scale: scale, y_scale: scale, bg_color: WHITE };
    let painted = hayro::render(
        page,
        &RenderCache::new(),
        &Default::default(),
        &Default::default(),
        &settings,
    );

    let mut encoder = png::Encoder::new(out, painted.width().into(), painted.height().into());
    let density = (scale * POINTS_PER_METRE).round() as u32;
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: density,
        yppu: density,
        unit: png::Unit::Meter,
    }));
    let mut writer = encoder.write_header().map_err(as_io_error)?;
    writer.write_image_data(painted.data_as_u8_slice()).map_err(as_io_error)?;
    writer.finish().map_err(as_io_error)
}

/// The crate's own conversion would lose the kind of a failed write.
fn as_io_error(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        other => other.into(),
    }
}
