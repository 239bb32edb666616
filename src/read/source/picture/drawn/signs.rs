//! Looks in one cell of a drawn page for the signs of a cage: dashes along its sides, and a small sum.

use super::squares::side;
use super::steps::Steps;
use super::tracing::{GraphicKind, PAPER_WHITE, PageGraphic, PageTracing};
use crate::read::source::picture::variants::cages::CellSigns;
use hayro::kurbo::{Line, Point, Rect, Vec2};
use std::ops::Range;

/// How far inside a cell an outline may run, and how thick it may be. These are shares of the cell.
const INSETS: Range<f64> = 0.035..0.2;
const THICKEST: f64 = 0.08;
/// The stretch of a side that is clear of the others.
const STRETCH: Range<f64> = 0.15..0.85;
const FEWEST_DASHES: usize = 3;
/// The size of a sum's figures, and how far from its corner the first of them lies.
const SUM_SIZES: Range<f64> = 0.08..0.3;
const CORNER: f64 = 0.3;
/// A line that rises by less than this is level.
const LEAST_SLANT: f64 = 0.2;

pub(super) fn of(cell: Rect, tracing: &PageTracing, steps: &Steps) -> Option<CellSigns> {
    let (mut signs, mut dashes) = (CellSigns::default(), [0; 4]);
    let within_lines = cell.inflate(-INSETS.start * cell.width(), -INSETS.start * cell.height());
    let graphics = tracing.within(within_lines, steps)?;
    for graphic in graphics.into_iter().filter(|graphic| graphic.tone.brightness < PAPER_WHITE) {
        let size = graphic.bounds.size().max_side() / side(cell);
        signs.is_crossed |= crosses(graphic, cell, steps)?;
        let is_writing = matches!(graphic.kind, GraphicKind::Glyph(..) | GraphicKind::Polygon(_));
        signs.has_digit |= is_writing
            && (SUM_SIZES.end..1.0).contains(&size)
            && graphic.bounds.contains(cell.center());
        for (k, seen) in from_each_side(graphic.bounds, cell).into_iter().enumerate() {
            let Point { x: along, y: depth } = seen.center();
            // The tracer widens a hairline to a pixel, which is much of a small cell.
            let is_thin = seen.height() <= THICKEST.max(1.01 / side(cell));
            if is_thin && INSETS.contains(&depth) {
                dashes[k] += dashes_in(graphic, seen);
            } else if is_writing && SUM_SIZES.contains(&size) {
                signs.marks[k] |= along.max(depth) < CORNER;
            }
        }
    }
    Some(CellSigns { dashes: dashes.map(|count| count >= FEWEST_DASHES), ..signs })
}

/// Whether it is a line through the middle of a cell, or a slanted or round shape across its border.
fn crosses(graphic: &PageGraphic, cell: Rect, steps: &Steps) -> Option<bool> {
    let is_slanted = |side: Line| {
        let bounds = Rect::from_points(side.p0, side.p1);
        bounds.size().min_side() > LEAST_SLANT * bounds.size().max_side() && bounds.overlaps(cell)
    };
    Some(match &graphic.kind {
        _ if cell
            .inflate(INSETS.start * cell.width(), INSETS.start * cell.height())
            .contains_rect(graphic.bounds) =>
        {
            false
        }
        GraphicKind::Block => {
            graphic.bounds.contains(cell.center())
                && graphic.bounds.size().min_side() < side(cell) / 2.0
        }
        GraphicKind::Polygon(polygon) => {
            steps.take(graphic.size()).map(|()| polygon.sides().any(is_slanted))?
        }
        GraphicKind::Glyph(..) | GraphicKind::Unknown => false,
    })
}

/// An area as it lies in a cell of side 1, with each of the cell's sides on top in turn.
fn from_each_side(area: Rect, cell: Rect) -> [Rect; 4] {
    let mut seen = (area - cell.origin().to_vec2()).scale_from_origin(1.0 / side(cell));
    std::array::from_fn(|_| {
        let turned = Rect::new(seen.y0, -seen.x1, seen.y1, -seen.x0) + Vec2::new(0.0, 1.0);
        std::mem::replace(&mut seen, turned)
    })
}

/// How many dashes a thin graphic along the top of a cell stands for.
fn dashes_in(graphic: &PageGraphic, seen: Rect) -> usize {
    let length = seen.x1.min(STRETCH.end) - seen.x0.max(STRETCH.start);
    // The tracer leaves a line with long dashes unknown.
    let is_dashed = graphic.tone.is_dashed || matches!(graphic.kind, GraphicKind::Unknown);
    match length {
        0.5.. if is_dashed => FEWEST_DASHES,
        0.0..0.3 => 1,
        _ => 0,
    }
}
