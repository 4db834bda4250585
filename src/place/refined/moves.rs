//! The moves of the annealing, each kept or undone by the Metropolis rule.

use rand::{Rng, RngCore};
use rand_distr::Exp1;

use super::cost::{Prices, SLACK};
use super::district::District;
use super::seat::Pose;
use super::surroundings::Surroundings;
use crate::place::board::Piece;
use crate::place::scale::Scale;
use crate::random::Random;

/// Trials on each visit and after a leap, and for each word after a swap.
const NUDGES: usize = 12;
const NUDGES_AFTER_SWAP: usize = 5;
/// The furthest that nudges take a word in one visit, in ems.
const STEP: f32 = 0.66;
/// The most that a word outgrows its wanted font size.
const MOST_GROWTH: f32 = 1.06;
/// The share of visits that end in a leap; the others end in a swap.
const LEAP_SHARE: f32 = 0.5;
/// A word whose packing costs this many times its area gets so many more leaps.
const STUCK: f32 = 1.0;
const ESCAPES: usize = 2;
/// Nudges can mend overlap of this share of a word, so a worse landing is given up at once.
const RECOVERABLE: f32 = 0.39;
const MOST_RECOVERABLE_PRICE: f32 = 60.0;
const PARTNERS: usize = 4;
const HEAT_POWER: f32 = 0.9;
/// The most that one nudge changes a font size.
const RESIZE: f32 = 0.06;
/// In choosing a partner, each word's width of distance counts as this much unlikeness.
const REMOTENESS: f32 = 0.05;

pub(super) struct Mover<'a, 'r> {
    district: District<'a, 'r>,
    prices: Prices,
    scale: &'r Scale,
    random: Random,
    near: Surroundings,
}

/// A pose and its cost.
#[derive(Clone, Copy)]
struct Priced<'a> {
    pose: Pose<'a>,
    packing: f32,
    position: f32,
}

impl Priced<'_> {
    fn cost(&self) -> f32 {
        self.packing + self.position
    }
}

impl<'a, 'r> Mover<'a, 'r> {
    pub fn new(
        district: District<'a, 'r>,
        prices: Prices,
        scale: &'r Scale,
        random: Random,
    ) -> Self {
        Self { district, prices, scale, random, near: Surroundings::default() }
    }

