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

#[derive(Clone, Copy)]
pub(super) struct Watch {
    pub(super) clause: ClauseId,
    /// Another literal of the clause. While it is true, the clause need not be looked at.
    pub(super) blocker: Literal,
}

pub(super) struct Clauses {
    words: Vec<Literal>,
    /// By literal: the clauses to visit when it becomes false.
    pub(super) watches: Vec<Vec<Watch>>,
    /// By literal: false only if it has no watches. Few have any, and this fits into the cache.
    pub(super) is_watched: Vec<bool>,
    pub(super) learnt: usize,
}

impl Clauses {
    pub(super) fn new(variables: usize) -> Self {
        let (watches, is_watched) = (vec![Vec::new(); 2 * variables], vec![false; 2 * variables]);
        Self { words: Vec::new(), watches, is_watched, learnt: 0 }
    }

    /// Adds a clause of two or more different literals. Its glue is the number of decision levels
    /// that it spanned when it was learnt: the fewer, the more use it tends to be.
    pub(super) fn add(&mut self, literals: &[Literal], glue: u32) -> ClauseId {
        let clause = ClauseId(self.words.len() as u32);
        self.words.extend([Literal(literals.len() as u32), Literal(glue)]);
        self.words.extend(literals);
        self.watch(literals[0], Watch { clause, blocker: literals[1] });
        self.watch(literals[1], Watch { clause, blocker: literals[0] });
        self.learnt += usize::from(glue != PERMANENT);
        clause
    }

    #[inline(always)]
    pub(super) fn watch(&mut self, literal: Literal, watch: Watch) {
        self.watches[literal.index()].push(watch);
        self.is_watched[literal.index()] = true;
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

        self.watches.iter_mut().for_each(Vec::clear);
        self.learnt = 0;
        let mut open = Vec::new();
        for (glue, literals) in clauses {
            open.clear();
            open.extend(literals.iter().filter(|&&literal| !is_fact(!literal)));
            self.add(&open, glue);
        }
    }
}
