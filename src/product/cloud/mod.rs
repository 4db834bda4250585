//! Ordinary word clouds, whose words have no geography.

mod cells;
mod options;

pub use options::{CloudMethod, CloudOptions};

use super::Arrangement;
use super::groups::{self, MAX_FRAMES, MAX_SIDE_BY_SIDE};
use super::read::weights_and_text;
use crate::arrange::Arranger;
use crate::corpus::Corpus;
use crate::error::{Error, Result};
use crate::input::{Points, Source};
use crate::layout::Layout;
use crate::limits::MAX_NAMES;
use crate::map::read_colors;
use crate::metrics::{CellSummary, CloudMetrics};
use crate::notice::{Kind, Notice};
use crate::option_name::{OptionName, no_effect};
use crate::paint::paint_from_picture;
use crate::place;
use crate::place::plain::{self, Path, WordOrder};
use crate::progress::Progress;
use crate::settings::{ColorBy, Method, Settings};
use crate::text::Fonts;

/// A word cloud of texts, or of tables of words and weights.
///
/// ```
/// use geocloud::{CloudOptions, Drawing, Fonts, Format, Source};
///
/// let text = "A map is drawn in words, and the words of a map are where its points are. Words!";
/// let source = Source::Memory { name: "a sentence".into(), bytes: text.into() };
/// let fonts = Fonts::default();
///
/// let cloud = geocloud::cloud(&[source], &fonts, &CloudOptions::default(), &())?;
/// assert_eq!(cloud.layouts[0].words[0].tag, "words");
/// let svg: Vec<u8> = Drawing::new(&cloud.layouts[0], &fonts).to_bytes(Format::Svg)?;
/// # Ok::<(), geocloud::Error>(())
/// ```
///
/// # Errors
/// If a source or the shape cannot be read, an option is out of range, or no word is left.
pub fn cloud(
    sources: &[Source],
    fonts: &Fonts,
    options: &CloudOptions,
    progress: &dyn Progress,
) -> Result<Arrangement> {
    options.check()?;
    let mut settings = Settings { method: Method::default(), ..options.settings.clone() };
    progress.stage("read");
    let (read, focus) = (options.read.placeless(), options.focus.as_slice());
    let words = || weights_and_text(sources, &read, &options.text, &mut settings, focus);
    let (words, canvas) = rayon::join(words, || options.canvas());
    let ((points, corpus), canvas) = (words?, canvas?);
    let (mut points, mut cells) = (choose_documents(points, options)?, Vec::new());
    if options.method() == CloudMethod::Cells {
        (points, cells) = cells::group(points, corpus.as_ref(), options, &settings)?;
        settings = Settings { color_by: ColorBy::Group, ..settings.for_shapes() };
    }
    let map = options.widened(canvas, points.parts.len());
    let points = points.all_at(map.mask.some_land());
    let picture = options.colors_from.as_deref().map(read_colors).transpose()?;
    let spelled =
        |word: &String| corpus.as_ref().map_or(word.clone(), |corpus| corpus.spelling(word));
    let focus = options.focus.as_ref().map(spelled);
    settings.keep.extend(focus.clone().filter(|word| points.tags().any(|(tag, _)| tag == word)));

    let arranger = Arranger::new(&points, &map, fonts, &settings, progress)?;
    let (mut layouts, own) =
        arrange(&arranger, options, focus.as_deref(), corpus.as_ref(), &cells)?;
    picture.iter().for_each(|picture| paint_from_picture(&mut layouts, picture));
    let meaning = corpus.as_ref().filter(|_| options.method() == CloudMethod::Semantic);
    let mut metrics = CloudMetrics::measure(&layouts, &[&map.mask], meaning);
    let cell_count = cells.len();
    metrics.cells = cells;

    let mut notices = Vec::new();
    if options.order != WordOrder::default()
        && !options.method().options().contains(OptionName::Order)
    {
        notices.extend(no_effect(&[OptionName::Order], "outside rows and columns"));
    }
    if options.method() != CloudMethod::Cells {
        notices.extend(
            options.cells.and_then(|_| no_effect(&[OptionName::Cells], "without --method cells")),
        );
    } else if options.cells != Some(cell_count) {
        notices.push(Kind::Chose { what: "cells", name: cell_count.to_string() }.into());
    }
    notices.extend(options.text.notices(corpus, &options.read));
    notices.extend([&points.notices(), map.notices(), &own].concat());
    let frames = if options.method() == CloudMethod::Storm { points.parts } else { Vec::new() };
    Ok(Arrangement::of_frames(layouts, frames, metrics, notices))
}

/// One layout, or one for each document, and their notices.
fn arrange(
    arranger: &Arranger<'_>,
    options: &CloudOptions,
    focus: Option<&str>,
    corpus: Option<&Corpus>,
    cells: &[CellSummary],
) -> Result<(Vec<Layout>, Vec<Notice>)> {
    let task = arranger.task();
    let placement = match options.method() {
        CloudMethod::Spiral => plain::along(task, Path::Spiral, focus),
        CloudMethod::Rectangular => plain::along(task, Path::Rectangular, focus),
        CloudMethod::Radial => plain::along(task, Path::Rings, focus),
        CloudMethod::Shape => plain::along(task, Path::Contours, focus),
        CloudMethod::Rows => plain::rows(task, options.order),
        CloudMethod::Columns => plain::columns(task, options.order),
        CloudMethod::Semantic => {
            let problem = "--method semantic needs running text; name its column with --text";
            plain::semantic(task, corpus.ok_or_else(|| Error::input(&task.points.source, problem))?)
        }
        CloudMethod::Cells => place::cells::place(
            task,
            &Vec::from_iter(cells.iter().map(|cell| cell.documents.clone())),
        ),
        CloudMethod::Storm => return arranger.frames(),
    };
    let layout = arranger.finish(placement, options.method().options())?.layout;
    let notices = layout.notices().to_vec();
    Ok((vec![layout], notices))
}

fn choose_documents(points: Points, options: &CloudOptions) -> Result<Points> {
    use CloudMethod::*;
    if options.method() != Storm && points.parts.is_empty() && options.groups.is_empty() {
        return Ok(points);
    }
    let max = match options.method() {
        Storm => MAX_FRAMES,
        Columns => MAX_SIDE_BY_SIDE,
        Spiral | Rectangular | Radial | Shape | Rows | Semantic | Cells => MAX_NAMES,
    };
    let points = groups::choose(points, &options.groups, 1..=max, "give several files, or --by")?;
    if options.method() == Columns && points.parts.len() > 1 && options.has_shape() {
        let problem =
            "a column for each document needs the whole canvas; leave out --mask and --map";
        return Err(Error::option(&[OptionName::Mask, OptionName::Map], problem));
    }
    Ok(points)
}
