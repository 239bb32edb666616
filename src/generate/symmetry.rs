//! The patterns that clues can be laid in.

use crate::layout::{Cell, CellId, Layout};
use crate::named::named_enum;
use crate::table::Table;

named_enum! {
    /// A move of the board that takes every clue to a clue.
    #[derive(Default)]
    Symmetry {
        /// Any pattern.
        #[default]
        None = "none",
        /// A half turn.
        Rotate180 = "rotate-180",
        /// A quarter turn.
        Rotate90 = "rotate-90",
        /// Left to right.
        Mirror = "mirror",
        /// About the diagonal from the top left.
        Diagonal = "diagonal",
        /// Top to bottom.
        Flip = "flip",
    }
}

impl Symmetry {
    /// Whether the move takes the layout's board onto itself.
    pub fn fits(self, layout: &Layout) -> bool {
        self.orbits(layout).is_some()
    }

    /// The sets of cells that hold clues together or not at all.
    pub(super) fn orbits(self, layout: &Layout) -> Option<Table<CellId>> {
        let (first, last) = layout.bounds();
        let (height, width) = (last.row() - first.row(), last.column() - first.column());
        let image = |cell: CellId| {
            let cell = layout.cell(cell);
            let (row, column) = (cell.row() - first.row(), cell.column() - first.column());
            let (row, column) = match self {
                Self::None => (row, column),
                Self::Rotate180 => (height - row, width - column),
                Self::Rotate90 => (column, height - row),
                Self::Mirror => (row, width - column),
                Self::Diagonal => (column, row),
                Self::Flip => (height - row, column),
            };
            layout.id_of(Cell::new(first.row() + row, first.column() + column))
        };
        let images: Vec<CellId> = layout.cell_ids().map(image).collect::<Option<_>>()?;
        let mut orbits = Table::default();
        for cell in layout.cell_ids() {
            let onwards = |&at: &CellId| Some(images[at.index()]).filter(|&next| next != cell);
            let orbit = std::iter::successors(Some(cell), onwards);
            if orbit.clone().all(|other| other >= cell) {
                orbits.push(orbit);
            }
        }
        Some(orbits)
    }
}
