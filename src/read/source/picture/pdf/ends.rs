//! The two ends of a PDF: what stands before its header, and whether it was cut.

use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::source::foreign::{start_of_pdf, starts_object};
use memchr::memmem;

const END: &[u8] = b"%%EOF";

/// The file without the junk around it.
pub(super) fn trimmed(mut bytes: Vec<u8>) -> Result<Vec<u8>, Flaw> {
    let end = memmem::rfind(&bytes, END).map(|at| at + END.len());
    let Some(end) = end.filter(|&end| !is_cut_update(&bytes[end..])) else {
        let message = "this PDF is cut short: its end is missing; save or download it again";
        return Err(Flaw::new(ReadErrorKind::Damaged, message));
    };
    bytes.truncate(end);
    // Most programs count their offsets from the header, but some from the first byte.
    if !finds_its_index(&bytes) {
        bytes.drain(..start_of_pdf(&bytes).unwrap_or(0));
    }
    Ok(bytes)
}

/// Whether the bytes after the last end marker start an update that was cut short. An edited PDF
/// has its updates appended, so the part before them still looks whole.
fn is_cut_update(tail: &[u8]) -> bool {
    let lines = || tail.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii);
    let could_start = |line: &[u8]| {
        let completed = |ending: &[u8]| starts_object(&[line, ending].concat());
        b"xref".starts_with(line)
            || [" 0 obj", " obj", "bj", "j"].map(str::as_bytes).into_iter().any(completed)
    };
    let mut stated = lines().filter(|line| !matches!(line, [] | [b'%', ..]));
    lines().any(|line| starts_object(line) || line == b"xref")
        || stated.next().is_some_and(could_start) && stated.next().is_none()
}

/// Whether the index of objects is where the end of the file says.
pub(super) fn finds_its_index(bytes: &[u8]) -> bool {
    let index = || {
        let rest = bytes[memmem::rfind(bytes, b"startxref")? + 9..].trim_ascii_start();
        let digits = rest.split(|byte| !byte.is_ascii_digit()).next()?;
        bytes.get(str::from_utf8(digits).ok()?.parse::<usize>().ok()?..)
    };
    index().is_some_and(|index| index.starts_with(b"xref") || starts_object(index))
}
