//! A layout from nothing but its units, which is how links spell one out.

use super::identity::{Places, unmarked};
use super::source::Source;
use super::{BoxSize, Cell, GridOptions, Layout, MOST_EXTRA_UNITS, Outline, UnitKind};
use std::collections::{BTreeSet, HashSet};

type Place = (usize, usize);

/// The longest part of a title that becomes a layout's name.
const LONGEST_NAME: usize = 30;

/// What a link says of its layout.
pub(crate) struct Spelling<'a> {
    pub(crate) title: &'a str,
    pub(crate) side: usize,
    /// Rows and columns among them. Some unit touches row 0, and some unit column 0.
    pub(crate) units: BTreeSet<Places>,
    /// The grids' corners in their order. If there are none, the rows and columns show them.
    pub(crate) corners: Places,
}

impl Spelling<'_> {
    /// The rows and columns of a grid.
    pub(crate) fn lines(side: usize, (top, left): Place) -> impl Iterator<Item = Places> {
        (0..side).flat_map(move |line| {
            let row = (0..side).map(|k| (top + line, left + k)).collect();
            [row, (0..side).map(|k| (top + k, left + line)).collect()]
        })
    }

    /// The built-in layout with these units, or else a new one. None if they make no layout.
    pub(crate) fn layout(&self) -> Option<Layout> {
        let has_units = |layout: &Layout| layout.unit_places() == self.units;
        if let Some(titled) = Layout::builtin_if_any(self.title).filter(has_units) {
            return Some(titled);
        }
        let source = self.source()?;
        let is_plain = source.is_plain();
        let layout = Some(Layout::new(source)).filter(has_units)?;
        let builtin = Layout::builtins_as_large_as(&layout.grid_outline()).find(has_units);
        Some(match builtin {
            Some(builtin) => builtin,
            None if is_plain => layout,
            None => Layout::new(Source { name: self.name(), ..layout.0.source.clone() }).marked(),
        })
    }

    /// The title as one word that a header can hold.
    fn name(&self) -> String {
        let words = unmarked(self.title).0.split(|c: char| !c.is_alphanumeric());
        let words: Vec<_> = words.filter(|word| !word.is_empty()).take(LONGEST_NAME).collect();
        let name: String = words.join("-").chars().take(LONGEST_NAME).collect();
        if name.is_empty() { "link".into() } else { name }
    }

    fn grids(&self) -> Places {
        let is_grid =
            |corner: &Place| Self::lines(self.side, *corner).all(|line| self.units.contains(&line));
        let starts = self.units.iter().filter_map(|unit| unit.first().copied());
        let found: BTreeSet<Place> = starts.filter(is_grid).collect();
        let stated: BTreeSet<Place> = self.corners.iter().copied().collect();
        if !stated.is_empty() && stated.len() == self.corners.len() && stated.is_subset(&found) {
            self.corners.clone()
        } else {
            found.into_iter().collect()
        }
    }

    fn source(&self) -> Option<Source> {
        let corners = self.grids();
        let sizes = BoxSize::all().filter(|size| size.side() == self.side);
        let patterns: Vec<_> = sizes.map(PossibleUnits::new).collect();
        let has = |pattern: &PossibleUnits, kind, corner| {
            let mut units = pattern.units(kind, corner).peekable();
            units.peek().is_some() && units.all(|unit| self.units.contains(&unit))
        };
        let pattern = patterns.iter().min_by_key(|pattern| {
            corners.iter().filter(|&&corner| !has(pattern, UnitKind::Box, corner)).count()
        })?;
        // It sorts the grids, but also holds them to the limits.
        let sorted = Outline::at(pattern.size, &corners)?;
        let (height, width) = sorted.extent();
        let is_inside = |&(row, column): &Place| row < height && column < width;
        if !self.units.iter().flatten().all(is_inside) {
            return None;
        }
        let cell = |&(row, column): &Place| Cell::new(1, 1).offset(row, column);
        let mut source = Outline { corners: corners.iter().map(cell).collect(), ..sorted }.source();
        for (grid, &corner) in source.grids.iter_mut().zip(&corners) {
            grid.options = GridOptions {
                diagonals: has(pattern, UnitKind::Diagonal, corner),
                windows: has(pattern, UnitKind::Window, corner),
                without_boxes: !has(pattern, UnitKind::Box, corner),
            };
        }
        let of_grids = Layout::new(source.clone()).unit_places();
        let board: HashSet<&Place> = of_grids.iter().flatten().collect();
        for unit in self.units.difference(&of_grids) {
            let is_whole = unit.len() == self.side && unit.is_sorted_by(|a, b| a < b);
            if !is_whole || !unit.iter().all(|place| board.contains(place)) {
                return None;
            }
            source.extra_units.push(unit.iter().map(cell).collect());
        }
        (source.extra_units.len() <= MOST_EXTRA_UNITS).then_some(source)
    }
}

/// Every unit that a `grid` line can give a grid at the top left.
struct PossibleUnits {
    size: BoxSize,
    units: Vec<(UnitKind, Vec<Cell>)>,
}

impl PossibleUnits {
    fn new(size: BoxSize) -> Self {
        let mut source = Outline { box_size: size, corners: vec![Cell::new(1, 1)] }.source();
        source.grids[0].options = GridOptions { diagonals: true, windows: true, ..<_>::default() };
        Self { size, units: Layout::new(source).unit_cells().collect() }
    }

    fn units(&self, kind: UnitKind, (top, left): Place) -> impl Iterator<Item = Places> {
        let place = move |cell: &Cell| {
            (top + usize::from(cell.row()) - 1, left + usize::from(cell.column()) - 1)
        };
        let units = self.units.iter().filter(move |unit| unit.0 == kind);
        units.map(move |(_, cells)| cells.iter().map(place).collect())
    }
}
