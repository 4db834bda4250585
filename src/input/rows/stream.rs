//! A file's bytes, unpacked if they are gzip.

use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::rc::Rc;

use flate2::read::MultiGzDecoder;

use crate::error::{Error, Result};
use crate::limits::{MAX_DOCUMENT, MAX_EXPANSION, UNCHECKED_EXPANSION};

const MAGIC_LENGTH: u64 = 8;

/// The first few bytes, and a reader of all of them.
pub(super) fn open<'a>(
    reader: impl Read + 'a,
    name: &str,
) -> io::Result<(Vec<u8>, Box<dyn Read + 'a>)> {
    let (start, whole) = peek(reader)?;
    if !start.starts_with(&[0x1f, 0x8b]) {
        return Ok((start, whole));
    }
    let packed = Rc::new(Cell::new(0));
    let decoder = MultiGzDecoder::new(Counted { inner: whole, count: packed.clone() });
    peek(Unpacked { decoder, packed, unpacked: 0, name: name.to_owned() })
}

/// All of a format that cannot be streamed.
pub(in crate::input) fn whole(reader: impl Read, name: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = reader.take(MAX_DOCUMENT + 1).read_to_end(&mut bytes);
    read.map_err(|error| Error::from_stream(name, error))?;
    check_size(bytes.len() as u64, name).map(|()| bytes)
}

pub(super) fn check_size(size: u64, name: &str) -> Result<()> {
    if size > MAX_DOCUMENT {
        let limit = MAX_DOCUMENT >> 20;
        return Err(Error::input(
            name,
            format!(
                "unpacked, this is past the limit of {limit} MiB; simplify a map, or save points as CSV"
            ),
        ));
    }
    Ok(())
}

/// Names the formats that people try and that would otherwise be read as garbled text.
pub(super) fn refuse_foreign(start: &[u8], name: &str) -> Result<()> {
    const FOREIGN: [(&[u8], &str); 10] = [
        (b"\xd0\xcf\x11\xe0", "an old or encrypted Excel file"),
        (b"%PDF-", "a PDF"),
        (b"PAR1", "Parquet"),
        (b"SQLite f", "a database or GeoPackage"),
        (b"\x00\x00\x27\x0a", "a Shapefile, which can only be a map"),
        (b"\x89PNG", "a picture, which can only be a map"),
        (b"\xff\xd8\xff", "a picture, which can only be a map"),
        (b"\x28\xb5\x2f\xfd", "packed with zstd"),
        (b"\xfd7zXZ", "packed with xz"),
        (b"\xff\xfe\x00\x00", "UTF-32"),
    ];
    match FOREIGN.iter().find(|(magic, _)| start.starts_with(magic)) {
        Some((_, what)) => Err(Error::input(
            name,
            format!("this is {what}; save it as CSV, xlsx, GeoJSON or plain text"),
        )),
        None => Ok(()),
    }
}

fn peek<'a>(mut reader: impl Read + 'a) -> io::Result<(Vec<u8>, Box<dyn Read + 'a>)> {
    let mut start = Vec::new();
    reader.by_ref().take(MAGIC_LENGTH).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(reader))))
}

struct Counted<R> {
    inner: R,
    count: Rc<Cell<u64>>,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.count.set(self.count.get() + count as u64);
        Ok(count)
    }
}

struct Unpacked<R> {
    decoder: MultiGzDecoder<Counted<R>>,
    packed: Rc<Cell<u64>>,
    unpacked: u64,
    name: String,
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let refuse = |problem: String| io::Error::other(Error::input(&self.name, problem));
        let count = self.decoder.read(buffer);
        let count = count.map_err(|error| {
            refuse(format!("the gzip data is damaged ({error}); pack it again"))
        })?;
        self.unpacked += count as u64;
        if self.unpacked > UNCHECKED_EXPANSION.max(MAX_EXPANSION * self.packed.get()) {
            return Err(refuse(format!(
                "this unpacks past the limit of {MAX_EXPANSION} times its size; if that is real data, unpack it first"
            )));
        }
        Ok(count)
    }
}
