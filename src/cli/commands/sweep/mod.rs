//! `geocloud sweep`.

mod cache;
mod grid;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use cache::InputCache;
use clap::{Args as _, Command, FromArgMatches};
use grid::{Axis, Grid};
use rayon::prelude::*;

use crate::cli::args::named_after;
use crate::cli::console;
use crate::cli::files::Pictures;
use crate::cli::invocation::{Invocation, summary};
use crate::cli::job::{Job, JobOptions};
use crate::cli::progress::ProgressDisplay;
use crate::draw::figure::{MAX_ON_SHEET, SweepReport, SweepRun};
use crate::error::{Error, Result};
use crate::notice::Kind;
use crate::output::{self, Drafts};
use crate::{Drawing, Fonts, Format, Map, Metrics, Notice, Points, Progress};

const EXAMPLES: &str = "\
The folder gets runs.csv, which is also printed, sheet.png and plot.png.

Examples:
  geocloud sweep places.csv --vary seed=1..6
  geocloud sweep places.csv --vary method=classic,refined --vary max-words=100,300 --each png
  geocloud sweep places.csv --vary spread=0..1:0.25 --vary seed=1..3 --effort fast";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// An option below and its values: a list, or FROM..TO[:STEP]; may be repeated
    #[arg(long, value_name = "OPTION=VALUES", required = true, allow_hyphen_values = true)]
    vary: Vec<Axis>,
    #[command(flatten)]
    job: Job,
    /// The folder to write into [default: <POINTS stem>-sweep]
    #[arg(short, long, value_name = "DIR", help_heading = "Output")]
    output: Option<PathBuf>,
    /// Also write each run, as run-1.png and so on; may be repeated
    #[arg(long, value_name = "FORMAT", help_heading = "Output")]
    each: Vec<Format>,
}

/// A run whose options are sound and whose inputs have been read.
struct Ready {
    job: Job,
    options: JobOptions,
    located: Arc<(Points, Map)>,
    fonts: Arc<Fonts>,
}

struct Done {
    run: SweepRun,
    drafts: Drafts,
    /// The warnings of options without effect. One method of several may well ignore an option.
    unused: Vec<Notice>,
}

pub(crate) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let mut command =
        Job::augment_args(Command::new("render").no_binary_name(true).disable_help_flag(true));
    command.build();
    let grid = Grid::new(&args.vary, &command)?;
    let (shared, mut parser) = (invocation.given(), command.clone());
    let parse = |run| {
        let matches =
            parser.try_get_matches_from_mut(grid.options(run, &shared).arguments(&command));
        matches.and_then(|matches| Job::from_arg_matches(&matches)).map_err(|error| summary(&error))
    };
    let jobs: Vec<Result<Job, String>> = (0..grid.runs).map(parse).collect();

    let folder =
        args.output.clone().unwrap_or_else(|| named_after(args.job.points.path(), "-sweep"));
    let summaries = ["runs.csv", "sheet.png", "plot.png"].map(|name| folder.join(name));
    let each: Vec<Pictures> =
        (0..grid.runs).map(|run| files_of(run, grid.runs, &folder, &args.each)).collect();
    let paths: Vec<&Path> = summaries
        .iter()
        .map(PathBuf::as_path)
        .chain(each.iter().flat_map(Pictures::paths))
        .collect();
    let inputs = jobs.iter().flatten().flat_map(|job| job.files().unwrap_or_default()).collect();
    let _folder = output::Folder::make(&folder)?;
    output::check(&paths, &invocation.inputs(inputs))?;

    let progress = ProgressDisplay::start();
    progress.stage("read");
    let mut cache = InputCache::new(jobs.iter().flatten())?;
    let ready = |job: Result<Job, String>| {
        let job = job?;
        job.options(None).map_err(|error| error.to_string())?;
        let (fonts, mut located) = (cache.fonts(&job)?, cache.located(&job)?);
        let options = job.options(Some(&located.0)).map_err(|error| error.to_string())?;
        if let Some(points) =
            job.distinctive(&located.0, &located.1).map_err(|error| error.to_string())?
        {
            located = Arc::new((points, located.1.clone()));
        }
        Ok(Ready { options, fonts, located, job })
    };
    let ready: Vec<Result<Ready, String>> = jobs.into_iter().map(ready).collect();
    let mut notices = cache.notices();
    drop(cache);

    progress.stage("sweep");
    let (runs, mut drafts) = run_all(ready, &each, &progress, &mut notices);
    let failures: Vec<&String> = runs.iter().filter_map(|run| run.as_ref().err()).collect();
    if failures.len() == runs.len() {
        return Err(Error::NoCloud(format!("every run failed; the first says: {}", failures[0])));
    }
    let warned = runs.iter().flatten().filter(|run| !run.warnings.is_empty()).count();
    let remarks = [
        (!failures.is_empty() || warned > 0)
            .then_some(Kind::SweepRemarks { failed: failures.len(), warned }),
        (runs.len() > MAX_ON_SHEET).then_some(Kind::SheetIsPartial(MAX_ON_SHEET)),
    ];

    let report = SweepReport {
        options: args.vary.iter().map(|axis| axis.option.as_str()).collect(),
        values: (0..grid.runs)
            .map(|run| grid.values(run).map(|(_, value)| value).collect())
            .collect(),
        period: args.vary.last().map_or(1, |axis| axis.values.len()),
        runs,
    };
    let fonts = Fonts::default();
    let table = report.table();
    drafts.add_bytes(&summaries[0], &table)?;
    drafts.add_bytes(&summaries[1], &report.sheet(&fonts).to_bytes(Format::Png)?)?;
    drafts.add_bytes(&summaries[2], &report.plot(&fonts).to_bytes(Format::Png)?)?;
    drafts.publish()?;
    progress.stop(false);

    console::tell(&notices);
    remarks.into_iter().flatten().for_each(|kind| console::tell([&kind.into()]));
    console::wrote(&summaries);
    console::print(|out| out.write_all(&table))
}

