//! A web page: its tables, and whatever its text, scripts and attributes hold.

use super::data::code::Code;
use super::limits::{DEEPEST_NESTING, too_deep};
use super::pages::{Opened, Pages};
use super::{dataset, table};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::event::{Event, Out, Unread};
use crate::read::row::Row;
use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

/// No cell of a board spans more: a gap is at most a few grids wide.
const WIDEST_SPAN: usize = 128;
/// The tags after which text starts a new line.
const BLOCKS: [&[u8]; 10] =
    [b"br", b"p", b"div", b"pre", b"li", b"h1", b"h2", b"h3", b"title", b"script"];

fn has_tag(text: &str, tags: &[&str]) -> bool {
    tags.iter()
        .any(|tag| text.get(..tag.len()).is_some_and(|start| start.eq_ignore_ascii_case(tag)))
}

pub(super) fn starts(line: &str) -> bool {
    has_tag(line, &["<!doctype html", "<html", "<table", "<body"])
}

pub(super) fn is_inside_xml(text: &str) -> bool {
    text.match_indices('<').any(|(at, _)| has_tag(&text[at..], &["<html", "<td>", "<td "]))
}

/// A table whose end is yet to come.
#[derive(Default)]
struct Table {
    line: usize,
    /// Each cell's content is a table too: of one text, or of a box's cells.
    rows: Vec<Vec<Vec<Vec<String>>>>,
    /// By column, how many more rows a cell above reaches into.
    reaches: Vec<usize>,
    /// The column of the open cell.
    column: Option<usize>,
}

impl Table {
    fn skip_spanned(&mut self) {
        let Some(row) = self.rows.last_mut() else { return };
        while let Some(reach @ 1..) = self.reaches.get_mut(row.len()) {
            *reach -= 1;
            row.push(vec![vec![String::new()]]);
        }
    }

    fn start_row(&mut self) {
        self.skip_spanned();
        self.rows.push(Vec::new());
        self.column = None;
    }

    fn start_cell(&mut self, rows: usize, columns: usize) {
        if self.rows.is_empty() {
            self.start_row();
        }
        self.skip_spanned();
        let Some(row) = self.rows.last_mut() else { return };
        let (start, end) = (row.len(), row.len() + columns);
        row.resize(end, vec![vec![String::new()]]);
        self.reaches.resize(self.reaches.len().max(end), 0);
        self.reaches[start..end].fill(rows - 1);
        self.column = Some(start);
    }

    fn cell(&mut self) -> Option<&mut Vec<Vec<String>>> {
        self.rows.last_mut()?.get_mut(self.column?)
    }

    /// Its texts by row, with the tables of boxes set side by side.
    fn flattened(mut self) -> Vec<Vec<String>> {
        self.skip_spanned();
        let cells = || self.rows.iter().flatten();
        let height = cells().map(Vec::len).max().unwrap_or(1);
        let width = cells().flatten().map(Vec::len).max().unwrap_or(1);
        let text = |cell: &Vec<Vec<String>>, down: usize, right: usize| {
            cell.get(down).and_then(|row| row.get(right)).cloned().unwrap_or_default()
        };
        let line = |row: &Vec<_>, down| {
            row.iter()
                .flat_map(|cell| (0..width).map(move |right| text(cell, down, right)))
                .collect()
        };
        self.rows.iter().flat_map(|row| (0..height).map(move |down| line(row, down))).collect()
    }
}

struct WebPage {
    text: String,
    first_line: usize,
}

pub(super) fn open(text: String, first_line: usize) -> Opened {
    Ok(Box::new(WebPage { text, first_line }))
}

impl Pages for WebPage {
    fn next(&mut self, _: &Allowance, out: Out) -> Result<bool, Flaw> {
        read(&self.text, self.first_line, out).map(|()| false)
    }
}

