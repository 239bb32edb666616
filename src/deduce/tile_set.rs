//! Where on the board a trial has been, so that it need not be repeated until that part changes.

use crate::layout::{CellId, Layout};

const WORDS: usize = 4;

/// A set of box-sized tiles. On a large board several share a bit, which only costs repeats.
#[derive(Clone, Copy, Default)]
pub(super) struct TileSet([u64; WORDS]);

impl TileSet {
    /// Each cell's bit.
    pub(super) fn tiles(layout: &Layout) -> Vec<u8> {
        let size = layout.box_size();
        let tile = |cell: &crate::Cell| {
            usize::from(cell.row() - 1) / size.rows % 16 * 16
                + usize::from(cell.column() - 1) / size.columns % 16
        };
        layout.cells().iter().map(|cell| tile(cell) as u8).collect()
    }

    #[inline]
    pub(super) fn add(&mut self, tiles: &[u8], cell: CellId) {
        let tile = tiles[cell.index()];
        self.0[usize::from(tile / 64)] |= 1 << (tile % 64);
    }

    #[inline]
    pub(super) fn with(self, other: Self) -> Self {
        Self(std::array::from_fn(|k| self.0[k] | other.0[k]))
    }

    #[inline]
    pub(super) fn meets(self, other: Self) -> bool {
        (0..WORDS).fold(0, |common, k| common | self.0[k] & other.0[k]) != 0
    }
}
