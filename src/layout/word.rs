//! One drawn word.

use serde::{Deserialize, Serialize};

use super::{Style, rounded};
use crate::color::Color;
use crate::geometry::{TurnedBox, Xy};
use crate::text::Lettering;

/// In ems below a word's box: where its trend line starts and ends.
pub(crate) const TREND_BAND: (f64, f64) = (0.08, 0.46);

/// A word and its box: the tight box of its ink, turned with it. Lengths are in pixels.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Word {
    /// The tag that the word stands for.
    pub tag: String,
    /// The text as drawn; a line feed marks each wrap.
    pub text: String,
    /// The part of the tag's weight that this word stands for.
    pub weight: f64,
    /// The box's centre, from the left.
    pub x: f64,
    /// The box's centre, from the top.
    pub y: f64,
    /// The box's length along the baseline.
    pub width: f64,
    /// The box's length across the baseline.
    pub height: f64,
    /// Degrees, counter-clockwise as seen.
    pub angle: f64,
    /// Pixels to the em.
    pub font_size: f64,
    /// The ink's colour.
    pub color: Color,
    /// Whether the word only completes the shape, and stands for no points.
    #[serde(default)]
    pub filler: bool,
    /// Whether its weight is too light for the scale, so that it has the smallest size and a muted
    /// colour. Unlike filler, it stands on points of its own.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub minor: bool,
    /// For a minor word, the colour of its tag or group, which `color` is a muted form of.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) full_color: Option<Color>,
    /// The marker that a leader line ties the word to, if it could not stand on its points.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub anchor: Option<[f64; 2]>,
    /// The font size that the word's weight called for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub wanted_size: Option<f64>,
    /// The centre of the points that the word stands for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cluster_center: Option<[f64; 2]>,
    /// One standard deviation along those points' main axis, in x and y; none if they are round.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) cluster_axis: Option<[f64; 2]>,
    /// The region or column value that gives the word its colour, where the tag does not.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// In a cloud of regions, the one that the word stands for, as the table first spells it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub region: Option<String>,
    /// In a stream, the first and the last period that it stands for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) during: Option<[String; 2]>,
    /// Whether it has the colour of titles, whatever its tag or group.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) neutral: bool,
    /// By how many percent its tag leads in its box, where size shows that and not weight.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) lead: Option<f64>,
    /// Its weight in each period, for a line below it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) trend: Vec<f64>,
}

impl Word {
    /// A black word that as yet stands for nothing.
    pub(crate) fn new(
        tag: &str,
        lettering: &Lettering,
        center: Xy,
        font_size: f64,
        angle: f64,
    ) -> Self {
        Self {
            tag: tag.to_owned(),
            text: lettering.text.clone(),
            weight: 0.0,
            x: rounded(center.x),
            y: rounded(center.y),
            width: rounded(lettering.size.x * font_size),
            height: rounded(lettering.size.y * font_size),
            angle: rounded(angle),
            font_size: rounded(font_size),
            color: Color::BLACK,
            filler: false,
            minor: false,
            full_color: None,
            anchor: None,
            wanted_size: None,
            cluster_center: None,
            cluster_axis: None,
            group: None,
            region: None,
            during: None,
            neutral: false,
            lead: None,
            trend: Vec::new(),
        }
    }

    /// Takes the text, place, size and angle of `other`, and keeps what it stands for.
    pub(crate) fn take_pose(&mut self, other: Self) {
        let Self { text, x, y, width, height, angle, font_size, .. } = other;
        *self = Self { text, x, y, width, height, angle, font_size, ..self.clone() };
    }

    /// Gives it the `color` of its tag or group, muted if it is a minor word.
    pub(crate) fn paint(&mut self, color: Color, style: &Style) {
        self.full_color = self.minor.then_some(color);
        self.color = if self.minor { style.muted(color) } else { color };
    }

    /// The colour of its tag or group, which a key shows.
    pub(crate) fn key_color(&self) -> Color {
        self.full_color.unwrap_or(self.color)
    }

    /// Words with the same key have the same colour.
    pub(crate) fn color_key(&self) -> &str {
        self.group.as_ref().unwrap_or(&self.tag)
    }

    pub(crate) fn center(&self) -> Xy {
        Xy::new(self.x, self.y)
    }

    pub(crate) fn turned_box(&self) -> TurnedBox {
        TurnedBox::new(self.center(), Xy::new(self.width, self.height), self.angle)
    }

    /// Its leader line, if it has one: from its box to its marker.
    pub(crate) fn leader(&self) -> Option<[Xy; 2]> {
        let marker = self.anchor?.into();
        Some([self.turned_box().exit_toward(marker), marker])
    }

    /// The distance from the centre of the word's points to its box.
    pub(crate) fn offset(&self) -> Option<f64> {
        Some(self.turned_box().distance(self.cluster_center?.into()))
    }

    pub(crate) fn scale(&mut self, factor: f64) {
        [&mut self.x, &mut self.y, &mut self.width, &mut self.height, &mut self.font_size]
            .into_iter()
            .chain(&mut self.wanted_size)
            .chain(self.anchor.iter_mut().flatten())
            .chain(self.cluster_center.iter_mut().chain(&mut self.cluster_axis).flatten())
            .for_each(|length| *length = rounded(*length * factor));
    }
}
