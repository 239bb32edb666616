//! Workbooks, `.xlsx` and `.ods`: each sheet is a table.

use super::foreign::unsupported;
use super::limits::{LARGEST_DOCUMENT, too_large};
use super::pages::{Opened, Pages, WholeFile};
use super::table;
use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::event::{Event, Out};
use calamine::{Data, Ods, Reader, Xlsx};
use quick_xml::events::Event as Xml;
use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use zip::ZipArchive;

pub(super) const SOURCE: WholeFile =
    WholeFile { claims: |head| head.starts_with(b"PK\x03\x04"), open };

/// For the rectangle around a sheet's values.
const MOST_CELLS: usize = 4_000_000;

type Bytes = Cursor<Vec<u8>>;

enum Book {
    Xlsx(Box<Xlsx<Bytes>>),
    Ods(Ods<Bytes>),
}

struct Workbook {
    book: Book,
    sheets: Vec<String>,
    done: usize,
}

fn damaged(error: impl std::fmt::Display) -> Flaw {
    Flaw::new(ReadErrorKind::Damaged, format!("this workbook or zip archive is damaged: {error}"))
}

fn too_many_cells() -> Flaw {
    Flaw::new(
        ReadErrorKind::Limit,
        format!("a sheet of this workbook spans more than the limit of {MOST_CELLS} cells"),
    )
}

fn open(bytes: Vec<u8>, allowance: &Allowance) -> Opened {
    let mut archive = ZipArchive::new(Cursor::new(&bytes)).map_err(damaged)?;
    // The sizes that an archive states may be false, so each part is unpacked once, to nowhere.
    let mut room = LARGEST_DOCUMENT as u64;
    for index in 0..archive.len() {
        allowance.check()?;
        let part = archive.by_index(index).map_err(damaged)?;
        let size = if part.size() > room {
            part.size()
        } else {
            io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(damaged)?
        };
        room = room.checked_sub(size).ok_or_else(|| too_large("workbook, unpacked,"))?;
    }
    let mut content = String::new();
    let is_ods = archive
        .by_name("content.xml")
        .is_ok_and(|mut part| part.read_to_string(&mut content).is_ok());
    let book = if is_ods && content.contains("office:spreadsheet") {
        check_repeats(&content)?;
        Book::Ods(Ods::new(Cursor::new(bytes)).map_err(damaged)?)
    } else if archive.by_name("xl/workbook.xml").is_ok() {
        Book::Xlsx(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?.into())
    } else {
        return Err(unsupported(
            "a zip archive or a document, and no workbook",
            "unpack it, or save the puzzle as text or PDF",
        ));
    };
    let sheets = match &book {
        Book::Xlsx(book) => book.sheet_names(),
        Book::Ods(book) => book.sheet_names(),
    };
    Ok(Box::new(Workbook { book, sheets, done: 0 }))
}

/// An `.ods` file can repeat one value into billions of cells, which its parser would all hold.
fn check_repeats(content: &str) -> Result<(), Flaw> {
    let mut reader = quick_xml::Reader::from_str(content);
    let (mut rows, mut columns, mut width, mut cells_before, mut height) =
        (0_usize, 0_usize, 0, 0_usize, 0_usize);
    loop {
        let tag = match reader.read_event().map_err(damaged)? {
            Xml::Start(tag) | Xml::Empty(tag) => tag,
            Xml::Eof => return Ok(()),
            _ => continue,
        };
        let attribute = |name: &str| tag.try_get_attribute(name).ok().flatten();
        let repeats =
            |name| attribute(name).and_then(|count| count.value.parse().ok()).unwrap_or(1_usize);
        match tag.local_name().as_ref() {
            "table" => {
                (cells_before, rows, width, height) = (cells_before + height * width, 0, 0, 0)
            }
            "table-row" => {
                (rows, columns) = (rows.saturating_add(repeats("table:number-rows-repeated")), 0)
            }
            "table-cell" | "covered-table-cell" => {
                columns = columns.saturating_add(repeats("table:number-columns-repeated"));
                if tag
                    .attributes()
                    .flatten()
                    .any(|a| a.key.as_ref().contains("value") || a.key.as_ref().contains("formula"))
                {
                    (height, width) = (rows, width.max(columns));
                }
            }
            _ => {}
        }
        if cells_before.saturating_add(height.saturating_mul(width)) > MOST_CELLS {
            return Err(too_many_cells());
        }
    }
}

