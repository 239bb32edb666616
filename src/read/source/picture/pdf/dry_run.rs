//! Interprets a page without painting it. Painting cannot be stopped, so this weighs it beforehand,
//! and notes the page's characters on the way.

use super::cost::PrintCost;
use super::fonts::Substitutes;
use super::survey::{HeaviestForms, admit_operations};
use super::view::PageView;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::gray::PixelPoint;
use crate::read::source::picture::lettering::{Character, Lettering};
use crate::read::source::picture::limits::past_limit;
use hayro::hayro_interpret::font::{Glyph, GlyphId, GlyphIdentifier, GlyphRun, OutlineGlyph};
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::pattern::{Pattern, TilingPattern};
use hayro::hayro_interpret::{
    BlendMode, CacheKey, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, Paint, SoftMask, interpret_page,
};
use hayro::hayro_syntax::object::Dict;
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{self, Affine, BezPath, ParamCurve, Rect};
use std::collections::{HashMap, HashSet};

/// The work, as `cost` counts it, for each of these.
const PER_FILLED_SEGMENT: f64 = 150.0;
const PER_STROKED_SEGMENT: f64 = 4000.0;
const PER_GLYPH: f64 = 3000.0;
const PER_IMAGE: f64 = 20_000.0;
const PER_EDGE_PIXEL: f64 = 150.0;
const PER_OPAQUE_PIXEL: f64 = 1.0;
const PER_DECODED_PIXEL: f64 = 12.0;
const PER_TRANSLUCENT_PIXEL: f64 = 12.0;
const PER_SAMPLED_PIXEL: f64 = 30.0;
const PER_BLENDED_PIXEL: f64 = 80.0;
const PER_INTERPOLATED_PIXEL: f64 = 150.0;
const BYTES_PER_EDGE_PIXEL: f64 = 4.0;
const BYTES_PER_DECODED_PIXEL: f64 = 10.0;
const BYTES_PER_SEGMENT: f64 = 32.0;
/// Patterns, masks and drawn glyphs may use one another, but not for ever.
const DEEPEST: usize = 8;
/// Glyphs are drawn on a square of this side.
const EM: f64 = 1000.0;

struct DryRun<'b> {
    paper: Rect,
    heaviest: HeaviestForms,
    substitutes: Substitutes,
    allowance: &'b Allowance,
    /// Once this is an error, nothing more is looked into.
    outcome: Result<(), Flaw>,
    operations: u64,
    cost: PrintCost,
    depth: usize,
    /// The work for each pixel that is painted within each open group.
    groups: Vec<f64>,
    masks: HashSet<u128>,
    /// What each glyph is, and how many segments it has.
    glyphs: HashMap<(GlyphIdentifier, u32), (Option<Character>, f64)>,
    characters: Vec<(PixelPoint, Character)>,
}

/// The cache must be new. It is left with the page's fonts.
pub(super) fn run<'a>(
    page: &'a Page<'a>,
    view: PageView,
    heaviest: HeaviestForms,
    cache: &InterpreterCache<'a>,
    allowance: &Allowance,
) -> Result<(PrintCost, Lettering), Flaw> {
    let mut dry_run = DryRun {
        paper: view.paper(),
        heaviest,
        substitutes: Substitutes::default(),
        allowance,
        outcome: Ok(()),
        operations: 0,
        cost: PrintCost::new(view.height),
        depth: 0,
        groups: Vec::new(),
        masks: HashSet::new(),
        glyphs: HashMap::new(),
        characters: Vec::new(),
    };
    let settings = dry_run.substitutes.settings();
    let mut context = Context::new(view.transform, view.paper(), cache, page.xref(), settings);
    interpret_page(page, &mut context, &mut dry_run);
    dry_run.goes_on();
    dry_run.outcome.map(|()| (dry_run.cost, Lettering::new(dry_run.characters)))
}

/// How much a transform magnifies, at most.
pub(super) fn zoom(transform: Affine) -> f64 {
    let [a, b, c, d, ..] = transform.as_coeffs();
    a.hypot(b).max(c.hypot(d))
}

