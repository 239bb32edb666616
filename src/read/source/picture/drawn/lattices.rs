//! Joins cells that lie side by side, or corner to corner, and numbers their rows and columns.

use super::steps::Steps;
use crate::read::source::picture::lattice::{AROUND, LatticePlace};
use hayro::kurbo::{Rect, Vec2};
use std::collections::BTreeMap;

/// A neighbour's place and size may be off by this share of a cell, as they are past a thick line.
const SLACK: f64 = 0.22;

/// The cells of one lattice.
pub(super) type LatticeCells = BTreeMap<LatticePlace, Rect>;

/// None if two cells come to the same place.
pub(super) fn join(mut cells: Vec<Rect>, steps: &Steps) -> Option<Vec<LatticeCells>> {
    cells.sort_by(|a, b| a.center().y.total_cmp(&b.center().y));
    let (mut is_taken, mut lattices) = (vec![false; cells.len()], Vec::new());
    for first in 0..cells.len() {
        if std::mem::replace(&mut is_taken[first], true) {
            continue;
        }
        let (mut lattice, mut waiting) = (LatticeCells::new(), vec![((0, 0), cells[first])]);
        while let Some(((row, column), cell)) = waiting.pop() {
            if lattice.insert((row, column), cell).is_some() {
                return None;
            }
            let slack = cell.size() * SLACK;
            let is_near = |off: Vec2| off.x.abs() <= slack.width && off.y.abs() <= slack.height;
            let above = |rows: f64| {
                let limit = cell.center().y + rows * cell.height();
                cells.partition_point(|other| other.center().y < limit)
            };
            let near = above(-1.0 - SLACK)..above(1.0 + SLACK);
            steps.take(near.len())?;
            for k in near {
                let off = cells[k].center() - cell.center();
                if is_taken[k] || off.x.abs() > cell.width() + slack.width {
                    continue;
                }
                let leads_there = |&(down, right): &LatticePlace| {
                    let step = (f64::from(right) * cell.width(), f64::from(down) * cell.height());
                    is_near(off - Vec2::from(step))
                };
                if is_near((cells[k].size() - cell.size()).to_vec2())
                    && let Some((down, right)) = AROUND.into_iter().find(leads_there)
                {
                    is_taken[k] = true;
                    waiting.push(((row + down, column + right), cells[k]));
                }
            }
        }
        lattices.push(lattice);
    }
    Some(lattices)
}

/// Each cell as most of its row and its column have it. An outline may have passed for its side.
pub(super) fn evened(lattice: &LatticeCells) -> Vec<Rect> {
    let lines = |number: fn(&LatticePlace) -> i32, ends: fn(&Rect) -> [f64; 2]| {
        let mut lines = BTreeMap::<i32, Vec<f64>>::new();
        for (place, cell) in lattice {
            (0..2).for_each(|k| {
                lines.entry(number(place) + k).or_default().push(ends(cell)[k as usize])
            });
        }
        let middle = |mut all: Vec<f64>| {
            all.sort_by(f64::total_cmp);
            (all[all.len() / 2] + all[(all.len() - 1) / 2]) / 2.0
        };
        lines.into_iter().map(|(number, all)| (number, middle(all))).collect::<BTreeMap<_, _>>()
    };
    let (ys, xs) =
        (lines(|at| at.0, |cell| [cell.y0, cell.y1]), lines(|at| at.1, |cell| [cell.x0, cell.x1]));
    lattice
        .keys()
        .map(|(row, column)| Rect::new(xs[column], ys[row], xs[&(column + 1)], ys[&(row + 1)]))
        .collect()
}
