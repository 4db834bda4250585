//! `geocloud edit`.

use std::path::PathBuf;

use super::console;
use super::invocation::Invocation;
use super::job::Job;
use super::outputs::named_after;
use super::products::{ProductArgs, Products};
use super::watch::Watch;
use crate::arrange::Cast;
use crate::edit::{Edits, History, check_editable};
use crate::error::Result;
use crate::layout::Layout;
use crate::output;
use crate::serve::{Editor, Host, Server};

const EXAMPLES: &str = "\
It prints an address to open in a browser, and runs until Ctrl+C. Each edit is saved at once, by \
default to <POINTS stem>-edits.toml. The outputs are written when you choose Export and then Write \
files.

Examples:
  geocloud edit places.csv --map France
  geocloud render places.csv --map France --edits places-edits.toml -o france.pdf";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The port, on this machine only [default: any free one]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    #[command(flatten)]
    job: Job,
    #[command(flatten)]
    products: ProductArgs,
}

struct Desk<'a> {
    job: &'a Job,
    cast: &'a Cast<'a>,
    products: Products<'a>,
}

pub(super) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let Args { job, .. } = args;
    let settings = job.settings()?;
    check_editable(&settings)?;
    let products = Products::new(&args.products, job, invocation)?;
    let path = job.edits.clone().unwrap_or_else(|| named_after(job.points.path(), "-edits.toml"));
    let outputs = [products.paths(), vec![&path]].concat();
    output::check(&outputs, &invocation.inputs(job.data_files()?))?;
    let edits = path.exists().then(|| Edits::read(&path)).transpose()?;
    let server = Server::bind(args.port.unwrap_or(0))?;

    let watch = Watch::start();
    let inputs = job.read_with(Some(&path), &watch)?;
    products.check(&inputs.map)?;
    let cast = inputs.cast(&settings, &watch)?;
    let edits = edits.unwrap_or_else(|| Edits::none(&path, inputs.map.width()));
    let history = History::replay(cast.brief(), cast.arrange()?, edits);
    let layout = history.layout();
    let desk = Desk { job, cast: &cast, products };
    let mut editor = Editor::new(cast.brief(), history, &desk);
    watch.stop(args.products.results.timings);

    console::tell(inputs.notices().iter().chain(layout.notices()));
    let path = path.display();
    console::say(format_args!(
        "open this address; edits are saved to {path}, and Ctrl+C ends the editor"
    ));
    console::print(|out| writeln!(out, "{}", server.address()))?;
    server.run(&mut editor)
}

impl Host for Desk<'_> {
    fn finish(&self, layout: &Layout) -> Result<Layout> {
        self.job.look.finish(layout)
    }

    fn files(&self) -> Vec<PathBuf> {
        self.products.paths().into_iter().map(PathBuf::from).collect()
    }

    fn write_files(&self, layout: &Layout) -> Result<()> {
        self.products.report(&self.products.write(self.cast, layout)?)
    }
}