impl DryRun<'_> {
    fn goes_on(&mut self) -> bool {
        if self.outcome.is_ok() {
            let outcome = admit_operations(self.operations).and_then(|()| self.cost.check());
            self.outcome = outcome.and_then(|()| self.allowance.check());
        }
        self.outcome.is_ok()
    }

    fn nested(&mut self, operations: u64, interpret: impl FnOnce(&mut Self)) {
        self.operations = self.operations.saturating_add(operations);
        if self.depth == DEEPEST {
            self.outcome = Err(past_limit(format!(
                "this page nests patterns, masks or glyphs deeper than the limit of {DEEPEST}"
            )));
        }
        if self.goes_on() {
            self.depth += 1;
            interpret(self);
            self.depth -= 1;
        }
    }

    fn covered(&self, bounds: Rect) -> f64 {
        bounds.intersect(self.paper).area()
    }

    fn edge(&mut self, length: f64, bounds: Rect) {
        self.cost.prepare(0.0, BYTES_PER_EDGE_PIXEL * length);
        self.cost.paint(PER_EDGE_PIXEL * length, bounds);
    }

    /// Returns the bounds of the outline, and the pixels within it.
    fn outline(
        &mut self,
        path: &BezPath,
        transform: Affine,
        mode: Option<&DrawMode>,
    ) -> (Rect, f64) {
        let (mut segments, mut length, mut shown) = (0.0, 0.0, 0.0);
        for segment in path.segments().map(|segment| transform * segment) {
            let middle = segment.eval(0.5);
            let span = segment.start().distance(middle) + middle.distance(segment.end());
            let most = self.paper.width() + self.paper.height();
            (segments, length, shown) = (segments + 1.0, length + span, shown + span.min(most));
        }
        let bounds = transform.transform_rect_bbox(path.control_box());
        let Some(DrawMode::Stroke(stroke) | DrawMode::FillAndStroke(_, stroke)) = mode else {
            self.cost.prepare(PER_FILLED_SEGMENT * segments, BYTES_PER_SEGMENT * segments);
            self.edge(shown, bounds);
            return (bounds, self.covered(bounds));
        };
        let width = f64::from(stroke.line_width.abs()) * zoom(transform);
        if !stroke.dash_array.is_empty() {
            let period = f64::from(stroke.dash_array.iter().sum::<f32>()) * zoom(transform);
            segments += length / period.abs() * stroke.dash_array.len() as f64 / 2.0;
        }
        let bounds = bounds.inflate(width, width);
        self.cost.prepare(PER_STROKED_SEGMENT * segments, BYTES_PER_SEGMENT * segments);
        self.edge(2.0 * (shown + segments * width.min(self.paper.width())), bounds);
        match mode {
            Some(DrawMode::Stroke(_)) => {
                (bounds, self.covered(bounds).min((shown + width) * width))
            }
            _ => (bounds, self.covered(bounds)),
        }
    }

    /// Returns the work that they add for each pixel.
    fn mask_and_blend(&mut self, mask: Option<&SoftMask>, mode: BlendMode) -> f64 {
        if let Some(mask) = mask.filter(|mask| self.masks.insert(mask.cache_key())) {
            self.cost.prepare(0.0, self.paper.area());
            self.cost.paint(PER_TRANSLUCENT_PIXEL * self.paper.area(), self.paper);
            self.nested(self.heaviest.mask, |dry_run| mask.interpret(dry_run));
        }
        if mask.is_some() || mode != BlendMode::Normal { PER_BLENDED_PIXEL } else { 0.0 }
    }

    fn in_groups(&self) -> f64 {
        self.groups.last().copied().unwrap_or(0.0)
    }

    fn paint(&mut self, props: &DrawProps, bounds: Rect, pixels: f64) {
        let per_pixel = match &props.paint {
            Paint::Color(colour) if colour.to_rgba().to_rgba8()[3] == u8::MAX => PER_OPAQUE_PIXEL,
            Paint::Color(_) => PER_TRANSLUCENT_PIXEL,
            Paint::Pattern(pattern) => {
                match &**pattern {
                    Pattern::Tiling(tile) => self.tile(tile, bounds),
                    Pattern::Shading(_) => self.cost.prepare(PER_IMAGE, 4.0 * self.covered(bounds)),
                }
                PER_INTERPOLATED_PIXEL
            }
        };
        let added = self.mask_and_blend(props.soft_mask.as_ref(), props.blend_mode);
        self.cost.paint((per_pixel + added + self.in_groups()) * pixels, bounds);
    }

    fn tile(&mut self, tile: &TilingPattern, bounds: Rect) {
        let [across, down] = [tile.x_step, tile.y_step].map(|step| f64::from(step.abs()));
        let pixels = (across * zoom(tile.matrix)).min(bounds.width())
            * (down * zoom(tile.matrix)).min(bounds.height());
        self.cost.prepare(PER_IMAGE + PER_TRANSLUCENT_PIXEL * pixels, 4.0 * pixels);
        // A tile that is larger than its step is drawn over itself.
        let copies = (tile.bbox.width() / across).ceil() * (tile.bbox.height() / down).ceil();
        for _ in 0..(copies as u64).max(1) {
            self.nested(self.heaviest.pattern, |this| _ = tile.interpret(this, tile.matrix, false));
            if self.outcome.is_err() {
                break;
            }
        }
    }

    fn describe(&mut self, glyph: &OutlineGlyph) -> (Option<Character>, f64) {
        *self.glyphs.entry((glyph.identifier(), glyph.char_code())).or_insert_with(|| {
            let segments = glyph.outline().elements().len();
            let character = match first_character(glyph.as_unicode()) {
                Some(blank) if blank.is_whitespace() => None,
                _ if glyph.glyph_id() == GlyphId::NOTDEF && glyph.char_code() != 0x20 => {
                    Some(Character::Lost)
                }
                // The substitute shows whichever of its own glyphs has that number.
                None if self.substitutes.draws(glyph) => Some(Character::Lost),
                known if segments == 0 => {
                    known.filter(|c| c.is_alphanumeric()).map(|_| Character::Lost)
                }
                known => Some(kind(known)),
            };
            (character, segments as f64)
        })
    }
}

