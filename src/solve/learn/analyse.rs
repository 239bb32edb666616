//! Conflict analysis: traces a conflict back to a clause that will prevent it.

use super::decide::Decisions;
use super::groups::FourLiterals;
use super::literal::Literal;
use super::propagate::Formula;
use super::trail::{Cause, Conflict, Trail};
use crate::solve::tuning::learning::{DEEPEST_MINIMISATION, USUAL_GLUE};

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Unseen,
    /// In the clause, or implied by literals that are.
    Covered,
    NotImplied,
}

pub(super) struct Analysis {
    /// The latest clause: first the literal that it forces, then the one that became false last.
    pub(super) clause: Vec<Literal>,
    /// By variable.
    marks: Vec<Visit>,
    marked: Vec<Literal>,
    levels: Vec<u32>,
}

impl Analysis {
    pub(super) fn new(variables: usize) -> Self {
        Self {
            clause: Vec::new(),
            marks: vec![Visit::Unseen; variables],
            marked: Vec::new(),
            levels: Vec::new(),
        }
    }

    /// Resolves the conflict against reasons until one literal of the current level is left (the
    /// first unique implication point). Returns the level to jump back to, and the clause's glue.
    pub(super) fn learn(
        &mut self,
        conflict: Conflict,
        trail: &Trail,
        formula: &Formula,
        decisions: &mut Decisions,
    ) -> (usize, u32) {
        self.clause.clear();
        self.clause.push(Literal::FALSE);
        let (mut unresolved, mut earlier) = (0, trail.literals().rev());
        let mut room = FourLiterals::default();
        let Conflict { mut literal, mut reason } = conflict;
        loop {
            // After the first round `literal` is marked already, and so is passed over.
            for &cause in std::iter::once(&literal).chain(formula.causes(reason, &mut room)) {
                let level = trail.origin(cause).level();
                if level > 0 && self.mark_of(cause) == Visit::Unseen {
                    self.mark(cause, Visit::Covered);
                    if level as usize == trail.level() {
                        unresolved += 1
                    } else {
                        self.clause.push(cause)
                    }
                }
            }
            let Some(latest) = earlier.find(|&literal| self.mark_of(literal) == Visit::Covered)
            else {
                break;
            };
            self.clause[0] = !latest;
            unresolved -= 1;
            if unresolved == 0 {
                break;
            }
            (literal, reason) = (latest, trail.origin(latest).reason);
        }
        let involved = self.marked.len();
        self.minimise(trail, formula);

        let level_of = |literal: &Literal| trail.origin(*literal).level();
        self.levels.clear();
        self.levels.extend(self.clause.iter().map(level_of));
        let latest = (1..self.clause.len()).max_by_key(|&k| self.levels[k]);
        let back_to = latest.map_or(0, |k| self.levels[k] as usize);
        self.clause.swap(latest.map_or(0, |_| 1), latest.unwrap_or(0));
        self.levels.sort_unstable();
        self.levels.dedup();

        let weight = USUAL_GLUE / self.levels.len() as f32;
        self.marked[..involved].iter().for_each(|cause| decisions.bump(cause.variable(), weight));
        for literal in self.marked.drain(..) {
            self.marks[literal.variable().index()] = Visit::Unseen;
        }
        (back_to, self.levels.len() as u32)
    }

    /// Drops each literal that the others imply.
    fn minimise(&mut self, trail: &Trail, formula: &Formula) {
        let mut clause = std::mem::take(&mut self.clause);
        let forced = clause[0];
        let levels = clause[1..]
            .iter()
            .fold(0_u64, |levels, &l| levels | 1 << (trail.origin(l).level() % 64));
        clause.retain(|&literal| {
            literal == forced || !self.causes_are_covered(literal, levels, 0, trail, formula)
        });
        self.clause = clause;
    }

    fn causes_are_covered(
        &mut self,
        literal: Literal,
        levels: u64,
        depth: usize,
        trail: &Trail,
        formula: &Formula,
    ) -> bool {
        let (reason, mut room) = (trail.origin(literal).reason, FourLiterals::default());
        if let Cause::None = reason.cause() {
            return false;
        }
        let causes = formula.causes(reason, &mut room).iter();
        causes.filter(|cause| cause.variable() != literal.variable()).all(|&cause| {
            let level = trail.origin(cause).level();
            if level > 0 && self.mark_of(cause) == Visit::Unseen {
                // A literal of a level that the clause lacks rests on that level's decision.
                let is_implied = levels & 1 << (level % 64) != 0
                    && depth < DEEPEST_MINIMISATION
                    && self.causes_are_covered(cause, levels, depth + 1, trail, formula);
                self.mark(cause, if is_implied { Visit::Covered } else { Visit::NotImplied });
            }
            level == 0 || self.mark_of(cause) == Visit::Covered
        })
    }

    fn mark_of(&self, literal: Literal) -> Visit {
        self.marks[literal.variable().index()]
    }

    fn mark(&mut self, literal: Literal, mark: Visit) {
        self.marks[literal.variable().index()] = mark;
        self.marked.push(literal);
    }
}
