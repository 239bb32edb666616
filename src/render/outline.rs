//! The shapes of sets of cells: the pieces that they fall into, and a line around their inside.

use crate::layout::Cell;

/// Across and down, in cells.
type Offset = (i32, i32);

/// The sets of cells that hang together by their sides. All cells are in reading order.
pub(super) fn pieces(cells: &[Cell]) -> Vec<Vec<Cell>> {
    let all = crate::puzzle::pieces(cells, |_, _| true).into_iter();
    all.map(|piece| piece.into_iter().map(|k| cells[k]).collect()).collect()
}

/// The straight lines, from corner to corner, that run `inset` inside the edge of the cells and
/// around their holes. Their ends are in cells, across and down from the first cell's top left.
pub(super) fn inside(cells: &[Cell], inset: f32) -> Vec<[(f32, f32); 2]> {
    let from_first = |cell: &Cell| {
        let way = |axis: fn(Cell) -> u16| i32::from(axis(*cell)) - i32::from(axis(cells[0]));
        (way(Cell::column), way(Cell::row))
    };
    let places: Vec<Offset> = cells.iter().map(from_first).collect();
    let step = |(x, y): Offset, (right, down): Offset| (x + right, y + down);
    let mut lines = Vec::new();
    for out in [(0, -1), (1, 0), (0, 1), (-1, 0)] {
        let (ahead, back) = ((-out.1, out.0), (out.1, -out.0));
        let has_edge =
            |place: Offset| places.contains(&place) && !places.contains(&step(place, out));
        let end = |place: Offset, way: Offset| {
            // At an inner corner the line goes on into the next cell.
            let reach = if places.contains(&step(place, way)) { 0.5 + inset } else { 0.5 - inset };
            let along =
                |at, out, way| at as f32 + 0.5 + out as f32 * (0.5 - inset) + way as f32 * reach;
            (along(place.0, out.0, way.0), along(place.1, out.1, way.1))
        };
        for &first in places.iter().filter(|&&at| has_edge(at) && !has_edge(step(at, back))) {
            let mut last = first;
            while has_edge(step(last, ahead)) {
                last = step(last, ahead);
            }
            lines.push([end(first, back), end(last, ahead)]);
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(picture: &str) -> Vec<Cell> {
        let row = |(row, text): (u16, &str)| -> Vec<_> {
            let marked = (1..).zip(text.chars()).filter(|&(_, mark)| mark == '#');
            marked.map(|(column, _)| Cell::new(row, column)).collect()
        };
        (1..).zip(picture.split(' ')).flat_map(row).collect()
    }

    #[test]
    fn a_bent_cage_has_five_outer_corners_and_an_inner_one() {
        let mut corners: Vec<_> =
            inside(&cells(".# ##"), 0.25).iter().map(|ends| ends[0]).collect();
        corners.sort_by(|a, b| a.partial_cmp(b).unwrap());
        let expected =
            [(-0.75, 1.25), (-0.75, 1.75), (0.25, 0.25), (0.25, 1.25), (0.75, 0.25), (0.75, 1.75)];
        assert_eq!(corners, expected);
    }

    #[test]
    fn the_lines_around_any_cells_join_up() {
        let block = cells("### ### ###");
        for chosen in 1..1 << block.len() {
            let cells: Vec<_> = (0..9).filter(|k| chosen >> k & 1 == 1).map(|k| block[k]).collect();
            let lines = inside(&cells, 0.25);
            for [_, end] in &lines {
                assert_eq!(lines.iter().filter(|next| next[0] == *end).count(), 1, "{cells:?}");
            }
        }
        assert_eq!(inside(&cells("### #.# ###"), 0.25).len(), 8);
    }

    #[test]
    fn cells_that_meet_at_a_corner_are_separate_pieces() {
        assert_eq!(pieces(&cells("##. ..# ..#")), [cells("##"), cells(". ..# ..#")]);
    }
}
