//! Cages as a file gives them, before it is known which board they lie on.

use super::entry::{Flaw, ReadErrorKind};
use super::mark::Mark;
use super::row::Row;
use crate::layout::{Cell, Digit, Layout, MOST_GRIDS};
use crate::puzzle::{CageError, Puzzle};
use crate::text::printable;
use std::collections::HashSet;

/// No board has more.
const MOST_CELLS: usize = MOST_GRIDS * Digit::MOST * Digit::MOST;

/// The cages of one puzzle.
#[derive(Clone)]
pub(super) struct GivenCages {
    pub(super) first_line: usize,
    pub(super) last_line: usize,
    pub(super) clues: ClueLocation,
    /// Whether their form has a place for clues, so that none can have been put elsewhere.
    pub(super) show_clues: bool,
    /// Every cell of the board in reading order, if the form shows that much.
    outline: Vec<OutlineCell>,
    /// The first thing wrong with them that takes no layout to see.
    pub(super) flaw: Option<Flaw>,
    cages: Vec<GivenCage>,
    /// The cells of each cage in turn.
    cells: Vec<Cell>,
}

/// Where the clues are that go with some cages.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ClueLocation {
    /// On the next board.
    Follow,
    /// On the next board, if there is one. A puzzle without clues needs none.
    MayFollow,
    /// In the outline.
    Included,
}

/// How a form counts rows and columns.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum CellNumbering {
    /// As the layout does.
    ByName,
    /// From r1c1 at the top left of the board, where a layout need not start.
    FromCorner,
}

/// A cell of the outline, counted from the corner.
#[derive(Clone, Copy)]
struct OutlineCell {
    cell: Cell,
    clue: Option<Digit>,
    line: usize,
}

#[derive(Clone, Copy)]
struct GivenCage {
    line: usize,
    sum: Option<u32>,
    size: usize,
    numbering: CellNumbering,
}

impl GivenCages {
    pub(super) fn new(line: usize, clues: ClueLocation) -> Self {
        // Room for a newspaper's puzzle.
        let (cages, cells) = (Vec::with_capacity(40), Vec::with_capacity(81));
        let (first_line, last_line) = (line, line);
        let (show_clues, outline) = (false, Vec::new());
        Self { first_line, last_line, clues, show_clues, outline, flaw: None, cages, cells }
    }

    pub(super) fn add(
        &mut self,
        line: usize,
        sum: Option<u32>,
        cells: &[Cell],
        from: CellNumbering,
    ) {
        self.last_line = self.last_line.max(line);
        if self.cells.len().max(self.cages.len()) + cells.len() > MOST_CELLS {
            let message = format!("these cages are past the limit of {MOST_CELLS} cells");
            return self.note_flaw(Flaw::new(ReadErrorKind::Limit, message).at(line));
        }
        self.cages.push(GivenCage { line, sum, size: cells.len(), numbering: from });
        self.cells.extend_from_slice(cells);
    }

    /// Takes every cell of the board in reading order, with its clue and its line.
    pub(super) fn set_outline(
        &mut self,
        cells: impl Iterator<Item = (Cell, Option<Digit>, usize)>,
    ) {
        self.outline = cells.map(|(cell, clue, line)| OutlineCell { cell, clue, line }).collect();
    }

    pub(super) fn note_flaw(&mut self, flaw: Flaw) {
        self.flaw.get_or_insert(flaw);
    }

    /// Adds more cages of the same puzzle.
    pub(super) fn append(&mut self, more: Self) {
        more.each().for_each(|(cage, cells)| self.add(cage.line, cage.sum, cells, cage.numbering));
        self.last_line = more.last_line;
        self.flaw = self.flaw.take().or(more.flaw);
        if more.clues != ClueLocation::Follow {
            (self.clues, self.show_clues, self.outline) =
                (more.clues, more.show_clues, more.outline);
        }
    }

    fn each(&self) -> impl Iterator<Item = (GivenCage, &[Cell])> {
        self.cages.iter().scan(0, |start, &cage| {
            *start += cage.size;
            Some((cage, &self.cells[*start - cage.size..*start]))
        })
    }

    pub(super) fn count(&self) -> usize {
        self.cages.len()
    }

    pub(super) fn shares_a_cell_with(&self, other: &Self) -> bool {
        let cells: HashSet<_> = self.cells.iter().collect();
        other.cells.iter().any(|cell| cells.contains(cell))
    }

    /// Whether the sums come to about what so many digits up to `side` do, on average.
    pub(super) fn suit(&self, side: usize) -> bool {
        let summed = self.cages.iter().filter_map(|cage| Some((u64::from(cage.sum?), cage.size)));
        let (total, cells) = summed.fold((0, 0), |all, one| (all.0 + one.0, all.1 + one.1 as u64));
        2 * (2 * total).abs_diff(cells * (side as u64 + 1)) <= cells
    }

    /// Whether they have each cell of a layout, and sums that suit its digits.
    pub(super) fn cover(&self, layout: &Layout) -> bool {
        let is_on_board = |(cage, cells): (GivenCage, &[Cell])| {
            let place = placing(layout, cage.numbering);
            cells.iter().all(|&cell| layout.id_of(place(cell)).is_some())
        };
        self.cells.len() == layout.cells().len()
            && self.suit(layout.side())
            && self.each().all(is_on_board)
    }

