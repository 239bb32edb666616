//! Recognises files that no source reads, so that the refusal can say what they are.

use crate::read::entry::{Flaw, ReadErrorKind};

const TYPE_IT: &str = "this build does not read pictures, so type the cells into a text file";
const SAVE_AS_PNG: &str = "save it as PNG or JPEG instead";
const SAVE_AS_CSV: &str = "save the sheet as CSV instead";

/// How a kind of file starts, what to call it, and what to give instead.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"\x89PNG", "a PNG picture", TYPE_IT),
    (b"\xFF\xD8\xFF", "a JPEG picture", TYPE_IT),
    (b"RIFF", "a media file", SAVE_AS_PNG),
    (b"%PDF-", "a PDF document", TYPE_IT),
    (b"\0\0\0\x18ftyp", "a HEIC picture or a video", SAVE_AS_PNG),
    (b"\0\0\0\x1Cftyp", "a HEIC picture or a video", SAVE_AS_PNG),
    (b"GIF87a", "a GIF picture", SAVE_AS_PNG),
    (b"GIF89a", "a GIF picture", SAVE_AS_PNG),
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
        None => Ok(()),
    }
}

pub(super) fn unsupported(kind: &str, advice: &str) -> Flaw {
    Flaw::new(ReadErrorKind::Unsupported, format!("this seems to be {kind}; {advice}"))
}
