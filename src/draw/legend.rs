//! The legend: what size means, samples of it, and the key to colours.

use std::collections::HashSet;

use super::band::{Band, GAP, TEXT_SIZE};
use super::color_key;
use super::scene::{Align, Label, Role};
use crate::geometry::Xy;
use crate::layout::{Layout, SizeNote, SizeScale};
use crate::notice::Kind;
use crate::wording::{figure, short_figure};

// Lengths are in the band's units.
const MAX_SAMPLE_SIZE: f64 = 100.0;
const MIN_SAMPLE_SIZE: f64 = 10.0;
const MAX_SAMPLES: usize = 4;
/// Each sample is at most this share of the size of the one before.
const SAMPLE_STEP: f64 = 0.66;
/// A word within this factor of its true size can be read against the legend.
const MAX_SIZE_RATIO: f64 = 1.25;

pub(super) fn add(band: &mut Band<'_>, layout: &Layout, heading: &str) {
    if let Some(scale) = layout.scale.as_ref().filter(|scale| scale.power > 0.0) {
        let unit = if heading.is_empty() { &scale.unit } else { heading };
        if layout.legend_in_words {
            band.skip(GAP / 3.0);
            band.paragraph(
                &(meaning(layout, scale, unit) + &minor_words(layout).unwrap_or_default()),
                TEXT_SIZE,
                layout.style.quiet_ink(),
                Role::Label,
            );
            band.skip(GAP / 3.0);
        }
        sizes(band, layout, scale, if layout.legend_in_words { "" } else { unit });
    }
    if let [first, .., last] = &layout.periods[..] {
        band.skip(GAP / 1.5);
        let note = format!(
            "Sizes show the sum of all periods. Lines run from {first} to {last}, each up to its own peak."
        );
        band.paragraph(&note, TEXT_SIZE, layout.style.quiet_ink(), Role::Label);
    }
    if layout.words.iter().any(|word| word.during.is_some()) {
        band.skip(GAP / 1.5);
        let note = "A word stands for the sum of the periods around it, and a band's thickness for the total of each.";
        band.paragraph(note, TEXT_SIZE, layout.style.quiet_ink(), Role::Label);
    }
    let notes = notes(layout, if layout.scale.is_none() { heading } else { "" });
    if !notes.is_empty() {
        band.skip(GAP / 1.5);
        band.paragraph(&notes.join(" "), TEXT_SIZE, layout.style.quiet_ink(), Role::Label);
    }
    match &layout.ramp {
        Some(ramp) => color_key::ramp(band, layout, ramp),
        None => color_key::swatches(band, layout),
    }
}

/// What size shows, with any flattening.
fn meaning(layout: &Layout, scale: &SizeScale, unit: &str) -> String {
    let what = match unit {
        _ if layout.size_notes.contains(&SizeNote::Distinctive) => {
            "how much more common a word is here than elsewhere"
        }
        "points" => "the number of points",
        other => other,
    };
    match scale.power < 1.0 {
        true => format!(
            "Size shows {what}, on a flattened scale: twice as tall is {} times as much.",
            figure(4f64.powf(scale.power.recip()).round())
        ),
        false => format!("Size shows {what}."),
    }
}

/// What the smallest size covers, as a further sentence, if there are minor words.
fn minor_words(layout: &Layout) -> Option<String> {
    let weights = || layout.words.iter().filter(|word| word.minor).map(|word| word.weight);
    let (lightest, heaviest) = (weights().reduce(f64::min)?, weights().reduce(f64::max)?);
    let amount =
        if lightest == heaviest { figure(heaviest) } else { format!("up to {}", figure(heaviest)) };
    Some(format!(" The smallest, muted words are not to scale: each stands for {amount}."))
}

/// What size and hatching mean, as sentences after any `heading` that the scale does not show.
fn notes(layout: &Layout, heading: &str) -> Vec<String> {
    let has = |note| layout.size_notes.contains(&note);
    let is_distinctive = has(SizeNote::Distinctive);
    let sentences = [
        (
            has(SizeNote::Fitted) && is_distinctive,
            "Each region has the word that is most typical of it, as large as fits.",
        ),
        (
            has(SizeNote::Fitted) && !is_distinctive,
            "Each region has its leading word, as large as fits.",
        ),
        (
            layout.legend_in_words && layout.words.iter().any(|word| word.filler),
            "Grey words only complete the shape.",
        ),
        (
            layout.scale.is_none() && !has(SizeNote::Fitted) && is_distinctive,
            "Size shows how much more common a word is here than elsewhere.",
        ),
        (
            has(SizeNote::ByRegion),
            "Each region has its own scale, so sizes compare only within one.",
        ),
        (!layout.no_data.is_empty() && is_distinctive, "Hatched: no data, or nothing typical."),
        (!layout.no_data.is_empty() && !is_distinctive, "Hatched: no data."),
    ];
    let mut notes: Vec<String> = sentences
        .into_iter()
        .filter(|(holds, _)| *holds)
        .map(|(_, text)| text.to_owned())
        .collect();
    if !notes.is_empty() && !heading.is_empty() {
        notes.insert(0, format!("{}.", heading.trim_end_matches('.')));
    }
    notes
}

