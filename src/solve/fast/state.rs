//! The board's sheets during a search, and how to go back to an earlier board.

use super::sheet::{Cells, Slot, set_row};
use super::vector::{Lanes, Vector};
use crate::layout::{Digit, DigitSet};
use crate::puzzle::Puzzle;
use std::collections::VecDeque;

/// A set of guesses, by depth from 1. All from the 64th on share the last bit.
#[derive(Clone, Copy, Default)]
pub(super) struct Guesses(u64);

impl Guesses {
    pub(super) const ALL: Self = Self(u64::MAX);

    pub(super) fn at(depth: usize) -> Self {
        Self(1 << (depth - 1).min(63))
    }

    pub(super) fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The deepest one, given that none is deeper than `depth`; 0 if there is none.
    pub(super) fn deepest(self, depth: usize) -> usize {
        match self.0.leading_zeros() {
            0 => depth,
            zeros => depth.min(64 - zeros as usize),
        }
    }

    pub(super) fn above(self, depth: usize) -> Self {
        if depth > 64 { self } else { Self(self.0 & (Self::at(depth).0 - 1)) }
    }
}

/// A contradiction: where it showed, and the guesses that may be to blame.
pub(super) struct DeadEnd {
    pub(super) sheet: usize,
    pub(super) causes: Guesses,
}

/// A sheet's best cell to guess in, and how good it is: a lower key is better.
#[derive(Clone, Copy)]
pub(super) struct Rank {
    pub(super) key: u16,
    pub(super) lane: u8,
}

#[derive(Clone, Copy)]
pub(super) struct Sheet {
    pub(super) cells: Cells,
    /// The guesses that its candidates may depend on.
    pub(super) causes: Guesses,
    /// None if it has changed since this was worked out.
    pub(super) rank: Option<Rank>,
    /// Lanes that changed outside a sweep, of which its neighbours and loose units have not heard.
    pub(super) unshared: u16,
    /// The depth at which it was last copied to the trail.
    saved_at: u32,
    index: u16,
}

/// Indexes that are waiting for work, each once, in order of arrival.
#[derive(Default)]
pub(super) struct Agenda {
    queue: VecDeque<u32>,
    is_waiting: Vec<bool>,
}

impl Agenda {
    fn new(size: usize) -> Self {
        Self { queue: VecDeque::with_capacity(size), is_waiting: vec![false; size] }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, index: usize) {
        if !std::mem::replace(&mut self.is_waiting[index], true) {
            self.queue.push_back(index as u32);
        }
    }

    #[inline(always)]
    pub(super) fn take(&mut self) -> Option<usize> {
        let index = self.queue.pop_front()? as usize;
        self.is_waiting[index] = false;
        Some(index)
    }

    #[inline(always)]
    fn clear(&mut self) {
        while self.take().is_some() {}
    }
}

pub(super) struct State {
    pub(super) sheets: Vec<Sheet>,
    pub(super) changed_sheets: Agenda,
    pub(super) changed_units: Agenda,
    /// Sheets as they were before their first change under each guess.
    trail: Vec<Sheet>,
    /// The trail's length at each guess in force.
    marks: Vec<usize>,
    /// Room for `enter`: the digits that each cell's clue allows.
    clues: Vec<u16>,
}

impl State {
    pub(super) fn new(sheets: usize, loose_units: usize) -> Self {
        Self {
            sheets: Vec::new(),
            changed_sheets: Agenda::new(sheets),
            changed_units: Agenda::new(loose_units),
            trail: Vec::new(),
            marks: Vec::new(),
            clues: Vec::new(),
        }
    }

    /// Starts afresh from a puzzle's clues, with every sheet and loose unit waiting to be propagated.
    #[inline(always)]
    pub(super) fn enter<V: Vector>(&mut self, puzzle: &Puzzle, blank: &Cells) {
        self.undo_to(0);
        self.sheets.clear();
        // Longer than the board, so that a whole vector can be read from any cell on.
        self.clues.resize(puzzle.digits.len() + 16, 0);
        for (digits, clue) in self.clues.iter_mut().zip(&puzzle.digits) {
            let value = u32::from(clue.map_or(0, Digit::get));
            *digits = if value == 0 { u16::MAX } else { (1_u32 << (value % 16) >> 1) as u16 };
        }
        for (index, grid) in puzzle.layout().grids().iter().enumerate() {
            let mut cells = Cells::default();
            for (row, ids) in grid.cells.chunks_exact(puzzle.layout().side()).take(9).enumerate() {
                let mut line = Lanes::default();
                line.0.copy_from_slice(&self.clues[ids[0].index()..][..16]);
                set_row::<V>(&mut cells, row, &line, blank);
            }
            let causes = Guesses::default();
            self.sheets.push(Sheet {
                cells,
                causes,
                rank: None,
                unshared: 0,
                saved_at: 0,
                index: index as u16,
            });
            self.changed_sheets.add(index);
        }
        (0..self.changed_units.is_waiting.len()).for_each(|unit| self.changed_units.add(unit));
    }

    #[inline(always)]
    pub(super) fn candidates(&self, slot: Slot) -> DigitSet {
        slot.spot.get(&self.sheets[usize::from(slot.sheet)].cells)
    }

    /// The number of guesses in force.
    #[inline(always)]
    pub(super) fn depth(&self) -> usize {
        self.marks.len()
    }

    #[inline(always)]
    pub(super) fn deepen(&mut self) {
        self.marks.push(self.trail.len());
    }

    /// The sheets that the last guess has changed.
    #[inline(always)]
    pub(super) fn changed_by_last_guess(&self) -> impl Iterator<Item = usize> {
        let saved = &self.trail[self.marks.last().map_or(0, |&mark| mark)..];
        saved.iter().map(|sheet| usize::from(sheet.index))
    }

    /// Takes back every guess deeper than `depth`, and all that followed from them.
    #[inline(always)]
    pub(super) fn undo_to(&mut self, depth: usize) {
        if let Some(&mark) = self.marks.get(depth) {
            for saved in self.trail[mark..].iter().rev() {
                self.sheets[usize::from(saved.index)] = *saved;
            }
            self.trail.truncate(mark);
            self.marks.truncate(depth);
        }
        self.changed_sheets.clear();
        self.changed_units.clear();
    }

    /// A sheet that is about to change because of `causes`: saved, and put on the agenda.
    #[inline(always)]
    pub(super) fn touch(&mut self, index: usize, causes: Guesses) -> &mut Sheet {
        let sheet = &mut self.sheets[index];
        if sheet.saved_at < self.marks.len() as u32 {
            self.trail.push(*sheet);
            sheet.saved_at = self.marks.len() as u32;
        }
        sheet.causes = sheet.causes.with(causes);
        sheet.rank = None;
        self.changed_sheets.add(index);
        sheet
    }

    #[inline(always)]
    pub(super) fn narrow(&mut self, slot: Slot, to: DigitSet, causes: Guesses) {
        let sheet = self.touch(slot.sheet.into(), causes);
        slot.spot.set(&mut sheet.cells, to);
        sheet.unshared |= 1 << slot.spot.lane;
    }
}
