//! The choices that shape a layout.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::color::{Color, Palette};
use crate::error::{Error, Result};
use crate::option_name::OptionName;

/// The middle of its range, and the highest that misplaces no word.
const DEFAULT_SPREAD: f64 = 0.5;
/// In pixels of the map: from type that a poster shows, to type that is larger than any map.
const FONT_SIZES: RangeInclusive<f64> = 1.0..=10_000.0;

/// How words are arranged.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Method {
    /// One size scale for all words, packed near their points
    #[default]
    Refined,
    /// The greedy method of Buchin et al., 2016
    Classic,
    /// The tag that leads in each place, as large as its lead
    Predominance,
    /// Each region filled with its own words
    Regions,
}

/// How much work goes into a layout. It is an amount and not a time, so results repeat.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Effort {
    /// For previews and large batches
    Fast,
    /// For most maps
    #[default]
    Normal,
    /// For print
    Best,
}

/// The directions that words may take. None is upside down.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Directions {
    /// Horizontal only
    Horizontal,
    /// Horizontal and vertical
    #[default]
    Orthogonal,
    /// Steps of 45°
    Diagonal,
    /// Along each cluster's main axis
    Free,
}

impl Directions {
    /// In degrees. Free words have none in common.
    pub(crate) fn angles(self) -> &'static [f64] {
        match self {
            Self::Horizontal => &[0.0],
            Self::Orthogonal => &[0.0, 90.0],
            Self::Diagonal => &[0.0, 90.0, 45.0, -45.0],
            Self::Free => &[],
        }
    }
}

/// Whether words may reach over the coast.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Coast {
    /// Hard for a mask, and soft for a built-in map or a hull
    #[default]
    Auto,
    /// No ink leaves the land
    Hard,
    /// A word may overhang where its points are at sea or its land is too small
    Soft,
}

/// What it is about a word that follows its weight.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SizeBy {
    /// The square of its font size
    #[default]
    Font,
    /// The area that it covers, so that long words do not look heavier
    Area,
}

/// What words of one colour have in common.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColorBy {
    /// Their tag.
    #[default]
    Tag,
    /// The region that holds most of their weight.
    Region,
    /// Their weightiest value in the column [`ReadOptions::group`](crate::ReadOptions::group).
    Group,
}

/// How many clusters, and so words, each tag has.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Clusters {
    /// From the regions that the tag occurs in, or else from its points.
    #[default]
    Auto,
    /// This many, or as many as the tag has distinct points.
    Fixed(usize),
    /// No clustering: a word for each point.
    Off,
}

