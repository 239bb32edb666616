//! What a page was found to hold, and the words for why it gave no board.

use super::boards::PictureBoard;

/// A lattice of so many cells that is no whole board was one before it was cut.
pub(super) const CELLS_OF_A_PART: usize = 45;
/// Below this many pixels a cell, digits are guesswork.
pub(super) const SMALLEST_CELL: f32 = 11.0;

#[derive(Default)]
pub(super) struct Findings {
    /// In reading order.
    pub(super) boards: Vec<PictureBoard>,
    /// The most cells of a lattice that is no whole board.
    pub(super) largest_part: usize,
    /// The smallest cells of any board, in pixels; and whether a board's were too small to read.
    pub(super) smallest_cell: Option<f32>,
    pub(super) has_tiny_board: bool,
    /// Whether a board has a character that could not be printed.
    pub(super) has_lost_clue: bool,
    /// Whether the picture has the flat colours of a screenshot, so that a camera is not to blame.
    pub(super) is_screenshot: bool,
    /// The largest level lattice that is no board.
    pub(super) table: Option<SeenTable>,
}

#[derive(Clone, Copy)]
pub(super) struct SeenTable {
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) cells: usize,
    /// Whether it runs off the picture's edge.
    pub(super) is_cut: bool,
}

impl Findings {
    /// Whether there is not even a part of a board.
    pub(super) fn is_empty(&self) -> bool {
        self.boards.is_empty()
            && self.largest_part == 0
            && !self.has_tiny_board
            && !self.has_lost_clue
    }

    pub(super) fn note_cell_size(&mut self, size: f32) {
        self.smallest_cell = Some(self.smallest_cell.map_or(size, |other| other.min(size)));
    }

    /// Takes in what another search of the same picture saw beside its boards.
    pub(super) fn add(&mut self, other: &Self) {
        self.largest_part = self.largest_part.max(other.largest_part);
        self.has_tiny_board |= other.has_tiny_board;
        self.has_lost_clue |= other.has_lost_clue;
        other.smallest_cell.into_iter().for_each(|size| self.note_cell_size(size));
    }

    /// What is wrong with a board that the page seems to have.
    pub(super) fn trouble(&self) -> Option<String> {
        let message = match self.table {
            _ if self.has_lost_clue => {
                "a board has characters that the PDF has no font for; save it again with its fonts embedded, or take a screenshot"
            }
            // Beside a whole board, a part of another is only what the camera caught.
            _ if !self.boards.is_empty() => return None,
            _ if self.has_tiny_board => {
                "the board is too small to read; take the picture from closer, or at a higher resolution"
            }
            _ if self.largest_part < CELLS_OF_A_PART => return None,
            Some(table) if self.is_screenshot => return Some(table.refusal()),
            _ => {
                "found only part of a board: it is cut off by the edge, split over pages or partly hidden; get all of it into one picture"
            }
        };
        Some(message.to_owned())
    }

    /// Why a picture has no board, if nothing in it seemed to be one.
    pub(super) fn absence(&self) -> String {
        let reason = match self.table {
            Some(table) if self.is_screenshot => {
                return format!("found no board in this picture; {}", table.seen());
            }
            _ if self.is_screenshot => {
                "it shows no rows and columns of cells that are parted by lines or drawn as tiles"
            }
            _ => "it needs a line around every cell, all in view and in focus",
        };
        format!("found no board in this picture; {reason}")
    }
}

impl SeenTable {
    fn seen(self) -> String {
        let Self { rows, columns, cells, is_cut } = self;
        let size = format!("{rows} rows and {columns} columns");
        let grid = if cells == rows * columns {
            format!("a grid of {size}")
        } else {
            format!("{cells} cells in {size}")
        };
        let fault = if is_cut {
            "cut off by the picture's edge"
        } else {
            "which does not read as a whole Sudoku"
        };
        format!("it shows {grid}, {fault}")
    }

    fn refusal(self) -> String {
        if self.is_cut {
            format!("found only part of a board: {}; get all of it into one picture", self.seen())
        } else {
            format!(
                "found no whole board: {}; if the board is partly hidden or goes on elsewhere, get all of it into one picture",
                self.seen()
            )
        }
    }
}