    /// How many things are wrong with them on a layout.
    pub(super) fn misfits(&self, layout: &Layout) -> usize {
        let mut puzzle = Puzzle::empty(layout);
        let unmade = self.each().filter(|&(cage, cells)| make(&mut puzzle, cage, cells).is_err());
        unmade.count() + usize::from(self.outline_flaw(layout).is_some())
    }

    /// Where the outline is not that of a layout. It may be the rectangle around the layout, too.
    pub(super) fn outline_flaw(&self, layout: &Layout) -> Option<Flaw> {
        let (last, place) = (self.outline.last()?, placing(layout, CellNumbering::FromCorner));
        let find = |cell: &Cell| self.outline.binary_search_by_key(cell, |own| place(own.cell));
        let is_rectangle = place(last.cell) == layout.bounds().1
            && self.outline.iter().all(|own| own.cell.column() <= last.cell.column())
            && self.outline.len() == usize::from(last.cell.row()) * usize::from(last.cell.column());
        let is_spare =
            |own: &&OutlineCell| !is_rectangle && layout.id_of(place(own.cell)).is_none();
        let spare =
            self.outline.iter().find(is_spare).map(|own| (place(own.cell), own, "is too many"));
        let missing = layout.cells().iter().find_map(|cell| {
            let at = find(cell).err()?;
            let next =
                self.outline.get(at).filter(|next| at == 0 || place(next.cell).row() == cell.row());
            Some((*cell, next.unwrap_or_else(|| &self.outline[at - 1]), "is missing"))
        });
        let (cell, near, fault) = spare.into_iter().chain(missing).min_by_key(|odd| odd.0)?;
        let name = printable(layout.name());
        let message = format!("these cages do not have the outline of {name}: {cell} {fault}");
        Some(Flaw::damage(near.line, message))
    }

    /// Gives a puzzle these cages, and any clues that came with them.
    pub(super) fn put_on(&self, puzzle: &mut Puzzle) -> Result<(), Flaw> {
        if let Some(flaw) = &self.flaw {
            return Err(flaw.clone());
        } else if !self.outline.is_empty() {
            self.put_clues_on(puzzle)?;
        }
        self.each().try_for_each(|(cage, cells)| {
            make(puzzle, cage, cells).map_err(|error| {
                // Where a line has many cages, the cause alone does not tell which one it is.
                let is_alone = self.cages.iter().filter(|other| other.line == cage.line).count()
                    == 1
                    && cage.numbering == CellNumbering::ByName;
                let place = placing(puzzle.layout(), cage.numbering);
                let message = match cells.iter().min().filter(|_| !is_alone) {
                    Some(&first) => format!("in the cage at {}: {error}", place(first)),
                    None => error.to_string(),
                };
                Flaw::damage(cage.line, message)
            })
        })
    }

    fn put_clues_on(&self, puzzle: &mut Puzzle) -> Result<(), Flaw> {
        self.outline_flaw(puzzle.layout()).map_or(Ok(()), Err)?;
        let place = placing(puzzle.layout(), CellNumbering::FromCorner);
        self.outline.iter().filter(|own| own.clue.is_some()).try_for_each(|own| {
            puzzle
                .set(place(own.cell), own.clue)
                .map_err(|error| Flaw::damage(own.line, error.to_string()))
        })
    }

    /// The outline as the rows of a board, with filler in its gaps. None if that is too many marks.
    pub(super) fn rows(&self, most_marks: usize) -> Option<Vec<Row>> {
        let cells = || self.outline.iter().map(|own| own.cell);
        let height = usize::from(cells().map(Cell::row).max()?);
        let width = usize::from(cells().map(Cell::column).max()?);
        let row =
            || Row { line: self.first_line, marks: vec![Mark::HASH; width], ..Row::default() };
        let mut rows = (height * width <= most_marks).then(|| vec![row(); height])?;
        for &OutlineCell { cell, clue, .. } in &self.outline {
            rows[usize::from(cell.row()) - 1].marks[usize::from(cell.column()) - 1] =
                clue.map_or(Mark::DOT, |digit| Mark::from_number(digit.get()));
        }
        Some(rows)
    }
}

/// Turns a cell as a form counts it into the layout's.
fn placing(layout: &Layout, numbering: CellNumbering) -> impl Fn(Cell) -> Cell + use<> {
    let corner =
        if numbering == CellNumbering::FromCorner { layout.bounds().0 } else { Cell::new(1, 1) };
    move |cell| {
        let row = cell.row().saturating_add(corner.row() - 1);
        Cell::new(row, cell.column().saturating_add(corner.column() - 1))
    }
}

fn make(puzzle: &mut Puzzle, cage: GivenCage, cells: &[Cell]) -> Result<(), CageError> {
    let place = placing(puzzle.layout(), cage.numbering);
    puzzle.add_cage(cage.sum, cells.iter().copied().map(place))
}
