//! What is left of a puzzle, as groups of literals of which exactly one is true.

use super::groups::FourLiterals;
use super::literal::{Literal, Variable};
use super::segmentation::Segmentation;
use crate::layout::{CellId, Digit, DigitSet};
use crate::puzzle::Puzzle;
use crate::solve::sums::Sum;
use crate::table::Table;
use std::collections::HashSet;

/// A puzzle's cages, and sums that follow from them.
#[derive(Clone, Copy)]
pub(in crate::solve) struct CagesAndSums<'a> {
    pub(in crate::solve) puzzle: &'a Puzzle,
    pub(in crate::solve) derived: &'a [Sum],
}

pub(super) struct Encoding {
    /// For each cell and digit: "the cell holds the digit".
    placements: Vec<[Literal; Digit::MOST]>,
    groups: Table<Literal>,
    pub(super) variables: usize,
}

impl Encoding {
    pub(super) fn new(
        segmentation: &Segmentation,
        cages_and_sums: CagesAndSums,
        candidates: &[DigitSet],
    ) -> Self {
        debug_assert!(candidates.iter().all(|digits| digits.size() > 0));
        let mut encoding = Self { placements: Vec::new(), groups: Table::default(), variables: 1 };
        let mut members = Vec::new();
        for &digits in candidates {
            let literals = encoding.one_of(digits);
            encoding.placements.push(literals);
        }

        let mut presences = Vec::with_capacity(segmentation.segments.len());
        for segment in segmentation.segments.lists() {
            let mut presence = [Literal::FALSE; Digit::MOST];
            for digit in
                segment.iter().fold(DigitSet::EMPTY, |all, cell| all | candidates[cell.index()])
            {
                members.clear();
                members.extend(segment.iter().map(|&cell| encoding.placement(cell, digit)));
                members.retain(|&literal| literal != Literal::FALSE);
                presence[digit.index()] = encoding.any_of(&mut members);
            }
            presences.push(presence);
        }

        for partition in segmentation.partitions.lists() {
            for digit in DigitSet::up_to(segmentation.side) {
                members.clear();
                members.extend(
                    partition.iter().map(|&segment| presences[segment as usize][digit.index()]),
                );
                members.retain(|&literal| literal != Literal::FALSE);
                if members != [Literal::TRUE] {
                    encoding.groups.push(members.iter().copied());
                }
            }
        }
        encoding.add_cages(cages_and_sums, candidates);
        encoding.merge_opposites();
        encoding
    }

    /// The groups, with each large one cut into a chain: a fresh variable stands for its first
    /// three members in the rest.
    pub(super) fn take_groups(&mut self) -> Vec<FourLiterals> {
        let (mut groups, mut rest) = (Vec::with_capacity(self.groups.len()), Vec::new());
        for group in std::mem::take(&mut self.groups).lists() {
            rest.clear();
            rest.extend(group);
            while let [a, b, c, _, _, ..] = rest[..] {
                let any = self.fresh();
                groups.push([a, b, c, !any]);
                rest.drain(..3);
                rest.push(any);
            }
            groups.push(std::array::from_fn(|k| rest.get(k).copied().unwrap_or(Literal::FALSE)));
        }
        // Where few candidates are left, a box cut by rows and cut by columns may say the same.
        let mut known = HashSet::with_capacity(groups.len());
        groups.retain(|&(mut group): &FourLiterals| {
            group.sort_unstable();
            known.insert(group)
        });
        groups
    }

    pub(super) fn placement(&self, cell: CellId, digit: Digit) -> Literal {
        self.placements[cell.index()][digit.index()]
    }

    /// Those of all of a cell's digits, and `Literal::FALSE` for the rest.
    pub(super) fn placements(&self, cell: CellId) -> impl Iterator<Item = Literal> {
        self.placements[cell.index()].into_iter()
    }

    /// Each cell's digit, given which literals are true.
    pub(super) fn decode(&self, is_true: impl Fn(Literal) -> bool) -> Vec<Option<Digit>> {
        let digit = |literals: &[Literal; Digit::MOST]| {
            Digit::up_to_16(literals.iter().position(|&l| is_true(l))? as u8 + 1)
        };
        self.placements.iter().map(digit).collect()
    }

    pub(super) fn exactly_one(&mut self, members: impl Iterator<Item = Literal>) {
        self.groups.push(members.filter(|&literal| literal != Literal::FALSE));
    }

    pub(super) fn fresh(&mut self) -> Literal {
        self.variables += 1;
        Variable(self.variables as u32 - 1).is(true)
    }

    fn one_of(&mut self, digits: DigitSet) -> [Literal; Digit::MOST] {
        let mut literals = [Literal::FALSE; Digit::MOST];
        for digit in digits {
            literals[digit.index()] =
                if digits.has_several() { self.fresh() } else { Literal::TRUE };
        }
        if digits.has_several() {
            self.groups.push(digits.map(|digit| literals[digit.index()]));
        }
        literals
    }

    /// A literal for "one of these holds", where at most one can.
    fn any_of(&mut self, members: &mut Vec<Literal>) -> Literal {
        if let [only] = members[..] {
            return only;
        }
        let any = self.fresh();
        members.push(!any);
        self.groups.push(members.iter().copied());
        any
    }

    /// A group of two says that one literal is the other's negation, so one variable can serve for
    /// both. Chains of such pairs then cost a single step of propagation.
    fn merge_opposites(&mut self) {
        // A forest in which each variable points to a literal that it equals.
        let mut equals: Vec<Literal> =
            (0..self.variables as u32).map(|v| Variable(v).is(true)).collect();
        let signed =
            |like: Literal, literal: Literal| if like.is_positive() { literal } else { !literal };
        let root = |equals: &[Literal], mut literal: Literal| loop {
            let parent = signed(literal, equals[literal.variable().index()]);
            if parent == literal {
                break literal;
            }
            literal = parent;
        };
        for group in self.groups.lists() {
            let (a, b) = match *group {
                [only] => (only, Literal::FALSE),
                [a, b] => (a, b),
                _ => continue,
            };
            let (a, b) = (root(&equals, a), root(&equals, b));
            if a.variable() != b.variable() {
                let (older, newer) = (a.min(b), a.max(b));
                equals[newer.variable().index()] = signed(newer, !older);
            }
        }

        // A parent is older than its children, so it has been renumbered by their turn.
        self.variables = 0;
        for variable in 0..equals.len() {
            let parent = equals[variable];
            equals[variable] = match parent.variable().index() {
                index if index == variable => self.fresh(),
                index => signed(parent, equals[index]),
            };
        }
        let renamed = |literal: &Literal| signed(*literal, equals[literal.variable().index()]);
        for literal in self.placements.as_flattened_mut() {
            *literal = renamed(literal);
        }
        let mut groups = Table::default();
        for group in self.groups.lists() {
            let members = || group.iter().map(renamed).filter(|&literal| literal != Literal::FALSE);
            let is_met = match *group {
                [only] => renamed(&only) == Literal::TRUE,
                [a, b] => renamed(&a) == !renamed(&b),
                _ => false,
            };
            if !is_met {
                groups.push(members());
            }
        }
        self.groups = groups;
    }
}
