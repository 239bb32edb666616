//! Names what each cell holds, once it is known which way is up.

use super::cutout::Cutout;
use super::model::{self, BY_HAND, CLASSES, NETWORK, OTHER, ZERO};
use crate::read::sighting::Odds;
use crate::read::source::picture::network;
use crate::read::source::picture::statistics::nth_largest;
use std::sync::LazyLock;

/// The digits that are tried each way up.
const DIGITS_TO_ORIENT: usize = 20;
/// So many sure digits that cannot be read upside down show that a board is upright.
const DIGITS_TO_SETTLE: usize = 3;
/// Ink that is fainter than this share of the board's is no writing.
const FAINTEST: f32 = 0.1;
/// Where zeros stand for blanks, at least one of so many cells has one.
const CELLS_PER_ZERO: usize = 6;

/// What the network makes of one cell.
#[derive(Clone, Copy)]
pub(super) struct Classification {
    classes: [f32; CLASSES],
    pub(super) by_hand: f32,
}

impl Classification {
    const BLANK: Self = {
        let mut classes = [0.0; CLASSES];
        classes[0] = 1.0;
        Self { classes, by_hand: 0.0 }
    };

    /// A zero counts as a blank, or else as something that has no place on the board.
    pub(super) fn odds(&self, is_zero_blank: bool) -> Odds {
        let mut odds = Odds(std::array::from_fn(|class| self.classes[class]));
        odds.0[if is_zero_blank { 0 } else { OTHER }] += self.classes[ZERO];
        odds
    }
}

pub(super) struct Classifier {
    /// The contrast of the board's clues.
    usual_ink: f32,
}

impl Classifier {
    /// Even the sparsest puzzle has a clue in one cell of twelve.
    pub(super) fn of(cells: &[&Cutout]) -> Self {
        let usual_ink = nth_largest(cells.iter().map(|cell| cell.ink), cells.len() / 14);
        Self { usual_ink: usual_ink.unwrap_or(0.0) }
    }

    pub(super) fn classify(&self, cell: &Cutout, turns: usize) -> Classification {
        static WEIGHTS: LazyLock<Vec<f32>> =
            LazyLock::new(|| network::unpack(include_bytes!("digits.weights")));
        if cell.ink <= FAINTEST * self.usual_ink {
            return Classification::BLANK;
        }
        let values = NETWORK.run(&WEIGHTS, &model::normalised(&cell.patch(turns), self.usual_ink));
        let odds = &values[NETWORK.layers.len()];
        Classification {
            classes: std::array::from_fn(|class| odds[class]),
            by_hand: odds[CLASSES + BY_HAND],
        }
    }

    /// The quarter turns clockwise that bring the digits upright.
    pub(super) fn turns(&self, cells: &[&Cutout]) -> usize {
        let inked: Vec<_> = cells.iter().filter(|cell| cell.ink > 0.6 * self.usual_ink).collect();
        let some = |turns| {
            let some = inked.iter().step_by(inked.len() / DIGITS_TO_ORIENT + 1);
            some.map(move |cell| self.classify(cell, turns).odds(true))
        };
        let is_lopsided = |odds: &Odds| odds.is_sure() && [3, 4, 7].contains(&odds.best().0);
        let upright: Vec<Odds> = some(0).collect();
        if 6 * upright.iter().filter(|odds| odds.is_guess()).count() <= upright.len()
            && upright.iter().filter(|odds| is_lopsided(odds)).count() >= DIGITS_TO_SETTLE
        {
            return 0;
        }
        // Pencil marks read as blanks any way up, and a digit on its side may too.
        let legibility =
            |odds: Odds| odds.0[1..OTHER].iter().copied().fold(0.5 * odds.0[0], f32::max);
        let turned = (1..4).map(|turns| (some(turns).map(legibility).sum::<f32>(), turns));
        let upright = (upright.into_iter().map(legibility).sum::<f32>() + 1.0, 0);
        turned.fold(upright, |best, other| if other.0 > best.0 { other } else { best }).1
    }
}

/// Whether the board writes its blanks as zeros. Elsewhere a zero shows a table of other numbers.
pub(super) fn has_zeros_for_blanks(classifications: &[Classification]) -> bool {
    CELLS_PER_ZERO
        * classifications.iter().filter(|classification| classification.classes[ZERO] > 0.5).count()
        >= classifications.len()
}
