//! The literals that are true, in the order that they became so, and why.

use super::clauses::ClauseId;
use super::literal::{Literal, Variable};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reason {
    /// A decision, or a fact.
    None,
    /// The other literal of a clause of two, which is false.
    Pair(Literal),
    /// The clause's other literals are false.
    Clause(ClauseId),
}

#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub(super) level: u32,
    pub(super) reason: Reason,
}

pub(super) struct Trail {
    /// By literal.
    is_true: Vec<bool>,
    /// By variable; stale for one without a value.
    origins: Vec<Origin>,
    pub(super) literals: Vec<Literal>,
    /// Where each decision level starts in `literals`.
    level_starts: Vec<usize>,
    /// How many of `literals` have had their consequences drawn.
    pub(super) propagated: usize,
}

impl Trail {
    pub(super) fn new(variables: usize) -> Self {
        let mut trail = Self {
            is_true: vec![false; 2 * variables],
            origins: vec![Origin { level: 0, reason: Reason::None }; variables],
            literals: Vec::with_capacity(variables),
            level_starts: Vec::new(),
            propagated: 0,
        };
        trail.assign(Literal::TRUE, Reason::None);
        trail
    }

    #[inline(always)]
    pub(super) fn is_true(&self, literal: Literal) -> bool {
        self.is_true[literal.index()]
    }

    #[inline(always)]
    pub(super) fn is_false(&self, literal: Literal) -> bool {
        self.is_true(!literal)
    }

    pub(super) fn is_open(&self, variable: Variable) -> bool {
        !self.is_true(variable.is(true)) & !self.is_true(variable.is(false))
    }

    pub(super) fn is_complete(&self) -> bool {
        self.literals.len() == self.origins.len()
    }

    #[inline(always)]
    pub(super) fn origin(&self, literal: Literal) -> Origin {
        self.origins[literal.variable().index()]
    }

    pub(super) fn level(&self) -> usize {
        self.level_starts.len()
    }

    /// Requires that the literal's variable is open.
    #[inline(always)]
    pub(super) fn assign(&mut self, literal: Literal, reason: Reason) {
        self.is_true[literal.index()] = true;
        self.origins[literal.variable().index()] = Origin { level: self.level() as u32, reason };
        self.literals.push(literal);
    }

    pub(super) fn open_level(&mut self) {
        self.level_starts.push(self.literals.len());
    }

    /// The first literal of each level after `level`.
    pub(super) fn decisions_after(&self, level: usize) -> impl Iterator<Item = Literal> {
        self.level_starts[level..].iter().map(|&start| self.literals[start])
    }

    /// Undoes every level after `level`, and shows `undone` each literal.
    pub(super) fn undo_to(&mut self, level: usize, mut undone: impl FnMut(Literal)) {
        let Some(&start) = self.level_starts.get(level) else { return };
        for literal in self.literals.drain(start..) {
            self.is_true[literal.index()] = false;
            undone(literal);
        }
        self.level_starts.truncate(level);
        self.propagated = start;
    }
}
