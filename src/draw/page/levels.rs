//! The finer words of a page, as its script reads them.

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;
use serde_json::{Value, json};

use super::contours::{self, Contours, EM};
use crate::color::Color;
use crate::draw::Drawing;
use crate::geometry::Xy;
use crate::input::Tag;
use crate::layout::{DropReason, Layout, Word};
use crate::place::detail::{self, Level};

/// So many of the heaviest tags have finer words, which bounds the size of a page.
const MAX_TAGS: usize = 20_000;
/// In ems: a longer tag is a sentence, and has no place that it could be said to stand at.
const MAX_LENGTH: f64 = 30.0;

/// Null unless words stand for points that have positions, and nothing else than their weight.
pub(super) fn data(&Drawing { layout, fonts, points, levels, .. }: &Drawing<'_>) -> Value {
    let is_plain = |word: &Word| {
        word.cluster_center.is_some()
            && word.region.is_none()
            && word.lead.is_none()
            && word.trend.is_empty()
    };
    let Some(points) = points
        .filter(|points| levels > 1 && !points.are_areas && layout.real_words().all(is_plain))
    else {
        return Value::Null;
    };
    let is_unwanted = |reason| matches!(reason, DropReason::Excluded | DropReason::Removed);
    let unwanted: HashSet<&str> = layout
        .dropped
        .iter()
        .filter(|word| is_unwanted(word.reason))
        .map(|word| word.tag.as_str())
        .collect();
    let wanted: Vec<&Tag> = points
        .tags
        .iter()
        .filter(|tag| tag.weight > 0.0 && !unwanted.contains(tag.name.as_str()))
        .take(MAX_TAGS)
        .collect();
    let set = |tag: &&'_ Tag| {
        fonts
            .set_tag(&tag.name)
            .filter(|set| set.size.x <= MAX_LENGTH)
            .map(|set| (set.size, set.baseline, contours::of(&set)))
    };
    let (mut shapes, mut tags, mut texts) = (Contours::default(), Vec::new(), Vec::new());
    let color_of = colors(layout);
    // In batches, so that no more than those are in memory as whole outlines.
    for batch in wanted.chunks(1000) {
        let all: Vec<_> = batch.par_iter().map(set).collect();
        for (&tag, (size, baseline, own)) in
            batch.iter().zip(all).filter_map(|(tag, set)| Some((tag, set?)))
        {
            let [width, height, baseline] =
                [size.x, size.y, baseline].map(|ems| (ems * f64::from(EM)).round() as i32);
            texts.push(json!([
                tag.name,
                color_of.of(&tag.name, tags.len()),
                width,
                height,
                baseline,
                shapes.encode(own)
            ]));
            tags.push((tag, size));
        }
    }
    let mut all = detail::levels(&tags, layout.map_size(), i32::from(levels) - 1);
    all.truncate(all.iter().position(|level| level.is_complete).map_or(all.len(), |last| last + 1));
    let levels: Vec<Value> = all.iter().map(|level| encoded(level, layout.enlargement())).collect();
    json!({"em": EM, "contours": shapes.shapes, "colors": color_of.all, "texts": texts, "levels": levels})
}

/// Seven numbers for each word: its text, weight, font size, position, and the way to its points.
fn encoded(level: &Level, enlargement: f64) -> Value {
    let word = |word: &detail::Detail| {
        let Xy { x, y } = word.center - word.at;
        let [size, left, top, across, down] =
            [word.font_size, word.at.x, word.at.y, x, y].map(|length| json!(length.round() as i64));
        let weight = if word.weight.fract() == 0.0 && word.weight < 1e15 {
            json!(word.weight as i64)
        } else {
            json!(word.weight)
        };
        [json!(word.tag), weight, size, left, top, across, down]
    };
    let words: Vec<Value> = level.words.iter().flat_map(word).collect();
    json!({"unit": enlargement / level.zoom, "minSize": level.min_size, "words": words})
}

/// The colours in use, and which each drawn tag has.
struct Colors<'a> {
    all: Vec<Color>,
    by_tag: HashMap<&'a str, usize>,
}

/// Where colour shows something else than the tag, the finer words have that of titles.
fn colors(layout: &Layout) -> Colors<'_> {
    let mut colors = Colors { all: Vec::new(), by_tag: HashMap::new() };
    for word in layout.real_words().filter(|word| word.group.is_none()) {
        let number = colors
            .all
            .iter()
            .position(|&color| color == word.key_color())
            .unwrap_or(colors.all.len());
        colors.all.extend((number == colors.all.len()).then_some(word.key_color()));
        colors.by_tag.insert(&word.tag, number);
    }
    colors.all.extend(colors.all.is_empty().then(|| layout.style.ink()));
    colors
}

impl Colors<'_> {
    /// A tag keeps its colour. The others take them in turn, by their `rank`.
    fn of(&self, tag: &str, rank: usize) -> usize {
        self.by_tag.get(tag).copied().unwrap_or(rank % self.all.len())
    }
}
