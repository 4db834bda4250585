//! The moves of the annealing, each kept or undone by the Metropolis rule.

use rand::{Rng, RngCore};
use rand_distr::Exp1;

use super::cost::{Coefficients, violation};
use super::item::Pose;
use super::neighbours::{Neighbours, SLACK};
use super::partition::Part;
use crate::place::board::Piece;
use crate::place::scale::Scale;
use crate::random::Random;

/// Small moves tried in one visit. They share one search for neighbours, which costs as much as four.
const NUDGES: usize = 10;
/// In ems: the furthest that they take a word, about the height of a line.
const STEP: f32 = 0.85;
/// The largest relative change of size in one of them, and the most that a word may exceed its
/// target size. Legalisation allows a little less.
const RESIZE: f32 = 0.05;
/// In sides of an average word: how far a jump goes. Longer ones seldom find both room and points.
const JUMP: f32 = 1.4;
/// Nudges can mend overlap of this share of a word, so a jump that lands worse is given up at once.
const RECOVERABLE: f32 = 0.35;
/// How many words are looked at for one to trade places with.
const PARTNERS: usize = 6;
/// The overlaps of a word that is stuck weigh this many times more each round, as in guided local
/// search (Voudouris and Tsang, 1999).
const PENALTY_GROWTH: f32 = 1.4;
/// A word is stuck if this share of it overlaps: more than its gaps would hide.
const STUCK: f32 = 0.035;

pub(super) struct Mover<'a, 'r> {
    pub part: Part<'a, 'r>,
    pub coefficients: Coefficients<'r>,
    pub scale: &'r Scale,
    /// Of a word, in square pixels.
    pub mean_area: f32,
    /// How many more of the part's words may be turned.
    pub spare_turns: usize,
    pub random: Random,
    pub near: Neighbours,
}

/// A pose and its cost.
#[derive(Clone, Copy)]
struct Costed<'a> {
    pose: Pose<'a>,
    packing: f32,
    position: f32,
}

impl Costed<'_> {
    fn cost(&self) -> f32 {
        self.packing + self.position
    }
}

