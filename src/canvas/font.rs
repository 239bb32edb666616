//! The typeface, DejaVu Sans. It is built in, so that a PDF looks the same everywhere and a title
//! can be in any European script.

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

    /// A character's glyph and its width in 2048ths of the type size.
    fn metrics(self, character: char) -> Option<(u16, u16)> {
        // Sorted records of a 24-bit character, a weight, a glyph and a width, all big-endian.
        let records = include_bytes!("font.metrics").as_chunks::<8>().0;
        let key = (u32::from(character) << 8 | self as u32).to_be_bytes();
        let [.., a, b, c, d] =
            records[records.binary_search_by(|record| record[..4].cmp(&key)).ok()?];
        Some((u16::from_be_bytes([a, b]), u16::from_be_bytes([c, d])))
    }

    /// The glyph's number in the font file, if the font has one for the character.
    pub(crate) fn glyph(self, character: char) -> Option<u16> {
        self.metrics(character).map(|(glyph, _)| glyph)
    }

    /// The character's width, as a share of the type size.
    pub(super) fn advance(self, character: char) -> f32 {
        self.metrics(character).map_or(0.6, |(_, width)| f32::from(width) / 2048.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use skrifa::instance::{LocationRef, Size};
    use skrifa::{FontRef, MetadataProvider};

    /// The table spares every user of the library a font parser. `UPDATE=1 cargo test` writes it.
    #[test]
    fn the_table_of_metrics_is_that_of_the_fonts() {
        let mut records = Vec::new();
        for weight in Weight::ALL {
            let font = FontRef::new(weight.font_file()).unwrap();
            let metrics = font.glyph_metrics(Size::unscaled(), LocationRef::default());
            for (character, glyph) in font.charmap().mappings() {
                let (key, width) =
                    (character << 8 | weight as u32, metrics.advance_width(glyph).unwrap());
                records.push(
                    (u64::from(key) << 32 | u64::from(glyph.to_u32()) << 16 | width as u64)
                        .to_be_bytes(),
                );
            }
        }
        records.sort_unstable();
        let path = std::path::Path::new(file!()).with_extension("metrics");
        if std::env::var_os("UPDATE").is_some() {
            std::fs::write(&path, records.as_flattened()).unwrap();
        }
        assert!(std::fs::read(path).unwrap() == records.as_flattened());
    }
}
