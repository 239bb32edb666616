//! Reads puzzles however they were saved. It places the cells first, and only then asks which
//! layout they are in:
//!
//! ```text
//! bytes ─source─▶ rows of marks ─place, fit─▶ a shape in one form ─appraise─▶ readings ─choose─▶ puzzle
//! ```
//!
//! | step | files |
//! | --- | --- |
//! | a source for each kind of file; none knows a layout | `source/` |
//! | the next board in a known layout, or what is wrong with it | `boards`, `recover`, `plain` |
//! | the layout of the next board | `detect`, `change`, `catalogue`, `cover` |
//! | what speaks for a reading, and which of several wins | `evidence`, `choose` |
//! | where each row ends up | `document`, `ledger`, `left_over`, `account` |
//! | killer cages, and the board that they belong to | `cages`, `document/killers` |
//! | a picture's misread cells, corrected by the rules | `sighting` |

mod account;
mod allowance;
mod appraise;
mod boards;
mod cages;
mod catalogue;
mod change;
mod choose;
mod columns;
mod cover;
mod decision;
mod detect;
mod document;
mod entry;
mod event;
mod evidence;
mod fit;
mod indent;
mod layout_choice;
mod ledger;
mod left_over;
mod likeness;
mod mark;
#[cfg(feature = "pictures")]
mod markings;
mod note;
mod one_puzzle;
mod order;
mod place;
mod plain;
mod queue;
mod reading;
mod recover;
mod row;
mod saved_reading;
mod shape;
#[cfg(feature = "pictures")]
mod sighting;
mod source;
#[cfg(test)]
mod tests;

pub use entry::{Entry, ReadError, ReadErrorKind};

use crate::layout::Layout;
use crate::solve::SolveOptions;
use allowance::Allowance;
use document::Document;
use layout_choice::LayoutChoice;
use queue::InputState;
use shape::Shape;
use source::Sources;
use std::io::Read;

/// The puzzles of a file or stream, in any form. Text that is read by lines takes constant memory.
///
/// A damaged puzzle is an error in its place, and those after it still follow.
///
/// ```
/// use msudoku::Reader;
///
/// let text = "# layout: classic\n".to_owned() + &"1........".repeat(9);
/// for entry in Reader::new(text.as_bytes(), "example") {
///     assert_eq!(entry?.puzzle.clues().count(), 9);
/// }
/// # Ok::<(), msudoku::ReadError>(())
/// ```
pub struct Reader<R> {
    input: R,
    sources: Sources,
    document: Document,
    has_ended: bool,
}

impl<R: Read> Reader<R> {
    /// Reads from `input`, which messages will call `file`.
    ///
    /// The layout is the one that a `# layout:` header names, found by [`Layout::find`], or else
    /// the one that the board's outline and clues show.
    pub fn new(input: R, file: &str) -> Self {
        Self { input, sources: Sources::default(), document: Document::new(file), has_ended: false }
    }

    /// Reads every puzzle in this layout, whatever the text says. No header then opens a file.
    #[must_use]
    pub fn with_layout(mut self, layout: &Layout) -> Self {
        self.document.layout_choice = LayoutChoice::Fixed(Shape::named(layout).into());
        self
    }

    /// Hands out killer puzzles too, with their [cages](crate::Puzzle::cages).
    ///
    /// Without this, a killer is an error of the kind [`Unsupported`](ReadErrorKind::Unsupported).
    /// So a program that knows nothing of cages, and copies a puzzle by its clues, cannot lose them.
    ///
    /// ```
    /// use msudoku::Reader;
    ///
    /// let text = "# layout: 4x4\ncage 3 r1c1 r1c2\n....4...........";
    /// for entry in Reader::new(text.as_bytes(), "example").with_cages() {
    ///     assert_eq!(entry?.puzzle.cages()[0].sum(), Some(3));
    /// }
    /// # Ok::<(), msudoku::ReadError>(())
    /// ```
    #[must_use]
    pub fn with_cages(mut self) -> Self {
        self.document.reads_cages = true;
        self
    }

    /// Lets headers name only these layouts and the built-in ones, so that no header opens a file.
    /// For text from strangers.
    #[must_use]
    pub fn among(mut self, own: &[Layout]) -> Self {
        self.document.own_layouts = Some(own.to_vec());
        self
    }

    /// Lets the `timeout` of these options bound the reading of each puzzle, and their `cancel` end
    /// it. Either one ends the file with an error of the kind [`Stopped`](ReadErrorKind::Stopped).
    ///
    /// Time spent waiting for input does not count, and a puzzle gets at least a tenth of a second.
    #[must_use]
    pub fn with_limits(mut self, options: &SolveOptions) -> Self {
        let threads = self.document.queue.allowance.threads();
        self.document.queue.allowance = Allowance::new(options).into();
        self.with_threads(threads)
    }

    /// Reads the pages of a PDF on up to so many threads (32 at most), a few pages ahead of the one
    /// that is asked for. The items and their order stay the same, and the threads end when the
    /// reader is dropped.
    ///
    /// Without this, with fewer than two, or where no thread can be started, the caller's thread
    /// does all the work.
    #[must_use]
    pub fn with_threads(self, count: usize) -> Self {
        self.document.queue.allowance.allow_threads(count);
        self
    }

    /// Keeps an account of what each stretch of the file is taken for; see [`account`](Self::account).
    #[must_use]
    pub fn with_account(mut self) -> Self {
        self.document.ledger.account.is_kept = true;
        self
    }

    /// The account of all that has been decided since the last call, a sentence to a line. It names
    /// each stretch's role, and for a puzzle its layout, the rule that chose it and the readings that
    /// lost. It is for people, and its words may change.
    pub fn account(&mut self) -> Vec<String> {
        let before = self.document.first_open_line();
        let ledger = &mut self.document.ledger;
        ledger.account.take(&ledger.file, before)
    }

    /// Whether the next item can be had without waiting for more input.
    pub fn is_ready(&self) -> bool {
        self.has_ended || self.document.ready() > 0
    }

    /// For a file with pages or sheets: how many have been read, and how many it has.
    pub fn pages(&self) -> Option<(usize, usize)> {
        self.sources.pages()
    }

    fn advance(&mut self) {
        let allowance = self.document.queue.allowance.clone();
        let outcome = self
            .sources
            .advance(&mut self.input, &allowance, &mut |event| self.document.add(event));
        let input_state = *outcome.as_ref().unwrap_or(&InputState::Ended);
        self.document.assemble(input_state);
        self.document.await_other_half();
        // Rows that are left at the end show that the allowance ran out.
        let is_cut_off = input_state == InputState::Ended && !self.document.queue.rows.is_empty();
        let outcome = outcome.and_then(|_| if is_cut_off { allowance.check() } else { Ok(()) });
        self.has_ended = input_state == InputState::Ended;
        if self.has_ended {
            if outcome.is_ok() {
                self.document.end_cages();
            }
            let ledger = &mut self.document.ledger;
            debug_assert!(is_cut_off || ledger.account.open_marks == 0, "marks have no place");
            ledger.close();
            match outcome {
                Err(flaw) => ledger.add_refusal(flaw),
                Ok(()) => ledger.refuse_if_no_puzzle(self.sources.is_empty()),
            }
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Entry, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        if !self.is_ready() {
            self.document.queue.allowance.restart_clock();
        }
        while !self.is_ready() {
            self.advance();
        }
        self.document.ledger.entries.pop_front()
    }
}
