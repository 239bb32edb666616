//! Prints a page to a picture, a band at a time.

use super::fonts::Substitutes;
use super::rehearsal;
use super::survey::Heaviest;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::gray::{Gray, brightnesses};
use crate::read::source::picture::lettering::Lettering;
use crate::read::source::picture::limits::damaged;
use hayro::RenderCache;
use hayro::hayro_interpret::{InterpreterSettings, InterpreterWarning, TransformExt};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::Affine;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::{Pixmap, RasterizerSettings, RenderContext, Resources, TargetInit};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A page that is safe to interpret.
pub(in super::super) struct Sheet<'a> {
    pub(super) page: &'a Page<'a>,
    pub(super) heaviest: Heaviest,
}

impl Sheet<'_> {
    /// With so many pixels along its longer side; none if the other side then has none.
    pub(in super::super) fn print(
        &self,
        pixels: f32,
        allowance: &Allowance,
    ) -> Result<Option<(Gray, Lettering)>, Flaw> {
        let (page, (width, height)) = (self.page, self.page.render_dimensions());
        let scale = pixels / width.max(height);
        let (width, height) = ((width * scale) as u16, (height * scale) as u16);
        if width.min(height) == 0 {
            return Ok(None);
        }
        let transform = Affine::scale(scale.into()) * page.initial_transform(true).to_kurbo();
        let (effort, lettering) =
            rehearsal::run(page, transform, (width, height), self.heaviest, allowance)?;
        let has_failed = Arc::new(AtomicBool::new(false));
        let (cache, settings) = (RenderCache::new(), reporting_images_to(has_failed.clone()));
        let mut pixels = Vec::with_capacity(usize::from(width) * usize::from(height));
        for band in effort.bands() {
            let moved = transform.then_translate((0.0, -f64::from(band.start)).into());
            let mut context = RenderContext::new(width, band.end - band.start);
            hayro::render_into(page, &cache, &settings, &Default::default(), &mut context, moved);
            if has_failed.load(Ordering::Relaxed) {
                return Err(damaged("an image"));
            }
            allowance.check()?;
            pixels.extend(brightnesses(painted(context).data_as_u8_slice(), 4));
            allowance.check()?;
        }
        Ok(Some((Gray { width: width.into(), height: height.into(), pixels }, lettering)))
    }
}

fn reporting_images_to(has_failed: Arc<AtomicBool>) -> InterpreterSettings {
    let warn = move |warning| {
        if matches!(warning, InterpreterWarning::ImageDecodeFailure) {
            has_failed.store(true, Ordering::Relaxed);
        }
    };
    InterpreterSettings { warning_sink: Arc::new(warn), ..Substitutes::default().settings() }
}

fn painted(mut context: RenderContext) -> Pixmap {
    context.flush();
    let mut pixmap = Pixmap::new(context.width(), context.height());
    let on_white =
        RasterizerSettings { target_init: TargetInit::Clear(WHITE), ..Default::default() };
    context.render_with(&mut pixmap, &mut Resources::default(), on_white);
    pixmap
}
