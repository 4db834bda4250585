//! Running the stages from points and a map to a layout.

mod finish;
mod omissions;
mod review;
mod shore;
mod subjects;

use std::collections::{BTreeMap, HashMap};

use crate::cluster::Cluster;
use crate::error::{Error, Result};
use crate::input::{Label, Points, Tag};
use crate::layout::{Dropped, Layout};
use crate::map::Map;
use crate::notice::{Kind, Notice};
use crate::place::{Brief, Subject, classic, has_soft_coast, predominance, refined, series};
use crate::progress::{Progress, Unwatched};
use crate::settings::{ColorBy, Method, Settings};
use crate::text::Fonts;
pub(crate) use review::{check_on_land, misplaced};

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
        notices.extend(check_on_land(points, map, has_soft_coast(settings, map))?);
        let undated = if settings.has_trends { points.share_in_no_part() } else { 0.0 };
        notices
            .extend((undated > 0.0).then(|| {
                Kind::InNoPart(undated, "no value for --trend, and is in no line").into()
            }));
        progress.stage("text");
        let (subjects, dropped) = subjects::subjects(points, map, fonts, settings);
        if subjects.is_empty() {
            return Err(review::nothing_to_draw(points, dropped.iter()));
        }
        Ok(Self { points, fonts, map, settings, progress, subjects, dropped, notices })
    }

    pub fn brief(&self) -> Brief<'_> {
        let Self { points, fonts, map, settings, progress, .. } = *self;
        Brief { subjects: &self.subjects, points, map, fonts, settings, progress }
    }

    pub fn arrange(&self) -> Result<Arranged> {
        let brief = self.brief();
        self.finish(match self.settings.method {
            Method::Refined => refined::place(brief),
            Method::Classic => classic::place(brief),
            Method::Predominance => predominance::place(brief, &[None]).pop().unwrap_or_default(),
        })
    }

    /// A layout for each part of the points, and the notices of all.
    pub fn frames(&self) -> Result<(Vec<Layout>, Vec<Notice>)> {
        let parts: Vec<_> =
            (0..self.points.parts.len()).map(|part| Some(Label::new(part))).collect();
        self.finish_frames(match self.settings.method {
            Method::Predominance => predominance::place(self.brief(), &parts),
            _ => series::place(self.brief()),
        })
    }

    /// What one part has of the weight that no method was given.
    fn dropped_in(&self, part: usize) -> Vec<Dropped> {
        let weight = |tag: &Tag| {
            let own = tag.points.iter().filter(|point| point.part == Some(Label::new(part)));
            own.fold(0.0, |sum, point| sum + point.weight)
        };
        let mut weights: HashMap<&str, f64> =
            self.dropped.iter().map(|word| (word.tag.as_str(), 0.0)).collect();
        let given = self.subjects.iter().map(|subject| (&*subject.tag, -1.0));
        for (tag, sign) in self.points.tags.iter().map(|tag| (tag, 1.0)).chain(given) {
            weights.entry(&tag.name).and_modify(|sum| *sum += sign * weight(tag));
        }
        let own = self
            .dropped
            .iter()
            .map(|word| Dropped { weight: weights[word.tag.as_str()], ..word.clone() });
        own.filter(|word| word.weight > 0.0).collect()
    }

    /// The clusters that the words of each tag start from, for the tags that have any.
    pub fn first_clusters(&self) -> Vec<(String, Vec<Cluster>)> {
        let clusters = match self.settings.method {
            Method::Refined => refined::clusters(self.brief(), refined::DEFAULT_WORDS),
            Method::Classic | Method::Predominance => self.brief().clusters(),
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
