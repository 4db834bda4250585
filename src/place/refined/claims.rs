//! Giving a tag's points again to its words, wherever those now stand.
//!
//! While words are on the move, each site is shared among them in proportion to
//! appeal ÷ distance⁶, and one step of Sinkhorn's scaling a round keeps the appeals such that each
//! word gets its share of the weight. Shares drift toward words with room to grow, and away from
//! those that need a high appeal, which is to say far-off points. At the end each site is
//! given to one word for good.

use rayon::prelude::*;

use super::seat::{Household, Pose, Seat, Seating};
use crate::place::Brief;
use crate::place::scale::Scale;

/// A word is not drawn toward a site of which it has less than this.
const LEAST_MEMBERSHIP: f32 = 0.15;
/// A full word still takes a site, unless another has this share of its membership.
const SECOND_BEST: f32 = 0.05;
const SCALING_STEPS: usize = 6;
const APPEALS: std::ops::RangeInclusive<f32> = 1e-4..=1e4;

/// The share of a site's pull that goes to its nearest word, whoever has it.
const TO_NEAREST: f32 = 0.55;
/// A household is lumpy if one site has this much of an average word's weight. Its words cannot
/// have just any shares, so they get their sites early, with time to adjust to them.
const LUMPY: f32 = 0.3;
const LUMPY_ALLOTMENT: f32 = 0.55;
/// Room alone takes no word beyond this many times its first share.
const MOST_DRIFT: f32 = 1.5;
/// The logarithm of the appeal beyond which a word plainly stands for another's points.
const FAR_REACH: f32 = 3.0;

/// How fast shares change in one round.
#[derive(Clone, Copy)]
pub(super) struct Drift {
    /// Toward words with room to grow.
    to_room: f32,
    /// Toward the words that are nearest to the points.
    to_nearest: f32,
    /// Toward what was allotted.
    to_allotted: f32,
}

impl Drift {
    /// For a round that is `pace` hundredths of the run. The fuller the map already is, the less
    /// it is worth that a word stands for points which are nearer to another.
    pub fn new(pace: f32, blank: f32) -> Self {
        let emptiness = blank.clamp(0.15, 0.45) / 0.45;
        Self {
            to_room: pace.min(1.5) * emptiness.powf(1.5),
            to_nearest: 0.005 * pace,
            to_allotted: (0.2 * pace).min(1.0),
        }
    }
}

impl<'a> Seating<'a> {
    /// One round's sharing of sites, at `progress` from 0 to 1.
    pub fn claim(&mut self, brief: Brief<'_>, scale: &Scale, rates: Drift, progress: f32) {
        self.for_each_shared(|household, seats, poses| {
            let largest = household.shares().fold(0.0, f32::max);
            if !household.is_allotted
                && progress > LUMPY_ALLOTMENT
                && largest * seats.len() as f32 > LUMPY
            {
                household.allot(seats, poses, scale);
            }
            if household.is_allotted {
                household.approach_allotted(seats, rates.to_allotted);
            } else {
                household.share(seats, poses, scale);
                drift(seats, poses, scale, rates);
            }
            household.set_demands(brief, seats, scale);
        });
    }

    /// Gives each site to one word for good, so that weights match the sizes that words ended with.
    pub fn allot(&mut self, brief: Brief<'_>, scale: &Scale) {
        let power = 2.0 / brief.settings.size_power.max(0.5) as f32;
        self.for_each_shared(|household, seats, poses| {
            if !household.is_allotted {
                seats.iter_mut().zip(poses).for_each(|(seat, pose)| {
                    seat.share *= (pose.piece.size / seat.wanted).powf(power)
                });
                normalise(seats);
                (0..SCALING_STEPS).for_each(|_| household.share(seats, poses, scale));
                household.allot(seats, poses, scale);
            }
            household.approach_allotted(seats, 1.0);
            household.set_demands(brief, seats, scale);
        });
        self.seats.iter_mut().for_each(|seat| seat.wanted = scale.size(seat.demand));
    }

