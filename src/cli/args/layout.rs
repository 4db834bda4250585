//! The options that become [`Settings`].

use super::look::LookArgs;
use crate::error::{Error, Result};
use crate::list;
use crate::option_name::OptionName;
use crate::settings::{Clusters, Coast, ColorBy, Directions, Effort, Method, Settings, SizeBy};

/// All that a geo word cloud has.
#[derive(clap::Args)]
#[command(next_help_heading = "Layout")]
pub(crate) struct LayoutArgs {
    /// How words are arranged [default: regions where the places are areas, and otherwise refined]
    #[arg(long, value_name = "NAME", value_enum)]
    pub method: Option<Method>,
    /// Keep so many leading tags in each region; 1 is as large as fits
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    /// Give each region its own scale, so that all are filled
    #[arg(long)]
    scale_by_region: bool,
    /// Weigh a tag by how much more common it is in a place than elsewhere
    #[arg(long)]
    pub distinctive: bool,
    /// How much work goes into the layout
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    effort: Effort,
    /// From 0, which keeps words on their points, to 1, which fills the shape; above 0.5 words may be misplaced
    #[arg(long, value_name = "0..1", default_value_t = Settings::default().spread)]
    spread: f64,
    /// Whether words may reach over the coast
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    coast: Coast,
    /// The directions that words may take
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    directions: Directions,
    /// Keep every tag on one line
    #[arg(long)]
    no_wrap: bool,
    /// Leave out what is too light for the scale, and do not draw it small and muted
    #[arg(long)]
    no_minor: bool,
    /// Complete the shape with small, muted words [default: the nearest tags]
    #[arg(long, value_name = "WORD,...", num_args = 0..=1)]
    fill: Option<Vec<String>>,
    /// For a word that does not fit: 0 shrinks it, 1 moves it
    #[arg(long, value_name = "0..1", default_value_t = Settings::default().penalty_weight)]
    penalty_weight: f64,
    /// Words for each tag: a number, auto, or off for a word at each point
    #[arg(short = 'k', long, value_name = "K", default_value = "auto", value_parser = clusters)]
    clusters: Clusters,
    #[command(flatten)]
    pub words: WordArgs,
    #[command(flatten)]
    scale: ScaleArgs,
    #[command(flatten)]
    pub color: ColorArgs,
}

/// What every layout has.
#[derive(clap::Args)]
#[command(next_help_heading = "Words")]
pub(crate) struct WordArgs {
    /// The most words to draw [default: suits the input]
    #[arg(long, value_name = "N")]
    pub max_words: Option<usize>,
    /// Draw these tags however light they are
    #[arg(long, value_name = "TAG,...", allow_hyphen_values = true)]
    keep: Vec<String>,
    /// Draw no other tags
    #[arg(long, value_name = "TAG,...", allow_hyphen_values = true)]
    only: Vec<String>,
    /// Leave these tags out
    #[arg(long, value_name = "TAG,...", allow_hyphen_values = true)]
    exclude: Vec<String>,
    /// The same seed gives the same picture
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed, help_heading = "Layout")]
    seed: u64,
    /// The smallest font size: pixels before --width scales them, or such as 6pt with a --width for print [default: 0.9% of the longer side of a map, and at least 6]
    #[arg(long, value_name = "SIZE", value_parser = font_size)]
    min_size: Option<FontSize>,
    /// The largest font size, in the same way
    #[arg(long, value_name = "SIZE", value_parser = font_size)]
    max_size: Option<FontSize>,
}

#[derive(Clone, Copy)]
enum FontSize {
    /// Of the map.
    Pixels(f64),
    /// Of the printed picture.
    Points(f64),
}

