//! The files of several frames.

use std::path::{Path, PathBuf};

use crate::cli::args::{LookArgs, ResultArgs};
use crate::cli::invocation::Invocation;
use crate::cli::progress::ProgressDisplay;
use crate::draw::FrameFiles;
use crate::error::Result;
use crate::map::Earth;
use crate::{Arrangement, Drawing, Fonts, Notice, Progress, output};

pub(crate) struct FrameOutputs<'a> {
    args: &'a ResultArgs,
    invocation: &'a Invocation,
    files: FrameFiles,
    /// In seconds: how long an animation rests on a frame.
    pub pause: f64,
}

impl<'a> FrameOutputs<'a> {
    /// Long enough to read a frame's name and its largest words.
    pub const DEFAULT_PAUSE: f64 = 0.8;

    /// For the frames with these `names`. With no `-o`, the files are the `default` ones. No output
    /// may be one of the `inputs`.
    pub fn new(
        args: &'a ResultArgs,
        default: &[PathBuf],
        (names, earth): (&[String], Option<&Earth>),
        inputs: Vec<PathBuf>,
        invocation: &'a Invocation,
    ) -> Result<Self> {
        let pictures = if args.outputs.output.is_empty() { default } else { &args.outputs.output };
        let files = FrameFiles::new(pictures, args.layout.as_deref(), names, earth)?;
        let outputs = Self { args, invocation, files, pause: Self::DEFAULT_PAUSE };
        output::check(&outputs.paths(), &invocation.inputs(inputs))?;
        Ok(outputs)
    }

    fn paths(&self) -> Vec<&Path> {
        self.files.paths().chain(self.args.save_settings.as_deref()).collect()
    }

    /// Writes every file or none, and then prints these `notices`, the frames' own and the metrics.
    pub fn deliver(
        &self,
        mut arrangement: Arrangement,
        look: &LookArgs,
        fonts: &Fonts,
        notices: &[Notice],
        progress: &ProgressDisplay,
    ) -> Result<()> {
        progress.stage("draw");
        arrangement.layouts =
            arrangement.layouts.iter().map(|layout| look.finish(layout)).collect::<Result<_>>()?;
        let frames = arrangement.drawn(fonts)?;
        let mut drafts = self.files.draft(&frames, self.pause)?;
        self.args.draft_settings(&mut drafts, self.invocation)?;
        drafts.publish()?;
        progress.stop(self.args.timings);
        let of_captions = Drawing::new(&frames.titled(frames.layouts.len() - 1), fonts).notices();
        let notices = [notices, arrangement.notices(), &of_captions].concat();
        self.args.report(&notices, &self.paths(), &arrangement.metrics)
    }
}
