//! The sheets of an `.xlsx` file, each of which is a part of the archive.

use super::archive::{Archive, XmlPiece, attributes, damaged, walk};
use super::dates::date_styles;
use super::sheet::{self, DATE, Doubt, LAST_PLACE, Merge, Sheet, SheetPlace, WorkbookQuotas};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::text::excerpt;
use std::collections::HashMap;

pub(super) const WORKBOOK: &str = "xl/workbook.xml";
const RELATIONS: &str = "xl/_rels/workbook.xml.rels";
/// A sheet or a relation costs as much memory as so many values.
const VALUES_PER_PART: usize = 8;

pub(super) struct Xlsx {
    archive: Archive,
    /// Each sheet's name, and the id of its relation.
    sheets: Vec<(String, String)>,
    relations: HashMap<String, Relation>,
    strings: Strings,
    is_date: Vec<bool>,
    /// Programs that cannot work out formulas save a 0 for each, and ask for that to be done.
    is_uncalculated: bool,
}

struct Relation {
    /// The last word of its type, such as `worksheet`.
    kind: String,
    part: String,
}

/// The texts that cells share, end to end.
#[derive(Default)]
struct Strings {
    all: String,
    ends: Vec<u32>,
}

impl Xlsx {
    pub(super) fn new(
        mut archive: Archive,
        quotas: &mut WorkbookQuotas,
        allowance: &Allowance,
    ) -> Result<Self, Flaw> {
        let (mut sheets, mut relations) = (Vec::new(), HashMap::new());
        let mut is_uncalculated = false;
        walk(&archive.text(WORKBOOK, allowance)?, allowance, |piece| {
            if let XmlPiece::Start("calcPr", tag) = piece {
                let [flag] = attributes(tag, ["fullCalcOnLoad"])?;
                is_uncalculated = matches!(flag.as_deref(), Some("1" | "true"));
            }
            let XmlPiece::Start("sheet", tag) = piece else { return Ok(()) };
            let [name, id] = attributes(tag, ["name", "id"])?.map(Option::unwrap_or_default);
            sheets.push((name, id));
            quotas.values.spend(VALUES_PER_PART)
        })?;
        walk(&archive.text(RELATIONS, allowance)?, allowance, |piece| {
            let XmlPiece::Start("Relationship", tag) = piece else { return Ok(()) };
            let [id, kind, target] =
                attributes(tag, ["Id", "Type", "Target"])?.map(Option::unwrap_or_default);
            let part = match target.trim_start_matches("../").trim_start_matches("./") {
                whole if whole.starts_with('/') || whole.starts_with("xl/") => whole.into(),
                relative => format!("xl/{relative}"),
            };
            let kind = kind.rsplit('/').next().unwrap_or_default().into();
            relations.insert(id, Relation { kind, part });
            quotas.values.spend(VALUES_PER_PART)
        })?;
        let mut text_of = |kind: &str| {
            let related =
                relations.values().filter(|r| r.kind == kind).map(|r| r.part.clone()).min();
            let part = related.unwrap_or_else(|| format!("xl/{kind}.xml"));
            archive.has(&part).then(|| archive.text(&part, allowance)).transpose()
        };
        let strings = text_of("sharedStrings")?.map(|text| Strings::new(&text, allowance));
        let is_date = text_of("styles")?.map(|text| date_styles(&text, allowance));
        let (strings, is_date) =
            (strings.transpose()?.unwrap_or_default(), is_date.transpose()?.unwrap_or_default());
        Ok(Self { archive, sheets, relations, strings, is_date, is_uncalculated })
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.sheets.iter().map(|(name, _)| name.clone()).collect()
    }

    pub(super) fn sheet(
        &mut self,
        index: usize,
        quotas: &mut WorkbookQuotas,
        allowance: &Allowance,
    ) -> Result<Sheet, Flaw> {
        let mut sheet = Sheet::default();
        let relation = self.relations.get(&self.sheets[index].1);
        let relation = relation.ok_or_else(|| damaged("it does not say where this sheet is"))?;
        if ["chartsheet", "dialogsheet"].contains(&relation.kind.as_str()) {
            return Ok(sheet);
        }
        let text = self.archive.text(&relation.part, allowance)?;
        let (mut next, mut cell, mut value, mut is_sheet) =
            ((0, 0), None, CellValue::default(), false);
        walk(&text, allowance, |piece| {
            match piece {
                XmlPiece::Start("sheetData" | "chartsheet" | "worksheet", _) => is_sheet = true,
                XmlPiece::Start("row", tag) => {
                    if let [Some(number)] = attributes(tag, ["r"])? {
                        next.0 = place(&format!("A{number}"))?.0;
                    }
                }
                XmlPiece::End("row") => next = ((next.0 + 1).min(LAST_PLACE), 0),
                XmlPiece::Start("c", tag) => {
                    let [name, kind, style] = attributes(tag, ["r", "t", "s"])?;
                    let at = name.map_or(Ok(next), |name| place(&name))?;
                    (next, value) = ((at.0, (at.1 + 1).min(LAST_PLACE)), CellValue::default());
                    cell = Some((at, kind, style));
                }
                XmlPiece::End("c") => {
                    if let Some((at, kind, style)) = cell.take() {
                        let (text, doubt) = self.shown(&mut value, kind.as_deref(), style)?;
                        sheet.add(at, text, doubt, quotas)?;
                    }
                }
                XmlPiece::Start("mergeCell", tag) => {
                    let [range] = attributes(tag, ["ref"])?.map(Option::unwrap_or_default);
                    let (from, to) = range.split_once(':').unwrap_or((&range, &range));
                    let (from, to) = (place(from)?, place(to)?);
                    let size = (to.0.abs_diff(from.0) + 1, to.1.abs_diff(from.1) + 1);
                    sheet.merge(
                        Merge { corner: (from.0.min(to.0), from.1.min(to.1)), size },
                        quotas,
                    )?;
                }
                piece if cell.is_some() => value.add(piece),
                _ => {}
            }
            Ok(())
        })?;
        if is_sheet { Ok(sheet) } else { Err(damaged("this sheet's part holds no sheet")) }
    }

