//! The literals that are true, in the order that they became so, and why.

use super::clauses::ClauseId;
use super::literal::{Literal, Variable};

/// A literal's value, chosen so that a group's sum tells how many are true and how many open.
pub(super) const FALSE: u8 = 0;
pub(super) const OPEN: u8 = 1;
pub(super) const TRUE: u8 = 8;

/// There are never fewer values than this, so that any number of 16 bits is an index to them.
pub(super) const NARROW: usize = 1 << 16;

#[derive(Clone, Copy)]
pub(super) struct GroupId(pub(super) u32);

/// A [`Cause`] in one word, with its kind in the two low bits.
#[derive(Clone, Copy)]
pub(super) struct Reason(u32);

/// Why a literal is true.
pub(super) enum Cause {
    /// A decision, or a fact.
    None,
    /// This one is false, and one of the two must be true.
    Pair(Literal),
    /// The group's other members are false.
    FourLiterals(GroupId),
    /// The clause's other literals are false.
    Clause(ClauseId),
}

impl Reason {
    pub(super) const NONE: Self = Self(0);

    #[inline(always)]
    pub(super) fn pair(other: Literal) -> Self {
        Self(other.0 << 2 | 1)
    }

    #[inline(always)]
    pub(super) fn group(group: GroupId) -> Self {
        Self(group.0 << 2 | 2)
    }

    #[inline(always)]
    pub(super) fn clause(clause: ClauseId) -> Self {
        Self(clause.0 << 2 | 3)
    }

    #[inline(always)]
    pub(super) fn cause(self) -> Cause {
        match (self.0 % 4, self.0 >> 2) {
            (0, _) => Cause::None,
            (1, other) => Cause::Pair(Literal(other)),
            (2, group) => Cause::FourLiterals(GroupId(group)),
            (_, clause) => Cause::Clause(ClauseId(clause)),
        }
    }
}

/// A literal that is false, and the reason why it must be true.
#[derive(Clone, Copy)]
pub(super) struct Conflict {
    pub(super) literal: Literal,
    pub(super) reason: Reason,
}

#[derive(Clone, Copy)]
pub(super) struct Origin {
    /// Twice the decision level, plus one if the variable is false.
    level_and_sign: u32,
    pub(super) reason: Reason,
}

impl Origin {
    #[inline(always)]
    fn new(literal: Literal, level: usize, reason: Reason) -> Self {
        Self { level_and_sign: 2 * level as u32 + literal.0 % 2, reason }
    }

    #[inline(always)]
    pub(super) fn level(self) -> u32 {
        self.level_and_sign / 2
    }
}

pub(super) struct Trail {
    /// By literal.
    pub(super) values: Vec<u8>,
    /// By variable. One without a value, or whose literal is beyond `recorded`, has its last.
    origins: Vec<Origin>,
    /// The first `length` are in force. One more can always be written, to be kept or not.
    pub(super) entries: Vec<(Literal, Reason)>,
    pub(super) length: usize,
    /// How many entries have had their origins noted and their consequences drawn.
    pub(super) recorded: usize,
    /// Where each decision level starts.
    level_starts: Vec<usize>,
}

impl Trail {
    pub(super) fn new(variables: usize) -> Self {
        let mut trail = Self {
            values: vec![OPEN; NARROW.max(2 * variables)],
            origins: vec![Origin::new(Literal::TRUE, 0, Reason::NONE); variables],
            entries: vec![(Literal::TRUE, Reason::NONE); variables + 1],
            length: 0,
            recorded: 0,
            level_starts: Vec::new(),
        };
        trail.assign(Literal::TRUE, Reason::NONE);
        trail
    }

    #[inline(always)]
    pub(super) fn is_true(&self, literal: Literal) -> bool {
        self.values[literal.index()] == TRUE
    }

    #[inline(always)]
    pub(super) fn is_false(&self, literal: Literal) -> bool {
        self.values[literal.index()] == FALSE
    }

    pub(super) fn is_open(&self, variable: Variable) -> bool {
        self.values[variable.is(true).index()] == OPEN
    }

    pub(super) fn is_complete(&self) -> bool {
        self.length == self.origins.len()
    }

    pub(super) fn literals(&self) -> impl DoubleEndedIterator<Item = Literal> {
        self.entries[..self.length].iter().map(|entry| entry.0)
    }

    /// Notes the origins of the literals up to `end`, and shows each to `visit`. Assigning puts that
    /// off, to save a branch.
    #[inline(always)]
    pub(super) fn record(&mut self, end: usize, mut visit: impl FnMut(Literal)) {
        let (level, origins) = (self.level(), &mut self.origins[..]);
        for &(literal, reason) in &self.entries[self.recorded..end] {
            origins[literal.variable().index()] = Origin::new(literal, level, reason);
            visit(literal);
        }
        self.recorded = end;
    }

    /// The value that an open variable had last.
    pub(super) fn last_value(&self, variable: Variable) -> Literal {
        variable.is(self.origins[variable.index()].level_and_sign.is_multiple_of(2))
    }

    /// Makes it seem that `literal` was true last, if it is open.
    pub(super) fn prefer(&mut self, literal: Literal) {
        if self.is_open(literal.variable()) {
            self.origins[literal.variable().index()] = Origin::new(literal, 0, Reason::NONE);
        }
    }

    #[inline(always)]
    pub(super) fn origin(&self, literal: Literal) -> Origin {
        debug_assert_eq!(self.recorded, self.length);
        self.origins[literal.variable().index()]
    }

    pub(super) fn level(&self) -> usize {
        self.level_starts.len()
    }

    #[inline(always)]
    pub(super) fn assign(&mut self, literal: Literal, reason: Reason) {
        debug_assert!(self.is_open(literal.variable()));
        self.length = offer(&mut self.values, &mut self.entries, self.length, literal, reason);
    }

    pub(super) fn open_level(&mut self) {
        debug_assert_eq!(self.recorded, self.length);
        self.level_starts.push(self.length);
    }

    /// The first literal of each level after `level`.
    pub(super) fn decisions_after(&self, level: usize) -> impl Iterator<Item = Literal> {
        self.level_starts[level..].iter().map(|&start| self.entries[start].0)
    }

    /// Undoes every level after `level`.
    pub(super) fn undo_to(&mut self, level: usize) {
        let Some(&start) = self.level_starts.get(level) else { return };
        let (by_variable, _) = self.values.as_chunks_mut::<2>();
        for &(literal, _) in &self.entries[start..self.length] {
            by_variable[literal.variable().index()] = [OPEN; 2];
        }
        self.level_starts.truncate(level);
        (self.length, self.recorded) = (start, start);
    }
}

/// Makes a literal that is not false true, and returns the trail's new length. Whether it was open
/// is a coin toss, so there is no branch on that.
#[inline(always)]
pub(super) fn offer(
    values: &mut [u8],
    entries: &mut [(Literal, Reason)],
    length: usize,
    literal: Literal,
    reason: Reason,
) -> usize {
    let was_open = std::mem::replace(&mut values[literal.index()], TRUE) & OPEN;
    values[(!literal).index()] = FALSE;
    entries[length] = (literal, reason);
    length + usize::from(was_open)
}
