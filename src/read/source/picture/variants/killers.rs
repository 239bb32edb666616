//! Where the killers on a page lie. Dashes can break a lattice, so one may be found in several parts.

use crate::read::markings::Suspicion;
use crate::read::source::picture::boards::{PictureBoard, PlacedBoard};
use crate::read::source::picture::gray::PixelPoint;

#[derive(Default)]
pub(in super::super) struct Killers(Vec<KillerBounds>);

#[derive(Clone, Copy)]
struct KillerBounds {
    least: PixelPoint,
    most: PixelPoint,
    /// Whether too little of it was seen to count beside a whole board.
    is_slight: bool,
}

impl KillerBounds {
    fn with(self, at: PixelPoint) -> Self {
        let least = PixelPoint(self.least.0.min(at.0), self.least.1.min(at.1));
        Self { least, most: PixelPoint(self.most.0.max(at.0), self.most.1.max(at.1)), ..self }
    }

    fn overlaps(&self, other: &Self) -> bool {
        let starts_before = |a: &Self, b: &Self| a.least.0 < b.most.0 && a.least.1 < b.most.1;
        starts_before(self, other) && starts_before(other, self)
    }

    fn placed(&self, turns: usize) -> PlacedBoard {
        let reach = (self.most - self.least).turned(turns).1.abs() / 2.0;
        let board = PictureBoard::Refused(Suspicion::Cages.refusal());
        PlacedBoard { board, middle: self.least.towards(self.most, 0.5), reach, turns }
    }
}

impl Killers {
    /// Adds a killer or a part of one, by the corners of its cells.
    pub(in super::super) fn add(
        &mut self,
        mut corners: impl Iterator<Item = PixelPoint>,
        is_slight: bool,
    ) {
        let Some(first) = corners.next() else { return };
        let part =
            corners.fold(KillerBounds { least: first, most: first, is_slight }, KillerBounds::with);
        let others = self.0.extract_if(.., |other| other.overlaps(&part));
        let whole = others.fold(part, |whole, other| KillerBounds {
            is_slight: whole.is_slight && other.is_slight,
            ..other.with(whole.least).with(whole.most)
        });
        self.0.push(whole);
    }

    /// The page's other boards and the killers. Beside a whole board, a slight one is only what the
    /// camera caught.
    pub(in super::super) fn among(mut self, mut boards: Vec<PlacedBoard>) -> Vec<PlacedBoard> {
        // What was seen of a board as a whole says more than its parts do.
        let says_more =
            |board: &PictureBoard| board.has_cages() || matches!(board, PictureBoard::Refused(_));
        for whole in boards.iter().filter(|placed| says_more(&placed.board)) {
            let is_part = |part: PlacedBoard| {
                let way = part.middle - whole.middle;
                way.0.abs().max(way.1.abs()) < whole.reach
            };
            self.0.retain(|killer| !is_part(killer.placed(0)));
        }
        // A try at the same board may have missed its cages.
        let is_killer = |other: &PlacedBoard| {
            let mut killers = self.0.iter().map(|killer| killer.placed(0));
            killers.any(|killer| (other.middle - killer.middle).length() < killer.reach / 2.0)
        };
        boards.retain(|other| !is_killer(other));
        let has_whole = !boards.is_empty() || self.0.iter().any(|killer| !killer.is_slight);
        // Without clues, a killer does not show which way is up.
        let turns = boards.first().map_or(0, |other| other.turns);
        let shown = self.0.iter().filter(|killer| !(has_whole && killer.is_slight));
        boards.extend(shown.map(|killer| killer.placed(turns)));
        boards
    }
}
