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
    Traced,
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

/// What can be seen without a search. Clashes and solutions cost more, so `Reading` finds them
/// only when asked.
pub(super) struct Evidence {
    pub(super) geometry: Geometry,
    /// None for one grid, and for a whole board, which has each cell once.
    pub(super) overlap: Option<Overlap>,
    pub(super) clues: usize,
    /// The rows that have a wrong length or a stray character.
    pub(super) bad_rows: usize,
    /// Whether blanks are spaces or empty fields.
    pub(super) has_unwritten_blanks: bool,
    /// The empty rows or columns between the clues and the top, left, bottom and right edges.
    pub(super) margins: [usize; 4],
    /// Whether its first row is more likely a table's heading: an empty corner, then 0, 1, 2.
    pub(super) takes_heading: bool,
    /// The short rows before it, which it leaves unused.
    pub(super) rows_left_over: usize,
    /// The break after it, and whether no row has followed that.
    pub(super) end: Break,
    pub(super) is_last: bool,
    /// The strongest break inside it, and the strongest where a person would put none.
    pub(super) inner_break: Break,
    pub(super) odd_break: Break,
}
