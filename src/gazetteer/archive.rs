//! The embedded archives. `data/README.md` says how they are made.

use std::io::{self, Cursor};

static ATLAS: &[u8] = include_bytes!("../../data/atlas.zip");
static GAZETTEER: &[u8] = include_bytes!("../../data/gazetteer.zip");

/// The JSON of an index, or of the shapes of one country.
pub(crate) fn atlas_file(name: &str) -> String {
    unpacked(ATLAS, &format!("{name}.json"))
}

/// The rows of a table, with tabs between their fields. It stays in memory, as its index does.
pub(super) fn table(name: &str) -> &'static str {
    unpacked(GAZETTEER, &format!("{name}.tsv")).leak()
}

fn unpacked(archive: &[u8], name: &str) -> String {
    let mut archive = zip::ZipArchive::new(Cursor::new(archive)).expect("a sound archive");
    io::read_to_string(archive.by_name(name).expect("a file of the archive")).expect("UTF-8")
}
