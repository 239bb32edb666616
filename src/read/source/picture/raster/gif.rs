//! GIF. Of an animation, the first frame is read, as it is of a PNG or WebP.

use super::stoppable::StoppableReader;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::colours::ColourPicture;
use crate::read::source::picture::limits::{admit, damaged};
use crate::read::source::picture::pixels::{Channels, Pixels};
use gif::DecodeOptions;

/// The index of each pixel, its gray and its opacity.
const BYTES_PER_PIXEL: f32 = 3.0;

pub(super) fn decode(bytes: &[u8], allowance: &Allowance) -> Result<ColourPicture, Flaw> {
    let broken = || damaged("this GIF picture");
    let mut decoder = DecodeOptions::new()
        .read_info(StoppableReader::new(bytes, allowance))
        .map_err(|_| broken())?;
    let frame = decoder.next_frame_info().ok().flatten().ok_or_else(broken)?;
    let (width, height, transparent) = (frame.width, frame.height, frame.transparent);
    admit(width.into(), height.into(), BYTES_PER_PIXEL)?;
    let mut palette = [[0, 0, 0, u8::MAX]; 256];
    for (colour, rgb) in
        palette.iter_mut().zip(decoder.palette().map_err(|_| broken())?.as_chunks::<3>().0)
    {
        colour[..3].copy_from_slice(rgb);
    }
    transparent.into_iter().for_each(|index| palette[usize::from(index)] = [0; 4]);
    let (width, height) = (usize::from(width), usize::from(height));
    let mut indices = vec![0; width * height];
    if indices.is_empty()
        || decoder.read_into_buffer(&mut indices).is_err()
        || !reaches_its_end(bytes, allowance)
    {
        return Err(broken());
    }
    let mut pixels = Pixels::new(width, height, Channels::Rgba);
    for row in indices.chunks_exact(width) {
        allowance.check()?;
        let colours: Vec<_> = row.iter().map(|&index| palette[usize::from(index)]).collect();
        pixels.add_rows(colours.as_flattened());
    }
    Ok(pixels.finish())
}

fn reaches_its_end(bytes: &[u8], allowance: &Allowance) -> bool {
    let mut options = DecodeOptions::new();
    options.skip_frame_decoding(true);
    options.read_info(StoppableReader::new(bytes, allowance)).is_ok_and(|mut decoder| {
        loop {
            match decoder.next_frame_info() {
                Ok(Some(_)) => {}
                end => return end.is_ok(),
            }
        }
    })
}
