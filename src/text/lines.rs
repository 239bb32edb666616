//! Cuts a stream of bytes into lines, whatever its encoding and line ends.

use crate::small_module::IS_SMALL_MODULE;
use encoding_rs::{Decoder, Encoding, UTF_16BE, UTF_16LE};
use std::borrow::Cow;

pub(crate) const LONGEST_LINE: usize = 1 << 20;
/// For a line that starts as JSON or markup does, which programs write without line ends.
const LONGEST_DOCUMENT_LINE: usize = 64 << 20;
/// Enough to tell a byte-order mark or UTF-16; every puzzle is longer.
const BYTES_TO_SNIFF: usize = 12;

/// Why the rest of a file cannot be read as text.
#[derive(Debug, thiserror::Error, PartialEq)]
pub(crate) enum TextError {
    #[error("this seems to be a binary file; give a plain text file instead")]
    Binary,
    #[error("this line is longer than the limit of {} MiB", .0 >> 20)]
    LongLine(usize),
}

/// Takes bytes in chunks of any size and hands out each line as soon as it is whole.
#[derive(Default)]
pub(crate) struct LineSplitter {
    /// Whether the next line is a part of a document, and may be as long as one.
    pub(crate) is_in_document: bool,
    sniffed: bool,
    utf16: Option<Decoder>,
    unfinished: Vec<u8>,
    after_carriage_return: bool,
}

impl LineSplitter {
    /// Feeds the next chunk; an empty one ends the file.
    pub(crate) fn feed(
        &mut self,
        chunk: &[u8],
        mut take: impl FnMut(&[u8]),
    ) -> Result<(), TextError> {
        let ended = chunk.is_empty();
        let mut bytes = Cow::Borrowed(chunk);
        if !self.sniffed {
            self.unfinished.extend_from_slice(chunk);
            if self.unfinished.len() < BYTES_TO_SNIFF && !ended {
                return Ok(());
            }
            let mut head = std::mem::take(&mut self.unfinished);
            let mark = self.sniff(&head)?;
            head.drain(..mark);
            bytes = head.into();
        }
        if !IS_SMALL_MODULE && let Some(decoder) = &mut self.utf16 {
            let room = decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0);
            let mut text = String::with_capacity(room);
            let _ = decoder.decode_to_string(&bytes, &mut text, ended);
            bytes = text.into_bytes().into();
        }
        self.split(&bytes, &mut take)?;
        if ended && !self.unfinished.is_empty() {
            take(&std::mem::take(&mut self.unfinished));
        }
        Ok(())
    }

    /// Settles the encoding, and returns the length of the byte-order mark.
    fn sniff(&mut self, head: &[u8]) -> Result<usize, TextError> {
        self.sniffed = true;
        if IS_SMALL_MODULE {
            let mark = if head.starts_with("\u{FEFF}".as_bytes()) { 3 } else { 0 };
            return if is_binary(head) { Err(TextError::Binary) } else { Ok(mark) };
        }
        let marked = Encoding::for_bom(head);
        let (encoding, mark) = marked.unwrap_or_else(|| (unmarked_encoding(head), 0));
        if encoding == UTF_16LE || encoding == UTF_16BE {
            self.utf16 = Some(encoding.new_decoder_without_bom_handling());
        } else if is_binary(head) {
            return Err(TextError::Binary);
        }
        Ok(mark)
    }

    fn split(&mut self, bytes: &[u8], take: &mut impl FnMut(&[u8])) -> Result<(), TextError> {
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', bytes) {
            let line = &bytes[start..end];
            start = end + 1;
            let follows_return = self.after_carriage_return && line.is_empty();
            self.after_carriage_return = bytes[end] == b'\r';
            self.check_length(line)?;
            if !self.unfinished.is_empty() {
                self.unfinished.extend_from_slice(line);
                take(&self.unfinished);
                self.unfinished.clear();
                self.unfinished.shrink_to(LONGEST_LINE);
            } else if !(follows_return && bytes[end] == b'\n') {
                take(line);
            }
        }
        self.check_length(&bytes[start..])?;
        self.unfinished.extend_from_slice(&bytes[start..]);
        Ok(())
    }

    #[inline]
    fn check_length(&self, more: &[u8]) -> Result<(), TextError> {
        let length = self.unfinished.len() + more.len();
        if length <= LONGEST_LINE {
            return Ok(());
        }
        let first =
            self.unfinished.iter().chain(more).take(256).find(|byte| !byte.is_ascii_whitespace());
        let is_document = self.is_in_document || matches!(first, Some(b'{' | b'[' | b'<'));
        let limit = if is_document { LONGEST_DOCUMENT_LINE } else { LONGEST_LINE };
        if length > limit { Err(TextError::LongLine(limit)) } else { Ok(()) }
    }
}

/// Whether `head` has more control characters than a damaged text file would.
fn is_binary(head: &[u8]) -> bool {
    let head = &head[..head.len().min(1024)];
    let controls = head.iter().filter(|&&byte| byte < 9 || (14..26).contains(&byte)).count();
    controls > 2 && controls * 50 > head.len()
}

/// UTF-16 without a mark gives itself away: in mostly ASCII text every other byte is zero.
fn unmarked_encoding(head: &[u8]) -> &'static Encoding {
    let pairs = || head.chunks_exact(2).take(512);
    let zeros = |half: usize| pairs().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count();
    match pairs().count() {
        count if zeros(1) * 2 > count => UTF_16LE,
        count if zeros(0) * 2 > count => UTF_16BE,
        _ => encoding_rs::UTF_8,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::decode_line;
    use encoding_rs::WINDOWS_1252;

    fn lines(bytes: &[u8], chunk_size: usize) -> Result<Vec<String>, TextError> {
        let (mut splitter, mut lines) = (LineSplitter::default(), Vec::new());
        for chunk in bytes.chunks(chunk_size).chain([&[][..]]) {
            splitter.feed(chunk, |line| lines.push(decode_line(line).into_owned()))?;
        }
        Ok(lines)
    }

    #[test]
    fn encodings_line_ends_and_chunk_sizes_give_the_same_lines() {
        let text = "Rätsel für März\r\n\r\nb\rc\n\nd";
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(bytes).collect()
        };
        for bytes in [
            text.as_bytes().to_vec(),
            format!("\u{FEFF}{text}").into_bytes(),
            WINDOWS_1252.encode(text).0.into_owned(),
            utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
        ] {
            for size in [1, 2, 3, 17, 1000] {
                assert_eq!(
                    lines(&bytes, size).unwrap(),
                    ["Rätsel für März", "", "b", "c", "", "d"]
                );
            }
        }
    }

    #[test]
    fn refuses_binary_files_and_endless_lines() {
        assert_eq!(lines(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 99), Err(TextError::Binary));
        assert_eq!(
            lines(&vec![b'.'; LONGEST_LINE + 1], 4096),
            Err(TextError::LongLine(LONGEST_LINE))
        );
        assert!(lines(&vec![b'.'; LONGEST_LINE], 4096).is_ok());
    }
}
