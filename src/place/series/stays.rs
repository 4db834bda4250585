//! Which words each frame has, and through which frames a word keeps its place.
//!
//! A tag is clustered once, over all frames. Each cluster's word then keeps its place until its
//! points have moved by more than chance explains, and goes back to an earlier place if they do.

use std::collections::BTreeSet;

use crate::cluster::Cluster;
use crate::geometry::Xy;
use crate::place::scale::Scale;
use crate::place::{Brief, Placement, refined};
use crate::settings::Clusters;

const USUAL_WORDS_PER_FRAME: usize = 100;
/// Points that shift by less than this share of the map's diagonal have not moved.
const LEAST_MOVE: f64 = 0.06;
/// So many standard errors are more than chance.
const SURE: f64 = 2.0;
/// A cluster blinks if it comes or goes in more than this share of its tag's steps.
const BLINKING: f64 = 0.25;

/// A word in one place.
pub(super) struct Stay {
    pub subject: usize,
    /// In order, each with the points that the word stands for in it.
    pub frames: Vec<(usize, Cluster)>,
    pub center: Xy,
    /// How far its points are from their frames' centres, as a root mean square.
    pub radius: f64,
    weight: f64,
}

/// The words that no frame has a budget for are noted in `frames`.
pub(super) fn find(brief: Brief<'_>, frames: &mut [Placement]) -> Vec<Stay> {
    let tracks = tracks(brief);
    let mut by_frame = vec![Vec::new(); frames.len()];
    for (track, (_, cluster)) in tracks.iter().enumerate() {
        Cluster::by_part(&cluster.points)
            .for_each(|(frame, cluster)| by_frame[frame].push((track, cluster)));
    }
    let mut by_track = vec![Vec::new(); tracks.len()];
    for (frame, mut words) in by_frame.into_iter().enumerate() {
        let budget = brief.settings.max_words.unwrap_or(USUAL_WORDS_PER_FRAME);
        frames[frame].keep_heaviest(brief, &mut words, budget, |(track, cluster)| {
            (tracks[*track].0, cluster.weight)
        });
        words.into_iter().for_each(|(track, cluster)| by_track[track].push((frame, cluster)));
    }
    tracks
        .iter()
        .zip(by_track)
        .flat_map(|(&(subject, _), frames)| divide(brief, subject, frames))
        .collect()
}

/// The points of all frames that each word stands for, with its subject.
fn tracks(brief: Brief<'_>) -> Vec<(usize, Cluster)> {
    let mut by_subject = vec![Vec::new(); brief.subjects.len()];
    if !brief.points.is_placeless {
        refined::clusters(brief)
            .into_iter()
            .for_each(|(subject, cluster)| by_subject[subject].push(cluster));
    }
    let own = |(subject, mut clusters): (usize, Vec<Cluster>)| {
        let points = &brief.subjects[subject].tag.points;
        let weight: f64 = clusters.iter().map(|cluster| cluster.weight).sum();
        // A tag that is too light for a word in all frames together may yet be heavy in one.
        if weight < brief.subjects[subject].tag.weight * (1.0 - 1e-9) {
            clusters = Vec::from_iter(Cluster::new(points.clone()));
        }
        if brief.settings.steadiness > 0.0 && brief.settings.clusters == Clusters::Auto {
            merge_blinking(&mut clusters);
        }
        clusters.into_iter().map(move |cluster| (subject, cluster))
    };
    by_subject.into_iter().enumerate().flat_map(own).collect()
}

/// Words of one tag that take turns would read as one word that jumps about, so they are joined.
/// One that appears and stays, as when a tag spreads, does not blink.
fn merge_blinking(clusters: &mut Vec<Cluster>) {
    let frames_of = |cluster: &Cluster| -> BTreeSet<_> {
        cluster.points.iter().map(|point| point.part).collect()
    };
    let all: BTreeSet<_> = clusters.iter().flat_map(frames_of).collect();
    let blinks = |cluster: &Cluster| {
        let own = frames_of(cluster);
        let changes = all
            .iter()
            .zip(all.iter().skip(1))
            .filter(|(a, b)| own.contains(a) != own.contains(b))
            .count();
        changes > 1 && changes as f64 > BLINKING * (all.len() - 1) as f64
    };
    // A cluster that is alone is in every frame of its tag.
    while let Some(index) = clusters.iter().rposition(blinks) {
        let gone = clusters.remove(index);
        let distance = |cluster: &Cluster| cluster.center.distance(gone.center);
        if let Some(nearest) =
            clusters.iter_mut().min_by(|a, b| distance(a).total_cmp(&distance(b)))
        {
            *nearest =
                Cluster::new([nearest.points.as_slice(), &gone.points].concat()).unwrap_or(gone);
        }
    }
}

fn divide(brief: Brief<'_>, subject: usize, frames: Vec<(usize, Cluster)>) -> Vec<Stay> {
    let (radius, jitter) = (radius(&frames), jitter(&frames));
    let least = LEAST_MOVE * brief.map.mask.bounds().diagonal();
    let mut stays: Vec<Stay> = Vec::new();
    let mut current = 0;
    for (frame, cluster) in frames {
        let by_spread = radius * (1.0 + SURE / (cluster.points.len() as f64).sqrt());
        let reach = brief.settings.steadiness * least.max(by_spread).max(SURE * jitter);
        let is_near = |&index: &usize| {
            stays.get(index).is_some_and(|stay| stay.center.distance(cluster.center) <= reach)
        };
        current = [current].into_iter().chain(0..stays.len()).find(is_near).unwrap_or(stays.len());
        if current == stays.len() {
            stays.push(Stay {
                subject,
                frames: Vec::new(),
                center: cluster.center,
                radius,
                weight: 0.0,
            });
        }
        let stay = &mut stays[current];
        stay.weight += cluster.weight;
        stay.center = stay.center + (cluster.center - stay.center) * (cluster.weight / stay.weight);
        stay.frames.push((frame, cluster));
    }
    stays
}

/// A frame with a single point tells nothing of the spread, and does not count.
fn radius(frames: &[(usize, Cluster)]) -> f64 {
    let (mut squares, mut weight) = (0.0, 0.0);
    for (_, cluster) in frames {
        squares += cluster
            .points
            .iter()
            .map(|point| point.weight * point.at.squared_distance(cluster.center))
            .sum::<f64>();
        weight += cluster.weight * (1.0 - (cluster.points.len() as f64).recip());
    }
    if weight > 0.0 { (squares / weight).sqrt() } else { 0.0 }
}

/// How far the centre goes back and forth: the median detour that it makes between the frame before
/// and the frame after. It is 0 for a steady drift or a single move.
fn jitter(frames: &[(usize, Cluster)]) -> f64 {
    let detour = |three: &[(usize, Cluster)]| {
        let [a, b, c] = [0, 1, 2].map(|index| three[index].1.center);
        a.distance(b) + b.distance(c) - a.distance(c)
    };
    let mut detours: Vec<f64> = frames.windows(3).map(detour).collect();
    detours.sort_by(f64::total_cmp);
    // One detour alone is a journey there and back.
    if detours.len() > 1 { detours[(detours.len() - 1) / 2] } else { 0.0 }
}

impl Stay {
    /// What the word asks of the scale in each of its frames.
    pub fn demands(&self, brief: Brief<'_>, scale: &Scale) -> impl Iterator<Item = f32> {
        self.frames
            .iter()
            .map(move |(_, cluster)| scale.demand(&brief.subjects[self.subject], cluster.weight))
    }
}
