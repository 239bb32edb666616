//! Interprets a page into a tracing: each thing that it paints becomes a graphic of one tone.

use super::strokes;
use crate::read::source::picture::drawn::steps::Steps;
use crate::read::source::picture::drawn::tracing::{
    GraphicKind, Letterform, PageGraphic, PageTracing, Polygon, Tone,
};
use crate::read::source::picture::gray::brightness;
use hayro::hayro_interpret::font::{Glyph, GlyphIdentifier, GlyphRun, OutlineGlyph};
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Device, DrawMode, DrawProps, FillRule, Image, ImageDrawProps, Paint,
    SoftMask, StrokeProps,
};
use hayro::kurbo::{self, Affine, BezPath, PathEl, PathSeg, Rect};
use std::collections::HashMap;
use std::rc::Rc;

/// How far a polygon may stray from the curve that it stands for.
const FLATNESS: f64 = 0.1;
/// A larger shape would come to too many sides.
const LARGEST: f64 = 1e5;
/// In thousandths of an em: no letter has so long a straight stroke, or so large a body.
const LONGEST_STEM: f64 = 800.0;
const LARGEST_LETTER: f64 = 1100.0;
/// The steps for a segment that is stroked or flattened.
const PER_SEGMENT: usize = 48;

pub(super) struct Tracer<'b> {
    /// None once the steps have run out.
    tracing: Option<PageTracing>,
    steps: &'b Steps<'b>,
    /// What each open clip leaves, and whether that is a rectangle. The paper comes first.
    clips: Vec<(Rect, bool)>,
    /// Whether each open group, with those around it, paints as if it were none.
    groups: Vec<bool>,
    letterforms: HashMap<GlyphIdentifier, Rc<Letterform>>,
}

impl<'b> Tracer<'b> {
    pub(super) fn new(paper: Rect, steps: &'b Steps) -> Self {
        let (tracing, clips) = (Some(PageTracing::new(paper)), vec![(paper, true)]);
        Self { tracing, steps, clips, groups: Vec::new(), letterforms: HashMap::new() }
    }

    pub(super) fn finish(self) -> Option<PageTracing> {
        self.tracing
    }

    fn goes_on(&mut self, steps: usize) -> bool {
        self.tracing.take_if(|_| self.steps.take(steps).is_none());
        self.tracing.is_some()
    }

    fn clip(&self) -> (Rect, bool) {
        self.clips.last().copied().unwrap_or_default()
    }

    fn is_plain(&self, mask: Option<&SoftMask>, mode: BlendMode) -> bool {
        mask.is_none() && mode == BlendMode::Normal && self.groups.last() != Some(&false)
    }

    /// None if it is not one tone all over.
    fn tone(&self, props: &DrawProps) -> Option<Tone> {
        let Paint::Color(colour) = &props.paint else { return None };
        let [red, green, blue, alpha] = colour.to_rgba().to_rgba8();
        (self.is_plain(props.soft_mask.as_ref(), props.blend_mode) && self.clip().1).then(|| Tone {
            brightness: brightness([red, green, blue, u8::MAX]).into(),
            rgb: [red, green, blue],
            opacity: f32::from(alpha) / 255.0,
            is_dashed: false,
        })
    }

    fn add(&mut self, kind: GraphicKind, extent: Rect, tone: Option<Tone>) {
        let extent =
            if extent.is_finite() { extent } else { self.clip().0.inflate(LARGEST, LARGEST) };
        let bounds = extent.intersect(self.clip().0);
        let graphic = match tone.filter(|_| is_moderate(extent)) {
            Some(tone) => PageGraphic { kind, extent, bounds, tone },
            None => {
                PageGraphic { kind: GraphicKind::Unknown, extent, bounds, tone: Tone::default() }
            }
        };
        self.tracing.take_if(|tracing| tracing.add(graphic, self.steps).is_none());
    }

    /// Of a path on the page, which `segments` lines and curves gave rise to.
    fn fill(&mut self, path: &BezPath, rule: FillRule, segments: usize, tone: Option<Tone>) {
        let is_even_odd = rule == FillRule::EvenOdd;
        if tone.is_none() || !is_moderate(path.control_box()) || !path.is_finite() {
            return self.add(GraphicKind::Unknown, path.control_box(), None);
        } else if let Some(blocks) = blocks(path, is_even_odd) {
            return blocks.into_iter().for_each(|block| self.add(GraphicKind::Block, block, tone));
        }
        // A curve has at most about so many sides.
        let curves =
            path.iter().filter(|one| matches!(one, PathEl::QuadTo(..) | PathEl::CurveTo(..)));
        let sides = (path.control_box().size().max_side() / FLATNESS).sqrt() as usize;
        if !self.goes_on(curves.count().saturating_mul(sides) * 8) {
            return;
        }
        let mut flat = BezPath::new();
        for part in strokes::parts(path) {
            kurbo::flatten(part.iter().copied(), FLATNESS, |element| flat.push(element));
            if flat.elements().last() != Some(&PathEl::ClosePath) {
                flat.close_path();
            }
        }
        let extent = flat.control_box();
        self.add(GraphicKind::Polygon(Polygon { path: flat, is_even_odd, segments }), extent, tone);
    }

