//! Writing files so that a failed run leaves nothing behind and no input is lost.

use std::collections::HashSet;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use crate::error::{Error, Result};

/// Refuses outputs that cannot be written, that name an input, or that name each other.
/// Call it before the slow work.
pub(crate) fn check(outputs: &[impl AsRef<Path>], inputs: &[PathBuf]) -> Result<()> {
    let inputs: HashSet<PathBuf> =
        inputs.iter().filter_map(|input| input.canonicalize().ok()).collect();
    let mut seen = HashSet::new();
    for output in outputs.iter().map(AsRef::as_ref) {
        let refuse = |why: &str| Error::write(output, io::Error::other(why));
        let target = resolve(output)?;
        if inputs.contains(&target) {
            return Err(refuse("it is an input of this run; choose another name"));
        }
        if seen.contains(&target) {
            return Err(refuse("two outputs have this name; give each its own"));
        }
        if let Ok(existing) = fs::metadata(&target) {
            // Renaming over a device or a pipe would destroy it.
            if !existing.is_file() {
                return Err(refuse("it is a folder or a device; give a file name"));
            }
            if existing.permissions().readonly() {
                return Err(refuse("it is read-only; choose another name"));
            }
        }
        draft_beside(&target).map_err(|source| Error::write(output, source))?;
        seen.insert(target);
    }
    Ok(())
}

/// Files written in full under temporary names, which take their real names together.
#[derive(Default)]
pub(crate) struct Drafts(Vec<(TempPath, PathBuf)>);

impl Drafts {
    pub fn add(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let target = resolve(path)?;
        let fill = || {
            let mut draft = BufWriter::new(draft_beside(&target)?);
            write(&mut draft)?;
            Ok(draft.into_inner()?.into_temp_path())
        };
        let draft = fill().map_err(|source| Error::write(path, source))?;
        self.0.push((draft, target));
        Ok(())
    }

    pub fn add_bytes(&mut self, path: &Path, bytes: &[u8]) -> Result<()> {
        self.add(path, |file| file.write_all(bytes))
    }

    pub fn append(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }

    pub fn publish(self) -> Result<()> {
        self.0.into_iter().try_for_each(|(draft, target)| {
            let renamed = draft.persist(&target);
            renamed.map_err(|failure| Error::write(&target, failure.error))
        })
    }
}

/// A folder for outputs. If it had to be made and is still empty when dropped, it is removed.
pub(crate) struct Folder(Option<PathBuf>);

impl Folder {
    pub fn make(path: &Path) -> Result<Self> {
        let is_new = !path.exists();
        fs::create_dir_all(path).map_err(|source| Error::write(path, source))?;
        Ok(Self(is_new.then(|| path.to_owned())))
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        // This fails, as it should, for a folder that holds anything.
        let _ = self.0.as_ref().map(fs::remove_dir);
    }
}

/// The file that `path` leads to, through any links, whether or not it exists yet.
fn resolve(path: &Path) -> Result<PathBuf> {
    if let Ok(existing) = path.canonicalize() {
        return Ok(existing);
    }
    let refuse = |why: &str| Error::write(path, io::Error::other(why));
    let name = path.file_name().ok_or_else(|| refuse("give a file name"))?;
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    match folder.unwrap_or(Path::new(".")).canonicalize() {
        Ok(folder) => Ok(folder.join(name)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            Err(refuse("its folder does not exist; create it first"))
        }
        Err(error) => Err(Error::write(path, error)),
    }
}

/// A rename is atomic only within one file system, so the draft shares the target's folder.
fn draft_beside(target: &Path) -> io::Result<NamedTempFile> {
    // A plain `create_new` gives the permissions of any new file, where tempfile's are private.
    let draft = tempfile::Builder::new()
        .prefix(".geocloud-")
        .make_in(target.parent().unwrap_or(target), |path| fs::File::create_new(path))?;
    if let Ok(replaced) = fs::metadata(target) {
        draft.as_file().set_permissions(replaced.permissions())?;
    }
    Ok(draft)
}
