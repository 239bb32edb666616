//! The zip archive that a workbook is, and the XML of its parts.

use crate::read::allowance::Allowance;
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::source::limits::{LARGEST_DOCUMENT, too_large};
use crate::text::excerpt;
use quick_xml::events::{BytesStart, Event as Xml};
use std::collections::HashMap;
use std::io::{Cursor, Read};
use zip::ZipArchive;

const CHUNK: u64 = 1 << 20;
/// Each costs some hundred bytes before any is read.
const MOST_PARTS: usize = 100_000;
/// Far more than any program writes. The parser keeps the name of every open element.
const DEEPEST_NESTING: usize = 256;
const TAGS_BETWEEN_CHECKS: usize = 1024;

pub(super) fn damaged(cause: impl std::fmt::Display) -> Flaw {
    Flaw::new(ReadErrorKind::Damaged, format!("this workbook is cut or damaged: {cause}"))
}

/// A decoder's own words may quote the file.
fn undecoded(error: impl std::fmt::Display) -> Flaw {
    damaged(excerpt(&error.to_string()))
}

pub(super) struct Archive {
    zip: ZipArchive<Cursor<Vec<u8>>>,
    /// By name in lower case, since programs differ in that and in their slashes.
    indexes: HashMap<String, usize>,
    /// How many more bytes may be unpacked. The sizes that an archive states may be false.
    room: usize,
}

fn key(name: &str) -> String {
    name.replace('\\', "/").trim_start_matches('/').to_lowercase()
}

impl Archive {
    pub(super) fn new(bytes: Vec<u8>) -> Result<Self, Flaw> {
        if memchr::memmem::find_iter(&bytes, b"PK\x01\x02").nth(MOST_PARTS).is_some() {
            let message = format!("this archive has more than the limit of {MOST_PARTS} parts");
            return Err(Flaw::new(ReadErrorKind::Limit, message));
        }
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| {
            let message =
                "this workbook or zip archive is cut or damaged: its index cannot be read";
            Flaw::new(ReadErrorKind::Damaged, message)
        })?;
        let named = |index| Some((key(&zip.name_for_index(index)?.ok()?), index));
        let indexes = (0..zip.len()).filter_map(named).collect();
        Ok(Self { zip, indexes, room: LARGEST_DOCUMENT })
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.indexes.contains_key(&key(name))
    }

    /// A whole part, so that its checksum has been tested.
    pub(super) fn text(&mut self, name: &str, allowance: &Allowance) -> Result<String, Flaw> {
        let missing = || damaged(format!("it lacks its part {}", excerpt(name)));
        let index = *self.indexes.get(&key(name)).ok_or_else(missing)?;
        let mut part = self.zip.by_index(index).map_err(undecoded)?;
        let mut bytes = Vec::new();
        let mut room = Some(self.room).filter(|&room| part.size() <= room as u64);
        loop {
            allowance.check()?;
            self.room = room.ok_or_else(|| too_large("workbook, unpacked,"))?;
            bytes.reserve_exact(CHUNK as usize);
            match part.by_ref().take(CHUNK).read_to_end(&mut bytes).map_err(undecoded)? {
                0 => break,
                length => room = self.room.checked_sub(length),
            }
        }
        Ok(match encoding_rs::Encoding::for_bom(&bytes) {
            Some((encoding, _)) => encoding.decode(&bytes).0.into_owned(),
            None => String::from_utf8(bytes).map_err(undecoded)?,
        })
    }
}

/// A piece of XML. An empty element is a start and an end.
pub(super) enum XmlPiece<'a> {
    Start(&'a str, &'a BytesStart<'a>),
    End(&'a str),
    Text(&'a str),
}

/// Hands over the pieces of the first element in `text`, and returns where that ends.
pub(super) fn walk(
    text: &str,
    allowance: &Allowance,
    mut take: impl FnMut(XmlPiece) -> Result<(), Flaw>,
) -> Result<usize, Flaw> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut depth, mut count) = (0_usize, 0_usize);
    loop {
        if count.is_multiple_of(TAGS_BETWEEN_CHECKS) {
            allowance.check()?;
        }
        count += 1;
        match reader.read_event().map_err(undecoded)? {
            Xml::Start(_) if depth == DEEPEST_NESTING => {
                return Err(damaged("it nests too deeply"));
            }
            Xml::Start(tag) => {
                depth += 1;
                take(XmlPiece::Start(tag.local_name().as_ref(), &tag))?;
            }
            Xml::End(tag) => {
                depth = depth.saturating_sub(1);
                take(XmlPiece::End(tag.local_name().as_ref()))?;
                if depth == 0 {
                    return Ok(reader.buffer_position() as usize);
                }
            }
            Xml::Text(text) => take(XmlPiece::Text(&text.xml10_content()))?,
            Xml::CData(text) => take(XmlPiece::Text(&text.xml10_content()))?,
            Xml::GeneralRef(name) => match name.resolve_char_ref().map_err(undecoded)? {
                Some(character) => take(XmlPiece::Text(character.encode_utf8(&mut [0; 4])))?,
                None => {
                    let text = quick_xml::escape::resolve_predefined_entity(&name);
                    take(XmlPiece::Text(text.ok_or_else(|| undecoded(&*name))?))?
                }
            },
            Xml::Eof => return Err(damaged("its XML ends too soon")),
            _ => {}
        }
    }
}

/// The values of these attributes, whatever their prefixes. Of two with one name, the last counts.
pub(super) fn attributes<const N: usize>(
    tag: &BytesStart,
    names: [&str; N],
) -> Result<[Option<String>; N], Flaw> {
    let mut values = [const { None }; N];
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(undecoded)?;
        let name = attribute.key.local_name();
        if let Some(at) = names.iter().position(|wanted| *wanted == name.as_ref()) {
            let value = attribute.normalized_value(quick_xml::XmlVersion::Implicit1_0);
            values[at] = Some(value.map_err(undecoded)?.into_owned());
        }
    }
    Ok(values)
}
