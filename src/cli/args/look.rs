//! The options that change how a layout looks.

use std::path::PathBuf;

use crate::color::{Color, Palette};
use crate::error::Result;
use crate::layout::Layout;
use crate::text::Fonts;

/// What printers usually ask for.
const PRINT_DPI: u16 = 300;
const BOLD: u16 = 700;
const POINTS_PER_INCH: f64 = 72.0;

#[derive(Clone, Copy)]
enum Width {
    Pixels(u32),
    Inches(f64),
}

#[derive(clap::Args)]
#[command(next_help_heading = "Look")]
pub(crate) struct LookArgs {
    /// equal, colorblind, dark, or CSS colours separated by commas; TAG=COLOR names that of a tag or group
    #[arg(long)]
    pub palette: Option<Palette>,
    /// Any CSS colour, or transparent
    #[arg(long, value_name = "COLOR")]
    pub background: Option<Color>,
    /// A TrueType or OpenType file, or an installed family [default: Fira Sans Condensed Bold]
    #[arg(long, value_name = "FILE|NAME")]
    pub font: Option<PathBuf>,
    /// The weight of a variable font or of a family [default: 700, which is bold]
    #[arg(long, value_name = "1..1000", requires = "font", value_parser = clap::value_parser!(u16).range(1..=1000))]
    pub font_weight: Option<u16>,
    /// The picture's width in pixels, or for print such as 180mm, 18cm or 7in; the layout stays the same
    #[arg(long, value_name = "PX", value_parser = width)]
    width: Option<Width>,
    /// Pixels to the inch, which sizes a PNG or a PDF [default: 300 with a width for print]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    dpi: Option<u16>,
    /// A title above the picture
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    /// A smaller line under the title
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    subtitle: Option<String>,
    /// A line below the picture, for the data's source
    #[arg(long, value_name = "TEXT")]
    credit: Option<String>,
    /// A key to sizes and colours, and what to call the weights
    #[arg(long, value_name = "UNIT", num_args = 0..=1)]
    legend: Option<Option<String>>,
}

impl LookArgs {
    pub fn fonts(&self) -> Result<Fonts> {
        self.font.as_ref().map_or_else(
            || Ok(Fonts::default()),
            |name| Fonts::find(name, self.font_weight.unwrap_or(BOLD)),
        )
    }

    /// How wide the picture is printed, in points, if the options say.
    pub fn width_in_points(&self) -> Option<f64> {
        let inches = match self.width? {
            Width::Inches(inches) => inches,
            Width::Pixels(pixels) => f64::from(pixels) / f64::from(self.dpi?),
        };
        Some(POINTS_PER_INCH * inches)
    }

    /// `layout` at the width and with the captions that were asked for. A blank one is taken away.
    pub fn finish(&self, layout: &Layout) -> Result<Layout> {
        let (width, dpi) = match (self.width, self.dpi.or(layout.dpi)) {
            (Some(Width::Inches(inches)), dpi) => (
                (inches * f64::from(dpi.unwrap_or(PRINT_DPI))).round() as u32,
                dpi.or(Some(PRINT_DPI)),
            ),
            (Some(Width::Pixels(pixels)), dpi) => (pixels, dpi),
            (None, dpi) => (layout.canvas.width, dpi),
        };
        let mut layout = Layout { dpi, ..layout.scaled_to(width)? };
        let unit = self.legend.as_ref().map(|unit| unit.clone().unwrap_or_default());
        let is_text = |text: &String| !text.trim().is_empty();
        layout.title = self.title.clone().or(layout.title).filter(is_text);
        layout.subtitle = self.subtitle.clone().or(layout.subtitle).filter(is_text);
        layout.credit = self.credit.clone().or(layout.credit).filter(is_text);
        layout.legend = match unit {
            Some(unit) if unit == "none" => None,
            unit => unit.or(layout.legend),
        };
        Ok(layout)
    }
}

fn width(text: &str) -> Result<Width, &'static str> {
    let in_inches = |(unit, per_inch): (&str, f64)| {
        Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? / per_inch)
    };
    let physical = [("mm", 25.4), ("cm", 2.54), ("in", 1.0)]
        .into_iter()
        .find_map(in_inches)
        .map(Width::Inches);
    physical
        .or(text.trim_end_matches("px").parse().ok().map(Width::Pixels))
        .ok_or("give a whole number of pixels, or such as 180mm or 7in")
}

/// Width over height, from such as `16:9`.
pub(crate) fn aspect(text: &str) -> Result<f64, &'static str> {
    let (width, height) = text.split_once(':').unwrap_or((text, "1"));
    let ratio =
        width.trim().parse::<f64>().and_then(|width| Ok(width / height.trim().parse::<f64>()?));
    ratio
        .ok()
        .filter(|ratio| (0.1..=10.0).contains(ratio))
        .ok_or("write it as 16:9, from 1:10 to 10:1")
}