    /// Works on each household that has several words.
    fn for_each_shared(
        &mut self,
        work: impl Fn(&mut Household<'a>, &mut [Seat<'a>], &[Pose<'a>]) + Sync,
    ) {
        let mut rest = self.seats.as_mut_slice();
        let mut shared = Vec::new();
        for household in &mut self.households {
            let seats =
                rest.split_off_mut(..household.words.len()).expect("households tile the seats");
            if seats.len() > 1 {
                shared.push((&self.poses[household.words.clone()], household, seats));
            }
        }
        shared.into_par_iter().for_each(|(poses, household, seats)| work(household, seats, poses));
    }
}

fn normalise(seats: &mut [Seat<'_>]) {
    let total: f32 = seats.iter().map(|seat| seat.share).sum();
    seats.iter_mut().for_each(|seat| seat.share = (seat.share / total).max(f32::MIN_POSITIVE));
}

fn drift(seats: &mut [Seat<'_>], poses: &[Pose<'_>], scale: &Scale, rates: Drift) {
    for (seat, pose) in seats.iter_mut().zip(poses) {
        let ease = seat.excess(&pose.piece);
        // A word at the minimum size has room for more weight than it has.
        let unused = 0.3 * (1.0 - scale.true_size(seat.demand) / scale.min_size).max(0.0);
        let is_full = seat.appeal > 1.0 && seat.share > MOST_DRIFT * seat.first_share;
        let room = if is_full { ease.min(0.0) } else { ease + unused };
        let reach = seat.appeal.ln();
        let pull_back = reach - seat.standing + (reach / FAR_REACH).powi(5);
        seat.share *=
            (rates.to_room * room - (rates.to_nearest * pull_back).clamp(-0.3, 0.3)).exp();
    }
    normalise(seats);
}

impl Household<'_> {
    /// Each site's share of the family's weight.
    fn shares(&self) -> impl Iterator<Item = f32> + use<'_> {
        self.family.sites.sites.iter().map(|site| (site.weight / self.weight) as f32)
    }

    fn approach_allotted(&self, seats: &mut [Seat<'_>], pace: f32) {
        seats.iter_mut().for_each(|seat| seat.share *= 1.0 - pace);
        self.shares()
            .zip(&self.owners)
            .for_each(|(share, &owner)| seats[owner].share += pace * share);
    }

    fn set_demands(&self, brief: Brief<'_>, seats: &mut [Seat<'_>], scale: &Scale) {
        for seat in seats {
            seat.demand =
                scale.demand(&brief.subjects[seat.subject], f64::from(seat.share) * self.weight);
        }
    }

