//! `geocloud sweep`.

mod grid;
mod report;
mod shelf;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::{Args as _, Command, FromArgMatches};
use grid::{Axis, Grid};
use rayon::prelude::*;
use report::{MOST_ON_SHEET, Report, Run};
use shelf::Shelf;

use super::console;
use super::invocation::{Invocation, summary};
use super::job::Job;
use super::outputs::{Outputs, named_after};
use super::watch::Watch;
use crate::arrange::Cast;
use crate::edit::edited;
use crate::error::{Error, Result};
use crate::notice::Kind;
use crate::output::{self, Drafts};
use crate::progress::Unwatched;
use crate::{Drawing, Fonts, Format, Map, Metrics, Points, Progress, Settings};

const EXAMPLES: &str = "\
The folder gets runs.csv, which is also printed, sheet.png and plot.png.

Examples:
  geocloud sweep places.csv --vary seed=1..6
  geocloud sweep places.csv --vary method=classic,refined --vary max-words=100,300 --each png
  geocloud sweep places.csv --vary spread=0..1:0.25 --vary seed=1..3 --effort fast";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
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
    settings: Settings,
    located: Arc<(Points, Map)>,
    fonts: Arc<Fonts>,
}

pub(super) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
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
    let each: Vec<Outputs> =
        (0..grid.runs).map(|run| files_of(run, grid.runs, &folder, &args.each)).collect();
    let paths: Vec<&Path> = summaries
        .iter()
        .map(PathBuf::as_path)
        .chain(each.iter().flat_map(Outputs::paths))
        .collect();
    let inputs = jobs.iter().flatten().flat_map(|job| job.files().unwrap_or_default()).collect();
    let _folder = output::Folder::make(&folder)?;
    output::check(&paths, &invocation.inputs(inputs))?;

    let watch = Watch::start();
    watch.stage("read");
    let mut shelf = Shelf::new(jobs.iter().flatten())?;
    let ready = |job: Result<Job, String>| {
        let job = job?;
        let settings = job.settings().map_err(|error| error.to_string())?;
        Ok(Ready { settings, fonts: shelf.fonts(&job)?, located: shelf.located(&job)?, job })
    };
    let ready: Vec<Result<Ready, String>> = jobs.into_iter().map(ready).collect();
    let notices = shelf.notices();
    drop(shelf);

    watch.stage("sweep");
    let (runs, mut drafts) = run_all(ready, &each, &watch);
    let failures: Vec<&String> = runs.iter().filter_map(|run| run.as_ref().err()).collect();
    if failures.len() == runs.len() {
        return Err(Error::NoCloud(format!("every run failed; the first says: {}", failures[0])));
    }
    let warned = runs.iter().flatten().filter(|run| !run.warnings.is_empty()).count();
    let remarks = [
        (!failures.is_empty() || warned > 0)
            .then_some(Kind::SweepRemarks { failed: failures.len(), warned }),
        (runs.len() > MOST_ON_SHEET).then_some(Kind::SheetIsPartial(MOST_ON_SHEET)),
    ];

    let (report, fonts) = (Report { grid: &grid, runs }, Fonts::default());
    let table = report.table();
    drafts.add_bytes(&summaries[0], &table)?;
    drafts.add_bytes(&summaries[1], &report.sheet(&fonts).to_bytes(Format::Png)?)?;
    drafts.add_bytes(&summaries[2], &report.plot(&fonts).to_bytes(Format::Png)?)?;
    drafts.publish()?;
    watch.stop(false);

    console::tell(&notices);
    remarks.into_iter().flatten().for_each(|kind| console::tell([&kind.into()]));
    console::wrote(&summaries);
    console::print(|out| out.write_all(&table))
}

/// Named by number, so that no value of the user's becomes part of a path.
fn files_of(run: usize, runs: usize, folder: &Path, formats: &[Format]) -> Outputs {
    let digits = runs.to_string().len();
    let name = |format: Format| format!("run-{:0digits$}.{}", run + 1, format.extension());
    Outputs(formats.iter().map(|&format| (folder.join(name(format)), format)).collect())
}

fn run_all(
    ready: Vec<Result<Ready, String>>,
    each: &[Outputs],
    watch: &Watch,
) -> (Vec<Result<Run, String>>, Drafts) {
    let done = AtomicUsize::new(0);
    let finish = |(index, ready): (usize, Result<Ready, String>)| {
        let outcome =
            ready?.run(&each[index], index < MOST_ON_SHEET).map_err(|error| error.to_string());
        watch.step(done.fetch_add(1, Ordering::Relaxed) + 1, each.len());
        outcome
    };
    let outcomes: Vec<_> = ready.into_par_iter().with_max_len(1).enumerate().map(finish).collect();
    let mut drafts = Drafts::default();
    let mut keep = |(run, own): (Run, Drafts)| {
        drafts.append(own);
        run
    };
    (outcomes.into_iter().map(|outcome| outcome.map(&mut keep)).collect(), drafts)
}

impl Ready {
    fn run(self, outputs: &Outputs, is_on_sheet: bool) -> Result<(Run, Drafts)> {
        let (points, map) = &*self.located;
        let cast = Cast::new(points, map, &self.fonts, &self.settings, &Unwatched)?;
        let layout = edited(&cast, self.job.edits()?)?;
        let metrics = Metrics::measure(&layout, points, map);
        let layout = self.job.look.finish(&layout)?;
        let drawing = Drawing::new(&layout, &self.fonts).with_points(points);
        let drafts = outputs.draft(drawing)?;
        let notices = [layout.notices(), &drawing.notices()].concat();
        let warnings = notices.iter().map(ToString::to_string).collect();
        Ok((
            Run { metrics, warnings, picture: is_on_sheet.then_some((layout, self.fonts.clone())) },
            drafts,
        ))
    }
}
