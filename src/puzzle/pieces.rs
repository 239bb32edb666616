//! Groups cells into *pieces*, whose cells hang together by their edges.

use crate::layout::Cell;
use petgraph::unionfind::UnionFind;

/// The pieces in the reading order of their first cells, each as indices into `cells`, which are in
/// reading order too. `are_joined` is asked of a cell and the one to its right or below it.
pub(crate) fn pieces(cells: &[Cell], are_joined: impl Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let mut sets = UnionFind::new(cells.len());
    for (index, cell) in cells.iter().enumerate() {
        let next = [cell.offset(0, 1), cell.offset(1, 0)];
        for other in next.iter().filter_map(|next| cells.binary_search(next).ok()) {
            if are_joined(index, other) {
                sets.union(index, other);
            }
        }
    }
    let (mut pieces, mut numbers) = (Vec::<Vec<usize>>::new(), vec![None; cells.len()]);
    for (index, set) in sets.into_labeling().into_iter().enumerate() {
        let number = *numbers[set].get_or_insert(pieces.len());
        pieces.resize(pieces.len().max(number + 1), Vec::new());
        pieces[number].push(index);
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_that_only_meet_at_a_corner_are_two_pieces() {
        let colours = b"abaaabbba";
        let cells: Vec<_> = (0..9).map(|k| Cell::new(1 + k / 3, 1 + k % 3)).collect();
        let found = pieces(&cells, |one, other| colours[one] == colours[other]);
        assert_eq!(found, [vec![0, 3, 4], vec![1], vec![2], vec![5], vec![6, 7], vec![8]]);
    }
}
