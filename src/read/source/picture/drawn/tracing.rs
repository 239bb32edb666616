//! All that a page paints, in the order of painting. Lengths are in the pixels of a first print.

use super::steps::Steps;
use super::tiles::Tiles;
use crate::read::source::picture::colours::PixelColour;
use crate::read::source::picture::gray::brightness;
use hayro::kurbo::{Affine, BezPath, Line, PathEl, Point, Rect, Shape};
use std::rc::Rc;

pub(super) const TILE: f64 = 48.0;
pub(super) const PAPER_WHITE: f32 = 255.0;
/// A line is more than so many times as long as it is thick.
const SLENDER: f64 = 5.0;
/// The steps for keeping one graphic, one side of a polygon, or one entry in a tile. They bound
/// memory.
const PER_GRAPHIC: usize = 128;
const PER_SIDE: usize = 48;
const PER_TILE: usize = 4;

/// One shape, painted in one tone.
pub(in super::super) struct PageGraphic {
    pub(in super::super) kind: GraphicKind,
    /// The rectangle around the whole shape.
    pub(in super::super) extent: Rect,
    /// What clipping leaves of the extent.
    pub(in super::super) bounds: Rect,
    pub(in super::super) tone: Tone,
}

#[derive(Clone, Copy, Default)]
pub(in super::super) struct Tone {
    /// From 0 to 255.
    pub(in super::super) brightness: f32,
    pub(in super::super) rgb: [u8; 3],
    /// From 0 to 1.
    pub(in super::super) opacity: f32,
    /// Whether it is that of a dashed line, whose gaps lower its opacity.
    pub(in super::super) is_dashed: bool,
}

pub(in super::super) enum GraphicKind {
    /// It fills its bounds.
    Block,
    Polygon(Polygon),
    Glyph(Rc<Letterform>, Affine),
    /// An image, a pattern, a blend, or what a mask or a shaped clip cuts. Only a print shows it.
    Unknown,
}

pub(in super::super) struct Polygon {
    /// Of straight lines, with each part closed.
    pub(in super::super) path: BezPath,
    pub(in super::super) is_even_odd: bool,
    /// The lines and curves that the page drew it with.
    pub(in super::super) segments: usize,
}

pub(in super::super) struct Letterform {
    pub(in super::super) outline: BezPath,
    pub(in super::super) bounds: Rect,
    /// Whether a board could be ruled with it, as with a dash, a bar or a box.
    pub(in super::super) is_like_a_line: bool,
}

/// Converts red, green and blue to brightness, blueness and redness.
pub(super) fn colour([red, green, blue]: [u8; 3]) -> PixelColour {
    let brightness = f32::from(brightness([red, green, blue, u8::MAX]));
    [brightness, 0.564 * (f32::from(blue) - brightness), 0.713 * (f32::from(red) - brightness)]
}

impl Tone {
    pub(super) fn over(self, background: f32) -> f32 {
        if self.opacity < 1.0 {
            background + self.opacity * (self.brightness - background)
        } else {
            self.brightness
        }
    }
}

impl Polygon {
    pub(super) fn sides(&self) -> impl Iterator<Item = Line> {
        let (mut first, mut last) = (Point::ZERO, Point::ZERO);
        self.path.iter().filter_map(move |element| {
            if let PathEl::MoveTo(start) = element {
                (first, last) = (start, start);
                return None;
            }
            let to = element.end_point().unwrap_or(first);
            Some(Line::new(std::mem::replace(&mut last, to), to))
        })
    }

    pub(super) fn fills(&self, winding: i32) -> bool {
        if self.is_even_odd { winding % 2 != 0 } else { winding != 0 }
    }
}

impl PageGraphic {
    pub(super) fn is_solid_line(&self) -> bool {
        let size = self.bounds.size();
        !self.tone.is_dashed && size.max_side() > SLENDER * size.min_side()
    }

    /// The steps for one look at all of it.
    pub(super) fn size(&self) -> usize {
        if let GraphicKind::Polygon(polygon) = &self.kind {
            polygon.path.elements().len()
        } else {
            1
        }
    }
}

pub(in super::super) struct PageTracing {
    pub(super) paper: Rect,
    pub(super) graphics: Vec<PageGraphic>,
    tiles: Tiles<Vec<u32>>,
}

impl PageTracing {
    pub(in super::super) fn new(paper: Rect) -> Self {
        Self { paper, graphics: Vec::new(), tiles: Tiles::new(paper, TILE) }
    }

    /// Leaves out what leaves no trace.
    pub(in super::super) fn add(&mut self, graphic: PageGraphic, steps: &Steps) -> Option<()> {
        steps.take(PER_GRAPHIC + PER_SIDE * graphic.size())?;
        let is_known = !matches!(graphic.kind, GraphicKind::Unknown);
        let is_white = is_known && graphic.tone.brightness == PAPER_WHITE;
        if graphic.bounds.is_zero_area()
            || is_known && graphic.tone.opacity == 0.0
            || is_white && self.within(graphic.bounds, steps)?.is_empty()
        {
            return Some(());
        }
        let tiles = self.tiles.add(self.graphics.len(), graphic.bounds);
        self.graphics.push(graphic);
        steps.take(PER_TILE * tiles)
    }

    /// The colour of the shading at the middle of a cell.
    pub(super) fn background(&self, cell: Rect, steps: &Steps) -> Option<PixelColour> {
        let (middle, mut background) = (cell.center(), [PAPER_WHITE, 0.0, 0.0]);
        let inside = Rect::from_center_size(middle, cell.size() * 0.7);
        for graphic in self.within(Rect::from_points(middle, middle), steps)? {
            steps.take(graphic.size())?;
            let is_filled = match &graphic.kind {
                GraphicKind::Block => true,
                GraphicKind::Polygon(polygon) => polygon.fills(polygon.path.winding(middle)),
                GraphicKind::Glyph(..) | GraphicKind::Unknown => false,
            };
            if is_filled && graphic.bounds.contains_rect(inside) {
                let own = colour(graphic.tone.rgb);
                (0..3)
                    .for_each(|k| background[k] += graphic.tone.opacity * (own[k] - background[k]));
            }
        }
        Some(background)
    }

    /// The graphics whose bounds touch an area, from the bottom up.
    pub(super) fn within(&self, area: Rect, steps: &Steps) -> Option<Vec<&PageGraphic>> {
        let mut looks = self.tiles.under(area).count();
        let near = self.tiles.near(area).inspect(|_| looks += 1);
        let mut numbers: Vec<_> =
            near.filter(|&k| self.graphics[k].bounds.overlaps(area)).collect();
        steps.take(looks + numbers.len())?;
        numbers.sort_unstable();
        numbers.dedup();
        Some(numbers.into_iter().map(|k| &self.graphics[k]).collect())
    }
}
