//! Keeps the squares that show a line on each side. An edge may be white, clipped or painted over.

use super::squares::side;
use super::steps::Steps;
use super::tiles::Tiles;
use super::tracing::{GraphicKind, PAPER_WHITE, PageGraphic, PageTracing, TILE};
use crate::read::source::picture::variants::LINE_REACH;
use hayro::kurbo::{Axis, Line, Point, Rect};

/// A side is cut across at these shares of its length.
const CUTS: [f64; 3] = [0.2, 0.5, 0.8];
/// A cut reaches this share of the cell either way.
const REACH: f64 = 0.2;
/// A line differs so much in brightness from what lies on both sides of it.
const CONTRAST: f32 = 20.0;
/// Rounding leaves slivers between shapes that are meant to meet, and paper shows through them.
const THINNEST_DARK: f64 = 0.1;
const THINNEST_LIGHT: f64 = 0.5;

/// The squares that are ruled all around. Where squares lie on one another the smallest is kept, so
/// that a box does not pass for a cell.
pub(super) fn ruled(
    mut squares: Vec<Rect>,
    tracing: &PageTracing,
    steps: &Steps,
) -> Option<Vec<Rect>> {
    squares.sort_by(|a, b| a.area().total_cmp(&b.area()));
    let (mut cells, mut middles) = (Vec::<Rect>::new(), Tiles::new(tracing.paper, TILE));
    let mut cut = CrossSection::default();
    for square in squares {
        steps.take(middles.under(square).count() + middles.near(square).count())?;
        if middles.near(square).any(|k| square.contains(cells[k].center())) {
            continue;
        }
        let reach = REACH * side(square);
        let mut graphics = tracing.within(square.inflate(reach, reach), steps)?;
        graphics.retain(|graphic| {
            !matches!(graphic.kind, GraphicKind::Glyph(..)) || could_hide_a_line(graphic, square)
        });
        steps
            .take(4 * CUTS.len() * graphics.iter().map(|graphic| graphic.size()).sum::<usize>())?;
        if cuts(square, reach).all(|(axis, line)| cut.shows_line(axis, line, &graphics, steps)) {
            middles.add(cells.len(), Rect::from_points(square.center(), square.center()));
            cells.push(square);
        }
    }
    // A cut that ran out of steps showed no line.
    steps.take(0).map(|()| cells)
}

/// The width of the line between two cells as a share of a cell, times the strength of its ink.
/// The first is the left or the upper one, and `backgrounds` has the brightness of each.
pub(super) fn line_weight(
    cells: [Rect; 2],
    backgrounds: [f32; 2],
    tracing: &PageTracing,
    steps: &Steps,
) -> Option<f32> {
    let way = cells[1].center() - cells[0].center();
    let axis = if way.x > way.y { Axis::Horizontal } else { Axis::Vertical };
    let line = Rect::from_center_size(
        cells[0].center() + way / 2.0,
        (way * 2.0 * f64::from(LINE_REACH)).to_size(),
    );
    let line =
        if way.x > way.y { Rect { y1: line.y0, ..line } } else { Rect { x1: line.x0, ..line } };
    let mut graphics = tracing.within(line, steps)?;
    graphics
        .retain(|graphic| !matches!(graphic.kind, GraphicKind::Glyph(..) | GraphicKind::Unknown));
    let mut cut = CrossSection::default();
    cut.lay(axis, line, &graphics, steps)?;
    let [darker, lighter] = [f32::min, f32::max].map(|pick| pick(backgrounds[0], backgrounds[1]));
    let ink = |pair: &[(f64, f32)]| {
        (pair[1].0 - pair[0].0) as f32 * (pair[0].1 - pair[0].1.clamp(darker, lighter))
    };
    Some(cut.stretches.windows(2).map(ink).sum::<f32>().abs() / (PAPER_WHITE * way.length() as f32))
}

/// Whether a glyph is large and solid enough to hide a line. Clues, labels and pale watermarks are
/// not.
fn could_hide_a_line(glyph: &PageGraphic, square: Rect) -> bool {
    glyph.tone.opacity > 0.5 && glyph.extent.size().min_side() > side(square)
}

