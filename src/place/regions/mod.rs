//! A cloud in each region: its own words, inside its borders.
//!
//! [`tally`] ranks each region's tags, [`sizing`] finds the scale, and each region is filled as a
//! [`Shape`]. The words of one that is too small stand outside it, on [`leaders`].

mod leaders;
mod sizing;
mod tally;

use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

use leaders::{Outside, Request};
use rayon::prelude::*;
use tally::{Entry, Tally};

use super::board::Piece;
use super::inside::search::MAX_OUTSIDE;
use super::inside::{Fit, Forms, Shape, Wanted};
use super::scale::Scale;
use super::{Placement, Sizing, Task};
use crate::geometry::Xy;
use crate::input::Label;
use crate::layout::{Dropped, Figure, Word, rounded};
use crate::map::{Partition, Patch};
use crate::notice::Kind;
use crate::option_name::{OptionName, UsedOptions};

pub(crate) const OPTIONS: UsedOptions = UsedOptions {
    options: &[
        OptionName::Directions,
        OptionName::NoWrap,
        OptionName::Keep,
        OptionName::SizeBy,
        OptionName::SizePower,
        OptionName::Top,
        OptionName::ScaleByRegion,
    ],
    context: "with --method regions",
};

/// Between a word and its border, in minimum sizes and beside the pixel that is always kept. With
/// less, the words of two regions read as one.
const MARGIN: f32 = 0.08;
/// A region that is too small has this many words outside it at most, unless `--top` asks for more.
const WORDS_OUTSIDE: usize = 3;
/// With more leaders than this, a map cannot be read. The heaviest regions get them, unless
/// three times as many need one: so few would seem to be chosen for a reason.
const MAX_LEADERS: usize = 120;
/// In minimum sizes: the largest word outside a region that has its own scale.
const UNSCALED_OUTSIDE: f32 = 1.25;
/// The opacity of a region in the colour of its one word.
const TINT: f32 = 0.16;

struct Regions<'a> {
    task: Task<'a>,
    partition: Partition,
    /// By region, as are the shapes.
    patches: Vec<Option<Patch>>,
    shapes: Vec<Shape>,
    forms: Forms<'a>,
    /// Its factor has yet to be fitted.
    scale: Scale,
}

/// A placement for each of `parts`, where none stands for all points. All have one scale, and a word
/// starts from where it stood in the frame before.
pub(crate) fn place(task: Task<'_>, parts: &[Option<Label>]) -> Vec<Placement> {
    task.progress.stage("regions");
    let partition = task.map.partition(task.points);
    let tallies = Tally::of_parts(task, &partition, parts);
    let regions = Regions::new(task, partition, &tallies);
    task.progress.stage("scale");
    let (scales, sizing) = regions.scales(&tallies);
    task.progress.stage("place");
    let filled = |region: usize| regions.fill(region, &tallies, &scales[region]);
    let fits: Vec<Vec<Vec<Fit>>> = (0..scales.len()).into_par_iter().map(filled).collect();

    let (outside, mut before) = (OnceLock::new(), HashMap::new());
    let mut backdrops = HashMap::new();
    let frame = |(frame, tally): (usize, &Tally)| {
        let fits: Vec<Vec<Fit>> = fits.iter().map(|frames| frames[frame].clone()).collect();
        let tied = regions.tie(&fits, tally, sizing, &before, || {
            outside.get_or_init(|| regions.outside(&tallies))
        });
        before = tied
            .iter()
            .map(|(&(region, rank), piece)| {
                ((region, tally.lists[region][rank].tag_id), piece.center())
            })
            .collect();
        let mut placement = Placement {
            sizing,
            dropped: tally.dropped.clone(),
            borders: Some(regions.partition.borders.clone()),
            ..Placement::default()
        };
        for (region, own) in fits.iter().enumerate() {
            regions.add(&mut placement, region, &tally.lists[region], own, &tied, &scales[region]);
        }
        let has_data: Vec<bool> = tally.lists.iter().map(|list| !list.is_empty()).collect();
        placement.no_data = backdrops
            .entry(has_data)
            .or_insert_with_key(|has_data| regions.no_data(has_data))
            .clone();
        placement.notices = regions.remarks(tally, &placement);
        placement
    };
    tallies.iter().enumerate().map(frame).collect()
}

