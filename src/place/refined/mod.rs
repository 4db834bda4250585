//! The default method: one size scale for all words, each near its points, packed by their ink.
//!
//! 1. [`budget`] decides which tags are shown and with how many words.
//! 2. [`anneal`] starts each word on its cluster, lets words overlap at a price, and raises that
//!    price while they move, turn, wrap, trade places and trade points. The size scale follows.
//! 3. [`settle`] places the words for good, largest first, and removes what overlap is left.

mod anneal;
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
mod scale;
mod schedule;
mod seat;
mod settle;
mod surroundings;

use settle::Settler;

use super::board::Land;
use super::{Brief, Placement};
use crate::layout::DropReason;

pub(crate) fn place(brief: Brief<'_>) -> Placement {
    brief.progress.stage("cluster");
    let (plan, land) = rayon::join(|| budget::plan(brief), || Land::new(&brief.map.mask));
    let budget::Plan { families, mut scale, mut placement } = plan;
    let wardrobes = forms::wardrobes(brief, &families);

    brief.progress.stage("refine");
    let mut seating = seat::Seating::new(brief, &families, &wardrobes, &scale);
    anneal::anneal(brief, &land, &mut seating, &mut scale);

    brief.progress.stage("place");
    let mut settler = Settler::settle(brief, &land, &seating, &scale);
    for (number, pose) in seating.poses.iter_mut().enumerate() {
        pose.piece = settler.board.get(number).unwrap_or(pose.piece);
    }
    seating.allot(brief, &scale);
    settler.keep_rank(&seating);
    for (number, cluster) in seating.clusters() {
        let seat = &seating.seats[number];
        let tag = brief.subjects[seat.subject].tag;
        match settler.board.get(number) {
            Some(piece) => {
                let wanted_size = scale.true_size(seat.demand).into();
                placement.add(brief, piece.word(&tag.name), &cluster, wanted_size);
            }
            None => placement.drop(tag, cluster.weight, DropReason::NoRoom),
        }
    }
    placement
}
