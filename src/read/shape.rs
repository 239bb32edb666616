//! A layout as the reader sees it: an outline, and the forms that its cells can be written in.

use crate::layout::{Layout, Outline};
use petgraph::unionfind::UnionFind;
use std::ops::Range;
use std::sync::OnceLock;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    /// A row per grid.
    Lines,
    /// The grids end to end in one row.
    OneLine,
    /// Each grid as a square of rows.
    Blocks,
    /// The same in a spreadsheet, with an empty row between grids.
    SpacedBlocks,
    /// The board, with its gaps as spaces or left out.
    Packed,
    /// The board, with filler in its gaps.
    Board,
    /// The same, but no filler after a row's last cell.
    Trimmed,
    BoardOnOneLine,
    PackedOnOneLine,
}

impl Form {
    pub(super) fn is_grid_by_grid(self) -> bool {
        matches!(self, Self::Lines | Self::OneLine | Self::Blocks | Self::SpacedBlocks)
    }

    pub(super) fn is_packed(self) -> bool {
        matches!(self, Self::Packed | Self::PackedOnOneLine)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Lines => "a line per grid",
            Self::OneLine => "all grids on one line",
            Self::Blocks | Self::SpacedBlocks => "a block per grid",
            Self::Packed | Self::Board | Self::Trimmed => "the whole board",
            Self::BoardOnOneLine | Self::PackedOnOneLine => "the whole board on one line",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum RowBoundary {
    None,
    Band,
    Grid,
}

/// Where a shape comes from, in the order of preference.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ShapeOrigin {
    /// The caller or a header.
    Named,
    Builtin(String),
    /// This built-in layout, mirrored or turned.
    Turned(String),
    /// The fewest grids that cover a board.
    Cover,
}

pub(super) struct Shape {
    pub(super) outline: Outline,
    pub(super) origin: ShapeOrigin,
    /// Each grid's row and column, from 0.
    pub(super) places: Vec<(usize, usize)>,
    pub(super) side: usize,
    pub(super) height: usize,
    pub(super) width: usize,
    /// Most shapes are ruled out by their size, so the rest is worked out on first use.
    runs: OnceLock<Runs>,
    shared_cells: OnceLock<Vec<[(u16, u8); 2]>>,
    centre: OnceLock<Option<usize>>,
    layout: OnceLock<Layout>,
}

struct Runs {
    /// For each row, the stretches of columns that have cells.
    by_row: Vec<Vec<Range<usize>>>,
    /// The rows that have cells.
    used: Vec<usize>,
    cells: usize,
}

impl Shape {
    pub(super) fn new(outline: Outline, origin: ShapeOrigin) -> Self {
        let (places, side) = (outline.places(), outline.box_size.side());
        let height = places.iter().map(|place| place.0).max().unwrap_or(0) + side;
        let width = places.iter().map(|place| place.1).max().unwrap_or(0) + side;
        let (runs, shared_cells, centre, layout) = Default::default();
        Self { outline, origin, places, side, height, width, runs, shared_cells, centre, layout }
    }

    pub(super) fn named(layout: &Layout) -> Self {
        Self {
            layout: layout.clone().into(),
            ..Self::new(layout.grid_outline(), ShapeOrigin::Named)
        }
    }

