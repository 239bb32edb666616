//! The fonts that stand in for those that a PDF only names, and whether its own fonts load.

use hayro::hayro_interpret::font::{FontData, FontQuery, OutlineGlyph};
use hayro::hayro_interpret::{
    Context, DummyDevice, InterpreterCache, InterpreterSettings, interpret,
};
use hayro::hayro_syntax::content::TypedIter;
use hayro::hayro_syntax::object::{Array, Dict, MaybeRef, Name, Object};
use hayro::hayro_syntax::page::Resources;
use hayro::hayro_syntax::xref::XRef;
use hayro::kurbo::{Affine, Rect};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

/// In DejaVu Sans, the glyphs of ASCII follow that of the space.
const SPACE_GLYPH: u32 = 3;
const FULL_WIDTH_SHIFT: u32 = 0xFEE0;

/// For Chinese, Japanese and Korean text: ASCII in both widths, and a blank for all else.
static EAST_ASIAN: LazyLock<Option<FontData>> = LazyLock::new(|| {
    let ascii = |shift| (0x21..0x7F).map(move |c| [c + shift, c + shift, SPACE_GLYPH + c - 0x20]);
    let blank = |first, last| [[first, last, SPACE_GLYPH]];
    let ranges: Vec<[u32; 3]> = (blank(0, 0x20).into_iter().chain(ascii(0)))
        .chain(blank(0x7F, 0xFF00).into_iter().chain(ascii(FULL_WIDTH_SHIFT)))
        .chain(blank(0xFF5F, 0xFFFF))
        .collect();
    Some(Arc::new(with_character_map(dejavu::sans::regular(), &ranges)?))
});

/// A TrueType font with another `cmap` table, which gives each range of characters one glyph.
fn with_character_map(font: &[u8], ranges: &[[u32; 3]]) -> Option<Vec<u8>> {
    let count = ranges.len() as u32;
    // One subtable, for all of Unicode on Windows, in format 13.
    let header = [1, 3 << 16 | 10, 12, 13 << 16, 16 + 12 * count, 0, count];
    let table: Vec<u8> =
        header.iter().chain(ranges.as_flattened()).flat_map(|word| word.to_be_bytes()).collect();
    let mut patched = [font, &table].concat();
    let mut records = patched.get_mut(12..)?.as_chunks_mut::<16>().0.iter_mut();
    let record = records.find(|record| record.starts_with(b"cmap"))?;
    record[8..12].copy_from_slice(&(font.len() as u32).to_be_bytes());
    record[12..].copy_from_slice(&(table.len() as u32).to_be_bytes());
    Some(patched)
}

/// Hands out fonts, and remembers which.
#[derive(Clone, Default)]
pub(super) struct Substitutes(Arc<Mutex<Vec<FontData>>>);

impl Substitutes {
    fn given(&self) -> MutexGuard<'_, Vec<FontData>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn settings(&self) -> InterpreterSettings {
        let (usual, this) = (InterpreterSettings::default(), self.clone());
        let standard = usual.font_resolver.clone();
        let resolve = move |query: &FontQuery| {
            let is_east_asian = matches!(query, FontQuery::Fallback(font)
                if font.character_collection.as_ref().is_some_and(|set| set.family.ucs2_cmap().is_some()));
            let font = if is_east_asian { (EAST_ASIAN.clone()?, 0) } else { standard(query)? };
            this.given().push(font.0.clone());
            Some(font)
        };
        InterpreterSettings { font_resolver: Arc::new(resolve), ..usual }
    }

    /// Whether one of these draws a glyph of a font that numbers its glyphs in its own way.
    pub(super) fn draws(&self, glyph: &OutlineGlyph) -> bool {
        let font = glyph.font_data();
        font.is_some_and(|font| self.given().iter().any(|own| Arc::ptr_eq(own, &font.data)))
    }
}

/// Whether a font loads as itself. In place of one that does not, the renderer takes another.
pub(super) fn loads<'a>(name: &Name, resources: &Resources<'a>, xref: &'a XRef) -> bool {
    let Some(font) = resources.get_font(name) else { return false };
    let part = font.get::<Array>("DescendantFonts").and_then(|parts| parts.iter::<Dict>().next());
    let part = part.unwrap_or(font);
    let is_embedded = part.get::<Dict>("FontDescriptor").is_some_and(|about| {
        ["FontFile", "FontFile2", "FontFile3"].iter().any(|key| about.contains_key(key))
    });
    // The renderer lists every glyph of a range of widths.
    let is_past_last_glyph = |key| {
        let numbers = part.get::<Array>(key).into_iter().flat_map(|widths| widths.raw_iter());
        numbers.into_iter().any(|number| {
            matches!(number, MaybeRef::NotRef(Object::Number(n)) if n.as_i64() > u16::MAX.into())
        })
    };
    if is_past_last_glyph("W") || is_past_last_glyph("W2") {
        return false;
    }
    let (substitutes, has_failed) = (Substitutes::default(), Arc::new(AtomicBool::new(false)));
    let warned = has_failed.clone();
    let settings = InterpreterSettings {
        warning_sink: Arc::new(move |_| warned.store(true, Ordering::Relaxed)),
        ..substitutes.settings()
    };
    let escaped: String = name.iter().map(|byte| format!("#{byte:02x}")).collect();
    let (choice, cache) = (format!("/{escaped} 1 Tf"), InterpreterCache::new());
    let mut context = Context::new(Affine::IDENTITY, Rect::ZERO, &cache, xref, settings);
    interpret(TypedIter::new(choice.as_bytes()), resources, &mut context, &mut DummyDevice);
    !has_failed.load(Ordering::Relaxed) && (!is_embedded || substitutes.given().is_empty())
}
