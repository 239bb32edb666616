//! A page's tags and texts, one at a time. Comments and embedded pictures are never held.

use html5gum::{Emitter, Error, IoReader, State, Tokenizer, naive_next_state};
use std::collections::VecDeque;
use std::io::Cursor;
use std::sync::Arc;

/// A longer value is a picture or a font, and is passed over.
const LONGEST_VALUE: usize = 1 << 20;
const LONGEST_NAME: usize = 32;
/// Any value that is so long may be a puzzle.
const SHORTEST_PUZZLE: usize = 81;
/// The tokenizer gives way after so many bytes, so that a time limit can be tested.
const BYTES_BETWEEN_PAUSES: usize = 64 << 10;
const WANTED: [&str; 13] = [
    "alt",
    "aria-readonly",
    "class",
    "colspan",
    "contenteditable",
    "disabled",
    "hidden",
    "readonly",
    "rowspan",
    "selected",
    "style",
    "type",
    "value",
];

pub(super) enum HtmlToken {
    Start(Tag),
    End(String),
    /// Some of a text, which may go on in the next token.
    Text(String),
    /// The long value of any attribute, ahead of its tag.
    Value(String),
    Pause,
}

#[derive(Default)]
pub(super) struct Tag {
    pub(super) name: String,
    pub(super) is_self_closing: bool,
    attributes: Vec<(&'static str, String)>,
}

impl Tag {
    /// Only the `WANTED` ones are kept.
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(known, _)| *known == name).map(|(_, value)| value.as_str())
    }
}

pub(super) struct Tokens {
    tokenizer: Tokenizer<IoReader<Cursor<Arc<[u8]>>>, Collector>,
    text: Arc<[u8]>,
    line: usize,
    counted: usize,
}

impl Tokens {
    pub(super) fn new(text: String, first_line: usize) -> Self {
        let mut bytes = text.into_bytes();
        // The tokenizer would make three bytes of each.
        bytes.iter_mut().for_each(|byte| *byte = (*byte).max(1));
        let text: Arc<[u8]> = bytes.into();
        let reader = IoReader::new(Cursor::new(text.clone()));
        let tokenizer = Tokenizer::new_with_emitter(reader, Collector::default());
        Self { tokenizer, text, line: first_line, counted: 0 }
    }

    /// The next token, and the line that it starts on.
    pub(super) fn next(&mut self) -> Option<(HtmlToken, usize)> {
        let (token, start) = self.tokenizer.next()?.ok()?;
        let start = start.clamp(self.counted, self.text.len());
        self.line += memchr::memchr_iter(b'\n', &self.text[self.counted..start]).count();
        self.counted = start;
        Some((token, self.line))
    }
}

#[derive(Default)]
struct Collector {
    ready: VecDeque<(HtmlToken, usize)>,
    position: usize,
    paused_at: usize,
    text: Vec<u8>,
    text_start: usize,
    tag: Tag,
    tag_start: usize,
    is_end_tag: bool,
    name: Vec<u8>,
    last_start_name: Vec<u8>,
    attribute: Vec<u8>,
    value: Vec<u8>,
}

/// Adds to a buffer until that is one byte too long.
fn push_up_to(longest: usize, buffer: &mut Vec<u8>, more: &[u8]) {
    buffer.extend_from_slice(&more[..more.len().min(longest + 1 - buffer.len())]);
}

fn string(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into()
}

impl Collector {
    fn end_text(&mut self) {
        // The reader's buffer may have ended inside a character.
        let whole = str::from_utf8(&self.text).err().filter(|error| error.error_len().is_none());
        let length = whole.map_or(self.text.len(), |error| error.valid_up_to());
        if length > 0 {
            self.ready.push_back((HtmlToken::Text(string(&self.text[..length])), self.text_start));
            self.text.drain(..length);
        }
        self.text_start = self.position;
    }

    fn start_tag(&mut self, is_end_tag: bool) {
        (self.tag, self.tag_start, self.is_end_tag) = (Tag::default(), self.position, is_end_tag);
        self.name.clear();
    }

