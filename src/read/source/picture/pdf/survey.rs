//! Walks through a page's instructions and all that they use, before the renderer does. It finds
//! what is missing or damaged, and counts the operations that the page comes to.

use super::instructions::{self, INSTRUCTIONS};
use super::unpack::{LARGEST_STREAM, Unpacker};
use super::{fonts, scans};
use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::source::picture::limits::{damaged, past_limit};
use hayro::hayro_syntax::content::ops::{
    ColorSpaceNonStroke, ColorSpaceStroke, NonStrokeColorNamed, StrokeColorNamed,
    TypedInstruction as Op,
};
use hayro::hayro_syntax::object::{Array, Dict, MaybeRef, Name, Object, ObjectIdentifier, Stream};
use hayro::hayro_syntax::page::{Page, Resources};
use hayro::hayro_syntax::xref::XRef;
use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

const MOST_OPERATIONS: u64 = 2_000_000;
/// These take the time or the memory of several operations.
const PER_RECTANGLE: u64 = 4;
const PER_GLYPH: u64 = 8;
const PER_SAVED_STATE: u64 = 16;
const PER_RESOURCE: u64 = 8;
const BYTES_PER_OPERATION: usize = 32;
/// Less than the depth at which the renderer leaves forms out.
const DEEPEST: usize = 40;
/// All that a file unpacks to, its images apart.
const MOST_UNPACKED: u64 = 512 << 20;
/// Images may come to as much again, and to so many times the file's size: scans pack well.
const IMAGE_GROWTH: u64 = 200;
/// The renderer holds all of a page's fonts at once.
const MOST_FOR_A_PAGE: usize = 2 * LARGEST_STREAM;
/// A stream may state a little more than it has, unless the rest of the file has moved up too.
const LENGTH_SLACK: usize = 16;
/// What these lead to is not drawn, or is surveyed as instructions.
const PASSED_OVER: &[&str] = &[
    "Alternates",
    "CIDSet",
    "CharProcs",
    "Metadata",
    "OC",
    "OPI",
    "Parent",
    "PieceInfo",
    "Resources",
];

struct ByteQuota {
    used: u64,
    most: u64,
}

impl ByteQuota {
    fn spend(&mut self, bytes: u64) -> Result<(), Flaw> {
        self.used += bytes;
        if self.used > self.most {
            let most = self.most >> 20;
            return Err(past_limit(format!(
                "this PDF unpacks to more than the limit of {most} MiB; split it"
            )));
        }
        Ok(())
    }
}

/// What lasts from page to page.
pub(super) struct FileSurvey {
    /// The bytes of the pages' instructions.
    pub(super) kept: usize,
    length_slack: usize,
    unpacked: ByteQuota,
    images: ByteQuota,
    /// The lengths of the streams that were found whole.
    whole: HashMap<ObjectIdentifier, usize>,
    whole_images: HashSet<ObjectIdentifier>,
    loaded_fonts: HashSet<ObjectIdentifier>,
}

impl FileSurvey {
    pub(super) fn new(file_length: usize, is_in_place: bool) -> Self {
        let unpacked = ByteQuota { used: 0, most: MOST_UNPACKED };
        let images = ByteQuota { used: 0, most: MOST_UNPACKED + IMAGE_GROWTH * file_length as u64 };
        let (whole, whole_images, loaded_fonts) = Default::default();
        let length_slack = if is_in_place { LENGTH_SLACK } else { 0 };
        Self { kept: 0, length_slack, unpacked, images, whole, whole_images, loaded_fonts }
    }
}

/// The most operations in any one glyph, pattern or mask. The renderer decides how often each is
/// drawn, so the survey cannot count them all.
#[derive(Clone, Copy, Default)]
pub(super) struct HeaviestForms {
    pub(super) glyph: u64,
    pub(super) pattern: u64,
    pub(super) mask: u64,
}

