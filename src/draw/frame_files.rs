//! The files of several frames. A name with `{}` is written for each frame, and any other holds all.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::figure::Frames;
use super::{Drawing, Format};
use crate::error::{Error, Result};
use crate::map::Earth;
use crate::option_name::OptionName;
use crate::output::{Drafts, Folder};

const PLACEHOLDER: &str = "{}";
/// In characters, of a frame's name within a file's.
const MAX_NAME: usize = 50;

/// What a file holds. A number is that of a frame.
#[derive(Clone, Copy)]
enum FileKind {
    Frame(usize, Format),
    Layout(usize),
    Sheet(Format),
    Animation,
}

pub(crate) struct FrameFiles {
    files: Vec<(PathBuf, FileKind)>,
    /// Those that were made for the files, which go again if nothing is written.
    _folders: Vec<Folder>,
}

impl FrameFiles {
    /// The `pictures` and any `layouts` of the frames with these `names`.
    pub fn new(
        pictures: &[PathBuf],
        layouts: Option<&Path>,
        names: &[String],
        earth: Option<&Earth>,
    ) -> Result<Self> {
        let (stems, mut files) = (stems(names), Vec::new());
        for path in pictures {
            if let Some(paths) = for_each_frame(path, &stems) {
                let format = Format::of(path, Format::ALL)?;
                format.check(earth)?;
                files.extend(
                    paths.into_iter().zip((0..).map(|frame| FileKind::Frame(frame, format))),
                );
            } else if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gif")) {
                files.push((path.clone(), FileKind::Animation));
            } else {
                let format = Format::of(path, Format::PICTURES).map_err(|_| unfit(path))?;
                files.push((path.clone(), FileKind::Sheet(format)));
            }
        }
        if let Some(path) = layouts {
            let problem = "--layout needs {} in its name, since each frame has its own file";
            let paths = for_each_frame(path, &stems)
                .ok_or_else(|| Error::option(&[OptionName::Layout], problem))?;
            files.extend(paths.into_iter().zip((0..).map(FileKind::Layout)));
        }
        let firsts = files
            .iter()
            .filter(|(_, kind)| matches!(kind, FileKind::Frame(0, _) | FileKind::Layout(0)));
        let folders =
            firsts.filter_map(|(path, _)| path.parent()).filter(|folder| *folder != Path::new(""));
        Ok(Self { _folders: folders.map(Folder::make).collect::<Result<_>>()?, files })
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|(path, _)| path.as_path())
    }

    /// `seconds` is as for [`Frames::animation`].
    pub fn draft(&self, frames: &Frames<'_>, seconds: f64) -> Result<Drafts> {
        let draft = |(path, kind): &(PathBuf, FileKind)| {
            let bytes = match *kind {
                FileKind::Frame(frame, format) => {
                    Drawing::new(&frames.titled(frame), frames.fonts).encode(format)?
                }
                FileKind::Layout(frame) => frames.titled(frame).to_json().into_bytes(),
                FileKind::Sheet(format) => frames.sheet()?.to_bytes(format)?,
                FileKind::Animation => frames.animation(seconds)?,
            };
            let mut drafts = Drafts::default();
            drafts.add_bytes(path, &bytes).map(|()| drafts)
        };
        let mut drafts = Drafts::default();
        for own in self.files.par_iter().map(draft).collect::<Vec<_>>() {
            drafts.append(own?);
        }
        Ok(drafts)
    }
}

/// A path for each of the `stems`; none if the `pattern` has no placeholder.
fn for_each_frame(pattern: &Path, stems: &[String]) -> Option<Vec<PathBuf>> {
    let name = pattern.file_name()?.to_str().filter(|name| name.contains(PLACEHOLDER))?;
    Some(stems.iter().map(|stem| pattern.with_file_name(name.replace(PLACEHOLDER, stem))).collect())
}

fn unfit(path: &Path) -> Error {
    Error::Setting(format!(
        "{} cannot hold all frames; end it in .png, .svg, .pdf or .gif, or put {PLACEHOLDER} in it for a file a frame",
        path.display()
    ))
}

/// Each name as a part of a file's name that leads nowhere else, and differs from the others even
/// where the file system ignores case.
fn stems(names: &[String]) -> Vec<String> {
    let mut taken = HashSet::new();
    let stem = |name: &String| {
        let is_safe = |(index, c): (usize, char)| c.is_alphanumeric() || c == '-' && index > 0;
        let safe: String = name
            .chars()
            .take(MAX_NAME)
            .enumerate()
            .map(|c| if is_safe(c) { c.1 } else { '_' })
            .collect();
        let numbered = (2..).map(|number| format!("{safe}-{number}"));
        let free = [safe.clone()]
            .into_iter()
            .chain(numbered)
            .find(|stem| taken.insert(stem.to_lowercase()));
        free.expect("numbers do not run out")
    };
    names.iter().map(stem).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_frames_name_stays_one_distinct_file_name() {
        let names = ["../up", "A/B", "a b", "-rf", "2020-01", "山东"].map(String::from);
        assert_eq!(super::stems(&names), ["___up", "A_B", "a_b-2", "_rf", "2020-01", "山东"]);
    }
}