    fn stroke(&mut self, path: &BezPath, transform: Affine, pen: &StrokeProps, tone: Option<Tone>) {
        for part in strokes::parts(path) {
            if !self.goes_on(PER_SEGMENT * part.len()) {
                return;
            }
            let reach = transform.transform_rect_bbox(strokes::reach(part, pen));
            if let Some((blocks, inked)) = strokes::blocks(part, transform, pen) {
                let is_dashed = !pen.dash_array.is_empty();
                let tone =
                    tone.map(|tone| Tone { opacity: inked * tone.opacity, is_dashed, ..tone });
                blocks.into_iter().for_each(|block| self.add(GraphicKind::Block, block, tone));
            } else if is_moderate(reach)
                && let Some(outline) = strokes::outline(part, transform, pen)
            {
                self.fill(&outline, FillRule::NonZero, part.len() - 1, tone);
            } else {
                self.add(GraphicKind::Unknown, reach.inflate(1.0, 1.0), None);
            }
        }
    }

    fn letterform(&mut self, glyph: &OutlineGlyph) -> Rc<Letterform> {
        let new = || {
            let outline = glyph.outline();
            self.steps.take(PER_SEGMENT * outline.elements().len());
            let bounds = outline.control_box();
            let is_long =
                |segment| matches!(segment, PathSeg::Line(line) if line.length() > LONGEST_STEM);
            let is_like_a_line = bounds.width() > 3.0 * bounds.height()
                || bounds.size().max_side() > LARGEST_LETTER
                || outline.segments().any(is_long);
            Rc::new(Letterform { outline, bounds, is_like_a_line })
        };
        self.letterforms.entry(glyph.identifier()).or_insert_with(new).clone()
    }
}

fn is_moderate(area: Rect) -> bool {
    [area.x0, area.y0, area.x1, area.y1].iter().all(|at| at.abs() < LARGEST)
}

/// The rectangles that a path is made of, if it is, and if none cuts a hole in another.
fn blocks(path: &BezPath, is_even_odd: bool) -> Option<Vec<Rect>> {
    let blocks: Vec<_> = strokes::parts(path).map(rectangle).collect::<Option<_>>()?;
    let is_one_way = blocks.windows(2).all(|pair| pair[0].1 == pair[1].1);
    (blocks.len() == 1 || is_one_way && !is_even_odd)
        .then(|| blocks.into_iter().map(|(block, _)| block).collect())
}

/// The rectangle that one part of a path goes around, and whether it goes clockwise.
fn rectangle(part: &[PathEl]) -> Option<(Rect, bool)> {
    let corners = strokes::corners(part)?;
    let ([a, b, c, d] | [a, b, c, d, _]) = corners[..] else { return None };
    let is_closed =
        corners.get(4).is_none_or(|&last| last == a) && strokes::is_level_or_upright(d, a);
    let turns = [(b - a).cross(c - b), (d - c).cross(a - d)];
    (is_closed && turns[0] * turns[1] > 0.0).then_some((Rect::from_points(a, c), turns[0] > 0.0))
}

impl<'a> Device<'a> for Tracer<'_> {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        if !self.goes_on(path.elements().len()) {
            return;
        }
        let tone = self.tone(&props);
        if let DrawMode::Fill(rule) | DrawMode::FillAndStroke(rule, _) = mode {
            self.fill(&(props.transform * path), *rule, path.segments().count(), tone);
        }
        if let DrawMode::Stroke(pen) | DrawMode::FillAndStroke(_, pen) = mode {
            self.stroke(path, props.transform, pen, tone);
        }
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        let tone = self.tone(&props);
        for glyph in run.glyphs().iter().filter(|_| !matches!(mode, DrawMode::Invisible)) {
            if !self.goes_on(1) {
                return;
            }
            let form = match &**glyph {
                Glyph::Outline(outline) => self.letterform(outline),
                Glyph::Type3(drawn) => {
                    drawn.interpret(self, props.transform, glyph.transform(), &props.paint);
                    continue;
                }
            };
            if let DrawMode::Fill(_) | DrawMode::FillAndStroke(..) = mode {
                let transform = props.transform * glyph.transform();
                let extent = transform.transform_rect_bbox(form.bounds);
                self.add(GraphicKind::Glyph(form.clone(), transform), extent, tone);
            }
            if let DrawMode::Stroke(pen) | DrawMode::FillAndStroke(_, pen) = mode {
                self.stroke(&(glyph.transform() * &form.outline), props.transform, pen, tone);
            }
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let whole = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        self.add(GraphicKind::Unknown, props.transform.transform_rect_bbox(whole), None);
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        let (around, is_rectangle) = self.clip();
        let is_rectangle = is_rectangle
            && clip.path.is_finite()
            && blocks(&clip.path, true).is_some_and(|blocks| blocks.len() == 1);
        self.clips.push((around.intersect(clip.path.control_box()), is_rectangle));
    }

    fn pop_clip(&mut self) {
        self.clips.truncate((self.clips.len() - 1).max(1));
    }

    fn push_transparency_group(
        &mut self,
        opacity: f32,
        mask: Option<SoftMask<'a>>,
        mode: BlendMode,
    ) {
        self.groups.push(opacity == 1.0 && self.is_plain(mask.as_ref(), mode));
    }

    fn pop_transparency_group(&mut self) {
        self.groups.pop();
    }
}
