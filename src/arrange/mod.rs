//! Running the stages from points and a map to a layout.

mod review;
mod shore;
mod subjects;

use std::collections::BTreeMap;

use crate::cluster::Cluster;
use crate::error::{Error, Result};
use crate::input::Points;
use crate::layout::{DropReason, Dropped, Layout, SizeScale, Word, rounded};
use crate::map::Map;
use crate::notice::Notice;
use crate::paint::paint;
use crate::place::{Brief, Placement, Subject, classic, fill, refined};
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
    Ok(Cast::new(points, map, fonts, settings, progress)?.arrange()?.layout)
}

/// Checked inputs, and which of the tags can be drawn.
pub(crate) struct Cast<'a> {
    pub points: &'a Points,
    pub fonts: &'a Fonts,
    pub map: &'a Map,
    settings: &'a Settings,
    progress: &'a dyn Progress,
    subjects: Vec<Subject<'a>>,
    dropped: Vec<Dropped>,
    notices: Vec<Notice>,
}

pub(crate) struct Arranged {
    pub layout: Layout,
    /// The points of each word that is not filler.
    pub clusters: Vec<Cluster>,
}

impl<'a> Cast<'a> {
    pub fn new(
        points: &'a Points,
        map: &'a Map,
        fonts: &'a Fonts,
        settings: &'a Settings,
        progress: &'a dyn Progress,
    ) -> Result<Self> {
        settings.check()?;
        check_coloring(points, settings)?;
        let mut notices = subjects::unknown_tags(points, settings);
        notices.extend(check_on_land(points, map)?);
        progress.stage("text");
        let (subjects, dropped) = subjects::subjects(points, map, fonts, settings);
        Ok(Self { points, fonts, map, settings, progress, subjects, dropped, notices })
    }

    pub fn brief(&self) -> Brief<'_> {
        let Self { points, fonts, map, settings, progress, .. } = *self;
        Brief { subjects: &self.subjects, points, map, fonts, settings, progress }
    }

    pub fn arrange(&self) -> Result<Arranged> {
        let brief = self.brief();
        self.finish(match self.settings.method {
            _ if self.subjects.is_empty() => Placement::default(),
            Method::Refined => refined::place(brief),
            Method::Classic => classic::place(brief),
        })
    }

    /// Orders, fills, reviews and paints what a method has placed.
    fn finish(&self, Placement { mut words, dropped }: Placement) -> Result<Arranged> {
        let (brief, settings) = (self.brief(), self.settings);
        let dropped = [self.dropped.clone(), dropped].concat();
        if words.is_empty() {
            let why = dropped.iter().map(|word| word.reason).max().unwrap_or(DropReason::NoRoom);
            let source = &self.points.source;
            return Err(Error::NoCloud(format!(
                "no word of {source} can be drawn: {}",
                why.advice()
            )));
        }
        words.sort_by(|a, b| b.0.font_size.total_cmp(&a.0.font_size));
        let (mut words, clusters): (Vec<Word>, Vec<Cluster>) = words.into_iter().unzip();
        if let Some(given) = &settings.fill {
            self.progress.stage("fill");
            words.extend(fill(brief, &words, given));
        }

        self.progress.stage("color");
        let mut notices = self.notices.clone();
        notices.extend(review::missing_glyphs(brief, &words));
        notices.extend(review::left_out(&dropped));
        // Shrinking is how the classic method works, and no news.
        if settings.method != Method::Classic {
            notices.extend(review::off_scale(&words));
        }
        let (font, scale) = (Some(self.fonts.name()), size_scale(brief, &words));
        let mut layout = Layout { words, dropped, font, scale, notices, ..Layout::blank(self.map) };
        paint(&mut layout, settings);
        Ok(Arranged { layout, clusters })
    }

    /// The clusters that the words of each tag start from, for the tags that have any.
    pub fn first_clusters(&self) -> Vec<(String, Vec<Cluster>)> {
        let clusters = match self.settings.method {
            _ if self.subjects.is_empty() => Vec::new(),
            Method::Refined => refined::clusters(self.brief()),
            Method::Classic => self.brief().clusters(),
        };
        let mut by_subject: BTreeMap<usize, Vec<Cluster>> = BTreeMap::new();
        for (subject, cluster) in clusters {
            by_subject.entry(subject).or_default().push(cluster);
        }
        let name = |subject: usize| self.subjects[subject].tag.name.clone();
        by_subject.into_iter().map(|(subject, clusters)| (name(subject), clusters)).collect()
    }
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
