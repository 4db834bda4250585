//! The options that say which files a layout is written to.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::list;
use crate::draw::{Drawing, Format};
use crate::error::Result;
use crate::input::normal_form;
use crate::map::{Earth, Map};
use crate::output::Drafts;

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct OutputArgs {
    /// A png, svg, pdf, html, geojson or csv file; may be repeated [default: named after the input]
    #[arg(short, long, value_name = "FILE")]
    pub output: Vec<PathBuf>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct OverlayArgs {
    /// Mark the points, centres, axes and boxes of these tags [default: all]
    #[arg(long, value_name = "TAG,...", num_args = 0..=1)]
    overlay: Option<Vec<String>>,
}

/// Files and their formats.
pub(super) struct Outputs(pub Vec<(PathBuf, Format)>);

impl OutputArgs {
    /// The files that were named, or else the `usual` PNG.
    pub fn files(&self, usual: PathBuf) -> Result<Outputs> {
        if self.output.is_empty() {
            return Ok(Outputs(vec![(usual, Format::Png)]));
        }
        let with_format = |path: &PathBuf| Ok((path.clone(), Format::of(path, Format::ALL)?));
        self.output.iter().map(with_format).collect::<Result<_>>().map(Outputs)
    }
}

impl OverlayArgs {
    pub fn tags(&self) -> Option<Vec<String>> {
        let tags = list::items(self.overlay.as_ref()?);
        Some(tags.iter().map(|tag| normal_form(tag).into_owned()).collect())
    }
}

impl Outputs {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().map(|(path, _)| path.as_path())
    }

    /// Refuses, before the slow work, what cannot be written for this map.
    pub fn check(&self, map: &Map) -> Result<()> {
        self.0.iter().try_for_each(|&(_, format)| check_format(format, map))
    }

    pub fn draft(&self, drawing: Drawing<'_>) -> Result<Drafts> {
        let contents: Vec<_> =
            self.0.par_iter().map(|(_, format)| drawing.to_bytes(*format)).collect();
        let mut drafts = Drafts::default();
        for (path, content) in self.paths().zip(contents) {
            drafts.add_bytes(path, &content?)?;
        }
        Ok(drafts)
    }
}

/// Refuses a format that cannot be written for this map.
pub(super) fn check_format(format: Format, map: &Map) -> Result<()> {
    if format == Format::GeoJson {
        Earth::required(map.earth.as_ref())?;
    }
    Ok(())
}

/// A name in the current folder: the stem of `input`, which is none for standard input, and `ending`.
pub(super) fn named_after(input: Option<&Path>, ending: &str) -> PathBuf {
    // The stem of `places.csv.gz` is `places`.
    let unpacked = input.map(|path| match path.extension() {
        Some(extension) if extension == "gz" => path.with_extension(""),
        _ => path.to_owned(),
    });
    let mut name =
        unpacked.as_deref().and_then(Path::file_stem).unwrap_or("stdin".as_ref()).to_owned();
    name.push(ending);
    name.into()
}
