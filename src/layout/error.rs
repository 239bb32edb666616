//! Why a layout could not be loaded.

use crate::small_module::IS_SMALL_MODULE;
use crate::text::printable;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::{fmt, io, ops::Range};

/// Why a layout could not be loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LayoutError {
    /// No file and no built-in layout has this name.
    #[error("unknown layout `{name}`; {}", way_out(suggestion))]
    #[non_exhaustive]
    Unknown {
        /// The name asked for.
        name: String,
        /// A known name that is nearly the same.
        suggestion: Option<String>,
    },
    /// The layout file could not be read.
    #[error("cannot read the layout file {file}: {cause}")]
    #[non_exhaustive]
    Unreadable {
        /// The file's path.
        file: String,
        /// What the system said.
        cause: io::Error,
    },
    /// The name is a list of corners, such as `r1c7+r7c1`, with a mistake.
    #[error("`{name}` is no list of corners such as `r1c7+r7c1`: {cause}")]
    #[non_exhaustive]
    Corners {
        /// The name asked for.
        name: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The layout file has a mistake.
    #[error(transparent)]
    Mistake(#[from] LayoutMistake),
}

impl LayoutError {
    pub(super) fn unreadable(file: &str) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Unreadable { file: printable(file).into(), cause }
    }
}

fn way_out(suggestion: &Option<String>) -> String {
    match suggestion {
        Some(name) => format!("did you mean `{name}`?"),
        None => "give the path of a layout file, or a name from `msudoku layouts list`".into(),
    }
}

/// A mistake in a layout file. It prints as `file:line:column`, with the spot marked.
#[derive(Debug)]
pub struct LayoutMistake {
    file: String,
    line: usize,
    text: String,
    span: Range<usize>,
    message: String,
}

impl LayoutMistake {
    pub(super) fn new(
        file: &str,
        line: usize,
        text: &str,
        span: Range<usize>,
        message: String,
    ) -> Self {
        Self { file: printable(file).into(), line, text: text.to_owned(), span, message }
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> usize {
        self.text[..self.span.start].chars().count() + 1
    }

    /// What is wrong there.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for LayoutMistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let title = format!("{}:{}:{}: {}", self.file, self.line, self.column(), self.message);
        if self.text.is_empty() {
            return f.write_str(&title);
        } else if IS_SMALL_MODULE {
            let (text, column) = (printable(&self.text), self.column());
            return write!(f, "{title}\n  | {text}\n  | {:>column$}", '^');
        }
        let snippet = Snippet::source(&self.text)
            .line_start(self.line)
            .annotation(AnnotationKind::Primary.span(self.span.clone()));
        let report = [Level::ERROR.no_name().primary_title(title).element(snippet)];
        f.write_str(&Renderer::plain().term_width(80).render(&report))
    }
}

impl std::error::Error for LayoutMistake {}
