//! `geocloud series`.

use std::path::{Path, PathBuf};

use crate::cli::args::{
    DateArgs, GroupArgs, LayoutArgs, LookArgs, MapArgs, PointArgs, ResultArgs, named_after,
};
use crate::cli::files::FrameOutputs;
use crate::cli::invocation::Invocation;
use crate::cli::job::{Inputs, input_files};
use crate::cli::progress::ProgressDisplay;
use crate::error::Result;
use crate::option_name::{OptionName, no_effect};
use crate::{ColorBy, MapOptions, Method, MorphOptions, ReadOptions, SeriesOptions, list};

const EXAMPLES: &str = "\
A name with {} in it is written for each frame. Any other png, svg or pdf is a sheet of all frames, \
and a gif is an animation. With no -o, the folder <POINTS stem>-series gets all three.

Examples:
  geocloud series trees.csv --by planted --per year
  geocloud series posts.csv --by date --method predominance -o 'maps/{}.svg' -o posts.gif
  geocloud series songs.csv --by decade --morph record.png,tape.png,disc.png";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("effort", |arg| arg.hide(true)), mut_arg("penalty_weight", |arg| arg.hide(true)))]
#[command(mut_arg("output", |arg| arg.help("A file for each frame, a sheet or an animation, as below; may be repeated")))]
pub(crate) struct Args {
    /// The column of dates or other values; each gets a frame
    #[arg(long, value_name = "COLUMN", required_unless_present = "morph")]
    by: Option<String>,
    /// A mask or a built-in map for each frame, in which words keep their relative places; no positions are needed, and a folder of texts gives a frame for each
    #[arg(long, value_name = "MASK,...", conflicts_with_all = ["mask", "map", "method", "fill", "distinctive", "place"])]
    morph: Vec<String>,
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
    let read = args.dates.applied_to(ReadOptions { by: args.by.clone(), ..read });
    let map_options = args.map.options(options.settings.max_words);
    if !args.morph.is_empty() {
        let (settings, groups) = (options.checked_settings()?, options.groups);
        return morph(
            args,
            MorphOptions { read, settings, groups, ..MorphOptions::default() },
            invocation,
        );
    }

    let progress = ProgressDisplay::start();
    let inputs = Inputs::read(&args.points, &read, &map_options, &args.look, &progress)?
        .weighed(&args.layout_args)?;
    let Inputs { points, map, fonts } = &inputs;
    options.settings.method = args.layout_args.method_or(points.default_method());
    let names: Vec<String> =
        options.parts(points)?.into_iter().map(|part| points.parts[part].clone()).collect();
    let files = input_files(&args.points, &map_options, &args.look)?;
    let mut outputs = FrameOutputs::new(
        &args.results,
        &default_files(args),
        (&names, map.earth.as_ref()),
        files,
        invocation,
    )?;
    outputs.pause = args.pause;

    let series = crate::series(points, map, fonts, &options, &progress)?;
    outputs.deliver(series, &args.look, fonts, &inputs.notices(), &progress)
}

fn morph(args: &Args, mut options: MorphOptions, invocation: &Invocation) -> Result<()> {
    let common = args.map.options(None);
    // No built-in map's name ends as a file's does.
    let is_file = |path: &Path| {
        path.is_file()
            || path
                .extension()
                .is_some_and(|ending| !ending.is_empty() && !ending.to_string_lossy().contains(' '))
    };
    let shape = |name: String| match is_file(name.as_ref()) {
        true => MapOptions { mask: Some(name.into()), ..common.clone() },
        false => MapOptions { name: Some(name), ..common.clone() },
    };
    options.shapes = list::items(&args.morph).into_iter().map(shape).collect();
    let mut files = input_files(&args.points, &common, &args.look)?;
    files.extend(options.shapes.iter().flat_map(MapOptions::files));
    let used =
        [OptionName::Where, OptionName::Projection, OptionName::Threshold, OptionName::Invert];
    let mut unused: Vec<_> =
        common.given().into_iter().filter(|option| !used.contains(option)).collect();
    unused.extend((options.settings.color_by != ColorBy::Tag).then_some(OptionName::ColorBy));

    let (progress, fonts) = (ProgressDisplay::start(), args.look.fonts()?);
    let morph = crate::morph(&args.points.source(), &fonts, &options, &progress)?;
    // The files are named after the frames, which are known only now.
    let mut outputs = FrameOutputs::new(
        &args.results,
        &default_files(args),
        (morph.frames(), None),
        files,
        invocation,
    )?;
    outputs.pause = args.pause;
    outputs.deliver(
        morph,
        &args.look,
        &fonts,
        no_effect(&unused, "with --morph").as_slice(),
        &progress,
    )
}

fn default_files(args: &Args) -> [PathBuf; 3] {
    let folder = named_after(args.points.path(), "-series");
    ["frame-{}.png", "sheet.png", "animation.gif"].map(|name| folder.join(name))
}

fn pause(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|seconds| (0.02..=600.0).contains(seconds))
        .ok_or("give a number from 0.02 to 600")
}