impl<'a> Mover<'a, '_> {
    /// Visits each of the part's own words `sweeps` times. A word's temperature is this one times
    /// its area, so that large and small words come to rest together.
    pub fn anneal(&mut self, sweeps: usize, temperature: f32) {
        for _ in 0..sweeps {
            (0..self.part.members).for_each(|word| self.visit(word, temperature * self.area(word)));
        }
    }

    /// Raises the penalties of the words that are stuck, and lets the others' decay.
    pub fn penalise(&mut self) {
        for word in 0..self.part.members {
            let violation = self.violation(word);
            let growth = if violation > STUCK * self.area(word) { PENALTY_GROWTH } else { 0.9 };
            let pose = &mut self.part.poses[word];
            (pose.penalty, pose.violation) = ((pose.penalty * growth).clamp(1.0, 30.0), violation);
        }
    }

    /// Visits the words that are on others, on the sea or beyond their limit, until none is or
    /// each has had so many `visits`.
    pub fn repair(&mut self, visits: usize) {
        for _ in 0..visits {
            let mut is_clean = true;
            for word in 0..self.part.members {
                if self.violation(word) > 0.0 {
                    is_clean = false;
                    let penalty = &mut self.part.poses[word].penalty;
                    *penalty = (*penalty * PENALTY_GROWTH).min(1e3);
                    self.visit(word, 0.0);
                }
            }
            if is_clean {
                break;
            }
        }
    }

    fn violation(&mut self, word: usize) -> f32 {
        let piece = self.part.poses[word].piece;
        self.part.gather(word, piece.padded_bounds(), piece.size, &mut self.near);
        violation(self.part.items[word], &piece, &self.near)
    }

    fn visit(&mut self, word: usize, temperature: f32) {
        let Some(here) = self.cost(word, self.part.poses[word], true, f32::INFINITY) else {
            return;
        };
        let here = self.nudge(word, here, NUDGES, temperature);
        self.part.set(word, here.pose);
        let max_cost = here.cost() + self.threshold(temperature);
        // Within other words the cost has no gradient, so only a jump helps.
        let is_stuck = here.packing > self.area(word);
        if is_stuck && (0..2).any(|_| self.jump(word, max_cost).is_some()) {
            return;
        }
        _ = if self.random.gen_ratio(2, 5) {
            self.jump(word, max_cost)
        } else {
            self.swap(word, max_cost)
        };
    }

    fn area(&self, word: usize) -> f32 {
        self.part.items[word].area()
    }

    /// The Metropolis threshold: the cost that the next move may add.
    fn threshold(&mut self, temperature: f32) -> f32 {
        if temperature > 0.0 { temperature * self.random.sample::<f32, _>(Exp1) } else { 0.0 }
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

    /// Gathers the neighbours of `pose`, widely enough for nudges if `will_nudge`, and costs it.
    /// None if it costs over `max_cost` or is out of the part.
    fn cost(
        &mut self,
        word: usize,
        pose: Pose<'a>,
        will_nudge: bool,
        max_cost: f32,
    ) -> Option<Costed<'a>> {
        let item = self.part.items[word];
        let position = self.coefficients.position(item, &pose);
        let margin = SLACK + if will_nudge { STEP * pose.piece.size } else { 0.0 };
        let region = pose.piece.padded_bounds().grown(margin, margin);
        if position > max_cost || !self.part.admits(region) {
            return None;
        }
        self.part.gather(word, region, pose.piece.size, &mut self.near);
        let packing = self.coefficients.packing(item, &pose, &self.near, max_cost - position);
        (packing + position <= max_cost).then_some(Costed { pose, packing, position })
    }

    /// Tries small shifts and changes of size, among the neighbours that were last gathered.
    fn nudge(
        &mut self,
        word: usize,
        mut best: Costed<'a>,
        tries: usize,
        temperature: f32,
    ) -> Costed<'a> {
        let item = self.part.items[word];
        let step = STEP * best.pose.piece.size;
        let region = best.pose.piece.padded_bounds().grown(step, step);
        for _ in 0..tries {
            let mut pose = best.pose;
            let (first, second, bits) = self.jitter();
            let Piece { form, x, y, size } = &mut pose.piece;
            match bits % 8 {
                0 | 1 => *x += step * first,
                2 | 3 => *y += step * first,
                4 => (*x, *y) = (*x + step * first, *y + step * second),
                _ => {
                    let max = item.target_size * (1.0 + RESIZE);
                    let new = self.scale.allowed((*size * (1.0 + RESIZE * first)).min(max));
                    // One corner stays where it is.
                    let edge =
                        |bit: u32, near: f32, far: f32| if bits & bit == 0 { near } else { far };
                    *x -= (new - *size) * edge(8, form.bounds.left, form.bounds.right);
                    *y -= (new - *size) * edge(16, form.bounds.top, form.bounds.bottom);
                    *size = new;
                }
            }
            if region.holds(pose.piece.padded_bounds()) {
                let max_cost = best.cost() + self.threshold(temperature);
                // Most trials fail on packing by more than so short a move could gain in position.
                let moved = (pose.piece.x - best.pose.piece.x).abs()
                    + (pose.piece.y - best.pose.piece.y).abs();
                let most_packing = max_cost - best.position + self.coefficients.slope(item) * moved;
                let packing = self.coefficients.packing(item, &pose, &self.near, most_packing);
                if packing <= most_packing {
                    let trial =
                        Costed { pose, packing, position: self.coefficients.position(item, &pose) };
                    best = if trial.cost() < max_cost { trial } else { best };
                }
            }
        }
        best
    }

    /// Puts `word` at `pose` and improves that by local descent. None if it costs over `max_cost` even so.
    fn descend(
        &mut self,
        word: usize,
        pose: Pose<'a>,
        tries: usize,
        max_cost: f32,
    ) -> Option<Costed<'a>> {
        // Once overlap is expensive, only a position that is nearly free has a chance.
        let weight = (self.coefficients.overlap * pose.penalty).min(60.0);
        let start =
            self.cost(word, pose, true, max_cost + RECOVERABLE * weight * self.area(word))?;
        // Descent can remove overlap, but hardly distance.
        let viable =
            Some(start).filter(|start| start.position - 0.1 * self.area(word) < max_cost)?;
        Some(self.nudge(word, viable, tries, 0.0)).filter(|found| found.cost() < max_cost)
    }

    /// The turns that would be spare if the poses `before` became those `after`; none if too few are.
    fn turns_after(&self, before: &[Pose<'_>], after: &[Pose<'_>]) -> Option<usize> {
        let turns = |poses: &[Pose<'_>]| poses.iter().filter(|pose| pose.is_turned()).count();
        (self.spare_turns + turns(before)).checked_sub(turns(after))
    }

    /// Tries another form, another place or both, and keeps it if it costs less than `max_cost`.
    fn jump(&mut self, word: usize, max_cost: f32) -> Option<()> {
        let (item, before) = (self.part.items[word], self.part.poses[word]);
        let (mut pose, (across, down, bits)) = (before, self.jitter());
        let any = (bits >> 8) as usize;
        if bits & 1 == 0 {
            pose = pose.in_form(&item.choices[self.random.gen_range(0..item.choices.len())]);
        }
        let spare_turns = self.turns_after(&[before], &[pose])?;
        let from = match (bits >> 1) % 4 {
            0 => item.attraction.position(any % item.attraction.len()),
            _ => before.piece.center(),
        };
        let span = JUMP * item.area().max(self.mean_area).sqrt();
        (pose.piece.x, pose.piece.y) = (from.x as f32 + span * across, from.y as f32 + span * down);
        let found = self.descend(word, pose, NUDGES, max_cost)?;
        self.part.set(word, found.pose);
        self.spare_turns = spare_turns;
        Some(())
    }

    /// Trades places with a word of like shape, if both then cost less than `max_cost` and the
    /// other's present cost.
    fn swap(&mut self, word: usize, max_cost: f32) -> Option<()> {
        let other = self.partner(word)?;
        let before = [self.part.poses[word], self.part.poses[other]];
        let after =
            [self.in_place_of(word, &before[1].piece), self.in_place_of(other, &before[0].piece)];
        let spare_turns = self.turns_after(&before, &after)?;
        let position = |word: usize, pose| self.coefficients.position(self.part.items[word], pose);
        let others_least = position(other, &after[1]);
        // Distance alone rules out most trades, and takes no search for neighbours.
        let gain =
            max_cost + position(other, &before[1]) - position(word, &after[0]) - others_least;
        (gain > -RECOVERABLE * self.area(other)).then_some(())?;
        let max_cost = max_cost + self.cost(other, before[1], false, f32::INFINITY)?.cost();

        self.part.set(other, after[1]);
        let tries = NUDGES / 2;
        let traded =
            self.descend(word, after[0], tries, max_cost - others_least).and_then(|first| {
                self.part.set(word, first.pose);
                Some([
                    first.pose,
                    self.descend(other, after[1], tries, max_cost - first.cost())?.pose,
                ])
            });
        let [first, second] = traded.unwrap_or(before);
        self.part.set(word, first);
        self.part.set(other, second);
        traded.map(|_| self.spare_turns = spare_turns)
    }

    /// Of a few words of other tags, the one that is most alike and near.
    fn partner(&mut self, word: usize) -> Option<usize> {
        let (items, poses) = (&self.part.items, &self.part.poses);
        let length = |word: usize| poses[word].piece.form.half[0] * poses[word].piece.size;
        let unlike = |a: f32, b: f32| (a - b).abs() / (a + b);
        let mut best = (None, f32::INFINITY);
        for _ in 0..PARTNERS {
            let other =
                ((u64::from(self.random.next_u32()) * self.part.members as u64) >> 32) as usize;
            let apart = (poses[other].piece.x - poses[word].piece.x).abs()
                + (poses[other].piece.y - poses[word].piece.y).abs();
            let score = unlike(items[word].area(), items[other].area())
                + unlike(length(word), length(other))
                + apart / (20.0 * self.mean_area.sqrt());
            if items[other].word.tag_id != items[word].word.tag_id && score < best.1 {
                best = (Some(other), score);
            }
        }
        best.0
    }

    /// `word` centred on another's place, in the form that fills it best.
    fn in_place_of(&self, word: usize, vacated: &Piece<'a>) -> Pose<'a> {
        let (own, hole) = (self.part.poses[word], vacated.bounds());
        let moved = Pose { piece: Piece { size: own.piece.size, ..*vacated }, ..own };
        let misfit = |pose: &Pose<'_>| {
            let bounds = pose.piece.bounds();
            (bounds.width() - hole.width()).abs() + (bounds.height() - hole.height()).abs()
        };
        let posed = self.part.items[word].choices.iter().map(|choice| moved.in_form(choice));
        posed.min_by(|a, b| misfit(a).total_cmp(&misfit(b))).unwrap_or(own)
    }
}
