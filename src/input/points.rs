//! Tagged points, grouped by tag.

use super::coordinates::{Coordinates, Evidence};
use super::places::NamedPlaces;
use super::point::{Point, Tag};
use super::report::Report;
use crate::error::{Error, Result};
use crate::geometry::{Rect, Xy};
use crate::notice::Notice;
use crate::settings::Method;

/// Points that each carry a tag and a weight.
#[derive(Debug, Clone)]
pub struct Points {
    /// What to call the input in messages.
    pub(crate) source: String,
    /// Heaviest first, and by name among equals. The first weighs more than 0.
    pub(crate) tags: Vec<Tag>,
    pub(crate) regions: Vec<String>,
    pub(crate) groups: Vec<String>,
    /// For each group its number, if they are measures. A missing one is NaN.
    pub(crate) group_values: Option<Vec<f64>>,
    /// In the order that they are shown.
    pub(crate) parts: Vec<String>,
    /// Whether the positions mean nothing.
    pub(crate) is_placeless: bool,
    /// The places that have yet to be found, in a table that names those.
    pub(crate) places: Option<NamedPlaces>,
    /// Whether each point stands for the whole of its region.
    pub(crate) are_areas: bool,
    /// Whether those regions are too many and too small to hold words.
    pub(crate) has_small_areas: bool,
    /// Whether the weights say how distinctive a tag is where it stands.
    pub(crate) is_distinctive: bool,
    /// What the positions are, once that is known.
    pub(crate) coordinates: Option<Coordinates>,
    pub(crate) evidence: Evidence,
    pub(crate) report: Report,
}

impl Points {
    /// Placeless points of `tags` in `parts`, whose weight counts `unit`.
    pub(crate) fn counted(
        source: &str,
        tags: Vec<Tag>,
        parts: Vec<String>,
        unit: &str,
    ) -> Result<Self> {
        let mut report = Report::default();
        report.columns.push(("weight", unit.to_owned()));
        Self {
            source: source.to_owned(),
            tags,
            regions: Vec::new(),
            groups: Vec::new(),
            group_values: None,
            parts,
            is_placeless: true,
            places: None,
            are_areas: false,
            has_small_areas: false,
            is_distinctive: false,
            coordinates: Some(Coordinates::Pixel),
            evidence: Evidence::default(),
            report,
        }
        .sorted()
    }

    /// All but the tags is as in `self`.
    pub(crate) fn with_tags(&self, tags: Vec<Tag>) -> Self {
        Self {
            source: self.source.clone(),
            tags,
            regions: self.regions.clone(),
            groups: self.groups.clone(),
            group_values: self.group_values.clone(),
            parts: self.parts.clone(),
            places: self.places.clone(),
            evidence: self.evidence.clone(),
            report: self.report.clone(),
            ..*self
        }
    }

    /// Forgets the positions, and puts every point on one pixel.
    pub(crate) fn all_at(mut self, pixel: Xy) -> Self {
        self.iter_mut().for_each(|point| point.at = pixel);
        Self { is_placeless: true, coordinates: Some(Coordinates::Pixel), ..self }
    }

    /// Each tag and its total weight, heaviest first.
    pub fn tags(&self) -> impl ExactSizeIterator<Item = (&str, f64)> {
        self.tags.iter().map(|tag| (tag.name.as_str(), tag.weight))
    }

    /// The total weight of all points.
    pub fn weight(&self) -> f64 {
        self.tags.iter().map(|tag| tag.weight).sum()
    }

    /// The method that suits them once they are [located](crate::locate): [`Method::Regions`] if
    /// their places are areas, unless those are hundreds and too small to hold words.
    pub fn default_method(&self) -> Method {
        if self.are_areas && !self.has_small_areas { Method::Regions } else { Method::default() }
    }

    /// What was guessed or skipped in reading the points.
    pub fn notices(&self) -> Vec<Notice> {
        self.report.notices()
    }

    /// What weight counts, for a legend.
    pub(crate) fn unit(&self) -> &str {
        match self.report.column("weight") {
            _ if self.is_distinctive => "distinctiveness",
            Some(name) if name.parse::<usize>().is_err() => name,
            None if !self.report.columns.is_empty() => "points",
            _ => "weight",
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Point> {
        self.tags.iter().flat_map(|tag| &tag.points)
    }

    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        self.tags.iter_mut().flat_map(|tag| &mut tag.points)
    }

    pub(crate) fn bounds(&self) -> Rect {
        Rect::around(self.iter().map(|point| point.at)).expect("there is at least one point")
    }

    /// The positions of up to about `max` points, spread evenly over all.
    pub(crate) fn sample(&self, max: usize) -> Vec<Xy> {
        let count: usize = self.tags.iter().map(|tag| tag.points.len()).sum();
        self.iter().step_by(count.div_ceil(max)).map(|point| point.at).collect()
    }

    /// A [`sample`](Self::sample), and as many positions again that are drawn by weight, so that
    /// no heavy point is missed.
    pub(crate) fn survey(&self, max: usize) -> Vec<Xy> {
        let (mut survey, mut due) = (self.sample(max), 0.5);
        let share = survey.len() as f64 / self.weight();
        for point in self.iter() {
            due += point.weight * share;
            survey.extend(std::iter::repeat_n(point.at, due as usize));
            due = due.fract();
        }
        survey
    }

    /// Restores the order of the tags, or fails if nothing is left to draw.
    pub(crate) fn sorted(mut self) -> Result<Self> {
        self.tags.sort_by(|a, b| b.weight.total_cmp(&a.weight).then_with(|| a.name.cmp(&b.name)));
        let skipped = self.report.skipped.notices().next();
        let problem = match (self.tags.first(), skipped) {
            (Some(heaviest), _) if heaviest.weight > 0.0 => return Ok(self),
            (Some(_), _) => {
                "every weight is 0, so no word has a size; give some point a weight".into()
            }
            (None, Some(skipped)) => format!("no points are left: {skipped}"),
            (None, None) if self.is_placeless => "there are no words; add some".into(),
            (None, None) => "there are no points; add rows with a tag and a position".into(),
        };
        Err(Error::input(&self.source, problem))
    }
}
