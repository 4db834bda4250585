//! Running the stages from points and a map to a layout.

mod review;
mod shore;
mod subjects;

use std::collections::BTreeMap;

use crate::cluster::Cluster;
use crate::error::{Error, Result};
use crate::input::Points;
use crate::layout::{DropReason, Layout, SizeScale, Word, rounded};
use crate::map::Map;
use crate::paint::paint;
use crate::place::{Brief, Placement, classic, fill, refined};
use crate::progress::{Progress, Unwatched};
use crate::settings::{ColorBy, Method, Settings, SizeBy};
use crate::text::Fonts;
pub(crate) use review::check_on_land;

/// Arranges the tags of `points` as words on `map`.
///
/// # Errors
/// If a setting is out of range, the points have not been through [`locate`](crate::locate)
/// though they are not pixels, no point is on the map, or no word fits.
pub fn arrange(points: &Points, map: &Map, fonts: &Fonts, settings: &Settings) -> Result<Layout> {
    arrange_with(points, map, fonts, settings, &Unwatched)
}

/// As [`arrange`], reporting to `progress` on the way.
///
/// # Errors
/// As [`arrange`].
pub fn arrange_with(
    points: &Points,
    map: &Map,
    fonts: &Fonts,
    settings: &Settings,
    progress: &dyn Progress,
) -> Result<Layout> {
    settings.check()?;
    check_coloring(points, settings)?;
    let mut notices = subjects::unknown_tags(points, settings);
    notices.extend(check_on_land(points, map)?);

    progress.stage("text");
    let (subjects, mut dropped) = subjects::subjects(points, map, fonts, settings);
    let brief = Brief { subjects: &subjects, points, map, fonts, settings, progress };
    let Placement { mut words, dropped: unplaced } = match settings.method {
        _ if subjects.is_empty() => Placement::default(),
        Method::Refined => refined::place(brief),
        Method::Classic => classic::place(brief),
    };
    dropped.extend(unplaced);
    if words.is_empty() {
        let why =
            dropped.iter().map(|word| word.reason).max().unwrap_or(DropReason::NoRoom).advice();
        return Err(Error::NoCloud(format!("no word of {} can be drawn: {why}", points.source)));
    }
    words.sort_by(|a, b| b.font_size.total_cmp(&a.font_size));
    if let Some(given) = &settings.fill {
        progress.stage("fill");
        words.extend(fill(brief, &words, given));
    }

    progress.stage("color");
    notices.extend(review::missing_glyphs(brief, &words));
    notices.extend(review::left_out(&dropped));
    // Shrinking is how the classic method works, and no news.
    if settings.method != Method::Classic {
        notices.extend(review::off_scale(&words));
    }
    let scale = size_scale(brief, &words);
    let font = Some(fonts.name());
    let mut layout = Layout { words, dropped, font, scale, notices, ..Layout::blank(map) };
    paint(&mut layout, settings);
    Ok(layout)
}

fn check_coloring(points: &Points, settings: &Settings) -> Result<()> {
    let problem = match settings.color_by {
        ColorBy::Region if points.regions.is_empty() => {
            "no point has a region to colour by; give --region or --regions"
        }
        ColorBy::Group if points.groups.is_empty() => {
            "the column to colour by is blank; give --color-by another"
        }
        _ => return Ok(()),
    };
    Err(Error::input(&points.source, problem))
}

/// What the heaviest word's size stands for.
fn size_scale(brief: Brief<'_>, words: &[Word]) -> Option<SizeScale> {
    let heaviest = words.iter().max_by(|a, b| a.weight.total_cmp(&b.weight))?;
    let (by, power) = match brief.settings.method {
        Method::Refined => (brief.settings.size_by, brief.settings.size_power),
        Method::Classic => (SizeBy::Font, 1.0),
    };
    let ems = match by {
        SizeBy::Font => 1.0,
        SizeBy::Area => {
            brief.fonts.set_tag(&heaviest.tag).map(|set| set.size.x * set.size.y)?.sqrt()
        }
    };
    let (size, unit) = (rounded(heaviest.wanted_size? * ems), brief.points.unit().to_owned());
    Some(SizeScale { by, power, weight: heaviest.weight, size, unit })
}

/// The clusters that the words of each tag start from, for the tags that have any.
pub(crate) fn first_clusters(
    points: &Points,
    map: &Map,
    fonts: &Fonts,
    settings: &Settings,
) -> Vec<(String, Vec<Cluster>)> {
    let (subjects, _) = subjects::subjects(points, map, fonts, settings);
    let brief = Brief { subjects: &subjects, points, map, fonts, settings, progress: &Unwatched };
    let clusters = match settings.method {
        _ if subjects.is_empty() => Vec::new(),
        Method::Refined => refined::clusters(brief),
        Method::Classic => brief.clusters(),
    };
    let mut by_subject: BTreeMap<usize, Vec<Cluster>> = BTreeMap::new();
    for (subject, cluster) in clusters {
        by_subject.entry(subject).or_default().push(cluster);
    }
    let named = |(subject, clusters): (usize, _)| (subjects[subject].tag.name.clone(), clusters);
    by_subject.into_iter().map(named).collect()
}
