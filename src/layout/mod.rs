//! Layouts: where the grids lie, and which cells constrain each other.
//!
//! `syntax` parses a line, `source` checks the file, `board` numbers cells and units, and `graph`
//! joins the peers.

mod board;
mod catalogue;
mod cell;
mod digit;
mod error;
mod graph;
mod identity;
mod outline;
mod regions;
mod singles;
mod source;
#[cfg(feature = "web-formats")]
mod spelled;
mod syntax;
#[cfg(test)]
mod tests;
mod unit;
#[cfg(feature = "serde")]
mod write;

pub(crate) use catalogue::BuiltinOutline;
pub use cell::Cell;
pub(crate) use cell::CellId;
pub use digit::Digit;
pub(crate) use digit::DigitSet;
pub use error::{LayoutError, LayoutMistake};
#[cfg(feature = "web-formats")]
pub(crate) use identity::Places;
pub(crate) use outline::Outline;
pub(crate) use singles::Singles;
#[cfg(feature = "web-formats")]
pub(crate) use spelled::Spelling;
pub(crate) use unit::{BoxSize, GridOptions, Unit, UnitId};
pub use unit::{Grid, UnitKind};

use crate::table::Table;
use board::Board;
use graph::Graph;
use source::Source;
use std::{fmt, str::FromStr, sync::Arc};

pub(crate) const MOST_GRIDS: usize = 1024;
const MOST_EXTRA_UNITS: usize = 16_384;
const LAST_ROW_OR_COLUMN: u16 = 4096;
/// The characters of JSON in which a link spells out a puzzle and its layout. What writes links
/// and what reads them share it, so that every link reads back.
#[cfg(feature = "web-formats")]
pub(crate) const LONGEST_UNPACKED_LINK: usize = 2 << 20;

/// Where the grids lie, and any extra units. Clones are cheap and share their tables.
///
/// ```
/// let layout: msudoku::Layout = "name twins\ngrid a at r1c1\ngrid b at r7c7".parse()?;
/// assert_eq!((layout.cells().len(), layout.unit_count()), (153, 53));
/// # Ok::<(), msudoku::LayoutError>(())
/// ```
#[derive(Clone)]
pub struct Layout(Arc<Board>);

impl Layout {
    fn new(source: Source) -> Self {
        Self(Arc::new(Board::new(source)))
    }

    /// Plain grids, named by their corners.
    pub(crate) fn plain(outline: &Outline) -> Self {
        Self::new(outline.source())
    }

    /// The same grids, each with these options and with no other extra unit.
    pub(crate) fn varied(&self, options: GridOptions) -> Self {
        let mut source = self.grid_outline().source();
        source.grids.iter_mut().for_each(|grid| grid.options = options);
        Self::new(source)
    }

    pub(crate) fn grid_outline(&self) -> Outline {
        self.0.source.outline()
    }

    /// The layout's name. If a file in a `layouts` folder has the name of another layout, it ends
    /// in a fingerprint of the grids and units: `classic~1f0c93ab`.
    pub fn name(&self) -> &str {
        &self.0.source.name
    }

    /// Its other names.
    pub fn aliases(&self) -> &[String] {
        &self.0.source.aliases
    }

    /// The first comment of its file, or nothing.
    pub fn description(&self) -> &str {
        &self.0.source.description
    }

    /// The path that it was loaded from; none if it was found by name or parsed from text.
    pub fn path(&self) -> Option<&str> {
        self.0.source.path.as_deref()
    }

    /// The comment line, without its end, that names this layout in a puzzle file.
    pub fn header(&self) -> String {
        // A path that would not survive as it is stands in quotes, as in JSON.
        let written = |path: &str| {
            let is_plain = crate::text::printable(path) == path
                && path.trim_matches(|c: char| c.is_whitespace() || ",;\"".contains(c)) == path;
            if is_plain { path.to_owned() } else { crate::text::quoted(path) }
        };
        let path = self.path().map(|path| format!(" # from {}", written(path)));
        let text =
            self.0.source.text.as_ref().map(|text| format!(" # is {}", crate::text::quoted(text)));
        format!("# layout: {}{}", self.unmistakable_name(), path.or(text).unwrap_or_default())
    }

    /// The number of digits, which is also the width and height of a grid.
    pub fn side(&self) -> usize {
        self.box_size().side()
    }

    /// The grids, in the order of a puzzle's lines.
    pub fn grids(&self) -> &[Grid] {
        &self.0.source.grids
    }

