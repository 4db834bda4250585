//! All that decides one cloud, whichever command makes it.

use std::path::PathBuf;

use super::inputs::{MapArgs, PointArgs};
use super::layout_options::LayoutArgs;
use super::look::LookArgs;
use crate::arrange::Cast;
use crate::edit::Edits;
use crate::error::Result;
use crate::{
    Fonts, Layout, Map, MapOptions, Notice, Points, Progress, ReadOptions, Settings, locate,
};

#[derive(clap::Args)]
pub(super) struct Job {
    #[command(flatten)]
    pub points: PointArgs,
    #[command(flatten)]
    map: MapArgs,
    #[command(flatten)]
    layout_options: LayoutArgs,
    /// The file of edits that `geocloud edit` keeps
    #[arg(long, value_name = "FILE")]
    pub edits: Option<PathBuf>,
    #[command(flatten)]
    pub look: LookArgs,
}

/// What a job reads.
pub(super) struct Inputs {
    pub points: Points,
    pub map: Map,
    pub fonts: Fonts,
}

impl Inputs {
    pub fn cast<'a>(
        &'a self,
        settings: &'a Settings,
        progress: &'a dyn Progress,
    ) -> Result<Cast<'a>> {
        Cast::new(&self.points, &self.map, &self.fonts, settings, progress)
    }

    pub fn notices(&self) -> Vec<Notice> {
        [&self.points.notices(), self.map.notices()].concat()
    }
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

    pub fn edits(&self) -> Result<Option<Edits>> {
        self.edits.as_deref().map(Edits::read).transpose()
    }

    /// Every file that may be read.
    pub fn files(&self) -> Result<Vec<PathBuf>> {
        Ok(self.data_files()?.into_iter().chain(self.edits.clone()).collect())
    }

    /// All of those but the edits.
    pub fn data_files(&self) -> Result<Vec<PathBuf>> {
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
