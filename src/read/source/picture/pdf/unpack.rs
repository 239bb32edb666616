//! Unpacks a stream within a limit, to learn that it is whole and how large it is.

use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::limits::{damaged, past_limit};
use flate2::{Decompress, FlushDecompress, Status};
use hayro::hayro_syntax::Filter;
use hayro::hayro_syntax::object::{Dict, Object, Stream};
use hayro::hayro_syntax::reader::{Reader, ReaderContext, ReaderExt};
use std::borrow::Cow;
use weezl::{BitOrder, LzwStatus};

/// For a stream that is no image.
pub(super) const LARGEST_STREAM: usize = 64 << 20;
const MOST_FILTERS: usize = 8;
const CHUNK: usize = 64 << 10;

pub(super) struct Unpacked<'a> {
    /// Less the byte that a predictor puts before each row.
    pub(super) length: usize,
    /// The image format that it is then still in, with its parameters and its bytes.
    pub(super) coded: Option<(Filter, Dict<'a>, Cow<'a, [u8]>)>,
}

pub(super) struct Unpacker<'a> {
    /// What to call the stream.
    pub(super) what: &'a str,
    pub(super) most: usize,
    pub(super) allowance: &'a Allowance,
}

/// What one filter has put out. The bytes are kept only for another filter.
struct FilterOutput {
    length: usize,
    bytes: Option<Vec<u8>>,
}

