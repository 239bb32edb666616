//! The sheets of an `.ods` file, which are the tables of one XML document.

use super::archive::{XmlPiece, attributes, damaged, walk};
use super::sheet::{self, DATE, Doubt, LAST_PLACE, Merge, Sheet, WorkbookQuotas};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::limits::{LARGEST_DOCUMENT, too_large};
use quick_xml::events::BytesStart;
use std::ops::Range;

pub(super) const CONTENT: &str = "content.xml";
const TABLE_START: &str = "<table:table";
/// A sheet costs as much memory as so many values.
const VALUES_PER_SHEET: usize = 8;

pub(super) struct Ods {
    content: String,
    /// Each sheet's name, and its text up to the next sheet. Damage to one then spares the others.
    sheets: Vec<(String, Range<usize>)>,
}

impl Ods {
    /// None for another kind of document.
    pub(super) fn new(content: String, quotas: &mut WorkbookQuotas) -> Result<Option<Self>, Flaw> {
        let Some(body) = content.find("<office:spreadsheet") else { return Ok(None) };
        let is_whole_name = |at: &usize| {
            content[at + TABLE_START.len()..].starts_with([' ', '\t', '\r', '\n', '>', '/'])
        };
        let starts = memchr::memmem::find_iter(content.as_bytes(), TABLE_START);
        let mut starts = starts.filter(|&at| at > body).filter(is_whole_name).peekable();
        let mut sheets = Vec::new();
        while let Some(start) = starts.next() {
            quotas.values.spend(VALUES_PER_SHEET)?;
            let range = start..starts.peek().copied().unwrap_or(content.len());
            sheets.push((name(&content[range.clone()]).unwrap_or_default(), range));
        }
        Ok(Some(Self { content, sheets }))
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.sheets.iter().map(|(name, _)| name.clone()).collect()
    }

    /// Fails if the document ends between two sheets, or a sheet's start is damaged. It takes any
    /// damage inside a sheet for that too.
    pub(super) fn check_whole(&self, allowance: &Allowance) -> Result<(), Flaw> {
        let mut tables = 0;
        walk(&self.content, allowance, |piece| {
            tables += usize::from(matches!(piece, XmlPiece::Start("table", _)));
            Ok(())
        })?;
        if tables > self.sheets.len() {
            Err(damaged("a sheet of it cannot be found"))
        } else {
            Ok(())
        }
    }

    pub(super) fn sheet(
        &self,
        index: usize,
        quotas: &mut WorkbookQuotas,
        allowance: &Allowance,
    ) -> Result<Sheet, Flaw> {
        let mut sheet = Sheet::default();
        let (mut rows, mut column, mut cell) = (0..0, 0, None::<OpenOdsCell>);
        walk(&self.content[self.sheets[index].1.clone()], allowance, |piece| {
            match (piece, &mut cell) {
                (XmlPiece::Start("table-row", tag), None) => {
                    let [repeats] = attributes(tag, ["number-rows-repeated"])?;
                    (rows, column) = (stretch(rows.end, count(repeats)?), 0);
                }
                (XmlPiece::Start("table-cell" | "covered-table-cell", tag), None) => {
                    let open = cell.insert(OpenOdsCell::new(tag, column)?);
                    column = open.columns.end;
                }
                (XmlPiece::End("table-cell" | "covered-table-cell"), Some(open)) => {
                    open.add_to(&mut sheet, rows.clone(), quotas, allowance)?;
                    cell = None;
                }
                (piece, Some(open)) => open.add(piece)?,
                _ => {}
            }
            Ok(())
        })?;
        Ok(sheet)
    }
}

fn name(table: &str) -> Option<String> {
    use quick_xml::events::Event::{Empty, Start};
    let (Start(tag) | Empty(tag)) = quick_xml::Reader::from_str(table).read_event().ok()? else {
        return None;
    };
    let [name] = attributes(&tag, ["name"]).ok()?;
    name
}

fn count(written: Option<String>) -> Result<u32, Flaw> {
    let count = written.map_or(Ok(1), |count| count.trim().parse::<u64>());
    Ok(count.map_err(|_| damaged("a count of cells is no number"))?.min(LAST_PLACE.into()) as u32)
}

