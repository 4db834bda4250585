//! Deciding each word's size, direction and position. One module for each method.

mod board;
pub(crate) mod callout;
pub(crate) mod cells;
pub(crate) mod classic;
pub(crate) mod detail;
mod fill;
mod inside;
mod limits;
pub(crate) mod local;
pub(crate) mod morph;
pub(crate) mod pie;
mod placement;
pub(crate) mod plain;
pub(crate) mod predominance;
pub(crate) mod refined;
pub(crate) mod regions;
mod scale;
pub(crate) mod series;
mod spiral;
pub(crate) mod stream;
mod turning;
mod word_list;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use board::Form;
pub(crate) use fill::{fill, refill};
pub(crate) use limits::{Limits, has_soft_coast};
pub(crate) use placement::{Placement, Sizing};
use rand::seq::SliceRandom;
use rayon::prelude::*;

use crate::cluster::{self, Cluster};
use crate::color::Palette;
use crate::geometry::Xy;
use crate::input::{Point, Points};
use crate::layout::{TREND_BAND, Word, rounded};
use crate::map::{DEFAULT_CANVAS, Map};
use crate::progress::Progress;
use crate::random;
use crate::settings::{Clusters, ColorBy, Settings};
use crate::text::{Fonts, Lettering, wrapped};

/// The default minimum font size. It grows with a larger canvas than the usual…
const MIN_SIZE: f64 = 6.0;
/// …as far as that leaves this many square ems of land for each word.
const ROOM_PER_WORD: f64 = 64.0;
/// The smallest font size that can be read, as a share of the picture's longer side: 9 px of 1,000.
const LEGIBLE: f64 = 0.009;
/// In square ems of the minimum size: about a word, its gaps, and its share of the larger words.
const MIN_ROOM_PER_WORD: f64 = 12.0;
/// A text is tried on one more line while it is this many times as wide as it is high.
const LONG: f64 = 4.0;
/// In ems.
const VERY_LONG: f64 = 15.0;
const MAX_LINES: usize = 3;
const KMEANS_RUNS: usize = 3;
/// Clusters closer than this share of the map's diagonal are not told apart.
const GRAIN: f64 = 0.02;

/// What every method works from.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    /// Heaviest first; at least one.
    pub tags: &'a [DrawableTag<'a>],
    pub points: &'a Points,
    pub map: &'a Map,
    pub fonts: &'a Fonts,
    pub settings: &'a Settings,
    pub progress: &'a dyn Progress,
}

/// A tag that has weight and ink. Its index in [`Task::tags`] is its `tag_id`.
pub(crate) struct DrawableTag<'a> {
    pub name: &'a str,
    /// Without any that are far off the map.
    pub points: Cow<'a, [Point]>,
    /// Of those points.
    pub weight: f64,
    /// With the others too, which displacement is measured against.
    pub all_points: &'a [Point],
    /// Whether the user asked for it by name.
    pub kept: bool,
    fonts: &'a Fonts,
    /// Set when first needed, since most of a million tags never are.
    lettering: OnceLock<Arc<Lettering>>,
}

