//! `geocloud render`.

use std::path::{Path, PathBuf};

use super::console;
use super::inputs::{MapArgs, PointArgs};
use super::layout_options::LayoutArgs;
use super::watch::Watch;
use crate::error::{Error, Result};
use crate::layout::Canvas;
use crate::output::{self, Drafts};
use crate::{Fonts, Metrics, Progress, arrange_with, draw_png, locate};

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    points: PointArgs,
    #[command(flatten)]
    map: MapArgs,
    #[command(flatten)]
    layout_options: LayoutArgs,

    /// A TrueType or OpenType font [default: Fira Sans Condensed Bold]
    #[arg(long, value_name = "FILE", help_heading = "Look")]
    font: Option<PathBuf>,

    /// The picture to write; may be repeated [default: <POINTS stem>-cloud.png]
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Vec<PathBuf>,
    /// The picture's width; the layout stays the same [default: the map's]
    #[arg(long, value_name = "PX", help_heading = "Output")]
    width: Option<u32>,
    /// Also write each word's size and position as JSON
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    layout: Option<PathBuf>,
    /// Print the metrics as one JSON object
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// Print the time of each stage on standard error
    #[arg(long, help_heading = "Output")]
    timings: bool,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let settings = args.layout_options.settings()?;
    let pictures = args.pictures()?;
    let outputs: Vec<&Path> = pictures.iter().chain(&args.layout).map(PathBuf::as_path).collect();
    let map_options = args.map.options(settings.max_words);
    let inputs =
        [args.points.files()?, map_options.files(), Vec::from_iter(args.font.clone())].concat();
    output::check(&outputs, &inputs.iter().map(PathBuf::as_path).collect::<Vec<_>>())?;

    let watch = Watch::start();
    watch.stage("read");
    let fonts = args.font.as_ref().map_or_else(|| Ok(Fonts::default()), Fonts::read)?;
    let points = args.points.read(args.layout_options.color_column())?;
    watch.stage("map");
    let (points, map) = locate(points, &map_options)?;
    let width = args.width.unwrap_or(map.width());
    Canvas { width: map.width(), height: map.height() }.with_width(width)?;

    let layout = arrange_with(&points, &map, &fonts, &settings, &watch)?;
    watch.stage("metrics");
    let metrics = Metrics::measure(&layout, &points, &map);
    watch.stage("draw");
    let layout = layout.with_width(width)?;
    let png = draw_png(&layout, &fonts)?;

    watch.stage("write");
    let mut drafts = Drafts::default();
    pictures.iter().try_for_each(|path| drafts.add_bytes(path, &png))?;
    if let Some(path) = &args.layout {
        drafts.add_bytes(path, layout.to_json().as_bytes())?;
    }
    drafts.publish()?;
    watch.stop(args.timings);

    console::tell(points.notices().iter().chain(map.notices()).chain(layout.notices()));
    outputs.iter().for_each(|path| console::say(format_args!("wrote {}", path.display())));
    console::print_figures(&metrics, args.json)
}

impl Args {
    fn pictures(&self) -> Result<Vec<PathBuf>> {
        if self.output.is_empty() {
            // The stem of `places.csv.gz` is `places`.
            let unpacked = |path: &Path| {
                if path.extension().is_some_and(|e| e == "gz") {
                    path.with_extension("")
                } else {
                    path.to_owned()
                }
            };
            let path = self.points.path().map(unpacked);
            let stem = path.as_deref().and_then(Path::file_stem);
            let mut name = stem.unwrap_or("stdin".as_ref()).to_owned();
            name.push("-cloud.png");
            return Ok(vec![name.into()]);
        }
        let is_png =
            |path: &&PathBuf| path.extension().is_some_and(|e| e.eq_ignore_ascii_case("png"));
        match self.output.iter().find(|path| !is_png(path)) {
            Some(path) => Err(Error::Setting(format!(
                "cannot tell a format from the name {}; end it in .png",
                path.display()
            ))),
            None => Ok(self.output.clone()),
        }
    }
}
