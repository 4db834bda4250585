//! What every command that arranges words writes and prints.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::console;
use super::invocation::Invocation;
use super::outputs::{OutputArgs, Outputs};
use super::watch::Watch;
use crate::error::Result;
use crate::output::{self, Drafts};
use crate::{Drawing, Fonts, Layout, Notice, Progress};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct ResultArgs {
    #[command(flatten)]
    pub outputs: OutputArgs,
    /// Also write the layout, which `draw` can draw again
    #[arg(long, value_name = "FILE")]
    pub layout: Option<PathBuf>,
    /// Also write every option that was used, for --settings
    #[arg(long, value_name = "FILE")]
    pub save_settings: Option<PathBuf>,
    /// Print the metrics as one JSON object
    #[arg(long)]
    json: bool,
    /// Print the time of each stage on standard error
    #[arg(long)]
    pub timings: bool,
}

/// The files of one layout, which have been checked.
pub(super) struct Results<'a> {
    args: &'a ResultArgs,
    invocation: &'a Invocation,
    pub outputs: Outputs,
}

impl ResultArgs {
    pub fn draft_settings(&self, drafts: &mut Drafts, invocation: &Invocation) -> Result<()> {
        let Some(path) = &self.save_settings else { return Ok(()) };
        drafts.add_bytes(path, invocation.to_toml()?.as_bytes())
    }

    pub fn report(
        &self,
        notices: &[Notice],
        paths: &[&Path],
        metrics: &impl Serialize,
    ) -> Result<()> {
        console::tell(notices);
        console::wrote(paths);
        console::print_metrics(metrics, self.json)
    }
}

impl<'a> Results<'a> {
    /// With no `-o`, the picture is at `usual`. No output may be one of the `inputs`.
    pub fn new(
        args: &'a ResultArgs,
        usual: PathBuf,
        inputs: Vec<PathBuf>,
        invocation: &'a Invocation,
    ) -> Result<Self> {
        let results = Self { args, invocation, outputs: args.outputs.files(usual)? };
        output::check(&results.paths(), &invocation.inputs(inputs))?;
        Ok(results)
    }

    pub fn paths(&self) -> Vec<&Path> {
        let others = [&self.args.layout, &self.args.save_settings];
        self.outputs.paths().chain(others.into_iter().filter_map(Option::as_deref)).collect()
    }

    pub fn draft(&self, drawing: Drawing<'_>, layout: &Layout) -> Result<Drafts> {
        let mut drafts = self.outputs.draft(drawing)?;
        if let Some(path) = &self.args.layout {
            drafts.add_bytes(path, layout.to_json().as_bytes())?;
        }
        self.args.draft_settings(&mut drafts, self.invocation)?;
        Ok(drafts)
    }

    /// Writes every file or none, and then tells the `notices` and the layout's own.
    pub fn deliver<M: Serialize + Send>(
        &self,
        layout: &Layout,
        fonts: &Fonts,
        notices: &[Notice],
        watch: &Watch,
        measure: impl FnOnce() -> M + Send,
    ) -> Result<()> {
        watch.stage("draw");
        let drawing = Drawing::new(layout, fonts);
        let (drafts, metrics) = rayon::join(|| self.draft(drawing, layout), measure);
        drafts?.publish()?;
        watch.stop(self.args.timings);
        self.args.report(
            &[notices, layout.notices(), &drawing.notices()].concat(),
            &self.paths(),
            &metrics,
        )
    }
}
