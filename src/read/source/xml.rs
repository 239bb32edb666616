//! XML of any program, such as OpenSudoku's: cells in attributes, in text, or one to an element.

use super::foreign::unsupported;
use super::limits::{DEEPEST_NESTING, too_deep};
use super::tree::{Census, Node};
use crate::read::entry::Flaw;
use crate::read::event::{Event, Out, Unread};
use quick_xml::events::{BytesStart, Event as Xml};

pub(super) fn starts(line: &str) -> bool {
    line.strip_prefix('<').is_some_and(|rest| {
        rest.starts_with(['?', '!']) || rest.bytes().take_while(u8::is_ascii_alphabetic).count() > 1
    })
}

/// An element whose end is yet to come.
#[derive(Default)]
struct Element {
    name: String,
    line: usize,
    fields: Vec<(String, Node)>,
    text: String,
}

impl Element {
    fn new(tag: &BytesStart, line: usize) -> Self {
        let attributes = tag.attributes().flatten().filter_map(|attribute| {
            let value = attribute.normalized_value(quick_xml::XmlVersion::Implicit1_0).ok()?;
            Some((attribute.key.local_name().as_ref().to_owned(), Node::Text(value.into())))
        });
        Self {
            name: tag.local_name().as_ref().to_owned(),
            line,
            fields: attributes.collect(),
            text: String::new(),
        }
    }

    fn into_field(mut self) -> (String, Node) {
        if !self.text.trim().is_empty() {
            self.fields.push((String::new(), Node::Text(self.text)));
        }
        (self.name, Node::Record(self.fields, Some(self.line)))
    }
}

/// False if the text is not well formed.
pub(super) fn read(text: &str, first_line: usize, out: Out) -> Result<bool, Flaw> {
    let (mut reader, census) = (quick_xml::Reader::from_str(text), Census::default());
    reader.config_mut().expand_empty_elements = true;
    let (mut open, mut element) = (Vec::new(), Element::default());
    let (mut line, mut counted) = (first_line, 0);
    loop {
        let position = (reader.buffer_position() as usize).clamp(counted, text.len());
        line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..position]).count();
        counted = position;
        match reader.read_event() {
            Ok(Xml::Start(_)) if open.len() == DEEPEST_NESTING => return Err(too_deep().at(line)),
            Ok(Xml::Start(tag)) if open.is_empty() && tag.local_name().as_ref() == "svg" => {
                return Err(unsupported("an SVG picture", "save it as PDF or PNG instead"));
            }
            Ok(Xml::Start(tag)) => {
                open.push(std::mem::replace(&mut element, Element::new(&tag, line)));
                (0..=element.fields.len()).try_for_each(|_| census.count())?;
            }
            Ok(Xml::End(_)) => {
                let done = std::mem::replace(&mut element, open.pop().unwrap_or_default());
                element.fields.push(done.into_field());
            }
            Ok(Xml::Text(text)) => element.text += &text.xml10_content(),
            Ok(Xml::CData(text)) => element.text += &text.xml10_content(),
            Ok(Xml::GeneralRef(reference)) => {
                element.text.push(reference.resolve_char_ref().ok().flatten().unwrap_or(' '))
            }
            Ok(Xml::Eof) if open.is_empty() => break,
            Ok(Xml::Eof) | Err(_) => return Ok(false),
            Ok(_) => {}
        }
    }
    out(Event::Unread(Unread::Markup));
    element.into_field().1.rows(first_line, first_line, out);
    Ok(true)
}
