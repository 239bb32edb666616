//! Unit propagation: draws every consequence of the literals on the trail.
//!
//! A guess in a Sudoku sets off a thousand literals, nearly all through the puzzle's own clauses.
//! Those of up to four literals are looked at whole, which costs less than keeping watches.

use super::clauses::{ClauseId, Clauses, PERMANENT, Watch};
use super::literal::Literal;
use super::trail::{FALSE, OPEN, Reason, Trail, offer};
use crate::table::Table;

/// A clause whose literals are all false.
#[derive(Clone, Copy)]
pub(super) enum Conflict {
    Pair([Literal; 2]),
    Clause(ClauseId),
}

/// The other literals of a clause of three or four; the spare one is false.
#[derive(Clone, Copy, Default)]
struct Short {
    others: [Literal; 3],
    clause: ClauseId,
}

pub(super) struct Formula {
    /// By literal: what is true whenever it is. "At most one of a group" lives here.
    implications: Table<Literal>,
    /// By literal: the short clauses that lose a literal when it is true.
    shorts: Table<Short>,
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
        let mut pairs = Vec::with_capacity(groups.lists().map(|group| group.len().pow(2)).sum());
        let mut add_pair = |a: Literal, b: Literal| pairs.extend([((!a).0, b), ((!b).0, a)]);
        for group in groups.lists() {
            for (k, &a) in group.iter().enumerate() {
                group[..k].iter().for_each(|&b| add_pair(!a, !b));
            }
        }
        let (mut clauses, mut clause) = (Clauses::new(variables), Vec::new());
        let (mut shorts, mut long) =
            (Vec::with_capacity(groups.start(groups.len())), Table::default());
        for literals in groups.lists().chain(others.lists()) {
            clause.clear();
            clause.extend(literals.iter().filter(|&&literal| literal != Literal::FALSE));
            clause.sort_unstable();
            clause.dedup();
            match clause[..] {
                [] => return None,
                [fact] if trail.is_false(fact) => return None,
                [fact] if !trail.is_true(fact) => trail.assign(fact, Reason::NONE),
                [_] => {}
                [a, b] => add_pair(a, b),
                [a, b, c, ref rest @ ..] if rest.len() <= 1 => {
                    let (d, id) = (
                        rest.first().map_or(Literal::FALSE, |&d| d),
                        clauses.add_unwatched(&clause),
                    );
                    let each = [(a, [b, c, d]), (b, [a, c, d]), (c, [a, b, d]), (d, [a, b, c])];
                    shorts.extend(
                        each[..clause.len()]
                            .iter()
                            .map(|&(lost, others)| ((!lost).0, Short { others, clause: id })),
                    );
                }
                _ => long.push(clause.iter().copied()),
            }
        }
        long.lists().for_each(|clause| _ = clauses.add(clause, PERMANENT));
        let mut implications = Table::grouped(2 * variables, &pairs);
        let mut last_implier = vec![usize::MAX; 2 * variables];
        implications.retain(|key, implied| {
            std::mem::replace(&mut last_implier[implied.index()], key) != key
        });
        Some(Self { implications, shorts: Table::grouped(2 * variables, &shorts), clauses })
    }

    pub(super) fn implied_count(&self, literal: Literal) -> usize {
        self.implications[literal.index()].len()
    }

    pub(super) fn propagate(&mut self, trail: &mut Trail) -> Result<(), Conflict> {
        while trail.propagated < trail.length {
            trail.propagated += 1;
            self.follow(trail.entries[trail.propagated - 1].0, trail)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn follow(&mut self, literal: Literal, trail: &mut Trail) -> Result<(), Conflict> {
        let (values, entries, mut length) =
            (&mut trail.values[..], &mut trail.entries[..], trail.length);
        for &implied in &self.implications[literal.index()] {
            if values[implied.index()] == FALSE {
                trail.length = length;
                return Err(Conflict::Pair([implied, !literal]));
            }
            length = offer(values, entries, length, implied, Reason::pair(!literal));
        }
        for &Short { others, clause } in &self.shorts[literal.index()] {
            let [a, b, c] = others.map(|other| values[other.index()]);
            if a + b + c <= OPEN {
                if a + b + c == FALSE {
                    trail.length = length;
                    return Err(Conflict::Clause(clause));
                }
                let open = others[0].0 * u32::from(a)
                    + others[1].0 * u32::from(b)
                    + others[2].0 * u32::from(c);
                length = offer(values, entries, length, Literal(open), Reason::clause(clause));
            }
        }
        trail.length = length;
        if self.clauses.watches[(!literal).index()].is_empty() {
            Ok(())
        } else {
            self.visit_watches(!literal, trail)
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
                trail.assign(other, Reason::clause(clause));
            }
        }
        self.clauses.watches[falsified.index()] = watches;
        outcome
    }
}
