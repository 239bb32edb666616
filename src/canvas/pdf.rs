//! Pictures as a PDF, a page each, with the glyphs that they use embedded.

use super::{Align, Canvas, Colour, Shape, Weight, font};
use pdf_writer::types::{CidFontType, FontFlags, LineCapStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Name, Pdf, Rect, Ref, Str, TextStr};
use std::hash::{DefaultHasher, Hash, Hasher};
use subsetter::GlyphRemapper;

/// By weight.
const FONT_NAMES: [Name; 2] = [Name(b"DejaVuSans"), Name(b"DejaVuSans-Bold")];
const OWN_CODES: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// The characters used in one weight. Each one's code in the file is its place here, from 1.
type Alphabet = Vec<char>;

pub(crate) fn write(pages: &[Canvas], title: Option<&str>) -> Vec<u8> {
    let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
    let (tree, fonts) = (next.bump(), [next.bump(), next.bump()]);
    pdf.catalog(next.bump()).pages(tree);
    if let Some(title) = title {
        pdf.document_info(next.bump()).title(TextStr(title));
    }
    let (mut alphabets, mut page_ids) = (Default::default(), Vec::new());
    for canvas in pages {
        let (id, content) = (next.bump(), next.bump());
        pdf.stream(content, &draw(canvas, &mut alphabets).finish());
        let mut page = pdf.page(id);
        page.parent(tree).contents(content).media_box(Rect::new(
            0.0,
            0.0,
            canvas.size.0,
            canvas.size.1,
        ));
        page.resources().fonts().pairs(FONT_NAMES.into_iter().zip(fonts));
        page_ids.push(id);
    }
    pdf.pages(tree).count(page_ids.len() as i32).kids(page_ids);
    for weight in Weight::ALL {
        embed(&mut pdf, &mut next, fonts[weight as usize], weight, &alphabets[weight as usize]);
    }
    pdf.finish()
}

fn draw(canvas: &Canvas, alphabets: &mut [Alphabet; 2]) -> Content {
    let up = |y: f32| canvas.size.1 - y;
    let channels =
        |Colour(rgb): Colour| [16, 8, 0].map(|shift| f32::from((rgb >> shift) as u8) / 255.0);
    let mut content = Content::new();
    content.set_line_cap(LineCapStyle::ProjectingSquareCap);
    for shape in &canvas.shapes {
        match shape {
            &Shape::Rectangle { corner: (x, y), size: (width, height), colour } => {
                let [r, g, b] = channels(colour);
                content.set_fill_rgb(r, g, b).rect(x, up(y + height), width, height).fill_nonzero();
            }
            Shape::Lines { ends, width, colour } => {
                let [r, g, b] = channels(*colour);
                content.set_stroke_rgb(r, g, b).set_line_width(*width);
                for [from, to] in ends {
                    content.move_to(from.0, up(from.1)).line_to(to.0, up(to.1));
                }
                content.stroke();
            }
            Shape::Text { at: (x, y), text, style } => {
                let left = match style.align {
                    Align::Start => *x,
                    Align::Middle => x - style.width(text) / 2.0,
                    Align::End => x - style.width(text),
                };
                let (weight, [r, g, b]) = (style.weight as usize, channels(style.colour));
                let codes = encode(&in_visual_order(text), &mut alphabets[weight]);
                content.set_fill_rgb(r, g, b).begin_text().set_font(FONT_NAMES[weight], style.size);
                content.next_line(left, up(*y)).show(Str(&codes)).end_text();
            }
        }
    }
    content
}

/// A PDF sets glyphs from left to right, whatever their script.
fn in_visual_order(text: &str) -> String {
    let bidi = unicode_bidi::BidiInfo::new(text, None);
    bidi.paragraphs
        .iter()
        .map(|paragraph| bidi.reorder_line(paragraph, paragraph.range.clone()))
        .collect()
}

/// Six capitals and a plus, which mark a font as a subset. Other subsets must have others.
fn subset_tag(weight: Weight, alphabet: &[char]) -> Vec<u8> {
    let mut hasher = DefaultHasher::new();
    alphabet.hash(&mut hasher);
    let letters = (0..5).map(|place| b'A' + (hasher.finish() / 26_u64.pow(place) % 26) as u8);
    letters.chain([b'A' + weight as u8, b'+']).collect()
}

fn encode(text: &str, alphabet: &mut Alphabet) -> Vec<u8> {
    let code = |character| {
        let place = alphabet.iter().position(|&known| known == character).unwrap_or(alphabet.len());
        if place == alphabet.len() {
            alphabet.push(character);
        }
        u16::try_from(place + 1).unwrap_or(0).to_be_bytes()
    };
    text.chars().flat_map(code).collect()
}

/// Writes a font, with the maps from each code to its glyph and back to its character.
fn embed(pdf: &mut Pdf, next: &mut Ref, id: Ref, weight: Weight, alphabet: &[char]) {
    let [glyphs, descriptor, file, to_glyph, to_character] = [(); 5].map(|()| next.bump());
    let name = [&subset_tag(weight, alphabet), FONT_NAMES[weight as usize].0].concat();
    let name = Name(&name);
    let (mut kept, mut glyph_map) = (GlyphRemapper::new(), vec![0, 0]);
    let mut character_map = UnicodeCmap::new(Name(b"Characters"), OWN_CODES);
    for (code, &character) in (1..=u16::MAX).zip(alphabet) {
        glyph_map.extend(kept.remap(weight.glyph(character).unwrap_or(0)).to_be_bytes());
        character_map.pair(code, character);
    }
    pdf.stream(to_glyph, &glyph_map);
    pdf.cmap(to_character, &character_map.finish());
    let subset = subsetter::subset(weight.font_file(), 0, &kept).unwrap_or_default();
    pdf.stream(file, &subset).pair(Name(b"Length1"), subset.len() as i32);
    pdf.type0_font(id)
        .base_font(name)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(glyphs)
        .to_unicode(to_character);
    pdf.cid_font(glyphs)
        .subtype(CidFontType::Type2)
        .base_font(name)
        .system_info(OWN_CODES)
        .font_descriptor(descriptor)
        .cid_to_gid_map_stream(to_glyph)
        .widths()
        .consecutive(1, alphabet.iter().map(|&character| 1000.0 * weight.advance(character)));
    pdf.font_descriptor(descriptor)
        .name(name)
        .flags(FontFlags::SYMBOLIC)
        .bbox(Rect::new(-1070.0, -465.0, 1980.0, 1235.0))
        .italic_angle(0.0)
        .ascent(760.0)
        .descent(-240.0)
        .cap_height(1000.0 * font::CAP_HEIGHT)
        .stem_v(100.0)
        .font_file2(file);
}
