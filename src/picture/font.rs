//! The typeface, DejaVu Sans. It is built in, so that a PDF looks the same everywhere and a title
//! can be in any European script.

use std::sync::LazyLock;
use ttf_parser::{Face, GlyphId};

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

    fn face(self) -> Option<&'static Face<'static>> {
        static FACES: LazyLock<[Option<Face>; 2]> =
            LazyLock::new(|| Weight::ALL.map(|weight| Face::parse(weight.font_file(), 0).ok()));
        FACES[self as usize].as_ref()
    }

    /// The glyph's number in the font file, if the font has one for the character.
    pub(crate) fn glyph(self, character: char) -> Option<u16> {
        self.face()?.glyph_index(character).map(|glyph| glyph.0)
    }

    /// The character's width, as a share of the type size.
    pub(super) fn advance(self, character: char) -> f32 {
        let glyph = GlyphId(self.glyph(character).unwrap_or(0));
        let measure = |face: &Face| {
            Some(f32::from(face.glyph_hor_advance(glyph)?) / f32::from(face.units_per_em()))
        };
        self.face().and_then(measure).unwrap_or(1.0)
    }
}
