//! Giving a layout its colours.

mod neighbours;
mod search;

use std::collections::HashMap;

use crate::color::{Color, Palette};
use crate::layout::{Layout, Style, Word};
use crate::random::stream;
use crate::settings::Settings;

pub(crate) fn paint(layout: &mut Layout, settings: &Settings) {
    let ground = paint_map(layout, settings.palette.as_ref(), settings.background);
    let palette = settings.palette.clone().unwrap_or(Palette::suited_to(ground));
    paint_words(layout, &palette, settings.seed);
}

/// Changes a painted layout. What is not given stays, unless it would no longer suit what is.
pub(crate) fn repaint(layout: &mut Layout, palette: Option<&Palette>, background: Option<Color>) {
    if palette.is_none() && background.is_none() {
        return;
    }
    let before = layout.style;
    let is_own = |color: &Color| palette.is_none() || ![Color::WHITE, Color::NIGHT].contains(color);
    let was_dark = before.land.is_dark();
    let in_use = Palette::suited_to(before.land);
    let background = background.or(Some(before.background).filter(is_own));
    let ground = paint_map(layout, palette.or(Some(&in_use)), background);
    let suited = (ground.is_dark() != was_dark).then(|| Palette::suited_to(ground));
    if let Some(palette) = palette.or(suited.as_ref()) {
        paint_words(layout, palette, Settings::default().seed);
    }
}

/// Colours all but the real words, and gives the opaque colour that they are seen against.
fn paint_map(layout: &mut Layout, palette: Option<&Palette>, background: Option<Color>) -> Color {
    // What the picture is expected to be seen against, if its own background lets that through.
    let behind = if palette == Some(&Palette::Dark) { Color::NIGHT } else { Color::WHITE };
    let background = background.unwrap_or(behind);
    let ground = background.over(behind);
    layout.style = Style { background, coast_width: layout.style.coast_width, ..Style::on(ground) };
    // Grey, so that no reader takes filler for data.
    let filler = layout.words.iter_mut().filter(|word| word.filler);
    filler.for_each(|word| word.color = layout.style.coast);
    ground
}

fn paint_words(layout: &mut Layout, palette: &Palette, seed: u64) {
    let real = layout.words.partition_point(|word| !word.filler);
    let (words, colors) = (&mut layout.words[..real], palette.colors());
    let keys = keys(words);
    let contacts = neighbours::contacts(words, &keys);
    let chosen = search::choose(&contacts, &colors, &mut stream(seed, &[]));
    words.iter_mut().zip(keys).for_each(|(word, key)| word.color = colors[chosen[key]]);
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
