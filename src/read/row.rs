//! What every source yields: rows of marks, and the breaks between them.

use super::mark::Mark;

/// What stands between two rows, from weak to strong.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Break {
    #[default]
    None,
    /// A border or a comment.
    Border,
    /// An empty line.
    Blank,
    /// Words, two empty lines, or the end of a list or a file.
    Title,
}

/// What a row looks like. Any kind but `Cells` may turn out to be no part of a board.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum RowKind {
    #[default]
    Cells,
    /// A date, or numbers after a label.
    Caption,
    /// Numbers or letters that count up by one.
    Labels,
    /// It has at most three marks. It is a row of a board only if its blanks are unwritten or lost.
    /// Otherwise it counts as this break.
    NearlyEmpty(Break),
    /// No digit, and mostly this mark: a row of blanks, or a ruled line.
    Dashes(Mark),
    /// It starts with a `#`, which may be filler, damage, or the start of a comment.
    MaybeComment,
}

#[derive(Clone, Default)]
pub(super) struct Row {
    pub(super) line: usize,
    /// Its marks in sequence: in text, one for each character that could be a cell.
    pub(super) marks: Vec<Mark>,
    /// None if the marks are known to stand side by side, with nothing around them.
    pub(super) spacing: Option<Box<Spacing>>,
    pub(super) kind: RowKind,
    pub(super) before: Break,
    /// Whether it stands in a program's comment.
    pub(super) is_in_comment: bool,
    /// Whether the file ends in it, without a line end.
    pub(super) is_unended: bool,
    /// Whether the source only guessed where its marks stand.
    pub(super) is_guess: bool,
    /// Which record it belongs to, if it comes from a data set or a structured document. Such files
    /// hold other numbers too, so their rows are trusted less.
    pub(super) record: Option<usize>,
}

/// The first and last column on the screen.
pub(super) type Span = (u16, u16);

/// Where a row's marks stand.
#[derive(Clone, Default)]
pub(super) struct Spacing {
    /// The columns of each mark.
    pub(super) spans: Vec<Span>,
    /// A mark for each run of characters, such as `12`, if some are longer than one.
    pub(super) words: Option<(Vec<Mark>, Vec<Span>)>,
    /// A mark for each field, if some fields are empty.
    pub(super) fields: Option<Vec<Mark>>,
    pub(super) delimiter: Delimiter,
    /// The columns of its upright lines.
    pub(super) bars: Vec<u16>,
    /// Its first and last word, where they could be labels.
    pub(super) edges: [Option<Label>; 2],
    /// The first character that is neither a cell nor a separator.
    pub(super) stray: Option<char>,
    /// Whether most marks stand apart from their neighbours.
    pub(super) is_spaced_out: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Delimiter {
    #[default]
    None,
    Comma,
    Tab,
    Bar,
}

#[derive(Clone, Copy)]
pub(super) struct Label {
    /// Its value, which goes up by one from row to row.
    pub(super) count: usize,
    pub(super) length: usize,
}

impl Row {
    pub(super) fn spacing(&self) -> &Spacing {
        static TIGHT: Spacing = Spacing {
            spans: Vec::new(),
            words: None,
            fields: None,
            delimiter: Delimiter::None,
            bars: Vec::new(),
            edges: [None; 2],
            stray: None,
            is_spaced_out: false,
        };
        self.spacing.as_deref().unwrap_or(&TIGHT)
    }

    /// Its marks by field or by word, if it has such.
    pub(super) fn cells(&self) -> &[Mark] {
        let Spacing { fields, words, .. } = self.spacing();
        fields.as_ref().or(words.as_ref().map(|(words, _)| words)).unwrap_or(&self.marks)
    }

    /// Whether it stands for an empty line, which a board without filler may have inside it.
    pub(super) fn is_empty_line(&self) -> bool {
        self.marks.is_empty() && self.spacing.is_none()
    }

    /// In a program or a data set, most lists and short runs of numbers are no puzzles.
    pub(super) fn may_be_other_data(&self) -> bool {
        self.record.is_some()
            && self.before > Break::None
            && (self.marks.len() < 32 || self.spacing().delimiter != Delimiter::None)
    }

    /// About the memory that it takes, in marks.
    pub(super) fn weight(&self) -> usize {
        let spacing = self.spacing();
        64 + self.marks.len() + spacing.bars.len() + spacing.fields.as_ref().map_or(0, Vec::len)
    }
}
