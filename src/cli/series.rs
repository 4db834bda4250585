//! `geocloud series`.

use super::album::Album;
use super::inputs::{MapArgs, PointArgs};
use super::invocation::Invocation;
use super::job::{Inputs, input_files};
use super::layout_options::{LayoutArgs, warn_of_idle};
use super::look::LookArgs;
use super::outputs::named_after;
use super::parts::{DateArgs, FRAMES, GroupArgs};
use super::results::ResultArgs;
use super::watch::Watch;
use crate::draw::figure::Frames;
use crate::error::{Error, Result};
use crate::metrics::SeriesMetrics;
use crate::{Method, ReadOptions, Settings};

const EXAMPLES: &str = "\
A name with {} in it is written for each frame. Any other png, svg or pdf is a sheet of all frames, \
and a gif is an animation. With no -o, the folder <POINTS stem>-series gets all three.

Examples:
  geocloud series trees.csv --by planted --per year
  geocloud series posts.csv --by date --method predominance -o 'maps/{}.svg' -o posts.gif";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("effort", |arg| arg.hide(true)), mut_arg("penalty_weight", |arg| arg.hide(true)))]
#[command(mut_arg("output", |arg| arg.help("A file for each frame, a sheet or an animation, as below; may be repeated")))]
pub(super) struct Args {
    /// The column of dates or other values; each gets a frame
    #[arg(long, value_name = "COLUMN")]
    by: String,
    /// How firmly words keep their places: 0 follows the points of each frame, and 1.5 holds them as far as is true
    #[arg(long, value_name = "N", default_value_t = Settings::default().steadiness)]
    steadiness: f64,
    /// How long the animation rests on a frame
    #[arg(long, value_name = "SECONDS", default_value_t = USUAL_PAUSE, value_parser = pause)]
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
    layout_options: LayoutArgs,
    #[command(flatten)]
    look: LookArgs,
    #[command(flatten)]
    results: ResultArgs,
}

pub(super) const USUAL_PAUSE: f64 = 0.8;

pub(super) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let settings =
        Settings { steadiness: args.steadiness, ..args.layout_options.settings(&args.look)? };
    settings.check()?;
    if settings.method == Method::Classic {
        return Err(Error::Setting(
            "--method classic has no scale for frames to share; use another".into(),
        ));
    }
    warn_of_idle(settings.method, invocation);
    if settings.method == Method::Refined {
        invocation.warn_of_idle("effort penalty-weight", "in a series");
    }
    let watch = Watch::start();
    let by = Some(args.dates.division(&args.by));
    let reading = ReadOptions { by, ..args.points.options(args.layout_options.color.column()) };
    let map_options = args.map.options(settings.max_words);
    let mut inputs = Inputs::read(&args.points, &reading, &map_options, &args.look, &watch)?;
    inputs.points = args.groups.choose(inputs.points, FRAMES, "give --by another column")?;
    let Inputs { points, map, fonts } = &inputs;

    let folder = named_after(args.points.path(), "-series");
    let usual = ["frame-{}.png", "sheet.png", "animation.gif"].map(|name| folder.join(name));
    let files = input_files(&args.points, &map_options, &args.look)?;
    let album = Album::new(&args.results, &usual, (&points.parts, map), files, invocation)?;
    let (layouts, notices) = inputs.cast(&settings, &watch)?.frames()?;
    let metrics = SeriesMetrics::measure(&layouts, points, map);
    let layouts: Vec<_> =
        layouts.iter().map(|layout| args.look.finish(layout)).collect::<Result<_>>()?;
    let frames = Frames { names: &points.parts, layouts: &layouts, fonts };
    album.deliver(&frames, args.pause, &[inputs.notices(), notices].concat(), &watch, &metrics)
}

fn pause(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|seconds| (0.02..=600.0).contains(seconds))
        .ok_or("give a number from 0.02 to 600")
}
