//! Finds the squares that a page's level and upright edges close, whether or not they can be seen.

use super::steps::Steps;
use super::tracing::{GraphicKind, PageGraphic};
use hayro::kurbo::Rect;
use std::ops::RangeInclusive;

/// Smaller cells are left to a print. What is thinner is one line, rather than two edges.
pub(super) const SMALLEST_SIDE: f64 = 8.0;
/// A hairline may stop at the edge of a thick line, so far short of its middle.
const GAP: f64 = 5.0;
/// Edges that lie closer than this are on one line.
const SAME_LINE: f64 = 0.25;
/// A cell's height over its width, as in a print.
const PROPORTIONS: RangeInclusive<f64> = 0.6..=1.65;
/// Thick lines, shading and drawn digits put other edges between a cell's own.
const EDGES_TRIED: usize = 12;
/// The steps for keeping a square, which bound memory.
const PER_SQUARE: usize = 32;

/// For a level edge, `at` is its height on the page, and it runs from left to right.
#[derive(Clone, Copy)]
struct Edge {
    at: f64,
    from: f64,
    to: f64,
}

impl Edge {
    fn spans(&self, from: f64, to: f64) -> bool {
        self.from <= from + GAP && self.to >= to - GAP
    }
}

/// The mean of its width and height.
pub(super) fn side(square: Rect) -> f64 {
    (square.width() + square.height()) / 2.0
}

/// The four sides of a block, each as a rectangle without area.
pub(super) fn sides_of(block: Rect) -> [Rect; 4] {
    let Rect { x0, y0, x1, y1 } = block;
    [
        Rect { y1: y0, ..block },
        Rect { y0: y1, ..block },
        Rect { x1: x0, ..block },
        Rect { x0: x1, ..block },
    ]
}

/// One cell may come several times, by the several edges of its lines.
pub(super) fn find(graphics: &[&PageGraphic], steps: &Steps) -> Option<Vec<Rect>> {
    let [level, upright] = edges(graphics).map(joined);
    let mut squares = Vec::new();
    for top in &level {
        let crossing = between(&upright, top.from - GAP, top.to + GAP);
        steps.take(crossing.len())?;
        let hangs = |edge: &&Edge| edge.from <= top.at + GAP && edge.to >= top.at + SMALLEST_SIDE;
        let hanging: Vec<&Edge> = crossing.iter().filter(hangs).collect();
        for (k, left) in hanging.iter().enumerate() {
            let rights = hanging[k + 1..].iter().take(EDGES_TRIED);
            for right in rights.filter(|right| right.at - left.at >= SMALLEST_SIDE) {
                let width = right.at - left.at;
                let lowest = (top.at + width * PROPORTIONS.end()).min(left.to.min(right.to) + GAP);
                let below = between(&level, top.at + width * PROPORTIONS.start(), lowest);
                steps.take(EDGES_TRIED + below.len())?;
                if let Some(bottom) = below.iter().find(|edge| edge.spans(left.at, right.at)) {
                    steps.take(PER_SQUARE)?;
                    squares.push(Rect::new(left.at, top.at, right.at, bottom.at));
                    break;
                }
            }
        }
    }
    Some(squares)
}

/// The edges that lie from `first` to `last`. They must be sorted.
fn between(edges: &[Edge], first: f64, last: f64) -> &[Edge] {
    let rest = &edges[edges.partition_point(|edge| edge.at < first)..];
    &rest[..rest.partition_point(|edge| edge.at <= last)]
}

/// The level ones and the upright ones.
fn edges(graphics: &[&PageGraphic]) -> [Vec<Edge>; 2] {
    let [mut level, mut upright] = [Vec::new(), Vec::new()];
    let mut add = |line: Rect| match line.center() {
        middle if line.width() > line.height() => {
            level.push(Edge { at: middle.y, from: line.x0, to: line.x1 })
        }
        middle => upright.push(Edge { at: middle.x, from: line.y0, to: line.y1 }),
    };
    for graphic in graphics {
        let bounds = graphic.bounds;
        match &graphic.kind {
            GraphicKind::Glyph(..) | GraphicKind::Unknown => {}
            _ if bounds.size().min_side() < SMALLEST_SIDE => add(bounds),
            GraphicKind::Block => sides_of(bounds).into_iter().for_each(&mut add),
            GraphicKind::Polygon(polygon) => {
                let sides = polygon.sides().map(|side| Rect::from_points(side.p0, side.p1));
                let is_straight = |side: &Rect| {
                    side.size().min_side() < SAME_LINE && side.size().max_side() > GAP
                };
                sides.filter(is_straight).for_each(&mut add);
            }
        }
    }
    [level, upright]
}

/// In order, with the pieces of each line made one.
fn joined(mut pieces: Vec<Edge>) -> Vec<Edge> {
    pieces.sort_unstable_by(|a, b| a.at.total_cmp(&b.at));
    let (mut edges, mut rest) = (Vec::<Edge>::new(), &mut pieces[..]);
    while let Some(&Edge { at, .. }) = rest.first() {
        let count = rest.partition_point(|piece| piece.at <= at + SAME_LINE).max(1);
        let (line, start) = (rest.split_off_mut(..count).unwrap_or_default(), edges.len());
        line.sort_unstable_by(|a, b| a.from.total_cmp(&b.from));
        for &piece in &*line {
            match edges[start..].last_mut() {
                Some(last) if piece.from <= last.to + GAP => last.to = last.to.max(piece.to),
                _ => edges.push(Edge { at, ..piece }),
            }
        }
    }
    edges.retain(|edge| edge.to - edge.from >= SMALLEST_SIDE);
    edges
}
