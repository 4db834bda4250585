//! Makes the files in `data/` again from their sources. `data/README.md` says how to run it.

mod atlas;
mod examples;
mod gazetteer;
#[path = "../../src/gazetteer/key.rs"]
mod key;
mod shandong;
mod topology;

use std::io::Write;
use std::path::{Path, PathBuf};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let sources: PathBuf = std::env::args_os().nth(1).ok_or("name the folder of sources")?.into();
    shandong::write_mask(&sources)?;
    let atlas = atlas::write(&sources)?;
    gazetteer::write(&sources, &atlas)?;
    examples::write(&sources)
}

fn read_json(path: &Path) -> Result<serde_json::Value> {
    let bytes = std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(serde_json::from_slice(&bytes)?)
}

/// A zip archive of named files.
fn write_archive(path: &str, files: impl IntoIterator<Item = (String, String)>) -> Result<()> {
    let mut archive = zip::ZipWriter::new(std::fs::File::create(path)?);
    for (name, content) in files {
        archive.start_file(
            name,
            zip::write::SimpleFileOptions::default().compression_level(Some(9)),
        )?;
        archive.write_all(content.as_bytes())?;
    }
    archive.finish()?;
    Ok(())
}

/// A JSON string; blank for anything else.
fn text(value: &serde_json::Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// The items of a JSON array; none of anything else.
fn items(value: &serde_json::Value) -> &[serde_json::Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}