    pub(super) fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| {
            let builtin = if let ShapeOrigin::Builtin(name) = &self.origin {
                Layout::builtin(name).ok()
            } else {
                None
            };
            builtin.unwrap_or_else(|| Layout::plain(&self.outline))
        })
    }

    /// The name of its layout, without the cost of building that.
    pub(super) fn name(&self) -> String {
        match &self.origin {
            ShapeOrigin::Named => self.layout().name().into(),
            ShapeOrigin::Builtin(name) => name.clone(),
            _ => self.outline.to_string(),
        }
    }

    fn all_runs(&self) -> &Runs {
        self.runs.get_or_init(|| {
            let (mut by_row, mut places) =
                (vec![Vec::<Range<usize>>::new(); self.height], self.places.clone());
            places.sort_by_key(|&(_, left)| left);
            for (top, left) in places {
                for runs in &mut by_row[top..top + self.side] {
                    match runs.last_mut().filter(|last| last.end >= left) {
                        Some(last) => last.end = left + self.side,
                        None => runs.push(left..left + self.side),
                    }
                }
            }
            let used = (0..self.height).filter(|&row| !by_row[row].is_empty()).collect();
            Runs { used, cells: by_row.iter().flatten().map(Range::len).sum(), by_row }
        })
    }

    pub(super) fn runs(&self, row: usize) -> &[Range<usize>] {
        &self.all_runs().by_row[row]
    }

    pub(super) fn cells(&self) -> usize {
        self.all_runs().cells
    }

    pub(super) fn has_cells_of(&self, other: &Self) -> bool {
        self.all_runs().by_row == other.all_runs().by_row
    }

    pub(super) fn has_gaps(&self) -> bool {
        self.cells() < self.height * self.width
    }

    /// Whether its grids fill a rectangle and share no cell, which leaves nothing to guess.
    pub(super) fn is_tiled(&self) -> bool {
        self.height * self.width == self.places.len() * self.side.pow(2) && !self.has_gaps()
    }

    /// The forms that the shape can be written in, the plain one first. Only a named or built-in
    /// layout can be written grid by grid.
    pub(super) fn forms(&self) -> impl Iterator<Item = Form> {
        use Form::*;
        let all = [
            Lines,
            OneLine,
            Blocks,
            SpacedBlocks,
            Packed,
            Board,
            Trimmed,
            BoardOnOneLine,
            PackedOnOneLine,
        ];
        let is_listed = matches!(self.origin, ShapeOrigin::Named | ShapeOrigin::Builtin(_));
        all.into_iter().filter(move |&form| match form {
            _ if self.places.len() == 1 => matches!(form, Lines | Blocks),
            Lines | OneLine | Blocks | SpacedBlocks => is_listed,
            Packed | PackedOnOneLine => self.has_gaps(),
            Trimmed => (0..self.height)
                .any(|row| self.runs(row).last().is_none_or(|run| run.end < self.width)),
            Board | BoardOnOneLine => true,
        })
    }

    /// How many rows a puzzle has in a form.
    pub(super) fn rows(&self, form: Form) -> usize {
        let grids = self.places.len();
        match form {
            Form::Lines => grids,
            Form::Blocks => grids * self.side,
            Form::SpacedBlocks => grids * (self.side + 1) - 1,
            Form::Board => self.height,
            Form::Packed | Form::Trimmed => self.all_runs().used.len(),
            Form::OneLine | Form::BoardOnOneLine | Form::PackedOnOneLine => 1,
        }
    }

    pub(super) fn most_rows(&self) -> usize {
        self.rows(Form::SpacedBlocks).max(self.height)
    }

    /// Which row of the board a form's row is, in a form that has a row for each.
    pub(super) fn board_row(&self, form: Form, row: usize) -> usize {
        if form == Form::Board { row } else { self.all_runs().used[row] }
    }

    /// How many marks a form's row has.
    pub(super) fn marks(&self, form: Form, row: usize) -> usize {
        let runs = || self.runs(self.board_row(form, row));
        match form {
            Form::Lines => self.side.pow(2),
            Form::OneLine => self.places.len() * self.side.pow(2),
            Form::Blocks | Form::SpacedBlocks => self.side,
            Form::Packed => runs().iter().map(Range::len).sum(),
            Form::Board => self.width,
            Form::Trimmed => runs().last().map_or(0, |run| run.end),
            Form::BoardOnOneLine => self.height * self.width,
            Form::PackedOnOneLine => self.cells(),
        }
    }

    /// Whether a form's row starts a band or a grid. A border or an empty line before it is then
    /// usual.
    pub(super) fn boundary(&self, form: Form, row: usize) -> RowBoundary {
        let band = self.outline.box_size.rows;
        let is_band = match form {
            Form::Lines => false,
            Form::Blocks if row.is_multiple_of(self.side) => return RowBoundary::Grid,
            _ if form.is_grid_by_grid() => row.is_multiple_of(band),
            _ => {
                let row = self.board_row(form, row);
                let is_edge = |&(top, _): &_| {
                    (top..=top + self.side).contains(&row) && (row - top).is_multiple_of(band)
                };
                self.places.iter().any(is_edge)
            }
        };
        if is_band { RowBoundary::Band } else { RowBoundary::None }
    }

    /// How far the clues among the grids' values stay from the top, left, bottom and right edges.
    pub(super) fn margins(&self, values: &[u8]) -> [usize; 4] {
        let (side, clues) = (self.side, (0..values.len()).filter(|&k| values[k] > 0));
        clues.fold([usize::MAX; 4], |least, k| {
            let (top, left) = self.places[k / (side * side)];
            let (row, column) = (top + k / side % side, left + k % side);
            let own = [row, column, self.height - 1 - row, self.width - 1 - column];
            std::array::from_fn(|edge| least[edge].min(own[edge]))
        })
    }

    pub(super) fn sorted_places(&self) -> Vec<(usize, usize)> {
        let mut places = self.places.clone();
        places.sort_unstable();
        places
    }

    /// The sets of grids that hang together.
    pub(super) fn parts(&self) -> Vec<Vec<usize>> {
        let mut sets = UnionFind::new(self.places.len());
        self.overlaps().for_each(|(a, b)| _ = sets.union(a, b));
        let mut parts: Vec<Vec<usize>> = Vec::new();
        for grid in 0..self.places.len() {
            match parts.iter_mut().find(|part| sets.equiv(part[0], grid)) {
                Some(part) => part.push(grid),
                None => parts.push(vec![grid]),
            }
        }
        parts
    }

    /// Whether two grids lie less than a box apart. Such grids can cover nearly any outline.
    pub(super) fn is_crowded(&self) -> bool {
        let size = self.outline.box_size;
        self.overlaps().any(|(a, b)| {
            let (a, b) = (self.places[a], self.places[b]);
            a.0.abs_diff(b.0) < size.rows && a.1.abs_diff(b.1) < size.columns
                || self.side < 9 && (a.0 == b.0 || a.1 == b.1)
        })
    }

    /// Whether overlapping grids share whole boxes, as nearly all do.
    pub(super) fn has_boxes_in_line(&self) -> bool {
        let size = self.outline.box_size;
        self.overlaps().all(|(a, b)| {
            let (a, b) = (self.places[a], self.places[b]);
            a.0 % size.rows == b.0 % size.rows && a.1 % size.columns == b.1 % size.columns
        })
    }

    /// Whether a level line can part its grids.
    pub(super) fn is_stacked(&self) -> bool {
        self.sorted_places().windows(2).any(|pair| pair[1].0 - pair[0].0 >= self.side)
    }

    /// Whether it is a cover of boards that only stand side by side.
    pub(super) fn is_several_boards(&self) -> bool {
        self.origin == ShapeOrigin::Cover && self.parts().len() > 1
    }

    /// In a star of five grids, the one that the others hang on.
    pub(super) fn centre(&self) -> Option<usize> {
        *self.centre.get_or_init(|| {
            let is_star = self.places.len() == 5 && self.overlaps().count() == 4;
            (0..5).find(|&grid| is_star && self.overlaps().all(|(a, b)| a == grid || b == grid))
        })
    }

    /// Each cell that two grids share, as a grid and a cell's number in it, for both.
    pub(super) fn shared_cells(&self) -> &[[(u16, u8); 2]] {
        let shared = |(a, b): (usize, usize)| {
            let ((top, left), (other_top, other_left), side) =
                (self.places[a], self.places[b], self.side);
            (0..side * side).filter_map(move |cell| {
                let row = (top + cell / side).checked_sub(other_top).filter(|&at| at < side)?;
                let column =
                    (left + cell % side).checked_sub(other_left).filter(|&at| at < side)?;
                Some([(a as u16, cell as u8), (b as u16, (row * side + column) as u8)])
            })
        };
        self.shared_cells.get_or_init(|| self.overlaps().flat_map(shared).collect())
    }

    /// The pairs of grids that share cells.
    fn overlaps(&self) -> impl Iterator<Item = (usize, usize)> {
        let pairs = (0..self.places.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        pairs.filter(|&(a, b)| {
            let (a, b) = (self.places[a], self.places[b]);
            a.0.abs_diff(b.0).max(a.1.abs_diff(b.1)) < self.side
        })
    }
}
