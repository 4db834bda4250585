//! A series in which each frame has its own shape.

use rayon::prelude::*;

use super::groups::{self, MAX_FRAMES};
use super::read::weights_and_text;
use super::{Arrangement, TextOptions};
use crate::arrange::Arranger;
use crate::error::{Error, Result};
use crate::input::{ReadOptions, Source};
use crate::map::{Map, MapOptions, shape_alone};
use crate::metrics::CloudMetrics;
use crate::option_name::OptionName;
use crate::place::morph;
use crate::progress::Progress;
use crate::settings::Settings;
use crate::text::Fonts;
use crate::wording::{counted, some_names};

/// The options of [`morph`].
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct MorphOptions {
    /// In a table, its `by` names the column of each row's frame. Each text of a folder is one.
    pub read: ReadOptions,
    /// What counts as a word of a text.
    pub text: TextOptions,
    /// For each frame a `mask` or a `name`, or one for all.
    pub shapes: Vec<MapOptions>,
    /// The words, sizes, directions and colours. Its `method`, `fill` and `color_by` are not used.
    pub settings: Settings,
    /// If there are any, the only frames, in this order.
    pub groups: Vec<String>,
}

/// A cloud for each date or value of a column, each in its own shape and all on one scale. No
/// positions are needed: a word keeps its relative place, and its colour, from one shape to the next.
///
/// ```
/// use geocloud::{Fonts, MapOptions, MorphOptions, Source};
///
/// let mut options = MorphOptions::default();
/// options.read.by = Some("year".into());
/// options.groups = vec!["1916".into(), "2016".into()];
/// for name in ["Texas", "Ohio"] {
///     let mut shape = MapOptions::default();
///     shape.name = Some(name.into());
///     options.shapes.push(shape);
/// }
/// let (names, fonts) = (Source::Path("data/us-baby-names.csv".into()), Fonts::default());
///
/// let morph = geocloud::morph(&names, &fonts, &options, &())?;
/// assert_eq!(morph.frames(), ["1916", "2016"]);
/// # Ok::<(), geocloud::Error>(())
/// ```
///
/// # Errors
/// If the source or a shape cannot be read, an option is out of range, or the numbers of shapes and
/// frames differ.
pub fn morph(
    source: &Source,
    fonts: &Fonts,
    options: &MorphOptions,
    progress: &dyn Progress,
) -> Result<Arrangement> {
    let mut settings = options.settings.for_shapes();
    settings.check()?;
    progress.stage("read");
    let read = options.read.without_positions();
    let (points, corpus) =
        weights_and_text(std::slice::from_ref(source), &read, &options.text, &mut settings, &[])?;
    let points =
        groups::choose(points, &options.groups, 1..=MAX_FRAMES, "name their column with --by")?;
    if ![1, points.parts.len()].contains(&options.shapes.len()) {
        let (shapes, frames) =
            (counted(options.shapes.len(), "shape"), counted(points.parts.len(), "frame"));
        let names = some_names(&points.parts);
        let fix = match points.parts.len() {
            1 if read.by.is_none() => "name the column of the frames with --by",
            _ => "give one for each, or choose frames with --groups",
        };
        let problem = format!("--morph has {shapes} for {frames} ({names}); {fix}");
        return Err(Error::option(&[OptionName::Morph], problem));
    }

    progress.stage("map");
    let own: Vec<Result<Map>> =
        options.shapes.par_iter().map(|shape| shape_alone(shape).map_err(of_morph)).collect();
    let own: Vec<Map> = own.into_iter().collect::<Result<_>>()?;
    let [width, height] =
        [Map::width, Map::height].map(|side| own.iter().map(side).max().unwrap_or(1));
    let canvas = Map::from_fn(width, height, |_, _| true)?;
    let fitted = |frame: usize| own[frame % own.len()].fitted(width, height);
    let shapes: Vec<Map> = (0..points.parts.len()).into_par_iter().map(fitted).collect();
    let points = points.all_at(canvas.mask.some_land());

    let arranger = Arranger::new(&points, &canvas, fonts, &settings, progress)?;
    let (layouts, of_frames) =
        arranger.finish_frames(morph::place(arranger.task(), &shapes), morph::OPTIONS)?;
    let metrics = CloudMetrics::measure(
        &layouts,
        &Vec::from_iter(shapes.iter().map(|shape| &shape.mask)),
        None,
    );
    let mut notices = options.text.notices(corpus, &read);
    for notice in points.notices().iter().chain(own.iter().flat_map(Map::notices)).chain(&of_frames)
    {
        notices.extend((!notices.contains(notice)).then(|| notice.clone()));
    }
    Ok(Arrangement::of_frames(layouts, points.parts, metrics, notices))
}

/// An error in the name of a map is one of this option.
fn of_morph(error: Error) -> Error {
    match error {
        Error::Input { input, row, problem } if input.starts_with("--map ") => {
            Error::Input { input: input.replacen("--map", "--morph", 1), row, problem }
        }
        other => other,
    }
}
