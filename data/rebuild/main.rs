//! Makes the files in `data/` again from their sources. `data/README.md` says how to run it.

mod atlas;
mod examples;
mod shandong;

use std::path::{Path, PathBuf};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let sources: PathBuf = std::env::args_os().nth(1).ok_or("name the folder of sources")?.into();
    shandong::write_mask(&sources)?;
    atlas::write(&sources)?;
    examples::write(&sources)
}

fn read_json(path: &Path) -> Result<serde_json::Value> {
    let bytes = std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(serde_json::from_slice(&bytes)?)
}

/// The items of a JSON array; none of anything else.
fn items(value: &serde_json::Value) -> &[serde_json::Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}
