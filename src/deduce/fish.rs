//! X-wing, swordfish and jellyfish: if a digit's places in so many rows all lie in so many
//! columns, the rows use up those columns. The lines may belong to different grids.

use super::{Argument, Candidates, Deduction, Technique};
use crate::layout::{CellId, Digit, DigitSet, UnitId, UnitKind};
use crate::text::list;

pub(super) fn in_unit(board: Candidates, unit: UnitId, size: usize) -> Option<Deduction> {
    let (along, across) = match board.layout.unit(unit).kind {
        UnitKind::Row => (UnitKind::Row, UnitKind::Column),
        UnitKind::Column => (UnitKind::Column, UnitKind::Row),
        _ => return None,
    };
    let (bases, covers, places) = Default::default();
    let mut fish = Fish { board, size, along, across, bases, covers, places };
    board.digits.into_iter().find_map(|digit| fish.add_base(unit, digit))
}

/// A fish in the making.
struct Fish<'a> {
    board: Candidates<'a>,
    size: usize,
    along: UnitKind,
    across: UnitKind,
    /// The lines that each need the digit, and those that cross its `places` in them.
    bases: Vec<UnitId>,
    covers: Vec<UnitId>,
    places: Vec<CellId>,
}

impl Fish<'_> {
    fn add_base(&mut self, base: UnitId, digit: Digit) -> Option<Deduction> {
        let places = self.board.places(base, digit);
        // Rows of overlapping grids may share a place, and then one digit could serve both.
        if !(2..=self.size).contains(&places.clone().count())
            || places.clone().any(|cell| self.places.contains(&cell))
        {
            return None;
        }
        let before = self.places.len();
        self.bases.push(base);
        self.places.extend(places);
        let found = self.cover(before, digit);
        self.bases.pop();
        self.places.truncate(before);
        found
    }

    /// Covers the places from `next` on, then adds another base or concludes.
    fn cover(&mut self, next: usize, digit: Digit) -> Option<Deduction> {
        let (board, along, across) = (self.board, self.along, self.across);
        let lines = move |cell, kind| {
            // A cell's units are in order of kind.
            let (units, kind_of) =
                (board.layout.units_of(cell), move |&unit: &UnitId| board.layout.unit(unit).kind);
            let start = units.partition_point(|unit| kind_of(unit) < kind);
            units[start..].iter().copied().take_while(move |unit| kind_of(unit) == kind)
        };
        match self.places.get(next) {
            _ if !board.budget.spend_effort(4 * board.layout.side()) => None,
            Some(&cell) if lines(cell, across).any(|line| self.covers.contains(&line)) => {
                self.cover(next + 1, digit)
            }
            Some(_) if self.covers.len() == self.size => None,
            Some(&cell) => lines(cell, across).find_map(|line| {
                self.covers.push(line);
                let found = self.cover(next + 1, digit);
                self.covers.pop();
                found
            }),
            None if self.bases.len() == self.size => self.conclude(digit),
            None => {
                let mut bases = Vec::new();
                for &line in &self.covers {
                    let others =
                        board.places(line, digit).filter(|cell| !self.places.contains(cell));
                    others.for_each(|cell| bases.extend(lines(cell, along)));
                }
                bases.sort_unstable();
                bases.dedup();
                bases.into_iter().find_map(|base| self.add_base(base, digit))
            }
        }
    }

    fn conclude(&self, digit: Digit) -> Option<Deduction> {
        let board = self.board;
        let crossed = self.covers.iter().flat_map(|&line| board.places(line, digit));
        let others = crossed.filter(|cell| !self.places.contains(cell)).map(|cell| (cell, digit));
        let technique = [Technique::XWing, Technique::Swordfish, Technique::Jellyfish];
        board.removal(technique[self.size - 2], others.collect(), || {
            let names = |lines: &[UnitId]| {
                list(lines.iter().map(|&line| board.layout.unit_name(line)), "and")
            };
            let (bases, covers) = (names(&self.bases), names(&self.covers));
            let places = board.names(self.places.iter().copied());
            let text = format!(
                "In {bases}, {digit} fits only in {places}, which uses up the {digit} of {covers}"
            );
            let units = [&self.bases[..], &self.covers].concat();
            Argument {
                units,
                ..Argument::in_units(text, board, self.bases.clone(), DigitSet::only(digit))
            }
        })
    }
}
