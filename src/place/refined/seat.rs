//! The words while they are being arranged.

use std::ops::Range;

use super::family::Family;
use super::forms::{Choice, choices};
use super::pull::Pull;
use crate::cluster::{self, Cluster};
use crate::geometry::Xy;
use crate::place::Brief;
use crate::place::board::{Block, Form, Piece};
use crate::place::scale::Scale;

/// The excess at which a leading word's strain is twice that of another.
const LEADING_TOLERANCE: f32 = 0.25;
/// A word's leash is this share of the map's diagonal…
const LEASH: f64 = 0.035;
/// …and this many times the mean distance of its points from their centre.
const LEASH_PER_SPREAD: f64 = 2.0;
const LONGEST_LEASH: f64 = 0.18;
/// An outpost weighs too little for distance to hold it, so its leash is its only tie.
const OUTPOST_LEASH: f64 = 0.08;

/// What a word stands for and may look like. It changes only between rounds.
pub(super) struct Seat<'a> {
    pub subject: usize,
    /// Whether its tag has other words.
    pub has_twins: bool,
    pub choices: Vec<Choice<'a>>,
    /// The area of the tag's box on one line, in square ems.
    pub em_area: f32,
    pub demand: f32,
    /// The font size that the demand calls for.
    pub wanted: f32,
    /// Whether the word is one of the heaviest, whose sizes readers compare.
    pub is_leading: bool,
    pub pull: Pull,
    /// In pixels: beyond this distance from its nearest point, the word is in the wrong place.
    pub leash: f32,
    /// The centre of the cluster that the word began with.
    pub home: Xy,
    /// The word's share of its family's weight.
    pub share: f32,
    /// The share that it began with.
    pub first_share: f32,
    /// How much more than its siblings the word draws sites, at the same distance.
    pub appeal: f32,
    /// The logarithm of the appeal that it tends to. Unequal ones give a tag a clear lead word.
    pub standing: f32,
}

impl Seat<'_> {
    /// By what share of its wanted area `piece` is too large.
    pub fn excess(&self, piece: &Piece<'_>) -> f32 {
        (piece.size / self.wanted).powi(2) - 1.0
    }

    /// How much an excess matters. For a leading word a large one matters far more.
    pub fn strain(&self, excess: f32) -> f32 {
        if self.is_leading { excess * (1.0 + (excess / LEADING_TOLERANCE).powi(2)) } else { excess }
    }

    /// The area of the word's box at its wanted size, on one line.
    pub fn area(&self) -> f32 {
        self.em_area * self.wanted * self.wanted
    }
}

/// Where a word is and how it looks.
#[derive(Debug, Clone, Copy)]
pub(super) struct Pose<'a> {
    pub piece: Piece<'a>,
    pub form_cost: f32,
}

/// A family's words, and which of them has each site.
pub(super) struct Household<'a> {
    pub family: &'a Family,
    pub weight: f64,
    pub words: Range<usize>,
    /// For each site, a word counted from the first of `words`.
    pub owners: Vec<usize>,
    /// Whether `owners` is final; until then sites are shared.
    pub is_allotted: bool,
}

pub(super) struct Seating<'a> {
    pub households: Vec<Household<'a>>,
    pub seats: Vec<Seat<'a>>,
    pub poses: Vec<Pose<'a>>,
}

impl<'a> Seating<'a> {
    /// Each word on its cluster's centre, in its best form.
    pub fn new(
        brief: Brief<'_>,
        families: &'a [Family],
        wardrobes: &'a [Vec<Form>],
        scale: &Scale,
    ) -> Self {
        let land = Block::from(brief.map.mask.bounds());
        let mut seating = Self { households: Vec::new(), seats: Vec::new(), poses: Vec::new() };
        let mut counts = vec![0; brief.subjects.len()];
        families.iter().for_each(|family| counts[family.subject] += family.clusters.len());
        for (family, wardrobe) in families.iter().zip(wardrobes) {
            let subject = &brief.subjects[family.subject];
            let mut clusters: Vec<&Cluster> = family.clusters.iter().collect();
            clusters.sort_by(|a, b| b.weight.total_cmp(&a.weight));
            let centers: Vec<_> = clusters.iter().map(|cluster| cluster.center).collect();
            let owners =
                family.sites.sites.iter().map(|site| cluster::nearest(&centers, site.at)).collect();
            let words = seating.seats.len()..seating.seats.len() + clusters.len();
            let weight = clusters.iter().map(|cluster| cluster.weight).sum();
            seating.households.push(Household {
                family,
                weight,
                words,
                owners,
                is_allotted: false,
            });

            for (rank, cluster) in clusters.iter().enumerate() {
                let choices = choices(wardrobe, cluster.axis(), brief.settings.directions);
                let demand = scale.demand(subject, cluster.weight);
                let x = (cluster.center.x as f32).clamp(land.left, land.right);
                let y = (cluster.center.y as f32).clamp(land.top, land.bottom);
                let piece = Piece { form: choices[0].form, x, y, size: scale.size(demand) };
                seating.poses.push(Pose { piece, form_cost: choices[0].cost });
                let mut pull = Pull::default();
                cluster.points.iter().for_each(|site| pull.add(site.at, scale.share(site.weight)));
                let place = (rank as f32 + 0.5) / clusters.len() as f32;
                seating.seats.push(Seat {
                    subject: family.subject,
                    has_twins: counts[family.subject] > 1,
                    choices,
                    em_area: subject.em_area() as f32,
                    demand,
                    wanted: piece.size,
                    is_leading: false,
                    leash: leash(family, cluster, brief.map.mask.bounds().diagonal()) as f32,
                    pull,
                    home: cluster.center,
                    share: (cluster.weight / weight) as f32,
                    first_share: (cluster.weight / weight) as f32,
                    appeal: 1.0,
                    standing: -(place.ln() + 1.0),
                });
            }
        }
        seating
    }

    pub fn words(&self) -> impl Iterator<Item = (&Seat<'a>, &Pose<'a>)> {
        self.seats.iter().zip(&self.poses)
    }

    /// The words' numbers, by falling demand.
    pub fn by_demand(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.seats.len()).collect();
        order.sort_by(|&a, &b| self.seats[b].demand.total_cmp(&self.seats[a].demand));
        order
    }

    /// Each word that has points: its number and those points.
    pub fn clusters(&self) -> impl Iterator<Item = (usize, Cluster)> {
        self.households.iter().flat_map(|household| {
            let mut members = vec![Vec::new(); household.words.len()];
            for (site, &owner) in household.owners.iter().enumerate() {
                members[owner].extend_from_slice(household.family.sites.points_of(site));
            }
            let numbered = household.words.clone().zip(members);
            numbered.filter_map(|(number, points)| Some((number, Cluster::new(points)?)))
        })
    }
}

fn leash(family: &Family, cluster: &Cluster, diagonal: f64) -> f64 {
    let distances =
        cluster.points.iter().map(|site| site.weight * site.at.distance(cluster.center));
    match family.is_outpost {
        true => OUTPOST_LEASH * diagonal,
        false => (LEASH * diagonal + LEASH_PER_SPREAD * distances.sum::<f64>() / cluster.weight)
            .min(LONGEST_LEASH * diagonal),
    }
}
