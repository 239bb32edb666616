//! The shapes that a pen leaves along a path: blocks where it can be, and else an outline.

use super::dry_run::zoom;
use hayro::hayro_interpret::StrokeProps;
use hayro::kurbo::{self, Affine, BezPath, Cap, PathEl, Point, Rect, Shape, Stroke, Vec2};

/// However thin a line is, a viewer shows it a pixel wide.
const THINNEST: f64 = 1.0;
/// Dashes that repeat within so many pixels look like a paler line.
const LONGEST_PERIOD: f64 = 24.0;
/// Up to this width, a round end or corner passes for a square one.
const THICKEST_ROUND: f64 = 12.0;
/// A line is level if it rises by less than this share of its length.
const LEAST_SLOPE: f64 = 1e-5;

/// Each part of a path that is drawn without lifting the pen.
pub(super) fn parts(path: &BezPath) -> impl Iterator<Item = &[PathEl]> {
    let parts = path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
    parts.filter(|part| matches!(part, [PathEl::MoveTo(_), _, ..]))
}

pub(super) fn is_level_or_upright(from: Point, to: Point) -> bool {
    let size = Rect::from_points(from, to).size();
    size.min_side() <= LEAST_SLOPE * size.max_side()
}

/// The points of a part, if all its lines are level or upright. A closed one ends where it starts.
pub(super) fn corners(part: &[PathEl]) -> Option<Vec<Point>> {
    let start = part.first()?.end_point()?;
    let corner = |element: &PathEl| match *element {
        PathEl::MoveTo(point) | PathEl::LineTo(point) => Some(point),
        PathEl::ClosePath => Some(start),
        PathEl::QuadTo(..) | PathEl::CurveTo(..) => None,
    };
    let mut corners: Vec<Point> = part.iter().map(corner).collect::<Option<_>>()?;
    corners.dedup();
    corners.windows(2).all(|ends| is_level_or_upright(ends[0], ends[1])).then_some(corners)
}

/// All that the pen could touch, before the path is transformed.
pub(super) fn reach(part: &[PathEl], pen: &StrokeProps) -> Rect {
    let furthest = f64::from(pen.line_width.abs() * pen.miter_limit.max(2.0) / 2.0);
    BezPath::from_iter(part.iter().copied()).control_box().inflate(furthest, furthest)
}

fn width(transform: Affine, pen: &StrokeProps) -> f64 {
    f64::from(pen.line_width).max(THINNEST / zoom(transform))
}

/// A block on the page for each line, and the share of it that dashes ink.
pub(super) fn blocks(
    part: &[PathEl],
    transform: Affine,
    pen: &StrokeProps,
) -> Option<(Vec<Rect>, f32)> {
    let keeps = |x, y| is_level_or_upright(transform * Point::ZERO, transform * Point::new(x, y));
    let corners = corners(part).filter(|_| keeps(1.0, 0.0) && keeps(0.0, 1.0))?;
    let half = width(transform, pen) / 2.0;
    let is_open_butt = pen.line_cap == Cap::Butt && part.last() != Some(&PathEl::ClosePath);
    let is_round =
        pen.line_cap == Cap::Round || corners.len() > 2 && pen.line_join != kurbo::Join::Miter;
    if corners.len() < 2 || is_round && half * zoom(transform) > THICKEST_ROUND / 2.0 {
        return None;
    }
    let block = |k: usize| {
        let along = (corners[k + 1] - corners[k]).normalize() * half;
        let beyond = |is_end: bool| if is_end && is_open_butt { Vec2::ZERO } else { along };
        let from = corners[k] - beyond(k == 0) - along.turn_90();
        let to = corners[k + 1] + beyond(k + 2 == corners.len()) + along.turn_90();
        transform.transform_rect_bbox(Rect::from_points(from, to))
    };
    Some(((0..corners.len() - 1).map(block).collect(), inked_share(transform, pen)?))
}

/// None if the dashes are too long to blur into a line.
fn inked_share(transform: Affine, pen: &StrokeProps) -> Option<f32> {
    if pen.dash_array.is_empty() {
        return Some(1.0);
    }
    // A list of odd length swaps dashes and gaps the second time round.
    let twice = || pen.dash_array.iter().chain(&pen.dash_array);
    let period: f32 = twice().sum();
    let caps = if pen.line_cap == Cap::Butt { 0.0 } else { width(transform, pen) as f32 };
    let inked: f32 = twice().step_by(2).map(|dash| dash + caps).sum();
    let is_fine = period > 0.0 && f64::from(period) * zoom(transform) <= 2.0 * LONGEST_PERIOD;
    is_fine.then(|| (inked / period).clamp(0.0, 1.0))
}

/// On the page. None if it is dashed, or flattened to nothing.
pub(super) fn outline(part: &[PathEl], transform: Affine, pen: &StrokeProps) -> Option<BezPath> {
    let (width, tolerance) = (width(transform, pen), 0.1 / zoom(transform));
    let stroke = Stroke::new(width)
        .with_caps(pen.line_cap)
        .with_join(pen.line_join)
        .with_miter_limit(pen.miter_limit.into());
    (pen.dash_array.is_empty() && width.is_finite() && part.bounding_box().is_finite()).then(|| {
        transform * kurbo::stroke(part.iter().copied(), &stroke, &Default::default(), tolerance)
    })
}
