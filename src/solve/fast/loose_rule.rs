//! The rules that no sweep covers: irregular units, and crossings between squares.

use super::packing::Slot;
use crate::layout::Layout;
use crate::solve::squares::Squares;
use crate::table::Table;

pub(super) enum LooseRule {
    /// Cells that hold each digit once.
    Unit(Vec<Slot>),
    /// Two halves that hold the same digits, so that each can drop what the other lacks.
    Twins(Vec<Slot>),
}

impl LooseRule {
    pub(super) fn all(layout: &Layout, found: &Squares, slots: &Table<Slot>) -> Vec<Self> {
        let placed = |cells| Slot::together(cells, slots);
        let units =
            found.loose.iter().map(|&unit| Self::Unit(placed(&layout.unit(unit).cells).collect()));
        let twins = found.crossings.iter().map(|crossing| {
            Self::Twins(crossing.rests.iter().flat_map(|rest| placed(rest)).collect())
        });
        units.chain(twins).collect()
    }

    #[inline(always)]
    pub(super) fn slots(&self) -> &[Slot] {
        let (Self::Unit(slots) | Self::Twins(slots)) = self;
        slots
    }
}
