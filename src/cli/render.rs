//! `geocloud render`.

use std::path::{Path, PathBuf};

use super::console;
use super::invocation::Invocation;
use super::job::{Inputs, Job};
use super::outputs::OutputArgs;
use super::watch::Watch;
use crate::arrange::first_clusters;
use crate::draw::{Scene, figure};
use crate::error::Result;
use crate::map::Earth;
use crate::{Drawing, Format, Layout, Metrics, Progress, Settings, arrange_with, output};

/// The panels of a plot of clusters, unless tags are named.
const TAGS_PLOTTED: usize = 12;

const EXAMPLES: &str = "\
Examples:
  geocloud render places.csv
  geocloud render places.csv --map France --tag kind --title 'Cheeses' --legend -o map.pdf
  geocloud render points.csv --mask shandong.png --json > metrics.json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    job: Job,
    #[command(flatten)]
    outputs: OutputArgs,

    /// Also write the layout, for `draw` and `score`
    #[arg(long, value_name = "FILE")]
    layout: Option<PathBuf>,
    /// Also plot the first clusters of the heaviest tags, or of those of --overlay
    #[arg(long, value_name = "FILE")]
    cluster_plot: Option<PathBuf>,
    /// Also write every option that was used, for --settings
    #[arg(long, value_name = "FILE")]
    save_settings: Option<PathBuf>,
    /// Print the metrics as one JSON object
    #[arg(long)]
    json: bool,
    /// Print the time of each stage on standard error
    #[arg(long)]
    timings: bool,
}

pub(super) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let Args { job, .. } = args;
    let settings = job.settings()?;
    let outputs = args.outputs.files(job.points.path())?;
    let plot_format = args.cluster_plot.as_ref().map(|path| Format::of(path, Format::PICTURES));
    let plot_format = plot_format.transpose()?;
    let others = [&args.layout, &args.cluster_plot, &args.save_settings];
    let paths: Vec<&Path> =
        outputs.paths().chain(others.into_iter().filter_map(Option::as_deref)).collect();
    output::check(&paths, &invocation.inputs(job.files()?))?;

    let watch = Watch::start();
    let inputs = job.read(&watch)?;
    let Inputs { points, map, fonts } = &inputs;
    if outputs.has(Format::GeoJson) {
        Earth::required(map.earth.as_ref())?;
    }
    let layout = arrange_with(points, map, fonts, &settings, &watch)?;
    watch.stage("metrics");
    let metrics = Metrics::measure(&layout, points, map);

    watch.stage("draw");
    let (finished, overlay) = (job.look.finish(&layout)?, args.outputs.overlay());
    let drawing =
        Drawing::new(&finished, fonts).with_points(points).with_overlay(overlay.as_deref());
    let mut drafts = outputs.draft(drawing)?;
    if let Some(path) = &args.layout {
        drafts.add_bytes(path, finished.to_json().as_bytes())?;
    }
    if let Some((path, format)) = args.cluster_plot.as_ref().zip(plot_format) {
        let plot =
            cluster_plot(&inputs, &settings, &layout, overlay.as_deref().unwrap_or_default());
        drafts.add_bytes(path, &plot.to_bytes(format)?)?;
    }
    if let Some(path) = &args.save_settings {
        drafts.add_bytes(path, invocation.to_toml()?.as_bytes())?;
    }
    drafts.publish()?;
    watch.stop(args.timings);

    console::tell(points.notices().iter().chain(map.notices()).chain(layout.notices()));
    console::tell(&drawing.notices());
    console::wrote(paths);
    console::print_metrics(&metrics, args.json)
}

fn cluster_plot(inputs: &Inputs, settings: &Settings, layout: &Layout, tags: &[String]) -> Scene {
    let mut clusters = first_clusters(&inputs.points, &inputs.map, &inputs.fonts, settings);
    match tags {
        [] => clusters.truncate(TAGS_PLOTTED),
        _ => clusters.retain(|(tag, _)| tags.contains(tag)),
    }
    figure::clusters(layout, &clusters, &inputs.fonts)
}
