//! Drawing and measuring a layout that was saved.

use std::collections::HashSet;
use std::path::Path;

use crate::arrange::check_on_land;
use crate::color::{Color, Palette};
use crate::error::{Error, Result};
use crate::input::{Points, ReadOptions, Source};
use crate::layout::{Canvas, Layout, SizeNote, Word};
use crate::map::{Crop, Map, MapOptions, located};
use crate::metrics::Metrics;
use crate::notice::{Kind, Notice};
use crate::paint::repaint;
use crate::place::has_soft_coast;
use crate::settings::{Method, Settings};
use crate::text::Fonts;
use crate::wording::quoted;

/// In ems: if a saved box differs by more than this from that of its text, other glyphs were used.
const SAME_GLYPHS: f64 = 0.04;

/// The layout at `path`, in other colours if any are given, and `fonts` at the weight that it had.
pub(crate) fn restyled(
    path: &Path,
    fonts: &Fonts,
    palette: Option<&Palette>,
    background: Option<Color>,
) -> Result<(Layout, Fonts)> {
    let mut layout = Layout::read(path)?;
    let fonts = layout.font.as_ref().map_or(fonts.clone(), |name| fonts.as_in(name));
    if let Some(name) = layout.font.as_ref().filter(|name| **name != fonts.name()) {
        let problem = format!(
            "its words were set in {}, and would overlap in {}; give --font the same font as before",
            quoted(name),
            quoted(&fonts.name())
        );
        return Err(Error::input(path.display(), problem));
    }
    repaint(&mut layout, palette, background);
    layout.notices.extend(set_differently(&layout, &fonts));
    Ok((layout, fonts))
}

/// The system's fonts, which stand in for missing glyphs, differ from machine to machine.
fn set_differently(layout: &Layout, fonts: &Fonts) -> Option<Notice> {
    let differs = |word: &&Word| {
        let saved = [word.width / word.font_size, word.height / word.font_size];
        fonts.set(&word.text).is_none_or(|set| set.size.distance(saved.into()) > SAME_GLYPHS)
    };
    let real = layout.real_words();
    let tags: Vec<String> = real.filter(differs).map(|word| word.tag.clone()).collect();
    (!tags.is_empty()).then(|| Kind::SetDifferently(tags).into())
}

/// The metrics of the layout at `path` against the points of `source`.
pub(crate) fn score(
    path: &Path,
    source: &Source,
    read: &ReadOptions,
    options: &MapOptions,
) -> Result<(Metrics, Vec<Notice>)> {
    let layout = Layout::read(path)?;
    let Canvas { width, height } = layout.map_size();
    let options = MapOptions { side: Some(width.max(height)), ..options.clone() };
    let read = Points::from_source(source, read)?;
    let (mut points, mut map) = located(read.clone(), &options)?;
    // The classic method, and the first release, show the whole map.
    if options.crop == Crop::Auto && difference(&layout, &map)?.is_some() {
        (points, map) = located(read, &MapOptions { crop: Crop::Whole, ..options })?;
    }
    if let Some(difference) = difference(&layout, &map)? {
        let fix = "give the --mask, --map or --crop that it was made with";
        return Err(Error::input(path.display(), format!("{difference}; {fix}")));
    }
    if layout.size_notes.contains(&SizeNote::Distinctive) {
        let has_regions = layout.words.iter().any(|word| word.region.is_some());
        points = super::distinctive(
            &points,
            &map,
            if has_regions { Method::Regions } else { Method::default() },
        )?;
    }
    let mut notices = [&points.notices(), map.notices()].concat();
    notices.extend(check_on_land(&points, &map, has_soft_coast(&Settings::default(), &map))?);
    let tags = unknown_tags(&layout, &points);
    notices.extend(
        (!tags.is_empty()).then(|| Kind::UnknownTags { option: "the layout", tags }.into()),
    );
    Ok((Metrics::try_measure(&layout, &points, &map)?, notices))
}

/// How `map` shows that it is not the layout's.
fn difference(layout: &Layout, map: &Map) -> Result<Option<String>> {
    let Canvas { width, height } = layout.canvas;
    let scaled = layout.scaled_to(map.width()).ok();
    let Some(scaled) = scaled.filter(|scaled| scaled.canvas.height.abs_diff(map.height()) <= 1)
    else {
        let (across, down) = (map.width(), map.height());
        return Ok(Some(format!(
            "its canvas is {width} × {height}, and the map's {across} × {down}"
        )));
    };
    let Some((own, given)) = scaled.earth.as_ref().zip(map.earth.as_ref()) else { return Ok(None) };
    let is_same = own.locator()?.agrees_with(&given.locator()?, map.mask.bounds());
    Ok((!is_same).then(|| "it lies elsewhere on the Earth than this map".to_owned()))
}

/// The tags of words that the points do not have.
fn unknown_tags(layout: &Layout, points: &Points) -> Vec<String> {
    let known: HashSet<&str> = points.tags().map(|(tag, _)| tag).collect();
    let unknown =
        layout.words.iter().filter(|word| !word.filler && !known.contains(word.tag.as_str()));
    unknown.map(|word| word.tag.clone()).collect()
}
