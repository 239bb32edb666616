//! The ways to write a layout's cells down in rows.

use crate::layout::Layout;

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
    /// The board, with filler in its gaps.
    Board,
    /// The same, but no filler after a row's last cell.
    TrimmedBoard,
    /// The board, with its gaps as spaces or left out.
    RaggedBoard,
    BoardOnOneLine,
    RaggedOnOneLine,
}

impl Form {
    pub(super) fn is_grid_by_grid(self) -> bool {
        matches!(self, Self::Lines | Self::OneLine | Self::Blocks | Self::SpacedBlocks)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Lines => "a line per grid",
            Self::OneLine => "all grids on one line",
            Self::Blocks | Self::SpacedBlocks => "a block per grid",
            Self::Board | Self::TrimmedBoard | Self::RaggedBoard => "the whole board",
            Self::BoardOnOneLine | Self::RaggedOnOneLine => "the whole board on one line",
        }
    }
}

/// Neighbouring symbols of a row that stand for consecutive cells.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Run {
    pub(super) at: usize,
    pub(super) length: usize,
    pub(super) first_cell: usize,
    /// The grid that it is written as a part of, in a grid-by-grid form.
    pub(super) grid: usize,
}

/// Symbols outside every run are filler.
#[derive(Clone, Default, PartialEq)]
pub(super) struct ShapeRow {
    pub(super) width: usize,
    pub(super) runs: Vec<Run>,
}

impl ShapeRow {
    fn push(&mut self, length: usize, first_cell: usize, grid: usize) {
        match self.runs.last_mut() {
            Some(last)
                if (last.at + last.length, last.first_cell + last.length, last.grid)
                    == (self.width, first_cell, grid) =>
            {
                last.length += length;
            }
            _ => self.runs.push(Run { at: self.width, length, first_cell, grid }),
        }
        self.width += length;
    }

    fn joined(rows: &[Self]) -> Self {
        let mut joined = Self::default();
        for row in rows {
            let start = joined.width;
            for run in &row.runs {
                joined.width = start + run.at;
                joined.push(run.length, run.first_cell, run.grid);
            }
            joined.width = start + row.width;
        }
        joined
    }
}

pub(super) struct Shape {
    pub(super) form: Form,
    pub(super) rows: Vec<ShapeRow>,
    pub(super) is_rectangle: bool,
    pub(super) has_filler: bool,
    /// Borders and blank lines may come after every so many rows.
    pub(super) seam: usize,
}

impl Shape {
    /// Every distinct shape of a layout, the plain form first.
    pub(super) fn all(layout: &Layout) -> Vec<Self> {
        let side = layout.side();
        let blocks = grid_rows(layout);
        let lines: Vec<_> = blocks.chunks(side).map(ShapeRow::joined).collect();
        let one_line = vec![ShapeRow::joined(&lines)];
        let spaced = blocks
            .chunks(side)
            .collect::<Vec<_>>()
            .join(&ShapeRow { width: side, runs: Vec::new() });
        let board = board_rows(layout);
        let with_cells = || board.iter().filter(|row| !row.runs.is_empty());
        let trimmed = with_cells().map(|row| {
            let width = row.runs.last().map_or(0, |run| run.at + run.length);
            ShapeRow { width, runs: row.runs.clone() }
        });
        let ragged = with_cells().map(|row| {
            let mut ragged = ShapeRow::default();
            row.runs.iter().for_each(|run| ragged.push(run.length, run.first_cell, 0));
            ragged
        });
        let (trimmed, ragged): (Vec<_>, Vec<_>) = (trimmed.collect(), ragged.collect());
        let board_line = vec![ShapeRow::joined(&board)];
        let ragged_line = vec![ShapeRow::joined(&ragged)];

        let mut shapes: Vec<Self> = Vec::new();
        for (form, rows) in [
            (Form::Lines, lines),
            (Form::OneLine, one_line),
            (Form::Blocks, blocks),
            (Form::SpacedBlocks, spaced),
            (Form::RaggedBoard, ragged),
            (Form::Board, board),
            (Form::TrimmedBoard, trimmed),
            (Form::BoardOnOneLine, board_line),
            (Form::RaggedOnOneLine, ragged_line),
        ] {
            if shapes.iter().all(|known| known.rows != rows) {
                let cells = |row: &ShapeRow| row.runs.iter().map(|run| run.length).sum::<usize>();
                shapes.push(Self {
                    form,
                    is_rectangle: rows.iter().all(|row| row.width == rows[0].width),
                    has_filler: rows.iter().any(|row| cells(row) < row.width),
                    seam: if form == Form::Lines { rows.len() } else { layout.box_size().rows },
                    rows,
                });
            }
        }
        shapes
    }
}

fn grid_rows(layout: &Layout) -> Vec<ShapeRow> {
    let mut rows = Vec::new();
    for (index, grid) in layout.grids().iter().enumerate() {
        for cells in grid.cells.chunks(layout.side()) {
            let mut row = ShapeRow::default();
            row.push(cells.len(), cells[0].index(), index);
            rows.push(row);
        }
    }
    rows
}

fn board_rows(layout: &Layout) -> Vec<ShapeRow> {
    let (first, last) = layout.bounds();
    let mut rows = vec![ShapeRow::default(); usize::from(last.row() - first.row()) + 1];
    for (index, cell) in layout.cells().iter().enumerate() {
        let row = &mut rows[usize::from(cell.row() - first.row())];
        row.width = usize::from(cell.column() - first.column());
        row.push(1, index, 0);
    }
    for row in &mut rows {
        row.width = usize::from(last.column() - first.column()) + 1;
    }
    rows
}

/// The grid that overlaps four others, if the layout is such a star. Files differ on its place.
pub(super) fn centre_grid(layout: &Layout) -> Option<usize> {
    const GRIDS: usize = 5;
    let degree = |a| (0..GRIDS).filter(|&b| a != b && layout.overlap(a, b)).count();
    let is_star = layout.grids().len() == GRIDS && (0..GRIDS).map(degree).sum::<usize>() == 8;
    (0..GRIDS).find(|&grid| is_star && degree(grid) == GRIDS - 1)
}
