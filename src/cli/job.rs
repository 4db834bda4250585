//! All that decides one cloud, whichever command makes it.

use std::path::PathBuf;

use super::inputs::{MapArgs, PointArgs};
use super::layout_options::LayoutArgs;
use super::look::LookArgs;
use crate::error::Result;
use crate::{Fonts, Layout, Map, MapOptions, Points, Progress, ReadOptions, Settings, locate};

#[derive(clap::Args)]
pub(super) struct Job {
    #[command(flatten)]
    pub points: PointArgs,
    #[command(flatten)]
    map: MapArgs,
    #[command(flatten)]
    layout_options: LayoutArgs,
    #[command(flatten)]
    pub look: LookArgs,
}

/// What a job reads.
pub(super) struct Inputs {
    pub points: Points,
    pub map: Map,
    pub fonts: Fonts,
}

impl Job {
    pub fn settings(&self) -> Result<Settings> {
        self.layout_options.settings(&self.look)
    }

    pub fn read_options(&self) -> ReadOptions {
        self.points.options(self.layout_options.color_column())
    }

    pub fn map_options(&self) -> MapOptions {
        self.map.options(self.layout_options.max_words)
    }

    /// Every file that may be read.
    pub fn files(&self) -> Result<Vec<PathBuf>> {
        let font = Vec::from_iter(self.look.font.clone());
        Ok([self.points.files()?, self.map_options().files(), font].concat())
    }

    pub fn read(&self, progress: &dyn Progress) -> Result<Inputs> {
        progress.stage("read");
        let fonts = self.look.fonts()?;
        let points = self.points.read(&self.read_options())?;
        progress.stage("map");
        let (points, map) = locate(points, &self.map_options())?;
        // A width that is too large is refused before the slow work.
        self.look.finish(&Layout::blank(&map))?;
        Ok(Inputs { points, map, fonts })
    }
}
