//! Unpacks lz-string's base64. The `lz-str` crate cannot bound its output, which may grow as the
//! square of the input, so only packing is left to it.

use std::ops::Range;

pub(super) enum UnpackError {
    Damaged,
    TooLong,
}

/// The value of a character of either alphabet: base64, or the one for links.
pub(super) fn sextet(character: u8) -> Option<u8> {
    match character {
        b'A'..=b'Z' => Some(character - b'A'),
        b'a'..=b'z' => Some(character - b'a' + 26),
        b'0'..=b'9' => Some(character - b'0' + 52),
        b'+' => Some(62),
        b'/' | b'-' => Some(63),
        _ => None,
    }
}

/// The text, if it has at most `longest` characters.
pub(super) fn unpack(
    packed: impl Iterator<Item = u8>,
    longest: usize,
) -> Result<String, UnpackError> {
    /// Codes 0 and 1 announce a new character of 8 or 16 bits, and those after this one are phrases.
    const END: usize = 2;
    let mut bits =
        packed.filter_map(sextet).flat_map(|six| (0..6).rev().map(move |k| six >> k & 1));
    let mut read = |count: u32| {
        let add = |value, k| Some(value | usize::from(bits.next()?) << k);
        (0..count).try_fold(0, add).ok_or(UnpackError::Damaged)
    };
    let (mut text, mut phrases) = (Vec::<u16>::new(), Vec::<Range<usize>>::new());
    let mut previous: Option<Range<usize>> = None;
    loop {
        let start = text.len();
        // The next phrase is the previous one and the first character that follows it.
        let next = previous.map(|phrase| phrase.start..phrase.end + 1);
        let highest_code = END + 1 + phrases.len();
        match read(highest_code.ilog2() + 1)? {
            END => return Ok(String::from_utf16_lossy(&text)),
            width @ ..END => {
                text.push(read(8 << width)? as u16);
                phrases.push(start..start + 1);
            }
            code => {
                let phrase = phrases.get(code - END - 1);
                let phrase = phrase.or(next.as_ref().filter(|_| code == highest_code));
                phrase.ok_or(UnpackError::Damaged)?.clone().for_each(|at| text.push(text[at]));
            }
        }
        if text.len() > longest {
            return Err(UnpackError::TooLong);
        }
        phrases.extend(next);
        previous = Some(start..text.len());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unpacks_what_the_crate_packs_and_nothing_that_is_cut() {
        let varied: String = (0..3000_u32).filter_map(|k| char::from_u32(k * k % 700)).collect();
        for text in ["a", "aaaaaaaaaa", "abababab", "数独 🙂 数独", &varied] {
            let packed = lz_str::compress_to_base64(text);
            assert_eq!(unpack(packed.bytes(), 3000).ok().as_deref(), Some(text));
            let cut = packed.bytes().take(packed.trim_end_matches('=').len() / 2);
            assert!(matches!(unpack(cut, 3000), Err(UnpackError::Damaged)));
        }
    }
}
