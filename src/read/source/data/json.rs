//! Any other program's JSON documents.

use super::own_record::OWN_START;
use super::tree::{NodeKind, Tree};
use super::walk::TreeWalk;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::event::{Event, EventSink, UnreadFormat};
use crate::read::source::limits::{DEEPEST_NESTING, too_deep};
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use std::cell::Cell;
use std::io;

/// Whether a line starts an object, or an array that is more than one row of cells.
pub(in crate::read::source) fn starts(line: &str) -> bool {
    let rest = line.get(1..).unwrap_or_default().trim_start();
    match line.chars().next() {
        Some('{') => rest.is_empty() || rest.starts_with('"'),
        Some('[') => {
            rest.is_empty()
                || rest.starts_with(['{', '['])
                || rest.starts_with('"') && !rest.get(1..4).is_some_and(|start| start.contains('"'))
        }
        _ => false,
    }
}

/// Follows the brackets of a document, to find its last line.
pub(in crate::read::source) struct BracketDepth {
    open: usize,
    is_first: bool,
    is_list: bool,
}

impl BracketDepth {
    pub(in crate::read::source) const START: Self =
        Self { open: 0, is_first: true, is_list: false };

    pub(in crate::read::source) fn ends_with(&mut self, line: &str) -> Result<bool, Flaw> {
        let (mut is_quoted, mut bytes) = (false, line.bytes());
        while let Some(byte) = bytes.next() {
            match byte {
                b'"' => is_quoted = !is_quoted,
                b'\\' => _ = bytes.next(),
                b'[' | b'{' if !is_quoted && self.open == DEEPEST_NESTING => return Err(too_deep()),
                b'[' | b'{' if !is_quoted => self.open += 1,
                b']' | b'}' if !is_quoted => self.open = self.open.saturating_sub(1),
                _ => {}
            }
        }
        self.is_list |= self.is_first && line.starts_with('[');
        // A record that was cut short must not swallow those after it.
        let is_cut = std::mem::take(&mut self.is_first) && is_quoted && line.starts_with('{');
        Ok(self.open == 0 || is_cut || !self.is_list && line.starts_with(OWN_START))
    }
}

/// False if the text is no JSON, and may be a program's lists.
pub(in crate::read::source) fn read(
    text: &str,
    first_line: usize,
    allowance: &Allowance,
    out: EventSink,
) -> Result<bool, Flaw> {
    let line = Cell::new(first_line);
    let mut builder = TreeBuilder {
        tree: Tree::default(),
        name: String::new(),
        line: &line,
        allowance,
        stop: None,
    };
    builder.tree.open("", NodeKind::Record, first_line)?;
    let mut parser =
        serde_json::Deserializer::from_reader(LineCounter(text.as_bytes(), &line, false));
    let error = (&mut builder).deserialize(&mut parser).and_then(|()| parser.end()).err();
    let TreeBuilder { mut tree, stop, .. } = builder;
    let flaw = match (stop, error) {
        (Some(flaw), _) => return Err(flaw.at(line.get())),
        (_, Some(error)) => match damage(text, &error) {
            Some((at, cause)) => Some(Flaw::damage(first_line + at, cause)),
            None => return Ok(false),
        },
        _ => None,
    };
    tree.abandon();
    out(Event::Unread(UnreadFormat::Json));
    out(TreeWalk::event(tree, first_line, false));
    flaw.map(Event::Invalid).into_iter().for_each(out);
    Ok(true)
}

/// The line of the text that is damaged, and how. None if other languages allow what stands there,
/// since the text may then be a program.
fn damage(text: &str, error: &serde_json::Error) -> Option<(usize, &'static str)> {
    let last = text.trim_end().lines().count().saturating_sub(1);
    // An error at a line's end is given as the start of the next.
    let at = error.line().saturating_sub(1 + usize::from(error.column() == 0)).min(last);
    let line = text.lines().nth(at).unwrap_or_default();
    let found = error.column().checked_sub(1).and_then(|column| line.as_bytes().get(column));
    let is_code =
        found.is_some_and(|byte| byte.is_ascii_alphanumeric() || b"'/#]}{[(;_.,".contains(byte));
    let has_open_string = line.replace("\\\"", "").matches('"').count() % 2 == 1;
    if error.is_eof() || has_open_string && at == last {
        Some((at, "this JSON is cut short; save or download it again"))
    } else {
        let is_damaged = has_open_string || text.contains("\":") && !is_code;
        is_damaged.then_some((at, "this JSON is damaged here, and the rest of it is not read"))
    }
}

/// Counts the lines as the parser takes its bytes. A line's end counts once more has followed.
struct LineCounter<'a>(&'a [u8], &'a Cell<usize>, bool);

impl io::Read for LineCounter<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        for &byte in &buffer[..length] {
            self.1.set(self.1.get() + usize::from(std::mem::replace(&mut self.2, byte == b'\n')));
        }
        Ok(length)
    }
}

/// Adds the values to a tree in the order of the text.
struct TreeBuilder<'a> {
    tree: Tree,
    /// The name of the next value.
    name: String,
    line: &'a Cell<usize>,
    allowance: &'a Allowance,
    /// The limit that stopped it.
    stop: Option<Flaw>,
}

impl TreeBuilder<'_> {
    fn add<E: de::Error>(&mut self, kind: NodeKind, text: &str) -> Result<(), E> {
        let (name, line) = (std::mem::take(&mut self.name), self.line.get());
        let added = match kind {
            NodeKind::Text => self.tree.add(&name, text, line),
            _ => self.tree.open(&name, kind, line),
        };
        let is_due = self.tree.next_index().is_multiple_of(4096);
        self.stop = added.and_then(|()| if is_due { self.allowance.check() } else { Ok(()) }).err();
        if self.stop.is_some() { Err(E::custom("stopped")) } else { Ok(()) }
    }
}

impl<'de> DeserializeSeed<'de> for &mut TreeBuilder<'_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

macro_rules! as_text {
    ($($visit:ident: $type:ty),+) => {
        $(fn $visit<E: de::Error>(self, value: $type) -> Result<(), E> {
            self.add(NodeKind::Text, &value.to_string())
        })+
    };
}

impl<'de> Visitor<'de> for &mut TreeBuilder<'_> {
    type Value = ();

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("any value")
    }

    as_text!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64);

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.add(NodeKind::Text, text)
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.add(NodeKind::Text, "")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.add(NodeKind::List, "")?;
        while items.next_element_seed(&mut *self)?.is_some() {}
        self.tree.close();
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.add(NodeKind::Record, "")?;
        while let Some(name) = entries.next_key()? {
            self.name = name;
            entries.next_value_seed(&mut *self)?;
        }
        self.tree.close();
        Ok(())
    }
}
