//! Dividing the words into districts that can be worked on at the same time.
//!
//! A district sees its neighbours as they stood when the round began. Two districts may then move
//! words into the same gap, but that is only overlap, which the next round, with other borders,
//! removes. The division depends on the words alone, so threads never change a result.

use rand::Rng;

use super::index::Index;
use super::seat::{Pose, Seat};
use super::surroundings::{Surroundings, TWIN_REACH};
use crate::place::board::{Block, Land};
use crate::random::Random;

const MOST_MEMBERS: usize = 260;
/// No more words than this are one district.
pub(super) const MOST_UNDIVIDED: usize = 100;
/// How far beyond its members a district of a large cloud extends, as a share of its size.
const MARGIN: f32 = 0.25;

/// The numbers of each district's words, in order.
pub(super) fn divide(poses: &[Pose<'_>], random: &mut Random) -> Vec<Vec<usize>> {
    let mut districts = vec![Vec::from_iter(0..poses.len())];
    while districts[0].len() > if districts.len() == 1 { MOST_UNDIVIDED } else { MOST_MEMBERS } {
        let halve = |mut members: Vec<usize>| {
            let (sin, cos) = random.gen_range(0.0..std::f32::consts::PI).sin_cos();
            let along = |&number: &usize| poses[number].piece.x * cos + poses[number].piece.y * sin;
            let half = members.len() / 2;
            members
                .select_nth_unstable_by(half, |a, b| along(a).total_cmp(&along(b)).then(a.cmp(b)));
            let mut halves = [members.split_off(half), members];
            halves.iter_mut().for_each(|half| half.sort_unstable());
            halves
        };
        districts = districts.into_iter().flat_map(halve).collect();
    }
    districts
}

/// Words that may move, followed by the fixed ones around them.
pub(super) struct District<'a, 'r> {
    pub land: &'r Land,
    pub members: usize,
    pub seats: Vec<&'r Seat<'a>>,
    pub poses: Vec<Pose<'a>>,
    /// Where it knows every word; none if that is everywhere.
    area: Option<Block>,
    index: Index,
}

impl<'a, 'r> District<'a, 'r> {
    pub fn new(
        members: &[usize],
        seats: &'r [Seat<'a>],
        poses: &[Pose<'a>],
        land: &'r Land,
    ) -> Self {
        let around = |numbers: &[usize]| {
            numbers
                .iter()
                .fold(Block::NOWHERE, |area, &number| area.union(poses[number].piece.reach()))
        };
        let held = around(members);
        let margin = MARGIN * held.width().max(held.height());
        let area = (poses.len() > 2 * MOST_MEMBERS).then(|| held.grown(margin, margin));
        let is_neighbour = |number: &usize| {
            area.is_none_or(|area| poses[*number].piece.bounds().meets(area))
                && members.binary_search(number).is_err()
        };
        let numbers: Vec<usize> =
            members.iter().copied().chain((0..poses.len()).filter(is_neighbour)).collect();
        Self {
            land,
            members: members.len(),
            seats: numbers.iter().map(|&number| &seats[number]).collect(),
            poses: numbers.iter().map(|&number| poses[number]).collect(),
            area,
            index: Index::new(
                around(&numbers),
                numbers.iter().map(|&number| poses[number].piece.bounds()),
            ),
        }
    }

    pub fn admits(&self, region: Block) -> bool {
        self.area.is_none_or(|area| area.holds(region))
    }

    pub fn set(&mut self, word: usize, pose: Pose<'a>) {
        self.poses[word] = pose;
        self.index.set(word, pose.piece.bounds());
    }

    /// Gathers what `word`, at a font `size`, could run into while its reach stays within `region`.
    pub fn look(&self, word: usize, region: Block, size: f32, near: &mut Surroundings) {
        near.begin(region, self.land.sea_in(region) > 0.0);
        let seat = self.seats[word];
        // The region's own margin covers the rest of a twin's reach.
        let margin = if seat.has_twins { TWIN_REACH * size / 4.0 } else { 0.0 };
        self.index.for_each_near(region.grown(margin, margin), |other| {
            if other != word {
                near.add(&self.poses[other].piece, self.seats[other].subject == seat.subject);
            }
        });
        near.finish();
    }
}
