//! Zip archives, unpacked in memory and within the limits.

use std::io::{Cursor, Read};
use std::path::Path;

use zip::ZipArchive;

use super::foreign::{TO_GEOJSON, TO_XLSX, foreign};
use super::{Content, stream};
use crate::error::{Error, Result};
use crate::wording::{quoted, some_names};

/// The endings of members that hold data. An earlier list beats a later one.
const DATA: [&[&str]; 4] = [
    &["shp"],
    &["geojson", "topojson", "kml", "kmz", "gpx"],
    &["csv", "tsv", "xlsx", "xls", "ods", "jsonl", "ndjson", "gz"],
    &["json", "txt", "tab", "dat"],
];
/// The beginnings of the names of members that describe the data.
const NOTES: [&str; 5] = ["readme", "licen", "copying", "metadata", "datapackage"];

/// The limits are checked after so many bytes.
const STEP: u64 = 4 << 20;

pub(in crate::input) struct Archive {
    zip: ZipArchive<Cursor<Vec<u8>>>,
    pub name: String,
    packed: u64,
    /// So far, since the sizes that an archive declares may be false.
    unpacked: u64,
}

impl Archive {
    pub fn new(bytes: Vec<u8>, name: &str) -> Result<Self> {
        let packed = bytes.len() as u64;
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(name, error))?;
        Ok(Self { zip, name: name.to_owned(), packed, unpacked: 0 })
    }

    /// Office's formats are archives too.
    pub(super) fn content<'a>(mut self) -> Result<Content<'a>> {
        let media_type = if self.has("mimetype") { self.read("mimetype")? } else { Vec::new() };
        let is = |kind: &str| {
            media_type.starts_with(format!("application/vnd.oasis.opendocument.{kind}").as_bytes())
        };
        let is_in = |folder: &str| self.members().iter().any(|member| member.starts_with(folder));
        Ok(if self.has("xl/workbook.bin") {
            return Err(foreign(&self.name, "a binary workbook (xlsb)", TO_XLSX));
        } else if media_type.starts_with(b"application/epub") {
            return Err(foreign(&self.name, "an EPUB book", "pandoc {} -t plain -o out.txt"));
        } else if is_in("xl/") {
            Content::Xlsx(self)
        } else if is_in("word/document") {
            Content::Docx(self)
        } else if is("spreadsheet") {
            Content::Ods(self)
        } else if is("text") {
            Content::Odt(self)
        } else {
            Content::Zip(self)
        })
    }

    /// The files, without hidden ones and those that macOS adds.
    pub fn members(&self) -> Vec<String> {
        let is_shown = |member: &String| {
            let mut parts = member.split(['/', '\\']);
            !member.ends_with('/')
                && !parts.any(|part| part == "__MACOSX" || part.starts_with('.') && part != ".")
        };
        let names = self.zip.file_names().filter_map(|member| Some(member.ok()?.into_owned()));
        names.filter(is_shown).collect()
    }

    pub fn has(&self, member: &str) -> bool {
        self.zip.index_for_name(member).is_some()
    }

    /// The members with one of these `endings`, but for a README and its like.
    pub fn with_endings(&self, endings: &[&str]) -> Vec<String> {
        let is_wanted = |member: &String| {
            let file = member.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase();
            file.rsplit_once('.').is_some_and(|(_, ending)| endings.contains(&ending))
                && !NOTES.iter().any(|start| file.starts_with(start))
        };
        self.members().into_iter().filter(is_wanted).collect()
    }

    /// Whether some member is surely a table or shapes.
    pub fn has_table(&self) -> bool {
        !self.with_endings(&DATA[..3].concat()).is_empty()
    }

    /// The member that the user has `chosen` with `option`, or else the only one with data.
    pub(super) fn choose(&self, chosen: Option<&str>, option: &str) -> Result<String> {
        let is_chosen = |member: &String| {
            let path = Path::new(member);
            let spellings = [Some(path.as_os_str()), path.file_name(), path.file_stem()];
            chosen.is_some_and(|chosen| {
                spellings.into_iter().flatten().any(|own| own.eq_ignore_ascii_case(chosen))
            })
        };
        let ranks = DATA.map(|endings| self.with_endings(endings));
        let all = ranks.concat();
        let best = ranks.iter().find(|members| !members.is_empty()).map_or(&[][..], Vec::as_slice);
        let problem = match (all.iter().find(|member| is_chosen(member)), best, chosen) {
            (Some(member), ..) | (None, [member], None) => return Ok(member.clone()),
            // The name may be that of a sheet or a layer within it.
            (None, [member], Some(_)) if all.len() == 1 => return Ok(member.clone()),
            (None, [], _) if self.members().iter().any(|member| member.contains(".gdb/")) => {
                return Err(foreign(&self.name, "a file geodatabase", TO_GEOJSON));
            }
            (None, [], _) => {
                let members = self.members();
                let held = if members.is_empty() { "nothing".into() } else { some_names(&members) };
                format!("this archive has no table or shapes that are known, but {held}; unpack it")
            }
            (None, _, Some(chosen)) => {
                format!(
                    "no {} among {}; choose one with --{option}",
                    quoted(chosen),
                    some_names(&all)
                )
            }
            // The main file of a KMZ.
            (None, _, None) if self.has("doc.kml") => return Ok("doc.kml".into()),
            (None, _, None) => {
                format!("this archive holds {}; choose one with --{option}", some_names(best))
            }
        };
        Err(Error::input(&self.name, problem))
    }

    /// What messages call a member.
    pub fn path_of(&self, member: &str) -> String {
        format!("{}/{}", self.name, member.replace(char::is_control, " "))
    }

    pub fn read(&mut self, member: &str) -> Result<Vec<u8>> {
        let index = self.zip.index_for_name(member);
        let index = index.ok_or_else(|| damaged(&self.name, format!("no {member}")))?;
        self.unpack(index)
    }

    pub fn text(&mut self, member: &str) -> Result<String> {
        let bytes = Box::new(Cursor::new(self.read(member)?));
        Ok(super::decode(bytes, &self.path_of(member), None)?.0)
    }

    /// The member that differs from `member` by this `ending`, in any case.
    pub(super) fn companion(&mut self, member: &str, ending: &str) -> Result<Option<Vec<u8>>> {
        let wanted =
            format!("{}.{ending}", member.rsplit_once('.').map_or(member, |(stem, _)| stem));
        let found = self.members().into_iter().find(|other| other.eq_ignore_ascii_case(&wanted));
        found.map(|other| self.read(&other)).transpose()
    }

    /// The packed bytes for another reader, once all members are known to be within the limits.
    /// `see` gets the content of each.
    pub fn checked_bytes(mut self, see: &mut dyn FnMut(&[u8])) -> Result<Vec<u8>> {
        (0..self.zip.len()).try_for_each(|index| self.unpack(index).map(|bytes| see(&bytes)))?;
        Ok(self.zip.into_inner().into_inner())
    }

    fn unpack(&mut self, index: usize) -> Result<Vec<u8>> {
        let (name, packed) = (&self.name, self.packed);
        let check = |size: u64| {
            stream::check_size(size, name)
                .and_then(|()| stream::check_expansion(size, packed, name))
        };
        let mut member = self.zip.by_index(index).map_err(|error| damaged(name, error))?;
        check(member.size().saturating_add(self.unpacked))?;
        let mut bytes = Vec::new();
        loop {
            let part = member.by_ref().take(STEP).read_to_end(&mut bytes);
            match part.map_err(|error| damaged(name, error))? {
                0 => return Ok(bytes),
                count => self.unpacked += count as u64,
            }
            check(self.unpacked)?;
        }
    }
}

fn damaged(name: &str, reason: impl std::fmt::Display) -> Error {
    let reason = quoted(&reason.to_string());
    Error::input(
        name,
        format!(
            "this zip or Office file cannot be unpacked ({reason}); save it again, with no password"
        ),
    )
}
