//! Chooses the next decision: the variable most active in recent conflicts, with its last value.

use super::groups::FourLiterals;
use super::literal::{Literal, Variable};
use super::trail::Trail;
use crate::solve::tuning::learning::GROWTH_PER_CONFLICT;

const ABSENT: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Priority {
    activity: f32,
    /// How much the variable settles, either way. It is the first activity, and scales each bump.
    reach: f32,
    /// Its place in the heap, so that a bump can move it up.
    place: u32,
}

pub(super) struct Decisions {
    /// By variable.
    standings: Vec<Priority>,
    increment: f32,
    /// A binary heap by activity, of all variables that are not set aside.
    heap: Vec<(f32, Variable)>,
    /// Those that had a value when they came to the top, each with the level at that time. Most
    /// get one again straight after a conflict, so they go back only if a decision finds them open.
    aside: Vec<(usize, Variable)>,
    /// The lowest level since the last decision.
    lowest_level: usize,
}

impl Decisions {
    pub(super) fn new(variables: usize, groups: &[FourLiterals]) -> Self {
        // By literal: itself, and the rivals that become false at once when it is true.
        let mut settled = vec![1.0_f32; 2 * variables];
        for group in groups {
            let size = group.iter().filter(|&&member| member != Literal::FALSE).count();
            group.iter().for_each(|member| settled[member.index()] += size.max(1) as f32 - 1.0);
        }
        let reaches = settled.chunks_exact(2).map(|both_ways| (both_ways[0] * both_ways[1]).sqrt());
        let mut decisions = Self {
            standings: reaches
                .map(|reach| Priority { activity: reach, reach, place: ABSENT })
                .collect(),
            increment: 1.0,
            heap: Vec::with_capacity(variables),
            aside: Vec::new(),
            lowest_level: 0,
        };
        (1..variables as u32).for_each(|variable| decisions.insert(Variable(variable)));
        decisions
    }

    /// Takes note that the trail has gone back to `level`.
    pub(super) fn undo_to(&mut self, level: usize) {
        self.lowest_level = self.lowest_level.min(level);
    }

    /// Counts so many conflicts against a variable.
    #[inline]
    pub(super) fn bump(&mut self, variable: Variable, conflicts: f32) {
        let standing = &mut self.standings[variable.index()];
        standing.activity += conflicts * self.increment * standing.reach;
        let Priority { activity, place, .. } = *standing;
        if place != ABSENT {
            self.sift_up(place as usize, (activity, variable));
        }
    }

    /// Makes past conflicts count for less, by making future ones count for more.
    pub(super) fn decay(&mut self) {
        self.increment *= GROWTH_PER_CONFLICT;
        if self.increment > 1e20 {
            self.standings.iter_mut().for_each(|standing| standing.activity /= self.increment);
            self.heap.iter_mut().for_each(|(activity, _)| *activity /= self.increment);
            self.increment = 1.0;
        }
    }

    pub(super) fn next(&mut self, trail: &Trail) -> Option<Literal> {
        if trail.is_complete() {
            return None;
        }
        let untouched = self.aside.partition_point(|&(level, _)| level <= self.lowest_level);
        let mut kept = untouched;
        for at in untouched..self.aside.len() {
            let (_, variable) = self.aside[at];
            if trail.is_open(variable) {
                self.insert(variable);
            } else {
                self.aside[kept] = (trail.level(), variable);
                kept += 1;
            }
        }
        self.aside.truncate(kept);
        self.lowest_level = trail.level();
        loop {
            let &(_, best) = self.heap.first()?;
            if trail.is_open(best) {
                return Some(trail.last_value(best));
            }
            self.remove_top();
            self.standings[best.index()].place = ABSENT;
            self.aside.push((trail.level(), best));
        }
    }

    fn insert(&mut self, variable: Variable) {
        let entry = (self.standings[variable.index()].activity, variable);
        self.heap.push(entry);
        self.sift_up(self.heap.len() - 1, entry);
    }

    /// Lets the hole sink to the bottom, which takes no branch, and fills it with the last entry.
    fn remove_top(&mut self) {
        let Some(last) = self.heap.pop().filter(|_| !self.heap.is_empty()) else { return };
        let mut at = 0;
        while 2 * at + 1 < self.heap.len() {
            let (left, right) = (2 * at + 1, (2 * at + 2).min(self.heap.len() - 1));
            let child = left + usize::from(self.heap[right].0 > self.heap[left].0);
            self.put(at, self.heap[child]);
            at = child;
        }
        self.sift_up(at, last);
    }

    #[inline(always)]
    fn put(&mut self, at: usize, entry: (f32, Variable)) {
        self.heap[at] = entry;
        self.standings[entry.1.index()].place = at as u32;
    }

    /// Puts `entry` at `at`, or as far above it as its activity earns.
    fn sift_up(&mut self, mut at: usize, entry: (f32, Variable)) {
        while at > 0 && self.heap[(at - 1) / 2].0 < entry.0 {
            self.put(at, self.heap[(at - 1) / 2]);
            at = (at - 1) / 2;
        }
        self.put(at, entry);
    }
}
