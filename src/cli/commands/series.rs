//! `geocloud series`.

use crate::cli::args::{
    DateArgs, GroupArgs, LayoutArgs, LookArgs, MapArgs, PointArgs, ResultArgs, named_after,
};
use crate::cli::files::FrameOutputs;
use crate::cli::invocation::Invocation;
use crate::cli::job::{Inputs, input_files};
use crate::cli::progress::ProgressDisplay;
use crate::error::Result;
use crate::{Method, ReadOptions, SeriesOptions};

const EXAMPLES: &str = "\
A name with {} in it is written for each frame. Any other png, svg or pdf is a sheet of all frames, \
and a gif is an animation. With no -o, the folder <POINTS stem>-series gets all three.

Examples:
  geocloud series trees.csv --by planted --per year
  geocloud series posts.csv --by date --method predominance -o 'maps/{}.svg' -o posts.gif";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("effort", |arg| arg.hide(true)), mut_arg("penalty_weight", |arg| arg.hide(true)))]
#[command(mut_arg("output", |arg| arg.help("A file for each frame, a sheet or an animation, as below; may be repeated")))]
pub(crate) struct Args {
    /// The column of dates or other values; each gets a frame
    #[arg(long, value_name = "COLUMN")]
    by: String,
    /// How firmly words keep their places: 0 follows the points of each frame, and 1.5 holds them as far as the limit of displacement allows
    #[arg(long, value_name = "N", default_value_t = SeriesOptions::default().steadiness)]
    steadiness: f64,
    /// How long the animation rests on a frame
    #[arg(long, value_name = "SECONDS", default_value_t = FrameOutputs::DEFAULT_PAUSE, value_parser = pause)]
    pause: f64,
    #[command(flatten)]
    groups: GroupArgs,
    #[command(flatten)]
    dates: DateArgs,
    #[command(flatten)]
    points: PointArgs,
    #[command(flatten)]
    map: MapArgs,
    #[command(flatten)]
    layout_args: LayoutArgs,
    #[command(flatten)]
    look: LookArgs,
    #[command(flatten)]
    results: ResultArgs,
}

pub(crate) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let settings = args.layout_args.settings(&args.look, Method::default())?;
    let mut options =
        SeriesOptions { settings, groups: args.groups.names(), steadiness: args.steadiness };
    options.checked_settings()?;
    let read = args.points.options(args.layout_args.color.column());
    let read = args.dates.applied_to(ReadOptions { by: Some(args.by.clone()), ..read });
    let map_options = args.map.options(options.settings.max_words);

    let progress = ProgressDisplay::start();
    let inputs = Inputs::read(&args.points, &read, &map_options, &args.look, &progress)?
        .weighed(&args.layout_args)?;
    let Inputs { points, map, fonts } = &inputs;
    options.settings.method = args.layout_args.method_or(points.default_method());
    let names: Vec<String> =
        options.parts(points)?.into_iter().map(|part| points.parts[part].clone()).collect();
    let folder = named_after(args.points.path(), "-series");
    let default = ["frame-{}.png", "sheet.png", "animation.gif"].map(|name| folder.join(name));
    let files = input_files(&args.points, &map_options, &args.look)?;
    let mut outputs = FrameOutputs::new(
        &args.results,
        &default,
        (&names, map.earth.as_ref()),
        files,
        invocation,
    )?;
    outputs.pause = args.pause;

    let series = crate::series(points, map, fonts, &options, &progress)?;
    outputs.deliver(series, &args.look, fonts, &inputs.notices(), &progress)
}

fn pause(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|seconds| (0.02..=600.0).contains(seconds))
        .ok_or("give a number from 0.02 to 600")
}
