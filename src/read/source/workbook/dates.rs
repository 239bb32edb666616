//! Which of an `.xlsx` file's styles show a number as a date or a time.

use super::archive::{XmlPiece, attributes, walk};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use std::collections::HashMap;

/// For each style of a cell, in the order that cells count them.
pub(super) fn date_styles(text: &str, allowance: &Allowance) -> Result<Vec<bool>, Flaw> {
    let (mut own_formats, mut styles, mut is_of_cells) = (HashMap::new(), Vec::new(), false);
    let number = |id: Option<String>| id.and_then(|id| id.parse::<u16>().ok()).unwrap_or(0);
    walk(text, allowance, |piece| {
        match piece {
            XmlPiece::Start("numFmt", tag) => {
                let [id, code] = attributes(tag, ["numFmtId", "formatCode"])?;
                own_formats.insert(number(id), shows_date(&code.unwrap_or_default()));
            }
            XmlPiece::Start("cellXfs", _) => is_of_cells = true,
            XmlPiece::End("cellXfs") => is_of_cells = false,
            XmlPiece::Start("xf", tag) if is_of_cells => {
                let [id] = attributes(tag, ["numFmtId"])?.map(number);
                let is_built_in_date = matches!(id, 14..=22 | 27..=36 | 45..=47 | 50..=58);
                styles.push(own_formats.get(&id).copied().unwrap_or(is_built_in_date));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

/// Whether a format has a letter for a day, a month, a year or a time, outside its literal parts.
fn shows_date(code: &str) -> bool {
    let mut characters = code.chars();
    while let Some(character) = characters.next() {
        match character.to_ascii_lowercase() {
            '"' => _ = characters.find(|&c| c == '"'),
            '[' => _ = characters.find(|&c| c == ']'),
            '\\' | '_' | '*' => _ = characters.next(),
            'd' | 'm' | 'y' | 'h' | 's' => return true,
            ';' => break,
            _ => {}
        }
    }
    false
}
