//! Reads a board's cells by painting what lies in each. Cells with the same graphics are painted
//! once, so a board of any size takes a few dozen small pictures.

use super::painting;
use super::squares::side;
use super::steps::Steps;
use super::tracing::{GraphicKind, PAPER_WHITE, PageGraphic, PageTracing, colour};
use crate::read::source::picture::digits::model::{CellPatch, PATCH};
use crate::read::source::picture::digits::{self, Cutout, Writing};
use hayro::kurbo::{Affine, Point, Rect, Shape};
use hayro::vello_cpu::color::{AlphaColor, Srgb};
use hayro::vello_cpu::{Pixmap, RenderContext, Resources};
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

/// What keeps to this share of a cell along its sides belongs to the lines.
const RIM: f64 = 0.12;
/// Graphics are alike if they match to this share of a cell.
const GRAIN: f64 = 1.0 / 48.0;
/// A pencil mark is smaller than these shares of a cell and of the board's clues.
const PENCIL_TO_CELL: f64 = 0.3;
const PENCIL_TO_CLUE: f64 = 0.65;
/// A board with pencil marks has a clue in at least one of so many cells.
const CELLS_PER_CLUE: usize = 8;
/// A board's pencil marks differ in size by no more than this.
const PENCIL_SPREAD: f64 = 1.25;
/// Ink with less contrast than `FAINT`, out of 255, may be meant not to be seen. From `PLAIN` on it
/// is easy to see, whatever else the board has. For anything between, the page must be printed.
const FAINT: f32 = 55.0;
const PLAIN: f32 = 80.0;
/// A glyph of less than this share of a cell is a dot.
const LARGEST_DOT: f64 = 0.14;
/// The steps for painting and classifying one cell.
const PER_PATCH: usize = 10_000;

/// What can be seen in one cell.
struct CellContents<'a> {
    cell: Rect,
    /// The brightness that the graphics lie on.
    background: f32,
    graphics: Vec<&'a PageGraphic>,
}

pub(super) fn read(cells: &[Rect], tracing: &PageTracing, steps: &Steps) -> Option<Writing> {
    let all_contents = cells.iter().map(|&cell| CellContents::of(cell, tracing, steps));
    let mut all_contents: Vec<CellContents> = all_contents.collect::<Option<_>>()?;
    let had_pencil_marks = erase_pencil_marks(&mut all_contents)?;
    let (mut known, mut patches, mut shown) = (HashMap::new(), Vec::new(), Vec::new());
    let mut context = RenderContext::new(PATCH as u16, PATCH as u16);
    for contents in &all_contents {
        shown.push(match known.entry(contents.fingerprint()) {
            Entry::Occupied(same) => *same.get(),
            Entry::Vacant(new) => {
                patches.push(contents.paint(&mut context, steps)?);
                *new.insert(patches.len() - 1)
            }
        });
    }
    let (cutouts, has_ink) = as_printed(&patches).unzip::<_, _, Vec<_>, Vec<_>>();
    let writing = digits::read_if_sure(cutouts, &shown)?;
    // A digit that is small or far from the middle passes for a blank. And if the large digits
    // cannot be seen, the small ones were the clues.
    let is_blank = |k: usize| writing.is_blank(k);
    let has_lost_digit =
        |k: usize| is_blank(k) && has_ink[shown[k]] && all_contents[k].has_writing();
    let has_lost_all =
        (0..cells.len()).all(is_blank) && (had_pencil_marks || has_ink.contains(&true));
    (!has_lost_all && !(0..cells.len()).any(has_lost_digit)).then_some(writing)
}

/// As a share of the cell. None if the graphic is no glyph.
fn glyph_size(graphic: &PageGraphic, cell: Rect) -> Option<f64> {
    matches!(graphic.kind, GraphicKind::Glyph(..))
        .then(|| graphic.extent.size().max_side() / side(cell))
}

