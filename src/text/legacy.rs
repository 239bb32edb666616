//! Lines that are not UTF-8.

use super::fold;
use crate::small_module::IS_SMALL_MODULE;
#[cfg(feature = "web-formats")]
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, GBK, IBM866, KOI8_R, MACINTOSH, SHIFT_JIS, WINDOWS_1252};
use std::borrow::Cow;

/// A line as text: UTF-8 where it is valid, else the legacy encoding that suits it best.
pub(crate) fn decode_line(line: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = std::str::from_utf8(line) {
        return text.into();
    } else if IS_SMALL_MODULE {
        return String::from_utf8_lossy(line);
    }
    // A row of cells is too unlike any language for a detector, but few encodings make one of it.
    // IBM866 has its borders where the other DOS code pages do.
    let is_of_board =
        |c: char| fold(c).is_ascii() || c == '…' || c == '¦' || ('─'..='╿').contains(&c);
    let western = WINDOWS_1252.decode_without_bom_handling(line).0;
    if western.chars().all(is_of_board) {
        return western;
    }
    let is_row = |text: &Cow<str>| {
        text.chars().all(is_of_board) && text.chars().filter(|c| !c.is_ascii()).count() > 1
    };
    let encodings = [SHIFT_JIS, GBK, EUC_KR, EUC_JP, BIG5, IBM866, KOI8_R, MACINTOSH];
    let mut texts = encodings
        .iter()
        .filter_map(|e| e.decode_without_bom_handling_and_without_replacement(line));
    let is_wordy = western.chars().filter(char::is_ascii_lowercase).count() * 2 > line.len();
    match texts.find(is_row).filter(|_| !is_wordy) {
        Some(text) => text,
        #[cfg(feature = "web-formats")]
        None if line.windows(2).any(|pair| pair[0] > 127 && pair[1] > 127) => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(line, true);
            detector.guess(None, Utf8Detection::Deny).decode_without_bom_handling(line).0
        }
        None => western,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_and_titles_decode_in_their_own_encodings() {
        for (encoding, text) in [
            (WINDOWS_1252, "Rätsel für März"),
            (WINDOWS_1252, "··3 … 7"),
            (SHIFT_JIS, "．．３\u{3000}５・"),
            (SHIFT_JIS, "合体ナンプレ\u{3000}今週の問題です"),
            (GBK, "│ 1 . 3 │"),
            (EUC_KR, "┼───┼"),
            (IBM866, "║ 1 . 3 │"),
            (encoding_rs::WINDOWS_1251, "Судоку самурай на выходные"),
        ] {
            assert_eq!(decode_line(&encoding.encode(text).0), text);
        }
    }
}
