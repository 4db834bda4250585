//! `geocloud score`.

use std::collections::HashSet;
use std::path::PathBuf;

use super::console;
use super::inputs::{MapArgs, PointArgs};
use crate::arrange::check_on_land;
use crate::error::{Error, Result};
use crate::layout::Canvas;
use crate::notice::Kind;
use crate::place::has_soft_coast;
use crate::{Crop, Layout, Map, MapOptions, Metrics, Points, Settings, locate};

const EXAMPLES: &str = "\
Give the column and map options that the layout was made with.

Example:
  geocloud score layout.json points.csv --mask shandong.png --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A file that `render --layout` wrote
    layout: PathBuf,
    #[command(flatten)]
    points: PointArgs,
    #[command(flatten)]
    map: MapArgs,
    /// Print the metrics as one JSON object
    #[arg(long, help_heading = "Output")]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let layout = Layout::read(&args.layout)?;
    let Canvas { width, height } = layout.map_size();
    let options = MapOptions { side: Some(width.max(height)), ..args.map.options(None) };
    let read = args.points.read(&args.points.options(None))?;
    let (mut points, mut map) = locate(read.clone(), &options)?;
    // The classic method, and the first release, show the whole map.
    if args.map.crop.is_none() && difference(&layout, &map)?.is_some() {
        (points, map) = locate(read, &MapOptions { crop: Crop::Whole, ..options })?;
    }
    if let Some(difference) = difference(&layout, &map)? {
        let fix = "give the --mask, --map or --crop that it was made with";
        return Err(Error::input(args.layout.display(), format!("{difference}; {fix}")));
    }
    let off_land = check_on_land(&points, &map, has_soft_coast(&Settings::default(), &map))?;

    let strangers = strangers(&layout, &points);
    let strangers = (!strangers.is_empty())
        .then_some(Kind::UnknownTags { option: "the layout", tags: strangers });
    console::tell(
        points
            .notices()
            .iter()
            .chain(map.notices())
            .chain(&off_land)
            .chain(&strangers.map(Into::into)),
    );
    console::print_metrics(&Metrics::measure(&layout, &points, &map), args.json)
}

/// How `map` shows that it is not the layout's.
fn difference(layout: &Layout, map: &Map) -> Result<Option<String>> {
    let Canvas { width, height } = layout.canvas;
    let scaled = layout.with_width(map.width())?;
    if scaled.canvas.height.abs_diff(map.height()) > 1 {
        let (across, down) = (map.width(), map.height());
        return Ok(Some(format!(
            "its canvas is {width} × {height}, and the map's {across} × {down}"
        )));
    }
    let Some((own, given)) = scaled.earth.as_ref().zip(map.earth.as_ref()) else { return Ok(None) };
    let is_same = own.locator()?.agrees_with(&given.locator()?, map.mask.bounds());
    Ok((!is_same).then(|| "it lies elsewhere on the Earth than this map".to_owned()))
}

/// The tags of words that the points do not have.
fn strangers(layout: &Layout, points: &Points) -> Vec<String> {
    let known: HashSet<&str> = points.tags().map(|(tag, _)| tag).collect();
    let unknown =
        layout.words.iter().filter(|word| !word.filler && !known.contains(word.tag.as_str()));
    unknown.map(|word| word.tag.clone()).collect()
}
