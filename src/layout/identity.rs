//! Tells layouts apart by their grids and units, where their names do not.
//!
//! A name that would lead to another layout is marked with a fingerprint, as in `classic~1f0c93ab`.
//! Files then carry that name, which finds the right layout or none.

use super::Layout;
use super::source::Source;
use std::collections::BTreeSet;

const MARK: char = '~';
const FINGERPRINT_DIGITS: usize = 8;

/// Rows and columns from 0, in reading order.
pub(crate) type Places = Vec<(usize, usize)>;

/// A name without its mark, and the fingerprint in that.
pub(super) fn unmarked(name: &str) -> (&str, Option<u32>) {
    let marked = name.rsplit_once(MARK).filter(|(_, digits)| digits.len() == FINGERPRINT_DIGITS);
    match marked.map(|(plain, digits)| (plain, u32::from_str_radix(digits, 16))) {
        Some((plain, Ok(fingerprint))) => (plain, Some(fingerprint)),
        _ => (name, None),
    }
}

impl Layout {
    /// The units, counted from the board's top left.
    pub(super) fn unit_places(&self) -> BTreeSet<Places> {
        let (first, _) = self.bounds();
        let place = |&id| {
            let cell = self.cell(id);
            (usize::from(cell.row() - first.row()), usize::from(cell.column() - first.column()))
        };
        self.units().iter().map(|unit| unit.cells.iter().map(place).collect()).collect()
    }

    /// FNV-1a of the grids in their order, and of the units. Files hold it, so it must never change.
    pub(super) fn fingerprint(&self) -> u32 {
        let units = self.unit_places().into_iter().flatten();
        let places = self.grid_outline().places().into_iter().chain(units);
        let bytes = places.flat_map(|(row, column)| [row, column]).map(|at| at as u16);
        bytes
            .flat_map(u16::to_be_bytes)
            .fold(0x811C_9DC5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    }

    /// Whether a puzzle's lines mean the same in both.
    pub(super) fn is_alike(&self, other: &Self) -> bool {
        self.grid_outline().places() == other.grid_outline().places()
            && self.unit_places() == other.unit_places()
    }

    /// The same layout with its fingerprint in its name. The name that it had becomes an alias.
    pub(super) fn marked(&self) -> Self {
        let (plain, fingerprint) = (unmarked(self.name()).0, self.fingerprint());
        self.renamed(format!("{plain}{MARK}{fingerprint:0FINGERPRINT_DIGITS$x}"))
    }

    /// Its name, with the fingerprint if it has that as an alias.
    pub(super) fn unmistakable_name(&self) -> &str {
        let is_marked =
            |alias: &&String| matches!(unmarked(alias), (plain, Some(_)) if plain == self.name());
        self.aliases().iter().find(is_marked).map_or(self.name(), String::as_str)
    }

    pub(super) fn renamed(&self, name: String) -> Self {
        let source = &self.0.source;
        let aliases = source.names().filter(|other| *other != name).map(String::from).collect();
        Self::new(Source { name, aliases, ..source.clone() })
    }
}