/// Everything that decides a layout besides its points, map and fonts.
///
/// Start from [`Settings::default`] and change fields. Sizes are in pixels of the map.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Settings {
    /// How words are arranged.
    pub method: Method,
    /// How much work goes into the layout.
    pub effort: Effort,
    /// The same inputs, settings and seed give the same layout.
    pub seed: u64,
    /// How many words each tag has.
    pub clusters: Clusters,
    /// The most words to draw, not counting filler. With the default method it only takes the
    /// lightest words away, and by default there is no such cap.
    pub max_words: Option<usize>,
    /// Tags that get a word however light they are.
    pub keep: Vec<String>,
    /// If there are any, the only tags to draw.
    pub only: Vec<String>,
    /// Tags to leave out.
    pub exclude: Vec<String>,
    /// With [`Method::Regions`], each region keeps so many leading tags. One is as large as fits.
    pub top: Option<usize>,
    /// With [`Method::Regions`], whether each region has its own scale, so that all are filled.
    pub scale_by_region: bool,
    /// From 0, which keeps words on their points, to 1, which fills the shape. Above 0.5, words
    /// may be misplaced.
    pub spread: f64,
    /// Whether words may reach over the coast.
    pub coast: Coast,
    /// What follows weight.
    pub size_by: SizeBy,
    /// Size follows weight to this power: 1 is true to scale, and less is flatter.
    pub size_power: f64,
    /// Whether a `size_power` of 1 may be lowered, as far as 0.5, where the true scale would leave
    /// few words that can be read.
    pub flatten: bool,
    /// The smallest font size. By default it suits the method and the map.
    pub min_size: Option<f64>,
    /// The largest font size.
    pub max_size: Option<f64>,
    /// For a word that does not fit, the cost of shrinking against that of moving: 0 always
    /// shrinks it, and 1 always moves it.
    pub penalty_weight: f64,
    /// The directions that words may take.
    pub directions: Directions,
    /// Whether long tags may take several lines.
    pub wrap: bool,
    /// Whether what is too light for the scale is drawn as [minor words](crate::Word::minor).
    pub minor_words: bool,
    /// Completes the shape with these small, muted words; if there are none, with the nearest tags.
    pub fill: Option<Vec<String>>,
    /// What words of one colour have in common.
    pub color_by: ColorBy,
    /// The words' colours. By default they suit the background.
    pub palette: Option<Palette>,
    /// The colour behind the map. By default it suits the palette.
    pub background: Option<Color>,
    /// The smallest and the largest font size as shares of the map's width, if they were given in
    /// points. They take the place of `min_size` and `max_size` once the map is known.
    pub(crate) size_shares: [Option<f64>; 2],
    /// Whether each word has a line of its weight through the points' parts.
    pub(crate) has_trends: bool,
    /// In a series, a factor on how far a word's points may move before it follows.
    pub(crate) steadiness: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::default(),
            effort: Effort::default(),
            max_words: None,
            keep: Vec::new(),
            only: Vec::new(),
            exclude: Vec::new(),
            top: None,
            scale_by_region: false,
            spread: DEFAULT_SPREAD,
            coast: Coast::default(),
            size_by: SizeBy::default(),
            size_power: 1.0,
            flatten: true,
            directions: Directions::default(),
            wrap: true,
            minor_words: true,
            fill: None,
            color_by: ColorBy::default(),
            seed: 1,
            clusters: Clusters::default(),
            min_size: None,
            max_size: None,
            penalty_weight: 0.5,
            palette: None,
            background: None,
            size_shares: [None; 2],
            has_trends: false,
            steadiness: 1.0,
        }
    }
}

impl Settings {
    pub(crate) fn check(&self) -> Result<()> {
        within(OptionName::MinSize, self.min_size, FONT_SIZES)?;
        within(OptionName::MaxSize, self.max_size, FONT_SIZES)?;
        within(OptionName::PenaltyWeight, Some(self.penalty_weight), 0.0..=1.0)?;
        within(OptionName::Steadiness, Some(self.steadiness), 0.0..=100.0)?;
        within(OptionName::Spread, Some(self.spread), 0.0..=1.0)?;
        within(OptionName::SizePower, Some(self.size_power), 0.0..=1.0)?;
        let refuse = |options: &[OptionName], problem: &str| Err(Error::option(options, problem));
        if self.max_words.is_some_and(|max| max < self.keep.len().max(1)) {
            let problem = "--max-words must be at least 1, and have room for the tags of --keep";
            return refuse(&[OptionName::MaxWords, OptionName::Keep], problem);
        }
        if self.min_size.zip(self.max_size).is_some_and(|(min, max)| min > max) {
            let problem = "--min-size is above --max-size; swap them";
            return refuse(&[OptionName::MinSize, OptionName::MaxSize], problem);
        }
        if self.clusters == Clusters::Fixed(0) {
            return refuse(&[OptionName::Clusters], "--clusters must be 1 or more, auto or off");
        }
        if self.top == Some(0) {
            return refuse(&[OptionName::Top], "--top must be 1 or more");
        }
        if self.fill.is_some() && self.method == Method::Regions {
            let problem = "--fill would put words in regions that are not theirs; use --scale-by-region, or --method refined";
            return refuse(&[OptionName::Fill, OptionName::Method], problem);
        }
        if self.palette == Some(Palette::Custom(Vec::new())) {
            return refuse(&[OptionName::Palette], "--palette needs at least one colour");
        }
        if self.has_trends && self.method == Method::Classic {
            let problem = "--method classic leaves no room for --trend; use another";
            return refuse(&[OptionName::Method, OptionName::Trend], problem);
        }
        Ok(())
    }

