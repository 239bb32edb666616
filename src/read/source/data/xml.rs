//! XML of any program, such as OpenSudoku's: cells in attributes, in text, or one to an element.

use super::tree::{NodeKind, Tree};
use super::walk::TreeWalk;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::event::{Event, EventSink, UnreadFormat};
use crate::read::source::foreign::unsupported;
use quick_xml::events::Event as Xml;

const DAMAGED: &str = "this XML is damaged here, and the rest of it is not read";
/// A file that starts with one of these is a piece of a web page, which need not be well formed.
const WEB_TAGS: [&str; 22] = [
    "a",
    "article",
    "blockquote",
    "br",
    "center",
    "code",
    "details",
    "div",
    "font",
    "form",
    "h1",
    "h2",
    "h3",
    "head",
    "img",
    "meta",
    "p",
    "pre",
    "script",
    "section",
    "span",
    "style",
];

pub(in crate::read::source) fn starts(line: &str) -> bool {
    line.strip_prefix('<').is_some_and(|rest| {
        rest.starts_with(['?', '!']) && !rest.starts_with("?php")
            || rest.bytes().take_while(u8::is_ascii_alphabetic).count() > 1
    })
}

/// False if the text is no XML, and may be a web page.
pub(in crate::read::source) fn read(
    text: &str,
    first_line: usize,
    allowance: &Allowance,
    out: EventSink,
) -> Result<bool, Flaw> {
    let (mut reader, mut tree) = (quick_xml::Reader::from_str(text), Tree::default());
    reader.config_mut().expand_empty_elements = true;
    tree.open("", NodeKind::Record, first_line)?;
    // The text of each element that is open, and the line where that starts.
    let mut texts = vec![(String::new(), first_line)];
    let (mut line, mut counted, mut elements) = (first_line, 0, 0_usize);
    let fault = 'document: loop {
        let position = (reader.buffer_position() as usize).clamp(counted, text.len());
        line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..position]).count();
        counted = position;
        let depth = texts.len() - 1;
        match reader.read_event() {
            Ok(Xml::Start(tag)) if depth == 0 && tag.local_name().as_ref() == "svg" => {
                return Err(unsupported("an SVG picture", "save it as PDF or PNG instead"));
            }
            Ok(Xml::Start(tag)) => {
                elements += 1;
                if elements.is_multiple_of(4096) {
                    allowance.check()?;
                }
                tree.open(tag.local_name().as_ref(), NodeKind::Record, line)
                    .map_err(|flaw| flaw.at(line))?;
                texts.push((String::new(), line));
                let mut attributes = tag.attributes();
                // Looking for a repeated name takes the square of their number.
                for attribute in attributes.with_checks(false) {
                    let Ok(attribute) = attribute else {
                        break 'document Some(DAMAGED);
                    };
                    let value = attribute.normalized_value(quick_xml::XmlVersion::Implicit1_0);
                    tree.add(
                        attribute.key.local_name().as_ref(),
                        value.as_deref().unwrap_or(&attribute.value),
                        line,
                    )?;
                }
            }
            Ok(Xml::End(tag)) if depth > 0 => {
                let ((own, line), next) = (texts.pop().unwrap_or_default(), tree.next_index());
                match tree.close() {
                    // An element with nothing but text is that text.
                    Some(index) if index + 1 == next => {
                        tree.truncate(index);
                        tree.add(tag.local_name().as_ref(), &own, line)?;
                    }
                    Some(index) if !own.trim().is_empty() => {
                        tree.reopen(index);
                        tree.add("", &own, line)?;
                        tree.close();
                    }
                    _ => {}
                }
            }
            Ok(Xml::Text(text)) => texts[depth].0 += &text.xml10_content(),
            Ok(Xml::CData(text)) => texts[depth].0 += &text.xml10_content(),
            Ok(Xml::GeneralRef(reference)) => {
                texts[depth].0.push(reference.resolve_char_ref().ok().flatten().unwrap_or(' '))
            }
            Ok(Xml::Eof) if depth == 0 => break None,
            Ok(Xml::Eof) | Err(quick_xml::Error::Syntax(_)) => {
                break Some("this XML is cut short; save or download it again");
            }
            Err(_) => break Some(DAMAGED),
            Ok(_) => {}
        }
    };
    let is_web =
        elements < 2 || WEB_TAGS.iter().any(|tag| tree.node(1).name().eq_ignore_ascii_case(tag));
    if fault.is_some() && is_web && !text.starts_with("<?xml") {
        return Ok(false);
    } else if fault.is_none() {
        tree.add("", &texts[0].0, first_line)?;
    }
    tree.abandon();
    out(Event::Unread(UnreadFormat::Markup));
    out(TreeWalk::event(tree, first_line, false));
    fault.into_iter().for_each(|cause| out(Event::Invalid(Flaw::damage(line, cause))));
    Ok(true)
}
