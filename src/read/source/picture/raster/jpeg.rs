//! JPEG, decoded strictly: left to itself, the decoder paints what is missing gray.

use super::stoppable::StoppableReader;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::colours::ColourPicture;
use crate::read::source::picture::gray::GrayPicture;
use crate::read::source::picture::limits::{admit, damaged};
use crate::read::source::picture::pixels::{Channels, MOST_IN_FULL_COLOUR, Pixels, keeps_colour};
use image::metadata::Orientation;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::{colorspace::ColorSpace, options::DecoderOptions};

const END_OF_IMAGE: u8 = 0xD9;
const START_OF_SCAN: u8 = 0xDA;
const PROGRESSIVE_FRAME: u8 = 0xC2;
/// More than the decoder reads ahead.
const PADDING: [u8; 16] = [0; 16];

/// What the markers of a whole JPEG say.
#[derive(Default)]
pub(in super::super) struct JpegFrame {
    pub(in super::super) width: u64,
    pub(in super::super) height: u64,
    pub(in super::super) channels: usize,
    samples_per_pixel: f32,
    is_progressive: bool,
    scans: usize,
    /// A bit for each of the first channel's 64 coefficients, once a scan has given all of it.
    finished: u64,
    end: usize,
}

impl JpegFrame {
    /// None if the picture does not reach its end. A thumbnail's end is skipped with its segment.
    pub(in super::super) fn of(bytes: &[u8]) -> Option<Self> {
        let (mut frame, mut at, mut first_channel) = (Self::default(), 0, None);
        loop {
            at += memchr::memchr(0xFF, bytes.get(at..)?)? + 1;
            let marker = match *bytes.get(at)? {
                END_OF_IMAGE => {
                    let is_whole = !frame.is_progressive || frame.finished == u64::MAX;
                    return is_whole.then_some(Self { end: at - 1, ..frame });
                }
                0x00 | 0x01 | 0xD0..=0xD8 | 0xFF => continue,
                marker => marker,
            };
            let length = usize::from(u16::from_be_bytes(*bytes.get(at + 1..)?.first_chunk()?));
            let segment = bytes.get(at + 3..at + 1 + length)?;
            at += 1 + length;
            if let (START_OF_SCAN, &[_, channel, .., first, last, precision]) = (marker, segment) {
                frame.scans += 1;
                if channel == *first_channel.get_or_insert(channel) && precision & 15 == 0 {
                    (first..=last.min(63)).for_each(|bit| frame.finished |= 1 << bit);
                }
            }
            if let (0xC0..=PROGRESSIVE_FRAME, &[_, h0, h1, w0, w1, count, ref channels @ ..]) =
                (marker, segment)
                && frame.channels == 0
            {
                let sampling = channels.as_chunks().0.iter();
                let samples = sampling.map(|&[_, both, _]| f32::from((both >> 4) * (both & 15)));
                frame.samples_per_pixel =
                    samples.clone().sum::<f32>() / samples.fold(1.0, f32::max);
                frame.width = u16::from_be_bytes([w0, w1]).into();
                frame.height = u16::from_be_bytes([h0, h1]).into();
                (frame.channels, frame.is_progressive) =
                    (count.into(), marker == PROGRESSIVE_FRAME);
            }
        }
    }

    fn is_one_pass(&self) -> bool {
        self.scans == 1 && !self.is_progressive
    }

    /// What the decoder holds for each pixel, beside its output.
    pub(in super::super) fn working_bytes(&self) -> f32 {
        if self.is_one_pass() { 0.0 } else { 2.0 * self.samples_per_pixel }
    }
}

pub(in super::super) fn decode(
    mut bytes: Vec<u8>,
    allowance: &Allowance,
) -> Result<(ColourPicture, Option<Orientation>), Flaw> {
    let broken = || allowance.check().err().unwrap_or_else(|| damaged("this JPEG picture"));
    let frame = JpegFrame::of(&bytes).ok_or_else(broken)?;
    if frame.is_one_pass() {
        // The decoder pads a scan that ends early at a marker, but not one that runs out of bytes.
        bytes.truncate(frame.end);
        bytes.reserve_exact(PADDING.len());
        bytes.extend(PADDING);
    }
    let lenient = DecoderOptions::default().set_max_width(usize::MAX).set_max_height(usize::MAX);
    let mut decoder =
        JpegDecoder::new_with_options(StoppableReader::new(&bytes, allowance), lenient);
    // Stray bytes between the headers are common, and lose nothing.
    decoder.decode_headers().map_err(|_| broken())?;
    let (width, height) = decoder.dimensions().ok_or_else(broken)?;
    let (colours, channels, output_bytes) = match decoder.input_colorspace() {
        Some(ColorSpace::YCbCr) if width * height <= MOST_IN_FULL_COLOUR => {
            (ColorSpace::YCbCr, Channels::YCbCr, 6.0)
        }
        // The decoder gives RGB far sooner than YCbCr, which tells in a large photograph.
        Some(ColorSpace::YCbCr) if keeps_colour(width * height) => {
            (ColorSpace::RGB, Channels::Rgb, 4.5)
        }
        Some(ColorSpace::Luma | ColorSpace::YCbCr) => (ColorSpace::Luma, Channels::Gray, 1.0),
        _ => (ColorSpace::RGB, Channels::Rgb, 4.0),
    };
    admit(width as u64, height as u64, output_bytes + frame.working_bytes())?;
    decoder.set_options(lenient.set_strict_mode(true).jpeg_set_out_colorspace(colours));
    let samples = decoder.decode().map_err(|_| broken())?;
    let picture = match channels {
        Channels::Gray => GrayPicture { width, height, pixels: samples }.into(),
        _ => Pixels::whole(width, height, channels, &samples),
    };
    let orientation = decoder.exif().and_then(|exif| Orientation::from_exif_chunk(exif));
    Ok((picture, orientation))
}
