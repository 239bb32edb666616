//! The clause store: clauses end to end in one buffer, each watched by its first two literals.
//!
//! ```text
//! │ length │ glue │ literal │ literal │ … │ length │ glue │ …
//!  ▲ ClauseId
//! ```

use super::literal::Literal;

const HEADER: usize = 2;
/// The glue of a clause that rules out solutions already found, and so is never dropped.
pub(super) const PERMANENT: u32 = 0;

#[derive(Clone, Copy)]
pub(super) struct ClauseId(pub(super) u32);

/// Ends a list of watches.
pub(super) const NO_WATCH: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Watch {
    pub(super) clause: ClauseId,
    /// Another literal of the clause. While it is true, the clause need not be looked at.
    pub(super) blocker: Literal,
    /// The next watch on the same literal. Most lists are empty or short, and a watch moves from
    /// one to another without an allocation.
    pub(super) next: u32,
}

pub(super) struct Clauses {
    words: Vec<Literal>,
    /// Two for each clause.
    pub(super) watches: Vec<Watch>,
    /// By literal: the first of the watches to visit when it becomes false.
    pub(super) first_watch: Vec<u32>,
    pub(super) learnt: usize,
}

impl Clauses {
    pub(super) fn new(variables: usize) -> Self {
        let first_watch = vec![NO_WATCH; 2 * variables];
        Self { words: Vec::new(), watches: Vec::new(), first_watch, learnt: 0 }
    }

    /// Adds a clause of two or more different literals. Its glue is the number of decision levels
    /// that it spanned when it was learnt: the fewer, the more use it tends to be.
    pub(super) fn add(&mut self, literals: &[Literal], glue: u32) -> ClauseId {
        let clause = ClauseId(self.words.len() as u32);
        self.words.extend([Literal(literals.len() as u32), Literal(glue)]);
        self.words.extend(literals);
        for (literal, blocker) in [(literals[0], literals[1]), (literals[1], literals[0])] {
            self.watches.push(Watch { clause, blocker, next: NO_WATCH });
            self.attach(self.watches.len() as u32 - 1, literal);
        }
        self.learnt += usize::from(glue != PERMANENT);
        clause
    }

    #[inline(always)]
    pub(super) fn attach(&mut self, watch: u32, literal: Literal) {
        self.watches[watch as usize].next =
            std::mem::replace(&mut self.first_watch[literal.index()], watch);
    }

    #[inline(always)]
    pub(super) fn literals(&self, ClauseId(at): ClauseId) -> &[Literal] {
        &self.words[at as usize + HEADER..][..self.words[at as usize].index()]
    }

    #[inline(always)]
    pub(super) fn literals_mut(&mut self, ClauseId(at): ClauseId) -> &mut [Literal] {
        let length = self.words[at as usize].index();
        &mut self.words[at as usize + HEADER..][..length]
    }

    pub(super) fn size_in_words(&self) -> usize {
        self.words.len()
    }

    /// Drops the worse half of the learnt clauses, and whatever the facts have settled.
    /// Clauses move, which is safe only at level 0, where no reason on the trail is needed.
    pub(super) fn reduce(&mut self, is_fact: impl Fn(Literal) -> bool) {
        let old = std::mem::take(&mut self.words);
        let mut clauses = Vec::new();
        let mut rest = &old[..];
        while let [length, glue, tail @ ..] = rest {
            let literals;
            (literals, rest) = tail.split_at(length.index());
            if !literals.iter().any(|&literal| is_fact(literal)) {
                clauses.push((glue.0, literals));
            }
        }
        // Among equals, the newer clause stays.
        clauses.reverse();
        clauses.sort_by_key(|&(glue, _)| glue);
        let permanent = clauses.partition_point(|&(glue, _)| glue == PERMANENT);
        clauses.truncate(permanent + (clauses.len() - permanent).div_ceil(2));

        self.watches.clear();
        self.first_watch.fill(NO_WATCH);
        self.learnt = 0;
        let mut open = Vec::new();
        for (glue, literals) in clauses {
            open.clear();
            open.extend(literals.iter().filter(|&&literal| !is_fact(!literal)));
            self.add(&open, glue);
        }
    }
}
