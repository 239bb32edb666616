//! Joins the values of each grid into one board.

use super::{Puzzle, RivalClue};
use crate::layout::{Digit, Layout};
use crate::text::blocks;

impl Puzzle {
    /// From each grid's values in turn, 0 for a blank. A clue in a shared cell may stand in any of
    /// its grids. Also tells whether every shared cell is the same in all of them.
    pub(crate) fn from_grids(layout: &Layout, values: &[u8]) -> (Self, bool) {
        debug_assert_eq!(values.len(), layout.grids().len() * layout.side().pow(2));
        // A row of known length is copied in one or two moves.
        let cells = match layout.side() {
            4 => agreed_cells::<4>(layout, values),
            6 => agreed_cells::<6>(layout, values),
            8 => agreed_cells::<8>(layout, values),
            9 => agreed_cells::<9>(layout, values),
            12 => agreed_cells::<12>(layout, values),
            _ => agreed_cells::<16>(layout, values),
        };
        let highest = blocks::highest(values, |value| value);
        match cells.filter(|_| usize::from(highest) <= Digit::MOST) {
            Some(cells) => {
                let digits = cells.iter().map(|&value| Digit::up_to_16(value));
                (Self::from_digits(layout, digits.collect()), true)
            }
            None => (Self::clue_by_clue(layout, values), false),
        }
    }

    fn clue_by_clue(layout: &Layout, values: &[u8]) -> Self {
        let (mut puzzle, mut rival_clues) = (Self::empty(layout), Vec::new());
        let grids = layout.grids().iter().zip(values.chunks_exact(layout.side().pow(2)));
        for (index, (grid, values)) in grids.enumerate() {
            let clues = grid.cells.iter().zip(values);
            for (&cell, digit) in clues.filter_map(|(c, &v)| Some((c, Digit::up_to_16(v)?))) {
                if *puzzle.digits[cell.index()].get_or_insert(digit) != digit {
                    rival_clues.push(RivalClue { grid: index, cell, digit });
                }
            }
        }
        Self { rival_clues: rival_clues.into(), ..puzzle }
    }
}

/// The value of each cell, unless two grids differ on one.
fn agreed_cells<const SIDE: usize>(layout: &Layout, values: &[u8]) -> Option<Vec<u8>> {
    debug_assert_eq!(layout.side(), SIDE);
    let rows = || layout.row_starts().iter().map(|cell| cell.index()).zip(values.as_chunks().0);
    // Every cell is overwritten. Zeros would come from a slower path of the allocator.
    let mut cells = vec![u8::MAX; layout.cells().len()];
    for (first, row) in rows() {
        cells[first..first + SIDE].copy_from_slice(row);
    }
    // Where grids differ, the later one has overwritten the earlier.
    let is_intact = |(first, row): (usize, &[u8; SIDE])| cells[first..first + SIDE] == *row;
    (cells.len() == values.len() || rows().all(is_intact)).then_some(cells)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::BoxSize;

    #[test]
    fn grids_of_every_size_agree_unless_a_shared_cell_or_too_high_a_value_is_changed() {
        for size in BoxSize::all() {
            let (BoxSize { rows, columns }, side) = (size, size.side());
            let text = format!("box {rows}x{columns}\ngrid a at r3c3\ngrid b at r1c1");
            let layout: Layout = text.parse().unwrap();
            let cells = || layout.grids().iter().flat_map(|grid| &grid.cells).map(|id| id.index());
            let values: Vec<_> = cells().map(|cell| (cell % (side + 1)) as u8).collect();
            let (puzzle, agrees) = Puzzle::from_grids(&layout, &values);
            assert!(agrees && puzzle == Puzzle::clue_by_clue(&layout, &values));
            let grids_per_cell = layout.grids_per_cell();
            for (at, cell) in cells().enumerate() {
                for value in [u8::from(values[at] == 0), 17] {
                    let mut changed = values.clone();
                    changed[at] = value;
                    let (puzzle, agrees) = Puzzle::from_grids(&layout, &changed);
                    assert_eq!(agrees, grids_per_cell[cell] == 1 && value < 17);
                    assert_eq!(puzzle, Puzzle::clue_by_clue(&layout, &changed));
                }
            }
        }
    }
}
