//! The seams between neighbouring cells, and the groups of cells that the heavier seams leave.
//!
//! A seam's weight may be the ink of its line, or how much the colours beside it differ. Cells are
//! known by their numbers.

use crate::layout::Cell;
use crate::read::source::picture::colours::PixelColour;
use crate::read::source::picture::lattice::LatticePlace;
use petgraph::unionfind::UnionFind;
use std::collections::{BTreeMap, HashMap};

/// How much heavier a seam must be than another to be plainly so: by a factor, and then some more.
#[derive(Clone, Copy)]
pub(super) struct WeightGap(f32, f32);

/// A line's weight is its width as a share of a cell, times the strength of its ink.
pub(super) const BETWEEN_LINES: WeightGap = WeightGap(1.25, 0.002);
pub(super) const BETWEEN_COLOURS: WeightGap = WeightGap(1.5, 4.0);
/// No shadow parts a group from the rest so sharply.
pub(super) const BETWEEN_FLAT_COLOURS: WeightGap = WeightGap(5.0, 6.0);

/// Sides go clockwise from the top.
const RIGHT: usize = 1;
const BOTTOM: usize = 2;

#[derive(Clone, Copy)]
pub(in super::super) struct CellSeam {
    /// The left or upper one first.
    pub(in super::super) cells: [usize; 2],
    /// Which side of each it is.
    pub(in super::super) sides: [usize; 2],
}

pub(in super::super) struct CellSeams {
    pub(super) places: Vec<LatticePlace>,
    pub(in super::super) all: Vec<CellSeam>,
}

pub(super) type CellGroup = Vec<usize>;

impl WeightGap {
    fn parts(self, lighter: f32, heavier: f32) -> bool {
        heavier > self.0 * lighter + self.1
    }
}

impl CellSeams {
    pub(in super::super) fn new(places: Vec<LatticePlace>) -> Self {
        let numbers: HashMap<LatticePlace, usize> = places.iter().copied().zip(0..).collect();
        let mut all = Vec::new();
        for (own, &(row, column)) in places.iter().enumerate() {
            for (side, next) in [(RIGHT, (row, column + 1)), (BOTTOM, (row + 1, column))] {
                let seam = |&other| CellSeam { cells: [own, other], sides: [side, (side + 2) % 4] };
                all.extend(numbers.get(&next).map(seam));
            }
        }
        Self { places, all }
    }

    /// What each cell is called, once the board is turned clockwise by so many quarters.
    pub(super) fn names(&self, turns: usize) -> Vec<Cell> {
        let turn = |&place| (0..turns).fold(place, |(row, column): LatticePlace, _| (column, -row));
        let turned = || self.places.iter().map(turn);
        let (top, left) = turned().fold((i32::MAX, i32::MAX), |a, b| (a.0.min(b.0), a.1.min(b.1)));
        turned().map(|at| Cell::new((at.0 - top + 1) as u16, (at.1 - left + 1) as u16)).collect()
    }

    /// The side of the board, if it is a full square.
    pub(super) fn square(&self) -> Option<usize> {
        let side = self.places.len().isqrt();
        (side * side == self.places.len() && self.all.len() + 2 * side == 2 * side * side)
            .then_some(side)
    }

    /// How much the backgrounds differ across each seam. Shadows change brightness, so it counts
    /// less.
    pub(super) fn colour_steps(&self, backgrounds: &[PixelColour]) -> Vec<f32> {
        let step = |seam: &CellSeam| {
            let [a, b] = seam.cells.map(|cell| backgrounds[cell]);
            0.6 * (a[0] - b[0]).abs() + (a[1] - b[1]).abs() + (a[2] - b[2]).abs()
        };
        self.all.iter().map(step).collect()
    }

    /// The groups between the walls, which are given by the seams' numbers.
    pub(super) fn parted_by(&self, is_wall: impl Fn(usize) -> bool) -> Vec<CellGroup> {
        let mut sets = UnionFind::new(self.places.len());
        for (_, seam) in self.all.iter().enumerate().filter(|&(k, _)| !is_wall(k)) {
            sets.union(seam.cells[0], seam.cells[1]);
        }
        let mut groups = BTreeMap::<usize, CellGroup>::new();
        (0..self.places.len())
            .for_each(|cell| groups.entry(sets.find_mut(cell)).or_default().push(cell));
        groups.into_values().collect()
    }

    /// The same, if every wall parts two groups.
    pub(super) fn cleanly_parted_by(
        &self,
        is_wall: impl Fn(usize) -> bool,
    ) -> Option<Vec<CellGroup>> {
        let groups = self.parted_by(&is_wall);
        let mut owners = vec![0; self.places.len()];
        for (number, group) in groups.iter().enumerate() {
            group.iter().for_each(|&cell| owners[cell] = number);
        }
        let is_inside = |seam: &CellSeam| owners[seam.cells[0]] == owners[seam.cells[1]];
        self.all
            .iter()
            .enumerate()
            .all(|(k, seam)| !(is_wall(k) && is_inside(seam)))
            .then_some(groups)
    }

    /// The board as it is parted at each gap among the weights, the finest first.
    pub(super) fn partitions(&self, weights: &[f32], gap: WeightGap) -> Vec<Vec<CellGroup>> {
        let mut sorted = weights.to_vec();
        sorted.sort_by(f32::total_cmp);
        let gaps = sorted.windows(2).filter(|pair| gap.parts(pair[0], pair[1]));
        gaps.filter_map(|pair| self.cleanly_parted_by(|k| weights[k] > pair[0])).collect()
    }

    /// Each group of 2 to `most` cells whose border is plainly heavier than the seams that hold it
    /// together. Each is judged by its own seams, so light and focus may change across the board.
    pub(super) fn enclosures(
        &self,
        weights: &[f32],
        gap: WeightGap,
        most: usize,
    ) -> Vec<CellGroup> {
        let mut order: Vec<usize> = (0..weights.len()).collect();
        order.sort_by(|&a, &b| weights[a].total_cmp(&weights[b]));
        // Groups join across the lightest seams first. Each keeps the weight of its last joint.
        let mut groups: Vec<_> = (0..self.places.len()).map(|cell| (vec![cell], 0.0)).collect();
        let (mut sets, mut found) = (UnionFind::new(groups.len()), Vec::new());
        for k in order {
            let [a, b] = self.all[k].cells.map(|cell| sets.find_mut(cell));
            if !sets.union(a, b) {
                continue;
            }
            let mut joined = Vec::new();
            for (cells, joint) in [a, b].map(|set| std::mem::take(&mut groups[set])) {
                if (2..=most).contains(&cells.len()) && gap.parts(joint, weights[k]) {
                    found.push(cells.clone());
                }
                joined.extend(cells.into_iter().take(most + 1));
            }
            groups[sets.find_mut(a)] = (joined, weights[k]);
        }
        found
    }
}

/// The cells of a group by their names, in reading order.
pub(super) fn named(group: &[usize], names: &[Cell]) -> Vec<Cell> {
    let mut cells: Vec<Cell> = group.iter().map(|&cell| names[cell]).collect();
    cells.sort_unstable();
    cells
}
