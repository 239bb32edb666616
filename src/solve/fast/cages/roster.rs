//! Finds the rules whose cells have changed.
//!
//! A set of a square's cells is one vector, as `Slot::mark` fills it. So one test tells whether a
//! rule has a changed cell, and no list by cell is needed.

use crate::solve::fast::agenda::Agenda;
use crate::solve::fast::packing::Slot;
use crate::solve::fast::plan::Plan;
use crate::solve::fast::vector::{Lanes, Vector};

/// A rule's cells in one square.
#[derive(Clone, Copy)]
struct RuleCells {
    cells: Lanes,
    rule: usize,
}

#[derive(Default)]
pub(super) struct Roster {
    /// By square.
    watches: Vec<Vec<RuleCells>>,
    /// By square, the cells that have changed since its rules last looked.
    changes: Vec<Lanes>,
    changed_squares: Agenda,
    /// Room for the rules that are due, of which the first `count` are waiting, the next one last.
    due: Vec<usize>,
    count: usize,
}

impl Roster {
    pub(super) fn reset(&mut self, plan: &Plan) {
        if self.watches.is_empty() {
            self.watches = vec![Vec::new(); plan.square_count()];
            self.changes = vec![Lanes::default(); plan.square_count()];
            self.changed_squares = Agenda::new(plan.square_count());
        }
        self.forget_changes();
        self.watches.iter_mut().for_each(Vec::clear);
    }

    /// Adds a rule, which is due at once.
    pub(super) fn enrol(&mut self, rule: usize, slots: &[Slot], side: usize) {
        for on_square in slots.chunk_by(|a, b| a.square == b.square) {
            let (square, mut cells) = (usize::from(on_square[0].square), Lanes::default());
            on_square.iter().for_each(|slot| slot.mark(&mut cells, side));
            self.watches[square].push(RuleCells { cells, rule });
            self.due.resize(self.due.len().max(self.watches[square].len()), 0);
            self.changes[square] = Lanes([u16::MAX; _]);
            self.changed_squares.add(square);
        }
    }

    /// Sets the order of each square's rules.
    pub(super) fn sort_by_key(&mut self, key: impl Fn(usize) -> usize) {
        self.watches.iter_mut().for_each(|watches| watches.sort_by_key(|watch| key(watch.rule)));
    }

    #[inline(always)]
    pub(super) fn note<V: Vector>(&mut self, square: usize, changed: V) {
        self.changes[square] = V::load(&self.changes[square]).or(changed).lanes();
        self.changed_squares.add(square);
    }

    /// The next rule that is due. Call it until there is none, or else `forget_changes`.
    #[inline(always)]
    pub(super) fn next<V: Vector>(&mut self) -> Option<usize> {
        while self.count == 0 {
            let square = self.changed_squares.take()?;
            let changed = V::load(&std::mem::take(&mut self.changes[square]));
            let (due, mut count) = (&mut self.due[..], 0);
            for watch in self.watches[square].iter().rev() {
                // Whether a rule is due is a coin toss, so there is no branch on that.
                due[count] = watch.rule;
                count += usize::from(!changed.and(V::load(&watch.cells)).is_zero());
            }
            self.count = count;
        }
        self.count -= 1;
        Some(self.due[self.count])
    }

    #[inline(always)]
    pub(super) fn forget_changes(&mut self) {
        self.count = 0;
        while let Some(square) = self.changed_squares.take() {
            self.changes[square] = Lanes::default();
        }
    }
}
