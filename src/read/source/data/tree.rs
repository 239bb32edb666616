//! A document's values in one flat list, at 24 bytes each beside their text.

use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::source::limits::{
    DEEPEST_NESTING, LARGEST_DOCUMENT, MOST_VALUES, too_deep, too_large,
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum NodeKind {
    /// A number, a string or a word; empty for null.
    Text,
    List,
    /// Its values have names.
    Record,
}

struct StoredNode {
    kind: NodeKind,
    line: u32,
    /// Where its name starts, where its text does, and where that ends.
    bounds: [u32; 3],
    /// The first value that is not inside it.
    end: u32,
}

/// Each value is followed by those inside it.
#[derive(Default)]
pub(super) struct Tree {
    values: Vec<StoredNode>,
    text: String,
    /// The lists and records whose end is yet to come, from the outermost.
    open: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct TreeNode<'a> {
    tree: &'a Tree,
    pub(super) index: u32,
}

/// Some values that stand side by side.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Siblings(pub(super) u32, pub(super) u32);

impl Tree {
    pub(super) fn add(&mut self, name: &str, text: &str, line: usize) -> Result<(), Flaw> {
        if self.values.len() == MOST_VALUES {
            let message = format!(
                "this document has more than the limit of {MOST_VALUES} values; give a puzzle a line"
            );
            return Err(Flaw::new(ReadErrorKind::Limit, message));
        } else if self.text.len() + name.len() + text.len() > LARGEST_DOCUMENT {
            return Err(too_large("document"));
        }
        let bounds = ["", name, text].map(|part| {
            self.text += part;
            self.text.len() as u32
        });
        let (line, end) = (line.try_into().unwrap_or(u32::MAX), self.values.len() as u32 + 1);
        self.values.push(StoredNode { kind: NodeKind::Text, line, bounds, end });
        Ok(())
    }

    pub(super) fn open(&mut self, name: &str, kind: NodeKind, line: usize) -> Result<(), Flaw> {
        if self.depth() > DEEPEST_NESTING {
            return Err(too_deep());
        }
        self.add(name, "", line)?;
        let index = self.values.len() - 1;
        self.values[index].kind = kind;
        self.open.push(index as u32);
        Ok(())
    }

    /// Ends the innermost list or record, and returns its index.
    pub(super) fn close(&mut self) -> Option<u32> {
        let index = self.open.pop()?;
        self.values[index as usize].end = self.values.len() as u32;
        Some(index)
    }

    /// Opens the value that was closed last again.
    pub(super) fn reopen(&mut self, index: u32) {
        self.open.push(index);
    }

    /// Makes the innermost list a record.
    pub(super) fn give_names(&mut self) {
        self.open
            .last()
            .into_iter()
            .for_each(|&index| self.values[index as usize].kind = NodeKind::Record);
    }

    /// Drops this value and all after it.
    pub(super) fn truncate(&mut self, index: u32) {
        self.values.truncate(index as usize);
    }

    /// Ends a document that broke off, without the list or record that it broke off in.
    pub(super) fn abandon(&mut self) {
        if self.depth() > 2 {
            self.close().into_iter().for_each(|index| self.truncate(index));
        }
        while self.close().is_some() {}
    }

    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    /// The index that the next value will have.
    pub(super) fn next_index(&self) -> u32 {
        self.values.len() as u32
    }

    pub(super) fn node(&self, index: u32) -> TreeNode<'_> {
        TreeNode { tree: self, index }
    }

    pub(super) fn nodes(
        &self,
        Siblings(first, end): Siblings,
    ) -> impl Iterator<Item = TreeNode<'_>> + Clone {
        let after = |&index: &u32| Some(self.values.get(index as usize)?.end);
        std::iter::successors(Some(first), after)
            .take_while(move |&index| index < end)
            .map(|index| self.node(index))
    }
}

impl<'a> TreeNode<'a> {
    fn value(self) -> &'a StoredNode {
        &self.tree.values[self.index as usize]
    }

    fn part(self, part: usize) -> &'a str {
        let bounds = self.value().bounds;
        &self.tree.text[bounds[part] as usize..bounds[part + 1] as usize]
    }

    pub(super) fn kind(self) -> NodeKind {
        self.value().kind
    }

    pub(super) fn name(self) -> &'a str {
        self.part(0)
    }

    pub(super) fn text(self) -> &'a str {
        self.part(1)
    }

    pub(super) fn line(self) -> usize {
        self.value().line as usize
    }

    pub(super) fn end(self) -> u32 {
        self.value().end
    }

    pub(super) fn inside(self) -> Siblings {
        Siblings(self.index + 1, self.end())
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> + Clone {
        self.tree.nodes(self.inside())
    }

    /// It and all that is inside it, at any depth.
    pub(super) fn all(self) -> impl Iterator<Item = Self> {
        (self.index..self.end()).map(|index| self.tree.node(index))
    }

    /// Only letters count, and an `is` before them does not.
    pub(super) fn is_called(self, names: &[&str]) -> bool {
        let own =
            self.name().strip_prefix("is").filter(|rest| rest.len() > 2).unwrap_or(self.name());
        let letters =
            || own.bytes().take(40).filter(u8::is_ascii_alphabetic).map(|b| b.to_ascii_lowercase());
        names.iter().any(|name| name.len() <= own.len() && letters().eq(name.bytes()))
    }

    /// The first of these fields that it has.
    pub(super) fn field(self, names: &[&str]) -> Option<Self> {
        let fields = self.children().take(if self.kind() == NodeKind::Record { 16 } else { 0 });
        names.iter().find_map(|name| fields.clone().find(|field| field.is_called(&[name])))
    }
}