/// Erases the small glyphs, if the board has larger ones and not all the small ones are centred.
/// Tells whether it did, or gives None if some of them could as well be clues.
fn erase_pencil_marks(all_contents: &mut [CellContents]) -> Option<bool> {
    let sizes = || all_contents.iter().flat_map(CellContents::glyphs).map(|(size, _)| size);
    let clues = || sizes().filter(|&size| size >= PENCIL_TO_CELL);
    let Some(smallest_clue) = clues().reduce(f64::min) else { return Some(false) };
    let is_small = |size: f64| size < PENCIL_TO_CELL.min(PENCIL_TO_CLUE * smallest_clue);
    let (mut aside, mut lone) = (Vec::new(), Vec::new());
    for contents in all_contents.iter() {
        for (size, off_centre) in contents.glyphs().filter(|&(size, _)| is_small(size)) {
            if off_centre > size {
                aside.push(size);
            } else if contents.glyphs().count() == 1 {
                lone.push(size);
            }
        }
    }
    let Some(largest_mark) = aside.iter().copied().reduce(f64::max) else { return Some(false) };
    // A glyph that is alone in the middle of its cell is a mark only among many like it.
    if lone.len() > aside.len()
        || lone.iter().any(|&size| size > PENCIL_SPREAD * largest_mark)
        || CELLS_PER_CLUE * clues().count() < all_contents.len()
    {
        return None;
    }
    for CellContents { cell, graphics, .. } in all_contents.iter_mut() {
        graphics.retain(|graphic| !glyph_size(graphic, *cell).is_some_and(is_small));
    }
    Some(true)
}

impl<'a> CellContents<'a> {
    /// None if only a print would show it.
    fn of(cell: Rect, tracing: &'a PageTracing, steps: &Steps) -> Option<Self> {
        let middle = cell.inflate(-RIM * cell.width(), -RIM * cell.height());
        let mut contents = Self { cell, background: PAPER_WHITE, graphics: Vec::new() };
        for graphic in tracing.within(middle, steps)? {
            steps.take(2 * graphic.size())?;
            let is_even = match &graphic.kind {
                GraphicKind::Block => true,
                GraphicKind::Polygon(polygon) => {
                    let mut sides = polygon.sides().map(|side| Rect::from_points(side.p0, side.p1));
                    let passes_by = !sides.any(|side| side.overlaps(middle));
                    if passes_by && !polygon.fills(polygon.path.winding(middle.center())) {
                        continue;
                    }
                    passes_by
                }
                GraphicKind::Glyph(..) | GraphicKind::Unknown => false,
            };
            let covers = is_even && graphic.bounds.contains_rect(middle);
            if covers && (graphic.tone.opacity == 1.0 || contents.graphics.is_empty()) {
                contents.background = graphic.tone.over(contents.background);
                contents.graphics.clear();
            } else {
                contents.graphics.push(graphic);
            }
        }
        contents
            .graphics
            .iter()
            .all(|graphic| !matches!(graphic.kind, GraphicKind::Unknown))
            .then_some(contents)
    }

    /// The size of each, and how far it is from the middle, as shares of the cell.
    fn glyphs(&self) -> impl Iterator<Item = (f64, f64)> {
        self.graphics.iter().filter_map(|graphic| {
            let off_centre = graphic.extent.center().distance(self.cell.center()) / side(self.cell);
            Some((glyph_size(graphic, self.cell)?, off_centre))
        })
    }

    fn has_writing(&self) -> bool {
        self.glyphs().any(|(size, _)| size > LARGEST_DOT)
    }

    /// From the page to a cell whose sides are 1.
    fn frame(&self) -> Affine {
        Affine::scale_non_uniform(1.0 / self.cell.width(), 1.0 / self.cell.height())
            * Affine::translate(-self.cell.origin().to_vec2())
    }