fn stretch(start: u32, count: u32) -> Range<u32> {
    let start = start.min(LAST_PLACE);
    start..start + count
}

/// A cell whose end is yet to come.
struct OpenOdsCell {
    columns: Range<u32>,
    size: (u32, u32),
    kind: Option<String>,
    /// What its attributes say that it holds.
    value: Option<String>,
    has_formula: bool,
    /// What its paragraphs show.
    text: String,
    paragraphs: usize,
    depth: usize,
    /// Comments and drawings have paragraphs too, but not as children of the cell.
    is_in_paragraph: bool,
}

impl OpenOdsCell {
    fn new(tag: &BytesStart, column: u32) -> Result<Self, Flaw> {
        let [repeats, height, width, kind, number, string, formula] = attributes(
            tag,
            [
                "number-columns-repeated",
                "number-rows-spanned",
                "number-columns-spanned",
                "value-type",
                "value",
                "string-value",
                "formula",
            ],
        )?;
        Ok(Self {
            columns: stretch(column, count(repeats)?),
            size: (count(height)?.max(1), count(width)?.max(1)),
            kind,
            value: number.and_then(|number| sheet::number(&number)).or(string),
            has_formula: formula.is_some(),
            text: String::new(),
            paragraphs: 0,
            depth: 0,
            is_in_paragraph: false,
        })
    }

    fn add(&mut self, piece: XmlPiece) -> Result<(), Flaw> {
        /// No more spaces tell anything, and a count may be in the billions.
        const MOST_SPACES: u32 = 16 * 3;
        if self.text.len() > LARGEST_DOCUMENT {
            return Err(too_large("cell"));
        }
        match piece {
            XmlPiece::Start(name, tag) => {
                match name {
                    "p" | "h" if self.depth == 0 => {
                        self.text.extend((self.paragraphs > 0).then_some('\n'));
                        (self.paragraphs, self.is_in_paragraph) = (self.paragraphs + 1, true);
                    }
                    "s" if self.is_in_paragraph => {
                        let [spaces] = attributes(tag, ["c"])?;
                        self.text.extend((0..count(spaces)?.min(MOST_SPACES)).map(|_| ' '));
                    }
                    "tab" if self.is_in_paragraph => self.text.push('\t'),
                    "line-break" if self.is_in_paragraph => self.text.push('\n'),
                    _ => {}
                }
                self.depth += 1;
            }
            XmlPiece::End(_) => {
                self.depth = self.depth.saturating_sub(1);
                self.is_in_paragraph &= self.depth > 0;
            }
            XmlPiece::Text(text) if self.is_in_paragraph => self.text += text,
            XmlPiece::Text(_) => {}
        }
        Ok(())
    }

    fn shown(&self) -> (&str, Option<Doubt>) {
        let is_error = self.has_formula && ["#", "Err:"].iter().any(|e| self.text.starts_with(e));
        let is_saved = self.value.is_some() || self.paragraphs > 0;
        match self.kind.as_deref() {
            Some("error") => (&self.text, Some(Doubt::ErrorValue)),
            _ if is_error && self.text.len() > 3 => (&self.text, Some(Doubt::ErrorValue)),
            Some("date" | "time") => (DATE, None),
            Some("boolean") => ("true or false", None),
            _ if self.has_formula && !is_saved => ("", Some(Doubt::NoSavedValue)),
            _ => (self.value.as_ref().unwrap_or(&self.text), None),
        }
    }

    fn add_to(
        &self,
        sheet: &mut Sheet,
        rows: Range<u32>,
        quotas: &mut WorkbookQuotas,
        allowance: &Allowance,
    ) -> Result<(), Flaw> {
        let (text, doubt) = self.shown();
        let (is_empty, is_merged) =
            (doubt.is_none() && text.trim().is_empty(), self.size != (1, 1));
        if is_empty && !is_merged || self.columns.is_empty() {
            return Ok(());
        }
        for corner in rows.flat_map(|row| self.columns.clone().map(move |column| (row, column))) {
            allowance.check()?;
            sheet.add(corner, text, doubt, quotas)?;
            if is_merged {
                sheet.merge(Merge { corner, size: self.size }, quotas)?;
            }
        }
        Ok(())
    }
}
