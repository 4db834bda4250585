//! `geocloud compare`.

use std::path::PathBuf;

use crate::cli::args::{
    GroupArgs, LookArgs, MapArgs, PointArgs, ResultArgs, ScaleArgs, TextArgs, WordArgs, files_in,
    named_after, source,
};
use crate::cli::files::PictureOutputs;
use crate::cli::invocation::Invocation;
use crate::cli::job::input_files;
use crate::cli::progress::ProgressDisplay;
use crate::error::Result;
use crate::{CompareOptions, ReadOptions, list};

const EXAMPLES: &str = "\
POINTS may also be a text, or a folder of texts. The map serves only --by region.

Examples:
  geocloud compare trees.csv --by district
  geocloud compare places.csv --by region --map Germany --groups Bayern,Hessen,Sachsen
  geocloud compare novel.txt --keywords queen,hatter,duchess";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The column whose values are the groups, or region
    #[arg(long, value_name = "COLUMN", conflicts_with = "keywords")]
    by: Option<String>,
    /// In a text, compare the words around each of these
    #[arg(long, value_name = "WORD,...")]
    keywords: Vec<String>,
    /// How many words on either side of a keyword count
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..))]
    window: u16,
    /// Weigh a tag by how much more common it is in a group than in the others
    #[arg(long)]
    distinctive: bool,
    #[command(flatten)]
    groups: GroupArgs,
    #[command(flatten)]
    points: PointArgs,
    /// More texts, each of which is a group
    #[arg(value_name = "TEXT", help_heading = None::<&str>)]
    texts: Vec<PathBuf>,
    #[command(flatten)]
    text: TextArgs,
    #[command(flatten)]
    map: MapArgs,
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
    let options = CompareOptions {
        read: ReadOptions { by: args.by.clone(), ..args.points.options(None) },
        text: args.text.options(),
        map: args.map.options(None),
        settings: args.scale.applied_to(args.words.settings(&args.look)?),
        groups: args.groups.names(),
        keywords: list::items(&args.keywords),
        window: args.window.into(),
        distinctive: args.distinctive,
    };
    let files =
        [input_files(&args.points, &options.map, &args.look)?, files_in(&args.texts)?].concat();
    let default = named_after(args.points.path(), "-compare.png");
    let outputs = PictureOutputs::new(&args.results, default, files, invocation)?;
    let sources: Vec<_> =
        [&args.points.points].into_iter().chain(&args.texts).map(|path| source(path)).collect();

    let (progress, fonts) = (ProgressDisplay::start(), args.look.fonts()?);
    let pie = crate::compare(&sources, &fonts, &options, &progress)?;
    outputs.deliver(&pie, &args.look, &fonts, &progress)
}
