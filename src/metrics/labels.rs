//! The measures of a map of labels.

use serde::Serialize;

use crate::layout::Layout;
use crate::place::callout::{Faults, Outcome};

#[derive(Serialize)]
pub(crate) struct LabelMetrics {
    words: usize,
    dropped: usize,
    overlaps: usize,
    crossings: usize,
    cuts: usize,
    covers: usize,
    leader_length_px: f64,
    loss: f64,
}

impl LabelMetrics {
    pub fn new(layout: &Layout, Outcome { faults, leader_length, loss }: Outcome) -> Self {
        let Faults { overlaps, crossings, cuts, covers } = faults;
        let (words, dropped) = (layout.words.len(), layout.dropped.len());
        Self {
            words,
            dropped,
            overlaps,
            crossings,
            cuts,
            covers,
            leader_length_px: leader_length,
            loss,
        }
    }
}
