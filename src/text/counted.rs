//! The binary compiles this file too, so that the library need not offer it.

/// A count with its noun: "1 row", "2 rows".
pub(crate) fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    [count.as_str(), " ", noun, if count == "1" { "" } else { "s" }].concat()
}