/// The words outside their regions, by region and rank.
type Tied<'a> = HashMap<(usize, usize), Piece<'a>>;

impl<'a> Regions<'a> {
    fn new(task: Task<'a>, partition: Partition, tallies: &[Tally]) -> Self {
        let scale = Scale::within(task, task.legible_sizes(task.settings.max_words.unwrap_or(1)));
        let patches = partition.patches(task.points.regions.len());
        let shape = |(region, patch): (usize, &Option<Patch>)| {
            let first = tallies.iter().find_map(|tally| tally.lists[region].first());
            match patch.as_ref().filter(|_| first.is_some()) {
                Some(patch) => Shape::new(patch, (MARGIN * scale.min_size).round() as u8),
                None => Shape::point(first.map_or(Xy::default(), |entry| entry.cluster.center)),
            }
        };
        let shapes = patches.par_iter().enumerate().map(shape).collect();
        Self { task, partition, patches, shapes, forms: Forms::new(task), scale }
    }

    fn shows_one_word(&self) -> bool {
        self.task.settings.top == Some(1) && self.task.settings.keep.is_empty()
    }

    /// The words of a region. Where its points are more than a name, each is wanted on its own.
    fn wanted(&self, region: usize, list: &[Entry], scale: &Scale) -> Vec<Wanted> {
        let word = |(rank, Entry { tag_id, cluster }): (usize, &Entry)| Wanted {
            tag_id: *tag_id,
            demand: scale.demand(&self.task.tags[*tag_id], cluster.weight),
            at: if self.task.points.are_areas {
                self.shapes[region].middle
            } else {
                cluster.center
            },
            is_due: rank == 0 || self.task.settings.top.is_some() || self.task.tags[*tag_id].kept,
            spans: Vec::new(),
        };
        list.iter().enumerate().map(word).collect()
    }