struct PageSurvey<'a, 'b> {
    xref: &'a XRef,
    file: &'b mut FileSurvey,
    allowance: &'b Allowance,
    heaviest: HeaviestForms,
    /// The operations of each form, by itself and the resources that it has or inherits.
    forms: HashMap<(ObjectIdentifier, Scope), u64>,
    seen: HashSet<ObjectIdentifier>,
    /// The operations that were walked through, each once.
    walked: u64,
    /// The streams that the page uses, and their bytes.
    counted: HashSet<ObjectIdentifier>,
    held: usize,
    depth: usize,
}

/// Tells one set of resources from another, by where its dictionaries lie in memory.
type Scope = [usize; 5];

fn scope(resources: &Resources) -> Scope {
    let Resources { x_objects, fonts, patterns, ext_g_states, shadings, .. } = resources;
    [x_objects, fonts, patterns, ext_g_states, shadings].map(|dict| dict.data().as_ptr().addr())
}

pub(super) fn admit_operations(count: u64) -> Result<(), Flaw> {
    if count > MOST_OPERATIONS {
        return Err(past_limit(format!(
            "this page is past the limit of {MOST_OPERATIONS} drawing operations; take a screenshot of it"
        )));
    }
    Ok(())
}

/// Also returns the bytes that the page's streams unpack to, its images apart.
pub(super) fn page<'a>(
    page: &'a Page<'a>,
    file: &mut FileSurvey,
    allowance: &Allowance,
) -> Result<(HeaviestForms, usize), Flaw> {
    let (heaviest, forms, seen, counted) = Default::default();
    let xref = page.xref();
    let mut survey = PageSurvey {
        xref,
        file,
        allowance,
        heaviest,
        forms,
        seen,
        counted,
        walked: 0,
        held: 0,
        depth: 0,
    };
    survey.page(page).map(|()| (survey.heaviest, survey.held))
}

