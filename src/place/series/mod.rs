//! A cloud for each part of the points, all on one scale, with each word in one place for as long
//! as its points stay there.
//!
//! A word's [`stays`] are placed largest first. Each takes the nearest position that is free in all
//! of its frames at once, at the size that it has in each. Words that never meet can share a place.
//! No word shrinks: the scale does, until next to all of them have room within their limit.

mod attempt;
mod stays;

use attempt::Problem;
use stays::Stay;

use super::board::Piece;
use super::scale::Scale;
use super::{Brief, Limits, Placement};
use crate::layout::DropReason;

/// A placement for each part.
pub(crate) fn place(brief: Brief<'_>) -> Vec<Placement> {
    brief.progress.stage("cluster");
    let mut frames: Vec<Placement> =
        brief.points.parts.iter().map(|_| Placement::default()).collect();
    let limits = Limits::new(brief);
    let mut stays = stays::find(brief, limits.displacement, &mut frames);
    brief.progress.stage("place");
    let scale = first_scale(brief, &stays);
    let peak = |stay: &Stay| stay.demands(brief, &scale).fold(0.0, f32::max);
    stays.sort_by(|a, b| peak(b).total_cmp(&peak(a)));

    let problem = Problem::new(brief, &limits, &stays);
    let (scale, pieces) =
        scale.search(stays.first().map_or(1.0, peak), |scale| problem.attempt(scale));

    for (stay, piece) in stays.iter().zip(pieces) {
        let subject = &brief.subjects[stay.subject];
        for (frame, cluster) in stay.frames.iter().cloned() {
            let demand = scale.demand(subject, cluster.weight);
            match piece
                .map(|piece| Piece { size: scale.size(demand), ..piece }.word(&subject.tag.name))
            {
                Some(word) => {
                    frames[frame].add(brief, word, cluster, scale.true_size(demand).into())
                }
                None => frames[frame].drop(&subject.tag, cluster.weight, DropReason::NoRoom),
            }
        }
    }
    frames
}

/// The scale at which the fullest frame fills the land.
fn first_scale(brief: Brief<'_>, stays: &[Stay]) -> Scale {
    let mut frames = vec![Vec::new(); brief.points.parts.len()];
    for stay in stays {
        stay.frames
            .iter()
            .for_each(|(frame, cluster)| frames[*frame].push((stay.subject, cluster.weight)));
    }
    let words = frames.iter().map(Vec::len).max().unwrap_or(1);
    let sizes =
        if brief.points.is_placeless { brief.sizes(words) } else { brief.legible_sizes(words) };
    let unfitted = Scale::within(brief, sizes);
    let fitted = |words: Vec<(usize, f64)>| {
        let mut scale = unfitted;
        scale.fit(brief, 0.8 * brief.map.mask.area() as f64, words.into_iter());
        scale
    };
    let scales = frames.into_iter().filter(|words| !words.is_empty()).map(fitted);
    scales.min_by(|a, b| a.factor.total_cmp(&b.factor)).unwrap_or(unfitted)
}
