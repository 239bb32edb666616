//! A web page: its tables, and whatever its text, scripts and attributes hold.

mod cell;
mod grid;
mod tokens;

use super::cages::CageText;
use super::data::code::CodeReader;
use super::limits::{DEEPEST_NESTING, too_deep};
use super::pending_text::PendingText;
use super::quota::Quota;
use super::scan::scan;
use super::whole_file::{OpenedSource, StepwiseSource};
use super::{dataset, packed};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::event::{Event, EventSink, UnreadFormat};
use crate::read::row::{Break, Row};
use grid::{EndedTable, HtmlTable};
use tokens::{HtmlToken, Tag, Tokens};

/// A step reads so many tokens, lines and rows.
const PIECES_PER_STEP: usize = 4096;
/// The tags after which text starts a new line.
const BLOCKS: [&str; 10] = ["br", "p", "div", "pre", "li", "h1", "h2", "h3", "title", "script"];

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

pub(super) fn open(text: String, first_line: usize) -> OpenedSource {
    Ok(Box::new(WebPage {
        tokens: Tokens::new(text, first_line),
        first_line,
        prose: PendingText::default(),
        prose_line: first_line,
        cages: CageText::default(),
        code: CodeReader::default(),
        tables: Vec::new(),
        ended: None,
        lines_of_cells: PendingText::default(),
        values: Quota::of_values(),
        places: Quota::of_places(),
        text_context: TextContext::Markup,
        templates: 0,
        is_after_break: false,
        has_packed_value: false,
        has_end_tag: false,
    }))
}

#[derive(Clone, Copy, PartialEq)]
enum TextContext {
    Markup,
    Script,
    Style,
    /// A link whose address has been read as a puzzle. Its text may repeat that, or some of it.
    PackedLink,
}

struct WebPage {
    tokens: Tokens,
    first_line: usize,
    /// The text that is in no cell, and the line of its next line.
    prose: PendingText,
    prose_line: usize,
    cages: CageText,
    code: CodeReader,
    /// The tables that are open, from the outermost.
    tables: Vec<HtmlTable>,
    ended: Option<EndedTable>,
    lines_of_cells: PendingText,
    values: Quota,
    places: Quota,
    text_context: TextContext,
    /// How many `<template>` elements are open inside a table.
    templates: usize,
    is_after_break: bool,
    has_packed_value: bool,
    /// Whether the page's own end has come, so that a table without one was merely left open.
    has_end_tag: bool,
}

