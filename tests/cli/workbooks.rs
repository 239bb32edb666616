//! Workbooks: each board is found where it lies, and what cannot be known is an error.

use crate::{PUZZLE, SOLUTION};
use msudoku::{Cancel, ReadErrorKind, Reader, SolveOptions};
use std::collections::BTreeMap;
use std::io::{Cursor, Write};

#[derive(Clone)]
enum Value {
    Number(u8),
    Text(String),
    Unsaved,
    Error,
}

/// By row and column, from 0.
#[derive(Clone, Default)]
struct Sheet {
    values: BTreeMap<(usize, usize), Value>,
    merges: BTreeMap<(usize, usize), (usize, usize)>,
}

impl Sheet {
    fn with(mut self, place: (usize, usize), value: Value) -> Self {
        self.values.insert(place, value);
        self
    }

    fn text(self, place: (usize, usize), text: &str) -> Self {
        self.with(place, Value::Text(text.into()))
    }

    fn merged(mut self, place: (usize, usize), size: (usize, usize)) -> Self {
        self.merges.insert(place, size);
        self
    }

    fn board(self, corner: (usize, usize), line: &str) -> Self {
        self.scaled(corner, line, 1)
    }

    fn scaled(mut self, (top, left): (usize, usize), line: &str, scale: usize) -> Self {
        for (k, byte) in line.bytes().enumerate() {
            let place = (top + k / 9 * scale, left + k % 9 * scale);
            self.values.extend((byte != b'.').then(|| (place, Value::Number(byte - b'0'))));
            self.merges.extend((scale > 1).then_some((place, (scale, scale))));
        }
        self
    }

    fn xlsx(&self) -> String {
        fn letters(column: usize) -> String {
            let before = (column / 26).checked_sub(1).map(letters).unwrap_or_default();
            format!("{before}{}", char::from(b'A' + (column % 26) as u8))
        }
        let name = |row: usize, column| format!("{}{}", letters(column), row + 1);
        let mut xml = String::from("<worksheet><sheetData><row>");
        for (&(row, column), value) in &self.values {
            let rest = match value {
                Value::Number(number) => format!("><v>{number}</v>"),
                Value::Text(text) => format!(" t='inlineStr'><is><t>{text}</t></is>"),
                Value::Unsaved => "><f>1+4</f><v/>".into(),
                Value::Error => " t='e'><f>1/0</f><v>#DIV/0!</v>".into(),
            };
            xml += &format!("<c r='{}'{rest}</c>", name(row, column));
        }
        xml += "</row></sheetData><mergeCells>";
        for (&(row, column), (height, width)) in &self.merges {
            let last = name(row + height - 1, column + width - 1);
            xml += &format!("<mergeCell ref='{}:{last}'/>", name(row, column));
        }
        xml + "</mergeCells></worksheet>"
    }

    fn ods(&self) -> String {
        let mut places: Vec<_> = self.values.keys().chain(self.merges.keys()).collect();
        places.sort();
        places.dedup();
        let (mut xml, mut next_row) = (String::from("<table:table table:name='One'>"), 0);
        for row in places.chunk_by(|a, b| a.0 == b.0) {
            let skipped = row[0].0 - std::mem::replace(&mut next_row, row[0].0 + 1);
            xml += &format!(
                "<table:table-row table:number-rows-repeated='{skipped}'/><table:table-row>"
            );
            let mut next_column = 0;
            for &place in row {
                let skipped = place.1 - std::mem::replace(&mut next_column, place.1 + 1);
                let (height, width) = self.merges.get(place).unwrap_or(&(1, 1));
                let rest = match self.values.get(place) {
                    Some(Value::Number(n)) => format!("office:value='{n}'><text:p>{n}.00</text:p>"),
                    Some(Value::Text(text)) => format!("><text:p>{text}</text:p>"),
                    Some(Value::Unsaved) => "table:formula='of:=1+4'>".into(),
                    Some(Value::Error) => "table:formula='of:=1/0'><text:p>#DIV/0!</text:p>".into(),
                    None => "><office:annotation><text:p>7</text:p></office:annotation>".into(),
                };
                xml += &format!(
                    "<table:table-cell table:number-columns-repeated='{skipped}'/><table:table-cell \
                     table:number-rows-spanned='{height}' table:number-columns-spanned='{width}' \
                     {rest}</table:table-cell>"
                );
            }
            xml += "</table:table-row>";
        }
        xml + "</table:table>"
    }
}

