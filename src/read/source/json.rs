//! JSON: msudoku's own records, one to a line, and any other program's documents.

use super::limits::{DEEPEST_NESTING, too_deep};
use super::line;
use super::tree::{Census, Node};
use crate::read::entry::Flaw;
use crate::read::event::{Event, LayoutName, Out, Unread};
use serde::Deserialize;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};

/// Whether a line starts an object, or an array that is more than one row of cells.
pub(super) fn starts(line: &str) -> bool {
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
#[derive(Default)]
pub(super) struct Depth(usize);

impl Depth {
    pub(super) fn ends_with(&mut self, line: &str) -> Result<bool, Flaw> {
        let (mut is_quoted, mut bytes) = (false, line.bytes());
        while let Some(byte) = bytes.next() {
            match byte {
                b'"' => is_quoted = !is_quoted,
                b'\\' => _ = bytes.next(),
                b'[' | b'{' if !is_quoted && self.0 == DEEPEST_NESTING => return Err(too_deep()),
                b'[' | b'{' if !is_quoted => self.0 += 1,
                b']' | b'}' if !is_quoted => self.0 = self.0.saturating_sub(1),
                _ => {}
            }
        }
        // A record that was cut short must not swallow those after it.
        Ok(self.0 == 0 || line.starts_with(OWN_START))
    }
}

const OWN_START: &str = "{\"file\":";

/// False if the text is no JSON.
pub(super) fn read(text: &str, line: usize, out: Out) -> Result<bool, Flaw> {
    if let Some(record) = serde_json::from_str(text).ok().filter(Record::is_ours) {
        record.rows(line, out);
        return Ok(true);
    } else if text.starts_with(OWN_START)
        && (text.contains("\"layout\":") || serde_json::from_str::<de::IgnoredAny>(text).is_err())
    {
        let wanted = "one object a line, with `layout` and `puzzle` or `solution`";
        out(Event::Invalid(Flaw::damage(
            line,
            format!("found JSON that is not a puzzle; expected {wanted}"),
        )));
        return Ok(true);
    }
    let (census, mut parser) = (Census::default(), serde_json::Deserializer::from_str(text));
    let tree = Tree(&census).deserialize(&mut parser).and_then(|tree| parser.end().map(|()| tree));
    census.check()?;
    let Ok(tree) = tree else { return Ok(false) };
    out(Event::Unread(Unread::Json));
    tree.rows(line, line, out);
    Ok(true)
}

/// What msudoku writes about a puzzle.
#[derive(Deserialize)]
struct Record {
    layout: Option<String>,
    layout_path: Option<String>,
    puzzle: Option<Vec<String>>,
    solution: Option<Vec<String>>,
    status: Option<String>,
}

impl Record {
    fn is_ours(&self) -> bool {
        self.status.as_deref() == Some("invalid") || self.layout.is_some() && self.lines().is_some()
    }

    /// The grid lines that the other formats would have printed: a search's solution, else the
    /// puzzle. A new puzzle comes with its solution, but without a status.
    fn lines(&self) -> Option<&[String]> {
        let (puzzle, solution) = (self.puzzle.as_deref(), self.solution.as_deref());
        if self.status.is_some() { solution.or(puzzle) } else { puzzle.or(solution) }
    }

    fn rows(&self, line: usize, out: Out) {
        let (Some(name), Some(lines)) = (&self.layout, self.lines()) else { return };
        out(Event::End);
        out(Event::Layout(LayoutName { name: name.clone(), path: self.layout_path.clone(), line }));
        let events = lines.iter().map(|text| {
            line::at_a_glance(text.as_bytes(), line).unwrap_or_else(|| line::classify(text, line))
        });
        let rows: Vec<_> = events.filter(|event| matches!(event, Event::Row(_))).collect();
        if rows.is_empty() {
            out(Event::Invalid(Flaw::damage(
                line,
                "found a record without cells; expected a line per grid",
            )));
        }
        rows.into_iter().chain([Event::End]).for_each(out);
    }
}

/// Builds the nodes in the order of the text, and stops at the limit.
#[derive(Clone, Copy)]
struct Tree<'a>(&'a Census);

impl<'de> DeserializeSeed<'de> for Tree<'_> {
    type Value = Node;

    fn deserialize<D: de::Deserializer<'de>>(self, parser: D) -> Result<Node, D::Error> {
        self.0.count().map_err(|flaw| de::Error::custom(flaw.message))?;
        parser.deserialize_any(self)
    }
}

macro_rules! as_text {
    ($($visit:ident: $type:ty),+) => {
        $(fn $visit<E>(self, value: $type) -> Result<Node, E> {
            Ok(Node::Text(value.to_string()))
        })+
    };
}

impl<'de> Visitor<'de> for Tree<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("any value")
    }

    as_text!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::Text(String::new()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Node, A::Error> {
        std::iter::from_fn(|| items.next_element_seed(self).transpose())
            .collect::<Result<_, _>>()
            .map(Node::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Node, A::Error> {
        let mut fields = Vec::new();
        while let Some(name) = entries.next_key()? {
            fields.push((name, entries.next_value_seed(self)?));
        }
        Ok(Node::Record(fields, None))
    }
}