impl Pages for Workbook {
    fn progress(&self) -> Option<(usize, usize)> {
        Some((self.done, self.sheets.len()))
    }

    fn next(&mut self, _: &Allowance, out: Out) -> Result<bool, Flaw> {
        let Some(name) = self.sheets.get(self.done).cloned() else { return Ok(false) };
        self.done += 1;
        out(Event::Sheet(name.clone()));
        let mut cells = BTreeMap::new();
        let mut add = |place: (usize, usize), value: &Data| match value {
            Data::Empty => {}
            Data::DateTime(_) => _ = cells.insert(place, "a date".to_owned()),
            value => _ = cells.insert(place, value.to_string()),
        };
        match &mut self.book {
            // A chart has a sheet of its own, without cells.
            Book::Xlsx(book) => {
                if let Ok(mut reader) = book.worksheet_cells_reader(&name) {
                    while let Some(cell) = reader.next_cell().map_err(damaged)? {
                        let (row, column) = cell.get_position();
                        add((row as usize, column as usize), &cell.get_value().clone().into());
                    }
                }
            }
            Book::Ods(book) => {
                let range = book.worksheet_range(&name).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                range.used_cells().for_each(|(row, column, value)| {
                    add((top as usize + row, left as usize + column), value)
                });
            }
        }
        let (height, width) =
            cells.keys().fold((0, 0), |(a, b), &(row, column)| (a.max(row + 1), b.max(column + 1)));
        if height.saturating_mul(width) > MOST_CELLS {
            return Err(too_many_cells());
        }
        let out: Out = &mut |event| match event {
            Event::Row(row) => out(Event::Row(crate::read::row::Row { record: Some(0), ..row })),
            other => out(other),
        };
        table::scattered(&cells, |row| row + 1, out);
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use crate::{ReadErrorKind, Reader};
    use std::io::{Cursor, Write};

    fn ods(rows: &str) -> Vec<u8> {
        let sheet = format!(
            "<office:spreadsheet><table:table table:name='One'>{rows}</table:table></office:spreadsheet>"
        );
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let mime = "application/vnd.oasis.opendocument.spreadsheet";
        for (name, part) in
            [("mimetype", mime), ("META-INF/manifest.xml", "<manifest/>"), ("content.xml", &sheet)]
        {
            let stored = zip::write::SimpleFileOptions::default()
                .compression_method(zip::CompressionMethod::Stored);
            archive.start_file(name, stored).unwrap();
            archive.write_all(part.as_bytes()).unwrap();
        }
        archive.finish().unwrap().into_inner()
    }

    #[test]
    fn a_board_is_found_among_remarks_and_empty_cells() {
        let puzzle =
            ".846..7...9..72.1...5.38.4....3.5.9..6.7.4.3...396..7...8.9..62.5.2..3.9...8.3..7";
        let cell = |c: char| {
            match c {
            '.' => "<table:table-cell/>".into(),
            'r' => "<table:table-cell office:value-type='string'><text:p>Saturday</text:p></table:table-cell>".into(),
            _ => format!("<table:table-cell office:value-type='float' office:value='{c}'/>"),
        }
        };
        let row = |cells: String| {
            format!(
                "<table:table-row>{}</table:table-row>",
                cells.chars().map(cell).collect::<String>()
            )
        };
        let board = (0..9)
            .map(|k| format!("..{}.{}", &puzzle[9 * k..][..9], if k == 2 { 'r' } else { '.' }));
        let rows: String = ["r".into(), ".".into()].into_iter().chain(board).map(row).collect();
        let entries: Vec<_> =
            Reader::new(&ods(&rows)[..], "f").map(|entry| entry.unwrap()).collect();
        assert_eq!(
            (entries.len(), entries[0].line, entries[0].puzzle.to_string().trim()),
            (1, 3, puzzle)
        );
    }

    #[test]
    fn a_value_repeated_into_billions_of_cells_is_refused() {
        let cell = "<table:table-cell table:number-columns-repeated='9999' office:value-type='float' office:value='1'/>";
        let book = ods(&format!(
            "<table:table-row table:number-rows-repeated='999999'>{cell}</table:table-row>"
        ));
        assert_eq!(
            Reader::new(&book[..], "f").next().unwrap().unwrap_err().kind(),
            ReadErrorKind::Limit
        );
    }
}
