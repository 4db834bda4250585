//! Markers, and their names at the ends of leader lines.

use super::read::points_on_map;
use super::{Arrangement, TextOptions};
use crate::arrange::Arranger;
use crate::error::{Error, Result};
use crate::geometry::{Rect, Xy};
use crate::input::{Coordinates, Points, ReadOptions, Source, TextOrTable};
use crate::map::{Map, MapOptions, Plain};
use crate::metrics::LabelMetrics;
use crate::notice::Notice;
use crate::option_name::{OptionName, no_effect};
use crate::place::callout::{self, Penalties};
use crate::progress::Progress;
use crate::settings::{Method, Settings, within};
use crate::text::Fonts;

/// The share of the canvas's width and height that documents may span, which leaves room for names.
const DOCUMENT_SPAN: f64 = 0.78;
/// About that of a sheet of A4.
const DOCUMENT_ASPECT: f64 = 1.4;

/// With its leader and the room around it, a label needs the land of so many words of a cloud.
const WORDS_PER_LABEL: usize = 2;

/// The options of [`label`].
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct LabelOptions {
    /// In a table of texts, its `by` names the column of each row's document.
    pub read: ReadOptions,
    /// What counts as a word of a document.
    pub text: TextOptions,
    /// The map of points. Documents have none.
    pub map: MapOptions,
    /// The words, sizes and colours. Its `method` is not used.
    pub settings: Settings,
    /// What each fault costs.
    pub penalties: Penalties,
}

/// A marker for each point, and its tag at the end of a leader line. A folder or a table of texts
/// gives a marker for each document, at the first two principal components of its word counts.
///
/// ```
/// use geocloud::{Fonts, LabelOptions, Source};
///
/// let mut options = LabelOptions::default();
/// options.settings.max_words = Some(20);
/// let cities = Source::Path("data/india-cities.csv".into());
///
/// let labels = geocloud::label(&cities, &Fonts::default(), &options, &())?;
/// assert_eq!(labels.layouts[0].words.len(), 20);
/// assert_eq!(labels.metric("overlaps"), Some(0.0));
/// # Ok::<(), geocloud::Error>(())
/// ```
///
/// # Errors
/// If the source or the map cannot be read, or an option is out of range.
pub fn label(
    source: &Source,
    fonts: &Fonts,
    options: &LabelOptions,
    progress: &dyn Progress,
) -> Result<Arrangement> {
    let LabelOptions { read, text, mut penalties, .. } = options.clone();
    let settings = Settings { method: Method::default(), ..options.settings.clone() };
    settings.check()?;
    for (_, weight) in penalties.terms() {
        within(OptionName::Loss, Some(*weight), Penalties::RANGE)?;
    }
    let has_documents = read.by.is_some()
        || read.text.is_some()
        || read.tag.is_none() && TextOrTable::is_folder_of_texts(source)?;
    let (points, map, notices) = if has_documents {
        progress.stage("read");
        documents(source, options)?
    } else {
        let many = settings.max_words.filter(|&labels| labels > callout::DEFAULT_LABELS);
        let words = options.map.words.or(many.map(|labels| labels.saturating_mul(WORDS_PER_LABEL)));
        let (points, map) =
            points_on_map(source, &read, &MapOptions { words, ..options.map.clone() }, progress)?;
        (points, map, Vec::from_iter(no_effect(&text.given(), "on points")))
    };

    let arranger = Arranger::new(&points, &map, fonts, &settings, progress)?;
    let (placement, outcome) = callout::place(arranger.task(), penalties);
    let layout = arranger.finish(placement, callout::OPTIONS)?.layout;
    let metrics = LabelMetrics::new(&layout, outcome);
    Ok(Arrangement::single(layout, metrics, [&points.notices(), map.notices(), &notices].concat()))
}

/// A point for each document, on a blank canvas.
fn documents(source: &Source, options: &LabelOptions) -> Result<(Points, Map, Vec<Notice>)> {
    let refuse = || {
        let problem = "this has neither positions nor two documents; give a table of points, a folder of texts, or --text and --by";
        Error::input(source, problem)
    };
    let read = options.read.placeless();
    let TextOrTable::Texts(texts) = TextOrTable::read(std::slice::from_ref(source), &read)? else {
        return Err(refuse());
    };
    let corpus = options.text.corpus(texts, &read, &mut Settings::default(), &[])?;
    let documents = corpus.documents_on_plane();
    let bounds = Rect::around(documents.iter().map(|&(_, at)| at))
        .filter(|_| documents.len() > 1)
        .ok_or_else(refuse)?;

    let map = Plain::Rectangle.map(DOCUMENT_ASPECT, Some(WORDS_PER_LABEL * documents.len()));
    let room = map.mask.bounds();
    // One scale for both axes, so that distances stay true.
    let factor = DOCUMENT_SPAN
        * (room.size().x / bounds.size().x).min(room.size().y / bounds.size().y).min(1e9);
    let rows = documents.iter().map(|&(name, at)| {
        let Xy { x, y } = room.center() + (at - bounds.center()) * factor;
        (name, x, y, 1.0)
    });
    let points =
        Points { source: source.to_string(), ..Points::from_rows(Coordinates::Pixel, rows)? };
    let unused = no_effect(&options.map.given(), "on documents");
    Ok((points, map, unused.into_iter().chain(corpus.notices).collect()))
}
