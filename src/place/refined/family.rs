//! Points of one tag that one or more words share among them.

use crate::cluster::{self, Cluster, Sites};
use crate::geometry::Xy;

pub(super) const SITES_PER_WORD: usize = 16;

pub(super) struct Family {
    pub subject: usize,
    pub sites: Sites,
    /// The sites that each word starts with.
    pub clusters: Vec<Cluster>,
    pub is_outpost: bool,
}

impl Family {
    /// With a word for each of `centers` that is nearest to some site.
    pub fn new(subject: usize, sites: Sites, centers: &[Xy]) -> Self {
        Self { subject, clusters: cluster::around(&sites.sites, centers), sites, is_outpost: false }
    }

    /// With one word.
    pub fn single(subject: usize, cluster: &Cluster) -> Self {
        Self::new(subject, Sites::new(&cluster.points, 2 * SITES_PER_WORD), &[cluster.center])
    }

    /// A family for each word, so that each keeps its points.
    pub fn divided(&self) -> Vec<Self> {
        let single = |cluster: &Cluster| Self {
            is_outpost: self.is_outpost,
            ..Self::single(self.subject, cluster)
        };
        self.clusters_of_points().iter().map(single).collect()
    }

    /// The clusters with the points themselves in place of sites.
    pub fn clusters_of_points(&self) -> Vec<Cluster> {
        let centers: Vec<Xy> = self.clusters.iter().map(|cluster| cluster.center).collect();
        cluster::around(self.sites.points(), &centers)
    }
}
