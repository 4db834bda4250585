//! The options that say which files a layout is written to.

use std::path::{Path, PathBuf};

use crate::input::normal_form;
use crate::list;

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArgs {
    /// A png, svg, pdf, html, geojson or csv file; may be repeated [default: named after the input]
    #[arg(short, long, value_name = "FILE")]
    pub output: Vec<PathBuf>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OverlayArgs {
    /// Mark the points, centres, axes and boxes of these tags [default: all]
    #[arg(long, value_name = "TAG,...", num_args = 0..=1)]
    overlay: Option<Vec<String>>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct ResultArgs {
    #[command(flatten)]
    pub outputs: OutputArgs,
    /// Also write the layout, which `draw` can draw again
    #[arg(long, value_name = "FILE")]
    pub layout: Option<PathBuf>,
    /// Also write every option that was used, for --settings
    #[arg(long, value_name = "FILE")]
    pub save_settings: Option<PathBuf>,
    /// Print the metrics as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Print the time of each stage on standard error
    #[arg(long)]
    pub timings: bool,
}

impl OverlayArgs {
    pub fn tags(&self) -> Option<Vec<String>> {
        let tags = list::items(self.overlay.as_ref()?);
        Some(tags.iter().map(|tag| normal_form(tag).into_owned()).collect())
    }
}

/// A name in the current folder: the stem of `input`, which is none for standard input, and `ending`.
pub(crate) fn named_after(input: Option<&Path>, ending: &str) -> PathBuf {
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
