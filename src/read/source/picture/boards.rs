//! The boards on a page: what each is, where it lies, and the order that they are read in.

use super::gray::PixelPoint;
use crate::read::entry::Flaw;
use crate::read::event::Event;
use crate::read::markings::{Markings, Suspicion};
use crate::read::sighting::Sighting;

/// A lattice of fewer cells is a table or a letter, and no part of a board.
pub(super) const FEWEST_CELLS: usize = 14;

pub(super) enum PictureBoard {
    Seen(Sighting, Markings),
    /// It is another kind of puzzle than can be read, and this says why.
    Refused(Flaw),
}

impl PictureBoard {
    /// Whether it is clear what it is.
    pub(super) fn is_legible(&self) -> bool {
        !matches!(self, Self::Seen(board, _) if !board.is_legible())
    }

    /// Whether its cages were read.
    pub(super) fn has_cages(&self) -> bool {
        matches!(self, Self::Seen(_, markings) if !markings.cages.is_empty())
    }

    /// Whether no other try at these cells could do better.
    pub(super) fn is_settled(&self, cells: usize) -> bool {
        match self {
            Self::Seen(board, _) if !self.has_cages() => {
                board.is_legible() && (cells >= 81 || board.suits_small_grids())
            }
            _ => true,
        }
    }

    /// Whether it is worth reporting beside a board that reads well.
    pub(super) fn is_like_a_puzzle(&self) -> bool {
        self.is_legible() || matches!(self, Self::Seen(board, _) if board.has_varied_clues())
    }

    pub(super) fn into_event(self, page: usize) -> Event {
        match self {
            Self::Refused(flaw) => Event::Invalid(flaw.at(page)),
            Self::Seen(board, markings) if board.is_legible() => {
                Event::Sighting(Box::new((board, markings)))
            }
            Self::Seen(_, Markings { suspicion: Some(large @ Suspicion::LargeGrid(_)), .. }) => {
                Event::Invalid(large.refusal().at(page))
            }
            Self::Seen(board, _) => Event::Invalid(board.illegibility()),
        }
    }
}

/// A board and where it lies on its page.
pub(super) struct PlacedBoard {
    pub(super) board: PictureBoard,
    pub(super) middle: PixelPoint,
    /// Half its height, once it is the right way up.
    pub(super) reach: f32,
    /// The quarter turns clockwise that bring it upright.
    pub(super) turns: usize,
}

impl PlacedBoard {
    /// By the top left corner of each cell, and their size.
    pub(super) fn new(
        board: PictureBoard,
        corners: impl Iterator<Item = PixelPoint>,
        turns: usize,
        size: f32,
    ) -> Self {
        let corners: Vec<PixelPoint> = corners.collect();
        let sum = corners.iter().fold(PixelPoint::default(), |sum, &at| sum + at);
        let heights = corners.iter().map(|at| at.turned(turns).1);
        let span = heights.clone().fold(f32::MIN, f32::max) - heights.fold(f32::MAX, f32::min);
        let middle = sum * (1.0 / corners.len() as f32);
        Self { board, middle, reach: (span + size) / 2.0, turns }
    }

    pub(super) fn upright_middle(&self) -> PixelPoint {
        self.middle.turned(self.turns)
    }
}

pub(super) fn in_reading_order(mut boards: Vec<PlacedBoard>) -> Vec<PictureBoard> {
    let height = |placed: &PlacedBoard| placed.upright_middle().1;
    boards.sort_by(|a, b| height(a).total_cmp(&height(b)));
    for row in boards.chunk_by_mut(|a, b| height(b) - height(a) < a.reach.min(b.reach)) {
        row.sort_by(|a, b| a.upright_middle().0.total_cmp(&b.upright_middle().0));
    }
    boards.into_iter().map(|placed| placed.board).collect()
}

/// Beside a board that reads, one that does not is more likely a crossword or a column of text.
pub(super) fn drop_lookalikes(boards: &mut Vec<PlacedBoard>) {
    if boards.iter().any(|placed| placed.board.is_legible()) {
        boards.retain(|placed| placed.board.is_like_a_puzzle());
    }
}
