//! Moves of one label at a time: the paper's shortening and mirroring, and a jump that clears the
//! faults that a descent leaves in its local minimum.

use std::f64::consts::TAU;

use rand::Rng;
use rand::seq::SliceRandom;

use super::Callout;
use super::faults::Faults;
use super::loss::{Loss, MIN_LEADER};
use crate::geometry::{Rect, Xy};
use crate::random::Random;

const SHORTENINGS: [f64; 4] = [0.0, 0.5, 0.75, 0.9];
const DIRECTIONS: u32 = 20;
/// Each ring of positions is this many times as far out as the one before.
const RING_STEP: f64 = 1.18;
/// In ems of leader: what a label would give to be rid of a fault that is not allowed, and of another.
const FORBIDDEN: f64 = 40.0;
const MINOR_FAULT: f64 = 8.0;
/// After these sweeps only forbidden faults make a label jump.
const THOROUGH_SWEEPS: usize = 12;
const MAX_SWEEPS: usize = 60;

pub(super) struct Mover<'a> {
    pub loss: &'a Loss,
    pub callouts: &'a mut Vec<Callout>,
}

impl Mover<'_> {
    /// Pulls each label in along its leader, and mirrors it, wherever that lowers the loss. If it
    /// `avoids_faults`, no move may add one.
    pub fn shorten_and_mirror(&mut self, avoids_faults: bool) {
        for index in 0..self.callouts.len() {
            let own = self.callouts[index];
            let (leader, length) = (own.corner - own.marker, own.length().max(f64::MIN_POSITIVE));
            let shortened = SHORTENINGS.map(|share| Callout {
                corner: own.marker + leader * share.max(MIN_LEADER / length),
                ..own
            });
            let mirrored = Callout {
                corner: own.marker + Xy::new(-leader.x, leader.y),
                side: -own.side,
                ..own
            };
            let loss = |callout: &Callout| self.loss.of_one(callout, self.others(index));
            let faults = |callout: &Callout| self.price(callout, index, |_| f64::from(u32::MAX));
            let mut best = (loss(&own), own);
            for callout in shortened.into_iter().chain([mirrored]) {
                let lower = loss(&callout);
                if lower < best.0 && !(avoids_faults && faults(&callout) > faults(&own)) {
                    best = (lower, callout);
                }
            }
            self.callouts[index] = best.1;
        }
    }

    /// Lets each label with a fault jump to its best position, again and again. A label that stays
    /// at fault costs others more each time, as in guided local search, so that no cycle lasts.
    pub fn repair(&mut self, random: &mut Random) {
        let mut dearness = vec![1.0; self.callouts.len()];
        let mut order: Vec<usize> = (0..self.callouts.len()).collect();
        for sweep in 0..MAX_SWEEPS {
            order.shuffle(random);
            let mut has_leapt = false;
            for &index in &order {
                let own = self.callouts[index];
                let is_forbidden = self.is_forbidden(index);
                let price = self.price(&own, index, |other| dearness[other]);
                if is_forbidden || sweep < THOROUGH_SWEEPS && price > 0.0 {
                    dearness[index] += f64::from(is_forbidden);
                    self.callouts[index] = self.best_jump(index, price, &dearness, random);
                    has_leapt = true;
                }
            }
            if !has_leapt {
                break;
            }
        }
    }

    /// Whether the label is off the canvas, or overlaps or crosses though the penalties are against that.
    pub fn is_forbidden(&self, index: usize) -> bool {
        let own = &self.callouts[index];
        !self.loss.canvas.holds(own.label())
            || self.others(index).any(|other| {
                own.reach().meets(other.reach())
                    && self.forbidden(Faults::between(own, other)) > 0.0
            })
    }

    fn best_jump(
        &self,
        index: usize,
        price: f64,
        dearness: &[f64],
        random: &mut Random,
    ) -> Callout {
        let own = self.callouts[index];
        let mut best = (price + own.length(), own);
        let first = MIN_LEADER * random.gen_range(1.0..RING_STEP);
        let radii = std::iter::successors(Some(first), |radius| Some(radius * RING_STEP));
        for radius in radii.take_while(|&radius| radius < self.loss.canvas.diagonal()) {
            if radius >= best.0 {
                break;
            }
            let around = Rect::centered(own.marker, own.size * 2.0).grown(radius + 1.0);
            let near: Vec<usize> = (0..self.callouts.len())
                .filter(|&other| other != index && self.callouts[other].reach().meets(around))
                .collect();
            let start = random.gen_range(0.0..TAU);
            for step in 0..DIRECTIONS {
                let corner = own.marker
                    + Xy::polar(radius, start + TAU * f64::from(step) / f64::from(DIRECTIONS));
                for callout in [1.0, -1.0].map(|side| Callout { corner, side, ..own }) {
                    let others = near.iter().map(|&other| (&self.callouts[other], dearness[other]));
                    let price = radius + self.price_among(&callout, others, best.0 - radius);
                    if price < best.0 {
                        best = (price, callout);
                    }
                }
            }
        }
        best.1
    }

    fn others(&self, index: usize) -> impl Iterator<Item = &Callout> {
        self.callouts[..index].iter().chain(&self.callouts[index + 1..])
    }

    /// What the faults of `callout` would cost in place of the label at `index`.
    fn price(&self, callout: &Callout, index: usize, dearness: impl Fn(usize) -> f64) -> f64 {
        let others = self.callouts.iter().enumerate().filter(|(other, _)| *other != index);
        self.price_among(
            callout,
            others.map(|(number, other)| (other, dearness(number))),
            f64::INFINITY,
        )
    }

    /// It stops counting at `limit`.
    fn price_among<'c>(
        &self,
        callout: &Callout,
        others: impl Iterator<Item = (&'c Callout, f64)>,
        limit: f64,
    ) -> f64 {
        if !self.loss.canvas.holds(callout.label()) {
            return f64::INFINITY;
        }
        let reach = callout.reach();
        let mut price = FORBIDDEN * self.minor_faults(Faults::own(callout));
        for (other, dearness) in others.filter(|(other, _)| other.reach().meets(reach)) {
            let faults = Faults::between(callout, other);
            price += FORBIDDEN * dearness * self.forbidden(faults)
                + MINOR_FAULT * self.minor_faults(faults);
            if price >= limit {
                break;
            }
        }
        price
    }

    fn forbidden(&self, faults: Faults) -> f64 {
        minded(faults.overlaps, self.loss.penalties.overlap)
            + minded(faults.crossings, self.loss.penalties.crossing)
    }

    fn minor_faults(&self, faults: Faults) -> f64 {
        minded(faults.cuts, self.loss.penalties.cut)
            + minded(faults.covers, self.loss.penalties.cover)
    }
}

fn minded(count: usize, penalty: f64) -> f64 {
    if penalty > 0.0 { count as f64 } else { 0.0 }
}
