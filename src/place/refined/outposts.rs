//! Small words for a tag's few points in land that would otherwise stay empty.
//!
//! k-means would fold such points into a far-off cluster, and the empty land would then draw in
//! words whose tags do not occur there. An outpost has the minimum size, which overstates its
//! weight, so outposts are few, and exist only where the minimum is near the usual size.

use std::borrow::Cow;

use super::density::Density;
use super::family::Family;
use crate::cluster::Cluster;
use crate::input::Point;
use crate::place::Brief;
use crate::place::scale::Scale;

/// Land with less than this share of the average weight near it is lonely.
const LONELY: f64 = 0.5;
/// Of all words.
const MOST_SHARE: f64 = 0.12;
/// A tag's points within this share of the map's diagonal are one outpost.
const EXTENT: f64 = 0.05;
/// Outposts are made only if a word of average size is within this many times the minimum.
const MOST_TIMES_MINIMUM: f32 = 1.8;

pub(super) struct Outpost {
    subject: usize,
    cluster: Cluster,
}

impl Outpost {
    pub fn family(&self) -> Family {
        Family { is_outpost: true, ..Family::single(self.subject, &self.cluster) }
    }
}

/// Outposts of these `subjects`, the loneliest first, for a cloud of about so many `words`.
pub(super) fn find(
    brief: Brief<'_>,
    density: &Density,
    scale: &Scale,
    subjects: &[usize],
    words: usize,
) -> Vec<Outpost> {
    let demand = |&subject: &usize| {
        scale.demand(&brief.subjects[subject], brief.subjects[subject].tag.weight)
    };
    let usual = scale.true_size(subjects.iter().map(demand).sum::<f32>() / words as f32);
    if usual > MOST_TIMES_MINIMUM * scale.min_size {
        return Vec::new();
    }
    let extent = EXTENT * brief.map.mask.bounds().diagonal();
    let mut outposts = Vec::new();
    for &index in subjects {
        let subject = &brief.subjects[index];
        let mut rest: Vec<Point> = subject
            .tag
            .points
            .iter()
            .filter(|point| density.crowding(point.at) < LONELY)
            .copied()
            .collect();
        // A tag that is at home in such land has ordinary words there.
        if 4.0 * rest.iter().map(|point| point.weight).sum::<f64>() > subject.tag.weight {
            continue;
        }
        while let Some(&first) = rest.first() {
            let members =
                rest.extract_if(.., |point| point.at.distance(first.at) <= extent).collect();
            let is_small = |cluster: &Cluster| {
                scale.true_size(scale.demand(subject, cluster.weight)) < scale.min_size
            };
            outposts.extend(
                Cluster::new(members)
                    .filter(is_small)
                    .map(|cluster| Outpost { subject: index, cluster }),
            );
        }
    }
    let crowding =
        |outpost: &Outpost| density.crowding(outpost.cluster.center) / outpost.cluster.weight;
    outposts.sort_by(|a, b| crowding(a).total_cmp(&crowding(b)));
    outposts.truncate(((MOST_SHARE * words as f64) as usize).min((words - subjects.len()) / 3));
    outposts
}

/// A subject's points that are in none of the `outposts`.
pub(super) fn rest<'a>(
    points: &'a [Point],
    subject: usize,
    outposts: &[Outpost],
) -> Cow<'a, [Point]> {
    let taken: Vec<&Point> = outposts
        .iter()
        .filter(|outpost| outpost.subject == subject)
        .flat_map(|outpost| &outpost.cluster.points)
        .collect();
    match taken.is_empty() {
        true => points.into(),
        false => points
            .iter()
            .filter(|point| taken.iter().all(|other| other.at != point.at))
            .copied()
            .collect(),
    }
}
