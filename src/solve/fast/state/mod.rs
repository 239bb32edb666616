//! The board's squares during a search, and how to go back to an earlier board.

mod watching;

use super::agenda::Agenda;
use super::digits::{SLACK, read_grid, write_grid};
use super::packing::{Size, Slot};
use super::plan::Plan;
use super::vector::{Lanes, Vector};
use crate::layout::{Digit, DigitSet};
use crate::puzzle::Puzzle;

/// Unit tests have few, so that their small boards go past the last one.
const BITS: usize = if cfg!(test) { 4 } else { 64 };

/// A set of guesses, by depth from 1. All from the `BITS`th on share the last bit.
#[derive(Clone, Copy, Default)]
pub(super) struct Guesses(u64);

impl Guesses {
    pub(super) const ALL: Self = Self(u64::MAX);

    pub(super) fn at(depth: usize) -> Self {
        Self(1 << (depth - 1).min(BITS - 1))
    }

    pub(super) fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The deepest one, given that none is deeper than `depth`; 0 if there is none.
    pub(super) fn deepest(self, depth: usize) -> usize {
        match (u64::BITS - self.0.leading_zeros()) as usize {
            BITS.. => depth,
            deepest => depth.min(deepest),
        }
    }

    /// Those that are shallower than `depth`.
    pub(super) fn before(self, depth: usize) -> Self {
        if depth > BITS { self } else { Self(self.0 & (Self::at(depth).0 - 1)) }
    }
}

/// A contradiction: where it showed, and the guesses that may be to blame.
#[derive(Clone, Copy)]
pub(super) struct DeadEnd {
    pub(super) square: usize,
    pub(super) causes: Guesses,
}

/// A square's best cell to guess in, and how good it is: a lower key is better.
#[derive(Clone, Copy)]
pub(super) struct Rank {
    pub(super) key: u16,
    pub(super) lane: u8,
}

impl Rank {
    /// That of a square without an open cell.
    pub(super) const SOLVED: Self = Self { key: u16::MAX, lane: 0 };
}

/// What is known of a square beside its vectors.
#[derive(Clone, Copy, Default)]
pub(super) struct SquareState {
    /// The guesses that its candidates may depend on.
    pub(super) causes: Guesses,
    /// None if it has changed since this was worked out.
    pub(super) rank: Option<Rank>,
    /// Lanes that changed outside a sweep, of which its neighbours and loose rules have not heard.
    pub(super) unshared: u16,
    /// Whether cages have seen it as it is, and want to hear of its next change.
    is_watched: bool,
    /// The depth at which it was last copied to the trail.
    saved_at: u32,
    index: u16,
}

impl SquareState {
    #[inline(always)]
    pub(super) fn is_solved(&self) -> bool {
        self.rank.is_some_and(|rank| rank.key == Rank::SOLVED.key)
    }
}

/// Methods take a square's number of vectors as `side`, which is a constant where they are inlined.
pub(super) struct PackedBoard {
    /// Each square's in turn.
    vectors: Vec<Lanes>,
    pub(super) squares: Vec<SquareState>,
    pub(super) changed_squares: Agenda,
    pub(super) changed_rules: Agenda,
    /// Squares as they were before their first change under each guess, and their vectors.
    trail: Vec<SquareState>,
    trail_vectors: Vec<Lanes>,
    /// The trail's length at each guess in force.
    marks: Vec<usize>,
    /// The watched squares that have changed, and their vectors from before that.
    unseen: Vec<u16>,
    seen_vectors: Vec<Lanes>,
    /// Room for a board's digits on their way in or out, 0 for a blank.
    values: Vec<u8>,
}

impl PackedBoard {
    pub(super) fn new(plan: &Plan) -> Self {
        Self {
            vectors: vec![Lanes::default(); plan.square_count() * plan.size.side()],
            squares: Vec::new(),
            changed_squares: Agenda::new(plan.square_count()),
            changed_rules: Agenda::new(plan.loose.len()),
            trail: Vec::new(),
            trail_vectors: Vec::new(),
            marks: Vec::new(),
            unseen: Vec::new(),
            seen_vectors: Vec::new(),
            values: vec![0; plan.homes.len() + SLACK],
        }
    }

    /// Starts afresh from a puzzle's clues.
    #[inline(always)]
    pub(super) fn enter<V: Vector, S: Size>(&mut self, puzzle: &Puzzle, plan: &Plan) {
        self.marks.clear();
        self.trail.clear();
        self.undo_to(0, S::SIDE);
        for (value, clue) in self.values.iter_mut().zip(&puzzle.digits) {
            *value = clue.map_or(0, Digit::get);
        }
        let grids = plan.upright_grids();
        for (grid, vectors) in grids.iter().zip(self.vectors.chunks_exact_mut(S::SIDE)) {
            read_grid::<V, S>(&self.values, &grid.cells, vectors);
        }
        let others =
            self.vectors.iter_mut().zip(plan.cells.chunks_exact(16)).skip(grids.len() * S::SIDE);
        for (vector, cells) in others {
            for (lane, cell) in cells.iter().enumerate() {
                let clue = puzzle.digits[cell.index()];
                vector.0[lane] = clue.map_or(u16::MAX, |d| DigitSet::only(d).0) & S::FULL.0[lane];
            }
        }
        self.squares.clear();
        let square = |index| SquareState { index, ..SquareState::default() };
        self.squares.extend((0..plan.square_count()).map(|index| square(index as u16)));
    }

