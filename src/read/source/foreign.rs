//! Recognises files that no source reads, so that the refusal can say what they are.

use crate::read::entry::{Flaw, ReadErrorKind};

const TYPE_IT: &str = "this build does not read pictures, so type the cells into a text file";
const SAVE_AS_PNG: &str = "save it as PNG or JPEG instead";
const SAVE_AS_JPEG: &str = "save the picture as JPEG instead";
const SAVE_AS_CSV: &str = "save the sheet as CSV instead";
/// What may stand before a PDF's header, such as the headers of the reply that brought it.
const MOST_BYTES_BEFORE_PDF: usize = 1024;

/// How a kind of file starts, what to call it, and what to give instead.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"\x89PNG", "a PNG picture", TYPE_IT),
    (b"\xFF\xD8\xFF", "a JPEG picture", TYPE_IT),
    (b"RIFF", "a media file", SAVE_AS_PNG),
    (b"GIF87a", "a GIF picture", TYPE_IT),
    (b"GIF89a", "a GIF picture", TYPE_IT),
    (b"II*\0", "a TIFF picture", SAVE_AS_PNG),
    (b"MM\0*", "a TIFF picture", SAVE_AS_PNG),
    (b"PK\x03\x04", "a workbook or another zip archive", SAVE_AS_CSV),
    (b"\xD0\xCF\x11\xE0", "an old or encrypted Office document", SAVE_AS_CSV),
    (b"\x1F\x8B", "a gzip archive", "unpack it first"),
    (b"{\\rtf", "a rich text document", "save it as plain text instead"),
    (b"\xFF\xFE\0\0", "UTF-32 text", "save it as UTF-8 instead"),
    (b"\0\0\xFE\xFF", "UTF-32 text", "save it as UTF-8 instead"),
];

/// Refuses a file whose first bytes tell that it is no text.
pub(super) fn refuse(head: &[u8]) -> Result<(), Flaw> {
    match SIGNATURES.iter().find(|(signature, ..)| head.starts_with(signature)) {
        Some((_, kind, advice)) => Err(unsupported(kind, advice)),
        None if is_bmp(head) => Err(unsupported("a BMP picture", TYPE_IT)),
        None if let Some((kind, advice)) = media(head) => Err(unsupported(kind, advice)),
        None if start_of_pdf(head).is_some() => Err(unsupported("a PDF document", TYPE_IT)),
        None => Ok(()),
    }
}

/// Text may start with "BM" too, but has no control character where the file's length ends.
pub(super) fn is_bmp(head: &[u8]) -> bool {
    matches!(head, [b'B', b'M', _, _, _, 0..=8, ..])
}

/// What to call a file in the container that phones use, by its brands; and what to give instead.
fn media(head: &[u8]) -> Option<(&'static str, &'static str)> {
    let [0, 0, 0, length, b'f', b't', b'y', b'p', rest @ ..] = head else { return None };
    let brands = rest.as_chunks::<4>().0.iter().take(usize::from(*length / 4).saturating_sub(2));
    let has = |starts: &[&[u8]]| {
        brands.clone().any(|brand| starts.iter().any(|start| brand.starts_with(start)))
    };
    Some(match () {
        () if has(&[b"avif", b"avis"]) => ("an AVIF picture", SAVE_AS_JPEG),
        () if has(&[b"hei", b"hev", b"mif", b"msf"]) => ("a HEIC picture", SAVE_AS_JPEG),
        () => ("a video or a sound", "take a screenshot of the puzzle instead"),
    })
}

/// Where a PDF's header is. Past the first byte it must lead to an object, as no mention of it does.
pub(super) fn start_of_pdf(head: &[u8]) -> Option<usize> {
    const HEADER: &[u8] = b"%PDF-";
    let leads_to_object = |at: usize| {
        let mut lines = head[at + HEADER.len()..].split(|byte| b"\r\n".contains(byte));
        let version = lines.next().unwrap_or_default();
        let is_blank = |byte: &u8| b"\0\t\r\n \xEF\xBB\xBF".contains(byte);
        let first = lines.map(<[u8]>::trim_ascii).find(|line| !matches!(line, [] | [b'%', ..]));
        matches!(version, [b'1' | b'2', b'.', b'0'..=b'9', ..])
            && match first {
                Some(line) => starts_object(line),
                // No more has come down a pipe yet.
                None => version.len() == 3 && head[..at].iter().all(is_blank),
            }
    };
    let reach = head.len().min(MOST_BYTES_BEFORE_PDF + HEADER.len());
    memchr::memmem::find_iter(&head[..reach], HEADER).find(|&at| at == 0 || leads_to_object(at))
}

/// Whether this starts as an object of a PDF does, with the likes of `12 0 obj`.
pub(super) fn starts_object(bytes: &[u8]) -> bool {
    fn after_number(bytes: &[u8]) -> Option<&[u8]> {
        let digits = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (digits > 0).then(|| bytes[digits..].trim_ascii_start())
    }
    after_number(bytes).and_then(after_number).is_some_and(|rest| rest.starts_with(b"obj"))
}

pub(super) fn unsupported(kind: &str, advice: &str) -> Flaw {
    Flaw::new(ReadErrorKind::Unsupported, format!("this seems to be {kind}; {advice}"))
}
