//! A page, or a part of it, at one size in pixels.

use hayro::hayro_interpret::TransformExt;
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Affine, Rect};

#[derive(Clone, Copy)]
pub(super) struct PageView {
    /// From the page's own units to pixels.
    pub(super) transform: Affine,
    pub(super) width: u16,
    pub(super) height: u16,
}

impl PageView {
    /// With so many pixels along the page's longer side; none if the other side then has none.
    pub(super) fn of(page: &Page, pixels: f32) -> Option<Self> {
        let (width, height) = page.render_dimensions();
        let scale = pixels / width.max(height);
        let transform = Affine::scale(scale.into()) * page.initial_transform(true).to_kurbo();
        Self::new(transform, (width * scale) as u16, (height * scale) as u16)
    }

    fn new(transform: Affine, width: u16, height: u16) -> Option<Self> {
        (width.min(height) > 0).then_some(Self { transform, width, height })
    }

    pub(super) fn part(self, area: Rect) -> Option<Self> {
        let area = area.expand();
        let transform = self.transform.then_translate(-area.origin().to_vec2());
        Self::new(transform, area.width() as u16, area.height() as u16)
    }

    pub(super) fn paper(self) -> Rect {
        Rect::new(0.0, 0.0, self.width.into(), self.height.into())
    }
}
