//! Which words each frame has, and through which frames a word keeps its place.
//!
//! A tag is clustered once, over all frames. Each cluster's word then keeps its place for as long
//! as that is near enough to each frame's points, and goes back to an earlier place if they do.

use std::collections::BTreeSet;

use crate::cluster::{Box32, Cluster, Summary};
use crate::geometry::Xy;
use crate::layout::displacement::Catchment;
use crate::place::scale::Scale;
use crate::place::{Placement, Task, refined};
use crate::settings::Clusters;

/// The scale makes room for this many of a frame's heaviest words. Lighter ones take what room is left.
const LEADING_WORDS: usize = 100;
/// By default a frame of a map tries this many words, which bounds the time of a long series.
const MAX_WORDS: usize = 400;
/// The share of the limit of displacement that holding a word still may use: by default, and at
/// most. The rest is for finding room.
const HELD: (f64, f64) = (0.6, 0.9);
/// A cluster flickers if it comes or goes in more than this share of its tag's steps.
const MAX_FLICKER: f64 = 0.25;

/// The frames in which a word has one position.
pub(super) struct Segment {
    pub tag_id: usize,
    /// In order, each with the points that the word stands for in it.
    pub frames: Vec<(usize, Cluster)>,
    pub center: Xy,
    /// Whether the word is among the leading ones of any frame, so that the scale makes room for it.
    pub is_leading: bool,
}

/// No word is held further from a frame's points than `limit`. The words that no frame has a
/// budget for are noted in `frames`.
pub(super) fn find(task: Task<'_>, limit: f32, frames: &mut [Placement]) -> Vec<Segment> {
    let tracks = tracks(task);
    let mut by_frame = vec![Vec::new(); frames.len()];
    for (track, (_, cluster)) in tracks.iter().enumerate() {
        Cluster::by_part(&cluster.points)
            .for_each(|(frame, cluster)| by_frame[frame].push((track, cluster)));
    }
    let mut by_track = vec![Vec::new(); tracks.len()];
    let mut is_leading = vec![false; tracks.len()];
    let default = if task.points.is_placeless { LEADING_WORDS } else { MAX_WORDS };
    let budget = task.settings.max_words.unwrap_or(default);
    for (frame, mut words) in by_frame.into_iter().enumerate() {
        frames[frame].keep_heaviest(task, &mut words, budget, |(track, cluster)| {
            (tracks[*track].0, cluster.weight)
        });
        for (rank, (track, cluster)) in words.into_iter().enumerate() {
            by_track[track].push((frame, cluster));
            is_leading[track] |= rank < LEADING_WORDS || task.points.is_placeless;
        }
    }
    let held = limit * (HELD.0 * task.settings.steadiness).min(HELD.1) as f32;
    let segments = |(track, frames): (usize, _)| {
        let ((tag_id, whole), is_leading) = (&tracks[track], is_leading[track]);
        let segments = divide(*tag_id, whole, frames, held).into_iter();
        segments.map(move |segment| Segment { is_leading, ..segment })
    };
    by_track.into_iter().enumerate().flat_map(segments).collect()
}

/// The points of all frames that each word stands for, with its tag.
fn tracks(task: Task<'_>) -> Vec<(usize, Cluster)> {
    let mut by_tag = vec![Vec::new(); task.tags.len()];
    if !task.points.is_placeless {
        refined::clusters(task, MAX_WORDS)
            .into_iter()
            .for_each(|(tag_id, cluster)| by_tag[tag_id].push(cluster));
    }
    let own = |(tag_id, mut clusters): (usize, Vec<Cluster>)| {
        let points = &task.tags[tag_id].points;
        let weight: f64 = clusters.iter().map(|cluster| cluster.weight).sum();
        // A tag that is too light for a word in all frames together may yet be heavy in one.
        if weight < task.tags[tag_id].weight * (1.0 - 1e-9) {
            clusters = Vec::from_iter(Cluster::new(points.to_vec()));
        }
        if task.settings.steadiness > 0.0 && task.settings.clusters == Clusters::Auto {
            merge_flickering(&mut clusters);
        }
        clusters.into_iter().map(move |cluster| (tag_id, cluster))
    };
    by_tag.into_iter().enumerate().flat_map(own).collect()
}

/// Words of one tag that take turns would read as one word that jumps about, so they are joined.
/// One that appears and stays, as when a tag spreads, does not flicker.
fn merge_flickering(clusters: &mut Vec<Cluster>) {
    let frames_of = |cluster: &Cluster| -> BTreeSet<_> {
        cluster.points.iter().map(|point| point.part).collect()
    };
    let all: BTreeSet<_> = clusters.iter().flat_map(frames_of).collect();
    let flickers = |cluster: &Cluster| {
        let own = frames_of(cluster);
        let changes = all
            .iter()
            .zip(all.iter().skip(1))
            .filter(|(a, b)| own.contains(a) != own.contains(b))
            .count();
        changes > 1 && changes as f64 > MAX_FLICKER * (all.len() - 1) as f64
    };
    // A cluster that is alone is in every frame of its tag.
    while let Some(index) = clusters.iter().rposition(flickers) {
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

/// Splits a track into segments. A word keeps its position while its displacement is at most
/// `held`.
fn divide(
    tag_id: usize,
    whole: &Cluster,
    frames: Vec<(usize, Cluster)>,
    held: f32,
) -> Vec<Segment> {
    let dot = |at: Xy| Box32 { x: 0.0, y: 0.0, half: [0.0; 2], sin_cos: [0.0, 1.0] }.at(at);
    let catchment =
        |cluster: &Cluster| Catchment::new(dot(cluster.center), cluster.weight, &cluster.points);
    let segment = |center: Xy| Segment { tag_id, frames: Vec::new(), center, is_leading: true };
    let (mut segments, mut current) = (vec![segment(catchment(whole).best)], 0);
    for (frame, cluster) in frames {
        let own = catchment(&cluster);
        let is_near = |&index: &usize| own.displacement(dot(segments[index].center)) <= held;
        current =
            [current].into_iter().chain(0..segments.len()).find(is_near).unwrap_or(segments.len());
        if current == segments.len() {
            segments.push(segment(own.best));
        }
        segments[current].frames.push((frame, cluster));
    }
    segments.retain(|segment| !segment.frames.is_empty());
    segments
}

impl Segment {
    /// What the word asks of the scale in each of its frames.
    pub fn demands(&self, task: Task<'_>, scale: &Scale) -> impl Iterator<Item = f32> {
        self.frames
            .iter()
            .map(move |(_, cluster)| scale.demand(&task.tags[self.tag_id], cluster.weight))
    }

    /// The points of all its frames as one cluster.
    pub fn pooled(&self) -> Summary {
        let points: Vec<_> =
            self.frames.iter().flat_map(|(_, cluster)| &cluster.points).copied().collect();
        Summary::of(&points)
    }
}
