//! Running the stages from points and a map to a layout.

mod alike;
mod finish;
mod near_land;
mod omissions;
mod patterns;
mod ramp;
mod review;
mod tags;

use std::collections::HashMap;

use crate::cluster::Cluster;
use crate::error::{Error, Result};
use crate::input::{Label, Point, Points};
use crate::layout::{Dropped, Layout};
use crate::map::Map;
use crate::notice::{Kind, Notice};
use crate::option_name::{OptionName, no_effect};
use crate::place::{
    DrawableTag, Task, classic, has_soft_coast, predominance, refined, regions, series,
};
use crate::progress::Progress;
use crate::settings::{ColorBy, Directions, Method, Settings};
use crate::text::Fonts;
pub(crate) use review::{check_on_land, misplaced};

/// Arranges the tags of `points` as words on `map`.
///
/// # Errors
/// If a setting is out of range, the points have not been through [`locate`](crate::locate)
/// though they are not pixels, no point is on the map, or no word fits.
pub fn arrange(points: &Points, map: &Map, fonts: &Fonts, settings: &Settings) -> Result<Layout> {
    arrange_with(points, map, fonts, settings, &())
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
    let arranged = Arranger::new(points, map, fonts, settings, progress)
        .and_then(|arranger| arranger.arrange());
    Ok(arranged.map_err(Error::into_setting)?.layout)
}

/// Checks the inputs, gives a method its [`Task`], and makes layouts of what that has placed.
pub(crate) struct Arranger<'a> {
    points: &'a Points,
    fonts: &'a Fonts,
    map: &'a Map,
    settings: Settings,
    progress: &'a dyn Progress,
    tags: Vec<DrawableTag<'a>>,
    dropped: Vec<Dropped>,
    notices: Vec<Notice>,
}

pub(crate) struct Arranged {
    pub layout: Layout,
    /// The points of each word that is not filler.
    pub clusters: Vec<Cluster>,
}

impl<'a> Arranger<'a> {
    pub fn new(
        points: &'a Points,
        map: &'a Map,
        fonts: &'a Fonts,
        settings: &'a Settings,
        progress: &'a dyn Progress,
    ) -> Result<Self> {
        let settings = settings.in_pixels(map.width())?;
        settings.check()?;
        let settings = &patterns::expanded(settings, points);
        check_regions_and_groups(points, settings)?;
        if settings.has_trends && points.parts.is_empty() {
            return Err(Error::option(
                &[OptionName::Trend],
                "the points have no periods; read them with a column for --trend",
            ));
        }
        let mut notices = tags::unknown_tags(points, settings);
        notices.extend(check_on_land(points, map, has_soft_coast(settings, map))?);
        let undated = if settings.has_trends { points.share_in_no_part() } else { 0.0 };
        notices
            .extend((undated > 0.0).then(|| {
                Kind::InNoPart(undated, "no value for --trend, and is in no line").into()
            }));
        if settings.has_trends
            && matches!(settings.directions, Directions::Diagonal | Directions::Free)
        {
            notices.extend(no_effect(&[OptionName::Directions], "with --trend"));
        }
        progress.stage("text");
        let (tags, dropped) = tags::drawable(points, map, fonts, settings);
        if tags.is_empty() {
            return Err(review::nothing_to_draw(points, dropped.iter()));
        }
        Ok(Self {
            points,
            fonts,
            map,
            settings: settings.clone(),
            progress,
            tags,
            dropped,
            notices,
        })
    }

    pub fn task(&self) -> Task<'_> {
        let Self { points, fonts, map, ref settings, progress, .. } = *self;
        Task { tags: &self.tags, points, map, fonts, settings, progress }
    }

    pub fn arrange(&self) -> Result<Arranged> {
        let task = self.task();
        match self.settings.method {
            Method::Refined => self.finish(refined::place(task), refined::OPTIONS),
            Method::Classic => self.finish(classic::place(task), classic::OPTIONS),
            Method::Predominance => {
                let placement = predominance::place(task, &[None]).pop().unwrap_or_default();
                self.finish(placement, predominance::OPTIONS)
            }
            Method::Regions => self
                .finish(regions::place(task, &[None]).pop().unwrap_or_default(), regions::OPTIONS),
        }
    }

    /// A layout for each part of the points, and the notices of all.
    pub fn frames(&self) -> Result<(Vec<Layout>, Vec<Notice>)> {
        let task = self.task();
        let parts: Vec<_> = (0..self.points.parts.len()).map(Label::new).map(Some).collect();
        match self.settings.method {
            Method::Refined => self.finish_frames(series::place(task), series::OPTIONS),
            Method::Classic => Err(Error::option(
                &[OptionName::Method],
                "--method classic has no scale for frames to share; use another",
            )),
            Method::Predominance => {
                self.finish_frames(predominance::place(task, &parts), predominance::OPTIONS)
            }
            Method::Regions => self.finish_frames(regions::place(task, &parts), regions::OPTIONS),
        }
    }

    /// What one part has of the weight that no method was given.
    fn dropped_in(&self, part: usize) -> Vec<Dropped> {
        let weight = |points: &[Point]| {
            let own = points.iter().filter(|point| point.part == Some(Label::new(part)));
            own.fold(0.0, |sum, point| sum + point.weight)
        };
        let mut weights: HashMap<&str, f64> =
            self.dropped.iter().map(|word| (word.tag.as_str(), 0.0)).collect();
        let given = self.tags.iter().map(|tag| (tag.name, &*tag.points, -1.0));
        let all = self.points.tags.iter().map(|tag| (tag.name.as_str(), &*tag.points, 1.0));
        for (name, points, sign) in all.chain(given) {
            weights.entry(name).and_modify(|sum| *sum += sign * weight(points));
        }
        let own = self
            .dropped
            .iter()
            .map(|word| Dropped { weight: weights[word.tag.as_str()], ..word.clone() });
        own.filter(|word| word.weight > 0.0).collect()
    }

    /// The clusters that the words of each tag start from, for the tags that have any.
    #[cfg(feature = "cli")]
    pub fn first_clusters(&self) -> Vec<(String, Vec<Cluster>)> {
        let clusters = match self.settings.method {
            Method::Refined => {
                refined::clusters(self.task(), self.settings.max_words.unwrap_or(usize::MAX))
            }
            Method::Classic | Method::Predominance | Method::Regions => self.task().clusters(),
        };
        let mut by_tag = std::collections::BTreeMap::<usize, Vec<Cluster>>::new();
        for (tag_id, cluster) in clusters {
            by_tag.entry(tag_id).or_default().push(cluster);
        }
        let name = |tag_id: usize| self.tags[tag_id].name.to_owned();
        by_tag.into_iter().map(|(tag_id, clusters)| (name(tag_id), clusters)).collect()
    }
}

fn check_regions_and_groups(points: &Points, settings: &Settings) -> Result<()> {
    let problem = match settings.color_by {
        _ if settings.method == Method::Regions
            && points.iter().all(|point| point.region.is_none()) =>
        {
            "--method regions needs regions, and no point has one; give --place, --region or --regions, or a --map that has divisions"
        }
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
