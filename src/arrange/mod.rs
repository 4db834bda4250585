//! Running the stages from points and a map to a layout.

mod review;
mod shore;
mod subjects;

use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::input::Points;
use crate::layout::{Canvas, DropReason, Dropped, Layout, Style, Word, rounded};
use crate::map::{Map, USUAL_CANVAS};
use crate::paint::paint;
use crate::place::{Brief, Placement, classic, fill, refined};
use crate::progress::{Progress, Unwatched};
use crate::settings::{ColorBy, Method, Settings};
use crate::text::Fonts;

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
    notices.extend(review::check_on_land(points, map)?);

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
    let mut layout = Layout { notices, ..unpainted(map, words, dropped) };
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

fn unpainted(map: &Map, words: Vec<Word>, dropped: Vec<Dropped>) -> Layout {
    let canvas = Canvas { width: map.width(), height: map.height() };
    let mut style = Style::default();
    let enlargement = (f64::from(canvas.width.max(canvas.height)) / USUAL_CANVAS).max(1.0);
    style.coast_width = rounded(style.coast_width * enlargement);
    let listed = |lines: &[Vec<Xy>]| {
        lines.iter().map(|line| line.iter().map(|at| [at.x, at.y].map(rounded)).collect()).collect()
    };
    let (outline, borders) = (listed(&map.outline), listed(&map.borders));
    Layout { canvas, style, words, dropped, outline, borders, notices: Vec::new() }
}