    /// Every cell of the board, in reading order.
    pub fn cells(&self) -> &[Cell] {
        &self.0.cells
    }

    /// The cells where no clue is put when a puzzle is made, in reading order.
    pub(crate) fn clueless(&self) -> &[Cell] {
        &self.0.source.clueless
    }

    /// How many units there are. One that several grids share counts once.
    pub fn unit_count(&self) -> usize {
        self.units().len()
    }

    /// Each unit's kind, and its cells in reading order.
    pub fn unit_cells(&self) -> impl Iterator<Item = (UnitKind, Vec<Cell>)> {
        self.units()
            .iter()
            .map(|unit| (unit.kind, unit.cells.iter().map(|&id| self.cell(id)).collect()))
    }

    /// The rows and the columns of a box.
    pub fn box_shape(&self) -> (usize, usize) {
        (self.box_size().rows, self.box_size().columns)
    }

    /// How many cells lie in more than one grid.
    pub fn shared_cell_count(&self) -> usize {
        self.grids_per_cell().into_iter().filter(|&grids| grids > 1).count()
    }

    /// The cells of grids without boxes that lie in no box or region, in reading order. In a
    /// jigsaw they are a slip.
    pub fn cells_without_region(&self) -> Vec<Cell> {
        let is_region =
            |&unit: &UnitId| matches!(self.unit(unit).kind, UnitKind::Box | UnitKind::Extra);
        let bare = self.cell_ids().filter(|&cell| !self.units_of(cell).iter().any(is_region));
        bare.map(|cell| self.cell(cell)).collect()
    }

    /// The constraint graph in Graphviz's DOT language: a node per cell, an edge per pair of peers.
    pub fn to_dot(&self) -> String {
        self.graph().to_dot()
    }

    pub(crate) fn box_size(&self) -> BoxSize {
        self.0.source.box_size
    }

    pub(crate) fn digits(&self) -> DigitSet {
        DigitSet::up_to(self.side())
    }

    pub(crate) fn cell_ids(&self) -> impl Iterator<Item = CellId> + Clone + use<> {
        (0..self.cells().len()).map(CellId::new)
    }

    pub(crate) fn cell(&self, id: CellId) -> Cell {
        self.0.cells[id.index()]
    }

    /// The first cell of each row, for each grid in turn. The rest of a row follows it in number.
    pub(crate) fn row_starts(&self) -> &[CellId] {
        &self.0.row_starts
    }

    pub(crate) fn id_of(&self, cell: Cell) -> Option<CellId> {
        let [start, end] = *self.0.before_row.get(cell.row().into()..)?.first_chunk()?;
        let row = &self.0.cells[start..end];
        // Up to a row's first gap, the column tells the place.
        let guess = usize::from(cell.column().checked_sub(row.first()?.column())?);
        let place =
            if row.get(guess) == Some(&cell) { guess } else { row.binary_search(&cell).ok()? };
        Some(CellId::new(start + place))
    }

    /// The cells of the board that share an edge with this one, in reading order.
    pub(crate) fn cells_beside(&self, id: CellId) -> impl Iterator<Item = CellId> {
        let (row, column) = (self.cell(id).row(), self.cell(id).column());
        let around = [(row - 1, column), (row, column - 1), (row, column + 1), (row + 1, column)];
        around.into_iter().filter_map(|(row, column)| self.id_of(Cell::new(row, column)))
    }

    /// The top-left and bottom-right corners of the smallest rectangle around the board.
    pub(crate) fn bounds(&self) -> (Cell, Cell) {
        let corner = |pick: fn(u16, u16) -> u16| {
            let both =
                |a: Cell, b: Cell| Cell::new(pick(a.row(), b.row()), pick(a.column(), b.column()));
            self.grids().iter().map(Grid::corner).fold(self.grids()[0].corner, both)
        };
        (corner(u16::min), corner(u16::max).offset(self.side() - 1, self.side() - 1))
    }

    pub(crate) fn grids_per_cell(&self) -> Vec<usize> {
        let mut counts = vec![0; self.cells().len()];
        for cell in self.grids().iter().flat_map(|grid| &grid.cells) {
            counts[cell.index()] += 1;
        }
        counts
    }

    pub(crate) fn units(&self) -> &[Unit] {
        &self.0.units
    }

