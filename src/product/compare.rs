//! What groups share, and what is their own.

use super::groups::{self, MAX_SIDE_BY_SIDE};
use super::{Arrangement, TextOptions};
use crate::arrange::Arranger;
use crate::distinctive::{Scope, weigh};
use crate::error::{Error, Result};
use crate::input::{Points, Positions, ReadOptions, Source, TextOrTable};
use crate::map::{MapOptions, Plain, located};
use crate::metrics::PieMetrics;
use crate::notice::{Kind, Notice};
use crate::option_name::{OptionName, no_effect};
use crate::place::pie;
use crate::progress::Progress;
use crate::settings::{Method, Settings};
use crate::text::Fonts;

/// The options of [`compare`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CompareOptions {
    /// Its `by` names the column of a table's groups, or is `region`.
    pub read: ReadOptions,
    /// What counts as a word of a text.
    pub text: TextOptions,
    /// For groups by `region`, the map that has the regions.
    pub map: MapOptions,
    /// The words, sizes and colours. Its `method` is not used.
    pub settings: Settings,
    /// If there are any, the only groups.
    pub groups: Vec<String>,
    /// If there are any, the groups are the words of a text around each of these.
    pub keywords: Vec<String>,
    /// How many words on either side of a keyword count.
    pub window: usize,
    /// Whether a tag weighs by how much more common it is in a group than in the others.
    pub distinctive: bool,
}

impl Default for CompareOptions {
    fn default() -> Self {
        Self {
            read: ReadOptions::default(),
            text: TextOptions::default(),
            map: MapOptions::default(),
            settings: Settings::default(),
            groups: Vec::new(),
            keywords: Vec::new(),
            window: 10,
            distinctive: false,
        }
    }
}

/// A pie of words with a sector for each group: a value of a column, a region, one of several
/// texts, or a keyword. The tags that groups share are in the middle.
///
/// ```
/// use geocloud::{CompareOptions, Fonts, Source};
///
/// let mut options = CompareOptions::default();
/// options.keywords = vec!["queen".into(), "hatter".into()];
/// let novel = Source::Path("data/alice".into());
///
/// let pie = geocloud::compare(&[novel], &Fonts::default(), &options, &())?;
/// assert!(pie.metric("shared_words") > Some(0.0));
/// # Ok::<(), geocloud::Error>(())
/// ```
///
/// # Errors
/// If a source cannot be read, an option is out of range, or there are not 2 to 12 groups.
pub fn compare(
    sources: &[Source],
    fonts: &Fonts,
    options: &CompareOptions,
    progress: &dyn Progress,
) -> Result<Arrangement> {
    let mut settings = Settings { method: Method::default(), ..options.settings.clone() };
    settings.check()?;
    progress.stage("read");
    let mut notices = Vec::new();
    let points = match sources {
        [source] if options.read.by.as_deref() == Some("region") && options.keywords.is_empty() => {
            by_region(source, options, &mut notices)?
        }
        _ => by_column_or_text(sources, options, &mut settings, &mut notices)?,
    };
    if options.keywords.is_empty() && options.window != CompareOptions::default().window {
        notices.extend(no_effect(&[OptionName::Window], "without --keywords"));
    }
    let fix = "give --by, --keywords or several texts";
    let map = Plain::Disc.map(1.0, settings.max_words);
    let points = groups::choose(points, &options.groups, 2..=MAX_SIDE_BY_SIDE, fix)?
        .all_at(map.mask.some_land());
    let points = if options.distinctive { weigh(&points, Scope::Parts)? } else { points };

    let arranger = Arranger::new(&points, &map, fonts, &settings, progress)?;
    let (placement, sectors) = pie::place(arranger.task());
    let layout = arranger.finish(placement, pie::OPTIONS)?.layout;
    let metrics = PieMetrics::measure(&layout, &sectors, &points.parts);
    Ok(Arrangement::single(layout, metrics, [points.notices(), notices].concat()))
}

/// The regions are the table's own, or else those of the map.
fn by_region(
    source: &Source,
    options: &CompareOptions,
    notices: &mut Vec<Notice>,
) -> Result<Points> {
    let read = ReadOptions { positions: Positions::Optional, by: None, ..options.read.clone() };
    let mut points = Points::from_source(source, &read)?;
    notices.extend(no_effect(&options.text.given(), "on a table's tags"));
    if !points.is_placeless
        && (points.regions.is_empty() || points.places.is_some() || options.map.regions.is_some())
    {
        let (on_map, map) = located(points, &options.map)?;
        points = on_map;
        notices.extend_from_slice(map.notices());
    } else {
        notices.extend(no_effect(&options.map.given(), "where the table names the regions"));
    }
    if points.iter().all(|point| point.region.is_none()) {
        let problem = "no point has a region; give --region, or positions and --regions or --map";
        return Err(Error::input(&points.source, problem));
    }
    points.divide_by_region();
    let outside = points.share_in_no_part();
    notices.extend(
        (outside > 0.0).then(|| Kind::InNoPart(outside, "no region, and is left out").into()),
    );
    Ok(points)
}

fn by_column_or_text(
    sources: &[Source],
    options: &CompareOptions,
    settings: &mut Settings,
    notices: &mut Vec<Notice>,
) -> Result<Points> {
    let (read, keywords) = (options.read.placeless(), &options.keywords);
    notices.extend(no_effect(&options.map.given(), "without --by region"));
    match TextOrTable::read(sources, &read)? {
        TextOrTable::Table(points) if keywords.is_empty() => {
            notices.extend(no_effect(&options.text.given_with(&read), "on a table's tags"));
            Ok(*points)
        }
        TextOrTable::Table(points) => Err(Error::input(
            &points.source,
            "--keywords needs running text; name its column with --text",
        )),
        TextOrTable::Texts(texts) => {
            let corpus = options.text.corpus(texts, &read, settings, keywords)?;
            notices.extend_from_slice(&corpus.notices);
            if keywords.is_empty() {
                corpus.counts()
            } else {
                corpus.around(keywords, options.window)
            }
        }
    }
}
