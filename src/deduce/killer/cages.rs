//! A killer's cages as the work goes on: which of their cells are open, and what those may hold.

use super::areas::{AreaList, Borders};
use super::group::{Group, GroupKind};
use crate::deduce::Candidates;
use crate::layout::{CellId, Digit, Layout, UnitId};
use crate::puzzle::Puzzle;
use crate::table::Table;

/// The board is cut into *pieces*: the cages, and after them each cell that is in none.
pub(in crate::deduce) struct OpenCages {
    pub(super) pieces: Vec<Piece>,
    cells: Table<CellId>,
    /// By cell: its piece, and its bit there.
    homes: Vec<(u32, u16)>,
    /// By cell: its clue, or the digit that has been filled in.
    digits: Vec<Option<Digit>>,
    /// By cell: those that share a unit or a cage with it.
    peers: Table<CellId>,
    /// By unit: its pieces, each with the bits of its cells there.
    pub(super) in_unit: Table<(u32, u16)>,
    pub(super) borders: Borders,
}

pub(super) struct Piece {
    pub(super) sum: Option<u32>,
    /// A bit for each of its cells that is not filled in.
    pub(super) open: u16,
    /// Those cells, as of the last `renew`.
    pub(super) group: Option<Group>,
}

impl OpenCages {
    pub(in crate::deduce) fn new(puzzle: &Puzzle, areas: &AreaList, board: Candidates) -> Self {
        let layout = puzzle.layout();
        let mut cages = Self {
            pieces: Vec::new(),
            cells: Table::default(),
            homes: vec![(0, 0); puzzle.digits.len()],
            digits: puzzle.digits.clone(),
            peers: Table::default(),
            in_unit: Table::default(),
            borders: Borders::default(),
        };
        puzzle.cages().iter().for_each(|cage| cages.add(cage.sum(), cage.ids()));
        for cell in layout.cell_ids() {
            if cages.homes[cell.index()].1 == 0 {
                cages.add(None, &[cell]);
            }
        }
        cages.join_up(layout);
        cages.borders = Borders::new(&cages, areas, board);
        cages
    }

    fn add(&mut self, sum: Option<u32>, cells: &[CellId]) {
        let mut open = 0;
        for (k, cell) in cells.iter().enumerate() {
            self.homes[cell.index()] = (self.pieces.len() as u32, 1 << k);
            open |= u16::from(self.digits[cell.index()].is_none()) << k;
        }
        self.pieces.push(Piece { sum, open, group: None });
        self.cells.push(cells.iter().copied());
    }

    fn join_up(&mut self, layout: &Layout) {
        let mut peers = Vec::new();
        for cell in layout.cell_ids() {
            peers.extend_from_slice(&layout.peers()[cell.index()]);
            for &mate in self.cells(self.piece_of(cell)).iter().filter(|&&mate| mate != cell) {
                if let Err(at) = peers.binary_search(&mate) {
                    peers.insert(at, mate);
                }
            }
            self.peers.push(peers.drain(..));
        }
        let mut parts: Vec<(u32, u16)> = Vec::new();
        for unit in layout.units() {
            for (piece, bit) in unit.cells.iter().map(|cell| self.homes[cell.index()]) {
                match parts.iter_mut().find(|part| part.0 == piece) {
                    Some(part) => part.1 |= bit,
                    None => parts.push((piece, bit)),
                }
            }
            self.in_unit.push(parts.drain(..));
        }
    }

    pub(in crate::deduce) fn peers(&self) -> &Table<CellId> {
        &self.peers
    }

    pub(in crate::deduce) fn piece_of(&self, cell: CellId) -> usize {
        self.homes[cell.index()].0 as usize
    }

    pub(in crate::deduce) fn cells(&self, piece: usize) -> &[CellId] {
        &self.cells[piece]
    }

    /// The cells of a piece that a bit mask picks.
    pub(super) fn picked(&self, piece: usize, mask: u16) -> impl Iterator<Item = CellId> + Clone {
        let cells = self.cells(piece).iter().enumerate();
        cells.filter(move |(k, _)| mask >> k & 1 == 1).map(|(_, &cell)| cell)
    }

    /// The units that a piece has a cell in, in order.
    pub(in crate::deduce) fn units(&self, piece: usize, layout: &Layout) -> Vec<UnitId> {
        let units = self.cells(piece).iter().flat_map(|&cell| layout.units_of(cell));
        let mut units: Vec<_> = units.copied().collect();
        units.sort_unstable();
        units.dedup();
        units
    }

    /// The digit that a cell is filled in with, as a number to add.
    pub(super) fn value(&self, cell: CellId) -> Option<u32> {
        self.digits[cell.index()].map(|digit| digit.get().into())
    }

    pub(in crate::deduce) fn group(&self, piece: usize) -> Option<&Group> {
        self.pieces[piece].group.as_ref()
    }

    /// The cages that have a cell in a unit.
    pub(super) fn groups_at(&self, unit: UnitId) -> impl Iterator<Item = &Group> {
        self.in_unit[unit.index()].iter().filter_map(|&(piece, _)| self.group(piece as usize))
    }

    pub(in crate::deduce) fn fill(&mut self, cell: CellId, digit: Digit) {
        let (piece, bit) = self.homes[cell.index()];
        self.pieces[piece as usize].open &= !bit;
        self.digits[cell.index()] = Some(digit);
    }

    /// Works out again what a cage may hold.
    pub(super) fn renew(&mut self, piece: usize, board: Candidates) {
        let Piece { sum, open, .. } = self.pieces[piece];
        let is_cage = sum.is_some() || open.count_ones() > 1;
        self.pieces[piece].group = (open != 0 && is_cage).then(|| {
            let filled: u32 = self.cells(piece).iter().filter_map(|&cell| self.value(cell)).sum();
            let rest = sum.map(|sum| sum.saturating_sub(filled));
            Group::new(board, GroupKind::Cage(piece), self.picked(piece, open).collect(), rest)
        });
    }

    /// "the 17 cage at r1c1"
    pub(in crate::deduce) fn name(&self, piece: usize, layout: &Layout) -> String {
        let sum = self.pieces[piece].sum.map(|sum| format!("{sum} ")).unwrap_or_default();
        format!("the {sum}cage at {}", layout.cell(self.cells(piece)[0]))
    }

    /// "20 − 5 − 3 = 12", for a cage with a sum and some digits.
    pub(super) fn rest_in_words(&self, piece: usize) -> Option<String> {
        let filled: Vec<_> = self.cells(piece).iter().filter_map(|&c| self.value(c)).collect();
        let sum = self.pieces[piece].sum.filter(|_| !filled.is_empty())?;
        let less: String = filled.iter().map(|digit| format!(" − {digit}")).collect();
        Some(format!("{sum}{less} = {}", sum.saturating_sub(filled.iter().sum())))
    }
}
