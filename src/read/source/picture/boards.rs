//! The boards on a page: what each is, where it lies, and the order that they are read in.

use super::gray::Point;
use crate::read::sighting::Sighting;

pub(super) enum Board {
    Plain(Sighting),
    /// Its cages are seen, but not read.
    Killer,
}

impl Board {
    /// Whether it is clear what it is.
    pub(super) fn is_legible(&self) -> bool {
        !matches!(self, Self::Plain(board) if !board.is_legible())
    }
}

/// A board and where it lies on its page.
pub(super) struct Placed {
    pub(super) board: Board,
    pub(super) middle: Point,
    /// Half its height, once it is the right way up.
    pub(super) reach: f32,
    /// The quarter turns clockwise that bring it upright.
    pub(super) turns: usize,
}

impl Placed {
    /// By the top left corner of each cell, and their size.
    pub(super) fn plain(
        board: Sighting,
        corners: impl ExactSizeIterator<Item = Point>,
        turns: usize,
        size: f32,
    ) -> Self {
        let share = 1.0 / corners.len() as f32;
        let middle = corners.fold(Point::default(), |sum, at| sum + at) * share;
        let reach = size * board.height() as f32 / 2.0;
        Self { board: Board::Plain(board), middle, reach, turns }
    }

    pub(super) fn upright_middle(&self) -> Point {
        self.middle.turned(self.turns)
    }
}

pub(super) fn in_reading_order(mut boards: Vec<Placed>) -> Vec<Board> {
    let height = |placed: &Placed| placed.upright_middle().1;
    boards.sort_by(|a, b| height(a).total_cmp(&height(b)));
    for row in boards.chunk_by_mut(|a, b| height(b) - height(a) < a.reach.min(b.reach)) {
        row.sort_by(|a, b| a.upright_middle().0.total_cmp(&b.upright_middle().0));
    }
    boards.into_iter().map(|placed| placed.board).collect()
}
