//! The rounds of annealing. Between rounds, points are shared out again and the size scale moves.
//!
//! Each word is paid for the area that it covers, so one with room grows beyond its wanted size
//! and a squeezed one shrinks. The scale follows their balance, and so finds the largest size that
//! the map can carry at the price of distance.

use rayon::prelude::*;

use super::claims::Drift;
use super::cost::Prices;
use super::district::{District, divide};
use super::moves::Mover;
use super::schedule::{Market, Work};
use super::seat::{Pose, Seat, Seating};
use crate::place::Brief;
use crate::place::board::Land;
use crate::place::scale::Scale;
use crate::random::stream;

/// The words whose sizes readers compare.
const LEADING: usize = 10;
/// Rates are given for a run of this many rounds.
const USUAL_ROUNDS: f32 = 100.0;
/// Sizes are held more firmly from this progress on, if they stray too far…
const FIRM_FROM: f32 = 0.55;
/// …up to this many times as firmly.
const MOST_FIRMNESS: f32 = 3.0;

/// What easing off multiplies the scale by.
const EASED: f32 = 0.92;

pub(super) struct Annealer<'a, 'r> {
    brief: Brief<'r>,
    land: &'a Land,
    work: Work,
    attempt: u64,
    /// Rounds so far.
    round: u64,
}

impl<'a, 'r> Annealer<'a, 'r> {
    pub fn new(brief: Brief<'r>, land: &'a Land, words: usize, attempt: u64) -> Self {
        Self { brief, land, work: Work::new(brief.settings.effort, words), attempt, round: 0 }
    }

    pub fn anneal(&mut self, seating: &mut Seating<'a>, scale: &mut Scale) {
        let (brief, rounds) = (self.brief, self.work.rounds);
        let pace = USUAL_ROUNDS / rounds as f32;
        let mut market = seating.market(brief);
        let mut firmness = 1.0;
        for round in 0..rounds {
            if self.attempt == 0 {
                brief.progress.step(round, rounds);
            }
            let progress = round as f32 / (rounds - 1) as f32;
            seating.claim(brief, scale, Drift::new(pace, market.blank), progress);
            if progress > FIRM_FROM {
                let excess = seating.size_error() / tolerable_size_error(seating.seats.len());
                firmness = (firmness * excess.powf(0.3 * pace)).clamp(1.0, MOST_FIRMNESS);
            }
            let gain =
                if progress > self.work.scale_held_until { self.work.scale_gain } else { 0.0 };
            seating.rescale(scale, seating.ease().powf(gain));
            market = seating.market(brief);
            self.sweep(seating, scale, self.work.prices(progress, &market, firmness));
        }
    }

    /// Lowers the scale, and lets the words use the room that this frees.
    pub fn ease_off(&mut self, seating: &mut Seating<'a>, scale: &mut Scale) {
        seating.rescale(scale, EASED);
        for progress in [0.7, 0.8, 0.9, 0.95, 1.0] {
            let prices = self.work.prices(progress, &seating.market(self.brief), MOST_FIRMNESS);
            self.sweep(seating, scale, prices);
        }
    }

    /// One round of visits to every word, district by district.
    fn sweep(&mut self, seating: &mut Seating<'a>, scale: &Scale, prices: Prices) {
        self.round += 1;
        let random = |part: usize| {
            stream(self.brief.settings.seed, &[self.attempt, self.round, part as u64])
        };
        let districts = divide(&seating.poses, &mut random(usize::MAX));
        let worked = |(index, members): (usize, &Vec<usize>)| {
            let district = District::new(members, &seating.seats, &seating.poses, self.land);
            Mover::new(district, prices, scale, random(index)).work(self.work.sweeps)
        };
        let moved: Vec<_> = districts.par_iter().enumerate().map(worked).collect();
        for (members, poses) in districts.iter().zip(moved) {
            members.iter().zip(poses).for_each(|(&number, pose)| seating.poses[number] = pose);
        }
    }
}

/// A few large words must give more in order to fit the coast than many small ones.
fn tolerable_size_error(words: usize) -> f32 {
    (0.25 / (words as f32).sqrt()).clamp(0.018, 0.04)
}

impl Seating<'_> {
    /// Above 1 if the words, on balance, have more area than they want.
    fn ease(&self) -> f32 {
        let wanted: f32 = self.seats.iter().map(Seat::area).sum();
        let strain =
            self.words().map(|(seat, pose)| seat.area() * seat.strain(seat.excess(&pose.piece)));
        (1.0 + strain.sum::<f32>() / wanted).max(0.5)
    }

    /// The share of squared font size that goes to the wrong family.
    pub fn size_error(&self) -> f32 {
        let squares = |(seat, pose): (&Seat, &Pose)| [pose.piece.size.powi(2), seat.wanted.powi(2)];
        let squares: Vec<[f32; 2]> = self.words().map(squares).collect();
        let [had, wanted] = [0, 1].map(|which| squares.iter().map(|pair| pair[which]).sum::<f32>());
        let excess = |pair: &[f32; 2]| pair[0] / had - pair[1] / wanted;
        let families = self.households.iter().map(|household| &squares[household.words.clone()]);
        families.map(|family| family.iter().map(excess).sum::<f32>().abs()).sum::<f32>() / 2.0
    }

    /// Multiplies the scale, and brings every word along with its demand.
    fn rescale(&mut self, scale: &mut Scale, growth: f32) {
        let order = self.by_demand();
        scale.set_factor(scale.factor * growth, self.seats[order[0]].demand);
        for (rank, number) in order.into_iter().enumerate() {
            let (seat, piece) = (&mut self.seats[number], &mut self.poses[number].piece);
            let wanted = scale.size(seat.demand);
            piece.size = scale.allowed(piece.size * wanted / seat.wanted);
            (seat.wanted, seat.is_leading) = (wanted, rank < LEADING);
        }
    }

    fn market(&self, brief: Brief<'_>) -> Market {
        let covered: f32 = self.seats.iter().map(Seat::area).sum();
        let land = brief.map.mask.area() as f32;
        Market {
            blank: 1.0 - covered / land,
            land,
            diagonal: brief.map.mask.bounds().diagonal() as f32,
            distance: self.words().map(|(seat, pose)| seat.pull.distances(&pose.piece).mean).sum(),
            mean_area: covered / self.seats.len() as f32,
            spread: brief.settings.spread as f32,
        }
    }
}
