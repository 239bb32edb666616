//! Bounds what opening a PDF unpacks and holds: its tables of objects, and its streams of objects.
//! They are found in the bare bytes, since the parser unpacks them before it can be asked anything.

use super::unpack::{LARGEST_STREAM, Unpacker};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::source::picture::limits::{damaged, past_limit};
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Array, Dict, Name, ObjectIdentifier, Stream};
use hayro::hayro_syntax::reader::{Readable, Reader, ReaderContext, ReaderExt};
use memchr::memmem;
use std::collections::{BTreeMap, HashSet};
use std::io::Write;

const MOST_OBJECTS: usize = 1_000_000;
/// The entries of all trees, that of the pages among them.
pub(super) const MOST_KIDS: usize = 100_000;
const WHAT: &str = "this PDF's index of objects";

/// Where an object's number stands, and where its value does.
struct ObjectPlace {
    id: ObjectIdentifier,
    start: usize,
    value: usize,
}

struct IndexTotals<'a> {
    allowance: &'a Allowance,
    bytes: usize,
    objects: usize,
    kids: usize,
}

pub(super) fn check(bytes: &[u8], allowance: &Allowance) -> Result<(), Flaw> {
    let mut totals = IndexTotals { allowance, bytes: 0, objects: 0, kids: 0 };
    totals.add_kids(bytes)?;
    let found: Vec<_> = objects(bytes).take(MOST_OBJECTS + 1).collect();
    admit_objects(found.len())?;
    // The streams that a table says hold objects are unpacked whatever they say of themselves.
    let mut holders = HashSet::new();
    for ObjectPlace { id, value, .. } in &found {
        allowance.check()?;
        let Some(dict) = read::<Dict>(bytes, *value) else { continue };
        if dict.contains_key("First") && dict.contains_key("N") || is_object_stream(&dict) {
            holders.insert(id.obj_number);
        } else if let Some(widths) = dict.get::<[u8; 3]>("W").filter(|_| dict.contains_key("Size"))
            && let Some(stream) = read::<Stream>(bytes, *value)
        {
            let [kind, place, rest] = widths.map(usize::from);
            let (table, row) = (totals.unpack(&stream)?, (kind.min(1) + place + rest).max(1));
            totals.objects += table.len() / row;
            admit_objects(totals.objects)?;
            let packed = table.chunks_exact(row).filter(|entry| kind > 0 && entry[0] == 2);
            let number = |digits: &[u8]| digits.iter().fold(0, |sum, &d| sum << 8 | u32::from(d));
            holders.extend(packed.map(|entry| number(&entry[1..=place])));
        }
    }
    let holders: Vec<_> = found.iter().filter(|one| holders.contains(&one.id.obj_number)).collect();
    let key = encryption(bytes).filter(|_| !holders.is_empty());
    let unlocked = key.map(|key| Pdf::new(with_plain_index(bytes, &found, &key)));
    totals.objects = 0;
    for ObjectPlace { id, value, .. } in holders {
        let stream = match &unlocked {
            None => read::<Stream>(bytes, *value),
            Some(Ok(pdf)) => pdf.xref().get::<Stream>(*id),
            // The file itself will not open either.
            Some(Err(_)) => None,
        };
        if let Some(stream) = stream {
            let objects = totals.unpack(&stream)?;
            totals.add_kids(&objects)?;
            totals.objects = totals.objects.saturating_add(stream.dict().get("N").unwrap_or(0));
            admit_objects(totals.objects)?;
        }
        allowance.check()?;
    }
    Ok(())
}

fn is_object_stream(dict: &Dict) -> bool {
    dict.get::<Name>("Type").as_deref() == Some(b"ObjStm")
}