    pub(crate) fn unit_ids(&self) -> impl Iterator<Item = UnitId> + Clone + use<> {
        (0..self.unit_count()).map(UnitId::new)
    }

    pub(crate) fn unit(&self, id: UnitId) -> &Unit {
        &self.0.units[id.index()]
    }

    pub(crate) fn units_of(&self, cell: CellId) -> &[UnitId] {
        &self.0.units_of[cell.index()]
    }

    /// Whether two units have no cell in common.
    pub(crate) fn are_apart(&self, one: UnitId, other: UnitId) -> bool {
        !self.unit(one).cells.iter().any(|&cell| self.units_of(cell).contains(&other))
    }

    /// A unit as a person would call it, by the board's rows and columns: "row 9 of the centre grid".
    pub(crate) fn unit_name(&self, id: UnitId) -> String {
        let Unit { kind, grid, number, cells } = self.unit(id);
        let (first, last) = (self.cell(cells[0]), self.cell(cells[cells.len() - 1]));
        let grid = grid.filter(|_| self.grids().len() > 1).map(|grid| self.grids()[grid].name());
        let of_grid = grid.map(|grid| format!(" of the {grid} grid")).unwrap_or_default();
        match kind {
            UnitKind::Row => format!("row {}{of_grid}", first.row()),
            UnitKind::Column => format!("column {}{of_grid}", first.column()),
            UnitKind::Box => format!("the box at {first}"),
            UnitKind::Window => format!("the window at {first}"),
            UnitKind::Diagonal => format!("the diagonal from {first} to {last}"),
            UnitKind::Extra => format!("extra unit {} ({first} to {last})", number + 1),
        }
    }

    /// The peers of each cell, in reading order, as the constraint graph has them.
    ///
    /// The default engine is compiled from the units, and would not see an edge that no unit makes.
    pub(crate) fn peers(&self) -> &Table<CellId> {
        &self.graph().peers
    }

    pub(crate) fn frames(&self) -> &board::Frames {
        &self.0.frames
    }

    fn graph(&self) -> &Graph {
        self.0.graph.get_or_init(|| Graph::new(self.cells(), self.units(), &self.0.units_of))
    }

    /// Only these grids, and beside their rows, columns and boxes only these units.
    pub(crate) fn part(&self, grids: &[usize], units: &[UnitId]) -> Self {
        let plain = |&index: &usize| {
            let grid = &self.grids()[index];
            Grid {
                options: GridOptions {
                    without_boxes: grid.options.without_boxes,
                    ..GridOptions::default()
                },
                ..grid.clone()
            }
        };
        let cells =
            |&unit: &UnitId| self.unit(unit).cells.iter().map(|&cell| self.cell(cell)).collect();
        Self::new(Source {
            grids: grids.iter().map(plain).collect(),
            extra_units: units.iter().map(cells).collect(),
            ..self.grid_outline().source()
        })
    }

    /// One grid as a layout of its own, with every unit that lies wholly inside it.
    pub(crate) fn grid_alone(&self, index: usize) -> Self {
        let grid = &self.grids()[index];
        let inside = |unit: &&Unit| unit.cells.iter().all(|c| grid.cells.binary_search(c).is_ok());
        let mut touching: Vec<_> = grid.cells.iter().flat_map(|&c| self.units_of(c)).collect();
        touching.sort();
        touching.dedup();
        let units = touching.into_iter().map(|&unit| self.unit(unit)).filter(inside);
        Self::new(Source {
            name: grid.name.clone(),
            aliases: Vec::new(),
            description: String::new(),
            path: None,
            text: None,
            box_size: self.box_size(),
            grids: vec![grid.clone()],
            clueless: Vec::new(),
            extra_units: units.map(|u| u.cells.iter().map(|&c| self.cell(c)).collect()).collect(),
        })
    }
}

/// Parses the text of a layout file.
impl FromStr for Layout {
    type Err = LayoutError;

    fn from_str(text: &str) -> Result<Self, LayoutError> {
        Source::read(text.as_bytes(), "layout").map(Self::own)
    }
}

/// Layouts are equal when they have the same name, grids and units.
impl PartialEq for Layout {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.name() == other.name()
                && self.grids().iter().map(Grid::corner).eq(other.grids().iter().map(Grid::corner))
                && self.units().iter().map(|u| &u.cells).eq(other.units().iter().map(|u| &u.cells))
    }
}

impl Eq for Layout {}

impl fmt::Debug for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Layout").field(&self.name()).finish()
    }
}
