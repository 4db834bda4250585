//! New words for a tag whose clusters the user has changed.

use super::Cloud;
use super::cloud::Workshop;
use crate::cluster::{Cluster, Node};
use crate::color::Color;
use crate::layout::{DropReason, Word};
use crate::place::local::Tenant;
use crate::settings::{Directions, Method};
use crate::wording::{counted, quoted};

/// A new colour should differ from those of this many nearest words.
const NEIGHBOURS: usize = 6;

/// A word for each of `k` clusters of all the subject's points, in place of the `old` ones.
pub(super) fn anew(
    shop: &Workshop<'_>,
    cloud: &mut Cloud,
    subject: usize,
    old: &[Tenant],
    k: usize,
) -> Result<Vec<Tenant>, String> {
    let (clusters, tag) = (shop.brief.k_means(subject, k), &shop.brief.subjects[subject].tag.name);
    if clusters.len() < k && clusters.len() <= old.len() {
        return Err(format!(
            "the points of {} make only {}",
            quoted(tag),
            counted(clusters.len(), "cluster")
        ));
    }
    // Every point on the map has a word again.
    cloud.dropped.retain(|word| word.tag != *tag || word.reason == DropReason::OffMap);
    Ok(tenants(shop, cloud, subject, old, clusters))
}

/// One word for the points of all the `old` ones.
pub(super) fn merged(shop: &Workshop<'_>, cloud: &mut Cloud, old: &[Tenant]) -> Vec<Tenant> {
    let points = old.iter().flat_map(|tenant| &tenant.cluster.points).copied().collect();
    tenants(shop, cloud, old[0].subject, old, Vec::from_iter(Cluster::new(points)))
}

/// Each on its cluster, the heaviest first.
fn tenants(
    shop: &Workshop<'_>,
    cloud: &mut Cloud,
    subject: usize,
    old: &[Tenant],
    mut clusters: Vec<Cluster>,
) -> Vec<Tenant> {
    let (brief, own) = (shop.brief, &shop.brief.subjects[subject]);
    let true_size = |weight: f64| {
        let size = shop.base.scale.as_ref().map(|scale| scale.font_size(weight, own.em_area()));
        size.unwrap_or_default()
    };
    // The classic method's true sizes do not fit, so words keep the share of them that they had.
    let squares = |size: &dyn Fn(&Word) -> f64| {
        old.iter().map(|tenant| size(&tenant.word).powi(2)).sum::<f64>()
    };
    let share = (squares(&|word| word.font_size) / squares(&|word| true_size(word.weight))).sqrt();
    let share = if brief.settings.method == Method::Classic { share.min(1.0) } else { 1.0 };
    let most = brief.settings.max_size.unwrap_or(f64::INFINITY);

    clusters.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let mut tenants: Vec<Tenant> = Vec::new();
    for cluster in clusters {
        let wanted = true_size(cluster.weight);
        let size = (share * wanted).min(most).max(shop.rearranger.min_size());
        let angle = if brief.settings.directions == Directions::Free {
            cluster.axis().degrees.round()
        } else {
            0.0
        };
        // The centre of scattered points may be far from them all.
        let medoid = Node::new(&cluster.points, 0..cluster.points.len()).medoid;
        let word = Word::new(&own.tag.name, own.lettering(), medoid, size, angle);
        let mut word = brief.standing_for(word, &cluster, wanted);
        word.color = color(&word, old.iter().chain(&tenants), &cloud.tenants);
        tenants.push(Tenant::new(brief, cloud.ids, word, subject, cluster));
        cloud.ids += 1;
    }
    tenants
}

/// The colour that the word's tag or group has, or else the one in use that is least like its neighbours'.
fn color<'a>(
    word: &Word,
    siblings: impl Iterator<Item = &'a Tenant>,
    others: &'a [Tenant],
) -> Color {
    let is_kin = |other: &&Word| other.color_key() == word.color_key();
    if let Some(kin) = siblings.chain(others).map(|tenant| &tenant.word).find(is_kin) {
        return kin.color;
    }
    let mut near: Vec<&Word> = others.iter().map(|tenant| &tenant.word).collect();
    near.sort_by(|a, b| {
        a.center().distance(word.center()).total_cmp(&b.center().distance(word.center()))
    });
    let unlikeness = |color: Color| {
        near.iter()
            .take(NEIGHBOURS)
            .map(|other| other.color.difference(color))
            .fold(f32::MAX, f32::min)
    };
    let colors = near.iter().map(|other| other.color);
    colors.max_by(|&a, &b| unlikeness(a).total_cmp(&unlikeness(b))).unwrap_or(word.color)
}