/// Named by number, so that no value of the user's becomes part of a path.
fn files_of(run: usize, runs: usize, folder: &Path, formats: &[Format]) -> Pictures {
    let digits = runs.to_string().len();
    let name = |format: Format| format!("run-{:0digits$}.{}", run + 1, format.extension());
    Pictures(formats.iter().map(|&format| (folder.join(name(format)), format)).collect())
}

/// Adds to `notices` each warning of an option that has no effect in any of the runs.
fn run_all(
    ready: Vec<Result<Ready, String>>,
    each: &[Pictures],
    progress: &ProgressDisplay,
    notices: &mut Vec<Notice>,
) -> (Vec<Result<SweepRun, String>>, Drafts) {
    let done = AtomicUsize::new(0);
    let finish = |(index, ready): (usize, Result<Ready, String>)| {
        let outcome =
            ready?.run(&each[index], index < MAX_ON_SHEET).map_err(|error| error.to_string());
        progress.step(done.fetch_add(1, Ordering::Relaxed) + 1, each.len());
        outcome
    };
    let outcomes: Vec<_> = ready.into_par_iter().with_max_len(1).enumerate().map(finish).collect();
    let mut drafts = Drafts::default();
    let mut unused = outcomes.iter().flatten().map(|done| &done.unused);
    let first = unused.next().into_iter().flatten();
    notices.extend(first.filter(|notice| unused.clone().all(|own| own.contains(notice))).cloned());
    let mut keep = |done: Done| {
        drafts.append(done.drafts);
        done.run
    };
    (outcomes.into_iter().map(|outcome| outcome.map(&mut keep)).collect(), drafts)
}

impl Ready {
    fn run(self, pictures: &Pictures, is_on_sheet: bool) -> Result<Done> {
        let (points, map) = &*self.located;
        let layout = self.options.arrange(points, map, &self.fonts, &())?;
        let metrics = Metrics::try_measure(&layout, points, map)?;
        let layout = self.job.look.finish(&layout)?;
        let drawing = Drawing::new(&layout, &self.fonts).with_points(points);
        let drafts = pictures.draft(drawing)?;
        let notices = [layout.notices(), &drawing.notices()].concat();
        let (unused, others): (Vec<_>, Vec<_>) =
            notices.into_iter().partition(Notice::is_about_options);
        let warnings = others.iter().map(ToString::to_string).collect();
        let picture = is_on_sheet.then_some((layout, self.fonts));
        Ok(Done { run: SweepRun { metrics, warnings, picture }, drafts, unused })
    }
}
