//! Which words each frame has, and through which frames a word keeps its place.
//!
//! A tag is clustered once, over all frames. Each cluster's word then keeps its place until that
//! is no longer among the frame's points, and goes back to an earlier place if the points do.

use crate::cluster::Cluster;
use crate::geometry::Xy;
use crate::place::scale::Scale;
use crate::place::{Brief, Placement, refined};

const USUAL_WORDS_PER_FRAME: usize = 100;
/// Points that shift by less than this share of the map's diagonal have not moved.
const LEAST_MOVE: f64 = 0.06;
/// A shift must also pass the points' own spread by this many standard errors of their centre.
const SURE: f64 = 2.0;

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
    let mut tracks = if brief.points.is_placeless { Vec::new() } else { refined::clusters(brief) };
    // A tag that is light in all may yet be heavy in one frame.
    let mut has_track = vec![false; brief.subjects.len()];
    tracks.iter().for_each(|&(subject, _)| has_track[subject] = true);
    let whole =
        |subject: usize| Some((subject, Cluster::new(brief.subjects[subject].tag.points.clone())?));
    tracks.extend((0..has_track.len()).filter(|&subject| !has_track[subject]).filter_map(whole));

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
    let least_move = LEAST_MOVE * brief.map.mask.bounds().diagonal();
    tracks
        .iter()
        .zip(by_track)
        .flat_map(|(&(subject, _), frames)| divide(subject, frames, least_move))
        .collect()
}

fn divide(subject: usize, frames: Vec<(usize, Cluster)>, least_move: f64) -> Vec<Stay> {
    let radius = radius(&frames);
    let mut stays: Vec<Stay> = Vec::new();
    let mut current = 0;
    for (frame, cluster) in frames {
        let reach = least_move.max(radius * (1.0 + SURE / (cluster.points.len() as f64).sqrt()));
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

impl Stay {
    /// What the word asks of the scale in each of its frames.
    pub fn demands(&self, brief: Brief<'_>, scale: &Scale) -> impl Iterator<Item = f32> {
        self.frames
            .iter()
            .map(move |(_, cluster)| scale.demand(&brief.subjects[self.subject], cluster.weight))
    }
}
