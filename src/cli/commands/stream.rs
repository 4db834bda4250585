//! `geocloud stream`.

use std::path::{Path, PathBuf};

use crate::cli::args::{
    DateArgs, GroupArgs, LookArgs, ResultArgs, ScaleArgs, TableArgs, TextArgs, WordArgs, aspect,
    files_in, named_after, source,
};
use crate::cli::files::PictureOutputs;
use crate::cli::invocation::Invocation;
use crate::cli::progress::ProgressDisplay;
use crate::error::Result;
use crate::{Directions, ReadOptions, Settings, StreamOptions};

const EXAMPLES: &str = "\
Examples:
  geocloud stream names.csv --by state --time year
  geocloud stream posts.csv --text body --time date --per month
  geocloud stream chapters/";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A table of tags or free text, or a folder with a text for each step; - for standard input
    #[arg(value_name = "TABLE")]
    input: PathBuf,
    /// The column of dates, numbers or other values that run along the axis
    #[arg(long, value_name = "COLUMN")]
    time: Option<String>,
    /// The column whose values are the bands [default: the topics of free text, or one band]
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,
    /// The most bands; the lightest values share one [default: 12, or 6 topics]
    #[arg(long, value_name = "N")]
    bands: Option<usize>,
    #[command(flatten)]
    groups: GroupArgs,
    #[command(flatten)]
    dates: DateArgs,
    /// The directions that words may take
    #[arg(long, value_name = "NAME", value_enum, default_value_t, help_heading = "Layout")]
    directions: Directions,
    /// Width to height [default: 16:9]
    #[arg(long, value_name = "W:H", value_parser = aspect, help_heading = "Shape")]
    aspect: Option<f64>,
    #[command(flatten)]
    table: TableArgs,
    #[command(flatten)]
    text: TextArgs,
    #[command(flatten)]
    words: WordArgs,
    #[command(flatten)]
    scale: ScaleArgs,
    #[command(flatten)]
    look: LookArgs,
    #[command(flatten)]
    results: ResultArgs,
}

pub(crate) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let settings = args.scale.applied_to(args.words.settings(&args.look)?);
    let options = StreamOptions {
        read: args.dates.applied_to(ReadOptions { by: args.by.clone(), ..args.table.options() }),
        time: args.time.clone(),
        text: args.text.options(),
        settings: Settings { directions: args.directions, ..settings },
        groups: args.groups.names(),
        bands: args.bands,
        aspect: args.aspect,
    };
    let default = named_after(
        Some(args.input.as_path()).filter(|path| *path != Path::new("-")),
        "-stream.png",
    );
    let font = Vec::from_iter(args.look.font.clone());
    let files = [files_in(std::slice::from_ref(&args.input))?, args.table.files(), font].concat();
    let outputs = PictureOutputs::new(&args.results, default, files, invocation)?;

    let (progress, fonts) = (ProgressDisplay::start(), args.look.fonts()?);
    let stream = crate::stream(&source(&args.input), &fonts, &options, &progress)?;
    outputs.deliver(&stream, &args.look, &fonts, &progress)
}
