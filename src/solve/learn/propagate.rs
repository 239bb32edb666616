//! Unit propagation: draws every consequence of the literals on the trail.

use super::clauses::{Clauses, PERMANENT, Watch};
use super::groups::{Group, Groups, WAVE};
use super::literal::Literal;
use super::trail::{Cause, Conflict, Reason, Trail};

pub(super) struct Formula {
    pub(super) groups: Groups,
    pub(super) clauses: Clauses,
}

impl Formula {
    pub(super) fn new(variables: usize, groups: Vec<Group>) -> Self {
        Self { groups: Groups::new(variables, groups), clauses: Clauses::new(variables) }
    }

    /// Demands one of these literals for good. False if the facts rule that out.
    pub(super) fn demand(&mut self, mut clause: Vec<Literal>, trail: &mut Trail) -> bool {
        debug_assert_eq!(trail.level(), 0);
        clause.retain(|&literal| !trail.is_false(literal));
        clause.sort_unstable();
        clause.dedup();
        match clause[..] {
            [] => return false,
            _ if clause.iter().any(|&literal| trail.is_true(literal)) => {}
            [fact] => trail.assign(fact, Reason::NONE),
            _ => drop(self.clauses.add(&clause, PERMANENT)),
        }
        true
    }

    /// The false literals that forced another. That one may be among them.
    #[inline(always)]
    pub(super) fn causes<'a>(&'a self, cause: &'a Cause) -> &'a [Literal] {
        match cause {
            Cause::None => &[],
            Cause::Pair(other) => std::slice::from_ref(other),
            Cause::Group(group) => self.groups.members(*group),
            Cause::Clause(clause) => self.clauses.literals(*clause),
        }
    }

    pub(super) fn propagate(&mut self, trail: &mut Trail) -> Result<(), Conflict> {
        let mut watched = [Literal::FALSE; WAVE];
        while trail.propagated < trail.length {
            let wave = trail.propagated..trail.length.min(trail.propagated + WAVE);
            trail.propagated = wave.end;
            let mut count = 0;
            for &(literal, _) in &trail.entries[wave.clone()] {
                watched[count] = !literal;
                count += usize::from(self.clauses.is_watched[(!literal).index()]);
            }
            self.groups.follow(wave, trail)?;
            for &falsified in &watched[..count] {
                self.visit_watches(falsified, trail)?;
            }
        }
        Ok(())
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
                self.clauses.watch(replacement, Watch { clause, blocker: other });
                next -= 1;
                watches.swap_remove(next);
            } else if trail.is_false(other) {
                outcome = Err(Conflict { literal: other, reason: Reason::clause(clause) });
                break;
            } else {
                trail.assign(other, Reason::clause(clause));
            }
        }
        self.clauses.is_watched[falsified.index()] = !watches.is_empty();
        self.clauses.watches[falsified.index()] = watches;
        outcome
    }
}
