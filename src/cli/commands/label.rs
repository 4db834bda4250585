//! `geocloud label`.

use crate::cli::args::{
    ColorArgs, LookArgs, MapArgs, PointArgs, ResultArgs, TextArgs, WordArgs, named_after,
};
use crate::cli::files::PictureOutputs;
use crate::cli::invocation::Invocation;
use crate::cli::job::input_files;
use crate::cli::progress::ProgressDisplay;
use crate::error::Result;
use crate::{LabelOptions, Penalties, ReadOptions, Settings};

const EXAMPLES: &str = "\
POINTS may also be a folder of texts, or a table with --text and --by. Each document then stands at \
the first two principal components of its word counts.

Examples:
  geocloud label cities.csv --max-words 50
  geocloud label abstracts.csv --text abstract --by title";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// In a table of texts, the column that names each document
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,
    /// How much a fault costs: length, overlap, crossing, cut, cover, graze, width or height
    #[arg(long, value_name = "TERM=N", value_parser = penalty)]
    loss: Vec<(usize, f64)>,
    #[command(flatten)]
    points: PointArgs,
    #[command(flatten)]
    text: TextArgs,
    #[command(flatten)]
    map: MapArgs,
    #[command(flatten)]
    words: WordArgs,
    #[command(flatten)]
    color: ColorArgs,
    #[command(flatten)]
    look: LookArgs,
    #[command(flatten)]
    results: ResultArgs,
}

pub(crate) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let mut options = LabelOptions {
        read: ReadOptions { by: args.by.clone(), ..args.points.options(args.color.column()) },
        text: args.text.options(),
        map: args.map.options(None),
        settings: Settings { color_by: args.color.by(), ..args.words.settings(&args.look)? },
        penalties: Penalties::default(),
    };
    args.loss.iter().for_each(|&(term, weight)| *options.penalties.terms()[term].1 = weight);
    let files = input_files(&args.points, &options.map, &args.look)?;
    let default = named_after(args.points.path(), "-labels.png");
    let outputs = PictureOutputs::new(&args.results, default, files, invocation)?;

    let (progress, fonts) = (ProgressDisplay::start(), args.look.fonts()?);
    let labels = crate::label(&args.points.source(), &fonts, &options, &progress)?;
    outputs.deliver(&labels, &args.look, &fonts, &progress)
}

/// The index of a term and its weight, from such as `overlap=100`.
fn penalty(text: &str) -> Result<(usize, f64), String> {
    let (name, weight) = text.split_once('=').unwrap_or((text, ""));
    let names = Penalties::default().terms().map(|(name, _)| name);
    let term = names.iter().position(|known| *known == name.trim());
    let term = term.ok_or_else(|| format!("the terms are {}", names.join(", ")))?;
    let weight = weight.trim().parse().ok().filter(|weight| Penalties::RANGE.contains(weight));
    Ok((term, weight.ok_or("write it as overlap=100, with a weight from 0 to 1e9")?))
}
