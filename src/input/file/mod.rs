//! What a file holds, told from its first bytes. Nothing that a file refers to is ever opened.

mod archive;
pub(super) mod foreign;
pub(super) mod html;
pub(super) mod office;
mod stream;
mod text;
pub(crate) mod xml;

use std::io::{Cursor, Read};
use std::path::Path;

pub(super) use archive::Archive;
pub(crate) use foreign::refuse_foreign;
pub(super) use stream::whole;
pub(super) use text::Text;

use super::vector::shapefile;
use crate::error::{Error, Result};

const ZIP: [&[u8]; 2] = [b"PK\x03\x04", b"PK\x05\x06"];
/// A compound file, as Office wrote them before 2007.
const COMPOUND: &[u8] = b"\xd0\xcf\x11\xe0";

pub(super) type Bytes<'a> = Box<dyn Read + 'a>;

pub(crate) struct File<'a> {
    /// What messages call it.
    pub name: String,
    pub(super) content: Content<'a>,
}

pub(super) enum Content<'a> {
    /// A table, JSON or prose.
    Text(Bytes<'a>),
    Html(Bytes<'a>),
    Kml(Bytes<'a>),
    Gpx(Bytes<'a>),
    Xls(Vec<u8>),
    Xlsx(Archive),
    Ods(Archive),
    Docx(Archive),
    Odt(Archive),
    Shapefile(shapefile::Parts),
    Zip(Archive),
}

/// A text, and its encoding if that had to be guessed.
pub(super) type Decoded = (String, Option<&'static str>);

impl<'a> File<'a> {
    pub fn open(path: &Path) -> Result<Self> {
        let bytes = std::fs::File::open(path).map_err(|source| Error::read(path, source))?;
        Self::with_companions(Box::new(bytes), path.display().to_string(), &mut |ending| {
            let read = |part: std::path::PathBuf| {
                std::fs::read(&part).map_err(|source| Error::read(&part, source))
            };
            shapefile::companion(path, ending).map(read).transpose()
        })
    }

    pub(super) fn new(bytes: Bytes<'a>, name: &str) -> Result<Self> {
        Self::with_companions(bytes, name.to_owned(), &mut |_| Ok(None))
    }

    fn with_companions(
        bytes: Bytes<'a>,
        name: String,
        companion: shapefile::Companion<'_>,
    ) -> Result<Self> {
        let (start, bytes) =
            stream::open(bytes, &name).map_err(|error| Error::from_stream(&name, error))?;
        refuse_foreign(&start, &name)?;
        let content = if ZIP.iter().any(|magic| start.starts_with(magic)) {
            Archive::new(whole(bytes, &name)?, &name)?.content()?
        } else if start.starts_with(COMPOUND) {
            Content::Xls(whole(bytes, &name)?)
        } else if start.starts_with(shapefile::MAGIC) {
            Content::Shapefile(shapefile::Parts::new(whole(bytes, &name)?, companion)?)
        } else {
            match xml::root(&start).as_deref() {
                Some("kml") => Content::Kml(bytes),
                Some("gpx") => Content::Gpx(bytes),
                Some(root) if html::is_page(root, &name) => Content::Html(bytes),
                root => {
                    foreign::refuse_markup(root, &start, &name)?;
                    Content::Text(bytes)
                }
            }
        };
        Ok(Self { name, content })
    }

    /// Itself, or the member of a zip archive that is `chosen` with `option`, or else is its only data.
    pub fn unpacked(self, chosen: Option<&str>, option: &str) -> Result<Self> {
        let Content::Zip(mut archive) = self.content else { return Ok(self) };
        let member = archive.choose(chosen, option)?;
        let file = Self::member(&mut archive, &member)?;
        match file.content {
            // Google Earth's KMZ is often zipped once more.
            Content::Zip(mut inner) => {
                let member = inner.choose(None, option)?;
                Self::member(&mut inner, &member)
            }
            _ => Ok(file),
        }
    }

    fn member(archive: &mut Archive, member: &str) -> Result<Self> {
        let (bytes, name) = (Cursor::new(archive.read(member)?), archive.path_of(member));
        Self::with_companions(Box::new(bytes), name, &mut |ending| {
            archive.companion(member, ending)
        })
    }

    /// The running text of a document.
    pub(super) fn prose(self, encoding: Option<&str>) -> Result<Decoded> {
        match self.content {
            Content::Text(bytes) => decode(bytes, &self.name, encoding),
            Content::Html(bytes) => {
                decode(bytes, &self.name, encoding).map(|(page, guess)| (html::text(&page), guess))
            }
            Content::Docx(mut archive) => Ok((office::docx(&mut archive)?, None)),
            Content::Odt(mut archive) => Ok((office::odt(&mut archive)?, None)),
            _ => Err(Error::input(
                self.name,
                "this is a table, not text; choose a column with --text",
            )),
        }
    }
}

/// The whole of a text file, which may be compressed and in any encoding.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let file = std::fs::File::open(path).map_err(|source| Error::read(path, source))?;
    text_of(Box::new(file), &path.display().to_string())
}

/// The same for a stream.
pub(crate) fn text_of(bytes: Bytes<'_>, name: &str) -> Result<String> {
    let (_, bytes) = stream::open(bytes, name).map_err(|error| Error::from_stream(name, error))?;
    Ok(decode(bytes, name, None)?.0)
}

pub(super) fn decode(bytes: Bytes<'_>, name: &str, encoding: Option<&str>) -> Result<Decoded> {
    let mut text = Text::new(bytes, name, encoding)?;
    let utf8 = String::from_utf8(whole(&mut text, name)?).expect("`Text` yields UTF-8");
    Ok((utf8, text.is_guessed().then(|| text.encoding())))
}
