//! Paints one board of a drawn page in colour, so that its cages can be read as in a screenshot.

use super::lattices::LatticeCells;
use super::steps::Steps;
use super::tracing::{GraphicKind, PageGraphic, PageTracing};
use crate::read::source::picture::colours::{ColourPicture, NEUTRAL, Tints};
use crate::read::source::picture::gray::{GrayPicture, PixelPoint, brightness};
use crate::read::source::picture::holes::Quad;
use crate::read::source::picture::lattice::LatticePlace;
use hayro::kurbo::{Affine, Rect};
use hayro::vello_cpu::color::{AlphaColor, Srgb, palette::css::WHITE};
use hayro::vello_cpu::peniko::Fill;
use hayro::vello_cpu::{Pixmap, RenderContext, Resources};

/// The pixels along a cell's side. Tints are kept for one pixel in so many each way.
const CELL: usize = 64;
const TINT_STEP: usize = 4;
/// A larger board is left to a print.
const MOST_PIXELS: usize = 12_000_000;
/// The steps for each segment that is painted.
const PER_SEGMENT: usize = 20;

/// The picture, and the board's cells in it. None if only a print would show it.
pub(super) fn paint(
    lattice: &LatticeCells,
    cells: &[Rect],
    tracing: &PageTracing,
    steps: &Steps,
) -> Option<(ColourPicture, Vec<(LatticePlace, Quad)>)> {
    let size = super::cell_size(lattice);
    let area =
        cells.iter().copied().reduce(|all, cell| all.union(cell))?.inflate(size / 4.0, size / 4.0);
    let frame = Affine::translate(-area.origin().to_vec2()).then_scale(CELL as f64 / size);
    let [width, height] =
        [area.width(), area.height()].map(|length| (length / size).ceil() as usize * CELL);
    (width.checked_mul(height)? <= MOST_PIXELS).then_some(())?;
    let mut context = RenderContext::new(width.try_into().ok()?, CELL as u16);
    let mut pixmap = Pixmap::new(context.width(), context.height());
    let (mut pixels, mut tints) = (Vec::new(), [Vec::new(), Vec::new()]);
    for top in (0..height).step_by(CELL) {
        let frame = frame.then_translate((0.0, -(top as f64)).into());
        let band =
            frame.inverse().transform_rect_bbox(Rect::new(0.0, 0.0, width as f64, CELL as f64));
        context.reset();
        context.set_transform(frame);
        context.set_paint(WHITE);
        context.fill_rect(&band.inflate(size, size));
        for graphic in tracing.within(band.intersect(area), steps)? {
            lay(graphic, frame, &mut context, steps)?;
        }
        context.flush();
        context.render(&mut pixmap, &mut Resources::default());
        pixels.extend(pixmap.data().iter().map(|pixel| brightness(pixel.to_u8_array())));
        let rows = pixmap.data().chunks(width).skip(TINT_STEP / 2).step_by(TINT_STEP);
        for pixel in rows.flat_map(|row| row.iter().skip(TINT_STEP / 2).step_by(TINT_STEP)) {
            let colour = super::tracing::colour([pixel.r, pixel.g, pixel.b]);
            (0..2).for_each(|k| tints[k].push((colour[k + 1] + f32::from(NEUTRAL)) as u8));
        }
    }
    let planes = tints.map(|pixels| GrayPicture {
        width: width / TINT_STEP,
        height: height / TINT_STEP,
        pixels,
    });
    let picture = ColourPicture {
        gray: GrayPicture { width, height, pixels },
        tints: Some(Tints { planes, step: TINT_STEP }),
    };
    let quad = |cell: Rect| {
        let Rect { x0, y0, x1, y1 } = frame.transform_rect_bbox(cell);
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| PixelPoint(x as f32, y as f32))
    };
    Some((picture, lattice.keys().copied().zip(cells.iter().copied().map(quad)).collect()))
}

pub(super) fn lay(
    graphic: &PageGraphic,
    frame: Affine,
    context: &mut RenderContext,
    steps: &Steps,
) -> Option<()> {
    let [red, green, blue] = graphic.tone.rgb.map(|part| f32::from(part) / 255.0);
    context.set_transform(frame);
    context.set_paint(AlphaColor::<Srgb>::new([red, green, blue, graphic.tone.opacity]));
    let (path, transform, is_even_odd) = match &graphic.kind {
        GraphicKind::Unknown => return None,
        GraphicKind::Polygon(polygon) => (&polygon.path, frame, polygon.is_even_odd),
        GraphicKind::Glyph(form, transform) => (&form.outline, frame * *transform, false),
        GraphicKind::Block => {
            context.fill_rect(&graphic.bounds);
            return steps.take(4 * PER_SEGMENT);
        }
    };
    steps.take(PER_SEGMENT * path.elements().len())?;
    // A clip along the shape's own edge would thin it.
    let is_cut = graphic.bounds != graphic.extent;
    if is_cut {
        context.push_clip_rect(&graphic.bounds);
    }
    context.set_transform(transform);
    context.set_fill_rule(if is_even_odd { Fill::EvenOdd } else { Fill::NonZero });
    context.fill_path(path);
    if is_cut {
        context.pop_clip();
    }
    Some(())
}