fn read(text: &str, first_line: usize, out: Out) -> Result<(), Flaw> {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    let out: Out = &mut |event| match event {
        Event::Row(row) => out(Event::Row(Row { record: Some(first_line), ..row })),
        other => out(other),
    };
    let (mut tables, mut prose) = (Vec::<Table>::new(), String::new());
    let (mut line, mut counted, mut prose_line) = (first_line, 0, first_line);
    let (mut is_style, mut is_after_break) = (false, false);
    let flush = |prose: &mut String, first: usize, out: Out| {
        let mut code = Code::default();
        let outcome =
            (first..).zip(prose.lines()).try_for_each(|(number, text)| code.add(text, number, out));
        code.close(out);
        prose.clear();
        outcome
    };
    for token in Tokenizer::new_with_emitter(text, emitter).flatten() {
        match token {
            Token::StartTag(tag) => {
                let position = tag.span.start.clamp(counted, text.len());
                line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..position]).count();
                (counted, is_style, is_after_break) =
                    (position, tag.name == b"style", tag.name == b"br");
                let span = |name| {
                    attribute(&tag, name)
                        .and_then(|span| span.parse().ok())
                        .unwrap_or(1)
                        .clamp(1, WIDEST_SPAN)
                };
                match (&tag.name[..], tables.last_mut()) {
                    (b"table", _) => {
                        flush(&mut prose, prose_line, out)?;
                        tables.push(Table { line, ..Table::default() });
                    }
                    (b"tr", Some(table)) => table.start_row(),
                    (b"td" | b"th", Some(table)) => {
                        table.start_cell(span("rowspan"), span("colspan"));
                    }
                    (b"input", Some(table)) => {
                        add_text(table, &attribute(&tag, "value").unwrap_or_default())
                    }
                    (b"br", Some(table)) => add_text(table, "\n"),
                    (name, _) if BLOCKS.contains(&name) => prose.push('\n'),
                    _ => {}
                }
                if tables.len() > DEEPEST_NESTING {
                    return Err(too_deep().at(line));
                }
                for value in tag.attributes.values().filter(|value| value.len() >= 81) {
                    dataset::read(
                        &format!(
                            "value={}",
                            String::from_utf8_lossy(value).replace(['?', '&', '/'], " ")
                        ),
                        line,
                        out,
                    );
                }
            }
            Token::EndTag(tag) if tag.name == b"table" => {
                close(&mut tables, out);
                prose_line = line;
            }
            Token::EndTag(_) => is_style = false,
            Token::String(text) if !is_style => {
                match (tables.last_mut(), String::from_utf8_lossy(&text)) {
                    (Some(table), text) => add_text(table, &text),
                    // A line break in the source after a `<br>` is no second one.
                    (None, text) if std::mem::take(&mut is_after_break) => {
                        prose += text.strip_prefix('\n').unwrap_or(&text)
                    }
                    (None, text) => prose += &text,
                }
            }
            _ => {}
        }
    }
    while !tables.is_empty() {
        close(&mut tables, out);
    }
    flush(&mut prose, prose_line, out)?;
    out(Event::Unread(Unread::Markup));
    Ok(())
}

fn attribute(tag: &StartTag<usize>, name: &str) -> Option<String> {
    tag.attributes.get(name.as_bytes()).map(|value| String::from_utf8_lossy(value).into())
}

fn add_text(table: &mut Table, text: &str) {
    if let Some([row]) = table.cell().map(Vec::as_mut_slice)
        && let [cell] = &mut row[..]
    {
        *cell += text;
    }
}

/// Ends the innermost table. A small one inside another is a box of that one.
fn close(tables: &mut Vec<Table>, out: Out) {
    let Some(table) = tables.pop() else { return };
    let (line, rows) = (table.line, table.flattened());
    let is_box =
        (2..=4).contains(&rows.len()) && rows.iter().all(|row| (2..=4).contains(&row.len()));
    match tables.last_mut().and_then(Table::cell).filter(|_| is_box) {
        Some(cell) => *cell = rows,
        None => table::whole(&rows, line, out),
    }
}
