//! Splits text into lines, and gathers those that belong together, such as a JSON document or a
//! picture of cages. A line that stands by itself goes on to `scan`.

use super::cages::CageText;
use super::data::code::CodeReader;
use super::data::{json, own_record};
use super::limits::{LARGEST_DOCUMENT, too_large, too_long};
use super::line;
use super::listing::Listing;
use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::event::{Event, EventSink, StepwiseSource};
use crate::read::row::Row;
use crate::small_module::IS_SMALL_MODULE;
use crate::text::{LONGEST_LINE, LineSplitter, TextError, decode_line};

#[derive(Default)]
pub(super) struct TextSource {
    splitter: LineSplitter,
    lines: LineRouter,
}

#[derive(Default)]
struct LineRouter {
    count: usize,
    has_text: bool,
    cages: CageText,
    listing: Listing,
    code: CodeReader,
    held: Option<HeldDocument>,
}

/// A document that goes on over more lines.
struct HeldDocument {
    first_line: usize,
    text: String,
    /// None for markup, which goes on to the end of the file.
    json: Option<json::BracketDepth>,
}

/// What turned out to be no JSON, and may still be a program's lists.
#[derive(Default)]
struct ProgramText {
    text: String,
    /// The next line's first byte and number.
    next: (usize, usize),
    code: CodeReader,
}

impl TextSource {
    /// Takes the next chunk; an empty one ends the file.
    pub(super) fn feed(&mut self, chunk: &[u8], out: EventSink) -> Result<(), Flaw> {
        let mut outcome = Ok(());
        self.splitter.is_in_document = self.lines.held.is_some();
        let split = self.splitter.feed(chunk, |line| {
            if outcome.is_ok() {
                let added = if chunk.is_empty() {
                    self.lines.add_unended(line, out)
                } else {
                    self.lines.add(line, out)
                };
                outcome = added.map_err(|flaw| flaw.at(self.lines.count));
            }
        });
        self.lines.cages.pause(out);
        outcome?;
        split.map_err(|error| match error {
            TextError::Binary => Flaw::new(ReadErrorKind::Unsupported, error.to_string()),
            TextError::LongLine(_) => {
                Flaw::new(ReadErrorKind::Limit, error.to_string()).at(self.lines.count + 1)
            }
        })?;
        if chunk.is_empty() {
            self.lines.cages.close(out);
            self.lines.listing.close(out);
            self.lines.release(out);
            self.lines.code.end(out);
        }
        Ok(())
    }
}

impl LineRouter {
    fn add(&mut self, bytes: &[u8], out: EventSink) -> Result<(), Flaw> {
        self.count += 1;
        let is_idle = self.held.is_none() && self.code.is_idle();
        if is_idle && self.cages.wants(bytes) && self.add_to_cages(bytes, out) {
            return Ok(());
        } else if is_idle
            && ((1..32).contains(&bytes.len()) || !self.listing.is_empty())
            && self.listing.add(&String::from_utf8_lossy(bytes), self.count, out)
        {
            self.has_text = true;
            return Ok(());
        } else if is_idle && let Some(event) = line::read_if_plain(bytes, self.count) {
            self.has_text |= !bytes.is_empty();
            out(event);
            return Ok(());
        }
        self.add_decoded(bytes, is_idle, out)
    }

    #[inline(never)]
    fn add_to_cages(&mut self, bytes: &[u8], out: EventSink) -> bool {
        if !self.listing.is_empty() {
            self.listing.close(out);
        }
        self.has_text = true;
        self.cages.add(bytes, self.count, out)
    }

    /// Apart, so that a row of the plain form does not pay for this function's frame.
    #[inline(never)]
    fn add_decoded(&mut self, bytes: &[u8], is_idle: bool, out: EventSink) -> Result<(), Flaw> {
        // So long a line holds no title, and decoding it could take three times its size.
        let as_ascii = |&byte: &u8| if byte.is_ascii() { byte.into() } else { '\u{7F}' };
        let is_vast = bytes.len() > LONGEST_LINE && str::from_utf8(bytes).is_err();
        let text = if is_vast { bytes.iter().map(as_ascii).collect() } else { decode_line(bytes) };
        let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
        let json = (is_idle && json::starts(start)).then_some(json::BracketDepth::START);
        if json.is_some() || is_idle && markup::starts(start, !self.has_text) {
            self.held = Some(HeldDocument { first_line: self.count, text: String::new(), json });
        }
        self.has_text |= !start.is_empty();
        let Some(held) = &mut self.held else {
            return if bytes.len() > LONGEST_LINE {
                Err(too_long())
            } else if is_idle && self.cages.start(&text, self.count) {
                Ok(())
            } else {
                self.code.add(&text, self.count, out)
            };
        };
        let text = if held.text.is_empty() { start } else { &text };
        if held.text.len() + text.len() > LARGEST_DOCUMENT {
            return Err(too_large("document"));
        }
        held.text.reserve(text.len() + 1);
        held.text.extend([text, "\n"]);
        if held.json.as_mut().map(|depth| depth.ends_with(start)).transpose()? == Some(true) {
            self.release(out);
        }
        Ok(())
    }