/// Each cut, and the way that it runs.
fn cuts(square: Rect, reach: f64) -> impl Iterator<Item = (Axis, Rect)> {
    CUTS.into_iter().flat_map(move |share| {
        let Point { x, y } = square.origin() + square.size().to_vec2() * share;
        let across = |at: f64| (Axis::Horizontal, Rect::new(at - reach, y, at + reach, y));
        let down = |at: f64| (Axis::Vertical, Rect::new(x, at - reach, x, at + reach));
        [across(square.x0), across(square.x1), down(square.y0), down(square.y1)]
    })
}

/// The brightness along a cut. It is NaN where only a print of the page would show it.
#[derive(Default)]
struct CrossSection {
    /// Where each stretch starts, and its brightness. The last one only ends the cut.
    stretches: Vec<(f64, f32)>,
}

impl CrossSection {
    fn shows_line(
        &mut self,
        axis: Axis,
        cut: Rect,
        graphics: &[&PageGraphic],
        steps: &Steps,
    ) -> bool {
        self.lay(axis, cut, graphics, steps).is_some()
            && self.stretches.iter().all(|stretch| !stretch.1.is_nan())
            && (self.has_dip(1.0, THINNEST_DARK) || self.has_dip(-1.0, THINNEST_LIGHT))
    }

    fn lay(
        &mut self,
        axis: Axis,
        cut: Rect,
        graphics: &[&PageGraphic],
        steps: &Steps,
    ) -> Option<()> {
        let (start, end) = cut.get_coords(axis);
        self.stretches.clear();
        self.stretches.extend([(start, PAPER_WHITE), (end, PAPER_WHITE)]);
        for graphic in graphics.iter().filter(|graphic| graphic.bounds.overlaps(cut)) {
            let (first, last) = graphic.bounds.get_coords(axis);
            let mut paint = |from: f64, to: f64| {
                steps.take(self.stretches.len())?;
                self.paint(from.max(first).max(start), to.min(last).min(end), graphic);
                Some(())
            };
            if let GraphicKind::Polygon(polygon) = &graphic.kind {
                let crossings =
                    polygon.sides().filter_map(|side| crossing(side, axis, cut.origin()));
                let (mut crossings, mut winding) = (crossings.collect::<Vec<_>>(), 0);
                crossings.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
                crossings.windows(2).try_for_each(|pair| {
                    winding += pair[0].1;
                    if polygon.fills(winding) { paint(pair[0].0, pair[1].0) } else { Some(()) }
                })?;
            } else {
                paint(first, last)?;
            }
        }
        Some(())
    }

    fn paint(&mut self, from: f64, to: f64, graphic: &PageGraphic) {
        if from < to {
            let (first, last) = (self.split(from), self.split(to));
            for (_, brightness) in &mut self.stretches[first..last] {
                let is_unknown =
                    matches!(graphic.kind, GraphicKind::Unknown | GraphicKind::Glyph(..));
                *brightness = if is_unknown { f32::NAN } else { graphic.tone.over(*brightness) };
            }
        }
    }

    /// Returns the stretch that now starts there.
    fn split(&mut self, at: f64) -> usize {
        let next = self.stretches.partition_point(|stretch| stretch.0 < at);
        if self.stretches[next].0 > at {
            self.stretches.insert(next, (at, self.stretches[next - 1].1));
        }
        next
    }

    /// Whether a stretch is darker than one before it and one after it; lighter, if `sign` is -1.
    fn has_dip(&self, sign: f32, thinnest: f64) -> bool {
        let wide = self.stretches.windows(2).filter(|pair| pair[1].0 - pair[0].0 >= thinnest);
        let (mut highest, mut lowest_after_fall) = (f32::MIN, f32::MAX);
        wide.map(|pair| sign * pair[0].1).any(|value| {
            highest = highest.max(value);
            if value <= highest - CONTRAST {
                lowest_after_fall = lowest_after_fall.min(value);
            }
            value >= lowest_after_fall + CONTRAST
        })
    }
}

/// Where a side crosses the line that runs along `axis` through a point, and in which direction.
fn crossing(side: Line, axis: Axis, through: Point) -> Option<(f64, i32)> {
    let [from, to] = [side.p0, side.p1].map(|end| (end - through).get_coord(axis.cross()));
    let at = || side.p0.lerp(side.p1, from / (from - to)).get_coord(axis);
    ((from < 0.0) != (to < 0.0)).then(|| (at(), if from < to { 1 } else { -1 }))
}
