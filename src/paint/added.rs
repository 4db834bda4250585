//! The colour of a word that is added to a painted layout.

use crate::color::Color;
use crate::layout::Word;

/// A new colour should differ from those of this many nearest words.
const NEIGHBOURS: usize = 6;

/// The colour that the word's tag or group has among its `siblings` and the `others`, or else the
/// one in use that is least like its neighbours'.
pub(crate) fn color_among<'a>(
    word: &Word,
    siblings: impl Iterator<Item = &'a Word>,
    mut others: Vec<&'a Word>,
) -> Color {
    let has_key = |other: &&Word| other.color_key() == word.color_key();
    if let Some(same) = siblings.chain(others.iter().copied()).find(has_key) {
        return same.key_color();
    }
    // On a ramp, that of the nearest value.
    let gap = |other: &Word| {
        Some(
            (other.group.as_ref()?.parse::<f64>().ok()?
                - word.group.as_ref()?.parse::<f64>().ok()?)
            .abs(),
        )
    };
    if let Some((_, color)) = others
        .iter()
        .filter_map(|other| Some((gap(other)?, other.key_color())))
        .min_by(|a, b| a.0.total_cmp(&b.0))
    {
        return color;
    }
    let distance = |other: &Word| other.center().distance(word.center());
    others.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    let contrast = |color: Color| {
        others
            .iter()
            .take(NEIGHBOURS)
            .map(|other| other.key_color().difference(color))
            .fold(f32::MAX, f32::min)
    };
    let colors = others.iter().map(|other| other.key_color());
    colors.max_by(|&a, &b| contrast(a).total_cmp(&contrast(b))).unwrap_or(word.color)
}
