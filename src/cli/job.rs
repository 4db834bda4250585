//! All that decides one geo word cloud, whichever command makes it.

use std::path::{Path, PathBuf};

use super::args::{DateArgs, LayoutArgs, LookArgs, MapArgs, PointArgs};
use crate::error::{Error, Result};
use crate::option_name::OptionName;
use crate::product::points_on_map;
use crate::{
    Crop, Fonts, Layout, Map, MapOptions, Method, Notice, Points, Progress, ReadOptions,
    ReplayOptions, Settings, TrendOptions,
};

#[derive(clap::Args)]
pub(crate) struct Job {
    #[command(flatten)]
    pub points: PointArgs,
    #[command(flatten)]
    map: MapArgs,
    #[command(flatten)]
    layout_args: LayoutArgs,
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

pub(crate) enum JobOptions {
    Plain(Settings),
    Trend(TrendOptions),
    Replay(ReplayOptions),
}

impl JobOptions {
    pub fn arrange(
        &self,
        points: &Points,
        map: &Map,
        fonts: &Fonts,
        progress: &dyn Progress,
    ) -> Result<Layout> {
        match self {
            Self::Plain(settings) => crate::arrange_with(points, map, fonts, settings, progress),
            Self::Trend(options) => crate::trend(points, map, fonts, options, progress),
            Self::Replay(options) => crate::replay(points, map, fonts, options, progress),
        }
    }
}

/// What a layout is made from.
pub(crate) struct Inputs {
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
        let fonts = look.fonts()?;
        let (points, map) = points_on_map(&points.source(), reading, map, progress)?;
        // A width that is too large is refused before the slow work.
        look.finish(&Layout::blank(&map))?;
        Ok(Self { points, map, fonts })
    }

    /// With the weights of `--distinctive`, if that is given.
    pub fn weighed(self, args: &LayoutArgs) -> Result<Self> {
        Ok(Self {
            points: distinctive(args, &self.points, &self.map)?.unwrap_or(self.points),
            ..self
        })
    }

    pub fn notices(&self) -> Vec<Notice> {
        [&self.points.notices(), self.map.notices()].concat()
    }
}

fn distinctive(args: &LayoutArgs, points: &Points, map: &Map) -> Result<Option<Points>> {
    args.distinctive
        .then(|| crate::distinctive(points, map, args.method_or(points.default_method())))
        .transpose()
}

/// Every file that these options may read.
pub(crate) fn input_files(
    points: &PointArgs,
    map: &MapOptions,
    look: &LookArgs,
) -> Result<Vec<PathBuf>> {
    Ok([points.files()?, map.files(), Vec::from_iter(look.font.clone())].concat())
}

impl Job {
    /// The method that suits the `points`, if they have been read. Only the usual one takes edits.
    fn default_method(&self, points: Option<&Points>) -> Method {
        points.filter(|_| self.edits.is_none()).map_or(Method::default(), Points::default_method)
    }

    /// For these `points`, if they have been read.
    pub fn settings(&self, points: Option<&Points>) -> Result<Settings> {
        let settings = self.layout_args.settings(&self.look, self.default_method(points))?;
        let (settings, read) =
            (Settings { has_trends: self.trend.is_some(), ..settings }, self.read_options());
        if read.trend.is_none()
            && (read.per.is_some() || read.date_order.is_some() && read.filter.is_empty())
        {
            return Err(Error::option(
                &[OptionName::Per, OptionName::DateOrder],
                "--per and --date-order need --trend",
            ));
        }
        settings.check().map(|()| settings)
    }

    pub fn read_options(&self) -> ReadOptions {
        let options = self.points.options(self.layout_args.color.column());
        self.dates.applied_to(ReadOptions { trend: self.trend.clone(), ..options })
    }

    pub fn map_options(&self) -> MapOptions {
        self.map_options_with(self.edits.as_deref())
    }

    fn map_options_with(&self, edits: Option<&Path>) -> MapOptions {
        // A file that cannot be read is reported where its edits are needed.
        let of_edits =
            || edits.and_then(|path| ReplayOptions::read(path).ok()).map(|edits| edits.crop());
        let of_method = (self.layout_args.method == Some(Method::Classic)).then_some(Crop::Whole);
        let crop = self.map.crop.or(of_method).or_else(of_edits).unwrap_or_default();
        MapOptions { crop, ..self.map.options(self.layout_args.words_to_make_room_for()) }
    }

    /// The checked options of the one library function that makes this cloud.
    pub fn options(&self, points: Option<&Points>) -> Result<JobOptions> {
        let settings = self.settings(points)?;
        Ok(match &self.edits {
            Some(path) => {
                let mut options = ReplayOptions::read(path)?;
                (options.settings, options.trend) = (settings, self.trend.is_some());
                JobOptions::Replay(options)
            }
            None if self.trend.is_some() => JobOptions::Trend(TrendOptions { settings }),
            None => JobOptions::Plain(settings),
        })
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
        Inputs::read(&self.points, &self.read_options(), &map, &self.look, progress)?
            .weighed(&self.layout_args)
    }

    /// The `points` with the weights of `--distinctive`, if that is given.
    pub fn distinctive(&self, points: &Points, map: &Map) -> Result<Option<Points>> {
        distinctive(&self.layout_args, points, map)
    }
}