fn zip(parts: &[(String, String)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, text) in parts {
        archive.start_file(name, stored).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Each part has a kind, and is a sheet unless it holds strings or styles.
fn xlsx(related: &[(&str, String)]) -> Vec<u8> {
    let (mut sheets, mut relations, mut parts) = (String::new(), String::new(), Vec::new());
    for (k, (kind, text)) in related.iter().enumerate() {
        if kind.ends_with("sheet") {
            sheets += &format!("<sheet name='S{k}' r:id='r{k}'/>");
        }
        relations += &format!("<Relationship Id='r{k}' Type='types/{kind}' Target='p{k}.xml'/>");
        parts.push((format!("xl/p{k}.xml"), text.clone()));
    }
    parts.push((
        "xl/workbook.xml".into(),
        format!("<workbook><sheets>{sheets}</sheets><calcPr fullCalcOnLoad='1'/></workbook>"),
    ));
    parts.push(("xl/_rels/workbook.xml.rels".into(), format!("<all>{relations}</all>")));
    zip(&parts)
}

fn ods(tables: &str) -> Vec<u8> {
    zip(&[("content.xml".into(), format!("<office:spreadsheet>{tables}</office:spreadsheet>"))])
}

/// Each puzzle's line, or its error.
fn read(book: &[u8]) -> Vec<String> {
    let entries = Reader::new(book, "book").map(|entry| match entry {
        Ok(entry) => entry.puzzle.to_string().trim().into(),
        Err(error) => error.to_string(),
    });
    entries.collect()
}

/// In both formats, each record has the next of these texts in it.
#[track_caller]
fn gives(sheets: &[Sheet], expected: &[&str]) {
    let parts: Vec<_> = sheets.iter().map(|sheet| ("worksheet", sheet.xlsx())).collect();
    for book in [xlsx(&parts), ods(&sheets.iter().map(Sheet::ods).collect::<String>())] {
        holds(&book, expected);
    }
}

#[track_caller]
fn holds(book: &[u8], expected: &[&str]) {
    let found = read(book);
    let has_each = found.iter().zip(expected).all(|(found, expected)| found.contains(expected));
    assert!(has_each && found.len() == expected.len(), "{:.900}", found.join("\n"));
}

/// Two classic puzzles with one solution each, and clues on all their edges.
fn puzzles() -> [String; 2] {
    let cells = PUZZLE.chars().zip(SOLUTION.chars()).take(81).enumerate();
    let one: String =
        cells.map(|(k, (clue, digit))| if k % 2 == 0 { digit } else { clue }).collect();
    let two = one.chars().rev().collect();
    [one, two]
}

fn board() -> Sheet {
    Sheet::default().board((2, 1), &puzzles()[0])
}

#[test]
fn a_board_is_found_among_remarks_and_empty_cells() {
    let [one, _] = puzzles();
    let note = "Fill every row, every column and every box so that each holds all the digits once.";
    let sheet = board().text((0, 0), "Saturday").text((4, 11), note).text((16, 0), "The end");
    let lines: Vec<_> = Reader::new(&ods(&sheet.ods())[..], "f").map(|e| e.unwrap().line).collect();
    assert_eq!(lines, [3]);
    gives(&[sheet], &[&one]);

    let bare = one.replacen(&one[36..45], ".........", 1);
    let beside = Sheet::default().board((0, 0), &bare).text((4, 11), "Saturday");
    gives(&[beside], &[&bare]);
}

#[test]
fn an_empty_sheet_or_a_cover_is_no_puzzle() {
    let cover = Sheet::default().text((0, 0), "Puzzles").text((5, 0), "Issue");
    let cover = cover.with((5, 1), Value::Number(3)).with((7, 1), Value::Unsaved);
    gives(&[Sheet::default(), cover.clone(), board()], &[&puzzles()[0]]);
    gives(&[Sheet::default(), cover], &["no puzzle found"]);
}

#[test]
fn a_far_off_cell_costs_nothing() {
    let [one, two] = puzzles();
    gives(&[board().text((1_048_575, 0), "Sunday").text((3, 16_383), "Monday")], &[&one]);
    gives(&[board().board((1_048_567, 16_375), &two)], &[&one, &two]);
}

#[test]
fn no_column_is_cut_off() {
    let [one, two] = puzzles();
    let wide =
        (0..500).fold(Sheet::default(), |sheet, k| sheet.board((0, 10 * k), [&one, &two][k % 2]));
    gives(&[wide], &[one.as_str(), &two].repeat(250));
    let endless = (0..5000).fold(Sheet::default(), |sheet, k| sheet.with((0, k), Value::Number(1)));
    gives(&[endless], &["limit of 4096"]);
}

#[test]
fn boards_side_by_side_are_read_across_and_then_down() {
    let [one, two] = puzzles();
    let sheet = board().text((1, 1), "First").text((4, 10), "and").board((2, 12), &two);
    gives(&[sheet.board((12, 1), &two)], &[&one, &two, &two]);
    gives(&[board().board((2, 11), &SOLUTION[..81])], &[&one]);

    // Without a clue in its last column, only its one solution tells where a board lies.
    let bare = |(k, cell)| if k % 9 == 8 { '.' } else { cell };
    let bare: String = SOLUTION[..81].chars().enumerate().map(bare).collect();
    gives(&[Sheet::default().board((0, 0), &bare).board((0, 11), &two)], &[&bare, &two]);
}

#[test]
fn a_cell_of_unknown_value_spoils_its_board_alone() {
    let [one, two] = puzzles();
    gives(
        &[board().with((3, 2), Value::Unsaved)],
        &["cell C4 has a formula without a saved value"],
    );
    let error = "cell J11 holds the error `#DIV/0!`";
    gives(&[board().with((10, 9), Value::Error).board((12, 1), &two)], &[error, &two]);
    gives(&[board().with((12, 1), Value::Error).with((30, 2), Value::Unsaved)], &[&one]);
    let edge = Sheet::default().board((1, 0), &one[9..]).with((0, 4), Value::Unsaved);
    gives(&[edge], &["cell E1"]);
    let unsaved =
        (0..81).fold(Sheet::default(), |sheet, k| sheet.with((k / 9, k % 9), Value::Unsaved));
    gives(&[board(), unsaved], &[&one, "cell A1"]);
    let stand_in = board().with((3, 2), Value::Unsaved).xlsx().replace("<v/>", "<v>0</v>");
    holds(&xlsx(&[("worksheet", stand_in)]), &["cell C4"]);
}

#[test]
fn merged_cells_count_once() {
    let [one, two] = puzzles();
    let title = board().with((1, 1), Value::Number(7)).with((1, 2), Value::Number(5));
    gives(&[title.merged((1, 1), (1, 9))], &[&one]);
    gives(&[board().merged((2, 3), (1, 2))], &["cell D3 is merged"]);
    for scale in [2, 3] {
        let large = Sheet::default().text((0, 0), "Saturday").scaled((1, 1), &one, scale);
        gives(&[large.clone().board((40, 1), &two)], &[&one, &two]);
        gives(&[large.clone().scaled((1, 2 + 9 * scale), &two, scale)], &[&one, &two]);
        gives(
            &[large.text((1 + 9 * scale, 1), "Sunday").scaled((2 + 9 * scale, 1), &two, scale)],
            &[&one, &two],
        );
    }
}

#[test]
fn a_damaged_sheet_is_invalid_and_the_others_are_read() {
    let (one, whole) = (&puzzles()[0], board().xlsx());
    for length in [0, 30, whole.len() / 2, whole.len() - 25] {
        let parts = [("worksheet", whole[..length].into()), ("worksheet", whole.clone())];
        holds(&xlsx(&parts), &["cut or damaged", one]);
    }
    let table = board().ods();
    holds(&ods(&format!("{}{table}", &table[..900])), &["cut or damaged", one]);
    let unended = zip(&[("content.xml".into(), format!("<office:spreadsheet>{table}"))]);
    holds(&unended, &[one, "cut or damaged"]);

    let mut book = xlsx(&[("chartsheet", "<chartsheet/>".into()), ("worksheet", whole)]);
    holds(&book, &[one]);
    holds(&book[..book.len() - 30], &["cut or damaged"]);
    let digit = book.windows(4).position(|bytes| bytes == b"<v>1").unwrap() + 3;
    book[digit] = b'9';
    holds(&book, &["cut or damaged"]);
}

#[test]
fn shared_strings_dates_and_saved_formulas_are_read_as_shown() {
    let sheet = board().xlsx().replace("><v>1</v>", " t='s'><v>1</v>");
    let sheet = sheet.replace("<v>2</v>", "<f>1+1</f><v>1.9999999999999998</v>").replace(
        "<row>",
        "<row><c r='B2' s='1'><v>45123</v></c><c r='E3' t='str'><f>\"\"</f><v></v></c>",
    );
    let strings = "<sst><si/><si><r><t>1</t></r><rPh><t>ichi</t></rPh></si></sst>";
    let styles = "<s><numFmt numFmtId='164' formatCode='d/m'/><cellXfs><xf/><xf numFmtId='164'/></cellXfs></s>";
    let parts =
        [("worksheet", sheet), ("sharedStrings", strings.into()), ("styles", styles.into())];
    holds(&xlsx(&parts), &[&puzzles()[0]]);
}

#[test]
fn a_value_repeated_into_billions_of_cells_is_refused() {
    let cell = "<table:table-cell table:number-columns-repeated='9999' office:value='1'/>";
    let row =
        format!("<table:table-row table:number-rows-repeated='999999'>{cell}</table:table-row>");
    let book = ods(&format!("<table:table table:name='One'>{row}</table:table>"));
    assert_eq!(
        Reader::new(&book[..], "f").next().unwrap().unwrap_err().kind(),
        ReadErrorKind::Limit
    );
}

#[test]
fn a_long_sheet_is_read_in_steps_and_can_be_cancelled() {
    let [one, two] = puzzles();
    let list =
        (0..20_000).fold(Sheet::default(), |sheet, k| sheet.text((k, 0), [&one, &two][k % 2]));
    let (book, cancel) = (xlsx(&[("worksheet", list.xlsx())]), Cancel::default());
    assert_eq!(read(&book).len(), 20_000);
    let mut options = SolveOptions::default();
    options.cancel = Some(cancel.clone());
    let mut reader = Reader::new(&book[..], "f").with_limits(&options);
    reader.next().unwrap().unwrap();
    cancel.cancel();
    assert_eq!(reader.last().unwrap().unwrap_err().kind(), ReadErrorKind::Stopped);
}