    /// A last line without an end may be what is left of a row.
    fn add_unended(&mut self, bytes: &[u8], out: EventSink) -> Result<(), Flaw> {
        let (text, line) = (String::from_utf8_lossy(bytes), self.count + 1);
        let out: EventSink = &mut |event| match event {
            Event::Row(row) => out(Event::Row(Row { is_unended: row.line == line, ..row })),
            other => out(other),
        };
        if self.listing.is_cut_at(&text) {
            self.listing.close(out);
            out(Event::Invalid(Flaw::damage(
                line,
                "the file ends in the middle of a clue; is it cut short?",
            )));
        } else {
            self.add(bytes, out)?;
            self.listing.close(out);
        }
        Ok(())
    }

    fn release(&mut self, out: EventSink) {
        let Some(mut held) = self.held.take() else { return };
        if held.json.is_none() || !own_record::read(&held.text, held.first_line, out) {
            held.text.shrink_to_fit();
            out(Event::Document(Box::new(held)));
        }
    }
}

impl StepwiseSource for HeldDocument {
    fn next(&mut self, allowance: &Allowance, out: EventSink) -> Result<bool, Flaw> {
        let (text, line) = (std::mem::take(&mut self.text), self.first_line);
        #[cfg(feature = "web-formats")]
        if self.json.is_some() && super::packed::read_unpacked(&text, line, out) {
            return Ok(false);
        }
        if self.json.is_none() && IS_SMALL_MODULE {
            return Err(markup_refusal());
        } else if self.json.is_none() {
            markup::read(text, line, allowance, out)?;
        } else if !json::read(&text, line, allowance, out)? {
            out(Event::Document(Box::new(ProgramText {
                text,
                next: (0, line),
                ..ProgramText::default()
            })));
        }
        Ok(false)
    }
}

impl StepwiseSource for ProgramText {
    fn next(&mut self, _: &Allowance, out: EventSink) -> Result<bool, Flaw> {
        let (start, number) = self.next;
        let Some(line) = self.text[start..].split_inclusive('\n').next() else {
            self.code.end(out);
            return Ok(false);
        };
        self.next = (start + line.len(), number + 1);
        self.code.add(line.trim_end_matches('\n'), number, out).map_err(|flaw| flaw.at(number))?;
        Ok(true)
    }
}

fn markup_refusal() -> Flaw {
    super::foreign::unsupported("a web page or XML", "this build does not read those")
}

#[cfg(feature = "web-formats")]
mod markup {
    use super::super::{data::xml, html};
    use super::{Allowance, Event, EventSink, Flaw};

    pub(super) fn starts(line: &str, is_first: bool) -> bool {
        html::starts(line) || is_first && xml::starts(line)
    }

    pub(super) fn read(
        text: String,
        line: usize,
        allowance: &Allowance,
        out: EventSink,
    ) -> Result<(), Flaw> {
        if html::starts(&text)
            || html::is_inside_xml(&text)
            || !xml::read(&text, line, allowance, out)?
        {
            out(Event::Document(html::open(text, line)?));
        }
        Ok(())
    }
}

#[cfg(not(feature = "web-formats"))]
mod markup {
    use super::{Allowance, EventSink, Flaw};

    pub(super) fn starts(line: &str, is_first: bool) -> bool {
        is_first
            && ["<?xml", "<!", "<html", "<svg", "<table"].iter().any(|tag| line.starts_with(tag))
    }

    pub(super) fn read(_: String, _: usize, _: &Allowance, _: EventSink) -> Result<(), Flaw> {
        Err(super::markup_refusal())
    }
}
