//! Chooses the next decision: the variable most active in recent conflicts, with its last value.

use super::literal::{Literal, Variable};
use super::trail::Trail;

const ABSENT: u32 = u32::MAX;
/// Conflicts are few and each is dear, so they are forgotten more slowly than is usual.
const GROWTH_PER_CONFLICT: f32 = 1.03;

pub(super) struct Decisions {
    activity: Vec<f32>,
    /// How much a variable settles, either way. It is the first activity, and scales each bump.
    reach: Vec<f32>,
    increment: f32,
    /// A binary heap by activity that holds every open variable, and perhaps others.
    heap: Vec<Variable>,
    /// Each variable's place in the heap, so that a bump can move it up.
    place: Vec<u32>,
    last_value: Vec<bool>,
}

impl Decisions {
    /// `implied` counts the literals that follow at once from a literal.
    pub(super) fn new(variables: usize, implied: impl Fn(Literal) -> usize) -> Self {
        let heap: Vec<_> = (0..variables as u32).map(Variable).collect();
        let both_ways = |v: &Variable| (1 + implied(v.is(true))) * (1 + implied(v.is(false)));
        let reach: Vec<_> =
            heap.iter().map(|variable| (both_ways(variable) as f32).sqrt()).collect();
        let mut decisions = Self {
            activity: reach.clone(),
            reach,
            increment: 1.0,
            heap,
            place: (0..variables as u32).collect(),
            last_value: vec![true; variables],
        };
        (0..variables).for_each(|at| decisions.sift_up(at));
        decisions
    }

    /// Makes `literal` the value to try for its variable.
    pub(super) fn prefer(&mut self, literal: Literal) {
        self.last_value[literal.variable().index()] = literal.is_positive();
    }

    /// Takes note that a literal has left the trail.
    #[inline]
    pub(super) fn reopen(&mut self, literal: Literal) {
        self.prefer(literal);
        if self.place[literal.variable().index()] == ABSENT {
            self.heap.push(literal.variable());
            self.sift_up(self.heap.len() - 1);
        }
    }

    /// Counts so many conflicts against a variable.
    pub(super) fn bump(&mut self, variable: Variable, conflicts: f32) {
        self.activity[variable.index()] +=
            conflicts * self.increment * self.reach[variable.index()];
        if self.place[variable.index()] != ABSENT {
            self.sift_up(self.place[variable.index()] as usize);
        }
    }

    /// Makes past conflicts count for less, by making future ones count for more.
    pub(super) fn decay(&mut self) {
        self.increment *= GROWTH_PER_CONFLICT;
        if self.increment > 1e20 {
            self.activity.iter_mut().for_each(|activity| *activity /= self.increment);
            self.increment = 1.0;
        }
    }

    pub(super) fn next(&mut self, trail: &Trail) -> Option<Literal> {
        while !trail.is_complete() {
            let best = *self.heap.first()?;
            let last = self.heap.pop()?;
            if last != best {
                self.sift_down(last);
            }
            self.place[best.index()] = ABSENT;
            if trail.is_open(best) {
                return Some(best.is(self.last_value[best.index()]));
            }
        }
        None
    }

    fn activity_at(&self, at: usize) -> f32 {
        self.activity[self.heap[at].index()]
    }

    fn put(&mut self, at: usize, variable: Variable) {
        self.heap[at] = variable;
        self.place[variable.index()] = at as u32;
    }

    fn sift_up(&mut self, mut at: usize) {
        let (variable, activity) = (self.heap[at], self.activity_at(at));
        while at > 0 && self.activity_at((at - 1) / 2) < activity {
            self.put(at, self.heap[(at - 1) / 2]);
            at = (at - 1) / 2;
        }
        self.put(at, variable);
    }

    /// Fills the hole at the top with `variable`.
    fn sift_down(&mut self, variable: Variable) {
        let (mut at, activity) = (0, self.activity[variable.index()]);
        while 2 * at + 1 < self.heap.len() {
            let (left, right) = (2 * at + 1, (2 * at + 2).min(self.heap.len() - 1));
            let child = left + usize::from(self.activity_at(right) > self.activity_at(left));
            if self.activity_at(child) <= activity {
                break;
            }
            self.put(at, self.heap[child]);
            at = child;
        }
        self.put(at, variable);
    }
}
