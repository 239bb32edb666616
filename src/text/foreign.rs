//! Recognises files that are not plain text, so that the refusal can say what they are.

const TYPE_IT: &str = "type the cells into a text file instead";
const SAVE_AS_CSV: &str = "save the sheet as CSV or as plain text instead";
const SAVE_AS_TEXT: &str = "save it as plain text instead";

/// How a kind of file starts, what to call it, and what to give instead.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"\x89PNG", "a PNG picture", TYPE_IT),
    (b"\xFF\xD8\xFF", "a JPEG picture", TYPE_IT),
    (b"GIF87a", "a GIF picture", TYPE_IT),
    (b"GIF89a", "a GIF picture", TYPE_IT),
    (b"II*\0", "a TIFF picture", TYPE_IT),
    (b"MM\0*", "a TIFF picture", TYPE_IT),
    (b"<svg", "an SVG picture", TYPE_IT),
    (b"%PDF-", "a PDF document", TYPE_IT),
    (b"PK\x03\x04", "a workbook or another zip archive", SAVE_AS_CSV),
    (b"\xD0\xCF\x11\xE0", "a workbook or another Office document", SAVE_AS_CSV),
    (b"\x1F\x8B", "a gzip archive", "unpack it first"),
    (b"{\\rtf", "a rich text document", SAVE_AS_TEXT),
    (b"<?xml", "an XML document or SVG picture", TYPE_IT),
    (b"<!DOCTYPE", "a web page", TYPE_IT),
    (b"<!doctype", "a web page", TYPE_IT),
    (b"<html", "a web page", TYPE_IT),
    (b"\xFF\xFE\0\0", "UTF-32 text", "save it as UTF-8 instead"),
    (b"\0\0\xFE\xFF", "UTF-32 text", "save it as UTF-8 instead"),
];

/// What a file that starts with `head` is, and the way out, if its first bytes tell.
pub(super) fn by_signature(head: &[u8]) -> Option<(&'static str, &'static str)> {
    if head.starts_with(b"RIFF") && head.get(8..12) == Some(b"WEBP") {
        return Some(("a WebP picture", TYPE_IT));
    }
    let known = SIGNATURES.iter().find(|(signature, ..)| head.starts_with(signature));
    known.map(|&(_, kind, advice)| (kind, advice))
}

/// Whether `head` has more control characters than a damaged text file would.
pub(super) fn is_binary(head: &[u8]) -> bool {
    let head = &head[..head.len().min(1024)];
    let controls = head.iter().filter(|&&byte| byte < 9 || (14..26).contains(&byte)).count();
    controls > 2 && controls * 50 > head.len()
}
