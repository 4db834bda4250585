//! All that is written and printed for a cloud that was made from points.

use std::path::{Path, PathBuf};

use super::console;
use super::invocation::Invocation;
use super::job::Job;
use super::outputs::{OutputArgs, Outputs};
use crate::arrange::Cast;
use crate::draw::{Scene, figure};
use crate::error::Result;
use crate::map::{Earth, Map};
use crate::{Drawing, Format, Layout, Metrics, Notice, output};

/// The panels of a plot of clusters, unless tags are named.
const TAGS_PLOTTED: usize = 12;

#[derive(clap::Args)]
pub(super) struct ProductArgs {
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
    pub timings: bool,
}

/// Outputs that have been checked.
pub(super) struct Products<'a> {
    args: &'a ProductArgs,
    job: &'a Job,
    invocation: &'a Invocation,
    outputs: Outputs,
    plot: Option<(&'a Path, Format)>,
}

pub(super) struct Written {
    metrics: Metrics,
    /// What a reader of the files could be misled by.
    notices: Vec<Notice>,
}

impl<'a> Products<'a> {
    pub fn new(args: &'a ProductArgs, job: &'a Job, invocation: &'a Invocation) -> Result<Self> {
        let plot = args
            .cluster_plot
            .as_deref()
            .map(|path| Format::of(path, Format::PICTURES).map(|format| (path, format)));
        let outputs = args.outputs.files(job.points.path())?;
        let products = Self { args, job, invocation, outputs, plot: plot.transpose()? };
        output::check(&products.paths(), &invocation.inputs(job.files()?))?;
        Ok(products)
    }

    pub fn paths(&self) -> Vec<&Path> {
        let others = [&self.args.layout, &self.args.cluster_plot, &self.args.save_settings];
        self.outputs.paths().chain(others.into_iter().filter_map(Option::as_deref)).collect()
    }

    /// Refuses, before the slow work, what cannot be written for this map.
    pub fn check(&self, map: &Map) -> Result<()> {
        if self.outputs.has(Format::GeoJson) {
            Earth::required(map.earth.as_ref())?;
        }
        Ok(())
    }

    /// Writes every file or none.
    pub fn write(&self, cast: &Cast<'_>, layout: &Layout) -> Result<Written> {
        let (finished, overlay) = (self.job.look.finish(layout)?, self.args.outputs.overlay());
        let drawing = Drawing::new(&finished, cast.fonts)
            .with_points(cast.points)
            .with_overlay(overlay.as_deref());
        let measure = || Metrics::measure(layout, cast.points, cast.map);
        let (drafts, metrics) = rayon::join(|| self.outputs.draft(drawing), measure);
        let mut drafts = drafts?;
        if let Some(path) = &self.args.layout {
            drafts.add_bytes(path, finished.to_json().as_bytes())?;
        }
        if let Some((path, format)) = self.plot {
            let plot = cluster_plot(cast, layout, overlay.as_deref().unwrap_or_default());
            drafts.add_bytes(path, &plot.to_bytes(format)?)?;
        }
        if let Some(path) = &self.args.save_settings {
            drafts.add_bytes(path, self.invocation.to_toml()?.as_bytes())?;
        }
        drafts.publish()?;
        Ok(Written { metrics, notices: drawing.notices() })
    }

    pub fn report(&self, written: &Written) -> Result<()> {
        console::tell(&written.notices);
        console::wrote(self.paths());
        console::print_metrics(&written.metrics, self.args.json)
    }
}

fn cluster_plot(cast: &Cast<'_>, layout: &Layout, tags: &[String]) -> Scene {
    let mut clusters = cast.first_clusters();
    match tags {
        [] => clusters.truncate(TAGS_PLOTTED),
        _ => clusters.retain(|(tag, _)| tags.contains(tag)),
    }
    figure::clusters(layout, &clusters, cast.fonts)
}
