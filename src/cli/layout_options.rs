//! The options that become [`Settings`].

use super::list;
use super::look::LookArgs;
use crate::error::Result;
use crate::settings::{Clusters, ColorBy, Directions, Effort, Method, Settings, SizeBy};

#[derive(clap::Args)]
#[command(next_help_heading = "Layout")]
pub(super) struct LayoutArgs {
    /// How words are arranged
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    method: Method,
    /// How much work goes into the layout
    #[arg(long, value_enum, default_value_t)]
    effort: Effort,
    /// From 0, which keeps words on their points, to 1, which fills the shape
    #[arg(long, value_name = "0..1", default_value_t = Settings::default().spread)]
    spread: f64,
    /// The directions that words may take
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    directions: Directions,
    /// Keep every tag on one line
    #[arg(long)]
    no_wrap: bool,
    /// Complete the shape with small, muted words [default: the nearest tags]
    #[arg(long, value_name = "WORD,...", num_args = 0..=1)]
    fill: Option<Vec<String>>,
    /// The same seed gives the same picture
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u64,
    /// For a word that does not fit: 0 shrinks it, 1 moves it
    #[arg(long, value_name = "0..1", default_value_t = Settings::default().penalty_weight)]
    penalty_weight: f64,

    /// The most words to draw [default: suits the tags and the map]
    #[arg(long, value_name = "N", help_heading = "Words")]
    pub max_words: Option<usize>,
    /// Words for each tag: a number, auto, or off for a word at each point
    #[arg(short = 'k', long, value_name = "K", default_value = "auto", help_heading = "Words")]
    #[arg(value_parser = clusters)]
    clusters: Clusters,
    /// Draw these tags however light they are
    #[arg(long, value_name = "TAG,...", allow_hyphen_values = true, help_heading = "Words")]
    keep: Vec<String>,
    /// Draw no other tags
    #[arg(long, value_name = "TAG,...", allow_hyphen_values = true, help_heading = "Words")]
    only: Vec<String>,
    /// Leave these tags out
    #[arg(long, value_name = "TAG,...", allow_hyphen_values = true, help_heading = "Words")]
    exclude: Vec<String>,

    /// What follows weight
    #[arg(long, value_name = "NAME", value_enum, default_value_t, help_heading = "Sizes")]
    size_by: SizeBy,
    /// Below 1, flattens the scale for very skewed weights
    #[arg(long, value_name = "0..1", default_value_t = Settings::default().size_power)]
    #[arg(help_heading = "Sizes")]
    size_power: f64,
    /// The smallest font size, in pixels of the map [default: 6, more on a large map]
    #[arg(long, value_name = "PX", help_heading = "Sizes")]
    min_size: Option<f64>,
    /// The largest font size, in pixels of the map
    #[arg(long, value_name = "PX", help_heading = "Sizes")]
    max_size: Option<f64>,

    /// Colour by tag, region, or any column
    #[arg(long, value_name = "WHAT", default_value = "tag", help_heading = "Look")]
    color_by: String,
}

impl LayoutArgs {
    pub fn settings(&self, look: &LookArgs) -> Result<Settings> {
        let settings = Settings {
            method: self.method,
            effort: self.effort,
            seed: self.seed,
            max_words: self.max_words,
            keep: list::items(&self.keep),
            only: list::items(&self.only),
            exclude: list::items(&self.exclude),
            spread: self.spread,
            size_by: self.size_by,
            size_power: self.size_power,
            directions: self.directions,
            wrap: !self.no_wrap,
            fill: self.fill.as_deref().map(list::items),
            color_by: self.color_by(),
            clusters: self.clusters,
            min_size: self.min_size,
            max_size: self.max_size,
            penalty_weight: self.penalty_weight,
            palette: look.palette.clone(),
            background: look.background,
        };
        settings.check()?;
        Ok(settings)
    }

    /// The column that `--color-by` names, if it names one.
    pub fn color_column(&self) -> Option<&str> {
        (self.color_by() == ColorBy::Group).then_some(&self.color_by)
    }

    fn color_by(&self) -> ColorBy {
        match self.color_by.as_str() {
            "tag" => ColorBy::Tag,
            "region" => ColorBy::Region,
            _ => ColorBy::Group,
        }
    }
}

fn clusters(text: &str) -> Result<Clusters, &'static str> {
    match text {
        "auto" => Ok(Clusters::Auto),
        "off" => Ok(Clusters::Off),
        number => number.parse().map(Clusters::Fixed).map_err(|_| "use a number, auto or off"),
    }
}
