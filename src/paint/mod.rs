//! Giving layouts their colours.

mod added;
mod neighbours;
mod picture;
mod search;

use std::collections::HashMap;

pub(crate) use added::color_among;
pub(crate) use picture::paint_from_picture;

use crate::color::{Color, Palette};
use crate::layout::{Figure, Layout, Style};
use crate::random::stream;
use crate::settings::Settings;

/// In Oklab: a colour of the palette that is as near as this to a named one would pass for it.
const LIKE_A_NAMED_COLOR: f32 = 0.08;

/// A tag or group has one colour in all of the `layouts`.
pub(crate) fn paint(layouts: &mut [Layout], settings: &Settings) {
    let mut ground = Color::WHITE;
    for layout in &mut *layouts {
        ground = paint_map(layout, settings.palette.as_ref(), settings.background);
    }
    paint_words(
        layouts,
        settings.palette.as_ref().unwrap_or(&Palette::suited_to(ground)),
        settings.seed,
    );
}

/// Changes a painted layout. What is not given stays, unless it would no longer suit what is.
#[cfg(feature = "cli")]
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
        paint_words(std::slice::from_mut(layout), palette, Settings::default().seed);
    }
}

/// Colours all that has no tag's colour, and gives the opaque colour that words are seen against.
fn paint_map(layout: &mut Layout, palette: Option<&Palette>, background: Option<Color>) -> Color {
    // What the picture is expected to be seen against, if its own background lets that through.
    let behind = if palette.and_then(Palette::rest) == Some(&Palette::Dark) {
        Color::NIGHT
    } else {
        Color::WHITE
    };
    let background = background.unwrap_or(behind);
    let ground = background.over(behind);
    layout.style = Style { background, coast_width: layout.style.coast_width, ..Style::on(ground) };
    for word in layout.words.iter_mut().filter(|word| word.filler || word.neutral) {
        // Grey, so that no reader takes filler for data.
        word.color = if word.filler { layout.style.coast } else { layout.style.ink() };
    }
    neighbours::set_apart(&mut layout.words, [layout.style.ink(), layout.style.quiet_ink()]);
    layout
        .annotations
        .iter_mut()
        .filter(|note| note.of.is_none())
        .for_each(|note| note.tint(layout.style.ink()));
    ground
}

fn paint_words(layouts: &mut [Layout], palette: &Palette, seed: u64) {
    let Some(land) = layouts.first().map(|layout| layout.style.land) else { return };
    if let Some(ramp) = layouts[0].ramp.clone() {
        let missing = layouts[0].style.quiet_ink();
        return layouts.iter_mut().for_each(|layout| {
            apply(layout, |key| Some(ramp.color_of(key, land.is_dark()).unwrap_or(missing)))
        });
    }
    let mut numbers: HashMap<String, usize> = HashMap::new();
    let mut contacts = neighbours::Contacts::new();
    for layout in &*layouts {
        let words = &layout.words[..layout.words.partition_point(|word| !word.filler)];
        let mut number = |key: &str| {
            let next = numbers.len();
            *numbers.entry(key.to_owned()).or_insert(next)
        };
        let keys: Vec<usize> = words.iter().map(|word| number(word.color_key())).collect();
        layout.annotations.iter().flat_map(|note| &note.of).for_each(|key| _ = number(key));
        contacts.resize(numbers.len(), Vec::new());
        for (all, own) in contacts.iter_mut().zip(neighbours::contacts(words, &keys)) {
            all.extend(
                own.into_iter().map(|(other, weight)| (other, weight / layouts.len() as f32)),
            );
        }
    }
    // A palette's best colours come first, so a few keys take those.
    let mut colors = palette.rest().unwrap_or(&Palette::suited_to(land)).colors();
    let is_free = |color: &Color| {
        palette.named().iter().all(|(_, named)| named.difference(*color) > LIKE_A_NAMED_COLOR)
    };
    if colors.iter().any(is_free) {
        colors.retain(is_free);
    }
    // Sectors and regions meet along whole sides, and take whichever differ most.
    let has_areas = layouts[0]
        .annotations
        .iter()
        .any(|note| note.of.is_some() && matches!(note.form, Figure::Area { .. }));
    if !has_areas || palette.rest().is_some_and(|rest| matches!(rest, Palette::Custom(_))) {
        colors.truncate(contacts.len());
    } else {
        colors = search::most_different(&colors, contacts.len());
    }
    let chosen = search::choose(&contacts, &colors, &mut stream(seed, &[]));
    layouts.iter_mut().for_each(|layout| {
        apply(layout, |key| palette.color_of(key).or(Some(colors[chosen[numbers[key]]])))
    });
}

/// Gives each word and annotation the colour of its key, where that has one.
fn apply(layout: &mut Layout, color_of: impl Fn(&str) -> Option<Color>) {
    for word in layout.words.iter_mut().filter(|word| !word.filler && !word.neutral) {
        if let Some(color) = color_of(word.color_key()) {
            word.paint(color, &layout.style);
        }
    }
    for note in &mut layout.annotations {
        note.of.as_deref().and_then(&color_of).inspect(|&color| note.tint(color));
    }
}