impl Task<'_> {
    /// The allowed font sizes in a cloud of about this many words.
    fn sizes(self, words: usize) -> RangeInclusive<f64> {
        let in_proportion =
            MIN_SIZE * f64::from(self.map.width().max(self.map.height())) / DEFAULT_CANVAS;
        let with_room = (self.map.mask.area() as f64 / words as f64 / ROOM_PER_WORD).sqrt();
        self.settings.sizes(in_proportion.min(with_room).max(MIN_SIZE))
    }

    /// The allowed font sizes on a map that is to be read without zooming. They start lower only
    /// if the user asks for more `words` than would then have room.
    fn legible_sizes(self, words: usize) -> RangeInclusive<f64> {
        let legible = LEGIBLE * f64::from(self.map.width().max(self.map.height()));
        let with_room = (self.map.mask.area() as f64 / words as f64 / MIN_ROOM_PER_WORD).sqrt();
        let is_asked =
            self.settings.max_words.is_some() || self.settings.clusters != Clusters::Auto;
        self.settings.sizes(if is_asked { legible.min(with_room) } else { legible }.max(MIN_SIZE))
    }

    /// The most words that `-k` asks for, or 1 without it.
    fn fixed_word_count(self) -> usize {
        let per_tag = match self.settings.clusters {
            Clusters::Auto => return 1,
            Clusters::Fixed(k) => k,
            Clusters::Off => usize::MAX,
        };
        self.tags.iter().map(|tag| tag.points.len().min(per_tag)).sum()
    }

    /// Every tag's clusters, by the count that the settings give, with the tag's index.
    pub fn clusters(self) -> Vec<(usize, Cluster)> {
        let grain = GRAIN * self.map.mask.bounds().diagonal();
        let clusters_of = |index: usize| {
            let points = &self.tags[index].points;
            let random = &mut random::stream(self.settings.seed, &[index as u64]);
            let k = match self.settings.clusters {
                Clusters::Off => return cluster::singly(points),
                Clusters::Fixed(k) => k,
                Clusters::Auto => cluster::region_count(points)
                    .unwrap_or_else(|| cluster::natural_count(points, grain, random)),
            };
            self.k_means(index, k)
        };
        let numbered = |index| clusters_of(index).into_iter().map(move |cluster| (index, cluster));
        let mut clusters: Vec<_> =
            (0..self.tags.len()).into_par_iter().flat_map_iter(numbered).collect();
        // Single points often weigh the same, and then the first tag's would take all the room.
        if self.settings.clusters == Clusters::Off {
            clusters.shuffle(&mut random::stream(self.settings.seed, &[]));
        }
        clusters
    }

    /// Up to `k` clusters of a tag's points.
    pub fn k_means(self, tag_id: usize, k: usize) -> Vec<Cluster> {
        let points = &self.tags[tag_id].points;
        let random = &mut random::stream(self.settings.seed, &[tag_id as u64]);
        cluster::around(points, &cluster::centers(points, k, KMEANS_RUNS, random))
    }

    /// A word's form, with room for its trend line if words have those.
    fn form(self, lettering: Arc<Lettering>, angle: f64) -> Form {
        Form::with_room_below(
            lettering,
            angle,
            if self.settings.has_trends { TREND_BAND.1 as f32 } else { 0.0 },
        )
    }

    /// A tag's text, horizontal, and on one line unless it is very long.
    fn horizontal_form(self, tag_id: usize) -> Form {
        let plain = self.tags[tag_id].lettering();
        let wrapped = (plain.size.x > VERY_LONG).then(|| self.forms(tag_id, &[0.0]).pop());
        wrapped.flatten().unwrap_or_else(|| self.form(plain.clone(), 0.0))
    }

    /// A tag on two and then three lines, while its aspect ratio is over `LONG`.
    fn wrappings(self, tag_id: usize) -> Vec<Arc<Lettering>> {
        let plain = self.tags[tag_id].lettering();
        let mut letterings: Vec<Arc<Lettering>> = Vec::new();
        for lines in 2..=if self.settings.wrap { MAX_LINES } else { 1 } {
            let size = letterings.last().unwrap_or(plain).size;
            if size.x > LONG * size.y {
                let lettering = wrapped(&plain.text, lines).and_then(|text| self.fonts.set(&text));
                letterings.extend(lettering.map(Arc::new));
            }
        }
        letterings
    }

    /// A tag's text at each of `angles`: on one line, and then wrapped.
    fn forms(self, tag_id: usize, angles: &[f64]) -> Vec<Form> {
        let turned = |lettering: Arc<Lettering>| {
            angles.iter().map(move |&angle| self.form(lettering.clone(), angle))
        };
        let plain = self.tags[tag_id].lettering().clone();
        [plain].into_iter().chain(self.wrappings(tag_id)).flat_map(turned).collect()
    }

    /// `word` as the one that stands for `cluster`.
    pub fn standing_for(self, word: Word, cluster: &Cluster, wanted_size: f64) -> Word {
        let pair = |at: Xy| (!self.points.is_placeless).then(|| [at.x, at.y].map(rounded));
        Word {
            weight: cluster.weight,
            wanted_size: Some(rounded(wanted_size)),
            cluster_center: pair(cluster.center),
            cluster_axis: cluster.axis().reach().and_then(pair),
            group: self.group_of(cluster),
            trend: if self.settings.has_trends { self.trend_of(cluster) } else { Vec::new() },
            ..word
        }
    }

    /// The weight of `cluster` in each part.
    fn trend_of(self, cluster: &Cluster) -> Vec<f64> {
        let mut trend = vec![0.0; self.points.parts.len()];
        for point in &cluster.points {
            point.part.inspect(|part| trend[part.index()] += point.weight);
        }
        trend
    }

    /// For each group its number, if colour shows those. A palette of the user's says that they are kinds.
    pub fn group_values(&self) -> Option<&[f64]> {
        let is_open = matches!(self.settings.palette, None | Some(Palette::Dark));
        self.points
            .group_values
            .as_deref()
            .filter(|_| is_open && self.settings.color_by == ColorBy::Group)
    }

    /// The region or column value with the most weight in `cluster`, if colour goes by those. Of
    /// numbers it is their mean.
    fn group_of(self, cluster: &Cluster) -> Option<String> {
        if let Some(values) = self.group_values() {
            let known = cluster
                .points
                .iter()
                .filter_map(|point| Some((values[point.group?.index()], point.weight)))
                .filter(|(value, _)| value.is_finite());
            let (sum, weight) = known.fold((0.0, 0.0), |(sum, all), (value, weight)| {
                (sum + value * weight, all + weight)
            });
            return Some(if weight > 0.0 {
                ((sum / weight) as f32).to_string()
            } else {
                String::new()
            });
        }
        let by_region = self.settings.color_by == ColorBy::Region;
        let names = match self.settings.color_by {
            ColorBy::Tag => return None,
            ColorBy::Region => &self.points.regions,
            ColorBy::Group => &self.points.groups,
        };
        let mut weights = BTreeMap::new();
        for point in &cluster.points {
            let number = if by_region { point.region } else { point.group };
            *weights.entry(number.map_or("", |label| &names[label.index()])).or_insert(0.0) +=
                point.weight;
        }
        weights
            .into_iter()
            .max_by(|a, b| f64::total_cmp(&a.1, &b.1))
            .map(|(name, _)| name.to_owned())
    }
}

impl<'a> DrawableTag<'a> {
    /// The name must have ink.
    pub fn new(
        name: &'a str,
        points: Cow<'a, [Point]>,
        all_points: &'a [Point],
        kept: bool,
        fonts: &'a Fonts,
    ) -> Self {
        let weight = points.iter().fold(0.0, |sum, point| sum + point.weight);
        Self { name, points, weight, all_points, kept, fonts, lettering: OnceLock::new() }
    }

    /// The tag on one line.
    pub fn lettering(&self) -> &Arc<Lettering> {
        self.lettering.get_or_init(|| {
            self.fonts.set_tag(self.name).unwrap_or_else(|| Lettering::blank(self.name)).into()
        })
    }

    /// The area of the tag's box on one line, in square ems.
    pub fn em_area(&self) -> f64 {
        self.lettering().size.x * self.lettering().size.y
    }
}
