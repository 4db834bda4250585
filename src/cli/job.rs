//! All that decides one geo word cloud, whichever command makes it.

use std::path::{Path, PathBuf};

use super::inputs::{MapArgs, PointArgs};
use super::layout_options::LayoutArgs;
use super::look::LookArgs;
use super::parts::DateArgs;
use crate::arrange::Cast;
use crate::edit::Edits;
use crate::error::{Error, Result};
use crate::input::Division;
use crate::{
    Crop, Directions, Fonts, Layout, Map, MapOptions, Method, Notice, Points, Progress,
    ReadOptions, Settings, locate,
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
    #[arg(long, value_name = "FILE", help_heading = "Layout")]
    pub edits: Option<PathBuf>,
    #[command(flatten)]
    pub look: LookArgs,
    /// A line under each word, of its weight through this column's dates or values
    #[arg(long, value_name = "COLUMN", help_heading = "Dates")]
    trend: Option<String>,
    #[command(flatten)]
    dates: DateArgs,
}

/// What a layout is made from.
pub(super) struct Inputs {
    pub points: Points,
    pub map: Map,
    pub fonts: Fonts,
}

impl Inputs {
    pub fn read(
        points: &PointArgs,
        reading: &ReadOptions,
        map: &MapOptions,
        look: &LookArgs,
        progress: &dyn Progress,
    ) -> Result<Self> {
        progress.stage("read");
        if map.mask.is_none() {
            crate::map::preload_atlas();
        }
        let fonts = look.fonts()?;
        let points = points.read(reading)?;
        progress.stage("map");
        let (points, map) = locate(points, map)?;
        // A width that is too large is refused before the slow work.
        look.finish(&Layout::blank(&map))?;
        Ok(Self { points, map, fonts })
    }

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

/// Every file that these options may read.
pub(super) fn input_files(
    points: &PointArgs,
    map: &MapOptions,
    look: &LookArgs,
) -> Result<Vec<PathBuf>> {
    Ok([points.files()?, map.files(), Vec::from_iter(look.font.clone())].concat())
}

impl Job {
    pub fn settings(&self) -> Result<Settings> {
        let settings = self.layout_options.settings(&self.look)?;
        match self.trend {
            None if self.dates.is_given() => {
                Err(Error::Setting("--per and --date-order need --trend".into()))
            }
            None => Ok(settings),
            Some(_) if settings.method == Method::Classic => Err(Error::Setting(
                "--method classic leaves no room for --trend; use another".into(),
            )),
            // Time runs from left to right.
            Some(_) => {
                Ok(Settings { has_trends: true, directions: Directions::Horizontal, ..settings })
            }
        }
    }

    pub fn read_options(&self) -> ReadOptions {
        let division =
            |column| Division { option: "trend", is_needed: false, ..self.dates.division(column) };
        let by = self.trend.as_deref().map(division);
        ReadOptions { by, ..self.points.options(self.layout_options.color.column()) }
    }

    pub fn map_options(&self) -> MapOptions {
        self.map_options_with(self.edits.as_deref())
    }

    fn map_options_with(&self, edits: Option<&Path>) -> MapOptions {
        // A file that cannot be read is reported where its edits are needed.
        let has_old_edits =
            edits.is_some_and(|path| Edits::read(path).is_ok_and(|edits| edits.is_version_1));
        let is_whole = has_old_edits || self.layout_options.method == Method::Classic;
        let crop = self.map.crop.unwrap_or(if is_whole { Crop::Whole } else { Crop::Auto });
        MapOptions { crop, ..self.map.options(self.layout_options.words.max_words) }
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
        input_files(&self.points, &self.map_options(), &self.look)
    }

    pub fn read(&self, progress: &dyn Progress) -> Result<Inputs> {
        self.read_with(self.edits.as_deref(), progress)
    }

    /// The same, for the `edits` in another file than that of the options.
    pub fn read_with(&self, edits: Option<&Path>, progress: &dyn Progress) -> Result<Inputs> {
        let map = self.map_options_with(edits);
        Inputs::read(&self.points, &self.read_options(), &map, &self.look, progress)
    }
}
