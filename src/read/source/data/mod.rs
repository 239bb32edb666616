//! Nested data: JSON, XML and a program's lists. Each is parsed into a `tree`, which `walk` turns
//! into rows.

mod answers;
pub(super) mod code;
mod fields;
pub(super) mod json;
mod lists;
pub(super) mod own_record;
mod tree;
mod walk;
#[cfg(feature = "web-formats")]
pub(super) mod xml;
