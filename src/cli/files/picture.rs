//! The files of one layout.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::cli::args::{LookArgs, OutputArgs, ResultArgs};
use crate::cli::invocation::Invocation;
use crate::cli::progress::ProgressDisplay;
use crate::error::Result;
use crate::output::{self, Drafts};
use crate::{Arrangement, Drawing, Fonts, Format, Layout, Map, Progress};

/// Files and their formats.
pub(crate) struct Pictures(pub Vec<(PathBuf, Format)>);

impl Pictures {
    /// The files that were named, or else the `default` PNG.
    pub fn new(args: &OutputArgs, default: PathBuf) -> Result<Self> {
        if args.output.is_empty() {
            return Ok(Self(vec![(default, Format::Png)]));
        }
        let with_format = |path: &PathBuf| Ok((path.clone(), Format::of(path, Format::ALL)?));
        args.output.iter().map(with_format).collect::<Result<_>>().map(Self)
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().map(|(path, _)| path.as_path())
    }

    /// Refuses what cannot be written for this map.
    pub fn check(&self, map: &Map) -> Result<()> {
        self.0.iter().try_for_each(|(_, format)| format.check(map.earth.as_ref()))
    }

    pub fn draft(&self, drawing: Drawing<'_>) -> Result<Drafts> {
        let contents: Vec<_> =
            self.0.par_iter().map(|(_, format)| drawing.encode(*format)).collect();
        let mut drafts = Drafts::default();
        for (path, content) in self.paths().zip(contents) {
            drafts.add_bytes(path, &content?)?;
        }
        Ok(drafts)
    }
}

/// Pictures, and the layout and the settings if those are saved.
pub(crate) struct PictureOutputs<'a> {
    args: &'a ResultArgs,
    invocation: &'a Invocation,
    pub pictures: Pictures,
}

impl<'a> PictureOutputs<'a> {
    /// With no `-o`, the picture is at `default`. No output may be one of the `inputs`.
    pub fn new(
        args: &'a ResultArgs,
        default: PathBuf,
        inputs: Vec<PathBuf>,
        invocation: &'a Invocation,
    ) -> Result<Self> {
        let outputs = Self { args, invocation, pictures: Pictures::new(&args.outputs, default)? };
        output::check(&outputs.paths(), &invocation.inputs(inputs))?;
        Ok(outputs)
    }

    pub fn paths(&self) -> Vec<&Path> {
        let others = [&self.args.layout, &self.args.save_settings];
        self.pictures.paths().chain(others.into_iter().filter_map(Option::as_deref)).collect()
    }

    pub fn draft(&self, drawing: Drawing<'_>, layout: &Layout) -> Result<Drafts> {
        let mut drafts = self.pictures.draft(drawing)?;
        if let Some(path) = &self.args.layout {
            drafts.add_bytes(path, layout.to_json().as_bytes())?;
        }
        self.args.draft_settings(&mut drafts, self.invocation)?;
        Ok(drafts)
    }

    /// Writes every file or none, and then prints the notices and the metrics.
    pub fn deliver(
        &self,
        arrangement: &Arrangement,
        look: &LookArgs,
        fonts: &Fonts,
        progress: &ProgressDisplay,
    ) -> Result<()> {
        progress.stage("draw");
        let layout = look.finish(&arrangement.layouts[0])?;
        let drawing = Drawing::new(&layout, fonts);
        self.draft(drawing, &layout)?.publish()?;
        progress.stop(self.args.timings);
        let notices = [arrangement.notices(), &drawing.notices()].concat();
        self.args.report(&notices, &self.paths(), &arrangement.metrics)
    }
}
