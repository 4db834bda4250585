//! `geocloud edit`.

use std::path::PathBuf;

use crate::arrange::Arranger;
use crate::cli::args::named_after;
use crate::cli::console;
use crate::cli::files::{MapOutputArgs, MapOutputs};
use crate::cli::invocation::Invocation;
use crate::cli::job::{Inputs, Job};
use crate::cli::progress::ProgressDisplay;
use crate::edit::check_editable;
use crate::error::Result;
use crate::serve::{Host, Server};
use crate::{Layout, output};

const EXAMPLES: &str = "\
It prints an address to open in a browser, and runs until Ctrl+C. Each edit is saved at once, by \
default to <POINTS stem>-edits.toml. The outputs are written when you choose Export and then Write \
files.

Examples:
  geocloud edit places.csv --map France
  geocloud render places.csv --map France --edits places-edits.toml -o france.pdf";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The port, on this machine only [default: any free one]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    #[command(flatten)]
    job: Job,
    #[command(flatten)]
    outputs: MapOutputArgs,
}

struct EditorHost<'a> {
    args: &'a Args,
    inputs: &'a Inputs,
    outputs: MapOutputs<'a>,
    edits: PathBuf,
    progress: &'a ProgressDisplay,
}

pub(crate) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let Args { job, .. } = args;
    let settings = job.settings(None)?;
    check_editable(&settings)?;
    let outputs = MapOutputs::new(&args.outputs, job, invocation)?;
    let edits = job.edits.clone().unwrap_or_else(|| named_after(job.points.path(), "-edits.toml"));
    let paths = [outputs.paths(), vec![&edits]].concat();
    output::check(&paths, &invocation.inputs(job.data_files()?))?;
    let server = Server::bind(args.port.unwrap_or(0))?;

    let progress = &ProgressDisplay::start();
    let inputs = &job.read_with(Some(&edits), progress)?;
    outputs.check(&inputs.map)?;
    let arranger = Arranger::new(&inputs.points, &inputs.map, &inputs.fonts, &settings, progress)?;
    let host = EditorHost { args, inputs, outputs, edits, progress };
    server.run(&arranger, &host.edits, &host)
}

impl Host for EditorHost<'_> {
    fn ready(&self, layout: &Layout, address: &str) -> Result<()> {
        self.progress.stop(self.args.outputs.results.timings);
        console::tell(self.inputs.notices().iter().chain(layout.notices()));
        let path = self.edits.display();
        console::say(format_args!(
            "open this address; edits are saved to {path}, and Ctrl+C ends the editor"
        ));
        console::print(|out| writeln!(out, "{address}"))
    }

    fn finish(&self, layout: &Layout) -> Result<Layout> {
        self.args.job.look.finish(layout)
    }

    fn files(&self) -> Vec<PathBuf> {
        self.outputs.paths().into_iter().map(PathBuf::from).collect()
    }

    fn write_files(&self, layout: &Layout) -> Result<()> {
        self.outputs.report(&self.outputs.write(self.inputs, layout)?)
    }
}
