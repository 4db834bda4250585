//! `geocloud render`.

use crate::Progress;
use crate::cli::console;
use crate::cli::files::{MapOutputArgs, MapOutputs};
use crate::cli::invocation::Invocation;
use crate::cli::job::Job;
use crate::cli::progress::ProgressDisplay;
use crate::cli::verdict::verdict;
use crate::error::Result;

const EXAMPLES: &str = "\
Examples:
  geocloud render places.csv
  geocloud render places.csv --map France --tag kind --title 'Cheeses' --legend -o map.pdf
  geocloud render points.csv --mask shandong.png --json > metrics.json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    job: Job,
    #[command(flatten)]
    outputs: MapOutputArgs,
}

pub(crate) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    // Wrong options are refused before the slow work.
    args.job.options(None)?;
    let outputs = MapOutputs::new(&args.outputs, &args.job, invocation)?;

    let progress = ProgressDisplay::start();
    let inputs = args.job.read(&progress)?;
    outputs.check(&inputs.map)?;
    let options = args.job.options(Some(&inputs.points))?;
    let layout = options.arrange(&inputs.points, &inputs.map, &inputs.fonts, &progress)?;
    progress.stage("draw");
    let written = outputs.write(&inputs, &layout)?;
    progress.stop(args.outputs.results.timings);

    console::tell(inputs.notices().iter().chain(layout.notices()));
    outputs.report(&written)?;
    console::conclude(verdict(&layout, &inputs.points, &written.metrics));
    Ok(())
}
