//! Unit propagation: draws every consequence of the literals on the trail.

use super::clauses::{Clauses, NO_WATCH, PERMANENT, Watch};
use super::groups::{FourLiterals, Groups, WAVE};
use super::literal::Literal;
use super::trail::{Cause, Conflict, Reason, Trail};

pub(super) struct Formula {
    pub(super) groups: Groups,
    pub(super) clauses: Clauses,
}

impl Formula {
    pub(super) fn new(variables: usize, groups: &[FourLiterals]) -> Self {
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
    pub(super) fn causes<'a>(
        &'a self,
        reason: Reason,
        room: &'a mut FourLiterals,
    ) -> &'a [Literal] {
        match reason.cause() {
            Cause::None => &[],
            Cause::Pair(other) => {
                room[0] = other;
                &room[..1]
            }
            Cause::FourLiterals(group) => {
                *room = self.groups.members(group);
                room
            }
            Cause::Clause(clause) => self.clauses.literals(clause),
        }
    }

    pub(super) fn propagate(&mut self, trail: &mut Trail) -> Result<(), Conflict> {
        let mut watched = [Literal::FALSE; WAVE];
        while trail.recorded < trail.length {
            let wave = trail.recorded..trail.length.min(trail.recorded + WAVE);
            let (mut count, first_watch) = (0, &self.clauses.first_watch[..]);
            trail.record(wave.end, |literal| {
                watched[count % WAVE] = !literal;
                count += usize::from(first_watch[(!literal).index()] != NO_WATCH);
            });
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
        let clauses = &mut self.clauses;
        let (mut previous, mut at) = (NO_WATCH, clauses.first_watch[falsified.index()]);
        while let Some(&Watch { clause, blocker, next }) = clauses.watches.get(at as usize) {
            let watch = std::mem::replace(&mut at, next);
            if trail.is_true(blocker) {
                previous = watch;
                continue;
            }
            let literals = clauses.literals_mut(clause);
            let other = Literal(literals[0].0 ^ literals[1].0 ^ falsified.0);
            let mut replacement = None;
            if !trail.is_true(other) {
                (literals[0], literals[1]) = (other, falsified);
                if let Some(k) = (2..literals.len()).find(|&k| !trail.is_false(literals[k])) {
                    literals.swap(1, k);
                    replacement = Some(literals[1]);
                } else if trail.is_false(other) {
                    return Err(Conflict { literal: other, reason: Reason::clause(clause) });
                } else {
                    trail.assign(other, Reason::clause(clause));
                }
            }
            clauses.watches[watch as usize].blocker = other;
            let Some(replacement) = replacement else {
                previous = watch;
                continue;
            };
            match clauses.watches.get_mut(previous as usize) {
                Some(previous) => previous.next = next,
                None => clauses.first_watch[falsified.index()] = next,
            }
            clauses.attach(watch, replacement);
        }
        Ok(())
    }
}
