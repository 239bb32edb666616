//! Whether a board whose cages were not read has any. Pencil marks, tiles and highlights are none.

use super::outlines::{Enclosed, Outlines};
use super::sums::Corner;
use super::{CageSearch, MOST_DIGITS, top};
use crate::read::entry::Flaw;
use crate::read::source::picture::variants::cages;
use crate::read::source::picture::variants::seams::{BETWEEN_FLAT_COLOURS, CellGroup};
use std::ops::Range;

/// Where outlined cages cover a board, this share of its seams are walls. Tiles have more.
const SHARE_OF_WALLS: Range<f32> = 0.3..0.85;
/// The share of a killer's cells that have a number which is surely read. A calendar has more.
const SHARE_WITH_NUMBERS: Range<f32> = 0.1..0.65;

#[derive(Default)]
pub(super) struct KillerEvidence {
    /// Dashed outlines that turn corners.
    has_dashes: bool,
    /// Outlines all over the board. The blurred lines of a plain one may look so too.
    has_walls: bool,
    /// Small writing in one corner of many cells, and whether there are enough clues without it.
    has_marks: bool,
    has_clues: bool,
    has_many_numbers: bool,
    /// The numbers in corners that cannot be pencil marks, which ascend and have no zero.
    sums: usize,
    /// The groups of several cells with an outline, and those of them with a number in the first.
    outlined: usize,
    outlined_with_number: usize,
    /// The groups of one colour that have a sum in their first cell, and none in the others.
    coloured_with_sum: usize,
}

impl KillerEvidence {
    pub(super) fn gather(
        search: &CageSearch,
        outlines: &Outlines,
        enclosed: &Enclosed,
        colours: &[f32],
    ) -> Result<Self, Flaw> {
        let CageSearch { surface, seams, signs, turns, allowance, .. } = *search;
        let has_dashes = cages::has_outlines(signs);
        if has_dashes || cages::is_crossword(signs) {
            return Ok(Self { has_dashes, ..Self::default() });
        }
        let read_quickly = |cell: usize| {
            let corner = Corner::read_quickly(surface, cell, top(turns));
            corner.filter(|corner| corner.has_sum() && !signs[cell].has_diagonal)
        };
        let corners =
            (0..surface.cells()).map(|cell| allowance.check().map(|()| read_quickly(cell)));
        let corners: Vec<Option<Corner>> = corners.collect::<Result<_, _>>()?;
        let numbers: Vec<u32> = corners.iter().flatten().filter_map(Corner::number).collect();
        let share = numbers.len() as f32 / corners.len() as f32;
        let names = seams.names(turns);
        let heading =
            |group: &CellGroup| corners[*group.iter().min_by_key(|&&cell| names[cell])?].as_ref();
        let is_coloured_cage = |group: &&CellGroup| {
            heading(group).is_some_and(|corner| !matches!(corner.number(), Some(1 | 2)))
                && group.iter().filter(|&&cell| corners[cell].is_some()).count() == 1
        };
        // Among many broken outlines, some close by chance.
        let is_tidy =
            enclosed.broken.len() <= enclosed.closed.iter().filter(|group| group.len() > 1).count();
        let outlined = || {
            enclosed
                .closed
                .iter()
                .filter(|group| is_tidy && (2..=MOST_DIGITS).contains(&group.len()))
        };
        let is_sum = |&&number: &&u32| share < SHARE_WITH_NUMBERS.end && number % 10 <= number / 10;
        Ok(Self {
            has_dashes,
            has_walls: SHARE_OF_WALLS.contains(&outlines.share_of_walls(seams)),
            has_marks: cages::has_sums(signs),
            has_clues: cages::has_clues(signs),
            has_many_numbers: SHARE_WITH_NUMBERS.contains(&share),
            sums: numbers.iter().filter(is_sum).count(),
            // A frame around as many cells as there are digits is a window or a highlighted box.
            outlined: outlined().filter(|group| group.len() < search.digits()).count(),
            outlined_with_number: outlined().filter_map(heading).count(),
            coloured_with_sum: seams
                .enclosures(colours, BETWEEN_FLAT_COLOURS, MOST_DIGITS)
                .iter()
                .filter(is_coloured_cage)
                .count(),
        })
    }

    pub(super) fn is_sure(&self) -> bool {
        self.has_dashes
            || self.has_marks && (!self.has_clues || self.has_many_numbers)
            || self.has_walls && (self.has_marks || self.has_many_numbers)
            || self.has_many_numbers && self.sums >= 3
            || self.outlined + self.outlined_with_number >= 2
            || self.coloured_with_sum >= if self.sums > 0 { 1 } else { 3 }
    }

    pub(super) fn is_likely(&self) -> bool {
        self.has_marks
            || self.sums + self.outlined + self.outlined_with_number + self.coloured_with_sum > 0
    }
}