fn first_character(text: Option<BfString>) -> Option<char> {
    match text? {
        BfString::Char(only) => Some(only),
        BfString::String(several) => several.chars().next(),
    }
}

fn kind(character: Option<char>) -> Character {
    match character {
        None | Some('1'..='9' | '１'..='９') => Character::Digit,
        Some('0' | '０') => Character::Zero,
        Some(letter) if letter.is_alphabetic() => Character::Letter,
        Some(_) => Character::Other,
    }
}

impl<'a> Device<'a> for DryRun<'_> {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        if self.goes_on() {
            let (bounds, pixels) = self.outline(path, props.transform, Some(mode));
            self.paint(&props, bounds, pixels);
        }
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        for glyph in run.glyphs().iter().filter(|_| !matches!(mode, DrawMode::Invisible)) {
            if !self.goes_on() {
                return;
            }
            let transform = props.transform * glyph.transform();
            let bounds = transform.transform_rect_bbox(Rect::new(0.0, 0.0, EM, EM));
            let character = match &**glyph {
                Glyph::Outline(outline) => {
                    let (character, segments) = self.describe(outline);
                    let per_segment = match mode {
                        DrawMode::Fill(_) => PER_FILLED_SEGMENT,
                        _ => PER_STROKED_SEGMENT,
                    };
                    self.cost.prepare(PER_GLYPH + per_segment * segments, 0.0);
                    self.edge((bounds.width() + bounds.height()).min(self.paper.width()), bounds);
                    self.paint(&props, bounds, self.covered(bounds));
                    character
                }
                Glyph::Type3(drawn) => {
                    self.nested(self.heaviest.glyph, |dry_run| {
                        drawn.interpret(dry_run, props.transform, glyph.transform(), &props.paint);
                    });
                    Some(first_character(drawn.as_unicode())).filter(|c| *c != Some(' ')).map(kind)
                }
            };
            let middle = transform * kurbo::Point::new(0.25 * EM, 0.35 * EM);
            let middle = PixelPoint(middle.x as f32, middle.y as f32);
            // Text is drawn twice to outline it, or to make it bold.
            let before = self.characters.len().checked_sub(run.glyphs().len());
            let near = (0.1 * EM * zoom(transform)) as f32;
            let is_new = |k: usize| (self.characters[k].0 - middle).length() > near;
            if character == Some(Character::Lost) || before.is_none_or(is_new) {
                self.characters.extend(character.map(|character| (middle, character)));
            }
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let whole = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let bounds = props.transform.transform_rect_bbox(whole);
        if bounds.overlaps(self.paper) {
            let [a, b, c, d, ..] = props.transform.as_coeffs();
            let scaled = whole.area()
                * if a.hypot(b).min(c.hypot(d)) < 1.0 { a.hypot(b) * c.hypot(d) } else { 1.0 };
            self.cost.prepare(PER_IMAGE + PER_DECODED_PIXEL * whole.area(), 5.0 * scaled);
            self.cost.decode(BYTES_PER_DECODED_PIXEL * whole.area());
            let is_smooth =
                |dict: &Dict| dict.get("I").or_else(|| dict.get("Interpolate")) == Some(true);
            let per_pixel = match &image {
                Image::Stencil(image) if !is_smooth(image.stream().dict()) => PER_SAMPLED_PIXEL,
                Image::Raster(image) if !is_smooth(image.stream().dict()) => PER_SAMPLED_PIXEL,
                _ => PER_INTERPOLATED_PIXEL,
            };
            self.cost.paint((per_pixel + self.in_groups()) * self.covered(bounds), bounds);
        }
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        if self.goes_on() {
            self.outline(&clip.path, Affine::IDENTITY, None);
        }
    }

    fn push_transparency_group(&mut self, _: f32, mask: Option<SoftMask<'a>>, mode: BlendMode) {
        let added = PER_TRANSLUCENT_PIXEL + self.mask_and_blend(mask.as_ref(), mode);
        self.groups.push(self.in_groups() + added);
    }

    fn pop_transparency_group(&mut self) {
        self.groups.pop();
    }

    fn pop_clip(&mut self) {}
}
