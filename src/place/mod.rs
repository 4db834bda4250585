//! Deciding each word's size, direction and position. One module for each method.

pub(crate) mod classic;

use crate::cluster::Cluster;
use crate::input::Tag;
use crate::layout::{DropReason, Dropped, Word, rounded};
use crate::map::Map;
use crate::progress::Progress;
use crate::settings::Settings;
use crate::text::Lettering;

/// What every method works from.
#[derive(Clone, Copy)]
pub(crate) struct Brief<'a> {
    /// Heaviest first; at least one.
    pub subjects: &'a [Subject<'a>],
    pub map: &'a Map,
    pub settings: &'a Settings,
    pub progress: &'a dyn Progress,
}

/// A tag that has weight and ink.
pub(crate) struct Subject<'a> {
    pub tag: &'a Tag,
    /// The tag on one line.
    pub lettering: Lettering,
}

/// What every method yields.
#[derive(Default)]
pub(crate) struct Placement {
    pub words: Vec<Word>,
    pub dropped: Vec<Dropped>,
}

impl Placement {
    /// Adds `word` as the one that stands for `cluster`.
    fn add(&mut self, word: Word, cluster: &Cluster, wanted_size: f64) {
        self.words.push(Word {
            weight: cluster.weight,
            wanted_size: Some(rounded(wanted_size)),
            cluster_center: Some([cluster.center.x, cluster.center.y].map(rounded)),
            ..word
        });
    }

    fn drop(&mut self, tag: &Tag, weight: f64, reason: DropReason) {
        self.dropped.push(Dropped::new(&tag.name, weight, reason));
    }
}
