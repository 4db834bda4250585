//! The default method: one size scale for all words, each near its points, packed by their ink.
//!
//! 1. [`budget`] decides which tags are shown and with how many words.
//! 2. [`anneal`] starts each word on its cluster, lets words overlap at a price, and raises that
//!    price while they move, turn, wrap, trade places and trade points. The size scale follows.
//! 3. [`settle`] places the words for good, largest first, and removes what overlap is left.

mod anneal;
mod attempt;
mod budget;
mod claims;
mod cost;
mod density;
mod district;
mod family;
mod forms;
mod index;
mod moves;
mod outposts;
mod pull;
mod repeats;
mod schedule;
mod seat;
mod settle;
mod surroundings;

use attempt::Attempt;
use family::Family;
use rayon::prelude::*;
use schedule::Work;

use super::board::{Land, Piece};
use super::{Brief, Placement};
use crate::cluster::Cluster;
use crate::layout::DropReason;

/// In leashes.
const ASTRAY: f32 = 2.0;

/// The clusters that words start from, each with its subject's index.
pub(crate) fn clusters(brief: Brief<'_>) -> Vec<(usize, Cluster)> {
    let numbered = |family: &Family| {
        let subject = family.subject;
        family.clusters_of_points().into_iter().map(move |cluster| (subject, cluster))
    };
    budget::plan(brief).families.iter().flat_map(numbered).collect()
}

pub(crate) fn place(brief: Brief<'_>) -> Placement {
    brief.progress.stage("cluster");
    let (plan, land) = rayon::join(|| budget::plan(brief), || Land::new(&brief.map.mask));
    let budget::Plan { families, scale, mut placement } = plan;
    let is_selection = !placement.dropped.is_empty();
    let wardrobes = forms::wardrobes(brief, &families);

    brief.progress.stage("refine");
    let words = families.iter().map(|family| family.clusters.len()).sum();
    let attempt = |number| Attempt::new(brief, &land, &families, &wardrobes, scale, number);
    let attempts: Vec<Attempt> =
        (0..Work::attempts(brief.settings.effort, words)).into_par_iter().map(attempt).collect();
    let best = attempts.into_iter().min_by(|a, b| a.badness(brief).total_cmp(&b.badness(brief)));
    let Attempt { seating, scale, pieces } = best.expect("there is an attempt");

    for (number, cluster) in seating.clusters() {
        let seat = &seating.seats[number];
        let tag = &brief.subjects[seat.subject].tag;
        // Where tags are being left out anyway, one more is better than a word in the wrong place.
        let is_astray = |piece: &Piece| seat.pull.distances(piece).least > ASTRAY * seat.leash;
        let may_drop = is_selection && !seat.is_leading && !brief.subjects[seat.subject].kept;
        match pieces[number].filter(|piece| !(may_drop && is_astray(piece))) {
            Some(piece) => {
                let wanted_size = scale.true_size(seat.demand).into();
                placement.add(brief, piece.word(&tag.name), cluster, wanted_size);
            }
            None => placement.drop(tag, cluster.weight, DropReason::NoRoom),
        }
    }
    placement
}
