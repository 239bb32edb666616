//! What a source tells the rest of the reader.

use super::allowance::Allowance;
use super::cages::GivenCages;
use super::entry::Flaw;
use super::row::{Break, Row};
use super::saved_reading::SavedReading;
use crate::layout::Layout;

/// Where a source sends what it finds.
pub(super) type EventSink<'a> = &'a mut dyn FnMut(Event);

/// A file or a document that is held whole, and read in steps. A step is a sheet, a page or a few
/// thousand rows, so that few puzzles wait in memory.
pub(super) trait StepwiseSource: Send + Sync {
    /// How many pages or sheets are done, and how many there are. None if the file has neither.
    fn progress(&self) -> Option<(usize, usize)> {
        None
    }

    /// False once there is no more.
    fn next(&mut self, allowance: &Allowance, out: EventSink) -> Result<bool, Flaw>;
}

pub(super) enum Event {
    Row(Row),
    Break(Break),
    /// A part of the file that is read in steps, before the events that follow this one.
    Document(Box<dyn StepwiseSource>),
    /// No puzzle goes on past this point, and none after it repeats one before.
    End,
    /// The rows from here on are in this layout.
    Layout(LayoutName),
    /// The rows up to the next `End` are in a layout that the file spells out.
    OwnLayout(Layout),
    /// Something that should be a puzzle and is none.
    Invalid(Flaw),
    /// A line, or in a picture a page, that gives no row.
    Ignored(usize, Ignored),
    /// What follows stands on this sheet of a workbook, whose rows count from 1.
    #[cfg_attr(not(feature = "workbooks"), expect(dead_code))]
    Sheet(String),
    /// A whole board in a picture.
    #[cfg(feature = "pictures")]
    Sighting(Box<(super::sighting::Sighting, super::markings::Markings)>),
    /// Cages of the next board, or with their outline a puzzle of their own.
    Cages(Box<GivenCages>),
    /// This line speaks of cells, and gives no cage.
    StrayCells(usize, CageLikeness),
    /// A picture of cages has begun, and will follow once it is whole.
    PictureAhead,
    /// This line gives a rule that is not known, for the puzzle beside it.
    Rule(usize, &'static str),
    /// A title names a kind of puzzle that has this rule.
    Mention(&'static str),
    /// The file speaks of regions, which only a layout can give.
    Regions,
    /// The next board may be a game in progress on the last one.
    Game,
    /// The next puzzle has entries, which were left out.
    Entries,
    /// The entries and doubts of the puzzle that comes before the next `End`.
    SavedReading(Box<SavedReading>),
    /// What the file is, should it turn out to hold no puzzle.
    Unread(UnreadFormat),
}

pub(super) const REGIONS: &str = "irregular regions, which need a layout file";

/// How much a line that speaks of cells is like a cage.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum CageLikeness {
    Remote,
    /// A word, a sum, and then only cells.
    Close,
}

/// What a source passes over.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ignored {
    Words,
    Comment,
    Border,
    #[cfg_attr(not(feature = "pictures"), expect(dead_code))]
    PageWithoutBoard,
    Answers,
    Rule,
}

/// A layout as a file names it.
#[derive(Clone, Default)]
pub(super) struct LayoutName {
    pub(super) name: String,
    pub(super) path: Option<String>,
    /// The text of its layout file as a JSON string, if the header holds that.
    pub(super) definition: Option<Box<str>>,
    pub(super) line: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum UnreadFormat {
    #[cfg_attr(not(feature = "web-formats"), expect(dead_code))]
    PackedLink,
    Json,
    #[cfg_attr(not(feature = "web-formats"), expect(dead_code))]
    Markup,
}
