//! The signs of a killer that show even where its cages cannot be read, or only a part of it is found.
//!
//! `signs` finds what each cell of a picture shows, and `drawn/signs` does so for a drawn page.

/// Where cages cover a board, this share of its cells has a sum. A calendar has more numbers.
const SHARE_WITH_SUMS: std::ops::Range<f32> = 0.15..0.65;
/// Sums keep to one corner, so it has at least so many times the marks of any other.
const LOPSIDED: usize = 5;
/// A puzzle without cages has a clue in more than one of so many cells.
const CELLS_PER_CLUE: usize = 7;
/// A crossword has small numbers too, and a black block in more than one of so many cells.
const CELLS_PER_BLOCK: usize = 20;

/// What one cell shows. Sides go clockwise from the top, and corners from the top left.
#[derive(Clone, Copy, Default)]
pub(in super::super) struct CellSigns {
    /// Whether a dashed line runs just inside each side.
    pub(in super::super) dashes: [bool; 4],
    /// Whether each corner has small writing.
    pub(in super::super) marks: [bool; 4],
    /// Whether there is large writing in the middle.
    pub(in super::super) has_digit: bool,
    /// Whether a line or a dot, such as a thermometer's, reaches into it across a side or a corner.
    pub(in super::super) is_crossed: bool,
    /// Whether a line runs from one corner to the opposite one, where it could pass for a sum.
    pub(in super::super) has_diagonal: bool,
    /// The brightness of its background.
    pub(in super::super) paper: f32,
}

/// Whether dashed outlines turn a corner in two cells, or in one where there is a sum too. Dashes
/// around one cell alone are only a cursor.
pub(in super::super) fn has_outlines(cells: &[CellSigns]) -> bool {
    let turns =
        |cell: &&CellSigns| (0..4).any(|side| cell.dashes[side] && cell.dashes[(side + 1) % 4]);
    let starts_a_cage =
        |cell: &CellSigns| cell.marks.contains(&true) && cell.dashes.contains(&true);
    match cells.iter().filter(turns).count() {
        0 => false,
        1 => cells.iter().any(starts_a_cage),
        _ => true,
    }
}

/// Whether a whole board has sums. They show cages that are coloured, or whose dashes are blurred.
pub(in super::super) fn has_sums(cells: &[CellSigns]) -> bool {
    let count = |test: &dyn Fn(&CellSigns) -> bool| cells.iter().filter(|cell| test(cell)).count();
    let marks = [0, 1, 2, 3].map(|corner| count(&|cell| cell.marks[corner]));
    let digits = count(&|cell| cell.has_digit);
    if is_crossword(cells) {
        return false;
    }
    (0..4).any(|corner| {
        let sums = marks[corner];
        let beside_digits = count(&|cell| cell.marks[corner] && cell.has_digit);
        // Pencil marks may keep to a corner too, but they need clues, and share no cell with one.
        let is_pencilled = has_clues(cells) && 3 * beside_digits * cells.len() < sums * digits;
        SHARE_WITH_SUMS.contains(&(sums as f32 / cells.len() as f32))
            && (0..4).all(|other| other == corner || LOPSIDED * marks[other] <= sums)
            && !is_pencilled
    })
}

/// Whether it has as many digits as a puzzle without cages needs.
pub(super) fn has_clues(cells: &[CellSigns]) -> bool {
    CELLS_PER_CLUE * cells.iter().filter(|cell| cell.has_digit).count() > cells.len()
}

pub(super) fn is_crossword(cells: &[CellSigns]) -> bool {
    let paper = cells.iter().map(|cell| cell.paper).sum::<f32>() / cells.len() as f32;
    CELLS_PER_BLOCK * cells.iter().filter(|cell| cell.paper < paper / 2.0).count() > cells.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each test says by a cell's number whether it has a mark at the top left, and a digit.
    fn board(mark: fn(usize) -> bool, digit: fn(usize) -> bool) -> Vec<CellSigns> {
        let signs = |k| CellSigns {
            marks: [mark(k), false, false, false],
            has_digit: digit(k),
            paper: 255.0,
            ..CellSigns::default()
        };
        (0..81).map(signs).collect()
    }

    #[test]
    fn sums_are_told_from_pencil_marks_and_numbered_cells() {
        assert!(has_sums(&board(|k| k % 3 == 0, |_| false)));
        assert!(has_sums(&board(|k| k % 3 == 0, |k| k % 2 == 0)));
        assert!(!has_sums(&board(|k| k % 3 == 0, |k| k % 3 == 1)));
        assert!(!has_sums(&board(|_| true, |_| false)));
        let mut crossword = board(|k| k % 3 == 0, |_| false);
        crossword.iter_mut().skip(1).step_by(6).for_each(|block| block.paper = 0.0);
        assert!(!has_sums(&crossword));
    }

    #[test]
    fn a_dashed_cursor_is_no_cage() {
        let cursor = CellSigns { dashes: [true; 4], ..CellSigns::default() };
        assert!(!has_outlines(&[cursor]));
        assert!(has_outlines(&[CellSigns { marks: [true, false, false, false], ..cursor }]));
        assert!(has_outlines(&[CellSigns { dashes: [false, true, true, false], ..cursor }; 2]));
    }
}
