//! Looks at a whole board for what makes it another kind of puzzle than a plain Sudoku.

pub(super) mod cages;
mod killers;
mod signs;

pub(super) use killers::Killers;
pub(super) use signs::{Caging, View};

use super::boards::Board;
use super::colours::Colours;
use super::digits::Writing;
use super::holes::Quad;
use super::lattice::Place;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;

/// What a whole board is. The corners of its cells are in the pixels of the picture.
pub(super) fn board(
    picture: &Colours,
    cells: &[(Place, Quad)],
    writing: Writing,
    page: usize,
    allowance: &Allowance,
) -> Result<Board, Flaw> {
    let view = View { picture: &picture.gray, scale: 1.0, allowance };
    let signs = view.signs(cells.iter().map(|cell| cell.1))?;
    Ok(if cages::has_outlines(&signs) || cages::has_sums(&signs) {
        Board::Killer
    } else {
        Board::Plain(writing.board(cells.iter().map(|cell| cell.0), page))
    })
}
