//! Conflict-driven clause learning, for the puzzles on which depth-first search thrashes.
//!
//! Each dead end is traced to its cause and remembered as a clause, so that no part of the board
//! is refuted twice for the same reason.

mod analyse;
mod cages;
mod clauses;
mod decide;
mod encode;
mod groups;
mod literal;
mod propagate;
mod restart;
mod segmentation;
mod trail;
mod warm;

pub(super) use encode::CagesAndSums;
pub(super) use segmentation::Segmentation;
pub(super) use warm::WarmLearner;

use super::question::{OnSolution, Placement};
use super::{Budget, Cutoff};
use crate::layout::{CellId, DigitSet};
use crate::puzzle::Puzzle;
use crate::solve::tuning::learning::{MOST_LEARNT_WORDS, REDUCTION_STEP, WEIGHT_OF_DEAD_END};
use analyse::Analysis;
use decide::Decisions;
use encode::Encoding;
use literal::Literal;
use propagate::Formula;
use restart::Restarts;
use trail::{Conflict, Reason, Trail};

/// What depth-first search found out before it gave up.
pub(super) struct HandOver {
    /// By cell, before any guess.
    pub(super) candidates: Vec<DigitSet>,
    /// The combinations that it has tried out, so that no solution is found twice.
    pub(super) exhausted: Vec<Vec<Placement>>,
    /// By cell, the latest dead ends that followed a guess there.
    pub(super) trouble: Vec<f32>,
}

/// Hands over every solution that is left. Learnt clauses are first halved at `most_learnt`.
pub(super) fn search(
    segmentation: &Segmentation,
    cages_and_sums: CagesAndSums,
    HandOver { candidates, exhausted, trouble }: &HandOver,
    favourite: Option<&Puzzle>,
    most_learnt: usize,
    budget: &mut Budget,
    on_solution: OnSolution,
) -> Result<(), Cutoff> {
    let mut encoding = Encoding::new(segmentation, cages_and_sums, candidates);
    let mut learner = Learner::new(&mut encoding, most_learnt);
    for placements in exhausted {
        let clause = placements.iter().map(|&(cell, digit)| !encoding.placement(cell, digit));
        if !learner.formula.demand(clause.collect(), &mut learner.trail) {
            return Ok(());
        }
    }
    for (cell, (&digits, &trouble)) in candidates.iter().zip(trouble).enumerate() {
        for digit in digits.filter(|_| trouble > 0.0) {
            let placement = encoding.placement(CellId::new(cell), digit);
            learner.decisions.bump(placement.variable(), trouble * WEIGHT_OF_DEAD_END);
        }
    }
    if let Some(favourite) = favourite {
        learner.favour(&encoding, favourite);
    }
    let mut is_first = true;
    while learner.find_solution(budget)? {
        on_solution(encoding.decode(|literal| learner.trail.is_true(literal)))?;
        let goes_on = if std::mem::take(&mut is_first) {
            learner.block_solution()
        } else {
            learner.step_past_solution()
        };
        if !goes_on {
            break;
        }
    }
    Ok(())
}

/// A decision that the search is held to while it lists solutions.
#[derive(Clone, Copy)]
struct Assumption {
    literal: Literal,
    /// Whether its negation has been searched already.
    is_second_try: bool,
}

struct Learner {
    formula: Formula,
    trail: Trail,
    analysis: Analysis,
    decisions: Decisions,
    restarts: Restarts,
    /// One for each of the first decision levels.
    assumptions: Vec<Assumption>,
    /// If there are any, they are the first level together, and there are no assumptions.
    premises: Vec<Literal>,
    most_learnt: usize,
}

impl Learner {
    fn new(encoding: &mut Encoding, most_learnt: usize) -> Self {
        let (groups, variables) = (&encoding.take_groups(), encoding.variables);
        Self {
            formula: Formula::new(variables, groups),
            decisions: Decisions::new(variables, groups),
            trail: Trail::new(variables),
            analysis: Analysis::new(variables),
            restarts: Restarts::new(),
            assumptions: Vec::new(),
            premises: Vec::new(),
            most_learnt,
        }
    }

