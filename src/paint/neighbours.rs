//! Which words are close enough to be confused, and how easily.

use std::collections::BTreeMap;

use crate::color::Color;
use crate::geometry::Rect;
use crate::layout::Word;

/// Words within this many ems of the smaller, plus a few pixels, are neighbours.
const REACH_EMS: f64 = 0.8;
const REACH_PIXELS: f64 = 3.0;
/// The first keys belong to the largest words, which should differ even when far apart.
const PROMINENT: usize = 8;
const PROMINENT_WEIGHT: f32 = 0.3;

/// For each key, the other keys that it meets and how much a shared colour would mislead.
pub(super) type Contacts = Vec<Vec<(usize, f32)>>;

pub(super) fn contacts(words: &[Word], keys: &[usize]) -> Contacts {
    let count = keys.iter().max().map_or(0, |last| last + 1);
    let mut weights = BTreeMap::new();
    for b in 0..count.min(PROMINENT) {
        weights.extend((0..b).map(|a| ((a, b), PROMINENT_WEIGHT)));
    }

    let mut boxes: Vec<(Rect, usize)> =
        words.iter().map(|w| w.turned_box().bounds()).zip(0..).collect();
    boxes.sort_by(|a, b| a.0.min.x.total_cmp(&b.0.min.x));
    let reach = |font_size: f64| REACH_EMS * font_size + REACH_PIXELS;
    for (position, &(first, a)) in boxes.iter().enumerate() {
        let limit = first.max.x + reach(words[a].font_size);
        for &(second, b) in boxes[position + 1..].iter().take_while(|(rect, _)| rect.min.x < limit)
        {
            let (one, other) = (&words[a], &words[b]);
            let smaller = one.font_size.min(other.font_size);
            let nearness = 1.0 - first.gap(second) / reach(smaller);
            if nearness > 0.0 && keys[a] != keys[b] {
                // Words of one size and direction are the ones that read as a phrase.
                let likeness = smaller / one.font_size.max(other.font_size);
                let likeness = if one.angle == other.angle { likeness } else { 0.0 };
                let pair = (keys[a].min(keys[b]), keys[a].max(keys[b]));
                *weights.entry(pair).or_insert(0.0) += (nearness.powi(2) * (1.0 + likeness)) as f32;
            }
        }
    }

    let mut contacts = vec![Vec::new(); count];
    for ((a, b), weight) in weights {
        contacts[a].push((b, weight));
        contacts[b].push((a, weight));
    }
    contacts
}

/// Gives each neutral word, the largest first, the one of two `tones` that fewer words beside it have,
/// so that no two in a row read as a phrase.
pub(super) fn set_apart(words: &mut [Word], tones: [Color; 2]) {
    let neutral: Vec<usize> = (0..words.len()).filter(|&index| words[index].neutral).collect();
    for (rank, &index) in neutral.iter().enumerate() {
        let (word, bounds) = (&words[index], words[index].turned_box().bounds());
        let is_beside = |other: &&Word| {
            (other.y - word.y).abs() < 0.6 * other.height
                && other.turned_box().bounds().gap(bounds) < 1.5 * word.font_size
        };
        let beside = || neutral[..rank].iter().map(|&other| &words[other]).filter(is_beside);
        let [dark, light] = tones.map(|tone| beside().filter(|other| other.color == tone).count());
        words[index].color = tones[usize::from(light < dark)];
    }
}
