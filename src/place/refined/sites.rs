//! The points that words are made from, prepared once for all the scales that are tried.
//!
//! Points that lie closer together than a reader can tell are merged into one *site*. A word stands
//! for whole sites, all of one *group*. A group is a tag, or with `-k` one cluster of a tag, which is
//! then a single site.

use std::ops::Range;

use rayon::prelude::*;
use wide::f32x4;

use crate::cluster::{self, Summary, total};
use crate::geometry::Xy;
use crate::input::Point;
use crate::place::Task;
use crate::settings::Clusters;

/// The tags share this many sites by weight, which bounds the time of a pass on any input.
const ALL_SITES: f64 = 40_000.0;
/// A tag may have from this many sites, which cover a map at about the tolerance, to this many, which
/// are a few pixels apart.
const SITES_PER_TAG: [usize; 2] = [256, 4096];
/// A lighter site counts as this share of all weight, so that a share of 0 can mean "claimed".
const MIN_SHARE: f32 = 1e-24;

/// The shape of a neighbourhood.
#[derive(Clone, Copy)]
pub(super) struct Oval {
    /// In pixels, in x and in y.
    pub radii: [f32; 2],
}

pub(super) struct Group {
    pub tag_id: usize,
    /// Its sites, ordered by y.
    pub sites: Range<usize>,
    pub summary: Summary,
    /// In pixels: how far its points typically lie from their site if it has only one, and else 0.
    pub site_spread: f32,
    members: cluster::Sites,
}

/// Every list but `groups` has an entry for each site.
#[derive(Default)]
pub(super) struct Sites {
    pub groups: Vec<Group>,
    /// Of all weight.
    pub shares: Vec<f32>,
    x: Vec<f32>,
    y: Vec<f32>,
    group_ids: Vec<u32>,
    /// Which of its group's `members` the site is.
    member_ids: Vec<u32>,
}

impl Oval {
    pub fn circle(radius: f32) -> Self {
        Self { radii: [radius; 2] }
    }
}

impl Sites {
    /// Points within `grain` of each other may be merged.
    pub fn new(task: Task<'_>, grain: f64) -> Self {
        let all: f64 = task.tags.iter().map(|tag| tag.weight).sum();
        let of_tag = |tag_id: usize| {
            let (tag, [min, max]) = (&task.tags[tag_id], SITES_PER_TAG);
            let count = ((ALL_SITES * tag.weight / all) as usize).clamp(min, max);
            Group::new(tag_id, &tag.points, cluster::Sites::with_grain(&tag.points, count, grain))
        };
        let of_cluster = |(tag_id, cluster): (usize, cluster::Cluster)| {
            Group::new(tag_id, &cluster.points, cluster::Sites::new(&cluster.points, 1))
        };
        let groups: Vec<_> = match task.settings.clusters {
            Clusters::Auto => (0..task.tags.len()).into_par_iter().map(of_tag).collect(),
            Clusters::Fixed(_) | Clusters::Off => {
                task.clusters().into_iter().map(of_cluster).collect()
            }
        };
        let mut sites = Self::default();
        for (group_id, (group, own)) in (0..).zip(groups) {
            let start = sites.len();
            for (member_id, site) in own {
                sites.shares.push(((site.weight / all) as f32).max(MIN_SHARE));
                sites.x.push(site.at.x as f32);
                sites.y.push(site.at.y as f32);
                sites.group_ids.push(group_id);
                sites.member_ids.push(member_id);
            }
            sites.groups.push(Group { sites: start..sites.len(), ..group });
        }
        sites
    }

    pub fn len(&self) -> usize {
        self.shares.len()
    }

    pub fn at(&self, site: usize) -> Xy {
        Xy::new(self.x[site].into(), self.y[site].into())
    }

    pub fn group_of(&self, site: usize) -> &Group {
        &self.groups[self.group_ids[site] as usize]
    }

    /// The site as one point, whose weight is its share.
    pub fn point(&self, site: usize) -> Point {
        Point { at: self.at(site), weight: self.shares[site].into(), ..Point::default() }
    }

    /// The points that were merged into the site.
    pub fn points_of(&self, site: usize) -> &[Point] {
        self.group_of(site).members.points_of(self.member_ids[site] as usize)
    }

    /// The sites of `group` within an `oval` around a position, each with its squared distance, which is
    /// 1 on the oval's edge.
    pub fn within(&self, group: &Group, at: Xy, oval: Oval) -> impl Iterator<Item = (usize, f32)> {
        let (x, y, [per_x, per_y]) = (at.x as f32, at.y as f32, oval.radii.map(f32::recip));
        self.band(group, y, oval.radii[1]).filter_map(move |site| {
            let (across, down) = ((self.x[site] - x) * per_x, (self.y[site] - y) * per_y);
            let squared = across * across + down * down;
            (squared <= 1.0).then_some((site, squared))
        })
    }

    /// The sum of `shares` over the sites that [`within`](Self::within) gives around `site`.
    pub fn sum_around(&self, site: usize, oval: Oval, shares: &[f32]) -> f32 {
        let (x, y, [per_x, per_y]) = (self.x[site], self.y[site], oval.radii.map(f32::recip));
        let band = self.band(self.group_of(site), y, oval.radii[1]);
        let sum = |columns: [[f32; 4]; 3]| {
            let [xs, ys, shares] = columns.map(f32x4::from_array);
            let (across, down) = ((xs - x) * per_x, (ys - y) * per_y);
            (across * across + down * down).simd_le(f32x4::ONE) & shares
        };
        let [xs, ys, shares] =
            [&self.x[..], &self.y[..], shares].map(|all| all[band.clone()].as_chunks::<4>());
        let padded = |rest: &[f32]| std::array::from_fn(|lane| *rest.get(lane).unwrap_or(&0.0));
        let whole =
            xs.0.iter().zip(ys.0).zip(shares.0).map(|((x, y), share)| sum([*x, *y, *share]));
        total(whole.fold(sum([xs.1, ys.1, shares.1].map(padded)), |all, four| all + four))
    }

    /// The sites of `group` whose y is within `radius` of this one.
    fn band(&self, group: &Group, y: f32, radius: f32) -> Range<usize> {
        let (own, start) = (&self.y[group.sites.clone()], group.sites.start);
        let first = own.partition_point(|&other| other < y - radius);
        start + first..start + own.partition_point(|&other| other <= y + radius)
    }
}

impl Group {
    /// A group whose range of sites has yet to be set, and its sites in order, each with its number
    /// among the `members`.
    fn new(tag_id: usize, points: &[Point], members: cluster::Sites) -> (Self, Vec<(u32, Point)>) {
        let mut sites: Vec<(u32, Point)> = (0..).zip(members.medoids()).collect();
        sites.sort_unstable_by(|(_, a), (_, b)| {
            a.at.y.total_cmp(&b.at.y).then(a.at.x.total_cmp(&b.at.x))
        });
        let summary = Summary::of(points);
        let site_spread = if sites.len() == 1 { summary.spread as f32 } else { 0.0 };
        (Self { tag_id, sites: 0..0, summary, site_spread, members }, sites)
    }
}
