//! The files of several frames. A name with `{}` is written for each frame, and any other holds all.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::Serialize;

use super::invocation::Invocation;
use super::outputs::check_format;
use super::results::ResultArgs;
use super::watch::Watch;
use crate::draw::figure::Frames;
use crate::error::{Error, Result};
use crate::map::Map;
use crate::output::{self, Drafts, Folder};
use crate::{Drawing, Format, Notice, Progress};

const PLACEHOLDER: &str = "{}";
/// In characters, of a frame's name within a file's.
const LONGEST_NAME: usize = 50;

#[derive(Clone, Copy)]
enum Content {
    Frame(usize, Format),
    Layout(usize),
    Sheet(Format),
    Animation,
}

pub(super) struct Album<'a> {
    args: &'a ResultArgs,
    invocation: &'a Invocation,
    files: Vec<(PathBuf, Content)>,
    /// Those that were made for the files, which go again if nothing is written.
    _folders: Vec<Folder>,
}

impl<'a> Album<'a> {
    /// With no `-o`, the files are the `usual` ones. No output may be one of the `inputs`.
    pub fn new(
        args: &'a ResultArgs,
        usual: &[PathBuf],
        (names, map): (&[String], &Map),
        inputs: Vec<PathBuf>,
        invocation: &'a Invocation,
    ) -> Result<Self> {
        let (stems, named) = (stems(names), &args.outputs.output);
        let each = |pattern: &Path| {
            let pattern = pattern
                .file_name()?
                .to_str()
                .filter(|name| name.contains(PLACEHOLDER))
                .map(|name| (pattern, name))?;
            Some(
                stems
                    .iter()
                    .map(|stem| pattern.0.with_file_name(pattern.1.replace(PLACEHOLDER, stem)))
                    .zip(0..)
                    .collect::<Vec<_>>(),
            )
        };
        let mut files = Vec::new();
        for path in if named.is_empty() { usual } else { named } {
            match each(path) {
                Some(paths) => {
                    let format = Format::of(path, Format::ALL)?;
                    check_format(format, map)?;
                    files.extend(
                        paths
                            .into_iter()
                            .map(|(path, frame)| (path, Content::Frame(frame, format))),
                    );
                }
                None if path
                    .extension()
                    .is_some_and(|ending| ending.eq_ignore_ascii_case("gif")) =>
                {
                    files.push((path.clone(), Content::Animation));
                }
                None => files.push((
                    path.clone(),
                    Content::Sheet(Format::of(path, Format::PICTURES).map_err(|_| unfit(path))?),
                )),
            }
        }
        if let Some(path) = &args.layout {
            let paths = each(path).ok_or_else(|| {
                Error::Setting(
                    "--layout needs {} in its name, since each frame has its own file".into(),
                )
            })?;
            files.extend(paths.into_iter().map(|(path, frame)| (path, Content::Layout(frame))));
        }

        let of_frames = files
            .iter()
            .filter(|(_, content)| matches!(content, Content::Frame(0, _) | Content::Layout(0)));
        let folders = of_frames
            .filter_map(|(path, _)| path.parent())
            .filter(|folder| *folder != Path::new(""));
        let album = Self {
            args,
            invocation,
            _folders: folders.map(Folder::make).collect::<Result<_>>()?,
            files,
        };
        output::check(&album.paths(), &invocation.inputs(inputs))?;
        Ok(album)
    }

    fn paths(&self) -> Vec<&Path> {
        self.files
            .iter()
            .map(|(path, _)| path.as_path())
            .chain(self.args.save_settings.as_deref())
            .collect()
    }

    /// Writes every file or none. `seconds` is as for [`Frames::animation`].
    pub fn deliver(
        &self,
        frames: &Frames<'_>,
        seconds: f64,
        notices: &[Notice],
        watch: &Watch,
        metrics: &impl Serialize,
    ) -> Result<()> {
        watch.stage("draw");
        let draft = |(path, content): &(PathBuf, Content)| {
            let bytes = match *content {
                Content::Frame(frame, format) => {
                    Drawing::new(&frames.titled(frame), frames.fonts).to_bytes(format)?
                }
                Content::Layout(frame) => frames.titled(frame).to_json().into_bytes(),
                Content::Sheet(format) => frames.sheet()?.to_bytes(format)?,
                Content::Animation => frames.animation(seconds)?,
            };
            let mut drafts = Drafts::default();
            drafts.add_bytes(path, &bytes).map(|()| drafts)
        };
        let mut drafts = Drafts::default();
        for own in self.files.par_iter().map(draft).collect::<Vec<_>>() {
            drafts.append(own?);
        }
        self.args.draft_settings(&mut drafts, self.invocation)?;
        drafts.publish()?;
        watch.stop(self.args.timings);
        let of_captions =
            Drawing::new(&frames.titled(frames.layouts.len() - 1), frames.fonts).notices();
        self.args.report(&[notices, &of_captions].concat(), &self.paths(), metrics)
    }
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
            .take(LONGEST_NAME)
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
