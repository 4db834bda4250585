//! A cloud for each part of the points, all on one scale, with each word in one place for as long
//! as its points stay there.
//!
//! A word's [`stays`] are placed largest first. Each takes the nearest position that is free in all
//! of its frames at once, at the size that it has in each. Words that never meet can share a place.
//! No word shrinks: the scale does, until next to all the weight is near its points.

mod stays;

use rayon::prelude::*;
use stays::Stay;

use super::board::{Board, Form, Land, Piece, nearest_free_on_all};
use super::scale::Scale;
use super::{Brief, Placement};
use crate::layout::DropReason;
use crate::settings::Directions;

/// At the default spread, a word may stand this share of the map's diagonal from its points.
const LEASH: f64 = 0.045;
/// One that finds no room there may reach over the coast, or look this many times as far.
const FURTHEST: f32 = 2.5;
/// The scale is too large if more than this share of a frame's area is beyond its leash.
const MOST_ASTRAY: f32 = 0.04;
/// In ems of distance: what turning or wrapping a word is worth.
const FORM_COST: f32 = 1.2;

/// A placement for each part.
pub(crate) fn place(brief: Brief<'_>) -> Vec<Placement> {
    brief.progress.stage("cluster");
    let mut frames: Vec<Placement> =
        brief.points.parts.iter().map(|_| Placement::default()).collect();
    let mut stays = stays::find(brief, &mut frames);
    brief.progress.stage("place");
    let scale = first_scale(brief, &stays);
    let peak = |stay: &Stay| stay.demands(brief, &scale).fold(0.0, f32::max);
    stays.sort_by(|a, b| peak(b).total_cmp(&peak(a)));

    let angles = match brief.settings.directions {
        Directions::Free => Directions::Orthogonal.angles(),
        directions => directions.angles(),
    };
    let wardrobes: Vec<Vec<Form>> =
        stays.par_iter().map(|stay| brief.forms(stay.subject, angles)).collect();
    let lands = [Land::new(&brief.map.mask), Land::with_sea(&brief.map.mask)];
    let attempt = |scale: &Scale| attempt(brief, &lands, &stays, &wardrobes, scale);
    let (scale, pieces) = scale.search(stays.first().map_or(1.0, peak), attempt);

    for (stay, piece) in stays.into_iter().zip(pieces) {
        let subject = &brief.subjects[stay.subject];
        for (frame, cluster) in stay.frames {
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
    let unfitted = Scale::new(brief, frames.iter().map(Vec::len).max().unwrap_or(1));
    let fitted = |words: Vec<(usize, f64)>| {
        let mut scale = unfitted;
        scale.fit(brief, 0.8 * brief.map.mask.area() as f64, words.into_iter());
        scale
    };
    let scales = frames.into_iter().filter(|words| !words.is_empty()).map(fitted);
    scales.min_by(|a, b| a.factor.total_cmp(&b.factor)).unwrap_or(unfitted)
}

/// A piece for each stay that has room, or none at all if too much is astray.
fn attempt<'f>(
    brief: Brief<'_>,
    [land, canvas]: &'f [Land; 2],
    stays: &[Stay],
    wardrobes: &'f [Vec<Form>],
    scale: &Scale,
) -> Option<Vec<Option<Piece<'f>>>> {
    let mut boards: Vec<Board> = brief.points.parts.iter().map(|_| Board::new(land)).collect();
    let sizes_of =
        |stay: &Stay| stay.demands(brief, scale).map(|demand| scale.size(demand)).collect();
    let sizes: Vec<Vec<f32>> = stays.iter().map(sizes_of).collect();
    let mut allowance = vec![0.0; boards.len()];
    for (stay, sizes) in stays.iter().zip(&sizes) {
        stay.frames
            .iter()
            .zip(sizes)
            .for_each(|((frame, _), size)| allowance[*frame] += MOST_ASTRAY * size * size);
    }
    // A frame with next to no words does not hold all the others back.
    let mean = allowance.iter().sum::<f32>() / allowance.len() as f32;
    allowance.iter_mut().for_each(|own| *own = own.max(mean));

    let mut pieces = Vec::new();
    for ((stay, forms), sizes) in stays.iter().zip(wardrobes).zip(&sizes) {
        let largest = sizes.iter().copied().fold(0.0, f32::max);
        let frames = || stay.frames.iter().map(|(frame, _)| *frame).zip(sizes.iter().copied());
        let own: Vec<(&Board, f32)> =
            frames().map(|(frame, size)| (&boards[frame], size)).collect();
        let leash = leash(brief, stay);
        let find = |land: &Land, radius: f32| {
            let mut best: Option<(f32, Piece)> = None;
            for (rank, form) in forms.iter().enumerate() {
                let cost = if rank == 0 { 0.0 } else { FORM_COST * largest };
                let radius = best.map_or(radius, |(least, _)| radius.min(least - cost));
                let wanted = Piece::new(form, largest).at(stay.center);
                if let Some(piece) = (radius > 0.0)
                    .then(|| nearest_free_on_all(land, &own, &wanted, radius))
                    .flatten()
                {
                    best = Some((piece.center().distance(stay.center) as f32 + cost, piece));
                }
            }
            best.map(|(_, piece)| piece)
        };
        let near = find(land, leash + largest);
        // The name of an island is better over its own shores than on the mainland.
        let further = || find(canvas, leash).or_else(|| find(land, FURTHEST * leash + largest));
        let piece = near.or_else(|| leash.is_finite().then(further)?);
        if near.is_none() && !scale.may_drop(largest) {
            for (frame, size) in frames() {
                allowance[frame] -= size * size;
                // Where words may go anywhere, or are not tiny, none is lost for the sake of the scale.
                let is_lost =
                    piece.is_none() && (leash.is_infinite() || size > 2.0 * scale.min_size);
                (allowance[frame] >= 0.0 && !is_lost).then_some(())?;
            }
        }
        piece.inspect(|&piece| {
            frames().for_each(|(frame, size)| boards[frame].push(Piece { size, ..piece }))
        });
        pieces.push(piece);
    }
    Some(pieces)
}

fn leash(brief: Brief<'_>, stay: &Stay) -> f32 {
    let usual = LEASH * brief.map.mask.bounds().diagonal() * (0.25 + 1.5 * brief.settings.spread);
    if brief.points.is_placeless { f32::INFINITY } else { usual.max(stay.radius) as f32 }
}
