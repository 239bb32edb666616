//! Prints a page to a picture, a band at a time.

use super::cost::PrintCost;
use super::fonts::Substitutes;
use super::view::PageView;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::colours::ColourPicture;
use crate::read::source::picture::limits::damaged;
use crate::read::source::picture::pixels::{Channels, Pixels};
use hayro::RenderCache;
use hayro::hayro_interpret::{InterpreterSettings, InterpreterWarning};
use hayro::hayro_syntax::page::Page;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::{Pixmap, RasterizerSettings, RenderContext, Resources, TargetInit};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub(super) fn print<'a>(
    page: &'a Page<'a>,
    view: PageView,
    cost: &PrintCost,
    allowance: &Allowance,
) -> Result<ColourPicture, Flaw> {
    let PageView { transform, width, height } = view;
    let has_failed = Arc::new(AtomicBool::new(false));
    let (cache, settings) = (RenderCache::new(), reporting_images_to(has_failed.clone()));
    let mut pixels = Pixels::new(width.into(), height.into(), Channels::Rgba);
    for band in cost.bands() {
        let moved = transform.then_translate((0.0, -f64::from(band.start)).into());
        let mut context = RenderContext::new(width, band.end - band.start);
        hayro::render_into(page, &cache, &settings, &Default::default(), &mut context, moved);
        if has_failed.load(Ordering::Relaxed) {
            return Err(damaged("an image"));
        }
        allowance.check()?;
        pixels.add_rows(painted(context).data_as_u8_slice());
        allowance.check()?;
    }
    Ok(pixels.finish())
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
