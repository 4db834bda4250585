//! Giving a layout its colours.

mod neighbours;
mod search;

use std::collections::HashMap;

use crate::color::{Color, Palette};
use crate::layout::{Layout, Style, Word};
use crate::random::stream;
use crate::settings::Settings;

const NIGHT: Color = Color::hex(0x14171c);

pub(crate) fn paint(layout: &mut Layout, settings: &Settings) {
    // What the picture is expected to be seen against, if its own background lets that through.
    let behind = match settings.palette {
        Some(Palette::Dark) => NIGHT,
        _ => Color::WHITE,
    };
    let background = settings.background.unwrap_or(behind);
    let ground = background.over(behind);
    let suited = if ground.is_dark() { Palette::Dark } else { Palette::Equal };
    let colors = settings.palette.as_ref().unwrap_or(&suited).colors();
    let coast_width = layout.style.coast_width;
    layout.style = Style { background, coast_width, ..Style::on(ground) };

    let real = layout.words.partition_point(|word| !word.filler);
    let (words, filler) = layout.words.split_at_mut(real);
    let keys = keys(words);
    let contacts = neighbours::contacts(words, &keys);
    let chosen = search::choose(&contacts, &colors, &mut stream(settings.seed, &[]));
    words.iter_mut().zip(keys).for_each(|(word, key)| word.color = colors[chosen[key]]);
    // Grey, so that no reader takes filler for data.
    filler.iter_mut().for_each(|word| word.color = layout.style.coast);
}

/// For each word, a number that it shares with the words that must have its colour.
fn keys(words: &[Word]) -> Vec<usize> {
    let mut numbers = HashMap::new();
    let number = |word: &'_ Word| {
        let next = numbers.len();
        *numbers.entry(word.group.as_ref().unwrap_or(&word.tag).clone()).or_insert(next)
    };
    words.iter().map(number).collect()
}