/// Why the legend would mislead, if it would.
pub(super) fn flaw(layout: &Layout) -> Option<Kind> {
    let groups = if layout.ramp.is_some() { Vec::new() } else { color_key::groups(layout) };
    if groups.iter().map(|(_, color)| color).collect::<HashSet<_>>().len() < groups.len() {
        return Some(Kind::SharedColors(groups.len()));
    }
    if layout
        .scale
        .as_ref()
        .map_or(groups.is_empty() && layout.size_notes.is_empty(), |scale| scale.power == 0.0)
    {
        return Some(Kind::NoSizeScale);
    }
    let (mut off, mut all) = (0.0, 0.0);
    for word in layout.words.iter().filter(|word| !word.minor) {
        let ratio = word.wanted_size.map_or(1.0, |wanted| word.font_size / wanted);
        off += if ratio.max(ratio.recip()) > MAX_SIZE_RATIO { word.weight } else { 0.0 };
        all += word.weight;
    }
    (off > all / 4.0).then_some(Kind::RoughLegend(off / all))
}

/// Round weights, each written at the size that a word of that weight has.
fn sizes(band: &mut Band<'_>, layout: &Layout, scale: &SizeScale, heading: &str) {
    let sample = |weight: f64| {
        let text = if layout.legend_in_words { short_figure(weight) } else { figure(weight) };
        let mut label = Label::new(band.fonts, &text, 1.0, layout.style.ink());
        let ems = label.extent();
        label.size = scale.font_size(weight, ems.x * ems.y);
        label
    };
    let gap = GAP * band.unit;
    let advance = |label: &Label| label.extent().x + gap + 0.3 * label.size;
    let real = layout.real_words().filter(|word| !word.minor);
    let lightest = real.fold(scale.weight, |min, word| min.min(word.lead.unwrap_or(word.weight)));
    let mut samples: Vec<Label> = Vec::new();
    let mut room = band.width * 0.75;
    for weight in round_numbers(scale.weight) {
        let label = sample(weight);
        let max =
            samples.last().map_or(MAX_SAMPLE_SIZE * band.unit, |last| SAMPLE_STEP * last.size);
        let is_idle = weight < lightest / 2.5 || label.size < MIN_SAMPLE_SIZE * band.unit;
        if samples.len() == MAX_SAMPLES || is_idle && !samples.is_empty() {
            break;
        }
        // A few very large words need a sample as large: a far smaller one would compare with none.
        if (label.size <= max || is_idle || weight <= lightest && samples.is_empty())
            && label.extent().x < room
        {
            room -= advance(&label);
            samples.push(label);
        }
    }

    let heading = Label::new(band.fonts, heading, TEXT_SIZE * band.unit, layout.style.quiet_ink());
    samples.push(heading.within(room + band.width * 0.25));
    band.skip(GAP / 3.0);
    band.height += 0.75 * samples.iter().map(|label| label.size).fold(0.0, f64::max);
    let mut x = band.left;
    for label in samples {
        let advance = advance(&label);
        band.marks.extend(label.at(Xy::new(x, band.height), Align::Left));
        x += advance;
    }
}

/// 1, 2 and 5 times the powers of ten, falling from `max`.
fn round_numbers(max: f64) -> impl Iterator<Item = f64> {
    const DECADES: i32 = 60;
    let top = max.log10().ceil() as i32;
    let powers = (top.saturating_sub(DECADES)..=top).rev().map(|power| 10f64.powi(power));
    // A sum of weights may fall just short of the round number that it should be.
    powers.flat_map(|power| [5.0 * power, 2.0 * power, power]).filter(move |&n| n <= max * 1.001)
}

#[cfg(test)]
mod tests {
    #[test]
    fn round_numbers_fall_from_the_heaviest_weight() {
        let first = |max| super::round_numbers(max).take(4).collect::<Vec<_>>();
        assert_eq!(first(730.0), [500.0, 200.0, 100.0, 50.0]);
        assert_eq!(first(99.999_999), [100.0, 50.0, 20.0, 10.0]);
    }
}