    /// Calls `take` with each site's index, its nearest word and its membership of each word.
    fn memberships(
        &self,
        seats: &[Seat<'_>],
        poses: &[Pose<'_>],
        mut take: impl FnMut(usize, usize, &[f32]),
    ) {
        let blur =
            poses.iter().map(|pose| pose.piece.size.powi(2)).sum::<f32>() / poses.len() as f32;
        let [xs, ys, appeals]: [Vec<f32>; 3] = [
            poses.iter().map(|pose| pose.piece.x).collect(),
            poses.iter().map(|pose| pose.piece.y).collect(),
            seats.iter().map(|seat| seat.appeal).collect(),
        ];
        let mut memberships = vec![0.0; seats.len()];
        for (index, site) in self.family.sites.sites.iter().enumerate() {
            let (x, y) = (site.at.x as f32, site.at.y as f32);
            for ((membership, word_x), word_y) in memberships.iter_mut().zip(&xs).zip(&ys) {
                *membership = blur / ((word_x - x).powi(2) + (word_y - y).powi(2) + blur);
            }
            let nearest = (1..seats.len()).fold(0, |best, word| {
                if memberships[word] > memberships[best] { word } else { best }
            });
            memberships
                .iter_mut()
                .zip(&appeals)
                .for_each(|(membership, appeal)| *membership = appeal * membership.powi(3));
            let scale = memberships.iter().sum::<f32>().max(f32::MIN_POSITIVE).recip();
            memberships.iter_mut().for_each(|membership| *membership *= scale);
            take(index, nearest, &memberships);
        }
    }

    fn share(&self, seats: &mut [Seat<'_>], poses: &[Pose<'_>], scale: &Scale) {
        let mut pulls: Vec<_> =
            seats.iter_mut().map(|seat| std::mem::take(&mut seat.pull)).collect();
        pulls.iter_mut().for_each(|pull| pull.clear());
        let mut gathered = vec![f32::MIN_POSITIVE; seats.len()];
        self.memberships(seats, poses, |site, nearest, memberships| {
            let site = &self.family.sites.sites[site];
            let share = (site.weight / self.weight) as f32;
            for (word, &membership) in memberships.iter().enumerate() {
                gathered[word] += share * membership;
                if membership > LEAST_MEMBERSHIP || word == nearest {
                    let part = membership * (1.0 - TO_NEAREST)
                        + if word == nearest { TO_NEAREST } else { 0.0 };
                    pulls[word].add(site.at, scale.share(site.weight) * f64::from(part));
                }
            }
        });
        for ((seat, pull), gathered) in seats.iter_mut().zip(pulls).zip(gathered) {
            seat.pull = pull;
            seat.appeal *= (seat.share / gathered).clamp(0.25, 4.0);
        }
        let usual =
            (seats.iter().map(|seat| seat.appeal.ln()).sum::<f32>() / seats.len() as f32).exp();
        for seat in seats {
            seat.appeal = (seat.appeal / usual).clamp(*APPEALS.start(), *APPEALS.end());
            if seat.pull.is_empty() {
                seat.pull.add(seat.home, scale.share(f64::from(seat.share) * self.weight));
            }
        }
    }

    /// The surest sites choose first, among the words that still have room in their share.
    fn allot(&mut self, seats: &mut [Seat<'_>], poses: &[Pose<'_>], scale: &Scale) {
        self.is_allotted = true;
        let mut rows = Vec::new();
        self.memberships(seats, poses, |site, nearest, memberships| {
            rows.push((site, nearest, memberships.to_vec()))
        });
        let best = |memberships: &[f32]| memberships.iter().copied().fold(0.0, f32::max);
        rows.sort_by(|a, b| best(&b.2).total_cmp(&best(&a.2)));
        let shares: Vec<f32> = self.shares().collect();
        let mut room: Vec<f32> = seats.iter().map(|seat| seat.share).collect();
        let mut counts = vec![0; seats.len()];
        for (site, _, memberships) in &rows {
            let worth = |word: usize| {
                memberships[word] * if room[word] > shares[*site] / 2.0 { 1.0 } else { SECOND_BEST }
            };
            let owner =
                (0..seats.len()).max_by(|&a, &b| worth(a).total_cmp(&worth(b))).unwrap_or(0);
            self.owners[*site] = owner;
            room[owner] -= shares[*site];
            counts[owner] += 1;
        }
        // A word with nothing takes its likeliest site among those that others can spare.
        for word in 0..seats.len() {
            let spare =
                rows.iter().filter(|row| counts[word] == 0 && counts[self.owners[row.0]] > 1);
            if let Some(&(site, ..)) = spare.max_by(|a, b| a.2[word].total_cmp(&b.2[word])) {
                counts[std::mem::replace(&mut self.owners[site], word)] -= 1;
                counts[word] = 1;
            }
        }

        seats.iter_mut().for_each(|seat| seat.pull.clear());
        for (site, nearest, _) in rows {
            let (owner, site) = (self.owners[site], &self.family.sites.sites[site]);
            let (share, near) = (scale.share(site.weight), f64::from(TO_NEAREST));
            if owner == nearest {
                seats[owner].pull.add(site.at, share);
            } else {
                seats[owner].pull.add(site.at, share * (1.0 - near));
                seats[nearest].pull.add(site.at, share * near);
            }
        }
    }
}
