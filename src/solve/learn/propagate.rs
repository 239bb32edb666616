//! Unit propagation: draws every consequence of the literals on the trail.

use super::clauses::{ClauseId, Clauses, PERMANENT, Watch};
use super::literal::Literal;
use super::trail::{Reason, Trail};
use crate::table::Table;

/// A clause whose literals are all false.
#[derive(Clone, Copy)]
pub(super) enum Conflict {
    Pair([Literal; 2]),
    Clause(ClauseId),
}

pub(super) struct Formula {
    /// By literal: what is true whenever it is. "At most one of a group" lives here, where it
    /// needs no clauses and no watches.
    implications: Table<Literal>,
    pub(super) clauses: Clauses,
}

impl Formula {
    /// Exactly one of each group, and at least one of each of `others`. Facts go onto the trail;
    /// `None` if they contradict each other.
    pub(super) fn new(
        variables: usize,
        groups: &Table<Literal>,
        others: &Table<Literal>,
        trail: &mut Trail,
    ) -> Option<Self> {
        let mut pairs = Vec::new();
        let mut add_pair = |a: Literal, b: Literal| pairs.extend([((!a).0, b), ((!b).0, a)]);
        for group in groups.lists() {
            for (k, &a) in group.iter().enumerate() {
                group[..k].iter().for_each(|&b| add_pair(!a, !b));
            }
        }
        let (mut clauses, mut clause) = (Clauses::new(variables), Vec::new());
        for literals in groups.lists().chain(others.lists()) {
            clause.clear();
            clause.extend(literals.iter().filter(|&&literal| literal != Literal::FALSE));
            clause.sort_unstable();
            clause.dedup();
            match clause[..] {
                [] => return None,
                [fact] if trail.is_false(fact) => return None,
                [fact] if !trail.is_true(fact) => trail.assign(fact, Reason::None),
                [_] => {}
                [a, b] => add_pair(a, b),
                _ => drop(clauses.add(&clause, PERMANENT)),
            }
        }
        Some(Self { implications: Table::grouped(2 * variables, &pairs), clauses })
    }

    pub(super) fn implied_count(&self, literal: Literal) -> usize {
        self.implications[literal.index()].len()
    }

    pub(super) fn propagate(&mut self, trail: &mut Trail) -> Result<(), Conflict> {
        // All the cheap implications come first: they also make for shorter learnt clauses.
        let mut implied_up_to = trail.propagated;
        loop {
            while let Some(&literal) = trail.literals.get(implied_up_to) {
                implied_up_to += 1;
                for &implied in &self.implications[literal.index()] {
                    if trail.is_false(implied) {
                        return Err(Conflict::Pair([implied, !literal]));
                    } else if !trail.is_true(implied) {
                        trail.assign(implied, Reason::Pair(!literal));
                    }
                }
            }
            let Some(&literal) = trail.literals.get(trail.propagated) else { return Ok(()) };
            trail.propagated += 1;
            self.visit_watches(!literal, trail)?;
        }
    }

    /// Each clause that watched `falsified` finds another literal to watch, or else forces its
    /// other watched literal, which it then holds first.
    #[inline(always)]
    fn visit_watches(&mut self, falsified: Literal, trail: &mut Trail) -> Result<(), Conflict> {
        let mut watches = std::mem::take(&mut self.clauses.watches[falsified.index()]);
        let (mut next, mut outcome) = (0, Ok(()));
        while let Some(watch) = watches.get_mut(next) {
            next += 1;
            if trail.is_true(watch.blocker) {
                continue;
            }
            let clause = watch.clause;
            let literals = self.clauses.literals_mut(clause);
            let other = Literal(literals[0].0 ^ literals[1].0 ^ falsified.0);
            watch.blocker = other;
            if trail.is_true(other) {
                continue;
            }
            (literals[0], literals[1]) = (other, falsified);
            if let Some(k) = (2..literals.len()).find(|&k| !trail.is_false(literals[k])) {
                literals.swap(1, k);
                let replacement = literals[1];
                self.clauses.watches[replacement.index()].push(Watch { clause, blocker: other });
                next -= 1;
                watches.swap_remove(next);
            } else if trail.is_false(other) {
                outcome = Err(Conflict::Clause(clause));
                break;
            } else {
                trail.assign(other, Reason::Clause(clause));
            }
        }
        self.clauses.watches[falsified.index()] = watches;
        outcome
    }
}