impl IndexTotals<'_> {
    fn unpack(&mut self, stream: &Stream) -> Result<Vec<u8>, Flaw> {
        let unpacker = Unpacker { what: WHAT, most: LARGEST_STREAM, allowance: self.allowance };
        self.bytes += unpacker.unpack(stream)?.length;
        unpacker.admit(self.bytes)?;
        Ok(stream.decoded_data().map_err(|_| damaged(WHAT))?.into_owned())
    }

    fn add_kids(&mut self, bytes: &[u8]) -> Result<(), Flaw> {
        for at in memmem::find_iter(bytes, b"/Kids") {
            self.allowance.check()?;
            self.kids += read::<Array>(bytes, at + 5).map_or(0, |kids| kids.raw_iter().count());
            if self.kids > MOST_KIDS {
                return Err(past_limit(format!(
                    "this PDF is past the limit of {MOST_KIDS} pages, fields and names; split it"
                )));
            }
        }
        Ok(())
    }
}

fn admit_objects(count: usize) -> Result<(), Flaw> {
    if count > MOST_OBJECTS {
        let message = format!("this PDF is past the limit of {MOST_OBJECTS} objects; split it");
        return Err(past_limit(message));
    }
    Ok(())
}

fn read<'a, T: Readable<'a>>(bytes: &'a [u8], at: usize) -> Option<T> {
    let mut reader = Reader::new_with(bytes, at);
    reader.skip_white_spaces_and_comments();
    reader.read_with_context(&ReaderContext::dummy())
}

/// Everything that looks like `12 0 obj`, since a table may point at any of them.
fn objects(bytes: &[u8]) -> impl Iterator<Item = ObjectPlace> {
    let back = |end: usize, over: fn(&u8) -> bool| {
        end - bytes[..end].iter().rev().take_while(|byte| over(byte)).count()
    };
    let number_before = move |end| {
        back(back(end, |byte| byte.is_ascii_whitespace() || *byte == 0), u8::is_ascii_digit)
    };
    memmem::find_iter(bytes, b"obj").filter_map(move |at| {
        let start = number_before(number_before(at));
        Some(ObjectPlace { id: read(bytes, start)?, start, value: at + 3 })
    })
}

/// The entries of the last trailer that say how the file is encrypted, if it is.
fn encryption(bytes: &[u8]) -> Option<Vec<u8>> {
    let trailers = memmem::find_iter(bytes, b"trailer").map(|at| at + 7);
    let places = trailers.chain(objects(bytes).map(|object| object.value));
    memmem::find(bytes, b"/Encrypt")?;
    let dicts = places.filter_map(|at| Some((at, read::<Dict>(bytes, at)?)));
    let (_, trailer) =
        dicts.filter(|(_, dict)| dict.contains_key("Encrypt")).max_by_key(|one| one.0)?;
    let key = match trailer.get_ref("Encrypt") {
        Some(id) => format!("{} {} R", id.obj_number, id.gen_number).into_bytes(),
        None => trailer.get::<Dict>("Encrypt")?.data().to_vec(),
    };
    let id = trailer.get::<Array>("ID").map_or(&[][..], |id| id.data());
    Some([b"/Encrypt ", &key[..], b"/ID[", id, b"]"].concat())
}

/// The file with one empty page and a table that leads into no stream, so that the parser opens it
/// without unpacking any, and can then decrypt them.
fn with_plain_index(bytes: &[u8], found: &[ObjectPlace], encryption: &[u8]) -> Vec<u8> {
    const ROOT: u32 = i32::MAX as u32 - 1;
    let mut places: BTreeMap<_, _> =
        found.iter().map(|one| ((one.id.obj_number, one.id.gen_number), one.start)).collect();
    places.insert((ROOT, 0), bytes.len() + 1);
    let root = format!("\n{ROOT} 0 obj<</Pages {ROOT} 0 R/Kids[<<>>]>>endobj\n");
    let mut index = b"xref\n".to_vec();
    for ((number, generation), start) in places {
        let _ = writeln!(index, "{number} 1\n{start:010} {:05} n ", generation.clamp(0, 65535));
    }
    let trailer = format!("trailer<</Root {ROOT} 0 R");
    let end = format!(">>\nstartxref\n{}\n%%EOF", bytes.len() + root.len());
    [bytes, root.as_bytes(), &index, trailer.as_bytes(), encryption, end.as_bytes()].concat()
}
