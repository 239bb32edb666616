//! Finds what could be another board in the rest of a page: a large image, or many lines close
//! together. Plain text cannot, and neither can a frame, a rule or a small picture.

use super::squares::{SMALLEST_SIDE, side, sides_of};
use super::steps::Steps;
use super::tiles::Tiles;
use super::tracing::{GraphicKind, PageGraphic, PageTracing};
use hayro::kurbo::{ParamCurve, Rect};

const FINE_TILE: f64 = 12.0;
/// The lines of one board may lie so far apart, as dashes and rounded cells do.
const WIDEST_GAP: f64 = 1.5 * FINE_TILE;
/// The smallest board has ten lines, and a double frame has eight.
const FEWEST_LINES: f32 = 8.5;
/// Four cells of the least size that a print shows.
const SMALLEST_BOARD: f64 = 28.0;
/// A board's border reaches at most this share of a cell beyond it.
const BORDER: f64 = 0.25;

#[derive(Clone, Copy, Default)]
struct RemainderTile {
    is_on_board: bool,
    /// Each graphic's lines are shared out over the tiles that it has off the boards.
    lines: f32,
}

/// The places outside these cells that could hold a board, each with a margin.
pub(super) fn could_be_boards(
    tracing: &PageTracing,
    cells: impl Iterator<Item = Rect>,
    steps: &Steps,
) -> Option<Vec<Rect>> {
    let mut tiles = Tiles::<RemainderTile>::new(tracing.paper, FINE_TILE);
    for cell in cells {
        let border = BORDER * side(cell);
        tiles.under(cell.inflate(border, border)).for_each(|k| tiles.values[k].is_on_board = true);
    }
    let mut touched = Vec::new();
    for graphic in &tracing.graphics {
        touched.clear();
        let lines = trace(graphic, |area| {
            let before = touched.len();
            touched.extend(tiles.under(area));
            steps.take(4 * (touched.len() - before))
        })?;
        touched.retain(|&k| !tiles.values[k].is_on_board);
        touched.iter().for_each(|&k| tiles.values[k].lines += lines / touched.len() as f32);
    }
    let clusters = (0..tiles.values.len()).filter_map(|first| take_cluster(&mut tiles, first));
    let large = clusters
        .filter(|(area, lines)| *lines >= FEWEST_LINES && area.size().min_side() >= SMALLEST_BOARD);
    Some(
        large
            .map(|(area, _)| area.inflate(WIDEST_GAP, WIDEST_GAP).intersect(tracing.paper))
            .collect(),
    )
}

/// Visits areas that cover a graphic's edges, and returns how many lines of a board they could be.
fn trace(graphic: &PageGraphic, mut visit: impl FnMut(Rect) -> Option<()>) -> Option<f32> {
    let bounds = graphic.bounds;
    let is_thin = bounds.size().min_side() < SMALLEST_SIDE;
    match &graphic.kind {
        GraphicKind::Glyph(form, _) if !form.is_like_a_line => Some(0.0),
        _ if is_thin => visit(bounds).map(|()| 1.0),
        GraphicKind::Glyph(..) => visit(bounds).map(|()| 2.0),
        GraphicKind::Unknown => visit(bounds).map(|()| f32::INFINITY),
        GraphicKind::Block => sides_of(bounds).into_iter().try_for_each(visit).map(|()| 2.0),
        GraphicKind::Polygon(polygon) => {
            for side in polygon.sides() {
                let pieces = (side.length() / FINE_TILE) as usize + 1;
                let point = |k: usize| side.eval(k as f64 / pieces as f64);
                let pieces = (0..pieces).map(|k| Rect::from_points(point(k), point(k + 1)));
                pieces.filter(|piece| piece.overlaps(bounds)).try_for_each(&mut visit)?;
            }
            Some((polygon.segments as f32 / 2.0).max(1.0))
        }
    }
}

/// Clears the tiles that have lines and hang together with this one. Returns their bounds and lines.
fn take_cluster(tiles: &mut Tiles<RemainderTile>, first: usize) -> Option<(Rect, f32)> {
    let mut lines = Some(std::mem::take(&mut tiles.values[first].lines)).filter(|&n| n > 0.0)?;
    let (mut bounds, mut waiting) = (tiles.area(first), vec![first]);
    while let Some(tile) = waiting.pop() {
        bounds = bounds.union(tiles.area(tile));
        for near in tiles.under(tiles.area(tile).inflate(WIDEST_GAP, WIDEST_GAP)) {
            if tiles.values[near].lines > 0.0 {
                lines += std::mem::take(&mut tiles.values[near].lines);
                waiting.push(near);
            }
        }
    }
    Some((bounds, lines))
}
