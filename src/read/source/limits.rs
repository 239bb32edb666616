//! The limits that all sources share.

use crate::read::entry::{Flaw, ReadErrorKind};
use crate::text::{LONGEST_LINE, TextError};

/// For a file, or a part of one, that must be held whole.
pub(super) const LARGEST_DOCUMENT: usize = 64 << 20;
pub(super) const MOST_VALUES: usize = 4_000_000;
/// For lists, objects and elements.
pub(super) const DEEPEST_NESTING: usize = 64;

pub(super) fn too_large(what: &str) -> Flaw {
    let message = format!("this {what} is larger than the limit of {} MiB", LARGEST_DOCUMENT >> 20);
    Flaw::new(ReadErrorKind::Limit, message)
}

pub(super) fn too_long() -> Flaw {
    Flaw::new(ReadErrorKind::Limit, TextError::LongLine(LONGEST_LINE).to_string())
}

pub(super) fn too_deep() -> Flaw {
    Flaw::new(
        ReadErrorKind::Limit,
        format!("this is nested deeper than the limit of {DEEPEST_NESTING} levels"),
    )
}