    /// Numbers that are the same only for cells that look the same.
    fn fingerprint(&self) -> Vec<i64> {
        let frame = self.frame().then_scale(1.0 / GRAIN);
        let place = |point: Point| {
            let Point { x, y } = (frame * point).round();
            [x as i64, y as i64]
        };
        let corners = |area: Rect| [area.origin(), Point::new(area.x1, area.y1)].map(place);
        let mut numbers = vec![self.background as i64];
        for graphic in &self.graphics {
            numbers.extend(graphic.tone.rgb.map(i64::from));
            numbers.push((255.0 * graphic.tone.opacity) as i64);
            numbers.extend(corners(graphic.bounds.intersect(self.cell)).as_flattened());
            // Each arm starts with a number that tells how many follow.
            match &graphic.kind {
                GraphicKind::Block | GraphicKind::Unknown => numbers.push(0),
                GraphicKind::Glyph(form, transform) => {
                    let Rect { x0, y0, x1, y1 } = form.bounds;
                    let pins =
                        [(x0, y0), (x1, y0), (x0, y1)].map(|pin| *transform * Point::from(pin));
                    numbers.extend([-1, Rc::as_ptr(form).addr() as i64]);
                    numbers.extend(pins.map(place).as_flattened());
                }
                GraphicKind::Polygon(polygon) => {
                    numbers
                        .extend([1 + polygon.sides().count() as i64, polygon.is_even_odd.into()]);
                    numbers.extend(
                        polygon.sides().flat_map(|side| [side.p0, side.p1]).flat_map(place),
                    );
                }
            }
        }
        numbers
    }

    /// Its brightness, blueness and redness.
    fn paint(&self, context: &mut RenderContext, steps: &Steps) -> Option<[CellPatch; 3]> {
        steps.take(PER_PATCH)?;
        let (frame, background) =
            (self.frame().then_scale(PATCH as f64), self.background / PAPER_WHITE);
        context.reset();
        context.set_transform(frame);
        context.set_paint(AlphaColor::<Srgb>::new([background, background, background, 1.0]));
        context.fill_rect(&self.cell.inflate(self.cell.width(), self.cell.height()));
        self.graphics
            .iter()
            .try_for_each(|graphic| painting::lay(graphic, frame, context, steps))?;
        context.flush();
        let mut pixmap = Pixmap::new(context.width(), context.height());
        context.render(&mut pixmap, &mut Resources::default());
        let colours: Vec<_> =
            pixmap.data().iter().map(|one| colour([one.r, one.g, one.b])).collect();
        Some(std::array::from_fn(|k| std::array::from_fn(|at| colours[at][k])))
    }
}

/// Makes the cells look as the classifier learnt them: dark on light, with a line around each.
/// Light ink counts, unless it is weak beside the board's dark ink, as white answers on a shade
/// are. The flag says whether a cell has ink that is not faint, or is about as strong as the
/// board's.
///
/// With each comes whether it has ink that is not faint, or is about as strong as the board's.
fn as_printed(patches: &[[CellPatch; 3]]) -> impl Iterator<Item = (Cutout, bool)> {
    let contrasts = |[patch, ..]: &[CellPatch; 3]| {
        let paper = *patch.clone().select_nth_unstable_by(patch.len() / 2, f32::total_cmp).1;
        let most = |sign: f32| patch.iter().map(|value| sign * (value - paper)).fold(0.0, f32::max);
        (paper, most(-1.0), most(1.0))
    };
    let contrasts: Vec<_> = patches.iter().map(contrasts).collect();
    let darkest = contrasts.iter().map(|&(_, dark, _)| dark).fold(0.0, f32::max);
    patches.iter().zip(contrasts).map(move |(on_page, (paper, dark, light))| {
        let mut patch = on_page[0];
        if light > (4.0 * dark).max(PLAIN.min(darkest / 2.0)) || light + dark == 0.0 {
            patch = patch.map(|value| PAPER_WHITE - (value - paper).max(0.0));
        }
        let is_outer = |at: usize| at == 0 || at == PATCH - 1;
        for at in (0..patch.len()).filter(|at| is_outer(at % PATCH) || is_outer(at / PATCH)) {
            patch[at] /= 2.0;
        }
        (Cutout::new(&patch, on_page), dark.max(light) > FAINT.min(darkest / 2.0))
    })
}