    /// Makes these digits the first to try.
    fn favour(&mut self, encoding: &Encoding, favourite: &Puzzle) {
        for (cell, digit) in favourite.clue_ids() {
            encoding.placements(cell).for_each(|placement| self.trail.prefer(!placement));
            self.trail.prefer(encoding.placement(cell, digit));
        }
    }

    /// True with a solution on the trail; false when there is no more.
    fn find_solution(&mut self, budget: &mut Budget) -> Result<bool, Cutoff> {
        loop {
            let (level, floor) = (self.trail.level(), usize::from(!self.premises.is_empty()));
            let clauses = &self.formula.clauses;
            let has_too_many_clauses =
                clauses.learnt > self.most_learnt || clauses.size_in_words() > MOST_LEARNT_WORDS;
            if let Err(conflict) = self.formula.propagate(&mut self.trail) {
                if level <= floor {
                    return Ok(false);
                }
                budget.stats.backtracks += 1;
                budget.check_clock()?;
                self.learn_from(conflict);
            } else if has_too_many_clauses && level > 0 {
                self.undo_to(0);
            } else if has_too_many_clauses {
                debug_assert_eq!(self.trail.level(), 0);
                self.formula.clauses.reduce(|literal| self.trail.is_true(literal));
                self.most_learnt += self.most_learnt / REDUCTION_STEP + 1;
            } else if self.restarts.is_due() {
                self.undo_to(floor + self.assumptions.len());
            } else if level < floor {
                if !self.take_premises() {
                    return Ok(false);
                }
            } else if let Some(&Assumption { literal, .. }) = self.assumptions.get(level) {
                if !self.trail.is_false(literal) {
                    self.decide(literal);
                } else if !self.flip_assumption(level + 1) {
                    return Ok(false);
                }
            } else if let Some(literal) = self.decisions.next(&self.trail) {
                budget.spend_node(level + 1)?;
                self.decide(literal);
            } else {
                return Ok(true);
            }
        }
    }

    /// False if one is false already.
    fn take_premises(&mut self) -> bool {
        self.trail.open_level();
        for &premise in &self.premises {
            if self.trail.is_false(premise) {
                return false;
            } else if !self.trail.is_true(premise) {
                self.trail.assign(premise, Reason::NONE);
            }
        }
        true
    }

    fn decide(&mut self, literal: Literal) {
        self.trail.open_level();
        if !self.trail.is_true(literal) {
            self.trail.assign(literal, Reason::NONE);
        }
    }

    fn learn_from(&mut self, conflict: Conflict) {
        self.trail.record(self.trail.length, drop);
        let (level, glue) =
            self.analysis.learn(conflict, &self.trail, &self.formula, &mut self.decisions);
        self.undo_to(level);
        let clause = &self.analysis.clause;
        let reason = match clause.len() {
            1 => Reason::NONE,
            _ => Reason::clause(self.formula.clauses.add(clause, glue)),
        };
        self.trail.assign(clause[0], reason);
        self.decisions.decay();
        self.restarts.count_conflict();
    }

    fn undo_to(&mut self, level: usize) {
        self.trail.undo_to(level);
        self.decisions.undo_to(level);
    }

    /// Forbids the decisions that led to this solution. That leaves the search free, which makes
    /// for the shortest proof of uniqueness, but costs a clause. False if there were none.
    fn block_solution(&mut self) -> bool {
        let clause = self.trail.decisions_after(0).map(|decision| !decision).collect();
        self.undo_to(0);
        self.formula.demand(clause, &mut self.trail)
    }

    /// Holds the search to this solution's decisions, with the last one reversed. So any number of
    /// solutions are listed in constant memory. False if all have been reversed.
    fn step_past_solution(&mut self) -> bool {
        let decisions = self.trail.decisions_after(self.assumptions.len());
        self.assumptions
            .extend(decisions.map(|literal| Assumption { literal, is_second_try: false }));
        self.flip_assumption(self.assumptions.len())
    }

    /// Moves on, given that the first `count` assumptions allow no further solution.
    fn flip_assumption(&mut self, count: usize) -> bool {
        let Some(last) = self.assumptions[..count].iter().rposition(|a| !a.is_second_try) else {
            return false;
        };
        let literal = !self.assumptions[last].literal;
        self.assumptions.truncate(last);
        self.assumptions.push(Assumption { literal, is_second_try: true });
        self.undo_to(last);
        true
    }
}
