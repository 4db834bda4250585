//! The files that a command writes, and what it then prints. Each is checked before the slow work.

mod frames;
mod map;
mod picture;

use std::path::Path;

pub(super) use frames::FrameOutputs;
pub(super) use map::{MapOutputArgs, MapOutputs};
pub(super) use picture::{PictureOutputs, Pictures};
use serde::Serialize;

use super::args::ResultArgs;
use super::console;
use super::invocation::Invocation;
use crate::Notice;
use crate::error::Result;
use crate::output::Drafts;

impl ResultArgs {
    fn draft_settings(&self, drafts: &mut Drafts, invocation: &Invocation) -> Result<()> {
        let Some(path) = &self.save_settings else { return Ok(()) };
        drafts.add_bytes(path, invocation.to_toml()?.as_bytes())
    }

    fn report(&self, notices: &[Notice], paths: &[&Path], metrics: &impl Serialize) -> Result<()> {
        console::tell(notices);
        console::wrote(paths);
        console::print_metrics(metrics, self.json)
    }
}
