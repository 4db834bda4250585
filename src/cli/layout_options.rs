//! The options that become [`Settings`].

use crate::color::{Color, Palette};
use crate::error::Result;
use crate::settings::{Clusters, Method, Settings};

#[derive(clap::Args)]
#[command(next_help_heading = "Layout")]
pub(super) struct LayoutArgs {
    /// How words are arranged
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    method: Method,
    /// The same seed gives the same picture
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u64,
    /// Words for each tag: a number, auto, or off for a word at each point
    #[arg(short = 'k', long, value_name = "K", default_value = "auto", value_parser = clusters)]
    clusters: Clusters,
    /// The smallest font size, in pixels of the map
    #[arg(long, value_name = "PX")]
    min_size: Option<f64>,
    /// The largest font size, in pixels of the map
    #[arg(long, value_name = "PX")]
    max_size: Option<f64>,
    /// For a word that does not fit: 0 shrinks it, 1 moves it
    #[arg(long, value_name = "0..1", default_value_t = Settings::default().penalty_weight)]
    penalty_weight: f64,

    /// equal, colorblind, dark, or CSS colours separated by commas
    #[arg(long, help_heading = "Look")]
    palette: Option<Palette>,
    /// Any CSS colour, or transparent
    #[arg(long, value_name = "COLOR", help_heading = "Look")]
    background: Option<Color>,
}

impl LayoutArgs {
    pub fn settings(&self) -> Result<Settings> {
        let settings = Settings {
            method: self.method,
            seed: self.seed,
            clusters: self.clusters,
            min_size: self.min_size,
            max_size: self.max_size,
            penalty_weight: self.penalty_weight,
            palette: self.palette.clone(),
            background: self.background,
        };
        settings.check()?;
        Ok(settings)
    }
}

fn clusters(text: &str) -> Result<Clusters, &'static str> {
    match text {
        "auto" => Ok(Clusters::Auto),
        "off" => Ok(Clusters::Off),
        number => number.parse().map(Clusters::Fixed).map_err(|_| "use a number, auto or off"),
    }
}
