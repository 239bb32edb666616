//! Why no puzzle was made.

use super::symmetry::Symmetry;
use crate::budget::Cutoff;

/// Why no puzzle was made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// The board does not map onto itself under the symmetry.
    #[error("the layout has no {0} symmetry")]
    NotSymmetric(Symmetry),
    /// The layout's units contradict each other.
    #[error("no digits can fill the layout: its units contradict each other")]
    Unfillable,
    /// A bounded search neither filled the layout nor showed that it cannot be.
    #[error("found no way to fill the layout: its units may contradict each other")]
    NotFilled,
    /// The grid of this name has no unit that reaches another grid.
    #[error("no puzzle can be interlocked: nothing ties grid `{0}` to another")]
    LoneGrid(String),
    /// More clues are asked for than the board, of this many cells, can hold.
    #[error("the board has only {0} cells that may hold a clue")]
    TooManyClues(usize),
    /// A bounded search found no puzzle that meets all of the options.
    #[error("found no such puzzle on this layout in a bounded search")]
    OutOfReach,
    /// A limit in the solver's options stopped the work.
    #[error(transparent)]
    Cutoff(#[from] Cutoff),
    /// Both `minimal` and `cages` are asked for.
    #[error("a killer cannot be made minimal: its cages cover the board, so none can go")]
    MinimalCages,
}
