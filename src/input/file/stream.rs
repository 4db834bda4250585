//! A file's bytes, unpacked if they are gzip.

use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::rc::Rc;

use flate2::read::MultiGzDecoder;

use crate::error::{Error, Result};
use crate::limits::{MAX_DOCUMENT, MAX_EXPANSION, UNCHECKED_EXPANSION};

/// Enough to hold the root element of XML after its prolog and comments.
const MAGIC_LENGTH: u64 = 1 << 13;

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

pub(super) fn check_expansion(unpacked: u64, packed: u64, name: &str) -> Result<()> {
    if unpacked > UNCHECKED_EXPANSION.max(MAX_EXPANSION * packed) {
        let problem = format!(
            "this unpacks past the limit of {MAX_EXPANSION} times its size; if that is real data, unpack it first"
        );
        return Err(Error::input(name, problem));
    }
    Ok(())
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
        check_expansion(self.unpacked, self.packed.get(), &self.name).map_err(io::Error::other)?;
        Ok(count)
    }
}
