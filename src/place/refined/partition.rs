//! Dividing the words into parts that can be worked on at the same time.
//!
//! A part sees the other words as they stood when the round began. Two parts may then move
//! words into the same gap, but that is only overlap, which the next round, with other borders,
//! removes. The division depends on the words alone, so threads never change a result.

use rand::Rng;

use super::index::Index;
use super::item::{Item, Pose};
use super::neighbours::{Neighbours, REPEAT_DISTANCE};
use crate::place::board::Block;
use crate::random::Random;

/// The most words in a part of a small cloud: enough parts for four to eight cores, and few enough
/// that most words have their neighbours in their own part. A large cloud has 16 parts or more.
const MAX_MEMBERS: [usize; 2] = [70, 260];
/// How far beyond its members a part of a large cloud extends, as a share of its size.
const MARGIN: f32 = 0.25;

/// The numbers of each part's words, in order.
pub(super) fn divide(poses: &[Pose<'_>], random: &mut Random) -> Vec<Vec<usize>> {
    let mut parts = vec![Vec::from_iter(0..poses.len())];
    while parts[0].len() > MAX_MEMBERS[usize::from(parts.len() >= 16)] {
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
        parts = parts.into_iter().flat_map(halve).collect();
    }
    parts
}

/// Words that may move, followed by the fixed ones around them.
pub(super) struct Part<'a, 'r> {
    pub members: usize,
    pub items: Vec<&'r Item<'a>>,
    pub poses: Vec<Pose<'a>>,
    /// Where it knows every word; none if that is everywhere.
    area: Option<Block>,
    index: Index,
}

impl<'a, 'r> Part<'a, 'r> {
    pub fn new(members: &[usize], items: &'r [Item<'a>], poses: &[Pose<'a>]) -> Self {
        let around = |numbers: &[usize]| {
            numbers.iter().fold(Block::NOWHERE, |area, &number| {
                area.union(poses[number].piece.padded_bounds())
            })
        };
        let held = around(members);
        let margin = MARGIN * held.width().max(held.height());
        let area = (poses.len() > 2 * MAX_MEMBERS[1]).then(|| held.grown(margin, margin));
        let is_neighbour = |number: &usize| {
            area.is_none_or(|area| poses[*number].piece.bounds().meets(area))
                && members.binary_search(number).is_err()
        };
        let numbers: Vec<usize> =
            members.iter().copied().chain((0..poses.len()).filter(is_neighbour)).collect();
        Self {
            members: members.len(),
            items: numbers.iter().map(|&number| &items[number]).collect(),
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

    /// Gathers what `word`, at a font `size`, could run into while its padded bounds stay within `region`.
    pub fn gather(&self, word: usize, region: Block, size: f32, near: &mut Neighbours) {
        let item = self.items[word];
        near.begin(region, !item.land.is_all_land(region));
        // The region's own margin covers the rest of a repeat's reach.
        let margin = if item.has_siblings { REPEAT_DISTANCE * size / 4.0 } else { 0.0 };
        self.index.for_each_near(region.grown(margin, margin), |other| {
            if other != word {
                near.add(
                    &self.poses[other].piece,
                    self.poses[other].penalty,
                    self.items[other].word.tag_id == item.word.tag_id,
                );
            }
        });
        near.finish();
    }
}