#[derive(clap::Args)]
#[command(next_help_heading = "Words")]
pub(crate) struct ScaleArgs {
    /// What follows weight
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    size_by: SizeBy,
    /// Below 1, flattens the scale for very skewed weights [default: 1, or on a map as low as 0.5 if most words would be minor]
    #[arg(long, value_name = "0..1")]
    size_power: Option<f64>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Look")]
pub(crate) struct ColorArgs {
    /// Colour by tag, region, or any column
    #[arg(long, value_name = "WHAT", default_value = "tag")]
    color_by: String,
}

impl LayoutArgs {
    /// The method that was given, or that another option implies, or else the `default`.
    pub fn method_or(&self, default: Method) -> Method {
        self.method.unwrap_or(if self.top.is_some() || self.scale_by_region {
            Method::Regions
        } else {
            default
        })
    }

    /// How many words a built-in map needs room for. The default method takes no more room for more words.
    pub fn words_to_make_room_for(&self) -> Option<usize> {
        self.words.max_words.filter(|_| self.method_or(Method::Refined) != Method::Refined)
    }

    /// `method` serves unless the options choose one.
    pub fn settings(&self, look: &LookArgs, method: Method) -> Result<Settings> {
        let settings = Settings {
            method: self.method_or(method),
            top: self.top,
            scale_by_region: self.scale_by_region,
            effort: self.effort,
            spread: self.spread,
            coast: self.coast,
            directions: self.directions,
            wrap: !self.no_wrap,
            minor_words: !self.no_minor,
            fill: self.fill.as_deref().map(list::items),
            color_by: self.color.by(),
            clusters: self.clusters,
            penalty_weight: self.penalty_weight,
            ..self.scale.applied_to(self.words.settings(look)?)
        };
        settings.check()?;
        Ok(settings)
    }
}

impl WordArgs {
    pub fn settings(&self, look: &LookArgs) -> Result<Settings> {
        let pixels = |size: Option<FontSize>| match size? {
            FontSize::Pixels(pixels) => Some(pixels),
            FontSize::Points(_) => None,
        };
        let share = |size: Option<FontSize>, option: OptionName| {
            let Some(FontSize::Points(points)) = size else { return Ok(None) };
            let problem =
                format!("{option} in points needs the printed width; add such as --width 600mm");
            let width = look.width_in_points().ok_or_else(|| Error::option(&[option], problem))?;
            Ok::<_, Error>(Some(points / width))
        };
        Ok(Settings {
            seed: self.seed,
            max_words: self.max_words,
            keep: list::items(&self.keep),
            only: list::items(&self.only),
            exclude: list::items(&self.exclude),
            min_size: pixels(self.min_size),
            max_size: pixels(self.max_size),
            size_shares: [
                share(self.min_size, OptionName::MinSize)?,
                share(self.max_size, OptionName::MaxSize)?,
            ],
            palette: look.palette.clone(),
            background: look.background,
            ..Settings::default()
        })
    }
}

impl ScaleArgs {
    pub fn applied_to(&self, settings: Settings) -> Settings {
        let size_power = self.size_power.unwrap_or(settings.size_power);
        Settings {
            size_by: self.size_by,
            size_power,
            flatten: self.size_power.is_none(),
            ..settings
        }
    }
}

impl ColorArgs {
    /// The column that `--color-by` names, if it names one.
    pub fn column(&self) -> Option<&str> {
        (self.by() == ColorBy::Group).then_some(&self.color_by)
    }

    pub fn by(&self) -> ColorBy {
        match self.color_by.as_str() {
            "tag" => ColorBy::Tag,
            "region" => ColorBy::Region,
            _ => ColorBy::Group,
        }
    }
}

fn font_size(text: &str) -> Result<FontSize, &'static str> {
    let size = match text.strip_suffix("pt") {
        Some(points) => points.trim().parse().map(FontSize::Points),
        None => text.trim_end_matches("px").parse().map(FontSize::Pixels),
    };
    size.map_err(|_| "give a number of pixels, or of points such as 6pt")
}

fn clusters(text: &str) -> Result<Clusters, &'static str> {
    match text {
        "auto" => Ok(Clusters::Auto),
        "off" => Ok(Clusters::Off),
        number => number.parse().map(Clusters::Fixed).map_err(|_| "use a number, auto or off"),
    }
}
