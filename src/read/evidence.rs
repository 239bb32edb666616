//! The facts that speak for or against a reading. Only `choose` weighs them.

use super::row::Break;

/// What filler and indentation say of a shape's outline, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Geometry {
    /// The rows step the other way.
    Contradicted,
    /// They may show another outline, or be untidy.
    Doubtful,
    Unshown,
    /// They show the gaps, and nothing else.
    Shown,
}

/// What a reading takes for granted that the file does not show. Only solving can prove it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Guess {
    /// Which grids there are, since the gaps look like blanks.
    Outline,
    /// Where the board lies among empty rows and columns.
    Position,
    /// That `0` is a digit.
    Zero,
    /// That `0` is a digit, where there is only one. It may as well be a typo.
    LoneZero,
    /// That the candidates say no more than the clues do.
    Candidates,
}

impl Guess {
    /// Why rows that need this guess, and do not prove it, are refused.
    pub(super) fn objection(self) -> &'static str {
        match self {
            Self::Outline => {
                "its gaps look like blanks, and no grids give it a unique solution; name the layout"
            }
            Self::Position => {
                "its empty rows, columns or fields leave open where the cells stand, and solving does not settle that; write its blanks as `.`"
            }
            Self::Zero => {
                "its digits seem to count from 0, but it has no unique solution so; write them from 1"
            }
            Self::LoneZero => {
                "its one `0` may be a blank, or a digit if they count from 0; write one kind of blank, and digits from 1"
            }
            Self::Candidates => {
                "it has several solutions without its pencil marks, and those are not read as rules"
            }
        }
    }
}

/// How the copies of shared cells compare in a puzzle that is written grid by grid.
#[derive(Clone, Copy, Default)]
pub(super) struct Overlap {
    /// Clues that both grids have.
    pub(super) alike: usize,
    pub(super) unlike: usize,
    /// Of the unlike, those where both are digits.
    pub(super) opposed: usize,
}

impl Overlap {
    /// Whether the grids repeat each other too well for chance, a typo or two allowed.
    pub(super) fn is_clear(self) -> bool {
        self.alike >= 2 + 2 * self.unlike
    }

    /// Whether they do so without a fault, as shifted rows would not.
    pub(super) fn is_exact(self) -> bool {
        self.unlike == 0 && self.is_clear()
    }
}

/// The facts about a reading that take no search to find. Clashes and solutions cost more, so
/// `Reading` finds them only when asked.
pub(super) struct Evidence {
    pub(super) geometry: Geometry,
    /// None for one grid, and for a whole board, which has each cell once.
    pub(super) overlap: Option<Overlap>,
    pub(super) guess: Option<Guess>,
    pub(super) clues: usize,
    /// The rows that have a wrong length or a stray character.
    pub(super) bad_rows: usize,
    /// Whether blanks are spaces or empty fields.
    pub(super) has_unwritten_blanks: bool,
    /// Whether rows end at their last clue, so that one with a lost blank looks like any other.
    pub(super) has_open_rows: bool,
    /// The empty rows or columns between the clues and the top, left, bottom and right edges.
    pub(super) margins: [usize; 4],
    /// Whether it takes a table's heading, or the numbers of its rows, for cells.
    pub(super) takes_labels: bool,
    /// Whether it takes the first or the last mark of each row for a label.
    pub(super) has_labels: bool,
    pub(super) is_in_comment: bool,
    /// Whether a row with digits stands right above or below a board of unwritten blanks.
    pub(super) touches_clues: bool,
    /// The short rows before it, which it leaves unused.
    pub(super) rows_left_over: usize,
    /// The break after it, and whether no row has followed that.
    pub(super) end: Break,
    pub(super) is_last: bool,
    /// The strongest break inside it, and the strongest where a person would put none.
    pub(super) inner_break: Break,
    pub(super) odd_break: Break,
}
