//! Which cells see each other: those that share a unit, and on a killer those that share a cage.

use super::Candidates;
use super::killer::OpenCages;
use crate::layout::{CellId, Digit, DigitSet};
use std::ops::Deref;

/// The pencil marks, for a technique that looks at peers or cages and not only at units.
#[derive(Clone, Copy)]
pub(super) struct PeerView<'a> {
    pub(super) marks: Candidates<'a>,
    pub(super) cages: Option<&'a OpenCages>,
}

impl<'a> PeerView<'a> {
    #[inline]
    pub(super) fn peers(self, cell: CellId) -> &'a [CellId] {
        &self.cages.map_or_else(|| self.marks.layout.peers(), OpenCages::peers)[cell.index()]
    }

    #[inline]
    pub(super) fn sees(self, a: CellId, b: CellId) -> bool {
        self.peers(a).binary_search(&b).is_ok()
    }

    /// The candidates among `digits` in the cells that see every one of `cells`.
    pub(super) fn seen_by_all(self, cells: &[CellId], digits: DigitSet) -> Vec<(CellId, Digit)> {
        let holders =
            self.peers(cells[0]).iter().filter(|&&peer| !(self.of(peer) & digits).is_empty());
        let targets = holders.filter(|&&peer| cells[1..].iter().all(|&cell| self.sees(cell, peer)));
        self.each_candidate(targets.copied(), digits)
    }
}

impl<'a> Deref for PeerView<'a> {
    type Target = Candidates<'a>;

    #[inline]
    fn deref(&self) -> &Candidates<'a> {
        &self.marks
    }
}
