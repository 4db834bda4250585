//! `geocloud score`.

use std::path::PathBuf;

use crate::cli::args::{MapArgs, PointArgs};
use crate::cli::console;
use crate::error::Result;
use crate::product::saved;

const EXAMPLES: &str = "\
Give the column and map options that the layout was made with.

Example:
  geocloud score layout.json points.csv --mask shandong.png --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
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

pub(crate) fn run(args: &Args) -> Result<()> {
    let (read, map) = (args.points.options(None), args.map.options(None));
    let (metrics, notices) = saved::score(&args.layout, &args.points.source(), &read, &map)?;
    console::tell(&notices);
    console::print_metrics(&metrics, args.json)
}