    fn shown<'a>(
        &'a self,
        value: &'a mut CellValue,
        kind: Option<&str>,
        style: Option<String>,
    ) -> Result<(&'a str, Option<Doubt>), Flaw> {
        let is_date = style.and_then(|style| self.is_date.get(style.parse::<usize>().ok()?));
        let is_empty = value.text.trim().is_empty();
        // A formula may give an empty text, but it gives no empty number.
        let is_saved = !is_empty || value.has_text && matches!(kind, Some("str" | "inlineStr"));
        let is_saved = is_saved && !(self.is_uncalculated && value.text == "0");
        let text = match kind {
            Some("e") => return Ok((&value.text, Some(Doubt::ErrorValue))),
            _ if value.has_formula && !is_saved => return Ok(("", Some(Doubt::NoSavedValue))),
            _ if is_empty => "",
            Some("s") => self.strings.get(&value.text)?,
            Some("b") => "true or false",
            Some("d") => DATE,
            Some("n") | None if is_date == Some(&true) => DATE,
            Some("n") | None => {
                if let Some(number) = sheet::number(&value.text) {
                    value.text = number;
                }
                &value.text
            }
            Some(_) => &value.text,
        };
        Ok((text, None))
    }
}

/// What stands inside a cell or a shared string.
#[derive(Default)]
struct CellValue {
    text: String,
    has_text: bool,
    has_formula: bool,
    is_in_text: bool,
    /// Japanese text may come with its pronunciation, which is not shown.
    is_in_reading: bool,
}

impl CellValue {
    fn add(&mut self, piece: XmlPiece) {
        match piece {
            XmlPiece::Start("f", _) => self.has_formula = true,
            XmlPiece::Start("v" | "t", _) => (self.is_in_text, self.has_text) = (true, true),
            XmlPiece::End("v" | "t") => self.is_in_text = false,
            XmlPiece::Start("rPh", _) => self.is_in_reading = true,
            XmlPiece::End("rPh") => self.is_in_reading = false,
            XmlPiece::Text(text) if self.is_in_text && !self.is_in_reading => {
                // That is how a carriage return is saved.
                self.text.extend(text.split("_x000D_"))
            }
            _ => {}
        }
    }
}

impl Strings {
    fn new(text: &str, allowance: &Allowance) -> Result<Self, Flaw> {
        let (mut value, mut ends) = (CellValue::default(), Vec::new());
        walk(text, allowance, |piece| {
            match piece {
                XmlPiece::End("si") => ends.push(value.text.len() as u32),
                piece => value.add(piece),
            }
            Ok(())
        })?;
        Ok(Self { all: value.text, ends })
    }

    fn get(&self, index: &str) -> Result<&str, Flaw> {
        let index = index.trim().parse().ok().filter(|&index: &usize| index < self.ends.len());
        let index = index.ok_or_else(|| damaged("a cell refers to a text that it lacks"))?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Ok(&self.all[start as usize..self.ends[index] as usize])
    }
}

/// The place of a name such as `AB12`.
fn place(name: &str) -> Result<SheetPlace, Flaw> {
    let plain = name.replace('$', "").to_ascii_uppercase();
    let digits = plain.trim_start_matches(|c: char| c.is_ascii_uppercase());
    let add = |sum: u32, letter: u8| sum.checked_mul(26)?.checked_add(u32::from(letter - b'A') + 1);
    let column = plain[..plain.len() - digits.len()].bytes().try_fold(0, add);
    let from_zero = |number: Option<u32>| number?.checked_sub(1).filter(|&at| at <= LAST_PLACE);
    let place = from_zero(digits.parse().ok()).zip(from_zero(column));
    place.ok_or_else(|| damaged(format!("`{}` is no cell's name", excerpt(name))))
}