    /// Visits each of the district's own words `sweeps` times, and gives their poses.
    pub fn work(mut self, sweeps: usize) -> Vec<Pose<'a>> {
        // Heat nearly follows area, so that large and small words come to rest at about the same time.
        let heat = |word| (self.area(word) / self.prices.mean_area).powf(HEAT_POWER);
        let typical = self.prices.temperature * self.prices.mean_area;
        let temperatures: Vec<f32> =
            (0..self.district.members).map(|word| typical * heat(word)).collect();
        for _ in 0..sweeps {
            temperatures
                .iter()
                .enumerate()
                .for_each(|(word, &temperature)| self.visit(word, temperature));
        }
        self.district.poses
    }

    fn visit(&mut self, word: usize, temperature: f32) {
        let Some(here) = self.price(word, self.district.poses[word], true, f32::INFINITY) else {
            return;
        };
        let here = self.nudge(word, here, NUDGES, temperature);
        self.district.set(word, here.pose);
        let limit = here.cost() + temperature * self.luck();
        // A word that lies on others has no slope to follow, and must be lifted off.
        let is_stuck = here.packing > STUCK * self.area(word);
        if is_stuck && (0..ESCAPES).any(|_| self.leap(word, limit)) {
            return;
        }
        if self.random.r#gen::<f32>() < LEAP_SHARE {
            self.leap(word, limit);
        } else {
            self.swap(word, limit);
        }
    }

    fn area(&self, word: usize) -> f32 {
        self.district.seats[word].area()
    }

    /// A cost that may be added at a temperature of 1.
    fn luck(&mut self) -> f32 {
        self.random.sample(Exp1)
    }

    /// Two numbers from −1 to 1, mostly near 0, and some spare random bits.
    fn jitter(&mut self) -> (f32, f32, u32) {
        let bits = self.random.next_u64();
        let peaked = |bits: u64| {
            let even = f32::from(bits as i16) / f32::from(i16::MAX);
            even * even.abs()
        };
        (peaked(bits >> 48), peaked(bits >> 32), bits as u32)
    }

    /// Looks around `pose`, widely enough for nudges if `will_nudge`, and prices it. None if it
    /// costs over `limit` or is out of the district.
    fn price(
        &mut self,
        word: usize,
        pose: Pose<'a>,
        will_nudge: bool,
        limit: f32,
    ) -> Option<Priced<'a>> {
        let seat = self.district.seats[word];
        let position = self.prices.position(seat, &pose.piece);
        let margin = SLACK + if will_nudge { STEP * pose.piece.size } else { 0.0 };
        let region = pose.piece.reach().grown(margin, margin);
        if position > limit || !self.district.admits(region) {
            return None;
        }
        self.district.look(word, region, pose.piece.size, &mut self.near);
        let packing =
            self.prices.packing(seat, &pose, &self.near, self.district.land, limit - position);
        (packing + position <= limit).then_some(Priced { pose, packing, position })
    }

    /// Tries small shifts and changes of size, within the region that was last looked at.
    fn nudge(
        &mut self,
        word: usize,
        mut best: Priced<'a>,
        tries: usize,
        temperature: f32,
    ) -> Priced<'a> {
        let seat = self.district.seats[word];
        let step = STEP * best.pose.piece.size;
        let region = best.pose.piece.reach().grown(step, step);
        let steepest = self.prices.distance * seat.pull.share();
        for _ in 0..tries {
            let mut pose = best.pose;
            let (first, second, bits) = self.jitter();
            let Piece { form, x, y, size } = &mut pose.piece;
            match bits % 8 {
                0 | 1 => *x += step * first,
                2 | 3 => *y += step * first,
                4 => (*x, *y) = (*x + step * first, *y + step * second),
                _ => {
                    let most = seat.wanted * MOST_GROWTH;
                    let new = self.scale.allowed((*size * (1.0 + RESIZE * first)).min(most));
                    // One corner stays where it is.
                    let edge =
                        |bit: u32, near: f32, far: f32| if bits & bit == 0 { near } else { far };
                    *x -= (new - *size) * edge(8, form.bounds.left, form.bounds.right);
                    *y -= (new - *size) * edge(16, form.bounds.top, form.bounds.bottom);
                    *size = new;
                }
            }
            if region.holds(pose.piece.reach()) {
                let limit =
                    best.cost() + if temperature > 0.0 { temperature * self.luck() } else { 0.0 };
                // Most trials fail on packing by more than so short a move could gain in position.
                let moved = (pose.piece.x - best.pose.piece.x).abs()
                    + (pose.piece.y - best.pose.piece.y).abs();
                let most_packing = limit - best.position + steepest * moved;
                let packing =
                    self.prices.packing(seat, &pose, &self.near, self.district.land, most_packing);
                if packing <= most_packing {
                    let trial =
                        Priced { pose, packing, position: self.prices.position(seat, &pose.piece) };
                    best = if trial.cost() < limit { trial } else { best };
                }
            }
        }
        best
    }

    /// Puts `word` down at `pose` and lets it slide downhill. None if it costs over `limit` even so.
    fn land(
        &mut self,
        word: usize,
        pose: Pose<'a>,
        tries: usize,
        limit: f32,
    ) -> Option<Priced<'a>> {
        let recoverable =
            RECOVERABLE * self.prices.overlap.min(MOST_RECOVERABLE_PRICE) * self.area(word);
        let start = self.price(word, pose, true, limit + recoverable)?;
        // Sliding can mend overlap, but hardly distance.
        let hopeful = Some(start).filter(|start| start.position - 0.1 * self.area(word) < limit)?;
        Some(self.nudge(word, hopeful, tries, 0.0)).filter(|landed| landed.cost() < limit)
    }

    /// Tries another form, another place or both, and keeps it if it costs less than `limit`.
    fn leap(&mut self, word: usize, limit: f32) -> bool {
        let seat = self.district.seats[word];
        let mut pose = self.district.poses[word];
        let (across, down, bits) = self.jitter();
        let any = (bits >> 8) as usize;
        if bits & 1 == 0 {
            let choice = seat.choices[self.random.gen_range(0..seat.choices.len())];
            (pose.piece.form, pose.form_cost) = (choice.form, choice.cost);
        }
        let other = &self.district.poses[any % self.district.poses.len()].piece;
        let here = [pose.piece.x, pose.piece.y];
        let ([x, y], widths) = match (bits >> 1) % 8 {
            0 | 1 => (seat.pull.site(any).unwrap_or(here), 2.0),
            2 => ([other.x, other.y], 2.0),
            3 => (here, 6.0),
            _ => (here, 2.0),
        };
        let span = widths * seat.area().max(self.prices.mean_area).sqrt();
        (pose.piece.x, pose.piece.y) = (x + span * across, y + span * down);
        let landed = self.land(word, pose, NUDGES, limit);
        landed.inspect(|landed| self.district.set(word, landed.pose)).is_some()
    }

    /// Trades places with a word of like shape, if `word` may cost `limit` and the other no more.
    fn swap(&mut self, word: usize, limit: f32) -> Option<()> {
        let other = self.partner(word)?;
        let before = [self.district.poses[word], self.district.poses[other]];
        let after =
            [self.in_place_of(word, &before[1].piece), self.in_place_of(other, &before[0].piece)];
        let limit = limit + self.price(other, before[1], false, f32::INFINITY)?.cost();
        let others_least = self.prices.position(self.district.seats[other], &after[1].piece);
        let tries = NUDGES_AFTER_SWAP;

        self.district.set(other, after[1]);
        let traded = self.land(word, after[0], tries, limit - others_least).and_then(|first| {
            self.district.set(word, first.pose);
            Some([first.pose, self.land(other, after[1], tries, limit - first.cost())?.pose])
        });
        let [first, second] = traded.unwrap_or(before);
        self.district.set(word, first);
        self.district.set(other, second);
        traded.map(|_| ())
    }

    /// Of a few words of other tags, the one that is most alike and near.
    fn partner(&mut self, word: usize) -> Option<usize> {
        let (seats, poses) = (&self.district.seats, &self.district.poses);
        let length = |word: usize| poses[word].piece.form.half[0] * poses[word].piece.size;
        let unlike = |a: f32, b: f32| (a - b).abs() / (a + b);
        let mut best = (None, f32::INFINITY);
        for _ in 0..PARTNERS {
            let other =
                ((u64::from(self.random.next_u32()) * self.district.members as u64) >> 32) as usize;
            let apart = (poses[other].piece.x - poses[word].piece.x).abs()
                + (poses[other].piece.y - poses[word].piece.y).abs();
            let score = unlike(seats[word].area(), seats[other].area())
                + unlike(length(word), length(other))
                + REMOTENESS * apart / self.prices.mean_area.sqrt();
            if seats[other].subject != seats[word].subject && score < best.1 {
                best = (Some(other), score);
            }
        }
        best.0
    }

    /// `word` centred on another's place, in the form that fills it best.
    fn in_place_of(&self, word: usize, vacated: &Piece<'a>) -> Pose<'a> {
        let (size, hole) = (self.district.poses[word].piece.size, vacated.bounds());
        let posed = self.district.seats[word].choices.iter().map(|choice| {
            let piece = Piece { form: choice.form, size, ..*vacated };
            let bounds = piece.bounds();
            let misfit =
                (bounds.width() - hole.width()).abs() + (bounds.height() - hole.height()).abs();
            (Pose { piece, form_cost: choice.cost }, misfit)
        });
        posed.min_by(|a, b| a.1.total_cmp(&b.1)).expect("every word has a form").0
    }
}
