//! All that is written and printed for a geo word cloud.

use std::path::{Path, PathBuf};

use super::invocation::Invocation;
use super::job::Job;
use super::outputs::{OverlayArgs, named_after};
use super::results::{ResultArgs, Results};
use crate::arrange::Cast;
use crate::draw::{Scene, figure};
use crate::error::Result;
use crate::map::Map;
use crate::{Drawing, Format, Layout, Metrics, Notice, output};

/// The panels of a plot of clusters, unless tags are named.
const TAGS_PLOTTED: usize = 12;

#[derive(clap::Args)]
pub(super) struct ProductArgs {
    #[command(flatten)]
    pub results: ResultArgs,
    #[command(flatten)]
    overlay: OverlayArgs,
    /// Also plot the first clusters of the heaviest tags, or of those of --overlay
    #[arg(long, value_name = "FILE")]
    cluster_plot: Option<PathBuf>,
}

/// Outputs that have been checked.
pub(super) struct Products<'a> {
    args: &'a ProductArgs,
    job: &'a Job,
    results: Results<'a>,
    plot: Option<(&'a Path, Format)>,
}

pub(super) struct Written {
    metrics: Metrics,
    /// What a reader of the files could be misled by.
    notices: Vec<Notice>,
}

impl<'a> Products<'a> {
    pub fn new(args: &'a ProductArgs, job: &'a Job, invocation: &'a Invocation) -> Result<Self> {
        let with_format = |path| Format::of(path, Format::PICTURES).map(|format| (path, format));
        let plot = args.cluster_plot.as_deref().map(with_format).transpose()?;
        let usual = named_after(job.points.path(), "-cloud.png");
        let results = Results::new(&args.results, usual, job.files()?, invocation)?;
        let products = Self { args, job, results, plot };
        if plot.is_some() {
            output::check(&products.paths(), &invocation.inputs(job.files()?))?;
        }
        Ok(products)
    }

    pub fn paths(&self) -> Vec<&Path> {
        self.results.paths().into_iter().chain(self.args.cluster_plot.as_deref()).collect()
    }

    pub fn check(&self, map: &Map) -> Result<()> {
        self.results.outputs.check(map)
    }

    /// Writes every file or none.
    pub fn write(&self, cast: &Cast<'_>, layout: &Layout) -> Result<Written> {
        let (finished, overlay) = (self.job.look.finish(layout)?, self.args.overlay.tags());
        let drawing = Drawing::new(&finished, cast.fonts)
            .with_points(cast.points)
            .with_overlay(overlay.as_deref());
        let measure = || Metrics::measure(layout, cast.points, cast.map);
        let (drafts, metrics) = rayon::join(|| self.results.draft(drawing, &finished), measure);
        let mut drafts = drafts?;
        if let Some((path, format)) = self.plot {
            let plot = cluster_plot(cast, layout, overlay.as_deref().unwrap_or_default());
            drafts.add_bytes(path, &plot.to_bytes(format)?)?;
        }
        drafts.publish()?;
        Ok(Written { metrics, notices: drawing.notices() })
    }

    pub fn report(&self, written: &Written) -> Result<()> {
        self.args.results.report(&written.notices, &self.paths(), &written.metrics)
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
