//! How closely squared font size follows weight: the total variation distance between the two.

use super::{Shown, share};
use crate::layout::Word;

/// Minor words are not on the scale, so they and the weight that they stand for are left out.
pub(super) fn error(words: &[&Word], shown: &[Shown<'_>]) -> f64 {
    let (minor, words): (Vec<&Word>, Vec<&Word>) = words.iter().partition(|word| word.minor);
    let weight = shown.iter().map(|shown| shown.tag.weight).sum::<f64>()
        - minor.iter().map(|word| word.weight).sum::<f64>();
    let area: f64 = words.iter().map(|word| word.font_size.powi(2)).sum();
    let missized = |word: &&Word| share(word.font_size.powi(2), area) - share(word.weight, weight);
    let unclaimed = |shown: &Shown| {
        let claimed: f64 = shown.words.iter().map(|word| word.weight).sum();
        share(shown.tag.weight - claimed, weight)
    };
    let gaps = words.iter().map(missized).chain(shown.iter().map(unclaimed));
    gaps.fold(0.0, |sum, gap| sum + gap.abs()) / 2.0
}

/// The same among the words alone, whatever weight their tags have elsewhere.
pub(super) fn among(words: &[&Word]) -> f64 {
    let weight: f64 = words.iter().map(|word| word.weight).sum();
    let area: f64 = words.iter().map(|word| word.font_size.powi(2)).sum();
    let gaps =
        words.iter().map(|word| share(word.font_size.powi(2), area) - share(word.weight, weight));
    gaps.fold(0.0, |sum, gap| sum + gap.abs()) / 2.0
}
