//! `geocloud render`.

use super::console;
use super::invocation::Invocation;
use super::job::Job;
use super::layout_options::warn_of_idle;
use super::products::{ProductArgs, Products};
use super::watch::Watch;
use crate::Progress;
use crate::edit::edited;
use crate::error::Result;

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
    products: ProductArgs,
}

pub(super) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let (settings, edits) = (args.job.settings()?, args.job.edits()?);
    let products = Products::new(&args.products, &args.job, invocation)?;
    warn_of_idle(settings.method, invocation);

    let watch = Watch::start();
    let inputs = args.job.read(&watch)?;
    products.check(&inputs.map)?;
    let cast = inputs.cast(&settings, &watch)?;
    let layout = edited(&cast, edits)?;
    watch.stage("draw");
    let written = products.write(&cast, &layout)?;
    watch.stop(args.products.results.timings);

    console::tell(inputs.notices().iter().chain(layout.notices()));
    products.report(&written)
}
