//! A table with a row for each word, drawn or dropped. Filler stands for nothing, and has none.

use std::borrow::Cow;
use std::collections::HashMap;

use rayon::prelude::*;
use serde::Serialize;

use crate::color::Color;
use crate::input::{Points, Tag};
use crate::layout::{DropReason, Layout, Word, rounded};
use crate::metrics::covered_weight;

#[derive(Default, Serialize)]
struct Row<'a> {
    tag: Cow<'a, str>,
    weight: f64,
    font_size: Option<f64>,
    wanted_size: Option<f64>,
    x: Option<f64>,
    y: Option<f64>,
    lon: Option<f64>,
    lat: Option<f64>,
    angle: Option<f64>,
    distance: Option<f64>,
    covered: Option<f64>,
    color: Option<Color>,
    group: Option<Cow<'a, str>>,
    dropped: Option<DropReason>,
    distance_km: Option<f64>,
    displacement: Option<f64>,
    displacement_km: Option<f64>,
    /// Only a cloud of regions has the column.
    #[serde(skip_serializing_if = "Option::is_none")]
    region: Option<Cow<'a, str>>,
    /// Only a stream has these two.
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to: Option<Cow<'a, str>>,
    minor: Option<bool>,
}

pub(in crate::draw) fn write<'a>(layout: &'a Layout, points: Option<&Points>) -> Vec<u8> {
    let locator = layout.locator();
    let all = points.iter().flat_map(|points| &points.tags);
    let tags: HashMap<&str, &Tag> = all.map(|tag| (tag.name.as_str(), tag)).collect();
    let has_regions = layout.words.iter().any(|word| word.region.is_some());
    let region =
        |name: &'a Option<String>| has_regions.then(|| inert(name.as_deref().unwrap_or_default()));
    let no_time = layout.words.iter().any(|word| word.during.is_some()).then(Cow::default);
    let time = |word: &'a Word, end: usize| {
        word.during.as_ref().map(|ends| inert(&ends[end])).or(no_time.clone())
    };
    let drawn = |word: &'a Word| {
        let position = locator.as_ref().and_then(|locator| locator.degrees(word.center()));
        // A point that stands for an area lies in no box.
        let tag = tags
            .get(word.tag.as_str())
            .filter(|_| word.region.is_none() || word.cluster_center.is_some());
        let placed = tag.filter(|tag| !tag.points.is_empty() && word.cluster_center.is_some());
        let displacement = placed.map(|tag| {
            let mut on_map = word.clone();
            on_map.scale(layout.enlargement().recip());
            on_map.displacement(&tag.points) * layout.enlargement()
        });
        let metres = locator.as_ref().and_then(|locator| locator.metres_per_pixel(word.center()));
        let in_km = |pixels: Option<f64>| Some(rounded(pixels? * metres? / 1000.0));
        Row {
            tag: inert(&word.tag),
            weight: word.weight,
            font_size: Some(word.font_size),
            wanted_size: word.wanted_size,
            x: Some(word.x),
            y: Some(word.y),
            lon: position.map(|at| at.x),
            lat: position.map(|at| at.y),
            angle: Some(word.angle),
            distance: word.offset().map(rounded),
            covered: tag.map(|tag| covered_weight(tag, word, layout.enlargement())),
            color: Some(word.color),
            group: word.group.as_deref().map(inert),
            dropped: None,
            distance_km: in_km(word.offset()),
            displacement: displacement.map(rounded),
            displacement_km: in_km(displacement),
            region: region(&word.region),
            from: time(word, 0),
            to: time(word, 1),
            minor: Some(word.minor),
        }
    };
    let drawn: Vec<Row> = layout.words.par_iter().filter(|word| !word.filler).map(drawn).collect();
    let dropped = layout.dropped.iter().map(|word| Row {
        tag: inert(&word.tag),
        weight: word.weight,
        dropped: Some(word.reason),
        region: region(&word.region),
        from: no_time.clone(),
        to: no_time.clone(),
        ..Row::default()
    });

    let mut table = csv::Writer::from_writer(Vec::new());
    drawn.into_iter().chain(dropped).for_each(|row| table.serialize(row).expect("flat fields"));
    table.into_inner().expect("memory takes any bytes")
}

/// `text` with an apostrophe before it if a spreadsheet would run it as a formula.
pub(crate) fn inert(text: &str) -> Cow<'_, str> {
    const OPENERS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    // Text that has its own apostrophes there gets one more, so that taking one off always undoes it.
    let start = text.trim_start_matches(|c: char| c == '\'' || c.is_whitespace());
    if start.starts_with(OPENERS) { format!("'{text}").into() } else { text.into() }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_what_could_be_a_formula_is_marked_as_text() {
        let texts = ["=1+1", "-ingen", "\t@x", "'=1", "'s-Hertogenbosch", "a=b"];
        let expected = ["'=1+1", "'-ingen", "'\t@x", "''=1", "'s-Hertogenbosch", "a=b"];
        assert_eq!(texts.map(super::inert), expected);
    }
}
