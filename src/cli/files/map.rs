//! The files of a geo word cloud.

use std::path::{Path, PathBuf};

use super::picture::PictureOutputs;
use crate::arrange::Arranger;
use crate::cli::args::{OverlayArgs, ResultArgs, named_after};
use crate::cli::invocation::Invocation;
use crate::cli::job::{Inputs, Job};
use crate::draw::{DEFAULT_LEVELS, MAX_LEVELS, Scene, figure};
use crate::error::Result;
use crate::{Drawing, Format, Layout, Map, Metrics, Notice, output};

/// The panels of a plot of clusters, unless tags are named.
const TAGS_PLOTTED: usize = 12;

#[derive(clap::Args)]
pub(crate) struct MapOutputArgs {
    #[command(flatten)]
    pub results: ResultArgs,
    #[command(flatten)]
    overlay: OverlayArgs,
    /// Also plot the first clusters of the heaviest tags, or of those of --overlay
    #[arg(long, value_name = "FILE")]
    cluster_plot: Option<PathBuf>,
    /// How many levels of ever finer words an HTML page shows as it is zoomed
    #[arg(long, value_name = "N", default_value_t = DEFAULT_LEVELS, value_parser = clap::value_parser!(u8).range(1..=i64::from(MAX_LEVELS)))]
    levels: u8,
}

pub(crate) struct MapOutputs<'a> {
    args: &'a MapOutputArgs,
    job: &'a Job,
    outputs: PictureOutputs<'a>,
    plot: Option<(&'a Path, Format)>,
}

pub(crate) struct Written {
    pub metrics: Metrics,
    /// What a reader of the files could be misled by.
    notices: Vec<Notice>,
}

impl<'a> MapOutputs<'a> {
    pub fn new(args: &'a MapOutputArgs, job: &'a Job, invocation: &'a Invocation) -> Result<Self> {
        let with_format = |path| Format::of(path, Format::PICTURES).map(|format| (path, format));
        let plot = args.cluster_plot.as_deref().map(with_format).transpose()?;
        let default = named_after(job.points.path(), "-cloud.png");
        let outputs = PictureOutputs::new(&args.results, default, job.files()?, invocation)?;
        let all = Self { args, job, outputs, plot };
        if plot.is_some() {
            output::check(&all.paths(), &invocation.inputs(job.files()?))?;
        }
        Ok(all)
    }

    pub fn paths(&self) -> Vec<&Path> {
        self.outputs.paths().into_iter().chain(self.args.cluster_plot.as_deref()).collect()
    }

    pub fn check(&self, map: &Map) -> Result<()> {
        self.outputs.pictures.check(map)
    }

    /// Writes every file or none.
    pub fn write(&self, inputs: &Inputs, layout: &Layout) -> Result<Written> {
        let Inputs { points, map, fonts } = inputs;
        let (finished, overlay) = (self.job.look.finish(layout)?, self.args.overlay.tags());
        let drawing = Drawing::new(&finished, fonts)
            .with_points(points)
            .with_levels(self.args.levels)
            .with_overlay(overlay.as_deref());
        let measure = || Metrics::try_measure(layout, points, map);
        let (drafts, metrics) = rayon::join(|| self.outputs.draft(drawing, &finished), measure);
        let (mut drafts, metrics) = (drafts?, metrics?);
        if let Some((path, format)) = self.plot {
            let plot = self.cluster_plot(inputs, layout, overlay.as_deref().unwrap_or_default())?;
            drafts.add_bytes(path, &plot.to_bytes(format)?)?;
        }
        drafts.publish()?;
        Ok(Written { metrics, notices: drawing.notices() })
    }

    pub fn report(&self, written: &Written) -> Result<()> {
        self.args.results.report(&written.notices, &self.paths(), &written.metrics)
    }

    fn cluster_plot(
        &self,
        Inputs { points, map, fonts }: &Inputs,
        layout: &Layout,
        tags: &[String],
    ) -> Result<Scene> {
        let mut clusters =
            Arranger::new(points, map, fonts, &self.job.settings(Some(points))?, &())?
                .first_clusters();
        match tags {
            [] => clusters.truncate(TAGS_PLOTTED),
            _ => clusters.retain(|(tag, _)| tags.contains(tag)),
        }
        Ok(figure::clusters(layout, &clusters, fonts))
    }
}
