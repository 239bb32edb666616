//! Pictures as a PDF, a page each, with the glyphs that they use embedded.

use super::direction::in_visual_order;
use super::pdf_file::PdfFile;
use super::{Align, Canvas, Colour, Dashes, Graphic, Weight, font};
use pdf_writer::types::{CidFontType, FontFlags, LineCapStyle, SystemInfo, UnicodeCmap};
use pdf_writer::writers::{Catalog, DocumentInfo};
use pdf_writer::{Content, Name, Rect, Ref, Str, TextStr};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Write};
use subsetter::GlyphRemapper;

/// By weight.
const FONT_NAMES: [Name; 2] = [Name(b"DejaVuSans"), Name(b"DejaVuSans-Bold")];
const OWN_CODES: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// The characters used in one weight. Each one's code in the file is its place here, from 1.
type Alphabet = Vec<char>;

/// Holds one page at a time.
pub(crate) fn write(
    out: &mut dyn Write,
    pages: impl Iterator<Item = Canvas>,
    title: Option<&str>,
) -> io::Result<()> {
    let mut pdf = PdfFile::start(out)?;
    let (tree, fonts) = (pdf.reserve(), [pdf.reserve(), pdf.reserve()]);
    let catalog = pdf.add(|chunk, id| _ = chunk.indirect(id).start::<Catalog>().pages(tree))?;
    let info = title.map(|title| {
        pdf.add(|chunk, id| _ = chunk.indirect(id).start::<DocumentInfo>().title(TextStr(title)))
    });
    let info = info.transpose()?;
    let (mut alphabets, mut page_ids) = (Default::default(), Vec::new());
    for canvas in pages {
        let content = pdf.add_stream(&draw(&canvas, &mut alphabets).finish(), |_| {})?;
        page_ids.push(pdf.add(|chunk, id| {
            let (mut page, (width, height)) = (chunk.page(id), canvas.size);
            page.parent(tree).contents(content).media_box(Rect::new(0.0, 0.0, width, height));
            page.resources().fonts().pairs(FONT_NAMES.into_iter().zip(fonts));
        })?);
    }
    pdf.object(tree, |chunk, id| _ = chunk.pages(id).count(page_ids.len() as i32).kids(page_ids))?;
    for weight in Weight::ALL {
        embed(&mut pdf, fonts[weight as usize], weight, &alphabets[weight as usize])?;
    }
    pdf.finish(catalog, info)
}

fn draw(canvas: &Canvas, alphabets: &mut [Alphabet; 2]) -> Content {
    let up = |y: f32| canvas.size.1 - y;
    let channels =
        |Colour(rgb): Colour| [16, 8, 0].map(|shift| f32::from((rgb >> shift) as u8) / 255.0);
    let mut content = Content::new();
    content.set_line_cap(LineCapStyle::ProjectingSquareCap);
    // A colour or a font stays set, and most shapes have those of the one before.
    let (mut fill, mut font) = (None, None);
    let mut fill_with = |content: &mut Content, colour: Colour| {
        if fill.replace(colour) != Some(colour) {
            let [r, g, b] = channels(colour);
            content.set_fill_rgb(r, g, b);
        }
    };
    for shape in &canvas.shapes {
        match shape {
            &Graphic::Rectangle { corner: (x, y), size: (width, height), colour } => {
                fill_with(&mut content, colour);
                content.rect(x, up(y + height), width, height).fill_nonzero();
            }
            Graphic::Lines { ends, width, colour, dashes } => {
                let [r, g, b] = channels(*colour);
                content.set_stroke_rgb(r, g, b).set_line_width(*width);
                if let &Some(Dashes { length, gap }) = dashes {
                    content.set_dash_pattern([length, gap], length / 2.0);
                }
                for [from, to] in ends {
                    content.move_to(from.0, up(from.1)).line_to(to.0, up(to.1));
                }
                content.stroke();
                if dashes.is_some() {
                    content.set_dash_pattern([], 0.0);
                }
            }
            Graphic::Text { at: (x, y), text, style } => {
                let left = match style.align {
                    Align::Start => *x,
                    Align::Middle => x - style.width(text) / 2.0,
                    Align::End => x - style.width(text),
                };
                let weight = style.weight as usize;
                let codes = encode(&in_visual_order(text), &mut alphabets[weight]);
                fill_with(&mut content, style.colour);
                content.begin_text();
                if font.replace((weight, style.size)) != Some((weight, style.size)) {
                    content.set_font(FONT_NAMES[weight], style.size);
                }
                content.next_line(left, up(*y)).show(Str(&codes)).end_text();
            }
        }
    }
    content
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
fn embed(pdf: &mut PdfFile, id: Ref, weight: Weight, alphabet: &[char]) -> io::Result<()> {
    let name = [&subset_tag(weight, alphabet), FONT_NAMES[weight as usize].0].concat();
    let name = Name(&name);
    let (mut kept, mut glyph_map) = (GlyphRemapper::new(), vec![0, 0]);
    let mut character_map = UnicodeCmap::new(Name(b"Characters"), OWN_CODES);
    for (code, &character) in (1..=u16::MAX).zip(alphabet) {
        glyph_map.extend(kept.remap(weight.glyph(character).unwrap_or(0)).to_be_bytes());
        character_map.pair(code, character);
    }
    let to_glyph = pdf.add_stream(&glyph_map, |_| {})?;
    let to_character = pdf.add(|chunk, id| _ = chunk.cmap(id, &character_map.finish()))?;
    let subset = subsetter::subset(weight.font_file(), 0, &kept).unwrap_or_default();
    let file =
        pdf.add_stream(&subset, |file| _ = file.pair(Name(b"Length1"), subset.len() as i32))?;
    let descriptor = pdf.add(|chunk, id| {
        chunk
            .font_descriptor(id)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(-1070.0, -465.0, 1980.0, 1235.0))
            .italic_angle(0.0)
            .ascent(760.0)
            .descent(-240.0)
            .cap_height(1000.0 * font::CAP_HEIGHT)
            .stem_v(100.0)
            .font_file2(file);
    })?;
    let glyphs = pdf.add(|chunk, id| {
        chunk
            .cid_font(id)
            .subtype(CidFontType::Type2)
            .base_font(name)
            .system_info(OWN_CODES)
            .font_descriptor(descriptor)
            .cid_to_gid_map_stream(to_glyph)
            .widths()
            .consecutive(1, alphabet.iter().map(|&character| 1000.0 * weight.advance(character)));
    })?;
    pdf.object(id, |chunk, id| {
        chunk
            .type0_font(id)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs)
            .to_unicode(to_character);
    })
}