    /// What becomes of a region's words in each frame.
    fn fill(&self, region: usize, tallies: &[Tally], scale: &Scale) -> Vec<Vec<Fit<'_>>> {
        let shape = &self.shapes[region];
        let mut before: HashMap<usize, Option<Piece<'_>>> = HashMap::new();
        let frame = |tally: &Tally| {
            let mut words = self.wanted(region, &tally.lists[region], scale);
            if let (true, Some(word)) = (self.shows_one_word(), words.first()) {
                let piece = before
                    .entry(word.tag_id)
                    .or_insert_with(|| shape.largest(word.tag_id, &self.forms, scale));
                return vec![piece.map_or(Fit::Outside(f32::INFINITY), Fit::Inside)];
            }
            // The first word has the middle, or the others would have to go round it.
            for word in words.iter_mut().skip(1) {
                word.at = before
                    .get(&word.tag_id)
                    .copied()
                    .flatten()
                    .map_or(word.at, |piece| piece.center());
            }
            let fits = shape.fill(&words, &self.forms, scale, false);
            before =
                words.iter().zip(&fits).map(|(word, fit)| (word.tag_id, fit.piece())).collect();
            fits
        };
        tallies.iter().map(frame).collect()
    }

    /// The ground beside the regions that have data in any frame.
    fn outside(&self, tallies: &[Tally]) -> Outside {
        let is_vacant: Vec<bool> = (0..self.shapes.len())
            .map(|region| tallies.iter().all(|tally| tally.lists[region].is_empty()))
            .collect();
        Outside::new(
            self.task.map,
            &self.partition.mask(|region| region.is_none_or(|region| is_vacant[region])),
            self.scale.min_size,
        )
    }

    /// Finds room for the first words of the regions that are too small for them.
    fn tie<'s>(
        &'s self,
        fits: &[Vec<Fit<'s>>],
        tally: &Tally,
        sizing: Sizing,
        before: &HashMap<(usize, usize), Xy>,
        outside: impl FnOnce() -> &'s Outside,
    ) -> Tied<'s> {
        let max = self.scale.allowed(
            self.scale.min_size * if sizing.is_scaled() { MAX_OUTSIDE } else { UNSCALED_OUTSIDE },
        );
        let count =
            self.task.settings.top.unwrap_or(if sizing.is_scaled() { WORDS_OUTSIDE } else { 1 });
        let mut requests = Vec::new();
        for (region, own) in fits.iter().enumerate() {
            for (rank, (fit, entry)) in own.iter().zip(&tally.lists[region]).enumerate().take(count)
            {
                if let Fit::Outside(size) = *fit {
                    let (forms, before) = (
                        self.forms.horizontal(entry.tag_id),
                        before.get(&(region, entry.tag_id)).copied(),
                    );
                    requests.push((
                        (region, rank),
                        Request {
                            forms,
                            size: size.min(max),
                            marker: self.shapes[region].middle,
                            is_due: rank == 0 || self.task.settings.top.is_some(),
                            before,
                        },
                    ));
                }
            }
        }
        if requests.is_empty()
            || requests.iter().filter(|((_, rank), _)| *rank == 0).count() > 3 * MAX_LEADERS
        {
            return Tied::new();
        }
        requests.sort_by_key(|&((region, rank), _)| {
            (rank, !tally.lists[region][rank].cluster.weight.to_bits())
        });
        let (keys, requests): (Vec<_>, Vec<_>) = requests.into_iter().take(MAX_LEADERS).unzip();
        let inside: Vec<Piece<'_>> = fits.iter().flatten().filter_map(Fit::piece).collect();
        let mut tied: Tied<'_> = keys
            .into_iter()
            .zip(outside().place(&requests, &inside))
            .filter_map(|(key, piece)| Some((key, piece?)))
            .collect();
        // A word without those before it would pass for one of them.
        let placed: HashSet<(usize, usize)> = tied.keys().copied().collect();
        tied.retain(|&(region, rank), _| {
            (0..rank).all(|earlier| placed.contains(&(region, earlier)))
        });
        tied
    }

    /// Each entry of a region's `list` becomes a word, or is dropped.
    fn add(
        &self,
        placement: &mut Placement,
        region: usize,
        list: &[Entry],
        fits: &[Fit<'_>],
        tied: &Tied<'_>,
        scale: &Scale,
    ) {
        let name = &self.task.points.regions[region];
        for (rank, (Entry { tag_id, cluster }, fit)) in list.iter().zip(fits).enumerate() {
            let (tag, outside) = (&self.task.tags[*tag_id], tied.get(&(region, rank)));
            // A region without room for its one word still has its colour.
            if let Some(patch) = self.patches[region].as_ref().filter(|_| self.shows_one_word()) {
                let group = self.task.group_of(cluster);
                placement.annotations.push(
                    Figure::area(patch.outline())
                        .of(Some(group.as_deref().unwrap_or(tag.name)), TINT),
                );
            }
            let Some(piece) = fit.piece().or(outside.copied()) else {
                placement
                    .dropped
                    .push(Dropped::new(tag.name, cluster.weight, fit.reason()).of_region(name));
                continue;
            };
            let is_on_scale =
                !self.shows_one_word() && (outside.is_none() || placement.sizing.is_scaled());
            let wanted = if is_on_scale {
                scale.true_size(scale.demand(tag, cluster.weight))
            } else {
                piece.size
            };
            let mut word = self.task.standing_for(piece.word(tag.name), cluster, wanted.into());
            let marker = self.shapes[region].middle;
            (word.region, word.anchor) =
                (Some(name.clone()), outside.map(|_| [marker.x, marker.y].map(rounded)));
            if self.task.points.are_areas {
                word = Word { cluster_center: None, cluster_axis: None, ..word };
            }
            placement.words.push((word, cluster.clone()));
        }
    }

    /// The outline of the land whose region, if it has one, has no data.
    fn no_data(&self, has_data: &[bool]) -> Vec<Vec<Xy>> {
        self.partition
            .outline_on(&self.task.map.mask, |region| region.is_none_or(|region| !has_data[region]))
    }

    fn remarks(&self, tally: &Tally, placement: &Placement) -> Vec<Kind> {
        let name = |region: usize| self.task.points.regions[region].clone();
        let shown: HashSet<&String> =
            placement.words.iter().flat_map(|(word, _)| &word.region).collect();
        let with_data = (0..tally.lists.len()).filter(|&region| !tally.lists[region].is_empty());
        let wordless: Vec<String> =
            with_data.map(name).filter(|name| !shown.contains(name)).collect();
        let tied: Vec<String> = tally.tied.iter().copied().map(name).collect();
        [
            (!wordless.is_empty()).then_some(Kind::WordlessRegions(wordless)),
            (!tied.is_empty()).then_some(Kind::TiedRegions(tied)),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}
