//! Where the layout of the next puzzle comes from, and what a header does to that.

use super::entry::{Flaw, ReadErrorKind};
use super::event::LayoutName;
use super::note::Note;
use super::shape::Shape;
use crate::layout::{Layout, UnitKind};
use std::sync::Arc;

#[derive(Clone, Default)]
pub(super) enum LayoutChoice {
    #[default]
    Unknown,
    /// The caller chose it.
    Fixed(Arc<Shape>),
    /// A header gave this name.
    Named(Arc<Shape>, LayoutName),
    /// The last board had it.
    Found(Arc<Shape>),
    /// The layout could not be loaded or found, and that has been reported. Rows are dropped until
    /// a header names another.
    Unavailable(LayoutName),
}

impl LayoutChoice {
    pub(super) fn shape(&self) -> Option<&Arc<Shape>> {
        match self {
            Self::Fixed(shape) | Self::Named(shape, _) | Self::Found(shape) => Some(shape),
            Self::Unknown | Self::Unavailable(_) => None,
        }
    }

    /// Whether the layout is a jigsaw, whose regions the file may well repeat.
    pub(super) fn has_regions(&self) -> bool {
        let has_extra = |shape: &Arc<Shape>| {
            shape.layout().units().iter().any(|unit| unit.kind == UnitKind::Extra)
        };
        self.shape().is_some_and(has_extra)
    }

    /// Whether a header only says again what the last one did.
    pub(super) fn has(&self, named: &LayoutName) -> bool {
        matches!(self, Self::Named(_, known) | Self::Unavailable(known)
            if (&known.name, &known.path, &known.definition) == (&named.name, &named.path, &named.definition))
    }

    /// Follows a header. If there are `own` layouts, it is looked up in those and never in files.
    pub(super) fn follow(
        &mut self,
        named: LayoutName,
        own: Option<&[Layout]>,
    ) -> Result<Option<Note>, Flaw> {
        let name = named.name.as_str();
        if let Self::Fixed(shape) = self {
            let layout = shape.layout();
            let mut names = layout.aliases().iter().map(String::as_str).chain([layout.name()]);
            let is_other = !names.any(|known| known.eq_ignore_ascii_case(name));
            return Ok(is_other.then(|| Note::Overridden(named.name, layout.name().into())));
        }
        *self = Self::Unavailable(named.clone());
        let layout = match (&named.definition, own) {
            (Some(quoted), _) => Layout::brought(&unquoted(quoted, named.line)?),
            (None, Some(own)) => Layout::find_among(own, name),
            (None, None) => Layout::recall(name, named.path.as_deref()),
        };
        let layout = layout.map_err(|error| {
            Flaw::new(ReadErrorKind::BadLayout, error.to_string()).at(named.line)
        })?;
        let stale = named.path.clone().filter(|_| layout.path().is_none());
        *self = Self::Named(Shape::named(&layout).into(), named);
        Ok(stale.map(|path| Note::StalePath(path, layout.name().into())))
    }
}

/// A layout's text in a header. What follows its closing quote is a comment.
fn unquoted(quoted: &str, line: usize) -> Result<String, Flaw> {
    let text = serde_json::Deserializer::from_str(quoted).into_iter().next().and_then(Result::ok);
    let message = "the layout after `# is` is damaged; expected its file as one JSON string";
    text.ok_or_else(|| Flaw::new(ReadErrorKind::BadLayout, message).at(line))
}
