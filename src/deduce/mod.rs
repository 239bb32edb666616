//! The techniques that people solve with, over units and peers, so that they hold on any layout.
//!
//! Each is one short file that finds a pattern and puts it into words. A new technique is a new
//! file, a value of [`Technique`], and a line in `pencil_board::BY_UNIT`. Those that need cages
//! are in `killer`.

mod candidates;
mod chain;
mod colouring;
mod fish;
mod forcing;
pub(crate) mod hidden_subset;
pub(crate) mod intersection;
mod killer;
pub(crate) mod naked_subset;
mod peer_view;
mod pencil_board;
mod singles;
mod technique;
mod tile_set;
mod trial;
mod wing;

pub(crate) use candidates::Candidates;
pub(crate) use killer::{AreaList, narrowed};
use peer_view::PeerView;
pub(crate) use pencil_board::PencilBoard;
pub use technique::{Level, Technique};

use crate::layout::{CellId, Digit, DigitSet, UnitId};

/// One use of a technique.
pub(crate) struct Deduction {
    pub(crate) technique: Technique,
    pub(crate) place: Option<(CellId, Digit)>,
    pub(crate) remove: Vec<(CellId, Digit)>,
    pub(crate) argument: Argument,
}

/// Why a deduction holds. It is left empty where nobody will read it.
#[derive(Default)]
pub(crate) struct Argument {
    /// A sentence that a person can follow on paper.
    pub(crate) text: String,
    /// It rests on these cells lacking some of these digits.
    pub(crate) rests_on: Vec<CellId>,
    pub(crate) digits: DigitSet,
    /// The pattern to show: its cells, what they could hold before the step, its units and links.
    pub(crate) cells: Vec<CellId>,
    pub(crate) candidates: Vec<(CellId, Digit)>,
    pub(crate) units: Vec<UnitId>,
    pub(crate) links: Vec<ChainLink>,
}

impl Argument {
    /// For a pattern that is the candidates of some cells.
    fn in_cells(text: String, cells: Vec<CellId>, digits: DigitSet) -> Self {
        Self { text, rests_on: cells.clone(), digits, cells, ..Self::default() }
    }

    /// For a pattern that is the places of some digits in some units.
    fn in_units(text: String, board: Candidates, units: Vec<UnitId>, digits: DigitSet) -> Self {
        let rests_on: Vec<_> = units.iter().flat_map(|&unit| board.cells(unit)).copied().collect();
        let cells = rests_on
            .iter()
            .copied()
            .filter(|cell| !(board.sets[cell.index()] & digits).is_empty())
            .collect();
        Self { text, rests_on, digits, cells, units, ..Self::default() }
    }

    fn show_units(&mut self, units: &[UnitId]) {
        for unit in units {
            if !self.units.contains(unit) {
                self.units.push(*unit);
            }
        }
    }
}

/// One candidate settles another: without a strong link's first the second holds, and with a weak
/// link's first the second does not.
pub(crate) struct ChainLink {
    pub(crate) from: (CellId, Digit),
    pub(crate) to: (CellId, Digit),
    pub(crate) is_strong: bool,
}
