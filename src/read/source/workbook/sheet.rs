//! One sheet's cells, as either format gives them.

use crate::read::entry::Flaw;
use crate::read::source::limits::LARGEST_DOCUMENT;
use crate::read::source::quota::Quota;
use crate::read::source::table;
use crate::text::excerpt;
use std::ops::Range;

/// A row and a column, from 0.
pub(super) type SheetPlace = (u32, u32);
/// Far beyond what any spreadsheet has, and low enough for sums of two.
pub(super) const LAST_PLACE: u32 = 1 << 30;
/// Stands for any date or time, whose number could pass for cells.
pub(super) const DATE: &str = "a date";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum CellKind {
    /// It could be a cell of a board.
    Mark,
    Words,
    /// It could be a row or a board by itself.
    Run,
    Unknown(Doubt),
    /// It has been reported with its board, or is unknown and belongs to none.
    Taken,
}

/// Why a cell is neither a clue nor a blank.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Doubt {
    NoSavedValue,
    ErrorValue,
    OddlyMerged,
}

#[derive(Clone)]
pub(super) struct SheetCell {
    /// Where it is taken to stand, once merged cells count as one.
    pub(super) row: u32,
    pub(super) column: u32,
    /// Where the sheet has it.
    pub(super) origin: SheetPlace,
    pub(super) kind: CellKind,
    pub(super) text: Range<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Merge {
    pub(super) corner: SheetPlace,
    pub(super) size: (u32, u32),
}

/// The limits on a whole workbook. One text may be repeated in millions of cells, so bytes count
/// too.
pub(super) struct WorkbookQuotas {
    pub(super) values: Quota,
    pub(super) bytes: Quota,
}

impl WorkbookQuotas {
    pub(super) fn new() -> Self {
        let bytes = Quota::new(LARGEST_DOCUMENT, "bytes of text in its cells");
        Self { values: Quota::of_values(), bytes }
    }
}

#[derive(Default)]
pub(super) struct Sheet {
    pub(super) cells: Vec<SheetCell>,
    pub(super) merges: Vec<Merge>,
    /// The texts of all cells, end to end.
    pub(super) texts: String,
}

impl Sheet {
    pub(super) fn add(
        &mut self,
        origin @ (row, column): SheetPlace,
        text: &str,
        doubt: Option<Doubt>,
        quotas: &mut WorkbookQuotas,
    ) -> Result<(), Flaw> {
        quotas.bytes.spend(text.len())?;
        let kind = match doubt {
            Some(doubt) => CellKind::Unknown(doubt),
            None if text.trim().is_empty() => return Ok(()),
            None if table::is_run(text) => CellKind::Run,
            None if table::is_words(text) => CellKind::Words,
            None => CellKind::Mark,
        };
        quotas.values.spend(1)?;
        let start = self.texts.len() as u32;
        self.texts += text;
        self.cells.push(SheetCell {
            row,
            column,
            origin,
            kind,
            text: start..self.texts.len() as u32,
        });
        Ok(())
    }

    pub(super) fn merge(&mut self, merge: Merge, quotas: &mut WorkbookQuotas) -> Result<(), Flaw> {
        quotas.values.spend(1)?;
        self.merges.push(merge);
        Ok(())
    }

    pub(super) fn text(&self, cell: &SheetCell) -> &str {
        &self.texts[cell.text.start as usize..cell.text.end as usize]
    }

    /// The fault of a board that has this cell.
    pub(super) fn flaw(&self, cell: &SheetCell, doubt: Doubt) -> Flaw {
        let cause = match doubt {
            Doubt::NoSavedValue => {
                "has a formula without a saved value; open the workbook and save it again".into()
            }
            Doubt::ErrorValue => {
                format!(
                    "holds the error `{}`; expected a clue or a blank",
                    excerpt(self.text(cell))
                )
            }
            Doubt::OddlyMerged => "is merged with others, unlike the rest of its board".into(),
        };
        let (column, line) = (letters(cell.origin.1), cell.line());
        Flaw::damage(line, format!("cell {column}{line} {cause}"))
    }
}

impl SheetCell {
    pub(super) fn place(&self) -> SheetPlace {
        (self.row, self.column)
    }

    pub(super) fn line(&self) -> usize {
        self.origin.0 as usize + 1
    }

    pub(super) fn is_mark(&self) -> bool {
        self.kind == CellKind::Mark
    }
}

/// A to Z, then AA, AB and so on.
fn letters(column: u32) -> String {
    crate::text::letters(column as usize, b"ABCDEFGHIJKLMNOPQRSTUVWXYZ")
}

/// A saved number as a spreadsheet shows it: `5` for `5.0`, and for a formula's `4.9999999999999991`.
pub(super) fn number(saved: &str) -> Option<String> {
    let number: f64 = saved.trim().parse().ok()?;
    let is_whole = (number - number.round()).abs() < 1e-12;
    Some(if is_whole { number.round() + 0.0 } else { number }.to_string())
}
