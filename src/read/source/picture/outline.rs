//! Turns the cells that a lattice has found into a board of whole squares. It adds the cells that
//! glare or faint lines hid. It drops those that text beside the board seemed to make.

use super::lattice::LatticePlace;
use std::collections::BTreeSet;

/// The sides of grids whose digits are read, the commonest first.
const SIDES: [i32; 4] = [9, 8, 6, 4];

/// None if the cells make no whole grids.
pub(super) fn whole_board(found: &BTreeSet<LatticePlace>) -> Option<BTreeSet<LatticePlace>> {
    if is_made_of_squares(found, SIDES[0]) {
        return Some(found.clone());
    }
    SIDES.into_iter().find_map(|side| {
        let board = squares(found, side);
        // What a cut has left of another grid is a block of cells; strays come singly or in a row.
        let is_left = |place: LatticePlace| found.contains(&place) && !board.contains(&place);
        let in_blocks = found.iter().filter(|&&corner| square(corner, 2).all(is_left)).count();
        (!board.is_empty() && in_blocks < side as usize / 2).then_some(board)
    })
}

/// Whether each cell lies in a square that lacks none. It is the usual case, and quick to tell.
fn is_made_of_squares(found: &BTreeSet<LatticePlace>, side: i32) -> bool {
    let places: Vec<LatticePlace> = found.iter().copied().collect();
    let length = side as usize;
    // The places are in order, so a row without gaps is a slice of them.
    let whole_row = |row: i32, left: i32| {
        let first = places.binary_search(&(row, left)).ok()?;
        (places.get(first + length - 1) == Some(&(row, left + side - 1))).then_some(first)
    };
    let mut is_covered = vec![false; places.len()];
    for &(top, left) in &places {
        let rows: Option<Vec<_>> = (top..top + side).map(|row| whole_row(row, left)).collect();
        rows.into_iter().flatten().for_each(|first| is_covered[first..first + length].fill(true));
    }
    !places.is_empty() && !is_covered.contains(&false)
}

fn square((top, left): LatticePlace, side: i32) -> impl Iterator<Item = LatticePlace> {
    (top..top + side).flat_map(move |row| (left..left + side).map(move |column| (row, column)))
}

/// Adds squares, those with the fewest missing cells first, while they bring more than they assume.
fn squares(found: &BTreeSet<LatticePlace>, side: i32) -> BTreeSet<LatticePlace> {
    let corners: BTreeSet<LatticePlace> =
        found.iter().flat_map(|&(row, column)| square((row - 2, column - 2), 3)).collect();
    let most_missing = if side == 9 { 24 } else { side as usize / 3 };
    let missing = |corner| {
        square(corner, side).filter(|place| !found.contains(place)).take(most_missing + 1).count()
    };
    let mut candidates: Vec<_> = corners
        .into_iter()
        .map(|corner| (missing(corner), corner))
        .filter(|&(missing, _)| missing <= most_missing)
        .collect();
    candidates.sort_unstable();
    let mut board = BTreeSet::new();
    for (_, (top, left)) in candidates {
        let (seen, assumed): (Vec<_>, Vec<_>) = square((top, left), side)
            .filter(|place| !board.contains(place))
            .partition(|place| found.contains(place));
        // A square whose outer row or column shows next to nothing is a grid that was cut.
        let shows = |line: &dyn Fn(i32) -> LatticePlace| {
            (0..side).filter(|&k| found.contains(&line(k))).count() >= 2
        };
        let is_whole = [0, side - 1]
            .into_iter()
            .all(|edge| shows(&|k| (top + edge, left + k)) && shows(&|k| (top + k, left + edge)));
        let needed = if assumed.is_empty() { 1 } else { side as usize + 2 * assumed.len() };
        if is_whole && seen.len() >= needed {
            board.extend(seen.into_iter().chain(assumed));
        }
    }
    board
}
