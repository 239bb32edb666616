//! The outer structure of a PDF, written as its objects come. `pdf_writer::Pdf` would hold them all.

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::{Chunk, Filter, Ref, Stream};
use std::io::{self, BufWriter, Write};

/// The bytes above 127 tell programs that the file is not text.
const HEADER: &[u8] = b"%PDF-1.7\n%\x80\x80\x80\x80\n\n";

pub(super) struct PdfFile<'a> {
    out: BufWriter<&'a mut dyn Write>,
    length: u64,
    /// Where each object starts, by its number from 1.
    offsets: Vec<u64>,
    /// Kept, since its tables are far larger than a page.
    encoder: ZlibEncoder<Vec<u8>>,
}

impl<'a> PdfFile<'a> {
    pub(super) fn start(out: &'a mut dyn Write) -> io::Result<Self> {
        let mut out = BufWriter::new(out);
        out.write_all(HEADER)?;
        let encoder = ZlibEncoder::new(Vec::new(), Compression::default());
        Ok(Self { out, length: HEADER.len() as u64, offsets: Vec::new(), encoder })
    }

    /// The number for an object that must be written before the end.
    pub(super) fn reserve(&mut self) -> Ref {
        self.offsets.push(0);
        Ref::new(self.offsets.len() as i32)
    }

    /// `describe` writes the one object with this number.
    pub(super) fn object(
        &mut self,
        id: Ref,
        describe: impl FnOnce(&mut Chunk, Ref),
    ) -> io::Result<()> {
        let mut chunk = Chunk::new();
        describe(&mut chunk, id);
        self.offsets[id.get() as usize - 1] = self.length;
        self.length += chunk.len() as u64;
        self.out.write_all(chunk.as_bytes())
    }

    /// The same for an object that nothing has referred to yet.
    pub(super) fn add(&mut self, describe: impl FnOnce(&mut Chunk, Ref)) -> io::Result<Ref> {
        let id = self.reserve();
        self.object(id, describe).map(|()| id)
    }

    /// Compresses a stream. `describe` may add to its dictionary.
    pub(super) fn add_stream(
        &mut self,
        data: &[u8],
        describe: impl FnOnce(&mut Stream),
    ) -> io::Result<Ref> {
        self.encoder.write_all(data)?;
        let packed = self.encoder.reset(Vec::new())?;
        self.add(|chunk, id| describe(chunk.stream(id, &packed).filter(Filter::FlateDecode)))
    }

    /// Writes the table of objects and the trailer.
    pub(super) fn finish(mut self, catalog: Ref, info: Option<Ref>) -> io::Result<()> {
        let size = self.offsets.len() + 1;
        write!(self.out, "xref\n0 {size}\n0000000000 65535 f\r\n")?;
        for offset in self.offsets {
            write!(self.out, "{offset:010} 00000 n\r\n")?;
        }
        write!(self.out, "trailer\n<<\n  /Size {size}\n  /Root {} 0 R\n", catalog.get())?;
        if let Some(info) = info {
            writeln!(self.out, "  /Info {} 0 R", info.get())?;
        }
        write!(self.out, ">>\nstartxref\n{}\n%%EOF", self.length)?;
        self.out.flush()
    }
}