    /// Of the options that only some methods read, those that differ from their defaults.
    pub(crate) fn given(&self) -> Vec<OptionName> {
        // No `..`, so that a new field must be listed here, or named as one that all methods read.
        let Self {
            effort,
            clusters,
            keep,
            spread,
            coast,
            size_by,
            size_power,
            flatten,
            penalty_weight,
            directions,
            wrap,
            minor_words,
            steadiness,
            top,
            scale_by_region,
            method: _,
            seed: _,
            max_words: _,
            only: _,
            exclude: _,
            min_size: _,
            max_size: _,
            fill: _,
            color_by: _,
            palette: _,
            background: _,
            size_shares: _,
            has_trends: _,
        } = self;
        let default = Self::default();
        OptionName::among([
            (OptionName::Steadiness, *steadiness != default.steadiness),
            (OptionName::Effort, *effort != default.effort),
            (OptionName::Spread, *spread != default.spread),
            (OptionName::Coast, *coast != default.coast),
            (OptionName::Directions, *directions != default.directions),
            (OptionName::NoWrap, *wrap != default.wrap),
            (OptionName::NoMinor, *minor_words != default.minor_words),
            (OptionName::PenaltyWeight, *penalty_weight != default.penalty_weight),
            (OptionName::Clusters, *clusters != default.clusters),
            (OptionName::Top, top.is_some()),
            (OptionName::ScaleByRegion, *scale_by_region),
            (OptionName::Keep, !keep.is_empty()),
            (OptionName::SizeBy, *size_by != default.size_by),
            (
                OptionName::SizePower,
                (*size_power, *flatten) != (default.size_power, default.flatten),
            ),
        ])
    }

    /// With every font size in pixels of a map of this `width`.
    pub(crate) fn in_pixels(&self, width: u32) -> Result<Self> {
        let [min, max] = self.size_shares.map(|share| Some(share? * f64::from(width)));
        if min.into_iter().chain(max).any(|size| !FONT_SIZES.contains(&size)) {
            let (smallest, largest) = (FONT_SIZES.start(), FONT_SIZES.end());
            return Err(Error::option(
                &[OptionName::MinSize, OptionName::MaxSize, OptionName::Width],
                format!(
                    "at this --width, a size in points is not {smallest} to {largest} of the map's {width} pixels; change either, or use a larger mask"
                ),
            ));
        }
        let (min_size, max_size) = (min.or(self.min_size), max.or(self.max_size));
        Ok(Self { min_size, max_size, size_shares: [None; 2], ..self.clone() })
    }

    /// The same settings for words that have shapes and no positions, and so no method, filler or column to colour by.
    pub(crate) fn for_shapes(&self) -> Self {
        Self { method: Method::default(), fill: None, color_by: ColorBy::Tag, ..self.clone() }
    }

    /// The directions that words may take. Under a trend line, time runs from left to right.
    pub(crate) fn directions(&self) -> Directions {
        if self.has_trends { Directions::Horizontal } else { self.directions }
    }

    /// Whether words may stand further from their points than the usual limit.
    pub(crate) fn is_limit_loosened(&self) -> bool {
        self.spread > DEFAULT_SPREAD
    }

    /// The allowed font sizes, given the method's own minimum.
    pub(crate) fn sizes(&self, default_min: f64) -> RangeInclusive<f64> {
        let max = self.max_size.unwrap_or(f64::INFINITY);
        self.min_size.unwrap_or(default_min.min(max))..=max
    }
}

pub(crate) fn within(
    option: OptionName,
    value: Option<f64>,
    range: RangeInclusive<f64>,
) -> Result<()> {
    match value {
        Some(value) if !range.contains(&value) => Err(Error::option(
            &[option],
            format!("{option} must be from {} to {}, not {value}", range.start(), range.end()),
        )),
        _ => Ok(()),
    }
}
