//! Text: hands each line to `line`, or to the source of the document that the line is a part of.

use super::code::Code;
use super::limits::{LARGEST_DOCUMENT, too_large};
use super::{json, line};
use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::event::{Event, Out};
use crate::text::{LineSplitter, TextError, decode_line};

#[derive(Default)]
pub(super) struct Text {
    splitter: LineSplitter,
    lines: Lines,
}

#[derive(Default)]
struct Lines {
    count: usize,
    has_text: bool,
    code: Code,
    held: Option<Held>,
}

/// A document that goes on over more lines.
struct Held {
    first_line: usize,
    text: String,
    /// None for markup, which goes on to the end of the file.
    json: Option<json::Depth>,
}

impl Text {
    /// Takes the next chunk; an empty one ends the file.
    pub(super) fn feed(
        &mut self,
        chunk: &[u8],
        allowance: &Allowance,
        out: Out,
    ) -> Result<(), Flaw> {
        let mut outcome = Ok(());
        let split = self.splitter.feed(chunk, |line| {
            if outcome.is_ok() {
                outcome =
                    self.lines.add(line, allowance, out).map_err(|flaw| flaw.at(self.lines.count));
            }
        });
        outcome?;
        split.map_err(|error| match error {
            TextError::Binary => Flaw::new(ReadErrorKind::Unsupported, error.to_string()),
            TextError::LongLine(_) => {
                Flaw::new(ReadErrorKind::Limit, error.to_string()).at(self.lines.count + 1)
            }
        })?;
        if chunk.is_empty() {
            self.lines.release(allowance, out)?;
            self.lines.code.close(out);
        }
        Ok(())
    }
}

impl Lines {
    fn add(&mut self, bytes: &[u8], allowance: &Allowance, out: Out) -> Result<(), Flaw> {
        self.count += 1;
        if self.held.is_none()
            && self.code.is_idle()
            && let Some(event) = line::at_a_glance(bytes, self.count)
        {
            self.has_text |= !bytes.is_empty();
            out(event);
            return Ok(());
        }
        let text = decode_line(bytes);
        let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
        if self.held.is_none() && self.code.is_idle() {
            let is_json = json::starts(start);
            if is_json || markup::starts(start, !self.has_text) {
                self.held = Some(Held {
                    first_line: self.count,
                    text: String::new(),
                    json: is_json.then(Default::default),
                });
            }
        }
        self.has_text |= !start.is_empty();
        let Some(held) = &mut self.held else { return self.code.add(&text, self.count, out) };
        held.text.extend([if held.text.is_empty() { start } else { &text }, "\n"]);
        if held.text.len() > LARGEST_DOCUMENT {
            return Err(too_large("document"));
        }
        match &mut held.json {
            Some(depth) => {
                if depth.ends_with(start)? {
                    self.release(allowance, out)
                } else {
                    Ok(())
                }
            }
            None => Ok(()),
        }
    }

    /// Reads the held document. What turns out to be no JSON may still be a program's lists.
    fn release(&mut self, allowance: &Allowance, out: Out) -> Result<(), Flaw> {
        let Some(Held { first_line, text, json }) = self.held.take() else { return Ok(()) };
        let is_read = match json {
            Some(_) => json::read(&text, first_line, out)?,
            None => markup::read(&text, first_line, allowance, out).map(|()| true)?,
        };
        if is_read {
            out(Event::Break(crate::read::row::Break::Title));
            return Ok(());
        }
        (first_line..)
            .zip(text.lines())
            .try_for_each(|(number, line)| self.code.add(line, number, out))
    }
}

#[cfg(feature = "web-formats")]
mod markup {
    use super::super::{html, xml};
    use super::{Allowance, Flaw, Out};

    pub(super) fn starts(line: &str, is_first: bool) -> bool {
        html::starts(line) || is_first && xml::starts(line)
    }

    /// What is no well-formed XML is read as a browser would read it.
    pub(super) fn read(
        text: &str,
        line: usize,
        allowance: &Allowance,
        out: Out,
    ) -> Result<(), Flaw> {
        let is_xml =
            !html::starts(text) && !html::is_inside_xml(text) && xml::read(text, line, out)?;
        if !is_xml {
            let mut page = html::open(text.into(), line)?;
            while page.next(allowance, out)? {}
        }
        Ok(())
    }
}

#[cfg(not(feature = "web-formats"))]
mod markup {
    use super::{Allowance, Flaw, Out};

    pub(super) fn starts(line: &str, is_first: bool) -> bool {
        is_first
            && ["<?xml", "<!", "<html", "<svg", "<table"].iter().any(|tag| line.starts_with(tag))
    }

    pub(super) fn read(_: &str, _: usize, _: &Allowance, _: Out) -> Result<(), Flaw> {
        Err(super::super::foreign::unsupported(
            "a web page or XML",
            "this build does not read those",
        ))
    }
}
