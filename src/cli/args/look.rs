//! The options that change how a layout looks.

use std::path::PathBuf;

use crate::color::{Color, Palette};
use crate::error::Result;
use crate::layout::Layout;
use crate::text::Fonts;

#[derive(clap::Args)]
#[command(next_help_heading = "Look")]
pub(crate) struct LookArgs {
    /// equal, colorblind, dark, or CSS colours separated by commas
    #[arg(long)]
    pub palette: Option<Palette>,
    /// Any CSS colour, or transparent
    #[arg(long, value_name = "COLOR")]
    pub background: Option<Color>,
    /// A TrueType or OpenType font [default: Fira Sans Condensed Bold]
    #[arg(long, value_name = "FILE")]
    pub font: Option<PathBuf>,
    /// The picture's width; the layout stays the same
    #[arg(long, value_name = "PX")]
    pub width: Option<u32>,
    /// A title above the picture
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    /// A line below the picture, for the data's source
    #[arg(long, value_name = "TEXT")]
    credit: Option<String>,
    /// A key to sizes and colours, and what to call the weights
    #[arg(long, value_name = "UNIT", num_args = 0..=1)]
    legend: Option<Option<String>>,
}

impl LookArgs {
    pub fn fonts(&self) -> Result<Fonts> {
        self.font.as_ref().map_or_else(|| Ok(Fonts::default()), Fonts::read)
    }

    /// `layout` at the width and with the captions that were asked for. A blank one is taken away.
    pub fn finish(&self, layout: &Layout) -> Result<Layout> {
        let mut layout = layout.scaled_to(self.width.unwrap_or(layout.canvas.width))?;
        let unit = self.legend.as_ref().map(|unit| unit.clone().unwrap_or_default());
        let is_text = |text: &String| !text.trim().is_empty();
        layout.title = self.title.clone().or(layout.title).filter(is_text);
        layout.credit = self.credit.clone().or(layout.credit).filter(is_text);
        layout.legend = match unit {
            Some(unit) if unit == "none" => None,
            unit => unit.or(layout.legend),
        };
        Ok(layout)
    }
}