    /// Straight after `enter`: keeps only these candidates, which are by cell.
    pub(super) fn restrict(&mut self, candidates: &[DigitSet], plan: &Plan) {
        for (vector, cells) in self.vectors.iter_mut().zip(plan.cells.chunks_exact(16)) {
            for (lane, cell) in vector.0.iter_mut().zip(cells) {
                *lane &= candidates[cell.index()].0;
            }
        }
    }

    /// Puts every square and rule on the agenda.
    #[inline(always)]
    pub(super) fn wake_all(&mut self, plan: &Plan) {
        plan.outside_in.iter().for_each(|&index| self.changed_squares.add(index));
        (0..plan.loose.len()).for_each(|rule| self.changed_rules.add(rule));
    }

    /// Each cell's digit, on a board that is solved.
    #[inline(always)]
    pub(super) fn solution<V: Vector, S: Size>(&mut self, plan: &Plan) -> Vec<Option<Digit>> {
        let grids = plan.upright_grids();
        if grids.is_empty() {
            return plan.homes.iter().map(|&slot| self.candidates(slot).lowest()).collect();
        }
        for (grid, vectors) in grids.iter().zip(self.vectors.chunks_exact(S::SIDE)) {
            write_grid::<V, S>(vectors, &grid.cells, &mut self.values);
        }
        self.values[..plan.homes.len()].iter().map(|&value| Digit::up_to_16(value)).collect()
    }

    #[inline(always)]
    pub(super) fn vectors(&self, square: usize, side: usize) -> &[Lanes] {
        &self.vectors[square * side..][..side]
    }

    #[inline(always)]
    pub(super) fn vectors_mut(&mut self, square: usize, side: usize) -> &mut [Lanes] {
        &mut self.vectors[square * side..][..side]
    }

    #[inline(always)]
    pub(super) fn candidates(&self, slot: Slot) -> DigitSet {
        DigitSet(self.vectors[slot.vector()].0[slot.lane()])
    }

    #[inline(always)]
    pub(super) fn causes(&self, square: usize) -> Guesses {
        self.squares[square].causes
    }

    /// Those of every square that has one of the slots.
    #[inline(always)]
    pub(super) fn causes_of(&self, slots: &[Slot]) -> Guesses {
        let causes = slots.iter().map(|slot| self.causes(slot.square.into()));
        causes.fold(Guesses::default(), Guesses::with)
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

    /// The squares that the last guess has changed.
    #[inline(always)]
    pub(super) fn changed_by_last_guess(&self) -> impl Iterator<Item = usize> {
        let saved = &self.trail[self.marks.last().map_or(0, |&mark| mark)..];
        saved.iter().map(|square| usize::from(square.index))
    }

    /// Takes back every guess deeper than `depth`, and all that followed from them.
    #[inline(always)]
    pub(super) fn undo_to(&mut self, depth: usize, side: usize) {
        if let Some(&mark) = self.marks.get(depth) {
            let saved =
                self.trail[mark..].iter().zip(self.trail_vectors[mark * side..].chunks_exact(side));
            for (square, vectors) in saved.rev() {
                let index = usize::from(square.index);
                self.squares[index] = *square;
                copy(vectors, &mut self.vectors[index * side..][..side]);
            }
            self.trail.truncate(mark);
            self.marks.truncate(depth);
        }
        self.changed_squares.clear();
        self.changed_rules.clear();
        self.unseen.clear();
    }

    /// A square that is about to change because of `causes`: saved, and put on the agenda.
    #[inline(always)]
    pub(super) fn touch(&mut self, index: usize, causes: Guesses, side: usize) -> &mut SquareState {
        let square = &mut self.squares[index];
        if square.saved_at < self.marks.len() as u32 {
            self.trail.push(*square);
            let start = (self.trail.len() - 1) * side;
            if self.trail_vectors.len() < start + side {
                self.trail_vectors.resize(2 * start + side, Lanes::default());
            }
            copy(&self.vectors[index * side..][..side], &mut self.trail_vectors[start..][..side]);
            square.saved_at = self.marks.len() as u32;
        }
        if square.is_watched {
            std::hint::cold_path();
            square.is_watched = false;
            self.unseen.push(square.index);
            copy(
                &self.vectors[index * side..][..side],
                &mut self.seen_vectors[index * side..][..side],
            );
        }
        square.causes = square.causes.with(causes);
        square.rank = None;
        self.changed_squares.add(index);
        square
    }

    #[inline(always)]
    pub(super) fn narrow(&mut self, slot: Slot, to: DigitSet, causes: Guesses, side: usize) {
        self.touch(slot.square.into(), causes, side).unshared |= 1 << slot.lane();
        self.vectors[slot.vector()].0[slot.lane()] = to.0;
    }
}

/// In pieces that the compiler copies in line. A whole square would go to `memcpy`.
#[inline(always)]
fn copy(from: &[Lanes], to: &mut [Lanes]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *from;
    }
}