impl Unpacker<'_> {
    pub(super) fn unpack<'a>(&self, stream: &Stream<'a>) -> Result<Unpacked<'a>, Flaw> {
        let (dict, filters, mut data) = (stream.dict(), stream.filters(), stream.raw_data());
        if filters.len() != filters_named(dict) {
            return Err(damaged(self.what));
        } else if filters.len() > MOST_FILTERS {
            let what = self.what;
            return Err(past_limit(format!("{what} is past the limit of {MOST_FILTERS} filters")));
        }
        let mut length = data.len();
        for (k, &filter) in filters.iter().enumerate() {
            let (parameters, is_last) = (parameters(dict, k), k + 1 == filters.len());
            let predictor = parameters.get::<u8>("Predictor").unwrap_or(1);
            let mut out = FilterOutput { length: 0, bytes: (!is_last).then(Vec::new) };
            match filter {
                Filter::Crypt if k == 0 => continue,
                // The next filter would get other bytes than those that were measured.
                Filter::FlateDecode | Filter::LzwDecode if predictor > 1 && !is_last => {
                    return Err(damaged(self.what));
                }
                Filter::FlateDecode => self.flate(&data, &mut out)?,
                Filter::LzwDecode => self.lzw(&data, &parameters, &mut out)?,
                Filter::RunLengthDecode => self.run_lengths(&data, &mut out)?,
                Filter::Ascii85Decode => self.ascii("A85", &data, &mut out)?,
                Filter::AsciiHexDecode => self.ascii("AHx", &data, &mut out)?,
                _ if is_last => {
                    return Ok(Unpacked { length, coded: Some((filter, parameters, data)) });
                }
                _ => return Err(damaged(self.what)),
            }
            length = self.without_predictor(out.length, predictor, &parameters)?;
            data = out.bytes.unwrap_or_default().into();
        }
        self.admit(length)?;
        Ok(Unpacked { length, coded: None })
    }

    pub(super) fn admit(&self, length: usize) -> Result<(), Flaw> {
        if length > self.most {
            let (what, most) = (self.what, self.most >> 20);
            return Err(past_limit(format!("{what} unpacks to more than the limit of {most} MiB")));
        }
        self.allowance.check()
    }

    fn put(&self, bytes: &[u8], out: &mut FilterOutput) -> Result<(), Flaw> {
        out.length += bytes.len();
        self.admit(out.length)?;
        out.bytes.iter_mut().for_each(|kept| kept.extend_from_slice(bytes));
        Ok(())
    }

    fn without_predictor(&self, length: usize, kind: u8, parameters: &Dict) -> Result<usize, Flaw> {
        let number = |key, usual| parameters.get::<usize>(key).unwrap_or(usual);
        let bits = number("Colors", 1).saturating_mul(number("BitsPerComponent", 8));
        let row = number("Columns", 1).saturating_mul(bits).div_ceil(8);
        match kind {
            1 => Ok(length),
            _ if row == 0 || row > self.most || bits > u8::MAX.into() => Err(damaged(self.what)),
            10.. => Ok(length - length.div_ceil(row + 1)),
            _ => Ok(length),
        }
    }

    /// Some programs leave out the header or the checksum. A wrong checksum is damage.
    fn flate(&self, data: &[u8], out: &mut FilterOutput) -> Result<(), Flaw> {
        let has_header = data
            .first_chunk()
            .is_some_and(|&head| head[0] & 15 == 8 && u16::from_be_bytes(head) % 31 == 0);
        let is_whole = data.is_empty()
            || self.inflate(data, has_header, out)?
            || has_header
                && self.inflate(&data[2..], false, &mut FilterOutput { length: 0, bytes: None })?;
        if is_whole { Ok(()) } else { Err(damaged(self.what)) }
    }

    /// False if the bytes run out before the end.
    fn inflate(&self, data: &[u8], has_header: bool, out: &mut FilterOutput) -> Result<bool, Flaw> {
        let (mut inflater, mut chunk) = (Decompress::new(has_header), Vec::with_capacity(CHUNK));
        loop {
            chunk.clear();
            let rest = &data[inflater.total_in() as usize..];
            let status = inflater.decompress_vec(rest, &mut chunk, FlushDecompress::None);
            self.put(&chunk, out)?;
            match status.map_err(|_| damaged(self.what))? {
                Status::StreamEnd => return Ok(true),
                _ if chunk.is_empty() => return Ok(false),
                _ => {}
            }
        }
    }

    fn lzw(&self, mut data: &[u8], parameters: &Dict, out: &mut FilterOutput) -> Result<(), Flaw> {
        let mut decoder = match parameters.get::<u8>("EarlyChange") {
            Some(0) => weezl::decode::Decoder::new(BitOrder::Msb, 8),
            _ => weezl::decode::Decoder::with_tiff_size_switch(BitOrder::Msb, 8),
        };
        let mut chunk = vec![0; CHUNK];
        loop {
            let step = decoder.decode_bytes(data, &mut chunk);
            data = &data[step.consumed_in..];
            self.put(&chunk[..step.consumed_out], out)?;
            match step.status {
                Ok(LzwStatus::Ok) => {}
                Ok(LzwStatus::Done) => return Ok(()),
                _ => return Err(damaged(self.what)),
            }
        }
    }

    fn run_lengths(&self, mut data: &[u8], out: &mut FilterOutput) -> Result<(), Flaw> {
        loop {
            data = match *data {
                [128, ..] => return Ok(()),
                [count @ 129..=255, byte, ref rest @ ..] => {
                    self.put(&[byte; 128][..257 - usize::from(count)], out)?;
                    rest
                }
                [count @ 0..=127, ref rest @ ..] if rest.len() > count.into() => {
                    let (run, rest) = rest.split_at(usize::from(count) + 1);
                    self.put(run, out)?;
                    rest
                }
                _ => return Err(damaged(self.what)),
            };
        }
    }

    /// The parser offers its decoders only for a stream, so this makes one.
    fn ascii(&self, filter: &str, data: &[u8], out: &mut FilterOutput) -> Result<(), Flaw> {
        // A `z` stands for four zeros.
        self.admit(4 * memchr::memchr_iter(b'z', data).count())?;
        let head = format!("<</Filter/{filter}/Length {}>>stream\n", data.len());
        let object = [head.as_bytes(), data, b"\nendstream"].concat();
        let stream = Reader::new(&object).read_with_context::<Stream>(&ReaderContext::dummy());
        let decoded = stream.and_then(|stream| stream.decoded_data().ok());
        self.put(&decoded.ok_or_else(|| damaged(self.what))?, out)
    }
}

/// The parser drops a filter that it does not know or cannot look up.
fn filters_named(dict: &Dict) -> usize {
    let key = if dict.contains_key("F") { "F" } else { "Filter" };
    match (dict.get_raw::<Object>(key), dict.get::<Object>(key)) {
        (_, Some(Object::Array(names))) => names.raw_iter().count(),
        (None, _) | (_, Some(Object::Null(_))) => 0,
        _ => 1,
    }
}

fn parameters<'a>(dict: &Dict<'a>, filter: usize) -> Dict<'a> {
    let is_list = matches!(dict.get("F").or_else(|| dict.get("Filter")), Some(Object::Array(_)));
    match dict.get("DP").or_else(|| dict.get("DecodeParms")) {
        Some(Object::Array(each)) if is_list => {
            each.iter::<Object>().nth(filter).and_then(Object::into_dict).unwrap_or_default()
        }
        Some(Object::Dict(only)) if !is_list => only,
        _ => Dict::default(),
    }
}