impl StepwiseSource for WebPage {
    fn next(&mut self, allowance: &Allowance, out: EventSink) -> Result<bool, Flaw> {
        let record = Some(self.first_line);
        let out: EventSink = &mut |event| match event {
            Event::Row(row) => out(Event::Row(Row { record, ..row })),
            other => out(other),
        };
        for _ in 0..PIECES_PER_STEP {
            allowance.check()?;
            if !self.advance(out)? {
                self.cages.close(out);
                self.code.close(out);
                out(Event::Unread(UnreadFormat::Markup));
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl WebPage {
    /// Reads one line, row or token. False at the end of the page.
    fn advance(&mut self, out: EventSink) -> Result<bool, Flaw> {
        if let Some(text) = self.prose.pop() {
            let line = self.prose_line;
            match text {
                Ok(text) if self.code.is_idle() && self.cages.take(&text, line, out) => {}
                Ok(text) => self.code.add(&text, line, out).map_err(|flaw| flaw.at(line))?,
                Err(flaw) => out(Event::Invalid(flaw.at(line))),
            }
            self.prose_line += 1;
        } else if let Some(rows) = &mut self.ended {
            if !rows.has_started() {
                self.cages.close(out);
                self.code.close(out);
                out(Event::Break(Break::Title));
            }
            match self.lines_of_cells.pop() {
                Some(Ok(text)) => scan(&text, rows.line(), out),
                Some(Err(flaw)) => out(Event::Invalid(flaw.at(rows.line()))),
                None => {
                    if !rows.advance(&mut self.lines_of_cells, &mut self.places, out)? {
                        out(Event::Break(Break::Title));
                        self.ended = None;
                    }
                }
            }
        } else if let Some((token, line)) = self.tokens.next() {
            self.take(token, line, out).map_err(|flaw| flaw.at(line))?;
        } else if let Some(table) = self.tables.last_mut() {
            table.end();
            if !self.has_end_tag && table.may_be_board() {
                let message = "the page is cut off inside this table; save it again";
                return Err(Flaw::damage(table.line, message));
            }
            self.end_table();
        } else if self.prose.is_empty() {
            return Ok(false);
        } else {
            self.prose.end_line();
        }
        Ok(true)
    }

    fn take(&mut self, token: HtmlToken, line: usize, out: EventSink) -> Result<(), Flaw> {
        match token {
            HtmlToken::Start(tag) if tag.name == "template" && !self.tables.is_empty() => {
                self.templates += usize::from(!tag.is_self_closing)
            }
            HtmlToken::End(name) if name == "template" => {
                self.templates = self.templates.saturating_sub(1)
            }
            HtmlToken::Pause => {}
            _ if self.templates > 0 => {}
            HtmlToken::Start(tag) => self.start(&tag, line)?,
            HtmlToken::End(name) => self.end(&name),
            HtmlToken::Text(text) => self.add_text(&text, line),
            HtmlToken::Value(value) if packed::read(&value, line, out) => {
                self.has_packed_value = true
            }
            HtmlToken::Value(value) => {
                dataset::read(&format!("value={}", value.replace(['?', '&', '/'], " ")), line, out);
            }
        }
        Ok(())
    }

    fn start(&mut self, tag: &Tag, line: usize) -> Result<(), Flaw> {
        let (name, is_packed) = (tag.name.as_str(), std::mem::take(&mut self.has_packed_value));
        self.text_context = match name {
            _ if tag.is_self_closing => self.text_context,
            "script" => TextContext::Script,
            "style" => TextContext::Style,
            "a" if is_packed => TextContext::PackedLink,
            "a" | "table" | "td" | "p" | "pre" => TextContext::Markup,
            _ => self.text_context,
        };
        self.is_after_break = name == "br";
        let depth = self.tables.len();
        match (name, self.tables.last_mut()) {
            ("table", _) if depth == DEEPEST_NESTING => return Err(too_deep()),
            ("table", _) => {
                self.prose.end_line();
                self.tables.push(HtmlTable::new(line));
                self.has_end_tag = false;
            }
            ("tr", Some(table)) => table.start_row(&mut self.values)?,
            ("td" | "th", Some(table)) => table.start_cell(tag, &mut self.values)?,
            ("script" | "style", Some(_)) => self.prose.end_line(),
            (_, Some(table)) => table.cell().into_iter().for_each(|cell| cell.start(tag)),
            (_, None) if BLOCKS.contains(&name) => self.prose.push("\n"),
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, name: &str) {
        if ["script", "style", "a"].contains(&name) {
            self.text_context = TextContext::Markup;
        }
        match (name, self.tables.last_mut()) {
            ("table", _) => self.end_table(),
            ("script", _) => self.prose.end_line(),
            ("body" | "html", _) => self.has_end_tag = true,
            ("td" | "th" | "tr", Some(table)) => table.end_cell(),
            (_, Some(table)) => table.cell().into_iter().for_each(|cell| cell.end(name)),
            _ => {}
        }
    }

    fn add_text(&mut self, text: &str, line: usize) {
        let is_after_break = std::mem::take(&mut self.is_after_break);
        let is_taken = match (self.text_context, self.tables.last_mut()) {
            (TextContext::Style | TextContext::PackedLink, _) => true,
            (TextContext::Script, _) | (_, None) => false,
            (TextContext::Markup, Some(table)) => {
                table.cell().map_or(text.trim().is_empty(), |cell| cell.text(text))
            }
        };
        if is_taken {
            return;
        } else if self.prose.is_empty() {
            self.prose_line = line;
        }
        // A line break in the source after a `<br>` is no second one.
        self.prose.push(text.strip_prefix('\n').filter(|_| is_after_break).unwrap_or(text));
    }

    /// Ends the innermost table. A small one inside another is a box of that one.
    fn end_table(&mut self) {
        let Some(mut table) = self.tables.pop() else { return };
        table.end();
        let whole = match self.tables.last_mut() {
            Some(outer) => outer.take_box(table),
            None => Some(table),
        };
        self.ended = whole.map(HtmlTable::into_rows);
        self.prose.end_line();
    }
}