    fn end_attribute(&mut self) {
        let wanted = WANTED.iter().find(|name| name.as_bytes() == self.attribute);
        if self.value.len() <= LONGEST_VALUE && !self.value.starts_with(b"data:") {
            if let Some(name) = wanted.filter(|name| self.tag.get(name).is_none()) {
                self.tag.attributes.push((name, string(&self.value)));
            }
            if self.value.len() >= SHORTEST_PUZZLE {
                self.end_text();
                self.ready.push_back((HtmlToken::Value(string(&self.value)), self.tag_start));
            }
        }
        self.attribute.clear();
        self.value.clear();
    }
}

impl Emitter for Collector {
    type Token = (HtmlToken, usize);

    fn pop_token(&mut self) -> Option<Self::Token> {
        if self.ready.is_empty() && self.position > self.paused_at + BYTES_BETWEEN_PAUSES {
            self.paused_at = self.position;
            return Some((HtmlToken::Pause, 0));
        }
        self.ready.pop_front()
    }

    fn move_position(&mut self, offset: isize) {
        self.position = self.position.saturating_add_signed(offset);
    }

    fn emit_string(&mut self, text: &[u8]) {
        self.text.extend_from_slice(text);
        if self.text.len() >= BYTES_BETWEEN_PAUSES {
            self.end_text();
        }
    }

    fn emit_eof(&mut self) {
        self.end_text();
    }

    fn init_start_tag(&mut self) {
        self.start_tag(false);
    }

    fn init_end_tag(&mut self) {
        self.start_tag(true);
    }

    fn push_tag_name(&mut self, more: &[u8]) {
        push_up_to(LONGEST_NAME, &mut self.name, more);
    }

    fn set_self_closing(&mut self) {
        self.tag.is_self_closing = true;
    }

    fn init_attribute(&mut self) {
        self.end_attribute();
    }

    fn push_attribute_name(&mut self, more: &[u8]) {
        push_up_to(LONGEST_NAME, &mut self.attribute, more);
    }

    fn push_attribute_value(&mut self, more: &[u8]) {
        push_up_to(LONGEST_VALUE, &mut self.value, more);
    }

    fn emit_current_tag(&mut self) -> Option<State> {
        self.end_attribute();
        self.end_text();
        let name = string(&self.name);
        if self.is_end_tag {
            self.ready.push_back((HtmlToken::End(name), self.tag_start));
            return None;
        }
        let tag = Tag { name, ..std::mem::take(&mut self.tag) };
        // No script runs here, so what stands in for one counts as markup.
        let is_markup = tag.is_self_closing || tag.name == "noscript";
        self.ready.push_back((HtmlToken::Start(tag), self.tag_start));
        self.last_start_name.clone_from(&self.name);
        naive_next_state(&self.name).filter(|_| !is_markup)
    }

    fn current_is_appropriate_end_tag_token(&mut self) -> bool {
        self.is_end_tag && self.name == self.last_start_name
    }

    fn should_emit_errors(&mut self) -> bool {
        false
    }

    fn emit_error(&mut self, _: Error) {}
    fn set_last_start_tag(&mut self, _: Option<&[u8]>) {}
    fn init_comment(&mut self) {}
    fn push_comment(&mut self, _: &[u8]) {}
    fn emit_current_comment(&mut self) {}
    fn init_doctype(&mut self) {}
    fn push_doctype_name(&mut self, _: &[u8]) {}
    fn set_doctype_public_identifier(&mut self, _: &[u8]) {}
    fn push_doctype_public_identifier(&mut self, _: &[u8]) {}
    fn set_doctype_system_identifier(&mut self, _: &[u8]) {}
    fn push_doctype_system_identifier(&mut self, _: &[u8]) {}
    fn set_force_quirks(&mut self) {}
    fn emit_current_doctype(&mut self) {}
    fn init_processing_instruction(&mut self) {}
    fn push_processing_instruction_target(&mut self, _: &[u8]) {}
    fn push_processing_instruction_data(&mut self, _: &[u8]) {}
    fn emit_current_processing_instruction(&mut self) {}
}