impl<'a> PageSurvey<'a, '_> {
    fn page(&mut self, page: &'a Page<'a>) -> Result<(), Flaw> {
        let dict = page.raw();
        if dict.get::<Name>("Type").is_some_and(|kind| &*kind != b"Page") {
            return Err(damaged("its description"));
        }
        let parts = match self.entry(dict, b"Contents", INSTRUCTIONS)? {
            Some(Object::Array(parts)) => parts.raw_iter().collect(),
            Some(Object::Null(_)) | None => Vec::new(),
            Some(only) => vec![MaybeRef::NotRef(only)],
        };
        let mut length = 0;
        for part in parts {
            let part = self.resolve(part, INSTRUCTIONS)?.into_stream();
            length += self.unpack(&part.ok_or_else(|| damaged(INSTRUCTIONS))?, INSTRUCTIONS)?;
            self.unpacker(INSTRUCTIONS).admit(length)?;
        }
        self.file.unpacked.spend(length as u64)?;
        admit_operations((length / BYTES_PER_OPERATION) as u64)?;
        self.file.kept += length;
        let instructions = page.page_stream().unwrap_or_default();
        if instructions.len() < length {
            return Err(damaged(INSTRUCTIONS));
        }
        let mut operations = self.instructions(instructions, page.resources())?;
        // The clues may be typed into the fields of a form.
        let notes = self.entry(dict, b"Annots", "an annotation")?.and_then(Object::into_array);
        for note in notes.iter().flat_map(Array::raw_iter) {
            let note = self.resolve(note, "an annotation")?.into_dict().unwrap_or_default();
            let looks = self.entry(&note, b"AP", "an annotation")?.and_then(Object::into_dict);
            let look = match self.entry(&looks.unwrap_or_default(), b"N", "an annotation")? {
                Some(Object::Dict(states)) => {
                    note.get::<Name>("AS").and_then(|state| states.get(state)).or(states.get("Off"))
                }
                look => look.and_then(Object::into_stream),
            };
            operations += look.map_or(Ok(1), |look| self.form(&look, page.resources()))?;
            admit_operations(operations)?;
        }
        Ok(())
    }

    /// Returns the operations that they come to.
    fn instructions(&mut self, bytes: &[u8], resources: &Resources<'a>) -> Result<u64, Flaw> {
        let mut count = (bytes.len() / BYTES_PER_OPERATION) as u64;
        let (mut saved, mut most_saved) = (0, 0);
        // A font that shows no text may be missing.
        let (mut font_flaw, mut fonts) = (None, HashMap::new());
        self.walked += count;
        instructions::each(bytes, |op| {
            let mut glyphs = 0;
            instructions::shown(op, |text| glyphs += text.len() as u64);
            if let Some(flaw) = font_flaw.take_if(|_| glyphs > 0 || matches!(op, Op::XObject(_))) {
                return Err(flaw);
            }
            count += 1 + PER_GLYPH * glyphs;
            match op {
                Op::SaveState(_) => (saved, most_saved) = (saved + 1, most_saved.max(saved + 1)),
                Op::RestoreState(_) => saved = u64::saturating_sub(saved, 1),
                Op::RectPath(_) => count += PER_RECTANGLE,
                Op::TextFont(font) => {
                    let known = fonts.entry(font.0.to_vec());
                    font_flaw = known.or_insert_with(|| self.font(font.0, resources).err()).clone();
                    let worse = font_flaw.take_if(|flaw| flaw.kind != ReadErrorKind::Damaged);
                    worse.map_or(Ok(()), Err)?;
                }
                Op::InlineImage(image) => self.image(image.0, resources)?,
                other => count += self.resource(other, resources)?,
            }
            self.walked += 1;
            admit_operations(self.walked.max(count + PER_SAVED_STATE * most_saved))?;
            if self.walked.is_multiple_of(64) { self.allowance.check() } else { Ok(()) }
        })?;
        Ok(count + PER_SAVED_STATE * most_saved)
    }

    /// Surveys what an instruction names, and returns the operations that this adds.
    fn resource(&mut self, op: &Op, resources: &Resources<'a>) -> Result<u64, Flaw> {
        let (dict, name, what, is_needed) = match op {
            Op::XObject(op) => (&resources.x_objects, op.0, "an image or form", true),
            Op::Shading(op) => (&resources.shadings, op.0, "a shading", true),
            Op::NonStrokeColorNamed(NonStrokeColorNamed(_, Some(name)))
            | Op::StrokeColorNamed(StrokeColorNamed(_, Some(name))) => {
                (&resources.patterns, *name, "a pattern", true)
            }
            Op::SetGraphicsState(op) => (&resources.ext_g_states, op.0, "a drawing style", false),
            Op::ColorSpaceStroke(ColorSpaceStroke(name))
            | Op::ColorSpaceNonStroke(ColorSpaceNonStroke(name)) => {
                (&resources.color_spaces, *name, "a colour space", false)
            }
            _ => return Ok(0),
        };
        let Some(object) = self.entry(dict, name, what)? else {
            return if is_needed { Err(missing(what)) } else { Ok(0) };
        };
        let kind = |stream: &Stream<'a>| stream.dict().get::<Name>("Subtype");
        let operations = match (op, object) {
            (Op::XObject(_), Object::Stream(stream)) => match kind(&stream).as_deref() {
                Some(b"Form") if stream.dict().get::<[f32; 4]>("BBox").is_some() => {
                    self.form(&stream, resources)?
                }
                Some(b"Image") => self.stored_image(&stream, resources).map(|()| 0)?,
                Some(b"PS") => 0,
                _ => return Err(damaged(what)),
            },
            (Op::XObject(_), _) => return Err(missing(what)),
            (_, Object::Stream(tile)) if tile.dict().contains_key("PaintType") => {
                let operations = self.form(&tile, resources)?;
                self.heaviest.pattern = self.heaviest.pattern.max(operations);
                operations
            }
            (Op::SetGraphicsState(_), Object::Dict(style)) => self.style(style, resources)?,
            (_, other) => self.parts(other, what).map(|()| 0)?,
        };
        Ok(PER_RESOURCE + operations)
    }

    fn style(&mut self, style: Dict<'a>, resources: &Resources<'a>) -> Result<u64, Flaw> {
        let mask = style.get::<Dict>("SMask").and_then(|mask| mask.get::<Stream>("G"));
        let operations = mask.map_or(Ok(0), |mask| self.form(&mask, resources))?;
        self.heaviest.mask = self.heaviest.mask.max(operations);
        if let Some(font) = style.get::<Array>("Font").and_then(|font| font.iter().next()) {
            self.glyph_forms(&font, resources)?;
        }
        self.parts(Object::Dict(style), "a drawing style").map(|()| operations)
    }

    /// Returns its operations. A pattern, a mask and a drawn glyph are forms too.
    fn form(&mut self, form: &Stream<'a>, inherited: &Resources<'a>) -> Result<u64, Flaw> {
        let own = form.dict().get::<Dict>("Resources");
        let listed = own.as_ref().map_or(0, |own| own.data().len()) / BYTES_PER_OPERATION;
        let own = own.map(Resources::new);
        let resources = own.as_ref().unwrap_or(inherited);
        let key = (form.obj_id(), scope(resources));
        if let Some(&operations) = self.forms.get(&key) {
            return Ok(operations);
        }
        let length = self.unpack(form, "a form")?;
        admit_operations(self.walked + (length / BYTES_PER_OPERATION) as u64)?;
        let bytes = form.decoded_data().map_err(|_| damaged("a form"))?;
        if let Some(group) = form.dict().get("Group") {
            self.parts(group, "a form")?;
        }
        let operations = self.deeper(|survey| survey.instructions(&bytes, resources))?;
        self.forms.insert(key, operations + listed as u64);
        Ok(operations + listed as u64)
    }

    fn font(&mut self, name: &Name, resources: &Resources<'a>) -> Result<(), Flaw> {
        let font = self.entry(&resources.fonts, name, "a font")?.and_then(Object::into_dict);
        let font = font.ok_or_else(|| missing("a font"))?;
        self.parts(Object::Dict(font.clone()), "a font")?;
        self.glyph_forms(&font, resources)?;
        let id = resources.fonts.get_ref(&**name).map(ObjectIdentifier::from);
        if id.is_none_or(|id| !self.file.loaded_fonts.contains(&id)) {
            self.allowance.check()?;
            if !fonts::loads(name, resources, self.xref) {
                return Err(damaged("a font"));
            }
            self.file.loaded_fonts.extend(id);
        }
        Ok(())
    }

    fn glyph_forms(&mut self, font: &Dict<'a>, inherited: &Resources<'a>) -> Result<(), Flaw> {
        let own = font.get("Resources").map(Resources::new);
        let glyphs = self.entry(font, b"CharProcs", "a font")?.and_then(Object::into_dict);
        for (_, glyph) in glyphs.unwrap_or_default().entries() {
            let glyph = self.resolve(glyph, "a font")?.into_stream();
            let glyph = glyph.ok_or_else(|| damaged("a font"))?;
            let operations = self.form(&glyph, own.as_ref().unwrap_or(inherited))?;
            self.heaviest.glyph = self.heaviest.glyph.max(operations);
        }
        Ok(())
    }

    fn stored_image(&mut self, image: &Stream<'a>, resources: &Resources<'a>) -> Result<(), Flaw> {
        let id = image.obj_id();
        if !self.file.whole_images.contains(&id) {
            if let Some(space) = self.entry(image.dict(), b"ColorSpace", "an image")? {
                self.parts(space, "an image")?;
            }
            for key in [&b"SMask"[..], b"Mask"] {
                if let Some(Object::Stream(mask)) = self.entry(image.dict(), key, "an image")? {
                    self.image(&mask, resources)?;
                }
            }
            self.image(image, resources)?;
            self.file.whole_images.insert(id);
        }
        Ok(())
    }

    fn image(&mut self, image: &Stream, resources: &Resources<'a>) -> Result<(), Flaw> {
        let space = image.dict().get::<Name>("CS").or_else(|| image.dict().get("ColorSpace"));
        if let Some(space) = space.and_then(|name| resources.get_color_space(&name)) {
            self.parts(space, "an image")?;
        }
        self.file.images.spend(scans::check(image, resources, self.allowance)?)
    }

    /// Checks that all that an object refers to is there, and that its streams unpack.
    fn parts(&mut self, object: Object<'a>, what: &str) -> Result<(), Flaw> {
        let of_dict = |dict: &Dict<'a>| {
            let used = dict.entries().filter(|(key, _)| !PASSED_OVER.contains(&key.as_str()));
            used.map(|(_, value)| value).collect::<Vec<_>>()
        };
        let parts: Box<dyn Iterator<Item = _>> = match object {
            Object::Array(array) => Box::new(array.raw_iter()),
            Object::Dict(dict) => Box::new(of_dict(&dict).into_iter()),
            Object::Stream(stream) => {
                self.unpack(&stream, what)?;
                Box::new(of_dict(stream.dict()).into_iter())
            }
            _ => return Ok(()),
        };
        for part in parts {
            let id = part.as_obj_ref().map(ObjectIdentifier::from);
            if id.is_none_or(|id| self.seen.insert(id)) {
                let part = self.resolve(part, what);
                let checked = part.and_then(|part| self.deeper(|survey| survey.parts(part, what)));
                // A font's damage may be forgiven, and must be found again when it counts.
                checked.inspect_err(|_| id.iter().for_each(|id| _ = self.seen.remove(id)))?;
            }
        }
        self.allowance.check()
    }

    fn deeper<T>(&mut self, look: impl FnOnce(&mut Self) -> Result<T, Flaw>) -> Result<T, Flaw> {
        if self.depth == DEEPEST {
            let message = format!("this page is nested deeper than the limit of {DEEPEST} levels");
            return Err(past_limit(message));
        }
        self.depth += 1;
        let outcome = look(self);
        self.depth -= 1;
        outcome
    }

    fn unpacker<'c>(&'c self, what: &'c str) -> Unpacker<'c> {
        Unpacker { what, most: LARGEST_STREAM, allowance: self.allowance }
    }

    /// Returns the length of a stream that is no image.
    fn unpack(&mut self, stream: &Stream, what: &str) -> Result<usize, Flaw> {
        let id = stream.obj_id();
        let length = match self.file.whole.get(&id) {
            Some(&length) => length,
            None => {
                if has_lost_bytes(stream, self.file.length_slack) {
                    return Err(damaged(what));
                }
                let unpacked = self.unpacker(what).unpack(stream)?;
                let length = unpacked.coded.map_or(Ok(unpacked.length), |_| Err(damaged(what)))?;
                self.file.unpacked.spend(length as u64)?;
                self.file.whole.insert(id, length);
                length
            }
        };
        if self.counted.insert(id) {
            self.held += length;
        }
        Unpacker { most: MOST_FOR_A_PAGE, ..self.unpacker("this page") }.admit(self.held)?;
        Ok(length)
    }

    /// None if there is no such entry; an error if what it refers to is missing.
    fn entry(&self, dict: &Dict<'a>, key: &[u8], what: &str) -> Result<Option<Object<'a>>, Flaw> {
        dict.get_raw(key).map(|value| self.resolve(value, what)).transpose()
    }

    fn resolve(&self, value: MaybeRef<Object<'a>>, what: &str) -> Result<Object<'a>, Flaw> {
        match value {
            MaybeRef::Ref(id) => self.xref.get(id.into()).ok_or_else(|| missing(what)),
            MaybeRef::NotRef(object) => Ok(object),
        }
    }
}

fn missing(what: &str) -> Flaw {
    let message = format!("{what} is missing; save or download the file again");
    Flaw::new(ReadErrorKind::Damaged, message)
}

/// For a stream that is neither packed nor encrypted, whose length is all there is to go by.
fn has_lost_bytes(stream: &Stream, slack: usize) -> bool {
    let stated = stream.dict().get::<usize>("Length").unwrap_or(0);
    stream.filters().is_empty()
        && matches!(stream.raw_data(), Cow::Borrowed(data) if data.len() + slack < stated)
}
