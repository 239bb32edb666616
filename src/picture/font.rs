//! The typeface, DejaVu Sans. It is built in, so that a PDF looks the same everywhere and a title
//! can be in any European script.

use std::sync::LazyLock;
use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, GlyphId, MetadataProvider};

/// As a share of the type size.
pub(super) const CAP_HEIGHT: f32 = 0.73;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Weight {
    Regular,
    Bold,
}

impl Weight {
    pub(super) const ALL: [Self; 2] = [Self::Regular, Self::Bold];

    pub(super) fn font_file(self) -> &'static [u8] {
        match self {
            Self::Regular => dejavu::sans::regular(),
            Self::Bold => dejavu::sans::bold(),
        }
    }

    fn font(self) -> Option<&'static FontRef<'static>> {
        static FONTS: LazyLock<[Option<FontRef>; 2]> = LazyLock::new(|| Weight::ALL.map(|weight| FontRef::new(weight.font_file()).ok()));
        FONTS[self as usize].as_ref()
    }

    /// The glyph's number in the font file, if the font has one for the character.
    pub(crate) fn glyph(self, character: char) -> Option<u16> {
        self.font()?.charmap().map(character)?.to_u32().try_into().ok()
    }

    /// The character's width, as a share of the type size.
    pub(super) fn advance(self, character: char) -> f32 {
        // Sizes are rounded to a 64th, so the share is measured on a large one.
        const SIZE: f32 = 2048.0;
        let glyph = GlyphId::from(self.glyph(character).unwrap_or(0));
        let measure = |font: &FontRef| font.glyph_metrics(Size::new(SIZE), LocationRef::default()).advance_width(glyph);
        self.font().and_then(measure).map_or(1.0, |width| width / SIZE)
    }
}
