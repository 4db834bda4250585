//! Seeded test data: points for tags over named rectangles.

mod dataset;
pub(crate) mod shandong;

use std::io::{self, Write};

pub(crate) use dataset::{Dataset, DatasetOptions};
use rand::Rng;
use rand::seq::index;
use rand_distr::{Distribution as _, StandardNormal, WeightedAliasIndex};

use crate::geometry::{Rect, Xy};
use crate::input::Rectangles;
use crate::map::Mask;
use crate::random::{Random, stream};
use crate::wording::quoted;

const MAX_REGIONS_PER_TAG: usize = 4;
/// A rectangle is taken to have no land once this many points in a row have missed it.
const MAX_MISSES: usize = 100_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Distribution {
    /// Evenly over each rectangle
    Uniform,
    /// Densest at each rectangle's centre
    Normal,
}

/// One tag in one region.
pub(crate) struct Source {
    tag: String,
    region: usize,
    weight: f64,
}

impl Source {
    /// Shares a tag's weight among its regions as 1 : ½ : ⅓ and so on.
    fn spread(tag: &str, weight: f64, regions: Vec<usize>) -> Vec<Self> {
        let sum: f64 = (1..=regions.len()).map(|rank| 1.0 / rank as f64).sum();
        let source = |(region, rank): (usize, u32)| Self {
            tag: tag.to_owned(),
            region,
            weight: weight / sum / f64::from(rank),
        };
        regions.into_iter().zip(1..).map(source).collect()
    }
}

/// Gives each tag a few regions at random, and a weight that falls with its rank.
pub(crate) fn scatter(tags: &[String], regions: &Rectangles, seed: u64) -> Vec<Source> {
    let random = &mut stream(seed, &[0]);
    let spread = |(tag, rank): (&String, u32)| {
        let count = random.gen_range(1..=MAX_REGIONS_PER_TAG.min(regions.0.len()));
        let homes = index::sample(random, regions.0.len(), count).into_vec();
        Source::spread(tag, f64::from(rank).powf(-0.7), homes)
    };
    tags.iter().zip(1..).flat_map(spread).collect()
}

/// `count` different pronounceable names.
pub(crate) fn invented_tags(count: usize) -> Vec<String> {
    const SYLLABLES: [&str; 20] = [
        "ba", "lin", "to", "mer", "qi", "sha", "do", "ry", "fen", "gu", "el", "pa", "wei", "ko",
        "zu", "han", "ji", "ost", "ne", "vi",
    ];
    let base = SYLLABLES.len();
    let name = |index: usize| {
        let digits =
            std::iter::successors(Some(index + base), |rest| Some(rest / base).filter(|&r| r > 0));
        let mut name: String = digits.map(|digit| SYLLABLES[digit % base]).collect();
        name[..1].make_ascii_uppercase();
        name
    };
    (0..count).map(name).collect()
}

pub(crate) struct Generator<'a> {
    pub regions: &'a Rectangles,
    /// At least one.
    pub sources: &'a [Source],
    pub land: Option<&'a Mask>,
    pub distribution: Distribution,
    pub seed: u64,
}

impl Generator<'_> {
    /// Writes `count` rows of `tag,x,y,region`, one at a time, so that any number fits in memory.
    pub fn write(&self, count: u64, out: &mut dyn Write) -> io::Result<()> {
        let random = &mut stream(self.seed, &[1]);
        let weights = self.sources.iter().map(|source| source.weight).collect();
        let choice = WeightedAliasIndex::new(weights).map_err(io::Error::other)?;
        let mut rows = csv::Writer::from_writer(out);
        // The csv crate's own conversion would hide that a pipe was closed.
        let failed = |error: csv::Error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        };
        rows.write_record(["tag", "x", "y", "region"]).map_err(failed)?;
        for _ in 0..count {
            let source = &self.sources[choice.sample(random)];
            let (region, rect) = &self.regions.0[source.region];
            let Xy { x, y } = self.point_in(*rect, random).ok_or_else(|| {
                let region = quoted(region);
                io::Error::other(format!("the region {region} has no land; move or remove it"))
            })?;
            rows.serialize((&source.tag, x, y, region)).map_err(failed)?;
        }
        rows.flush()
    }

    fn point_in(&self, rect: Rect, random: &mut Random) -> Option<Xy> {
        // A thousandth of the rectangle or finer, in round figures that print briefly.
        let steps = 10f64.powf((1000.0 / rect.size().x.min(rect.size().y)).log10().ceil().max(0.0));
        let mut along = |from: f64, to: f64| {
            let share = match self.distribution {
                Distribution::Uniform => random.r#gen(),
                Distribution::Normal => 0.5 + random.sample::<f64, _>(StandardNormal) / 5.0,
            };
            ((from + (to - from) * share) * steps).round() / steps
        };
        (0..MAX_MISSES)
            .map(|_| Xy::new(along(rect.min.x, rect.max.x), along(rect.min.y, rect.max.y)))
            .find(|&at| rect.contains(at) && self.land.is_none_or(|land| land.contains(at)))
    }
}
