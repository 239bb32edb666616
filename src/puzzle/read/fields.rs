//! A spreadsheet's empty cells, which may be blanks, filler, margins or nothing at all.

use super::rows::{Row, Window};
use super::shape::Shape;
use super::symbols::EMPTY_FIELD;
use std::borrow::Cow;

/// What the empty fields of a spreadsheet's rows are taken for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fields {
    /// Nothing: blanks are written out, or there are no fields at all.
    Ignored,
    /// Blanks or filler.
    Counted,
    /// The same, on a sheet of `total` columns whose first `margin` are unused.
    Padded { total: usize, margin: usize },
    /// The same, after an editor stripped the tabs at the ends of the lines.
    Stripped,
}

impl Fields {
    /// Every reading worth trying for these rows.
    pub(super) fn all(window: Window, shape: &Shape) -> impl Iterator<Item = Self> + use<> {
        std::iter::once(Self::Ignored).chain(Self::others(window, shape))
    }

    /// The readings worth trying for these rows, beside `Ignored`.
    pub(super) fn others(window: Window, shape: &Shape) -> Vec<Self> {
        let rows = &window.rows[..shape.rows.len().min(window.len())];
        if rows.iter().all(|row| row.traits.empty_fields == 0) {
            return Vec::new();
        }
        let mut readings = vec![Self::Counted];
        if shape.is_rectangle && shape.rows.len() > 1 {
            let (total, width) = (rows[0].fields(), shape.rows[0].width);
            let margins = (0..=total.saturating_sub(width).min(8)).filter(|_| total > width);
            readings.extend(margins.map(|margin| Self::Padded { total, margin }));
            let is_stripped = |row: &Row| {
                let symbols = window.symbols(row);
                (row.traits.tab_separated || row.fields() == 1)
                    && symbols.last() != Some(&EMPTY_FIELD)
                    && symbols.iter().all(|s| matches!(s, b'1'..=b'9' | &EMPTY_FIELD))
            };
            if rows.iter().all(is_stripped) && rows.iter().any(|row| row.fields() == width) {
                readings.push(Self::Stripped);
            }
        }
        readings
    }

    pub(super) fn matches(self, window: Window, row: &Row, width: usize) -> bool {
        match self {
            Self::Ignored => row.filled() == width,
            Self::Counted => row.fields() == width,
            Self::Stripped => row.fields() <= width,
            Self::Padded { total, margin } => {
                let symbols = window.symbols(row);
                let mut outside =
                    symbols.iter().take(margin).chain(symbols.iter().skip(margin + width));
                row.fields() == total && outside.all(|&symbol| symbol == EMPTY_FIELD)
            }
        }
    }

    /// Exactly `width` symbols of a row that `matches`.
    pub(super) fn cells<'a>(self, window: Window<'a>, row: &Row, width: usize) -> Cow<'a, [u8]> {
        let symbols = window.symbols(row);
        let all = symbols.iter().copied();
        match self {
            _ if symbols.len() == width => symbols.into(),
            Self::Padded { margin, .. } => symbols[margin..][..width].into(),
            Self::Stripped => all.chain(std::iter::repeat(EMPTY_FIELD)).take(width).collect(),
            _ => all.filter(|&symbol| symbol != EMPTY_FIELD).collect(),
        }
    }

    /// How many of the window's first rows have the widths that the shape starts with.
    pub(super) fn matching(self, window: Window, shape: &Shape) -> usize {
        let pairs = window.rows.iter().zip(&shape.rows);
        pairs.take_while(|(row, wanted)| self.matches(window, row, wanted.width)).count()
    }
}
