//! Words in the bands of a stream graph.

use super::read::weights_and_text;
use super::{Arrangement, TextOptions, groups, topics};
use crate::arrange::Arranger;
use crate::error::{Error, Result};
use crate::input::{Points, ReadOptions, Source};
use crate::limits::MAX_NAMES;
use crate::map::Plain;
use crate::metrics::CloudMetrics;
use crate::notice::{Kind, Notice};
use crate::option_name::{OptionName, no_effect};
use crate::place::stream::{self, Bands};
use crate::progress::Progress;
use crate::settings::{ColorBy, Settings, within};
use crate::text::Fonts;

/// In pixels, and that of a wide screen: time needs a long axis.
const SIDE: f64 = 1600.0;
const DEFAULT_ASPECT: f64 = 16.0 / 9.0;
/// About as many as have colours that can be told apart.
const DEFAULT_BANDS: usize = 12;
/// Each then has room for a few lines of words.
const DEFAULT_TOPICS: usize = 6;
/// An even band is then as thick as the smallest word.
const MAX_BANDS: f64 = 60.0;

/// The options of [`stream`].
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct StreamOptions {
    /// Its `by` names the column of each row's band, and its `per` the length of a step.
    pub read: ReadOptions,
    /// The column of dates, numbers or other values. Without one, the source is a folder of texts, and
    /// each is a step.
    pub time: Option<String>,
    /// What counts as a word of a text.
    pub text: TextOptions,
    /// The words, sizes, directions and colours. Its `method`, `fill` and `color_by` are not used.
    pub settings: Settings,
    /// If there are any, the only bands, from the top.
    pub groups: Vec<String>,
    /// The most bands, up to 60; the lightest values share the last. By default 12, or 6 topics.
    pub bands: Option<usize>,
    /// The width over the height, from 0.1 to 10; by default 16 to 9.
    pub aspect: Option<f64>,
}

/// A stream graph: time runs from left to right, each value of [`ReadOptions::by`] is a band as thick
/// as its weight, and its words stand inside it at a time when they occur. Free text without that
/// column gets a band for each topic that is found in it.
///
/// ```
/// use geocloud::{Fonts, Source, StreamOptions};
///
/// let mut options = StreamOptions::default();
/// (options.read.by, options.time) = (Some("sex".into()), Some("year".into()));
/// let names = Source::Path("data/us-baby-names.csv".into());
///
/// let stream = geocloud::stream(&names, &Fonts::default(), &options, &())?;
/// let x = |name| stream.layouts[0].words.iter().find(|word| word.tag == name).map(|word| word.x);
/// assert!(x("Mary") < x("Jennifer"));
/// # Ok::<(), geocloud::Error>(())
/// ```
///
/// # Errors
/// If the source cannot be read or has fewer than two times, or an option is out of range.
pub fn stream(
    source: &Source,
    fonts: &Fonts,
    options: &StreamOptions,
    progress: &dyn Progress,
) -> Result<Arrangement> {
    options.check()?;
    let mut settings = options.settings.for_shapes();
    progress.stage("read");
    let (points, bands, mut notices) = read(source, options, &mut settings)?;
    if points.parts.len() < 2 {
        let problem = match options.time {
            Some(_) => "all of this is at one time; give --time another column, or a finer --per",
            None => {
                "a stream needs a text for each step, or a table; name its column of dates with --time"
            }
        };
        return Err(Error::input(source, problem));
    }
    settings.color_by = if points.groups.is_empty() { ColorBy::Tag } else { ColorBy::Group };
    let map = Plain::Rectangle.with_side(options.aspect.unwrap_or(DEFAULT_ASPECT), SIDE);
    let points = points.all_at(map.mask.some_land());

    let arranger = Arranger::new(&points, &map, fonts, &settings, progress)?;
    let (placement, mask) = stream::place(arranger.task(), bands);
    let layout = arranger.finish(placement, stream::OPTIONS)?.layout;
    let metrics = CloudMetrics::measure(std::slice::from_ref(&layout), &[&mask], None);
    notices.extend(points.notices());
    Ok(Arrangement::single(layout, metrics, notices))
}

impl StreamOptions {
    fn check(&self) -> Result<()> {
        if self.read.by.is_some() && self.time.is_none() {
            return Err(Error::option(
                &[OptionName::By],
                "--by names the bands; name the column of dates with --time",
            ));
        }
        if self.read.by.is_none() && !self.groups.is_empty() {
            return Err(Error::option(
                &[OptionName::By],
                "--groups chooses among the values of --by; name that column",
            ));
        }
        within(OptionName::Bands, self.bands.map(|bands| bands as f64), 1.0..=MAX_BANDS)?;
        within(OptionName::Aspect, self.aspect, 0.1..=10.0)?;
        self.settings.check()
    }
}

/// Points whose parts are times and whose groups are bands, and the notices of their text.
fn read(
    source: &Source,
    options: &StreamOptions,
    settings: &mut Settings,
) -> Result<(Points, Bands, Vec<Notice>)> {
    let read =
        ReadOptions { time: options.time.clone(), group: None, ..options.read.without_positions() };
    let (mut points, corpus) =
        weights_and_text(std::slice::from_ref(source), &read, &options.text, settings, &[])?;
    if let Some(corpus) = corpus.as_ref().filter(|_| read.by.is_none()) {
        points = corpus.counts_by_topic(options.bands.unwrap_or(DEFAULT_TOPICS), settings.seed)?;
        topics::name_by_words(&mut points, settings);
        return Ok((points, Bands::Topics, corpus.notices.clone()));
    }
    let counts_words = corpus.is_some();
    let mut notices = options.text.notices(corpus, &read);
    notices.extend(counts_words.then(|| Kind::BandsCountWords.into()));
    if read.by.is_none() {
        notices.extend(
            options.bands.and_then(|_| no_effect(&[OptionName::Bands], "on tags without --by")),
        );
        return Ok((points, Bands::Values, notices));
    }
    points = groups::choose(
        points.transposed(),
        &options.groups,
        1..=MAX_NAMES,
        "give --by another column",
    )?
    .transposed();
    let is_ordered = !options.groups.is_empty();
    points.join_light_groups(options.bands.unwrap_or(if is_ordered {
        MAX_BANDS as usize
    } else {
        DEFAULT_BANDS
    }));
    points.groups = topics::distinct(points.groups);
    Ok((points, if is_ordered { Bands::Ordered } else { Bands::Values }, notices))
}
